//! A button that opens a text file.

use crate::controls::FileButton;
use crate::services::{browser, use_app};
use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::prelude::*;

/// Far more than any sheet or progress holds. A larger file is not read into memory.
const LARGEST_BYTES: f64 = 4e6;

#[derive(Properties, PartialEq)]
pub struct OpenFileProps {
    pub label: AttrValue,
    pub on_file: Callback<String>,
}

#[component]
pub fn OpenFile(OpenFileProps { label, on_file }: &OpenFileProps) -> Html {
    let on_file = on_file.clone();
    let on_files = use_app().on(move |app, files: Vec<File>| {
        let Some(file) = files.into_iter().next() else { return };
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
    html! { <FileButton {label} {on_files} /> }
}
