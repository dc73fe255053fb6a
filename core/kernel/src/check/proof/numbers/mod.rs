//! Replays a proof about numbers: sums, products, inequalities and divisibility.
//!
//! Its statements have no variables, and their names stand for any numbers of their kinds. An
//! induction counts up from where the premises start. Every other step is a rewrite that the algebra
//! confirms, and no line may have a part without a value.

mod facts;
mod reading;
mod unfolding;

pub use facts::Facts;
pub use reading::{Numbers, is_about_numbers, needs_numbers};

use super::facts::equates;
use super::really_ripples;
use crate::check::{Flaw, require, rewriting};
use crate::derivation::proof::{
    ALGEBRA, Case, Inference, Proof, Refutation, conclusion_place, implication, sequent, truth,
};
use crate::derivation::{self, Derivation, Step};
use crate::{Assurance, Checked};
use reading::is_formula;
use rippler_algebra::{NumberSet, Point, relation};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Substitution, Term};

/// Checks that `proof` proves `conjecture`, read as one about numbers.
pub fn proof(theory: &Theory, conjecture: &Term, proof: Proof) -> Result<Checked<Proof>, Flaw> {
    let (numbers, budget) = (&read(theory, conjecture)?, &Budget::new(Budget::USUAL));
    let facts = Facts::new(numbers, Vec::new(), budget);
    require(proof.theorem.start == numbers.claim, "another formula is proved")?;
    let mut lemmas = Vec::new();
    for theorem in proof.lemmas.iter().map(|lemma| &lemma.derivation).chain([&proof.theorem]) {
        facts.theorem(theorem, &lemmas)?;
        lemmas.push(theorem.start.clone());
    }
    Ok(Checked::new(proof, Assurance::Algebra))
}

/// Checks that some numbers make `conjecture` false.
pub fn refutation(
    theory: &Theory,
    conjecture: &Term,
    refutation: Refutation,
) -> Result<Checked<Refutation>, Flaw> {
    let (numbers, budget) = (&read(theory, conjecture)?, &Budget::new(Budget::USUAL));
    let (facts, Refutation { values, evaluation, .. }) =
        (Facts::new(numbers, Vec::new(), budget), &refutation);
    let mut instance = numbers.meaning.clone();
    for (name, set) in &numbers.names {
        let value = values.get(name.name()).filter(|value| match set {
            _ if value.as_rational().is_none() => false,
            NumberSet::Naturals => facts.is_natural(value),
            NumberSet::Integers => facts.is_whole(value),
            NumberSet::Reals => true,
        });
        instance =
            instance.substitute_free(name, value.ok_or_else(|| Flaw("a value is wrong".into()))?);
    }
    require(instance == evaluation.start, "another formula is evaluated")?;
    let is_false = |line: &Term| facts.truth(line) == Some(false);
    require(
        is_false(&instance) && facts.undefined(&instance).is_none(),
        "the instance is not shown to be false",
    )?;
    for (before, step) in evaluation.transitions() {
        let (old, new) = (before.at(&step.place), step.after.at(&step.place));
        let is_kept =
            old.zip(new).is_some_and(|(old, new)| is_formula(old) || facts.are_equal(old, new));
        require(is_kept && is_false(&step.after), "a value is miscalculated")?;
    }
    Ok(Checked::new(refutation, Assurance::Algebra))
}

fn read(theory: &Theory, conjecture: &Term) -> Result<Numbers, Flaw> {
    require(is_about_numbers(theory, conjecture), "the conjecture is not about numbers")?;
    Numbers::read(theory, conjecture).map_err(Flaw)
}

/// The least value of the natural number `name` that premises such as `n >= 4` allow, and
/// `statement` without those.
pub fn start(statement: &Term, name: &Term) -> (i64, Term) {
    let least = |premise: &Term| {
        let (bound, gap) = match premise.parts() {
            (">=", [it, bound]) | ("<=", [bound, it]) if it == name => (bound, 0),
            (">", [it, bound]) | ("<", [bound, it]) if it == name => (bound, 1),
            ("!=", [it, zero]) if it == name && zero.name() == "0" => (zero, 1),
            _ => return None,
        };
        bound.name().parse::<u32>().ok().map(|bound| i64::from(bound) + gap)
    };
    let (mut premises, conclusion) = sequent(statement);
    let first = premises.iter().filter_map(least).max().unwrap_or(0);
    premises.retain(|premise| least(premise).is_none());
    (first, implication(&premises, conclusion.clone()))
}

impl Facts<'_> {
    /// The truth of a formula without names.
    pub fn truth(&self, formula: &Term) -> Option<bool> {
        match formula.parts() {
            ("not", [denied]) => Some(!self.truth(denied)?),
            ("and", [a, b]) => Some(self.truth(a)? && self.truth(b)?),
            ("or", [a, b]) => Some(self.truth(a)? || self.truth(b)?),
            ("->", [a, b]) => Some(!self.truth(a)? || self.truth(b)?),
            _ => match self.expanded(formula).filter(|formula| self.is_plain(formula))? {
                known if known.is_leaf() => Some(known == truth(true)),
                relation => Point::default().spending(self.budget).holds(&relation).ok(),
            },
        }
    }

    /// Whether `new` may stand for `old`, given the hypotheses and lemmas that are `known`. For a
    /// formula, it is enough that the new one implies the old.
    pub fn allows(&self, old: &Term, new: &Term, known: &[Term]) -> bool {
        let holds = |premise: &Term| self.premises.contains(premise) || self.follows(premise);
        let usable = known.iter().map(sequent).filter(|(premises, _)| premises.iter().all(holds));
        let usable: Vec<Term> = usable.map(|(_, conclusion)| conclusion.clone()).collect();
        if self.undefined(new).is_some() || is_formula(old) != is_formula(new) {
            false
        } else if is_formula(old) {
            usable.iter().any(|fact| fact == old || self.drops_a_multiple(fact, old, new))
                || self
                    .assuming(
                        usable.into_iter().chain([new.clone()]).filter(|it| *it != truth(true)),
                    )
                    .follows(old)
        } else {
            usable.iter().any(|fact| equates(fact, old, new))
                || self.rearranges(old, new)
                || self.are_equal(old, new)
        }
    }

    /// If `d` divides `a`, it divides `c*a + b` just when it divides `b`.
    fn drops_a_multiple(&self, fact: &Term, old: &Term, new: &Term) -> bool {
        let [("divides", [d, a]), ("divides", [same, whole]), ("divides", [also, b])] =
            [fact, old, new].map(Term::parts)
        else {
            return false;
        };
        let mut factors = whole.subterms().filter_map(|part| match part.parts() {
            ("*", [c, it]) if it == a => Some(c.clone()),
            _ => (part == a).then(|| Term::integer(1)),
        });
        d == same
            && d == also
            && factors.any(|c| self.is_whole(&c) && self.are_equal(whole, &(c * a + b)))
    }

    fn theorem(&self, derivation: &Derivation, lemmas: &[Term]) -> Result<(), Flaw> {
        let statement = &derivation.start;
        require(self.undefined(statement).is_none(), "a statement may have no value")?;
        let [step] = &derivation.steps[..] else {
            return Err(Flaw("a theorem is not one induction".into()));
        };
        match (Inference::of(step), &step.subderivations[..]) {
            (Some(Inference::Induction { variables, .. }), [only]) if variables.is_empty() => {
                self.branch(only, statement, lemmas)
            }
            (Some(Inference::Induction { variables, cases }), proofs) if variables.len() == 1 => {
                self.induction(statement, &Term::leaf(variables[0].clone()), cases, proofs, lemmas)
            }
            _ => Err(Flaw("a theorem is not one induction".into())),
        }
    }

    /// With `k` base cases, the step leads from `n`, …, `n + k - 1` to `n + k`.
    fn induction(
        &self,
        statement: &Term,
        name: &Term,
        cases: &[Case],
        proofs: &[Derivation],
        lemmas: &[Term],
    ) -> Result<(), Flaw> {
        require(
            self.numbers.names.contains(&(name.clone(), NumberSet::Naturals)),
            "an induction is on no natural number",
        )?;
        require(cases.len() == proofs.len() && cases.len() > 1, "a case is missing")?;
        let (first, rest) = start(statement, name);
        let says = |values: &Substitution, value: &Term| values.get(name.name()) == Some(value);
        let at = |value: &Term| rest.substitute_free(name, value);
        let bases = cases.len() - 1;
        for (number, (case, proof)) in cases.iter().zip(proofs).enumerate().take(bases) {
            let value = Term::integer(first + number as i64);
            require(says(&case.values, &value), "a case is missing")?;
            self.branch(proof, &at(&value), lemmas)?;
        }
        let later = |step: usize| if step == 0 { name.clone() } else { name + Term::integer(step) };
        require(says(&cases[bases].values, &later(bases)), "a case is missing")?;
        let bound =
            Vec::from_iter((first > 0).then(|| relation(">=", name, &Term::integer(first))));
        let known =
            Vec::from_iter((0..bases).map(|step| at(&later(step))).chain(lemmas.iter().cloned()));
        self.branch(&proofs[bases], &implication(&bound, at(&later(bases))), &known)
    }

    fn branch(&self, proof: &Derivation, goal: &Term, known: &[Term]) -> Result<(), Flaw> {
        require(proof.start == *goal, "a branch proves another goal")?;
        let (premises, _) = sequent(goal);
        let facts = self.assuming(premises.clone());
        for (number, (before, step)) in proof.transitions().enumerate() {
            facts.step(&before.erase(), step, known)?;
            really_ripples(&proof.steps[number..])?;
        }
        require(
            proof.last().erase() == implication(&premises, truth(true)),
            "a branch is left open",
        )
    }

    fn step(&self, before: &Term, step: &Step, known: &[Term]) -> Result<(), Flaw> {
        let derivation::Inference::Rewrite(rewrite) = &step.inference else {
            return require(*before == step.after.erase(), "a step does not give its result");
        };
        rewriting(before, step, std::slice::from_ref(&rewrite.rule))?;
        let top = conclusion_place(self.premises.len());
        // Below these, the premises need not give every part a value.
        let is_closed = |depth| {
            before.at(&step.place[..depth]).is_none_or(|it| {
                it.binding().is_some() || matches!(it.name().as_str(), "if" | "->")
            })
        };
        let after = step.after.erase();
        let (old, new) = before
            .at(&step.place)
            .zip(after.at(&step.place))
            .ok_or_else(|| Flaw("a step has no place".into()))?;
        let is_placed = step.place.starts_with(&top)
            && !(top.len()..step.place.len()).any(is_closed)
            && (!is_formula(old) || step.place == top);
        require(is_placed, "a step is taken where it may not be")?;
        let known = if step.by == ALGEBRA { &[] } else { known };
        require(self.allows(old, new, known), "the algebra does not confirm a step")
    }
}
