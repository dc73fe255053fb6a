//! What surrounds every screen: the header, the dialogs, and the way in from an address or a file.

mod arrival;
mod files;
mod header;
mod presentation;

use crate::classroom::{self, Classroom};
use crate::explorer::Explorer;
use crate::gallery::Gallery;
use crate::help::{Help, Note};
use crate::services::{App, Panel, browser, focus};
use crate::share::{self, Share};
use crate::{keys, typeset};
use rippler_view::link::{Display, Link};
use yew::prelude::*;

#[component]
pub fn Shell() -> Html {
    let (update, has_arrived) = (use_force_update(), use_state_eq(|| false));
    let app = (*use_memo((), |()| App::new((move |()| update.force_update()).into()))).clone();
    let arrived = has_arrived.setter();
    use_effect_with(app.clone(), move |app| {
        let listeners = (
            arrival::listen(app, move || arrived.set(true)),
            files::listen(app),
            focus::keep(),
            keys::listen(app),
            presentation::listen(app),
            typeset::partners::listen(),
            typeset::keep_fitted(),
        );
        move || drop(listeners)
    });
    let (link, panel) = (app.link(), app.panel());
    let (class, bar) = match link.display {
        Display::Page => ("page", html! { <header::Header screen={link.screen.clone()} /> }),
        Display::Presentation => ("presentation", html! { <presentation::Bar /> }),
        Display::Embedded => ("embedded", way_out(&link)),
    };
    use_effect_with(class, |class| {
        _ = browser::root().set_attribute("data-display", class);
        typeset::refit();
    });
    html! {
        <ContextProvider<App> context={app.clone()}>
            {bar}
            <main tabindex="-1">
                {alert(&app).unwrap_or_default()}
                if *has_arrived {
                    {screen(&link, panel)}
                }
            </main>
            {match panel {
                Some(Panel::Examples) => html! { <Gallery /> },
                Some(Panel::Help(at)) => html! { <Help {at} /> },
                Some(Panel::Share) => html! { <Share link={classroom::to_share(&link)} /> },
                Some(Panel::Export) | None => Html::default(),
            }}
            if let Some(lookup) = app.lookup() {
                <Note {lookup} />
            }
        </ContextProvider<App>>
    }
}

fn screen(link: &Link, panel: Option<Panel>) -> Html {
    match link.screen.as_str() {
        "" => html! { <Explorer link={link.clone()} {panel} /> },
        _ => html! { <Classroom link={link.clone()} /> },
    }
}

fn alert(app: &App) -> Option<Html> {
    Some(html! {
        <div class="alert notice failure row">
            <span role="alert">{app.alert()?}</span>
            <button type="button" onclick={app.on(|app, _| app.set_alert(None))}>{"Dismiss"}</button>
        </div>
    })
}

fn way_out(link: &Link) -> Html {
    html! {
        <header class="way-out">
            <a href={share::address(link)} target="_blank" rel="noopener">{"Open in Rippler"}</a>
        </header>
    }
}
