//! The outlines of KaTeX's glyphs, so that a picture needs no font.

use std::fmt::Write;
use std::num::NonZeroU16;
use ttf_parser::{OutlineBuilder, RawFace, Tag, cmap, glyf, head, hhea, loca, maxp};

/// Only the tables that outlines need are read, which keeps the rest of the parser out of the page.
pub struct Font<'a> {
    characters: cmap::Table<'a>,
    glyphs: glyf::Table<'a>,
    pub units_per_em: f64,
    /// How far down a line of this font its baseline lies, as a share of the line's height.
    pub baseline: f64,
}

impl<'a> Font<'a> {
    pub fn parse(file: &'a [u8]) -> Option<Font<'a>> {
        let face = RawFace::parse(file, 0).ok()?;
        let table = |tag| face.table(Tag::from_bytes(tag));
        let head = head::Table::parse(table(b"head")?)?;
        let line = hhea::Table::parse(table(b"hhea")?)?;
        let count: NonZeroU16 = maxp::Table::parse(table(b"maxp")?)?.number_of_glyphs;
        let offsets = loca::Table::parse(count, head.index_to_location_format, table(b"loca")?)?;
        let (above, below) = (f64::from(line.ascender), -f64::from(line.descender));
        Some(Font {
            characters: cmap::Table::parse(table(b"cmap")?)?,
            glyphs: glyf::Table::parse(offsets, table(b"glyf")?)?,
            units_per_em: head.units_per_em.into(),
            baseline: above / (above + below),
        })
    }

    /// An SVG path in the font's units, with y upward.
    pub fn outline(&self, character: char) -> Option<String> {
        let mut tables = self.characters.subtables.into_iter().filter(|table| table.is_unicode());
        let glyph = tables.find_map(|table| table.glyph_index(character.into()))?;
        let mut path = Path(String::new());
        self.glyphs.outline(glyph, &mut path).map(|_| path.0)
    }
}

struct Path(String);

impl Path {
    fn add(&mut self, command: char, numbers: &[f32]) {
        self.0.push(command);
        for number in numbers {
            let _ = write!(self.0, "{} ", number.round() as i32);
        }
    }
}

impl OutlineBuilder for Path {
    fn move_to(&mut self, x: f32, y: f32) {
        self.add('M', &[x, y]);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.add('L', &[x, y]);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.add('Q', &[x1, y1, x, y]);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.add('C', &[x1, y1, x2, y2, x, y]);
    }

    fn close(&mut self) {
        self.add('Z', &[]);
    }
}
