//! Lays a script out as it would stand on paper, out of sight, to be traced or printed.

use super::figure::{Figure, Label, Stroke};
use super::script::{Item, Script};
use crate::services::browser::document;
use crate::share::qr_path;
use crate::typeset::markup;
use rippler_view::{Formula, Inline};
use wasm_bindgen_futures::JsFuture;
use web_sys::Element;

/// Deeper parts are indented no further.
const DEEPEST: usize = 8;

/// It leaves the document when it is dropped.
pub struct Paper(pub Element);

impl Drop for Paper {
    fn drop(&mut self) {
        self.0.remove();
    }
}

impl Paper {
    /// `purpose` is a class of the style sheet: `picture` or `handout`.
    pub fn new(script: &Script, purpose: &str) -> Option<Paper> {
        Paper::within(document().body()?.as_ref(), script, purpose)
    }

    pub fn within(parent: &Element, script: &Script, purpose: &str) -> Option<Paper> {
        let paper = Paper(add(parent, "div", &format!("paper {purpose}"))?);
        paper.0.set_attribute("aria-hidden", "true").ok()?;
        if let Some(title) = &script.title {
            add(&paper.0, "h1", "")?.set_text_content(Some(title));
        }
        for (depth, item) in &script.items {
            let row = match item {
                Item::Heading(text) => sentence(add(&paper.0, "h2", "")?, text)?,
                Item::Text(text) => sentence(add(&paper.0, "p", "")?, text)?,
                Item::Figure(own) => figure(add(&paper.0, "div", "")?, own)?,
                Item::Line(formula, by) => {
                    let row = add(&paper.0, "div", "paper-line")?;
                    mathematics(&row, formula, true)?;
                    if !by.is_empty() {
                        add(&row, "span", "paper-by")?.set_text_content(Some(by));
                    }
                    row
                }
            };
            row.set_attribute("style", &format!("margin-left: {}em", depth.min(&DEEPEST))).ok()?;
        }
        Some(paper)
    }

    /// Ends the paper with the link to the live answer, and its QR code.
    pub fn sign(&self, permalink: &str) -> Option<()> {
        let foot = add(&self.0, "footer", "")?;
        if let Some((side, path)) = qr_path(permalink) {
            let code =
                format!("<svg class='qr' viewBox='0 0 {side} {side}'><path d='{path}'/></svg>");
            foot.set_inner_html(&code);
        }
        add(&foot, "code", "").map(|address| address.set_text_content(Some(permalink)))
    }

    /// Waits for the fonts, which the browser asks for only when it lays the text out.
    pub async fn settle(&self) -> Option<()> {
        self.0.get_bounding_client_rect();
        JsFuture::from(document().fonts().ready().ok()?).await.ok().map(drop)
    }
}

fn add(parent: &Element, tag: &str, class: &str) -> Option<Element> {
    let element = document().create_element(tag).ok()?;
    element.set_class_name(class);
    parent.append_child(&element).ok()?;
    Some(element)
}

/// The labels stand over the drawing as ordinary text, so that they are traced like any other.
fn figure(row: Element, Figure { size, strokes, labels, .. }: &Figure) -> Option<Element> {
    let (frame, em) = (add(&row, "div", "paper-figure")?, |pixels: f64| pixels / 16.0);
    let style = format!("width: {:.2}em; height: {:.2}em", em(size.width), em(size.height));
    frame.set_attribute("style", &style).ok()?;
    let stroke = |Stroke { points, width, colour }: &Stroke| {
        let points = Vec::from_iter(points.iter().map(|at| format!("{:.1},{:.1}", at.x, at.y)));
        format!(
            "<polyline points='{}' stroke='#{colour}' stroke-width='{width}'/>",
            points.join(" ")
        )
    };
    frame.set_inner_html(&format!(
        "<svg viewBox='0 0 {:.1} {:.1}'><g fill='none' stroke-linecap='round' \
         stroke-linejoin='round'>{}</g></svg>",
        size.width,
        size.height,
        Vec::from_iter(strokes.iter().map(stroke)).concat()
    ));
    for Label { centre, text, colour, is_small } in labels {
        let label = sentence(add(&frame, "div", if *is_small { "small" } else { "" })?, text)?;
        let (left, top) = (100.0 * centre.x / size.width, 100.0 * centre.y / size.height);
        let style = format!("left: {left:.3}%; top: {top:.3}%; color: #{colour}");
        label.set_attribute("style", &style).ok()?;
    }
    Some(row)
}

fn sentence(row: Element, text: &[Inline]) -> Option<Element> {
    for inline in text {
        match inline {
            Inline::Text(words) => row.append_with_str_1(words).ok()?,
            Inline::Math(formula) => mathematics(&row, formula, false)?,
        }
    }
    Some(row)
}

fn mathematics(row: &Element, formula: &Formula, display: bool) -> Option<()> {
    let span = add(row, "span", "paper-math")?;
    match markup(&formula.latex, display) {
        Some(markup) => span.set_inner_html(&markup),
        None => span.set_text_content(Some(&formula.text)),
    }
    Some(())
}
