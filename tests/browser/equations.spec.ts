// Solving equations: the derivation, the match that it rests on, the roots and the plot.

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

const QUADRATIC = "solve a*x^2 + b*x + c = 0 for x";

test("the quadratic formula is derived step by step @main", async ({ page }) => {
  await open(page, QUADRATIC);
  const derivation = stepper(page);
  const next = async (text: string): Promise<void> => {
    await move(derivation, "next");
    await expect(currentLine(derivation)).toHaveAttribute("data-text", text);
  };
  await expect(currentLine(derivation).locator(".focus")).toHaveCount(2);
  await next("a != 0 or a = 0");
  await next("a * x^2 + b * x + c = 0 where a != 0");
  await next("a * (x + b / (2 * a))^2 + c - b^2 / (4 * a) = 0");
  await expect(derivation.locator("> .stage > .current")).toContainText("Collection");
  await expect(currentLine(derivation).locator(".focus")).toHaveCount(1);

  await derivation.getByText("The match").click();
  await expect(derivation.getByText(/Features/).first()).toBeVisible();
  await screenshot(page, "quadratic-match");
  await expectWellSet(page);
  await expectAccessible(page);

  await next("a * (x + b / (2 * a))^2 + c = b^2 / (4 * a)");
  await next("a * (x + b / (2 * a))^2 = b^2 / (4 * a) - c");
  await next("(x + b / (2 * a))^2 = (b^2 / (4 * a) - c) / a");
  await next("(x + b / (2 * a))^2 = (b^2 - 4 * a * c) / (2 * a)^2");
  const root = "sqrt(b^2 - 4 * a * c)";
  await next(`x + b / (2 * a) = ${root} / (2 * a) or x + b / (2 * a) = -${root} / (2 * a)`);
  await next(`x = (-b + ${root}) / (2 * a) or x = (-b - ${root}) / (2 * a)`);
  await expect(derivation.locator('.math[data-text="b^2 - 4 * a * c >= 0"]').first()).toBeVisible();
});

test("a rejected candidate is shown with its reason", async ({ page }) => {
  await open(page, "solve sqrt(x + 2) = x");
  await expect(headline(page).locator(".math")).toHaveAttribute("data-text", "x = 2");
  const reason = answer(page).getByRole("listitem").filter({ hasText: "Squaring" }).last();
  await expect(reason.locator(".math").first()).toHaveAttribute("data-text", "x = -1");
});

test("periodic roots are given exactly and as decimals, on a phone too", async ({ page }) => {
  await page.setViewportSize({ width: 360, height: 800 });
  await open(page, "solve 2 sin x = 1");
  const first = answer(page).getByRole("row").nth(1);
  await expect(first.locator(".math").first()).toHaveAttribute("data-text", "x = pi / 6 + 2 * pi * n");
  await expect(first).toContainText("0.523599 + 6.28319");
  await expectWellSet(page);
});

test("the marks on the plot follow a parameter", async ({ page }) => {
  await open(page, "solve x^2 = a for x");
  await answer(page).getByRole("slider", { name: "a", exact: true }).fill("20");
  await settled(page);
  await expect(answer(page).locator("svg text").filter({ hasText: /^−2$/ }).last()).toBeVisible();
});

test("an interval that is assumed cuts the families down", async ({ page }) => {
  await open(page, "solve 2 cos x = 1");
  await page.getByText("Tell the solver more").click();
  await page.getByLabel("Assume", { exact: true }).fill("x >= 0, x < pi");
  await page.keyboard.press("Enter");
  await expect(headline(page).locator(".math").last()).toHaveAttribute("data-text", "x = pi / 3");
});

test("an equation that is not solved shows how far the solver got", async ({ page }) => {
  await open(page, "solve (x - 2)(x - cos x) = 0");
  await expect(headline(page)).toContainText("Not solved");
  await expect(answer(page).getByText("there may be others")).toBeVisible();
});
