// Working offline, and updating. These serve `dist/` themselves, so that they can republish it.

import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import type { Page } from "@playwright/test";
import { Exercise, savedText } from "./classroom";
import { expect, expectAccessible, headline, screenshot, settled, test } from "./support";

test.use({ serviceWorkers: "allow" });

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};
const SHEET = "styles/theme.css";

let server: Server;
let site: string;
let republished: Record<string, string>;

test.beforeEach(async ({ page }) => {
  republished = {};
  server = createServer(({ url = "" }, response) => {
    const path = url.replace("/site/", "") || "index.html";
    response.setHeader("Content-Type", TYPES[extname(path)] ?? "text/plain");
    response.end(republished[path] ?? readFileSync(`dist/${path}`));
  });
  await new Promise<void>((listening) => server.listen(0, "127.0.0.1", listening));
  site = `http://127.0.0.1:${(server.address() as AddressInfo).port}/site/`;
  await page.goto(site);
  await expect.poll(() => page.evaluate(() => navigator.serviceWorker.controller?.state)).toBe("activated");
});

function stopServing(): void {
  server.close();
  server.closeAllConnections();
}

test.afterEach(stopServing);

/** A second version, whose style sheet differs. */
function secondVersion(): Record<string, string> {
  const hash = (text: string): string => createHash("sha256").update(text).digest("base64");
  const before = readFileSync(`dist/${SHEET}`, "utf8");
  const after = `${before} :root { --version: second; }`;
  const worker = readFileSync("dist/service-worker.js", "utf8");
  return {
    [SHEET]: after,
    "service-worker.js": worker.replace(hash(before), hash(after)).replace('VERSION = "', 'VERSION = "second'),
  };
}

const version = (page: Page): Promise<string> =>
  page.evaluate(() => getComputedStyle(document.body).getPropertyValue("--version") || "first");

test("after one visit, everything works with no server", async ({ page }) => {
  stopServing();
  await page.reload();
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByRole("searchbox").fill("perturbed sum");
  await page.locator(".example").first().click();
  await expect(page.getByRole("heading", { level: 1 })).toContainText("perturbed sum");
  await expect(headline(page)).toContainText("fertilization");
});

test("lessons, exercises and exports need no server either", async ({ page }) => {
  stopServing();
  await page.reload();
  await page.getByRole("button", { name: "Export" }).click();
  expect(await savedText(page, "SVG")).toContain("<use");
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "Lessons" }).click();
  await page.getByRole("link", { name: "What is a wave-front?" }).click();
  const exercise = new Exercise(page, 1);
  await exercise.box("h :: t", "front(h :: hole(t))");
  await page.reload();
  await exercise.press("Check");
  await exercise.expectSolved();
});

test("an update waits to be asked for, spares other tabs, and keeps the work", async ({ page, context }) => {
  await page.getByLabel("Goal").fill("s(y) + x < s(y) + y * y");
  republished = secondVersion();
  await page.reload();
  const update = page.getByRole("button", { name: "Update and reload" });
  await expect(update).toBeVisible();
  expect(await version(page)).toBe("first");

  const other = await context.newPage();
  await other.goto(site);
  await update.click();
  await expect(page.getByText("other tabs")).toBeVisible();
  expect(await version(other)).toBe("first");
  await other.close();

  await expect(async () => {
    await update.click({ timeout: 1_000 }).catch(() => undefined);
    expect(await version(page)).toBe("second");
  }).toPass();
  await expect(page.getByLabel("Goal")).toHaveValue("s(y) + x < s(y) + y * y");
  await expect.poll(() => page.evaluate(() => caches.keys())).toHaveLength(1);
});

test("a version that is half published is not installed, and the reader is told why", async ({ page }) => {
  republished = { ...secondVersion(), [SHEET]: ":root { --version: mixed; }" };
  const outcome = await page.evaluate(async () => {
    const registration = await navigator.serviceWorker.ready;
    const ended = new Promise((resolve) => {
      registration.onupdatefound = () => {
        const worker = registration.installing;
        worker?.addEventListener("statechange", () => resolve(worker.state));
      };
    });
    await registration.update();
    return ended;
  });
  expect(outcome).toBe("redundant");
  await page.reload();
  await settled(page);
  expect(await version(page)).toBe("first");
  await expect(page.locator("#update")).toContainText(`so this is the old one: the server has altered ${SHEET}`);
  await screenshot(page, "update-failed", false);
  await expectAccessible(page);

  await page.getByRole("button", { name: "Use the new one, online only" }).click();
  await expect.poll(() => version(page).catch(() => "")).toBe("mixed");
  await expect(page.locator("#update")).toContainText("will not work offline");
  await page.getByRole("button", { name: "Not now" }).click();
  await expect(page.locator("#update")).toHaveAttribute("hidden");
});
