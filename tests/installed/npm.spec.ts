import { expect } from "@playwright/test";
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { installPackage, QUESTIONS, run, test } from "./support";

test.beforeEach(({ folder }) => installPackage(folder));

function evaluate(folder: string, expression: string): unknown {
  const script = `import { answer, read } from "rippler"; console.log(JSON.stringify(${expression}));`;
  return JSON.parse(run(folder, "node", "--input-type=module", "--eval", script));
}

test("the npm package answers every kind of question in Node", ({ folder }) => {
  const statuses = `${JSON.stringify(QUESTIONS)}.map(([problem]) => [problem, answer(problem).status])`;
  expect(evaluate(folder, statuses)).toEqual(QUESTIONS);
});

test("the npm package obeys its options, and refuses bad ones", ({ folder }) => {
  expect(evaluate(folder, `answer("match s(s(s(0))) against s(0)", { limit: 1 })`)).toMatchObject({
    count: "3",
    matches: [{ substitution: {} }],
  });
  expect(() => evaluate(folder, "answer(7)")).toThrow("must be a string");
  expect(() => evaluate(folder, `answer("", { limit: -1 })`)).toThrow("limit must be a natural");
});

test("the npm package's types follow the question", ({ folder }) => {
  const program = `
    import { answer } from "rippler";
    const reply = answer("sum i for i from 0 to n");
    if (reply.question === "sum" && reply.status === "solved") reply.result satisfies string;
    // @ts-expect-error: only some answers have a count
    reply.count;`;
  writeFileSync(join(folder, "use.ts"), program);
  const tsc = resolve("node_modules/.bin/tsc");
  expect(run(folder, tsc, "--strict", "--noEmit", "--module", "nodenext", "use.ts")).toBe("");
});

test("the npm package reads a TIP file, and points at a mistake in one", ({ folder }) => {
  const file = "(declare-datatype Nat ((Z) (S (p Nat))))\n(prove (forall ((n Nat)) (= (p (S n)) n)))";
  expect(evaluate(folder, `answer(read(Buffer.from(${JSON.stringify(file)}))).status`)).toBe("proved");
  const broken = JSON.stringify(file.replace("(p (S n))", "(q (S n))"));
  const thrown = `(() => { try { read(${broken}) } catch ({ name, line }) { return [name, line] } })()`;
  expect(evaluate(folder, thrown)).toEqual(["ReadError", 2]);
});
