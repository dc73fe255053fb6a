// Each kind of exercise, played rightly and wrongly.

import { Exercise, expectPresentable, openExercise } from "./classroom";
import { expect, open, settled, test } from "./support";

const PAPER = `rule W1: Z + X < Z + Y => X < Y
rule W2: X < Y + Z => X < Y
rule W3: s(X) * Z => X * Z + Z
rule W4: Z * s(X) => Z + Z * X
ripple s(y) + x < s(y) * s(y) toward x < y * y`;

const MATCH = "match s(x) < s(s(y)) against x < s(y)";

test("annotating by mouse shows the skeleton, and where a wrong one leaves the given", async ({
  page,
}) => {
  const exercise = await openExercise(page, "annotate", MATCH);
  await exercise.goal.locator('[data-place="r.0"] .mathnormal').first().click();
  await exercise.choose("front(s(hole(x)))");
  await expect(exercise.board.locator("dd .math").last()).toHaveAttribute(
    "data-text",
    "x < s(s(y))",
  );
  await exercise.press("Check");
  await expect(exercise.feedback).toContainText("The skeleton is not the given");
  await expect(exercise.feedback.locator(".focus")).toHaveCount(2);
  await exercise.expectSolved(false);
  await exercise.board.getByRole("combobox").selectOption({ label: "s(s(y))" });
  await expectPresentable(page, "annotate");
  await exercise.box("s(y)", "front(s(hole(y)))");
  await exercise.press("Check");
  await exercise.expectSolved();
});

test("another match, marked by keyboard alone, is accepted too", async ({ page }) => {
  const exercise = await openExercise(page, "annotate", MATCH);
  const menu = exercise.board.getByRole("combobox");
  const keys = async (...names: string[]): Promise<void> => {
    for (const name of names) await page.keyboard.press(name);
    await settled(page);
  };
  await menu.focus();
  await keys("ArrowDown", "ArrowDown");
  await keys("Tab", "Enter");
  await expect(menu).toBeFocused();
  await keys("ArrowDown", "ArrowDown", "ArrowDown");
  await keys("Tab", "Enter");
  await expect(exercise.goal).toHaveAttribute(
    "data-text",
    "front(s(hole(x))) < front(s(hole(s(y))))",
  );
  await keys("Control+z");
  await expect(exercise.goal).toHaveAttribute("data-text", "front(s(hole(x))) < s(s(y))");
  await keys("Control+Shift+z");
  await keys("Tab", "Enter");
  await exercise.expectSolved();
  await expect(exercise.card).toBeFocused();
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 360, height: 740 } });

  test("a front is marked by touch", async ({ page }) => {
    const exercise = await openExercise(page, "annotate", "match a + s(b) against a + b");
    await exercise.goal.locator('[data-place="r.1"] .mathnormal').last().tap();
    await exercise.board.locator(".picker .controls button").tap();
    await settled(page);
    await exercise.button("Check").tap();
    await exercise.expectSolved();
  });
});

test("finding them all takes every match, each once", async ({ page }) => {
  const exercise = await openExercise(page, "find-all", "match a + (b + a) against a");
  for (const said of ["That is a match", "found that one already"]) {
    await exercise.box("a + (b + a)", "front(hole(a) + (b + a))");
    await exercise.press("Check");
    await expect(exercise.feedback).toContainText(said);
  }
  await exercise.press("That is all of them");
  await expect(exercise.feedback).toContainText("There is another");
  await expectPresentable(page, "find-all");
  await exercise.enter("front(a + (b + hole(a)))");
  await exercise.press("Check");
  await exercise.press("That is all of them");
  await exercise.expectSolved();
});

test("a ripple can go wrong, be hinted out of its dead end, and finish @main", async ({ page }) => {
  const exercise = await openExercise(page, "ripple", PAPER);
  await exercise.press("Fertilize");
  await expect(exercise.feedback).toContainText("Not yet");
  await exercise.ripple("s(y) * s(y)", "W3");
  await exercise.press("Hint");
  await expect(exercise.feedback).toContainText("dead end");
  await exercise.press("Undo");
  await exercise.press("Redo");
  await expect(exercise.goal).toHaveAttribute("data-text", /\+ s\(y\)\)$/);
  await exercise.press("Undo");
  for (const said of ["Work on", "Use W4", "It gives this"]) {
    await expect(exercise.feedback).not.toContainText(said);
    await exercise.press("Hint");
    await expect(exercise.feedback).toContainText(said);
  }
  await expect(exercise.button("Hint")).toBeDisabled();
  await exercise.ripple("s(y) * s(y)", "W4");
  await exercise.ripple("s(y) + x < s(y) + s(y) * y", "W1");
  await page.reload();
  await exercise.ripple("s(y) * y", "W4");
  await exercise.press("Hint");
  await expectPresentable(page, "ripple");
  await exercise.ripple("s(y) * y", "W3");
  await exercise.ripple("x < y * y + y", "W2");
  await exercise.press("Fertilize");
  await exercise.expectSolved();
  await expectPresentable(page, "ripple-solved");
});

for (const [said, rule, question, place] of [
  ["No match", "f(g(X)) => f(X)", "f(s(a)) toward f(a)", "f(s(a))"],
  ["The fronts do not correspond", "A + B => B + A", "s(a + b) toward a + b", "a + b"],
  ["The skeleton changes", "f(s(X)) => g(X)", "f(s(a)) toward f(a)", "f(s(a))"],
  ["The measure does not fall", "A + B => B + A", "f(a + b) toward f(a)", "a + b"],
  ["A side condition fails", "f(s(X)) => f(X) when 0 < X", "f(s(a)) toward f(a)", "f(s(a))"],
  ["Polarity", "X < s(Y) => X < Y", "not a < s(b) toward not a < b", "a < s(b)"],
] as const) {
  test(`a refusal says: ${said}`, async ({ page }) => {
    const exercise = await openExercise(page, "ripple", `rule r: ${rule}\nripple ${question}`);
    await exercise.ripple(place, "r");
    await expect(exercise.feedback.locator(".failure")).toContainText(said);
    await expect(exercise.button("Undo")).toBeDisabled();
  });
}

test("a false lemma gets a counterexample, and a true one unblocks", async ({ page }) => {
  const problem = "use nat\nripple even(s(x) + s(x)) toward even(x + x)";
  const exercise = await openExercise(page, "unblock", problem);
  await exercise.enter("X + s(Y) => X + Y");
  await expect(exercise.feedback).toContainText("Counterexample");
  await expect(exercise.board.getByRole("textbox")).toHaveValue("X + s(Y) => X + Y");
  await expectPresentable(page, "unblock");
  await exercise.enter("X + Y = Y + X +");
  await expect(exercise.feedback).toContainText("cannot be read");
  await exercise.enter("A + s(B) = s(A + B)");
  await expect(exercise.feedback).toContainText("Rippler proves it");
  await exercise.expectSolved();
});

test("an answer is tested, however it is written @main", async ({ page }) => {
  const exercise = await openExercise(page, "answer no-hints", "sum i for i from 0 to n");
  await expect(exercise.button("Hint")).toHaveCount(0);
  await exercise.enter("n(n-1)/2");
  await expect(exercise.feedback).toContainText("the sum is");
  await expectPresentable(page, "answer");
  await exercise.enter("(n² + n)/2");
  await exercise.expectSolved();
});

test("plain rewriting runs beside rippling, and the problem can be practised", async ({ page }) => {
  await open(page, `rule swap: A + B => B + A\n${PAPER}`);
  await page.getByText("The search, drawn").click();
  await page.getByRole("button", { name: "Draw plain rewriting beside it" }).click();
  const sizes = page.getByRole("row", { name: "Terms in the whole search" }).getByRole("cell");
  await expect(sizes).toHaveCount(3);
  const [, rippling = 0, plain = 0] = (await sizes.allTextContents()).map((size) => parseInt(size));
  expect(rippling).toBeGreaterThan(4);
  expect(plain).toBeGreaterThan(2 * rippling);
  await page.getByText("Practise this, or set it as an exercise").click();
  await expectPresentable(page, "searches");
  await page.getByRole("link", { name: "Practise: Unblock, without W4" }).click();
  const exercise = new Exercise(page, 1);
  await exercise.enter("A * s(B) => A + A * B");
  await exercise.expectSolved();
});
