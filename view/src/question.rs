//! The table of questions, from which the reader, its messages, the page's fields and the help
//! all take their words.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Asks {
    Match,
    Ripple,
    Prove,
    Sum,
    Solve,
    Narrow,
    Unify,
    Generalize,
    Patterns,
    Compare,
    WaveRules,
    Product,
    Calculate,
}

impl Asks {
    pub fn shape(self) -> &'static Shape {
        &QUESTIONS[self as usize]
    }
}

/// How one kind of question is written.
#[derive(Debug, PartialEq)]
pub struct Shape {
    pub asks: Asks,
    pub keyword: &'static str,
    pub aliases: &'static [&'static str],
    /// The question, with capitals for what is to be filled in.
    pub usage: &'static str,
    /// What it is for, in a line.
    pub purpose: &'static str,
    pub fields: &'static [Field],
    /// A problem to start from. The page has a button for each question that has one.
    pub starter: Option<&'static str>,
}

impl Shape {
    /// The question with this keyword or alias.
    pub fn named(word: &str) -> Option<&'static Shape> {
        QUESTIONS.iter().find(|shape| shape.spellings().any(|spelling| spelling == word))
    }

    pub fn spellings(&self) -> impl Iterator<Item = &'static str> + use<> {
        [self.keyword].into_iter().chain(self.aliases.iter().copied())
    }

    /// Which field holds this one of an [`Outline`](crate::Outline)'s terms. The last field for
    /// terms may hold several.
    pub fn term_field(&self, term: usize) -> usize {
        let holds_terms = |field: &Field| matches!(field.entry, Entry::Term | Entry::Optional);
        term.min(self.fields.iter().rposition(holds_terms).unwrap_or(0))
    }
}

#[derive(Debug, PartialEq)]
pub struct Field {
    pub label: &'static str,
    /// The word that it follows in the text.
    pub word: &'static str,
    pub entry: Entry,
}

/// What a field takes. The last two kinds are left out of the text when they are empty.
#[derive(Debug, PartialEq)]
pub enum Entry {
    Term,
    /// A term that usually is short, so that several share a row.
    Short,
    Optional,
    /// One of these words, or nothing, which the first stands for.
    OneOf(&'static [&'static str]),
}

const fn term(word: &'static str, label: &'static str) -> Field {
    Field { label, word, entry: Entry::Term }
}

const fn short(word: &'static str, label: &'static str) -> Field {
    Field { label, word, entry: Entry::Short }
}

const fn one_of(word: &'static str, label: &'static str, words: &'static [&'static str]) -> Field {
    Field { label, word, entry: Entry::OneOf(words) }
}

const READ_AS: Field = one_of("as", "Read as", &["plain terms", "algebra"]);

pub const RIPPLE_STARTER: &str =
    "use nat\nripple s(x) + (y + z) = (s(x) + y) + z toward x + (y + z) = (x + y) + z";

/// In the order of [`Asks`].
pub static QUESTIONS: [Shape; 13] = [
    Shape {
        asks: Asks::Match,
        keyword: "match",
        aliases: &[],
        usage: "match PATTERN against INSTANCE",
        purpose: "Find what to hide in one term so that it matches another.",
        fields: &[term("match", "Pattern"), term("against", "Instance")],
        starter: Some("match s(y) + x < s(y)*s(y) against x < y*y"),
    },
    Shape {
        asks: Asks::Ripple,
        keyword: "ripple",
        aliases: &[],
        usage: "ripple GOAL toward GIVEN, …",
        purpose: "Move the differences out of the way until the given can be used.",
        fields: &[term("ripple", "Goal"), term("toward", "Given")],
        starter: Some(RIPPLE_STARTER),
    },
    Shape {
        asks: Asks::Prove,
        keyword: "prove",
        aliases: &["show", "theorem", "conjecture"],
        usage: "prove FORMULA",
        purpose: "Prove a conjecture by induction, or find a counterexample.",
        fields: &[term("prove", "Conjecture")],
        starter: Some("use list\nprove rev(rev(L)) = L"),
    },
    Shape {
        asks: Asks::Sum,
        keyword: "sum",
        aliases: &["summation"],
        usage: "sum BODY for i from A to B",
        purpose: "Find a closed form for a series, finite or infinite.",
        fields: &[
            term("sum", "Summand"),
            short("for", "Index"),
            short("from", "From"),
            short("to", "To"),
            one_of(
                "by",
                "Method",
                &["any", "standard-form", "perturbate", "conjugate", "telescope"],
            ),
        ],
        starter: Some("sum i*a^i for i from 0 to n"),
    },
    Shape {
        asks: Asks::Solve,
        keyword: "solve",
        aliases: &["solveset"],
        usage: "solve EQUATION for x",
        purpose: "Find all the real roots of an equation.",
        fields: &[
            term("solve", "Equation"),
            Field { label: "Unknown", word: "for", entry: Entry::Optional },
        ],
        starter: Some("solve log(2, x + 1) + log(2, x - 1) = 3 for x"),
    },
    Shape {
        asks: Asks::Narrow,
        keyword: "narrow",
        aliases: &[],
        usage: "narrow PATTERN to TARGET",
        purpose: "Find the values at which a pattern rewrites to a target.",
        fields: &[term("narrow", "Pattern"), term("to", "Target")],
        starter: Some("use nat\nnarrow X + Y to 3"),
    },
    Shape {
        asks: Asks::Unify,
        keyword: "unify",
        aliases: &[],
        usage: "unify A with B",
        purpose: "Find the most general substitution that makes two terms the same.",
        fields: &[
            term("unify", "First term"),
            term("with", "Second term"),
            one_of("by", "By", &["substitution", "difference"]),
        ],
        starter: Some("unify f(X, g(Y)) with f(g(Z), X)"),
    },
    Shape {
        asks: Asks::Generalize,
        keyword: "generalize",
        aliases: &["generalise"],
        usage: "generalize A, B, …",
        purpose: "Find the most specific pattern that covers all the terms.",
        fields: &[term("generalize", "Terms"), READ_AS],
        starter: Some("generalize f(a, g(a), c), f(b, g(b), c)"),
    },
    Shape {
        asks: Asks::Patterns,
        keyword: "patterns",
        aliases: &[],
        usage: "patterns A, B, …",
        purpose: "Find what recurs among the parts of some expressions.",
        fields: &[term("patterns", "Expressions"), READ_AS],
        starter: Some("patterns sqrt(x^2 + 1) + sqrt(y^2 + 1), 1/sqrt(z^2 + 1)"),
    },
    Shape {
        asks: Asks::Compare,
        keyword: "compare",
        aliases: &[],
        usage: "compare A with B",
        purpose: "Set every kind of matching side by side on two terms.",
        fields: &[term("compare", "First term"), term("with", "Second term")],
        starter: Some("use nat\ncompare s(X) + Y with a + b"),
    },
    Shape {
        asks: Asks::WaveRules,
        keyword: "wave-rules",
        aliases: &["waverules"],
        usage: "wave-rules",
        purpose: "List the wave-rules that the problem's own rules give.",
        fields: &[],
        starter: None,
    },
    Shape {
        asks: Asks::Product,
        keyword: "product",
        aliases: &["prod"],
        usage: "product BODY for i from A to B",
        purpose: "Find a closed form for a product.",
        fields: &[
            term("product", "Factor"),
            short("for", "Index"),
            short("from", "From"),
            short("to", "To"),
        ],
        starter: Some("product 1 - 1/i^2 for i from 2 to n"),
    },
    Shape {
        asks: Asks::Calculate,
        keyword: "calculate",
        aliases: &[],
        usage: "calculate TERM",
        purpose: "Find the derivatives, integrals and limits in a term from standard results.",
        fields: &[term("calculate", "Term")],
        starter: None,
    },
];

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_question_is_found_by_what_it_asks_and_by_its_words() {
        for shape in &QUESTIONS {
            assert_eq!(shape.asks.shape(), shape);
            assert!(shape.spellings().all(|word| Shape::named(word) == Some(shape)));
            assert!(shape.usage.starts_with(shape.keyword));
        }
    }
}
