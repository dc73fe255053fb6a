//! The moves that are offered on the current goal, on the whole and at each place.

use super::rewriting::{Desk, Rewriting};
use super::{Board, HANDWORK, Move, Work};
use crate::definitions::{is_connective, is_logical};
use crate::scheme::Scheme;
use rippler_kernel::derivation::proof::{negation, premises_at, truth};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Annotated, Position, Rule, Substitution, Term};

/// Nobody could pick among the parts of a larger goal.
const LARGEST_PICKED: usize = 250;
const MOST_USES_OF_LEMMAS: usize = 3;

#[derive(Clone)]
pub struct Offer {
    pub label: Prose,
    pub made: Move,
}

#[derive(Default)]
pub struct Offers {
    pub whole: Vec<Offer>,
    /// Only the places that have some.
    pub places: Vec<(Position, Vec<Offer>)>,
}

fn offer(Rewriting { name, label, .. }: &Rewriting) -> Offer {
    Offer { label: label.clone(), made: Move::Rewrite(name.clone()) }
}

/// The places that a reader can point at. The tail of `[a, b]` is not written, so it is none.
fn written_places(line: &Term) -> Vec<(Position, &Term)> {
    fn is_literal(list: &Term) -> bool {
        matches!(list.parts(), ("nil", []))
            || matches!(list.parts(), ("cons", [_, t]) if is_literal(t))
    }
    let is_tail = |place: &Position| matches!(place.split_last(), Some((1, above)) if line.at(above).is_some_and(is_literal));
    let places = line.places().filter(|(place, _)| !is_tail(place));
    places.take(if line.size() <= LARGEST_PICKED { usize::MAX } else { 0 }).collect()
}

/// The front that a click at `place` means: the one that is there, hides it or is just around it.
fn front_at(conclusion: &Annotated, place: &[usize]) -> Option<Position> {
    let visible =
        (0..=place.len()).rev().find(|&depth| conclusion.at(&place[..depth]).is_some())?;
    let is_bare_hole = conclusion.at(place).is_some_and(|part| part.erase().is_leaf());
    let front = &place[..if is_bare_hole { visible.checked_sub(1)? } else { visible }];
    conclusion.at(front)?.direction().map(|_| Position(front.to_vec()))
}

impl Board {
    pub fn offers(&self, work: &Work) -> Offers {
        let budget = &Budget::new(10 * HANDWORK);
        let mut offers = match Desk::new(self, work, budget) {
            _ if !work.is_workable() => Offers::default(),
            Some(desk) => self.on_a_goal(work, desk),
            None => self.on_a_statement(work),
        };
        offers.places.retain(|(_, offers)| !offers.is_empty());
        offers
    }

    fn on_a_statement(&self, work: &Work) -> Offers {
        let statement = work.current().line();
        let inductions = self.inductions(statement);
        let at = |(place, part): (Position, &Term)| {
            let is_on_it = |scheme: &&Scheme| {
                part.is_variable()
                    && scheme.variables == [part.name().clone()]
                    && matches!(scheme.descents[..], [1 | 2])
            };
            let inductions = inductions.iter().filter(is_on_it).map(|scheme| Offer {
                label: prose!["Use ", scheme.description()],
                made: Move::Induct(scheme.key()),
            });
            let offers = inductions.chain(self.generalization(work, &place, part)).collect();
            (place, offers)
        };
        let none = Offer { label: "Use no induction".into(), made: Move::Induct(String::new()) };
        Offers {
            whole: vec![none],
            places: written_places(statement).into_iter().map(at).collect(),
        }
    }

    fn on_a_goal(&self, work: &Work, mut desk: Desk) -> Offers {
        let mut whole: Vec<Offer> = desk.whole().iter().map(offer).collect();
        let places = written_places(&desk.line);
        let rewritings: Vec<_> = places.iter().map(|(place, _)| (place, desk.at(place))).collect();
        let at = |((place, part), (_, own)): (&(Position, &Term), &(_, Vec<Rewriting>))| {
            let front = desk.marked.as_ref().zip(place.strip_prefix(&desk.top[..]));
            let front = front.and_then(|(marked, below)| front_at(marked, below));
            let front = front.map(|front| desk.top.join(&front));
            let above = rewritings.iter().rev().filter(|(above, _)| *above != place);
            let moving = above.flat_map(|(above, all)| {
                all.iter().filter(|it| front.as_ref().is_some_and(|front| moves(it, above, front)))
            });
            let mut offers: Vec<Offer> = moving.chain(own).map(offer).collect();
            offers.extend(self.splits(&desk, place, part));
            offers.extend(self.generalization(work, place, part));
            (place.clone(), offers)
        };
        let places = places.iter().zip(&rewritings).map(at).collect();

        // A lemma is put to hand back where it was needed, until it has been used there.
        let is_due = |&lemma: &usize| {
            let name = &work.theorems[lemma].name;
            work.is_proved(lemma)
                && work.needed_at(lemma) == work.focus
                && work.current().record.steps.iter().all(|step| step.by != *name)
        };
        let due: Vec<_> = (1..work.theorems.len()).filter(is_due).collect();
        let uses = rewritings.iter().flat_map(|(_, all)| all).filter(|it| {
            let is_by =
                |&lemma: &usize| it.rule.iter().any(|r| r.name == work.theorems[lemma].name);
            it.outcome.is_ok() && due.iter().any(is_by)
        });
        whole.splice(0..0, uses.take(MOST_USES_OF_LEMMAS).map(offer));
        if !work.current().awaits_hypothesis() && desk.line != truth(false) {
            let made = Move::Lemma(self.as_statement(work, &desk.line));
            whole.push(Offer { label: "Make this goal a lemma".into(), made });
        }
        Offers { whole, places }
    }

    /// On a condition that a rule for `part` waits for, on its truth, or on its form.
    fn splits(&self, desk: &Desk, place: &Position, part: &Term) -> Vec<Offer> {
        let premises = premises_at(&desk.line, place);
        let mut formulas: Vec<Term> = Vec::new();
        let rules = desk.rules_for(place, part);
        let conditions = rules.iter().flat_map(|rule| {
            let found = Substitution::matching(&rule.left, part);
            rule.conditions.iter().filter_map(move |it| Some(found.as_ref()?.apply(it)))
        });
        let is_inner =
            *place != desk.top && !desk.top.starts_with(&place[..place.len().saturating_sub(1)]);
        let is_atom = !is_connective(part) && (!part.is_leaf() || desk.context.is_fixed(part));
        let own =
            (is_inner && is_atom && self.is_formula(&desk.context.fixed, part)).then_some(part);
        for formula in conditions.chain(own.cloned()).filter(Term::is_ground) {
            let atom = if let ("not", [atom]) = formula.parts() { atom.clone() } else { formula };
            let is_known = premises.contains(&atom) || premises.contains(&negation(atom.clone()));
            formulas.extend(Some(atom).filter(|atom| !is_known && !formulas.contains(atom)));
        }
        let whether =
            |it: Term| Offer { label: prose!["Split on whether ", &it], made: Move::Whether(it) };
        let has_no_form = !self.definitions.is_constructor(part.name());
        let form = (has_no_form && self.has_constructors(desk.context, part)).then(|| Offer {
            label: prose!["Split on the form of ", part],
            made: Move::Cases(part.clone()),
        });
        formulas.into_iter().map(whether).chain(form).collect()
    }

    fn generalization(&self, work: &Work, place: &Position, part: &Term) -> Option<Offer> {
        let new = self.variable_for(work, part).filter(|_| !is_logical(part))?;
        let goal = work.current();
        let is_arbitrary = part.is_variable() || goal.context.iter().any(|own| own.is_fixed(part));
        if !is_arbitrary {
            let label = prose!["Generalize: put ", new, " for ", part];
            return Some(Offer { label, made: Move::Generalize(place.clone()) });
        }
        let occurrences = goal.line().subterms().filter(|other| *other == part).count();
        (occurrences > 2 && !goal.awaits_hypothesis()).then(|| Offer {
            label: prose!["Generalize: rename this ", part, " apart"],
            made: Move::Apart(place.clone()),
        })
    }

    /// The start of a lemma about `part` of the current goal, for the reader to finish.
    pub fn lemma_about(&self, work: &Work, part: &Term) -> Option<Term> {
        self.definitions.function(part).map(|_| self.as_statement(work, part))
    }
}

/// Whether `rewriting`, made at `place`, is a ripple or an attempt at one for the front at `front`.
fn moves(rewriting: &Rewriting, place: &Position, front: &Position) -> bool {
    let Some(below) = front.strip_prefix(&place[..]) else { return false };
    let covers = |rule: &Rule| rule.left.at(below).is_some_and(|it| !it.is_variable());
    match (&rewriting.outcome, &rewriting.rule) {
        (Ok(_), _) if !rewriting.name.starts_with("ripple ") => false,
        (Ok(_), Some(rule)) => covers(rule),
        (Err(_), None) => false,
        _ => below.len() == 1,
    }
}
