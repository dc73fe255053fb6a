// In a frame on another page.

import { deflateSync } from "node:zlib";
import { TWO_MATCHES } from "./problems";
import { expect, expectAccessible, expectWellSet, screenshot, test } from "./support";

const records = `q==${TWO_MATCHES.replaceAll("\n", "%0A")}\nv=embed=\n`;
const EMBEDDED = `#1.${deflateSync(records).toString("base64url")}`;

test("an embedded answer is live, and leaves its host's history alone", async ({ page, baseURL }) => {
  const body = `<link rel="icon" href="data:,"><iframe src="./${EMBEDDED}" width="700" height="600"></iframe>`;
  await page.route("**/host.html", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto("host.html");
  const [frame, entries] = [page.frameLocator("iframe"), await page.evaluate(() => history.length)];
  await frame.getByRole("button", { name: "Match 1" }).click();
  await expect(frame.locator(".headline")).toContainText(/blocked/i);
  await expect(frame.locator(".editor, .masthead")).toHaveCount(0);
  expect(await page.evaluate(() => history.length)).toBe(entries);

  const address = (await frame.getByRole("link", { name: "Open in Rippler" }).getAttribute("href")) ?? "";
  expect(address).toContain(baseURL);
  await page.goto(address);
  await expect(page.locator(".editor")).toBeVisible();
  await expect(page.locator(".card.selected")).toContainText("Match 1");
});

test("an embedded answer is well set and accessible", async ({ page }) => {
  await page.setViewportSize({ width: 640, height: 520 });
  await page.goto(`./${EMBEDDED}`);
  await screenshot(page, "embedded");
  await expectWellSet(page);
  await expectAccessible(page);
});
