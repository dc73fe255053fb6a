// The npm package's entry.

import type { Answer } from "./answer.js";
import load, * as engine from "./engine.js";

export type * from "./answer.js";

export interface Options {
  /** The work that a search may do before it answers `unknown`. The default is a few seconds' worth. */
  budget?: number;
  /** The most matches or patterns to list; 100 by default. */
  limit?: number;
}

// Node cannot fetch a file.
const url = new URL("engine_bg.wasm", import.meta.url);
const isFile = url.protocol === "file:";
await load({ module_or_path: isFile ? (await import("node:fs/promises")).readFile(url) : url });

/**
 * Answers a problem written in Rippler's notation. A mistake in the problem is an answer too, with
 * the status `error`.
 *
 * @throws TypeError if `problem` is not a string, or an option is not a natural number.
 */
export function answer(problem: string, { budget, limit }: Options = {}): Answer {
  if (typeof problem !== "string") throw new TypeError("the problem must be a string");
  for (const [name, value] of Object.entries({ budget, limit })) {
    if (value !== undefined && !(Number.isInteger(value) && value >= 0)) {
      throw new TypeError(`${name} must be a natural number`);
    }
  }
  return JSON.parse(engine.answer(problem, budget, limit)) as Answer;
}
