//! A problem: what is known, and one question.

use crate::term::{Name, Rule, Signature, Term, VariableSorts};

#[derive(Clone, Debug)]
pub struct Problem {
    pub theory: Theory,
    pub question: Question,
    /// The sorts of the question's variables. What nothing constrains has the sort `term`.
    pub variable_sorts: VariableSorts,
}

/// The statements before the question, after those of the theories that they `use`.
#[derive(Clone, Debug, Default)]
pub struct Theory {
    pub title: Option<String>,
    /// `note TEXT`: a paragraph for the reader.
    pub notes: Vec<String>,
    pub uses: Vec<Name>,
    pub signature: Signature,
    pub rules: Vec<Rule>,
    /// `assume FORMULA`.
    pub assumptions: Vec<Term>,
    /// `lemma [NAME:] FORMULA`: offered to the prover, which must prove it before using it.
    pub lemmas: Vec<Fact>,
    /// `standard [NAME:] sum(…) = TERM [when CONDITION]`: a known sum.
    pub standard_forms: Vec<Fact>,
    /// `method [NAME:] EQUATION for UNKNOWN`: a general equation, to be solved and compiled.
    pub methods: Vec<Method>,
    /// `difference TERM`: a term whose upper difference is the summand.
    pub differences: Vec<Term>,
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
    /// The goal may hold well-formed annotation; no other term of a problem does.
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

impl Question {
    pub fn keyword(&self) -> &'static str {
        match self {
            Question::Match { .. } => "match",
            Question::Ripple { .. } => "ripple",
            Question::Prove { .. } => "prove",
            Question::Sum { .. } => "sum",
            Question::Solve { .. } => "solve",
            Question::Narrow { .. } => "narrow",
            Question::Unify { .. } => "unify",
            Question::Generalize { .. } => "generalize",
            Question::Patterns { .. } => "patterns",
            Question::Compare { .. } => "compare",
        }
    }

    /// Its terms, in the order in which they are written.
    pub fn terms(&self) -> Vec<&Term> {
        match self {
            Question::Match { pattern: a, instance: b }
            | Question::Solve { equation: a, unknown: b }
            | Question::Narrow { pattern: a, target: b }
            | Question::Unify { left: a, right: b }
            | Question::Compare { left: a, right: b } => vec![a, b],
            Question::Ripple { goal, givens } => std::iter::once(goal).chain(givens).collect(),
            Question::Prove { conjecture: term } | Question::Sum { series: term, .. } => vec![term],
            Question::Generalize { terms, .. } | Question::Patterns { terms, .. } => {
                terms.iter().collect()
            }
        }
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
