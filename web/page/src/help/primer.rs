//! Rippling, for someone who has never heard of it.

use super::term;
use crate::services::{browser, storage};
use crate::typeset::sample;
use yew::prelude::*;

/// What each mark looks like.
pub fn legend() -> Html {
    let marks = [
        (
            r"\wavefront{s(\wavehole{x})}",
            "s of x, boxed",
            "Wave-front",
            "a difference, moving outward",
        ),
        (r"\wavehole{x}", "x, underlined", "Wave-hole", "kept in the skeleton"),
        (
            r"\wavefrontin{s(\wavehole{x})}",
            "s of x, boxed inward",
            "Inward",
            "moving toward a sink",
        ),
        (r"\wavesink{y}", "y, in floor brackets", "Sink", "absorbs a difference"),
    ];
    let mark = |(latex, speech, word, meaning): (_, _, _, &'static str)| {
        html! { <><dt>{sample(latex, speech)}</dt><dd>{term(word)}{": "}{meaning}</dd></> }
    };
    html! { <dl class="legend">{for marks.map(mark)}</dl> }
}

/// Stands above the opening example until it is dismissed.
#[component]
pub fn Introduction() -> Html {
    let dismissed = use_state(|| storage::load(storage::INTRODUCED).is_some());
    if *dismissed {
        return Html::default();
    }
    let dismiss = move |_| {
        storage::save(storage::INTRODUCED, "");
        dismissed.set(true);
    };
    let watch = |_| {
        if let Some(play) = browser::find(&browser::root(), "[data-move=play]") {
            play.click();
            _ = play.focus();
        }
    };
    html! {
        <div class="introduction" role="note">
            <p>
                <em>{"Rippling"}</em>{" proves a goal from a given that it resembles. Their differences are boxed as "}
                {term("wave-fronts")}{". Skip the boxes but for their underlined "}{term("holes")}
                {", and you read the given. Each step moves a box outward, until the given can be used."}
            </p>
            <div class="row">
                <button type="button" class="primary" onclick={watch}>{"Watch it"}</button>
                <button type="button" class="quiet" onclick={dismiss}>{"Dismiss"}</button>
            </div>
        </div>
    }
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
