//! Carries annotation from a goal to a rule and back, and shifts it where no rule is needed.

use rippler_logic::term::{Annotated, Argument, Direction, Name, Substitution, Term};

/// The annotated terms that a rule's variables stand for, where they are not hidden.
pub type Values = Vec<(Name, Annotated)>;

/// `side` annotated as its instance `part` is, if each variable meets just one annotation.
pub fn corresponding(side: &Term, part: &Annotated, values: &mut Values) -> Option<Annotated> {
    if side.is_variable() {
        match values.iter().find(|(name, _)| name == side.name()) {
            Some((_, earlier)) if earlier != part => return None,
            Some(_) => {}
            None => values.push((side.name().clone(), part.clone())),
        }
    }
    if part.is_sink() {
        return Some(Annotated::sink(side));
    }
    if side.is_leaf() {
        return Some(Annotated::plain(side));
    }
    let below = side.arguments().iter().enumerate().map(|(n, argument)| match part.argument(n) {
        Some(inside) => corresponding(argument, &inside, values).map(Argument::Hole),
        None => Some(Argument::Hidden(argument.clone())),
    });
    Some(Annotated::from_arguments(part.direction(), side.name(), below.collect::<Option<_>>()?))
}

pub fn instance(side: &Annotated, values: &Values, substitution: &Substitution) -> Annotated {
    let term = side.erase();
    if side.is_sink() {
        return Annotated::sink(&substitution.apply(term));
    }
    if term.is_leaf() {
        let value = values.iter().find(|(name, _)| name == term.name());
        return value.map_or_else(|| side.clone(), |(_, value)| value.clone());
    }
    let below = term.arguments().iter().enumerate().map(|(n, argument)| match side.argument(n) {
        Some(inside) => Argument::Hole(instance(&inside, values, substitution)),
        None => Argument::Hidden(substitution.apply(argument)),
    });
    Annotated::from_arguments(side.direction(), term.name(), below.collect())
}

/// Each sink takes in the inward fronts directly around it.
pub fn absorbed(term: &Annotated) -> Annotated {
    let is_full = |term: &Annotated| {
        term.direction() == Some(Direction::Inward)
            && term.visible().all(|(_, hole)| hole.is_sink())
    };
    if !term.any(&is_full) {
        return term.clone();
    }
    let term = term.map_visible(|_, part| absorbed(&part));
    if is_full(&term) { Annotated::sink(term.erase()) } else { term }
}

/// The one annotated argument of a symbol of the skeleton, with its number, if it repeats that
/// symbol and its other arguments.
pub fn alike_below(term: &Annotated) -> Option<(usize, Annotated)> {
    let mut annotated = term.visible().filter(|(_, part)| !part.is_plain());
    let (number, below) = annotated.next().filter(|_| term.direction().is_none())?;
    let (outer, inner) = (term.erase(), below.erase());
    let alike = |n| n == number || outer.arguments()[n] == inner.arguments()[n];
    let is_alike = outer.same_head(inner)
        && annotated.next().is_none()
        && outer.index().is_none()
        && (0..outer.arguments().len()).all(alike);
    is_alike.then_some((number, below))
}

/// `s(s(front(s(hole(x)))))` as `front(s(hole(s(s(x)))))`: the same term and skeleton, less deep.
pub fn lifted(term: &Annotated) -> Option<Annotated> {
    let (number, below) = alike_below(term)?;
    let front = if below.direction().is_some() { below } else { lifted(&below)? };
    let can_swap = front.direction() == Some(Direction::Outward)
        && front.visible().map(|(hole, _)| hole).eq([number]);
    let inside = front.argument(number).filter(|_| can_swap)?;
    let kept = Annotated::keeping(front.erase(), |n, part| {
        if n == number { inside.clone() } else { Annotated::plain(part) }
    });
    Some(Annotated::hiding(Direction::Outward, term.erase(), number, kept))
}
