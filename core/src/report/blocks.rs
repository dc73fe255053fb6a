//! Lays out terms, prose and derivations as blocks.

pub fn inlines(text: &crate::derivation::Prose) -> rippler_view::Prose {
    vec![rippler_view::Inline::Text(text.to_string())]
}
