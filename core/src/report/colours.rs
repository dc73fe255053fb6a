//! With several givens, each hole shows whose skeleton it carries.

use super::blocks::decorated;
use rippler_logic::syntax::print::{self, Decoration};
use rippler_logic::term::{Annotated, Mark, Position, Term, combinations};
use rippler_view::{Block, Formula};
use std::collections::BTreeMap;

/// Nobody could follow the colours of a larger term.
const LARGEST_COLOURED: usize = 400;

/// For each place that a front leaves visible, the numbers of the givens whose skeleton it carries.
pub type Colours = BTreeMap<Vec<usize>, Vec<usize>>;

/// As [`decorated`], with the holes coloured if there are several givens.
pub fn coloured(
    term: &Annotated,
    givens: &[Term],
    decorate: &dyn Fn(&[usize], &Term) -> Vec<Decoration>,
) -> Formula {
    let (marked, colours) = (term.to_term(), colours(term, givens));
    if colours.is_empty() {
        return decorated(&marked, decorate);
    }
    let shown = decorated(&painted(&marked, &mut Vec::new(), &colours), decorate);
    Formula { text: marked.to_string(), coloured_text: Some(shown.text), ..shown }
}

/// Empty unless there are several givens.
pub fn colours(term: &Annotated, givens: &[Term]) -> Colours {
    let mut colours = Colours::new();
    if givens.len() > 1 && term.erase().size() <= LARGEST_COLOURED {
        let (top, rippled) = under_premises(term, givens);
        for (number, given) in givens.iter().enumerate() {
            if rippled.has_skeleton(given) {
                trace(&rippled, top.clone(), given, number, &mut colours);
            }
        }
    }
    colours
}

pub fn display(term: &Annotated, givens: &[Term]) -> Block {
    Block::Display(coloured(term, givens, &|_, _| Vec::new()))
}

/// The skeletons of `term` that are givens, up to `limit` for each.
pub fn skeletons(term: &Annotated, givens: &[Term], limit: usize) -> Vec<Term> {
    let (_, rippled) = under_premises(term, givens);
    let kept = givens.iter().filter(|given| rippled.has_skeleton(given));
    let mut all: Vec<Term> =
        kept.flat_map(|given| skeletons_toward(&rippled, given, limit)).collect();
    let mut seen = rustc_hash::FxHashSet::default();
    all.retain(|skeleton| seen.insert(skeleton.clone()));
    all
}

fn skeletons_toward(term: &Annotated, given: &Term, limit: usize) -> Vec<Term> {
    if term.is_plain() || term.is_sink() || given.is_variable() {
        return term.skeletons(limit);
    }
    if term.direction().is_some() {
        let holes = term.visible().filter(|(_, inside)| inside.has_skeleton(given));
        return holes
            .flat_map(|(_, inside)| skeletons_toward(&inside, given, limit))
            .take(limit)
            .collect();
    }
    let given = named_like(given, term);
    let parts = term.visible().zip(given.arguments());
    let options = parts.map(|((_, part), theirs)| skeletons_toward(&part, theirs, limit));
    combinations(options, limit).into_iter().map(|row| term.erase().with_arguments(row)).collect()
}

/// A proof ripples a conclusion, and shows it after premises that no given has.
fn under_premises(term: &Annotated, givens: &[Term]) -> (Position, Annotated) {
    let (mut place, mut term) = (Position::root(), term.clone());
    while term.erase().name() == "->" && !givens.iter().any(|given| term.has_skeleton(given)) {
        let Some(conclusion) = term.argument(1) else { break };
        (place, term) = (place.child(1), conclusion);
    }
    (place, term)
}

/// Follows the skeleton that is `given` down through `term`.
fn trace(term: &Annotated, at: Position, given: &Term, colour: usize, colours: &mut Colours) {
    if term.direction().is_some() {
        for (number, inside) in term.visible().filter(|(_, inside)| inside.has_skeleton(given)) {
            colours.entry(at.child(number).0).or_default().push(colour);
            trace(&inside, at.child(number), given, colour, colours);
        }
    } else if !term.is_plain() {
        let given = named_like(given, term);
        for ((number, part), theirs) in term.visible().zip(given.arguments()) {
            trace(&part, at.child(number), theirs, colour, colours);
        }
    }
}

/// `given` with the name that its top binds changed to the one that `term` binds.
pub fn named_like(given: &Term, term: &Annotated) -> Term {
    match (term.erase().bound_name(), given.bound_name()) {
        (Some(ours), Some(theirs)) if !theirs.is_variable() => given.with_index(ours),
        _ => given.clone(),
    }
}

fn painted(marked: &Term, at: &mut Vec<usize>, colours: &Colours) -> Term {
    if !marked.has_marks() {
        return marked.clone();
    }
    if let Some((mark, inside)) = marked.mark() {
        let inside = painted(inside, at, colours);
        return match colours.get(at).filter(|_| mark == Mark::Hole) {
            Some(givens) => print::coloured_hole(inside, givens),
            None => mark.around(inside),
        };
    }
    let below = marked.arguments().iter().enumerate().map(|(number, part)| {
        at.push(number);
        let part = painted(part, at, colours);
        at.pop();
        part
    });
    marked.with_arguments(below.collect::<Vec<_>>())
}
