// A worksheet, from the teacher to the student and back.

import { readFile } from "node:fs/promises";
import type { Browser, Page } from "@playwright/test";
import {
  chooseFile,
  Exercise,
  expectPresentable,
  FENCE,
  MARKUP,
  openSheet,
  savedText,
} from "./classroom";
import { expect, open, screenshot, settled, test } from "./support";

const WORKSHEET = "tests/samples/worksheet-1.md";

const editor = (page: Page) => page.getByRole("textbox", { name: "Worksheet text" });

async function inFreshContext(browser: Browser, address: string): Promise<Page> {
  const page = await (await browser.newContext()).newPage();
  await page.goto(address);
  await settled(page);
  return page;
}

async function add(page: Page, problem: string, offer: string): Promise<void> {
  await open(page, problem);
  if (!(await page.locator(".offers").isVisible())) await page.getByText("Practise this, or set it as an exercise").click();
  await expect(page.locator(".added")).toBeEmpty();
  await page.getByRole("button", { name: `Add to a worksheet: ${offer}`, exact: true }).click();
  await expect(page.locator(".added")).toContainText("Added to");
}

test("a worksheet is made, done, handed in and judged again", async ({ page, browser }) => {
  await add(page, "match s(x) + y against x + y", "Annotate");
  await add(page, "use nat\nripple s(x) + y toward x + y", "Ripple");
  await add(page, "unify f(X, b) with f(a, Y)", "Answer");
  await page.getByRole("link", { name: "Open the worksheet" }).click();
  const text = await editor(page).inputValue();
  await editor(page).fill(text.replace("# Worksheet 1", "# Week 3\n\nRecall $front(s(hole(x)))$."));
  await expect(page.locator(".preview-title")).toHaveText("Week 3");
  await expectPresentable(page, "teach");
  const code = await page.locator(".sheet-code").innerText();

  const set = await page.getByLabel("Link for the class").inputValue();
  const student = await inFreshContext(browser, set);
  await expect(student.getByRole("heading", { level: 1 })).toHaveText("Week 3");
  const [first, second] = [new Exercise(student, 1), new Exercise(student, 2)];
  await first.press("Check");
  await first.box("s(x)", "front(s(hole(x)))");
  await first.press("Check");
  await second.press("Hint");
  await second.ripple("s(x) + y", "plus-s");
  await second.press("Fertilize");
  await new Exercise(student, 3).enter("f(a, Y)");
  await student.getByLabel("Your name").fill("Student 17");
  await expectPresentable(student, "worksheet");

  const handedIn = await student.getByLabel("Link to your work").inputValue();
  const teacher = await inFreshContext(browser, handedIn);
  await expect(teacher.locator(".handed-in dd")).toHaveText(["Student 17", code]);
  await expect(teacher.locator(".score")).toHaveText("2 of 3 solved.");
  await expect(teacher.locator(".transcript > p")).toHaveText([
    "3 moves, 1 refused, 0 hints",
    "3 moves, 0 refused, 1 hint",
    "1 move, 1 refused, 0 hints",
  ]);
  await expect(teacher.locator(".board :is(select, input, .controls)")).toHaveCount(0);
  await expectPresentable(teacher, "handed-in");
  const marked = new Exercise(teacher, 1);
  await marked.card.getByRole("slider", { name: "Replay" }).fill("1");
  await expect(marked.feedback).toContainText("The skeleton is not the given");
  await expect(teacher.locator(".score")).toHaveText("2 of 3 solved.");
  expect(await teacher.evaluate(() => localStorage.getItem("rippler.1.progress"))).toBeNull();
  await Promise.all([student, teacher].map((one) => one.context().close()));
});

test("a mistake is pointed at, and the draft and its last preview stay", async ({ page }) => {
  await open(page);
  await page.getByRole("button", { name: "Teachers" }).click();
  await expect(page.locator(".preview-title")).toHaveText("Homework 1");
  const text = `# Mine\n\n${FENCE}ripple\nuse gnat\nripple s(x) toward x\n${FENCE}`;
  await editor(page).fill(text);
  await expect(page.locator("#sheet-mistake")).toContainText("Line 4: there is no theory");
  await expect(page.locator(".preview-title")).toHaveText("Homework 1");
  await expect(page.getByLabel("Link for the class")).toHaveCount(0);
  await page.getByRole("button", { name: "Show me" }).click();
  const selected = (area: HTMLTextAreaElement) =>
    area.value.slice(area.selectionStart, area.selectionEnd);
  expect(await editor(page).evaluate(selected)).toBe("gnat");
  await page.getByText("How to write one").click();
  await expectPresentable(page, "teach-mistake");

  await page.goto("./");
  await page.getByRole("button", { name: "Teachers" }).click();
  await expect(editor(page)).toHaveValue(text);
  await page.getByRole("button", { name: "New worksheet" }).click();
  await expect(editor(page)).toHaveValue(/Homework 1/);
  await page.goBack();
  await expect(editor(page)).toHaveValue(text);
});

test("a worksheet of the first release opens as a file, and is saved as it was", async ({ page }) => {
  await open(page);
  await chooseFile(page, "Open", WORKSHEET);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Every kind of block");
  await expect(page.locator(".exercise")).toHaveCount(5);
  await settled(page);
  await page.emulateMedia({ media: "print" });
  await expect(page.getByRole("button", { name: "Check" })).toHaveCount(0);
  await screenshot(page, "worksheet-printed");
  await page.emulateMedia({ media: "screen" });
  await page.getByRole("button", { name: "Teachers" }).click();
  await chooseFile(page, "Open a file", WORKSHEET);
  await expect(page.locator(".preview-title")).toHaveText("Every kind of block");
  expect(await savedText(page, "Save as a file")).toBe(await readFile(WORKSHEET, "utf8"));
});

test("work handed in under the first release is still judged the same @main", async ({ page }) => {
  await page.goto(`./${(await readFile("tests/samples/handed-in-1.txt", "utf8")).trim()}`);
  await expect(page.locator(".handed-in dd")).toHaveText(["Student 17", "e1c3538d"]);
  await expect(page.locator(".score")).toHaveText("4 of 5 solved.");
  await new Exercise(page, 2).expectSolved(false);
});

test("markup in a title, a note, an answer or a name stays text", async ({ page }) => {
  const problem = `title ${MARKUP}\nnote ${MARKUP}\nunify f(X) with f(a)`;
  await openSheet(page, `# ${MARKUP}\n\n${MARKUP}\n\n${FENCE}answer\n${problem}\n${FENCE}`);
  await new Exercise(page, 1).enter(MARKUP);
  await page.getByLabel("Your name").fill(MARKUP);
  await expect(page.locator("main img")).toHaveCount(0);
  await page.goto(await page.getByLabel("Link to your work").inputValue());
  await expect(page.locator(".transcript table")).toBeVisible();
  await expect(page.getByText(MARKUP)).toHaveCount(6);
  await expect(page.locator("main img")).toHaveCount(0);
});
