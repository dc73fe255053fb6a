//! The [`Quotient`]s extended by functions of an index, in a form in which the index can be shifted.
//!
//! A summand is a [`Combination`]: a sum of rational functions of the index, each times a
//! [`Monomial`]. That is a geometric factor and some [`Kernel`]s, such as `i!` or `fib(i)`. One
//! kernel stands for a whole family, so `(i + 1)!` is read as `(i + 1)·i!`.

mod combination;
mod families;
mod read;
mod write;

pub use combination::{Combination, Monomial};
pub use write::length;

use crate::NoForm::{self, DoesNotApply, GaveUp};
use crate::{Assumptions, Quotient};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;
use std::cell::{OnceCell, RefCell};
use std::rc::Rc;

/// `DoesNotApply` if it divides by zero, or a law was asked for that does not fit.
type Formed<T = Combination> = Result<T, NoForm>;

/// How a kernel changes when the index goes up by one.
#[derive(Clone, Debug)]
pub enum Family {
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
    pub family: Family,
    /// Its arguments, if they are rational.
    pub arguments: Vec<Quotient>,
    /// Its square in lower terms, if there is such a law.
    square: OnceCell<Combination>,
    next: OnceCell<Formed>,
}

impl Kernel {
    /// Whether it is the second of a pair, such as the sine beside a cosine, or a root.
    pub fn has_square_law(&self) -> bool {
        self.square.get().is_some()
    }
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

    /// The field that leaves `sin(x + y)` as it stands.
    pub fn keeping_angles(self) -> Field<'a> {
        Field { expands_angles: false, ..self }
    }

    pub fn index(&self) -> &Quotient {
        &self.index
    }

    pub fn spend(&self, units: usize) -> Formed<()> {
        self.budget.spend(units).map_err(|_| GaveUp)
    }

    pub fn kernels(&self) -> Vec<Rc<Kernel>> {
        self.kernels.borrow().clone()
    }

    pub fn kernel(&self, number: usize) -> Rc<Kernel> {
        self.kernels.borrow()[number].clone()
    }

    pub fn has_family(&self, monomial: &Monomial, test: impl Fn(&Family) -> bool) -> bool {
        monomial.kernels.iter().any(|&(number, _)| test(&self.kernel(number).family))
    }

    fn add_kernel(&self, term: Term, family: Family, arguments: Vec<Quotient>) -> usize {
        let (square, next) = (OnceCell::new(), OnceCell::new());
        let mut kernels = self.kernels.borrow_mut();
        kernels.push(Rc::new(Kernel { term, family, arguments, square, next }));
        kernels.len() - 1
    }

    fn find_kernel<T>(&self, test: impl Fn(usize, &Kernel) -> Option<T>) -> Formed<Option<T>> {
        let kernels = self.kernels.borrow();
        self.spend(10 * kernels.len())?;
        Ok(kernels.iter().enumerate().find_map(|(number, kernel)| test(number, kernel)))
    }

    /// A rational function with the index moved on.
    pub fn moved(&self, value: &Quotient, steps: i64) -> Quotient {
        match steps != 0 && value.has(&self.name) {
            true => value.substitute(&self.name, &(&self.index + &steps.into())),
            false => value.clone(),
        }
    }

    /// A polynomial in the index as its leading coefficient, and the monic polynomial.
    pub fn monic(&self, polynomial: &Quotient) -> Formed<(Quotient, Quotient)> {
        let leading = self.coefficients(polynomial)?.pop().ok_or(DoesNotApply)?;
        over(polynomial, &leading).map(|monic| (leading, monic))
    }

    /// Those of a polynomial in the index, from the lowest power.
    pub fn coefficients(&self, polynomial: &Quotient) -> Formed<Vec<Quotient>> {
        let coefficients = polynomial.coefficients(&self.name).ok_or(DoesNotApply)?;
        if coefficients.iter().any(Quotient::is_lost) { Err(GaveUp) } else { Ok(coefficients) }
    }

    /// The value at the next index.
    pub fn shift(&self, value: &Combination) -> Formed {
        value.0.iter().try_fold(Combination::ZERO, |total, (monomial, coefficient)| {
            let geometric = Monomial { ratio: monomial.ratio.clone(), kernels: Vec::new() };
            let start = Combination::term(geometric, &self.moved(coefficient, 1) * &monomial.ratio);
            let next = monomial.kernels.iter().try_fold(start, |product, &(number, times)| {
                let kernel = self.kernel(number);
                let after = &self.name + Term::integer(1);
                let read = || self.read(&kernel.term.substitute_free(&self.name, &after));
                let next = kernel.next.get_or_init(read).as_ref().map_err(|lack| *lack)?;
                self.times(&product, &self.raised(next, times)?)
            })?;
            Ok(total.plus(&next))
        })
    }

    /// The paper's Δ.
    pub fn upper_difference(&self, value: &Combination) -> Formed {
        Ok(self.shift(value)?.minus(value))
    }
}

/// The result of an operation on quotients, with its giving up told from its dividing by zero.
fn formed(value: Option<Quotient>) -> Formed<Quotient> {
    match value {
        Some(value) if value.is_lost() => Err(GaveUp),
        value => value.ok_or(DoesNotApply),
    }
}

pub fn over(above: &Quotient, below: &Quotient) -> Formed<Quotient> {
    formed(above.over(below))
}

/// The first, unless it does not apply.
fn or_else(first: Formed, second: impl FnOnce() -> Formed) -> Formed {
    if matches!(first, Err(DoesNotApply)) { second() } else { first }
}
