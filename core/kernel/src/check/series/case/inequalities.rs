//! Linear inequalities between whole numbers, refuted by Fourier–Motzkin elimination.

use rippler_logic::term::Term;

/// Further consequences are dropped, which can only lose a refutation.
const MOST_INEQUALITIES: usize = 100;

/// A constant, and then the coefficient of each whole name. Those left out are 0.
#[derive(Clone, Debug, PartialEq)]
pub struct Linear(Vec<i128>);

impl Linear {
    /// The term as a linear form over a positive denominator.
    pub fn read(term: &Term, names: &[Term]) -> Option<(Linear, i128)> {
        let read = |part| Linear::read(part, names);
        let add = |(left, below): (Linear, i128), sign, (right, under): (Linear, i128)| {
            Some((left.combined(under, &right, sign * below)?, below.checked_mul(under)?))
        };
        let scale = |(form, below): (Linear, i128), above: i128, under: i128| {
            let form = form.combined(above * under.signum(), &Linear(Vec::new()), 0)?;
            Some((form, below.checked_mul(under.abs()).filter(|product| *product > 0)?))
        };
        match term.parts() {
            (digits, []) if term.is_numeral() => Some((Linear(vec![digits.parse().ok()?]), 1)),
            (_, []) => {
                let place = 1 + names.iter().position(|name| name == term)?;
                Some((Linear((0..=place).map(|column| (column == place).into()).collect()), 1))
            }
            ("+", [left, right]) => add(read(left)?, 1, read(right)?),
            ("-", [left, right]) => add(read(left)?, -1, read(right)?),
            ("-", [inner]) => scale(read(inner)?, -1, 1),
            ("s", [inner]) => add(read(inner)?, 1, (Linear(vec![1]), 1)),
            ("*", [left, right]) => {
                let (left, right) = (read(left)?, read(right)?);
                let (number, form) =
                    if left.0.is_constant() { (left, right) } else { (right, left) };
                scale(form, number.0.constant()?, number.1)
            }
            ("/", [left, right]) => {
                let (divisor, below) = read(right)?;
                scale(read(left)?, below, divisor.constant()?)
            }
            _ => None,
        }
    }

    fn at(&self, column: usize) -> i128 {
        self.0.get(column).copied().unwrap_or(0)
    }

    fn is_constant(&self) -> bool {
        self.0.iter().skip(1).all(|coefficient| *coefficient == 0)
    }

    pub fn constant(&self) -> Option<i128> {
        self.is_constant().then(|| self.at(0))
    }

    /// `None` if an entry grows so large that the next operation might overflow.
    fn combined(&self, times: i128, other: &Linear, other_times: i128) -> Option<Linear> {
        let entry = |column| {
            let theirs = other.at(column).checked_mul(other_times)?;
            let total = self.at(column).checked_mul(times)?.checked_add(theirs)?;
            (total.unsigned_abs() < 1 << 120).then_some(total)
        };
        (0..self.0.len().max(other.0.len())).map(entry).collect::<Option<_>>().map(Linear)
    }

    /// `sign`·self − `least`, which is not negative where `sign`·self is at least `least`.
    pub fn beyond(&self, sign: i128, least: i128) -> Linear {
        let entry = |column| sign * self.at(column) - if column == 0 { least } else { 0 };
        Linear((0..self.0.len().max(1)).map(entry).collect())
    }

    /// The same inequality between whole numbers, with coefficients that have no common factor.
    fn tightened(self) -> Linear {
        fn gcd(a: i128, b: &i128) -> i128 {
            if *b == 0 { a.abs() } else { gcd(*b, &(a % b)) }
        }
        let common = self.0.iter().skip(1).fold(0, gcd).max(1);
        Linear(self.0.iter().map(|entry| entry.div_euclid(common)).collect())
    }

    fn to_term(&self, names: &[Term]) -> Term {
        let multiples = self.0.iter().skip(1).zip(names).filter(|(times, _)| **times != 0);
        multiples.fold(Term::integer(self.at(0)), |sum, (times, name)| {
            sum + Term::integer(*times) * name
        })
    }
}

/// Forms that are not negative.
#[derive(Clone, Debug, Default)]
pub struct Inequalities(Vec<Linear>);

impl Inequalities {
    pub fn push(&mut self, form: Linear) {
        let form = form.tightened();
        if !self.0.contains(&form) {
            self.0.push(form);
        }
    }

    /// False only if no whole numbers meet these inequalities and the `others`.
    pub fn may_allow(&self, others: impl IntoIterator<Item = Linear>) -> bool {
        let mut all = self.clone();
        others.into_iter().for_each(|form| all.push(form));
        let columns = all.0.iter().map(|form| form.0.len()).max().unwrap_or(0);
        let constants = (1..columns).rev().fold(all, Inequalities::without);
        constants.0.iter().all(|form| form.at(0) >= 0)
    }

    /// Consequences in which the name of this column does not occur.
    fn without(self, column: usize) -> Inequalities {
        let (bounds, rest): (Vec<_>, _) = self.0.into_iter().partition(|form| form.at(column) != 0);
        let mut consequences = Inequalities(rest);
        for lower in bounds.iter().filter(|form| form.at(column) > 0) {
            for upper in bounds.iter().filter(|form| form.at(column) < 0) {
                let sum = lower.combined(-upper.at(column), upper, lower.at(column));
                if let Some(sum) = sum.filter(|_| consequences.0.len() < MOST_INEQUALITIES) {
                    consequences.push(sum);
                }
            }
        }
        consequences
    }

    /// The form that takes the fewest values from 0 up, and their number, if that is at most `most`.
    /// It has a coefficient ±1, so that giving it a value removes a name.
    pub fn narrowest(&self, names: &[Term], most: i128) -> Option<(Term, i128)> {
        let count = |form: &Linear| {
            let stays_below = |count: &i128| !self.may_allow([form.beyond(1, *count)]);
            let has_unit = form.0.iter().skip(1).any(|coefficient| coefficient.abs() == 1);
            (has_unit && stays_below(&most)).then(|| (0..=most).find(stays_below))?
        };
        let counted = self.0.iter().filter_map(|form| Some((form, count(form)?)));
        counted.min_by_key(|(_, count)| *count).map(|(form, count)| (form.to_term(names), count))
    }
}
