//! A problem: what is known, and one question.

use crate::term::{Name, Rule, Signature, Term, VariableSorts};
use rippler_view::Warning;
use rippler_view::question::Asks;

#[derive(Clone, Debug)]
pub struct Problem {
    pub theory: Theory,
    pub question: Question,
    /// The sorts of the question's variables. What nothing constrains has the sort `term`.
    pub variable_sorts: VariableSorts,
    /// Where the text may mean something else, or says what the question does not use.
    pub warnings: Vec<Warning>,
}

/// The statements before the question, after those of the theories that they `use`.
#[derive(Clone, Debug, Default)]
pub struct Theory {
    pub title: Option<String>,
    /// `note TEXT`: a paragraph for the reader.
    pub notes: Vec<String>,
    pub uses: Vec<Name>,
    pub signature: Signature,
    /// The names in the signature that no statement declares, and whose sorts were inferred.
    pub undeclared: Vec<Name>,
    /// The successor, if numerals were typed and have been written out with it.
    pub numerals: Option<Name>,
    pub rules: Vec<Rule>,
    /// `assume FORMULA`.
    pub assumptions: Vec<Term>,
    /// The assumptions that `prove` takes as rules, since they define a function, with those rules' names.
    pub defining: Vec<(Name, Term)>,
    /// `lemma [NAME:] FORMULA`: offered to the prover, which must prove it before using it.
    pub lemmas: Vec<Fact>,
    /// `standard [NAME:] sum(…) = TERM [when CONDITION]`: a known sum.
    pub standard_forms: Vec<Fact>,
    /// `method [NAME:] EQUATION for UNKNOWN`: a general equation, to be solved and compiled.
    pub methods: Vec<Method>,
    /// `difference TERM`: a term whose upper difference is the summand.
    pub differences: Vec<Term>,
}

impl Theory {
    pub fn has_integers(&self) -> bool {
        self.uses.iter().any(|name| name == "int")
    }

    /// Whether the top symbol of `call` is a function that `use int` has brought in.
    pub fn is_integer_operation(&self, call: &Term) -> bool {
        self.has_integers()
            && matches!(
                call.parts(),
                ("+" | "-" | "*" | "quotient" | "remainder" | "<" | "<=" | ">" | ">=", [_, _])
                    | ("-" | "abs", [_])
            )
    }
}

#[derive(Clone, Debug)]
pub struct Fact {
    pub name: Name,
    pub formula: Term,
    pub conditions: Vec<Term>,
}

#[derive(Clone, Debug)]
pub struct Method {
    pub name: Name,
    pub equation: Term,
    pub unknown: Term,
}

#[derive(Clone, Debug)]
pub enum Question {
    Match {
        pattern: Term,
        instance: Term,
    },
    /// The goal and the givens may hold well-formed annotation; no other term of a problem does.
    Ripple {
        goal: Term,
        givens: Vec<Term>,
    },
    Prove {
        conjecture: Term,
    },
    /// `series` is `sum(body, index, from, to)`.
    Sum {
        series: Term,
        method: Option<SumMethod>,
    },
    /// `product` is `product(body, index, from, to)`.
    Product {
        product: Term,
    },
    /// `term` holds a derivative, an integral or a limit.
    Calculate {
        term: Term,
    },
    Solve {
        equation: Term,
        unknown: Term,
    },
    Narrow {
        pattern: Term,
        target: Term,
    },
    Unify {
        left: Term,
        right: Term,
    },
    /// `unify A with B by difference`: annotations of both whose skeletons unify.
    UnifyByDifference {
        left: Term,
        right: Term,
    },
    /// The wave-rules of the problem's own rules.
    WaveRules,
    Generalize {
        terms: Vec<Term>,
        as_algebra: bool,
    },
    /// `patterns A, B, … [as algebra]`: what recurs among the subexpressions.
    Patterns {
        terms: Vec<Term>,
        as_algebra: bool,
    },
    /// `compare A with B`: every kind of matching, side by side.
    Compare {
        left: Term,
        right: Term,
    },
}

/// The terms of a question, borrowed as it is.
macro_rules! terms_of {
    ($question:expr) => {
        match $question {
            Question::Match { pattern: a, instance: b }
            | Question::Solve { equation: a, unknown: b }
            | Question::Narrow { pattern: a, target: b }
            | Question::Unify { left: a, right: b }
            | Question::UnifyByDifference { left: a, right: b }
            | Question::Compare { left: a, right: b } => vec![a, b],
            Question::Ripple { goal, givens } => std::iter::once(goal).chain(givens).collect(),
            Question::Prove { conjecture: term }
            | Question::Sum { series: term, .. }
            | Question::Calculate { term }
            | Question::Product { product: term } => vec![term],
            Question::Generalize { terms, .. } | Question::Patterns { terms, .. } => {
                IntoIterator::into_iter(terms).collect()
            }
            Question::WaveRules => Vec::new(),
        }
    };
}

impl Question {
    /// Its row in the table of questions.
    pub fn asks(&self) -> Asks {
        match self {
            Question::Match { .. } => Asks::Match,
            Question::Ripple { .. } => Asks::Ripple,
            Question::Prove { .. } => Asks::Prove,
            Question::Sum { .. } => Asks::Sum,
            Question::Product { .. } => Asks::Product,
            Question::Calculate { .. } => Asks::Calculate,
            Question::Solve { .. } => Asks::Solve,
            Question::Narrow { .. } => Asks::Narrow,
            Question::Unify { .. } | Question::UnifyByDifference { .. } => Asks::Unify,
            Question::WaveRules => Asks::WaveRules,
            Question::Generalize { .. } => Asks::Generalize,
            Question::Patterns { .. } => Asks::Patterns,
            Question::Compare { .. } => Asks::Compare,
        }
    }

    pub fn keyword(&self) -> &'static str {
        self.asks().shape().keyword
    }

    /// Whether every name in it is a number, capital or not.
    pub fn is_about_numbers(&self) -> bool {
        matches!(self.asks(), Asks::Sum | Asks::Product | Asks::Solve | Asks::Calculate)
    }

    /// Its terms, in the order in which its keywords introduce them.
    pub fn terms(&self) -> Vec<&Term> {
        terms_of!(self)
    }

    pub fn terms_mut(&mut self) -> Vec<&mut Term> {
        terms_of!(self)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SumMethod {
    StandardForm,
    Conjugate,
    Telescope,
    Perturbate,
}

impl SumMethod {
    /// In the order in which the paper tries them.
    pub const ALL: [SumMethod; 4] = [
        SumMethod::StandardForm,
        SumMethod::Conjugate,
        SumMethod::Telescope,
        SumMethod::Perturbate,
    ];

    pub fn name(self) -> &'static str {
        match self {
            SumMethod::StandardForm => "standard-form",
            SumMethod::Conjugate => "conjugate",
            SumMethod::Telescope => "telescope",
            SumMethod::Perturbate => "perturbate",
        }
    }
}
