//! Terms, and what is built directly from them: positions, substitutions, sorts, annotation, rules.

mod annotated;
mod binder;
mod definition;
mod function;
mod holes;
mod number;
mod operators;
mod pattern;
mod position;
mod rule;
mod sort;
mod substitution;
mod symbol;
mod symbols;
mod testing;
#[cfg(test)]
mod tests;

pub use annotated::{Annotated, Argument, Direction, Mark, combinations};
pub use binder::{Binder, Binding};
pub use definition::mark_backward_steps;
pub use function::{APPLY, resolve_function_variables};
pub use position::Position;
pub use rule::{Polarity, Rule};
pub(crate) use sort::FUNCTION_SORT;
pub use sort::{Datatype, Operator, Signature, Sort, VariableSorts};
pub use substitution::Substitution;
pub use symbol::{Infix, Layout, Precedence, Role, Sorting, Symbol};
pub use symbols::{
    ABSTRACTION, DERIVATIVE, EXISTS, FORALL, INTEGRAL, LIMIT, PRODUCT, SUM, SYMBOLS,
};

use rustc_hash::FxHasher;
use std::cmp::Ordering;
use std::hash::{Hash, Hasher};
use std::rc::Rc;

pub type Name = smol_str::SmolStr;

/// A name applied to arguments. Cloning is cheap; size, depth and hash are known at once.
///
/// Names are those of the plain notation: `+`, `cons`, `!`, `12`, `0.5`. Negation is `-` with one
/// argument, so numerals are never negative. A leaf that begins with a capital or `?` is a
/// variable. Annotation is written with the names of [`Mark`]; [`Annotated`] is its checked form.
#[derive(Clone)]
pub struct Term(Rc<Node>);

struct Node {
    name: Name,
    arguments: Box<[Term]>,
    hash: u64,
    size: u32,
    depth: u32,
    /// A bit for each name that occurs, variables apart; several names share each bit.
    names: u32,
    has_variables: bool,
    has_marks: bool,
    /// Which of [`SUMS`], [`OTHER_BINDERS`] and [`APPLICATIONS`] occur.
    features: u8,
}

const SUMS: u8 = 1;
const OTHER_BINDERS: u8 = 2;
const APPLICATIONS: u8 = 4;

fn feature_of(name: &str, arguments: &[Term]) -> u8 {
    if arguments.len() < 2 {
        return 0;
    }
    match symbols::binder_named(name, arguments.len()) {
        Some(_) if name == SUM => SUMS,
        Some(binder) if arguments[binder.name].is_name() => OTHER_BINDERS,
        None if name == APPLY => APPLICATIONS,
        _ => 0,
    }
}

impl Term {
    pub fn new(name: impl Into<Name>, arguments: impl Into<Box<[Term]>>) -> Term {
        let (name, arguments): (Name, Box<[Term]>) = (name.into(), arguments.into());
        let mut hasher = FxHasher::default();
        hasher.write(name.as_bytes());
        let (mut size, mut depth) = (1u32, 0);
        let mut has_variables = arguments.is_empty() && is_variable_name(&name);
        let mut has_marks = arguments.len() == 1 && Mark::named(&name).is_some();
        let mut names = if has_variables { 0 } else { bit_of(&name) };
        let mut features = feature_of(&name, &arguments);
        for Term(argument) in &arguments {
            features |= argument.features;
            names |= argument.names;
            hasher.write_u64(argument.hash);
            size = size.saturating_add(argument.size);
            depth = depth.max(argument.depth);
            has_variables |= argument.has_variables;
            has_marks |= argument.has_marks;
        }
        let (hash, depth) = (hasher.finish(), depth + 1);
        Term(Rc::new(Node {
            name,
            arguments,
            hash,
            size,
            depth,
            names,
            has_variables,
            has_marks,
            features,
        }))
    }

    /// A constant, numeral or variable.
    pub fn leaf(name: impl Into<Name>) -> Term {
        Term::new(name, [])
    }

    pub fn name(&self) -> &Name {
        &self.0.name
    }

    pub fn arguments(&self) -> &[Term] {
        &self.0.arguments
    }

    /// For `match`: `("+", [a, b])`, `("-", [a])`, `("0", [])`.
    pub fn parts(&self) -> (&str, &[Term]) {
        (&self.0.name, &self.0.arguments)
    }

    /// The number of symbols.
    pub fn size(&self) -> usize {
        self.0.size as usize
    }

    /// The number of symbols on the longest branch.
    pub fn depth(&self) -> usize {
        self.0.depth as usize
    }

    pub fn is_leaf(&self) -> bool {
        self.0.arguments.is_empty()
    }

    pub fn is_variable(&self) -> bool {
        self.0.has_variables && self.is_leaf()
    }

    pub fn is_ground(&self) -> bool {
        !self.0.has_variables
    }

    pub fn has_binders(&self) -> bool {
        self.0.features & (SUMS | OTHER_BINDERS) != 0
    }

    /// Whether a function variable is applied somewhere, as in `F(X)`.
    pub fn has_applications(&self) -> bool {
        self.0.features & APPLICATIONS != 0
    }

    /// Whether it holds an application, or a binder other than `sum`. As a pattern it is then
    /// matched up to the names that it binds; any other is matched symbol by symbol.
    pub fn is_higher_order(&self) -> bool {
        self.0.features & (OTHER_BINDERS | APPLICATIONS) != 0
    }

    /// Whether both are the same occurrence, not merely equal.
    pub fn is(&self, other: &Term) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// Whether both apply one name to the same number of arguments.
    pub fn same_head(&self, other: &Term) -> bool {
        self.arguments().len() == other.arguments().len() && self.name() == other.name()
    }

    pub fn with_arguments(&self, arguments: impl Into<Box<[Term]>>) -> Term {
        Term::new(self.name().clone(), arguments)
    }

    pub fn map_arguments(&self, change: impl FnMut(&Term) -> Term) -> Term {
        if self.is_leaf() {
            return self.clone();
        }
        self.with_arguments(self.arguments().iter().map(change).collect::<Box<[_]>>())
    }

    /// Every subterm, outermost first and then left to right.
    pub fn subterms(&self) -> impl Iterator<Item = &Term> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let term = pending.pop()?;
            pending.extend(term.arguments().iter().rev());
            Some(term)
        })
    }

    /// False only if no symbol has this name.
    pub fn may_hold(&self, name: &str) -> bool {
        self.0.names & bit_of(name) != 0
    }

    /// False only if hiding parts of this term cannot leave an instance of `other`.
    pub fn may_embed(&self, other: &Term) -> bool {
        other.is_higher_order()
            || (other.0.names & !self.0.names == 0
                && self.0.size >= other.0.size
                && self.0.depth >= other.0.depth)
    }

    /// Whether any subterm passes `test`.
    pub fn any(&self, test: &impl Fn(&Term) -> bool) -> bool {
        test(self) || self.arguments().iter().any(|argument| argument.any(test))
    }

    pub fn contains(&self, part: &Term) -> bool {
        self == part
            || (self.size() > part.size() && self.arguments().iter().any(|a| a.contains(part)))
    }

    /// The distinct variables, in order of appearance.
    pub fn variables(&self) -> Vec<Name> {
        let names = self.subterms().filter(|term| term.is_variable()).map(Term::name);
        let mut seen = rustc_hash::FxHashSet::default();
        names.filter(|name| seen.insert(*name)).cloned().collect()
    }

    /// This term with `new` for every occurrence of `old`, bound or not.
    pub fn replace_all(&self, old: &Term, new: &Term) -> Term {
        if self == old {
            new.clone()
        } else if self.size() <= old.size() {
            self.clone()
        } else {
            self.map_arguments(|argument| argument.replace_all(old, new))
        }
    }
}

/// The same on every machine, since the work that it saves is counted.
fn bit_of(name: &str) -> u32 {
    1 << (name.bytes().fold(0, u8::wrapping_add) % 32)
}

/// A constant with a capital is written, and named, `Z()`.
pub fn is_variable_name(name: &str) -> bool {
    name.starts_with(|first: char| first == '?' || first.is_uppercase()) && !name.ends_with(')')
}

impl PartialEq for Term {
    #[inline]
    fn eq(&self, other: &Term) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
            || (self.0.hash == other.0.hash && self.parts() == other.parts())
    }
}

impl Eq for Term {}

impl Hash for Term {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.hash);
    }
}

/// Smaller terms first, then by name. Hashes differ between machines, so they play no part.
impl Ord for Term {
    fn cmp(&self, other: &Term) -> Ordering {
        if Rc::ptr_eq(&self.0, &other.0) {
            return Ordering::Equal;
        }
        (self.size(), self.parts()).cmp(&(other.size(), other.parts()))
    }
}

impl PartialOrd for Term {
    fn partial_cmp(&self, other: &Term) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
