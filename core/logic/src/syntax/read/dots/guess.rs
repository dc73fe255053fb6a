//! Guesses at the general term of a listing, and the test that one gives every listed term.

use super::Listing;
use super::value::Sample;
use crate::syntax::read::INFINITY;
use crate::term::Term;
use num_rational::BigRational;
use num_traits::{One, Zero};

/// The first values of the index that are tried, the likeliest first.
const STARTS: [i64; 11] = [1, 0, 2, 3, 4, 5, 6, 7, 8, 9, 10];

/// How far a last term without a letter is looked for, where its numbers do not tell.
const MOST_STEPS: i64 = 100;
const MOST_GUESSES: usize = 12;

/// The body and the bounds of the series that lists these terms.
pub(super) fn general_term(listing: &Listing, index: &Term) -> Option<(Term, Term, Term)> {
    let mut test = Test { listing, index, samples: [Sample::from(23), Sample::from(30)] };
    let mut bodies = from_the_last(listing, index);
    // Two terms and an end make a pattern, but it takes three where there is no end.
    if listing.first.len() + listing.last.len().min(1) >= 3 {
        bodies.extend(from_the_first(listing, index));
    }
    let alternating = |exponent: Term, body: &Term| {
        let sign = Term::new("^", [Term::integer(-1), exponent]);
        match body.parts() {
            ("/", [one, below]) if one.name() == "1" => sign / below,
            _ => sign * body,
        }
    };
    for body in bodies.into_iter().take(MOST_GUESSES) {
        let mut signed = vec![body.clone()];
        if listing.first.iter().any(|(is_subtracted, _)| *is_subtracted) {
            let exponents = [index.clone(), index + Term::leaf("1")];
            signed.extend([-&body].into_iter().chain(exponents.map(|it| alternating(it, &body))));
        }
        // One term alone says only where the counting starts.
        let starts = if listing.first.len() == 1 { &STARTS[..2] } else { &STARTS[..] };
        for (body, &start) in signed.iter().flat_map(|body| starts.iter().map(move |it| (body, it)))
        {
            if let Some(end) = test.begins(body, start).then(|| test.end(body, start)).flatten() {
                return Some((body.clone(), Term::integer(start), end));
            }
        }
    }
    None
}

/// The last term, with the index for one of its names.
fn from_the_last(listing: &Listing, index: &Term) -> Vec<Term> {
    let Some((_, last)) = listing.last.last() else { return Vec::new() };
    let mut names: Vec<&Term> = last.subterms().filter(|part| part.is_name()).collect();
    names.sort_by_key(|name| (listing.first.iter().any(|(_, it)| it.contains(name)), *name));
    names.dedup();
    names.into_iter().take(3).map(|name| last.replace_all(name, index)).collect()
}

/// What the terms before the dots suggest.
fn from_the_first(listing: &Listing, index: &Term) -> Vec<Term> {
    let [.., (_, before), (_, latest)] = &listing.first[..] else { return Vec::new() };
    let mut progression =
        Progression { index, latest: listing.first.len() as i64, is_fixed: false };
    let mut guesses: Vec<Term> = progression.between(before, latest).into_iter().collect();
    if listing.first.len() < 3 {
        return guesses;
    }
    // The first terms of `1 + x + x^2` hide the form that the latest shows.
    let numerals = latest.places().filter(|(_, part)| part.is_numeral()).take(3);
    guesses.extend(numerals.map(|(position, _)| latest.replace_at(&position, index.clone())));
    let power = |base: Term, exponent: Term| Term::new("^", [base, exponent]);
    if let (Some(first), Some(before), Some(latest)) =
        (listing.first[0].1.as_rational(), before.as_rational(), latest.as_rational())
        && !before.is_zero()
    {
        let (ratio, one) = (latest / before, Term::leaf("1"));
        let is_shrinking = ratio.numer().is_one();
        let base = Term::rational(&if is_shrinking { ratio.recip() } else { ratio });
        for form in [
            power(base, index.clone()),
            power(index.clone(), Term::integer(2)),
            power(index.clone(), Term::integer(3)),
        ] {
            guesses.extend([form.clone(), &one / &form]);
            if guesses.len() < MOST_GUESSES && form.arguments()[1] == *index {
                let first = Term::rational(&first);
                guesses.push(if is_shrinking { first / form } else { first * form });
            }
        }
    }
    guesses
}

/// Generalizes two neighbouring terms whose numbers rise or fall in even steps.
struct Progression<'a> {
    index: &'a Term,
    /// The index of the later term.
    latest: i64,
    is_fixed: bool,
}

impl Progression<'_> {
    fn between(&mut self, before: &Term, latest: &Term) -> Option<Term> {
        if before == latest {
            return Some(latest.clone());
        }
        if before.same_head(latest) {
            let pairs = before.arguments().iter().zip(latest.arguments());
            let arguments = pairs.map(|(before, latest)| self.between(before, latest));
            return Some(latest.with_arguments(arguments.collect::<Option<Vec<_>>>()?));
        }
        let [before, latest] =
            [before, latest].map(|it| it.name().parse::<i32>().ok().map(i64::from));
        let (step, latest) = (latest? - before?, latest?);
        // The first number that goes up by one is the index itself.
        if !std::mem::replace(&mut self.is_fixed, true) && step == 1 && latest - self.latest < 10 {
            self.latest = latest;
        }
        let offset = latest - step * self.latest;
        let multiple = match step.abs() {
            1 => self.index.clone(),
            size => Term::integer(size) * self.index,
        };
        Some(match offset {
            _ if step < 0 => Term::integer(offset) - multiple,
            0 => multiple,
            1.. => multiple + Term::integer(offset),
            _ => multiple - Term::integer(-offset),
        })
    }
}

struct Test<'a> {
    listing: &'a Listing,
    index: &'a Term,
    /// In one a name is odd and in the other even, so that signs are tested too.
    samples: [Sample; 2],
}

impl Test<'_> {
    /// Whether the body gives these terms in turn, the first where the index is `at + offset`.
    fn gives(&mut self, body: &Term, terms: &[(bool, Term)], at: &Term, offset: i64) -> bool {
        let (index, zero) = (self.index, &BigRational::zero());
        terms.iter().zip(offset..).all(|((is_subtracted, term), offset)| {
            self.samples.iter_mut().all(|sample| {
                let at = sample.value(at, index, zero).filter(BigRational::is_integer);
                let given = at.and_then(|at| sample.value(body, index, &(at + whole(offset))));
                let listed = sample.value(term, index, zero);
                given.is_some() && given == listed.map(|it| if *is_subtracted { -it } else { it })
            })
        })
    }

    fn begins(&mut self, body: &Term, start: i64) -> bool {
        body.contains(self.index) && self.gives(body, &self.listing.first, &Term::leaf("0"), start)
    }

    /// The value of the index at which the body gives the last term.
    fn end(&mut self, body: &Term, start: i64) -> Option<Term> {
        let last = &self.listing.last;
        let Some((_, final_term)) = last.last() else { return Some(Term::leaf(INFINITY)) };
        let least = start + (self.listing.first.len() + last.len()) as i64 - 1;
        let parts = final_term.subterms().filter(|part| part.any(&Term::is_name));
        let numerals = final_term.subterms().filter_map(|part| part.name().parse::<i64>().ok());
        let solved: Vec<i64> =
            numerals.take(4).flat_map(|it| self.where_a_part_is(body, it)).collect();
        let counts = solved.into_iter().chain(least..least + MOST_STEPS).filter(|&it| it >= least);
        let mut ends = parts.take(MOST_GUESSES).cloned().chain(counts.map(Term::integer));
        ends.find(|end| self.gives(body, last, end, 1 - last.len() as i64))
    }

    /// For each part of the body, taken as linear in the index, where it has this value.
    fn where_a_part_is(&mut self, body: &Term, value: i64) -> Vec<i64> {
        let parts = body.subterms().filter(|part| part.contains(self.index)).take(MOST_GUESSES);
        let solve = |part: &Term| {
            let [at_0, at_1] = [0, 1].map(|at| self.samples[0].value(part, self.index, &whole(at)));
            let (at_0, at_1) = (at_0?, at_1?);
            let slope = Some(at_1 - &at_0).filter(|slope| !slope.is_zero())?;
            i64::try_from(((whole(value) - at_0) / slope).to_integer()).ok()
        };
        parts.filter_map(solve).collect()
    }
}

fn whole(number: i64) -> BigRational {
    BigRational::from_integer(number.into())
}
