//! The one record of how an answer was reached.

pub mod calculus;
pub mod equation;
pub mod matching;
pub mod proof;
mod prose;
pub mod ripple;
pub mod series;

pub use crate::prose;
pub use prose::{Piece, Prose};

use rippler_logic::term::{Name, Position, Rule, Substitution, Term};

/// A term, and the steps that lead on from it.
#[derive(Clone, Debug)]
pub struct Derivation {
    /// What it is, when it stands within another: "Step case", "Lemma 1".
    pub title: Prose,
    /// The givens or hypotheses that it works toward.
    pub givens: Vec<Term>,
    pub start: Term,
    pub steps: Vec<Step>,
    pub ending: Ending,
}

/// One inference. The term before it is the one after the step before.
#[derive(Clone, Debug)]
pub struct Step {
    /// The name of the rule or method, as the reader sees it.
    pub by: Name,
    pub inference: Inference,
    pub place: Position,
    /// The whole term afterwards, perhaps annotated.
    pub after: Term,
    /// What must hold for the step to be sound.
    pub conditions: Vec<Term>,
    /// Labelled explanations, on which no checker relies.
    pub remarks: Vec<(&'static str, Prose)>,
    pub subderivations: Vec<Derivation>,
}

/// Why a step follows, in the detail that a checker needs.
#[derive(Clone, Debug)]
pub enum Inference {
    /// Only the annotation changes.
    Annotate,
    Rewrite(Box<Rewrite>),
    Witness(Witness),
    /// Multiplies out a part of a calculation that is defined everywhere.
    Expand,
    Proof(proof::Inference),
    Equation(equation::Inference),
    Series(series::Inference),
}

/// One use of a rule.
#[derive(Clone, Debug)]
pub struct Rewrite {
    pub rule: Rule,
    pub reversed: bool,
    pub substitution: Substitution,
    /// The rule's two sides as they were annotated, if the step is a ripple.
    pub wave_rule: Option<(Term, Term)>,
}

/// Fixes part of a witness: `exists y. P(y)` becomes `exists h. exists y. P(h :: y)`.
#[derive(Clone, Debug)]
pub struct Witness {
    /// What is put for the bound name, which now stands for the part that is still open.
    pub value: Term,
    /// The other open parts of `value`, each of which gets a quantifier.
    pub unknowns: Vec<Term>,
}

#[derive(Clone, Debug)]
pub enum Ending {
    /// The last term is all there is to say.
    Plain,
    Reached(Prose),
    /// Why it went no further.
    Stopped(Prose),
}

impl Derivation {
    pub fn new(start: Term) -> Derivation {
        Derivation {
            title: Prose::default(),
            givens: Vec::new(),
            start,
            steps: Vec::new(),
            ending: Ending::Plain,
        }
    }

    pub fn last(&self) -> &Term {
        self.steps.last().map_or(&self.start, |step| &step.after)
    }

    /// The conditions of its steps, and of those within them.
    pub fn conditions(&self) -> Vec<Term> {
        let of_step = |step: &Step| {
            let within = step.subderivations.iter().flat_map(Derivation::conditions);
            step.conditions.iter().cloned().chain(within).collect::<Vec<_>>()
        };
        self.steps.iter().flat_map(of_step).collect()
    }

    /// Each step, with the term before it.
    pub fn transitions(&self) -> impl Iterator<Item = (&Term, &Step)> {
        let before = std::iter::once(&self.start).chain(self.steps.iter().map(|step| &step.after));
        before.zip(&self.steps)
    }
}

impl Step {
    /// A step at the root, with nothing more to say.
    pub fn new(by: impl Into<Name>, inference: Inference, after: Term) -> Step {
        Step {
            by: by.into(),
            inference,
            place: Position::root(),
            after,
            conditions: Vec::new(),
            remarks: Vec::new(),
            subderivations: Vec::new(),
        }
    }

    /// An ordinary use of `rule`, left to right, at a place in the unannotated term `before`.
    pub fn rewrite(
        before: &Term,
        place: Position,
        rule: &Rule,
        substitution: Substitution,
    ) -> Step {
        let after = before.replace_at(&place, substitution.apply(&rule.right));
        let conditions = rule.conditions.iter().map(|c| substitution.apply(c)).collect();
        let rewrite =
            Rewrite { rule: rule.clone(), reversed: false, substitution, wave_rule: None };
        let inference = Inference::Rewrite(Box::new(rewrite));
        Step { place, conditions, ..Step::new(rule.name.clone(), inference, after) }
    }

    pub fn remark(mut self, label: &'static str, text: Prose) -> Step {
        self.remarks.push((label, text));
        self
    }
}
