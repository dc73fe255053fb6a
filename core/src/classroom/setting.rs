//! A ripple question, ready for the engine to be asked about any goal in it.

use crate::report::ripple::conclusion::Conclusion;
use crate::report::ripple::lemmas;
use rippler_kernel::Checked;
use rippler_kernel::check::ripple::{Facts, with_lemmas_as_rules};
use rippler_kernel::check::{self, Flaw};
use rippler_kernel::derivation::Step;
use rippler_kernel::derivation::ripple::RippleRecord;
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::problem::{Problem, Theory};
use rippler_logic::term::{Annotated, Rule, Term};
use rippler_rippling::ripple::{
    Fertilization, Move, Ripple, Rippling, Starts, WaveRules, mark_clauses,
};

/// How many of the goal's matches the engine tries.
const MOST_STARTS: usize = 64;

#[derive(Clone)]
pub struct Setting<'a> {
    pub problem: &'a Problem,
    /// The problem's theory as the student has it.
    pub theory: Theory,
    pub goal: &'a Term,
    /// The steps that the student has taken before any ripple.
    pub unfolding: Vec<Step>,
    pub givens: Vec<Term>,
    wave_rules: WaveRules,
}

impl<'a> Setting<'a> {
    /// Each `lemma` line is a rule, unless the prover refutes it.
    pub fn new(problem: &'a Problem, withheld: &[String]) -> Setting<'a> {
        let (mut theory, _) = lemmas::tried(&problem.theory, &Budget::new(Budget::USUAL / 2));
        mark_clauses(&mut theory);
        theory.rules.retain(|rule| withheld.iter().all(|name| *name != rule.name));
        Setting::of(problem, with_lemmas_as_rules(&theory).into_owned())
    }

    pub fn without_lemmas(&self) -> Setting<'a> {
        let (stated, mut theory) = (&self.problem.theory, self.theory.clone());
        theory.rules.retain(|rule| stated.lemmas.iter().all(|lemma| lemma.name != rule.name));
        theory.assumptions.clone_from(&stated.assumptions);
        Setting { unfolding: self.unfolding.clone(), ..Setting::of(self.problem, theory) }
    }

    fn of(problem: &'a Problem, theory: Theory) -> Setting<'a> {
        let terms = problem.question.terms();
        Setting {
            problem,
            wave_rules: WaveRules::new(theory.rules.iter().cloned()),
            theory,
            goal: terms[0],
            unfolding: Vec::new(),
            givens: terms[1..].iter().map(|given| given.erase()).collect(),
        }
    }

    pub fn with(&self, rules: &[Rule]) -> Setting<'a> {
        let mut setting = self.clone();
        setting.theory.rules.extend_from_slice(rules);
        rules.iter().for_each(|rule| setting.wave_rules.push(rule.clone()));
        setting
    }

    pub fn unfolded(&self, steps: &[Step]) -> Setting<'a> {
        Setting { unfolding: [&self.unfolding, steps].concat(), ..self.clone() }
    }

    pub fn unfolded_goal(&self) -> &Term {
        self.unfolding.last().map_or(self.goal, |last| &last.after)
    }

    /// The same, but a ripple may unblock its fronts and build witnesses.
    pub fn with_detours(&self) -> Setting<'a> {
        Setting { wave_rules: self.wave_rules.clone().with_detours(), ..self.clone() }
    }

    pub fn rippling<T>(&self, budget: &Budget, work: impl FnOnce(Rippling) -> T) -> T {
        let judge = &|condition: &Term, goal: &Term, place: &[usize]| {
            Facts::at(&self.theory, goal, place).imply(condition).is_some()
        };
        work(Rippling { givens: &self.givens, rules: &self.wave_rules, judge, budget })
    }

    fn admits(&self, variable: &Term, term: &Term) -> bool {
        self.theory.signature.admits(variable, term, &self.problem.variable_sorts)
    }

    pub fn starts(&self, budget: &Budget) -> Result<Starts, Exhausted> {
        let admits = |variable: &Term, term: &Term| self.admits(variable, term);
        self.rippling(budget, |rippling| rippling.starts_where(self.unfolded_goal(), &admits, &[]))
    }

    /// The ways to give the goal what the givens have and it lacks.
    pub fn unfoldings(&self, budget: &Budget) -> Vec<Vec<Step>> {
        let admits = |variable: &Term, term: &Term| self.admits(variable, term);
        self.rippling(budget, |rippling| rippling.unfoldings(self.goal, &admits).ways)
    }

    /// The engine's own ripple; `None` if the goal has no match.
    pub fn best(&self, budget: &Budget) -> Result<Option<Ripple>, Exhausted> {
        let starts = self.starts(budget)?;
        Ok(self.rippling(budget, |rippling| rippling.best(starts.iter().take(MOST_STARTS))))
    }

    /// The ripple that a student's `moves` make.
    pub fn ripple(&self, start: &Annotated, moves: &[Move]) -> Ripple {
        let goal = moves.last().map_or(start, |last| &last.after);
        let fertilization = self.rippling(&Budget::new(0), |rippling| rippling.fertilization(goal));
        let (start, moves) = (start.clone(), moves.to_vec());
        Ripple { start, moves, fertilization, visited: 0, was_cut_short: false }
    }

    /// Has the kernel check a ripple that is still under way.
    pub fn check(&self, start: &Annotated, moves: &[Move]) -> Result<Checked<RippleRecord>, Flaw> {
        let record = RippleRecord::of(self.ripple(start, moves).derivation(&self.givens));
        let record = RippleRecord { unfolding: self.unfolding.clone(), ..record };
        check::ripple::whole(&self.theory, self.goal, &self.givens, record)
    }

    /// Ends a ripple, and has the kernel check it against the exercise.
    pub fn conclude(&self, ripple: &Ripple) -> Result<Conclusion, Flaw> {
        let budget = &Budget::new(Budget::USUAL / 10);
        self.rippling(budget, |rippling| {
            Conclusion::of(rippling, &self.theory, self.goal, &self.unfolding, ripple)
        })
    }
}

/// How much of the givens a fertilization uses: whole givens first, then sides of equations.
pub fn yield_of(fertilization: &Fertilization) -> (usize, usize) {
    (fertilization.instances.len(), fertilization.weak.len())
}
