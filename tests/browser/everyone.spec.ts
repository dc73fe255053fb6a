// By keyboard, by screen reader, in either theme and on a phone.

import type { Locator, Page } from "@playwright/test";
import { INEQUALITY, TWO_MATCHES } from "./problems";
import { expect, expectAccessible, expectWellSet, headline, move, open, screenshot, stepper, test } from "./support";

async function tabTo(page: Page, target: Locator): Promise<void> {
  for (let presses = 0; presses < 80; presses++) {
    await page.keyboard.press("Tab");
    if (await target.evaluate((element) => element === document.activeElement)) break;
  }
  await expect(target).toBeFocused();
  await expect(target).toHaveCSS("outline-style", "solid");
}

test("the keyboard alone edits, chooses, steps and looks a word up", async ({ page }) => {
  await open(page, TWO_MATCHES);
  await tabTo(page, page.getByLabel("Goal"));
  await page.keyboard.press("Control+A");
  await page.keyboard.type("p(f(a, g(g(a))))");
  await expect(headline(page)).toContainText("3 ripples");
  await tabTo(page, page.getByRole("button", { name: "Match 1" }));
  await page.keyboard.press("Enter");
  await expect(headline(page)).toContainText(/blocked/i);
  await tabTo(page, page.getByRole("button", { name: "Match 2" }));
  await page.keyboard.press("Space");
  await expect(headline(page)).toContainText("fertilization");
  await page.keyboard.press("ArrowRight");
  await expect(stepper(page)).toHaveAttribute("data-step", "1");

  const word = page.getByRole("button", { name: "Measure" });
  await tabTo(page, word);
  await page.keyboard.press("Enter");
  const note = page.getByRole("dialog", { name: "Measure" });
  await expect(note.getByRole("button", { name: "Close" })).toBeFocused();
  await expect(note).toBeInViewport({ ratio: 1 });
  await page.keyboard.press("Escape");
  await expect(word).toBeFocused();
});

test("the focus is not lost when its control goes away", async ({ page }) => {
  await open(page, INEQUALITY);
  await page.getByRole("button", { name: "Take W3" }).press("Enter");
  await expect(stepper(page).locator(".current > .by")).toHaveText("W3");
  await expect(stepper(page).and(page.locator(":focus-within"))).toHaveCount(1);
});

test("the shortcuts are listed, and work", async ({ page }) => {
  await open(page, INEQUALITY);
  for (const [key, title] of [["Alt+K", "Help"], ["Alt+G", "Examples"], ["Alt+S", "Share"]]) {
    await page.keyboard.press(key);
    await expect(page.getByRole("dialog", { name: title })).toBeVisible();
    if (title === "Help") await expect(page.getByRole("dialog")).toContainText("Next and previous line");
    await page.keyboard.press("Escape");
    await expect(page.locator("dialog")).toHaveCount(0);
  }
  await page.keyboard.press("Alt+T");
  await expect(page.locator(".tree")).toBeVisible();
  await page.keyboard.press("Alt+P");
  await expect(page.getByRole("button", { name: "Pause" })).toBeVisible();
});

test("a screen reader hears each line with its fronts and holes", async ({ page }) => {
  await open(page, INEQUALITY);
  await move(stepper(page), "next");
  await expect(stepper(page).locator("> [aria-live]")).toHaveText(/^Line 2 of 6, by W4: .*front.*hole/);
  await expect(stepper(page).locator(".current").getByRole("math").first()).toHaveAccessibleName(/front.*hole/);
});

test("the theme follows the system until it is chosen, and then is kept", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await open(page, INEQUALITY);
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(23, 24, 27)");
  await page.getByRole("button", { name: "Dark theme", pressed: true }).click();
  await page.reload();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(255, 254, 251)");
});

for (const width of [1280, 360]) {
  test(`the first visit, the editor and every dialog are accessible at ${width} px`, async ({ page }) => {
    const check = async (name: string): Promise<void> => {
      await screenshot(page, `${name}-${width}`, false);
      await expectWellSet(page);
      await expectAccessible(page);
    };
    const press = (name: string) => page.getByRole("button", { name, exact: true }).last().click();
    await page.setViewportSize({ width, height: 800 });
    await open(page);
    await check("opening");
    await press("Tree");
    if (width === 360) await press("Edit the problem");
    await page.getByText("1 wave-rule").first().click();
    await page.getByLabel("Goal").fill("s(y) + ");
    await check("editor");
    await press("Text");
    await check("text");
    for (const dialog of ["Examples", "Share"]) {
      await press(dialog);
      await expect(page.getByText("Loading the examples")).toHaveCount(0);
      await check(dialog.toLowerCase());
      await press("Close");
    }
    await press("Help");
    for (const chapter of ["Rippling", "Notation", "Glossary", "Keys"]) {
      await press(chapter);
      await check(chapter.toLowerCase());
    }
  });
}
