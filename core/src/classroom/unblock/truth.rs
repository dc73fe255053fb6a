//! Is a student's rule true? The prover is asked, and where it has no datatypes to work with,
//! arithmetic is tried.

use crate::classroom::answer::in_successors;
use rippler_algebra::Point;
use rippler_induction::{self as induction, Trial, Verdict};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Rule, Substitution, Term, combinations};

pub enum Truth {
    /// It restates a rule of the problem.
    Known,
    Proved,
    /// No counterexample turned up, but no proof either.
    Unrefuted,
    /// Its symbols have no meaning by which to test it.
    Untestable,
    /// The formula that the rule claims, and values for which that is false.
    False(Term, Substitution),
}

/// Every move is judged again after each later one, so none may take long.
const BUDGET_OF_A_LEMMA: u64 = Budget::USUAL / 30;
const MOST_POINTS: usize = 1_024;

/// What must be true for the rule to be sound.
fn claim(rule: &Rule) -> Term {
    let (left, right) = (rule.left.clone(), rule.right.clone());
    let core = if rule.backward_only {
        Term::new("->", [right, left])
    } else {
        Term::new("=", [left, right])
    };
    let provided = |claim, condition: &Term| Term::new("->", [condition.clone(), claim]);
    rule.conditions.iter().rev().fold(core, provided)
}

/// `term` with a variable for each constant of which the theory says nothing, as it says nothing
/// of the `x` in a step case.
fn generalized(term: &Term, theory: &Theory) -> Term {
    let statements = theory.rules.iter().flat_map(|rule| [&rule.left, &rule.right]);
    let statements: Vec<&Term> = statements.chain(&theory.assumptions).collect();
    let is_arbitrary = |leaf: &&Term| {
        let is_fixed = leaf.is_numeral()
            || matches!(leaf.name().as_str(), "true" | "false" | "nil")
            || theory.signature.is_constructor(leaf.name())
            || statements.iter().any(|statement| statement.contains(leaf));
        leaf.is_leaf() && !leaf.is_variable() && !is_fixed
    };
    term.subterms().filter(is_arbitrary).fold(term.clone(), |term, constant| {
        let variable = Term::fresh(&constant.name().to_uppercase(), &[&term]);
        if variable.is_variable() { term.replace_all(constant, &variable) } else { term }
    })
}

pub fn of(rule: &Rule, theory: &Theory, budget: &Budget) -> Truth {
    let claimed = generalized(&claim(rule), theory);
    let mirrored = generalized(
        &claim(&Rule { left: rule.right.clone(), right: rule.left.clone(), ..rule.clone() }),
        theory,
    );
    let restates = |known: &Rule| {
        let follows = |claimed| Substitution::matching(&claim(known), claimed).is_some();
        // A backward step needs only one half of an equivalence.
        let half = Rule { backward_only: true, ..known.clone() };
        follows(&claimed)
            || (!known.backward_only && follows(&mirrored))
            || Substitution::matching(&claim(&half), &claimed).is_some()
    };
    if theory.rules.iter().any(restates) {
        Truth::Known
    } else if theory.signature.datatypes.is_empty() {
        in_arithmetic(claimed, theory)
    } else {
        by_induction(claimed, theory, budget)
    }
}

fn by_induction(claimed: Term, theory: &Theory, budget: &Budget) -> Truth {
    let mut theory = theory.clone();
    // As the reader does for `prove`: the prover wants a theory's definitions alone.
    theory.rules.retain(|rule| rule.theory.is_none() || rule.left.name() != "=");
    let conjecture = in_successors(&claimed, &theory.signature);
    let share = || budget.share(BUDGET_OF_A_LEMMA);
    let trial = match induction::prove(&theory, &conjecture, None, &share()).verdict {
        Verdict::Proved(_) => return Truth::Proved,
        Verdict::Refuted(refutation) => Trial::Refuted(refutation),
        Verdict::Unknown(..) => induction::test(&theory, &conjecture, &share()),
    };
    match trial {
        Trial::Refuted(refutation) => Truth::False(claimed, refutation.values.clone()),
        Trial::Undetermined(0) | Trial::GaveUp => Truth::Untestable,
        Trial::Survived(_) | Trial::Undetermined(_) => Truth::Unrefuted,
    }
}

fn is_arithmetic(term: &Term) -> bool {
    const SYMBOLS: &str = "+ - * / ^ s = != < <= > >= and or not -> true false";
    let is_known = |part: &Term| SYMBOLS.split(' ').any(|symbol| symbol == part.name());
    term.subterms().all(|part| part.is_variable() || part.is_numeral() || is_known(part))
}

/// Small natural numbers at which an arithmetical formula is false.
fn failure(formula: &Term) -> Option<Substitution> {
    let variables = formula.variables();
    let values = variables.iter().map(|_| vec![0u8, 1, 2, 3]);
    let rows = combinations(values, MOST_POINTS).into_iter();
    let numeral = |value: u8| Term::leaf(value.to_string());
    let mut instances =
        rows.map(|row| variables.iter().cloned().zip(row.into_iter().map(numeral)).collect());
    instances.find(|values: &Substitution| is_true(&values.apply(formula)) == Some(false))
}

/// As [`Point::holds`], and an equation may be between formulas.
fn is_true(formula: &Term) -> Option<bool> {
    match (Point::default().holds(formula), formula.parts()) {
        (_, ("->", [condition, claim])) => Some(!is_true(condition)? || is_true(claim)?),
        (_, ("=", [left, right])) if is_true(left).is_some() => {
            Some(is_true(left)? == is_true(right)?)
        }
        (holds, _) => holds.ok(),
    }
}

/// The natural numbers refute a rule only if the problem's own rules are true of them.
fn in_arithmetic(claimed: Term, theory: &Theory) -> Truth {
    let mut own = theory.rules.iter().map(claim).filter(is_arithmetic);
    if !is_arithmetic(&claimed) || own.any(|known| failure(&known).is_some()) {
        return Truth::Untestable;
    }
    failure(&claimed).map_or(Truth::Unrefuted, |values| Truth::False(claimed, values))
}
