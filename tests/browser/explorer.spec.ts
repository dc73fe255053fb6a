// Typing a problem, choosing in its answer, and stepping through it.

import { INEQUALITY, RULES, TWO_MATCHES } from "./problems";
import { answer, currentLine, expect, headline, move, open, screenshot, settled, stepper, test } from "./support";

test("a first visit shows a worked example without the engine, and plays it @main", async ({ page }) => {
  await page.context().route("**/worker.js", () => undefined);
  await open(page);
  await expect(headline(page)).toContainText("Strong fertilization");
  await expect(currentLine(stepper(page))).toBeInViewport({ ratio: 1 });
  await screenshot(page, "first-visit", false);
  await page.getByRole("button", { name: "Watch it" }).click();
  await expect(currentLine(stepper(page))).toHaveAttribute("data-text", "true", { timeout: 30_000 });
  await expect(page.locator("[data-line='4'] .math")).toHaveAttribute("data-text", "x < y * y");
  await expect(page.getByRole("button", { name: "Play" })).toBeVisible();
});

test("a newcomer types the inequality and ripples it to the given @main", async ({ page }) => {
  await open(page, "ripple a toward a");
  await page.getByLabel("Rules and declarations").fill(RULES);
  await page.getByLabel("Goal").fill("");
  await page.getByLabel("Goal").pressSequentially("s(y) + x < s(y)·s(y)");
  await page.getByLabel("Given", { exact: true }).fill("x < y·y");
  await settled(page);
  await expect(page.getByLabel("Goal")).toHaveValue("s(y) + x < s(y)·s(y)");
  await expect(page.locator(".preview .math").first()).toHaveAttribute("data-text", "s(y) + x < s(y) * s(y)");
  await page.keyboard.press("Alt+Enter");
  for (let step = 0; step < 4; step++) await page.keyboard.press("ArrowRight");
  await expect(currentLine(stepper(page))).toHaveAttribute("data-text", "x < y * y");
  await page.keyboard.press("ArrowRight");
  await expect(currentLine(stepper(page))).toHaveAttribute("data-text", "true");
  await expect(page.locator(".ending")).toContainText("Strong fertilization");
});

test("a typed problem, another match and the last step reopen in a fresh context @main", async ({ page, browser }) => {
  await open(page);
  await page.getByRole("button", { name: "Text", exact: true }).click();
  await page.getByRole("textbox", { name: "Problem" }).fill(TWO_MATCHES.replace("ripple", "rule left: p(f(X, Y)) => p(X)\nripple"));
  await settled(page);
  const before = await currentLine(stepper(page)).getAttribute("data-text");
  await page.locator("article > .blocks > .cards > .card:not(.selected)").getByRole("button").click();
  await expect(currentLine(stepper(page))).not.toHaveAttribute("data-text", before ?? "");
  await move(stepper(page), "last");
  await expect(page.locator(".ending")).toContainText("fertilization");
  await settled(page);

  const other = await browser.newPage({ serviceWorkers: "block" });
  await other.goto(page.url());
  await settled(other);
  expect(await other.locator("article").ariaSnapshot()).toBe(await page.locator("article").ariaSnapshot());
  await expect(other.getByRole("textbox", { name: "Problem" })).toHaveValue(/rule left/);
  await other.close();
});

test("a mistake is shown at its place, and the last good answer stays @main", async ({ page }) => {
  await open(page, INEQUALITY);
  await move(stepper(page), "next");
  await page.getByLabel("Given", { exact: true }).fill("x < y * ) y");
  await expect(page.locator(".mistake mark")).toHaveText(")");
  await expect(page.getByLabel("Given", { exact: true })).toHaveAttribute("aria-invalid", "true");
  await expect(stepper(page)).toHaveAttribute("data-step", "1");
  await move(stepper(page), "next");
  await expect(stepper(page)).toHaveAttribute("data-step", "2");
  await screenshot(page, "mistake", false);

  await page.getByRole("button", { name: "Text", exact: true }).click();
  await expect(page.locator(".mistake")).toContainText("Line 5, column");
  await page.getByRole("textbox", { name: "Problem" }).fill(TWO_MATCHES);
  await expect(headline(page)).toContainText("2 matches");
  await expect(page.locator(".mistake")).toHaveCount(0);
});

test("buttons, slider, keys and earlier lines all move the derivation", async ({ page }) => {
  await open(page, INEQUALITY);
  const expectStep = (step: number) => expect(stepper(page)).toHaveAttribute("data-step", `${step}`);
  await move(stepper(page), "next");
  await expectStep(1);
  await expect(page.locator(".why:not(.ahead) > .facts dt")).toContainText(["Instantiation", "Skeleton", "Measure"]);
  await page.keyboard.press("Shift+ArrowRight");
  await expectStep(5);
  await page.keyboard.press("ArrowLeft");
  await expectStep(4);
  await page.locator("[data-line='1']").click();
  await expectStep(1);
  await page.getByRole("slider", { name: "Line" }).fill("2");
  await expectStep(2);
  await page.getByLabel("Goal").press("ArrowLeft");
  await expectStep(2);
});

test("pointing at the skeleton lights up its partner in the given", async ({ page }) => {
  await open(page, INEQUALITY);
  await currentLine(stepper(page)).locator(".wave-hole .mathnormal", { hasText: "x" }).hover();
  await expect(page.locator(".givens .lit")).toHaveText("x");
  await page.getByRole("heading", { level: 1 }).hover();
  await expect(page.locator(".lit")).toHaveCount(0);
});

test("another move can be taken, and Back takes it back @main", async ({ page }) => {
  await open(page, INEQUALITY);
  await page.getByRole("button", { name: "Take W3" }).click();
  await expect(stepper(page).locator(".current > .by")).toHaveText("W3");
  await expect(stepper(page)).toHaveAttribute("data-step", "1");
  await page.goBack();
  await expect(headline(page)).toContainText("Strong fertilization");
  await expect(stepper(page)).toHaveAttribute("data-step", "0");
});

test("a rule shows its wave-rules, and can be switched off", async ({ page }) => {
  await open(page, INEQUALITY);
  const rule = page.locator(".rule", { hasText: "W1" });
  await rule.getByText("wave-rule").click();
  await expect(rule.locator(".wave-front").first()).toBeVisible();
  await rule.getByRole("switch").uncheck();
  await expect(headline(page)).toContainText(/blocked/i);
  await page.reload();
  await rule.getByRole("switch").check();
  await expect(headline(page)).toContainText("Strong fertilization");
});

test("the gallery is searched, and an example loses its title once it is edited", async ({ page }) => {
  await open(page);
  await page.getByRole("button", { name: "Examples" }).click();
  await page.getByRole("searchbox").fill("first match is blocked");
  await page.locator(".example").click();
  await expect(page).toHaveTitle("The first match is blocked · Rippler");
  await page.getByLabel("Goal").fill("p(g(a))");
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("Ripple");
});

test("every kind of question starts from a problem that has an answer @main", async ({ page }) => {
  await open(page, "unify a with a");
  const kinds = page.getByRole("group", { name: "Kind of question" });
  for (const name of ["Match", "Ripple", "Prove", "Sum", "Product", "Solve", "Narrow", "Unify", "Generalize", "Patterns", "Compare"]) {
    await kinds.getByRole("button", { name: "More", exact: true }).click();
    await kinds.getByRole("button", { name: new RegExp(`^${name}`) }).last().click();
    await settled(page);
    await expect(kinds.getByRole("button", { pressed: true })).toHaveText(name);
    await expect(page.locator("[data-state=answered] .headline.success"), name).toBeVisible();
  }
});

test("a file is opened from the chooser, or dropped", async ({ page }) => {
  await open(page);
  const buffer = Buffer.from(`\ufefftitle Saved by Notepad\r\n${TWO_MATCHES}`, "utf16le");
  await page.locator(".masthead input[type=file]").setInputFiles({ name: "a.rip", mimeType: "text/plain", buffer });
  await expect(answer(page).getByRole("heading", { level: 1 })).toHaveText("Saved by Notepad");

  const tip = "(declare-datatype Nat ((Z) (S (p Nat))))\n(prove (forall ((n Nat)) (= n n)))";
  const dataTransfer = await page.evaluateHandle((text) => {
    const dropped = new DataTransfer();
    dropped.items.add(new File([text], "b.smt2"));
    return dropped;
  }, tip);
  await page.dispatchEvent("main", "drop", { dataTransfer });
  await expect(headline(page)).toContainText(/proved/i);
});

test("markup in a title, a note or a mistake stays text", async ({ page }) => {
  const markup = String.raw`<img src=x> \href{x}{y} <b>`;
  await open(page, `title ${markup}\nnote ${markup}\n${INEQUALITY}`);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(markup);
  await expect(page.locator("article > .note")).toHaveText(markup);
  await page.getByLabel("Goal").fill("<img src=x>");
  await expect(page.locator(".mistake > code")).toContainText("<img src=x>");
  await expect(page.locator("main :is(img, b)")).toHaveCount(0);
});

test.describe(() => {
  test.use({ deviceScaleFactor: 1.5 });

  test("the README's picture shows a ripple under way", async ({ page }) => {
    await open(page);
    await page.getByRole("button", { name: "Dismiss" }).click();
    for (let step = 0; step < 3; step++) await page.keyboard.press("ArrowRight");
    await expect(page.locator(".line:not(.ahead)")).toHaveCount(4);
    await screenshot(page, "page", false);
  });
});
