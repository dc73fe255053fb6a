// Other browsers' ways, simulated.

import type { Page } from "@playwright/test";
import { INEQUALITY } from "./problems";
import { currentLine, expect, expectAccessible, headline, move, open, stepper, test } from "./support";

test("a browser that lacks what the style sheets need is told which versions have it", async ({ page }) => {
  await open(page);
  await expect(page.locator("#outdated")).toBeHidden();
  await page.addInitScript(() => (CSS.supports = () => false));
  await page.reload();
  await expect(page.locator("#outdated")).toContainText("Safari 16.5, Chrome 112, Firefox 117");
  await expect(page.locator("#outdated")).toBeInViewport();
  await expectAccessible(page);
});

test("fronts have their colours in both themes without light-dark()", async ({ page }) => {
  await page.route("**/styles/*.css", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: (await response.text()).replaceAll("light-dark(", "unknown(") });
  });
  await open(page, INEQUALITY);
  const box = currentLine(stepper(page)).locator(".wave-front .wave-box").first();
  await expect(box).toHaveCSS("border-top-color", "rgb(184, 68, 10)");
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(box).toHaveCSS("border-top-color", "rgb(255, 160, 94)");
  await page.emulateMedia({ media: "print" });
  await expect(box).toHaveCSS("border-top-color", "rgb(184, 68, 10)");
});

test("no file chooser names endings, which iOS would grey out", async ({ page }) => {
  await open(page);
  for (const screen of ["Lessons", "Teachers"]) {
    await page.getByRole("button", { name: screen }).click();
    await expect(page.locator("input[type=file]")).toHaveCount(2);
    await expect(page.locator("input[accept]")).toHaveCount(0);
  }
});

test("Safari is asked to keep the work, and its reader is told that it may not", async ({ page }) => {
  await page.goto("./#lessons");
  await expect(page.getByRole("heading", { name: "Your progress" })).toBeVisible();
  await expect(page.locator(".expiry")).toHaveCount(0);
  await page.addInitScript(() => {
    Object.defineProperty(navigator, "vendor", { value: "Apple Computer, Inc." });
    navigator.storage.persist = () => Promise.resolve(Boolean((document.body.dataset.asked = "yes")));
  });
  await page.reload();
  await expect(page.locator(".expiry")).toContainText("may delete your progress after seven days");
  await page.getByRole("button", { name: "Teachers" }).click();
  await page.getByLabel("Worksheet text").fill("# Mine");
  await expect(page.locator(".expiry")).toContainText("your worksheets");
  await expect(page.locator("body")).toHaveAttribute("data-asked", "yes");
});

for (const manner of ["with an exception", "in silence"]) {
  test(`a write that the address bar refuses ${manner} is made again`, async ({ page }) => {
    await open(page, INEQUALITY);
    const [before, entries] = [page.url(), await page.evaluate(() => history.length)];
    await page.evaluate((manner) => {
      history.pushState = history.replaceState = () => {
        if (manner !== "in silence") throw new DOMException("too often", "SecurityError");
      };
    }, manner);
    await page.getByLabel("Goal").fill("x < s(y) * y");
    await expect(headline(page)).toContainText("2 ripples");
    await move(stepper(page), "next");
    expect(page.url()).toBe(before);
    await page.evaluate(() => ["pushState", "replaceState"].map((name) => Reflect.deleteProperty(history, name)));
    await expect(page).not.toHaveURL(before);
    expect(await page.evaluate(() => history.length)).toBe(entries + 1);
    await page.reload();
    await expect(page.getByLabel("Goal")).toHaveValue("x < s(y) * y");
    await expect(stepper(page)).toHaveAttribute("data-step", "1");
  });
}

test.describe("in a sandboxed frame", () => {
  test.use({ tolerated: /sandbox|CORS|Failed to load/ });

  async function embed(page: Page, sandbox: string) {
    const frame = `<iframe sandbox="${sandbox}" src="./#q=${encodeURIComponent(INEQUALITY)}" width="900" height="600">`;
    const body = `<link rel="icon" href="data:,">${frame}</iframe>`;
    await page.route("**/host.html", (route) => route.fulfill({ contentType: "text/html", body }));
    await page.goto("host.html");
    return page.frameLocator("iframe");
  }

  test("it runs with scripts and its own origin", async ({ page }) => {
    await expect((await embed(page, "allow-scripts allow-same-origin")).locator(".headline")).toHaveClass(/success/);
  });

  test("with no origin it says so, and offers a tab", async ({ page }) => {
    const frame = await embed(page, "allow-scripts");
    await expect(frame.getByRole("status")).toContainText("allow-same-origin");
    await expect(frame.getByRole("link")).toHaveAttribute("href", /#q=rule/);
  });

  test("with no scripts it does not claim to be loading", async ({ page }) => {
    const frame = await embed(page, "");
    await expect(frame.locator("noscript p")).toBeVisible();
    await expect(frame.locator("#loading")).toBeEmpty();
  });
});
