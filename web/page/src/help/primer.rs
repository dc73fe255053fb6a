//! Rippling, for someone who has never heard of it.

use super::term;
use crate::typeset::sample;
use yew::prelude::*;

/// What each mark looks like.
pub fn legend() -> Html {
    let marks = [
        (
            r"\wavefront{s(\wavehole{x})}",
            "s of x, boxed",
            "Wave-front",
            "what the goal has and the given lacks",
        ),
        (
            r"\wavehole{x}",
            "x, underlined",
            "Wave-hole",
            "a part inside a box that the given has too",
        ),
        (
            r"\wavefrontin{s(\wavehole{x})}",
            "s of x, boxed inward",
            "Inward",
            "a box that moves in, toward a sink",
        ),
        (
            r"\wavesink{y}",
            "y, in floor brackets",
            "Sink",
            "a place where the given accepts anything",
        ),
    ];
    let mark = |(latex, speech, word, meaning): (_, _, _, &'static str)| {
        html! { <><dt>{sample(latex, speech)}</dt><dd>{term(word)}{": "}{meaning}</dd></> }
    };
    html! { <dl class="legend">{for marks.map(mark)}</dl> }
}

pub fn chapter() -> Html {
    let line = |latex, speech| html! { <p class="sample">{sample(latex, speech)}</p> };
    html! {
        <>
            <p>{"In a proof, the goal often looks much like something that is given. Rippling marks \
                 how the two differ, and allows only the steps that move the differences out of the way."}</p>
            <p>{"Suppose that "}{sample("x + 0 = x", "x plus 0 equals x")}{" is given, and the goal is the \
                 same for the next number, "}{sample("s(x)", "s of x")}{". A "}{term("difference match")}
                {" boxes what is extra:"}</p>
            {line(r"\wavefront{s(\wavehole{x})} + 0 = \wavefront{s(\wavehole{x})}",
                "front s of hole x, plus 0, equals front s of hole x")}
            <p>{"What is outside the boxes or underlined is the "}{term("skeleton")}{", a copy of the given. A "}
                {term("wave-rule")}{" moves a box outward and leaves the skeleton as it was:"}</p>
            {line(r"\wavefront{s(\wavehole{x + 0})} = \wavefront{s(\wavehole{x})}",
                "front s of hole x plus 0, equals front s of hole x")}
            <p>{"The boxes now cancel, and the given finishes the proof. That is "}{term("fertilization")}
                {". Each step lowers a "}{term("measure")}{", so rippling always ends, and there is little to search."}</p>
            <h3>{"The marks"}</h3>
            {legend()}
        </>
    }
}
