//! The values of one parameter at which a formula may change its truth, or a term its behaviour.
//! They are only suggestions: the sampler tests every value that it takes.

use crate::number::Number;
use crate::{Assumptions, Point, Rational, call, domain, form, simplify};
use indexmap::{IndexMap, IndexSet};
use rippler_logic::budget::Budget;
use rippler_logic::term::{PRODUCT, SUM, Term};

const MOST_GAPS: usize = 48;
const WORK_PER_GAP: u64 = 500_000;
/// The zeros of gaps larger than this share an allowance, so that they do not crowd out the test.
const SMALL_GAP: usize = 20;
const WORK_PER_POINT: u64 = 40_000;
/// A change of sign is sought between ±2⁻ⁿ and ±2ⁿ, for n up to this.
const OCTAVES: i32 = 44;
const MOST_CHANGES: usize = 4;

pub struct Edges<'a> {
    /// Terms at whose zeros something changes.
    gaps: Vec<Term>,
    zeros: IndexMap<(Term, Term), Vec<Term>>,
    algebra: &'a Assumptions,
    /// The work that may still go to the zeros of large gaps.
    allowance: u64,
}

impl<'a> Edges<'a> {
    pub fn new(
        terms: impl Iterator<Item = Term>,
        points: usize,
        algebra: &'a Assumptions,
    ) -> Edges<'a> {
        let mut gaps = IndexSet::new();
        for term in terms {
            let conditions = domain(&term);
            for part in [&term].into_iter().chain(&conditions).flat_map(Term::subterms) {
                match part.parts() {
                    // That is how `domain` says that something is whole.
                    ("=", [left, _]) if left.name() == "sin" && !term.contains(part) => {}
                    ("=" | "!=" | "<" | "<=" | ">" | ">=" | "binom", [left, right])
                    | (SUM | PRODUCT, [_, _, left, right]) => gaps.extend([left - right]),
                    ("abs", [inner]) => gaps.extend([inner.clone()]),
                    _ => {}
                }
            }
        }
        let mut gaps: Vec<Term> = gaps.into_iter().take(MOST_GAPS).collect();
        gaps.sort_by_key(Term::size);
        Edges {
            gaps,
            zeros: IndexMap::new(),
            algebra,
            allowance: WORK_PER_POINT * (points as u64 + 3),
        }
    }

    /// In increasing order, each with its rough size. `later` have no values yet.
    pub fn of(&mut self, name: &Term, point: &Point, later: &[&Term]) -> Vec<(f64, Term)> {
        let mut edges = Vec::new();
        for gap in self.gaps.iter().filter(|gap| gap.has_free(name)) {
            let is_large = gap.size() > SMALL_GAP;
            if is_large && self.allowance == 0 {
                break;
            }
            let put_one = |gap: Term, other: &&Term| gap.substitute_free(other, &Term::leaf("1"));
            let gap = later.iter().fold(point.put(gap), put_one);
            let known = self.zeros.entry((gap.clone(), name.clone()));
            let find = |budget: &Budget| {
                let lent = budget.remaining();
                let found = zeros(&gap, name, &self.algebra.spending(budget));
                if is_large {
                    self.allowance = self.allowance.saturating_sub(lent - budget.remaining());
                }
                found
            };
            for zero in known.or_insert_with(|| self.algebra.account().lend(WORK_PER_GAP, find)) {
                if let Ok(size) = point.float(zero)
                    && edges.iter().all(|(_, known)| known != zero)
                {
                    edges.push((size, zero.clone()));
                }
            }
        }
        edges.sort_by(|left, right| {
            let exactly = || point.compare(&left.1, &right.1).unwrap_or(std::cmp::Ordering::Equal);
            left.0.total_cmp(&right.0).then_with(exactly)
        });
        edges
    }
}

/// Exact for linear and quadratic factors above and below the line, and rough for the rest.
fn zeros(gap: &Term, name: &Term, algebra: &Assumptions) -> Vec<Term> {
    let factors = form::factors(gap, algebra).unwrap_or_else(|_| vec![(gap.clone(), 1)]);
    let of_factor = |(factor, _): &(Term, i32)| {
        let exact = match form::coefficients(factor, name, algebra).as_deref() {
            Ok([constant, slope]) => vec![-(constant / slope)],
            Ok([c, b, a]) => {
                let root = call("sqrt", &(b * b - &(&Term::leaf("4") * a) * c));
                [-b - root.clone(), -b + root].map(|above| above / (&Term::leaf("2") * a)).into()
            }
            _ => return changes_of_sign(factor, name, &Point::charged_as(algebra)),
        };
        exact.iter().map(|zero| simplify(zero, algebra)).collect()
    };
    factors.iter().filter(|(factor, _)| factor.has_free(name)).flat_map(of_factor).collect()
}

fn changes_of_sign(gap: &Term, name: &Term, origin: &Point) -> Vec<Term> {
    let is_positive =
        |at: f64| origin.with_float(name, at).bounds(gap).ok().map(|(low, _)| low > 0.0);
    // The factor keeps the ladder off the whole numbers, where exact tests would be called for.
    let rungs = (-OCTAVES / 2..=OCTAVES).map(|octave| libm::scalbn(1.03, octave));
    let ladder = rungs.clone().rev().map(|rung| -rung).chain(rungs);
    let signs: Vec<_> = ladder.map(|at| (at, is_positive(at))).collect();
    let mut changes: Vec<_> = signs.windows(2).filter(|pair| pair[0].1 != pair[1].1).collect();
    changes.sort_by(|left, right| left[0].0.abs().total_cmp(&right[0].0.abs()));
    let bisected = |pair: &[(f64, Option<bool>)]| {
        let (mut low, mut high) = (pair[0].0, pair[1].0);
        for _ in 0..36 {
            let middle = (low + high) / 2.0;
            *(if is_positive(middle) == pair[0].1 { &mut low } else { &mut high }) = middle;
        }
        // A zero such as that of 2ᵃ − 8 is found exactly.
        let simple = libm::round(low * 60.0) / 60.0;
        if (simple - low).abs() <= 1e-9 * (1.0 + low.abs()) {
            return Some(Number::ratio(libm::round(low * 60.0) as i64, 60).to_term());
        }
        Rational::from_float(low).map(|zero| Term::rational(&zero))
    };
    changes.into_iter().take(MOST_CHANGES).filter_map(bisected).collect()
}
