//! That the cases of a split leave nothing out, and that an induction is well founded.

use crate::check::{Flaw, require};
use crate::derivation::proof::{Case, SMALLER, sequent};
use rippler_logic::term::{Datatype, Name, Signature, Sort, Substitution, Term, VariableSorts};

/// Checks that `pattern` is made of constructors and of new constants, each used once, and adds
/// the constants to `fixed`.
pub fn fix(
    signature: &Signature,
    pattern: &Term,
    sort: &Sort,
    fixed: &mut VariableSorts,
) -> Result<(), Flaw> {
    let constructors = signature.constructors(sort).unwrap_or_default();
    match constructors.iter().find(|constructor| constructor.name == *pattern.name()) {
        Some(constructor) => {
            let arguments = pattern.arguments();
            require(arguments.len() == constructor.arguments.len(), "a pattern is ill formed")?;
            let mut pairs = arguments.iter().zip(&constructor.arguments);
            pairs.try_for_each(|(pattern, sort)| fix(signature, pattern, sort, fixed))
        }
        None => {
            let is_new = is_unused_constant(signature, pattern)
                && fixed.insert(pattern.name().clone(), sort.clone()).is_none();
            require(is_new, "a case does not use a new constant")
        }
    }
}

/// A name that is taken with any number of arguments is not free for a constant.
pub fn is_unused_constant(signature: &Signature, term: &Term) -> bool {
    term.is_leaf()
        && term.is_ground()
        && !term.is_numeral()
        && !matches!(term.name().as_str(), "true" | "false")
        && signature.operators().all(|operator| operator.name != *term.name())
}

/// Whether each datatype has a value. Of one that has none, induction would prove anything.
pub fn inhabited(signature: &Signature) -> bool {
    let mut empty: Vec<&Datatype> = signature.datatypes.iter().collect();
    loop {
        let is_empty = |sort: &Sort| empty.iter().any(|data| data.sort.same_head(sort));
        let has_value =
            |data: &&Datatype| data.constructors.iter().any(|c| !c.arguments.iter().any(is_empty));
        match empty.iter().position(has_value) {
            Some(found) => drop(empty.swap_remove(found)),
            None => return empty.is_empty(),
        }
    }
}

/// Whether all values of `sorts` fit one of the `rows`, whose patterns have passed [`fix`].
pub fn exhaustive(signature: &Signature, sorts: &[Sort], rows: &[Vec<Term>]) -> bool {
    let Some((sort, other_sorts)) = sorts.split_first() else { return !rows.is_empty() };
    let is_built = |row: &Vec<Term>| signature.is_constructor(row[0].name());
    if !rows.iter().any(is_built) {
        let rest: Vec<Vec<Term>> = rows.iter().map(|row| row[1..].to_vec()).collect();
        return exhaustive(signature, other_sorts, &rest);
    }
    signature.constructors(sort).is_some_and(|constructors| {
        constructors.iter().all(|constructor| {
            let opened = rows.iter().filter_map(|row| {
                if !is_built(row) {
                    let anything = vec![row[0].clone(); constructor.arguments.len()];
                    return Some([&anything, &row[1..]].concat());
                }
                (*row[0].name() == constructor.name)
                    .then(|| [row[0].arguments(), &row[1..]].concat())
            });
            let sorts = [&constructor.arguments, other_sorts].concat();
            exhaustive(signature, &sorts, &opened.collect::<Vec<_>>())
        })
    })
}

/// Whether the hypothesis gives `variables` lexicographically smaller values than the case does.
pub fn smaller(variables: &[Name], hypothesis: &Substitution, case: &Case) -> bool {
    let mut pairs = variables.iter().map(|name| (hypothesis.get(name), case.values.get(name)));
    matches!(pairs.find(|(less, more)| less != more), Some((Some(less), Some(more))) if more.contains(less))
}

/// The conditions under which, by one of the `theorems`, the first of the `variables` that the
/// hypothesis changes has fewer constructors than in the case. A proper part has fewer too, so the
/// two ways to be smaller make one well-founded order.
pub fn smaller_in_size<'a>(
    variables: &[Name],
    hypothesis: &Substitution,
    case: &Case,
    theorems: impl IntoIterator<Item = &'a Term>,
) -> Option<(Vec<Term>, Term)> {
    let mut pairs = variables.iter().map(|name| (hypothesis.get(name), case.values.get(name)));
    let (less, more) = pairs.find(|(less, more)| less != more)?;
    let wanted = Term::new(SMALLER, [less?.clone(), more?.clone()]);
    theorems.into_iter().find_map(|theorem| {
        let (conditions, conclusion) = sequent(theorem);
        let instance =
            Substitution::matching(conclusion, &wanted).filter(|_| conclusion.name() == SMALLER)?;
        let conditions: Vec<Term> = conditions.iter().map(|it| instance.apply(it)).collect();
        let is_ground = conditions.iter().chain([&wanted]).all(Term::is_ground);
        is_ground.then(|| (conditions, wanted.clone()))
    })
}

/// Whether the `rows` are patterns of constructors and distinct variables that leave no value out.
pub fn covers_all(signature: &Signature, sorts: &[Sort], rows: &[Vec<Term>]) -> bool {
    let is_pattern = |row: &Vec<Term>| {
        let whole = Term::new("", row.as_slice());
        let others = whole.subterms().skip(1).filter(|part| !signature.is_constructor(part.name()));
        row.len() == sorts.len() && others.count() == whole.variables().len()
    };
    rows.iter().all(is_pattern) && exhaustive(signature, sorts, rows)
}
