// Compiles what the page exports, and reads the result.

import { execFileSync } from "node:child_process";
import { mkdir, writeFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { expect, open } from "./support";

/** Exports are kept here, to be looked at. */
export const FOLDER = "target/exports";

export const run = (program: string, ...words: string[]): string =>
  execFileSync(program, words, { cwd: FOLDER, encoding: "utf8", timeout: 150_000 });

export async function openExport(page: Page, problem?: string): Promise<void> {
  await mkdir(FOLDER, { recursive: true });
  if (problem !== undefined) await open(page, problem);
  await page.getByRole("button", { name: "Export" }).click();
}

/** Gives the text of the PDF, with a form feed after each page. */
export async function compile(source: string, name: string): Promise<string> {
  await writeFile(`${FOLDER}/${name}.tex`, source);
  const log = run("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape", name);
  expect(log).not.toContain("Missing character");
  return run("pdftotext", `${name}.pdf`, "-");
}
