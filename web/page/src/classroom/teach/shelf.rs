//! The library of worksheets, as a list.

use super::{STARTER, copy_of};
use crate::classroom::library::{self, Worksheet};
use crate::classroom::open_file::OpenFile;
use crate::classroom::{TEACH, counted, link_to};
use crate::services::{App, browser, storage, use_app};
use rippler_teacher::arrange;
use wasm_bindgen::JsValue;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ShelfProps {
    /// What is on the desk.
    pub text: String,
    pub is_copy: bool,
}

#[component]
pub fn Shelf(ShelfProps { text, is_copy }: &ShelfProps) -> Html {
    let (app, update) = (use_app(), use_force_update());
    let redraw = Callback::from(move |()| update.force_update());
    let on_desk = library::holding(text).filter(|_| !is_copy);
    let all = library::all();
    let item = |one: &Worksheet| item(&app, one, on_desk.as_ref() == Some(one), &redraw);
    let on_file = app.on(|app, text: String| {
        open(app, &library::holding(&text).unwrap_or_else(|| library::add(&text)));
    });
    html! {
        <section class="shelf" aria-label="Your worksheets" tabindex="-1">
            if !all.is_empty() {
                <ul>{for all.iter().map(item)}</ul>
                {storage::expiry_warning("your worksheets")}
            }
            <div class="row">
                <button type="button" onclick={app.on(|app, _| app.go(copy_of(STARTER)))}>{"New worksheet"}</button>
                <OpenFile label="Open a file" {on_file} />
            </div>
            if !library::is_stored() {
                <p class="notice warning" role="alert">
                    {"This browser is not keeping your worksheets. Save each as a file before you leave."}
                </p>
            } else if on_desk.is_none() {
                <p class="note">{"When you change the text below, it is kept in this browser as a new worksheet."}</p>
            }
        </section>
    }
}

fn open(app: &App, worksheet: &Worksheet) {
    library::make_current(worksheet);
    app.go(link_to(TEACH, &worksheet.text));
}

fn item(app: &App, worksheet: &Worksheet, is_on_desk: bool, redraw: &Callback<()>) -> Html {
    let (opened, deleted) = (worksheet.clone(), worksheet.clone());
    let (redraw_opened, redraw) = (redraw.clone(), redraw.clone());
    let onclick = app.on(move |app, _| {
        // Another tab may have changed it since this list was drawn.
        let fresh = library::all().into_iter().find(|one| one.key == opened.key);
        open(app, fresh.as_ref().unwrap_or(&opened));
        redraw_opened.emit(());
    });
    let delete = app.on(move |app, _| {
        let question = format!("Delete “{}” from this browser?", deleted.title());
        if browser::window().confirm_with_message(&question) == Ok(true) {
            library::delete(&deleted);
            if is_on_desk {
                app.go(link_to(TEACH, ""));
            }
            redraw.emit(());
        }
    });
    let title = worksheet.title();
    html! {
        <li key={worksheet.key.as_str()}>
            <button type="button" class="worksheet" aria-current={is_on_desk.then_some("true")} {onclick}>
                <span>{title}</span>{" "}<span class="about">{about(worksheet)}</span>
            </button>
            <button type="button" class="quiet" aria-label={format!("Delete {title}")} onclick={delete}>{"Delete"}</button>
        </li>
    }
}

fn about(worksheet: &Worksheet) -> String {
    let problems = counted(arrange::entries(&worksheet.text).len(), "problem");
    let Some(begun) = worksheet.begun() else { return problems };
    let day = js_sys::Date::new(&JsValue::from_f64(begun as f64)).to_date_string();
    format!("{problems}, begun {}", String::from(day))
}
