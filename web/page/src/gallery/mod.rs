//! The examples, by subject.

mod search;

use crate::controls::{Dialog, capitalized, toggle};
use crate::services::browser::{self, value_of};
use crate::services::{App, storage, use_app};
use crate::typeset::Math;
use rippler_view::form;
use rippler_view::worker::Example;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

/// A search shows no more examples than these.
const MOST_FOUND: usize = 40;

#[component]
pub fn Gallery() -> Html {
    let app = use_app();
    let fetched = use_state(|| None::<Option<Vec<Example>>>);
    let (chosen, search) = (use_state(|| None::<String>), use_state(String::new));
    let setter = fetched.setter();
    use_effect_with((), |()| {
        spawn_local(async move { setter.set(Some(browser::fetch_json("gallery.json").await)) });
    });
    let contents = match &*fetched {
        None => html! { <p role="status">{"Loading the examples…"}</p> },
        Some(None) => html! {
            <p class="notice failure" role="alert">{"The examples could not be loaded. Check the connection."}</p>
        },
        Some(Some(examples)) => {
            let group = chosen.as_deref().unwrap_or_else(|| likely_group(examples, &app));
            let words = search.trim().to_lowercase();
            let shown: Vec<_> = if words.is_empty() {
                examples.iter().filter(|example| example.group == group).collect()
            } else {
                search::found(examples, &words).into_iter().take(MOST_FOUND).collect()
            };
            let mut groups: Vec<_> = examples.iter().map(|example| &example.group).collect();
            groups.dedup();
            let tab = |name: &String| {
                let (chosen, search, picked) = (chosen.setter(), search.setter(), name.clone());
                let onclick = Callback::from(move |_| {
                    chosen.set(Some(picked.clone()));
                    search.set(String::new());
                });
                toggle(subject(name), words.is_empty() && name == group, onclick)
            };
            let setter = search.setter();
            html! {
                <>
                    <div class="row">
                        <div class="switch" role="group" aria-label="Subject">{for groups.into_iter().map(tab)}</div>
                        <input type="search" aria-label="Search the examples" placeholder="Search" value={(*search).clone()}
                            oninput={move |event: InputEvent| setter.set(value_of(&event))} />
                    </div>
                    <p role="status">{if shown.is_empty() { "No example mentions that." } else { "" }}</p>
                    <ul class="examples">{for shown.into_iter().map(|example| entry(example, &app))}</ul>
                </>
            }
        }
    };
    html! {
        <Dialog title="Examples" wide=true>
            <div class="gallery">{contents}{draft(&app)}</div>
        </Dialog>
    }
}

/// The subject of the problem on the page.
fn likely_group<'a>(examples: &'a [Example], app: &App) -> &'a str {
    let problem = app.link().problem;
    let kind = form::kind_of(&problem);
    let same = examples.iter().find(|example| example.problem == problem);
    let alike = || examples.iter().find(|example| form::kind_of(&example.problem) == kind);
    same.or_else(alike).or(examples.first()).map_or("", |example| &example.group)
}

fn subject(group: &str) -> String {
    capitalized(group.split_once('-').map_or(group, |(_number, name)| name))
}

fn entry(example: &Example, app: &App) -> Html {
    let problem = example.problem.clone();
    let onclick = app.on(move |app, _| {
        app.example.replace(problem.clone());
        app.open(problem.clone());
    });
    html! {
        <li key={example.problem.as_str()}>
            <button type="button" class="example" {onclick}>
                <strong>{&example.title}</strong>
                <Math formula={example.formula.clone()} display=true />
                <span class="about">{example.notes.first().cloned().unwrap_or_default()}</span>
            </button>
        </li>
    }
}

fn draft(app: &App) -> Html {
    let Some(draft) = storage::load(storage::DRAFT).filter(|draft| *draft != app.link().problem)
    else {
        return Html::default();
    };
    let onclick = app.on(move |app, _| app.open(draft.clone()));
    html! { <button type="button" {onclick}>{"Return to the problem you last typed"}</button> }
}
