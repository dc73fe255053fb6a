//! Splitting the range at the index where an `abs` or an `if` in the summand changes.

use super::plan::{Plan, Series, identity, join, whole_number};
use super::planner::{Attempt, Planner};
use rippler_algebra::{
    Assumptions, Point, Quotient, call, collected, domain, factor, is_zero, relation, simplify,
};
use rippler_kernel::derivation::prose;
use rippler_logic::term::Term;

/// Each `if` that is brought to the outside doubles what lies around it.
const MOST_TESTS: usize = 6;

/// A relation in the summand, and what it comes to on each side of an index.
struct Break {
    relation: Term,
    /// The first index of the second side. There is none if the relation does not hold the index,
    /// and the sides are then the cases in which it holds and fails.
    at: Option<Term>,
    sides: [Term; 2],
}

impl Planner<'_> {
    pub(super) fn can_be_split(&self, series: &Series) -> bool {
        self.first_break(series).is_some()
    }

    pub(super) fn split_range(&self, plan: &mut Plan, series: &Series) -> Attempt {
        let (body, Break { relation: test, at, sides }) =
            self.first_break(series).ok_or("The summand does not change at any one index.")?;
        let [before, after] = sides.map(|side| {
            series.with_body(collected(&body.replace_all(&test, &side), self.assumptions))
        });
        let (line, why) = match at {
            None => (
                self.choice(&test, before.term(), after.term()),
                prose!["The test ", &test, " is the same for every index."],
            ),
            Some(at) => (
                self.split_at(&at, &before, &after),
                prose![
                    format!("The {} is ", series.member()),
                    &before.body,
                    " while ",
                    relation("<", &series.index, &at),
                    ", and ",
                    &after.body,
                    " from there on."
                ],
            ),
        };
        plan.push(identity("split the range", line).remark("Why", why));
        self.sum_the_rest(&mut plan.derivation, &mut plan.subplans)?;
        if plan.last().subterms().filter(|part| part.name() == "if").count() <= MOST_TESTS {
            let cases = with_tests_outside(plan.last(), self.assumptions);
            plan.restate(
                "gather the cases",
                cases,
                "Each test that is needed is made once, at the outside.".into(),
            );
        }
        Ok(())
    }

    fn split_at(&self, at: &Term, before: &Series, after: &Series) -> Term {
        let Series { from, to, .. } = before;
        let first = before.between(from.clone(), self.moved(at, -1));
        let second = after.between(at.clone(), to.clone());
        let mut line = join(before, first.term(), second.term());
        let ends =
            [(relation("<", to, at), &second, before), (relation("<=", at, from), &first, after)];
        for (lies_outside, part, whole) in ends {
            let is_certain = self.assumptions.decide(&lies_outside) == Some(true);
            if is_certain || !self.assumptions.is_nonnegative(&part.length()) {
                line = self.choice(&lies_outside, whole.term(), line);
            }
        }
        line
    }

    fn choice(&self, test: &Term, then: Term, otherwise: Term) -> Term {
        match self.assumptions.decide(test) {
            Some(holds) => {
                if holds {
                    then
                } else {
                    otherwise
                }
            }
            None => Term::new("if", [simplify(test, self.assumptions), then, otherwise]),
        }
    }

    /// The summand with `if`s for its absolute values, and a relation in one of its tests.
    fn first_break(&self, series: &Series) -> Option<(Term, Break)> {
        series.body.any(&|part| matches!(part.name().as_str(), "abs" | "if")).then_some(())?;
        let body = self.without_abs(&series.body, &series.index);
        let is_relation =
            |part: &&Term| matches!(part.name().as_str(), "=" | "!=" | "<" | "<=" | ">" | ">=");
        let found =
            body.subterms().filter(is_relation).find_map(|it| self.break_of(it, &series.index))?;
        Some((body, found))
    }

    fn without_abs(&self, term: &Term, index: &Term) -> Term {
        fn by_sign(term: &Term, index: &Term) -> Term {
            let term = term.map_arguments(|part| by_sign(part, index));
            match term.parts() {
                ("abs", [inner]) if inner.has_free(index) => Term::new(
                    "if",
                    [relation(">=", inner, &Term::integer(0)), inner.clone(), -inner],
                ),
                _ => term,
            }
        }
        match term.parts() {
            // The algebra takes the absolute value of a product factor by factor.
            ("abs", [inner]) if inner.has_free(index) => {
                let factored = call("abs", &factor(inner, self.assumptions));
                by_sign(&collected(&factored, self.assumptions), index)
            }
            _ => term.map_arguments(|part| self.without_abs(part, index)),
        }
    }

    fn break_of(&self, test: &Term, index: &Term) -> Option<Break> {
        let truth = |holds: bool| Term::leaf(if holds { "true" } else { "false" });
        let found = |at, sides| Some(Break { relation: test.clone(), at, sides });
        if !test.has_free(index) {
            return found(None, [true, false].map(truth));
        }
        let (name, [left, right]) = test.parts() else { return None };
        let gap = Quotient::read(&(left - right), self.assumptions)?;
        let [_, slope] = &gap.coefficients(index)?[..] else { return None };
        let root = gap.root(index).filter(|root| slope.is_number() && !root.has(index))?.to_term();
        let [below, on, above] = [-1, 0, 1].map(|side| {
            let gap = (slope * &side.into()).to_term();
            Point::default().holds(&relation(name, &gap, &Term::integer(0))) == Ok(true)
        });
        if !self.assumptions.is_integer(&root) {
            let floor = Point::default().floor(&root).ok()?;
            return found(Some(Term::integer(i128::from(floor) + 1)), [below, above].map(truth));
        }
        let next = self.moved(&root, 1);
        match on {
            _ if on == above => found(Some(root), [below, above].map(truth)),
            _ if on == below => found(Some(next), [below, above].map(truth)),
            // An equation changes twice.
            _ => found(
                Some(root),
                [truth(below), relation(if on { "<" } else { ">=" }, index, &next)],
            ),
        }
    }
}

/// The term as a tree of tests, none of which is decided by those above it.
fn with_tests_outside(term: &Term, assumptions: &Assumptions) -> Term {
    let Some(choice) = term.subterms().find(|part| part.name() == "if" && !part.is_leaf()) else {
        return term.clone();
    };
    let [test, then, otherwise] = choice.arguments() else { return term.clone() };
    let taking =
        |branch, known: &Assumptions| with_tests_outside(&term.replace_all(choice, branch), known);
    match assumptions.decide(test) {
        Some(holds) => taking(if holds { then } else { otherwise }, assumptions),
        None => {
            let then = taking(then, &assumptions.with(test));
            let otherwise = taking(otherwise, &assumptions.with(&call("not", test)));
            match is_needless(test, &then, &otherwise, assumptions) {
                true => otherwise,
                false => Term::new("if", [test.clone(), then, otherwise]),
            }
        }
    }
}

/// Whether the second value is right too at the few first values for which a test holds.
fn is_needless(test: &Term, then: &Term, otherwise: &Term, assumptions: &Assumptions) -> bool {
    let ("<", [count, bound]) = test.parts() else { return then == otherwise };
    let is_count =
        count.is_name() && assumptions.is_integer(count) && assumptions.is_nonnegative(count);
    let agree_at = |value| {
        let gap = (then - otherwise).substitute_free(count, &Term::integer(value));
        domain(&gap).is_empty() && is_zero(&gap, assumptions)
    };
    let bound = whole_number(bound).filter(|bound| is_count && *bound <= MOST_TESTS as i64);
    then == otherwise || bound.is_some_and(|bound| (0..bound).all(agree_at))
}
