//! The map of the matches: a pattern whose symbols are buttons.

use super::{Gesture, Reader};
use crate::services::browser::{around, find_all};
use crate::typeset::prose;
use rippler_view::{Map, MapPiece, MapSymbol};
use web_sys::HtmlElement;
use yew::prelude::*;

/// How much of the fronts' colour a symbol has if every match hides it, in per cent. More would
/// make it hard to read.
const DEEPEST_SHADE: u32 = 42;

#[derive(Properties, PartialEq)]
pub struct MapProps {
    pub map: Map,
    pub reader: Reader,
}

#[component]
pub fn MatchMap(MapProps { map, reader }: &MapProps) -> Html {
    let first = map.pieces.iter().find_map(|piece| match piece {
        MapPiece::Symbol(symbol) => Some(&symbol.position),
        MapPiece::Punctuation(_) => None,
    });
    let symbol = |MapSymbol { label, position, hidden, description, is_fixed }: &MapSymbol| {
        let is_picked = map.picked.as_ref() == Some(position);
        let is_tab_stop = map.picked.as_ref().or(first) == Some(position);
        let is_letter = label.chars().count() == 1 && label.chars().all(char::is_alphabetic);
        let (key, value) = (map.key.clone(), position.clone());
        let onclick =
            reader.on(move |_, _| Gesture::Set { key: key.clone(), value: value.clone() });
        html! {
            <button type="button" class={classes!(is_fixed.then_some("fixed"), is_letter.then_some("letter"))}
                aria-pressed={is_picked.to_string()} aria-label={description.clone()} title={description.clone()}
                tabindex={if is_tab_stop { "0" } else { "-1" }} {onclick}
                style={format!("--shade:{}%", u32::from(*hidden) * DEEPEST_SHADE / 100)}>
                {label}
                <small>{format!("{hidden}%")}</small>
            </button>
        }
    };
    let piece = |piece: &MapPiece| match piece {
        MapPiece::Symbol(it) => symbol(it),
        MapPiece::Punctuation(text) => html! { <span aria-hidden="true">{text}</span> },
    };
    html! {
        <div class="map">
            <p class="small-print">{prose(&map.caption)}</p>
            <div class="map-pattern" role="toolbar" aria-label="Map of the matches" tabindex="-1"
                onkeydown={|event| _ = move_along(&event)}>
                {for map.pieces.iter().map(piece)}
            </div>
            <div class="blocks map-offer" aria-live="polite">{super::draw(&map.offer, reader)}</div>
        </div>
    }
}

/// The usual keys of a toolbar.
fn move_along(event: &KeyboardEvent) -> Option<()> {
    let symbols = find_all(&around(event, ".map-pattern")?, "button");
    let here = event.target_dyn_into::<HtmlElement>().filter(|_| !event.alt_key())?;
    let (here, last) = (symbols.iter().position(|symbol| *symbol == here)?, symbols.len() - 1);
    let there = match event.key().as_str() {
        "ArrowRight" => last.min(here + 1),
        "ArrowLeft" => here.saturating_sub(1),
        "Home" => 0,
        "End" => last,
        _ => return None,
    };
    event.prevent_default();
    symbols[there].focus().ok()
}
