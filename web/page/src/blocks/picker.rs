//! A formula whose subterms can be picked: by pointing, or from a menu.

use super::glyphs::{self, place_of};
use super::{Reader, controls};
use crate::services::browser::{find_all, value_of};
use crate::typeset::Math;
use rippler_view::{Picker, Place};
use web_sys::Element;
use yew::prelude::*;

#[derive(Properties, PartialEq)]
pub struct PickerProps {
    pub picker: Picker,
    pub reader: Reader,
}

#[component]
pub fn PlacePicker(PickerProps { picker, reader }: &PickerProps) -> Html {
    let (node, picked) = (use_node_ref(), use_state_eq(String::new));
    let place = picker.places.iter().find(|place| place.position == *picked);
    let position = place.map(|place| place.position.clone());
    let marked = (node.clone(), position.clone(), picker.formula.latex.clone());
    use_effect_with(marked, |(node, position, _)| {
        for part in node.cast().map_or(Vec::new(), |node| find_all(&node, "[data-place]")) {
            let is_picked = part.get_attribute("data-place") == *position;
            _ = part.class_list().toggle_with_force("picked", is_picked);
        }
    });
    // A browser moves a tap to whatever it thinks was meant, but leaves the touch where it fell.
    let touched = use_mut_ref(|| None);
    let noted = touched.clone();
    let onpointerdown = move |event: PointerEvent| _ = noted.replace(Some(place_of(&event)));
    let onclick = {
        let offered: Vec<_> = picker.places.iter().map(|place| place.position.clone()).collect();
        let (picked, node) = (picked.setter(), node.clone());
        move |event: MouseEvent| {
            let at = touched.take().unwrap_or_else(|| place_of(&event));
            let glyph = node.cast().and_then(|node| glyphs::nearest(&node, at));
            let outward = std::iter::successors(glyph, |part: &Element| part.parent_element());
            let mut positions = outward.filter_map(|part| part.get_attribute("data-place"));
            picked.set(positions.find(|position| offered.contains(position)).unwrap_or_default());
        }
    };
    let option = |place: &Place| {
        let selected = place.position == *picked;
        html! { <option value={place.position.clone()} {selected}>{&place.label}</option> }
    };
    let setter = picked.setter();
    html! {
        <div class="picker">
            <div ref={node} {onpointerdown} {onclick}>
                <Math formula={picker.formula.clone()} display=true urgent=true />
            </div>
            <label>
                <span>{&picker.prompt}</span>
                <select onchange={move |event: Event| setter.set(value_of(&event))}>
                    <option value="" selected={position.is_none()}>{"Choose a part"}</option>
                    {for picker.places.iter().map(option)}
                </select>
            </label>
            if let Some(place) = place {
                {controls::draw(&place.controls, reader)}
            }
        </div>
    }
}
