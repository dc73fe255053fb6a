// What a student meets in the first minute.

import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { INEQUALITY, RULES } from "./problems";
import { currentLine, expect, expectAccessible, expectWellSet, headline, move, open, screenshot, settled, stepper, test } from "./support";

const kind = (page: Page, name: string) => page.locator(".kinds").getByRole("button", { name, exact: true });

test("the first screen explains itself, leads with three questions, and points to lesson 1", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await open(page);
  await expect(page.getByRole("note")).toContainText(/goal is what you want to show.*given is what you may assume.*next number/);
  await expect(page.locator(".kinds button")).toHaveText(["Match", "Ripple", "Prove", "More"]);
  await expect(currentLine(stepper(page))).toBeInViewport({ ratio: 1 });
  await expect(page.getByRole("button", { name: "Measure" })).toBeHidden();
  await screenshot(page, "first-1366", false);
  await kind(page, "More").click();
  await screenshot(page, "more-questions", false);
  await expectAccessible(page);
  await page.getByRole("link", { name: "Start with lesson 1" }).click();
  await expect(page.locator(".crumbs")).toContainText("Lesson 1 of");
});

test("each question keeps what was typed in it, on this visit and the next", async ({ page }) => {
  await open(page, "ripple a toward a");
  await page.getByLabel("Rules and declarations").fill(RULES);
  await page.getByLabel("Goal").fill("x < s(y) * z");
  await page.getByLabel("Given", { exact: true }).fill("x < y * z");
  await settled(page);
  await move(stepper(page), "next");
  await kind(page, "Prove").click();
  await page.getByLabel("Conjecture").fill("len(L) = (");
  await kind(page, "Ripple").click();
  await expect(page.getByLabel("Goal")).toHaveValue("x < s(y) * z");
  await expect(page.getByLabel("Rules and declarations")).toHaveValue(RULES);
  await expect(stepper(page)).toHaveAttribute("data-step", "1");
  await kind(page, "Match").click();
  await expect(page.getByLabel("Pattern")).toHaveValue("x < s(y) * z");
  await page.reload();
  await kind(page, "Prove").click();
  await expect(page.getByLabel("Conjecture")).toHaveValue("len(L) = (");
});

test("the editor and the answer scroll apart", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 600 });
  await open(page, INEQUALITY);
  await page.locator(".editor .legend").scrollIntoViewIfNeeded();
  await expect(headline(page)).toBeInViewport({ ratio: 1 });
  expect(await page.evaluate(() => scrollY)).toBe(0);
  await move(stepper(page), "last");
  await page.locator(".practise").scrollIntoViewIfNeeded();
  expect(await page.evaluate(() => scrollY)).toBeGreaterThan(0);
  await expect(page.locator(".editor .legend")).toBeInViewport();
  await screenshot(page, "scrolled-apart", false);
});

test("the examples are found by what their functions are called", async ({ page }) => {
  await open(page);
  await page.getByRole("button", { name: "Examples" }).click();
  for (const [words, written] of [["reverse", "rev"], ["Reversing lists", "rev"], ["lengths", "len"], ["square root", "sqrt"]]) {
    await page.getByRole("searchbox").fill(words);
    await expect(page.locator(`.example .math[data-text*="${written}("]`).first()).toBeVisible();
  }
  await page.getByRole("searchbox").fill("rhubarb");
  await expect(page.getByText("No example mentions that.")).toBeVisible();
});

test("every picture in the glossary belongs to a word, and is typeset", async ({ page }) => {
  await open(page, INEQUALITY);
  await page.getByRole("button", { name: "Measure" }).click();
  await page.locator(".word-note").getByRole("button", { name: "Glossary" }).click();
  await expect(page.locator(".sought dt")).toHaveText("Measure");
  await expect(page.locator(".sought")).toBeInViewport();
  const pictures = readFileSync("web/page/src/help/pictures.txt", "utf8").trim().split("\n");
  await expect(page.locator(".glossary .picture .katex")).toHaveCount(pictures.length);
  await expect(page.locator(".glossary > div")).toHaveCount(pictures.length);
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 664 } });

  test("“Watch it” ends on the screen", async ({ page }) => {
    await open(page);
    await screenshot(page, "first-390", false);
    await page.getByRole("button", { name: "Watch it" }).tap();
    await expect(currentLine(stepper(page))).toHaveAttribute("data-text", "true");
    await expect(currentLine(stepper(page))).toBeInViewport({ ratio: 1 });
    await screenshot(page, "watched-390", false);
  });

  test("the open editor leaves the answer in sight", async ({ page }) => {
    await open(page, INEQUALITY);
    await page.getByRole("button", { name: "Edit the problem" }).tap();
    await page.getByLabel("Goal").fill("x < s(y) * y");
    await expect(headline(page)).toContainText("2 ripples");
    await expect(headline(page)).toBeInViewport({ ratio: 1 });
    await expect(page.getByLabel("Goal")).toBeInViewport({ ratio: 1 });
    await screenshot(page, "editing-390", false);
    await page.getByRole("button", { name: "Hide the editor" }).tap();
    await expect(page.getByLabel("Goal")).toBeHidden();
  });

  test("a dotted word opens a small note with a picture, beside the word", async ({ page }) => {
    await open(page);
    const word = page.getByRole("note").getByRole("button", { name: "wave-fronts" });
    await word.tap();
    const note = page.getByRole("dialog", { name: "Wave-front" });
    await expect(note.locator(".wave-front")).toBeVisible();
    await expect(note).toBeInViewport({ ratio: 1 });
    const [at, box] = [(await word.boundingBox())!, (await note.boundingBox())!];
    expect(box.y - (at.y + at.height)).toBeCloseTo(4, -1);
    expect(box.height).toBeLessThan(230);
    await screenshot(page, "note-390", false);
    await expectWellSet(page);
    await expectAccessible(page);
    await page.touchscreen.tap(200, 640);
    await expect(note).toHaveCount(0);
  });
});
