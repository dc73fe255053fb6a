//! The proof planner: chooses an induction, and keeps the lemmas that the critics ask for.

use super::definitions::Definitions;
use super::goal::{Attempt, Effort, Failure};
use super::library::{Library, covers, mirrored};
use super::names::canonical;
use super::scheme::{Scheme, suggestions};
use super::split::{Branch, Method};
use super::testing::Tester;
use rippler_kernel::check::proof::infer;
use rippler_kernel::derivation::proof::{Critique, Inference, Lemma, equation, sequent};
use rippler_kernel::derivation::{Prose, Step, prose};
use rippler_logic::problem::Theory;
use rippler_logic::term::{Name, Term, VariableSorts};
use rustc_hash::FxHashMap;

/// How many inductions are tried alone, and how many with new lemmas.
const PLAIN_INDUCTIONS: usize = 5;
const PATCHED_INDUCTIONS: usize = 3;
const LARGEST_LEMMA: usize = 70;
/// A lemma gets half the work that is left, but less than this would be wasted.
const LEAST_FOR_A_LEMMA: u64 = 400_000;

/// An induction to try again with lemmas.
struct Retry {
    scheme: Scheme,
    /// The critic that proposed it, as a revision of the one before.
    critic: Option<Step>,
}

pub struct Planner<'a> {
    pub definitions: &'a Definitions,
    pub library: Library,
    pub tester: Tester<'a>,
    /// Whether to go on after a case has failed, so that the attempt can be shown.
    pub tries_every_case: bool,
    /// Whether the algebra may close a goal. A proof by the rules alone shows more, and comes first.
    pub uses_algebra: bool,
    /// Whether a witness may be more than constructors.
    pub witnesses_call_functions: bool,
    /// The conjectures that failed in this round, with the depth of lemmas that they were allowed.
    pub failed: FxHashMap<Term, usize>,
    /// The conjectures that wait for the present one.
    pub ancestors: Vec<Term>,
    /// Whether an attempt at the present conjecture has run out of work.
    was_cut_short: bool,
}

impl<'a> Planner<'a> {
    pub fn new(definitions: &'a Definitions, theory: &Theory) -> Planner<'a> {
        Planner {
            definitions,
            library: Library::new(definitions, theory),
            tester: Tester::new(definitions),
            tries_every_case: false,
            uses_algebra: definitions.has_integers,
            witnesses_call_functions: false,
            failed: FxHashMap::default(),
            ancestors: Vec::new(),
            was_cut_short: false,
        }
    }

    pub fn sorts(&self, statement: &Term) -> Option<VariableSorts> {
        infer(&self.definitions.signature, &VariableSorts::new(), statement).map(|(_, sorts)| sorts)
    }

    /// Proves `statement`: by the `chosen` induction, or else in any way.
    pub fn theorem(
        &mut self,
        statement: &Term,
        chosen: Option<&Scheme>,
        effort: Effort,
    ) -> Result<Attempt, Failure> {
        let earlier = std::mem::take(&mut self.was_cut_short);
        self.ancestors.push(statement.clone());
        let proof = match chosen {
            _ if statement.has_binders() => self.existence(statement, chosen, effort),
            Some(scheme) => self.induction(statement, scheme, effort).proof(),
            None => self.plan(statement, effort),
        };
        self.ancestors.pop();
        let gave_up = self.was_cut_short || effort.is_spent();
        self.was_cut_short = earlier || gave_up;
        proof.ok_or(if gave_up { Failure::GaveUp } else { Failure::Blocked })
    }

    fn plan(&mut self, statement: &Term, effort: Effort) -> Option<Attempt> {
        let (plain, none) = (effort.without_lemmas(), Scheme::on(Vec::new()));
        if let Some(proof) = self.induction(statement, &none, plain).proof() {
            return Some(proof);
        }
        // Where a premise has the fronts too, inductions fail only after many splits.
        if let Some(proof) =
            effort.allows_lemmas().then(|| self.invert(statement, effort)).flatten()
        {
            return Some(proof);
        }
        let suggested =
            suggestions(self.definitions, statement, &self.sorts(statement)?, effort.budget);
        let (mut retries, mut first_blocked) = (Vec::new(), None);
        let is_hopeful = |number: usize| {
            number == 0 || effort.explores || !suggested[number].unflawed.is_empty()
        };
        for (number, suggestion) in suggested.iter().enumerate().take(PLAIN_INDUCTIONS) {
            let attempt = self.induction(statement, &suggestion.scheme, plain);
            if attempt.is_proof() {
                return Some(attempt);
            }
            if is_hopeful(number) && number < PATCHED_INDUCTIONS {
                retries.push(Retry { scheme: suggestion.scheme.clone(), critic: None });
            }
            // A base case that wants a lemma has kept the attempt from its step case.
            let unseen = || self.step_ripple(statement, &suggestion.scheme, effort);
            let blocked = (attempt.blocked.clone())
                .or_else(|| (number == 0 && effort.allows_lemmas()).then(unseen)?);
            let revision = blocked.and_then(|at| self.revision(&suggestion.scheme, &at));
            if let Some((scheme, critique)) =
                revision.filter(|(new, _)| suggested.iter().all(|old| old.scheme != *new))
            {
                let critic = Some(critique.step(statement));
                if let Some(proof) = self.induction(statement, &scheme, plain).proof() {
                    return Some(proof.after(critic));
                }
                retries.extend((number == 0).then_some(Retry { scheme, critic }));
            }
            first_blocked = first_blocked.or(attempt.blocked);
        }
        if let Some(proof) = self.by_recursion(statement, effort) {
            return Some(proof);
        } else if self.uses_algebra
            && let Some(proof) = self.lexicographically(statement, plain)
        {
            return Some(proof);
        } else if !effort.allows_lemmas() {
            return None;
        }
        let blocked = first_blocked.map_or_else(|| statement.clone(), |blocked| blocked.to_term());
        (self.accumulate(statement, &blocked, effort))
            .or_else(|| {
                (self.ancestors.len() == 1).then(|| self.generalize_midway(statement, effort))?
            })
            .or_else(|| self.generalize(statement, &blocked, effort))
            .or_else(|| self.generalize_invariantly(statement, effort))
            .or_else(|| self.retry(statement, retries, effort))
            .or_else(|| self.uses_algebra.then(|| self.lexicographically(statement, effort))?)
            .or_else(|| self.induction(statement, &none, effort).proof())
    }

    fn retry(&mut self, statement: &Term, retries: Vec<Retry>, effort: Effort) -> Option<Attempt> {
        let is_theorem = self.ancestors.len() == 1;
        let mut attempt = |Retry { scheme, critic }| {
            let budget = &effort.budget.share(effort.budget.remaining() / 3 * 2);
            let proof = self.induction(statement, &scheme, Effort { budget, ..effort }).proof()?;
            Some(proof.after(critic))
        };
        let mut retries = retries.into_iter();
        let proof = retries.find_map(&mut attempt)?;
        // A split may get round a front that is too thin, but the fault is the induction's.
        let revision = retries.next().filter(|next| next.critic.is_some() && is_theorem);
        revision.filter(|_| proof.leaves_the_ripple()).and_then(attempt).or(Some(proof))
    }

    pub fn induction(&mut self, statement: &Term, scheme: &Scheme, effort: Effort) -> Attempt {
        self.induction_by(statement, scheme, effort, Planner::case)
    }

    /// The induction, going on in each case by `method`.
    pub fn induction_by(
        &mut self,
        statement: &Term,
        scheme: &Scheme,
        effort: Effort,
        method: Method<'a>,
    ) -> Attempt {
        let sorts =
            effort.budget.spend(40 * statement.size()).ok().and_then(|()| self.sorts(statement));
        let Some(cases) = sorts.and_then(|sorts| scheme.cases(self.definitions, statement, &sorts))
        else {
            self.was_cut_short = true;
            return Attempt::stopped("The induction has too many cases for the work allowed.");
        };
        let (mut records, mut branches) = (Vec::new(), Vec::new());
        let is_recursive = cases.iter().any(|(case, _)| !case.hypotheses.is_empty());
        for (case, context) in cases {
            let kind = match (is_recursive, case.hypotheses.is_empty()) {
                (false, _) => "Case ",
                (true, true) => "Base case ",
                (true, false) => "Step case ",
            };
            let split = scheme.variables.iter().cloned().map(Term::leaf);
            let values = split.map(|variable| (case.values.apply(&variable), variable));
            let values = values.filter(|(value, _)| !context.is_fixed(value));
            let title = prose![
                kind,
                Prose::joined(values.map(|(value, name)| equation(name, value)), ", ")
            ];
            branches.push(Branch { title, goal: case.values.apply(statement), context });
            records.push(case);
        }
        let inference =
            Inference::Induction { variables: scheme.variables.clone(), cases: records };
        let by = if is_recursive || scheme.variables.is_empty() {
            scheme.kind()
        } else {
            "case analysis"
        };
        let attempt = self.branches(statement, inference, by, branches, effort, method);
        self.was_cut_short |= effort.is_spent();
        attempt
    }

    /// Proves what a critic has asked for, unless a lemma says as much already. Gives that lemma's
    /// name and statement.
    pub fn lemma(
        &mut self,
        statement: &Term,
        origin: &mut Critique,
        effort: Effort,
    ) -> Option<(Name, Term)> {
        if self.library.covering(statement).is_none() {
            let statement = self.larger_side_first(statement);
            let is_circular =
                self.ancestors.iter().any(|waiting| covers(waiting, &statement).is_some());
            let key = canonical(&statement);
            let has_failed = self.failed.get(&key).is_some_and(|&depth| depth >= effort.lemmas);
            if is_circular
                || has_failed
                || statement.size() > LARGEST_LEMMA
                || !effort.allows_lemmas()
            {
                return None;
            }
            effort.budget.report(|| format!("Trying the lemma {statement}"));
            let remaining = effort.budget.remaining();
            let budget = &effort.budget.share((remaining / 2).max(LEAST_FOR_A_LEMMA));
            let Ok(proof) = self.theorem(
                &statement,
                None,
                Effort::new(budget, effort.lemmas - 1, effort.explores),
            ) else {
                self.failed.insert(key, effort.lemmas);
                return None;
            };
            origin.lemma = Some(statement.clone());
            let name = format!("#{}", self.library.lemmas.len()).into();
            let derivation = proof.derivation(Prose::default(), statement);
            self.library.add(Lemma { name, derivation, origin: Some(origin.clone()) });
        }
        let Lemma { name, derivation, .. } = self.library.covering(statement)?;
        origin.lemma = Some(derivation.start.clone());
        Some((name.clone(), derivation.start.clone()))
    }

    fn larger_side_first(&self, statement: &Term) -> Term {
        let is_rising = matches!(sequent(statement).1.parts(), ("=", [left, right]) if self.definitions.is_greater(right, left));
        mirrored(statement).filter(|_| is_rising).unwrap_or_else(|| statement.clone())
    }
}
