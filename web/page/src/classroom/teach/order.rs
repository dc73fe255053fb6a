//! A worksheet's problems, with buttons that move and remove them.

use crate::controls::icon;
use crate::services::browser;
use rippler_teacher::arrange::{self, Entry};
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct OrderProps {
    pub text: AttrValue,
    pub on_text: Callback<String>,
}

/// The last thing done here.
#[derive(PartialEq)]
struct Change {
    said: String,
    before: String,
    after: String,
    /// A selector for the button that the focus goes to.
    focus: String,
}

#[component]
pub fn Order(OrderProps { text, on_text }: &OrderProps) -> Html {
    let (section, last) = (use_node_ref(), use_state(|| None::<Change>));
    let last_change = last.as_ref().filter(|change| change.after == text.as_str());
    let (scope, focus) =
        (section.clone(), last_change.map(|it| (it.focus.clone(), it.said.clone())));
    use_effect_with(focus, move |focus| {
        if let (Some(scope), Some((selector, _))) = (scope.cast(), focus) {
            browser::find(&scope, selector).inspect(|button| _ = button.focus());
        }
    });
    let act = |said: String, focus: String, edit: fn(&str, usize) -> String, index: usize| {
        let (before, last) = (text.clone(), last.setter());
        on_text.reform(move |_: MouseEvent| {
            let (said, focus, after) = (said.clone(), focus.clone(), edit(&before, index));
            last.set(Some(Change {
                said,
                before: before.to_string(),
                after: after.clone(),
                focus,
            }));
            after
        })
    };
    let entries = arrange::entries(text);
    let item = |(index, Entry { kind, label }): (usize, &Entry)| {
        let shift = |way: &'static str, drawing, to: Option<usize>| {
            let onclick = to.filter(|&to| to < entries.len()).map(|to| {
                let said = format!("“{label}” is now number {}.", to + 1);
                act(
                    said,
                    format!("li:nth-child({}) .{way}", to + 1),
                    arrange::swapped,
                    index.min(to),
                )
            });
            // A button that is really disabled would drop the keyboard's focus.
            html! {
                <button type="button" class={way} aria-label={format!("Move {way}: {label}")} title={format!("Move {way}")}
                    aria-disabled={onclick.is_none().to_string()} {onclick}>{icon(drawing)}</button>
            }
        };
        let remove = act(format!("“{label}” is removed."), ".undo".into(), arrange::removed, index);
        html! {
            <li key={index}>
                <span><span class="part-kind">{kind}</span>{" "}{label}</span>
                {shift("up", "M3 10.5l5-5 5 5", index.checked_sub(1))}
                {shift("down", "M3 5.5l5 5 5-5", Some(index + 1))}
                <button type="button" aria-label={format!("Remove: {label}")} title="Remove" onclick={remove}>
                    {icon("M4 4l8 8M12 4l-8 8")}
                </button>
            </li>
        }
    };
    let undo = last_change.map(|change| change.before.clone());
    html! {
        <section ref={section} class="order" aria-labelledby="order" tabindex="-1">
            <h2 id="order">{"Problems"}</h2>
            <ol>{for entries.iter().enumerate().map(item)}</ol>
            <p class="row">
                <span role="status">{last_change.map(|change| change.said.clone()).unwrap_or_default()}</span>
                if let Some(before) = undo {
                    <button type="button" class="undo" onclick={on_text.reform(move |_| before.clone())}>{"Undo"}</button>
                }
            </p>
        </section>
    }
}
