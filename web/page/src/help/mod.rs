//! Help on the page: what rippling is, the notation, a glossary and the keys.

mod glossary;
mod introduction;
mod notation;
mod note;
mod primer;

use crate::controls::{Dialog, toggle};
use crate::services::{Lookup, Panel, browser, use_app};
use yew::prelude::*;

pub use introduction::Introduction;
pub use note::Note;
pub use primer::legend;

pub const RIPPLING: &str = "Rippling";
pub const NOTATION: &str = "Notation";
const GLOSSARY: &str = "Glossary";
pub const KEYS: &str = "Keys";

const CHAPTERS: [&str; 4] = [RIPPLING, NOTATION, GLOSSARY, KEYS];

const SHORTCUTS: [(&str, &str); 12] = [
    ("→ ←", "Next and previous line"),
    ("Shift+→ Shift+←", "Last and first line; in a presentation, skip a slide"),
    ("Space PageDown PageUp", "In a presentation: one reveal onward or back"),
    ("Alt+Enter", "From a field to the answer"),
    ("Ctrl+Z", "Undo a move in an exercise; with Shift, redo it"),
    ("Alt+P", "Play or pause"),
    ("Alt+T", "Formula or tree"),
    ("Alt+G", "Examples"),
    ("Alt+S", "Share"),
    ("Alt+R", "Present"),
    ("Alt+K", "This list"),
    ("Esc", "Close a dialog, or leave a presentation"),
];

#[derive(Properties, PartialEq)]
pub struct HelpProps {
    /// A chapter, or a word of the glossary.
    pub at: &'static str,
}

#[component]
pub fn Help(&HelpProps { at }: &HelpProps) -> Html {
    let app = use_app();
    let chapter = CHAPTERS.into_iter().find(|&chapter| chapter == at).unwrap_or(GLOSSARY);
    use_effect_with(at, |_| {
        browser::before_paint(|| {
            browser::find(&browser::root(), "dialog .sought").inspect(|entry| _ = entry.focus());
        });
    });
    let tab = |name| {
        toggle(name, name == chapter, app.on(move |app, _| app.set_panel(Some(Panel::Help(name)))))
    };
    html! {
        <Dialog title="Help">
            <div class="switch" role="group" aria-label="Chapter">{for CHAPTERS.map(tab)}</div>
            <div class="chapter blocks">
                {match chapter {
                    RIPPLING => primer::chapter(),
                    NOTATION => notation::chapter(),
                    KEYS => shortcuts(),
                    _ => glossary::chapter(at),
                }}
                <p class="note"><a href="licences.txt" target="_blank">{"Licences"}</a></p>
            </div>
        </Dialog>
    }
}

fn shortcuts() -> Html {
    let shortcut = |(keys, effect): (&'static str, &'static str)| {
        let keys = keys.split(' ').map(|key| html! { <><kbd>{key}</kbd>{" "}</> });
        html! { <><dt>{for keys}</dt><dd>{effect}</dd></> }
    };
    html! {
        <>
            <p>{"Tab reaches every control. The arrows move the derivation that was last used."}</p>
            <dl class="reference">{for SHORTCUTS.map(shortcut)}</dl>
        </>
    }
}

/// Words of the interface, which open a note if the glossary has them.
pub fn term(label: &str) -> Html {
    match glossary::headword(label) {
        Some(word) => html! { <Term {word} label={label.to_owned()} /> },
        None => label.into(),
    }
}

#[derive(Properties, PartialEq)]
struct TermProps {
    word: &'static str,
    label: AttrValue,
}

#[component]
fn Term(&TermProps { word, ref label }: &TermProps) -> Html {
    let onclick = use_app().on(move |app, event: MouseEvent| {
        let place = browser::around(&event, ".term").map(|term| term.get_bounding_client_rect());
        app.set_lookup(place.map(|at| Lookup {
            word,
            left: at.left(),
            top: at.top(),
            bottom: at.bottom(),
        }));
    });
    html! {
        <button type="button" class="term" title="What does this mean?" aria-haspopup="dialog" {onclick}>
            {label}
        </button>
    }
}
