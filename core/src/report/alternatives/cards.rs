//! A page of matches, each with what sets it apart from the chosen one.

use super::{Alternatives, FROM, MATCH, MOVES, Match, fresh_budget, grouped};
use crate::report::Inquiry;
use crate::report::blocks::{choose, inlines, paragraph};
use crate::report::colours::coloured;
use num_bigint::BigUint;
use rippler_kernel::derivation::prose;
use rippler_logic::syntax::print::Decoration;
use rippler_logic::term::{Annotated, Argument, Position, Term};
use rippler_rippling::matching::difference::hidden_symbols;
use rippler_view::{Block, Card, Formula};

/// The work allowed to the search for each card.
pub const CARD_SEARCH: u64 = 400_000;
/// In ems. What a wider formula has in common with the others is left out.
const WIDEST_WHOLE: f64 = 22.0;
/// A part of this many symbols is hardly longer than the dots that would replace it.
const LONGEST_KEPT: usize = 3;
/// A larger pattern is not searched for differences.
const LARGEST_COMPARED: usize = 1_500;

/// `is_grouped` says that the cards are those of a group, and not of neighbouring ranks.
pub fn blocks(
    inquiry: Inquiry,
    all: &dyn Alternatives,
    ranks: &[BigUint],
    chosen: &Annotated,
    is_grouped: bool,
) -> Vec<Block> {
    let page: Vec<(&BigUint, Match)> =
        ranks.iter().filter_map(|rank| Some((rank, all.nth(rank)?))).collect();
    let differences: Vec<_> = page.iter().map(|(_, it)| differences(&it.term, chosen)).collect();
    let (disputed, givens) = (differences.concat(), all.givens());
    let is_wide =
        |term: &Annotated| coloured(term, &[], &|_, _| Vec::new()).estimated_width() > WIDEST_WHOLE;
    let is_cut = givens.len() < 2 && !disputed.is_empty() && is_wide(chosen);
    let card = |((rank, found), differences): (&(&BigUint, Match), &Vec<Position>)| {
        let Match { term, substitution } = found;
        let mut formula = marked(term, &Position::root(), differences, givens);
        if is_cut {
            formula.latex = excerpt(term, differences, &disputed);
        }
        let (tone, outcome) = all.prospect(rank, &fresh_budget(inquiry, CARD_SEARCH)).unzip();
        let mut blocks = vec![Block::Display(formula)];
        blocks.extend((!substitution.is_empty()).then(|| paragraph(substitution.clone())));
        blocks.extend(outcome.map(paragraph));
        let (written, number) = (term.to_term().to_string(), *rank + 1u8);
        let choices = [(MATCH, &written[..]), (MOVES, ""), (FROM, &number.to_string())];
        Card {
            title: inlines(&prose!["Match ", grouped(&number)]),
            blocks,
            tone: tone.unwrap_or_default(),
            selected: term == chosen,
            action: Some(choose(&choices[..2 + usize::from(is_grouped)])),
        }
    };
    let mut blocks = vec![Block::Cards(page.iter().zip(&differences).map(card).collect())];
    if !disputed.is_empty() {
        let cut = if is_cut { " Dots stand for what these matches have in common." } else { "" };
        let key = format!("Outlined symbols are where a match differs from the chosen one.{cut}");
        blocks.push(Block::Legend(inlines(&key.into())));
    }
    blocks
}

/// The positions of the symbols that one hides and the other keeps.
fn differences(one: &Annotated, other: &Annotated) -> Vec<Position> {
    if one.erase().size() > LARGEST_COMPARED {
        return Vec::new();
    }
    let fates = hidden_symbols(one).into_iter().zip(hidden_symbols(other));
    let places = one.erase().places().zip(fates);
    places.filter(|(_, (ours, theirs))| ours != theirs).map(|((at, _), _)| at).collect()
}

/// The part of a match that lies at `top`, with its `differences` outlined. A plain subterm that
/// differs throughout has one outline.
fn marked(part: &Annotated, top: &Position, differences: &[Position], givens: &[Term]) -> Formula {
    let is_whole = |at: &[usize]| {
        let whole = top.join(at);
        let within = differences.iter().filter(|place| place.starts_with(&whole)).count();
        part.erase().at(at).is_some_and(|term| term.size() == within)
            && part.at(at).is_none_or(|it| it.is_plain() || it.is_sink())
    };
    coloured(part, givens, &|at, _| match at.split_last() {
        _ if !differences.contains(&top.join(at)) => Vec::new(),
        Some((_, above)) if is_whole(above) => Vec::new(),
        _ if is_whole(at) => vec![Decoration::Focus],
        _ => vec![Decoration::NameOnly, Decoration::Focus],
    })
}

/// The LaTeX of just enough of a match to show all that is `disputed` among the cards.
fn excerpt(term: &Annotated, differences: &[Position], disputed: &[Position]) -> String {
    let mut top = disputed[0].clone();
    let part = loop {
        match term.at(&top) {
            Some(part) if disputed.iter().all(|place| place.starts_with(&top)) => break part,
            _ => top.0.pop(),
        };
    };
    let latex = marked(&elided(&part, &top, disputed), &top, differences, &[]).latex;
    if top.is_empty() { latex } else { format!(r"{{\ldots}}\; {latex} \;{{\ldots}}") }
}

fn elided(part: &Annotated, at: &Position, disputed: &[Position]) -> Annotated {
    let term = part.erase();
    if !disputed.iter().any(|place| place.starts_with(at)) {
        let dots = Annotated::plain(&Term::leaf("…"));
        return if term.size() > LONGEST_KEPT { dots } else { part.clone() };
    }
    if part.is_sink() {
        return part.clone();
    }
    let argument = |(number, hidden): (usize, &Term)| {
        let shorten = |below: &Annotated| elided(below, &at.child(number), disputed);
        match part.argument(number) {
            Some(visible) => Argument::Hole(shorten(&visible)),
            None => Argument::Hidden(shorten(&Annotated::plain(hidden)).erase().clone()),
        }
    };
    let arguments = term.arguments().iter().enumerate().map(argument).collect();
    Annotated::from_arguments(part.direction(), term.name(), arguments)
}
