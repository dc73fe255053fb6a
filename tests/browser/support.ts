// What the browser specs share. Import `test` from here: it fails on any error in the page.

import { readFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import jsQR from "jsqr";

export { expect };

export const test = base.extend<{ tolerated: RegExp | null }>({
  /** Errors that a spec provokes on purpose. */
  tolerated: [null, { option: true }],
  page: async ({ page, tolerated }, use) => {
    const errors: string[] = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => {
      if (message.type() === "error") errors.push(message.text());
    });
    await use(page);
    expect(errors.filter((error) => !tolerated?.test(error))).toEqual([]);
  },
});

/** A problem of the gallery, by its group and name. */
export const example = (name: string): string => readFileSync(`static/examples/${name}.rip`, "utf8");

/** Opens a problem, or the first example, and waits for the outcome. */
export async function open(page: Page, problem?: string): Promise<void> {
  await page.goto(problem === undefined ? "./" : `./#q=${encodeURIComponent(problem)}`);
  await settled(page);
}

/** Waits until the engine has replied and every formula has been set. */
export async function settled(page: Page): Promise<void> {
  await frame(page);
  await expect(page.locator("main > *").first()).toBeAttached();
  const unfinished = ".loading, [data-state=busy], [aria-busy=true], [data-unfitted], .math:empty";
  await expect(page.locator(unfinished)).toHaveCount(0, { timeout: 120_000 });
  await page.evaluate(() => document.fonts.ready);
  await frame(page);
}

async function frame(page: Page): Promise<void> {
  await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
}

export const answer = (page: Page): Locator => page.getByRole("region", { name: "Answer" });

export const headline = (page: Page): Locator => page.locator(".headline");

/** The first derivation within a part of the page. */
export const stepper = (scope: Page | Locator): Locator => scope.locator(".stepper").first();

/** A derivation's current formula. Its `data-text` is the plain notation, as on every `.math`. */
export const currentLine = (derivation: Locator): Locator =>
  derivation.locator("> .stage > .current > .math");

export async function move(
  derivation: Locator,
  to: "first" | "previous" | "play" | "next" | "last",
): Promise<void> {
  await derivation.locator(`> .stepper-bar [data-move=${to}]`).click();
}

/** Steps to the end, and gives the name of each step. */
export async function stepThrough(derivation: Locator): Promise<string[]> {
  const names: string[] = [];
  const last = Number(await derivation.getAttribute("data-last"));
  for (let step = 1; step <= last; step++) {
    await move(derivation, "next");
    await expect(derivation).toHaveAttribute("data-step", `${step}`);
    names.push((await derivation.locator("> .stage > .current > .by").textContent()) ?? "");
  }
  return names;
}

/** Fails on any violation of WCAG 2.2 AA, in either theme. */
export async function expectAccessible(page: Page): Promise<void> {
  for (const colorScheme of ["dark", "light"] as const) {
    await page.emulateMedia({ colorScheme });
    await settled(page);
    const { violations } = await new AxeBuilder({ page })
      // These spare it a second window, and a description of each of the many elements that pass.
      .setLegacyMode()
      .options({ resultTypes: ["violations"] })
      .withTags(["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"])
      .analyze();
    const found = violations.flatMap(({ id, nodes }) =>
      nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 200)} ${failureSummary}`),
    );
    expect(found, `in the ${colorScheme} theme`).toEqual([]);
  }
}

/** Fails if the page scrolls sideways, or a formula could not be typeset. */
export async function expectWellSet(page: Page): Promise<void> {
  await settled(page);
  const excess = (): number => document.documentElement.scrollWidth - innerWidth;
  expect(await page.evaluate(excess), "how far the page scrolls sideways").toBeLessThanOrEqual(0);
  // Faulty markup can also leave a formula inside its own hidden MathML.
  await expect(page.locator(".math:not(:has(> .katex > .katex-html))")).toHaveCount(0);
}

/** Saves `target/screenshots/NAME.png`, to be looked at. */
export async function screenshot(page: Page, name: string, fullPage = true): Promise<void> {
  await settled(page);
  await page.screenshot({ path: `target/screenshots/${name}.png`, fullPage, animations: "disabled" });
}

/** What a camera reads in a QR code. */
export async function scanned(code: Locator): Promise<string> {
  const photograph = [...(await code.screenshot())];
  const { pixels, width, height } = await code.page().evaluate(async (bytes) => {
    const image = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const { width, height } = image;
    const canvas = new OffscreenCanvas(width, height).getContext("2d");
    canvas?.drawImage(image, 0, 0);
    return { pixels: canvas?.getImageData(0, 0, width, height).data ?? [], width, height };
  }, photograph);
  return jsQR(new Uint8ClampedArray(pixels), width, height)?.data ?? "";
}
