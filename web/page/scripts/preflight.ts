// Says why the page cannot run, or cannot look right. It is a classic script in old syntax, and so
// runs where the modules do not: in an old browser, and in a frame that has no origin.

function say(...message: (string | Node)[]): void {
  const loading = document.getElementById("loading");
  if (!loading) return;
  loading.textContent = "";
  loading.append(...message);
}

/** `boot.ts` does not start after this. */
function refuse(...message: (string | Node)[]): void {
  document.documentElement.dataset.refused = "";
  say(...message);
}

// These two came last of all that the style sheets need, in just the versions that the notice names.
if (!CSS.supports("selector(&)") || !CSS.supports("color", "color-mix(in srgb, red, blue)")) {
  document.getElementById("outdated")?.removeAttribute("hidden");
}

if (self.origin === "null" && window !== top) {
  const link = Object.assign(document.createElement("a"), { href: location.href, target: "_blank" });
  link.append("Open it in a tab of its own");
  refuse("Rippler cannot run in this frame, whose sandbox lacks “allow-same-origin”. ", link, ".");
} else if (typeof WebAssembly !== "object") {
  refuse("Rippler needs WebAssembly, which this browser lacks or has switched off.");
} else {
  // It is not in the document, where it would stay if scripts were forbidden.
  say("Loading…");
  document.querySelector("script[type=module]")?.addEventListener("error", () => {
    say("Rippler could not start. Check the connection, and reload.");
  });
}
