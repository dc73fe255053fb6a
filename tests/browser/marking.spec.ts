// Marking a class from its hand-in links.

import type { Locator, Page } from "@playwright/test";
import { fortune, handIn, TASKS, work, worksheet } from "../../xtask/scripts/class";
import { Exercise, expectPresentable, MARKUP, savedText } from "./classroom";
import { expect, open, screenshot, settled, test } from "./support";

const RIGHT = TASKS.map(({ right }) => right);

/** Perfect work, with an easier problem in the place of the sixth. */
function altered(name: string): string {
  return handIn(name, RIGHT, TASKS.with(5, { ...TASKS[5], problem: "unify f(a, b) with f(a, b)" }));
}

async function openMarking(page: Page): Promise<void> {
  await open(page);
  await page.getByRole("button", { name: "Teachers" }).click();
  await page.getByRole("link", { name: "Marking" }).click();
}

async function paste(page: Page, lines: string[]): Promise<void> {
  await page.getByLabel("Text with hand-in links").fill(lines.join("\n"));
  await page.getByRole("button", { name: "Mark", exact: true }).click();
}

const row = (page: Page, name: string): Locator =>
  page.locator(".register tbody tr").filter({ has: page.getByText(name, { exact: true }) });

test("a class of 200 is marked rightly, with damaged, repeated and altered links among them", async ({ page }) => {
  const students = Array.from({ length: 200 }, (_, index) => index + 1);
  const [damaged, cheat, repeater] = [[17, 90, 151], 42, 7];
  const link = (student: number): string => {
    const whole = handIn(`Student ${student}`, work(student, 1));
    if (student === 90) return whole.slice(0, 200) + (whole[200] === "A" ? "B" : "A") + whole.slice(201);
    if (damaged.includes(student)) return whole.slice(0, -student);
    return student === cheat ? altered("Student 42") : `${whole}.`;
  };
  const early = handIn("student 7", work(repeater, 1).slice(0, 2));
  const rows = [...students.map((student) => `"Student ${student}","${link(student)}"`), `"Student 7","${early}"`];

  await openMarking(page);
  const file = { name: "export.csv", mimeType: "text/csv", buffer: Buffer.from(["Name,Text", ...rows].join("\r\n")) };
  await page.locator(".in-tray input[type=file]").setInputFiles(file);
  await expect(page.getByRole("progressbar", { name: "Marking" })).toHaveAttribute("max", "197");
  await settled(page);
  await expect(page.locator(".tally")).toHaveText("197 students marked, 2 with a note. 3 hand-ins not marked.");
  await expect(page.locator(".unmarked li")).toHaveText(
    damaged.map((student) => new RegExp(`damaged.*export.csv, line ${student + 1}, after “Student ${student}”`)),
  );
  await expect(row(page, "Student 7")).toContainText("Repeated: the fullest of 2 counts.");
  await expect(row(page, "Student 42")).toContainText(/^Student 429✓{5}≠✓{4}0Altered/);

  const marked = students.filter((student) => !damaged.includes(student));
  const marks = (student: number): number[] =>
    TASKS.map((_, exercise) => Number(student === cheat ? exercise !== 5 : fortune(student, exercise).endsWith("right")));
  const lines = (await savedText(page, "Save as CSV")).trim().split("\r\n");
  expect(lines.slice(1, 198).map((line) => line.split(",").slice(0, 13).join())).toEqual(
    marked.map((student) => [`"Student ${student}"`, marks(student).filter(Boolean).length, 10, ...marks(student)].join()),
  );
  expect(lines.slice(198)).toEqual(damaged.map(() => expect.stringContaining("Not marked.") as unknown));

  const erring = (exercise: number): number =>
    marked.filter((student) => student !== cheat && fortune(student, exercise).startsWith("wrong")).length;
  await expect(page.locator(".wrong-move > .part-kind")).toHaveText(TASKS.map((_, index) => `${erring(index)} students`));
  await expect(page.locator(".by-exercise li").nth(6).locator(".wrong-move .math")).toHaveAttribute("data-text", "n^2");
  await page.getByLabel("Only those with a note").check();
  await expect(page.locator(".register tbody th")).toHaveText(["Student 7", "Student 42"]);
});

test.describe("by touch", () => {
  test.use({ hasTouch: true, viewport: { width: 390, height: 844 } });

  test("a cell opens its replay, and no name becomes markup or a formula", async ({ page }) => {
    await openMarking(page);
    const slip = TASKS.map(({ wrong, right }) => [wrong, ...right]);
    await paste(page, [
      handIn("Student 1", slip),
      handIn("=1+1", work(2, 0)),
      handIn(MARKUP, work(3, 0)),
      altered("Student 4"),
      `Student 5: ${handIn("Student 5", RIGHT).slice(0, 300)}`,
    ]);
    await expect(page.locator(".tally")).toHaveText("4 students marked, 1 with a note. 1 hand-in not marked.");
    await expect(page.locator("main img")).toHaveCount(0);
    expect(await savedText(page, "Save as CSV")).toContain(`\r\n"'=1+1",`);

    const cell = page.getByRole("button", { name: "Student 1, exercise 3: solved, 1 wrong move" });
    await cell.tap();
    const replay = new Exercise(page, 3);
    await replay.expectSolved();
    await replay.card.getByRole("slider", { name: "Replay" }).fill("1");
    await expect(replay.feedback.locator(".failure")).toBeVisible();
    await expectPresentable(page, "marking-replay", false);
    await page.getByRole("button", { name: "Close" }).tap();
    await expect(cell).toBeFocused();

    await page.getByRole("button", { name: /^Student 4, exercise 6: altered/ }).tap();
    await expect(page.getByRole("dialog")).toContainText("not the exercise that you set");
    await page.getByRole("button", { name: "Close" }).tap();
    await expectPresentable(page, "marking");
  });
});

test("the teacher's own worksheet is the standard, and late work is dropped in", async ({ page }) => {
  await page.addInitScript((text) => localStorage.setItem("rippler.1.worksheet", text), worksheet());
  await openMarking(page);
  await paste(page, [altered("Student 1"), altered("Student 2"), handIn("Student 3", RIGHT)]);
  await expect(page.locator(".register .total")).toHaveText(["9", "9", "10"]);
  await expect(page.getByText("is not among yours")).toHaveCount(0);

  const dataTransfer = await page.evaluateHandle((link) => {
    const dropped = new DataTransfer();
    dropped.items.add(new File([`<p><a href="${link}">${link}</a></p>`], "late.html"));
    dropped.items.add(new File(["I was ill."], "note.txt"));
    return dropped;
  }, handIn("Student 4", RIGHT.slice(0, 2)));
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(page.locator(".register .total")).toHaveText(["9", "9", "10", "2"]);
  await expect(page.locator(".unmarked li")).toHaveText("There is no Rippler link in it. note.txt");

  await page.getByRole("link", { name: "Worksheets" }).click();
  await page.goBack();
  await page.getByLabel("Mark against").selectOption({ index: 1 });
  await expect(page.locator(".register .total")).toHaveText(["10", "10", "9", "2"]);
  await page.getByRole("button", { name: "Clear the table" }).click();
  await expect(page.locator(".tally")).toHaveCount(0);
});

test("a course system's ZIP is marked, with a link of the first release in a page and in a document", async ({ page }) => {
  await openMarking(page);
  await page.locator(".in-tray input[type=file]").setInputFiles("tests/samples/course-export.zip");
  await expect(row(page, "Student 17")).toContainText(/4✓✕✓✓✓.*fullest of 2/);
  await expect(page.locator(".unmarked li")).toHaveText(/damaged.*Student 18\/onlinetext.html$/);
  await expect(page.getByText("is not among yours")).toContainText("e1c3538d");
});

test("a lesson is handed in under a name, with a summary, and marked", async ({ page }) => {
  await open(page);
  await page.getByRole("link", { name: "Start with lesson 1" }).click();
  const [first, second] = [new Exercise(page, 1), new Exercise(page, 2)];
  await first.box("h :: t", "front(h :: hole(t))");
  await first.press("Check");
  await second.press("Check");
  const section = page.getByRole("region", { name: "Hand in" });
  await expect(section).toContainText("You have solved 1 of 3. Begun but not solved: exercise 2. Not begun: exercise 3.");
  await expect(page.getByLabel("Link to your work")).toHaveCount(0);
  await page.getByLabel("Your name").fill("Student 17");
  await section.scrollIntoViewIfNeeded();
  await screenshot(page, "lesson-hand-in", false);
  const link = await savedText(page, "Save it as a file");
  expect(link.trim()).toBe(await page.getByLabel("Link to your work").inputValue());

  await page.getByRole("button", { name: "Teachers" }).click();
  await page.getByRole("link", { name: "Marking" }).click();
  await paste(page, [link, `Student 18 ${link.slice(0, link.indexOf("#"))}${await page.evaluate(() => location.hash)}`]);
  await expect(row(page, "Student 17")).toHaveText("Student 171✓✕–0");
  await expect(page.locator(".unmarked li")).toContainText("holds no work");
  await expect(page.getByText("is not among yours")).toHaveCount(0);
});

test("a cut-off link is not shown above the last student's work", async ({ page }) => {
  const fragment = new URL(handIn("Student 1", [RIGHT[0]], TASKS.slice(0, 1))).hash;
  await page.goto(`./${fragment}`);
  await expect(page.locator(".score")).toHaveText("1 of 1 solved.");
  await page.goto(`./${fragment.slice(0, -20)}`);
  await expect(page.getByRole("alert")).toContainText("damaged");
  await expect(page.locator(".handed-in, .score")).toHaveCount(0);
});
