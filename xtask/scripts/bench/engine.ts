// Times the engine as WebAssembly, beside the native times that `bench/src/gallery.rs` recorded.

import type { Page } from "@playwright/test";
import { readFileSync } from "node:fs";
import type * as Engine from "../../../target/bound/engine";
import { printTable, quantile, rounded, total } from "./figures";

interface Run {
  problem: string;
  answer: string;
  seconds: number;
}

/** Runs in the browser, and times as `bench/src/timing.rs` does. */
async function runAll(problems: string[]): Promise<Run[]> {
  const engine = (await import(new URL("engine.js", location.href).href)) as typeof Engine;
  await engine.default();
  const round = (problem: string, runs: number) => {
    const start = performance.now();
    for (let run = 0; run < runs; run++) engine.answer(problem);
    return (performance.now() - start) / 1000;
  };
  // This first pass also has the browser optimise what is hot, as it would in a session.
  const rounds = problems.map((problem) => {
    let runs = 1;
    while (round(problem, runs) < 0.02) runs *= 2;
    return { problem, runs };
  });
  return rounds.map(({ problem, runs }) => {
    const [, seconds] = [1, 2, 3].map(() => round(problem, runs) / runs).sort((a, b) => a - b);
    return { problem, answer: engine.answer(problem), seconds };
  });
}

export async function measureEngine(page: Page): Promise<void> {
  const native = JSON.parse(readFileSync("target/bench/native.json", "utf8")) as Run[];
  await page.goto("licences.txt");
  const problems = native.map(({ problem }) => problem);
  const wasm = await page.evaluate(runAll, problems);

  const identical = wasm.filter(({ answer }, index) => answer === native[index].answer).length;
  const ratios = wasm.map(({ seconds }, index) => seconds / native[index].seconds);
  const [ours, theirs] = [native, wasm].map((runs) => 1000 * total(runs.map(({ seconds }) => seconds)));
  printTable(
    "WebAssembly beside native code",
    ["On the gallery", "Measured", "Aim"],
    [
      ["Identical answers", `${identical} of ${native.length}`, "all"],
      ["Time for all", `${rounded(theirs)} ms against ${rounded(ours)} ms: ${rounded(theirs / ours)}×`, "2×"],
      ["Median ratio", `${rounded(quantile(ratios, 0.5))}×`, "2×"],
      ["Worst ratio", `${rounded(quantile(ratios, 1))}×`, ""],
    ],
  );
}
