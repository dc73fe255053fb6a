// Starts the page, or says why it cannot start, and keeps the offline copy up to date.

import load from "./page.js";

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

/** A new version waits until the reader asks for it, or until every tab has been closed. */
function offerUpdate(waiting: ServiceWorker): void {
  document.getElementById("update")?.removeAttribute("hidden");
  say("update-message", "A new version of Rippler is ready.");
  const button = document.getElementById("update-button");
  if (!button) return;
  button.onclick = () => {
    navigator.serviceWorker.oncontrollerchange = () => location.reload();
    navigator.serviceWorker.onmessage = () => {
      say("update-message", "Close Rippler’s other tabs first: they are using the old version.");
    };
    waiting.postMessage("take over");
  };
}

async function keepOffline(): Promise<void> {
  const registration = await navigator.serviceWorker.register("service-worker.js");
  const check = (): void => {
    if (registration.waiting && registration.active) offerUpdate(registration.waiting);
  };
  const watch = (): void => registration.installing?.addEventListener("statechange", check);
  registration.addEventListener("updatefound", watch);
  watch();
  check();
}

async function start(): Promise<void> {
  applyTheme();
  if (typeof WebAssembly !== "object") {
    say("loading", "Rippler needs WebAssembly, which this browser lacks or has switched off.");
    return;
  }
  try {
    await load();
  } catch (error) {
    say("loading", `Rippler could not start. Check the connection, and reload. (${String(error)})`);
    return;
  }
  await document.fonts.ready;
  // Without service workers, as on plain HTTP, the page works but only online.
  const later = (): void => void keepOffline().catch(() => undefined);
  if (window === top) setTimeout(later, OFFLINE_DELAY_MILLISECONDS);
}

void start();
