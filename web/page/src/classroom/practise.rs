//! What the explorer offers under an answer: to practise the problem, or to set it.

use super::engine::use_engine;
use super::example::RequestProps;
use super::{TEACH, WORKSHEET, library, link_to};
use crate::controls::Fold;
use crate::services::browser::value_of;
use rippler_teacher::arrange;
use rippler_view::classroom::{Call, Offer, Reply};
use yew::prelude::*;

#[component]
pub fn Practise(RequestProps { request }: &RequestProps) -> Html {
    html! {
        <div class="practise">
            <Fold summary={html!("Practise this, or set it as an exercise")}>
                <Offers key={request.problem.as_str()} request={request.clone()} />
            </Fold>
        </div>
    }
}

#[component]
fn Offers(RequestProps { request }: &RequestProps) -> Html {
    let asked = use_engine(Call::Pose(request.clone()));
    let target = use_state(|| library::current().map(|current| current.key));
    let added = use_state(|| None::<String>);
    let Some(Reply::Offers(offers)) = asked.reply() else { return asked.excuse() };
    let offer = |Offer { label, is_exercise, text }: &Offer| {
        let (block, target, added) = (text.clone(), target.clone(), added.setter());
        let onclick = move |_| {
            let library::Worksheet { key, text } = library::append(target.as_deref(), &block);
            target.set(Some(key));
            added.set(Some(text));
        };
        html! {
            <li>
                <span>{label}</span>
                if *is_exercise {
                    <a href={link_to(WORKSHEET, text).fragment()} aria-label={format!("Practise: {label}")}>{"Practise"}</a>
                }
                <button type="button" aria-label={format!("Add to a worksheet: {label}")}
                    {onclick}>{"Add to a worksheet"}</button>
            </li>
        }
    };
    let (worksheets, choose) = (library::all(), target.setter());
    let option = |one: &library::Worksheet| {
        let selected = target.as_ref() == Some(&one.key);
        html! { <option key={one.key.as_str()} value={one.key.clone()} {selected}>{one.title()}</option> }
    };
    let onchange =
        move |event: Event| choose.set(Some(value_of(&event)).filter(|it| !it.is_empty()));
    html! {
        <>
            <ul class="offers" aria-busy={(!asked.is_current).to_string()}>{for offers.iter().map(offer)}</ul>
            if !worksheets.is_empty() {
                <label class="row destination">
                    {"Add to"}
                    <select key={worksheets.len()} {onchange}>
                        {for worksheets.iter().map(option)}
                        <option value="" selected={target.is_none()}>{"A new worksheet"}</option>
                    </select>
                </label>
            }
            <div class="added" role="status">{for added.as_deref().map(receipt)}</div>
        </>
    }
}

fn receipt(text: &str) -> Html {
    let (title, count) = (library::title_of(text), arrange::entries(text).len());
    html! {
        <p class="notice success">
            {format!("Added to “{title}” as problem {count}. ")}
            <a href={link_to(TEACH, text).fragment()}>{"Open the worksheet"}</a>
        </p>
    }
}
