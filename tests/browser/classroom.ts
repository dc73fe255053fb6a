// Plays exercises as a student would.

import { readFile } from "node:fs/promises";
import { deflateSync } from "node:zlib";
import type { Locator, Page } from "@playwright/test";
import { expect, expectAccessible, expectWellSet, screenshot, settled } from "./support";

export const FENCE = "```";

/** Markup that would show, or break something, if any output took it for its own. */
export const MARKUP = String.raw`<img src=x onerror=alert(1)></title>]]> \input{none} 5%_&{~^"`;

/** Opens a worksheet by its link. */
export async function openSheet(page: Page, text: string): Promise<void> {
  const records = `s==sheet\nq==${text.replaceAll("%", "%25").replaceAll("\n", "%0A")}\n`;
  await page.goto(`./#1.${deflateSync(records).toString("base64url")}`);
  await settled(page);
}

/** Opens a sheet of one exercise: its kind, and then its problem. */
export async function openExercise(page: Page, kind: string, problem: string): Promise<Exercise> {
  await openSheet(page, `${FENCE}${kind}\n${problem}\n${FENCE}`);
  return new Exercise(page, 1);
}

export class Exercise {
  readonly card: Locator;
  readonly feedback: Locator;
  readonly board: Locator;

  constructor(
    private readonly page: Page,
    number: number,
  ) {
    this.card = page.getByRole("region", { name: new RegExp(`^Exercise ${number} `) });
    this.feedback = this.card.locator(".feedback");
    this.board = this.card.locator(".board");
  }

  /** The formula to be worked on. */
  get goal(): Locator {
    return this.board.locator(".picker > div > .math");
  }

  button(name: string): Locator {
    return this.card.getByRole("button", { name, exact: true });
  }

  async press(name: string): Promise<void> {
    await this.button(name).click();
    await settled(this.page);
  }

  /** Presses the button that shows this formula. */
  async choose(formula: string): Promise<void> {
    await this.card.locator(`button:has(> [data-text="${formula}"])`).click();
    await settled(this.page);
  }

  async box(part: string, front: string): Promise<void> {
    await this.board.getByRole("combobox").selectOption({ label: part });
    await this.choose(front);
  }

  async ripple(part: string, rule: string, reversed = false): Promise<void> {
    await this.board.getByRole("combobox").selectOption({ label: part });
    const buttons = this.board.getByRole("button", { name: new RegExp(`^${rule}:`) });
    await buttons.nth(reversed ? 1 : 0).click();
    await settled(this.page);
  }

  /** Takes the step by this rule that unblocks a front, or builds a witness. */
  async detour(rule: string): Promise<void> {
    await this.board.getByRole("button", { name: new RegExp(`^${rule}:`) }).last().click();
    await settled(this.page);
  }

  async enter(text: string): Promise<void> {
    await this.board.getByRole("textbox").fill(text);
    await this.board.getByRole("textbox").press("Enter");
    await settled(this.page);
  }

  async expectSolved(solved = true): Promise<void> {
    await expect(this.card.locator(".standing")).toHaveText(solved ? "Solved" : /^Not/);
  }
}

/** The name and the path of the file that a button saves. */
export async function saved(page: Page, button: string): Promise<{ name: string; path: string }> {
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: button, exact: true }).click();
  return { name: (await download).suggestedFilename(), path: await (await download).path() };
}

export async function savedText(page: Page, button: string): Promise<string> {
  return readFile((await saved(page, button)).path, "utf8");
}

export async function chooseFile(page: Page, button: string, path: string): Promise<void> {
  const chooser = page.waitForEvent("filechooser");
  await page.getByRole("button", { name: button, exact: true }).click();
  await (await chooser).setFiles(path);
}

/** Checks a view at a phone's width and at a laptop's, and saves its pictures. */
export async function expectPresentable(page: Page, name: string, fullPage = true): Promise<void> {
  for (const width of [360, 1280]) {
    await page.setViewportSize({ width, height: 800 });
    await expectWellSet(page);
    await screenshot(page, `${name}-${width}`, fullPage);
  }
  await expectAccessible(page);
}
