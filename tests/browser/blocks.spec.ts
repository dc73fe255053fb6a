// Every kind of block, drawn from a specimen answer.

import { EVERY_BLOCK, standIn } from "./specimen";
import { answer, currentLine, expect, expectAccessible, expectWellSet, open, screenshot, test } from "./support";

test.beforeEach(async ({ page }) => {
  await standIn(page, EVERY_BLOCK);
  await open(page, "prove p");
  await expect(answer(page)).toContainText("An answer.");
});

for (const width of [1280, 360]) {
  test(`every block is well set and accessible at ${width} px`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await screenshot(page, `blocks-${width}`);
    await expectWellSet(page);
    await expectAccessible(page);
  });
}

test("each control passes its choice to the engine", async ({ page }) => {
  await page.locator(".card").nth(1).locator(".math").click();
  await page.getByRole("slider", { name: "Size" }).fill("2");
  await page.getByLabel("Jump to").fill("17");
  await page.keyboard.press("Enter");
  await page.locator("[data-place='r.1']").click();
  await page.getByRole("button", { name: "Hide it" }).click();
  await expect(answer(page).locator(".note")).toHaveText(["card is 2", "hide is r.1", "jump is 17", "size is 3"]);
});

test("a statement is added to the problem, and a button opens another", async ({ page }) => {
  await page.getByLabel("Your lemma").fill("a = a");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Rules and declarations")).toHaveValue("lemma a = a");
  await expect(page.locator("[data-state=answered]")).toBeVisible();
  await page.getByRole("button", { name: "Another problem" }).click();
  await expect(page.getByLabel("Conjecture")).toHaveValue("q");
});

test("the link keeps what is unfolded", async ({ page }) => {
  await expect(page.getByText("Inside the fold.")).toHaveCount(0);
  await page.getByText("Folded", { exact: true }).click();
  await page.reload();
  await expect(page.getByText("Inside the fold.")).toBeVisible();
});

test("the arrows move the derivation that was last used", async ({ page }) => {
  const lines = currentLine(page.locator(".stepper"));
  await lines.nth(1).click();
  await page.keyboard.press("ArrowRight");
  await expect(lines.nth(1)).toHaveAttribute("data-text", "e");
  await expect(lines.nth(0)).toHaveAttribute("data-text", "a");
});

test("a clicker goes through one derivation after another, and then shows every other block", async ({ page }) => {
  await page.getByRole("button", { name: "Present" }).click();
  for (const [key, lines] of Object.entries({ PageDown: "abcde", PageUp: "dcba" })) {
    for (const line of lines) {
      await page.keyboard.press(key);
      await expect(currentLine(page.locator(".stepper"))).toHaveAttribute("data-text", line);
    }
  }
  for (const block of [".facts", "ul", "table", ".cards", ".plot", ".headline"]) {
    await expect(async () => {
      await page.keyboard.press("Shift+ArrowRight");
      await expect(page.locator(`.slide ${block}`)).toBeVisible({ timeout: 500 });
    }).toPass({ intervals: [0] });
  }
});
