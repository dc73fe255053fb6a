//! The teacher's desk: a worksheet's text beside what the class will see.

mod format;
mod order;
mod shelf;

use super::engine::{located, use_engine};
use super::hand_in::shared;
use super::sheet::{Player, SheetBody, title};
use super::{TEACH, Title, WORKSHEET, library, link_to, teachers_tabs};
use crate::export::file_name;
use crate::services::browser::{self, value_of};
use crate::services::{App, Panel, use_app};
use crate::share;
use rippler_view::Mistake;
use rippler_view::classroom::{Call, Reply, Sheet};
use rippler_view::link::Link;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

const STARTER: &str = include_str!("starter.md");

/// The choice that makes the first edit a new worksheet, though the library has this very text.
const COPY: &str = "copy";

/// Opens a text at the desk, to be changed without touching the original.
pub fn copy_of(text: &str) -> Link {
    Link { choices: [(COPY.into(), "1".into())].into(), ..link_to(TEACH, text) }
}

/// A link with no text stands for the worksheet that was last worked on.
pub fn text_of(link: &Link) -> String {
    match link.problem.as_str() {
        "" => library::current().map_or(STARTER.into(), |current| current.text),
        text => text.into(),
    }
}

/// Changes the text on the desk, and keeps it.
fn write(app: &App, text: &str) {
    let link = app.link();
    if link.choices.contains_key(COPY) {
        library::add(text);
    } else {
        library::revise(&text_of(&link), text);
    }
    app.replace(link_to(TEACH, text));
}

#[derive(Properties, PartialEq)]
pub struct TeachProps {
    pub link: Link,
}

#[component]
pub fn Teach(TeachProps { link }: &TeachProps) -> Html {
    let (app, editor, last_good) = (use_app(), use_node_ref(), use_mut_ref(|| None));
    let (text, arrived) = (text_of(link), app.clone());
    use_effect_with((text.clone(), link.problem.is_empty()), move |(text, is_bare)| {
        if *is_bare && !text.is_empty() {
            arrived.replace(link_to(TEACH, text));
        }
    });
    let asked = use_engine(Call::Read(text.clone()));
    let mut mistake = None;
    match asked.reply() {
        Some(Reply::Sheet(sheet)) => _ = last_good.replace(Some(sheet.clone())),
        Some(Reply::Mistake(found)) => mistake = Some(found.clone()),
        _ => {}
    }
    let sheet = last_good.borrow().clone();
    let oninput = app.on(|app, event: InputEvent| write(app, &value_of(&event)));
    let name = file_name(sheet.as_ref().map_or("worksheet", title), "md");
    let file = text.clone();
    let save = move |_| browser::download(&name, "text/markdown", file.as_bytes());
    html! {
        <div class="teach">
            <div class="desk">
                {teachers_tabs(TEACH)}
                <Title text="Write a worksheet" />
                <p>
                    {"Type your notes and problems here, or use “Add to a worksheet” under any \
                      answer in the explorer."}
                </p>
                <shelf::Shelf text={text.clone()} is_copy={link.choices.contains_key(COPY)} />
                <label class="labelled">
                    <span>{"Worksheet text"}</span>
                    <textarea ref={editor.clone()} value={text.clone()} rows="16" spellcheck="false" autocapitalize="off"
                        aria-invalid={mistake.is_some().to_string()} aria-describedby="sheet-mistake" {oninput} />
                </label>
                <div id="sheet-mistake" role="status">
                    {for mistake.clone().map(|mistake| pointer(mistake, editor))}
                </div>
                {format::help()}
                <order::Order text={text.clone()} on_text={app.on(|app, text: String| write(app, &text))} />
                <h2>{"Hand it out"}</h2>
                if let (Some(sheet), None) = (&sheet, &mistake) {
                    {for_class(&app, sheet, &link_to(WORKSHEET, &text))}
                }
                <div class="row">
                    <button type="button" onclick={save}>{"Save as a file"}</button>
                </div>
            </div>
            <section class="sheet-preview" aria-label="Preview">
                if let Some(sheet) = sheet {
                    <h2 class="preview-title">{title(&sheet)}</h2>
                    <SheetBody {sheet} player={Player::Author} />
                } else if mistake.is_none() {
                    {asked.excuse()}
                }
            </section>
        </div>
    }
}

fn for_class(app: &App, sheet: &Sheet, link: &Link) -> Html {
    let show = app.on(|app, _| app.set_panel(Some(Panel::Share)));
    let qr_code =
        html! { <button type="button" aria-haspopup="dialog" onclick={show}>{"QR code"}</button> };
    html! {
        <>
            {shared("Link for the class", link, qr_code)}
            {share::qr_warning(&share::address(link))}
            <p>
                {"The link holds the whole worksheet. "}
                <a href={link.fragment()}>{"Open it as a student"}</a>
                {". Work handed in for these exercises shows the code "}
                <code class="sheet-code">{&sheet.code}</code>{"."}
            </p>
        </>
    }
}

/// A mistake, with a button that selects it in the text.
fn pointer(mistake: Mistake, editor: NodeRef) -> Html {
    let message = located(&mistake);
    let onclick = move |_| {
        let Some(editor) = editor.cast::<HtmlTextAreaElement>() else { return };
        let text = editor.value();
        let before = text.split_inclusive('\n').take(mistake.line - 1).flat_map(str::chars);
        let start = before.count() + mistake.column - 1;
        let offset = |count| text.chars().take(count).map(char::len_utf16).sum::<usize>() as u32;
        _ = editor.focus();
        _ = editor.set_selection_range(offset(start), offset(start + mistake.length));
    };
    html! {
        <p class="notice failure">{message}{" "}<button type="button" {onclick}>{"Show me"}</button></p>
    }
}
