//! Roots as decimals, in which every digit is right.

use rippler_algebra::form::coefficients;
use rippler_algebra::{Assumptions, Point, simplify};
use rippler_kernel::derivation::equation::Solution;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

/// The significant figures to show: the first of these that tells all the numbers apart.
const FIGURES: [usize; 5] = [6, 12, 24, 48, 96];
/// A whole number of up to this many digits is written out.
const LONGEST_WHOLE_PART: usize = 9;
const MOST_IN_ONE_TURN: usize = 64;

/// To so many significant figures. A value that is not exactly the decimal keeps its final zeros.
pub fn rounded(number: &Term, figures: usize, at: &Point) -> Option<String> {
    let mut decimal = at.decimal(number, figures).ok()?;
    let whole_part = usize::try_from(decimal.exponent + 1).unwrap_or(0);
    if (figures + 1..=LONGEST_WHOLE_PART).contains(&whole_part) {
        // Written out in full, a rounded number would pass for an exact one.
        let whole = at.decimal(number, whole_part).ok().filter(|whole| whole.is_exact);
        decimal = whole.unwrap_or(decimal);
    }
    Some(decimal.to_string().replace('e', " × 10^").replace('-', "−"))
}

/// All to the same length, at which different numbers look different if they can.
fn told_apart(numbers: &[Term], at: &Point) -> Vec<Option<String>> {
    let mut texts = Vec::new();
    for figures in FIGURES {
        texts = numbers.iter().map(|number| rounded(number, figures, at)).collect();
        let is_confused = |(place, text): (usize, &Option<String>)| {
            let looks_same =
                |other: usize| texts[other] == *text && numbers[other] != numbers[place];
            text.is_some() && (0..place).any(looks_same)
        };
        if !texts.iter().enumerate().any(is_confused) {
            break;
        }
    }
    texts
}

/// The first member and the period of a family that is linear in its one integer.
pub fn progression(solution: &Solution) -> Option<[Term; 2]> {
    let [n] = &solution.integers[..] else { return None };
    coefficients(&solution.value, n, &Assumptions::default()).ok()?.try_into().ok()
}

/// Each solution as a decimal, or as a decimal and a period. It is blank if it has parameters.
pub fn column(solutions: &[Solution], budget: &Budget) -> Vec<Prose> {
    let at = Point::default().spending(budget);
    let families: Vec<_> = solutions.iter().map(progression).collect();
    let first = |(solution, family): (&Solution, &Option<[Term; 2]>)| {
        family.as_ref().map_or(&solution.value, |[first, _]| first).clone()
    };
    let firsts: Vec<_> = solutions.iter().zip(&families).map(first).collect();
    let cell = |((solution, family), first): ((&Solution, Option<[Term; 2]>), Option<String>)| {
        let Some([_, period]) = family else { return first.map(Prose::from) };
        let (first, period) = (first?, rounded(&period, FIGURES[0], &at)?);
        let times = if period.contains('^') { " × " } else { "" };
        let text = match period.strip_prefix('−') {
            _ if first == "0" => period,
            Some(size) => format!("{first} − {size}"),
            None => format!("{first} + {period}"),
        };
        Some(prose![text, times, &solution.integers[0]])
    };
    let rows = solutions.iter().zip(families).zip(told_apart(&firsts, &at));
    rows.map(|row| cell(row).unwrap_or_default()).collect()
}

/// The roots from 0 up to 2π, which is what an examination asks for.
pub fn first_turn(solutions: &[Solution], budget: &Budget) -> Option<Prose> {
    let (at, turn) = (Point::default().spending(budget), Term::integer(2) * Term::leaf("pi"));
    let mut members: Vec<Term> = Vec::new();
    for solution in solutions {
        let [first, period] = progression(solution).filter(|_| solution.when.is_empty())?;
        at.sign(&period).ok().filter(|sign| sign.is_gt())?;
        let first_from = |edge: &Term| at.floor(&((&first - edge) / &period)).ok()?.checked_neg();
        for n in first_from(&Term::integer(0))?..first_from(&turn)? {
            let member = solution.value.replace_all(&solution.integers[0], &Term::integer(n));
            insert(simplify(&member, &Assumptions::default()), &mut members, &at)?;
            (members.len() <= MOST_IN_ONE_TURN).then_some(())?;
        }
    }
    let is_short = !members.iter().any(|exact| exact.any(&|part| part.name().starts_with("arc")));
    let shown: Vec<Prose> = match is_short {
        true => members.iter().map(Prose::from).collect(),
        false => {
            // The end of the turn is among them, so that no root looks like it.
            let texts = told_apart(&[&members[..], std::slice::from_ref(&turn)].concat(), &at);
            texts
                .into_iter()
                .take(members.len())
                .map(|text| text.map(Prose::from))
                .collect::<Option<_>>()?
        }
    };
    let listed = if members.len() == 1 { " the only root is " } else { " the roots are " };
    (!members.is_empty())
        .then(|| prose![" From 0 up to ", turn, listed, Prose::joined(shown, ", "), "."])
}

/// Puts a number in its place among others that are in order, unless it is there already.
fn insert(number: Term, sorted: &mut Vec<Term>, at: &Point) -> Option<()> {
    let mut place = 0;
    for other in sorted.iter() {
        match at.compare(other, &number).ok()? {
            std::cmp::Ordering::Less => place += 1,
            std::cmp::Ordering::Equal => return Some(()),
            std::cmp::Ordering::Greater => break,
        }
    }
    sorted.insert(place, number);
    Some(())
}
