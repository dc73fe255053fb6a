// In front of a class.

import jsQR from "jsqr";
import { INEQUALITY } from "./problems";
import { currentLine, expect, expectAccessible, expectWellSet, headline, open, screenshot, settled, stepper, test } from "./support";

test.beforeEach(async ({ page }) => {
  await open(page, INEQUALITY);
  await page.getByRole("button", { name: "Present" }).click();
});

test("a presentation fills the screen, and gives nothing away until it is asked for @main", async ({ page }) => {
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  await expect(page.locator(".editor")).toHaveCount(0);
  await expect(headline(page)).toBeHidden();
  await expect(page.getByRole("button", { name: "Take W3" })).toHaveCount(0);
  await expect(page.locator(".line:not(.ahead)")).toHaveCount(1);
  const size = await currentLine(stepper(page)).evaluate((line) => parseFloat(getComputedStyle(line).fontSize));
  expect(size).toBeGreaterThanOrEqual(44);

  for (const key of ["PageDown", "Space", "ArrowRight", "PageUp"]) await page.keyboard.press(key);
  await expect(stepper(page)).toHaveAttribute("data-step", "2");
  await screenshot(page, "presentation", false);
  await expectWellSet(page);
  await expectAccessible(page);
  for (const key of ["PageDown", "PageDown", "PageDown"]) await page.keyboard.press(key);
  await expect(headline(page)).toBeVisible();
  await expect(currentLine(stepper(page))).toBeInViewport({ ratio: 1 });

  await page.keyboard.press("Escape");
  await expect(page.getByRole("button", { name: "Present" })).toBeFocused();
  await expect(stepper(page)).toHaveAttribute("data-step", "5");
});

test("the QR code scans to the same step, outside the presentation", async ({ page }) => {
  await page.keyboard.press("PageDown");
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
