//! The bar across the top of the page.

use super::{arrival, files, presentation};
use crate::classroom::{MARK, TEACH};
use crate::controls::{FileButton, icon};
use crate::help;
use crate::services::{App, Panel, browser, storage, use_app};
use gloo_timers::callback::Timeout;
use rippler_view::link::Link;
use wasm_bindgen_futures::spawn_local;
use web_sys::File;
use yew::prelude::*;

const WAVE: &str = "M1 10c2.3-7 4.7-7 7-2s4.7 5 7-2";
const CHAIN: &str = "M6.5 9.5l3-3M7 4.5l1.2-1.2a2.8 2.8 0 0 1 4.5 4.5L11.5 9M9 11.5l-1.2 1.2a2.8 2.8 0 0 1-4.5-4.5L4.5 7";
const MOON: &str = "M13.5 9.8A5.8 5.8 0 1 1 6.2 2.5a5 5 0 0 0 7.3 7.3z";

#[derive(Properties, PartialEq)]
pub struct HeaderProps {
    pub screen: String,
}

#[component]
pub fn Header(HeaderProps { screen }: &HeaderProps) -> Html {
    let app = use_app();
    let skip = |_| {
        let root = browser::root();
        browser::find(&root, ".answer")
            .or(browser::find(&root, "main"))
            .inspect(|it| _ = it.focus());
    };
    let home = app.on(|app, _| {
        let app = app.clone();
        spawn_local(async move { app.open(arrival::opening(&app).await) });
    });
    let visit = |screen: &'static str| {
        app.on(move |app, _| app.go(Link { screen: screen.into(), ..Link::default() }))
    };
    let on_files = app.on(|app, chosen: Vec<File>| files::open_first(app, chosen));
    html! {
        <header class="masthead">
            <button type="button" class="skip" onclick={skip}>{"Skip to the content"}</button>
            <button type="button" class="brand" title="Open the first example" onclick={home}>{icon(WAVE)}<span>{"Rippler"}</span></button>
            <nav aria-label="Contents">
                {opener(&app, "Examples", Panel::Examples)}
                <button type="button" aria-current={(screen == "lessons").then_some("page")} onclick={visit("lessons")}>{"Lessons"}</button>
                <button type="button" aria-current={matches!(screen.as_str(), TEACH | MARK).then_some("page")} onclick={visit(TEACH)}>{"Teachers"}</button>
                {opener(&app, "Help", Panel::Help(help::RIPPLING))}
            </nav>
            <div class="commands" role="group" aria-label="Commands">
                <FileButton label="Open" title="Open a problem (.rip, .smt2) or a worksheet (.md)" {on_files} />
                if screen.is_empty() {
                    {opener(&app, "Export", Panel::Export)}
                }
                {opener(&app, "Share", Panel::Share)}
                <button type="button" data-command="present" onclick={app.on(|app, _| presentation::enter(app))}>{"Present"}</button>
                <CopyLink />
                <ThemeSwitch />
            </div>
        </header>
    }
}

fn opener(app: &App, label: &'static str, panel: Panel) -> Html {
    let onclick = app.on(move |app, _| app.set_panel(Some(panel)));
    html! { <button type="button" data-command={label.to_lowercase()} aria-haspopup="dialog" {onclick}>{label}</button> }
}

/// Where the link cannot be copied, the dialog that shows it opens instead.
#[component]
fn CopyLink() -> Html {
    let copied = use_state(|| None::<Timeout>);
    let setter = copied.setter();
    let onclick = use_app().on(move |app, _| {
        let (app, setter) = (app.clone(), setter.clone());
        spawn_local(async move {
            let link = app.link();
            if !link.is_oversized() && browser::copy(&browser::address(&link)).await {
                setter.clone().set(Some(Timeout::new(2_500, move || setter.set(None))));
            } else {
                app.set_panel(Some(Panel::Share));
            }
        });
    });
    html! {
        <span class="copy-link">
            <button type="button" aria-label="Copy the permalink" title="Copy the permalink" {onclick}>{icon(CHAIN)}</button>
            <span role="status">{if copied.is_some() { "Link copied" } else { "" }}</span>
        </span>
    }
}

#[component]
pub fn ThemeSwitch() -> Html {
    let update = use_force_update();
    let onclick = move |_| {
        let theme = if is_dark() { "light" } else { "dark" };
        _ = browser::root().set_attribute("data-theme", theme);
        storage::save(storage::THEME, theme);
        update.force_update();
    };
    html! {
        <button type="button" aria-label="Dark theme" title="Dark theme" aria-pressed={is_dark().to_string()} {onclick}>
            {icon(MOON)}
        </button>
    }
}

fn is_dark() -> bool {
    match browser::root().get_attribute("data-theme") {
        Some(theme) => theme == "dark",
        None => browser::media_matches("(prefers-color-scheme: dark)"),
    }
}
