//! The kinds of question. Each keeps what was typed in it.

use crate::controls::capitalized;
use crate::services::{App, storage, use_app};
use rippler_view::form::Form;
use rippler_view::link::Link;
use rippler_view::question::{Asks, QUESTIONS, Shape};
use std::cell::RefCell;
use std::collections::BTreeMap;
use yew::prelude::*;

/// The others wait under "More".
const LEADING: [Asks; 3] = [Asks::Match, Asks::Ripple, Asks::Prove];

thread_local! {
    /// Each kind as it was left on this visit, with its choices and the reader's place.
    static LEFT: RefCell<BTreeMap<&'static str, Link>> = RefCell::default();
    /// The problem that was last put in for a kind that had none, and so is not worth keeping.
    static SUPPLIED: RefCell<String> = RefCell::default();
}

#[derive(Properties, PartialEq)]
pub struct QuestionsProps {
    pub kind: Option<&'static Shape>,
}

#[component]
pub fn Questions(&QuestionsProps { kind }: &QuestionsProps) -> Html {
    let (app, is_open, more) = (use_app(), use_state_eq(|| false), use_node_ref());
    let button = |other: &'static Shape, purpose: Option<&'static str>| {
        let (fold, more) = (is_open.setter(), more.clone());
        let onclick = app.on(move |app, _| {
            // The list folds away, with the button that had the focus.
            if let Some(more) = more.cast::<web_sys::HtmlElement>().filter(|_| purpose.is_some()) {
                _ = more.focus();
            }
            fold.set(false);
            if kind != Some(other) {
                change(app, kind, other);
            }
        });
        html! {
            <button key={other.keyword} type="button" aria-pressed={(kind == Some(other)).to_string()} {onclick}>
                <span>{capitalized(other.keyword)}</span>
                {for purpose.map(|purpose| html! { <>{" "}<span class="purpose">{purpose}</span></> })}
            </button>
        }
    };
    let is_other = |shape: &&Shape| !LEADING.contains(&shape.asks);
    let shown = LEADING.map(Asks::shape).into_iter().chain(kind.filter(is_other));
    let others = QUESTIONS.iter().filter(is_other).filter(|shape| shape.starter.is_some());
    let (unfold, was_open) = (is_open.setter(), *is_open);
    html! {
        <div class="questions" role="group" aria-label="Kind of question">
            <div class="kinds">
                {for shown.map(|shape| button(shape, None))}
                <button ref={more.clone()} type="button" class="more" aria-expanded={was_open.to_string()}
                    onclick={move |_| unfold.set(!was_open)}>{"More"}</button>
            </div>
            if was_open {
                <div class="other-kinds">{for others.map(|shape| button(shape, Some(shape.purpose)))}</div>
            } else if let Some(kind) = kind {
                <p class="purpose">{kind.purpose}</p>
            }
        </div>
    }
}

fn change(app: &App, from: Option<&'static Shape>, to: &'static Shape) {
    let link = app.link();
    if let Some(from) = from.filter(|_| SUPPLIED.take() != link.problem) {
        LEFT.with_borrow_mut(|left| left.insert(from.keyword, link.clone()));
    }
    let left = LEFT.with_borrow(|left| left.get(to.keyword).cloned());
    let kept = left.or_else(|| storage::load(&storage::draft_of(to)).map(Link::to));
    let next = kept.unwrap_or_else(|| {
        let problem = carried(&link.problem, to).or(to.starter.map(String::from));
        SUPPLIED.set(problem.clone().unwrap_or_default());
        Link::to(problem.unwrap_or_default())
    });
    app.open_link(Link { as_text: link.as_text, ..next });
}

/// Matching and rippling ask about the same two terms.
fn carried(problem: &str, kind: &'static Shape) -> Option<String> {
    let is_about_differences = |kind: &Shape| matches!(kind.asks, Asks::Match | Asks::Ripple);
    Form::of(problem)
        .filter(|form| Some(problem) != form.kind.starter)
        .filter(|form| is_about_differences(form.kind) && is_about_differences(kind))
        .map(|form| Form { kind, heading: String::new(), ..form }.text())
}
