//! The main screen: a problem beside its answer.

mod answer;
mod editor;
mod fields;
mod mistake;
mod questions;
mod rules;
mod session;

use crate::controls::Dialog;
use crate::export::Export;
use crate::help;
use crate::services::{Panel, browser, use_app};
use editor::Editor;
use rippler_view::link::{Display, Link};
use session::{Session, Shown, Status};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct ExplorerProps {
    pub link: Link,
    pub panel: Option<Panel>,
}

#[component]
pub fn Explorer(ExplorerProps { link, panel }: &ExplorerProps) -> Html {
    let (app, update) = (use_app(), use_force_update());
    let session =
        use_memo((), |()| Session::new(app.clone(), (move |()| update.force_update()).into()));
    let leaving = session.clone();
    use_effect_with((), move |()| move || leaving.abandon());
    session.follow(link);
    let state = session.state();
    let title = state.shown.as_ref().and_then(|shown| shown.view.title.clone());
    use_effect_with(title, |title| {
        let title = title.as_ref().map_or("Rippler".into(), |title| format!("{title} · Rippler"));
        browser::document().set_title(&title);
        || browser::document().set_title("Rippler")
    });
    let (stage, mistake) = match &state.status {
        Status::Working | Status::Slow(_) => ("busy", None),
        Status::Answered => ("answered", None),
        Status::Mistaken(mistake) => ("mistaken", Some(mistake.clone())),
        Status::Stopped(_) => ("stopped", None),
    };
    let outline = state.outline.as_ref().map(|(_, outline)| outline.clone());
    let is_opening = app.opening.get().is_some_and(|opening| opening.problem == link.problem);
    html! {
        <div class="explorer" data-state={stage}>
            if link.display == Display::Page {
                <Editor problem={link.problem.clone()} as_text={link.as_text} {outline} {mistake}
                    off={rules::switched_off(link)} />
            }
            <section class="answer" aria-label="Answer" tabindex="-1">
                if is_opening && link.display == Display::Page {
                    <help::Introduction has_successor={link.problem.contains("s(")} />
                }
                {answer::draw(&session, link)}
            </section>
            {dialog(*panel, link, state.shown.as_ref())}
        </div>
    }
}

fn dialog(panel: Option<Panel>, link: &Link, shown: Option<&Shown>) -> Html {
    match (panel, shown) {
        (Some(Panel::Export), Some(shown)) => html! {
            <Dialog title="Export">
                <Export link={link.clone()} request={shown.request.clone()} view={shown.view.clone()} />
            </Dialog>
        },
        (Some(Panel::Export), None) => html! {
            <Dialog title="Export"><p>{"There is no answer to export yet."}</p></Dialog>
        },
        _ => Html::default(),
    }
}
