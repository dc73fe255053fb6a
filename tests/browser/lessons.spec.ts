// The course, from its first exercise to its last.

import { readFile } from "node:fs/promises";
import type { Page } from "@playwright/test";
import { chooseFile, Exercise, expectPresentable, saved } from "./classroom";
import { expect, screenshot, settled, test } from "./support";

type Solution = (exercise: Exercise) => Promise<void>;

const annotate =
  (...annotations: string[]): Solution =>
  async (exercise) => {
    for (const annotation of annotations) {
      await exercise.enter(annotation);
      await exercise.press("Check");
    }
    if (annotations.length > 1) await exercise.press("That is all of them");
  };

const box =
  (...fronts: [part: string, front: string][]): Solution =>
  async (exercise) => {
    for (const [part, front] of fronts) await exercise.box(part, front);
    await exercise.press("Check");
  };

/**
 * Each step is `RULE at PART`, with `<` before a rule that is used from right to left; or `by RULE`,
 * which unblocks or builds a witness.
 */
const ripple =
  (steps: string[], ending = "Fertilize"): Solution =>
  async (exercise) => {
    for (const step of steps) {
      const [rule = "", part] = step.split(" at ");
      if (step.startsWith("by ")) await exercise.detour(step.slice(3));
      else if (part === undefined) await exercise.choose(step);
      else await exercise.ripple(part, rule.replace("<", ""), rule.startsWith("<"));
    }
    await exercise.press(ending);
  };

const enter =
  (text: string): Solution =>
  (exercise) =>
    exercise.enter(text);

/** A whole proof. Its moves are loaded from a sample, since `board.spec.ts` makes such moves by hand. */
const proof: Solution = () => Promise.resolve();

const COURSE: Record<string, Solution[]> = {
  "What is a wave-front?": [
    box(["h :: t", "front(h :: hole(t))"]),
    box(["s(x)", "front(s(hole(x)))"], ["s(x) (no. 2)", "front(s(hole(x)))"]),
    annotate("front(2 * hole(front(s(hole(n)))^2) + 1)"),
  ],
  "More than one match": [
    annotate("front(hole(a) + (b + a))", "front(a + (b + hole(a)))"),
    annotate(
      "s(front(s(s(hole(0)))))",
      "front(s(hole(s(front(s(hole(0)))))))",
      "front(s(s(hole(s(0)))))",
    ),
    annotate("f(A)", "front(f(hole(A)))"),
  ],
  "Wave-rules and rippling": [
    ripple(["W3 at s(y) * z", "W2 at x < y * z + z"]),
    ripple([
      "W4 at s(b) * s(c)",
      "W1 at s(b) + a < s(b) + s(b) * c",
      "W3 at s(b) * c",
      "W2 at a < b * c + c",
    ]),
  ],
  "The measure": [
    ripple([
      "assoc at a + (b + x) + y",
      "assoc at b + x + y",
      "cancel at a + (b + (x + y)) = a + (b + z)",
      "cancel at b + (x + y) = b + z",
    ]),
  ],
  "Conditions and polarity": [
    ripple(["cancel at a * (b + x) < a * (b + y)", "shift at b + x < b + y"]),
    ripple(["cancel at a * (b * x) < a * (b * y)"], "It is blocked"),
    ripple(["both at s(a) < s(b)", "weaken at c < s(d)"]),
  ],
  Induction: [
    ripple(["plus-s at s(x) + 0", "cancel-s at s(x + 0) = s(x)"]),
    ripple([
      "plus-s at s(x) + y",
      "double-s at double(s(x + y))",
      "double-s at double(s(x))",
      "plus-s at s(s(double(x))) + double(y)",
      "plus-s at s(double(x)) + double(y)",
      "cancel-s at s(s(double(x + y))) = s(s(double(x) + double(y)))",
      "cancel-s at s(double(x + y)) = s(double(x) + double(y))",
    ]),
    ripple(["double-s at double(s(x))"]),
    proof,
    proof,
    enter("X = 1, Y = 0"),
  ],
  Sinks: [
    ripple(["qrev-cons at qrev(a :: b :: t, l)", "qrev-cons at qrev(b :: t, a :: l)"]),
    ripple(["rev-cons at rev(h :: t)", "shunt at (rev(t) ++ [h]) ++ l"]),
  ],
  Unblocking: [
    ripple(["by append", "by empty"]),
    ripple(["by one", "double at double(s(n))", "even at even(s(s(double(n))))"]),
  ],
  Fertilization: [
    ripple(["double at double(s(n))"]),
    ripple(["member at mem(x, h :: t)", "append at (h :: t) ++ l", "member at mem(x, h :: (t ++ l))"]),
  ],
  "Several givens": [
    ripple([
      "mirror at mirror(node(l, r))",
      "tips at tips(node(mirror(r), mirror(l)))",
      "tips at tips(node(l, r))",
      "crosswise at tips(mirror(r)) + tips(mirror(l)) = tips(l) + tips(r)",
    ]),
  ],
  Quantifiers: [
    ripple(["by witness", "plus at a + s(d)", "cancel at s(a + d) = s(b)"]),
    ripple(["member at mem(f(x), h :: t)", "both at exists(x, f(x) = h or mem(f(x), t))"]),
  ],
  "When rippling is blocked": [
    enter("X + s(Y) => s(X + Y)"),
    enter("len(L ++ [A]) = s(len(L))"),
    ...Array<Solution>(4).fill(proof),
  ],
  Generalization: Array<Solution>(5).fill(proof),
  "Summing series": [
    box(["b * i + c", "front(b * hole(i) + c)"]),
    ripple(["split at sum(b * i + c, i, 0, n)", "factor at sum(b * i, i, 0, n)"]),
    enter("(n + 1)^2"),
    enter("2^(n+1) - 1"),
  ],
  "Whole proofs": Array<Solution>(4).fill(proof),
};

const PROGRESS = "tests/samples/progress-1.txt";
const PROOFS = "tests/samples/progress-proofs.txt";

async function openCourse(page: Page): Promise<void> {
  await page.goto("./#lessons");
  await settled(page);
}

const standing = (page: Page, title: string) =>
  page.getByRole("listitem").filter({ hasText: title }).locator(".standing");

for (const [index, [title, solutions]] of Object.entries(COURSE).entries()) {
  test(`the lesson "${title}" can be finished`, async ({ page }) => {
    await openCourse(page);
    await expect(page.locator(".course a")).toHaveText(Object.keys(COURSE));
    if (solutions.includes(proof)) {
      await chooseFile(page, "Load progress", PROOFS);
      await expect(page.getByText("has been added to yours")).toBeVisible();
    }
    await page.getByRole("link", { name: title, exact: true }).click();
    await expect(page.getByRole("heading", { level: 1 })).toHaveText(title);
    await expectPresentable(page, `lesson-${index + 1}`);
    await expect(page.locator(".live-example > .success").first()).toBeVisible();
    for (const [number, solve] of solutions.entries()) {
      const exercise = new Exercise(page, number + 1);
      await solve(exercise);
      await exercise.expectSolved();
    }
    const count = solutions.length;
    await expect(page.locator(".score")).toHaveText(`${count} of ${count} solved.`);
    await page.getByRole("link", { name: "All lessons" }).click();
    await page.reload();
    await expect(page.locator(".course > li").nth(index).locator(".standing")).toHaveText("Finished");
  });
}

test("progress from the first release loads, and is saved as it was @main", async ({ page }) => {
  await openCourse(page);
  await expect(standing(page, "Summing series")).toHaveText("0 of 4 solved");
  await chooseFile(page, "Load progress", "package.json");
  await expect(page.getByText("This is not a file of Rippler progress.")).toBeVisible();
  await chooseFile(page, "Load progress", PROGRESS);
  const later = ["Unblocking", "Fertilization", "Several givens", "Quantifiers", "Generalization", "Whole proofs"];
  const grown: Record<string, string> = { Induction: "4 of 6 solved", "When rippling is blocked": "2 of 6 solved" };
  const standings = Object.keys(COURSE).map((title) => grown[title] ?? (later.includes(title) ? /^0 of/ : "Finished"));
  await expect(page.locator(".course .standing")).toHaveText(standings);
  await expectPresentable(page, "lessons");
  const { path } = await saved(page, "Save progress");
  expect(await readFile(path, "utf8")).toBe(await readFile(PROGRESS, "utf8"));
  page.once("dialog", (dialog) => void dialog.accept());
  await page.getByRole("button", { name: "Clear progress" }).click();
  await expect(standing(page, "Summing series")).toHaveText("0 of 4 solved");
});

test("a live example steps, and opens in the explorer", async ({ page }) => {
  await openCourse(page);
  await page.getByRole("link", { name: "Wave-rules and rippling" }).click();
  const example = page.getByRole("group", { name: "Live example" });
  await example.locator("[data-move=last]").click();
  await example.locator("[data-move=previous]").click();
  await expect(example.locator(".current > .math")).toHaveAttribute("data-text", "x < y * y");
  await example.getByRole("link", { name: "Open in the explorer" }).click();
  await expect(page.locator(".answer .current > .math")).toHaveAttribute("data-text", "x < y * y");
});

test("a presentation goes on from one lesson to the next", async ({ page }) => {
  await openCourse(page);
  await page.getByRole("button", { name: "Present" }).click();
  await page.getByRole("link", { name: "More than one match" }).click();
  await page.getByRole("link", { name: "Next lesson" }).click();
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Wave-rules and rippling");
  await expect(page.locator("html")).toHaveAttribute("data-display", "presentation");
  await screenshot(page, "lesson-presented");
});

test("two tabs keep each other's work", async ({ page, context }) => {
  const other = await context.newPage();
  for (const tab of [page, other]) {
    await openCourse(tab);
    await tab.getByRole("link", { name: "What is a wave-front?" }).click();
  }
  await COURSE["What is a wave-front?"]?.[0]?.(new Exercise(page, 1));
  await COURSE["What is a wave-front?"]?.[1]?.(new Exercise(other, 2));
  await page.reload();
  await expect(page.locator(".score")).toHaveText("2 of 3 solved.");
});

test("with storage full, work lasts the visit and the student is told", async ({ page }) => {
  await page.addInitScript(() => {
    Storage.prototype.setItem = () => {
      throw new DOMException("full", "QuotaExceededError");
    };
  });
  await openCourse(page);
  await page.getByRole("link", { name: "What is a wave-front?" }).click();
  await COURSE["What is a wave-front?"]?.[0]?.(new Exercise(page, 1));
  await expect(page.getByRole("alert")).toContainText("not keeping your work");
  await page.getByRole("link", { name: "All lessons" }).click();
  await expect(standing(page, "What is a wave-front?")).toHaveText("1 of 3 solved");
});
