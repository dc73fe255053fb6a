// The page's main path in Firefox. Playwright drives only its own build of that, so Puppeteer does.

import { test as base, expect } from "@playwright/test";
import { mkdirSync } from "node:fs";
import { launch, type Page } from "puppeteer-core";
import { examples } from "../../xtask/scripts/examples";

/** Opens a fragment of the site in a fresh context. Any error in the page fails the test. */
type Visit = (fragment: string) => Promise<Page>;

const test = base.extend<{ visit: Visit }>({
  visit: async ({ baseURL }, use) => {
    const firefox = await launch({ browser: "firefox", executablePath: process.env.FIREFOX });
    const errors: string[] = [];
    await use(async (fragment) => {
      const page = await (await firefox.createBrowserContext()).newPage();
      page.setDefaultTimeout(90_000);
      page.on("pageerror", (error) => errors.push(String(error)));
      page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
      await page.setViewport({ width: 1280, height: 800 });
      await page.goto(`${baseURL}${fragment}`);
      await answered(page);
      return page;
    });
    await firefox.close();
    expect(errors).toEqual([]);
  },
});

const link = (problem: string) => `#q=${encodeURIComponent(problem)}`;

async function answered(page: Page): Promise<void> {
  await page.waitForFunction(
    () => document.querySelector("[data-state=answered]") && !document.querySelector("[aria-busy=true], [data-unfitted]"),
  );
}

const currentLine = (page: Page) =>
  page.$eval(".stepper .current > .math", (line) => line.getAttribute("data-text"));

async function retype(page: Page, field: number, text: string): Promise<void> {
  const area = (await page.$$(".editor textarea"))[field];
  await area.evaluate((area) => area.select());
  await area.type(text);
}

async function screenshot(page: Page, name: string): Promise<void> {
  mkdirSync("target/screenshots", { recursive: true });
  await page.screenshot({ path: `target/screenshots/firefox-${name}.png`, fullPage: true });
}

test("type a problem, choose another match, step to the end, and reopen the link", async ({ visit }) => {
  const page = await visit(link("use nat\nripple a toward a"));
  await retype(page, 0, "s(s(x)) + y = s(z)");
  await retype(page, 1, "s(x) + y = z");
  await expect.poll(() => currentLine(page).catch(() => "")).toBe("front(s(hole(s(x)))) + y = front(s(hole(z)))");

  await page.click(".card:not(.selected) button.card-title");
  await expect.poll(() => currentLine(page)).toBe("s(front(s(hole(x)))) + y = front(s(hole(z)))");
  await page.keyboard.press("ArrowRight");
  await expect.poll(() => currentLine(page)).toBe("front(s(hole(s(x)))) + y = front(s(hole(z)))");
  const before = page.url();
  await page.click("[data-move=last]");
  await page.waitForSelector(".stepper .ending");
  await page.waitForFunction((before) => location.href !== before, {}, before);

  const reopened = await visit(await page.evaluate(() => location.hash));
  expect(await currentLine(reopened)).toBe(await currentLine(page));
  expect(await reopened.$eval(".headline", (headline) => headline.textContent)).toMatch(/fertiliz/i);
  expect(await reopened.$$(".why .math[data-fit]:not(.display)"), "formulas out of line").toHaveLength(0);
  await screenshot(reopened, "reopened");
});

test("the first example of each group is typeset", async ({ visit }) => {
  await screenshot(await visit(""), "opening");
  const firsts = examples().filter(({ group }, index, all) => group !== all[index - 1]?.group);
  for (const { group, problem } of firsts) {
    const page = await visit(link(problem));
    expect(await page.$$(".answer .katex"), group).not.toHaveLength(0);
    expect(await page.$$(".math:not(:has(.katex))"), group).toHaveLength(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
    await screenshot(page, group);
    await page.close();
  }
});

test("a term nested 2,000 deep is answered", async ({ visit }) => {
  const deep = `${"s(".repeat(2000)}x${")".repeat(2000)}`;
  const page = await visit(link(`match f(${deep}) against ${deep}`));
  expect(await page.$eval(".headline", (headline) => headline.textContent)).toMatch(/\b(1|one)\b/i);
});
