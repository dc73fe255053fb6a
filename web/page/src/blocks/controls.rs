//! Buttons, sliders and entries that the engine offers.

use super::{Gesture, Reader};
use crate::services::browser::value_of;
use crate::typeset::prose;
use rippler_view::{Action, Control, Inline};
use yew::prelude::*;

pub fn draw(controls: &[Control], reader: &Reader) -> Html {
    // A control keeps the focus, and what was typed in it, while others come and go beside it.
    let names: Vec<_> = controls.iter().map(name).collect();
    let keyed = |(index, one)| {
        let namesakes = names[..index].iter().filter(|name| **name == names[index]).count();
        html! { <key={format!("{} {namesakes}", names[index])}>{control(one, reader)}</> }
    };
    html! { <div class="row controls">{for controls.iter().enumerate().map(keyed)}</div> }
}

fn has_formula(label: &[Inline]) -> bool {
    label.iter().any(|piece| matches!(piece, Inline::Math(_)))
}

fn name(control: &Control) -> &str {
    match control {
        Control::Button { label, .. } | Control::Unavailable(label) => match label.first() {
            Some(Inline::Text(text)) => text,
            _ => "",
        },
        Control::Slider { key, .. } | Control::Entry { key, .. } | Control::Jump { key, .. } => key,
        Control::Statement { keyword, .. } => keyword,
    }
}

fn control(control: &Control, reader: &Reader) -> Html {
    match control.clone() {
        Control::Button { label, action, selected } => html! {
            <button type="button" class={classes!(has_formula(&label).then_some("formula"))}
                aria-current={selected.then_some("true")} onclick={reader.act(&action)}>
                {prose(&label)}
            </button>
        },
        // A button that is really disabled would drop the keyboard's focus.
        Control::Unavailable(label) => {
            html! { <button type="button" aria-disabled="true">{prose(&label)}</button> }
        }
        Control::Jump { label, key, value, clears } => {
            let on_text = reader.on(move |path, text| {
                let cleared = clears.iter().map(|key| (key.clone(), String::new()));
                let action = Action::Choose(cleared.chain([(key.clone(), text)]).collect());
                Gesture::Act { path, action }
            });
            html! { <Entry {label} {value} example="" verb="Go" required=true {on_text} /> }
        }
        Control::Slider { label, key, values, current } => {
            let on_value = reader.on(move |_, value| Gesture::Set { key: key.clone(), value });
            html! { <Slider label={prose(&label)} {values} {current} {on_value} /> }
        }
        Control::Entry { label, key, value } => {
            let on_text = reader.on(move |path, text| Gesture::Act {
                path,
                action: Action::Choose(vec![(key.clone(), text)]),
            });
            html! { <Entry {label} {value} example="" verb="Go" {on_text} /> }
        }
        Control::Statement { label, keyword, example } => {
            let on_text = reader.on(move |_, text| Gesture::State(format!("{keyword} {text}")));
            html! { <Entry {label} value="" {example} verb="Add" required=true {on_text} /> }
        }
    }
}

/// A value that the reader changes at once, and that the engine confirms later.
#[hook]
fn use_draft<T: Clone + PartialEq + 'static>(confirmed: T) -> UseStateHandle<T> {
    let draft = use_state_eq(|| confirmed.clone());
    let setter = draft.setter();
    use_effect_with(confirmed, move |confirmed| setter.set(confirmed.clone()));
    draft
}

#[derive(Properties, PartialEq)]
struct SliderProps {
    label: Html,
    values: Vec<String>,
    current: usize,
    on_value: Callback<String>,
}

#[component]
fn Slider(props: &SliderProps) -> Html {
    let index = use_draft(props.current);
    let value = props.values.get(*index).cloned().unwrap_or_default();
    let (values, on_value, setter) = (props.values.clone(), props.on_value.clone(), index.setter());
    let oninput = move |event: InputEvent| {
        let index = value_of(&event).parse().unwrap_or(0);
        setter.set(index);
        values.get(index).inspect(|&value| on_value.emit(value.clone()));
    };
    html! {
        <label class="slider">
            <span>{props.label.clone()}</span>
            <input type="range" min="0" max={props.values.len().saturating_sub(1).to_string()}
                value={index.to_string()} aria-valuetext={value.clone()} {oninput} />
            <span aria-hidden="true">{value.replace('-', "−")}</span>
        </label>
    }
}

#[derive(Properties, PartialEq)]
struct EntryProps {
    label: AttrValue,
    value: AttrValue,
    example: AttrValue,
    verb: AttrValue,
    #[prop_or_default]
    required: bool,
    on_text: Callback<String>,
}

#[component]
fn Entry(props: &EntryProps) -> Html {
    let text = use_draft(props.value.clone());
    let (setter, typed) = (text.setter(), text.trim().to_owned());
    let onsubmit = props.on_text.reform(move |event: SubmitEvent| {
        event.prevent_default();
        typed.clone()
    });
    let size = (text.len().max(props.example.len()) + 2).clamp(8, 44).to_string();
    html! {
        <form class="entry" {onsubmit}>
            <label>
                <span>{&props.label}</span>
                <input type="text" value={(*text).clone()} placeholder={&props.example} {size}
                    required={props.required} spellcheck="false" autocapitalize="off" autocomplete="off"
                    oninput={move |event: InputEvent| setter.set(value_of(&event).into())} />
            </label>
            <button type="submit">{&props.verb}</button>
        </form>
    }
}
