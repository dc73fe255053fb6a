import { expect, test } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { HUGE_NUMBERS, PAST_LIMITS, WITHIN_LIMITS } from "./problems";

const KILOBYTES = 2_000_000;

/** Expects one of these exit statuses, in both output formats, under caps on memory and CPU time. */
function survives(problem: string, seconds: number, statuses: number[]): void {
  for (const format of ["--json", "--verbose"]) {
    const capped = `ulimit -v ${KILOBYTES}; ulimit -t ${seconds}; exec "$0" ${format} -`;
    const program = process.env.RIPPLER ?? "target/release/rippler";
    const { status, signal, stdout, stderr } = spawnSync("sh", ["-c", capped, program], { input: problem, maxBuffer: 1 << 30 });
    expect(statuses, `${format}: ${signal ?? stderr.toString().slice(0, 300)}`).toContain(status);
    expect(stdout.includes("checker rejected"), `${format}: the checker rejected the search's own answer`).toBe(false);
  }
}

for (const { name, problem } of WITHIN_LIMITS) test(`answers ${name}`, () => survives(problem, 30, [0]));
for (const { name, problem } of HUGE_NUMBERS) test(`survives ${name}`, () => survives(problem, 30, [0, 2]));
for (const { name, problem } of PAST_LIMITS) test(`refuses ${name}`, () => survives(problem, 3, [2]));
