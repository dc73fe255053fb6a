//! From a talk to the board and back, without leaving the presentation.

use crate::services::{App, use_app};
use rippler_view::link::Reading;
use rippler_view::question::{Asks, Shape};
use rippler_view::talk::{PLACE, Talk};
use rippler_view::{BY_HAND, Request, View};

use yew::prelude::*;

pub fn is_by_hand(request: &Request) -> bool {
    request.choices.contains_key(BY_HAND)
}

/// Opens the board at the goal that the talk has reached. Each move there starts the reading
/// afresh, so the place in the talk waits among the choices.
pub fn switch(app: &App, view: &View, talk: &Talk, place: usize) -> Html {
    let asks = Shape::named(&view.question).map(|shape| shape.asks);
    if !matches!(asks, Some(Asks::Prove | Asks::Ripple)) {
        return Html::default();
    }
    let moves = talk.goal(place).map_or("start".into(), |goal| format!("from {}", goal.text));
    let onclick = app.on(move |app, _| {
        let mut link = app.link();
        link.choose(BY_HAND.into(), moves.clone());
        link.choose(PLACE.into(), place.to_string());
        link.reading = Reading::default();
        app.go(link);
    });
    html! { <button type="button" {onclick}>{"Go on by hand"}</button> }
}

#[derive(Properties, PartialEq)]
pub struct AtTheBoardProps {
    pub children: Html,
}

/// The board, with the way back to where the talk was left.
#[component]
pub fn AtTheBoard(AtTheBoardProps { children }: &AtTheBoardProps) -> Html {
    let onclick = use_app().on(|app, _| {
        let mut link = app.link();
        let place = link.choices.remove(PLACE).and_then(|place| place.parse().ok());
        link.choose(BY_HAND.into(), String::new());
        let steps = [(PLACE.into(), place.unwrap_or(0))].into();
        link.reading = Reading { steps, ..Reading::default() };
        app.go(link);
    });
    html! {
        <>
            {children.clone()}
            <nav class="clicker" aria-label="Presentation">
                <button type="button" {onclick}>{"Back to the slides"}</button>
            </nav>
        </>
    }
}
