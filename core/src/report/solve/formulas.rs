//! Sets a line of a solution: its cases joined by words, with the unknown picked out.

use super::wording;
use crate::report::blocks::decorated;
use rippler_kernel::derivation::equation::Case;
use rippler_kernel::derivation::{Piece, Prose};
use rippler_logic::syntax::print::Decoration;
use rippler_logic::term::Term;
use rippler_view::Formula;

/// Cases with more symbols than this between them are set one above another.
const LONGEST_ROW: usize = 32;

/// The line with an `aside` after it, and the conditions that all its cases share, which it leaves
/// out.
pub fn line(
    cases: &[Case],
    unknown: &Term,
    shows_conditions: bool,
    aside: &Prose,
) -> (Formula, Vec<Term>) {
    let mut shared = cases.first().map(|case| case.conditions.clone()).unwrap_or_default();
    let is_everywhere =
        |condition: &Term| cases.iter().all(|case| case.conditions.contains(condition));
    let says_all = cases.iter().any(|case| case.equation.is_leaf());
    shared.retain(|condition| !shows_conditions && !says_all && is_everywhere(condition));
    let mut whole = Formula::default();
    if cases.is_empty() {
        words(&mut whole, "", "no root");
    }
    let size = |case: &Case| {
        let own = case.conditions.iter().filter(|condition| !shared.contains(condition));
        own.chain([&case.equation]).map(Term::size).sum::<usize>()
    };
    let is_stacked = cases.len() > 1 && cases.iter().map(size).sum::<usize>() > LONGEST_ROW;
    for (number, case) in cases.iter().enumerate() {
        if number > 0 {
            words(&mut whole, if is_stacked { r"\\[1ex]" } else { r"\quad\allowbreak" }, "or");
            whole.latex += r"\quad ";
        }
        if case.equation.is_leaf() {
            words(&mut whole, "", "every ");
            term(&mut whole, unknown, unknown);
        } else {
            term(&mut whole, &case.equation, unknown);
        }
        let own = case.conditions.iter().filter(|condition| !shared.contains(condition));
        for (number, condition) in own.enumerate() {
            words(&mut whole, r"\;\allowbreak", if number == 0 { " where " } else { "and " });
            sentence(&mut whole, &wording::condition(condition), unknown);
        }
    }
    if is_stacked {
        whole.latex = format!(r"\begin{{gathered}}{}\end{{gathered}}", whole.latex);
    }
    if !aside.is_empty() {
        whole.latex += r",\quad\allowbreak ";
        whole.text = whole.text.trim_end().to_owned() + ", ";
        whole.speech += ", ";
        sentence(&mut whole, aside, unknown);
    }
    for plain in [&mut whole.text, &mut whole.speech] {
        *plain = plain.trim().replace("  ", " ").replace(" ,", ",");
    }
    (whole, shared)
}

fn sentence(whole: &mut Formula, prose: &Prose, unknown: &Term) {
    for piece in &prose.0 {
        match piece {
            Piece::Text(text) => words(whole, r"\allowbreak", text),
            Piece::Term(part) => term(whole, part, unknown),
        }
    }
}

fn words(whole: &mut Formula, space: &str, text: &str) {
    whole.latex += &format!(r"{space}\text{{{text}}}");
    whole.text += &format!(" {} ", text.trim());
    whole.speech += &format!(" {} ", text.trim());
}

fn term(whole: &mut Formula, term: &Term, unknown: &Term) {
    let focus =
        |_: &[usize], part: &Term| Vec::from_iter((part == unknown).then_some(Decoration::Focus));
    let part = decorated(term, &focus);
    whole.latex += &part.latex;
    whole.text += &part.text;
    whole.speech += &part.speech;
}
