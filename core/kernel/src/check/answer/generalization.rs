//! A generalization is least just when each variable stands for terms with nothing in common at
//! the top, and no two variables stand for the same terms. So it is marked with no search.

use super::Fit;
use crate::{Assurance, Checked};
use rippler_logic::term::{Term, is_variable_name};

/// Read `as_algebra`, sums and products are flat, and a variable may stand for a function's name.
pub fn mark(terms: &[Term], as_algebra: bool, answer: &Term) -> Checked<Fit> {
    let read = |term: &Term| if as_algebra { flattened(term) } else { term.clone() };
    let mut walk = Walk { as_algebra, variables: Vec::new(), is_least: true };
    let fit = match walk.generalizes(&read(answer), terms.iter().map(read).collect()) {
        true if walk.is_least => Fit::Best,
        true => Fit::Loose,
        false => Fit::Fails,
    };
    Checked::new(fit, Assurance::Logic)
}

struct Walk {
    as_algebra: bool,
    /// Each variable, whether it is applied, and what it stands for in each of the terms.
    variables: Vec<(Term, bool, Vec<Term>)>,
    is_least: bool,
}

impl Walk {
    /// `row` holds what each of the terms has at the pattern's place.
    fn generalizes(&mut self, pattern: &Term, row: Vec<Term>) -> bool {
        let share_head = row.windows(2).all(|pair| pair[0].same_head(&pair[1]));
        let are_calls =
            |arity| row.iter().all(|term| is_call(term) && term.arguments().len() == arity);
        if pattern.is_variable() {
            let arity = row.first().map_or(0, |first| first.arguments().len());
            // A variable that all the terms hold may be renamed like any other.
            let is_needed = !(share_head || (self.as_algebra && are_calls(arity)));
            self.is_least &= is_needed || (share_head && row.iter().all(Term::is_variable));
            return self.binds(pattern.clone(), false, row);
        }
        let arity = pattern.arguments().len();
        let fits = if self.as_algebra && is_variable_name(pattern.name()) {
            let names: Vec<Term> = row.iter().map(|term| Term::leaf(term.name().clone())).collect();
            self.is_least &= !share_head || names.iter().all(Term::is_variable);
            are_calls(arity) && self.binds(Term::leaf(pattern.name().clone()), true, names)
        } else {
            row.iter().all(|term| term.same_head(pattern))
        };
        let column =
            |place: usize| row.iter().map(|term| term.arguments()[place].clone()).collect();
        fits && (0..arity).all(|place| self.generalizes(&pattern.arguments()[place], column(place)))
    }

    fn binds(&mut self, variable: Term, is_applied: bool, values: Vec<Term>) -> bool {
        if let Some((_, _, known)) = self.variables.iter().find(|(name, ..)| *name == variable) {
            return *known == values;
        }
        self.is_least &= !self
            .variables
            .iter()
            .any(|(_, applied, known)| (*applied, known) == (is_applied, &values));
        self.variables.push((variable, is_applied, values));
        true
    }
}

/// Whether it applies a function, as opposed to a fixed operator of the language.
fn is_call(term: &Term) -> bool {
    !term.is_leaf()
        && term.name().starts_with(|first: char| first.is_alphabetic() || "?_".contains(first))
        && !matches!(term.name().as_str(), "and" | "or" | "not" | "if" | "cons" | "sum")
}

/// `a - b + c*(d*e)` as `+(a, -b, *(c, d, e))`.
fn flattened(term: &Term) -> Term {
    let term = term.map_arguments(flattened);
    let operands = |part: &Term, operator: &str| match part.parts() {
        (name, inner @ [_, _, ..]) if name == operator => inner.to_vec(),
        _ => vec![part.clone()],
    };
    match term.parts() {
        (operator @ ("+" | "*"), [left, right]) => {
            term.with_arguments([operands(left, operator), operands(right, operator)].concat())
        }
        ("-", [left, right]) => Term::new("+", [operands(left, "+"), vec![-right]].concat()),
        _ => term,
    }
}
