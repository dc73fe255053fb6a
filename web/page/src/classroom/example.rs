//! The live parts of a sheet that are only to be read.

use super::engine::use_engine;
use crate::blocks::{Gesture, Reader, Standalone, draw, tone_class, warnings};
use crate::services::use_app;
use crate::typeset::prose;
use rippler_view::classroom::{Call, Reply};
use rippler_view::link::Link;
use rippler_view::{Action, RULES_OFF, Request, form};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ExampleProps {
    pub problem: String,
}

/// A problem with its answer, whose controls work as they do in the explorer.
#[component]
pub fn Example(ExampleProps { problem }: &ExampleProps) -> Html {
    let (app, state) = (use_app(), use_state(Link::default));
    // The state has a problem of its own once the reader has mended the sheet's.
    let is_mended = !state.problem.is_empty();
    let link = Link {
        problem: if is_mended { &state.problem } else { problem }.clone(),
        ..(*state).clone()
    };
    let (mend, restore) = (state.setter(), state.setter());
    let on_mended = Callback::from(move |problem: String| mend.set(Link::to(problem)));
    let asked = use_engine(Call::Example(link.request()));
    let (before, mended) = (link.clone(), on_mended.clone());
    let send = app.on(move |app, gesture: Gesture| {
        let mut link = before.clone();
        gesture.move_in(&mut link.reading);
        match gesture {
            Gesture::Act { action: Action::Open(problem), .. } => app.open(problem),
            Gesture::Act {
                action: Action::Choose(all) | Action::ChooseAndStep(all, _), ..
            } => {
                all.into_iter().for_each(|(key, value)| link.choose(key, value));
            }
            Gesture::Set { key, value } => link.choose(key, value),
            Gesture::Act { action: Action::Swap, .. } => {
                return form::with_terms_swapped(&link.problem)
                    .into_iter()
                    .for_each(|it| mended.emit(it));
            }
            Gesture::State(statement) => {
                return mended.emit(form::with_statement(&link.problem, &statement));
            }
            _ => {}
        }
        state.set(Link { problem: state.problem.clone(), ..link });
    });
    let body = match asked.reply() {
        Some(Reply::Example(view)) => html! {
            <>
                {for view.title.iter().map(|title| html! { <p><strong>{title}</strong></p> })}
                {for view.notes.iter().map(|note| html! { <p>{note}</p> })}
                {warnings(&view.warnings, &link.problem, asked.is_current.then_some(on_mended))}
                <p class={classes!("notice", tone_class(view.tone))}>{prose(&view.headline)}</p>
                <div class="blocks">{draw(&view.blocks, &Reader::new(link.reading.clone(), send))}</div>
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
            if is_mended {
                <p class="row mended">
                    {"You have changed this example."}
                    <button type="button" onclick={move |_| restore.set(Link::default())}>{"Put it back"}</button>
                </p>
            }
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
