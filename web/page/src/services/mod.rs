//! What every part of the page can call on: the engine, the address bar and the browser.

mod address;
pub mod browser;
pub mod engine;
pub mod focus;
pub mod storage;

use address::Address;
use engine::Engine;
use rippler_view::form;
use rippler_view::link::{Display, Link};
use rippler_view::worker::Opening;
use std::cell::{Cell, OnceCell, RefCell};
use std::ops::Deref;
use std::rc::Rc;
use yew::prelude::*;

/// A dialog over the page.
#[derive(Clone, Copy, PartialEq)]
pub enum Panel {
    Examples,
    /// Opened at the chapter or the glossary's entry of this name.
    Help(&'static str),
    Share,
    Export,
}

/// A word of the glossary whose note is open, and where the word stands in the window.
#[derive(Clone, Copy, PartialEq)]
pub struct Lookup {
    pub word: &'static str,
    pub left: f64,
    pub top: f64,
    pub bottom: f64,
}

/// The page's state, which is its [`Link`] and little else. A change redraws the shell.
#[derive(Clone)]
pub struct App(Rc<State>);

pub struct State {
    pub engine: Engine,
    /// The first example with its answer, once it has been fetched.
    pub opening: OnceCell<Opening>,
    /// The problem last opened from the gallery, whose title and notes are not the reader's own.
    pub example: RefCell<String>,
    link: RefCell<Link>,
    panel: Cell<Option<Panel>>,
    lookup: Cell<Option<Lookup>>,
    alert: RefCell<Option<String>>,
    /// Whether the last change to the problem was typed.
    typing: Cell<bool>,
    address: Address,
    redraw: Callback<()>,
}

impl Deref for App {
    type Target = State;

    fn deref(&self) -> &State {
        &self.0
    }
}

impl PartialEq for App {
    fn eq(&self, other: &App) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }
}

#[hook]
pub fn use_app() -> App {
    use_context().expect("the shell provides the app")
}

impl App {
    pub fn new(redraw: Callback<()>) -> App {
        App(Rc::new(State {
            engine: Engine::default(),
            opening: OnceCell::new(),
            example: RefCell::default(),
            link: RefCell::default(),
            panel: Cell::default(),
            lookup: Cell::default(),
            alert: RefCell::default(),
            typing: Cell::default(),
            address: Address::default(),
            redraw,
        }))
    }

    /// A callback that acts on the app.
    pub fn on<T>(&self, act: impl Fn(&App, T) + 'static) -> Callback<T> {
        let app = self.clone();
        Callback::from(move |input| act(&app, input))
    }

    pub fn link(&self) -> Link {
        self.link.borrow().clone()
    }

    /// Shows what the address bar already says.
    pub fn arrive(&self, link: Link) {
        self.address.forget();
        self.turn_to(link);
    }

    fn turn_to(&self, link: Link) {
        self.typing.set(false);
        self.alert.take();
        self.lookup.take();
        self.show(link);
    }

    /// Shows a stand-in for an address that cannot be opened, and says why.
    pub fn arrive_astray(&self, link: Link, why: String) {
        self.arrive(link);
        self.address.hold();
        self.set_alert(Some(why));
    }

    /// Moves on, so that Back returns here.
    pub fn go(&self, link: Link) {
        // A frame shares its history with the page around it.
        if link.display == Display::Embedded {
            self.address.replace(&link);
        } else {
            self.address.push(&link);
        }
        self.panel.take();
        self.turn_to(link);
    }

    /// Moves on to another problem, and keeps the way in which problems are shown.
    pub fn open(&self, problem: String) {
        let Link { display, as_text, .. } = self.link();
        self.open_link(Link { display, as_text, ..Link::to(problem) });
    }

    pub fn open_link(&self, link: Link) {
        self.go(link);
        browser::window().scroll_to_with_x_and_y(0.0, 0.0);
    }

    /// Changes the state with no new entry in the history.
    pub fn replace(&self, link: Link) {
        self.address.replace(&link);
        self.show(link);
    }

    /// As [`App::replace`], for a change that is not the reader's doing.
    pub fn settle(&self, link: Link) {
        if self.address.is_held() { self.show(link) } else { self.replace(link) }
    }

    pub fn amend(&self, change: impl FnOnce(&mut Link)) {
        let mut link = self.link();
        change(&mut link);
        self.replace(link);
    }

    /// A run of typing makes one entry in the history, and is kept for the next visit.
    pub fn typed(&self, link: Link) {
        storage::save(storage::DRAFT, &link.problem);
        if let Some(kind) = form::kind_of(&link.problem) {
            storage::save(&storage::draft_of(kind), &link.problem);
        }
        if self.typing.get() {
            self.replace(link)
        } else {
            self.go(link)
        }
        self.typing.set(true);
    }

    pub fn is_typing(&self) -> bool {
        self.typing.get()
    }

    fn show(&self, link: Link) {
        self.link.replace(link);
        self.redraw.emit(());
    }

    pub fn panel(&self) -> Option<Panel> {
        self.panel.get()
    }

    pub fn set_panel(&self, panel: Option<Panel>) {
        self.panel.set(panel);
        self.redraw.emit(());
    }

    pub fn lookup(&self) -> Option<Lookup> {
        self.lookup.get()
    }

    pub fn set_lookup(&self, lookup: Option<Lookup>) {
        self.lookup.set(lookup);
        self.redraw.emit(());
    }

    /// What went wrong outside any problem, such as a damaged link.
    pub fn alert(&self) -> Option<String> {
        self.alert.borrow().clone()
    }

    pub fn set_alert(&self, alert: Option<String>) {
        self.alert.replace(alert);
        self.redraw.emit(());
    }
}
