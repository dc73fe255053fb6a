//! The symbols of a typeset formula, as they lie on the screen.

use crate::services::browser::find_all;
use rippler_view::geometry::Point;
use web_sys::{Element, HtmlElement, MouseEvent};

/// A touch that is further than this from every symbol means none of them.
const REACH: f64 = 20.0;

/// In the order of the markup. The bar of a fraction is one too.
pub fn within(formula: &Element) -> Vec<HtmlElement> {
    let is_inked = |letter: char| !letter.is_whitespace() && letter != '\u{200b}';
    let is_glyph = |part: &HtmlElement| {
        part.child_element_count() == 0
            && (part.class_list().contains("frac-line")
                || part.text_content().is_some_and(|text| text.contains(is_inked)))
    };
    find_all(formula, ".katex-html span:not(.wave-arrow)").into_iter().filter(is_glyph).collect()
}

pub fn place_of(event: &MouseEvent) -> Point {
    Point { x: event.client_x().into(), y: event.client_y().into() }
}

pub fn nearest(formula: &Element, to: Point) -> Option<Element> {
    let measured = within(formula).into_iter().map(|glyph| {
        let cell = glyph.get_bounding_client_rect();
        // A letter's cell is taller than its ink, and would reach into a fraction or an exponent.
        let slack = cell.height() / 4.0;
        let across = (cell.left() - to.x).max(to.x - cell.right()).max(0.0);
        let down = (cell.top() + slack - to.y).max(to.y - cell.bottom() + slack).max(0.0);
        (across * across + down * down, glyph)
    });
    let (distance, glyph) = measured.min_by(|a, b| a.0.total_cmp(&b.0))?;
    (distance <= REACH * REACH).then(|| glyph.into())
}
