//! Relations, connectives and cases.

use super::context::Context;
use super::expression::Expression;
use super::signs::Signs;

impl Context<'_> {
    pub fn logical(self, name: &str, arguments: &[Expression]) -> Option<Expression> {
        match (name, arguments) {
            ("not", [formula]) => self.negation(formula),
            ("->", [premise, conclusion]) => {
                Some(self.apply("or", &[self.call("not", premise), conclusion.clone()]))
            }
            ("and" | "or", [left, right]) => {
                let decisive = name == "or";
                match (left.as_truth(), right.as_truth()) {
                    (Some(truth), _) => Some(if truth == decisive { left } else { right }.clone()),
                    (_, Some(truth)) => Some(if truth == decisive { right } else { left }.clone()),
                    _ => (left == right).then(|| left.clone()),
                }
            }
            ("if", [test, then, otherwise]) => match test.as_truth() {
                Some(holds) => Some(if holds { then } else { otherwise }.clone()),
                None => (then == otherwise).then(|| then.clone()),
            },
            _ => None,
        }
    }

    fn negation(self, formula: &Expression) -> Option<Expression> {
        if let Some(holds) = formula.as_truth() {
            return Some(Expression::truth(!holds));
        }
        match formula.as_call() {
            ("not", [inner]) => Some(inner.clone()),
            (connective @ ("and" | "or"), [left, right]) => {
                let dual = if connective == "and" { "or" } else { "and" };
                Some(self.apply(dual, &[self.call("not", left), self.call("not", right)]))
            }
            (name, sides @ [_, _]) => {
                Some(Expression::applied(Signs::of_relation(name)?.others().relation()?, sides))
            }
            _ => None,
        }
    }

    /// Whether a formula holds wherever it is defined, or fails there, if either can be shown.
    pub fn decide(self, formula: &Expression) -> Option<bool> {
        match formula.as_call() {
            (connective @ ("and" | "or"), [left, right]) => {
                let decisive = connective == "or";
                let first = self.decide(left);
                let second = match first {
                    Some(truth) if truth == decisive => return first,
                    Some(_) => self.decide(right),
                    None => self.supposing(left, !decisive, |inner| inner.decide(right)),
                };
                second.filter(|truth| *truth == decisive || first.is_some())
            }
            (name, [left, right]) => {
                self.closer_signs(&self.minus(left, right)).decide(Signs::of_relation(name)?)
            }
            _ => formula.as_truth(),
        }
    }

    /// A formula with what can be decided taken out, and its relations in their simplest form.
    pub fn simplified_formula(self, formula: &Expression) -> Option<Expression> {
        match formula.as_call() {
            (connective @ ("and" | "or"), [left, right]) => {
                let left = self.simplified(left);
                let right = self.supposing(&left, connective == "and", |c| c.simplified(right));
                Some(self.apply(connective, &[left, right]))
            }
            (name, [left, right]) => {
                let (wanted, gap) = (Signs::of_relation(name)?, self.minus(left, right));
                if let Some(holds) = self.closer_signs(&gap).decide(wanted) {
                    return Some(Expression::truth(holds));
                }
                let plain = Expression::applied(name, &[left, right].map(|s| self.simplified(s)));
                let reduced = self.reduced_relation(&gap, wanted);
                let size = |relation: &Expression| relation.to_term().size();
                Some(reduced.filter(|reduced| size(reduced) <= size(&plain)).unwrap_or(plain))
            }
            _ => None,
        }
    }

    /// "`gap` has one of these signs", without the factors whose own sign is known.
    fn reduced_relation(self, gap: &Expression, wanted: Signs) -> Option<Expression> {
        let (rest, mut wanted) = self.without_known_factors(&self.simplified(gap), wanted)?;
        let mut rest = self.simplified(&rest);
        if rest.is_sum() && rest.leads_with_minus() {
            (rest, wanted) = (rest.negated(), wanted.negated());
        }
        let (constant, varying) = rest.split_constant();
        let is_plain = |term: &Expression| term.size() == 1 || term.as_call().0 == "abs";
        let sides = match varying.terms() {
            [only] if only.coefficient().is_positive() => {
                [only.monomial(), (&-&constant / &only.coefficient()).into()]
            }
            [first, second]
                if constant.is_zero()
                    && [first, second].iter().all(|t| is_plain(&t.monomial())) =>
            {
                let first_leads = first.coefficient().is_positive();
                if first_leads {
                    [first.clone(), second.negated()]
                } else {
                    [second.clone(), first.negated()]
                }
            }
            _ => [rest, Expression::ZERO],
        };
        Some(Expression::applied(wanted.relation()?, &sides))
    }
}
