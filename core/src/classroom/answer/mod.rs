//! Exercises in which the student answers the problem's own question. The kernel marks the answer
//! for what it claims, so it need not be written as the engine would write it.

mod infinite;
mod instance;
mod mark;
mod patterns;
mod roots;
mod series;
mod typed;
mod values;

use super::replay::{Hint, Practice, Verdict, button, entry};
use crate::report::blocks::{display, fact, paragraph};
use crate::report::{Inquiry, report};
use mark::Mark;
use rippler_kernel::Checked;
use rippler_kernel::check::answer::roots::names_in;
use rippler_kernel::derivation::equation::Solved;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Problem, Question};
use rippler_logic::syntax;
use rippler_logic::term::{Signature, Substitution, Term};
use rippler_rippling::matching::semantic::Narrowing;
use rippler_view::{Block, Choices};
use serde_json::Value;
use std::cell::OnceCell;

/// Reading an answer and wording its mark count no work of their own, so each is charged this much.
const COST_OF_AN_ANSWER: usize = 1_000_000;

/// The engine's own answer is worked out once, in the form that is needed.
pub struct Answer<'a> {
    problem: &'a Problem,
    /// As the command line gives it, for hints.
    engines: OnceCell<Value>,
    solved: OnceCell<Option<Checked<Solved>>>,
    proved: OnceCell<rippler_induction::Verdict>,
    narrowed: OnceCell<Option<Narrowing>>,
}

fn term_in(value: &Value) -> Option<Term> {
    syntax::term(value.as_str()?).ok()
}

fn substitution_in(value: &Value) -> Option<Substitution> {
    value.as_object()?.iter().map(|(name, value)| Some((name.into(), term_in(value)?))).collect()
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

impl<'a> Answer<'a> {
    pub fn new(problem: &'a Problem) -> Answer<'a> {
        Answer {
            problem,
            engines: OnceCell::new(),
            solved: OnceCell::new(),
            proved: OnceCell::new(),
            narrowed: OnceCell::new(),
        }
    }

    /// Whether the engine knows enough to judge every answer.
    pub fn can_be_judged(&self) -> bool {
        let is_narrow = matches!(self.problem.question, Question::Narrow { .. });
        if self.status() == "diverges" {
            return false;
        }
        self.status() != "unknown" || (is_narrow && self.engines()["solutions"].get(0).is_some())
    }

    fn engines(&self) -> &Value {
        self.engines.get_or_init(|| {
            let (choices, budget) = (&Choices::new(), &Budget::new(Budget::USUAL));
            report(Inquiry { problem: self.problem, choices, budget, limit: 1 }).json()
        })
    }

    pub fn status(&self) -> &str {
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

    /// How to type what the notation of a problem does not show.
    fn advice(&self) -> Option<&'static str> {
        match &self.problem.question {
            Question::Sum { series, .. } if names_in(series).len() > 1 => Some(series::CASES),
            Question::Solve { equation, .. } if names_in(equation).len() > 1 => Some(
                "You need not give special cases, such as a divisor of 0. For a root that holds \
                 only under a condition, write: … if a >= 0",
            ),
            _ => None,
        }
    }

    /// With no terms, it marks the claim that there is nothing to type.
    fn mark(&self, answer: &[Term], budget: &Budget) -> Mark {
        if budget.spend(COST_OF_AN_ANSWER).is_err() {
            return Mark::undecided("it judges no more answers to this exercise");
        }
        let mark = match (&self.problem.question, answer) {
            (Question::Solve { equation, unknown }, _) => {
                self.mark_roots(equation, unknown, answer, budget)
            }
            (Question::Prove { conjecture }, []) => Ok(self.mark_truth(conjecture)),
            (Question::Prove { conjecture }, _) => {
                self.mark_counterexample(conjecture, answer, budget)
            }
            (Question::Narrow { pattern, target }, []) => {
                self.mark_no_solution(pattern, target, budget)
            }
            (Question::Narrow { pattern, target }, _) => {
                self.mark_solution(pattern, target, answer, budget)
            }
            (Question::Sum { series, .. }, [only]) => {
                Ok(self.mark_closed_form(series, only, budget))
            }
            (Question::Unify { left, right }, []) => Ok(patterns::no_unifier(left, right)),
            (Question::Unify { left, right }, [only]) => {
                Ok(patterns::common_instance(left, right, only))
            }
            (Question::Generalize { terms, as_algebra }, [only]) => {
                Ok(patterns::generalization(terms, *as_algebra, only))
            }
            (_, [_]) => Err(Mark::undecided("it does not mark this kind of question")),
            _ => Err(Mark::malformed(prose!["Give one term."])),
        };
        mark.unwrap_or_else(|mark| mark)
    }

    fn excuse(&self) -> Prose {
        let message = self.engines()["message"].as_str().unwrap_or_default();
        prose!["Rippler has no hint, as it could not answer the question itself. ", message]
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
            (Question::Solve { equation, unknown }, _) => self.root_hints(equation, unknown)?,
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

    /// Marking can be as hard as answering.
    const BUDGET_OF_A_MOVE: u64 = Budget::USUAL;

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
        [paragraph(self.wording().0)]
            .into_iter()
            .chain(rules)
            .chain(terms)
            .chain(self.advice().map(paragraph))
            .collect()
    }

    fn play(
        &self,
        _: &Self::State,
        verb: &str,
        argument: &str,
        budget: &Budget,
    ) -> Option<Verdict<Self::State>> {
        let (answer, mark) = match verb {
            "answer" => match typed::terms(argument, self.problem) {
                Ok(terms) if terms.is_empty() => return None,
                Ok(terms) => (Prose::joined(&terms, ", "), self.mark(&terms, budget)),
                Err(reason) => (argument.into(), Mark::malformed(reason)),
            },
            "claim" => (self.wording().2?.into(), self.mark(&[], budget)),
            _ => return None,
        };
        Some(mark.verdict(answer))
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
