//! What Rippler knows about a symbol. The symbols themselves are in [`SYMBOLS`].

use super::{Binder, SYMBOLS, Term};

/// A name with a meaning, a sort or a way of being written that no problem has to declare.
#[derive(Clone, Copy, Debug)]
pub struct Symbol {
    pub name: &'static str,
    pub arity: usize,
    /// Other usual spellings.
    pub aliases: &'static [&'static str],
    pub role: Role,
    /// The sorts of its arguments and then of its result; empty if they follow from its use.
    pub sorts: &'static [Sorting],
    pub binder: Option<Binder>,
    pub infix: Option<Infix>,
    /// Without one it is written as a name and its arguments.
    pub latex: Option<Layout>,
    /// Words, among which `#0` is the first argument.
    pub spoken: Option<&'static str>,
    /// What stands for it alone, as in a tree, if not its name.
    pub sign: Option<&'static str>,
    /// Whether it needs brackets taller than a line.
    pub is_tall: bool,
    /// Whether the reader gives the name a meaning of its own, whatever its arguments.
    pub is_reserved: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Builds formulas from formulas, or chooses by one.
    Logic,
    /// Builds a formula from terms.
    Relation,
    Arithmetic,
    /// A function of numbers that may be typed in any letter case and without brackets: `cos 2x`.
    Function,
    /// Acts on a whole function, as a sum does.
    Operator,
    /// A derivative, an integral or a limit, which the theory `calculus` is about.
    Calculus,
    /// Builds or inspects data, or terms themselves.
    Structure,
    /// Only printed: it shows a rule, a goal or a substitution.
    Display,
}

/// A place in the type of a symbol. Equal letters are one sort, which may be any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sorting {
    Formula,
    A,
    B,
}

/// How tightly an operator binds, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precedence {
    Implication,
    Disjunction,
    Conjunction,
    Not,
    Relation,
    List,
    Sum,
    Product,
    Negation,
    Power,
    Atom,
}

#[derive(Clone, Copy, Debug)]
pub struct Infix {
    /// The function's name in a term.
    pub name: &'static str,
    pub plain: &'static str,
    pub latex: &'static str,
    pub spoken: &'static str,
    pub precedence: Precedence,
    /// The loosest operators that stand without brackets on each side.
    pub left: Precedence,
    pub right: Precedence,
}

/// LaTeX in which `#0` is the first argument, bare, and `@0` is it as an operand.
#[derive(Clone, Copy, Debug)]
pub struct Layout {
    pub template: &'static str,
    pub precedence: Precedence,
    /// The loosest operator that an operand shows without brackets.
    pub operand: Precedence,
}

impl Symbol {
    pub fn named(name: &str, arity: usize) -> Option<&'static Symbol> {
        SYMBOLS.iter().find(|symbol| symbol.arity == arity && symbol.name == name)
    }

    /// The top symbol of `term`, if it is a known one.
    pub fn of(term: &Term) -> Option<&'static Symbol> {
        Symbol::named(term.name(), term.arguments().len())
    }

    /// The first of this name, whatever its arity.
    pub fn called(name: &str) -> Option<&'static Symbol> {
        SYMBOLS.iter().find(|symbol| symbol.name == name)
    }

    /// Whether `word` is its name or an alias, in any letter case.
    pub fn is_spelled(&self, word: &str) -> bool {
        let mut spellings = std::iter::once(&self.name).chain(self.aliases);
        spellings.any(|spelling| spelling.eq_ignore_ascii_case(word))
    }
}

impl Term {
    /// The role of the top symbol, if it is a known one.
    pub fn role(&self) -> Option<Role> {
        Symbol::of(self).map(|symbol| symbol.role)
    }

    /// Whether this is a derivative, an integral or a limit.
    pub fn is_of_calculus(&self) -> bool {
        self.binding().is_some() && self.role() == Some(Role::Calculus)
    }
}

impl Infix {
    pub fn named(name: &str) -> Option<&'static Infix> {
        Symbol::named(name, 2)?.infix.as_ref()
    }

    /// The operator that is typed as `plain`.
    pub fn written(plain: &str) -> Option<&'static Infix> {
        let typed = SYMBOLS.iter().filter(|symbol| symbol.role != Role::Display);
        typed.filter_map(|symbol| symbol.infix.as_ref()).find(|infix| infix.plain == plain)
    }
}

/// The columns of the table, each of which a row may leave out.
impl Symbol {
    pub(super) const fn new(name: &'static str, arity: usize, role: Role) -> Symbol {
        Symbol {
            name,
            arity,
            aliases: &[],
            role,
            sorts: &[],
            binder: None,
            infix: None,
            latex: None,
            spoken: None,
            sign: None,
            is_tall: false,
            is_reserved: matches!(role, Role::Function),
        }
    }

    pub(super) const fn or(self, aliases: &'static [&'static str]) -> Symbol {
        Symbol { aliases, ..self }
    }

    pub(super) const fn sorted(self, sorts: &'static [Sorting]) -> Symbol {
        assert!(sorts.len() == self.arity + 1);
        Symbol { sorts, ..self }
    }

    pub(super) const fn binding(self, binder: Binder) -> Symbol {
        Symbol { binder: Some(binder), ..self }
    }

    pub(super) const fn between(
        self,
        [plain, latex, spoken]: [&'static str; 3],
        [left, precedence, right]: [Precedence; 3],
    ) -> Symbol {
        let infix = Infix { name: self.name, plain, latex, spoken, precedence, left, right };
        Symbol { infix: Some(infix), ..self }
    }

    pub(super) const fn set(
        self,
        template: &'static str,
        [precedence, operand]: [Precedence; 2],
    ) -> Symbol {
        Symbol { latex: Some(Layout { template, precedence, operand }), ..self }
    }

    pub(super) const fn said(self, words: &'static str) -> Symbol {
        Symbol { spoken: Some(words), ..self }
    }

    pub(super) const fn drawn(self, sign: &'static str) -> Symbol {
        Symbol { sign: Some(sign), ..self }
    }

    pub(super) const fn tall(self) -> Symbol {
        Symbol { is_tall: true, ..self }
    }

    pub(super) const fn reserved(self) -> Symbol {
        Symbol { is_reserved: true, ..self }
    }
}
