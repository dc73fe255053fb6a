//! Traces what the browser has laid out into an SVG of plain shapes, which needs no font, style
//! sheet or script.

use super::font::Font;
use crate::services::browser;
use std::collections::BTreeMap;
use std::fmt::Write;
use wasm_bindgen::JsCast;
use web_sys::{CssStyleDeclaration, DomRect, Element, Node};

/// The faces whose outlines the site holds.
const FACES: [&str; 10] = [
    "Main-Regular",
    "Main-Italic",
    "Main-Bold",
    "Math-Italic",
    "AMS-Regular",
    "SansSerif-Regular",
    "Size1-Regular",
    "Size2-Regular",
    "Size3-Regular",
    "Size4-Regular",
];

/// The paper is laid out at twice its size, so that rounding to pixels does not show.
const ENLARGEMENT: f64 = 2.0;

pub struct Picture {
    pub svg: String,
    pub width: f64,
    pub height: f64,
}

/// What is said of a picture within its file.
pub struct Caption<'a> {
    pub title: &'a str,
    pub description: &'a str,
    pub permalink: &'a str,
}

enum Shape {
    Markup(String),
    Glyph { character: char, face: Option<&'static str>, size: f64, colour: String, cell: Cell },
}

#[derive(Clone, Copy)]
struct Cell {
    x: f64,
    y: f64,
    width: f64,
    height: f64,
}

pub async fn picture(paper: &Element, caption: &Caption<'_>) -> Option<Picture> {
    let mut tracer = Tracer { origin: paper.get_bounding_client_rect(), shapes: Vec::new() };
    tracer.element(paper)?;
    let mut files = BTreeMap::new();
    for shape in &tracer.shapes {
        if let Shape::Glyph { face: Some(face), .. } = shape
            && !files.contains_key(face)
        {
            let path = format!("katex/fonts/KaTeX_{face}.ttf");
            files.insert(*face, browser::fetch_bytes(&path).await?);
        }
    }
    let (outlines, body) = draw(&tracer.shapes, &files);
    let (across, down) = (tracer.origin.width().ceil(), tracer.origin.height().ceil());
    let (width, height) = (across / ENLARGEMENT, down / ENLARGEMENT);
    let [title, description, link] =
        [caption.title, caption.description, caption.permalink].map(escaped);
    let svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\" \
         width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {across} {down}\" role=\"img\">\n\
         <title>{title}</title>\n<desc>{description}</desc>\n<defs>\n{outlines}</defs>\n\
         <a xlink:href=\"{link}\">\n{body}</a>\n</svg>\n"
    );
    Some(Picture { svg, width, height })
}

/// The definitions of the glyphs, and the shapes that use them.
fn draw(shapes: &[Shape], files: &BTreeMap<&str, Vec<u8>>) -> (String, String) {
    let (mut outlines, mut body) = (String::new(), String::new());
    for shape in shapes {
        let (character, face, size, colour, cell) = match shape {
            Shape::Glyph { character, face, size, colour, cell } => {
                (*character, face.unwrap_or_default(), size, colour, cell)
            }
            Shape::Markup(markup) => {
                body.push_str(markup);
                continue;
            }
        };
        let font = files.get(face).and_then(|file| Font::parse(file));
        let (x, y) = (cell.x, cell.y + cell.height * font.as_ref().map_or(0.8, |f| f.baseline));
        let _ = match font.and_then(|font| Some((font.outline(character)?, font.units_per_em))) {
            Some((outline, units)) => {
                let (id, scale) = (format!("{face}-{:x}", u32::from(character)), size / units);
                if !outlines.contains(&format!("\"{id}\"")) {
                    let _ = writeln!(outlines, "<path id=\"{id}\" d=\"{outline}\"/>");
                }
                writeln!(
                    body,
                    "<use xlink:href=\"#{id}\" fill=\"{colour}\" \
                     transform=\"matrix({scale:.5} 0 0 -{scale:.5} {x:.2} {y:.2})\"/>"
                )
            }
            None => writeln!(
                body,
                "<text x=\"{x:.2}\" y=\"{y:.2}\" font-size=\"{size:.2}\" font-family=\"serif\" \
                 fill=\"{colour}\">{}</text>",
                escaped(&character.to_string())
            ),
        };
    }
    (outlines, body)
}

struct Tracer {
    origin: DomRect,
    shapes: Vec<Shape>,
}

struct Style(CssStyleDeclaration);

impl Style {
    fn get(&self, property: &str) -> String {
        self.0.get_property_value(property).unwrap_or_default()
    }

    fn pixels(&self, property: &str) -> f64 {
        self.get(property).trim_end_matches("px").parse().unwrap_or(0.0)
    }

    /// A colour that can be seen.
    fn colour(&self, property: &str) -> Option<String> {
        Some(self.get(property)).filter(|colour| !colour.ends_with(", 0)") || !colour.contains('a'))
    }

    fn face(&self) -> Option<&'static str> {
        let families = self.get("font-family");
        let family = families.split(',').next()?.trim_matches('"').strip_prefix("KaTeX_")?;
        let variant = match (self.pixels("font-weight") >= 600.0, self.get("font-style").as_str()) {
            (true, _) => "Bold",
            (_, "italic") => "Italic",
            _ => "Regular",
        };
        FACES.into_iter().find(|face| face.split_once('-') == Some((family, variant)))
    }
}

impl Tracer {
    fn cell(&self, rectangle: &DomRect) -> Cell {
        let (x, y) = (rectangle.x() - self.origin.x(), rectangle.y() - self.origin.y());
        Cell { x, y, width: rectangle.width(), height: rectangle.height() }
    }

    fn element(&mut self, element: &Element) -> Option<()> {
        let style = Style(web_sys::window()?.get_computed_style(element).ok()??);
        // What is only for screen readers is clipped away.
        let clipped = style.get("clip").starts_with("rect") || style.get("clip-path") != "none";
        if clipped || style.get("display") == "none" {
            return Some(());
        }
        let cell = self.cell(&element.get_bounding_client_rect());
        if element.tag_name() == "svg" {
            return self.drawing(element, cell, &style);
        }
        self.decoration(cell, &style);
        let mut child = element.first_child();
        while let Some(node) = child {
            match node.dyn_ref::<Element>() {
                Some(inner) => self.element(inner)?,
                None if node.node_type() == Node::TEXT_NODE => self.text(&node, &style)?,
                None => {}
            }
            child = node.next_sibling();
        }
        Some(())
    }

    /// An element's background and borders.
    fn decoration(&mut self, cell: Cell, style: &Style) {
        let Cell { x, y, width, height } = cell;
        let mut sides = ["top", "bottom", "left", "right"];
        // A sink's second bracket is its first, mirrored.
        if style.get("transform").starts_with("matrix(-1") {
            sides.swap(2, 3);
        }
        let [top, bottom, left, right] =
            sides.map(|side| style.pixels(&format!("border-{side}-width")));
        let colours = sides.map(|side| format!("border-{side}-color"));
        for (property, Cell { x, y, width, height }) in [
            ("background-color", cell),
            (&colours[0], Cell { height: top, ..cell }),
            (&colours[1], Cell { y: y + height - bottom, height: bottom, ..cell }),
            (&colours[2], Cell { width: left, ..cell }),
            (&colours[3], Cell { x: x + width - right, width: right, ..cell }),
        ] {
            if let Some(colour) = style.colour(property).filter(|_| width * height > 0.0) {
                self.shapes.push(Shape::Markup(format!(
                    "<rect x=\"{x:.2}\" y=\"{y:.2}\" width=\"{width:.2}\" height=\"{height:.2}\" \
                     fill=\"{colour}\"/>\n"
                )));
            }
        }
    }

    /// A root sign or a tall bracket, which KaTeX draws too wide and cuts off at its parent.
    fn drawing(&mut self, svg: &Element, cell: Cell, style: &Style) -> Option<()> {
        let width = cell.width.min(svg.parent_element()?.get_bounding_client_rect().width());
        let Cell { x, y, height, .. } = cell;
        let kept = ["viewBox", "preserveAspectRatio"]
            .map(|name| svg.get_attribute(name).map(|value| format!(" {name}=\"{value}\"")));
        let kept: String = kept.into_iter().flatten().collect();
        let view_box = svg.get_attribute("viewBox").unwrap_or_default();
        let units = view_box.rsplit(' ').next().and_then(|high| high.parse::<f64>().ok());
        let root = svg.first_element_child().and_then(|path| path.get_attribute("d"));
        let contents = match root.zip(units).filter(|_| kept.contains("slice")) {
            Some((path, units)) => {
                format!("<path d=\"{}\"/>", cut_off(&path, units * width / height))
            }
            None => svg.inner_html(),
        };
        self.shapes.push(Shape::Markup(format!(
            "<svg x=\"{x:.2}\" y=\"{y:.2}\" width=\"{width:.2}\" height=\"{height:.2}\"{kept} \
             fill=\"{}\">{contents}</svg>\n",
            style.get("color"),
        )));
        Some(())
    }

    fn text(&mut self, node: &Node, style: &Style) -> Option<()> {
        let Some(colour) = style.colour("color") else { return Some(()) };
        let (face, size) = (style.face(), style.pixels("font-size"));
        let range = node.owner_document()?.create_range().ok()?;
        let mut offset = 0;
        for character in node.text_content()?.chars() {
            range.set_start(node, offset).ok()?;
            offset += character.len_utf16() as u32;
            range.set_end(node, offset).ok()?;
            if !character.is_whitespace() && character != '\u{200b}' {
                let (cell, colour) = (self.cell(&range.get_bounding_client_rect()), colour.clone());
                self.shapes.push(Shape::Glyph { character, face, size, colour, cell });
            }
        }
        Some(())
    }
}

/// A root sign's path, with its bar ended at `right`. Inkscape does not clip an inner `svg`.
fn cut_off(path: &str, right: f64) -> String {
    /// No part of the sign but its bar is so long.
    const ENDLESS: f64 = 10_000.0;
    let starts = path.match_indices(|letter: char| letter.is_ascii_alphabetic()).map(|(at, _)| at);
    let starts = Vec::from_iter(starts.chain([path.len()]));
    let mut left = 0.0;
    let command = |ends: &[usize]| {
        let command = &path[ends[0]..ends[1]];
        let first = command[1..].trim_start().split([' ', ',', '\n']).next();
        match (&command[..1], first.and_then(|number| number.parse::<f64>().ok())) {
            ("H", Some(x)) if x > ENDLESS => return format!("H{right:.0}"),
            ("h", Some(x)) if x.abs() > ENDLESS => {
                return format!("h{:.0}", (right - left) * x.signum());
            }
            ("M", Some(x)) => left = x,
            _ => {}
        }
        command.to_owned()
    };
    starts.windows(2).map(command).collect()
}

/// Text for XML, which has no way to write most control characters.
pub fn escaped(text: &str) -> String {
    let forbidden = |c: char| (c.is_control() && c != '\n') || matches!(c, '\u{fffe}' | '\u{ffff}');
    let text = text.replace(forbidden, " ").replace('&', "&amp;");
    text.replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
