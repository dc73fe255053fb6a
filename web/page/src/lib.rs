//! Rippler's page. It holds no mathematics: it sends a problem to the engine, which runs in a
//! worker, and draws the [`rippler_view::View`] that comes back.
//!
//! A module uses only those listed above it.

mod services;

mod controls;

mod typeset;

mod help;

mod blocks;

mod share;

mod export;

mod slides;

mod classroom;

mod gallery;

mod explorer;

mod keys;

mod shell;

use wasm_bindgen::prelude::wasm_bindgen;

/// Draws the page in place of the loading message.
#[wasm_bindgen(start)]
pub fn start() {
    if let Some(root) = services::browser::document().get_element_by_id("rippler") {
        yew::Renderer::<shell::Shell>::with_root(root).render();
    }
}
