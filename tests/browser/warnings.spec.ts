// A doubtful reading is said above the headline, and one click applies the other.

import { expect, expectAccessible, headline, open, settled, test } from "./support";

for (const [name, width] of [["wide", 1280], ["narrow", 390]] as const) {
  test(`a warning stands above the headline and mends the text, ${name}`, async ({ page }) => {
    await page.setViewportSize({ width, height: 800 });
    await open(page, "assume a > 0\nsolve x^2 + kx + 4 = 0");
    const warnings = page.getByRole("list", { name: "Warnings" }).getByRole("listitem");
    await expect(warnings).toHaveText([/kx is read as one name/, /assume a > 0 is ignored/]);
    const [last, below] = [await warnings.last().boundingBox(), await headline(page).boundingBox()];
    expect(last!.y + last!.height).toBeLessThanOrEqual(below!.y);
    expect(last!.x + last!.width).toBeLessThanOrEqual(width);
    await expectAccessible(page);
    await page.screenshot({ path: test.info().outputPath(`warnings-${name}.png`) });

    await page.getByRole("button", { name: "Read it as k*x" }).click();
    await expect(warnings).toHaveCount(1);
    await settled(page);
    await expect(page.locator("#field-0")).toHaveValue("x^2 + k*x + 4 = 0");
    await page.getByRole("button", { name: "Remove it" }).click();
    await expect(warnings).toHaveCount(0);

    await page.goBack();
    await expect(warnings).toHaveCount(1);
  });
}

test("a mend finds its place after wide characters, and quoted text stays text", async ({ page }) => {
  await open(page, "note θ² → ∞\nrule <b>: s(a) + b => s(a + b)\nripple s(x) + y toward x + y");
  const warning = page.getByRole("list", { name: "Warnings" });
  await expect(warning.locator("code").first()).toHaveText("rule <b>: s(a) + b => s(a + b)");
  await warning.getByRole("button").click();
  await expect(page.locator("#statements")).toHaveValue("rule <b>: s(A) + B => s(A + B)");
  await expect(headline(page)).toHaveClass(/success/);
  await expect(warning).toHaveCount(0);
});

test("a forgotten theory is supplied, and can be written in", async ({ page }) => {
  await open(page, "prove rev(rev(L)) = L");
  await expect(headline(page)).toHaveClass(/success/);
  await page.screenshot({ path: test.info().outputPath("forgotten.png") });
  await page.getByRole("button", { name: "Add use list" }).click();
  await expect(page.locator("#statements")).toHaveValue("use list");
});
