//! A summary of the notation.

use rippler_view::question::QUESTIONS;
use yew::prelude::*;

type Rows = &'static [(&'static str, &'static str)];

const TERMS: Rows = &[
    ("f(a, b)", "A function applied to arguments"),
    ("X  Xs  ?x", "Variables begin with a capital or a question mark; other names are constants"),
    ("0  s(x)", "Zero, and the next number after x"),
    ("+ - * / ^ !", "Arithmetic. Numbers are exact, and 2x is a product"),
    ("= != < <= > >=", "Relations"),
    ("a < x <= b   x ∈ l   d | n", "A chain of relations, membership, and “divides”"),
    ("not  and  or  ->  <->", "Connectives, from the tightest to the loosest"),
    (
        "forall x y. P   exists x. P",
        "Quantifiers, also ∀ and ∃. The body runs as far right as it can",
    ),
    ("[]  [a, b]  h :: t  l ++ m", "Lists; @ also appends"),
    ("sum(i^2, i, 0, n)", "A sum, with its index and bounds; product(…) is alike"),
    ("1 + 3 + ... + (2n - 1)", "A sum with dots, where the pattern is evident"),
    ("map(F, H :: T)  F(H)", "A variable may stand for a function, and be applied"),
    ("if a = 1 then n else 0", "Cases, in a problem or an answer; also if(a = 1, n, 0)"),
    ("sqrt(x)  log(2, x)  sin(x)", "Known functions, with ln, exp, abs, binom, fib and others"),
    ("front(s(hole(x)))", "Annotation by hand; also front_in(…) and sink(…)"),
    (r"\frac{1}{x^{2}}  ≤  θ²", "Pasted LaTeX and mathematical symbols are read too"),
    ("solve(x**2 - 4, x)", "So are the calls of SymPy, Mathematica and Maxima"),
    ("kx", "One name. Where k*x may be meant, a warning offers that"),
];

const STATEMENTS: Rows = &[
    ("use nat, list", "Theories that come with Rippler"),
    ("rule W1: s(X) + Y => s(X + Y)", "A rule, used from left to right. The name is optional"),
    ("rule f(N + 1) = f(N) if N > 0", "The same with = or -> for the arrow, and if for when"),
    ("rule A + B <=> B + A", "A rule that is used either way"),
    ("rule X/X => 1 when X != 0", "A rule with a side condition"),
    ("data t = leaf | node(t, t)", "A datatype"),
    ("op size : t -> nat", "A function's sort, where it cannot be inferred"),
    ("assume a != 1", "A fact about a parameter"),
    ("given …   goal …", "A ripple on two lines; on one, GIVEN |- GOAL"),
    ("title …   note …   # …", "A heading, a note under it, and a comment"),
];

pub fn chapter() -> Html {
    let row = |&(written, meaning): &(&'static str, &'static str)| {
        html! { <><dt><code>{written}</code></dt><dd>{meaning}</dd></> }
    };
    let part = |(title, rows): (&'static str, &[(&'static str, &'static str)])| {
        html! { <><h3>{title}</h3><dl class="reference">{for rows.iter().map(row)}</dl></> }
    };
    let questions: Vec<_> = QUESTIONS.iter().map(|shape| (shape.usage, shape.purpose)).collect();
    html! {
        <>
            <p>{"A problem is a list of statements, one to a line, that ends in one question. \
                 An indented line continues the one above."}</p>
            {for [("Terms", TERMS), ("Statements", STATEMENTS), ("Questions", &questions)].map(part)}
        </>
    }
}
