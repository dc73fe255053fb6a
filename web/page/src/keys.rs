//! The keyboard. Each key presses a control that is on the page, so the two cannot disagree.

use crate::help;
use crate::services::browser::{self, around, find, find_all, root};
use crate::services::{App, Panel};
use gloo_events::{EventListener, EventListenerOptions};
use rippler_view::link::Display;
use std::cell::RefCell;
use wasm_bindgen::JsCast;
use web_sys::{Element, Event, HtmlElement, KeyboardEvent};

/// Where the arrow keys already have a meaning.
const OWN_ARROWS: &str = "input, textarea, select, [data-fit=scrolls], .table, .tree";

/// The derivations that the arrows move at first: not those in cards or in another's reasons.
const MAIN_STEPPERS: &str = "main .stepper:not(:is(.card, .why) .stepper)";

thread_local!(static LAST_USED: RefCell<Option<Element>> = RefCell::default());

pub fn listen(app: &App) -> [EventListener; 3] {
    let (document, app) = (browser::document(), app.clone());
    let remember = |event: &Event| {
        if let Some(stepper) = around(event, ".stepper") {
            LAST_USED.set(Some(stepper));
        }
    };
    let on_key = move |event: &Event| {
        // Autofill sends a bare event under this name.
        let is_free = |key: &&KeyboardEvent| !key.default_prevented() && !key.is_composing();
        if event.dyn_ref().filter(is_free).is_some_and(|key| respond(&app, key).is_some()) {
            event.prevent_default();
        }
    };
    let options = EventListenerOptions::enable_prevent_default();
    [
        EventListener::new(&document, "focusin", remember),
        EventListener::new(&document, "pointerdown", remember),
        EventListener::new_with_options(&document, "keydown", options, on_key),
    ]
}

/// `None` leaves the key to the browser.
fn respond(app: &App, event: &KeyboardEvent) -> Option<()> {
    if event.ctrl_key() || event.meta_key() || find(&root(), "dialog[open]").is_some() {
        return None;
    }
    if event.alt_key() {
        return shortcut(app, event);
    }
    let presenting = app.link().display == Display::Presentation;
    let is_within = |selector| around(event, selector).is_some();
    match (event.key().as_str(), event.shift_key()) {
        ("Escape", _) if presenting => click(&root(), "[data-command=present]"),
        ("PageDown", _) if presenting => clicker(true),
        ("PageUp", _) if presenting => clicker(false),
        _ if is_within(OWN_ARROWS) => None,
        ("ArrowRight", true) => talk("skip-on").or_else(|| press(&active()?, "last")),
        ("ArrowLeft", true) => talk("skip-back").or_else(|| press(&active()?, "first")),
        ("ArrowRight" | "ArrowDown", _) if presenting => clicker(true),
        ("ArrowLeft" | "ArrowUp", _) if presenting => clicker(false),
        (" ", back) if presenting && !is_within("button, summary") => clicker(!back),
        ("ArrowRight", _) => press(&active()?, "next"),
        ("ArrowLeft", _) => press(&active()?, "previous"),
        _ => None,
    }
}

fn shortcut(app: &App, event: &KeyboardEvent) -> Option<()> {
    // On a Mac, Option with a letter types a symbol such as π.
    if !event.key().is_ascii() && around(event, "input, textarea").is_some() {
        return None;
    }
    match event.code().as_str() {
        "Enter" => find(&root(), ".answer")?.focus().ok(),
        "KeyP" => press(&active()?, "play"),
        "KeyT" => {
            let stepper = find(&root(), ".slide .stepper").map(Element::from).or_else(active)?;
            click(&stepper, ":scope > .stepper-bar .switch [aria-pressed=false]")
        }
        "KeyG" => click(&root(), "[data-command=examples]"),
        "KeyS" => click(&root(), "[data-command=share]"),
        "KeyR" => click(&root(), "[data-command=present]"),
        "KeyK" => {
            app.set_panel(Some(Panel::Help(help::KEYS)));
            Some(())
        }
        _ => None,
    }
}

fn click(scope: &Element, selector: &str) -> Option<()> {
    find(scope, selector).map(|control| control.click())
}

fn button(stepper: &Element, name: &str) -> Option<HtmlElement> {
    find(stepper, &format!(":scope > .stepper-bar [data-move={name}]:not([aria-disabled=true])"))
}

fn press(stepper: &Element, name: &str) -> Option<()> {
    button(stepper, name)?.click();
    LAST_USED.set(Some(stepper.clone()));
    let stepper = stepper.clone();
    browser::before_paint(move || {
        find(&stepper, ":scope > .stage > .current").inspect(|line| browser::reveal(line));
    });
    Some(())
}

fn main_steppers() -> Vec<Element> {
    let is_shown = |stepper: &HtmlElement| stepper.offset_parent().is_some();
    find_all(&root(), MAIN_STEPPERS).into_iter().filter(is_shown).map(Element::from).collect()
}

/// The derivation last used, or else the first that can move.
fn active() -> Option<Element> {
    let can_move = |stepper: &Element| stepper.is_connected() && button(stepper, "play").is_some();
    let last_used = LAST_USED.with_borrow(Clone::clone).filter(can_move);
    last_used.or_else(|| main_steppers().into_iter().find(can_move))
}

/// Moves the talk; or else, where the lecturer has left it, the board or a derivation.
fn clicker(onward: bool) -> Option<()> {
    let [reveal, command, line] =
        if onward { ["next", "step", "next"] } else { ["back", "undo", "previous"] };
    talk(reveal)
        .or_else(|| click(&root(), &format!(".proof-board [data-command={command}]")))
        .or_else(|| press(&active()?, line))
}

fn talk(name: &str) -> Option<()> {
    click(&root(), &format!("[data-talk={name}]"))
}
