//! The words of the interface, explained.

use yew::prelude::*;

/// Each line is `Headword, other forms: meaning`.
const GLOSSARY: &str = include_str!("glossary.txt");

fn entries() -> impl Iterator<Item = (&'static str, &'static str)> {
    GLOSSARY.lines().filter_map(|line| line.split_once(": "))
}

fn first(forms: &str) -> &str {
    forms.split(", ").next().unwrap_or(forms)
}

/// The entry that explains a label, which may be a plural or be followed by a name or a number.
pub fn headword(label: &str) -> Option<&'static str> {
    let explains = |form: &str| {
        label.split_at_checked(form.len()).is_some_and(|(start, rest)| {
            start.eq_ignore_ascii_case(form) && (matches!(rest, "" | "s") || rest.starts_with(' '))
        })
    };
    entries().find(|(forms, _)| forms.split(", ").any(explains)).map(|(forms, _)| first(forms))
}

pub fn chapter(sought: &str) -> Html {
    let entry = |(forms, meaning): (&'static str, &'static str)| {
        let word = first(forms);
        html! {
            <div class={classes!((word == sought).then_some("sought"))} tabindex="-1">
                <dt>{word}</dt>
                <dd>{meaning}</dd>
            </div>
        }
    };
    html! { <dl class="glossary">{for entries().map(entry)}</dl> }
}
