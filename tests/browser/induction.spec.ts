import type { Locator, Page } from "@playwright/test";
import {
  answer,
  currentLine,
  expect,
  expectAccessible,
  expectWellSet,
  headline,
  move,
  open,
  screenshot,
  settled,
  stepper,
  test,
} from "./support";

const math = (scope: Locator, text: string): Locator => scope.locator(`.math[data-text="${text}"]`);

/** The first part of the plan whose title begins so. */
const part = (scope: Locator, title: string): Locator =>
  scope.locator("summary", { hasText: new RegExp(`^${title}`) }).first().locator("..");

async function unfold(page: Page, title: string): Promise<Locator> {
  const section = part(answer(page), title);
  await section.locator("> summary").click();
  await settled(page);
  return section;
}

test("rev(rev(l)) = l is proved, and the ripple of its lemma can be stepped through @main", async ({ page }) => {
  await open(page, "use list\nprove rev(rev(l)) = l");
  await expect(headline(page)).toContainText("with 1 lemma");
  const critic = part(answer(page), "Critic: Lemma calculation");
  await expect(math(critic, "rev(rev(l) ++ [h]) = h :: rev(rev(l))")).toBeVisible();
  await expect(math(critic, "rev(K ++ [H]) = H :: rev(K)")).toBeVisible();

  const ripple = stepper(part(await unfold(page, "Lemma 1"), "Step case"));
  await expect(math(ripple, "rev(k ++ [H]) = H :: rev(k)")).toBeVisible();
  const unmoved = "sink(h) :: rev(front(h1 :: hole(k)))";
  for (const line of [
    `rev(front(h1 :: hole(k)) ++ [sink(h)]) = ${unmoved}`,
    `rev(front(h1 :: hole(k ++ [sink(h)]))) = ${unmoved}`,
    `front(hole(rev(k ++ [sink(h)])) ++ [h1]) = ${unmoved}`,
    "front(hole(rev(k ++ [sink(h)])) ++ [h1]) = sink(h) :: front(hole(rev(k)) ++ [h1])",
  ]) {
    await expect(currentLine(ripple)).toHaveAttribute("data-text", line);
    await expect(currentLine(ripple).locator(".wave-front")).toHaveCount(2);
    await move(ripple, "next");
  }
  await expect(ripple).toContainText("weak fertilization");
  await screenshot(page, "induction-lemma");
  await move(ripple, "last");
  await expect(currentLine(ripple)).toHaveAttribute("data-text", "true");

  await expect((await unfold(page, "What the proof assumes")).locator("tbody tr")).toHaveCount(4);
  await expectAccessible(page);
  await page.setViewportSize({ width: 360, height: 740 });
  await expectWellSet(page);
  await screenshot(page, "induction-phone");
});

test("another induction can be chosen, and shows where it blocks", async ({ page }) => {
  await open(page, "use list\nprove len(K ++ L) = len(K) + len(L)");
  await expect(math(headline(page), "K")).toBeVisible();
  const choices = await unfold(page, "Try another induction");
  await choices.locator(".card", { hasText: "but not out of" }).getByRole("button").click();
  await settled(page);
  const blocked = part(answer(page), "With no critic");
  await expect(blocked).toContainText("The ripple is blocked");
  await expect(math(blocked, "sink(k) ++ front(h :: hole(l))")).toBeVisible();
  await expect(blocked).toContainText("Evaluation goes no further.");
  await screenshot(page, "induction-chosen");

  await page.getByRole("button", { name: "Let the planner choose" }).click();
  await expect(math(headline(page), "K")).toBeVisible();
  await expect(answer(page)).not.toContainText("With no critic");
});

test("an offered lemma is proved and used, and a false one is refuted", async ({ page }) => {
  await open(page, "use list\nprove rev(rev(L)) = L");
  const entry = (await unfold(page, "Offer a lemma")).getByRole("textbox");
  await entry.fill("rev(L ++ [X]) = X :: rev(L)");
  await entry.press("Enter");
  await expect(part(answer(page), "Offered lemma")).toBeVisible();
  await expect(part(answer(page), "Step case")).not.toContainText("Critic");

  await open(page, "use list\nlemma rev(K ++ L) = rev(K) ++ rev(L)\nprove rev(rev(L)) = L");
  await expect(part(answer(page), "The offered lemma")).toContainText("Counterexample");
  await expect(headline(page)).toContainText("Proved");
  await screenshot(page, "induction-false-lemma");
});

test("a false conjecture gets a counterexample, with both sides evaluated @main", async ({ page }) => {
  await open(page, "use nat\nprove half(X) + half(X) = X");
  await expect(math(headline(page), "X := s(0)")).toBeVisible();
  await expect(answer(page)).toContainText("evaluates to");
  await move(stepper(page), "last");
  await expect(currentLine(stepper(page))).toHaveAttribute("data-text", "false");
  await screenshot(page, "induction-counterexample");
});

test("a failed search shows its furthest attempt, and warns of the definitions", async ({ page }) => {
  const rules = "op g : nat -> nat\nrule f(0) => 0\nrule f(s(X)) => f(g(X))";
  await open(page, `data nat = 0 | s(nat)\n${rules}\nprove f(X) = 0`);
  await expect(answer(page)).toContainText("not seen to terminate");
  await expect(headline(page)).toContainText("No proof was found");
  await expect(part(part(answer(page), "Furthest attempt"), "Step case")).toContainText("not proved");
  await screenshot(page, "induction-failed");
});

test("a TIP file is shown in the notation and proved", async ({ page }) => {
  const tip = `(declare-datatype Nat ((Z) (S (p Nat))))
    (define-fun-rec |+2| ((x Nat) (y Nat)) Nat (match x ((Z y) ((S n) (S (|+2| n y))))))
    (prove (forall ((x Nat) (y Nat)) (= (|+2| x y) (|+2| y x))))`;
  await open(page);
  const file = { name: "plus.smt2", mimeType: "text/plain", buffer: Buffer.from(tip) };
  await page.locator(".masthead input[type=file]").setInputFiles(file);
  await expect(page.getByLabel("Conjecture")).toHaveValue("X + Y = Y + X");
  await expect(headline(page)).toContainText("Proved");
});
