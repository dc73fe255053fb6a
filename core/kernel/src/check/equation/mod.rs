//! Checks the solution of an equation.
//!
//! Each step is replayed exactly, which gives the candidates. Sifting those and merging them into
//! families is then audited numerically, against the equation as it was asked. The checker trusts
//! the algebra and the rules. The solver builds on this module; nothing here calls the solver.

pub mod algebraic;
mod audit;
mod cases;
mod monotonic;
mod rules;
mod scope;

pub use cases::{Candidate, instantiated};
pub use monotonic::is_monotonic;
pub use rules::RuleSet;
pub use scope::{Scope, Summand, condition, gap, parameters, truth};

use super::{Flaw, require};
use crate::derivation::equation::{Case, Inference, Instance, Solution, Solved};
use crate::derivation::{self, Derivation, Step};
use rippler_algebra::{Assumptions, as_fraction, domain, product_of, relation, simplify};
use rippler_logic::term::{Rule, Term};
use std::cell::RefCell;
use std::rc::{Rc, Weak};

/// Checks a solution that uses only Rippler's own rules.
pub fn check(solved: &Solved, assumptions: &Assumptions) -> Result<(), Flaw> {
    check_with(solved, assumptions, &[])
}

/// Checks a solution that may use the given rules too.
pub fn check_with(solved: &Solved, assumptions: &Assumptions, rules: &[Rule]) -> Result<(), Flaw> {
    // A search that took no step claims nothing, and its equation may be too large to look at.
    if solved.obstacle.is_some()
        && solved.derivation.steps.is_empty()
        && solved.solutions.is_empty()
    {
        return Ok(());
    }
    Checker { rules }.solved(solved, Scope::new(&solved.unknown, assumptions))
}

/// Checks one step, apart from the cases that follow it.
pub fn check_step(before: &Term, step: &Step, scope: &Scope, rules: &[Rule]) -> Result<(), Flaw> {
    Checker { rules }.step(before, step, inference_of(step)?, scope)
}

fn inference_of(step: &Step) -> Result<&Inference, Flaw> {
    match &step.inference {
        derivation::Inference::Equation(inference) => Ok(inference),
        _ => Err(Flaw("a step is not one of solving an equation".into())),
    }
}

struct Checker<'a> {
    rules: &'a [Rule],
}

impl Checker<'_> {
    fn solved(&self, solved: &Solved, outside: Scope) -> Result<(), Flaw> {
        let assumptions = outside.constant.clone();
        let scope = outside.entering(solved.equation(), &solved.restrictions);
        let mut ends = Vec::new();
        self.derivation(&solved.derivation, scope, &mut ends)?;
        let is_complete = ends.iter().all(Option::is_some);
        require(is_complete || solved.obstacle.is_some(), "a case is left unsolved")?;
        audit::audit(solved, &ends.into_iter().flatten().collect::<Vec<_>>(), &assumptions)
    }

    /// Adds to `ends` the candidate of each branch, or `None` for one that stops short.
    fn derivation(
        &self,
        derivation: &Derivation,
        mut scope: Scope,
        ends: &mut Vec<Option<Candidate>>,
    ) -> Result<(), Flaw> {
        let mut equation = derivation.start.clone();
        for (number, step) in derivation.steps.iter().enumerate() {
            let inference = inference_of(step)?;
            self.step(&equation, step, inference, &scope)
                .map_err(|Flaw(flaw)| Flaw(format!("{flaw}, in {} on {equation}", step.by)))?;
            if inference.inner().is_some_and(|inner| inner.obstacle.is_some()) {
                ends.push(None);
                return Ok(());
            }
            scope = scope.with_integers(&inference.integers());
            let cases = Case::all_in(&step.after);
            if let [only] = &cases[..] {
                (scope, equation) = (scope.within(only, &step.by), only.equation.clone());
                continue;
            }
            require(number + 1 == derivation.steps.len(), "a step follows a division into cases")?;
            require(cases.len() == step.subderivations.len(), "a case is not followed")?;
            return cases.iter().zip(&step.subderivations).try_for_each(|(case, branch)| {
                require(branch.start == case.equation, "a case starts from another equation")?;
                self.derivation(branch, scope.within(case, &step.by), ends)
            });
        }
        ends.push(scope.candidate(&equation));
        Ok(())
    }

    fn step(
        &self,
        before: &Term,
        step: &Step,
        inference: &Inference,
        scope: &Scope,
    ) -> Result<(), Flaw> {
        let one = Term::integer(1);
        require(before.name() == "=", "the line is no equation")?;
        inference.found().map_or(Ok(()), |found| algebraic::check(found, &scope.constant))?;
        match inference {
            Inference::Rearrangement { factor } => {
                return rearrangement(before, &step.after, factor, scope);
            }
            Inference::Identities { arranged, identities, .. } => {
                rearrangement(before, arranged, &one, scope)?;
                let rewritten =
                    identities.iter().try_fold(arranged.clone(), |line, identity| {
                        self.instance(identity, scope)?;
                        Ok(line.replace_all(&identity.left(), &identity.right()))
                    })?;
                return rearrangement(&rewritten, &step.after, &one, scope);
            }
            Inference::Equivalence(instance) => {
                self.instance(instance, scope)?;
                require(!instance.rule.backward_only, "the rule is no equivalence")?;
                require(instance.left() == *before, "the rule does not match")?;
            }
            Inference::Resolvent { instance, resolvent } => {
                rearrangement(before, &instance.left(), &one, scope)?;
                self.resolvent(instance, resolvent, scope)?;
            }
            Inference::ZeroProduct => {
                require(before.arguments()[1].name() == "0", "the product is not equated to zero")?;
            }
            Inference::Split(formula) => {
                require(is_defined(formula, before, scope), "the test may be undefined")?;
            }
            Inference::Decision => {}
            Inference::Monotonic(root) => {
                let difference = gap(before);
                require(is_monotonic(&difference, scope), "the sides may meet twice")?;
                let at_root = difference.replace_all(&scope.unknown, root);
                require(scope.is_zero(&at_root), "the value is no root")?;
                let guards =
                    scope.guards.iter().map(|g| g.formula.replace_all(&scope.unknown, root));
                let mut truths = guards.map(|guard| truth(&condition(&guard, &scope.constant)));
                require(truths.all(|truth| truth == Some(true)), "the value fails a guard")?;
            }
            Inference::ChangeOfUnknown { meaning, inner, .. } => {
                require(!scope.varies(inner.equation()), "the old unknown remains")?;
                let restored = inner.equation().replace_all(&inner.unknown, meaning);
                rearrangement(before, &restored, &one, scope)?;
                self.inner(inner, scope)?;
            }
            Inference::Substitution { form, inner, .. } => {
                self.instance(form, scope)?;
                require(RuleSet::Substitution.theory().rules.contains(&form.rule), "no such form")?;
                rearrangement(before, &form.left(), &one, scope)?;
                let right = form.right();
                require(right.arguments()[0] == scope.unknown, "the form is not the unknown's")?;
                let put_in = gap(before).replace_all(&scope.unknown, &right.arguments()[1]);
                let difference = put_in - gap(inner.equation());
                require(scope.is_zero(&difference), "the form is not what is put in")?;
                self.inner(inner, scope)?;
            }
            Inference::Compiled { general, instance } => {
                require(general.obstacle.is_none(), "the general equation is not solved")?;
                let mut constants =
                    instance.iter().filter(|(name, _)| *name != general.unknown.name());
                require(constants.all(|(_, value)| !scope.varies(value)), "a parameter varies")?;
                rearrangement(before, &instantiated(general.equation(), instance), &one, scope)?;
                self.general(general)?;
            }
        }
        if inference.inner().is_some_and(|inner| inner.obstacle.is_some()) {
            return Ok(());
        }
        require(inference.integers().iter().all(|n| scope.is_fresh(n)), "an integer is not new")?;
        let cases = scope.conclusion(before, inference).cases;
        require(Case::line(&cases) == step.after, "the cases are not those that follow")
    }

    fn resolvent(&self, instance: &Instance, solved: &Solved, scope: &Scope) -> Result<(), Flaw> {
        let Instance { rule, substitution } = instance;
        require(rules::is_built_in(rule), "the rule is unknown")?;
        self.inner(solved, scope)?;
        let is_root =
            |own: &Solution| own.when.is_empty() && substitution.get("M") == Some(&own.value);
        require(solved.solutions.iter().any(is_root), "the value is no root of the resolvent")?;
        let (last, others) =
            rule.conditions.split_last().ok_or(Flaw("there is no resolvent".into()))?;
        let wanted = substitution.apply(&last.replace_all(&Term::leaf("M"), &solved.unknown));
        require(
            scope.is_zero(&(gap(&wanted) + gap(solved.equation()))),
            "another cubic is solved",
        )?;
        let holds = |condition| scope.decide(&substitution.apply(condition)) == Some(true);
        require(others.iter().all(holds), "a condition of the rule is not shown")
    }

    /// A compiled method is checked once, however often it is used.
    fn general(&self, general: &Rc<Solved>) -> Result<(), Flaw> {
        thread_local! {
            static CHECKED: RefCell<Vec<Weak<Solved>>> = RefCell::default();
        }
        if CHECKED.with_borrow(|all| all.iter().any(|own| own.as_ptr() == Rc::as_ptr(general))) {
            return Ok(());
        }
        self.solved(general, Scope::new(&general.unknown, &Assumptions::default()))?;
        CHECKED.with_borrow_mut(|all| {
            all.retain(|own| own.strong_count() > 0);
            all.extend(self.rules.is_empty().then(|| Rc::downgrade(general)));
        });
        Ok(())
    }

    fn inner(&self, inner: &Solved, scope: &Scope) -> Result<(), Flaw> {
        require(scope.is_fresh(&inner.unknown), "the unknown is not new")?;
        require(inner.restrictions.is_empty(), "the new unknown is restricted")?;
        self.solved(inner, scope.for_unknown(&inner.unknown))
    }

    fn instance(&self, instance: &Instance, scope: &Scope) -> Result<(), Flaw> {
        let rule = &instance.rule;
        require(rules::is_built_in(rule) || self.rules.contains(rule), "the rule is unknown")?;
        let holds = |condition: &Term| scope.decide(condition) == Some(true);
        require(instance.conditions().iter().all(holds), "a condition of the rule is not shown")
    }
}

/// Checks that `after` is `before` times a factor that is never zero, and is defined wherever
/// `before` is: so no root is gained or lost.
fn rearrangement(before: &Term, after: &Term, factor: &Term, scope: &Scope) -> Result<(), Flaw> {
    if before == after {
        return Ok(());
    }
    require(after.name() == "=", "the line is no equation")?;
    require(scope.is_zero(&(gap(after) - factor * gap(before))), "the sides are changed")?;
    require(is_defined(after, before, scope), "the domain may shrink")?;
    let mut needs = domain(factor);
    needs.push(relation("!=", factor, &Term::integer(0)));
    require(follow(needs, before, scope), "the factor may be zero")
}

fn is_defined(relation: &Term, before: &Term, scope: &Scope) -> bool {
    follow(relation.arguments().iter().flat_map(domain).collect(), before, scope)
}

/// Whether the formulas hold where the guards do. The line `before` is defined there.
fn follow(mut formulas: Vec<Term>, before: &Term, scope: &Scope) -> bool {
    let defined: Vec<_> = before.arguments().iter().flat_map(domain).collect();
    formulas.retain(|formula| !defined.contains(formula) && scope.decide(formula) != Some(true));
    formulas.is_empty() || {
        let mut scope = scope.clone();
        for formula in &defined {
            // Simplifying may have turned cos²x − sin²x into 1 − 2sin²x.
            let simplified = formula.map_arguments(|side| simplify(side, &scope.constant));
            scope.known.assume(formula);
            scope.known.assume(&simplified);
        }
        let holds =
            |formula| scope.decide(formula) == Some(true) || divides(formula, &defined, &scope);
        formulas.iter().all(holds)
    }
}

/// Whether the formula is `d != 0`, for a `d` that divides the square of what is known not to be
/// zero. Factorising does not show this where surds cancel in `d`.
fn divides(formula: &Term, defined: &[Term], scope: &Scope) -> bool {
    let numerator = |formula: &Term| {
        (formula.name() == "!=").then(|| Some(as_fraction(&gap(formula), &scope.constant)?.0))?
    };
    let product = product_of(defined.iter().filter_map(numerator));
    let quotient =
        numerator(formula).and_then(|d| as_fraction(&(&product * &product / d), &scope.constant));
    quotient.is_some_and(|(_, below)| below.as_rational().is_some())
}
