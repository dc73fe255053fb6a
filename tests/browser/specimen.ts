// A stand-in for the engine, which gives the page whatever answer a spec needs: one with every
// kind of block, one that is very long, one that never comes.

import type { Page } from "@playwright/test";

const formula = (latex: string, text = latex) => ({ latex, text, speech: text });
const words = (text: string) => [{ Text: text }];
const math = (latex: string) => [{ Math: formula(latex) }];
const line = (latex: string, by = "", details: unknown[] = []) => ({ formula: formula(latex), by, details });
const choose = (key: string, value: string) => ({ Choose: [[key, value]] });
const section = (title: string, open: boolean, blocks: unknown[]) => ({
  Section: { title: words(title), tone: "Success", open, blocks },
});
const derivation = (lines: unknown[]) => ({ Stepper: { givens: [], lines, ending: [] } });

export function view(blocks: unknown[]): unknown {
  const headline = words("An answer.");
  return { question: "prove", title: "Specimen", notes: [], warnings: [], tone: "Success", headline, blocks, pinned: {} };
}

export function longDerivation(length: number): unknown {
  const nth = (_: unknown, n: number) =>
    line(String.raw`\wavefront{s(\wavehole{x + ${n}})} \cdot y = \frac{${n}}{y}`, `W${n}`);
  return view([derivation(Array.from({ length }, nth))]);
}

const parabola = Array.from({ length: 41 }, (_, n) => [n / 10 - 2, (n / 10 - 2) ** 2]);

export const EVERY_BLOCK = view([
  { Paragraph: [...words("A paragraph with "), ...math(String.raw`\tint{0}{a} + \tint{1}{b} = \focus{x}`)] },
  { Display: formula(String.raw`\sum_{i=0}^{n} \wavefront{a \cdot \wavehole{b^{\wavefront{\wavehole{i} + 1}}}} + \wavefrontin{\frac{\wavehole{\sum_{i=0}^{n} i}}{2}} + f(\wavesink{\wavefrontin{h :: \wavehole{l}}})`) },
  { Display: formula(String.raw`f(${"a + ".repeat(20)}\frac{${"b + ".repeat(30)}b}{2})`) },
  ...["Neutral", "Success", "Warning", "Failure"].map((tone) => ({ Notice: [tone, words(`${tone} notice`)] })),
  { Facts: [{ label: "Skeleton", value: math("x + y") }] },
  { List: [words("One"), math("2^2")] },
  { Table: { header: [[], words("Value")], rows: [[words("First"), math("x^2")]] } },
  section("First case", true, [derivation([line("a"), line("b", "one"), line("c", "two")])]),
  section("Second case", true, [derivation([line("d"), line("e", "three")])]),
  section("Folded", false, [{ Paragraph: words("Inside the fold.") }]),
  {
    Cards: [1, 2].map((n) => ({
      title: words(`Card ${n}`),
      blocks: [{ Display: formula(`x_${n}`) }],
      tone: n === 1 ? "Success" : "Warning",
      selected: n === 1,
      action: choose("card", `${n}`),
    })),
  },
  {
    Plot: {
      variable: "x",
      x_range: [-2, 2],
      y_range: [-1, 4],
      curves: [{ label: formula("x^2"), runs: [parabola] }, { label: formula("1"), runs: [[[-2, 1], [2, 1]]] }],
      marks: [{ at: [1, 1], label: "1" }],
    },
  },
  {
    Controls: [
      { Button: { label: words("Chosen"), action: choose("button", "1"), selected: true } },
      { Button: { label: words("Another problem"), action: { Open: "prove q" }, selected: false } },
      { Slider: { label: words("Size"), key: "size", values: ["1", "2", "3"], current: 0 } },
      { Entry: { label: "Jump to", key: "jump", value: "" } },
      { Statement: { label: "Your lemma", keyword: "lemma", example: "X = X" } },
    ],
  },
  {
    Picker: {
      prompt: "Pick a part",
      formula: formula(String.raw`\place{r}{\place{r.0}{u} + \place{r.1}{v}}`),
      places: [{ position: "r.1", label: "v", controls: [{ Button: { label: words("Hide it"), action: choose("hide", "r.1"), selected: false } }] }],
    },
  },
]);

/** Answers every problem with `answer`, but dies on one that says `die` and hangs on `hang`. */
export async function standIn(page: Page, answer: unknown): Promise<void> {
  const body = `
    onmessage = ({ data }) => {
      if (!data.Explore) return postMessage({ Outline: { Ok: { question: "prove", terms: [], rules: [] } } });
      if (data.Explore.problem.includes("die")) throw new Error("the stand-in died");
      while (data.Explore.problem.includes("hang")) {
        postMessage({ Progress: "trying everything" });
        for (const until = Date.now() + 100; Date.now() < until; );
      }
      const notes = [...data.Explore.choices].map(([key, value]) => key + " is " + value);
      postMessage({ Explore: { Ok: { ...${JSON.stringify(answer)}, notes } } });
    };
    postMessage("Ready");`;
  await page.context().route("**/worker.js", (route) => route.fulfill({ contentType: "text/javascript", body }));
}
