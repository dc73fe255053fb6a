//! `+`, `-`, `*` and `/` on terms. They build the term, and calculate nothing.

use super::Term;
use std::ops::{Add, Div, Mul, Neg, Sub};

macro_rules! operator {
    ($operator:ident, $method:ident, $name:literal) => {
        operator!($operator, $method, $name, Term, Term);
        operator!($operator, $method, $name, Term, &Term);
        operator!($operator, $method, $name, &Term, Term);
        operator!($operator, $method, $name, &Term, &Term);
    };
    ($operator:ident, $method:ident, $name:literal, $left:ty, $right:ty) => {
        impl $operator<$right> for $left {
            type Output = Term;

            fn $method(self, other: $right) -> Term {
                Term::new($name, [self.clone(), other.clone()])
            }
        }
    };
}

operator!(Add, add, "+");
operator!(Sub, sub, "-");
operator!(Mul, mul, "*");
operator!(Div, div, "/");

impl Neg for Term {
    type Output = Term;

    fn neg(self) -> Term {
        Term::new("-", [self])
    }
}

impl Neg for &Term {
    type Output = Term;

    fn neg(self) -> Term {
        -self.clone()
    }
}
