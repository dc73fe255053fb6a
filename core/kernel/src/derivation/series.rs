//! Series, the inferences that sum them, and the certificates of their closed forms.

use rippler_algebra::{product_of, sum_of};
use rippler_logic::syntax::INFINITY;
use rippler_logic::term::{PRODUCT, Position, SUM, Substitution, Term};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    Sum,
    Product,
}

/// The parts of `sum(body, index, from, to)`, or of `product(…)`. What is said of sums and their
/// terms goes for products and their factors too, unless it names addition.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub operation: Operation,
    pub body: Term,
    pub index: Term,
    pub from: Term,
    pub to: Term,
}

impl Series {
    pub fn of(term: &Term) -> Option<Series> {
        term.bound_name()?;
        let operation = match term.name().as_str() {
            SUM => Operation::Sum,
            PRODUCT => Operation::Product,
            _ => return None,
        };
        let [body, index, from, to] = <&[Term; 4]>::try_from(term.arguments()).ok()?.clone();
        Some(Series { operation, body, index, from, to })
    }

    pub fn term(&self) -> Term {
        Term::new(self.noun(), [&self.body, &self.index, &self.from, &self.to].map(Term::clone))
    }

    pub fn is_product(&self) -> bool {
        self.operation == Operation::Product
    }

    pub fn is_infinite(&self) -> bool {
        self.to == Term::leaf(INFINITY)
    }

    /// "sum" or "product", which is its symbol too.
    pub fn noun(&self) -> &'static str {
        if self.is_product() { PRODUCT } else { SUM }
    }

    /// "term" or "factor".
    pub fn member(&self) -> &'static str {
        if self.is_product() { "factor" } else { "term" }
    }

    /// The terms added up, or multiplied together.
    pub fn joined(&self, terms: impl IntoIterator<Item = Term>) -> Term {
        if self.is_product() { product_of(terms) } else { sum_of(terms) }
    }

    /// The first `count` terms, joined.
    pub fn written_out(&self, count: i64) -> Term {
        self.joined((0..count).map(|step| self.at(&(&self.from + Term::integer(step)))))
    }

    /// The paper's u with this subscript.
    pub fn at(&self, subscript: &Term) -> Term {
        self.body.substitute_free(&self.index, subscript)
    }

    pub fn with_body(&self, body: Term) -> Series {
        Series { body, ..self.clone() }
    }

    pub fn between(&self, from: Term, to: Term) -> Series {
        Series { from, to, ..self.clone() }
    }

    /// The number of terms.
    pub fn length(&self) -> Term {
        &self.to - &self.from + Term::integer(1)
    }
}

/// Names, each with the term that it stands for.
pub type Abbreviations = Vec<(Term, Term)>;

#[derive(Clone, Debug)]
pub enum Inference {
    /// The term keeps its value, by algebra or by moving the bounds of a sum.
    Identity,
    /// The sum at the step's place is this instance of a standard form, and becomes its value.
    Fertilize { form: Term, substitution: Substitution },
    /// The sum of an upper difference becomes the difference of its two ends.
    Telescope,
    /// The sum at the step's place becomes the value that the one sub-derivation finds for it.
    Subproblem(Abbreviations),
    /// The sum is the root of the perturbation equations, which the sub-derivations set up and
    /// solve. These are their unknowns.
    Perturbate(Abbreviations),
    /// The term becomes the last of a chain of cases. A sub-derivation sums each of the others.
    Cases,
    /// The infinite sum at the step's place becomes another with the same terms, in which each has
    /// an index greater by this much.
    Reindex(Term),
    /// The infinite sum at the step's place starts elsewhere, and the terms between are written out.
    MoveStart,
    /// The infinite sum at the step's place becomes the limit of its partial sums.
    PartialSums,
    /// The limit at the step's place, which is of a closed form, becomes its value.
    Limit,
}

/// `term` with each name replaced by what it stands for.
pub fn spelled_out(term: &Term, abbreviations: &Abbreviations) -> Term {
    abbreviations.iter().fold(term.clone(), |term, (name, value)| term.substitute_free(name, value))
}

/// Why a sum has a closed form, in a way that can be checked without the derivation.
#[derive(Clone, Debug)]
pub enum Certificate {
    Recurrence(Recurrence),
    /// The summand is these added up.
    Parts(Vec<Part>),
    /// The sum that stands at this place in the summand, within no other, has this value.
    Inner(Position, Term),
    /// A product gains a few factors when this whole parameter goes up from this earlier value.
    LastFactors(Term, Term),
    /// The product of the factors before any index, in that index.
    PartialProducts(Term),
}

/// A constant `factor` times a `body`, whose own sum is `total`.
#[derive(Clone, Debug)]
pub struct Part {
    pub factor: Term,
    pub body: Term,
    pub total: Term,
}

/// Says that c₀·t₀(i) + c₁·t₁(i) + … = G(i + 1) − G(i), where t₀ is the summand, and each t is the
/// one before it with the counter stepped back. Summing that over i relates the sum to shorter ones.
///
/// With one coefficient it is telescoping. With 1 and −1, and G = 0, it is induction on a bound.
#[derive(Clone, Debug)]
pub struct Recurrence {
    /// A whole parameter, and its value one step back.
    pub counter: Option<(Term, Term)>,
    pub coefficients: Vec<Term>,
    /// G, in the index of the sum.
    pub antidifference: Term,
    /// The indices for which it is claimed. The few terms outside them are added one by one.
    pub from: Term,
    pub to: Term,
}
