// Problems at and past the limits, which the command line and the browser must both survive.

export interface Trial {
  name: string;
  problem: string;
}

/** Just under the deepest nesting allowed, leaving room for the rest of each problem. */
const DEEP = 2040;

const nest = (open: string, core: string, close: string, levels = DEEP) =>
  open.repeat(levels) + core + close.repeat(levels);
const list = (length: number, item: (index: number) => string, between = ", ") =>
  Array.from({ length }, (_, index) => item(index)).join(between);

/** Each kind of question, about a term made around the given core. */
function everyQuestion(name: string, term: (core: string) => string): Trial[] {
  const problems = {
    match: `match ${term("x")} against ${term("x")}`,
    "match a variable": `match ${term("X")} against y`,
    ripple: `use nat\nripple ${term("s(x)")} = y toward ${term("x")} = y`,
    prove: `use nat\nprove ${term("X + 0")} = ${term("X")}`,
    sum: `sum ${term("i")} for i from 0 to n`,
    solve: `solve ${term("x")} = 2 for x`,
    narrow: `use nat\nnarrow ${term("X")} to ${term("0")}`,
    unify: `unify ${term("X")} with ${term("a")}`,
    "unify by difference": `unify ${term("X")} with ${term("a")} by difference`,
    "failed match": `match ${term("x")} against ${term("z")}`,
    generalize: `generalize ${term("a")}, ${term("b")}`,
    "generalize as algebra": `generalize ${term("a")}, ${term("b")} as algebra`,
    patterns: `patterns ${term("a")}, ${term("b")}`,
    compare: `compare ${term("X")} with ${term("a")}`,
  };
  return Object.entries(problems).map(([kind, problem]) => ({ name: `${name}: ${kind}`, problem }));
}

const trials = (problems: Record<string, string>): Trial[] =>
  Object.entries(problems).map(([name, problem]) => ({ name, problem }));

/** Only in algebra is a chain of `+` not a nesting. */
const LONG_SUMS = everyQuestion("ten thousand terms", (core) => `${core} + ${list(9999, (k) => `a${k}`, " + ")}`);
const isAlgebra = ({ problem }: Trial) => /^(sum|solve) /.test(problem);

/** Each must be answered, if only with "unknown". */
export const WITHIN_LIMITS: Trial[] = [
  ...everyQuestion("deepest term", (core) => nest("s(", core, ")")),
  ...LONG_SUMS.filter(isAlgebra),
  ...trials({
    "deepest brackets": `match ${nest("(", "x", ")")} against x`,
    "deepest powers": `solve ${nest("2^", "x", "")} = 3`,
    "deepest minus signs": `solve ${nest("-", "x", "")} = 3`,
    "deepest sines": `solve ${nest("sin(", "x", ")")} = 0`,
    "deepest fractions": `solve ${nest("1/(1 + ", "x", ")", DEEP / 3)} = 3`,
    "longest list": `use list\nprove len([${list(DEEP, () => "X")}]) = len(L)`,
    "looping rules: ripple":
      "rule X + Y => Y + X\nrule f(X) => f(f(X))\nrule s(X) + Y => X + s(Y)\nrule X + s(Y) => s(X) + Y\n" +
      "ripple f(s(x) + y) = z toward f(x + y) = z",
    "looping rules: prove": "use nat\nrule f(X) => f(s(X))\nrule g(X) => g(X) + g(X)\nprove f(X) = g(X)",
    "looping rules: narrow": "rule f(X) => f(f(X))\nrule X + Y => Y + X\nnarrow f(X) + Y to a",
    "looping rules: sum": "rule f(X) => f(X) + 0\nsum f(i) for i from 0 to n",
    "looping rules: solve": "rule f(X) => f(f(X))\nsolve f(x) + x = 1 for x",
    "repeated variables: match": `match f(${list(120, (k) => `g(X${k % 30}, X${(k * 7) % 29})`)}) against f(${list(120, (k) => `g(a${k % 3}, a${k % 5})`)})`,
    "repeated variables: one name": `match ${nest("g(X, ", "X", ")", 200)} against ${nest("g(a, ", "a", ")", 100)}`,
    "repeated variables: unify": `unify f(${list(100, (k) => `X${k + 1}`)}) with f(${list(100, (k) => `g(X${k}, X${k})`)})`,
    "repeated variables: narrow": `use nat\nnarrow ${list(40, (k) => `X${k % 20}`, " + ")} to 40`,
    "huge expansion: solve": "solve (x + a + b + c + d + 1)^200 = x for x",
    "huge expansion: sum": "sum (i + a + b + c)^500 for i from 0 to n",
    "huge degree": "solve x^1000000000 + x = 2",
    "huge range": "sum 1/(i^2 + 1) for i from 1 to 10^15",
  }),
];

/** Each may be answered or refused. */
export const HUGE_NUMBERS: Trial[] = [
  ...everyQuestion("9^9^9", (core) => `${core} + 9^9^9`),
  ...trials({
    "huge factorial": "solve x = (10^9)! + binom(10^9, 10^8) + fib(10^9) + harmonic(10^9)",
    "huge numeral": "use nat\nprove X + 1000000000 = 1000000000 + X",
    "a million digits": `solve x^2 = ${"7".repeat(1_000_000)}`,
    "huge root": `solve x^2 = ${"7".repeat(300)}1`,
  }),
];

/** Each must be refused. */
export const PAST_LIMITS: Trial[] = [
  ...LONG_SUMS.filter((trial) => !isAlgebra(trial)),
  ...trials({
    "100,000 applications": `match ${nest("s(", "x", ")", 100_000)} against x`,
    "100,000 brackets": `match ${nest("(", "x", ")", 100_000)} against x`,
    "100,000 powers": `solve ${nest("2^", "x", "", 100_000)} = 3`,
    "100,000 minus signs": `solve ${nest("-", "x", "", 100_000)} = 3`,
    "100,000 factorials": `solve ${nest("", "x", "!", 100_000)} = 3`,
    "100,000 LaTeX fractions": `solve ${nest("\\frac{1}{", "x", "}", 100_000)} = 3`,
    "100,000 sorts": `op f : ${nest("list(", "nat", ")", 100_000)}\nmatch f against f`,
    "100,000 TIP brackets": `(prove ${nest("(not ", "true", ")", 100_000)})`,
    "50 MB": `match f(${"a, ".repeat(17_000_000)}a) against a`,
  }),
];
