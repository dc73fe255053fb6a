//! What the kernel knows of `=` and `<` with no rule to say it.

use rippler_logic::term::{Signature, Term};
use std::cmp::Ordering;

/// A set of the ways in which one term can stand to another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Orderings(u8);

const LESS: u8 = 1;
const EQUAL: u8 = 2;
const GREATER: u8 = 4;
/// None of the three, as two sets may be.
const APART: u8 = 8;
const ANY: u8 = LESS | EQUAL | GREATER | APART;

impl Orderings {
    /// Those in which `relation` has this `value`.
    pub fn of(relation: &str, value: bool) -> Option<Orderings> {
        let holding = match relation {
            "<" => LESS,
            "<=" => LESS | EQUAL,
            "=" => EQUAL,
            ">=" => GREATER | EQUAL,
            ">" => GREATER,
            "!=" => ANY & !EQUAL,
            _ => return None,
        };
        Some(Orderings(if value { holding } else { ANY & !holding }))
    }

    pub fn is_within(self, other: Orderings) -> bool {
        self.meet(other) == self
    }

    pub fn meet(self, other: Orderings) -> Orderings {
        Orderings(self.0 & other.0)
    }

    pub fn converse(self) -> Orderings {
        let swapped = |from, to| if self.0 & from == 0 { 0 } else { to };
        Orderings(self.0 & (EQUAL | APART) | swapped(LESS, GREATER) | swapped(GREATER, LESS))
    }

    /// How `a` stands to `c`, if `self` is how it stands to `b`, and `next` how `b` stands to `c`.
    pub fn then(self, next: Orderings) -> Orderings {
        let both = self.0 | next.0;
        Orderings(match (self.0, next.0) {
            (EQUAL, other) | (other, EQUAL) => other,
            (first, second) if both & !EQUAL == LESS || both & !EQUAL == GREATER => {
                both & !EQUAL | first & second & EQUAL
            }
            _ => ANY,
        })
    }
}

impl From<Ordering> for Orderings {
    fn from(ordering: Ordering) -> Orderings {
        Orderings(match ordering {
            Ordering::Less => LESS,
            Ordering::Equal => EQUAL,
            Ordering::Greater => GREATER,
        })
    }
}

/// Whether the term is a number, as it is unless a declaration gives it another sort.
pub fn is_number(signature: &Signature, term: &Term) -> bool {
    const NUMBERS: [&str; 6] = ["term", "nat", "int", "integer", "rational", "real"];
    let ordered = ["<", "<=", ">", ">="].map(|relation| signature.named(&relation.into(), 2));
    let ordered = ordered.into_iter().flatten().map(|operator| &operator.arguments[0]);
    let mut sorts = ordered.chain(signature.operator(term).map(|operator| &operator.result));
    sorts.all(|sort| sort.is_variable() || NUMBERS.contains(&sort.name().as_str()))
}

/// Whether the problem's numbers are just those built from `0` and `s`.
pub fn counts(signature: &Signature) -> bool {
    signature.datatypes.iter().any(|data| {
        matches!(&data.constructors[..], [zero, next] if zero.name == "0" && next.name == "s")
    })
}

/// How two terms may stand, by their form alone.
pub fn at_sight(signature: &Signature, left: &Term, right: &Term) -> Orderings {
    if left == right {
        return Orderings(EQUAL);
    }
    if let (Some(left), Some(right)) = (left.as_rational(), right.as_rational()) {
        return left.cmp(&right).into();
    }
    let is_total = is_number(signature, left) && is_number(signature, right);
    let mut possible = Orderings(if is_total { ANY & !APART } else { ANY });
    if are_distinct(signature, left, right) || are_distinct(signature, right, left) {
        possible = possible.meet(Orderings(ANY & !EQUAL));
    }
    if is_total && counts(signature) {
        possible = possible.meet(as_counts(left, right)).meet(as_counts(right, left).converse());
    }
    possible
}

/// Whether constructors alone tell the terms apart, or build the first around the second.
fn are_distinct(signature: &Signature, left: &Term, right: &Term) -> bool {
    fn holds(signature: &Signature, whole: &Term, part: &Term) -> bool {
        signature.is_constructor(whole.name())
            && whole.arguments().iter().any(|below| below == part || holds(signature, below, part))
    }
    if !signature.is_constructor(left.name()) || !signature.is_constructor(right.name()) {
        return holds(signature, left, right);
    }
    let mut pairs = left.arguments().iter().zip(right.arguments());
    !left.same_head(right) || pairs.any(|(left, right)| are_distinct(signature, left, right))
}

/// Compares natural numbers by the successors at their tops.
fn as_counts(left: &Term, right: &Term) -> Orderings {
    let ((left, above_left), (right, above_right)) = (successors(left), successors(right));
    let is_natural = |base: &Term| {
        !base
            .any(&|part| matches!(part.parts(), ("-", [_]) | ("/", _)) || part.name().contains('.'))
    };
    match above_left.cmp(&above_right) {
        ordering if left == right => ordering.into(),
        _ if right.is_some() || !left.is_some_and(is_natural) => Orderings(ANY),
        Ordering::Greater => Orderings(GREATER),
        Ordering::Equal => Orderings(GREATER | EQUAL),
        Ordering::Less => Orderings(ANY),
    }
}

/// `s(s(x))` as `x` and 2; a numeral has nothing below.
fn successors(mut term: &Term) -> (Option<&Term>, u64) {
    let mut count = 0;
    while let ("s", [below]) = term.parts() {
        (term, count) = (below, count + 1);
    }
    match term.name().parse::<u32>() {
        Ok(numeral) => (None, count + u64::from(numeral)),
        Err(_) => (Some(term), count),
    }
}
