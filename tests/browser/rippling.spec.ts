// Unblocking, binders, witnesses, the calculus, and the list of wave-rules.

import {
  answer,
  currentLine,
  example,
  expect,
  expectAccessible,
  expectWellSet,
  headline,
  open,
  screenshot,
  stepThrough,
  stepper,
  test,
} from "./support";

/** Each example, with steps that it must take, and its last line. */
const EXAMPLES: [string, string[], string | RegExp][] = [
  ["34-unblocking", ["assoc", "append-cons", "append-nil", "strong fertilization"], "true"],
  ["35-limit-of-a-sum", ["triangle", "each", "smaller"], "true"],
  ["36-binomial-theorem", ["pascal", "split", "last"], /choose\(n, k - 1\)/],
  ["37-witness", ["witness", "double-s", "strong fertilization"], "true"],
  ["38-adder", ["add", "sink", "full-adder", "cancel"], "true"],
  ["40-derivative", [], /cos\(3 \* x\)/],
  ["41-integral", [], /sin\(2 \* t \+ 1\)/],
  ["42-limit", [], /^(4|3 \* 1 \+ 1)$/],
];

for (const [name, steps, last] of EXAMPLES) {
  test(`${name} is stepped through to its end`, async ({ page }) => {
    await open(page, example(`2-rippling/${name}`));
    await expect(headline(page)).toContainText("Checked");
    const taken = await stepThrough(stepper(page));
    expect(taken.length).toBeGreaterThan(2);
    expect(taken).toEqual(expect.arrayContaining(steps));
    await expect(currentLine(stepper(page))).toHaveAttribute("data-text", last);
    await expectWellSet(page);
    await screenshot(page, `rippling-${name}`);
  });
}

test("wave-rules are listed by their direction", async ({ page }) => {
  await open(page, "rule assoc: (A ++ B) ++ C <=> A ++ (B ++ C)\nwave-rules");
  for (const group of ["Outward", "Sideways", "Inward"]) await expect(answer(page)).toContainText(group);
  await expect(answer(page).locator(".wave-front").first()).toBeVisible();
  await expectWellSet(page);
  await expectAccessible(page);
  await screenshot(page, "wave-rules");
});

test("a blocked front names the nearest rule, and what it lacks", async ({ page }) => {
  await open(page, "rule two: even(s(s(X))) => even(X)\nripple even(s(x)) toward even(x)");
  await expect(headline(page)).toContainText("blocked");
  await expect(answer(page)).toContainText("needs a thicker front");
  await screenshot(page, "blocked-front");
});
