import { test as base } from "@playwright/test";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

/** Gives each test an empty folder outside the checkout. */
export const test = base.extend<{ folder: string }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's needs from this pattern
  folder: async ({}, use) => {
    const folder = mkdtempSync(join(tmpdir(), "rippler-"));
    await use(folder);
    rmSync(folder, { recursive: true });
  },
});

export function run(folder: string, program: string, ...args: string[]): string {
  return execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: "pipe" });
}

export function installPackage(folder: string): void {
  const tarball = readdirSync("target/npm").find((file) => file.endsWith(".tgz")) ?? "";
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  run(folder, "npm", "install", "--offline", "--no-audit", resolve("target/npm", tarball));
}

/** Every kind of question, with its status. They use the theories and rules that are built in. */
export const QUESTIONS = [
  ["match s(x) + y against x + y", "matched"],
  ["use nat\nripple s(x) + (y + z) = (s(x) + y) + z toward x + (y + z) = (x + y) + z", "fertilized"],
  ["rule s(X) + Y => s(X + Y)\nwave-rules", "solved"],
  ["calculate derivative(x * sin(x), x)", "solved"],
  ["use list\nprove rev(rev(L)) = L", "proved"],
  ["sum i^2 for i from 0 to n", "solved"],
  ["solve x^2 - 5*x + 6 = 0", "solved"],
  ["use nat\nnarrow X + X to 4", "solved"],
  ["unify f(X, b) with f(a, Y)", "solved"],
  ["generalize f(a, a), f(b, b)", "solved"],
  ["patterns sin(x)^2 + 1, sin(y)^2 + 2", "solved"],
  ["compare s(X) + y with a + y", "solved"],
  ["match f(", "error"],
] as const;
