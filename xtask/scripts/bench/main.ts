// The benchmark's parts that run in Chromium: main.ts [--trial] wasm|page

import { chromium } from "@playwright/test";
import { measureEngine } from "./engine";
import { measurePage } from "./page";

const browser = await chromium.launch({
  executablePath: process.env.CHROMIUM,
  // Otherwise a measurement of memory waits for the next collection.
  args: ["--disable-gpu", "--enable-blink-features=ForceEagerMeasureMemory"],
});
try {
  const open = () => browser.newPage({ baseURL: process.env.SITE, serviceWorkers: "block" });
  if (process.argv.includes("wasm")) await measureEngine(await open());
  else await measurePage(open, process.argv.includes("--trial"));
} finally {
  await browser.close();
}
