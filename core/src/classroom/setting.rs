//! A ripple question, ready for the engine to be asked about any goal in it.

use rippler_kernel::check::ripple::is_evident;
use rippler_kernel::check::{self, Flaw};
use rippler_kernel::derivation::Derivation;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::problem::{Problem, Theory};
use rippler_logic::term::{Rule, Term};
use rippler_rippling::ripple::{Fertilization, Ripple, Rippling, Starts, WaveRules};

/// How many of the goal's matches the engine tries.
const MOST_STARTS: usize = 64;

#[derive(Clone)]
pub struct Setting<'a> {
    pub problem: &'a Problem,
    /// The problem's theory as the student has it.
    pub theory: Theory,
    pub goal: &'a Term,
    pub givens: Vec<Term>,
    wave_rules: WaveRules,
}

impl<'a> Setting<'a> {
    pub fn new(problem: &'a Problem, withheld: &[String]) -> Setting<'a> {
        let mut theory = problem.theory.clone();
        theory.rules.retain(|rule| withheld.iter().all(|name| *name != rule.name));
        let terms = problem.question.terms();
        Setting {
            problem,
            wave_rules: WaveRules::new(theory.rules.iter().cloned()),
            theory,
            goal: terms[0],
            givens: terms[1..].iter().copied().cloned().collect(),
        }
    }

    pub fn with(&self, rules: &[Rule]) -> Setting<'a> {
        let mut setting = self.clone();
        setting.theory.rules.extend_from_slice(rules);
        rules.iter().for_each(|rule| setting.wave_rules.push(rule.clone()));
        setting
    }

    /// Whether a rule's condition is known, where the indices `bound` are bound.
    pub fn knows(&self, condition: &Term, bound: &[Term]) -> bool {
        is_evident(condition, bound, &self.theory.assumptions)
    }

    pub fn rippling<T>(&self, budget: &Budget, work: impl FnOnce(Rippling) -> T) -> T {
        let judge = &|condition: &Term, goal: &Term, place: &[usize]| {
            self.knows(condition, &goal.indices_at(place))
        };
        work(Rippling { givens: &self.givens, rules: &self.wave_rules, judge, budget })
    }

    pub fn starts(&self, budget: &Budget) -> Result<Starts, Exhausted> {
        let (signature, sorts) = (&self.theory.signature, &self.problem.variable_sorts);
        let admits = |variable: &Term, term: &Term| signature.admits(variable, term, sorts);
        self.rippling(budget, |rippling| rippling.starts_where(self.goal, &admits, &[]))
    }

    /// The engine's own ripple; `None` if the goal has no match.
    pub fn best(&self, budget: &Budget) -> Result<Option<Ripple>, Exhausted> {
        let starts = self.starts(budget)?;
        Ok(self.rippling(budget, |rippling| rippling.best(starts.iter().take(MOST_STARTS))))
    }

    pub fn check(&self, derivation: &Derivation) -> Result<(), Flaw> {
        let knows = |condition: &Term, goal: &Term, place: &[usize]| {
            self.knows(condition, &goal.indices_at(place))
        };
        check::ripple::ripple(derivation, &self.theory.rules, &knows)
    }
}

/// How much of the givens a fertilization uses: whole givens first, then sides of equations.
pub fn yield_of(fertilization: &Fertilization) -> (usize, usize) {
    (fertilization.instances.len(), fertilization.weak.len())
}
