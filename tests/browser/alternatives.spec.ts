// The map of the matches, their groups and their cards.

import type { Locator, Page } from "@playwright/test";
import { answer, currentLine, expect, expectAccessible, expectWellSet, headline, open, screenshot, settled, stepper, test } from "./support";

const tower = (height: number): string => `${"s(".repeat(height)}0${")".repeat(height)}`;
const towers = (height: number): string => `match ${tower(height)} against ${tower(height / 2)}`;

const PAIRS = `rule right: p(f(X, Y)) => p(Y)
rule drop: p(g(X)) => p(X)
ripple p(f(f(a, f(a, a)), f(f(a, a), f(a, g(a))))) toward p(a)`;

const button = (page: Page, name: string | RegExp): Locator => answer(page).getByRole("button", { name });

async function expectChosen(page: Page, title: string): Promise<void> {
  const chosen = page.locator("article > .blocks > .cards > .selected");
  await expect(chosen.locator(".card-title")).toHaveText(title);
  const text = await chosen.locator(".math").first().getAttribute("data-text");
  await expect(currentLine(stepper(page))).toHaveAttribute("data-text", text ?? "");
}

test("paging chooses the match, and no button moves under the pointer", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await open(page, towers(20));
  const before = await button(page, "Later").boundingBox();
  await expect(button(page, "Earlier")).toBeDisabled();
  await button(page, "Later").click();
  await expectChosen(page, "Match 7");
  expect((await button(page, "Later").boundingBox())?.x).toBe(before?.x);
  await button(page, /^Match 9$/).click();
  await expectChosen(page, "Match 9");
  await page.getByLabel("Go to match").fill("100000");
  await page.keyboard.press("Enter");
  await expectChosen(page, "Match 100,000");
  await screenshot(page, "matches-paged-1366");
  await expect(page.locator(".card .math[data-fit=scrolls]")).toHaveCount(0);
  await expect(page.locator(".card:has(.focus)")).toHaveCount(5);
  await page.reload();
  await expectChosen(page, "Match 100,000");
  await expectAccessible(page);
});

test("the keyboard reaches one of 10^58 matches in two choices", async ({ page }) => {
  await open(page, towers(200));
  await button(page, "s, 29 of 200: 50% hide it").focus();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await expect(button(page, "s, 30 of 200")).toHaveAttribute("aria-pressed", "true");
  await button(page, "Keep it and all around it").press("Enter");
  await button(page, "s, 131 of 200: 59% hide it").press("Enter");
  await screenshot(page, "map-vast", false);
  await button(page, "Keep it and all inside it: 1 left").press("Enter");
  await expect(headline(page)).toContainText("leave 1 match.");
  await expectChosen(page, "Match 1");
  await button(page, "Show all the matches").press("Enter");
  await expect(headline(page)).toContainText("10^58");
});

test("matches are grouped by how they ripple, and by substitution", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await open(page, PAIRS);
  await button(page, "Group by how they ripple").click();
  await button(page, "Blocked after 1 ripple: 2 matches").click();
  await expectChosen(page, "Match 4");
  await expect(page.locator("article > .blocks > .cards .card-title")).toHaveText(["Match 4", "Match 5"]);
  await screenshot(page, "matches-grouped-1366");
  await expectAccessible(page);

  await open(page, "match s(s(s(X))) against s(s(0))");
  await button(page, "Group by substitution").click();
  await button(page, /: 1 match$/).click();
  await expectChosen(page, "Match 7");
});

test.describe("by touch", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a tap on the map leaves as many matches as it says", async ({ page }) => {
    await open(page, PAIRS);
    await button(page, "a, 3 of 7: 86% hide it").tap();
    await expect(button(page, "Keep it: 1 left")).toBeInViewport();
    await screenshot(page, "map-390");
    await expectWellSet(page);
    await expectAccessible(page);
    await button(page, "Hide it: 6 left").tap();
    await expect(headline(page)).toContainText("6 matches");
    await button(page, "a, 3 of 7: 100% hide it").tap();
    await button(page, "Allow either: 7 left").tap();
    await button(page, "Keep it: 1 left").tap();
    await expect(currentLine(stepper(page))).toHaveAttribute("data-text", /^p\(front\(f\(f\(a, f\(a, hole\(a\)/);
    await button(page, "Show all the matches").tap();
    await button(page, "Group by how they ripple").tap();
    await button(page, "Blocked from the start").tap();
    await expectChosen(page, "Match 1");
  });

  test("cards of a long pattern fit a phone", async ({ page }) => {
    await open(page, towers(20));
    await button(page, "Later").tap();
    await expectChosen(page, "Match 7");
    await settled(page);
    await screenshot(page, "matches-paged-390");
    await expect(page.locator(".card .math[data-fit=scrolls]")).toHaveCount(0);
    await expectWellSet(page);
  });
});
