// The address bar, and what is kept between visits.

import { INEQUALITY, TWO_MATCHES } from "./problems";
import { currentLine, expect, headline, move, open, settled, stepper, test } from "./support";

/** Version 1, with a match that is not the best, a rule off, a step, the tree and text mode. Never change it. */
const FROZEN_LINK =
  "#1.eJxtjDEOwjAMRfecwgtSInWgayUjcYt2jFonqRRIalLg-DgRsMBk_f-e_4bIeyTg1YcyQNZOjx1MxgCeJE3mcDw3IZL7w8cvXzjlyr10P_CWLdMAm1QV8RutOQusm7YDr62Rz5IelhcprVEzXmyZA4rB6Vo-XkiRmmyqkpzDtq8i9tirOxYmwnrpWVC9APz7QlE";

/** What version 1 keeps in local storage. Never change it. */
const FROZEN_STORAGE = {
  "rippler.1.draft": "unify f(X, b) with f(a, Y)",
  "rippler.1.theme": "dark",
  "rippler.1.introduced": "",
};

test("a link of version 1 still opens on its view @main", async ({ page }) => {
  await page.goto(`./${FROZEN_LINK}`);
  await expect(stepper(page)).toHaveAttribute("data-step", "1");
  await expect(stepper(page).locator(".current > .by")).toHaveText("right");
  await expect(page.locator(".tree .node.outward text").first()).toHaveText("g");
  await expect(page.getByRole("switch", { name: "spare" })).not.toBeChecked();
  await expect(page.getByRole("textbox", { name: "Problem" })).toHaveValue(/^rule right/);
});

test("storage of version 1 is still understood @main", async ({ page }) => {
  await page.addInitScript((items) => {
    for (const [key, value] of Object.entries(items)) localStorage.setItem(key, value);
  }, FROZEN_STORAGE);
  await open(page);
  await expect(page.getByLabel("First term")).toHaveValue("f(X, b)");
  await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
  await page.getByRole("button", { name: "Rippler" }).click();
  await expect(headline(page)).toContainText("fertilization");
  await expect(page.locator(".introduction")).toHaveCount(0);
});

test("Back and Forward pass through choices, and a run of typing is one entry", async ({ page }) => {
  await open(page, TWO_MATCHES);
  await move(stepper(page), "next");
  await page.getByRole("button", { name: "Match 1" }).click();
  await expect(headline(page)).toContainText(/blocked/i);
  await page.getByLabel("Goal").fill("");
  await page.getByLabel("Goal").pressSequentially("p(g(a))");
  await settled(page);

  await page.goBack();
  await expect(page.getByLabel("Goal")).toHaveValue("p(f(a, g(a)))");
  await expect(page.locator(".card.selected")).toContainText("Match 1");
  await page.goBack();
  await expect(page.locator(".card.selected")).toContainText("Match 2");
  await expect(stepper(page)).toHaveAttribute("data-step", "1");
  await page.goForward();
  await page.goForward();
  await expect(currentLine(stepper(page))).toHaveAttribute("data-text", "p(front(g(hole(a))))");
});

test("one button copies the permalink", async ({ page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  await open(page, INEQUALITY);
  await move(stepper(page), "next");
  await page.getByRole("button", { name: "Copy the permalink" }).click();
  await expect(page.getByText("Link copied")).toBeVisible();
  expect(page.url()).toMatch(/#2\.[A-Za-z0-9]+$/);
  expect(await page.evaluate(() => navigator.clipboard.readText())).toBe(page.url());
});

test("a link opens with punctuation after it, or a line break within", async ({ page }) => {
  await open(page, INEQUALITY);
  await move(stepper(page), "next");
  for (const fragment of [new URL(page.url()).hash, FROZEN_LINK]) {
    await open(page, "unify a with a");
    await page.goto(`./${fragment.slice(0, 60)}%0A%3E%20${fragment.slice(60)}).`);
    await expect(stepper(page)).toHaveAttribute("data-step", "1");
    await expect(page.getByRole("alert")).toHaveCount(0);
  }
});

for (const [fragment, message] of [
  [FROZEN_LINK.slice(0, -9), "damaged"],
  ["#q=%FF", "damaged"],
  ["#3.AAAA", "newer version"],
]) {
  test(`${fragment.slice(0, 8)} is said to be ${message}, and stays in the address bar`, async ({ page }) => {
    await page.goto(`./${fragment}`);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(headline(page)).toBeVisible();
    expect(page.url()).toContain(fragment);
  });
}

test("typed work survives a reload and a new visit, mistake and all", async ({ page }) => {
  await open(page, INEQUALITY);
  await page.getByLabel("Goal").fill("s(y) + (");
  await page.reload();
  await expect(page.getByLabel("Goal")).toHaveValue("s(y) + (");
  await open(page);
  await expect(page.getByLabel("Goal")).toHaveValue("s(y) + (");
});

const refusals = {
  blocked: () => {
    Object.defineProperty(window, "localStorage", {
      get: () => {
        throw new DOMException("denied", "SecurityError");
      },
    });
  },
  full: () => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  },
};
for (const [state, refuse] of Object.entries(refusals)) {
  test(`the page works with its storage ${state}`, async ({ page }) => {
    await page.addInitScript(refuse);
    await open(page);
    await page.getByRole("button", { name: "Dismiss" }).click();
    await page.getByRole("button", { name: "Dark theme" }).click();
    await expect(page.locator("html")).toHaveCSS("color-scheme", "dark");
    await page.getByLabel("Goal").fill("s(y) + x < s(y) + y * y");
    await page.reload();
    await expect(headline(page)).toContainText("after 1 ripple");
  });
}
