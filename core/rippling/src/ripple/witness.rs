//! Existential rippling. Where a wave-rule would match if an existential variable `y` were `s(y)`,
//! the witness is taken to have that form, and `s` becomes a front around each `y`.

use super::moves::{NODE_COST, is_overgrown};
use super::{Move, Rippling};
use rippler_kernel::derivation::Witness;
use rippler_logic::budget::Exhausted;
use rippler_logic::term::{
    Annotated, Argument, Direction, EXISTS, Polarity, Position, Substitution, Term,
};

/// An existential quantifier of the skeleton, at a positive place.
struct Existential<'a> {
    goal: &'a Annotated,
    place: Position,
    formula: &'a Term,
    name: &'a Term,
}

impl Rippling<'_> {
    /// The steps toward a witness after which the rule that asked for them makes a ripple.
    pub fn witnesses(&self, goal: &Annotated) -> Result<Vec<Move>, Exhausted> {
        let mut found: Vec<Move> = Vec::new();
        for existential in existentials(goal) {
            let Existential { place, formula, name, .. } = &existential;
            self.budget.spend(formula.size() * formula.depth())?;
            for (below, redex) in formula.places().filter(|(_, part)| part.has_free(name)) {
                for (rule, reversed) in self.rules.beginning_like(redex) {
                    self.budget.spend(rule.left.size())?;
                    for witness in existential.asked_for(rule.sides(reversed).0, &below) {
                        self.budget
                            .spend(NODE_COST * goal.erase().size() * witness.value.size())?;
                        let at = place.join(&vec![1; witness.unknowns.len()]).join(&below);
                        let ripples = |step: &Move| {
                            let part = step.after.at(&at);
                            part.is_some_and(|part| {
                                self.apply(&step.after, &at, &part, rule, reversed).is_ok()
                            })
                        };
                        let is_new = |step: &Move| found.iter().all(|old| old.after != step.after);
                        let step = existential.narrowed(witness).filter(is_new).filter(ripples);
                        found.extend(step);
                    }
                }
            }
        }
        Ok(found)
    }
}

fn existentials(goal: &Annotated) -> Vec<Existential<'_>> {
    if !goal.erase().may_hold(EXISTS) {
        return Vec::new();
    }
    let places = goal.annotated_places().into_iter();
    let each = places.filter_map(|(place, part)| {
        let formula = goal.erase().at(&place)?;
        let (EXISTS, [name, _]) = formula.parts() else { return None };
        let is_wanted = part.direction().is_none()
            && !part.is_sink()
            && Polarity::at(goal.erase(), &place) == Polarity::Positive;
        is_wanted.then_some(Existential { goal, place, formula, name })
    });
    each.collect()
}

impl Existential<'_> {
    /// The forms of the witness with which `left` could match at `below`: one for each of the
    /// rule's variables that could stand for the rest of the witness.
    fn asked_for(&self, left: &Term, below: &Position) -> Vec<Witness> {
        let (mut known, mut wanted) = (Substitution::new(), None);
        let redex = self.formula.at(below).filter(|_| self.is_bound_here_at(below));
        let fits = redex.is_some_and(|redex| self.narrows(left, redex, &mut known, &mut wanted));
        let Some(pattern) = wanted.filter(|_| fits) else { return Vec::new() };
        let bound = self.formula.indices_at(below);
        let is_in_scope = |value: &Term| !bound.iter().any(|name| value.has_free(name));
        let (settled, open): (Vec<_>, Vec<_>) =
            pattern.variables().into_iter().partition(|variable| known.get(variable).is_some());
        if !settled.iter().filter_map(|variable| known.get(variable)).all(is_in_scope) {
            return Vec::new();
        }
        let with_rest = |rest| {
            let (mut values, mut unknowns) = (known.clone(), Vec::new());
            values.bind(rest, self.name);
            for variable in open.iter().filter(|variable| *variable != rest) {
                let taken: Vec<&Term> = unknowns.iter().chain([self.goal.erase()]).collect();
                let unknown = Term::fresh(&variable.to_lowercase(), &taken);
                values.bind(variable, &unknown);
                unknowns.push(unknown);
            }
            Witness { value: values.apply(pattern), unknowns }
        };
        open.iter().map(with_rest).collect()
    }

    /// Whether the name means this quantifier's variable at `below`.
    fn is_bound_here_at(&self, below: &Position) -> bool {
        self.formula.indices_at(below).iter().filter(|name| *name == self.name).count() == 1
    }

    /// Matches `pattern` with `term`, but where the bound name meets more than a variable, takes
    /// the first such part as `wanted`.
    fn narrows<'p>(
        &self,
        pattern: &'p Term,
        term: &Term,
        known: &mut Substitution,
        wanted: &mut Option<&'p Term>,
    ) -> bool {
        if pattern.is_variable() {
            return term.has_free(self.name) || known.bind(pattern.name(), term);
        }
        if term == self.name {
            wanted.get_or_insert(pattern);
            return true;
        }
        let mut pairs = pattern.arguments().iter().zip(term.arguments());
        pattern.same_head(term) && pairs.all(|(part, ours)| self.narrows(part, ours, known, wanted))
    }

    /// `None` if the witness would be captured, or the goal grow too large.
    fn narrowed(&self, witness: Witness) -> Option<Move> {
        let old = self.goal.at(&self.place)?;
        let Argument::Hole(front) = self.as_front(&witness.value) else { return None };
        let new = old.map_visible(|n, part| if n == 1 { self.put(&front, &part) } else { part });
        let expected = self.formula.arguments()[1].substitute_free(self.name, &witness.value);
        (new.erase().arguments()[1] == expected).then_some(())?;
        let quantified = witness.unknowns.iter().rev().fold(new, |inside, unknown| {
            let formula = self.formula.with_arguments([unknown.clone(), inside.erase().clone()]);
            Annotated::hiding(Direction::Outward, &formula, 1, inside)
        });
        let after = self.goal.replace_at(&self.place, &quantified);
        (!is_overgrown(after.erase(), self.goal.erase()))
            .then(|| Move::witnessing(self.place.clone(), self.name.clone(), witness, after))
    }

    /// `value`, with a hole at the bound name.
    fn as_front(&self, value: &Term) -> Argument {
        if value == self.name {
            return Argument::Hole(Annotated::plain(value));
        }
        let arguments = value.arguments().iter().map(|part| self.as_front(part)).collect();
        let front = Annotated::front(Direction::Outward, value.name(), arguments);
        front.map_or_else(|| Argument::Hidden(value.clone()), Argument::Hole)
    }

    /// `term` with `front` for the bound name, and no annotation where that is hidden or in a sink.
    fn put(&self, front: &Annotated, term: &Annotated) -> Annotated {
        let erasure = term.erase();
        let plainly = |part: &Term| part.substitute_free(self.name, front.erase());
        if !erasure.has_free(self.name) {
            return term.clone();
        }
        if term.is_sink() {
            return Annotated::sink(&plainly(erasure));
        }
        if erasure == self.name {
            return front.clone();
        }
        let arguments =
            erasure.arguments().iter().enumerate().map(|(n, part)| match term.argument(n) {
                Some(visible) => Argument::Hole(self.put(front, &visible)),
                None => Argument::Hidden(plainly(part)),
            });
        Annotated::from_arguments(term.direction(), erasure.name(), arguments.collect())
    }
}
