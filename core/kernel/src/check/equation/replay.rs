//! Follows a derivation to its candidates, and keeps account of what the check rested on.

use super::known::Known;
use super::merging;
use super::sifting::{Candidate, Sifted};
use crate::Assurance;
use crate::check::{Flaw, require};
use crate::derivation::equation::{Case, Inference, Solved};
use crate::derivation::{self, Derivation, Step};
use rippler_algebra::Assumptions;
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Rule, Term};
use std::cell::RefCell;
use std::rc::{Rc, Weak};

pub struct Replay<'a> {
    pub theory: &'a Theory,
    pub budget: &'a Budget<'a>,
    pub assurance: Assurance,
    /// The problem's own rules that were used, and not proved.
    pub trusted: Vec<Rule>,
}

/// How a branch of the derivation ends.
enum End {
    Candidate(Candidate),
    Unsolved,
}

impl<'a> Replay<'a> {
    pub fn new(theory: &'a Theory, budget: &'a Budget<'a>) -> Replay<'a> {
        Replay { theory, budget, assurance: Assurance::Algebra, trusted: Vec::new() }
    }

    pub fn solved(&mut self, solved: &Solved, outside: Known) -> Result<(), Flaw> {
        let claims_nothing = solved.obstacle.is_some()
            && solved.derivation.steps.is_empty()
            && solved.solutions.is_empty()
            && solved.rejected.is_empty();
        if claims_nothing {
            // Its equation may be too large to look at.
            return Ok(());
        }
        let first_line = outside.clone().entering(solved.equation(), &solved.restrictions);
        require(first_line.are_fresh(&solved.integers()), "an integer is not new")?;
        let mut candidates = Vec::new();
        for end in self.derivation(&solved.derivation, first_line)? {
            match end {
                End::Candidate(candidate) => candidates.push(candidate),
                End::Unsolved => require(solved.obstacle.is_some(), "a case is left unsolved")?,
            }
        }
        require(candidates.len() == solved.siftings.len(), "a candidate is not sifted")?;
        let mut sifted = Sifted::default();
        for (candidate, sifting) in candidates.into_iter().zip(&solved.siftings) {
            self.sift(candidate, sifting, &outside, &mut sifted)?;
        }
        require(!sifted.has_undecided || solved.obstacle.is_some(), "a candidate is undecided")?;
        merging::check(solved, &sifted, &outside)
    }

    fn derivation(&mut self, derivation: &Derivation, mut known: Known) -> Result<Vec<End>, Flaw> {
        let mut equation = derivation.start.clone();
        for (number, step) in (1..).zip(&derivation.steps) {
            self.step(&equation, step, &known)
                .map_err(|Flaw(flaw)| Flaw(format!("{flaw}, in {} on {equation}", step.by)))?;
            let inference = inference_of(step)?;
            if is_stopped(inference) {
                return Ok(vec![End::Unsolved]);
            }
            known = known.with_integers(&inference.integers()).mentioning(&step.after);
            let cases = Case::all_in(&step.after);
            if let [only] = &cases[..] {
                (known, equation) = (known.within(&only.conditions), only.equation.clone());
                continue;
            }
            require(number == derivation.steps.len(), "a step follows a division into cases")?;
            require(cases.len() == step.subderivations.len(), "a case is not followed")?;
            let mut ends = Vec::new();
            for (case, branch) in cases.iter().zip(&step.subderivations) {
                require(branch.start == case.equation, "a case starts from another equation")?;
                ends.extend(self.derivation(branch, known.within(&case.conditions))?);
            }
            return Ok(ends);
        }
        Ok(vec![Candidate::of(&equation, known).map_or(End::Unsolved, End::Candidate)])
    }

    pub fn step(&mut self, before: &Term, step: &Step, known: &Known) -> Result<(), Flaw> {
        let inference = inference_of(step)?;
        self.premises(before, inference, &step.after, known)?;
        match inference {
            // These name their own result, which is among their premises.
            Inference::Rearrangement { .. } | Inference::Identities { .. } => Ok(()),
            _ if is_stopped(inference) => Ok(()),
            _ => self.cases(before, inference, &step.after, known),
        }
    }

    /// An equation in another unknown, solved on the way.
    pub fn inner(&mut self, inner: &Solved, known: &Known) -> Result<(), Flaw> {
        require(known.are_fresh(std::slice::from_ref(&inner.unknown)), "the unknown is not new")?;
        require(inner.restrictions.is_empty(), "the new unknown is restricted")?;
        self.solved(inner, known.for_unknown(&inner.unknown))
    }

    /// A general equation, solved with nothing assumed. One that is exact by the built-in rules
    /// alone is checked once, and so at no problem's expense.
    pub fn general(&mut self, general: &Rc<Solved>) -> Result<(), Flaw> {
        thread_local! {
            static EXACT: RefCell<Vec<Weak<Solved>>> = RefCell::default();
        }
        if EXACT.with_borrow(|all| all.iter().any(|seen| seen.as_ptr() == Rc::as_ptr(general))) {
            return Ok(());
        }
        require(general.obstacle.is_none(), "the general equation is not solved")?;
        require(general.restrictions.is_empty(), "the general equation is restricted")?;
        // The problem's assumptions are about other letters than the general equation's.
        let theory = Theory { rules: self.theory.rules.clone(), ..Theory::default() };
        let budget = Budget::new(Budget::USUAL);
        let mut apart = Replay::new(&theory, &budget);
        let nothing = Assumptions::default().spending(&budget);
        apart.solved(general, Known::new(&general.unknown, &nothing))?;
        if apart.assurance == Assurance::Algebra && apart.trusted.is_empty() {
            EXACT.with_borrow_mut(|all| {
                all.retain(|seen| seen.strong_count() > 0);
                all.push(Rc::downgrade(general));
            });
        }
        self.assurance = self.assurance.min(apart.assurance);
        apart.trusted.iter().for_each(|rule| self.trust(rule));
        Ok(())
    }

    pub fn trust(&mut self, rule: &Rule) {
        if !self.trusted.contains(rule) {
            self.trusted.push(rule.clone());
        }
    }
}

fn inference_of(step: &Step) -> Result<&Inference, Flaw> {
    match &step.inference {
        derivation::Inference::Equation(inference) => Ok(inference),
        _ => Err(Flaw("a step is not one of solving an equation".into())),
    }
}

/// Whether its inner equation was left unsolved, so that nothing follows.
fn is_stopped(inference: &Inference) -> bool {
    inference.inner().is_some_and(|inner| inner.obstacle.is_some())
}
