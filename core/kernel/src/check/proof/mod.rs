//! Replays an inductive proof. This is all that must be trusted, with the problem's own rules.

mod arithmetic;
mod axioms;
mod cases;
mod destructors;
mod facts;
mod functions;
pub mod numbers;
mod quantifiers;
mod refutation;
mod sorts;
mod vocabulary;

pub use arithmetic::{Arithmetic, computed, integer};
pub use axioms::axioms;
pub use cases::{covers_all, is_unused_constant, smaller_in_size};
pub use destructors::rules;
pub use facts::states;
pub use quantifiers::prenex;
pub use refutation::{only_defines, refutation};
pub use sorts::{infer, keeps_sorts};
pub use vocabulary::signature;

use super::{Flaw, require, rewriting};
use crate::derivation::proof::{
    ALGEBRA, ARITHMETIC, Case, Inference, Proof, equation, implication, leading_ripple, negation,
    premises_at, sequent, truth,
};
use crate::derivation::{self, Derivation, Rewrite, Step};
use crate::{Assurance, Checked};
use facts::{equates, is_use_of};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Name, Rule, Signature, Sort, Substitution, Term, VariableSorts};
use std::cell::Cell;

/// What is to be shown: the conjecture, under the assumptions that have no variables.
fn claim(theory: &Theory, conjecture: &Term) -> Term {
    let ground: Vec<Term> = theory.assumptions.iter().filter(|a| a.is_ground()).cloned().collect();
    let claim = implication(&ground, conjecture.clone());
    prenex(&theory.signature, &claim).unwrap_or(claim)
}

/// Checks that `proof` proves `conjecture`, and each of its lemmas on the way.
pub fn proof(theory: &Theory, conjecture: &Term, proof: Proof) -> Result<Checked<Proof>, Flaw> {
    let mut kernel = Kernel::new(theory);
    require(cases::inhabited(&kernel.signature), "a datatype has no values")?;
    kernel.theorems.extend(theory.assumptions.iter().filter(|a| !a.is_ground()).cloned());
    for lemma in &proof.lemmas {
        kernel.theorem(&lemma.derivation)?;
        kernel.theorems.push(lemma.derivation.start.clone());
    }
    let instance = Substitution::matching(&proof.theorem.start, &claim(theory, conjecture));
    require(instance.is_some(), "another formula is proved")?;
    kernel.theorem(&proof.theorem)?;
    Ok(Checked::new(proof, kernel.assurance.get()))
}

struct Kernel {
    signature: Signature,
    axioms: Vec<Rule>,
    rules: Vec<Rule>,
    /// The general assumptions, and the lemmas checked so far.
    theorems: Vec<Term>,
    arithmetic: Arithmetic,
    /// The least of the steps checked so far.
    assurance: Cell<Assurance>,
}

/// What holds in one branch of a proof.
#[derive(Clone)]
struct Context {
    /// The constants that stand for arbitrary values. No substitution can change them.
    fixed: VariableSorts,
    /// Their variables are universal.
    hypotheses: Vec<Term>,
}

impl Context {
    /// A premise with a variable is not universal in it, so only the ground ones are taken.
    fn assuming(&self, premises: impl IntoIterator<Item = Term>) -> Context {
        let mut context = self.clone();
        context.hypotheses.extend(premises.into_iter().filter(Term::is_ground));
        context
    }

    fn replacing(mut self, constant: &Term, value: &Term) -> Context {
        // A binder might capture part of the value.
        self.hypotheses.retain(|known| !known.has_binders());
        self.hypotheses.iter_mut().for_each(|known| *known = known.replace_all(constant, value));
        self
    }
}

/// The steps that a derivation may take.
#[derive(Clone, Copy, PartialEq)]
enum Steps {
    /// Any, from a ground goal: each line implies the one before.
    Backward,
    /// Only rewriting that keeps the meaning.
    Equivalences,
}

impl Kernel {
    fn new(theory: &Theory) -> Kernel {
        let mut rules = rules(theory);
        if rules != theory.rules {
            rules.extend(theory.rules.iter().cloned());
        }
        Kernel {
            signature: signature(theory),
            axioms: axioms(theory),
            rules,
            theorems: Vec::new(),
            arithmetic: Arithmetic::new(theory),
            assurance: Cell::new(Assurance::Logic),
        }
    }

    fn theorem(&self, derivation: &Derivation) -> Result<(), Flaw> {
        let is_critic = |step: &&Step| matches!(Inference::of(step), Some(Inference::Critic(_)));
        match derivation.steps.iter().find(|step| !is_critic(step)) {
            Some(Step {
                inference: derivation::Inference::Proof(Inference::Induction { variables, cases }),
                subderivations,
                ..
            }) => self.induction(&derivation.start, variables, cases, subderivations),
            _ => Err(Flaw("a theorem does not begin by fixing its variables".into())),
        }
    }

    fn induction(
        &self,
        statement: &Term,
        variables: &[Name],
        cases: &[Case],
        proofs: &[Derivation],
    ) -> Result<(), Flaw> {
        let signature = &self.signature;
        let sorts = self.formula(&VariableSorts::new(), statement)?;
        require(cases.len() == proofs.len(), "a case has no proof")?;
        let mut rows = Vec::new();
        for (case, proof) in cases.iter().zip(proofs) {
            let mut context = Context { fixed: VariableSorts::new(), hypotheses: Vec::new() };
            let row = sorts.keys().map(|name| case.values.apply(&Term::leaf(name.clone())));
            let row: Vec<Term> = row.collect();
            for (pattern, sort) in row.iter().zip(sorts.values()) {
                cases::fix(signature, pattern, sort, &mut context.fixed)?;
            }
            rows.push(row);
            for hypothesis in &case.hypotheses {
                let known = variables.iter().all(|name| sorts.contains_key(name));
                let conditions =
                    self.descent(variables, hypothesis, case, &context).filter(|_| known);
                let conditions = conditions
                    .ok_or_else(|| Flaw("a hypothesis is not at smaller values".into()))?;
                // Part of a list of lists is smaller than it, but is no value of its variable.
                for (name, value) in hypothesis.iter() {
                    let mut known = context.fixed.clone();
                    known.extend(sorts.clone());
                    self.formula(&known, &equation(Term::leaf(name.clone()), value.clone()))?;
                }
                context.hypotheses.push(implication(&conditions, hypothesis.apply(statement)));
            }
            self.proves(proof, &case.values.apply(statement), context)?;
        }
        let sorts: Vec<Sort> = sorts.into_values().collect();
        require(cases::exhaustive(signature, &sorts, &rows), "a case is missing")
    }

    /// The conditions under which a hypothesis is at smaller values than its case.
    fn descent(
        &self,
        variables: &[Name],
        hypothesis: &Substitution,
        case: &Case,
        context: &Context,
    ) -> Option<Vec<Term>> {
        if cases::smaller(variables, hypothesis, case) {
            return Some(Vec::new());
        }
        let (conditions, descent) = smaller_in_size(variables, hypothesis, case, &self.theorems)?;
        self.formula(&context.fixed, &implication(&conditions, descent.clone())).ok()?;
        self.arithmetic.compares_sizes(&descent).then_some(conditions)
    }

    fn proves(&self, derivation: &Derivation, goal: &Term, context: Context) -> Result<(), Flaw> {
        require(derivation.start.erase() == *goal, "a branch proves another goal")?;
        self.replay(derivation, context, Steps::Backward)?;
        (0..derivation.steps.len())
            .try_for_each(|first| really_ripples(&derivation.steps[first..]))?;
        require(derivation.last().erase() == truth(true), "a branch is left open")
    }

    fn replay(
        &self,
        derivation: &Derivation,
        mut context: Context,
        steps: Steps,
    ) -> Result<(), Flaw> {
        for (before, step) in derivation.transitions() {
            require(steps == Steps::Equivalences || before.is_ground(), "a goal has a variable")?;
            match &step.inference {
                derivation::Inference::Rewrite(rewrite) => {
                    let allowed = steps == Steps::Backward || !rewrite.rule.backward_only;
                    require(allowed, "a backward step is used as an equivalence")?;
                    self.rewrite(&before.erase(), step, rewrite, &context)?;
                }
                derivation::Inference::Proof(inference) if steps == Steps::Backward => {
                    let after = self.infer(&before.erase(), step, inference, &mut context)?;
                    require(after == step.after.erase(), "a step does not give its result")?;
                }
                _ => rewriting(before, step, &[])?,
            }
        }
        Ok(())
    }

    fn rewrite(
        &self,
        before: &Term,
        step: &Step,
        rewrite: &Rewrite,
        context: &Context,
    ) -> Result<(), Flaw> {
        let rule = &rewrite.rule;
        rewriting(before, step, std::slice::from_ref(rule))?;
        require(!rewrite.reversed, "a rule is not written as it is used")?;
        require(!before.has_binders() && !step.after.has_binders(), "a quantifier is rewritten")?;
        if self.axioms.contains(rule) {
            return Ok(());
        }
        let context = context.assuming(premises_at(before, &step.place));
        let mut facts = context.hypotheses.iter().chain(&self.theorems);
        let given = self.rules.iter().any(|given| is_use_of(given, rule))
            || facts.any(|fact| states(fact, rule))
            || self.calculates(rule, &context);
        require(given, "a rule is neither given, nor proved before, nor a hypothesis")?;

        let conditions: Vec<Term> =
            rule.conditions.iter().map(|c| rewrite.substitution.apply(c)).collect();
        let [left, right] = [&rule.left, &rule.right].map(|side| rewrite.substitution.apply(side));
        // Both sides and the conditions must take their sorts from this very place.
        let instance = Term::new("if", [implication(&conditions, truth(true)), left, right]);
        self.formula(&context.fixed, &before.replace_at(&step.place, instance))?;
        require(conditions.len() == step.subderivations.len(), "a condition has no proof")?;
        conditions.iter().zip(&step.subderivations).try_for_each(|(condition, proof)| {
            let proved = proof.start == *condition && *proof.last() == truth(true);
            require(proved, "a condition is not proved")?;
            self.replay(proof, context.clone(), Steps::Equivalences)
        })
    }

    /// Whether `rule` computes with numerals, or the algebra shows it from its conditions.
    fn calculates(&self, rule: &Rule, context: &Context) -> bool {
        let holds = match rule.name.as_str() {
            ARITHMETIC => {
                self.arithmetic.theory().has_integers()
                    && computed(&rule.left).as_ref() == Some(&rule.right)
            }
            ALGEBRA => {
                let says = implication(&rule.conditions, rule.left.clone());
                rule.right == truth(true)
                    && says.is_ground()
                    && self.arithmetic.shows(&context.fixed, &says, &Budget::new(Arithmetic::WORK))
            }
            _ => false,
        };
        self.assurance.set(Assurance::Algebra);
        holds
    }

    /// The line to which `inference` leads from `goal`.
    fn infer(
        &self,
        goal: &Term,
        step: &Step,
        inference: &Inference,
        context: &mut Context,
    ) -> Result<Term, Flaw> {
        let (premises, conclusion) = sequent(goal);
        let supposing = |premise: Term| implication(&[premise], goal.clone());
        let branches = match (inference, step.subderivations.as_slice()) {
            (Inference::Critic(_) | Inference::Match(_), _) => return Ok(goal.clone()),
            (Inference::Witness(value), []) => return self.witness(goal, value, context),
            (Inference::Obtain(constant), []) => return self.obtain(goal, constant, context),
            (Inference::Substitute { .. } | Inference::Constructors { .. }, _)
                if goal.has_binders() =>
            {
                return Err(Flaw("a quantifier is rewritten".into()));
            }
            (Inference::Restate, [restating]) => {
                self.hypothesis(context, &restating.start)?;
                self.replay(restating, context.assuming(premises), Steps::Equivalences)?;
                let (old, new) = (&restating.start, restating.last().erase());
                let kept = keeps_sorts(&self.signature, &context.fixed, old, &new);
                require(kept, "a restated hypothesis is about more sorts")?;
                context.hypotheses.push(new);
                return Ok(goal.clone());
            }
            (Inference::Instance(instance), []) => {
                self.hypothesis(context, instance)?;
                return Ok(supposing(instance.clone()));
            }
            (Inference::Substitute { constant, value }, []) => {
                let defines = |premise: &Term| equates(premise, constant, value);
                let is_fixed = constant.is_leaf() && context.fixed.contains_key(constant.name());
                let defined = is_fixed && premises.iter().any(defines) && !value.contains(constant);
                require(defined, "no premise defines the constant")?;
                *context = context.clone().replacing(constant, value);
                let others: Vec<Term> = premises.iter().filter(|p| !defines(p)).cloned().collect();
                return Ok(implication(&others, conclusion.clone()).replace_all(constant, value));
            }
            (Inference::Condition(condition), _) => {
                self.formula(&context.fixed, condition)?;
                let both = [condition.clone(), negation(condition.clone())];
                both.map(|premise| (supposing(premise), context.clone())).to_vec()
            }
            (Inference::Conjuncts, _) if matches!(conclusion.parts(), ("and", [_, _])) => {
                let half = |half: &Term| (implication(&premises, half.clone()), context.clone());
                conclusion.arguments().iter().map(half).collect()
            }
            (Inference::Constructors { term, patterns }, _) => {
                self.constructors(goal, term, patterns, context)?
            }
            _ => return Err(Flaw("the inference does not apply here".into())),
        };
        require(branches.len() == step.subderivations.len(), "a case has no proof")?;
        for ((goal, context), proof) in branches.into_iter().zip(&step.subderivations) {
            require(goal.is_ground(), "a goal has a variable")?;
            self.proves(proof, &goal, context)?;
        }
        Ok(truth(true))
    }

    fn constructors(
        &self,
        goal: &Term,
        term: &Term,
        patterns: &[Term],
        context: &Context,
    ) -> Result<Vec<(Term, Context)>, Flaw> {
        let (signature, sort) = (&self.signature, self.sort(context, term)?);
        let branches = patterns.iter().map(|pattern| {
            let mut context = context.clone();
            cases::fix(signature, pattern, &sort, &mut context.fixed)?;
            Ok(if term.is_leaf() && context.fixed.contains_key(term.name()) {
                (goal.replace_all(term, pattern), context.replacing(term, pattern))
            } else {
                (implication(&[equation(term.clone(), pattern.clone())], goal.clone()), context)
            })
        });
        let branches = branches.collect::<Result<_, _>>()?;
        let rows: Vec<Vec<Term>> = patterns.iter().map(|pattern| vec![pattern.clone()]).collect();
        require(cases::exhaustive(signature, &[sort], &rows), "a case is missing")?;
        Ok(branches)
    }

    /// Checks that `instance` is one of a hypothesis or a theorem.
    fn hypothesis(&self, context: &Context, instance: &Term) -> Result<(), Flaw> {
        let mut hypotheses = context.hypotheses.iter().chain(&self.theorems);
        let known = hypotheses.any(|known| Substitution::matching(known, instance).is_some());
        require(known, "no hypothesis has this instance")?;
        self.formula(&context.fixed, instance).map(drop)
    }

    fn sort(&self, context: &Context, term: &Term) -> Result<Sort, Flaw> {
        let sorts = infer(&self.signature, &context.fixed, term);
        sorts.map(|(sort, _)| sort).ok_or_else(|| Flaw("a term is not well sorted".into()))
    }

    /// Checks that `formula` is a well-sorted one, and gives the sorts of its variables.
    fn formula(&self, fixed: &VariableSorts, formula: &Term) -> Result<VariableSorts, Flaw> {
        let sorts = infer(&self.signature, fixed, &negation(formula.clone()));
        sorts.map(|(_, sorts)| sorts).ok_or_else(|| Flaw("a formula is not well sorted".into()))
    }
}

/// Soundness does not rest on this, but what is shown as a ripple must be one.
fn really_ripples(steps: &[Step]) -> Result<(), Flaw> {
    let Some(ripple) = leading_ripple(steps) else { return Ok(()) };
    let rules = ripple.steps.iter().filter_map(|step| match &step.inference {
        derivation::Inference::Rewrite(rewrite) => Some(rewrite.rule.clone()),
        _ => None,
    });
    super::ripple::ripple(&ripple, &rules.collect::<Vec<_>>(), &|_, _, _| true)
}
