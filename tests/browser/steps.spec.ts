// A step that can be followed: its marks, its motion and its tree.

import type { Locator, Page } from "@playwright/test";
import { openExercise } from "./classroom";
import { INEQUALITY } from "./problems";
import { currentLine, example, expect, expectAccessible, expectWellSet, move, open, screenshot, settled, stepper, test } from "./support";

/** Without its arrows and spaces. */
const inked = async (part: Locator): Promise<string> => ((await part.textContent()) ?? "").replace(/[\s\u200b↑↓]/g, "");

/** Makes a step, and holds its motion at a share of the way. */
async function slowStep(page: Page): Promise<(share: number) => Promise<void>> {
  await stepper(page).evaluate((element) => element.style.setProperty("--travel", "1000s"));
  await move(stepper(page), "next");
  await expect(page.locator(".moving").first()).toBeAttached();
  return (share) =>
    page.evaluate((share) => document.getAnimations().forEach((it) => (it.currentTime = share * 1e6)), share);
}

for (const width of [1366, 390]) {
  test(`a step marks what it rewrites and what that becomes, with its wave-rule between, at ${width} px`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await open(page, INEQUALITY);
    const part = (line: string, key: string) => page.locator(`${line} > .math .katex-html [data-partner=${key}]`);
    expect(await inked(part(".current", "redex"))).toBe("s(y)⋅s(y)");
    await expect(page.getByText("dashed outline is rewritten next")).toBeVisible();
    await move(stepper(page), "next");
    await screenshot(page, `step-${width}`);
    const [redex, rule, result] = [part(".previous", "redex"), page.locator(".current > .wave-rule"), part(".current", "result")];
    expect([await inked(redex), await inked(result)]).toEqual(["s(y)⋅s(y)", "s(y)+s(y)⋅y"]);
    await expect(rule.locator(".math")).toHaveAttribute("data-text", "Z * front(s(hole(X))) => front(Z + hole(Z * X))");
    for (const marked of [redex, result]) await expect(marked).not.toHaveCSS("background-color", "rgba(0, 0, 0, 0)");
    const tops = await Promise.all([redex, rule, result].map(async (it) => (await it.boundingBox())?.y ?? NaN));
    expect(tops).toEqual(tops.toSorted((a, b) => a - b));
    await expectWellSet(page);
    await expectAccessible(page);
  });
}

test("a front travels with its contents, and stays on its own line", async ({ page }) => {
  await open(page, "use nat\nripple s(x) + y < z toward x + y < z");
  const line = currentLine(stepper(page));
  const places = () =>
    line.locator(".katex-html .wave-front").evaluate((front) => {
      const box = front.querySelector(".wave-box") ?? front;
      const likeness = getComputedStyle(box, "::before");
      const { left, right, top } = box.getBoundingClientRect();
      const [fromLeft = 0, fromRight = 0] = [likeness.left, likeness.right].map((side) => parseFloat(side) || 0);
      const bracket = front.querySelector(".mclose")?.getBoundingClientRect().right ?? NaN;
      return { left: left + fromLeft, right: right - fromRight, top, bracket };
    });
  const old = await places();
  const hold = await slowStep(page);
  await hold(0);
  expect(Math.abs((await places()).right - old.right)).toBeLessThan(3);
  await hold(0.999);
  const end = await places();
  expect(end.right - old.right).toBeGreaterThan(20);
  await hold(0.5);
  const middle = await places();
  expect(Math.abs(middle.right - (old.right + end.right) / 2)).toBeLessThan(3);
  expect(Math.abs(middle.bracket - (old.bracket + end.bracket) / 2)).toBeLessThan(3);
  const earlier = await page.locator(".previous").boundingBox();
  expect(middle.top).toBeGreaterThan((earlier?.y ?? NaN) + (earlier?.height ?? NaN));
});

test("a cancelled front leaves with its contents, and nothing moves under reduced motion", async ({ page }) => {
  await page.emulateMedia({ reducedMotion: "reduce" });
  await open(page, INEQUALITY);
  await move(stepper(page), "next");
  await settled(page);
  await expect(page.locator(".moving, .traveller")).toHaveCount(0);
  await page.emulateMedia({ reducedMotion: "no-preference" });
  const hold = await slowStep(page);
  await expect(page.locator(".traveller")).toHaveCount(2);
  expect(await inked(page.locator(".traveller").first())).toBe("s(y)+x");
  await hold(0.3);
  await expect(page.locator(".current .katex-html [data-partner=result]")).toHaveCSS("background-color", "rgba(0, 0, 0, 0)");
  await stepper(page).screenshot({ path: "target/screenshots/step-in-flight.png" });
  await hold(1);
  await expect(page.locator(".moving, .traveller")).toHaveCount(0);
});

test("a front keeps the brackets that its contents need", async ({ page }) => {
  await open(page, "ripple (x + 1)^2 >= 2 * (x + 1) toward x^2 >= 2 * x");
  expect(await inked(currentLine(stepper(page)).locator(".katex-html"))).toBe("(x+1)2≥2⋅(x+1)");
  await screenshot(page, "brackets", false);
});

test("in the tree a front is one region, and holes have their givens' colours", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await open(page, INEQUALITY);
  await page.getByRole("button", { name: "Tree", exact: true }).click();
  await expect(page.locator(".tree .hole text")).toHaveText(["x", "y", "y"]);
  await expect(page.locator(".tree .node.outward")).toHaveCount(5);
  await expect(page.locator(".tree .front")).toHaveCount(3);
  await move(stepper(page), "next");
  await screenshot(page, "tree-1366");

  await page.setViewportSize({ width: 390, height: 844 });
  await open(page, example("2-rippling/30-two-colours"));
  await page.getByRole("button", { name: "Tree", exact: true }).click();
  await expect(page.locator(".tree .given")).toHaveText(["1", "2", "1", "2"]);
  const colours = (selector: string) =>
    stepper(page).locator(selector).evaluateAll((parts) => parts.map((part) => getComputedStyle(part).color));
  const givens = await colours(".givens .katex-html [class*=tint-]");
  expect(new Set(givens).size).toBe(2);
  expect(await colours(".tree .hole")).toEqual([...givens, ...givens]);
  await screenshot(page, "tree-390");
  await expectAccessible(page);
});

test.describe("by touch", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a tap on an operator picks that operator, even off its middle", async ({ page }) => {
    const { board } = await openExercise(page, "annotate", "match x + 1 < (a + 1) * (b - c) against x < a * b");
    const operators = board.locator(".picker .katex-html :is(.mbin, .mrel)");
    await expect(operators).toHaveCount(5);
    for (const [number, position] of ["r.0", "r", "r.1.0", "r.1", "r.1.1"].entries()) {
      for (const share of [0.2, 0.5, 0.8]) {
        await operators.nth(number).scrollIntoViewIfNeeded();
        const { x, y, width, height } = (await operators.nth(number).boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
        await page.touchscreen.tap(x + share * width, y + height / 2);
        await expect(board.getByRole("combobox")).toHaveValue(position);
        await board.getByRole("combobox").selectOption("");
      }
    }
  });
});
