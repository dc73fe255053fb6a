// Starts the page, or says why it cannot start, and keeps the offline copy up to date.

import load from "./page.js";
import type { Report } from "./service-worker.js";

/** The offline copy is fetched this long after the first view, so as not to compete with it. */
const OFFLINE_DELAY_MILLISECONDS = 1_500;

function applyTheme(): void {
  try {
    const theme = localStorage.getItem("rippler.1.theme");
    if (theme === "light" || theme === "dark") document.documentElement.dataset.theme = theme;
  } catch {
    // With storage blocked, the system's theme stands.
  }
}

function say(id: string, message: string): void {
  document.getElementById(id)?.replaceChildren(message);
}

/** Shows the notice about the offline copy, with what can be done about it. */
function notify(message: string, remedy?: [label: string, apply: () => void]): void {
  const [notice, button, dismiss] = ["update", "update-button", "update-dismiss"].map((id) => document.getElementById(id));
  if (!notice || !button || !dismiss) return;
  notice.hidden = false;
  say("update-message", message);
  button.hidden = !remedy;
  if (remedy) [button.textContent, button.onclick] = remedy;
  dismiss.onclick = () => (notice.hidden = true);
}

/** A new version waits until the reader asks for it, or until every tab has been closed. */
function offerUpdate(waiting: ServiceWorker): void {
  const update = (): void => {
    navigator.serviceWorker.oncontrollerchange = () => location.reload();
    waiting.postMessage("take over");
  };
  notify("A new version of Rippler is ready.", ["Update and reload", update]);
}

function hear(report: Report, registration: ServiceWorkerRegistration): void {
  if (report === "in use") {
    say("update-message", "Close Rippler’s other tabs first: they are using the old version.");
  } else if (registration.active) {
    const goOnline = (): void => void registration.unregister().then(() => location.reload());
    const message = `A new version of Rippler could not be saved, so this is the old one: ${report.failure}.`;
    notify(message, ["Use the new one, online only", goOnline]);
  } else {
    notify(`Rippler will not work offline: ${report.failure}.`);
  }
}

async function keepOffline(): Promise<void> {
  const registration = await navigator.serviceWorker.register("service-worker.js").catch(() => {
    if (navigator.onLine) notify("Rippler will not work offline: the browser or the server refused its offline copy.");
  });
  if (!registration) return;
  navigator.serviceWorker.onmessage = ({ data }: MessageEvent<Report>) => hear(data, registration);
  const check = (): void => {
    if (registration.waiting && registration.active) offerUpdate(registration.waiting);
  };
  const watch = (): void => registration.installing?.addEventListener("statechange", check);
  registration.addEventListener("updatefound", watch);
  watch();
  check();
  // The browser's own try at an update may have failed before anyone was listening. With no
  // connection this one fails too, which is no news.
  if (registration.active) await registration.update().catch(() => undefined);
}

async function start(): Promise<void> {
  applyTheme();
  if ("refused" in document.documentElement.dataset) return;
  try {
    await load();
  } catch (error) {
    say("loading", `Rippler could not start. Check the connection, and reload. (${String(error)})`);
    return;
  }
  await document.fonts.ready;
  // Without service workers, as on plain HTTP, the page works but only online.
  if (window === top && "serviceWorker" in navigator) {
    setTimeout(() => void keepOffline(), OFFLINE_DELAY_MILLISECONDS);
  }
}

void start();
