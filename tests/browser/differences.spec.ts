// Difference unification, and the place at which a match fails.

import { answer, expect, expectAccessible, expectWellSet, headline, open, screenshot, settled, test } from "./support";

test("a difference unifier is chosen from cards, and its link reopens it", async ({ page, browser }) => {
  await open(page, "unify f(g(X), a) with g(f(b, Y)) by difference");
  await expect(headline(page)).toHaveText(/The terms have \d+ difference unifiers\./);
  const cards = answer(page).locator(".card");
  await expect(cards.first().locator(".math").first()).toHaveAttribute("data-text", "f(front(g(hole(X))), a)");
  await cards.nth(2).click();
  await settled(page);
  const chosen = await answer(page).locator(".facts .math").first().getAttribute("data-text");
  await expect(cards.nth(2).locator(".math").first()).toHaveAttribute("data-text", chosen ?? "");
  await expectAccessible(page);
  await screenshot(page, "difference-unifiers");

  const other = await browser.newPage({ viewport: { width: 390, height: 800 } });
  await other.goto(page.url());
  await expect(answer(other).locator(".facts .math").first()).toHaveAttribute("data-text", chosen ?? "");
  await expectWellSet(other);
  await screenshot(other, "difference-unifiers-phone");
  await other.close();
});

test("a failed match shows where it fails, and offers to swap its terms", async ({ page }) => {
  await open(page, "match x + y against s(x) + y");
  await expect(headline(page)).toContainText("where the instance has");
  await expect(headline(page).locator(".math").first()).toHaveAttribute("data-text", "s(x)");
  await screenshot(page, "no-match");
  await page.getByRole("button", { name: "Swap the pattern and the instance" }).click();
  await expect(headline(page)).toContainText("1 match");
});
