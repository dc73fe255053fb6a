//! The numbers that one root, as a student or the solver writes it, stands for.

use crate::derivation::equation::conjuncts;
use rippler_algebra::{Assumptions, Decision, call, domain, equal, relation, simplify};
use rippler_logic::term::Term;

/// A family whose integer is held within this of zero is taken member by member.
const WIDEST_RANGE: i64 = 64;
/// So is one that repeats after at most this many.
const LONGEST_CYCLE: i64 = 6;
/// One root is split into no more families than this.
const MOST_PARTS: usize = 160;

/// The values of `value` wherever `when` holds, for all values of `integers`. If the value is the
/// unknown, the family is a *region*: every number that satisfies `when`.
#[derive(Clone, Debug)]
pub struct Family {
    pub value: Term,
    /// Each is defined where those before it hold, and together they make the value defined.
    pub when: Vec<Term>,
    pub integers: Vec<Term>,
}

impl Family {
    pub fn new(value: &Term, conditions: &[Term], integers: &[Term]) -> Family {
        let guarded = |part: &Term| [domain(part), vec![part.clone()]].concat();
        let conditions = conditions.iter().flat_map(conjuncts);
        let when = conditions.flat_map(|part| guarded(&part)).chain(domain(value)).collect();
        Family { value: value.clone(), when, integers: integers.to_vec() }
    }

    pub fn has(&self, name: &Term) -> bool {
        self.value.has_free(name) || self.when.iter().any(|condition| condition.has_free(name))
    }

    /// With a term in place of a name. An integer that no longer occurs is dropped.
    pub fn with(&self, name: &Term, value: &Term) -> Family {
        let put = |term: &Term| term.substitute_free(name, value);
        let when = self.when.iter().map(put).collect();
        let mut family = Family { value: put(&self.value), when, integers: Vec::new() };
        family.integers =
            self.integers.iter().filter(|integer| family.has(integer)).cloned().collect();
        family
    }

    /// The members whose integer is `first`, `first ± step`, and so on.
    pub fn every(&self, integer: &Term, step: i64, first: &Term) -> Family {
        self.with(integer, &(&(&Term::integer(step) * integer) + first))
    }

    fn over_integers(&self, facts: &Assumptions) -> Assumptions {
        let mut known = facts.clone();
        self.integers.iter().for_each(|integer| known.declare_integer(integer));
        known
    }

    /// What is known wherever it has a member.
    pub fn known(&self, facts: &Assumptions) -> Assumptions {
        self.when.iter().fold(self.over_integers(facts), |known, condition| known.with(condition))
    }

    /// Whether it is shown to have no member.
    pub fn is_empty(&self, facts: &Assumptions) -> bool {
        let mut known = self.over_integers(facts);
        self.when.iter().any(|condition| {
            let fails = known.test(condition) == Decision::No;
            known.assume(condition);
            fails
        })
    }

    /// The same numbers, in families with no cases and no alternating sign.
    pub fn parts(self, facts: &Assumptions) -> Vec<Family> {
        let (mut parts, mut pending, mut made) = (Vec::new(), vec![self], 1);
        while let Some(family) = pending.pop() {
            match family.split(facts).filter(|split| made + split.len() <= MOST_PARTS) {
                Some(split) => {
                    made += split.len();
                    pending.extend(split.into_iter().rev().filter(|part| !part.is_empty(facts)));
                }
                None => parts.push(family),
            }
        }
        parts
    }

    fn split(&self, facts: &Assumptions) -> Option<Vec<Family>> {
        let of_integer =
            |integer| self.by_members(integer, facts).or_else(|| self.by_parity(integer, facts));
        self.by_cases().or_else(|| self.integers.iter().find_map(of_integer))
    }

    fn by_cases(&self) -> Option<Vec<Family>> {
        let choice = self.value.subterms().find(|part| part.name() == "if")?;
        let [test, then, otherwise] = choice.arguments() else { return None };
        let case = |(test, branch): (Term, &Term)| {
            let conditions = [vec![test], self.when.clone()].concat();
            Family::new(&self.value.replace_all(choice, branch), &conditions, &self.integers)
        };
        Some([(test.clone(), then), (call("not", test), otherwise)].map(case).into())
    }

    fn by_members(&self, integer: &Term, facts: &Assumptions) -> Option<Vec<Family>> {
        let known = self.known(facts);
        let range = if self.when.iter().any(|condition| condition.has_free(integer)) {
            let is = |name, bound| {
                known.test(&relation(name, integer, &Term::integer(bound))) == Decision::Yes
            };
            (is(">=", -WIDEST_RANGE) && is("<=", WIDEST_RANGE))
                .then_some(-WIDEST_RANGE..=WIDEST_RANGE)?
        } else {
            let shifted = |by| self.every(integer, 1, &Term::integer(by)).value;
            0..=(1..=LONGEST_CYCLE).find(|by| equal(&shifted(*by), &self.value, &known))? - 1
        };
        Some(range.map(|at| self.with(integer, &Term::integer(at))).collect())
    }

    fn by_parity(&self, integer: &Term, facts: &Assumptions) -> Option<Vec<Family>> {
        let is_sign = |part: &Term| match part.parts() {
            ("^", [base, exponent]) => *base == Term::integer(-1) && exponent.has_free(integer),
            _ => false,
        };
        self.value.any(&is_sign).then_some(())?;
        let known = self.over_integers(facts);
        let half = |first: i64| {
            let half = self.every(integer, 2, &Term::integer(first));
            Family { value: simplify(&half.value, &known), ..half }
        };
        Some(vec![half(0), half(1)])
            .filter(|halves| !halves.iter().any(|half| half.value.any(&is_sign)))
    }
}
