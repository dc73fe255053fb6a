import type { Locator, Page } from "@playwright/test";
import {
  answer,
  expect,
  expectAccessible,
  expectWellSet,
  open,
  screenshot,
  settled,
  test,
} from "./support";

const math = (scope: Locator, text: string): Locator => scope.locator(`.math[data-text="${text}"]`);

const card = (page: Page): Locator => page.locator(".card", { hasText: "Algebraic matching" });

async function openMatch(page: Page, problem: string): Promise<void> {
  await open(page, problem);
  await card(page).getByRole("button").first().click();
  await settled(page);
}

test("a match opens to its features, its pairs and its growing transform", async ({ page }) => {
  await openMatch(page, "compare U^2 + 2*U*V + V^2 with a*x^2 + b*x + c");
  await expect(math(answer(page), "x^2 + x")).toBeVisible();

  const pair = page.getByRole("row").filter({ hasText: "pair them" });
  await expect(pair).toHaveCount(2);
  await expect(math(pair.first(), "a * x^2")).toBeVisible();
  await expect(math(pair.last(), "b * x")).toBeVisible();

  const transform = page.getByRole("table").filter({ hasText: "The pattern becomes" });
  await expect(transform.locator("tbody tr")).toContainText([
    "put",
    "multiply by",
    "put",
    "add",
    "subtract",
  ]);
  await expect(math(transform, "b^2 / (4 * a)")).toBeVisible();
  await screenshot(page, "algebraic-match");
  await expectAccessible(page);

  await page.setViewportSize({ width: 360, height: 740 });
  await expectWellSet(page);
  await screenshot(page, "algebraic-match-phone");
});

test("a failed fuzzy match names the two features terms", async ({ page }) => {
  await open(page, "compare U^2 + 2*U*V + V^2 with x^3 + 5*x");
  await expect(card(page)).toContainText("features terms");
  await expect(math(card(page), "x^3 + x")).toBeVisible();
});
