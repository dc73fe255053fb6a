// The teacher's worksheets: keeping, arranging and handing them out.

import { createHash } from "node:crypto";
import type { Page } from "@playwright/test";
import { expectPresentable, FENCE, openSheet } from "./classroom";
import { expect, headline, open, scanned, settled, test } from "./support";

const editor = (page: Page) => page.getByRole("textbox", { name: "Worksheet text" });
const shelf = (page: Page) => page.locator(".shelf .worksheet > :first-child");

const MINE = `# Mine

${FENCE}answer
title First
unify f(X) with f(a)
${FENCE}

${FENCE}theory
use nat
${FENCE}

${FENCE}ripple
title Second
ripple s(x) + y toward x + y
${FENCE}
`;

/** Opens the desk on a worksheet that the first release stored. */
async function openDesk(page: Page): Promise<void> {
  await open(page);
  await page.evaluate((text) => localStorage.setItem("rippler.1.worksheet", text), MINE);
  await page.getByRole("button", { name: "Teachers" }).click();
  await expect(editor(page)).toHaveValue(MINE);
}

test("a copy, a new worksheet and a stale tab overwrite nothing", async ({ page, context }) => {
  await openDesk(page);
  const stale = await context.newPage();
  await stale.goto(page.url());
  await page.getByRole("link", { name: "Open it as a student" }).click();
  await page.getByRole("link", { name: "Edit a copy" }).click();
  await editor(page).fill(MINE.replace("Mine", "Copy"));
  await editor(page).pressSequentially("Notes");
  await page.getByRole("button", { name: "New worksheet" }).click();
  await editor(page).pressSequentially("x");
  await page.reload();
  await expect(shelf(page)).toHaveText(["Homework 1", "Copy", "Mine"]);

  await page.getByRole("button", { name: /^Mine/ }).click();
  await expect(editor(page)).toHaveValue(MINE);
  await editor(page).fill(MINE.replace("Mine", "Revised"));
  await editor(stale).fill(MINE.replace("Mine", "Stale"));
  await expect(shelf(stale)).toHaveText(["Stale", "Homework 1", "Copy", "Revised"]);

  await page.getByRole("button", { name: "Delete Copy" }).click();
  await expect(shelf(page)).toContainText(["Copy"]);
  page.once("dialog", (dialog) => void dialog.accept());
  await page.getByRole("button", { name: "Delete Copy" }).click();
  await expect(shelf(page)).toHaveText(["Stale", "Homework 1", "Revised"]);
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });

  test("problems are moved with their theories, removed and put back", async ({ page }) => {
    await openDesk(page);
    const titles = page.locator(".sheet-preview .exercise h2");
    await page.getByRole("button", { name: "Move up: Second" }).tap();
    await expect(titles).toHaveText([/Second$/, /First$/]);
    await expect(editor(page)).toHaveValue(/use nat[^]*Second[^]*```theory\n```[^]*First/);
    await expect(page.getByRole("button", { name: "Move up: Second" })).toBeFocused();
    await page.getByRole("button", { name: "Move down: Second" }).tap();
    await expect(editor(page)).toHaveValue(MINE);
    await page.getByRole("button", { name: "Remove: First" }).tap();
    await expect(titles).toHaveText([/Second$/]);
    await page.locator(".order").getByRole("button", { name: "Undo" }).tap();
    await expect(editor(page)).toHaveValue(MINE);
    await expect(shelf(page)).toHaveText(["Mine"]);
    await expectPresentable(page, "library");
  });

  test("a problem is added from the explorer, without its note and without leaving", async ({ page }) => {
    await open(page, "note The answer is f(a).\nunify f(X) with f(a)");
    await page.evaluate((text) => localStorage.setItem("rippler.1.worksheet", text), MINE);
    await page.getByText("Practise this, or set it as an exercise").tap();
    const add = page.getByRole("button", { name: "Add to a worksheet: Answer" });
    await add.tap();
    await expect(page.locator(".added")).toContainText("Added to “Mine” as problem 3.");
    await page.getByRole("combobox", { name: "Add to" }).selectOption("A new worksheet");
    await add.tap();
    await expect(page.locator(".added")).toContainText("Added to “Worksheet 1” as problem 1.");
    await expect(headline(page)).toBeVisible();
    await expectPresentable(page, "added");
    await page.getByRole("link", { name: "Open the worksheet" }).tap();
    await expect(editor(page)).toHaveValue(`# Worksheet 1\n\n${FENCE}answer\nunify f(X) with f(a)\n${FENCE}\n`);
  });
});

test("the QR code, and Share, give the class's link; one too long says so", async ({ page }) => {
  await openDesk(page);
  const link = await page.getByLabel("Link for the class").inputValue();
  for (const button of ["QR code", "Share"]) {
    await page.getByRole("button", { name: button }).click();
    expect(await scanned(page.getByRole("img", { name: "QR code of the link" }))).toBe(link);
    await page.keyboard.press("Escape");
  }
  const noise = (lines: number): string =>
    Array.from({ length: lines }, (_, line) => createHash("sha256").update(`${line}`).digest("hex")).join("\n");
  await editor(page).fill(MINE + noise(35));
  await expect(page.locator(".desk .warning")).toContainText("may not scan");
  await editor(page).fill(MINE + noise(80));
  await expect(page.locator(".desk .warning")).toContainText("too long for a QR code");
  await page.getByRole("button", { name: "QR code" }).click();
  await expect(page.getByRole("dialog")).toContainText("too long for a QR code");
  await expect(page.locator(".qr")).toHaveCount(0);
});

test("with storage full, worksheets last the visit and the teacher is told", async ({ page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await open(page);
  await page.getByRole("button", { name: "Teachers" }).click();
  await editor(page).fill(MINE);
  await expect(page.getByRole("alert")).toContainText("not keeping your worksheets");
  await page.getByRole("button", { name: "Lessons" }).click();
  await page.getByRole("button", { name: "Teachers" }).click();
  await expect(editor(page)).toHaveValue(MINE);
});

test("the buttons that mend a problem work in a sheet's example", async ({ page }) => {
  const examples = ["use nat\nripple x + y toward s(x) + y", "solve x^2 + kx + 4 = 0"];
  await openSheet(page, examples.map((problem) => `${FENCE}example\n${problem}\n${FENCE}`).join("\n"));
  const [swapped, misread] = await page.getByRole("group", { name: "Live example" }).all();
  await swapped.getByRole("button", { name: /^Swap/ }).click();
  await expect(swapped.locator("> .success")).toBeVisible();
  await swapped.locator("[data-move=next]").first().click();
  await expect(swapped.locator(".stepper").first()).toHaveAttribute("data-step", "1");
  await swapped.getByRole("button", { name: "Put it back" }).click();
  await expect(swapped.getByRole("button", { name: /^Swap/ })).toBeVisible();
  await misread.getByRole("button", { name: "Read it as k*x" }).click();
  await settled(page);
  await expect(misread.locator(".warnings")).toHaveCount(0);
  await misread.getByRole("link", { name: "Open in the explorer" }).click();
  await expect(page.locator("#field-0")).toHaveValue("x^2 + k*x + 4 = 0");
});
