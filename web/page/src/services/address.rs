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

/// A write that is refused all the same is made again this often, for a minute.
const RETRY_MILLISECONDS: u32 = 1_000;
const RETRIES: u32 = 60;

#[derive(Default)]
pub struct Address {
    /// When the burst began, and the writes since.
    burst: Cell<(f64, u32)>,
    pending: Rc<Pending>,
    held: Cell<bool>,
}

#[derive(Default)]
struct Pending {
    link: RefCell<Option<Link>>,
    is_new_entry: Cell<bool>,
    timer: RefCell<Option<Timeout>>,
}

impl Address {
    pub fn push(&self, link: &Link) {
        self.pending.flush(0);
        self.held.set(false);
        self.pending.link.replace(Some(link.clone()));
        self.pending.is_new_entry.set(true);
        self.pending.flush(RETRIES);
    }

    pub fn replace(&self, link: &Link) {
        let (now, (start, writes)) = (js_sys::Date::now(), self.burst.get());
        let burst = if now - start > BURST_MILLISECONDS { (now, 1) } else { (start, writes + 1) };
        self.burst.set(burst);
        self.held.set(false);
        self.pending.link.replace(Some(link.clone()));
        if burst.1 <= BURST {
            self.pending.flush(RETRIES);
        } else {
            self.pending.flush_after(PAUSE_MILLISECONDS, RETRIES);
        }
    }

    /// Drops a write that is now out of date.
    pub fn forget(&self) {
        self.pending.clear();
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

impl Pending {
    fn flush(self: &Rc<Self>, retries: u32) {
        let Some(fragment) = self.link.borrow().as_ref().map(fragment) else { return };
        if write(&fragment, self.is_new_entry.get()).is_some() {
            self.clear();
        } else if retries > 0 {
            self.flush_after(RETRY_MILLISECONDS, retries - 1);
        }
    }

    fn flush_after(self: &Rc<Self>, milliseconds: u32, retries: u32) {
        let pending = self.clone();
        self.timer.replace(Some(Timeout::new(milliseconds, move || pending.flush(retries))));
    }

    fn clear(&self) {
        self.link.take();
        self.is_new_entry.set(false);
    }
}

/// Safari refuses a write with an exception, and Chromium in silence.
fn write(fragment: &str, is_new_entry: bool) -> Option<()> {
    let (history, url) = (window().history().ok()?, Some(fragment));
    if is_new_entry {
        history.push_state_with_url(&JsValue::NULL, "", url).ok()?;
    } else {
        history.replace_state_with_url(&JsValue::NULL, "", url).ok()?;
    }
    window().location().href().ok()?.ends_with(fragment).then_some(())
}

/// A problem too large for a link leaves the address bare, so that a reload finds the draft.
fn fragment(link: &Link) -> String {
    if link.is_oversized() { "#".into() } else { link.fragment() }
}
