// What leaves the page: LaTeX, pictures, handouts, embeds and files.

import { copyFile, readFile, writeFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { chooseFile, expectPresentable, MARKUP, saved, savedText } from "./classroom";
import { compile, FOLDER, openExport, run } from "./latex";
import { currentLine, expect, move, open, settled, stepper, test } from "./support";

const SINKS = `title Reversing
use list
rule shunt: (L ++ [H]) ++ M => L ++ (H :: M)
ripple qrev(h :: t, l) = rev(h :: t) ++ l toward qrev(t, L) = rev(t) ++ L`;

const TALL = `rule power: X^(Y + 1) => X * X^Y
ripple sum(sqrt(θ / 2) * b^(i + 1), i, 0, n) / c toward sum(b^i, i, 0, n)`;

const MARKED_UP = `title ${MARKUP}
note ${MARKUP} é α ≤ 中
rule a_b: f(s(X)) => s(f(X))
ripple f(s(é_1)) toward f(é_1)`;

const squeezed = (text: string): string => text.replace(/\s/g, "");

const compiled = async (page: Page, name: string): Promise<string> => compile(await savedText(page, "LaTeX"), name);

/** Whether three bytes are, near enough, this colour. */
const isColour = (pixel: ArrayLike<number>, colour: number[]): boolean =>
  colour.every((value, index) => Math.abs(value - (pixel[index] ?? 0)) < 3);

const OUTWARD_FILL = [255, 233, 209];

/** How many pixels of a picture, drawn with no page around it, have a front's colour, or ink's. */
async function pixels(page: Page, type: string, file: Buffer): Promise<[number, number]> {
  const blank = await page.context().newPage();
  const source = `data:${type};base64,${file.toString("base64")}`;
  const counts = await blank.evaluate(async (source) => {
    const image = Object.assign(new Image(), { src: source });
    await image.decode();
    const canvas = new OffscreenCanvas(image.width, image.height).getContext("2d");
    canvas?.drawImage(image, 0, 0);
    const data = canvas?.getImageData(0, 0, image.width, image.height).data ?? [];
    const counts: Record<string, number> = {};
    for (let at = 0; at < data.length; at += 4) {
      const colour = data.slice(at, at + 3).join();
      counts[colour] = (counts[colour] ?? 0) + 1;
    }
    return counts;
  }, source);
  await blank.close();
  const ink = Object.entries(counts).filter(([colour]) => parseInt(colour) < 100);
  return [counts[OUTWARD_FILL.join()] ?? 0, ink.reduce((sum, [, count]) => sum + count, 0)];
}

test("a derivation compiles with pdflatex, and keeps its boxes and its link", async ({ page }) => {
  await openExport(page, SINKS);
  await expectPresentable(page, "export", false);
  await page.getByLabel("With the reasons for each step").check();
  const text = await compiled(page, "sinks");
  for (const words of ["Reversing", "shunt", "Measure"]) expect(text).toContain(words);
  expect(run("pdfinfo", "-url", "sinks.pdf")).toContain(page.url());
  run("pdftoppm", "-r", "100", "-singlefile", "sinks.pdf", "sinks");
  const picture = await readFile(`${FOLDER}/sinks.ppm`);
  let filled = 0;
  for (let end = picture.length; end > 20; end -= 3) {
    filled += Number(isColour(picture.subarray(end - 3, end), OUTWARD_FILL));
  }
  expect(filled).toBeGreaterThan(2000);
});

for (const [name, problem] of Object.entries({
  tall: TALL,
  match: "match x + 1 < (A + 1) * (A + 1) against x < (y + 1) * (y + 1)",
  deep: `match ${"f(g(".repeat(60)}a${"))".repeat(60)} against ${"f(".repeat(60)}a${")".repeat(60)}`,
  prove: "use list\nprove rev(rev(L)) = L",
  sum: "sum i * a^i for i from 0 to n",
  solve: "solve 2 * sin(x)^2 = cos(x) + 1",
  narrow: "use nat\nnarrow X + Y to 2",
  unify: "unify f(X, g(Y)) with f(a, Z)",
  generalize: "generalize sin(x) + 1, cos(y) + 2 as algebra",
})) {
  test(`every format takes the answer to: ${name}`, async ({ page }) => {
    await openExport(page, problem);
    expect(await compiled(page, name)).toContain("Open this in Rippler");
    const { path } = await saved(page, "PNG");
    await copyFile(path, `${FOLDER}/${name}.png`);
    expect((await pixels(page, "image/png", await readFile(path)))[1]).toBeGreaterThan(1000);
  });
}

test("SVG and PNG stand alone, on white in either theme, with their link", async ({ page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await openExport(page, SINKS);
  for (const part of ["whole", "term"]) {
    const svg = await savedText(page, "SVG");
    expect(svg).toContain(`xlink:href="${page.url()}"`);
    expect(svg).not.toMatch(/<(text|foreignObject|style|script|image)|url\(/);
    expect(svg).toMatch(/<desc>[^<]*wave-front/);
    const png = await readFile((await saved(page, "PNG")).path);
    expect(png.includes(`Source\0${page.url()}`)).toBe(true);
    for (const [fronts, ink] of [
      await pixels(page, "image/svg+xml", Buffer.from(svg)),
      await pixels(page, "image/png", png),
    ]) {
      expect(Math.min(fronts, ink)).toBeGreaterThan(100);
    }
    await writeFile(`${FOLDER}/${part}.svg`, svg);
    await writeFile(`${FOLDER}/${part}.png`, png);
    await page.getByLabel("What to export").selectOption({ index: 1 });
    await page.getByLabel("To line").selectOption({ index: 0 });
  }
  expect(await compiled(page, "term")).not.toContain("shunt");
  await expect(page.locator("body > .paper")).toHaveCount(0);
});

/** Prints the handout to a PDF, as the browser's dialog would, and gives its text. */
async function printed(page: Page, name: string): Promise<string> {
  await page.evaluate(() => (window.print = () => undefined));
  await page.getByRole("button", { name: "Print", exact: true }).click();
  await expect(page.getByRole("dialog").getByText("Done.")).toBeVisible();
  await expect(page.locator(".handout .qr")).toBeAttached();
  await expect(page.locator(".handout img")).toHaveCount(0);
  await page.pdf({ path: `${FOLDER}/${name}.pdf` });
  await expect(page.locator("body > .paper")).toHaveCount(0);
  return run("pdftotext", `${name}.pdf`, "-");
}

test("the handout holds every line and the link, and nothing of the page", async ({ page }) => {
  await openExport(page, SINKS);
  const text = await printed(page, "handout");
  for (const words of ["Reversing", "qrev-cons", "shunt"]) expect(text).toContain(words);
  expect(text).not.toContain("What to export");
  expect(text).toContain("qrev(");
  expect(squeezed(text).replaceAll("-", "")).toContain(page.url().replaceAll("-", ""));
});

test("the embed code shows the same step in another page", async ({ page }) => {
  await open(page, SINKS);
  await move(stepper(page), "next");
  await settled(page);
  const line = (await currentLine(stepper(page)).getAttribute("data-text")) ?? "";
  await openExport(page);
  const code = await page.getByLabel("To embed the live answer").inputValue();
  const host = new URL("host.html", page.url()).href;
  await page.route(host, (route) => route.fulfill({ contentType: "text/html", body: code }));
  await page.goto(host);
  const frame = page.frameLocator("iframe");
  await expect(frame.locator(".current > .math")).toHaveAttribute("data-text", line);
  await expect(frame.getByRole("link", { name: "Open in Rippler" })).toBeVisible();
});

test("a saved problem opens again, with one permalink however often it is saved", async ({ page }) => {
  await openExport(page, SINKS);
  const { name, path } = await saved(page, "Save .rip");
  const file = await readFile(path, "utf8");
  expect([name, file]).toEqual(["reversing.rip", `# Permalink: ${page.url()}\n${SINKS}\n`]);
  await open(page, "match s(a) against a");
  await chooseFile(page, "Open", path);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Reversing");
  await openExport(page);
  expect((await savedText(page, "Save .rip")).split("Permalink")).toHaveLength(2);
});

test("markup in a title, a note or a name stays text in every export", async ({ page }) => {
  await openExport(page, MARKED_UP);
  const typeset = squeezed(await compiled(page, "markup"));
  expect(typeset).toContain(squeezed(String.raw`<img src=x onerror=alert(1)></title>]]> \input{none} 5%`));
  expect(squeezed(await printed(page, "markup-handout"))).toContain(squeezed(MARKUP));

  const svg = await savedText(page, "SVG");
  const code = await page.getByLabel("To embed the live answer").inputValue();
  const read = await page.evaluate(
    ([svg = "", code = ""]) => {
      const drawing = new DOMParser().parseFromString(svg, "image/svg+xml");
      const host = new DOMParser().parseFromString(code, "text/html").body;
      return {
        faults: drawing.querySelectorAll("parsererror, img").length,
        title: drawing.querySelector("title")?.textContent,
        frames: [...host.querySelectorAll("*")].map((frame) => frame.getAttribute("title")),
      };
    },
    [svg, code],
  );
  expect(read).toEqual({ faults: 0, title: MARKUP, frames: [`Rippler: ${MARKUP}`] });
  const { name, path } = await saved(page, "PNG");
  expect(name).toMatch(/^[a-z0-9-]+\.png$/);
  await copyFile(path, `${FOLDER}/markup.png`);
  expect(await savedText(page, "Save .rip")).toContain(MARKED_UP);
});
