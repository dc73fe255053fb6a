//! The teacher's desk: a worksheet's text beside what the class will see.

use super::engine::{located, use_engine};
use super::hand_in::shared;
use super::open_file::OpenFile;
use super::sheet::{Player, SheetBody, title};
use super::{TEACH, Title, WORKSHEET, link_to};
use crate::export::file_name;
use crate::services::browser::{self, value_of};
use crate::services::{App, storage, use_app};
use rippler_view::Mistake;
use rippler_view::classroom::{Call, Reply};
use std::cell::RefCell;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

const DRAFT: &str = "rippler.1.worksheet";
const STARTER: &str = include_str!("starter.md");

/// What each kind of block is for.
const BLOCKS: [(&str, &str); 8] = [
    ("annotate", "Find one difference match of a match or ripple question."),
    ("find-all", "Find every difference match."),
    ("ripple", "Ripple to fertilization, move by move."),
    ("unblock", "Supply the rule that a ripple question lacks."),
    ("answer", "Answer a prove, sum, solve, narrow, unify or generalize question."),
    ("example", "Any problem, shown with its answer."),
    ("searches", "A ripple question, with plain rewriting beside rippling."),
    ("theory", "Statements for all the problems that follow, up to the next theory."),
];

// The draft outlasts a visit to the explorer even where storage is blocked.
thread_local!(static KEPT: RefCell<Option<String>> = const { RefCell::new(None) });

fn draft() -> Option<String> {
    KEPT.with_borrow(Clone::clone).or_else(|| storage::load(DRAFT))
}

fn keep(text: &str) {
    KEPT.set((!storage::save(DRAFT, text)).then(|| text.into()));
}

/// Starts on another text. Back returns to the one before.
fn start(app: &App, text: &str) {
    keep(text);
    app.go(link_to(TEACH, text));
}

/// Adds a block to the worksheet that is being written, and shows it.
pub fn append(app: &App, block: &str) {
    let text = draft().filter(|text| !text.trim().is_empty()).unwrap_or("# Worksheet".into());
    // The problem is whole as it stands, so an earlier theory must not reach it.
    let fresh = if text.contains("```theory") { "```theory\n```\n\n" } else { "" };
    start(app, &format!("{}\n\n{fresh}{block}", text.trim_end()));
}

#[derive(Properties, PartialEq)]
pub struct TeachProps {
    /// Empty for the draft that was kept.
    pub text: AttrValue,
}

#[component]
pub fn Teach(props: &TeachProps) -> Html {
    let (app, editor, last_good) = (use_app(), use_node_ref(), use_mut_ref(|| None));
    let text = match props.text.as_str() {
        "" => draft().unwrap_or(STARTER.into()),
        text => text.into(),
    };
    let arrived = app.clone();
    use_effect_with((text.clone(), props.text.is_empty()), move |(text, is_bare)| {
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
    let oninput = app.on(|app, event: InputEvent| {
        keep(&value_of(&event));
        app.replace(link_to(TEACH, &value_of(&event)));
    });
    let name = file_name(sheet.as_ref().map_or("worksheet", title), "md");
    let file = text.clone();
    let save = move |_| browser::download(&name, "text/markdown", file.as_bytes());
    let on_file = app.on(|app, file: String| start(app, &file));
    let for_class = link_to(WORKSHEET, &text);
    html! {
        <div class="teach">
            <div class="desk">
                <Title text="Write a worksheet" />
                <p>
                    {"Type your notes and problems here, or use “Add to a worksheet” under any \
                      answer in the explorer. The link holds the whole worksheet."}
                </p>
                <label class="labelled">
                    <span>{"Worksheet text"}</span>
                    <textarea ref={editor.clone()} value={text} rows="18" spellcheck="false" autocapitalize="off"
                        aria-invalid={mistake.is_some().to_string()} aria-describedby="sheet-mistake" {oninput} />
                </label>
                <div id="sheet-mistake" role="status">
                    {for mistake.clone().map(|mistake| pointer(mistake, editor))}
                </div>
                if let (Some(sheet), None) = (&sheet, &mistake) {
                    {shared("Link for the class", &for_class)}
                    <p>
                        <a href={for_class.fragment()}>{"Open it as a student"}</a>
                        {". Work handed in for these exercises shows the code "}
                        <code class="sheet-code">{&sheet.code}</code>{"."}
                    </p>
                }
                <div class="row">
                    <button type="button" onclick={save}>{"Save as a file"}</button>
                    <OpenFile label="Open a file" accept=".md,.txt" {on_file} />
                    <button type="button" onclick={app.on(|app, _| start(app, STARTER))}>{"New worksheet"}</button>
                </div>
                {format_help()}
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

fn format_help() -> Html {
    let block = |(word, purpose): (&'static str, &'static str)| {
        html! { <><dt><code>{"```"}{word}</code></dt><dd>{purpose}</dd></> }
    };
    html! {
        <details class="fold format">
            <summary>{"How to write one"}</summary>
            <p>
                {"Begin with "}<code>{"# Title"}</code>{". Write "}<code>{"## Heading"}</code>{", "}
                <code>{"- item"}</code>{", "}<code>{"*emphasis*"}</code>{", and terms in Rippler's notation as "}
                <code>{"$s(x) + y$"}</code>{" or, on a line of their own, "}<code>{"$$…$$"}</code>
                {". A problem stands between one of these lines and a line of "}<code>{"```"}</code>{"."}
            </p>
            <dl class="facts">{for BLOCKS.map(block)}</dl>
            <p>
                {"After an exercise's kind, "}<code>{"no-hints"}</code>{" withholds its hints, and "}
                <code>{"without plus-s"}</code>{" withholds the rules that it names."}
            </p>
        </details>
    }
}
