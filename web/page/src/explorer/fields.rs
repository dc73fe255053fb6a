//! A problem's parts, each typeset as it is typed.

use super::mistake;
use crate::controls::Fold;
use crate::services::browser::value_of;
use crate::services::use_app;
use crate::typeset::Math;
use rippler_view::form::{self, Form};
use rippler_view::question::{Asks, Entry, Field};
use rippler_view::{Mistake, Outline};
use std::rc::Rc;
use yew::prelude::*;

/// Where a browser cannot fit a text area to its text, it is sized by lines of about this length.
const CHARACTERS_PER_ROW: usize = 40;
const MOST_ROWS: usize = 16;

/// Of a long list of terms, only the first are typeset.
pub const MOST_PREVIEWS: usize = 24;

/// Puts what was typed into its field of the form.
type Edit = Box<dyn Fn(&mut Form, String)>;

#[derive(Properties, PartialEq)]
pub struct FieldsProps {
    pub form: Form,
    pub problem: AttrValue,
    pub outline: Option<Rc<Outline>>,
    pub mistake: Option<Mistake>,
    pub on_form: Callback<Form>,
}

#[component]
pub fn Fields(FieldsProps { form, problem, outline, mistake, on_form }: &FieldsProps) -> Html {
    let is_example = *use_app().example.borrow() == problem.as_str();
    let at_fault = mistake.as_ref().map(|it| form::field_at(problem, it.line, it.column));
    let complaint = |field| match mistake {
        Some(mistake) if at_fault == Some(field) => mistake::draw(mistake, problem, false),
        _ => Html::default(),
    };
    // Two edits may come between one drawing and the next, and each must count.
    let latest = use_mut_ref(|| form.clone());
    latest.replace(form.clone());
    let edit = |change: Edit| {
        let latest = latest.clone();
        on_form.reform(move |text| {
            change(&mut latest.borrow_mut(), text);
            latest.borrow().clone()
        })
    };
    let outline = outline.as_ref().filter(|outline| outline.question == form.kind.keyword);
    let field = |(index, Field { label, entry, .. }): (usize, &Field)| {
        let on_text = edit(Box::new(move |form, text| {
            form.values[index] = text;
            // An example's title and notes are not true of another question.
            if is_example {
                form.heading.clear();
            }
        }));
        let (id, value) = (format!("field-{index}"), &form.values[index]);
        let is_menu = matches!(entry, Entry::OneOf(_));
        let terms = outline.iter().flat_map(|outline| outline.terms.iter().enumerate());
        let previews =
            terms.filter(|&(term, _)| form.kind.term_field(term) == index).take(MOST_PREVIEWS);
        html! {
            <div key={*label} class={classes!("field", (*entry != Entry::Term).then_some("short"), is_menu.then_some("menu"))}>
                <div class="field-head">
                    <label for={id.clone()}>{*label}</label>
                    {for gloss(form.kind.asks, index).map(|gloss| html! { <span>{gloss}</span> })}
                </div>
                if let Entry::OneOf(words) = entry {
                    {menu(id, words, value, on_text)}
                } else {
                    {text_area(id, value, at_fault == Some(Some(index)), on_text)}
                }
                if *entry == Entry::Term {
                    {complaint(Some(index))}
                    <div class="preview">
                        {for previews.map(|(_, term)| html! { <Math formula={term.clone()} display=true urgent=true /> })}
                    </div>
                }
            </div>
        }
    };
    let short_at_fault =
        at_fault.flatten().filter(|&index| form.kind.fields[index].entry != Entry::Term);
    let on_statements = edit(Box::new(|form, text| form.statements = text));
    let on_heading = edit(Box::new(|form, text| form.heading = text));
    html! {
        <div class="fields">
            {for form.kind.fields.iter().enumerate().map(field)}
            {short_at_fault.map(|index| complaint(Some(index))).unwrap_or_default()}
            <div class="field">
                <label for="statements">{"Rules and declarations"}</label>
                {text_area("statements".into(), &form.statements, at_fault == Some(None), on_statements)}
                {complaint(None)}
            </div>
            <Fold summary={html! { "Title and notes" }}>
                <div class="field">
                    <label for="heading">{"Lines that begin with “title” or “note”"}</label>
                    {text_area("heading".into(), &form.heading, false, on_heading)}
                </div>
            </Fold>
        </div>
    }
}

/// Plain words for a field whose label is a term of the subject.
fn gloss(asks: Asks, field: usize) -> Option<&'static str> {
    Some(match (asks, field) {
        (Asks::Match, 0) => "the term in which parts may be hidden",
        (Asks::Match, 1) => "what the rest must look like",
        (Asks::Ripple, 0) => "what you want to show",
        (Asks::Ripple, 1) => "what you may assume",
        (Asks::Prove, 0) => "what you think is always true",
        (Asks::Sum, 0) => "what is added up",
        (Asks::Narrow, 0) => "a term with unknowns, in capitals",
        (Asks::Narrow, 1) => "what it should come to",
        _ => return None,
    })
}

pub fn text_area(id: String, text: &str, at_fault: bool, on_text: Callback<String>) -> Html {
    let rows = text.split('\n').take(MOST_ROWS).map(|line| 1 + line.len() / CHARACTERS_PER_ROW);
    html! {
        <textarea {id} value={text.to_owned()} rows={rows.sum::<usize>().min(MOST_ROWS).to_string()}
            aria-invalid={at_fault.then_some("true")} aria-describedby={at_fault.then_some(mistake::ID)}
            spellcheck="false" autocapitalize="off" autocomplete="off" autocorrect="off"
            oninput={on_text.reform(|event: InputEvent| value_of(&event))} />
    }
}

/// The first word stands for leaving the field empty.
fn menu(id: String, words: &[&'static str], value: &str, on_text: Callback<String>) -> Html {
    let option = |(index, &word): (usize, &&'static str)| {
        let written = if index == 0 { "" } else { word };
        // An option that the reader has touched ignores its attributes, so it is made anew.
        html! { <option key={format!("{word} {}", written == value)} value={written} selected={written == value}>{word}</option> }
    };
    html! {
        <select {id} onchange={on_text.reform(|event: Event| value_of(&event))}>
            {for words.iter().enumerate().map(option)}
        </select>
    }
}
