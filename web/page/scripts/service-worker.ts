// Keeps one whole version of the site for use offline.
//
// A version is installed only if every file has the hash that it was built with, and takes over
// only when no other tab is running the old one. So old and new files never mix.

/** `cargo xtask dist` defines these: the version, and each file's hash under its path. */
declare const VERSION: string;
declare const FILES: Record<string, string>;

/** What the page is told: that another tab holds an update back, or why a version was not kept. */
export type Report = "in use" | { failure: string };

interface Client {
  url: string;
  postMessage(report: Report): void;
}

// TypeScript cannot hold the types of a service worker and of a window in one project.
interface Lasting extends Event {
  waitUntil(work: Promise<unknown>): void;
}
interface Events {
  install: Lasting;
  activate: Lasting;
  message: Lasting & { source: Client };
  fetch: Event & { request: Request; respondWith(response: Promise<Response>): void };
}
const worker = self as unknown as {
  registration: ServiceWorkerRegistration;
  clients: {
    claim(): Promise<void>;
    matchAll(options: { includeUncontrolled: boolean }): Promise<Client[]>;
  };
  skipWaiting(): Promise<void>;
  addEventListener<Name extends keyof Events>(name: Name, on: (event: Events[Name]) => void): void;
};

const { scope } = worker.registration;
// Several copies of the site may share an origin.
const PREFIX = `rippler ${scope} `;
const CACHE = PREFIX + VERSION;

function fetchExactly(path: string): Promise<Response> {
  return fetch(scope + path, { integrity: FILES[path], cache: "no-cache" });
}

async function tabs(): Promise<Client[]> {
  const clients = await worker.clients.matchAll({ includeUncontrolled: true });
  return clients.filter(({ url }) => url.startsWith(scope));
}

/** A wrong hash and a lost connection fail alike, so the file is asked for again without the hash. */
async function diagnose(path: string): Promise<never> {
  const response = await fetch(scope + path, { cache: "no-cache" }).catch(() => undefined);
  if (!response) throw new Error(`the connection failed at ${path}`);
  throw new Error(response.ok ? `the server has altered ${path}` : `the server lacks ${path}`);
}

async function install(): Promise<void> {
  const keep = async (path: string): Promise<void> => {
    const response = await fetchExactly(path).catch(() => diagnose(path));
    // A copy forgets any redirection, which a navigation would refuse.
    await (await caches.open(CACHE)).put(scope + path, new Response(response.body, response));
  };
  const outcomes = await Promise.allSettled(Object.keys(FILES).map(keep));
  const error = outcomes.find((outcome) => outcome.status === "rejected")?.reason as Error | undefined;
  if (!error) return;
  const failure = error instanceof DOMException ? "the browser has no room for it" : error.message;
  for (const tab of await tabs()) tab.postMessage({ failure });
  throw error;
}

async function activate(): Promise<void> {
  const old = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

async function takeOver(asker: Client): Promise<void> {
  if ((await tabs()).length > 1) asker.postMessage("in use");
  else await worker.skipWaiting();
}

async function respond(path: string): Promise<Response> {
  return (await caches.match(scope + path, { cacheName: CACHE })) ?? fetchExactly(path);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("message", (event) => event.waitUntil(takeOver(event.source)));
worker.addEventListener("fetch", (event) => {
  const { url, method } = event.request;
  const path = url.replace(/[?#].*/s, "").slice(scope.length) || "index.html";
  if (method === "GET" && url.startsWith(scope) && Object.hasOwn(FILES, path)) {
    event.respondWith(respond(path));
  }
});
