//! Turns one line into the next, so that a front is seen to travel with all that it holds.
//!
//! The symbols and boxes are measured just before a step and just after it. Each part of the new
//! line then sets out from where its like stood in the old one. All this happens on the current
//! line, so nothing passes over the earlier ones.

use super::glyphs;
use crate::services::browser::{self, before_paint, find, find_all};
use rippler_view::geometry::Point;
use rippler_view::{REDEX, RESULT};
use wasm_bindgen::JsCast;
use web_sys::{Element, HtmlElement};
use yew::prelude::*;

/// More than these would be a blur.
const MOST_PARTS: usize = 300;

const FORMULA: &str = ":scope > .current > .math";
const BOXES: &str = ":is(.wave-front, .wave-hole, .wave-sink) > * > * > * > .wave-box";
/// A part of the skeleton, whose key says which part of the given it is.
const PARTNERED: &str = "[data-partner^=g]";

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
        let stage = node.cast().filter(|stage| find(stage, ".wave-front").is_some());
        departure.replace(stage.and_then(|stage| Some((Departure::of(&stage)?, stage))));
    }
    use_effect_with(props.step, move |_| {
        if let Some((before, stage)) = departure.take() {
            before_paint(move || _ = travel(&stage, &before));
        }
    });
    let stage = node.clone();
    html! {
        <div class="stage" ref={node} onanimationend={move |_| _ = stage.cast().inspect(settle)}>
            <div class="travellers" aria-hidden="true" />
            {props.children.clone()}
        </div>
    }
}

/// A symbol, or the box of a front, a hole or a sink.
struct Part {
    element: HtmlElement,
    /// What it is known by if nothing has happened to it, and if it has moved.
    names: [String; 2],
    /// Left, top, right and bottom, from the line's [`origin`].
    sides: [f64; 4],
}

/// The old line, which is gone by the time that the new one can be measured.
struct Departure {
    parts: Vec<Part>,
    /// A copy of each front, and the number of its box among the parts.
    copies: Vec<(usize, HtmlElement)>,
}

impl Departure {
    fn of(stage: &Element) -> Option<Departure> {
        settle(stage);
        let (parts, origin) = (parts(stage)?, origin(stage)?);
        let copy = |(number, part): (usize, &Part)| {
            let front = mark_of(&part.element).filter(|_| part.names[1] == "front")?;
            let style = browser::window().get_computed_style(&front).ok()??;
            let (size, area) =
                (style.get_property_value("font-size").ok()?, front.get_bounding_client_rect());
            let (left, top) = (area.left() - origin.x, area.top() - origin.y);
            let copy: HtmlElement =
                browser::document().create_element("div").ok()?.unchecked_into();
            copy.set_class_name("katex traveller");
            copy.style()
                .set_css_text(&format!("font-size:{size};left:{left}px;margin-top:{top}px"));
            copy.append_child(&front.clone_node_with_deep(true).ok()?).ok()?;
            Some((number, copy))
        };
        Some(Departure { copies: parts.iter().enumerate().filter_map(copy).collect(), parts })
    }
}

/// The stage's left edge, level with the middle of the current line.
fn origin(stage: &Element) -> Option<Point> {
    let line = find(stage, FORMULA)?.get_bounding_client_rect();
    Some(Point { x: stage.get_bounding_client_rect().left(), y: line.top() + line.height() / 2.0 })
}

fn mark_of(part: &Element) -> Option<Element> {
    part.closest(".wave-front, .wave-hole, .wave-sink").ok()?
}

fn parts(stage: &Element) -> Option<Vec<Part>> {
    let (formula, origin) = (find(stage, FORMULA)?, origin(stage)?);
    let elements = [find_all(&formula, BOXES), glyphs::within(&formula)].concat();
    let measure = |element: HtmlElement| {
        let area = element.get_bounding_client_rect();
        let (left, top) = (area.left() - origin.x, area.top() - origin.y);
        let sides = [left, top, left + area.width(), top + area.height()];
        Part { names: names(&element), element, sides }
    };
    (elements.len() <= MOST_PARTS).then(|| elements.into_iter().map(measure).collect())
}

fn names(part: &Element) -> [String; 2] {
    let text = |part: &Element| part.text_content().unwrap_or_default();
    let key = |part: Option<Element>| part?.get_attribute("data-partner");
    let (mark, is_box) = (mark_of(part), part.class_list().contains("wave-box"));
    let is = |class| mark.as_ref().is_some_and(|mark| mark.class_list().contains(class));
    let kind = match (is_box, is("wave-front")) {
        (true, true) => "front".into(),
        (true, false) => if is("wave-hole") { "hole" } else { "sink" }.into(),
        (false, true) => format!("hidden {}", text(part)),
        (false, false) => text(part),
    };
    // A mark is known by what it holds, and a symbol of the skeleton by its place in the given.
    let whose = match mark.as_ref().filter(|_| is_box || is("wave-front")) {
        Some(mark) => {
            let contents = if is("wave-front") { text(mark) } else { String::new() };
            key(find(mark, PARTNERED).map(Element::from)).unwrap_or_default() + &contents
        }
        None => key(part.closest(PARTNERED).ok().flatten()).unwrap_or_default(),
    };
    [format!("{kind} {whose}"), kind]
}

/// For each new part, the number of the old one that it comes from. What is unchanged is paired in
/// order. The rest come from the nearest like them that has changed, and so a front can split.
fn origins(before: &[Part], after: &[Part]) -> Vec<Option<usize>> {
    let mut changed: Vec<usize> = (0..before.len()).collect();
    let unchanged = |new: &Part| {
        let found = changed.iter().position(|&old| before[old].names[0] == new.names[0])?;
        Some(changed.remove(found))
    };
    let mut origins: Vec<Option<usize>> = after.iter().map(unchanged).collect();
    for (number, new) in after.iter().enumerate() {
        let distance = |old: usize| (before[old].sides[0] - new.sides[0]).abs() as u32;
        let alike = changed.iter().copied().filter(|&old| before[old].names[1] == new.names[1]);
        let nearest = || alike.min_by_key(|&old| (origins.contains(&Some(old)), distance(old)));
        origins[number] = origins[number].or_else(nearest);
    }
    origins
}

fn travel(stage: &Element, Departure { parts: before, copies }: &Departure) -> Option<()> {
    settle(stage);
    let (after, layer) = (parts(stage)?, find(stage, ".travellers")?);
    let (origins, level) =
        (origins(before, &after), origin(stage)?.y - stage.get_bounding_client_rect().top());
    for (new, origin) in after.iter().zip(&origins) {
        let Some(old) = origin.map(|old| &before[old]) else {
            new.element.class_list().add_1("arriving").ok()?;
            continue;
        };
        for (side, name) in ["--left", "--top", "--right", "--bottom"].into_iter().enumerate() {
            let shift = format!("{}px", (old.sides[side] - new.sides[side]) as i32);
            new.element.style().set_property(name, &shift).ok()?;
        }
        new.element.class_list().add_1("moving").ok()?;
    }
    // The marks of the step would stand where the symbols have not yet come.
    let marks = format!(".current [data-partner={REDEX}], .current [data-partner={RESULT}]");
    find_all(stage, &marks).iter().for_each(|mark| _ = mark.class_list().add_1("awaited"));
    // A front that nothing comes from has been cancelled, or has rippled right out of the term.
    for (_, copy) in copies.iter().filter(|(front, _)| !origins.contains(&Some(*front))) {
        copy.style().set_property("top", &format!("{level}px")).ok()?;
        layer.append_child(copy).ok()?;
    }
    Some(())
}

fn settle(stage: &Element) {
    find(stage, ".travellers").inspect(|layer| layer.set_text_content(None));
    for part in find_all(stage, ".moving, .arriving, .awaited") {
        _ = part.class_list().remove_3("moving", "arriving", "awaited");
    }
}
