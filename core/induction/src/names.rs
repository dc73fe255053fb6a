//! Names for the constants and variables that a proof brings in.

use rippler_kernel::check::proof::is_unused_constant;
use rippler_logic::term::{
    Name, Signature, Sort, Substitution, Term, VariableSorts, is_variable_name,
};

/// `hint`, or else its stem with the first number that `is_free` accepts.
pub fn numbered(hint: &str, is_free: impl Fn(&Name) -> bool) -> Name {
    let stem = hint.trim_end_matches(|last: char| last.is_ascii_digit() || last == '\'');
    let names = (1..).map(|number| Name::from(format!("{stem}{number}")));
    std::iter::once(hint.into()).chain(names).find(is_free).expect("numbers do not run out")
}

/// The first of `letters` that `is_free` accepts, or else the first with a number.
pub fn lettered(letters: &str, is_free: impl Fn(&Name) -> bool) -> Name {
    let mut names = letters.chars().map(|letter| Name::from(letter.to_string()));
    names.find(&is_free).unwrap_or_else(|| numbered(&letters[..1], is_free))
}

pub fn lower_case(name: &str) -> String {
    let name = name.trim_start_matches('?');
    match name.split_at_checked(1) {
        Some((first, rest)) if first.chars().all(|c| c.is_ascii_alphabetic()) => {
            first.to_ascii_lowercase() + rest
        }
        _ => "x".into(),
    }
}

pub fn upper_case(name: &str) -> String {
    let mut name = lower_case(name);
    name[..1].make_ascii_uppercase();
    name
}

/// Adds a new constant to `fixed`.
pub fn constant(signature: &Signature, fixed: &mut VariableSorts, hint: &str, sort: &Sort) -> Term {
    let is_free = |name: &Name| {
        !fixed.contains_key(name) && is_unused_constant(signature, &Term::leaf(name.clone()))
    };
    let name = numbered(&lower_case(hint), is_free);
    fixed.insert(name.clone(), sort.clone());
    Term::leaf(name)
}

/// A variable that `formula` does not have, with a letter that suits `sort`.
pub fn variable(signature: &Signature, formula: &Term, sort: &Sort) -> Term {
    let constructors = signature.constructors(sort).unwrap_or_default();
    let letters = match constructors.iter().map(|c| c.arguments.len()).max() {
        Some(1) => "NMKJ",
        Some(2) => "LKMJ",
        Some(3..) => "TUV",
        _ => "ABCD",
    };
    Term::leaf(lettered(letters, |name| !formula.contains(&Term::leaf(name.clone()))))
}

/// `formula` with a variable for each name that `is_arbitrary` as a leaf, even where it is applied.
pub fn opened(formula: &Term, is_arbitrary: impl Fn(&Term) -> bool) -> Term {
    let names = formula.subterms().map(Term::name).filter(|name| !is_variable_name(name));
    let mut seen = rustc_hash::FxHashSet::default();
    let leaves = names.filter(|name| seen.insert(*name)).cloned().map(Term::leaf);
    let leaves = leaves.filter(is_arbitrary);
    leaves.fold(formula.clone(), |open, leaf| {
        let is_free = |name: &Name| !open.contains(&Term::leaf(name.clone()));
        open.replace_name(&leaf, &Term::leaf(numbered(&upper_case(leaf.name()), is_free)))
    })
}

/// The same term for all that differ only in the names of their variables.
pub fn canonical(term: &Term) -> Term {
    let names = term.variables().into_iter().enumerate();
    let renaming: Substitution = names.map(|(n, old)| (old, Term::leaf(format!("V{n}")))).collect();
    renaming.apply(term)
}
