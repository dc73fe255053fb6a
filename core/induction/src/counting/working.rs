//! The lines of one case. A step is written down only if the kernel would allow it.

use rippler_algebra::{expand, simplify};
use rippler_kernel::check::proof::numbers::Facts;
use rippler_kernel::derivation::proof::{ALGEBRA, conclusion_place, sequent, truth};
use rippler_kernel::derivation::{Derivation, Ending, Step};
use rippler_logic::term::{Position, Role, Rule, Substitution, Term};

#[derive(Clone)]
pub struct Working<'a> {
    pub facts: Facts<'a>,
    /// The hypotheses, and then the lemmas.
    pub known: Vec<Term>,
    pub record: Derivation,
}

impl<'a> Working<'a> {
    pub fn new(facts: Facts<'a>, goal: &Term, known: Vec<Term>) -> Working<'a> {
        Working {
            facts: facts.assuming(sequent(goal).0),
            known,
            record: Derivation::new(goal.clone()),
        }
    }

    pub fn top(&self) -> Position {
        conclusion_place(self.facts.premises.len())
    }

    pub fn conclusion(&self) -> Term {
        self.record.last().erase().at(&self.top()).expect("the premises are kept").clone()
    }

    pub fn is_done(&self) -> bool {
        self.conclusion() == truth(true)
    }

    /// Puts `new` for the first `old` in the conclusion, and says whether it could.
    pub fn rewrite(&mut self, by: &str, old: &Term, new: &Term) -> bool {
        let conclusion = self.conclusion();
        let is_open = |place: &Position| {
            (0..place.len()).all(|n| {
                conclusion
                    .at(&place[..n])
                    .is_some_and(|it| it.binding().is_none() && it.name() != "if")
            })
        };
        let place = conclusion.places().find(|(place, part)| *part == old && is_open(place));
        place.is_some_and(|(place, _)| self.rewrite_at(by, &place, new))
    }

    pub fn rewrite_at(&mut self, by: &str, place: &Position, new: &Term) -> bool {
        let (line, place) = (self.record.last().erase(), self.top().join(place));
        let known = if by == ALGEBRA { &[][..] } else { &self.known };
        let Some(old) =
            line.at(&place).filter(|old| *old != new && self.facts.allows(old, new, known))
        else {
            return false;
        };
        let rule = Rule::equation(by, old.clone(), new.clone());
        self.record.steps.push(Step::rewrite(&line, place, &rule, Substitution::new()));
        true
    }

    /// Closes the goal by the algebra alone, if it can, showing first what each side comes to.
    pub fn close(&mut self) -> bool {
        let conclusion = self.conclusion();
        if self.is_done() || !self.facts.allows(&conclusion, &truth(true), &[]) {
            return self.is_done();
        }
        let mut shown = self.clone();
        if conclusion.role() == Some(Role::Relation)
            && conclusion.arguments()[0] != conclusion.arguments()[1]
        {
            for (side, term) in conclusion.arguments().iter().enumerate() {
                shown.rewrite_at(ALGEBRA, &Position(vec![side]), &self.worked_out(term));
            }
        }
        if shown.rewrite_at(ALGEBRA, &Position::root(), &truth(true)) {
            *self = shown;
            return true;
        }
        self.rewrite_at(ALGEBRA, &Position::root(), &truth(true))
    }

    /// Multiplied out, unless that is much longer.
    pub fn worked_out(&self, term: &Term) -> Term {
        let (assumptions, term) =
            (&self.facts.assumptions(), self.facts.expanded(term).unwrap_or(term.clone()));
        if term.any(&|part| self.facts.is_recursive(part)) {
            return term;
        }
        let divides_by_a_name =
            term.any(&|part| matches!(part.parts(), ("/", [_, below]) if !below.is_numeral()));
        let expanded = Some(expand(&term, assumptions))
            .filter(|it| !divides_by_a_name && it.size() <= 3 * term.size());
        expanded.unwrap_or_else(|| simplify(&term, assumptions))
    }

    pub fn ended(self) -> Derivation {
        match self.is_done() {
            true => self.record,
            false => Derivation {
                ending: Ending::Stopped("The algebra does not show this.".into()),
                ..self.record
            },
        }
    }
}
