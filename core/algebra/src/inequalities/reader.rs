//! Reads a formula as signs of polynomials. What is no polynomial becomes an unknown, of which
//! something may be known.

use super::Inequalities;
use super::facts::{Fact, Sign, is_nonnegative, is_whole};
use super::sparse::Sum;
use crate::NumberSet;
use num_integer::Integer;
use num_traits::ToPrimitive;
use rippler_logic::term::Term;

const DEEPEST: usize = 400;
const LARGEST_SHIFT: i128 = 12;
const PRIMES: [i128; 6] = [2, 3, 5, 7, 11, 13];

pub enum Formula {
    Fact(Fact),
    /// The numbered unknown is true, or false.
    Proposition(usize, bool),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

pub struct Unknown {
    /// What tells it from the others.
    key: Key,
    pub is_whole: bool,
    pub is_nonnegative: bool,
}

/// A term, or the name of a function with its arguments.
type Key = (Term, Vec<Ratio>);

#[derive(Clone, PartialEq)]
struct Ratio {
    above: Sum,
    below: Sum,
}

pub struct Reader<'a> {
    inequalities: Inequalities<'a>,
    pub unknowns: Vec<Unknown>,
    /// What holds of the unknowns, whatever their arguments are.
    pub known: Vec<Formula>,
}

impl From<Sum> for Ratio {
    fn from(above: Sum) -> Ratio {
        Ratio { above, below: Sum::constant(1) }
    }
}

impl Ratio {
    fn new(above: Sum, below: Sum) -> Option<Ratio> {
        let content = above.content().gcd(&below.content()) * below.terms().last()?.1.signum();
        Some(Ratio { above: above.divided(content), below: below.divided(content) })
    }

    fn plus(&self, times: i128, other: &Ratio) -> Option<Ratio> {
        if self.below == other.below {
            return Ratio::new(self.above.plus(times, &other.above)?, self.below.clone());
        }
        let above =
            self.above.times(&other.below)?.plus(times, &other.above.times(&self.below)?)?;
        Ratio::new(above, self.below.times(&other.below)?)
    }

    fn times(&self, other: &Ratio) -> Option<Ratio> {
        Ratio::new(self.above.times(&other.above)?, self.below.times(&other.below)?)
    }

    fn power(&self, times: i128) -> Option<Ratio> {
        let [above, below] = [&self.above, &self.below].map(|side| side.power(times.abs()));
        if times < 0 { Ratio::new(below?, above?) } else { Ratio::new(above?, below?) }
    }

    fn polynomial(&self) -> Option<&Sum> {
        (self.below.as_constant() == Some(1)).then_some(&self.above)
    }
}

fn fact(sum: Sum, sign: Sign) -> Formula {
    Formula::Fact(Fact { sum, sign })
}

fn joined(is_conjunction: bool, parts: Vec<Formula>) -> Formula {
    if is_conjunction { Formula::All(parts) } else { Formula::Any(parts) }
}

impl<'a> Reader<'a> {
    pub fn new(inequalities: Inequalities<'a>) -> Reader<'a> {
        Reader { inequalities, unknowns: Vec::new(), known: Vec::new() }
    }

    /// That `term` is true, if it `holds`, or else that it is false.
    pub fn formula(&mut self, term: &Term, holds: bool) -> Option<Formula> {
        self.inequalities.budget.spend(4).ok().filter(|()| term.depth() <= DEEPEST)?;
        Some(match term.parts() {
            (value @ ("true" | "false"), []) => joined((value == "true") == holds, Vec::new()),
            ("not", [denied]) => self.formula(denied, !holds)?,
            (connective @ ("and" | "or" | "->"), [first, second]) => {
                let first = self.formula(first, holds != (connective == "->"))?;
                let second = self.formula(second, holds)?;
                // The conclusion of an implication is the first to be split.
                joined((connective == "and") == holds, vec![second, first])
            }
            ("if", [test, then, otherwise]) => {
                let branches = [self.formula(then, holds)?, self.formula(otherwise, holds)?];
                self.choice(test, branches)?
            }
            (relation @ ("=" | "!=" | "<" | "<=" | ">" | ">="), [left, right]) => {
                let gap = self.number(left)?.plus(-1, &self.number(right)?)?;
                self.relation(relation, &gap, holds)?
            }
            _ => {
                let key = self.key(term)?;
                Formula::Proposition(self.unknown(key, NumberSet::Reals).0, holds)
            }
        })
    }

    fn choice(&mut self, test: &Term, [then, otherwise]: [Formula; 2]) -> Option<Formula> {
        let yes = Formula::All(vec![self.formula(test, true)?, then]);
        Some(Formula::Any(vec![yes, Formula::All(vec![self.formula(test, false)?, otherwise])]))
    }

    /// That `gap` stands in the relation to zero, or does not.
    fn relation(&self, relation: &str, gap: &Ratio, holds: bool) -> Option<Formula> {
        let is_order = !matches!(relation, "=" | "!=");
        let sum = match is_order && !is_nonnegative(&gap.below, &self.unknowns) {
            true => gap.above.times(&gap.below)?,
            false => gap.above.clone(),
        };
        Some(match (relation, holds) {
            ("=", true) | ("!=", false) => fact(sum, Sign::Zero),
            (">", true) | ("<=", false) => fact(sum, Sign::Positive),
            (">=", true) | ("<", false) => fact(sum, Sign::Nonnegative),
            ("<", true) | (">=", false) => fact(sum.negated(), Sign::Positive),
            ("<=", true) | (">", false) => fact(sum.negated(), Sign::Nonnegative),
            _ => Formula::Any(vec![fact(sum.negated(), Sign::Positive), fact(sum, Sign::Positive)]),
        })
    }

    pub fn polynomial(&mut self, term: &Term) -> Option<Sum> {
        (term.depth() <= DEEPEST).then_some(())?;
        self.number(term)?.polynomial().cloned()
    }

    fn number(&mut self, term: &Term) -> Option<Ratio> {
        let value = match term.parts() {
            _ if term.is_numeral() => {
                let value = term.as_rational()?;
                let [above, below] = [value.numer(), value.denom()]
                    .map(|part| part.to_i64().map(|part| Sum::constant(part.into())));
                Ratio::new(above?, below?)?
            }
            ("+", [a, b]) => self.number(a)?.plus(1, &self.number(b)?)?,
            ("-", [a, b]) => self.number(a)?.plus(-1, &self.number(b)?)?,
            ("-", [a]) => Ratio::from(Sum::default()).plus(-1, &self.number(a)?)?,
            ("*", [a, b]) => self.number(a)?.times(&self.number(b)?)?,
            ("/", [a, b]) => self.number(a)?.times(&self.number(b)?.power(-1)?)?,
            ("^", [base, exponent]) => {
                let (base, exponent) = (self.number(base)?, self.number(exponent)?);
                self.power(base, exponent)?
            }
            ("!", [count]) => self.factorial(count)?.into(),
            ("if", [test, then, otherwise]) => self.conditional(term, test, [then, otherwise])?,
            ("abs", [inner]) => {
                let test = Term::new("<", [inner.clone(), Term::integer(0)]);
                self.conditional(term, &test, [&-inner, inner])?
            }
            ("sqrt", [inner]) => self.root(inner)?.into(),
            (name @ ("quotient" | "remainder"), [a, b]) => match self.division(a, b) {
                Some(both) => both[usize::from(name == "remainder")].clone().into(),
                None => self.opaque(term)?.into(),
            },
            _ => self.opaque(term)?.into(),
        };
        self.inequalities.budget.spend(8 * (value.above.size() + value.below.size())).ok()?;
        Some(value)
    }

    fn opaque(&mut self, term: &Term) -> Option<Sum> {
        let key = self.key(term)?;
        Some(Sum::term(vec![self.unknown(key, (self.inequalities.set_of)(term)).0], 1))
    }

    fn key(&mut self, term: &Term) -> Option<Key> {
        if term.binding().is_some() {
            return Some((term.clone(), Vec::new()));
        }
        let arguments = term.arguments().iter().map(|argument| self.number(argument));
        Some((Term::leaf(term.name().clone()), arguments.collect::<Option<_>>()?))
    }

    /// Its number, and whether it is new.
    fn unknown(&mut self, key: Key, set: NumberSet) -> (usize, bool) {
        if let Some(number) = self.unknowns.iter().position(|known| known.key == key) {
            return (number, false);
        }
        let (is_whole, is_nonnegative) = (set != NumberSet::Reals, set == NumberSet::Naturals);
        self.unknowns.push(Unknown { key, is_whole, is_nonnegative });
        (self.unknowns.len() - 1, true)
    }

    fn call(&mut self, name: &str, arguments: Vec<Ratio>, set: NumberSet) -> (Sum, bool) {
        let (number, is_new) = self.unknown((Term::leaf(name), arguments), set);
        (Sum::term(vec![number], 1), is_new)
    }

    fn set(&self, value: &Ratio) -> NumberSet {
        match value.polynomial().filter(|sum| is_whole(sum, &self.unknowns)) {
            Some(sum) if is_nonnegative(sum, &self.unknowns) => NumberSet::Naturals,
            Some(_) => NumberSet::Integers,
            None => NumberSet::Reals,
        }
    }

    fn conditional(&mut self, whole: &Term, test: &Term, branches: [&Term; 2]) -> Option<Ratio> {
        let branches = [self.number(branches[0])?, self.number(branches[1])?];
        let is_real = branches.iter().any(|branch| self.set(branch) == NumberSet::Reals);
        let set = if is_real { NumberSet::Reals } else { NumberSet::Integers };
        let (number, is_new) = self.unknown((whole.clone(), Vec::new()), set);
        let value = Ratio::from(Sum::term(vec![number], 1));
        if is_new {
            let [then, otherwise] =
                branches.map(|it| Some(fact(value.plus(-1, &it)?.above, Sign::Zero)));
            let choice = self.choice(test, [then?, otherwise?])?;
            self.known.push(choice);
        }
        Some(value)
    }

    /// The quotient and remainder of a whole number by a numeral. The remainder is not negative.
    fn division(&mut self, dividend: &Term, divisor: &Term) -> Option<[Sum; 2]> {
        let dividend = self.polynomial(dividend).filter(|sum| is_whole(sum, &self.unknowns))?;
        let divisor = self.polynomial(divisor)?.as_constant().filter(|divisor| *divisor != 0)?;
        let arguments = vec![dividend.clone().into(), Sum::constant(divisor).into()];
        let (quotient, is_new) = self.call("quotient", arguments, NumberSet::Integers);
        let remainder = dividend.plus(-divisor, &quotient)?;
        if is_new {
            let spare = Sum::constant(divisor.abs()).plus(-1, &remainder)?;
            self.known
                .extend([fact(remainder.clone(), Sign::Nonnegative), fact(spare, Sign::Positive)]);
        }
        Some([quotient, remainder])
    }

    fn root(&mut self, inner: &Term) -> Option<Sum> {
        let inner = self.number(inner)?;
        let (root, is_new) = self.call("sqrt", vec![inner.clone()], NumberSet::Reals);
        if is_new {
            self.unknowns.last_mut()?.is_nonnegative = true;
            let squares = fact(Ratio::from(root.power(2)?).plus(-1, &inner)?.above, Sign::Zero);
            self.known.push(Formula::Any(vec![self.relation("<", &inner, true)?, squares]));
        }
        Some(root)
    }

    /// `(n + 2)!` is `(n + 2)*(n + 1)*n!`.
    fn factorial(&mut self, count: &Term) -> Option<Sum> {
        let count = self.polynomial(count)?;
        let shift = count.coefficient(&[]);
        let is_natural = self.set(&count.clone().into()) == NumberSet::Naturals;
        let shift = if is_natural && shift <= LARGEST_SHIFT { shift } else { 0 };
        let least = count.plus(-shift, &Sum::constant(1))?;
        let mut product = Sum::constant(1);
        if least.size() > 0 {
            let (unknown, is_new) = self.call("!", vec![least.clone().into()], NumberSet::Naturals);
            self.known.extend(is_new.then(|| fact(unknown.clone(), Sign::Positive)));
            product = unknown;
        }
        (1..=shift).try_fold(product, |it, step| it.times(&least.plus(step, &Sum::constant(1))?))
    }

    /// `4^(2*n + 1)` is `4*(2^n)^4`.
    fn power(&mut self, base: Ratio, exponent: Ratio) -> Option<Ratio> {
        let is_nonzero = base.above.as_constant().is_some_and(|value| value != 0);
        let splits = match self.set(&exponent) {
            NumberSet::Naturals => true,
            NumberSet::Integers => is_nonzero || exponent.above.as_constant().is_some(),
            NumberSet::Reals => false,
        };
        if !splits {
            return self.plain_power(base, exponent).map(Ratio::from);
        }
        let mut product = base.power(exponent.above.coefficient(&[]))?;
        for (monomial, times) in exponent.above.varying().terms() {
            let exponent = Ratio::from(Sum::term(monomial.clone(), 1));
            for (side, times) in [(&base.above, times), (&base.below, -times)] {
                for factor in factors(side) {
                    let power = self.plain_power(factor.into(), exponent.clone())?;
                    product = product.times(&Ratio::from(power).power(times)?)?;
                }
            }
        }
        Some(product)
    }

    fn plain_power(&mut self, base: Ratio, exponent: Ratio) -> Option<Sum> {
        let is_counted = self.set(&exponent) == NumberSet::Naturals;
        let set = if is_counted { self.set(&base) } else { NumberSet::Reals };
        let (power, is_new) = self.call("^", vec![base.clone(), exponent], set);
        if is_new {
            let positive = fact(power.clone(), Sign::Positive);
            self.known.push(Formula::Any(vec![self.relation("<=", &base, true)?, positive]));
            if set != NumberSet::Naturals {
                let signed = fact(power.clone(), Sign::Nonnegative);
                self.known.push(Formula::Any(vec![self.relation("<", &base, true)?, signed]));
            }
        }
        Some(power)
    }
}

/// The small primes and unknowns of a single term. A longer sum is left whole.
fn factors(sum: &Sum) -> Vec<Sum> {
    let Some((monomial, mut rest)) = sum.terms().next().filter(|_| sum.size() == 1) else {
        return vec![sum.clone()];
    };
    let mut factors: Vec<Sum> = monomial.iter().map(|&number| Sum::term(vec![number], 1)).collect();
    for prime in PRIMES {
        while rest % prime == 0 {
            factors.push(Sum::constant(prime));
            rest /= prime;
        }
    }
    factors.extend((rest != 1).then(|| Sum::constant(rest)));
    factors
}
