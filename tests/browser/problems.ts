// Problems that several specs use.

import { readFileSync } from "node:fs";

export const RULES = `rule W1: Z + X < Z + Y => X < Y
rule W2: X < Y + Z => X < Y
rule W3: s(X) * Z => X * Z + Z
rule W4: Z * s(X) => Z + Z * X`;

export const INEQUALITY = `${RULES}\nripple s(y) + x < s(y)*s(y) toward x < y*y`;

/** The first match is blocked, and the second fertilizes. */
export const TWO_MATCHES = `rule right: p(f(X, Y)) => p(Y)
rule drop: p(g(X)) => p(X)
ripple p(f(a, g(a))) toward p(a)`;

export interface Example {
  group: string;
  title: string;
  problem: string;
}

export function gallery(): Example[] {
  return JSON.parse(readFileSync("dist/gallery.json", "utf8")) as Example[];
}
