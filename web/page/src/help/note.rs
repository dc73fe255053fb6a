//! A small note that explains one word, beside that word.

use super::glossary;
use crate::services::{Lookup, Panel, browser, use_app};
use web_sys::HtmlDialogElement;
use yew::prelude::*;

/// Room for the longest note, in pixels. With less under the word, it goes wherever there is more.
const ROOM: f64 = 230.0;

#[derive(Properties, PartialEq)]
pub struct NoteProps {
    pub lookup: Lookup,
}

/// It is a dialog, so that no box around the word can clip it, and the focus returns to the word.
#[component]
pub fn Note(&NoteProps { lookup }: &NoteProps) -> Html {
    let Lookup { word, left, top, bottom } = lookup;
    let (app, dialog) = (use_app(), use_node_ref());
    use_effect_with(dialog.clone(), |dialog| {
        _ = dialog.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal());
    });
    let closing = dialog.clone();
    let onclick = app.on(move |app, event: MouseEvent| {
        let is_within = |selector| browser::around(&event, selector).is_some();
        if is_within("button") || !is_within("dialog > *") {
            closing.cast::<HtmlDialogElement>().inspect(|dialog| dialog.close());
        }
        if is_within(".more") {
            app.set_panel(Some(Panel::Help(word)));
        }
    });
    let below = f64::from(browser::root().client_height()) - bottom;
    let side = if below >= ROOM.min(top) { "below" } else { "above" };
    let style = format!(
        "--left: {}px; --top: {}px; --bottom: {}px",
        left as i32, top as i32, bottom as i32
    );
    html! {
        <dialog ref={dialog} class={classes!("word-note", side)} {style} aria-labelledby="note-word"
            {onclick} onclose={app.on(|app, _| app.set_lookup(None))}>
            <div>
                <div class="row">
                    <h2 id="note-word">{word}</h2>
                    <button type="button" class="quiet more">{"Glossary"}</button>
                    <button type="button" class="quiet" autofocus=true>{"Close"}</button>
                </div>
                {glossary::explanation(word)}
            </div>
        </dialog>
    }
}
