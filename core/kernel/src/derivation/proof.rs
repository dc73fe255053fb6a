//! The inferences of inductive proofs.
//!
//! A theorem is a formula whose variables are universal. Its derivation opens with an
//! [`Inference::Induction`], which fixes the variables as new constants; from there on each goal is
//! ground, has the form `premise -> … -> conclusion`, and is reasoned backward to `true`. A lemma,
//! hypothesis or premise is used through an ordinary rewrite step, whose sub-derivations prove its
//! conditions.

use super::{Derivation, Prose, Step};
use rippler_logic::term::{Name, Position, Substitution, Term, VariableSorts};

#[derive(Clone, Debug)]
pub enum Inference {
    /// One sub-derivation for each case. With no `variables`, it only fixes arbitrary values.
    Induction { variables: Vec<Name>, cases: Vec<Case> },
    /// Marks the conclusion's differences from these hypotheses' conclusions. The annotated steps
    /// after it are a ripple.
    Match(Vec<Term>),
    /// The one sub-derivation rewrites an instance of a hypothesis into an equivalent one.
    Restate,
    /// This instance of a hypothesis or lemma becomes the first premise.
    Instance(Term),
    /// The premise `constant = value` is used up, in the goal and the hypotheses.
    Substitute { constant: Term, value: Term },
    /// One sub-derivation where the formula holds, and one where it does not.
    Condition(Term),
    /// One sub-derivation for each form that `term` may have.
    Constructors { term: Term, patterns: Vec<Term> },
    /// One sub-derivation for each half of the conclusion.
    Conjuncts,
    /// This is what the conclusion says there is.
    Witness(Term),
    /// This new constant names what the first premise says there is.
    Obtain(Term),
    /// Changes nothing, but says why the steps after it were taken.
    Critic(Box<Critique>),
}

/// What a critic made of a failure.
#[derive(Clone, Debug)]
pub struct Critique {
    pub critic: &'static str,
    pub blocked: Term,
    pub reading: Prose,
    pub patch: Prose,
    /// The statement of the lemma that the patch calls for.
    pub lemma: Option<Term>,
}

impl Critique {
    pub fn step(self, goal: &Term) -> Step {
        Inference::Critic(Box::new(self.clone())).step(self.critic, goal.clone(), Vec::new())
    }
}

impl Inference {
    pub fn step(self, by: &str, after: Term, subderivations: Vec<Derivation>) -> Step {
        Step { subderivations, ..Step::new(by, super::Inference::Proof(self), after) }
    }

    pub fn of(step: &Step) -> Option<&Inference> {
        match &step.inference {
            super::Inference::Proof(inference) => Some(inference),
            _ => None,
        }
    }
}

/// The names of the rules that a branch's own facts give.
pub const PREMISE: &str = "premise";
pub const HYPOTHESIS: &str = "hypothesis";
pub const STRONG_FERTILIZATION: &str = "strong fertilization";
pub const WEAK_FERTILIZATION: &str = "weak fertilization";
pub const ASSUMPTION: &str = "assumption";
/// The names of the rules that the algebra confirms, and that compute with numerals.
pub const ALGEBRA: &str = "algebra";
pub const ARITHMETIC: &str = "arithmetic";
pub const WITNESS: &str = "witness";
/// The relation between values that holds if the first has fewer constructors.
pub const SMALLER: &str = "is_smaller";

/// One case of an induction.
#[derive(Clone, Debug)]
pub struct Case {
    /// A pattern of constructors and new constants for every variable.
    pub values: Substitution,
    /// The smaller values at which the theorem is assumed. A variable left out stays universal.
    pub hypotheses: Vec<Substitution>,
}

#[derive(Clone, Debug)]
pub struct Lemma {
    pub name: Name,
    /// It starts with the lemma's statement.
    pub derivation: Derivation,
    /// `None` if the user offered it.
    pub origin: Option<Critique>,
}

/// Each lemma may use those before it, and the theorem may use them all.
#[derive(Clone, Debug)]
pub struct Proof {
    pub lemmas: Vec<Lemma>,
    pub theorem: Derivation,
}

/// A counterexample, and its evaluation to `false`.
#[derive(Clone, Debug)]
pub struct Refutation {
    pub values: Substitution,
    /// Distinct members of the sorts that have no constructors.
    pub elements: VariableSorts,
    /// Values for the calls that the rules leave open.
    pub interpretation: Vec<(Term, Term)>,
    pub evaluation: Derivation,
}

pub fn truth(value: bool) -> Term {
    Term::leaf(if value { "true" } else { "false" })
}

pub fn equation(left: Term, right: Term) -> Term {
    Term::new("=", [left, right])
}

pub fn negation(formula: Term) -> Term {
    Term::new("not", [formula])
}

/// `premise -> … -> conclusion`.
pub fn implication(premises: &[Term], conclusion: Term) -> Term {
    premises.iter().rfold(conclusion, |rest, premise| Term::new("->", [premise.clone(), rest]))
}

/// The inverse of [`implication`].
pub fn sequent(formula: &Term) -> (Vec<Term>, &Term) {
    let (mut premises, mut conclusion) = (Vec::new(), formula);
    while let ("->", [premise, rest]) = conclusion.parts() {
        premises.push(premise.clone());
        conclusion = rest;
    }
    (premises, conclusion)
}

/// The premises that may be used at `place`: a premise cannot rewrite itself, nor the implications
/// around it.
pub fn premises_at(formula: &Term, place: &[usize]) -> Vec<Term> {
    let (mut premises, _) = sequent(formula);
    let depth = place.iter().take_while(|argument| **argument == 1).count();
    if depth < premises.len() && depth < place.len() {
        premises.remove(depth);
    } else {
        premises.truncate(depth);
    }
    premises
}

/// Where the conclusion stands after so many premises.
pub fn conclusion_place(premises: usize) -> Position {
    Position(vec![1; premises])
}

/// The ripple that `steps` begin with, as a derivation on the conclusion alone.
pub fn leading_ripple(steps: &[Step]) -> Option<Derivation> {
    let (first, rest) = steps.split_first()?;
    let Inference::Match(givens) = Inference::of(first)? else { return None };
    // A rewrite that keeps the marks without being a wave-rule is an unblocking.
    let is_wave = |step: &&Step| match &step.inference {
        super::Inference::Rewrite(rewrite) => rewrite.wave_rule.is_some() || step.after.has_marks(),
        inference => matches!(inference, super::Inference::Annotate),
    };
    let start = first.after.at(&first.place)?.clone();
    let inside = rest.iter().take_while(is_wave).map(|step| inside(step, &first.place));
    let steps = inside.collect::<Option<_>>()?;
    Some(Derivation { givens: givens.clone(), steps, ..Derivation::new(start) })
}

/// `step` as one on the subterm at `place`, if it changes nothing else.
pub fn inside(step: &Step, place: &Position) -> Option<Step> {
    let below = match step.inference {
        super::Inference::Rewrite(_) => step.place.strip_prefix(&place[..])?,
        _ => step.place.strip_prefix(&place[..]).unwrap_or_default(),
    };
    let (after, place) = (step.after.at(place)?.clone(), Position(below.to_vec()));
    Some(Step { after, place, ..step.clone() })
}

/// Every derivation within `derivation`, itself first.
pub fn within(derivation: &Derivation) -> impl Iterator<Item = &Derivation> {
    let mut pending = vec![derivation];
    std::iter::from_fn(move || {
        let next = pending.pop()?;
        pending.extend(next.steps.iter().flat_map(|step| &step.subderivations).rev());
        Some(next)
    })
}
