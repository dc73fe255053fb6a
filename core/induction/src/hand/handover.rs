//! Between the reader and the planner. The planner's proof of a goal is kept beside it as planned
//! steps, and comes on the board one step at a time, each lemma where it is first needed.

use super::moves::Played;
use super::tree::fixes_only;
use super::{Address, Board, Goal, Objection, Work, by_hand};
use crate::goal::{Context, Effort};
use crate::library::deciding;
use crate::planner::Planner;
use crate::recursion::is_measured_by;
use crate::search::{Decision, Search};
use crate::{Verdict, prove};
use rippler_kernel::derivation::proof::{
    Critique, Inference, Lemma, Proof, conclusion_place, sequent, within,
};
use rippler_kernel::derivation::{self, Derivation, Ending, Prose, Step, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Name, Substitution, Term};
use std::rc::Rc;

/// How deep lemmas may call for lemmas, and whether laws are conjectured by testing.
const ROUNDS: [(usize, bool); 6] =
    [(0, false), (1, false), (2, false), (3, false), (2, true), (3, true)];
const NO_WAY_ON: &str = "The planner finds no way on from here.";

/// What the planner does next.
pub enum Next {
    Step(Box<Step>),
    /// It turns to the lemma at this address, which it may have just stated.
    Lemma(Address),
}

/// Steps that close a goal, and the new lemmas that they may use.
pub(super) type Plan = (Vec<Step>, Vec<Lemma>);

/// The rewrites that are taken with `step`: not those in cases that become goals.
fn uses(step: &Step, makes_goals: bool, lemma: &str) -> bool {
    let below = step.subderivations.iter().filter(|_| !makes_goals).flat_map(within);
    step.by == lemma || below.flat_map(|part| &part.steps).any(|step| step.by == lemma)
}

fn rename(step: &mut Step, renaming: &[(Name, Name)]) {
    if let Some((_, new)) = renaming.iter().find(|(old, _)| *old == step.by) {
        step.by = new.clone();
        if let derivation::Inference::Rewrite(rewrite) = &mut step.inference {
            rewrite.rule.name = new.clone();
        }
    }
    let below = step.subderivations.iter_mut().flat_map(|below| &mut below.steps);
    below.for_each(|step| rename(step, renaming));
}

/// On the board a critic that asks for a lemma is that lemma's origin, and no step.
fn without_calls_for_lemmas(steps: &mut Vec<Step>) {
    steps.retain(
        |step| !matches!(Inference::of(step), Some(Inference::Critic(it)) if it.lemma.is_some()),
    );
    let below = steps.iter_mut().flat_map(|step| &mut step.subderivations);
    below.for_each(|below| without_calls_for_lemmas(&mut below.steps));
}

impl Work {
    fn adopt(&mut self, (mut steps, mut lemmas): Plan) {
        let aliases = (self.reserve.len()..).map(|number| format!("planned {number}").into());
        let renaming: Vec<_> = lemmas.iter().map(|lemma| lemma.name.clone()).zip(aliases).collect();
        for steps in lemmas.iter_mut().map(|lemma| &mut lemma.derivation.steps).chain([&mut steps])
        {
            without_calls_for_lemmas(steps);
            steps.iter_mut().for_each(|step| rename(step, &renaming));
        }
        let renamed = |(lemma, (_, name))| Rc::new(Lemma { name, ..lemma });
        self.reserve.extend(lemmas.into_iter().zip(renaming).map(renamed));
        self.current_mut().planned = steps.into();
    }

    /// The number of the theorem that planned steps call `alias`.
    fn known_as(&self, alias: &Name) -> Option<usize> {
        self.theorems.iter().position(|theorem| theorem.alias.as_ref() == Some(alias))
    }
}

impl Goal {
    /// Whether `text` is one of its lines, or the conclusion of one.
    fn shows(&self, text: &str) -> bool {
        let lines = self.record.steps.iter().map(|step| &step.after).chain([&self.record.start]);
        lines.flat_map(|line| [line, sequent(line).1]).any(|line| line.to_string() == text)
    }
}

impl Board {
    /// The planner's proof of a statement, with all the methods that it has.
    pub(super) fn plan_statement(
        &self,
        work: &Work,
        statement: &Term,
        budget: &Budget,
    ) -> Option<Plan> {
        let mut search = self.search(work);
        let known = search.planner.library.lemmas.len();
        let Decision::Proved(proof) = search.decide(statement, None, budget) else { return None };
        Some((proof.steps, search.planner.library.lemmas.split_off(known)))
    }

    /// The planner's proof of the current goal, which is no statement.
    pub(super) fn plan_goal(
        &self,
        work: &Work,
        context: &Context,
        budget: &Budget,
    ) -> Option<Plan> {
        let (goal, mut search) = (work.current(), self.search(work));
        let (line, known) = (&goal.line().erase(), search.planner.library.lemmas.len());
        let statement = &work.goal(&work.focus.root()).record.start;
        search.planner.ancestors.push(statement.clone());
        let in_rounds = ROUNDS.into_iter().find_map(|(lemmas, explores)| {
            let planner = &mut search.planner;
            let terms = if explores { 5_000 } else { 600 };
            planner.tester.speak_of(self.definitions.at_hand(statement), terms);
            planner.failed.clear();
            let share = &budget.share(budget.remaining() / if explores { 3 } else { 12 });
            let effort = Effort::new(share, lemmas, explores);
            // A hypothesis that has been used would first of all undo that.
            let unaided = goal.is_fertilized.then(|| planner.finish(line, context, effort).proof());
            unaided.flatten().or_else(|| planner.case(line, context, effort).proof())
        });
        search.planner.ancestors.clear();
        let steps = match in_rounds {
            Some(proof) => proof.steps,
            None => as_a_lemma(&mut search, line, context, budget)?,
        };
        Some((steps, search.planner.library.lemmas.split_off(known)))
    }

    /// Why the current goal can have no proof, if a test shows that.
    pub(super) fn futility(&self, work: &Work) -> Option<Prose> {
        let (goal, theorem) = (work.current(), &work.theorems[work.focus.theorem()]);
        if let Some(shown) = self.counterexample(&theorem.goal.record.start) {
            let name = if work.focus.theorem() == 0 { "The conjecture" } else { &theorem.name };
            return Some(prose![name, " is false: ", shown]);
        }
        let context = goal.context.as_ref().filter(|context| context.hypotheses.is_empty())?;
        let shown = self.counterexample(&context.opened(&goal.line().erase()))?;
        Some(prose!["This goal is false: ", shown, " Undo the move that made it so."])
    }

    /// Does what is planned next for the current goal, and plans if nothing is.
    fn advance(&self, work: &mut Work, budget: &Budget) -> Result<Next, Prose> {
        if let Some(next) = self.follow_plan(work) {
            return Ok(next);
        } else if let Some(why) = self.futility(work) {
            return Err(why);
        }
        let plan = match &work.current().context {
            Some(context) => self.plan_goal(work, context, budget),
            None => self.plan_statement(work, work.current().line(), budget),
        };
        work.adopt(plan.ok_or(NO_WAY_ON)?);
        self.follow_plan(work).ok_or(NO_WAY_ON.into())
    }

    fn follow_plan(&self, work: &mut Work) -> Option<Next> {
        let goal = work.current_mut();
        let is_marking = |step: &Step| matches!(Inference::of(step), Some(Inference::Match(_)));
        while goal.planned.front().is_some_and(|it| is_marking(it) && it.after == *goal.line()) {
            goal.planned.pop_front();
        }
        let mut step = goal.planned.front()?.clone();
        let makes_goals = goal.contexts_of_cases(&step, &self.definitions.signature).is_some();
        let is_open = |case: &Derivation| matches!(case.ending, Ending::Stopped(_));
        if !makes_goals && step.subderivations.iter().any(is_open) {
            goal.planned.clear();
            return None;
        }
        let is_awaited = |lemma: &&Rc<Lemma>| {
            (uses(&step, makes_goals, &lemma.name)
                || is_measured_by(&step, &lemma.derivation.start))
                && work.known_as(&lemma.name).is_none_or(|number| !work.is_proved(number))
        };
        if let Some(lemma) = work.reserve.iter().find(is_awaited).cloned() {
            let address = work.known_as(&lemma.name).map(Address::of_theorem);
            work.focus = address.unwrap_or_else(|| introduce(work, &lemma));
            return Some(Next::Lemma(work.focus.clone()));
        }
        if !makes_goals {
            let names =
                work.theorems.iter().filter_map(|it| Some((it.alias.clone()?, it.name.clone())));
            rename(&mut step, &names.collect::<Vec<_>>());
        }
        let goal = work.current_mut();
        goal.planned.pop_front();
        goal.take(step.clone(), &self.definitions);
        // A sink swallows its front as part of the ripple that brought it.
        while goal.planned.front().is_some_and(|next| next.by == "sink") {
            let absorption = goal.planned.pop_front()?;
            goal.take(absorption, &self.definitions);
        }
        Some(Next::Step(step.into()))
    }

    pub(super) fn step(&self, work: &mut Work, budget: &Budget) -> Played {
        let line = work.current().line().erase();
        Ok(match self.advance(work, budget).map_err(Objection::Unable)? {
            Next::Lemma(at) => {
                let theorem = &work.theorems[at.theorem()];
                let reading = theorem.origin.iter().map(|it| prose![it.reading.clone(), " "]);
                prose![Prose::joined(reading, ""), "The planner needs ", &theorem.name, " first."]
            }
            Next::Step(step) => match (Inference::of(&step), line.at(&step.place)) {
                (Some(Inference::Critic(it)), _) => {
                    prose![it.reading.clone(), " ", it.patch.clone()]
                }
                (Some(Inference::Induction { variables, .. }), _) if !variables.is_empty() => {
                    let variables = Prose::joined(variables.iter().cloned().map(Term::leaf), ", ");
                    prose!["The planner chooses ", &step.by, " on ", variables, "."]
                }
                (None, Some(redex)) => prose!["The planner uses ", &step.by, " on ", redex, "."],
                _ => prose!["The planner’s step is: ", &step.by, "."],
            },
        })
    }

    /// What the planner would do, and the work if it did. Merely fixing the variables is passed over.
    pub fn foresee(&self, work: &Work, budget: &Budget) -> Result<(Next, Work), Prose> {
        let mut work = work.clone();
        work.focus = work.next_open(&work.focus);
        let next = self.advance(&mut work, budget)?;
        if matches!(&next, Next::Step(step) if fixes_only(step)) {
            let mut later = work.clone();
            self.settle(&mut later)?;
            if let Some(lemma @ Next::Lemma(_)) = self.follow_plan(&mut later) {
                return Ok((lemma, later));
            }
        }
        Ok((next, work))
    }

    pub(super) fn finish(&self, work: &mut Work, budget: &Budget) -> Played {
        let (at, known) = (work.focus.clone(), work.theorems.len());
        self.close(work, &at, budget).map_err(Objection::Unable)?;
        work.focus = at;
        let lemmas = work.theorems[known..].iter().map(|lemma| &lemma.name);
        Ok(match work.theorems.len() - known {
            0 => Prose::default(),
            _ => prose!["The planner has proved ", Prose::joined(lemmas, " and "), " on the way."],
        })
    }

    /// Each turn takes a planned step, and a new plan closes its goal, so this ends.
    pub(super) fn close(
        &self,
        work: &mut Work,
        at: &Address,
        budget: &Budget,
    ) -> Result<(), Prose> {
        while let Some(open) = work.open_within(at).into_iter().next() {
            work.focus = open;
            if let Next::Lemma(lemma) = self.advance(work, budget)? {
                self.close(work, &lemma, budget)?;
            }
        }
        self.check_if_closed(work, at.theorem())
    }

    /// Replays the planner's proof, or else its first attempt, as far as the line `text`.
    pub(super) fn take_over(
        &self,
        work: &mut Work,
        text: &str,
        induction: Option<&str>,
        budget: &Budget,
    ) -> Played {
        let text = &self.without_numerals(text);
        let outcome = prove(&self.theory, &self.conjecture, induction, budget);
        let answer = match outcome.verdict {
            Verdict::Proved(proof) => Some(proof.into_unchecked()),
            Verdict::Unknown(_, attempt) => attempt,
            Verdict::Refuted(_) => None,
        };
        let budget = &Budget::new(Budget::USUAL / 10);
        let start = self.start(budget);
        let schemes = || outcome.inductions.iter().map(|suggestion| &suggestion.scheme);
        let chosen = schemes().find(|scheme| Some(scheme.key().as_str()) == induction);
        let first_attempt = std::iter::once_with(|| {
            let effort = Effort { splits: 0, ..by_hand(budget) };
            let mut search = Search::new(&self.general, &self.definitions);
            search.furthest(&self.statement, chosen.or(schemes().next()), effort)
        });
        let mut proofs = answer.into_iter().chain(first_attempt);
        *work = match proofs.find_map(|proof| self.replayed(start.clone(), proof, text)) {
            Some(found) => found,
            None => {
                *work = start;
                return Ok("The planner’s proof has no such line, so this is the start.".into());
            }
        };
        Ok("This is the planner’s proof so far. Go on from here.".into())
    }

    /// A line is shown with numerals if the conjecture had them, but the proof has `s(s(0))`.
    fn without_numerals(&self, line: &str) -> String {
        let Some(successor) = &self.theory.numerals else { return line.into() };
        let is_break = |letter: char| !letter.is_alphanumeric() && letter != '_';
        let written_out = |piece: &str| {
            let (word, rest) = piece.split_at(piece.trim_end_matches(is_break).len());
            match word.parse().ok().filter(|count| *count <= rippler_logic::syntax::MAX_DEPTH) {
                Some(count) => {
                    format!("{successor}(").repeat(count) + "0" + &")".repeat(count) + rest
                }
                None => piece.into(),
            }
        };
        line.split_inclusive(is_break).map(written_out).collect()
    }

    fn replayed(&self, mut work: Work, proof: Proof, text: &str) -> Option<Work> {
        let Proof { mut lemmas, theorem } = proof;
        let is_known = |lemma: &Lemma| {
            lemma.origin.is_none() && work.proved_lemmas().any(|own| own.name == lemma.name)
        };
        lemmas.retain(|lemma| !is_known(lemma));
        work.adopt((theorem.steps, lemmas));
        while !work.current().shows(text) {
            if self.follow_plan(&mut work).is_some() {
                self.settle(&mut work).ok()?;
            } else {
                // An attempt leaves some cases open, and goes on to the next.
                let mut open = work.open_within(&work.focus.root()).into_iter();
                work.focus =
                    open.find(|at| !work.goal(at).planned.is_empty() || work.goal(at).shows(text))?;
            }
        }
        work.proof.is_none().then_some(work)
    }
}

fn introduce(work: &mut Work, lemma: &Lemma) -> Address {
    let Lemma { name, derivation, origin } = lemma.clone();
    let address = work.introduce(work.next_lemma_name(), derivation.start, origin);
    work.theorems[address.theorem()].alias = Some(name);
    work.current_mut().planned = derivation.steps.into();
    address
}

/// The last resort: the goal as a statement of its own, on which every method can be tried.
fn as_a_lemma(
    search: &mut Search,
    goal: &Term,
    context: &Context,
    budget: &Budget,
) -> Option<Vec<Step>> {
    let statement = context.opened(goal);
    let Decision::Proved(derivation) = search.decide(&statement, None, budget) else { return None };
    let planner: &mut Planner = &mut search.planner;
    let critique = Critique {
        critic: "lemma calculation",
        blocked: goal.clone(),
        reading: "Nothing closes this goal as it stands.".into(),
        patch: "Prove it as a statement of its own:".into(),
        lemma: Some(statement.clone()),
    };
    let name = Name::from(format!("#{}", planner.library.lemmas.len()));
    let (premises, conclusion) = sequent(goal);
    let top = conclusion_place(premises.len());
    let place = if conclusion.name() == "not" { top.child(0) } else { top };
    let (rule, values) = (deciding(&name, &statement), Substitution::matching(&statement, goal)?);
    planner.library.add(Lemma { name, derivation, origin: Some(critique.clone()) });
    let budget = &Budget::new(super::HANDWORK);
    let evaluator = planner.evaluator(by_hand(budget));
    let step = evaluator.rewrite(goal, place, &rule, values, &Substitution::new()).ok()??;
    let rest = planner.finish(&step.after, context, by_hand(budget)).proof()?;
    Some(rest.after([critique.step(goal), step]).steps)
}
