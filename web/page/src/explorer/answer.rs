//! The answer, and word of how the work on it is going.

use super::fields::MOST_PREVIEWS;
use super::session::{Session, Shown, Status};
use crate::blocks::{self, Reader, tone_class};
use crate::classroom::Practise;
use crate::controls::capitalized;
use crate::services::engine::Stopped;
use crate::slides::{self, AtTheBoard, Slides, Subject};
use crate::typeset::{Math, prose};
use rippler_view::link::{Display, Link};
use rippler_view::question::Shape;
use rippler_view::{Formula, Outline};
use yew::prelude::*;

pub fn draw(session: &Session, link: &Link) -> Html {
    let state = session.state();
    let outline = state.outline.as_ref().filter(|(problem, _)| *problem == link.problem);
    let question = outline.filter(|_| link.display != Display::Page).map(|(_, it)| question(it));
    html! {
        <>
            <div class={classes!("status", state.shown.is_some().then_some("floating"))}>{status(session, link)}</div>
            if let Some(shown) = &state.shown {
                {presented(shown, link, answer(shown, session, link, question))}
                if link.display == Display::Page {
                    <Practise request={shown.request.clone()} />
                }
            } else {
                <h1 class="unseen">{"No answer yet"}</h1>
            }
        </>
    }
}

fn status(session: &Session, link: &Link) -> Html {
    let state = session.state();
    let button = |label: &'static str, act: fn(&Session)| {
        let session = session.clone();
        html! { <button type="button" onclick={move |_| act(&session)}>{label}</button> }
    };
    let stale =
        if state.shown.is_some() { " The answer shown is to your earlier text." } else { "" };
    match &state.status {
        Status::Working | Status::Answered => Html::default(),
        Status::Slow(activity) => html! {
            <div class="notice row working">
                <progress aria-label="Progress" />
                <span role="status">{"Working…"}</span>
                <span class="activity">{capitalized(activity)}</span>
                {button("Cancel", Session::cancel)}
            </div>
        },
        Status::Mistaken(_) if link.display == Display::Page => html! {
            <p class="notice warning">{"The problem has a mistake."}{stale}</p>
        },
        Status::Mistaken(mistake) => super::mistake::draw(mistake, &link.problem, true),
        Status::Stopped(why) => html! {
            <div class={classes!("notice", "row", (*why != Stopped::Cancelled).then_some("failure"))}>
                <span role="alert">{why.to_string()}{stale}</span>
                {button("Try again", Session::retry)}
            </div>
        },
    }
}

/// In a presentation, the slides stand for the `whole` answer.
fn presented(Shown { view, reading, request }: &Shown, link: &Link, whole: Html) -> Html {
    match link.display {
        Display::Presentation if slides::is_by_hand(request) => {
            html! { <AtTheBoard>{whole}</AtTheBoard> }
        }
        Display::Presentation => html! {
            <Slides key={request.problem.as_str()} subject={Subject::Answer(view.clone())} steps={reading.steps.clone()}>{whole}</Slides>
        },
        _ => whole,
    }
}

fn answer(shown: &Shown, session: &Session, link: &Link, question: Option<Html>) -> Html {
    let Shown { view, reading, request } = shown;
    let mender = session.clone();
    // A mend of the last good answer's text would undo what has been typed since.
    let on_mended = (request.problem == link.problem).then(|| (move |it| mender.mend(it)).into());
    let session = session.clone();
    let reader = Reader::new(reading.clone(), Callback::from(move |it| session.perform(it)));
    // Notes tell how the problem turns out, which a class at the board is yet to find.
    let is_at_the_board = link.display == Display::Presentation && slides::is_by_hand(request);
    let notes = view.notes.iter().filter(|_| !is_at_the_board);
    html! {
        <article>
            <h1 class={classes!((view.title.is_none() && question.is_some()).then_some("unseen"))}>{view.title.clone().unwrap_or_else(|| capitalized(&view.question))}</h1>
            {for notes.map(|note| html! { <p class="note">{note}</p> })}
            {question.unwrap_or_default()}
            {blocks::warnings(&view.warnings, &request.problem, on_mended)}
            <p class={classes!("headline", tone_class(view.tone))} role="status">{prose(&view.headline)}</p>
            {blocks::by_hand_switch(view, request, &reader)}
            <div class="blocks">{blocks::draw(&view.blocks, &reader)}</div>
        </article>
    }
}

/// The question, where there is no editor to show it.
fn question(outline: &Outline) -> Html {
    let kind = Shape::named(&outline.question);
    let term = |(index, formula): (usize, &Formula)| {
        let word = match kind.map(|kind| kind.term_field(index)) {
            _ if index == 0 => capitalized(&outline.question),
            Some(field) if field == index => kind.map_or("", |kind| kind.fields[field].word).into(),
            _ => "and".into(),
        };
        html! { <><span>{word}</span><Math formula={formula.clone()} display=true /></> }
    };
    html! {
        <p class="question">
            {for outline.terms.iter().enumerate().take(MOST_PREVIEWS).map(term)}
            if outline.terms.len() > MOST_PREVIEWS {
                <span>{"and more"}</span>
            }
        </p>
    }
}
