//! What is assumed of the parameters.

use super::context::Context;
use super::decision::Decision;
use super::expression::Expression;
use super::number::Number;
use super::signs::Signs;
use rippler_logic::budget::{Account, Budget};
use rippler_logic::term::{Name, Term};

/// What is assumed, and the budget that the algebra spends while it works under that.
#[derive(Clone, Debug, Default)]
pub struct Assumptions {
    facts: Vec<Term>,
    integers: Vec<Name>,
    bounds: Vec<Bound>,
    account: Account,
}

/// `core − threshold` has one of these signs.
#[derive(Clone, Debug, PartialEq)]
struct Bound {
    core: Expression,
    threshold: Number,
    signs: Signs,
}

/// An expression as `scale · core + shift`, with one core for all its multiples and shifts.
fn standardized(value: &Expression) -> Option<(Number, Expression, Number)> {
    let (shift, rest) = value.split_constant();
    let scale = rest.terms().first()?.coefficient();
    Some((scale.clone(), rest.scaled(&scale.inverse()), shift))
}

impl Assumptions {
    pub fn new(facts: &[Term]) -> Assumptions {
        let mut assumptions = Assumptions::default();
        facts.iter().for_each(|fact| assumptions.assume(fact));
        assumptions
    }

    /// Every call under these assumptions, or any made from them, spends this budget, and gives
    /// up at once when it is empty.
    pub fn spending(&self, budget: &Budget) -> Assumptions {
        Assumptions { account: budget.account(), ..self.clone() }
    }

    pub fn account(&self) -> &Account {
        &self.account
    }

    pub fn assume(&mut self, fact: &Term) {
        if self.facts.contains(fact) {
            return;
        }
        let extended = Context::run(self, |c| Some(c.extended(&c.read(fact), true)));
        if let Some(extended) = extended {
            *self = extended;
        }
        self.facts.push(fact.clone());
    }

    pub fn with(&self, fact: &Term) -> Assumptions {
        let mut extended = self.clone();
        extended.assume(fact);
        extended
    }

    pub fn declare_integer(&mut self, name: &Term) {
        if !self.names_integer(name.name()) {
            self.integers.push(name.name().clone());
        }
    }

    pub fn declare_natural(&mut self, name: &Term) {
        self.declare_integer(name);
        self.bound(&Expression::Name(name.name().clone()), Signs::NONNEGATIVE);
    }

    /// The formulas that were assumed.
    pub fn facts(&self) -> &[Term] {
        &self.facts
    }

    pub fn signs(&self, term: &Term) -> Signs {
        Context::run(self, |c| Some(c.closer_signs(&c.read(term)))).unwrap_or(Signs::ANY)
    }

    pub fn is_positive(&self, term: &Term) -> bool {
        self.signs(term).is_positive()
    }

    pub fn is_negative(&self, term: &Term) -> bool {
        self.signs(term).is_negative()
    }

    pub fn is_nonnegative(&self, term: &Term) -> bool {
        self.signs(term).is_nonnegative()
    }

    pub fn is_nonzero(&self, term: &Term) -> bool {
        !self.signs(term).zero
    }

    pub fn is_integer(&self, term: &Term) -> bool {
        Context::run(self, |c| Some(c.is_integer(&c.read(term)))).unwrap_or(false)
    }

    /// Yes if a formula holds wherever it is defined, and no if it fails everywhere there.
    pub fn test(&self, formula: &Term) -> Decision {
        self.decide(formula).map_or(Decision::GaveUp, Decision::from)
    }

    /// As [`Assumptions::test`], with `None` only for giving up.
    pub fn decide(&self, formula: &Term) -> Option<bool> {
        if self.facts.contains(formula) {
            return Some(true);
        }
        Context::run(self, |context| context.decide(&context.read(formula)))
    }

    /// Whether a bound ties several summands together, as that on a discriminant does.
    pub(super) fn relates_parameters(&self) -> bool {
        self.bounds.iter().any(|bound| bound.core.size() > 1 && bound.signs != Signs::NONZERO)
    }

    pub(super) fn names_integer(&self, name: &Name) -> bool {
        self.integers.contains(name)
    }

    /// Numbers, each with the signs that `value` less that number may have.
    pub(super) fn bounds_on(&self, value: &Expression) -> Vec<(Number, Signs)> {
        let standard = (!self.bounds.is_empty()).then(|| standardized(value)).flatten();
        let Some((scale, core, shift)) = standard else { return Vec::new() };
        let moved = |bound: &Bound| {
            (&(&scale * &bound.threshold) + &shift, bound.signs.times(Signs::of_number(&scale)))
        };
        self.bounds.iter().filter(|bound| bound.core == core).map(moved).collect()
    }

    fn bound(&mut self, value: &Expression, signs: Signs) {
        let Some((scale, core, shift)) = standardized(value) else { return };
        let (threshold, signs) = (&-&shift / &scale, signs.times(Signs::of_number(&scale)));
        let bound = Bound { core, threshold, signs };
        if !self.bounds.contains(&bound) {
            self.bounds.push(bound);
        }
    }
}

impl Context<'_> {
    /// The assumptions, and also that a formula holds or fails.
    fn extended(self, formula: &Expression, holds: bool) -> Assumptions {
        let formula = if holds { formula.clone() } else { self.call("not", formula) };
        self.spend(self.assumptions.bounds.len());
        let mut extended = self.assumptions.clone();
        match formula.as_call() {
            ("and", [left, right]) => {
                extended = self.under(&self.extended(left, true), |c| c.extended(right, true));
            }
            (name, [left, right]) => {
                if let Some(signs) = Signs::of_relation(name) {
                    self.record(&self.minus(left, right), signs, &mut extended);
                }
            }
            _ => {}
        }
        extended
    }

    /// Records the signs of `gap` under each form in which it may be met again.
    fn record(self, gap: &Expression, signs: Signs, known: &mut Assumptions) {
        known.bound(gap, signs);
        let (constant, varying) = gap.split_constant();
        if matches!(varying.monomial(), Expression::Name(_)) {
            return;
        }
        if let ("abs", [inner]) = varying.monomial().as_call()
            && !signs.times(Signs::of_number(&varying.coefficient())).positive
        {
            let radius = Expression::from(&-&constant / &varying.coefficient());
            let signs = Signs { zero: signs.zero, ..Signs::POSITIVE };
            known.bound(&self.minus(&radius, inner), signs);
            known.bound(&self.plus(&radius, inner), signs);
        }
        // |b| ≥ |c| is met again as b² ≥ c².
        if let [first, second] = gap.terms()
            && (gap.mentions(&["abs"]) || gap.has_compound_root())
            && let (own, other) = (self.signs(first), self.signs(second).negated())
            && let both = own.or(other)
            && (!both.negative || !both.positive)
        {
            let squares = self.expanded(&self.minus(&self.square(first), &self.square(second)));
            known.bound(&squares, if both.negative { signs.negated() } else { signs });
        }
        let Some((rest, signs)) = self.without_known_factors(gap, signs) else { return };
        known.bound(&rest, signs);
        if let Some(fraction) = self.fraction(&rest) {
            known.bound(&self.expanded_fraction(&fraction), signs);
        }
        for (base, exponent) in rest.powers() {
            if !signs.zero && exponent.number().is_some() {
                known.bound(&base, Signs::NONZERO);
            }
        }
        // With n ≥ m and m ≥ 1, also n ≥ 1.
        for term in gap.terms().iter().filter(|term| term.number().is_none()).take(4) {
            let others = self.signs(&self.minus(term, gap));
            let own = self.under(known, |inner| inner.signs(gap));
            if gap.is_sum() && own.plus(others) != Signs::ANY {
                known.bound(term, own.plus(others));
            }
        }
    }

    pub fn supposing<T>(
        self,
        formula: &Expression,
        holds: bool,
        task: impl FnOnce(Context) -> T,
    ) -> T {
        self.under(&self.extended(formula, holds), task)
    }

    /// Works on the body of a sum, where the index is an integer between the bounds and nothing
    /// else that was assumed of its name applies.
    pub fn within_sum<T>(
        self,
        index: &Expression,
        from: &Expression,
        to: &Expression,
        task: impl FnOnce(Context) -> T,
    ) -> T {
        let mut inner = self.assumptions.clone();
        inner.bounds.retain(|bound| !bound.core.contains(index));
        inner.declare_integer(&index.to_term());
        if self.signs(from).is_nonnegative() {
            inner.bound(index, self.signs(from).plus(Signs::NONNEGATIVE));
        }
        if !from.contains(index) && !to.contains(index) {
            inner.bound(&self.minus(index, from), Signs::NONNEGATIVE);
            inner.bound(&self.minus(to, index), Signs::NONNEGATIVE);
        }
        self.under(&inner, task)
    }
}
