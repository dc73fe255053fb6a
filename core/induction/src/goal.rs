//! What the methods pass to each other.

use super::names::opened;
use rippler_kernel::derivation::proof::{Inference, within};
use rippler_kernel::derivation::{Derivation, Ending, Prose, Step};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Annotated, Substitution, Term, VariableSorts};

/// What holds in one branch of a proof.
#[derive(Clone, Default)]
pub struct Context {
    /// The constants that stand for arbitrary values.
    pub fixed: VariableSorts,
    pub hypotheses: Vec<Hypothesis>,
}

#[derive(Clone)]
pub struct Hypothesis {
    /// Its variables are the sinks.
    pub formula: Term,
    /// What each variable stood for in the induction's conclusion.
    pub values: Substitution,
}

impl Context {
    pub fn is_fixed(&self, term: &Term) -> bool {
        term.is_leaf() && self.fixed.contains_key(term.name())
    }

    /// `formula` as a conjecture, with variables for the fixed constants.
    pub fn opened(&self, formula: &Term) -> Term {
        opened(formula, |leaf| self.is_fixed(leaf))
    }

    pub fn replace(&mut self, constant: &Term, value: &Term) {
        for Hypothesis { formula, values } in &mut self.hypotheses {
            *formula = formula.replace_all(constant, value);
            let replaced =
                values.iter().map(|(name, old)| (name.clone(), old.replace_all(constant, value)));
            *values = replaced.collect();
        }
    }
}

/// How hard to try.
#[derive(Clone, Copy)]
pub struct Effort<'a> {
    pub budget: &'a Budget<'a>,
    /// How deep lemmas may call for lemmas.
    pub lemmas: usize,
    /// Whether to conjecture laws of the functions at hand, when the critics have failed.
    pub explores: bool,
    /// What one branch has left of splits on constructors, splits on conditions, and new lemmas.
    pub splits: usize,
    pub conditions: usize,
    pub patches: usize,
}

impl<'a> Effort<'a> {
    pub fn new(budget: &'a Budget<'a>, lemmas: usize, explores: bool) -> Effort<'a> {
        Effort { budget, lemmas, explores, splits: 3, conditions: 10, patches: 12 }
    }

    pub fn without_lemmas(self) -> Effort<'a> {
        Effort { lemmas: 0, ..self }
    }

    pub fn patched(self) -> Effort<'a> {
        Effort { patches: self.patches.saturating_sub(1), ..self }
    }

    pub fn allows_lemmas(self) -> bool {
        self.lemmas > 0 && self.patches > 0 && !self.is_spent()
    }

    pub fn is_spent(self) -> bool {
        self.budget.remaining() == 0
    }
}

/// Why there is no proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    /// Every method that the effort allows was tried to its end.
    Blocked,
    /// The work ran out, in some attempt or in all.
    GaveUp,
}

/// The steps that a method took from its goal.
#[derive(Default)]
pub struct Attempt {
    pub steps: Vec<Step>,
    /// Why they do not reach `true`.
    pub stopped: Option<Prose>,
    /// Where the ripple ended, in the first branch that failed.
    pub blocked: Option<Annotated>,
}

impl Attempt {
    pub fn stopped(why: impl Into<Prose>) -> Attempt {
        Attempt { stopped: Some(why.into()), ..Attempt::default() }
    }

    pub fn endless() -> Attempt {
        Attempt::stopped("Evaluation did not come to an end.")
    }

    pub fn is_proof(&self) -> bool {
        self.stopped.is_none()
    }

    /// Whether some case is split on a constructor, or takes a hypothesis as a premise.
    pub fn leaves_the_ripple(&self) -> bool {
        let cases = self.steps.iter().flat_map(|step| &step.subderivations).flat_map(within);
        let mut inferences = cases.flat_map(|case| &case.steps).filter_map(Inference::of);
        inferences.any(|it| matches!(it, Inference::Constructors { .. } | Inference::Instance(_)))
    }

    pub fn proof(self) -> Option<Attempt> {
        self.is_proof().then_some(self)
    }

    pub fn after(mut self, earlier: impl IntoIterator<Item = Step>) -> Attempt {
        self.steps.splice(0..0, earlier);
        self
    }

    pub fn derivation(self, title: Prose, start: Term) -> Derivation {
        let ending = self.stopped.map_or(Ending::Plain, Ending::Stopped);
        Derivation { title, steps: self.steps, ending, ..Derivation::new(start) }
    }
}
