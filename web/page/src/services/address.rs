//! Keeps the permalink in the address bar.

use super::browser::window;
use gloo_timers::callback::Timeout;
use rippler_view::link::Link;
use std::cell::{Cell, RefCell};
use std::rc::Rc;
use wasm_bindgen::JsValue;

/// Browsers ignore a page that rewrites its address too often, as a held key would. So after a
/// burst of this many writes, only the last of each pause is made.
const BURST: u32 = 40;
const BURST_MILLISECONDS: f64 = 10_000.0;
const PAUSE_MILLISECONDS: u32 = 200;

#[derive(Default)]
pub struct Address {
    /// When the burst began, and the writes since.
    burst: Cell<(f64, u32)>,
    unwritten: Rc<RefCell<Option<Link>>>,
    timer: RefCell<Option<Timeout>>,
    held: Cell<bool>,
}

impl Address {
    pub fn push(&self, link: &Link) {
        flush(&self.unwritten);
        if let Ok(history) = window().history() {
            _ = history.push_state_with_url(&JsValue::NULL, "", Some(&fragment(link)));
        }
    }

    pub fn replace(&self, link: &Link) {
        let (now, (start, writes)) = (js_sys::Date::now(), self.burst.get());
        let burst = if now - start > BURST_MILLISECONDS { (now, 1) } else { (start, writes + 1) };
        self.burst.set(burst);
        self.held.set(false);
        self.unwritten.replace(Some(link.clone()));
        if burst.1 <= BURST {
            flush(&self.unwritten);
        } else {
            let unwritten = self.unwritten.clone();
            self.timer.replace(Some(Timeout::new(PAUSE_MILLISECONDS, move || flush(&unwritten))));
        }
    }

    /// Drops a write that is now out of date.
    pub fn forget(&self) {
        self.unwritten.take();
        self.held.set(false);
    }

    /// Marks the address as one to be left alone until the reader does something.
    pub fn hold(&self) {
        self.held.set(true);
    }

    pub fn is_held(&self) -> bool {
        self.held.get()
    }
}

fn flush(unwritten: &RefCell<Option<Link>>) {
    if let (Some(link), Ok(history)) = (unwritten.take(), window().history()) {
        _ = history.replace_state_with_url(&JsValue::NULL, "", Some(&fragment(&link)));
    }
}

/// A problem too large for a link leaves the address bare, so that a reload finds the draft.
fn fragment(link: &Link) -> String {
    if link.is_oversized() { "#".into() } else { link.fragment() }
}
