//! The operators and names that the reader and the printers must agree on.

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

const fn infix(words: [&'static str; 4], [left, precedence, right]: [Precedence; 3]) -> Infix {
    let [name, plain, latex, spoken] = words;
    Infix { name, plain, latex, spoken, precedence, left, right }
}

const INFIXES: [Infix; 21] = {
    use Precedence::*;
    let relation = [List, Relation, List];
    let arrow = [Disjunction, Implication, Disjunction];
    [
        infix(["+", "+", "+", "plus"], [Sum, Sum, Product]),
        infix(["-", "-", "-", "minus"], [Sum, Sum, Product]),
        infix(["*", "*", r"\cdot", "times"], [Product, Product, Negation]),
        infix(["/", "/", "/", "over"], [Product, Product, Negation]),
        infix(["^", "^", "^", "to the power"], [Atom, Power, Negation]),
        infix(["cons", "::", r"\mathbin{::}", "cons"], [Sum, List, List]),
        infix(["++", "++", r"\mathbin{+\mkern-8mu+}", "append"], [Sum, List, List]),
        infix(["=", "=", "=", "equals"], relation),
        infix(["!=", "!=", r"\neq", "is not equal to"], relation),
        infix(["<", "<", "<", "is less than"], relation),
        infix(["<=", "<=", r"\leq", "is at most"], relation),
        infix([">", ">", ">", "is greater than"], relation),
        infix([">=", ">=", r"\geq", "is at least"], relation),
        infix(["and", "and", r"\land", "and"], [Conjunction, Conjunction, Not]),
        infix(["or", "or", r"\lor", "or"], [Disjunction, Disjunction, Conjunction]),
        infix(["->", "->", r"\to", "implies"], [Disjunction, Implication, Implication]),
        // The rest are only printed: they show rules, goals and substitutions.
        infix(["=>", "=>", r"\;\Rightarrow\;", "rewrites to"], arrow),
        infix(["<=>", "<=>", r"\;\Leftrightarrow\;", "rewrites to and from"], arrow),
        infix(["->?", "->?", r"\overset{?}{\to}", "should reduce to"], arrow),
        infix(["=?", "=?", r"\overset{?}{=}", "should unify with"], arrow),
        infix([":=", ":=", r"\mapsto", "becomes"], [Atom, Implication, Implication]),
    ]
};

impl Infix {
    pub fn named(name: &str) -> Option<&'static Infix> {
        INFIXES.iter().find(|infix| infix.name == name)
    }

    pub fn written(plain: &str) -> Option<&'static Infix> {
        INFIXES[..16].iter().find(|infix| infix.plain == plain)
    }
}

/// Functions that may be written in any letter case, and without brackets: `cos 2x`.
pub const KNOWN_FUNCTIONS: [&str; 25] = [
    "sqrt", "cbrt", "abs", "exp", "ln", "log", "sin", "cos", "tan", "sec", "csc", "cot", "arcsin",
    "arccos", "arctan", "sinh", "cosh", "tanh", "sech", "arcsinh", "arccosh", "arctanh", "binom",
    "fib", "harmonic",
];

/// The known function that `word` spells, by its own name or another usual one.
pub fn known_function(word: &str) -> Option<&'static str> {
    const ALIASES: [(&str, &str); 11] = [
        ("cosec", "csc"),
        ("asin", "arcsin"),
        ("acos", "arccos"),
        ("atan", "arctan"),
        ("asinh", "arcsinh"),
        ("acosh", "arccosh"),
        ("atanh", "arctanh"),
        ("arsinh", "arcsinh"),
        ("arcosh", "arccosh"),
        ("artanh", "arctanh"),
        ("binomial", "binom"),
    ];
    if word.len() < 2 {
        return None;
    }
    let mut spellings = KNOWN_FUNCTIONS.iter().map(|&name| (name, name)).chain(ALIASES);
    spellings.find(|(spelling, _)| spelling.eq_ignore_ascii_case(word)).map(|(_, name)| name)
}

/// Whether the reader gives this name a meaning of its own, so that a translation must avoid it.
pub fn is_reserved(name: &str) -> bool {
    const WORDS: [&str; 8] = ["and", "or", "not", "if", "sum", "true", "false", "free_of"];
    WORDS.iter().any(|word| word.eq_ignore_ascii_case(name))
        || known_function(name).is_some()
        || crate::term::Mark::named(name).is_some()
}

/// Each is also the name of a LaTeX command.
const GREEK: [(char, &str); 32] = [
    ('α', "alpha"),
    ('β', "beta"),
    ('γ', "gamma"),
    ('δ', "delta"),
    ('ε', "epsilon"),
    ('ζ', "zeta"),
    ('η', "eta"),
    ('θ', "theta"),
    ('ι', "iota"),
    ('κ', "kappa"),
    ('λ', "lambda"),
    ('μ', "mu"),
    ('ν', "nu"),
    ('ξ', "xi"),
    ('π', "pi"),
    ('ρ', "rho"),
    ('σ', "sigma"),
    ('τ', "tau"),
    ('υ', "upsilon"),
    ('φ', "phi"),
    ('χ', "chi"),
    ('ψ', "psi"),
    ('ω', "omega"),
    ('Γ', "Gamma"),
    ('Δ', "Delta"),
    ('Θ', "Theta"),
    ('Λ', "Lambda"),
    ('Ξ', "Xi"),
    ('Π', "Pi"),
    ('Φ', "Phi"),
    ('Ψ', "Psi"),
    ('Ω', "Omega"),
];

pub fn greek_name(letter: char) -> Option<&'static str> {
    GREEK.iter().find(|(greek, _)| *greek == letter).map(|(_, name)| *name)
}

pub fn is_greek_name(word: &str) -> bool {
    GREEK.iter().any(|(_, name)| *name == word)
}

/// The one of `known` that `word` is probably a slip for.
pub fn nearest<'a>(word: &str, known: &[&'a str]) -> Option<&'a str> {
    let word: String = word.chars().take(32).flat_map(char::to_lowercase).collect();
    let distances = known.iter().map(|&known| (strsim::osa_distance(&word, known), known));
    distances.filter(|(distance, known)| distance * 3 <= known.len()).min().map(|(_, known)| known)
}
