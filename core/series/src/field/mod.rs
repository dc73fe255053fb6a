//! A normal form for summands, in which it can be seen whether two are equal.
//!
//! A summand is a [`Combination`]: a sum of rational functions of the index, each times a
//! [`Monomial`]. That is a geometric factor and some [`Kernel`]s, such as `i!` or `fib(i)`. One
//! kernel stands for a whole family, so `(i + 1)!` is read as `(i + 1)·i!`.

mod combination;
mod families;
mod read;
mod write;

pub use combination::{Combination, Monomial};
pub use write::{cost, tidiest};

use crate::plan::offset;
use rippler_algebra::{Assumptions, Quotient};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// How a kernel changes when the index goes up by one.
#[derive(Clone, Debug)]
pub enum Kind {
    /// Factorials and binomials are multiplied by a rational function.
    Gamma,
    /// Fibonacci numbers, sines and cosines become combinations of two of their kind.
    Fibonacci,
    Circular,
    /// A rational function is added.
    Harmonic,
    /// The rest become other kernels.
    Logarithm,
    Root,
    /// A power whose exponent is not linear, with that exponent.
    Tower(Combination),
    /// Anything else, with its arguments.
    Other(Vec<Combination>),
}

#[derive(Debug)]
pub struct Kernel {
    pub term: Term,
    pub kind: Kind,
    /// Its arguments, if they are rational.
    pub arguments: Vec<Quotient>,
    /// Its square in lower terms, if there is such a law.
    square: OnceCell<Combination>,
    next: OnceCell<Option<Combination>>,
}

/// The kernels met so far, which give the combinations their meaning.
pub struct Field<'a> {
    /// The index.
    pub name: Term,
    pub assumptions: Assumptions,
    index: Quotient,
    /// Whether `sin(x + y)` is read by the addition law, and not left as it stands.
    expands_angles: bool,
    budget: &'a Budget<'a>,
    kernels: RefCell<Vec<Rc<Kernel>>>,
}

impl<'a> Field<'a> {
    pub fn new(name: &Term, assumptions: Assumptions, budget: &'a Budget<'a>) -> Field<'a> {
        let index = Quotient::read(name, &assumptions).unwrap_or(Quotient::ZERO);
        let (name, kernels) = (name.clone(), RefCell::default());
        Field { name, assumptions, index, expands_angles: true, budget, kernels }
    }

    pub fn index(&self) -> &Quotient {
        &self.index
    }

    /// `None` once the budget has run out.
    pub fn spend(&self, units: usize) -> Option<()> {
        self.budget.spend(units).ok()
    }

    pub fn kernel(&self, number: usize) -> Rc<Kernel> {
        self.kernels.borrow()[number].clone()
    }

    pub fn has_kind(&self, monomial: &Monomial, test: impl Fn(&Kind) -> bool) -> bool {
        monomial.kernels.iter().any(|&(number, _)| test(&self.kernel(number).kind))
    }

    fn add_kernel(&self, term: Term, kind: Kind, arguments: Vec<Quotient>) -> usize {
        let (square, next) = (OnceCell::new(), OnceCell::new());
        let mut kernels = self.kernels.borrow_mut();
        kernels.push(Rc::new(Kernel { term, kind, arguments, square, next }));
        kernels.len() - 1
    }

    fn find_kernel<T>(&self, test: impl Fn(usize, &Kernel) -> Option<T>) -> Option<T> {
        let kernels = self.kernels.borrow();
        self.budget.spend(10 * kernels.len()).ok()?;
        kernels.iter().enumerate().find_map(|(number, kernel)| test(number, kernel))
    }

    /// A rational function with the index moved on.
    pub fn moved(&self, value: &Quotient, steps: i64) -> Quotient {
        match steps != 0 && value.has(&self.name) {
            true => value.substitute(&self.name, &(&self.index + &steps.into())),
            false => value.clone(),
        }
    }

    /// A polynomial in the index as its leading coefficient, and the monic polynomial.
    pub fn monic(&self, polynomial: &Quotient) -> Option<(Quotient, Quotient)> {
        let leading = polynomial.coefficients(&self.name)?.pop()?;
        polynomial.over(&leading).map(|monic| (leading, monic))
    }

    /// The value at the next index.
    pub fn shift(&self, value: &Combination) -> Option<Combination> {
        value.0.iter().try_fold(Combination::ZERO, |total, (monomial, coefficient)| {
            let geometric = Monomial { ratio: monomial.ratio.clone(), kernels: Vec::new() };
            let start = Combination::term(geometric, &self.moved(coefficient, 1) * &monomial.ratio);
            let next = monomial.kernels.iter().try_fold(start, |product, &(number, times)| {
                let kernel = self.kernel(number);
                let read =
                    || self.read(&kernel.term.substitute_free(&self.name, &offset(&self.name, 1)));
                let next = kernel.next.get_or_init(read).as_ref()?;
                self.times(&product, &self.raised(next, times)?)
            })?;
            Some(total.plus(&next))
        })
    }

    /// The paper's Δ.
    pub fn upper_difference(&self, value: &Combination) -> Option<Combination> {
        Some(self.shift(value)?.minus(value))
    }
}
