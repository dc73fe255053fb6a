//! The parameters of a sum, and the numbers that each stands for.

use rippler_algebra::NumberSet;
use rippler_logic::syntax::INFINITY;
use rippler_logic::term::{PRODUCT, SUM, Term};

/// The names in a sum that may take any value. `i` to `n` are natural; any other name that stands
/// where only a whole number can is an integer.
pub fn parameters(series: &Term) -> Vec<(Term, NumberSet)> {
    let counts: Vec<&Term> = series
        .subterms()
        .flat_map(|term| match term.parts() {
            (SUM | PRODUCT, [_, _, counts @ ..]) | ("binom", [_, counts @ ..]) => counts,
            ("!" | "fib" | "harmonic", counts) => counts,
            _ => &[],
        })
        .collect();
    let mut found: Vec<(Term, NumberSet)> = Vec::new();
    for leaf in series.subterms().filter(|term| term.is_leaf() && !term.is_numeral()) {
        let set = match leaf.name().as_str() {
            "pi" | "e" | "imaginary" | "true" | "false" | INFINITY => continue,
            _ if found.iter().any(|(known, _)| known == leaf) || !series.has_free(leaf) => continue,
            "i" | "j" | "k" | "l" | "m" | "n" => NumberSet::Naturals,
            _ if counts.iter().any(|count| count.contains(leaf)) => NumberSet::Integers,
            _ => NumberSet::Reals,
        };
        found.push((leaf.clone(), set));
    }
    found
}
