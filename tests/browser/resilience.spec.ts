// Slow searches, dying workers, missing parts and long answers.

import { INEQUALITY } from "./problems";
import { longDerivation, standIn, view } from "./specimen";
import { currentLine, expect, expectAccessible, headline, move, open, screenshot, stepper, test } from "./support";

test("a long search says what it is doing, and can be cancelled or typed over", async ({ page }) => {
  await standIn(page, view([]));
  await open(page, "prove p");
  await page.getByLabel("Conjecture").fill("hang");
  await expect(page.getByText("Trying everything")).toBeVisible();
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByRole("alert")).toContainText("cancelled");
  await expectAccessible(page);
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(page.getByText("Trying everything")).toBeVisible();
  await page.getByLabel("Conjecture").fill("q");
  await expect(page.locator("[data-state=answered]")).toBeVisible();
});

test.describe(() => {
  test.use({ tolerated: /stand-in died|Failed to (load|fetch)/ });

  test("a worker that dies is replaced, and the text is kept", async ({ page }) => {
    await standIn(page, view([]));
    await open(page, "prove p");
    await page.getByLabel("Conjecture").fill("die");
    await expect(page.getByRole("alert")).toContainText("has been restarted");
    await expect(page.getByLabel("Conjecture")).toHaveValue("die");
    await screenshot(page, "worker-died", false);
    await page.getByLabel("Conjecture").fill("q");
    await expect(page.locator("[data-state=answered]")).toBeVisible();
  });

  test("an engine that cannot be fetched is tried again on request", async ({ page, context }) => {
    await context.route("**/engine_bg.wasm", (route) => route.abort());
    await open(page, INEQUALITY);
    await expect(page.getByRole("alert")).toContainText("could not be loaded");
    await context.unrouteAll();
    await page.getByRole("button", { name: "Try again" }).click();
    await expect(headline(page)).toContainText("fertilization");
  });
});

test("a browser without WebAssembly is told so", async ({ page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(window, "WebAssembly"));
  await page.goto("./");
  await expect(page.getByRole("status")).toContainText("needs WebAssembly");
});

test("the page asks for nothing outside the site", async ({ page, context, baseURL }) => {
  const requests: string[] = [];
  context.on("request", (request) => requests.push(request.url()));
  await open(page, INEQUALITY);
  expect(requests.length).toBeGreaterThan(5);
  expect(requests.filter((url) => !url.startsWith(baseURL ?? "?"))).toEqual([]);
});

test.describe(() => {
  test.use({ tolerated: /Content Security Policy/ });

  test("the content security policy refuses an inline script", async ({ page }) => {
    await open(page);
    await page.evaluate(() => {
      const script = Object.assign(document.createElement("script"), { text: "document.title = 'ran'" });
      document.body.append(script);
    });
    await expect(page).not.toHaveTitle("ran");
  });
});

test("a derivation of 500 steps shows its latest lines, and scrolls back to the first", async ({ page }) => {
  await standIn(page, longDerivation(500));
  await open(page, "prove p");
  await move(stepper(page), "last");
  await expect(currentLine(stepper(page))).toBeInViewport();
  await expect(page.locator("[data-line='498'] .katex")).toBeInViewport();
  expect(await page.locator(".line").count()).toBeLessThan(40);
  await expect(async () => {
    await page.locator(".earlier").evaluate((lines) => lines.scrollTo(0, -lines.scrollHeight));
    await expect(page.locator("[data-line='0'] .katex")).toBeInViewport({ timeout: 1_000 });
  }).toPass();
  await page.locator("[data-line='0']").click();
  await expect(stepper(page)).toHaveAttribute("data-step", "0");
});

test("a term too deep to typeset is shown as text", async ({ page }) => {
  await open(page, `unify X with ${"(1/".repeat(100)}a${")".repeat(100)}`);
  await expect(page.locator(".preview .math").last()).toHaveText(/^1 \/ \(1 \/ /);
  await expect(page.locator("[data-state=answered] .headline.success")).toBeVisible();
  expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
});
