// Clean boxes, and every example of the gallery fit to be shown.

import type { Page } from "@playwright/test";
import { gallery } from "./problems";
import { currentLine, expect, expectAccessible, expectWellSet, open, screenshot, settled, stepper, test } from "./support";

const SHAPES = {
  exponent: "ripple b^front(hole(i) + 1) toward b^i",
  fraction: "ripple front(hole(a/(b + 1))/2 + 1/c) toward a/(b + 1)",
  denominator: "ripple 1/front(s(hole(n))) toward 1/n",
  sum: "ripple front(hole(sum(i^2, i, 0, n)) + n^2) toward sum(i^2, i, 0, n)",
  bound: "ripple sum(i, i, 0, front(hole(n) + 1)) toward sum(i, i, 0, n)",
  nested: "ripple sum(front(a * hole(b^front(hole(i) + 1))), i, 0, n) toward sum(b^i, i, 0, n)",
  sink: "ripple f(front(s(hole(x))), sink(y)) toward f(x, Y)",
};

for (const [shape, problem] of Object.entries(SHAPES)) {
  test(`boxes are clean round ${shape}`, async ({ page }) => {
    await open(page, problem);
    const line = currentLine(stepper(page));
    await line.screenshot({ path: `target/screenshots/box-${shape}.png` });
    const boxes = await line.locator(".wave-front, .wave-hole, .wave-sink").evaluateAll((marks) =>
      marks.map((mark) => {
        const own = (part: string) => mark.querySelector(`:scope > * > * > * > ${part}`);
        const box = own(".wave-box")?.getBoundingClientRect() ?? new DOMRect();
        const strays = [...(own(".wave-contents")?.querySelectorAll("*") ?? [])].filter((part) => {
          const { left, right, top, bottom } = part.getBoundingClientRect();
          const isDrawn = part.matches(".wave-box, .frac-line");
          if (!isDrawn && (part.children.length > 0 || !/[^\s\u200b]/.test(part.textContent))) return false;
          // A letter's cell is taller than its ink, so only its middle half must be inside.
          const slack = isDrawn ? 0 : (bottom - top) / 4;
          const isAcross = left >= box.left - 0.5 && right <= box.right + 0.5;
          return !(isAcross && top + slack >= box.top - 0.5 && bottom - slack <= box.bottom + 0.5);
        });
        return strays.map((part) => part.outerHTML);
      }),
    );
    expect(boxes.length).toBeGreaterThanOrEqual(2);
    expect(boxes.flat()).toEqual([]);
  });
}

test("a front in an exponent keeps the exponent's size", async ({ page }) => {
  await open(page, SHAPES.exponent);
  const [base, exponent] = await currentLine(stepper(page))
    .locator(".mathnormal")
    .evaluateAll((letters) => letters.map((letter) => parseFloat(getComputedStyle(letter).fontSize)));
  expect(exponent / base).toBeCloseTo(0.7);
});

test("on a phone a long line breaks, and what cannot break scrolls by itself", async ({ page }) => {
  const long = Array.from({ length: 14 }, (_, n) => `a${n}`).join(" + ");
  await page.setViewportSize({ width: 360, height: 700 });
  await open(page, `ripple front(s(hole(x))) + ${long} toward x + ${long}`);
  await expect(currentLine(stepper(page))).toHaveAttribute("data-fit", "broken");
  await open(page, `ripple front(hole(x)/(${long})) toward x`);
  await expect(currentLine(stepper(page))).toHaveAttribute("data-fit", "scrolls");
  await expectWellSet(page);
  await expectAccessible(page);
});

/** Takes each derivation that is in sight to its middle line. */
async function goHalfway(page: Page): Promise<void> {
  for (const slider of await page.locator(".transport input:not(:is(.why, .ending) *)").all()) {
    await slider.fill(`${Math.ceil(Number(await slider.getAttribute("max")) / 2)}`);
  }
}

const KINDS = /^(match|ripple|prove|sum|solve|narrow|unify|generalize|patterns|compare)\b/m;

const examples = gallery();
for (const group of new Set(examples.map(({ group }) => group))) {
  const members = examples.filter((example) => example.group === group);

  test(`every example of ${group} is well set, wide and narrow`, async ({ page }) => {
    test.slow();
    for (const { title, problem } of members) {
      await test.step(title, async () => {
        await page.setViewportSize({ width: 1280, height: 800 });
        await open(page, problem);
        await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
        await goHalfway(page);
        await expectWellSet(page);
        await page.setViewportSize({ width: 360, height: 800 });
        await expectWellSet(page);
      });
    }
  });

  test(`each kind of question in ${group} is accessible: wide, narrow and presented`, async ({ page }) => {
    test.slow();
    const kind = (problem: string) => KINDS.exec(problem)?.[0] ?? "other";
    const firsts = new Map(members.toReversed().map(({ problem }) => [kind(problem), problem]));
    for (const [name, problem] of firsts) {
      await open(page, problem);
      await goHalfway(page);
      for (const width of [360, 1280]) {
        await page.setViewportSize({ width, height: 800 });
        await screenshot(page, `${group}-${name}-${width}`);
        await expectAccessible(page);
      }
      await page.getByRole("button", { name: "Present" }).click();
      await screenshot(page, `${group}-${name}-presented`, false);
      await expectWellSet(page);
      await expectAccessible(page);
      await page.getByRole("button", { name: "Leave" }).click();
      await settled(page);
    }
  });
}
