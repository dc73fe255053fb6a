//! The words of the interface, explained.

use crate::typeset::sample;
use yew::prelude::*;

/// Each line is `Headword, other forms: meaning`.
const GLOSSARY: &str = include_str!("glossary.txt");

/// Each line is `Headword: LATEX | the same in words`.
const PICTURES: &str = include_str!("pictures.txt");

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

/// What a headword means, with an example drawn.
pub fn explanation(word: &str) -> Html {
    let meaning = entries().find(|(forms, _)| first(forms) == word).map(|(_, meaning)| meaning);
    let picture =
        |line: &'static str| line.strip_prefix(word)?.strip_prefix(": ")?.rsplit_once(" | ");
    html! {
        <>
            <p>{meaning.unwrap_or_default()}</p>
            if let Some((latex, speech)) = PICTURES.lines().find_map(picture) {
                <p class="picture">{sample(latex, speech)}</p>
            }
        </>
    }
}

pub fn chapter(sought: &str) -> Html {
    let entry = |(forms, _): (&'static str, &'static str)| {
        let word = first(forms);
        html! {
            <div class={classes!((word == sought).then_some("sought"))} tabindex="-1">
                <dt>{word}</dt>
                <dd>{explanation(word)}</dd>
            </div>
        }
    };
    html! { <dl class="glossary">{for entries().map(entry)}</dl> }
}
