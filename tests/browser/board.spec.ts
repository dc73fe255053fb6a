// Proofs by hand, made by pointing alone.

import type { Locator, Page } from "@playwright/test";
import { expectPresentable, openExercise, savedText } from "./classroom";
import { expect, expectWellSet, headline, move, open, screenshot, settled, stepper, test } from "./support";

const REVERSE = "use list\nprove rev(rev(L)) = L";
const QREV = "use list\nprove qrev(L, []) = rev(L)";

class Board {
  readonly root: Locator;
  readonly goal: Locator;
  readonly feedback: Locator;

  constructor(
    private readonly page: Page,
    private readonly gesture: "click" | "tap" = "click",
  ) {
    this.root = page.getByRole("group", { name: "Board" });
    this.goal = this.root.locator(".picker > div > .math");
    this.feedback = page.locator(".feedback");
  }

  async press(name: string | RegExp): Promise<void> {
    await this.page.getByRole("button", { name, exact: true }).first()[this.gesture]();
    await settled(this.page);
  }

  /** Points at the first letter of the part at `place`, and takes one of the moves there. */
  async at(place: string, name: RegExp): Promise<void> {
    await this.goal.locator(`[data-place="${place}"]`).first().locator(":is(.mathnormal, .mathrm)").first()[this.gesture]();
    await this.root.locator(".picker").getByRole("button", { name }).first()[this.gesture]();
    await settled(this.page);
  }

  /** Chooses the induction on the first variable, and evaluates its base case. */
  async induct(): Promise<void> {
    await this.press(/^By induction on/);
    await this.press("Evaluate");
  }

  async expectGoal(text: string): Promise<void> {
    await expect(this.goal).toHaveAttribute("data-text", text);
  }

  /** Each goal of the tree, from the top: `+` if it is closed, and `-` if it is open. */
  async expectTree(marks: string): Promise<void> {
    const labels = [...marks].map((mark) => (mark === "+" ? "closed" : "open"));
    const read = (): Promise<unknown> =>
      this.root.locator(".goal-mark").evaluateAll((all) => all.map((mark) => mark.ariaLabel));
    await expect.poll(read).toEqual(labels);
  }
}

async function byHand(page: Page, problem: string, gesture?: "tap"): Promise<Board> {
  await open(page, problem);
  const board = new Board(page, gesture);
  await board.press("Prove it by hand");
  return board;
}

/** Opens the page's link afresh, as someone who was sent it would. */
async function reopen(page: Page): Promise<void> {
  await expect.poll(() => page.url()).toMatch(/#\d\./);
  const link = page.url();
  await page.evaluate(() => localStorage.clear());
  await page.goto("about:blank");
  await page.goto(link);
  await settled(page);
}

async function reverseTwice(page: Page, board: Board, picture: string): Promise<void> {
  await screenshot(page, `${picture}-analysis`);
  await board.induct();
  await board.at("r.0.0.0", /^Ripple by rev-cons/);
  await board.expectGoal("rev(front(hole(rev(l)) ++ [h])) = front(h :: hole(l))");
  await board.at("r.0", /^Try rev-cons/);
  await expect(board.feedback).toContainText("No match");
  await screenshot(page, `${picture}-blocked`);
  await board.press("Fertilize the right side");
  await board.at("r.0.0.0", /^Generalize/);
  await board.expectGoal("rev(K ++ [H]) = H :: rev(K)");
  await board.induct();

  await reopen(page);
  await board.expectTree("-+--+-");
  await board.at("r.0.0.0", /^Ripple by append-cons/);
  await board.at("r.0.0", /^Ripple by rev-cons/);
  await board.at("r.1.1", /^Ripple by rev-cons/);
  await expectWellSet(page);
  await screenshot(page, `${picture}-lemma`);
  await board.press("Fertilize the left side");
  await board.press("Evaluate");
  await expect(board.feedback).toContainText("Lemma 1 is proved");
  await board.press(/^Rewrite by Lemma 1/);
  await expect(headline(page)).toHaveText("Proved by hand, with 1 lemma. Checked rule by rule.");
  await board.expectTree("++++++");
}

test("rev(rev(L)) = L is proved by clicks, reopened half done, and exported @main", async ({ page }) => {
  await reverseTwice(page, await byHand(page, REVERSE), "board");
  await screenshot(page, "board-proved");
  await page.getByRole("button", { name: "Export", exact: true }).click();
  const latex = await savedText(page, "LaTeX");
  for (const part of ["Proved by hand", "Lemma 1", "Step case", "append-cons", String.raw`\wavefront`]) {
    expect(latex).toContain(part);
  }
});

test.describe("on a phone", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });

  test("rev(rev(L)) = L is proved by touch", async ({ page }) => {
    await reverseTwice(page, await byHand(page, REVERSE, "tap"), "board-phone");
  });
});

test("qrev(L, []) = rev(L) is generalized and proved by clicks, and reopened half done", async ({ page }) => {
  const board = await byHand(page, QREV);
  await board.induct();
  await board.press("Ask the critics");
  await expect(board.feedback).toContainText("generalization by an accumulator");
  await expectPresentable(page, "board-critics");
  await board.press(/^Prove first/);
  await board.expectGoal("qrev(L, K) = rev(L) ++ K");
  await board.induct();
  await board.at("r.0.0", /^Ripple by qrev-cons/);
  await board.at("r.1.0", /^Ripple by rev-cons/);

  await reopen(page);
  await board.expectTree("---+-");
  await board.press("Fertilize the left side");
  await board.at("r.0.0", /^Generalize/);
  await board.induct();
  await board.press("Evaluate");
  await board.press("Fertilize");
  await board.press("Evaluate");
  await expect(board.feedback).toContainText("Lemma 1 is proved");
  await board.press(/^Rewrite by Lemma 1/);
  await board.at("r.1", /^Generalize/);
  await board.expectGoal("K ++ [] = K");
  await board.induct();
  await board.press("Evaluate");
  await board.press("Fertilize");
  await board.press("Evaluate");
  await expect(headline(page)).toHaveText("Proved by hand, with 3 lemmas. Checked rule by rule.");
  await screenshot(page, "board-qrev");
});

test("the planner's proof is taken over at a line, by keyboard, and handed back", async ({ page }) => {
  await open(page, "use nat\nprove X + 0 = X");
  await move(stepper(page), "next");
  const board = new Board(page);
  await board.press("Take over here");
  const rippled = "front(s(hole(x + 0))) = front(s(hole(x)))";
  await board.expectGoal(rippled);
  await board.expectTree("-+-");
  await board.root.getByRole("combobox").focus();
  for (const key of ["ArrowDown", "Tab", "Enter"]) await page.keyboard.press(key);
  await board.expectGoal("x + 0 = x");
  await settled(page);
  await page.keyboard.press("Control+z");
  await board.expectGoal(rippled);
  await board.press("Hint");
  await expect(board.feedback).toContainText("Work on");
  await board.press("One step");
  await board.expectGoal("x + 0 = x");
  await board.press("The rest of this goal");
  await expect(headline(page)).toContainText("Proved by hand");
  await board.press("Show Rippler’s answer");
  await expect(headline(page)).toContainText("Proved by induction");
});

test("in an exercise without the planner, a false lemma is refused and a true one is a goal", async ({ page }) => {
  const exercise = await openExercise(page, "prove no-planner", "use nat\nprove even(X + X)");
  const board = new Board(page);
  await board.induct();
  await expect(exercise.button("The rest of this goal")).toHaveCount(0);
  await exercise.enter("X + s(Y) = X + Y");
  await expect(exercise.feedback).toContainText("is false");
  await expect(exercise.board.getByRole("textbox")).toHaveValue("X + s(Y) = X + Y");
  await exercise.enter("X + s(Y) = s(X + Y)");
  await board.expectTree("-+--");
  await expectPresentable(page, "board-exercise");
  await board.induct();
  await board.press("Evaluate");
  await board.press("Fertilize");
  await board.press("Evaluate");
  await board.press("Fertilize");
  await exercise.expectSolved();
});
