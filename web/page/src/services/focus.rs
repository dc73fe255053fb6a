//! Keeps the keyboard's place when the control that has the focus is taken off the page.

use super::browser::{document, is_ahead, root};
use gloo_events::EventListener;
use std::cell::RefCell;
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::{Element, FocusOptions, HtmlElement, MutationObserver, MutationObserverInit};

pub struct Keeper {
    observer: MutationObserver,
    _rescue: Closure<dyn Fn()>,
    _listener: EventListener,
}

impl Drop for Keeper {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// The focus passes to the nearest region round the lost control that can take it.
pub fn keep() -> Option<Keeper> {
    let outward = Rc::new(RefCell::new(Vec::new()));
    let noted = outward.clone();
    let _listener = EventListener::new(&document(), "focusin", move |event| {
        let focused = event.target().and_then(|target| target.dyn_into::<Element>().ok());
        noted.replace(std::iter::successors(focused, |part| part.parent_element()).collect());
    });
    let _rescue = Closure::<dyn Fn()>::new(move || {
        if outward.borrow().first().is_some_and(is_gone) {
            rescue(&outward.take());
        }
    });
    let observer = MutationObserver::new(_rescue.as_ref().unchecked_ref()).ok()?;
    let options = MutationObserverInit::new();
    options.set_child_list(true);
    options.set_attribute_filter(&js_sys::Array::of1(&"data-step".into()));
    options.set_subtree(true);
    observer.observe_with_options(&root(), &options).ok()?;
    Some(Keeper { observer, _rescue, _listener })
}

fn is_gone(element: &Element) -> bool {
    !element.is_connected() || is_ahead(element)
}

fn rescue(outward: &[Element]) -> Option<()> {
    document().active_element().filter(|active| active.tag_name() == "BODY" || is_gone(active))?;
    let refuge = outward.iter().find(|part| !is_gone(part) && part.has_attribute("tabindex"))?;
    let options = FocusOptions::new();
    options.set_prevent_scroll(true);
    refuge.dyn_ref::<HtmlElement>()?.focus_with_options(&options).ok()
}
