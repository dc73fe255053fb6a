//! Warns of statements that can have no effect on the answer.

use super::quantifier::capitalized;
use super::statement::{Statement, Written};
use super::warning::{mendable, quoted, warning};
use crate::problem::Question;
use crate::term::{Name, Rule, Signature, Term};
use rippler_view::Warning;
use rippler_view::question::Asks;
use rustc_hash::{FxHashMap, FxHashSet};

/// Each is looked at alone, and only the first few warnings are shown.
const MOST_STATEMENTS: usize = 200;
const LARGEST_RULE: usize = 500;

pub fn warnings(
    text: &str,
    statements: &[Written],
    question: &Question,
    signature: &Signature,
) -> Vec<Warning> {
    let own = || statements.iter().filter(|written| written.theory.is_none());
    if own().all(|written| written.question().is_some()) {
        return Vec::new();
    }
    let names = Occurrences::new(own(), signature);
    let is_small = |rule: &&Rule| rule.left.size() + rule.right.size() <= LARGEST_RULE;
    let warn = |written: &Written| {
        let statement = quoted(written.span.of(text));
        if let Some(reason) = why_ignored(written, question, &names) {
            let message = format!("{statement} {reason}.");
            return Some(mendable(
                message,
                "Remove it".into(),
                vec![(written.span, String::new())],
            ));
        }
        let letter = names.small_letter(written.rule().filter(is_small)?, question)?;
        Some(small_letters(written, &statement, letter, &names))
    };
    own().take(MOST_STATEMENTS).filter_map(warn).collect()
}

fn why_ignored(written: &Written, question: &Question, names: &Occurrences) -> Option<String> {
    use Asks::*;
    let (what, ignores) = match (&written.statement, question.asks()) {
        (_, Product) => return None,
        (Statement::Use(_) | Statement::Data(_) | Statement::Operators(_), Sum | Solve) => {
            return Some(format!("restricts nothing: `{}` ignores sorts", question.keyword()));
        }
        (Statement::Assume(facts), Sum | Solve) => {
            if facts.iter().any(|fact| fact.any(&|part| part.name() == "member")) {
                return Some(
                    "is ignored: write a range with inequalities, as in `0 <= x <= 1`".into(),
                );
            }
            let mut leaves = written.subterms().filter(|part| part.is_name()).peekable();
            let is_idle =
                leaves.peek().is_some() && leaves.all(|it| names.statements[it.name()] == 1);
            return is_idle.then(|| "is ignored: the question has none of its names".into());
        }
        (Statement::Rule(_), asks) => ("rules", matches!(asks, Unify | Generalize | Patterns)),
        (Statement::Assume(_), asks) => (
            "assumptions",
            matches!(asks, Narrow | Unify | Generalize | Patterns | Compare | WaveRules),
        ),
        (Statement::Lemma(..), asks) => ("lemmas", !matches!(asks, Prove | Ripple)),
        (Statement::Standard(..), asks) => {
            ("standard forms", !matches!(asks, Sum | Product | Calculate))
        }
        (Statement::Difference(_), asks) => ("upper differences", asks != Sum),
        (Statement::Method(..), asks) => ("methods", asks != Solve),
        _ => return None,
    };
    ignores.then(|| format!("is ignored: `{}` uses no {what}", question.keyword()))
}

/// Where a problem's constants occur.
struct Occurrences<'a> {
    signature: &'a Signature,
    /// In how many statements each name is.
    statements: FxHashMap<&'a Name, usize>,
    /// The names that a term may come to hold: those of the question and of facts, and those
    /// that a rule brings in.
    reachable: FxHashSet<&'a Name>,
    /// The names that are declared, or applied, or that a rule defines.
    meaningful: FxHashSet<&'a Name>,
}

impl<'a> Occurrences<'a> {
    fn new(own: impl Iterator<Item = &'a Written>, signature: &'a Signature) -> Occurrences<'a> {
        let mut statements = FxHashMap::default();
        let (mut reachable, mut meaningful) = (FxHashSet::default(), FxHashSet::default());
        for written in own {
            let names: FxHashSet<&Name> = written.subterms().map(Term::name).collect();
            names.iter().for_each(|&name| *statements.entry(name).or_default() += 1);
            let bound = written.subterms().filter_map(Term::bound_name);
            meaningful
                .extend(written.subterms().filter(|it| !it.is_leaf()).chain(bound).map(Term::name));
            match &written.statement {
                Statement::Rule(rule) if !rule.both_ways || rule.left.is_leaf() => {
                    let left: FxHashSet<&Name> = rule.left.subterms().map(Term::name).collect();
                    reachable.extend(names.difference(&left));
                    meaningful.insert(rule.left.name());
                }
                Statement::Rule(Rule { left, right, .. }) => {
                    let [left, right] = [left, right]
                        .map(|side| side.subterms().map(Term::name).collect::<FxHashSet<_>>());
                    reachable.extend(left.symmetric_difference(&right));
                }
                Statement::Operators(operators) => {
                    meaningful.extend(operators.iter().map(|it| &it.name))
                }
                _ => reachable.extend(names),
            }
        }
        Occurrences { signature, statements, reachable, meaningful }
    }

    /// Whether this is a name such as `x`, `n1` or `xs` to which nothing gives a meaning.
    fn is_letter(&self, term: &Term) -> bool {
        let stem = term.name().trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'');
        let stem = if stem.len() == 2 { stem.trim_end_matches('s') } else { stem };
        term.is_leaf()
            && stem.len() == 1
            && stem.starts_with(|letter: char| letter.is_ascii_lowercase())
            && !self.meaningful.contains(term.name())
            && !self.signature.is_constructor(term.name())
    }

    /// A constant on the rule's left that keeps it from ever applying.
    fn small_letter<'r>(&self, rule: &'r Rule, question: &Question) -> Option<&'r Term> {
        let is_passed_on = |letter: &Term| rule.right.contains(letter);
        let mut letters = rule.left.subterms().filter(|part| self.is_letter(part));
        match question {
            // A variable of the question may take any constant as its value.
            Question::Narrow { .. } | Question::Compare { .. } => None,
            // The letters of a conjecture stand for all values, which the rule's do not.
            Question::Prove { .. } if rule.left.is_ground() => letters.find(|it| {
                is_passed_on(it) && rule.left.depth() > 2 || !self.reachable.contains(it.name())
            }),
            _ => letters.find(|it| {
                !self.reachable.contains(it.name()) && (rule.left.is_ground() || is_passed_on(it))
            }),
        }
    }
}

fn small_letters(written: &Written, rule: &str, letter: &Term, names: &Occurrences) -> Warning {
    let capital = capitalized(letter.name());
    let message = format!(
        "{rule} speaks only of the constant `{letter}`, so it cannot apply to other terms. A \
         variable begins with a capital, as `{capital}` does."
    );
    let left = written.rule().into_iter().flat_map(|rule| rule.left.subterms());
    let letters: FxHashSet<&Term> = left.filter(|part| names.is_letter(part)).collect();
    let places = written.spans.iter().filter(|(term, _)| letters.contains(term));
    let edits: Vec<_> =
        places.map(|(term, span)| (*span, capitalized(term.name()).into())).collect();
    let is_taken = |part: &Term| letters.iter().any(|it| capitalized(it.name()) == *part.name());
    if written.subterms().any(is_taken) {
        return warning(message);
    }
    mendable(message, "Write its letters as capitals".into(), edits)
}
