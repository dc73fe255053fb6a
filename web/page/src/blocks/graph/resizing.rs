//! Tells a component when its parts change size, as they do when formulas are set or fonts arrive.

use crate::services::browser::{before_paint, find_all};
use std::rc::Rc;
use wasm_bindgen::prelude::*;
use web_sys::Element;
use yew::prelude::*;

#[wasm_bindgen]
extern "C" {
    type ResizeObserver;

    #[wasm_bindgen(constructor)]
    fn new(handler: &Closure<dyn Fn()>) -> ResizeObserver;

    #[wasm_bindgen(method)]
    fn observe(this: &ResizeObserver, target: &Element);

    #[wasm_bindgen(method)]
    fn disconnect(this: &ResizeObserver);
}

/// Calls `handler` after each drawing, and whenever one of the `parts` of `scope` is resized.
#[hook]
pub fn use_resizing<F>(scope: &NodeRef, parts: &'static str, handler: F)
where
    F: Fn() + 'static,
{
    let scope = scope.clone();
    use_effect(move || {
        // A change to the page from within the observer's own call would be reported as a loop.
        let handler = Rc::new(handler);
        let handler = Closure::<dyn Fn()>::new(move || {
            let handler = handler.clone();
            before_paint(move || handler());
        });
        let observer = ResizeObserver::new(&handler);
        for part in scope.cast().map_or(Vec::new(), |scope| find_all(&scope, parts)) {
            observer.observe(&part);
        }
        move || {
            observer.disconnect();
            drop(handler);
        }
    });
}
