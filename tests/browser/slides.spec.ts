// Parts of an answer for a lecturer's own slides, and whole talks as beamer frames.

import { copyFile, readFile, writeFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { saved, savedText } from "./classroom";
import { compile, FOLDER, openExport, run } from "./latex";
import { INEQUALITY } from "./problems";
import { expect, expectAccessible, open, screenshot, test } from "./support";

test.use({ permissions: ["clipboard-read", "clipboard-write"] });

const TWICE = "title Reversing twice\nuse list\nprove rev(rev(L)) = L";

async function choose(page: Page, part: RegExp): Promise<void> {
  const menu = page.getByLabel("What to export");
  const labels = await menu.locator("option").allTextContents();
  await menu.selectOption({ index: labels.findIndex((label) => part.test(label)) });
}

async function copied(page: Page, button: string): Promise<string> {
  await page.evaluate(() => navigator.clipboard.writeText(""));
  await page.getByRole("button", { name: button, exact: true }).click();
  const read = () => page.evaluate(() => navigator.clipboard.readText());
  await expect.poll(read).not.toBe("");
  return read();
}

test("a proof compiles as beamer frames, one reveal to an overlay", async ({ page }) => {
  await open(page, TWICE);
  await page.getByRole("button", { name: "Present" }).click();
  const presses = Number(await page.getByRole("slider", { name: "Place" }).getAttribute("max"));
  await page.getByRole("button", { name: "Leave" }).click();
  await openExport(page);
  await page.getByLabel("With the reasons for each step").check();
  const pages = (await compile(await savedText(page, "Beamer"), "talk")).split("\f").slice(0, -1);
  expect(pages).toHaveLength(presses + 1);
  const phrases = ["Reversing twice", "Base case", "Step case", "weak fertilization", "Blocked", "Lemma 1", "is proved", "Proved by"];
  const firsts = phrases.map((phrase) => pages.findIndex((text) => text.includes(phrase)));
  expect(phrases.filter((_, n) => (firsts[n] ?? -1) > (firsts[n - 1] ?? -1))).toEqual(phrases);
  expect(run("pdfinfo", "-url", "talk.pdf")).toContain(page.url());
});

test("a range of lines is previewed, and copied into a dark deck of one's own", async ({ page }) => {
  await openExport(page, INEQUALITY);
  await choose(page, /^Derivation/);
  await page.getByLabel("To line").selectOption({ index: 0 });
  await page.getByLabel("From line").selectOption({ index: 1 });
  await expect(page.getByLabel("To line")).toHaveValue("1");
  await page.getByLabel("To line").selectOption({ index: 3 });
  await expect(page.getByRole("img", { name: "Preview" }).locator(".paper-by")).toHaveText(["W4", "W1", "W3"]);
  await screenshot(page, "export-range", false);
  await expectAccessible(page);

  const deck = String.raw`\documentclass{beamer}\usecolortheme{albatross}
    ${await copied(page, "Copy the packages and definitions")}
    \begin{document}
    \begin{frame}{Mine}
    ${await copied(page, "Copy LaTeX")}
    \end{frame}
    ${await copied(page, "Copy Beamer")}
    \end{document}`;
  const rules = (await compile(deck, "dark")).split("\f").slice(0, -1).map((text) => text.match(/W\d/g)?.join());
  expect(rules).toEqual(["W4,W1,W3", "W4", "W4,W1", "W4,W1,W3"]);
  expect(run("pdfinfo", "-url", "dark.pdf")).toContain(page.url());
  // The theme has nothing black, so what is black is the ink in the boxes.
  run("pdftoppm", "-r", "300", "-singlefile", "dark.pdf", "dark");
  const picture = await readFile(`${FOLDER}/dark.ppm`);
  let black = 0;
  for (let end = picture.length; end > 20; end -= 3) black += Number(picture.readUIntBE(end - 3, 3) === 0);
  expect(black).toBeGreaterThan(500);

  expect(await copied(page, "Copy SVG")).toMatch(/^<svg/);
  await page.getByRole("button", { name: "Copy PNG" }).click();
  const types = () => page.evaluate(async () => (await navigator.clipboard.read())[0]?.types);
  await expect.poll(types).toEqual(["image/png"]);
});

test("one derivation of a proof is exported without the rest", async ({ page }) => {
  await openExport(page, TWICE);
  await choose(page, /^Step case K/);
  const text = await compile(await savedText(page, "LaTeX"), "one-case");
  expect(text).toContain("append-cons");
  expect(text).not.toMatch(/rev-nil|Lemma/);
});

for (const [name, ready, label] of [
  ["tree", (page: Page) => choose(page, /^Derivation/).then(() => page.getByLabel("As trees").check()), "By W4"],
  ["graph", (page: Page) => choose(page, /^Graph/), "W4"],
] as const) {
  test(`a ${name} is exported as a drawing and as TikZ`, async ({ page }) => {
    await openExport(page, INEQUALITY);
    await ready(page);
    await expect(page.getByRole("img", { name: "Preview" })).toContainText(label);
    await screenshot(page, `export-${name}`, false);
    const svg = await savedText(page, "SVG");
    expect(svg.match(/<polyline/g)?.length).toBeGreaterThan(10);
    expect(svg).not.toMatch(/<(foreignObject|style|script|image)|var\(/);
    await copyFile((await saved(page, "PNG")).path, `${FOLDER}/${name}.png`);
    expect(await compile(await savedText(page, "LaTeX"), name)).toContain(label);
    expect(await compile(await savedText(page, "Beamer"), `${name}-frames`)).toContain("Open this in Rippler");
  });
}

test("the letters of Europe's Latin alphabets print as themselves", async ({ page }) => {
  const letters = (from: number, to: number) => Array.from({ length: to - from + 1 }, (_, n) => String.fromCodePoint(from + n));
  const all = [...letters(0xc0, 0x17e), ...letters(0x1cd, 0x1d4), ...letters(0x218, 0x21b)];
  await openExport(page, `note ${all.join(" ")} „«‹£€©›»‚\nmatch s(a) against a`);
  const text = await compile(await savedText(page, "LaTeX"), "letters");
  const missing = [...text.matchAll(/U\+(\w{4})/g)].map(([, code = ""]) => String.fromCodePoint(parseInt(code, 16)));
  expect(missing.join("")).toBe("ĦħĸĿŀŉŦŧ");
});

test("the bar of a root ends where it should, with no help from clipping", async ({ page }) => {
  await openExport(page, "solve a*x^2 + b*x + c = sqrt(2) for x");
  const svg = await savedText(page, "SVG");
  await writeFile(`${FOLDER}/roots.svg`, svg);
  const blank = await page.context().newPage();
  await blank.setContent(svg);
  const shortfalls = await blank.locator("svg svg[preserveAspectRatio*=slice]").evaluateAll((roots: SVGSVGElement[]) =>
    roots.map((root) => {
      const bar = (root.firstElementChild as SVGPathElement).getBBox();
      return root.width.baseVal.value - ((bar.x + bar.width) * root.height.baseVal.value) / root.viewBox.baseVal.height;
    }),
  );
  expect(shortfalls.length).toBeGreaterThan(3);
  expect(Math.max(...shortfalls.map(Math.abs))).toBeLessThan(1);
});
