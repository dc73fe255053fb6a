//! The ways to go on from a line without a split or a lemma: at one place, or on the whole.

use super::splits::opened_by;
use super::{Board, Goal, Objection, Work, by_hand};
use crate::base_case::Part;
use crate::evaluation::is_truth_value;
use crate::fertilize::Fertilized;
use crate::goal::Context;
use crate::library::{deciding, mirrored, rewriting, rules_of, turned};
use crate::planner::Planner;
use crate::ripple::Stage;
use crate::split::Split;
use rippler_kernel::derivation::proof::{
    Inference, PREMISE, STRONG_FERTILIZATION, WEAK_FERTILIZATION, conclusion_place, implication,
    premises_at, sequent,
};
use rippler_kernel::derivation::{Derivation, Prose, Step, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Annotated, Polarity, Position, Rule, Substitution, Term};
use rippler_rippling::ripple::{Move, Purpose, Refusal, Rippling};
use std::cell::RefCell;

const MOST_MATCHES: usize = 4;

pub(super) struct Rewriting {
    /// As a move spells it.
    pub name: String,
    pub label: Prose,
    /// The rule that it uses, if it uses just one.
    pub rule: Option<Rule>,
    pub outcome: Outcome,
}

/// The steps, and what to say of them.
type Outcome = Result<(Vec<Step>, Prose), Objection>;

impl Rewriting {
    fn new(name: &str, label: impl Into<Prose>, steps: Vec<Step>, said: &str) -> Rewriting {
        let outcome = Ok((steps, said.into()));
        Rewriting { name: name.into(), label: label.into(), rule: None, outcome }
    }

    fn called(name: &str, label: &str, outcome: Outcome) -> Rewriting {
        Rewriting { name: name.into(), label: label.into(), rule: None, outcome }
    }

    /// The line that it leads to, without marks.
    fn result(&self) -> Option<Term> {
        Some(self.outcome.as_ref().ok()?.0.last()?.after.erase())
    }
}

fn arrow(left: &Term, right: &Term) -> Term {
    Term::new("=>", [left.clone(), right.clone()])
}

/// Tells namesakes apart as `name`, `name #2`, `name #3`.
fn numbered(mut all: Vec<Rewriting>) -> Vec<Rewriting> {
    for later in (0..all.len()).rev() {
        let namesakes = all[..later].iter().filter(|own| own.name == all[later].name).count();
        if namesakes > 0 {
            all[later].name += &format!(" #{}", namesakes + 1);
        }
    }
    all
}

/// The current goal, ready to be worked on.
pub(super) struct Desk<'a> {
    pub planner: Planner<'a>,
    goal: &'a Goal,
    pub context: &'a Context,
    /// Without marks.
    pub line: Term,
    /// Where the conclusion stands in it.
    pub top: Position,
    /// The conclusion with its marks, if it has any.
    pub marked: Option<Annotated>,
    ripples: Vec<Move>,
    budget: &'a Budget<'a>,
}

type Prover<'a> = &'a dyn Fn(&Term) -> Option<Derivation>;

impl<'a> Desk<'a> {
    /// `None` for a statement, whose variables must be fixed first.
    pub fn new(board: &'a Board, work: &'a Work, budget: &'a Budget<'a>) -> Option<Desk<'a>> {
        let goal = work.current();
        let (context, line) = (goal.context.as_ref()?, goal.line().erase());
        let top = conclusion_place(sequent(&line).0.len());
        let marked = Annotated::read(goal.line()).ok().and_then(|whole| whole.at(&top));
        let marked = marked.filter(|conclusion| !conclusion.is_plain());
        let planner = board.search(work).planner;
        let mut desk = Desk { planner, goal, context, line, top, marked, ripples: vec![], budget };
        if let Some(marked) = &desk.marked {
            let moves =
                desk.rippling(desk.goal.givens(), |rippling, _| rippling.every_move(marked));
            desk.ripples = moves.unwrap_or_default();
        }
        Some(desk)
    }

    pub fn named(mut self, name: &str) -> Option<Rewriting> {
        let all = match name.split(' ').nth(1).and_then(Position::parse) {
            Some(place) => self.at(&place),
            None => self.whole(),
        };
        all.into_iter().find(|rewriting| rewriting.name == name)
    }

    fn rippling<T>(&self, givens: &[Term], work: impl FnOnce(Rippling, Prover) -> T) -> T {
        let evaluator = self.planner.evaluator(by_hand(self.budget));
        let scope = RefCell::new(evaluator.assuming(sequent(&self.line).0));
        let proof = |condition: &Term| scope.borrow_mut().proof(condition).ok().flatten();
        let judge = &|condition: &Term, _: &Term, _: &[usize]| proof(condition).is_some();
        let (rules, budget) = (&self.planner.library.wave_rules, self.budget);
        work(Rippling { givens, rules, judge, budget }, &proof)
    }

    /// A step on the conclusion, as one on the whole line.
    fn on_the_line(&self, step: Step, proof: Prover) -> Option<Step> {
        let subderivations = step.conditions.iter().map(proof).collect::<Option<_>>()?;
        let after = implication(&sequent(&self.line).0, step.after.clone());
        Some(Step { after, place: self.top.join(&step.place), subderivations, ..step })
    }

    /// The rewritings whose redex is at `place`: ripples first.
    pub fn at(&self, place: &Position) -> Vec<Rewriting> {
        let Some(part) = self.line.at(place) else { return Vec::new() };
        let mut all: Vec<Rewriting> = self.waves(place).collect();
        let has_ripple = !all.is_empty();
        all.extend(self.fertilizations(place, part));
        for rule in self.rules_for(place, part) {
            let found = match Substitution::matching(&rule.left, part) {
                Some(substitution) => self.plainly(place, &rule, substitution),
                None if has_ripple => None,
                None => self.near_miss(place, part, &rule),
            };
            let is_new = |new: &Rewriting| {
                let is_alike = |old: &Rewriting| old.rule.is_some() && old.result() == new.result();
                new.result().is_none() || !all.iter().any(is_alike)
            };
            all.extend(found.filter(is_new));
        }
        all.extend(self.evaluation(place, part));
        numbered(all)
    }

    fn waves(&self, place: &Position) -> impl Iterator<Item = Rewriting> {
        let here = self.ripples.iter().filter(|made| self.top.join(&made.place) == *place);
        here.filter_map(move |made| {
            let steps = self.rippling(&[], |_, proof| {
                let steps = made.steps().into_iter().map(|step| self.on_the_line(step, proof));
                steps.collect::<Option<Vec<Step>>>()
            })?;
            let (verb, words, said) = match made.purpose {
                Purpose::Ripple => ("ripple", "Ripple by ", "The skeleton is kept."),
                Purpose::Unblock => {
                    ("unblock", "Unblock by ", "That changes only what a front or a sink holds.")
                }
                Purpose::Reannotate => {
                    ("ripple", "", "The front has changed places with the like symbol above it.")
                }
                Purpose::Witness => ("witness", "", "That fixes part of the witness."),
            };
            let label = match made.rewrite.as_deref() {
                Some(rewrite) => {
                    let (left, right) = (&rewrite.wave_rule.left, &rewrite.wave_rule.right);
                    prose![words, made.by(), ": ", arrow(&left.to_term(), &right.to_term())]
                }
                None if made.purpose == Purpose::Witness => {
                    prose!["Give part of the witness: ", made.after.to_term()]
                }
                None => prose!["Move the front past the like symbol above it"],
            };
            let rule = made.rewrite.as_ref().map(|rewrite| Rule::clone(&rewrite.rule));
            let name = format!("{verb} {place} {}", made.by());
            Some(Rewriting { rule, ..Rewriting::new(&name, label, steps, said) })
        })
    }

    /// The uses of a hypothesis whose instance, or one side of it, is `part`.
    fn fertilizations(&self, place: &Position, part: &Term) -> Vec<Rewriting> {
        let (evaluator, mut all) = (self.planner.evaluator(by_hand(self.budget)), Vec::new());
        for hypothesis in &self.context.hypotheses {
            let (formula, values) = (&hypothesis.formula, &hypothesis.values);
            let wholes = [Some(formula.clone()), mirrored(formula)].into_iter().flatten();
            let wholes = wholes.map(|whole| deciding(STRONG_FERTILIZATION, &whole));
            let sides = rewriting(WEAK_FERTILIZATION, formula).map(|rule| [turned(&rule), rule]);
            for rule in wholes.chain(sides.into_iter().flatten()) {
                let found = Substitution::matching(&rule.left, part);
                let Some(found) = found.filter(|_| !rule.left.is_variable()) else { continue };
                let step =
                    evaluator.rewrite(&self.line, place.clone(), &rule, found.clone(), values);
                let result = values.apply(&found.apply(&rule.right));
                let outcome = match step.ok().flatten() {
                    Some(step) => Ok((vec![step], fertilized(rule.name == STRONG_FERTILIZATION))),
                    None => Err(unmet("The hypothesis", &rule, &found)),
                };
                let label = prose!["Fertilize: ", arrow(part, &result)];
                all.push(Rewriting {
                    name: format!("fertilize {place}"),
                    label,
                    rule: None,
                    outcome,
                });
            }
        }
        all
    }

    /// The definitions, lemmas, laws and premises that begin as `part` does.
    pub fn rules_for(&self, place: &Position, part: &Term) -> Vec<Rule> {
        let Planner { definitions, library, .. } = &self.planner;
        let cases = definitions.function(part).into_iter().flat_map(|function| &function.rules);
        let laws = definitions.laws.get(part.name()).into_iter().flatten();
        let is_allowed =
            |rule: &&Rule| rule.backward_only && rule.applies_at(Polarity::at(&self.line, place));
        let backward = definitions.others.iter().filter(is_allowed);
        let known = cases.chain(library.simplifiers(part)).chain(laws).chain(backward);
        let premises = premises_at(&self.line, place);
        let premises = premises.iter().flat_map(|premise| rules_of(PREMISE, premise));
        let rules = known.map(|rule| Rule { both_ways: false, ..rule.clone() }).chain(premises);
        rules.filter(|rule| rule.left.same_head(part) && !is_truth_value(&rule.left)).collect()
    }

    /// An ordinary rewrite, which need not keep the skeleton.
    fn plainly(&self, place: &Position, rule: &Rule, found: Substitution) -> Option<Rewriting> {
        let (evaluator, none) = (self.planner.evaluator(by_hand(self.budget)), Substitution::new());
        let step = evaluator.rewrite(&self.line, place.clone(), rule, found.clone(), &none).ok()?;
        let said = match self.marked {
            Some(_) if place.starts_with(&self.top) => "That is no ripple, but it is a sound step.",
            _ => "",
        };
        let outcome = match step {
            Some(step) => Ok((vec![step], said.into())),
            None => Err(unmet(&rule.name, rule, &found)),
        };
        Some(Rewriting {
            name: format!("rewrite {place} {}", rule.name),
            label: prose!["Rewrite by ", &rule.name, ": ", arrow(&rule.left, &rule.right)],
            rule: Some(rule.clone()),
            outcome,
        })
    }

    /// A recursive case of the function that holds a front up. Trying it shows what is wrong.
    fn near_miss(&self, place: &Position, part: &Term, rule: &Rule) -> Option<Rewriting> {
        let call = self.marked.as_ref()?.at(place.strip_prefix(&self.top[..])?)?;
        let holds_a_front = call.visible().any(|(_, argument)| argument.direction().is_some());
        let is_recursive = rule.right.any(&|inner| inner.same_head(part));
        let function = self.planner.definitions.function(part)?;
        let is_case = function.rules.iter().any(|case| case.name == rule.name);
        (holds_a_front && call.direction().is_none() && is_recursive && is_case).then(|| {
            Rewriting {
                name: format!("ripple {place} {}", rule.name),
                label: prose!["Try ", &rule.name, ": ", arrow(&rule.left, &rule.right)],
                rule: Some(rule.clone()),
                outcome: Err(Objection::NoRipple(
                    (rule.clone(), Refusal::NoMatch, part.clone()).into(),
                )),
            }
        })
    }

    /// Offered where it takes more than the one step that a rule would.
    fn evaluation(&self, place: &Position, part: &Term) -> Option<Rewriting> {
        let evaluator = self.planner.evaluator(by_hand(self.budget));
        let mut record = Derivation::new(self.line.clone());
        evaluator.assuming(premises_at(&self.line, place)).at(&mut record, place).ok()?;
        let label = prose!["Evaluate: ", arrow(part, record.last().at(place)?)];
        let name = format!("evaluate {place}");
        (record.steps.len() > 1).then(|| Rewriting::new(&name, label, record.steps, ""))
    }

    /// The rewritings of the line as a whole.
    pub fn whole(&mut self) -> Vec<Rewriting> {
        let mut all = Vec::new();
        if self.goal.awaits_hypothesis() {
            all.extend(self.whole_fertilizations());
        }
        let evaluation = self.simplified(Part::Whole).map(|steps| (steps, Prose::default()));
        all.push(Rewriting::called("evaluate", "Evaluate", evaluation));
        if let Ok(steps) = self.simplified(Part::Premises) {
            all.push(Rewriting::new("simplify", "Simplify the premises", steps, ""));
        }
        if matches!(sequent(&self.line).1.parts(), ("and", [_, _])) {
            let steps = opened_by(&mut self.planner, &self.line, &Split::Conjuncts, self.context);
            all.push(Rewriting::new("conjuncts", "Prove each half alone", steps, ""));
        }
        if self.goal.awaits_hypothesis() {
            all.extend(self.other_uses_of_hypotheses());
            all.extend(self.other_matches());
        }
        numbered(all)
    }

    fn simplified(&self, part: Part) -> Result<Vec<Step>, Objection> {
        let (context, effort) = (&mut self.context.clone(), by_hand(self.budget));
        match self.planner.simplify(&self.line, context, part, effort) {
            Ok(record) if record.steps.is_empty() => {
                Err(prose!["Evaluation goes no further: no rule simplifies any part."].into())
            }
            Ok(record) => Ok(record.steps),
            Err(_) => Err(Objection::Unable("Evaluation did not come to an end.".into())),
        }
    }

    fn givens(&self) -> Vec<Term> {
        self.goal.hypotheses().map(|hypothesis| sequent(hypothesis).1.clone()).collect()
    }

    fn whole_fertilizations(&self) -> Vec<Rewriting> {
        let conclusion = Annotated::plain(sequent(&self.line).1);
        let conclusion = self.marked.clone().unwrap_or(conclusion);
        let uses = self.rippling(&self.givens(), |rippling, _| rippling.fertilization(&conclusion));
        let is_within_reach = !uses.instances.is_empty() || !uses.weak.is_empty();
        let mut stage = Stage::new(&self.line, self.context);
        stage.rippled = Some((conclusion, uses));
        if let Some(Fertilized { stage, .. }) = self.planner.strongly(&stage, by_hand(self.budget))
        {
            let outcome = Ok((stage.steps, fertilized(true)));
            return vec![Rewriting::called("fertilize", "Fertilize", outcome)];
        }
        let weakly = |Fertilized { stage, .. }| {
            let is_in = |side| stage.steps[0].place.starts_with(&self.top.child(side));
            let (name, label) = match sequent(&self.line).1.name().as_str() {
                "=" if is_in(0) => ("fertilize left", "Fertilize the left side"),
                "=" => ("fertilize right", "Fertilize the right side"),
                _ => ("fertilize", "Fertilize"),
            };
            Rewriting::called(name, label, Ok((stage.steps, fertilized(false))))
        };
        let ways = self.planner.weakly(&stage, by_hand(self.budget));
        if !ways.is_empty() {
            return ways.into_iter().map(weakly).collect();
        }
        let why = match is_within_reach {
            true => "The hypothesis fits, but its own premise is not known to hold here.",
            false => "Not yet: the goal holds neither the hypothesis nor one whole side of it.",
        };
        let outcome = Err(Prose::from(why).into());
        vec![Rewriting::called("fertilize", "Fertilize", outcome)]
    }

    fn other_uses_of_hypotheses(&self) -> Vec<Rewriting> {
        let (stage, mut all) = (Stage::new(&self.line, self.context), Vec::new());
        let mut restated = stage.clone();
        self.planner.restate(&mut restated, &self.planner.evaluator(by_hand(self.budget)), true);
        let is_known = |record: &Derivation| self.goal.hypotheses().any(|old| old == record.last());
        restated.steps.retain(|step| !step.subderivations.iter().all(is_known));
        if !restated.steps.is_empty() {
            all.push(Rewriting::new("restate", "Evaluate the hypothesis", restated.steps, ""));
        }
        let is_equation = self.goal.hypotheses().all(|hypothesis| hypothesis.name() == "=");
        if let Some(supposed) = self.planner.supposing(&stage).filter(|_| !is_equation) {
            let label = "Take the hypothesis as a premise";
            all.push(Rewriting::new("suppose", label, supposed.steps, ""));
        }
        all
    }

    /// The other ways to mark the differences, until a front has moved.
    fn other_matches(&self) -> Vec<Rewriting> {
        let last = self.goal.record.steps.last().and_then(Inference::of);
        if self.marked.is_some() && !matches!(last, Some(Inference::Match(_))) {
            return Vec::new();
        }
        let (givens, conclusion) = (self.givens(), sequent(&self.line).1);
        let marking = |start: Annotated| {
            let step =
                Inference::Match(givens.clone()).step("difference match", start.to_term(), vec![]);
            let label = prose!["Mark it as ", start.to_term()];
            let name = format!("match {}", start.to_term());
            Some(Rewriting::new(&name, label, vec![self.on_the_line(step, &|_| None)?], ""))
        };
        let Ok(starts) = self.rippling(&givens, |rippling, _| rippling.starts(conclusion)) else {
            return Vec::new();
        };
        let is_other = |start: &Annotated| {
            self.marked.as_ref() != Some(start)
                && !start.is_plain()
                && self.planner.has_sorted_skeletons(start, self.context)
        };
        starts.iter().take(MOST_MATCHES).filter(is_other).filter_map(marking).collect()
    }
}

fn fertilized(is_strong: bool) -> Prose {
    match is_strong {
        true => "Strong fertilization: the goal holds the whole hypothesis.".into(),
        false => "Weak fertilization: the hypothesis puts one of its sides for the other.".into(),
    }
}

fn unmet(what: &str, rule: &Rule, found: &Substitution) -> Objection {
    let conditions = rule.conditions.iter().map(|condition| found.apply(condition));
    let conditions = Prose::joined(conditions, " and ");
    prose![what, " fits, but it needs ", conditions, ", which is not known to hold here."].into()
}
