//! A reminder of how a worksheet is written.

use yew::prelude::*;

/// What each kind of block is for.
const BLOCKS: [(&str, &str); 9] = [
    ("annotate", "Find one difference match of a match or ripple question."),
    ("find-all", "Find every difference match."),
    ("ripple", "Ripple to fertilization, move by move."),
    ("unblock", "Supply the rule that a ripple question lacks."),
    ("answer", "Answer a prove, sum, solve, narrow, unify or generalize question."),
    ("prove", "Make a whole proof by hand. Add no-critics or no-planner to withhold that help."),
    ("example", "Any problem, shown with its answer."),
    ("searches", "A ripple question, with plain rewriting beside rippling."),
    ("theory", "Statements for all the problems that follow, up to the next theory."),
];

pub fn help() -> Html {
    let block = |(word, purpose): (&'static str, &'static str)| {
        html! { <><dt><code>{"```"}{word}</code></dt><dd>{purpose}</dd></> }
    };
    html! {
        <details class="fold format">
            <summary>{"How to write one"}</summary>
            <p>
                {"Begin with "}<code>{"# Title"}</code>{". Write "}<code>{"## Heading"}</code>{", "}
                <code>{"- item"}</code>{", "}<code>{"*emphasis*"}</code>{", and terms in Rippler's notation as "}
                <code>{"$s(x) + y$"}</code>{" or, on a line of their own, "}<code>{"$$…$$"}</code>
                {". A problem stands between one of these lines and a line of "}<code>{"```"}</code>{"."}
            </p>
            <dl class="facts">{for BLOCKS.map(block)}</dl>
            <p>
                {"After an exercise's kind, "}<code>{"no-hints"}</code>{" withholds its hints, and "}
                <code>{"without plus-s"}</code>{" withholds the rules that it names."}
            </p>
        </details>
    }
}
