//! What the explorer offers under an answer: to practise the problem, or to set it.

use super::engine::use_engine;
use super::example::{RequestProps, SearchesSwitch};
use super::{WORKSHEET, link_to, teach};
use crate::controls::Fold;
use crate::services::use_app;
use rippler_view::Request;
use rippler_view::classroom::{Call, Offer, Reply};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct PractiseProps {
    pub request: Request,
    /// As [`rippler_view::View::question`].
    pub question: String,
}

#[component]
pub fn Practise(PractiseProps { request, question }: &PractiseProps) -> Html {
    html! {
        <div class="practise">
            if question == "ripple" {
                <SearchesSwitch request={request.clone()} />
            }
            <Fold summary={html!("Practise this, or set it as an exercise")}>
                <Offers request={request.clone()} />
            </Fold>
        </div>
    }
}

#[component]
fn Offers(RequestProps { request }: &RequestProps) -> Html {
    let (app, asked) = (use_app(), use_engine(Call::Pose(request.clone())));
    let Some(Reply::Offers(offers)) = asked.reply() else { return asked.excuse() };
    let offer = |Offer { label, is_exercise, text }: &Offer| {
        let block = text.clone();
        html! {
            <li>
                <span>{label}</span>
                if *is_exercise {
                    <a href={link_to(WORKSHEET, text).fragment()} aria-label={format!("Practise: {label}")}>{"Practise"}</a>
                }
                <button type="button" aria-label={format!("Add to a worksheet: {label}")}
                    onclick={app.on(move |app, _| teach::append(app, &block))}>{"Add to a worksheet"}</button>
            </li>
        }
    };
    html! { <ul class="offers" aria-busy={(!asked.is_current).to_string()}>{for offers.iter().map(offer)}</ul> }
}
