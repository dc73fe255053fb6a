// The npm package in a page that each bundler has built: on the main thread, and in a worker.

import { expect } from "@playwright/test";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { installPackage, run, test } from "./support";

const SOURCES = {
  // The message is posted at once, while the worker is still loading.
  "main.js": `
    import { answer } from "rippler";
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    worker.onmessage = ({ data }) => {
      document.title = [answer("match s(s(s(0))) against s(0)").count, data].join(" ");
    };
    worker.postMessage("use list\\nprove rev(rev(L)) = L");`,
  "worker.js": `
    import { answer } from "rippler";
    onmessage = ({ data }) => postMessage(answer(data).status);`,
  "index.html": `<!doctype html><script type="module" src="./main.js"></script>`,
};

/** Each with its own defaults, but for minifying, which only takes time. */
const BUNDLERS = {
  esbuild: ["main.js", "worker.js", "--bundle", "--format=esm", "--outdir=dist"],
  vite: ["build", "--minify=false"],
  webpack: ["./main.js", "--mode=production", "--no-optimization-minimize"],
};

for (const [bundler, options] of Object.entries(BUNDLERS)) {
  test(`the npm package answers on the main thread and in a worker under ${bundler}`, async ({ folder, page }) => {
    installPackage(folder);
    for (const [name, text] of Object.entries(SOURCES)) writeFileSync(join(folder, name), text);
    run(folder, resolve("node_modules/.bin", bundler), ...options);
    const built = join(folder, "dist");
    if (!existsSync(join(built, "index.html"))) writeFileSync(join(built, "index.html"), SOURCES["index.html"]);

    const site = new URL("/", process.env.SITE).href;
    for (const file of readdirSync(built, { recursive: true, encoding: "utf8" })) {
      await page.context().route(site + file, (route) => route.fulfill({ path: join(built, file) }));
    }
    await page.goto(`${site}index.html`);
    await expect(page).toHaveTitle("3 proved");
  });
}
