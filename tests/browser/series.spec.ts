import type { Locator, Page } from "@playwright/test";
import {
  answer,
  currentLine,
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

const formula = (page: Page, text: string): Locator =>
  answer(page).locator(`.math[data-text="${text}"]`).first();

async function press(page: Page, name: string): Promise<void> {
  await answer(page).getByRole("button", { name, exact: true }).click();
  await settled(page);
}

test("sums i·aⁱ by perturbation, and steps through its ripple @main", async ({ page }) => {
  await open(page, "sum i * a^i for i from 0 to n by perturbate");
  await expect(headline(page)).toContainText("one-step perturbation");
  const general = "a * (n * a^(n + 1) - (n + 1) * a^n + 1) / (a - 1)^2";
  await expect(formula(page, `sum(i * a^i, i, 0, n) = if(a = 1, n * (n + 1) / 2, ${general})`)).toBeVisible();

  const ripple = stepper(answer(page));
  const fronts = [
    "sum(front(s(hole(i))) * a^front(s(hole(i))), i, 0, n)",
    "sum(front(hole(i * a^front(s(hole(i)))) + a^s(i)), i, 0, n)",
    "front(hole(sum(i * a^front(s(hole(i))), i, 0, n)) + sum(a^s(i), i, 0, n))",
    "front(hole(sum(i * front(a * hole(a^i)), i, 0, n)) + sum(a^s(i), i, 0, n))",
    "front(hole(sum(front(a * hole(i * a^i)), i, 0, n)) + sum(a^s(i), i, 0, n))",
    "front(a * hole(sum(i * a^i, i, 0, n)) + sum(a^s(i), i, 0, n))",
  ];
  for (const right of fronts) {
    await move(ripple, "next");
    const line = `sum(i * a^i, i, 0, n) + (n + 1) * a^(n + 1) = 0 * a^0 + ${right}`;
    await expect(currentLine(ripple)).toHaveAttribute("data-text", line);
    await expect(currentLine(ripple).locator(".wave-front").first()).toBeVisible();
  }
  await move(ripple, "next");
  await expect(currentLine(ripple)).toHaveAttribute("data-text", /^S \+ /);
  await expectWellSet(page);
  await expectAccessible(page);
});

test("begins with another method, and compares two derivations", async ({ page }) => {
  await open(page, "sum i * a^i for i from 0 to n");
  await expect(headline(page)).toContainText("by its conjugate");
  await press(page, "Telescope");
  await expect(headline(page)).toContainText("by telescoping");
  await expect(answer(page).getByText("Verify the upper difference")).toBeVisible();
  await press(page, "Compare with perturbate");
  await expect(answer(page).getByText("Two derivations")).toBeVisible();
  await expect(answer(page).getByText("The perturbation equation for")).toBeVisible();
  await expectWellSet(page);
  await screenshot(page, "series-compared");
});

test("the plan's reasons leave each sum room for one line", async ({ page }) => {
  await open(page, "sum (2 * i + 1) * i^i for i from 1 to n");
  const sum = answer(page).getByRole("row", { name: "Standard form" }).locator(".math").first();
  const lefts = await sum
    .locator(".katex-base")
    .evaluateAll((parts) => parts.map((part) => part.getBoundingClientRect().left));
  expect(lefts.length).toBeGreaterThan(1);
  expect(lefts.slice(1).every((left, index) => left > lefts[index])).toBe(true);
});

test("shows a failed attempt, and moves on", async ({ page }) => {
  await open(page, "sum i for i from 0 to n by perturbate");
  await expect(headline(page)).toContainText("by a standard form");
  await expect(answer(page).getByText("So the plan moves on")).toContainText("cancels from the equation");
  await answer(page).getByText("Failed attempt: perturbate, one-step").click();
  await expect(answer(page).getByText("The perturbation equation for").first()).toBeVisible();
  await screenshot(page, "series-failed");
});

test("a slider moves the table to a special value", async ({ page }) => {
  await open(page, "sum a^i for i from 0 to n");
  const table = answer(page).getByRole("table").filter({ hasText: "Direct sum" });
  const lastSum = table.getByRole("row").last().locator(".math").last();
  await expect(lastSum).toHaveAttribute("data-text", "255");
  const slider = answer(page).getByRole("slider").nth(-2);
  await slider.press("ArrowLeft");
  await settled(page);
  await slider.press("ArrowLeft");
  await expect(lastSum).toHaveAttribute("data-text", "8");
  await expect(table.getByText("✓")).toHaveCount(8);
});

async function expectLines(page: Page, lines: [reason: string, term: string][]): Promise<void> {
  const working = stepper(answer(page));
  for (const [reason, term] of lines) {
    await move(working, "next");
    await expect(currentLine(working)).toHaveAttribute("data-text", term);
    await expect(working).toContainText(reason);
  }
  await expectWellSet(page);
}

test("steps through a product by rippling", async ({ page }) => {
  await open(page, "product 2 * i for i from 1 to n");
  await expect(headline(page)).toContainText("Multiplied out by a standard form. Checked by exact algebra.");
  await expectLines(page, [
    ["difference match", "product(front(2 * hole(i)), i, 1, n)"],
    ["split the product", "front(product(2, i, 1, n) * hole(product(i, i, 1, n)))"],
    ["use the standard form", "product(2, i, 1, n) * n!"],
    ["by a standard form", "2^n * n!"],
  ]);
  await expect(answer(page).getByRole("table").filter({ hasText: "Direct product" }).getByText("✓")).toHaveCount(8);
  await screenshot(page, "series-product");
});

test("steps through an infinite series, and plots its partial sums", async ({ page }) => {
  await open(page, "sum i * x^i for i from 1 to infinity");
  await expect(headline(page)).toContainText("It converges exactly where");
  await expectLines(page, [["partial sums", "limit_at(sum(i * x^i, i, 1, n), n, infinity)"]]);
  const working = stepper(answer(page));
  await move(working, "next");
  await move(working, "next");
  await expect(currentLine(working)).toHaveAttribute("data-text", "x / (x - 1)^2");
  await expect(answer(page).getByRole("row", { name: "Diverges" })).toHaveCount(4);
  const plot = answer(page).locator(".plot");
  await expect(plot.locator(".mark")).toHaveCount(10);
  await expect(plot.locator("figcaption .math")).toHaveCount(2);
  await expectAccessible(page);
  await screenshot(page, "series-infinite");

  await answer(page).getByRole("slider").last().press("ArrowRight");
  await expect(answer(page).getByText("series diverges")).toBeVisible();
  await expect(plot.locator("figcaption .math")).toHaveCount(1);
});

test("shows partial fractions, and the terms that cancel", async ({ page }) => {
  await open(page, "sum 1 / (i * (i + 1)) for i from 1 to n");
  await expectLines(page, [
    ["partial fractions", "sum(1 / i - 1 / (i + 1), i, 1, n)"],
    ["Written out", "1 - 1 / (n + 1)"],
  ]);
  await screenshot(page, "series-fractions");
});
