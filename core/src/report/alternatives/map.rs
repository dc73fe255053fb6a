//! The pattern written once, with each symbol shaded by the share of the matches that hide it.

use super::window::{LARGEST_MAPPED, SYMBOL};
use super::{Alternatives, Filter, Window, fresh_budget, large_count, matches_counted};
use crate::report::blocks::{inlines, paragraph};
use num_bigint::BigUint;
use rippler_kernel::derivation::prose;
use rippler_logic::syntax::print::{Piece, abridged, pieces, sign};
use rippler_logic::term::{Position, Term};
use rippler_rippling::matching::difference::Fate;
use rippler_view::{Block, Control, Map, MapPiece, MapSymbol};

/// The work allowed to the shading, and to each count of what a choice would leave.
const COUNTING: u64 = 10_000_000;

const CAPTION: &str = "Each symbol is shaded by the share of the matches that hide it in a \
    wave-front. Choose one to keep it or to hide it.";

pub fn block(window: &Window, all: &dyn Alternatives) -> Option<Block> {
    let (pattern, count) = (window.pattern, all.count());
    if count < 2u8.into() && window.filters.is_empty() {
        return None;
    }
    let is_small = pattern.size() <= LARGEST_MAPPED;
    let counts = is_small.then(|| all.hiding_counts(&fresh_budget(window.inquiry, COUNTING)));
    let Some(counts) = counts.flatten() else {
        let why = match is_small {
            true => "The table of these matches is too large to make a map from.".into(),
            false => format!("A map is drawn for a term of up to {LARGEST_MAPPED} symbols."),
        };
        return window.reset().or(Some(paragraph(why)));
    };
    let places: Vec<(Position, &Term)> = pattern.places().collect();
    let number = |at: &Position| places.iter().position(|(place, _)| place == at).unwrap_or(0);
    let mut row: Vec<MapPiece> = Vec::new();
    for piece in pieces(pattern) {
        match (piece, row.last_mut()) {
            (Piece::Punctuation(text), Some(MapPiece::Punctuation(run))) => *run += text,
            (Piece::Punctuation(text), _) => row.push(MapPiece::Punctuation(text.into())),
            (Piece::Symbol(at), _) => {
                let (label, hiding) = (sign(places[number(&at)].1), &counts[number(&at)]);
                let is_namesake =
                    |piece: &&MapPiece| matches!(piece, MapPiece::Symbol(it) if it.label == label);
                let name = match places.iter().filter(|(_, part)| sign(part) == label).count() {
                    1 => label.to_owned(),
                    all => {
                        format!("{label}, {} of {all}", row.iter().filter(is_namesake).count() + 1)
                    }
                };
                let hidden = percentage(hiding, &count);
                row.push(MapPiece::Symbol(MapSymbol {
                    description: format!("{name}: {hidden}% hide it"),
                    label: label.into(),
                    position: at.to_string(),
                    hidden,
                    is_fixed: window.filters.iter().any(|(fixed, _)| *fixed == at),
                }));
            }
        }
    }
    let offer = match &window.picked {
        Some(at) => offer(window, all, at, &counts[number(at)]),
        None => Vec::from_iter(window.reset()),
    };
    Some(Block::Map(Map {
        caption: inlines(&CAPTION.into()),
        pieces: row,
        key: SYMBOL.into(),
        picked: window.picked.as_ref().map(Position::to_string),
        offer,
    }))
}

/// Rounded, but never to none or to all.
fn percentage(part: &BigUint, whole: &BigUint) -> u8 {
    match part {
        _ if *part == BigUint::ZERO => 0,
        _ if part == whole => 100,
        _ => u8::try_from((part * 200u8 + whole) / (whole * 2u8)).unwrap_or(99).clamp(1, 99),
    }
}

/// What can be done with the symbol `at`, which `hiding` of the matches hide.
fn offer(window: &Window, all: &dyn Alternatives, at: &Position, hiding: &BigUint) -> Vec<Block> {
    let (count, part) = (all.count(), window.pattern.at(at).unwrap_or(window.pattern));
    let count_under =
        |filters: &[Filter]| all.count_under(filters, &fresh_budget(window.inquiry, COUNTING));
    let option = |words: &str, filters: &[Filter], left: &BigUint| {
        Window::filtering(format!("{words}: {} left", large_count(left)), filters)
    };
    let with = |places: &[Position], fate| {
        let new = places.iter().map(|place| (place.clone(), fate));
        let new = new.filter(|filter| !window.filters.contains(filter));
        window.filters.iter().cloned().chain(new).collect::<Vec<_>>()
    };
    let above: Vec<_> = (0..=at.len()).map(|depth| Position(at[..depth].to_vec())).collect();
    let inside: Vec<_> = part.places().map(|(below, _)| at.join(&below)).collect();
    let (mut controls, mut wider) = (Vec::<Control>::new(), Vec::new());
    for (verb, fate, left) in
        [("Hide", Fate::Hidden, hiding.clone()), ("Keep", Fate::Kept, &count - hiding)]
    {
        if left == BigUint::ZERO {
            continue;
        }
        let alone = with(std::slice::from_ref(at), fate);
        controls.extend((left < count).then(|| option(&format!("{verb} it"), &alone, &left)));
        // One symbol at a time would take hundreds of choices to reach one of 10^58 matches.
        for (rest, places) in [("around", &above), ("inside", &inside)] {
            let filters = with(places, fate);
            let fewer = (filters.len() > alone.len()).then(|| count_under(&filters)).flatten();
            let fewer = fewer.filter(|fewer| *fewer > BigUint::ZERO && *fewer < left);
            let words = format!("{verb} it and all {rest} it");
            wider.extend(fewer.map(|fewer| option(&words, &filters, &fewer)));
        }
    }
    controls.extend(wider);
    let mut freed = window.filters.clone();
    freed.retain(|(fixed, _)| fixed != at);
    if freed.len() < window.filters.len() {
        let again = count_under(&freed).filter(|again| *again > count);
        controls.extend(again.map(|again| option("Allow either", &freed, &again)));
    }
    controls.extend((!window.filters.is_empty()).then(Window::start_again));
    let fate = match hiding {
        _ if count == 1u8.into() && *hiding == count => "is hidden in the one match".into(),
        _ if count == 1u8.into() => "is kept in the one match".into(),
        _ if *hiding == BigUint::ZERO => "is kept in every match".into(),
        _ if *hiding == count => "is hidden in every match".into(),
        _ => format!("is hidden in {} of {}", large_count(hiding), matches_counted(&count)),
    };
    let this = match part.is_leaf() {
        true => prose!["This ", part],
        false => prose![format!("The “{}” at the top of ", sign(part)), abridged(part, 7)],
    };
    vec![paragraph(prose![this, " ", fate, "."]), Block::Controls(controls)]
}
