import { expect } from "@playwright/test";
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { QUESTIONS, run, test } from "./support";

test.describe.configure({ timeout: 900_000 });

const TARGET = resolve("target/installed");
const LAYERS = ["logic", "algebra", "kernel", "rippling", "induction", "equation", "series", "calculus"];

/** Installs the command from `source`, deletes `sources`, and asks it every kind of question. */
function installAndAsk(folder: string, sources: string, source: string[]): void {
  run(folder, "cargo", "install", "--debug", "--root", ".", "--target-dir", TARGET, ...source);
  rmSync(sources, { recursive: true });
  for (const [problem, status] of QUESTIONS) {
    const { stdout } = spawnSync(join(folder, "bin/rippler"), ["--json", "-e", problem], { cwd: folder });
    expect(JSON.parse(stdout.toString()), problem).toMatchObject({ status });
  }
}

test("cargo installs the command from a git URL", ({ folder }) => {
  // A new repository, so that uncommitted changes are tested too.
  const repository = join(folder, "rippler.git");
  run(folder, "git", "init", "--bare", repository);
  const author = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid"];
  const git = [...author, `--git-dir=${repository}`, "--work-tree=."];
  run(".", "git", ...git, "add", "--all");
  run(".", "git", ...git, "commit", "--no-verify", "--no-gpg-sign", "--message=Test");
  // The workspace optimises its layers for the tests, which would double the time of this build.
  const quickly = LAYERS.map((name) => `--config=profile.dev.package.rippler-${name}.opt-level=0`);
  installAndAsk(folder, repository, [...quickly, "--locked", "--git", pathToFileURL(repository).href, "rippler"]);
});

test("cargo installs the command from packaged crates", ({ folder }) => {
  const version = /^version = "(.*)"/m.exec(readFileSync("Cargo.toml", "utf8"))?.[1] ?? "";
  const libraries = ["view", ...LAYERS, "core"].map((name) => `rippler-${name}`);
  const crates = [...libraries, "rippler"];
  const packages = crates.map((name) => `--package=${name}`);
  run(".", "cargo", "package", "--no-verify", "--allow-dirty", "--target-dir", TARGET, ...packages);

  const sources = join(folder, "crates");
  mkdirSync(sources);
  for (const name of crates) run(sources, "tar", "xzmf", `${TARGET}/package/${name}-${version}.crate`);
  const unpacked = (name: string) => join(sources, `${name}-${version}`);
  const patches = libraries.map((name) => `--config=patch.crates-io.${name}.path='${unpacked(name)}'`);
  installAndAsk(folder, sources, ["--path", unpacked("rippler"), ...patches]);
});
