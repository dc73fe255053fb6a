//! Pointing at a part of a formula lights up its partners in the formulas nearby.

use crate::services::browser::{self, around, find_all};
use gloo_events::EventListener;
use rippler_view::{REDEX, RESULT};
use web_sys::{Event, HtmlElement};

pub fn listen() -> EventListener {
    let mut lit = Vec::new();
    EventListener::new(&browser::document(), "pointerover", move |event| {
        let light = |parts: &[HtmlElement], on| {
            parts.iter().for_each(|part| _ = part.class_list().toggle_with_force("lit", on));
        };
        light(&lit, false);
        lit = partners(event).unwrap_or_default();
        light(&lit, true);
    })
}

fn partners(event: &Event) -> Option<Vec<HtmlElement>> {
    let key = around(event, "[data-partner]")?.get_attribute("data-partner")?;
    if key == REDEX || key == RESULT {
        return None;
    }
    let scope = around(event, ".card, .stepper, main")?;
    Some(find_all(&scope, &format!("[data-partner='{key}']")))
}
