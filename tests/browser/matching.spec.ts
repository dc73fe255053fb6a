// Semantic matching, unification, generalization, patterns and the comparison of them all.

import type { Browser, Locator, Page } from "@playwright/test";
import {
  answer,
  currentLine,
  example,
  expect,
  expectAccessible,
  expectWellSet,
  headline,
  move,
  open,
  screenshot,
  settled,
  stepper,
  test,
} from "./support";

const card = (page: Page, title: string): Locator => answer(page).getByRole("button", { name: title, exact: true });

const fold = (page: Page, title: string): Locator =>
  answer(page).locator("details", { has: page.locator("> summary", { hasText: title }) }).first();

const formula = (scope: Locator, text: string): Locator => scope.locator(`.math[data-text="${text}"]`);

/** Opens the page's address in a fresh context, which must show the same answer. */
async function expectPermalink(page: Page, browser: Browser): Promise<void> {
  await settled(page);
  const shown = (await answer(page).textContent()) ?? "";
  const context = await browser.newContext();
  await expect(async () => {
    const other = await context.newPage();
    await other.goto(page.url());
    await settled(other);
    expect(await answer(other).textContent()).toBe(shown);
  }).toPass({ timeout: 30_000 });
  await context.close();
}

test("narrow: a chosen solution is confirmed by rewriting", async ({ page, browser }) => {
  await open(page, "use nat\nnarrow X + Y to 2");
  await page.getByLabel("Target", { exact: true }).fill("3");
  await expect(headline(page)).toContainText("4 solutions, and there is no other");
  await expect(answer(page)).toContainText("decidable by Theorem 3.6");
  await card(page, "Solution 3").click();
  const rewriting = stepper(fold(page, "The rewriting that confirms solution 3"));
  await expect(currentLine(rewriting)).toHaveAttribute("data-text", "2 + 1");
  await move(rewriting, "last");
  await expect(currentLine(rewriting)).toHaveAttribute("data-text", "3");

  await page.getByText("The branch that finds solution 3").click();
  const branch = stepper(fold(page, "The branch that finds"));
  await move(branch, "next");
  await expect(currentLine(branch)).toHaveAttribute("data-text", "{s(X1 + Y1) ->? 3, X ->? s(X1), Y ->? Y1}");
  await screenshot(page, "narrow-branch");
  await expectPermalink(page, browser);
});

test("narrow: a vast tree can be followed down", async ({ page, browser }) => {
  await open(page, "use nat\nnarrow X + Y to 90");
  await page.getByRole("treeitem").first().focus();
  const onward = page.getByRole("treeitem", { name: /Go on from here/ });
  await expect(async () => {
    for (let press = 0; press < 10; press++) for (const key of ["End", "ArrowRight"]) await page.keyboard.press(key);
    expect(await onward.count()).toBe(1);
  }).toPass({ intervals: [0] });
  await onward.press("Enter");
  await expect(page.getByRole("button", { name: "Back to the root" })).toBeVisible();
  await expect(page.getByRole("treeitem").first()).toContainText("solutions below");
  await expectPermalink(page, browser);
  await page.getByRole("button", { name: "Back to the root" }).click();
  await expect(formula(page.getByRole("treeitem").first(), "X + Y ->? 90")).toBeVisible();
});

test("narrow: says what it cannot promise", async ({ page }) => {
  await open(page, example("6-semantic/09-equality"));
  await expect(headline(page)).toContainText("There may be others");
  await expect(fold(page, "Which theorems apply").locator("tr", { hasText: "4.3" })).toContainText("eq repeats");
  await open(page, example("6-semantic/16-diverging-rules"));
  await expect(answer(page)).toContainText("convergence could not be shown");
  await open(page, example("6-semantic/15-looping-rules"));
  await expect(headline(page)).toContainText("the rules loop");
});

test("unify: steps to the unifier", async ({ page, browser }) => {
  await open(page, "unify f(X, g(Y)) with f(g(a), X)");
  await expect(formula(headline(page), "Y := a")).toBeVisible();
  await move(stepper(page), "next");
  await move(stepper(page), "next");
  await expect(currentLine(stepper(page))).toHaveAttribute("data-text", "f(g(a), g(Y)) =? f(g(a), g(a))");
  await expectPermalink(page, browser);
});

test("unify: marks a clash and a failed occurs check", async ({ page }) => {
  for (const [name, marked, words] of [
    ["11-clash", ["a", "h(Y)"], "Clash"],
    ["12-occurs-check", ["X", "g(X)"], "The occurs check fails"],
  ] as const) {
    await open(page, example(`7-generalization/${name}`));
    await move(stepper(page), "last");
    await expect(currentLine(stepper(page)).locator(".focus")).toContainText([...marked]);
    await expect(stepper(page)).toContainText(words);
  }
  await screenshot(page, "unify-occurs");
});

test("generalize: a variable lights up what it stands for", async ({ page, browser }) => {
  await open(page, example("7-generalization/03-quadratics"));
  await formula(answer(page), "A * B^2 + C * B + D").locator(".tint-1").first().hover();
  await expect(formula(answer(page), "a * x^2 + b * x + c").locator(".lit")).toHaveText(["x", "x"]);
  await expect(formula(answer(page), "u * y^2 + v * y + w").locator(".lit")).toHaveText(["y", "y"]);
  await screenshot(page, "generalize-lit");
  await page.getByLabel("Terms", { exact: true }).fill("sin(3*x), cos(4*y)");
  await expect(formula(headline(page), "?f(A * B)")).toBeVisible();
  await expect(formula(answer(page), "cos(4 * y)").locator(".tint-0")).toHaveText("cos");
  await expectPermalink(page, browser);
});

test("generalize: colours the tail of a list and the foot of a tower", async ({ page }) => {
  const tower = (foot: string): string => `${"s(".repeat(9)}${foot}${")".repeat(9)}`;
  await open(page, `generalize f([a, b], ${tower("s(0)")}), f([a], ${tower("0")})`);
  const first = answer(page).locator("tbody .math").first();
  await expect(first.locator(".tint-0")).toHaveText("[b]");
  await expect(first.locator(".tint-1")).toHaveText("s(0)");
});

test("patterns: a pasted list is ranked, and a pattern shows its instances", async ({ page, browser }) => {
  await open(page, example("7-generalization/09-patterns"));
  await expect(page.getByLabel("Expressions")).toHaveValue(/^sqrt\(x\^2 \+ y\^2\)\n/);
  const list = Array.from({ length: 30 }, (_, k) => `sqrt(x${k}^2 + y${k}^2)`);
  await page.getByLabel("Expressions").fill(list.join("\n"));
  await expect(formula(headline(page), "sqrt(A^2 + B^2)")).toBeVisible();
  await card(page, "Pattern 2").click();
  await expect(fold(page, "The instances of pattern 2")).toContainText("instances 1 to 25 of 30");
  await page.getByRole("button", { name: "Later instances" }).click();
  await expect(formula(fold(page, "The instances of pattern 2"), "x29^2 + y29^2")).toBeVisible();
  await expectPermalink(page, browser);
});

test("patterns: a file of bare expressions is opened as a list", async ({ page }) => {
  await open(page, "unify X with a");
  const buffer = Buffer.from("sin(a)^2 + 1\r\nsin(b)^2 + 1\r\nsin(c)^2 + 1\r\n");
  await page.locator("input[type=file]").first().setInputFiles({ name: "list.txt", mimeType: "text/plain", buffer });
  await expect(formula(headline(page), "sin(A)^2 + 1")).toBeVisible();
});

test("compare: each method has its card, and can be opened in full", async ({ page, browser }) => {
  await open(page, example("6-semantic/17-compare-rules"));
  const titles = (tone: string): Locator => answer(page).locator(`.card.${tone} > .card-title`);
  await expect(titles("failure")).toHaveText(["Syntactic matching", "Unification"]);
  await expect(titles("success")).toContainText(["Difference matching", "Semantic matching", "Generalization"]);
  await answer(page).locator(".card-title", { hasText: "Semantic matching" }).click();
  await card(page, "Solution 2").click();
  await expect(fold(page, "Semantic matching in full")).toContainText("confirms solution 2");
  await screenshot(page, "compare-in-full");
  await expectPermalink(page, browser);
});

for (const name of [
  "6-semantic/06-zero-product",
  "6-semantic/20-compare-algebra",
  "7-generalization/08-guessing-a-law",
  "7-generalization/09-patterns",
  "7-generalization/10-unifier",
]) {
  test(`${name} is accessible, and well set on a phone`, async ({ page }) => {
    await page.setViewportSize({ width: 360, height: 800 });
    await open(page, example(name));
    await screenshot(page, `phone-${name.split("/")[1] ?? ""}`);
    await expectWellSet(page);
    await expectAccessible(page);
  });
}
