//! Terms for the tests of every layer. A feature to hide them would have each layer compiled twice.

use super::Term;
use fastrand::Rng;

impl From<&str> for Term {
    fn from(text: &str) -> Term {
        crate::syntax::term(text).unwrap_or_else(|mistake| panic!("{text}: {mistake:?}"))
    }
}

impl Term {
    /// A term at most `depth` deep over `symbols`, which are names with their arities.
    pub fn random(random: &mut Rng, symbols: &[(&str, usize)], depth: usize) -> Term {
        let allowed: Vec<_> =
            symbols.iter().filter(|(_, arity)| depth > 1 || *arity == 0).collect();
        let &(name, arity) = allowed[random.usize(..allowed.len())];
        Term::new(
            name,
            (0..arity).map(|_| Term::random(random, symbols, depth - 1)).collect::<Vec<_>>(),
        )
    }
}
