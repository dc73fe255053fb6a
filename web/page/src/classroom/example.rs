//! The live parts of a sheet that are only to be read.

use super::engine::use_engine;
use crate::blocks::{Standalone, tone_class};
use crate::services::use_app;
use crate::typeset::prose;
use rippler_view::classroom::{Call, Reply};
use rippler_view::link::Link;
use rippler_view::{Action, Choices, RULES_OFF, Request};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ProblemProps {
    pub problem: String,
}

/// A problem with its answer, whose controls work as they do in the explorer.
#[component]
pub fn Example(ProblemProps { problem }: &ProblemProps) -> Html {
    let (app, chosen) = (use_app(), use_state(Choices::new));
    let choices = (*chosen).clone();
    let link = Link { choices: choices.clone(), ..Link::to(problem) };
    let asked = use_engine(Call::Example(Request { problem: problem.clone(), choices }));
    let on_action = app.on(move |app, action| match action {
        Action::Choose(changes) | Action::ChooseAndStep(changes, _) => {
            let mut choices = (*chosen).clone();
            choices.extend(changes);
            choices.retain(|_, value| !value.is_empty());
            chosen.set(choices);
        }
        Action::Open(problem) => app.go(Link::to(problem)),
    });
    let body = match asked.reply() {
        Some(Reply::Example(view)) => html! {
            <>
                {for view.title.iter().map(|title| html! { <p><strong>{title}</strong></p> })}
                {for view.notes.iter().map(|note| html! { <p>{note}</p> })}
                <p class={classes!("notice", tone_class(view.tone))}>{prose(&view.headline)}</p>
                <Standalone blocks={Rc::new(view.blocks.clone())} {on_action} />
            </>
        },
        _ => asked.excuse(),
    };
    html! {
        <div class="live-example" role="group" aria-busy={(!asked.is_current).to_string()} aria-label="Live example">
            <div class="part-head">
                <span class="part-kind">{"Live example"}</span>
                <a href={link.fragment()}>{"Open in the explorer"}</a>
            </div>
            {body}
        </div>
    }
}

#[derive(Properties, PartialEq)]
pub struct RequestProps {
    pub request: Request,
}

/// A problem with these rules switched off.
pub fn without(problem: &str, rules: &[String]) -> Request {
    Request { problem: problem.into(), choices: [(RULES_OFF.into(), rules.join(" "))].into() }
}

#[component]
pub fn Searches(RequestProps { request }: &RequestProps) -> Html {
    let asked = use_engine(Call::Searches(request.clone()));
    let body = match asked.reply() {
        Some(Reply::Blocks(blocks)) => html! { <Standalone blocks={Rc::new(blocks.clone())} /> },
        _ => asked.excuse(),
    };
    html! { <div class="searches" aria-busy={(!asked.is_current).to_string()}>{body}</div> }
}

#[component]
pub fn SearchesSwitch(RequestProps { request }: &RequestProps) -> Html {
    let on = use_state(|| false);
    let (checked, setter) = (*on, on.setter());
    html! {
        <>
            <label class="searches-switch">
                <input type="checkbox" role="switch" {checked} onchange={move |_| setter.set(!checked)} />
                {"Run plain rewriting beside rippling"}
            </label>
            if checked {
                <Searches request={request.clone()} />
            }
        </>
    }
}
