//! Small numbers at which a statement is false.

use super::Counting;
use rippler_algebra::NumberSet;
use rippler_kernel::Checked;
use rippler_kernel::check::proof::numbers::{self, Facts, start};
use rippler_kernel::derivation::proof::{ARITHMETIC, Refutation, conclusion_place, sequent, truth};
use rippler_kernel::derivation::{Derivation, Step};
use rippler_logic::problem::Theory;
use rippler_logic::term::{Position, Role, Rule, Substitution, Term, VariableSorts, combinations};

/// How many values a natural number is given, at most.
pub const QUICK: usize = 6;
pub const DEEP: usize = 64;
const POINTS_FOR_A_VALUE: usize = 30;
const INTEGERS: [i64; 6] = [2, 3, 1, 0, -1, -2];

fn instance(statement: &Term, values: &Substitution) -> Term {
    values.iter().fold(statement.clone(), |it, (name, value)| {
        it.substitute_free(&Term::leaf(name.clone()), value)
    })
}

impl Counting<'_> {
    pub(super) fn counterexample(&self, statement: &Term, count: usize) -> Option<Substitution> {
        let budget = &self.budget.share(self.budget.remaining().min(150_000 * count as u64));
        let (facts, names) = (Facts::new(self.numbers, Vec::new(), budget), &self.numbers.names);
        let values = |(name, set): &(Term, NumberSet)| -> Vec<(usize, Term)> {
            let (first, _) = start(statement, name);
            let halves = [1, -3].map(|above| Term::integer(above) / Term::integer(2));
            let values: Vec<Term> = match set {
                _ if !statement.has_free(name) => vec![Term::integer(0)],
                NumberSet::Naturals => (first..first + count as i64).map(Term::integer).collect(),
                NumberSet::Integers => INTEGERS.map(Term::integer).into(),
                NumberSet::Reals => INTEGERS.map(Term::integer).into_iter().chain(halves).collect(),
            };
            values.into_iter().enumerate().collect()
        };
        let mut points = combinations(names.iter().map(values), 4_096);
        points.sort_by_key(|point| point.iter().map(|(rank, _)| rank).sum::<usize>());
        let points = points
            .into_iter()
            .take(POINTS_FOR_A_VALUE * count)
            .take_while(|_| budget.remaining() > 0);
        let named = |point: Vec<(usize, Term)>| {
            names.iter().zip(point).map(|((name, _), (_, it))| (name.name().clone(), it)).collect()
        };
        points.map(named).find(|values| facts.truth(&instance(statement, values)) == Some(false))
    }

    pub(super) fn refutation(
        &self,
        theory: &Theory,
        conjecture: &Term,
        count: usize,
    ) -> Option<Checked<Refutation>> {
        let (facts, values) = (self.facts(), self.counterexample(&self.numbers.meaning, count)?);
        let mut evaluation = Derivation::new(instance(&self.numbers.meaning, &values));
        let (top, conclusion) = (
            conclusion_place(sequent(&evaluation.start).0.len()),
            sequent(&evaluation.start).1.clone(),
        );
        let mut put = |place: Position, new: Term| {
            let old = evaluation.last().at(&place).filter(|old| **old != new).cloned();
            let step = |old| {
                Step::rewrite(
                    evaluation.last(),
                    place,
                    &Rule::equation(ARITHMETIC, old, new),
                    Substitution::new(),
                )
            };
            let step = old.map(step);
            evaluation.steps.extend(step);
        };
        let sides =
            conclusion.arguments().iter().filter(|_| conclusion.role() == Some(Role::Relation));
        for (side, term) in sides.enumerate() {
            let expanded = facts.expanded(term)?;
            put(
                top.child(side),
                facts.value(&expanded).map_or(expanded, |value| Term::rational(&value)),
            );
        }
        put(top, truth(false));
        put(Position::root(), truth(false));
        let refutation = Refutation {
            values,
            elements: VariableSorts::new(),
            interpretation: Vec::new(),
            evaluation,
        };
        numbers::refutation(theory, conjecture, refutation).ok()
    }
}
