//! A problem's rules and assumptions, ready to ripple with.

use super::conclusion::Conclusion;
use crate::report::Inquiry;
use rippler_kernel::check::Flaw;
use rippler_kernel::check::ripple::{Facts, with_lemmas_as_rules};
use rippler_kernel::derivation::Step;
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Annotated, Term};
use rippler_rippling::ripple::{Ripple, Rippling, Verdict, WaveRules, mark_clauses};
use rippler_view::Tone;
use std::rc::Rc;

pub struct Workshop<'a> {
    pub inquiry: Inquiry<'a>,
    /// What the kernel is given.
    pub stated: Theory,
    /// The same, with its lemmas as rules.
    pub theory: Rc<Theory>,
    /// Without marks.
    pub givens: Vec<Term>,
    /// The goal as it was asked, and the steps that unfold it; `None` if a ripple's start is that.
    pub origin: Option<(Term, Vec<Step>)>,
    rules: WaveRules,
    judge: Box<Verdict<'a>>,
}

impl<'a> Workshop<'a> {
    /// With the problem's rules, but none of its lemmas.
    pub fn new(inquiry: Inquiry<'a>, givens: &[Term]) -> Workshop<'a> {
        Workshop::with(
            inquiry,
            Theory { lemmas: Vec::new(), ..inquiry.problem.theory.clone() },
            givens,
        )
    }

    pub fn with(inquiry: Inquiry<'a>, mut stated: Theory, givens: &[Term]) -> Workshop<'a> {
        mark_clauses(&mut stated);
        let theory = Rc::new(with_lemmas_as_rules(&stated).into_owned());
        let known = theory.clone();
        let judge = move |condition: &Term, goal: &Term, place: &[usize]| {
            Facts::at(&known, goal, place).imply(condition).is_some()
        };
        Workshop {
            inquiry,
            stated,
            givens: givens.iter().map(Term::erase).collect(),
            origin: None,
            rules: WaveRules::new(theory.rules.clone()).with_detours(),
            judge: Box::new(judge),
            theory,
        }
    }

    pub fn rippling(&self) -> Rippling<'_> {
        let (givens, budget) = (&self.givens, self.inquiry.budget);
        Rippling { givens, rules: &self.rules, judge: &self.judge, budget }
    }

    /// Whether a variable of a given may stand for a term.
    pub fn admits(&self, variable: &Term, term: &Term) -> bool {
        self.theory.signature.admits(variable, term, &self.inquiry.problem.variable_sorts)
    }

    pub fn unfolding(&self) -> &[Step] {
        self.origin.as_ref().map_or(&[], |(_, steps)| steps)
    }

    /// Ends the ripple, and has the kernel check all of it.
    pub fn conclude(&self, ripple: &Ripple) -> Result<Conclusion, Flaw> {
        let goal = self.origin.as_ref().map_or(ripple.start.erase(), |(goal, _)| goal);
        Conclusion::of(self.rippling(), &self.stated, goal, self.unfolding(), ripple)
    }

    /// A few words on how a ripple ends, for a card.
    pub fn summary(&self, ripple: &Ripple) -> (Tone, String) {
        match self.conclude(ripple) {
            Ok(conclusion) => (conclusion.tone(), conclusion.summary()),
            Err(_) => (Tone::Warning, "Rejected by the checker".into()),
        }
    }

    /// What rippling makes of a match.
    pub fn prospect(&self, start: &Annotated, budget: &Budget) -> (Tone, String) {
        self.summary(&Rippling { budget, ..self.rippling() }.search(start))
    }
}
