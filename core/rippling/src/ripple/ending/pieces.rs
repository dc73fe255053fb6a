//! Uses the givens that the goal does not hold whole: a conclusion under its premises, each half
//! of a conjunction, and one side of an equation or an order.

use super::draft::Draft;
use rippler_kernel::check::ripple::Facts;
use rippler_kernel::derivation::ripple::{GivenUse, Piece, Role};
use rippler_logic::term::{Annotated, Position, Substitution, Term};

/// `draft` with those of the `givens` that can be used, on the side `first` where there is a choice.
pub fn used<'a>(
    draft: &Draft<'a>,
    givens: &[usize],
    start: &Annotated,
    goal: &Annotated,
    first: usize,
) -> Draft<'a> {
    let (earlier, formulas) = (formulas_in(start), formulas_in(goal));
    givens.iter().fold(draft.clone(), |draft, &given| {
        let matcher = PieceMatcher { given, earlier: &earlier, formulas: &formulas, first };
        matcher.with_piece(&draft, &Piece::whole(&draft.givens[given]), true).unwrap_or(draft)
    })
}

/// The parts of the skeleton that only fronts and logical symbols stand above.
fn formulas_in(goal: &Annotated) -> Vec<(Position, Annotated)> {
    let (mut found, mut pending) = (Vec::new(), vec![(Position::root(), goal.clone())]);
    while let Some((place, part)) = pending.pop() {
        let name = part.erase().name().as_str();
        let is_logical = matches!(name, "and" | "or" | "->" | "not" | "forall" | "exists");
        if is_logical || part.direction().is_some() {
            let first = pending.len();
            pending.extend(part.visible().map(|(number, below)| (place.child(number), below)));
            pending[first..].reverse();
        }
        if part.direction().is_none() {
            found.push((place, part));
        }
    }
    found
}

/// Finds the pieces of one given in the rippled goal.
struct PieceMatcher<'a> {
    given: usize,
    /// Those of the goal before it was rippled.
    earlier: &'a [(Position, Annotated)],
    formulas: &'a [(Position, Annotated)],
    first: usize,
}

impl PieceMatcher<'_> {
    /// `draft` with `piece` used wherever its skeleton is, or else with all its parts used.
    fn with_piece<'a>(
        &self,
        draft: &Draft<'a>,
        piece: &Piece,
        is_whole: bool,
    ) -> Option<Draft<'a>> {
        let (mut next, mut is_used) = (draft.clone(), false);
        let alike = self.formulas.iter().filter(|(_, part)| part.has_skeleton(&piece.conclusion));
        for (place, formula) in alike {
            is_used |= (!is_whole && self.conclude(&mut next, piece, place, formula))
                || [self.first, 1 - self.first]
                    .into_iter()
                    .any(|side| self.rewrite(&mut next, piece, place, formula, side));
        }
        if is_used {
            return Some(next);
        }
        let parts = Some(piece.parts()).filter(|parts| !parts.is_empty())?;
        parts.iter().try_fold(next, |draft, part| self.with_piece(&draft, part, false))
    }

    fn conclude(
        &self,
        draft: &mut Draft,
        piece: &Piece,
        at: &Position,
        formula: &Annotated,
    ) -> bool {
        let Some(values) = formula.erase().instance_of(&piece.conclusion) else { return false };
        let place = draft.now_at(at);
        draft.goal.at(&place) == Some(formula.erase()) && {
            let used = self.using(draft, &place, instance(piece, &values), Role::Conclusion);
            draft.try_given(&place, used, Term::leaf("true"))
        }
    }

    /// Puts the other side of the piece's conclusion for each instance of this `side` that only
    /// fronts stand above.
    fn rewrite(
        &self,
        draft: &mut Draft,
        piece: &Piece,
        at: &Position,
        formula: &Annotated,
        side: usize,
    ) -> bool {
        let ((relation, sides @ [_, _]), Some(ours)) =
            (piece.conclusion.parts(), formula.argument(side))
        else {
            return false;
        };
        if sides[side].is_variable() || !self.is_rippled(&piece.conclusion, &ours, side) {
            return false;
        }
        let mut done: Vec<Position> = Vec::new();
        for (below, part) in ours.spine() {
            let values = part.erase().instance_of(&sides[side]);
            let (place, within) = (draft.now_at(at), Position(vec![side]).join(&below));
            let now = draft.goal.at(&place).filter(|now| now.at(&within) == Some(part.erase()));
            let (Some(mut values), Some(now)) = (values, now) else { continue };
            if done.iter().any(|above| below.starts_with(above)) {
                continue;
            }
            // A variable that this side lacks takes its value from the other.
            let skeleton = formula.skeletons(1).remove(0);
            let _ = values.extend_to_match(&sides[1 - side], &skeleton.arguments()[1 - side]);
            let instance = instance(piece, &values);
            let new = now.replace_at(&within, instance.conclusion.arguments()[1 - side].clone());
            let role = if relation == "=" { Role::Side(within) } else { Role::Bound(within) };
            let used = self.using(draft, &place, instance, role);
            if weakest_first(new).any(|new| draft.try_given(&place, used.clone(), new)) {
                done.push(below);
            }
        }
        !done.is_empty()
    }

    /// A side that never had a front is no reason to fertilize. An order also gives something
    /// away, so it is kept for a side that a ripple has changed.
    fn is_rippled(&self, conclusion: &Term, ours: &Annotated, side: usize) -> bool {
        let alike = self.earlier.iter().filter(|(_, formula)| formula.has_skeleton(conclusion));
        let mut before = alike.filter_map(|(_, formula)| formula.erase().arguments().get(side));
        before.all(|before| before != ours.erase())
            || (conclusion.name() == "=" && ours.direction().is_some())
    }

    fn using(&self, draft: &Draft, place: &Position, instance: Piece, role: Role) -> GivenUse {
        let facts = Facts::at(draft.theory, &draft.goal, place);
        let owed = instance.premises.iter().filter(|premise| facts.imply(premise).is_none());
        GivenUse { given: self.given, owed: owed.cloned().collect(), instance, role }
    }
}

/// All at once, and renaming any index that would capture part of a value.
fn instance(piece: &Piece, values: &Substitution) -> Piece {
    let taken = Term::new("and", values.iter().map(|(_, value)| value.clone()).collect::<Vec<_>>());
    let special = |part: &Term| values.apply(&part.with_indices_apart_from(&taken));
    let premises = piece.premises.iter().map(special).collect();
    Piece { premises, conclusion: special(&piece.conclusion) }
}

/// A strict given may make up for a goal's strictness.
fn weakest_first(comparison: Term) -> impl Iterator<Item = Term> {
    let lax = match comparison.parts() {
        (relation @ ("<" | ">"), sides) => Some(Term::new(format!("{relation}="), sides.to_vec())),
        _ => None,
    };
    lax.into_iter().chain([comparison])
}
