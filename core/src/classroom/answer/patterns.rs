//! Common instances and generalizations, which are unique up to the names of their variables.

use super::mark::Mark;
use rippler_kernel::check::answer::{Fit, generalization, unification};
use rippler_kernel::derivation::prose;
use rippler_logic::term::Term;

pub fn common_instance(left: &Term, right: &Term, answer: &Term) -> Mark {
    let fit = unification::mark(left, right, answer);
    match *fit {
        Fit::Best => Mark::right(&fit, prose!["Right."]),
        Fit::Loose => {
            Mark::wrong(&fit, prose!["That is a common instance, but not the most general one."])
        }
        Fit::Fails => Mark::wrong(&fit, prose!["No one substitution makes both terms into this."]),
    }
}

pub fn no_unifier(left: &Term, right: &Term) -> Mark {
    let unify = unification::unify(left, right);
    if *unify {
        Mark::wrong(&unify, prose!["There is a solution."])
    } else {
        Mark::right(&unify, prose!["Right: no substitution makes them equal."])
    }
}

pub fn generalization(terms: &[Term], as_algebra: bool, answer: &Term) -> Mark {
    let fit = generalization::mark(terms, as_algebra, answer);
    match *fit {
        Fit::Best => Mark::right(&fit, prose!["Right."]),
        Fit::Loose => {
            Mark::wrong(&fit, prose!["That generalizes them all, but they have more in common."])
        }
        Fit::Fails => {
            Mark::wrong(&fit, prose!["Not every one of the terms is an instance of this."])
        }
    }
}
