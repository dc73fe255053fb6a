// The npm package's entry. It is bundled with the engine's bytes inside it and awaits nothing, so
// that no bundler has a file to lose, and a worker that imports it misses no message.

import type { Answer, Mistake } from "./answer.js";
// By name, which leaves out the default loader: webpack would look for the file that it fetches.
import { answer as answerAsJson, initSync, read as readAsJson } from "./engine.js";
import bytes from "./engine.bytes";

export type * from "./answer.js";

export interface Options {
  /** The work that a search may do before it answers `unknown`. The default is a few seconds' worth. */
  budget?: number;
  /** The most matches or patterns to list; 100 by default. */
  limit?: number;
}

/** Why a file could not be read. */
export class ReadError extends Error {
  override readonly name = "ReadError";
  /** From 1. */
  readonly line: number;
  /** In characters, from 1. */
  readonly column: number;

  constructor({ message, line, column }: Mistake) {
    super(message);
    this.line = line;
    this.column = column;
  }
}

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
  initSync({ module: bytes });
  return JSON.parse(answerAsJson(problem, budget, limit)) as Answer;
}

/**
 * The problem in a `.rip`, TIP or SMT-LIB file, in Rippler's notation.
 *
 * @throws ReadError at a mistake in the file.
 * @throws TypeError if `file` is neither bytes nor a string.
 */
export function read(file: Uint8Array | string): string {
  const contents = typeof file === "string" ? new TextEncoder().encode(file) : file;
  if (!(contents instanceof Uint8Array)) throw new TypeError("the file must be a Uint8Array or a string");
  initSync({ module: bytes });
  const outcome = JSON.parse(readAsJson(contents)) as string | Mistake;
  if (typeof outcome !== "string") throw new ReadError(outcome);
  return outcome;
}
