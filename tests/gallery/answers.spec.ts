// The command line and the engine in a browser must give one answer to every example.

import { expect, test } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import type * as Engine from "../../target/bound/engine";
import { examples } from "../../xtask/scripts/examples";

function rippler(format: string, problem: string): string {
  const program = process.env.RIPPLER ?? "target/release/rippler";
  return execFileSync(program, [format, "-"], { input: problem, encoding: "utf8", maxBuffer: 1 << 28 });
}

test("the site's gallery holds every example", () => {
  const gallery = JSON.parse(readFileSync("dist/gallery.json", "utf8")) as { problem: string }[];
  expect(gallery.length).toBeGreaterThan(0);
  expect(gallery.map(({ problem }) => problem)).toEqual(examples().map(({ problem }) => problem));
});

for (const group of new Set(examples().map(({ group }) => group))) {
  const members = examples().filter((example) => example.group === group);

  test(`${group}: the answers are identical natively and as WebAssembly`, async ({ page }) => {
    await page.goto("licences.txt");
    for (const { path, problem } of members) {
      const answer = await page.evaluate(async (problem) => {
        const engine = (await import(new URL("engine.js", location.href).href)) as typeof Engine;
        await engine.default();
        return engine.answer(problem);
      }, problem);
      expect.soft(answer, path).toBe(rippler("--json", problem).trimEnd());
    }
  });

  test(`${group}: the command line shows each example under its title`, () => {
    for (const { path, problem } of members) {
      const title = /^title (.*)/m.exec(problem)?.[1] ?? "a title";
      expect.soft(rippler("--verbose", problem).slice(0, title.length), path).toBe(title);
    }
  });
}
