//! Series, the inferences that sum them, and the certificates of their closed forms.

use rippler_logic::term::{Position, SUM, Substitution, Term};

/// The parts of `sum(body, index, from, to)`.
#[derive(Clone, Debug, PartialEq)]
pub struct Series {
    pub body: Term,
    pub index: Term,
    pub from: Term,
    pub to: Term,
}

impl Series {
    pub fn of(term: &Term) -> Option<Series> {
        term.index()?;
        let [body, index, from, to] = <&[Term; 4]>::try_from(term.arguments()).ok()?.clone();
        Some(Series { body, index, from, to })
    }

    pub fn term(&self) -> Term {
        Term::new(SUM, [&self.body, &self.index, &self.from, &self.to].map(Term::clone))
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
