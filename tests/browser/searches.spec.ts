// Searches drawn as graphs: ripples, plain rewriting and narrowing.

import type { Locator, Page } from "@playwright/test";
import { INEQUALITY } from "./problems";
import { currentLine, expect, expectAccessible, expectWellSet, move, open, screenshot, settled, stepper, test } from "./support";

const states = (scope: Page | Locator): Locator => scope.getByRole("treeitem");
const current = (scope: Page | Locator): Locator => scope.getByRole("treeitem", { selected: true });

async function openSearch(page: Page, problem: string): Promise<void> {
  await open(page, problem);
  await page.getByText("The search, drawn").click();
  await settled(page);
}

async function expectNoOverlap(graph: Locator): Promise<void> {
  const overlaps = (): Promise<number> =>
    graph.locator(".graph-node, .graph-edge text").evaluateAll((parts) => {
      const boxes = parts.map((part) => part.getBoundingClientRect());
      const meet = (a: DOMRect, b: DOMRect) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      return boxes.length < 2 ? NaN : boxes.filter((a, n) => boxes.slice(0, n).some((b) => meet(a, b))).length;
    });
  await expect.poll(overlaps).toBe(0);
}

const scale = (graph: Locator): Promise<number> =>
  graph.locator(".graph-picture").evaluate((picture) => new DOMMatrix(getComputedStyle(picture).transform).a);

const scrolled = (graph: Locator): Promise<number> => graph.locator(".graph-window").evaluate((it) => it.scrollTop);

test("the ripples are a graph that follows the stepper, and a click goes to a state @main", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await openSearch(page, INEQUALITY);
  await expect(page.locator(".graph-node.success").first()).toContainText("Fertilizes");
  await expectNoOverlap(page.locator(".graph"));
  await move(stepper(page), "next");
  const line = await currentLine(stepper(page)).getAttribute("data-text");
  await expect(current(page).locator(".math")).toHaveAttribute("data-text", line ?? "");
  await screenshot(page, "search-1366");

  const deadEnd = states(page).filter({ hasText: "Dead end" }).first();
  const text = (await deadEnd.locator(".math").getAttribute("data-text")) ?? "";
  await deadEnd.click();
  await expect(currentLine(stepper(page))).toHaveAttribute("data-text", text);
  await expect(current(page).locator(".math")).toHaveAttribute("data-text", text);
  await settled(page);
  await page.reload();
  await expect(current(page).locator(".math")).toHaveAttribute("data-text", text);
  await expectAccessible(page);
});

test("a screen reader and the keyboard get a tree that says where paths meet", async ({ page }) => {
  const rules = "rule f: f(s(X)) => s(f(X))\nrule g: g(s(X)) => s(g(X))";
  await openSearch(page, `${rules}\nripple p(f(s(a)), g(s(b))) toward p(f(a), g(b))`);
  await expect(states(page)).toHaveCount(4);
  await states(page).first().focus();
  for (const key of ["ArrowDown", "ArrowRight"]) await page.keyboard.press(key);
  const focused = page.locator(":focus");
  await expect(focused).toHaveAccessibleName(/^State 4, by g, from state 3 by f: .*wave-front.*Dead end/);
  await expect(focused).toHaveAttribute("aria-level", "3");
  await expect(stepper(page)).toHaveAttribute("data-step", "0");
  await page.keyboard.press("Enter");
  await expect(stepper(page)).toHaveAttribute("data-step", "2");
  for (const key of ["Home", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(states(page)).toHaveCount(1);
  await expect(focused).toHaveAttribute("aria-expanded", "false");
  for (const key of ["ArrowRight", "+"]) await page.keyboard.press(key);
  await expect(states(page)).toHaveCount(4);
  await expect.poll(() => scale(page.locator(".graph"))).toBeCloseTo(1.25);
});

test("plain rewriting is drawn beside rippling, and is dragged and zoomed", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await openSearch(page, `rule swap: A + B => B + A\nrule both: A * B => B * A\n${INEQUALITY}`);
  await page.getByRole("button", { name: "Draw plain rewriting beside it" }).click();
  const [rippling, plain] = [page.locator(".graph").first(), page.locator(".graph").nth(1)];
  await expect(plain.locator("figcaption")).toContainText("Plain rewriting");
  await screenshot(page, "searches-1366");
  expect((await plain.boundingBox())?.y).toBe((await rippling.boundingBox())?.y);
  await expect(plain.locator(".success").first()).toContainText("Reaches the given");
  await expectNoOverlap(plain);
  await expectAccessible(page);

  const before = await scale(plain);
  await plain.locator(".graph-window").hover({ position: { x: 9, y: 200 } });
  await page.keyboard.down("Control");
  for (let turn = 0; turn < 6; turn++) await page.mouse.wheel(0, -100);
  await page.keyboard.up("Control");
  await expect.poll(() => scale(plain)).toBeGreaterThan(2 * before);
  await plain.locator(".graph-window").evaluate((it) => it.scrollTo(0, 0));
  const { x, y } = (await plain.locator(".graph-window").boundingBox()) ?? { x: 0, y: 0 };
  await page.mouse.down();
  await page.mouse.move(x + 9, y + 150, { steps: 3 });
  await page.mouse.up();
  expect(await scrolled(plain)).toBeGreaterThan(40);
  await plain.getByRole("button", { name: "Fit the whole graph" }).click();
  const spare = () => plain.locator(".graph-window").evaluate((it) => it.scrollWidth - it.clientWidth + it.scrollHeight - it.clientHeight);
  await expect.poll(spare).toBe(0);
});

test("the narrowing tree gives reasons, and opens the branch to a node", async ({ page }) => {
  await page.setViewportSize({ width: 1366, height: 768 });
  await open(page, "use nat\nnarrow X * Y to 4");
  await expectNoOverlap(page.locator(".graph"));
  await states(page).filter({ hasText: "Dead end" }).first().click();
  await expect(page.locator(".graph ~ .stepper .ending")).toContainText("Dead end:");
  await expect(current(page)).toContainText("Dead end");
  await screenshot(page, "narrowing-1366");
  await expectAccessible(page);
});

test.describe("by touch", () => {
  test.use({ viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true });

  test("a large tree is unfolded, swiped and pinched", async ({ page, context }) => {
    await open(page, "use nat\nnarrow X * Y to 6");
    const [graph, before] = [page.locator(".graph"), await states(page).count()];
    await page.locator("[aria-expanded=false] > .graph-fold").first().tap();
    await expect.poll(() => states(page).count()).toBeGreaterThan(before);
    await screenshot(page, "narrowing-390");
    await expectWellSet(page);
    await expectAccessible(page);

    await graph.locator(".graph-window").evaluate((it) => (it.scrollTo(0, 0), it.scrollIntoView({ block: "center" })));
    const device = await context.newCDPSession(page);
    const gesture = async (fingers: (moved: number) => { x: number; y: number }[]): Promise<void> => {
      for (let moved = 0; moved <= 80; moved += 16) {
        const touchPoints = fingers(moved).map((point, id) => ({ ...point, id }));
        await device.send("Input.dispatchTouchEvent", { type: moved === 0 ? "touchStart" : "touchMove", touchPoints });
      }
      await device.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
    };
    const unpinched = await scale(graph);
    await gesture((moved) => [{ x: 160 - moved, y: 480 }, { x: 220 + moved, y: 480 }]);
    await expect.poll(() => scale(graph)).toBeGreaterThan(1.5 * unpinched);
    const unswiped = await scrolled(graph);
    await gesture((moved) => [{ x: 195, y: 520 - moved }]);
    await expect.poll(() => scrolled(graph)).toBeGreaterThan(unswiped + 30);
  });

  test("a tap on a state goes there", async ({ page }) => {
    await openSearch(page, INEQUALITY);
    await page.locator(".graph-node.success").first().tap();
    await expect(currentLine(stepper(page))).toHaveAttribute("data-text", "x < y * y");
    await screenshot(page, "search-390");
    await expectWellSet(page);
  });
});
