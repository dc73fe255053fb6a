//! Sums and products written with dots, such as `1 + 3 + 5 + ... + (2n - 1)`.
//!
//! General terms are guessed from those that are listed, and the first is taken that gives every
//! one of them. No list settles its pattern, so the reading is always said.

mod guess;
mod value;

use super::Parsed;
use super::parser::Parser;
use super::warning::{mendable, quoted};
use crate::term::Term;

pub const DOTS: &str = "...";

pub const SPELL_IT_OUT: &str =
    "the pattern of these dots is not evident: write it as `sum BODY for i from A to B`";

/// Past these, a term with dots is not searched for a pattern.
const MOST_DOTS: usize = 8;
const LARGEST_LIST: usize = 300;

/// The terms before and after the dots, each with whether it is subtracted.
struct Listing {
    binder: &'static str,
    first: Vec<(bool, Term)>,
    last: Vec<(bool, Term)>,
}

impl Parser<'_> {
    pub fn term_with_dots(&mut self) -> Parsed<Term> {
        let before = self.at;
        self.allows_dots = true;
        let term = self.term()?;
        self.allows_dots = false;
        let mut dots = self.tokens[before..self.at].iter().filter(|token| token.is(DOTS));
        let Some(first) = dots.next().map(|token| token.span) else { return Ok(term) };
        let is_few = dots.count() < MOST_DOTS;
        is_few
            .then(|| self.without_dots(&term))
            .flatten()
            .map_or_else(|| first.fault(SPELL_IT_OUT), Ok)
    }

    fn without_dots(&mut self, term: &Term) -> Option<Term> {
        let Some(listing) = Listing::of(term) else {
            let arguments = term.arguments().iter().map(|argument| self.without_dots(argument));
            let arguments: Vec<Term> = arguments.collect::<Option<_>>()?;
            return (term.name() != DOTS).then(|| term.with_arguments(arguments));
        };
        let is_unused = |letter: &&str| self.tokens.iter().all(|token| token.text != *letter);
        let index = Term::leaf(["i", "k", "j", "m"].into_iter().find(is_unused)?);
        let (body, from, to) = guess::general_term(&listing, &index)?;
        let words = format!("{} {body} for {index} from {from} to {to}", listing.binder);
        let series = Term::new(listing.binder, [body, index, from, to]);
        let (_, place) = *self.spans.iter().find(|(other, _)| other.is(term))?;
        let message = format!("{} is read as {}.", quoted(self.written(place)), quoted(&words));
        self.warn(mendable(message, "Write it so".into(), vec![(place, series.to_string())]));
        Some(series)
    }
}

impl Listing {
    fn of(term: &Term) -> Option<Listing> {
        let (binder, signs) = match term.parts() {
            ("+" | "-", [_, _]) => ("sum", ["+", "-"]),
            ("*", [_, _]) => ("product", ["*", "*"]),
            _ => return None,
        };
        if term.size() > LARGEST_LIST {
            return None;
        }
        let (mut items, mut rest) = (Vec::new(), term);
        while let (sign, [left, right]) = rest.parts()
            && signs.contains(&sign)
        {
            items.push((sign == "-", right.clone()));
            rest = left;
        }
        items.push(match rest.parts() {
            ("-", [first]) if binder == "sum" => (true, first.clone()),
            _ => (false, rest.clone()),
        });
        items.reverse();
        let dots = items.iter().position(|(_, item)| item.name() == DOTS)?;
        let (first, last) = (items[..dots].to_vec(), items[dots + 1..].to_vec());
        let is_plain =
            first.iter().chain(&last).all(|(_, item)| !item.any(&|it| it.name() == DOTS));
        (is_plain && dots > 0).then_some(Listing { binder, first, last })
    }
}
