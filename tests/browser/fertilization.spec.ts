// How a ripple ends: fertilization, colours, fronts in the given, and case splits.

import { copyFileSync, readFileSync } from "node:fs";
import { execFileSync } from "node:child_process";
import type { Locator } from "@playwright/test";
import { saved } from "./classroom";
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
  stepThrough,
  stepper,
  test,
} from "./support";

const colourOf = (part: Locator, property: "color" | "borderBottomColor"): Promise<string> =>
  part.evaluate((element, property) => getComputedStyle(element)[property], property);

test("each hole has the colour and the number of its given, in both themes", async ({ page }) => {
  await open(page, example("2-rippling/30-two-colours"));
  await move(stepper(page), "next");
  const line = currentLine(stepper(page));
  await expect(stepper(page).locator(".givens dt")).toHaveText(["Given 1", "Given 2"]);
  await expect(line.locator(".katex-html .mathbf")).toHaveText(["1", "2", "1", "2"]);
  await expect(stepper(page).locator("> [aria-live]")).toContainText("hole of given 2");
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    await screenshot(page, `colours-${colorScheme}`);
    const underlines = await line.locator(".wave-hole .wave-box").all();
    const holes = await Promise.all(underlines.map((box) => colourOf(box, "borderBottomColor")));
    const shown = await stepper(page).locator(".givens .katex-html [class*=tint-]").all();
    const givens = await Promise.all(shown.map((given) => colourOf(given, "color")));
    expect(new Set(givens).size).toBe(2);
    expect(holes).toEqual([...givens, ...givens]);
  }
  await expectWellSet(page);
  await expectAccessible(page);
});

test("two givens are used one after the other, and nothing remains", async ({ page }) => {
  await open(page, example("2-rippling/30-two-colours"));
  const names = await stepThrough(stepper(page));
  expect(names.slice(-4)).toEqual(["apart", "strong fertilization", "strong fertilization", "simplify"]);
  await expect(currentLine(stepper(page))).toHaveAttribute("data-text", "true");
  await expect(page.locator(".ending")).toContainText("nothing remains to be proved");
  await screenshot(page, "two-givens");
});

test("the colours and their numbers are exported", async ({ page }) => {
  await open(page, example("2-rippling/30-two-colours"));
  await page.getByRole("button", { name: "Export" }).click();
  const kept = async (format: string, name: string): Promise<string> => {
    copyFileSync((await saved(page, format)).path, test.info().outputPath(name));
    return readFileSync(test.info().outputPath(name), "utf8");
  };
  expect(await kept("SVG", "colours.svg")).toContain("hole of given 2");
  await kept("PNG", "exported.png");
  expect(await kept("LaTeX", "colours.tex")).toContain(String.raw`_{\tint{2}{\mathbf{2}}}`);
  const run = (program: string, ...words: string[]): unknown =>
    execFileSync(program, words, { cwd: test.info().outputPath(), timeout: 60_000 });
  run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", "colours");
  run("pdftoppm", "-png", "-r", "90", "-singlefile", "colours.pdf", "latex");
});

test("the goal is unfolded to meet the fronts in the given", async ({ page }) => {
  await open(page, example("2-rippling/31-destructor"));
  await expect(stepper(page).locator(".givens .wave-front")).toHaveCount(2);
  await screenshot(page, "destructor-start");
  expect(await stepThrough(stepper(page))).toEqual([
    "unfold",
    "unfold",
    "difference match",
    "plus",
    "cancel",
    "strong fertilization",
  ]);
  await screenshot(page, "destructor-end");
  await expectWellSet(page);
});

test("weak fertilization marks what it rewrote, ripples in, and says what is left", async ({ page }) => {
  await open(page, example("2-rippling/32-rippling-in"));
  await expect(headline(page)).toContainText("It remains to prove");
  expect(await stepThrough(stepper(page))).toEqual(["plus-s", "weak fertilization", "ripple in by half-s-s", "cancel"]);
  await expect(page.locator("[data-line='2'] .focus")).toHaveCount(1);
  await expect(page.locator(".ending > .math, .ending > * > .math.display").first()).toHaveAttribute(
    "data-text",
    "x + s(x) = s(x + x)",
  );
  await screenshot(page, "rippling-in");
});

test("an open condition is split on, and the link keeps both cases", async ({ page }) => {
  await open(page, example("2-rippling/33-case-split"));
  await screenshot(page, "open-condition");
  await answer(page).getByRole("button", { name: /^Split on/ }).click();
  await expect(headline(page)).toContainText("Split into 2 cases");
  const second = answer(page).locator(".stepper").nth(1);
  expect(await stepThrough(second)).toContain("insert-later");
  await screenshot(page, "cases");
  await expectAccessible(page);
  await page.reload();
  await expect(currentLine(second)).toHaveAttribute("data-text", "true");
  await answer(page).getByRole("button", { name: "Undo the case split" }).click();
  await expect(headline(page)).toContainText("Weak fertilization");
});
