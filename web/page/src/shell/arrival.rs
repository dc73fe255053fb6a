//! Shows what the address says: on loading, on Back and Forward, and when it is edited.

use crate::services::{App, browser, storage};
use crate::typeset;
use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use rippler_view::link::Link;
use rippler_view::question::RIPPLE_STARTER;
use rippler_view::worker::Opening;
use wasm_bindgen_futures::spawn_local;

/// The engine's download has this start on the remaining fonts.
const FONTS_MILLISECONDS: u32 = 500;

pub fn listen(app: &App, arrived: impl FnOnce() + 'static) -> EventListener {
    Timeout::new(0, typeset::warm_up).forget();
    let first = app.clone();
    spawn_local(async move {
        arrive(&first).await;
        arrived();
        // What the first view does not need loads after it.
        browser::painted().await;
        first.engine.advance();
        Timeout::new(FONTS_MILLISECONDS, typeset::fetch_fonts).forget();
    });
    let app = app.clone();
    EventListener::new(&browser::window(), "popstate", move |_| {
        let app = app.clone();
        app.set_panel(None);
        spawn_local(async move { arrive(&app).await });
    })
}

async fn arrive(app: &App) {
    let fragment = browser::window().location().hash().unwrap_or_default();
    let fault = match Link::parse(&fragment) {
        Ok(link) => return app.arrive(link),
        Err(fault) => Some(fault).filter(|_| !fragment.is_empty()),
    };
    let mut link = app.link();
    // A damaged hand-in must not seem to be the last student's.
    if fault.is_none() || link == Link::default() || !link.screen.is_empty() {
        link = match storage::load(storage::DRAFT).filter(|draft| !draft.trim().is_empty()) {
            Some(draft) => Link::to(draft),
            None => Link::to(opening(app).await),
        };
    }
    match fault {
        // The address is kept, so that a newer link can be opened after an update.
        Some(fault) => app.arrive_astray(link, fault.to_string()),
        None => app.arrive(link),
    }
}

/// The first example. Its answer is in the site, so it is shown without the engine.
pub async fn opening(app: &App) -> String {
    if app.opening.get().is_none()
        && let Some(opening) = browser::fetch_json::<Opening>("opening.json").await
    {
        _ = app.opening.set(opening);
    }
    let problem = app.opening.get().map_or(RIPPLE_STARTER, |opening| &opening.problem);
    app.example.replace(problem.into());
    problem.into()
}
