//! The problem, edited in fields or as one text.

use super::fields::{Fields, MOST_PREVIEWS, text_area};
use super::questions::Questions;
use super::{mistake, rules};
use crate::controls::toggle;
use crate::help;
use crate::services::{App, Panel, use_app};
use crate::typeset::display;
use rippler_view::form::{self, Form};
use rippler_view::link::Link;
use rippler_view::question::Shape;
use rippler_view::{Mistake, Outline};
use std::rc::Rc;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct EditorProps {
    pub problem: AttrValue,
    pub as_text: bool,
    pub outline: Option<Rc<Outline>>,
    pub mistake: Option<Mistake>,
    /// The names of the rules that are switched off.
    pub off: Vec<String>,
}

#[component]
pub fn Editor(props: &EditorProps) -> Html {
    let EditorProps { problem, as_text, outline, mistake, off } = props;
    let app = use_app();
    // Only a narrow screen folds the editor away.
    let unfolded = use_state(|| false);
    let is_unfolded = *unfolded || mistake.is_some();
    // What is being typed keeps its spaces, and stays in fields though its text would not split.
    let typed = use_mut_ref(|| None::<Form>);
    let kept = typed.borrow().clone().filter(|form| form.text() == problem.as_str());
    let form = kept.or_else(|| Form::of(problem));
    let kind = form.as_ref().map(|form| form.kind).or_else(|| form::kind_of(problem));
    let on_form = app.on(move |app, form: Form| {
        let text = form.text();
        typed.replace(Some(form));
        app.typed(app.link().edited(text));
    });
    let asked = kind.or_else(|| outline.as_ref().and_then(|it| Shape::named(&it.question)));
    let set_mode = |as_text| app.on(move |app, _| app.amend(|link| link.as_text = as_text));
    let (can_split, form) = (form.is_some(), form.filter(|_| !as_text));
    let unfold = unfolded.setter();
    html! {
        <section class={classes!("editor", (!is_unfolded).then_some("folded"))} aria-label="Problem">
            <button type="button" class="unfold" aria-expanded={is_unfolded.to_string()}
                onclick={move |_| unfold.set(!is_unfolded)}>{if is_unfolded { "Hide the editor" } else { "Edit the problem" }}</button>
            <Questions kind={asked} />
            <div class="row modes">
                <div class="switch" role="group" aria-label="Edit as">
                    if can_split {
                        {toggle("Fields", form.is_some(), set_mode(false))}
                    } else {
                        <button type="button" disabled=true title="Fields cannot hold this text">{"Fields"}</button>
                    }
                    {toggle("Text", form.is_none(), set_mode(true))}
                </div>
                <button type="button" class="quiet" aria-haspopup="dialog"
                    onclick={app.on(|app, _| app.set_panel(Some(Panel::Help(help::NOTATION))))}>{"How to type it"}</button>
            </div>
            if let Some(form) = form {
                <Fields {form} problem={problem.clone()} outline={outline.clone()} mistake={mistake.clone()} {on_form} />
            } else {
                {text(props, &app)}
            }
            if let Some(outline) = outline {
                {rules::draw(&outline.rules, off, &app)}
            }
            if kind.is_some_and(|kind| matches!(kind.keyword, "match" | "ripple" | "prove" | "sum")) {
                {help::legend()}
            }
        </section>
    }
}

fn text(EditorProps { problem, outline, mistake, .. }: &EditorProps, app: &App) -> Html {
    let on_text = app.on(|app, text| app.typed(Link { as_text: true, ..app.link().edited(text) }));
    html! {
        <div class="field">
            <label for="problem">{"Problem"}</label>
            {text_area("problem".into(), problem, mistake.is_some(), on_text)}
            if let Some(mistake) = mistake {
                {mistake::draw(mistake, problem, true)}
            }
            <div class="preview">{for outline.iter().flat_map(|outline| &outline.terms).take(MOST_PREVIEWS).map(display)}</div>
        </div>
    }
}
