//! The numerals of `use int`.

use crate::derivation::proof::truth;
use rippler_logic::term::Term;

/// The value of `3` or `-3`, if it is written so.
pub fn integer(term: &Term) -> Option<i64> {
    match term.parts() {
        ("-", [size]) if size.is_numeral() => {
            integer(size).filter(|size| *size > 0).map(|size| -size)
        }
        (digits, []) if term.is_numeral() => digits.parse().ok(),
        _ => None,
    }
}

/// The value of an operation on numerals. Division is SMT-LIB's: no remainder is negative.
pub fn computed(call: &Term) -> Option<Term> {
    if integer(call).is_some() {
        return None;
    }
    let arguments: Vec<i64> = call.arguments().iter().map(integer).collect::<Option<_>>()?;
    let number = match (call.name().as_str(), &arguments[..]) {
        ("-", &[a]) => Some(-a),
        ("abs", &[a]) => Some(a.abs()),
        ("+", &[a, b]) => a.checked_add(b),
        ("-", &[a, b]) => a.checked_sub(b),
        ("*", &[a, b]) => a.checked_mul(b),
        ("quotient", &[a, b]) => a.checked_div_euclid(b),
        ("remainder", &[a, b]) => a.checked_rem_euclid(b),
        ("=", &[a, b]) => return Some(truth(a == b)),
        ("<", &[a, b]) => return Some(truth(a < b)),
        ("<=", &[a, b]) => return Some(truth(a <= b)),
        (">", &[a, b]) => return Some(truth(a > b)),
        (">=", &[a, b]) => return Some(truth(a >= b)),
        _ => None,
    };
    number.filter(|number| *number != i64::MIN).map(Term::integer)
}
