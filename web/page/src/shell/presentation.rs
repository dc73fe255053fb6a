//! The whole screen, for an audience.

use super::header::ThemeSwitch;
use crate::services::{App, Panel, browser, use_app};
use gloo_events::EventListener;
use js_sys::{Function, Promise, Reflect};
use rippler_view::link::{Display, Link, Reading};
use wasm_bindgen::{JsCast, JsValue};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use yew::prelude::*;

/// A talk starts at its beginning, however far a rehearsal went.
pub fn enter(app: &App) {
    app.go(Link { display: Display::Presentation, reading: Reading::default(), ..app.link() });
    fill_screen();
}

/// Where the browser cannot or will not, the presentation fills the window instead.
fn fill_screen() -> Option<()> {
    let root = browser::root();
    // `web_sys` drops the promise, whose refusal would then be reported as an error.
    let request: Function =
        Reflect::get(&root, &JsValue::from("requestFullscreen")).ok()?.dyn_into().ok()?;
    let granted: Promise = request.call0(&root).ok()?.dyn_into().ok()?;
    spawn_local(async { _ = JsFuture::from(granted).await });
    Some(())
}

fn leave(app: &App) {
    if app.link().display == Display::Presentation {
        app.amend(|link| link.display = Display::Page);
        browser::before_paint(|| {
            browser::find(&browser::root(), "[data-command=present]").inspect(|it| _ = it.focus());
        });
    }
}

/// In full screen the browser keeps Escape to itself, so leaving full screen stands for it.
pub fn listen(app: &App) -> EventListener {
    let app = app.clone();
    EventListener::new(&browser::document(), "fullscreenchange", move |_| {
        if browser::document().fullscreen_element().is_none() && app.panel().is_none() {
            leave(&app);
        }
    })
}

#[component]
pub fn Bar() -> Html {
    let app = use_app();
    use_effect_with((), |()| {
        browser::find(&browser::root(), "main").inspect(|main| _ = main.focus());
        browser::window().scroll_to_with_x_and_y(0.0, 0.0);
        || {
            if browser::document().fullscreen_element().is_some() {
                browser::document().exit_fullscreen();
            }
        }
    });
    let show = |panel| app.on(move |app, _| app.set_panel(Some(panel)));
    html! {
        <header class="lectern">
            <button type="button" data-command="examples" aria-haspopup="dialog" onclick={show(Panel::Examples)}>{"Examples"}</button>
            <button type="button" data-command="share" aria-haspopup="dialog" onclick={show(Panel::Share)}>{"QR code"}</button>
            <ThemeSwitch />
            <button type="button" data-command="present" onclick={app.on(|app, _| leave(app))}>{"Leave"}</button>
        </header>
    }
}
