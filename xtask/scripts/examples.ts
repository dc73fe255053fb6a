// The gallery's problems.

import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

export interface Example {
  path: string;
  group: string;
  problem: string;
}

export function examples(): Example[] {
  const folder = "static/examples";
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".rip"))
    .sort()
    .map((path) => ({
      path,
      group: dirname(path),
      problem: readFileSync(join(folder, path), "utf8"),
    }));
}
