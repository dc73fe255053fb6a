//! Makes the wave-fronts travel from one line to the next.
//!
//! The fronts are measured just before and just after a step. An empty box then moves from each
//! old place to its new one, where the real box appears as it arrives.

use crate::services::browser::{self, before_paint, find, find_all};
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

/// More than these would be a blur.
const MOST_FRONTS: usize = 24;

const BOXES: &str = ".current .wave-front > * > * > * > .wave-box";

#[derive(Properties, PartialEq)]
pub struct StageProps {
    pub step: usize,
    pub children: Html,
}

#[component]
pub fn Stage(props: &StageProps) -> Html {
    let (node, shown) = (use_node_ref(), use_mut_ref(|| props.step));
    let has_stepped = shown.replace(props.step) != props.step;
    let departure = use_mut_ref(|| None);
    if has_stepped && !browser::media_matches("(prefers-reduced-motion: reduce)") {
        // The document still shows the old line.
        departure.replace(node.cast().map(|stage| (fronts(&stage), stage)));
    }
    use_effect_with(props.step, move |_| {
        if let Some((before, stage)) = departure.take() {
            before_paint(move || _ = travel(&stage, &before));
        }
    });
    html! {
        <div class="stage" ref={node}>
            <div class="travellers" aria-hidden="true" />
            {props.children.clone()}
        </div>
    }
}

struct Front {
    frame: HtmlElement,
    inward: bool,
    /// The symbols inside, by which a front that has not moved is known again.
    contents: Option<String>,
    /// Left, top, width and height, within the stage.
    bounds: [f64; 4],
}

fn fronts(stage: &Element) -> Vec<Front> {
    let origin = stage.get_bounding_client_rect();
    let measure = |frame: HtmlElement| {
        let (front, area) = (frame.closest(".wave-front").ok()??, frame.get_bounding_client_rect());
        let bounds = [area.x() - origin.x(), area.y() - origin.y(), area.width(), area.height()];
        let inward = front.class_list().contains("inward");
        Some(Front { frame, inward, contents: front.text_content(), bounds })
    };
    find_all(stage, BOXES).into_iter().take(MOST_FRONTS).filter_map(measure).collect()
}

fn nearest<'a>(front: &Front, others: &[&'a Front]) -> Option<&'a Front> {
    let middle = |front: &Front| front.bounds[0] + front.bounds[2] / 2.0;
    let distance = |other: &Front| (middle(other) - middle(front)).abs();
    others.iter().copied().min_by(|a, b| distance(a).total_cmp(&distance(b)))
}

/// Pairs the fronts that are unchanged, then each of the rest with the nearest that has changed,
/// so that fronts are seen to split and to merge.
fn journeys<'a>(before: &'a [Front], after: &'a [Front]) -> Vec<(&'a Front, &'a Front)> {
    let mut journeys = Vec::new();
    let (mut departing, mut arriving): (Vec<_>, Vec<_>) = (before.iter().collect(), Vec::new());
    for new in after {
        let same: Vec<_> =
            departing.iter().copied().filter(|old| old.contents == new.contents).collect();
        match nearest(new, &same) {
            Some(old) => {
                departing.retain(|other| !std::ptr::eq(*other, old));
                journeys.push((old, new));
            }
            None => arriving.push(new),
        }
    }
    journeys.extend(arriving.iter().filter_map(|&new| Some((nearest(new, &departing)?, new))));
    departing.retain(|&old| !journeys.iter().any(|&(other, _)| std::ptr::eq(other, old)));
    journeys.extend(departing.iter().filter_map(|&old| Some((old, nearest(old, &arriving)?))));
    journeys
}

fn travel(stage: &Element, before: &[Front]) -> Option<()> {
    let (layer, after) = (find(stage, ".travellers")?, fronts(stage));
    layer.set_text_content(None);
    before.iter().for_each(|old| _ = old.frame.class_list().remove_1("arriving"));
    let journeys = journeys(before, &after);
    for (old, new) in &journeys {
        launch(&layer, old, new, "traveller")?;
        new.frame.class_list().add_1("arriving").ok()?;
    }
    // A front with nowhere to go has rippled right out of the term.
    let has_left = |old: &&Front| !journeys.iter().any(|&(other, _)| std::ptr::eq(other, *old));
    before.iter().filter(has_left).try_for_each(|old| launch(&layer, old, old, "traveller leaving"))
}

fn launch(layer: &Element, from: &Front, to: &Front, class: &str) -> Option<()> {
    let mut style = String::new();
    for (index, side) in ["left", "top", "width", "height"].into_iter().enumerate() {
        style += &format!("--{side}:{:.1}px;{side}:{:.1}px;", from.bounds[index], to.bounds[index]);
    }
    let traveller = browser::document().create_element("div").ok()?;
    traveller.set_class_name(class);
    traveller.class_list().toggle_with_force("inward", to.inward).ok()?;
    traveller.set_attribute("style", &style).ok()?;
    layer.append_child(&traveller).ok().map(drop)
}
