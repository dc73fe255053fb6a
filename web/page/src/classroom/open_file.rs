//! A button that opens a text file.

use crate::services::{browser, use_app};
use wasm_bindgen_futures::spawn_local;
use web_sys::HtmlInputElement;
use yew::prelude::*;

/// Far more than any sheet or progress holds. A larger file is not read into memory.
const LARGEST_BYTES: f64 = 4e6;

#[derive(Properties, PartialEq)]
pub struct OpenFileProps {
    pub label: AttrValue,
    pub accept: AttrValue,
    pub on_file: Callback<String>,
}

#[component]
pub fn OpenFile(OpenFileProps { label, accept, on_file }: &OpenFileProps) -> Html {
    let (app, input, on_file) = (use_app(), use_node_ref(), on_file.clone());
    let onchange = app.on(move |app, event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        let Some(file) = input.files().and_then(|files| files.get(0)) else { return };
        // So that choosing the same file again is a change too.
        input.set_value("");
        let (app, on_file) = (app.clone(), on_file.clone());
        let refuse = move |reason: &str| app.set_alert(Some(reason.into()));
        if file.size() > LARGEST_BYTES {
            return refuse("This file is too large for Rippler.");
        }
        spawn_local(async move {
            match browser::file_bytes(file).await {
                Some(bytes) => on_file.emit(String::from_utf8_lossy(&bytes).into_owned()),
                None => refuse("This file could not be read."),
            }
        });
    });
    let chooser = input.clone();
    let onclick = move |_| _ = chooser.cast::<HtmlInputElement>().map(|input| input.click());
    html! {
        <>
            <button type="button" {onclick}>{label}</button>
            <input ref={input} type="file" hidden=true {accept} {onchange} />
        </>
    }
}
