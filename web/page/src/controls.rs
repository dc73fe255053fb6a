//! Small controls that several parts of the page use.

use crate::services::{browser, use_app};
use gloo_timers::future::TimeoutFuture;
use wasm_bindgen_futures::spawn_local;
use web_sys::{File, HtmlDialogElement, HtmlInputElement};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct CopyProps {
    pub label: AttrValue,
    pub text: AttrValue,
}

#[component]
pub fn CopyButton(props: &CopyProps) -> Html {
    let copied = use_state(|| None);
    let onclick = {
        let (text, copied) = (props.text.clone(), copied.setter());
        move |_| {
            let (text, copied) = (text.clone(), copied.clone());
            spawn_local(async move {
                copied.set(Some(browser::copy(&text).await));
                TimeoutFuture::new(4_000).await;
                copied.set(None);
            });
        }
    };
    let outcome = copied.map(|done| if done { "Copied" } else { "Not allowed: copy it by hand" });
    html! {
        <span class="copy">
            <button type="button" {onclick}>{&props.label}</button>
            <span role="status">{outcome.unwrap_or_default()}</span>
        </span>
    }
}

#[derive(Properties, PartialEq)]
pub struct DialogProps {
    pub title: AttrValue,
    #[prop_or_default]
    pub wide: bool,
    /// For a dialog that is not the app's panel.
    #[prop_or_default]
    pub on_close: Option<Callback<Event>>,
    pub children: Html,
}

/// The app's open panel. The browser keeps the focus inside it, and gives it back afterwards.
#[component]
pub fn Dialog(props: &DialogProps) -> Html {
    let (app, dialog) = (use_app(), use_node_ref());
    use_effect_with(dialog.clone(), |dialog| {
        _ = dialog.cast::<HtmlDialogElement>().map(|dialog| dialog.show_modal());
    });
    let onclick = {
        let dialog = dialog.clone();
        move |event: MouseEvent| {
            let on_backdrop = browser::around(&event, "dialog > *").is_none();
            if on_backdrop || browser::around(&event, ".close").is_some() {
                dialog.cast::<HtmlDialogElement>().inspect(|dialog| dialog.close());
            }
        }
    };
    html! {
        <dialog ref={dialog} class={classes!(props.wide.then_some("wide"))} aria-labelledby="dialog-title"
            {onclick} onclose={props.on_close.clone().unwrap_or_else(|| app.on(|app, _| app.set_panel(None)))}>
            <div class="dialog-head">
                <h2 id="dialog-title">{&props.title}</h2>
                <button type="button" class="close quiet">{"Close"}</button>
            </div>
            <div class="dialog-body">{props.children.clone()}</div>
        </dialog>
    }
}

#[derive(Properties, PartialEq)]
pub struct FileButtonProps {
    pub label: AttrValue,
    #[prop_or_default]
    pub title: Option<AttrValue>,
    #[prop_or_default]
    pub multiple: bool,
    pub on_files: Callback<Vec<File>>,
}

/// It names no kind of file, since iOS would then grey out those whose ending it does not know.
#[component]
pub fn FileButton(FileButtonProps { label, title, multiple, on_files }: &FileButtonProps) -> Html {
    let input = use_node_ref();
    let onchange = on_files.reform(|event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let files = browser::listed(input.files());
        // So that choosing the same file again is a change too.
        input.set_value("");
        files
    });
    let chooser = input.clone();
    let onclick = move |_| _ = chooser.cast::<HtmlInputElement>().map(|input| input.click());
    html! {
        <>
            <button type="button" title={title.clone()} {onclick}>{label}</button>
            <input ref={input} type="file" hidden=true multiple={*multiple} {onchange} />
        </>
    }
}

#[derive(Properties, PartialEq)]
pub struct FoldProps {
    pub summary: Html,
    pub children: Html,
}

/// A part that starts folded, and is not drawn until it is unfolded.
#[component]
pub fn Fold(props: &FoldProps) -> Html {
    let open = use_state(|| false);
    let onclick = {
        let open = open.clone();
        move |event: MouseEvent| {
            event.prevent_default();
            open.set(!*open);
        }
    };
    html! {
        <details class="fold" open={*open}>
            <summary {onclick}>{props.summary.clone()}</summary>
            if *open {
                {props.children.clone()}
            }
        </details>
    }
}

/// A button that is on or off, such as one of a set of views.
pub fn toggle(label: impl Into<Html>, pressed: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" aria-pressed={pressed.to_string()} {onclick}>{label.into()}</button> }
}

/// A drawing on a 16 by 16 grid.
pub fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 16 16" aria-hidden="true"><path d={path} /></svg> }
}

/// As a heading would have it.
pub fn capitalized(word: &str) -> String {
    let mut letters = word.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
