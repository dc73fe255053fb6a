//! Draws one reveal.

use crate::blocks::{self, Gesture, Reader, tone_class};
use crate::typeset::{Math, prose};
use rippler_view::classroom::Part;
use rippler_view::link::Reading;
use rippler_view::talk::{Reveal, Shown};
use rippler_view::{Block, Inline, View};
use yew::prelude::*;

pub fn draw(reveal: &Reveal, title: Option<&str>, part: &Callback<Part, Html>) -> Html {
    let Reveal { slide, subject, headings, shown } = reveal;
    let is_opening = *slide == 0;
    let one = |(index, own): (usize, &Shown)| {
        let is_newest = index + 1 == shown.len();
        let drawn = match *own {
            Shown::Title(_) => Html::default(),
            Shown::Question(view) => question(view),
            Shown::Answer(view) => answer(view),
            Shown::Part(own) => part.emit(own.clone()),
            Shown::Items(items) => part.emit(Part::List(items.into())),
            _ => own
                .block(is_newest)
                .map_or_else(Html::default, |block| html! { <Settled {block} /> }),
        };
        html! { <div key={format!("{slide} {index}")} class={classes!(is_newest.then_some("newest"))}>{drawn}</div> }
    };
    html! {
        <article class={classes!("slide", is_opening.then_some("opening"))}>
            <h1 class={classes!((!is_opening || title.is_none()).then_some("unseen"))}>{title.unwrap_or("Presentation")}</h1>
            <header>
                {for subject.iter().map(|view| html! { <p class="subject">{prose(&view.asked())}</p> })}
                if !headings.is_empty() {
                    <h2>{for headings.iter().map(|heading| html! { <span>{prose(heading)}</span> })}</h2>
                }
            </header>
            <div class="blocks" aria-live="polite">{for shown.iter().enumerate().map(one)}</div>
        </article>
    }
}

/// With the doubts about how it was read.
fn question(view: &View) -> Html {
    let piece = |piece: Inline| match piece {
        Inline::Text(word) => html! { <span>{word}</span> },
        Inline::Math(formula) => html! { <Math {formula} display=true /> },
    };
    let doubts = Vec::from_iter(view.warnings.iter().filter(|it| it.mend.is_some()).cloned());
    html! {
        <>
            <p class="question">{for view.asked().into_iter().map(piece)}</p>
            {blocks::warnings(&doubts, "", None)}
        </>
    }
}

/// A problem's notes speak of how it turns out, so they wait till now.
fn answer(view: &View) -> Html {
    html! {
        <div class="blocks">
            {blocks::warnings(&view.warnings, "", None)}
            <p class={classes!("headline", tone_class(view.tone))}>{prose(&view.headline)}</p>
            {for view.notes.iter().map(|note| html! { <p class="note">{note}</p> })}
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct SettledProps {
    block: Block,
}

/// A block that can be unfolded, or drawn as a tree, but that only the talk moves on.
#[component]
fn Settled(SettledProps { block }: &SettledProps) -> Html {
    let kept = use_state(Reading::default);
    let reading = Reading { steps: [("0".into(), usize::MAX)].into(), ..(*kept).clone() };
    let send = Callback::from(move |gesture: Gesture| {
        let mut reading = (*kept).clone();
        gesture.move_in(&mut reading);
        kept.set(reading);
    });
    html! { <div class="blocks">{blocks::draw(std::slice::from_ref(block), &Reader::new(reading, send))}</div> }
}
