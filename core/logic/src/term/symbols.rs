//! The one table of the symbols that Rippler knows, binders included.
//!
//! A row is all that reading, sorts and printing need. What is mathematics about a function (its
//! value, derivative and domain) is in the algebra, whose tests go through this table.

use super::Binder;
use super::symbol::Precedence::{self, *};
use super::symbol::Sorting::{self, A, B, Formula};
use super::symbol::{Role, Symbol};

/// `sum(body, index, from, to)`
pub const SUM: &str = "sum";
/// `product(body, index, from, to)`
pub const PRODUCT: &str = "product";
/// `forall(name, formula)`
pub const FORALL: &str = "forall";
/// `exists(name, formula)`
pub const EXISTS: &str = "exists";
/// `derivative_at(body, name, point)`. The plain words are left for users' own functions.
pub const DERIVATIVE: &str = "derivative_at";
/// `integral(body, name, from, to)`
pub const INTEGRAL: &str = "integral";
/// `limit_at(body, name, point)`
pub const LIMIT: &str = "limit_at";
/// `name |-> body`: a function that has no name.
pub const ABSTRACTION: &str = "|->";

const BODY_FIRST: Binder = Binder { scope: 0, name: 1 };
const NAME_FIRST: Binder = Binder { name: 0, scope: 1 };

const CONNECTS: &[Sorting] = &[Formula; 3];
const CLOSED: [Precedence; 2] = [Atom, Atom];

const fn function(name: &'static str) -> Symbol {
    Symbol::new(name, 1, Role::Function)
}

const fn arithmetic(name: &'static str) -> Symbol {
    Symbol::new(name, 2, Role::Arithmetic)
}

const fn relation(name: &'static str, latex: &'static str, spoken: &'static str) -> Symbol {
    Symbol::new(name, 2, Role::Relation)
        .sorted(&[A, A, Formula])
        .between([name, latex, spoken], [List, Relation, List])
}

const fn connective(name: &'static str) -> Symbol {
    Symbol::new(name, 2, Role::Logic).sorted(CONNECTS)
}

const fn quantifier(name: &'static str, latex: &'static str) -> Symbol {
    Symbol::new(name, 2, Role::Logic)
        .sorted(&[A, Formula, Formula])
        .binding(NAME_FIRST)
        .set(latex, [Implication, Implication])
        .reserved()
}

const fn ranged(name: &'static str, latex: &'static str) -> Symbol {
    Symbol::new(name, 4, Role::Operator)
        .sorted(&[A, B, B, B, A])
        .binding(BODY_FIRST)
        .set(latex, [Product, Product])
        .tall()
}

const fn analytic(name: &'static str, sorts: &'static [Sorting]) -> Symbol {
    Symbol::new(name, sorts.len() - 1, Role::Calculus).sorted(sorts).binding(BODY_FIRST).tall()
}

const fn arrow(name: &'static str, latex: &'static str, spoken: &'static str) -> Symbol {
    Symbol::new(name, 2, Role::Display)
        .between([name, latex, spoken], [Disjunction, Implication, Disjunction])
}

#[rustfmt::skip]
pub const SYMBOLS: &[Symbol] = &[
    arithmetic("+").between(["+", "+", "plus"], [Sum, Sum, Product]),
    arithmetic("-").between(["-", "-", "minus"], [Sum, Sum, Product]).drawn("−"),
    arithmetic("*").between(["*", r"\cdot", "times"], [Product, Product, Negation]).drawn("×"),
    arithmetic("/").between(["/", "/", "over"], [Product, Product, Negation]).tall(),
    arithmetic("^").between(["^", "^", "to the power"], [Atom, Power, Negation]),
    Symbol::new("-", 1, Role::Arithmetic).drawn("−"),
    Symbol::new("!", 1, Role::Arithmetic),
    Symbol::new("root", 2, Role::Arithmetic),
    Symbol::new("Re", 1, Role::Arithmetic),
    Symbol::new("Im", 1, Role::Arithmetic),

    relation("=", "=", "equals"),
    relation("!=", r"\neq", "is not equal to").drawn("≠"),
    relation("<", "<", "is less than"),
    relation("<=", r"\leq", "is at most").drawn("≤"),
    relation(">", ">", "is greater than"),
    relation(">=", r"\geq", "is at least").drawn("≥"),
    Symbol::new("divides", 2, Role::Relation).set(r"@0 \mid @1", [Relation, List]).said("@0 divides @1"),

    Symbol::new("true", 0, Role::Logic).sorted(&[Formula]).reserved(),
    Symbol::new("false", 0, Role::Logic).sorted(&[Formula]).reserved(),
    Symbol::new("not", 1, Role::Logic).sorted(&[Formula; 2]).set(r"\lnot @0", [Not, Atom]).reserved(),
    connective("and").between(["and", r"\land", "and"], [Conjunction, Conjunction, Not]).reserved(),
    connective("or").between(["or", r"\lor", "or"], [Disjunction, Disjunction, Conjunction]).reserved(),
    connective("->").between(["->", r"\to", "implies"], [Disjunction, Implication, Implication]).drawn("→"),
    Symbol::new("if", 3, Role::Logic).sorted(&[Formula, A, A, A]).said("if #0 then #1 otherwise #2 end if").tall().reserved(),
    quantifier(FORALL, r"\forall #0.\; @1").said("for all #0 , #1 , end for all").drawn("∀"),
    quantifier(EXISTS, r"\exists #0.\; @1").said("there exists #0 such that #1 , end exists").drawn("∃"),

    Symbol::new("cons", 2, Role::Structure).between(["::", r"\mathbin{::}", "cons"], [Sum, List, List]),
    Symbol::new("++", 2, Role::Structure).between(["++", r"\mathbin{+\mkern-8mu+}", "append"], [Sum, List, List]),
    Symbol::new("member", 2, Role::Structure).set(r"@0 \in @1", [Relation, List]).said("@0 is in @1"),
    Symbol::new("free_of", 2, Role::Structure).sorted(&[A, B, Formula]).set(r"@1 \text{ is not free in } @0", [Relation, List]).reserved(),

    ranged(SUM, r"\sum_{#1=#2}^{#3} @0").said("the sum for #1 from #2 to #3 of #0 end sum").reserved().drawn("Σ"),
    ranged(PRODUCT, r"\prod_{#1=#2}^{#3} @0").said("the product for #1 from #2 to #3 of #0 end product").or(&["prod"]).reserved().drawn("Π"),
    Symbol::new("diff", 2, Role::Operator).set(r"\frac{d}{d#1} @0", [Product, Power]).tall(),
    Symbol::new("integral", 2, Role::Operator).set(r"\int_0^{#1} @0 \,d#1", [Product, Product]),
    Symbol::new("delta", 2, Role::Operator).set(r"\Delta_{#1} @0", [Product, Power]),

    analytic(DERIVATIVE, &[A; 4]).or(&["derivative", "diff"]).drawn("d")
        .set(r"\left.\frac{d}{d#1} @0\right|_{#1=#2}", [Product, Power])
        .said("the derivative in #1 at #2 of #0 end derivative"),
    analytic(INTEGRAL, &[A; 5]).or(&["int", r"\int"]).drawn("∫")
        .set(r"\int_{#2}^{#3} @0 \,d#1", [Product, Product])
        .said("the integral for #1 from #2 to #3 of #0 end integral"),
    analytic(LIMIT, &[A; 4]).or(&["limit", "lim", r"\lim"]).drawn("lim")
        .set(r"\lim_{#1 \to #2} @0", [Product, Product])
        .said("the limit as #1 tends to #2 of #0 end limit"),

    function("sqrt").set(r"\sqrt{#0}", CLOSED).said("the square root of #0 end root"),
    function("cbrt").set(r"\sqrt[3]{#0}", CLOSED),
    function("abs").set(r"\left|#0\right|", CLOSED),
    function("exp"),
    function("ln"),
    Symbol::new("log", 2, Role::Function),
    function("sin"),
    function("cos"),
    function("tan"),
    function("sec"),
    function("csc").or(&["cosec"]),
    function("cot"),
    function("arcsin").or(&["asin"]),
    function("arccos").or(&["acos"]),
    function("arctan").or(&["atan"]),
    function("sinh"),
    function("cosh"),
    function("tanh"),
    function("sech"),
    function("arcsinh").or(&["asinh", "arsinh"]),
    function("arccosh").or(&["acosh", "arcosh"]),
    function("arctanh").or(&["atanh", "artanh"]),
    Symbol::new("binom", 2, Role::Function).or(&["binomial"]).set(r"\binom{#0}{#1}", CLOSED).tall(),
    function("fib").set("F_{#0}", CLOSED),
    function("harmonic").set("H_{#0}", CLOSED),

    arrow("=>", r"\;\Rightarrow\;", "rewrites to"),
    arrow("<=>", r"\;\Leftrightarrow\;", "rewrites to and from"),
    arrow("->?", r"\overset{?}{\to}", "should reduce to"),
    arrow("=?", r"\overset{?}{=}", "should unify with"),
    Symbol::new(":=", 2, Role::Display).between([":=", r"\mapsto", "becomes"], [Atom, Implication, Implication]),
    Symbol::new(ABSTRACTION, 2, Role::Display).binding(NAME_FIRST)
        .between([ABSTRACTION, r"\mapsto", "maps to"], [Atom, Implication, Implication])
        .set(r"\lambda #0.\; @1", [Implication, Implication]),
];

/// The rows that bind, apart, since every new term is looked up among them.
const BINDERS: [(&str, usize, Binder); count_binders()] = {
    let mut binders = [("", 0, BODY_FIRST); count_binders()];
    let (mut row, mut found) = (0, 0);
    while row < SYMBOLS.len() {
        if let Some(binder) = SYMBOLS[row].binder {
            binders[found] = (SYMBOLS[row].name, SYMBOLS[row].arity, binder);
            found += 1;
        }
        row += 1;
    }
    binders
};

const fn count_binders() -> usize {
    let (mut row, mut found) = (0, 0);
    while row < SYMBOLS.len() {
        found += SYMBOLS[row].binder.is_some() as usize;
        row += 1;
    }
    found
}

#[inline]
pub(super) fn binder_named(name: &str, arity: usize) -> Option<Binder> {
    BINDERS.iter().find(|row| row.1 == arity && row.0 == name).map(|row| row.2)
}
