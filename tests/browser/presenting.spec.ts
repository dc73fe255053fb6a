// In front of a class.

import type { Locator, Page } from "@playwright/test";
import jsQR from "jsqr";
import { INEQUALITY } from "./problems";
import { currentLine, example, expect, expectAccessible, expectWellSet, headline, open, screenshot, settled, stepper, test } from "./support";

const slide = (page: Page): Locator => page.locator(".slide");

async function present(page: Page, problem: string): Promise<void> {
  await open(page, problem);
  await page.getByRole("button", { name: "Present" }).click();
  await settled(page);
}

async function press(page: Page, ...keys: string[]): Promise<void> {
  for (const key of keys) await page.keyboard.press(key);
}

interface Screen {
  /** Its words, with each formula in the plain notation. */
  says: string;
  /** What is out of sight or cut through, but should not be. */
  faults: string[];
}

/** Reads the slide once its formulas are set. This runs in the page. */
async function read(): Promise<Screen> {
  do await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
  while (document.querySelector("[data-unfitted], .math:empty, [aria-busy=true]"));
  const all = (selector: string) => [...document.querySelectorAll(selector)];
  const words = (node: Node): string => {
    if (!(node instanceof Element)) return node.textContent ?? "";
    if (node.matches(".unseen, .stepper-bar")) return "";
    return node.getAttribute("data-text") ?? [...node.childNodes].map(words).join("");
  };
  const edges = (element?: Element | null) => element?.getBoundingClientRect() ?? new DOMRect();
  const [top, foot] = [edges(all(".lectern")[0]), edges(all(".clicker")[0])];
  const isHidden = (element: Element) => edges(element).top < top.bottom - 1 || edges(element).bottom > foot.top + 1;
  const isCut = (line: Element) => {
    const [own, room] = [edges(line), edges(line.closest(".earlier"))];
    return own.left < room.right - 1 && own.top < room.top - 1;
  };
  const faults = [
    ...all(".slide header, .slide .current, .slide .newest > .blocks > :not(.stepper)").filter(isHidden),
    ...all(".slide .earlier .line:not(.ahead)").filter(isCut),
  ].map(words);
  if (top.top < 0 || foot.bottom > innerHeight + 1) faults.push("the controls");
  return { says: all(".slide").map(words).join(), faults };
}

/** Presses the clicker to the end, and gives what each screen said. */
async function walk(page: Page, name: string, pictured: RegExp): Promise<string[]> {
  const presses = Number(await page.getByRole("slider", { name: "Place" }).getAttribute("max"));
  const screens = [];
  for (let place = 0; place <= presses; place++) {
    const { says, faults } = await page.evaluate(read);
    expect(faults, says).toEqual([]);
    if (pictured.test(says)) await screenshot(page, `talk-${name}-${place}`, false);
    screens.push(says);
    await press(page, "PageDown");
  }
  return screens;
}

/** Each phrase is first seen on a later screen than the one before it. */
function expectInOrder(screens: string[], phrases: string[]): void {
  const firsts = phrases.map((phrase) => screens.findIndex((screen) => screen.includes(phrase)));
  const ordered = phrases.filter((_, n) => (firsts[n] ?? -1) > (firsts[n - 1] ?? -1));
  expect(ordered).toEqual(phrases);
}

const PROOFS = {
  twice: {
    problem: "use list\nprove rev(rev(l)) = l",
    story: ["Prove", "induction on l", "Base case", "Step case", "weak fertilization", "Blocked at", "Why", "Lemma 1", "Base case K", "is proved", "Proved by"],
    pictured: /^Prove ?rev\(rev\(l\)\) = l$|Lemma calculation|Step case K.*weak fertilization.*reflexivity/,
  },
  accumulator: {
    problem: example("3-induction/11-accumulator"),
    story: ["Prove", "First attempt", "Step case", "goes no further", "no sink", "Lemma 1", "Lemma 2", "Lemma 3", "The critic puts"],
    pictured: /goes no further|Proved by|^(?!.*cancel).*Step case M(.*append-cons){3}/,
  },
  speculation: {
    problem: example("3-induction/08-speculation"),
    story: ["Prove", "Step case", "No wave-rule matches", "Middle-out", "even-s-s", "Filled in", "Lemma 1", "is proved", "Proved by"],
    pictured: /Lemma speculation/,
  },
};

for (const [width, height] of [[1024, 768], [1920, 1080]] as const) {
  test.describe(`at ${width} by ${height}`, () => {
    test.use({ viewport: { width, height }, contextOptions: { reducedMotion: "reduce" } });
    for (const [name, { problem, story, pictured }] of Object.entries(PROOFS)) {
      test(`the clicker tells a proof in the order of discovery: ${name}`, async ({ page }) => {
        await present(page, problem);
        const screens = await walk(page, `${name}-${width}`, pictured);
        expectInOrder(screens, story);
        expect(screens.filter((screen, place) => screen === screens[place - 1])).toEqual([]);
        if (width > 1024) return;
        for (const screen of screens.toReversed().slice(1)) {
          await press(page, "PageUp");
          expect((await page.evaluate(read)).says).toBe(screen);
        }
      });
    }
  });
}

test("a presentation fills the screen, and gives nothing away until it is asked for @main", async ({ page }) => {
  await present(page, INEQUALITY);
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  await expect(page.locator(".editor, .headline, .line")).toHaveCount(0);
  await press(page, "PageDown");
  await expect(page.locator(".line")).toHaveCount(1);
  const size = await currentLine(stepper(page)).evaluate((line) => parseFloat(getComputedStyle(line).fontSize));
  expect(size).toBeGreaterThanOrEqual(44);

  await press(page, "PageDown", "Space", "ArrowRight", "PageUp");
  await expect(stepper(page)).toHaveAttribute("data-step", "2");
  await screenshot(page, "presentation", false);
  await expectWellSet(page);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Show everything" }).click();
  await expect(headline(page)).toBeVisible();
  await expect(stepper(page)).toHaveAttribute("data-step", "2");
  await page.getByRole("button", { name: "Show everything" }).click();
  await press(page, "Shift+ArrowRight");
  await expect(headline(page)).toHaveCount(0);
  await press(page, "PageDown");
  await expect(headline(page)).toBeVisible();

  await press(page, "Escape");
  await expect(page.getByRole("button", { name: "Present" })).toBeFocused();
  await expect(stepper(page)).toHaveAttribute("data-step", "5");
  // A rehearsal leaves no trace.
  await press(page, "Enter", "PageDown");
  await expect(stepper(page)).toHaveAttribute("data-step", "0");
  await page.reload();
  await expect(slide(page).locator(".line")).toHaveCount(1);
});

test("the lecturer goes on by hand from the goal on the screen, and comes back to the same reveal", async ({ page }) => {
  await present(page, PROOFS.twice.problem);
  await press(page, "PageDown", "Shift+ArrowRight", "PageDown", "PageDown");
  await expect(currentLine(stepper(page))).toHaveAttribute("data-text", /^rev\(front\(hole\(rev/);
  const before = await page.evaluate(read);
  const line = (await currentLine(stepper(page)).getAttribute("data-text")) ?? "";
  await page.getByRole("button", { name: "Go on by hand" }).click();
  const goal = page.locator(".proof-board .picker > div > .math");
  await expect(goal).toHaveAttribute("data-text", line);
  await expect(page.locator("html")).toHaveAttribute("data-display", "presentation");
  await screenshot(page, "talk-by-hand", false);
  await press(page, "PageDown");
  await expect(goal).not.toHaveAttribute("data-text", line);
  await settled(page);
  await press(page, "PageUp");
  await expect(goal).toHaveAttribute("data-text", line);
  await page.getByRole("button", { name: "Back to the slides" }).click();
  await expect(slide(page)).toBeVisible();
  expect(await page.evaluate(read)).toEqual(before);
});

test("a sum shows no result before its working, and cuts no fraction", async ({ page }) => {
  await page.setViewportSize({ width: 1024, height: 768 });
  await present(page, example("4-series/01-perturbation"));
  const screens = [];
  while (!(await headline(page).isVisible())) {
    const { says, faults } = await page.evaluate(read);
    if (await stepper(page).isVisible()) expect(faults, says).toEqual([]);
    if (screens.length === 7) await screenshot(page, "talk-sum", false);
    screens.push(says);
    await press(page, "PageDown");
  }
  expectInOrder(screens, ["Sum", "perturbation equation", "Subproblem", "Solve for", "(a - 1)^2", "Proof plan"]);
  expect(screens.some((screen) => screen.includes("split the sum"))).toBe(true);
});

test("a lesson is slides, with its examples worked out and its exercises live", async ({ page }) => {
  await page.goto("./#lessons");
  await page.getByRole("link", { name: "Wave-rules and rippling" }).click();
  await page.getByRole("button", { name: "Present" }).click();
  await expect(slide(page)).toHaveText("Wave-rules and rippling");
  const reach = (selector: string) =>
    expect(async () => {
      await press(page, "PageDown");
      await page.evaluate(read);
      expect(await slide(page).locator(selector).count()).toBeGreaterThan(0);
    }).toPass({ intervals: [0] });
  await reach(".sheet");
  await press(page, "PageDown");
  await screenshot(page, "talk-lesson", false);
  await reach(".stepper");
  await expect(slide(page).locator(".line")).toHaveCount(1);
  await expect(slide(page).locator(".headline, .notice")).toHaveCount(0);
  await reach(".headline");
  await reach(".exercise");
  await screenshot(page, "talk-exercise", false);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Hint" }).click();
  await expect(slide(page).locator(".feedback")).not.toBeEmpty();
});

test("the QR code scans to the same step, outside the presentation", async ({ page }) => {
  await present(page, INEQUALITY);
  await press(page, "PageDown", "PageDown");
  await page.getByRole("button", { name: "QR code" }).click();
  await screenshot(page, "qr-code", false);
  await expectAccessible(page);
  const photograph = (await page.getByRole("img", { name: "QR code" }).screenshot()).toString("base64");
  const { pixels, width, height } = await page.evaluate(async (png) => {
    const image = Object.assign(new Image(), { src: `data:image/png;base64,${png}` });
    await image.decode();
    const { width, height } = image;
    const canvas = new OffscreenCanvas(width, height).getContext("2d");
    canvas?.drawImage(image, 0, 0);
    return { pixels: canvas?.getImageData(0, 0, width, height).data ?? [], width, height };
  }, photograph);
  const scanned = jsQR(new Uint8ClampedArray(pixels), width, height)?.data ?? "";
  expect(scanned).toBe(await page.getByRole("textbox", { name: "Link" }).inputValue());
  await page.goto(scanned);
  await settled(page);
  await expect(page.locator(".editor")).toBeVisible();
  await expect(stepper(page)).toHaveAttribute("data-step", "1");
});
