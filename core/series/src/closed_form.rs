//! The *closed form* method, which ends every plan: simplify, and check the grammar.

use super::phasors;
use super::plan::{Plan, Series, identity, whole_number};
use super::planner::{Attempt, Planner};
use super::tidiest::{cost, tidiest};
use rippler_algebra::{Quotient, call, collected, form, power, relation, simplify, tidy};
use rippler_kernel::derivation::series::{Abbreviations, spelled_out};
use rippler_kernel::derivation::{Ending, prose};
use rippler_logic::term::{PRODUCT, SUM, Term};

/// The paper's Definition 1, and then its extension.
const GRAMMAR: [&str; 18] = [
    "s", "+", "-", "*", "/", "^", "ln", "log", "sin", "cos", "if", ">", "<", "=", ">=", "<=",
    "exp", "and",
];
const EXTENSION: [&str; 10] =
    ["tan", "cot", "!", "binom", "sqrt", "cbrt", "abs", "arctan", "fib", "harmonic"];
const OPERATORS: [&str; 7] = [SUM, PRODUCT, "delta", "diff", "integral", "Re", "Im"];

/// How far below zero a term such as n − 2 may start, and still be taken for large.
const MOST_EXCEPTIONS: i64 = 8;

/// A later harmonic number is not worked out, unless the whole sum is a number.
const LONGEST_HARMONIC: i64 = 24;

/// By how many symbols a form with its terms gathered may be the longer, and still be preferred. A
/// product of factors may be twice as long.
const ALLOWANCE: usize = 5;

/// The first part that is not in closed form. A function of the summand's own counts as known.
pub fn unclosed<'t>(term: &'t Term, summand: &Term) -> Option<&'t Term> {
    term.subterms().find(|part| {
        let name = part.name().as_str();
        let is_known = || {
            GRAMMAR.contains(&name)
                || EXTENSION.contains(&name)
                || summand.any(&|own| own.same_head(part))
        };
        !part.is_leaf() && (OPERATORS.contains(&name) || !is_known())
    })
}

impl Planner<'_> {
    pub(super) fn closed_form(&self, plan: &mut Plan, series: &Series) -> Attempt {
        let evaluated = self.without_operators(plan.last())?;
        let operator =
            plan.last().subterms().find(|part| OPERATORS.contains(&part.name().as_str()));
        if let Some(operator) = operator {
            plan.push(identity(
                match operator.name().as_str() {
                    "diff" => "differentiate",
                    "integral" => "integrate",
                    "Re" => "real part",
                    _ => "imaginary part",
                },
                evaluated,
            ));
        }
        let mut conditions = Vec::new();
        let (line, names) = self.with_letters_for_long_fractions(plan.last(), series);
        let usual = self.for_large_counts(&collected(&line, self.assumptions), &mut conditions);
        let result = spelled_out(&self.tidied(&usual, series), &names);
        if let Some(part) = unclosed(&result, &series.body) {
            return Err(prose![part, " is not in closed form."]);
        }
        if result != *plan.last() {
            plan.push(rippler_kernel::derivation::Step {
                conditions,
                ..identity("closed form", result)
            });
        }
        plan.derivation.ending = Ending::Plain;
        Ok(())
    }

    /// Beside H(n + 400), H(400) reads better than the fraction of 340 digits that it is.
    fn with_letters_for_long_fractions(
        &self,
        term: &Term,
        series: &Series,
    ) -> (Term, Abbreviations) {
        let (mut line, mut names) = (term.clone(), Abbreviations::new());
        for part in term.subterms().filter(|part| part.name() == "harmonic" && !part.is_leaf()) {
            let count = whole_number(&collected(&part.arguments()[0], self.assumptions));
            let Some(count) = count.filter(|count| *count > LONGEST_HARMONIC) else { continue };
            if self.count(series).is_none() {
                let name = Term::leaf(format!("z#{count}"));
                line = line.replace_all(part, &name);
                names.push((name, call("harmonic", &Term::integer(count))));
            }
        }
        (line, names)
    }

    fn without_operators(&self, term: &Term) -> Attempt<Term> {
        if !term.any(&|part| OPERATORS.contains(&part.name().as_str())) {
            return Ok(term.clone());
        }
        let arguments = term.arguments().iter().map(|part| self.without_operators(part));
        let term = term.with_arguments(arguments.collect::<Attempt<Vec<_>>>()?);
        let value = match term.parts() {
            ("diff", [inner, x]) => form::differentiate(inner, x).ok(),
            ("integral", [inner, x]) => self
                .antiderivative(&collected(inner, self.assumptions), x)
                .map(|rise| &rise - rise.substitute_free(x, &Term::integer(0))),
            ("Re" | "Im", [_]) => phasors::part(&term, self.assumptions),
            _ => return Ok(term),
        };
        value.ok_or_else(|| prose!["No closed form was found for ", &term, "."])
    }

    /// Of constant multiples of powers of linear terms, which is what binomial sums lead to.
    fn antiderivative(&self, term: &Term, x: &Term) -> Option<Term> {
        let of = |part| self.antiderivative(part, x);
        match term.parts() {
            _ if !term.contains(x) => Some(term * x),
            ("+" | "-", parts) => {
                Some(term.with_arguments(parts.iter().map(of).collect::<Option<Vec<_>>>()?))
            }
            ("*", [constant, part]) if !constant.contains(x) => Some(constant * of(part)?),
            ("*" | "/", [part, constant]) if !constant.contains(x) => {
                Some(term.with_arguments([of(part)?, constant.clone()]))
            }
            ("^", [base, times])
                if !times.contains(x) && self.assumptions.is_nonnegative(times) =>
            {
                let linear = Quotient::read(base, self.assumptions)?.coefficients(x)?;
                let [start, slope] = &linear[..] else { return None };
                let raised = times + Term::integer(1);
                (!start.has(x) && !slope.has(x))
                    .then(|| power(base, &raised) / (slope.to_term() * raised))
            }
            _ if term == x => of(&power(x, &Term::integer(1))),
            _ => None,
        }
    }

    /// `0^n` and `binom(n - 1, n)` are 0 for all but the first few n, which then get cases.
    fn for_large_counts(&self, term: &Term, conditions: &mut Vec<Term>) -> Term {
        let may_vanish = |part: &Term| {
            part.name() == "binom" || part.at(&[0]).is_some_and(|base| base.name() == "0")
        };
        if !term.any(&may_vanish) || term.name() == "if" {
            return term.clone();
        }
        let zero = Term::integer(0);
        let condition = match term.parts() {
            ("^", [base, times]) if *base == zero => Some((">", times)),
            ("binom", [above, below]) => {
                let gap = whole_number(&collected(&(below - above), self.assumptions));
                gap.is_some_and(|gap| gap > 0).then_some((">=", above))
            }
            _ => None,
        };
        let is_count = |count: &Term| {
            self.assumptions.is_integer(count)
                && self.assumptions.is_positive(&(count + Term::integer(MOST_EXCEPTIONS)))
        };
        match condition.filter(|(_, count)| is_count(count)) {
            Some((name, count)) => {
                conditions.push(simplify(&relation(name, count, &zero), self.assumptions));
                zero
            }
            None => term.map_arguments(|part| self.for_large_counts(part, conditions)),
        }
    }

    /// Gathers the terms by how they grow with the last index, and factorises each coefficient.
    pub(super) fn tidied(&self, term: &Term, series: &Series) -> Term {
        if let ("if", [test, then, otherwise]) = term.parts() {
            let [then, otherwise] = [then, otherwise].map(|branch| self.tidied(branch, series));
            return term.with_arguments([test.clone(), then, otherwise]);
        }
        let mut names = series.to.subterms().chain(series.from.subterms());
        let Some(variable) =
            names.find(|name| name.is_leaf() && !name.is_numeral() && term.contains(name))
        else {
            return tidy(term, self.assumptions);
        };
        let linear = phasors::linearized(term, None, self.assumptions);
        let regrouped = [Some(term), linear.as_ref()].into_iter().flatten();
        let regrouped =
            regrouped.filter_map(|term| tidiest(term, variable, self.assumptions, self.budget));
        let forms: Vec<(Term, bool)> = regrouped.collect();
        let plain = collected(term, self.assumptions);
        let priced = forms.into_iter().map(|(form, is_rational)| {
            let allowance = if is_rational { plain.size() + ALLOWANCE } else { ALLOWANCE };
            let (risks, length) = cost(&form, self.assumptions);
            ((risks, length.saturating_sub(allowance)), form)
        });
        match priced.min_by_key(|(price, _)| *price) {
            Some((price, form)) if form == plain || price <= cost(&plain, self.assumptions) => form,
            _ => plain,
        }
    }
}
