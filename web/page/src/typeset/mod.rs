//! Formulas, set by KaTeX.

mod fit;
mod macros;
pub mod partners;
mod queue;

use crate::services::browser;
use katex::{KatexContext, Settings};
use rippler_view::{Formula, Inline};
use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;
use yew::prelude::*;

pub use fit::{keep_fitted, refit};
pub use macros::TINTS;

/// Past these, a formula is shown as text: it would take too long to set, or overflow a stack.
const LONGEST_LATEX: usize = 12_000;
const DEEPEST_LATEX: usize = 80;

/// The markup kept for reuse, in bytes.
const CACHE_SIZE: usize = 3 << 20;

#[derive(Default)]
struct Cache {
    markup: HashMap<String, Rc<str>>,
    size: usize,
}

thread_local! {
    static KATEX: KatexContext = {
        let mut context = KatexContext::default();
        macros::define(&mut context);
        context
    };
    static CACHE: RefCell<Cache> = RefCell::default();
}

/// Builds KaTeX's tables ahead of need, so that no one task has both that and an answer to do.
pub fn warm_up() {
    markup(r"\wavefront{s(\wavehole{x})}", false);
}

/// Fetches the fonts that a first view can do without. One that arrives later, in the middle of a
/// derivation, has the whole page laid out again.
pub fn fetch_fonts() {
    let fonts = browser::document().fonts();
    for family in ["Size1", "Size2", "Size3", "Size4", "AMS", "SansSerif"] {
        _ = fonts.load(&format!("1em KaTeX_{family}"));
    }
    for style in ["italic", "bold"] {
        _ = fonts.load(&format!("{style} 1em KaTeX_Main"));
    }
}

/// KaTeX's HTML and MathML, or `None` for what cannot be typeset.
pub fn markup(latex: &str, display: bool) -> Option<Rc<str>> {
    if latex.len() > LONGEST_LATEX || depth(latex) > DEEPEST_LATEX {
        return None;
    }
    // KaTeX's display mode would not break lines.
    let source = if display { format!(r"\displaystyle {latex}") } else { latex.into() };
    CACHE.with_borrow_mut(|cache| {
        if let Some(markup) = cache.markup.get(&source) {
            return Some(markup.clone());
        }
        let settings = Settings::builder().max_expand(LONGEST_LATEX).build();
        let markup = KATEX.with(|context| katex::render_to_string(context, &source, &settings));
        let markup: Rc<str> = with_spaces_closed(&markup.ok()?).into();
        if cache.size > CACHE_SIZE {
            *cache = Cache::default();
        }
        cache.size += source.len() + markup.len();
        cache.markup.insert(source, markup.clone());
        Some(markup)
    })
}

/// Within an operator, a browser reads `<mspace/>` as an opening tag, which hides all that follows.
fn with_spaces_closed(markup: &str) -> String {
    let closed = |piece: &str| match piece.split_once('>') {
        Some((tag, rest)) if tag.ends_with('/') => {
            format!("{}></mspace>{rest}", tag.trim_end_matches('/'))
        }
        _ => piece.into(),
    };
    markup.split("<mspace").map(closed).collect::<Vec<_>>().join("<mspace")
}

/// How deeply groups and stretching brackets nest.
fn depth(latex: &str) -> usize {
    let (mut depth, mut deepest) = (0_usize, 0);
    for (at, _) in latex.match_indices(['{', '}', '\\']) {
        let begins = |starts: [&str; 2]| starts.iter().any(|start| latex[at..].starts_with(start));
        depth += usize::from(begins(["{", r"\left"]));
        depth = depth.saturating_sub(usize::from(begins(["}", r"\right"])));
        deepest = deepest.max(depth);
    }
    deepest
}

#[derive(Properties, PartialEq)]
pub struct MathProps {
    pub formula: Formula,
    /// On a line of its own, with full-sized sums and fractions.
    #[prop_or_default]
    pub display: bool,
    /// Set as soon as it is in view, however many others are waiting.
    #[prop_or_default]
    pub urgent: bool,
}

#[component]
pub fn Math(props: &MathProps) -> Html {
    let node = use_node_ref();
    let (formula, display, urgent) = (props.formula.clone(), props.display, props.urgent);
    use_effect_with((node.clone(), formula, display), move |(node, formula, display)| {
        let job = node.cast().map(|element| queue::set(element, formula, *display, urgent));
        move || drop(job)
    });
    html! {
        <span ref={node} class={classes!("math", display.then_some("display"))} role="math"
            aria-label={props.formula.speech.clone()} data-text={props.formula.text.clone()} />
    }
}

/// A formula on a line of its own.
pub fn display(formula: &Formula) -> Html {
    html! { <Math formula={formula.clone()} display=true /> }
}

/// A formula that the page itself writes.
pub fn sample(latex: &str, speech: &str) -> Html {
    html! { <Math formula={Formula { latex: latex.into(), text: speech.into(), speech: speech.into(), coloured_text: None }} /> }
}

pub fn prose(text: &[Inline]) -> Html {
    let piece = |piece: &Inline| match piece {
        Inline::Text(text) => Html::from(text),
        Inline::Math(formula) => html! { <Math formula={formula.clone()} /> },
    };
    text.iter().map(piece).collect()
}
