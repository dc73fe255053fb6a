//! Carries annotation from a goal to a rule and back, and shifts it where no rule is needed.

use rippler_logic::term::{Annotated, Argument, Direction, Name, Substitution, Term};

/// The annotated terms that a rule's variables, and its patterns such as `F(I)`, stand for where
/// they are not hidden.
pub type Values = Vec<(Term, Annotated)>;

fn stands_for_a_term(side: &Term) -> bool {
    side.is_variable() || side.as_application().is_some()
}

/// `side` annotated as its instance `part` is, if each variable meets just one annotation.
pub fn corresponding(side: &Term, part: &Annotated, values: &mut Values) -> Option<Annotated> {
    if stands_for_a_term(side) {
        match values.iter().find(|(variable, _)| variable == side) {
            Some((_, earlier)) if earlier != part => return None,
            Some(_) => {}
            None => values.push((side.clone(), part.clone())),
        }
    }
    if part.is_sink() {
        return Some(Annotated::sink(side));
    }
    if side.is_leaf() || stands_for_a_term(side) {
        return Some(Annotated::plain(side));
    }
    let below = side.arguments().iter().enumerate().map(|(n, argument)| match part.argument(n) {
        Some(inside) => corresponding(argument, &inside, values).map(Argument::Hole),
        None => Some(Argument::Hidden(argument.clone())),
    });
    Some(Annotated::from_arguments(part.direction(), side.name(), below.collect::<Option<_>>()?))
}

/// The variables whose values hold a sink, or are one. `F` stands for `F(I)`.
pub fn over_sinks(values: &Values) -> Vec<Name> {
    let holding = values.iter().filter(|(_, value)| value.any(&Annotated::is_sink));
    holding.map(|(side, _)| side.as_application().map_or(side, |(f, _)| f).name().clone()).collect()
}

/// `None` if there is annotation within an `F(…)`, whose shape only its instance shows.
pub fn instance(
    side: &Annotated,
    values: &Values,
    substitution: &Substitution,
) -> Option<Annotated> {
    let term = side.erase();
    if side.is_sink() {
        return Some(Annotated::sink(&substitution.apply(term)));
    }
    if term.is_leaf() || stands_for_a_term(term) {
        let value = values.iter().find(|(variable, _)| variable == term);
        let unseen = || Annotated::plain(&substitution.apply(term));
        return side.is_plain().then(|| value.map_or_else(unseen, |(_, value)| value.clone()));
    }
    let below = term.arguments().iter().enumerate().map(|(n, argument)| match side.argument(n) {
        Some(inside) => instance(&inside, values, substitution).map(Argument::Hole),
        None => Some(Argument::Hidden(substitution.apply(argument))),
    });
    Some(Annotated::from_arguments(side.direction(), term.name(), below.collect::<Option<_>>()?))
}

/// `term`, with each name that `model` does not bind renamed to one that a like binder there does,
/// where that captures nothing.
pub fn with_bound_names_of(model: &Term, term: &Term) -> Term {
    if !term.has_binders() {
        return term.clone();
    }
    let names = || model.subterms().filter(|it| it.same_head(term)).filter_map(Term::bound_name);
    let foreign = term.binding().filter(|binding| names().all(|name| name != binding.name));
    let new = foreign.and_then(|binding| names().find(|name| !binding.scope.has_free(name)));
    let renamed = new.map_or_else(|| term.clone(), |name| term.with_index(name));
    renamed.map_arguments(|argument| with_bound_names_of(model, argument))
}

/// `term` with the annotation of `model`, from which it differs only in bound names.
pub fn annotated_as(model: &Annotated, term: &Term) -> Annotated {
    if model.is_sink() {
        return Annotated::sink(term);
    }
    if model.is_plain() {
        return Annotated::plain(term);
    }
    let below = term.arguments().iter().enumerate().map(|(n, part)| match model.argument(n) {
        Some(inside) => Argument::Hole(annotated_as(&inside, part)),
        None => Argument::Hidden(part.clone()),
    });
    Annotated::from_arguments(model.direction(), term.name(), below.collect())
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
        && outer.binding().is_none()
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
