//! Derivatives, integrals and limits, found as Basin and Walsh find sums: difference match against
//! a standard result, ripple the differences out, and put the result in.
//!
//! The mathematics is all in the theory `calculus`. This crate only chooses what to match.

mod search;
#[cfg(test)]
mod tests;

pub use search::Stuck;

use rippler_algebra::{Assumptions, simplify};
use rippler_kernel::Checked;
use rippler_kernel::check::{Flaw, calculus as check};
use rippler_kernel::derivation::calculus::Calculation;
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::Term;

const MOST_PROVISOS_COMPARED: usize = 12;

/// Why there is no value. None of these says that the term has none.
#[derive(Debug)]
pub enum Unfinished {
    Stuck(Box<Stuck>),
    OutOfBudget,
    /// Every operator was removed, but this cannot hold, which the result needs.
    Undefined(Term),
    Rejected(Flaw),
}

/// The value of `term`, with no derivative, integral or limit left in it.
pub fn calculate(
    theory: &Theory,
    term: &Term,
    budget: &Budget,
) -> Result<Checked<Calculation>, Unfinished> {
    let mut known = Assumptions::new(&theory.assumptions);
    let derivation = search::derive(theory, &known, term, budget)?;
    let mut provisos = Vec::new();
    let needs = check::needs(&derivation);
    for need in needs.iter().cloned() {
        match check::decide(&need, &known) {
            Some(true) => {}
            Some(false) => return Err(Unfinished::Undefined(need)),
            None => {
                let proviso = plainest(need, &known);
                known.assume(&proviso);
                provisos.push(proviso);
            }
        }
    }
    drop_implied(&mut provisos, &needs, &theory.assumptions);
    let last = derivation.last().clone();
    let checked = |value| {
        check::calculation(
            theory,
            term,
            Calculation { derivation: derivation.clone(), value, provisos: provisos.clone() },
        )
    };
    checked(simplify(&last, &known)).or_else(|_| checked(last)).map_err(Unfinished::Rejected)
}

/// Removes each proviso without which the `needs` still follow.
fn drop_implied(provisos: &mut Vec<Term>, needs: &[Term], assumptions: &[Term]) {
    if provisos.len() > MOST_PROVISOS_COMPARED {
        return;
    }
    for proviso in provisos.clone() {
        let others: Vec<Term> = provisos.iter().filter(|it| **it != proviso).cloned().collect();
        let known = Assumptions::new(&[assumptions, &others].concat());
        let mut all = std::iter::once(&proviso).chain(needs);
        if all.all(|need| check::decide(need, &known) == Some(true)) {
            *provisos = others;
        }
    }
}

/// `need` simplified, if the algebra can see that this still says as much.
fn plainest(need: Term, known: &Assumptions) -> Term {
    let plain = simplify(&need, known);
    if check::decide(&need, &known.with(&plain)) == Some(true) { plain } else { need }
}
