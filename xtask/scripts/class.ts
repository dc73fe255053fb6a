// A made-up class and its hand-ins, for the tests and the benchmark. The links are written here
// from the documented format, not by the page.

import { deflateSync } from "node:zlib";

export interface Task {
  kind: string;
  problem: string;
  right: string[];
  wrong: string;
}

export const TITLE = "Week 5";

export const TASKS: Task[] = [
  {
    kind: "annotate",
    problem: "match s(x) + y against x + y",
    right: ["type front(s(hole(x))) + y", "check"],
    wrong: "check",
  },
  {
    kind: "find-all",
    problem: "match s(s(a)) against s(a)",
    right: ["type s(front(s(hole(a))))", "check", "type front(s(hole(s(a))))", "check", "no-more"],
    wrong: "no-more",
  },
  {
    kind: "ripple",
    problem: "use nat\nripple s(x) + 0 = s(x) toward x + 0 = x",
    right: ["ripple r.0 plus-s", "ripple r cancel-s", "fertilize"],
    wrong: "ripple r cancel-s",
  },
  {
    kind: "ripple",
    problem: "rule W2: X < Y + Z => X < Y\nrule W3: s(X) * Z => X * Z + Z\nripple x < s(y) * z toward x < y * z",
    right: ["ripple r.1 W3", "ripple r W2", "fertilize"],
    wrong: "ripple r W2",
  },
  {
    kind: "unblock",
    problem: "use nat\nripple x + s(y) toward x + y",
    right: ["rule X + s(Y) => s(X + Y)"],
    wrong: "rule X + s(Y) => X + Y",
  },
  { kind: "answer", problem: "unify f(X, b) with f(a, Y)", right: ["answer f(a, b)"], wrong: "answer f(a, Y)" },
  { kind: "answer", problem: "sum 2*i + 1 for i from 0 to n", right: ["answer (n + 1)^2"], wrong: "answer n^2" },
  { kind: "answer", problem: "solve x^2 - 5*x + 6 = 0 for x", right: ["answer 2, 3"], wrong: "answer 2, -3" },
  { kind: "answer", problem: "use nat\nprove X + Y = X", right: ["answer X = 0, Y = 1"], wrong: "answer X = 1, Y = 0" },
  { kind: "answer", problem: "generalize f(a, a), f(b, b)", right: ["answer f(X, X)"], wrong: "answer f(X, Y)" },
];

export const worksheet = (tasks = TASKS): string =>
  [`# ${TITLE}`, ...tasks.map(({ kind, problem }) => `\`\`\`${kind}\n${problem}\n\`\`\``)].join("\n\n");

function key({ kind, problem }: Task): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from((TITLE + kind + problem).replace(/\s/g, ""))) {
    hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  }
  return hash.toString(16).padStart(16, "0");
}

/** The link that holds these moves, a list for each task. */
export function handIn(name: string, moves: string[][], tasks = TASKS): string {
  const escaped = (text: string): string => text.replaceAll("%", "%25").replaceAll("\n", "%0A");
  const work = tasks.flatMap((task, index) => (moves[index]?.length ? [`c=${key(task)}=${escaped(moves[index].join("\n"))}`] : []));
  const records = ["s==handed-in", `q==${escaped(worksheet(tasks))}`, ...work, `p=name=${escaped(name)}`];
  return `https://example.org/rippler/#1.${deflateSync(`${records.join("\n")}\n`).toString("base64url")}`;
}

/** How a student fares in an exercise. Each way comes about equally often, in no simple pattern. */
export function fortune(student: number, exercise: number): "right" | "wrong, then right" | "wrong" | "blank" {
  const ways = ["right", "wrong, then right", "wrong", "blank"] as const;
  return ways[((student * (exercise + 3) + exercise * exercise) % 23) % ways.length];
}

/**
 * A student's moves. In the first `personal` exercises they begin with hints and fresh starts that
 * spell the student's number, so that no other student's marks can be reused.
 */
export function work(student: number, personal: number): string[][] {
  const signature = [...student.toString(2)].map((digit) => (digit === "1" ? "hint" : "restart"));
  return TASKS.map(({ right, wrong }, exercise) => {
    const moves = { right, "wrong, then right": [wrong, ...right], wrong: [wrong], blank: [] };
    return [...(exercise < personal ? signature : []), ...moves[fortune(student, exercise)]];
  });
}
