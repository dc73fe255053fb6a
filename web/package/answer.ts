// The JSON that Rippler answers with. Objects may hold further fields.

/** A term in the plain notation. */
export type Term = string;

/** From each variable to its value. */
export type Substitution = Record<string, Term>;

/** How an answer was checked: rule by rule, by exact algebra, or only at sample points. */
export type Assurance = "logic" | "algebra" | "tested";

export interface Step {
  /** Null on the first line, and where only the annotation changes. */
  rule: string | null;
  term: Term;
}

/** A search that was stopped. Its other fields hold what it had found, if anything. */
export type Unknown<Fields> = { status: "unknown"; message: string } & Partial<Fields>;

type Outcome<Question, Status, Fields> = {
  format: 1;
  question: Question;
  /** What to know before believing the answer, such as a second reading of the problem. */
  warnings: string[];
} & (
  | ({ status: Status } & Fields)
  | Unknown<Fields>
);

export interface Mistake {
  format: 1;
  question: null;
  status: "error";
  message: string;
  /** From 1. */
  line: number;
  /** In characters, from 1. */
  column: number;
}

export interface Matches {
  /** A decimal string, since it may be huge. */
  count: string;
  matches: { term: Term; substitution: Substitution }[];
}

export interface Unifiers {
  /** A decimal string, since it may be huge. */
  count: string;
  unifiers: { left: Term; right: Term; substitution: Substitution }[];
}

export interface Ripple {
  fertilization: "strong" | "piecewise" | "weak" | null;
  steps: Step[];
  /** The steps that use the givens, which count from 1. Only if it is fertilized. */
  fertilization_steps?: { by: string; given: number | null; term: Term }[];
  /** What is left to prove; null if it is not fertilized, or the givens are no formulas. */
  remaining: Term | null;
  /** A simpler goal that implies `remaining`, found by rippling in. */
  suffices?: Term | null;
  open_conditions: Term[];
  lemmas: { name: string; formula: Term; status: "proved" | "refuted" | "unproved"; used: boolean }[];
  /** Absent if there is no match. */
  assurance?: "logic" | "algebra";
}

/** A sum or a product. */
export interface Sum {
  result: Term;
  method: string;
  steps: Step[];
  assurance: "algebra" | "tested";
  /** For a finite range: that it is no shorter than empty, unless that is evident. */
  assumed?: Term[];
  /** For a finite range: the methods that failed. */
  attempts?: { method: string; reason: string }[];
  /** With the status `unknown`: the closed form apart from special values that have none. */
  general?: { result: Term; when: Term; assurance: "algebra" | "tested" };
  /** For a range to infinity: exactly where it converges. That may be known though the value is not. */
  when?: Term;
  tests?: ConvergenceTest[];
}

/** What a test says of an infinite series where `when` holds. */
export interface ConvergenceTest {
  when: Term;
  converges: boolean;
  test: "term" | "ratio" | "comparison" | "integral" | "alternating" | "zeros";
}

export interface Divergence {
  message: string;
  when: "false";
  tests: ConvergenceTest[];
  assurance: "algebra";
}

export interface Calculation {
  result: Term;
  /** Where this holds, the term is defined and has that value. */
  when: Term;
  assurance: Assurance;
  steps: Step[];
}

export interface WaveRules {
  wave_rules: { rule: string; left: Term; right: Term; kind: "outward" | "sideways" | "inward"; weakening: boolean }[];
  /** The rules that may have more wave-rules than are listed. */
  limits: { rule: string; reason: string }[];
}

export interface Roots {
  /** `value` is a root exactly where `when` holds, for all integer values of `integers`. */
  solutions: { value: Term; when: Term; integers: string[] }[];
  assurance: "algebra" | "tested";
  /** The names of the problem's own rules that the answer rests on unproved. */
  trusted: string[];
  steps: Step[];
}

export interface Narrowing {
  solutions: Substitution[];
  /** Whether a criterion is shown to hold under which the search must end. */
  decidable: boolean;
}

/** With `by difference`, the status of success is `matched`, and the fields are those of `Unifiers`. */
export interface Unification extends Partial<Unifiers> {
  result?: Term | null;
  substitution?: Substitution | null;
}

export type Answer =
  | Mistake
  | Outcome<"match", "matched" | "no-match", Matches>
  | Outcome<"ripple", "fertilized" | "blocked" | "no-match", Ripple>
  | Outcome<"wave-rules", "solved", WaveRules>
  | Outcome<"prove", "proved" | "refuted", { counterexample?: Substitution | null; assurance: Assurance }>
  | Outcome<"sum" | "product", "solved", Sum>
  | ({ format: 1; question: "sum"; warnings: string[]; status: "diverges" } & Divergence)
  | Outcome<"calculate", "solved", Calculation>
  | Outcome<"solve", "solved", Roots>
  | Outcome<"narrow", "solved", Narrowing>
  | Outcome<"unify", "solved" | "no-match" | "matched", Unification>
  | Outcome<"generalize", "solved", { result: Term; substitutions: Substitution[] }>
  | Outcome<"patterns" | "compare", "solved" | "no-match", Record<string, unknown>>;
