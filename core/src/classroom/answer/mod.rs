//! Exercises in which the student answers the problem's own question. The answer is tested for
//! what it claims, so it need not be written as the engine would write it.

mod instance;
mod roots;
mod series;

use super::replay::{Hint, Practice, Verdict, button, entry};
use crate::report::blocks::{display, fact, paragraph};
use crate::report::{Inquiry, report};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Problem, Question};
use rippler_logic::syntax;
use rippler_logic::term::{Signature, Substitution, Term};
use rippler_view::{Block, Choices, Tone};
use serde_json::Value;
use std::cell::OnceCell;

const LARGEST_ANSWER: usize = 200;
/// Testing at points counts no work of its own, so each answer is charged this much.
const COST_OF_AN_ANSWER: usize = 2_000_000;

pub struct Answer<'a> {
    problem: &'a Problem,
    engines: OnceCell<Value>,
}

/// What is said of an answer.
enum Mark {
    Right(Prose),
    Wrong(Prose),
    Unsure(Prose),
}

/// The engine's answer, as the command line gives it.
fn answered(problem: &Problem, budget: &Budget) -> Value {
    report(Inquiry { problem, choices: &Choices::new(), budget, limit: 1 }).json()
}

fn term_in(value: &Value) -> Option<Term> {
    syntax::term(value.as_str()?).ok()
}

fn substitution_in(value: &Value) -> Option<Substitution> {
    value.as_object()?.iter().map(|(name, value)| Some((name.into(), term_in(value)?))).collect()
}

/// Terms with commas between. `n(n + 1)` is a product if `n` is one of `factors`.
fn typed(text: &str, factors: &[Term]) -> Result<Vec<Term>, Prose> {
    let mut spelled = String::new();
    for piece in text.split_inclusive('(') {
        let before = piece.strip_suffix('(').unwrap_or_default().trim_end();
        let word = before.rsplit(|letter: char| !letter.is_alphanumeric()).next();
        let word =
            word.unwrap_or_default().trim_start_matches(|digit: char| digit.is_ascii_digit());
        let is_factor = factors.iter().any(|factor| factor.name() == word);
        spelled += &if is_factor { format!("{before}*(") } else { piece.into() };
    }
    // Alone, a term's mistakes are explained without the brackets added here.
    let list = match syntax::term(&spelled) {
        Ok(only) => Term::new("list", [only]),
        Err(mistake) => syntax::term(&format!("list({spelled})"))
            .ok()
            .filter(|list| list.name() == "list" && !list.is_leaf())
            .ok_or_else(|| super::unreadable(&mistake))?,
    };
    if list.size() > LARGEST_ANSWER {
        return Err(prose![format!("An answer may have {LARGEST_ANSWER} symbols at most.")]);
    }
    if list.has_marks() {
        return Err(prose!["An answer holds no wave-fronts."]);
    }
    Ok(list.arguments().to_vec())
}

/// `2` as `s(s(0))`, where numbers are a datatype.
pub fn in_successors(term: &Term, signature: &Signature) -> Term {
    match term.name().parse::<u8>() {
        Ok(count) if term.is_leaf() && signature.is_constructor("s") => {
            (0..count).fold(Term::leaf("0"), |below, _| Term::new("s", [below]))
        }
        _ => term.map_arguments(|argument| in_successors(argument, signature)),
    }
}

/// `?f(x)` as `apply(?f, x)`, so that matching can give a function's name a value.
fn with_names_as_leaves(term: &Term) -> Term {
    if term.is_leaf() {
        return term.clone();
    }
    let name = Term::leaf(term.name().clone());
    let parts = [name].into_iter().chain(term.arguments().iter().map(with_names_as_leaves));
    Term::new("apply", parts.collect::<Vec<_>>())
}

impl<'a> Answer<'a> {
    pub fn new(problem: &'a Problem) -> Answer<'a> {
        Answer { problem, engines: OnceCell::new() }
    }

    /// Whether the engine knows enough to judge every answer.
    pub fn can_be_judged(&self) -> bool {
        let is_narrow = matches!(self.problem.question, Question::Narrow { .. });
        self.status() != "unknown" || (is_narrow && self.engines()["solutions"].get(0).is_some())
    }

    fn engines(&self) -> &Value {
        self.engines.get_or_init(|| answered(self.problem, &Budget::new(Budget::USUAL)))
    }

    fn status(&self) -> &str {
        self.engines()["status"].as_str().unwrap_or_default()
    }

    /// The task, the label of the field, and the claim that there is nothing to type.
    fn wording(&self) -> (Prose, &'static str, Option<&'static str>) {
        match &self.problem.question {
            Question::Sum { .. } => {
                (prose!["Find a closed form for this sum."], "Closed form", None)
            }
            Question::Solve { unknown, .. } => (
                prose![
                    "Find every real ",
                    unknown,
                    ", exactly. A new letter stands for any integer."
                ],
                "Roots, with commas between",
                Some("There is no root"),
            ),
            Question::Prove { .. } => (
                prose!["Is this true? If not, give values for which it fails."],
                "Counterexample, as X = 0, Y = …",
                Some("It is true"),
            ),
            Question::Narrow { .. } => (
                prose![
                    "Find values for the variables with which the first term rewrites to the second."
                ],
                "Values, as X = 0, Y = …",
                Some("There are none"),
            ),
            Question::Unify { .. } => (
                prose![
                    "Find the most general term that is an instance of both, by one substitution."
                ],
                "Common instance",
                Some("They do not unify"),
            ),
            _ => (
                prose!["Find the least general term of which these are all instances."],
                "Generalization",
                None,
            ),
        }
    }

    fn factors(&self) -> Vec<Term> {
        match &self.problem.question {
            Question::Sum { series: term, .. } | Question::Solve { equation: term, .. } => {
                let names = term.subterms().filter(|part| part.is_leaf() && !part.is_numeral());
                names.cloned().chain(["k", "n", "pi"].map(Term::leaf)).collect()
            }
            _ => Vec::new(),
        }
    }

    fn mark(&self, answer: &[Term], budget: &Budget) -> Mark {
        if budget.spend(COST_OF_AN_ANSWER).is_err() {
            return Mark::Unsure(prose!["Rippler judges no more answers to this exercise."]);
        }
        match (&self.problem.question, answer) {
            (Question::Solve { equation, unknown }, _) => {
                self.mark_roots(equation, unknown, answer)
            }
            (Question::Prove { conjecture }, _) => {
                self.mark_counterexample(conjecture, answer, budget)
            }
            (Question::Narrow { pattern, target }, _) => {
                self.mark_solution(pattern, target, answer, budget)
            }
            (Question::Sum { series, .. }, [only]) => self.mark_closed_form(series, only),
            (_, [only]) => self.mark_pattern(only),
            _ => Mark::Wrong(prose!["Give one term."]),
        }
    }

    /// For `unify` and `generalize`, whose answers are unique up to the names of variables.
    fn mark_pattern(&self, answer: &Term) -> Mark {
        let Some(best) = term_in(&self.engines()["result"]) else {
            return match self.status() {
                "no-match" => Mark::Wrong(prose!["No substitution makes both terms into this."]),
                _ => Mark::Unsure(self.excuse()),
            };
        };
        let [best, answer] = &[&best, answer].map(|term| match self.problem.question {
            Question::Generalize { as_algebra: true, .. } => with_names_as_leaves(term),
            _ => term.clone(),
        });
        let is_instance = Substitution::matching(best, answer).is_some();
        let is_more_general = Substitution::matching(answer, best).is_some();
        let is_unify = matches!(self.problem.question, Question::Unify { .. });
        Mark::Wrong(prose![match (is_unify, is_instance, is_more_general) {
            (_, true, true) => return Mark::Right(prose!["Right."]),
            (true, true, _) => "That is a common instance, but not the most general one.",
            (true, ..) => "No one substitution makes both terms into this.",
            (false, _, true) => "That generalizes them all, but they have more in common.",
            (false, ..) => "Not every one of the terms is an instance of this.",
        }])
    }

    fn mark_claim(&self) -> Mark {
        let has_solutions = self.engines()["solutions"].get(0).is_some();
        match self.status() {
            "proved" => Mark::Right(prose!["Right: Rippler proves it."]),
            "refuted" => Mark::Wrong(prose!["It is false: there are values for which it fails."]),
            "no-match" => Mark::Right(prose!["Right: no substitution makes them equal."]),
            _ if has_solutions || self.engines()["result"].is_string() => {
                Mark::Wrong(prose!["There is a solution."])
            }
            "solved" => Mark::Right(prose!["Right: there is no solution."]),
            _ => Mark::Unsure(self.excuse()),
        }
    }

    fn excuse(&self) -> Prose {
        let message = self.engines()["message"].as_str().unwrap_or_default();
        prose!["Rippler cannot judge this, as it could not answer the question itself. ", message]
    }

    fn staged_hints(&self) -> Option<Vec<Prose>> {
        let engines = self.engines();
        let values = |value| {
            let values = substitution_in(value)?;
            let first = values.iter().next().map(|(name, value)| (name.clone(), value.clone()));
            let first: Substitution = first.into_iter().collect();
            Some(vec![prose!["Try ", &first, "."], prose!["Take ", &values, "."]])
        };
        Some(match (&self.problem.question, self.status()) {
            (Question::Sum { series, .. }, _) => self.series_hints(series)?,
            (Question::Solve { .. }, _) => self.root_hints()?,
            (_, "proved") => vec![prose!["Try some small values."], prose!["It is true."]],
            (_, "refuted") => {
                [vec![prose!["It is false."]], values(&engines["counterexample"])?].concat()
            }
            (_, "no-match") => vec![prose!["Look for a clash, or a variable in its own value."]],
            (Question::Narrow { .. }, "solved") if engines["solutions"].get(0).is_none() => {
                vec![prose!["No values will do."]]
            }
            (Question::Narrow { .. }, _) => values(&engines["solutions"][0])?,
            _ => {
                let result = term_in(&engines["result"])?;
                let (symbols, variables) = (result.size(), result.variables().len());
                let sketch = result.map_arguments(|_| Term::leaf("…"));
                vec![
                    prose![format!(
                        "Symbols in the answer: {symbols}. Distinct variables: {variables}."
                    )],
                    prose!["It has the form ", sketch, "."],
                    prose!["It is ", result, "."],
                ]
            }
        })
    }
}

impl Practice for Answer<'_> {
    /// The right answer, once it has been given.
    type State = Option<Prose>;

    fn start(&self) -> Option<Prose> {
        None
    }

    fn task(&self) -> Vec<Block> {
        let question = &self.problem.question;
        let shown = if matches!(question, Question::Solve { .. }) { 1 } else { usize::MAX };
        let terms = question.terms();
        // A variable may stand for any constructor's value, so the rules about each one matter.
        let datatypes = self.problem.theory.signature.datatypes.iter();
        let shapes: Vec<Term> = (datatypes.flat_map(|data| &data.constructors))
            .map(|one| Term::new(one.name.clone(), vec![Term::leaf("X"); one.arguments.len()]))
            .collect();
        let known = [terms.clone(), shapes.iter().collect()].concat();
        let rules = super::rules::listed(&self.problem.theory, &known);
        let terms = terms.into_iter().take(shown).map(display);
        [paragraph(self.wording().0)].into_iter().chain(rules).chain(terms).collect()
    }

    fn play(
        &self,
        _: &Self::State,
        verb: &str,
        argument: &str,
        budget: &Budget,
    ) -> Option<Verdict<Self::State>> {
        let (answer, mark) = match verb {
            "answer" => match typed(argument, &self.factors()) {
                Ok(terms) => (Prose::joined(&terms, ", "), self.mark(&terms, budget)),
                Err(reason) => (argument.into(), Mark::Wrong(reason)),
            },
            "claim" => (self.wording().2?.into(), self.mark_claim()),
            _ => return None,
        };
        let deed = prose!["Answer: ", answer.clone()];
        Some(match mark {
            Mark::Right(reason) => Verdict::accepted(deed, Tone::Success, reason, Some(answer)),
            Mark::Wrong(reason) => Verdict::refused(deed, reason),
            Mark::Unsure(reason) => Verdict::undecided(deed, reason),
        })
    }

    fn is_solved(&self, state: &Self::State) -> bool {
        state.is_some()
    }

    fn hints(&self, _: &Self::State, _: &Budget) -> Vec<Hint> {
        self.staged_hints()
            .unwrap_or_else(|| vec![self.excuse()])
            .into_iter()
            .map(Hint::words)
            .collect()
    }

    fn board(&self, state: &Self::State) -> Vec<Block> {
        let (_, label, claim) = self.wording();
        let claim = claim.map(|claim| button(claim, "claim", ""));
        vec![match state {
            Some(answer) => Block::Facts(vec![fact("Your answer", answer.clone())]),
            None => Block::Controls([entry(label, "answer")].into_iter().chain(claim).collect()),
        }]
    }
}
