//! A proof in progress: the theorem and its lemmas, each a tree of goals.

use crate::definitions::Definitions;
use crate::goal::{Context, Hypothesis};
use rippler_kernel::Checked;
use rippler_kernel::check::proof::infer;
use rippler_kernel::derivation::proof::{
    Case, Critique, HYPOTHESIS, Inference, Lemma, Proof, STRONG_FERTILIZATION, WEAK_FERTILIZATION,
    truth,
};
use rippler_kernel::derivation::{Derivation, Ending, Step};
use rippler_logic::term::{Name, Signature, Sort, Term, VariableSorts};
use std::collections::VecDeque;
use std::fmt;
use std::rc::Rc;

/// A theorem's number, and then those of the cases on the way down to a goal; written `0.1`.
#[derive(Clone, Debug, PartialEq)]
pub struct Address(Vec<usize>);

impl Address {
    pub fn of_theorem(number: usize) -> Address {
        Address(vec![number])
    }

    pub fn parse(text: &str) -> Option<Address> {
        text.split('.').map(|number| number.parse().ok()).collect::<Option<_>>().map(Address)
    }

    pub fn theorem(&self) -> usize {
        self.0[0]
    }

    pub fn root(&self) -> Address {
        Address::of_theorem(self.theorem())
    }

    pub fn case(&self, number: usize) -> Address {
        Address([&self.0[..], &[number]].concat())
    }

    /// Itself, and then each goal above it.
    pub fn upward(&self) -> impl Iterator<Item = Address> + '_ {
        (1..=self.0.len()).rev().map(|depth| Address(self.0[..depth].to_vec()))
    }
}

impl fmt::Display for Address {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&self.0.iter().map(usize::to_string).collect::<Vec<_>>().join("."))
    }
}

#[derive(Clone)]
pub struct Goal {
    /// Its lines so far.
    pub record: Derivation,
    /// The induction or case split after the last line, which makes the `cases`.
    pub split: Option<Step>,
    pub cases: Vec<Goal>,
    /// `None` for a statement, whose variables are not yet fixed.
    pub(super) context: Option<Context>,
    /// Whether a hypothesis has been used, here or above.
    pub(super) is_fertilized: bool,
    /// The two as they were at the first line.
    outset: (Option<Context>, bool),
    /// The steps that the planner would take next. A move by hand discards them.
    pub(super) planned: VecDeque<Step>,
}

impl Goal {
    /// The steps of `derivation` are only planned.
    pub(super) fn new(
        derivation: Derivation,
        context: Option<Context>,
        is_fertilized: bool,
    ) -> Goal {
        let Derivation { title, givens, start, steps, .. } = derivation;
        Goal {
            record: Derivation { title, givens, ..Derivation::new(start) },
            split: None,
            cases: Vec::new(),
            outset: (context.clone(), is_fertilized),
            context,
            is_fertilized,
            planned: steps.into(),
        }
    }

    pub fn line(&self) -> &Term {
        self.record.last()
    }

    pub fn is_statement(&self) -> bool {
        self.context.is_none()
    }

    pub fn is_begun(&self) -> bool {
        let is_marking = |step: &Step| matches!(Inference::of(step), Some(Inference::Match(_)));
        self.split.is_some() || !self.record.steps.iter().all(is_marking)
    }

    pub fn is_closed(&self) -> bool {
        match self.split {
            Some(_) => self.cases.iter().all(Goal::is_closed),
            None => *self.line() == truth(true) && (self.is_begun() || !self.is_statement()),
        }
    }

    pub fn hypotheses(&self) -> impl Iterator<Item = &Term> {
        self.context.iter().flat_map(|context| &context.hypotheses).map(|own| &own.formula)
    }

    /// What the last line's marks were matched against.
    pub fn givens(&self) -> &[Term] {
        let givens = self.record.steps.iter().rev().find_map(|step| match Inference::of(step)? {
            Inference::Match(givens) => Some(givens.as_slice()),
            _ => None,
        });
        givens.unwrap_or_default()
    }

    pub(super) fn awaits_hypothesis(&self) -> bool {
        !self.is_fertilized && self.hypotheses().next().is_some()
    }

    /// As the kernel reads it.
    pub fn derivation(&self) -> Derivation {
        let (mut derivation, is_closed) = (self.record.clone(), self.is_closed());
        derivation.steps.extend(self.split.iter().map(|split| Step {
            after: if is_closed { truth(true) } else { self.line().erase() },
            subderivations: self.cases.iter().map(Goal::derivation).collect(),
            ..split.clone()
        }));
        if !is_closed {
            derivation.ending = Ending::Stopped("This is still to be proved.".into());
        }
        derivation
    }

    pub(super) fn clear(&mut self) {
        let (context, is_fertilized) = self.outset.clone();
        let first_line = Derivation { steps: Vec::new(), ..self.record.clone() };
        *self = Goal::new(first_line, context, is_fertilized);
    }

    /// Takes any step of a proof. The steps within its cases are only planned.
    pub(super) fn take(&mut self, mut step: Step, definitions: &Definitions) {
        if let Some(contexts) = self.contexts_of_cases(&step, &definitions.signature) {
            let cases = std::mem::take(&mut step.subderivations).into_iter().zip(contexts);
            let case = |(case, context)| Goal::new(case, Some(context), self.is_fertilized);
            self.cases = cases.map(case).collect();
            if fixes_only(&step) {
                self.cases.iter_mut().for_each(|only| only.record.title = "No induction".into());
            }
            self.split = Some(step);
            return;
        }
        match (Inference::of(&step), &mut self.context) {
            (Some(Inference::Substitute { constant, value }), Some(context)) => {
                context.replace(constant, value);
            }
            (Some(Inference::Restate), Some(context)) => {
                let restated = step.subderivations.iter().map(|record| record.last().clone());
                let values = context.hypotheses.first().map(|first| first.values.clone());
                let values = values.unwrap_or_default();
                let new = restated.map(|formula| Hypothesis { formula, values: values.clone() });
                context.hypotheses.extend(new);
            }
            _ => {}
        }
        self.is_fertilized |=
            [STRONG_FERTILIZATION, WEAK_FERTILIZATION, HYPOTHESIS].contains(&step.by.as_str());
        self.record.steps.push(step);
    }

    /// What holds in each case of `step`; `None` if it is not one whose cases can be worked on.
    pub(super) fn contexts_of_cases(
        &self,
        step: &Step,
        signature: &Signature,
    ) -> Option<Vec<Context>> {
        match (Inference::of(step)?, &self.context) {
            (Inference::Induction { cases, .. }, None) => {
                let (_, sorts) = infer(signature, &VariableSorts::new(), self.line())?;
                let context = |(case, proof): (&Case, &Derivation)| {
                    let mut context = Context::default();
                    for (name, sort) in &sorts {
                        fix(signature, case.values.get(name)?, sort, &mut context.fixed);
                    }
                    let hypothesis = |formula: &Term| Hypothesis {
                        formula: formula.clone(),
                        values: case.values.clone(),
                    };
                    context.hypotheses = proof.givens.iter().map(hypothesis).collect();
                    Some(context)
                };
                cases.iter().zip(&step.subderivations).map(context).collect()
            }
            (Inference::Condition(_) | Inference::Conjuncts, Some(context)) => {
                Some(vec![context.clone(); step.subderivations.len()])
            }
            (Inference::Constructors { term, patterns }, Some(context)) => {
                let (sort, _) = infer(signature, &context.fixed, term)?;
                let context = |pattern: &Term| {
                    let mut case = context.clone();
                    fix(signature, pattern, &sort, &mut case.fixed);
                    if context.is_fixed(term) {
                        case.replace(term, pattern);
                    }
                    case
                };
                Some(patterns.iter().map(context).collect())
            }
            _ => None,
        }
    }
}

/// Whether `step` fixes a statement's variables, with no induction on any.
pub(super) fn fixes_only(step: &Step) -> bool {
    matches!(Inference::of(step), Some(Inference::Induction { variables, .. }) if variables.is_empty())
}

/// Notes the sorts of the new constants in `pattern`.
fn fix(signature: &Signature, pattern: &Term, sort: &Sort, fixed: &mut VariableSorts) {
    let constructors = signature.constructors(sort).unwrap_or_default();
    let Some(constructor) = constructors.iter().find(|own| own.name == *pattern.name()) else {
        fixed.insert(pattern.name().clone(), sort.clone());
        return;
    };
    for (part, sort) in pattern.arguments().iter().zip(&constructor.arguments) {
        fix(signature, part, sort, fixed);
    }
}

/// The conjecture, or a lemma.
#[derive(Clone)]
pub struct Theorem {
    pub name: Name,
    pub goal: Goal,
    /// The goal at which a lemma was stated, which may since have been cleared away.
    needed_at: Address,
    /// The critic that asked for it, if the planner did.
    pub origin: Option<Critique>,
    /// What the planned steps call it.
    pub(super) alias: Option<Name>,
}

#[derive(Clone)]
pub struct Work {
    /// The conjecture, and then the lemmas in the order in which they were stated.
    pub theorems: Vec<Theorem>,
    /// The goal that the next move is made on.
    pub focus: Address,
    /// The finished proof.
    pub proof: Option<Rc<Checked<Proof>>>,
    /// The numbers of the lemmas that the kernel has accepted, in that order.
    pub(super) proved: Vec<usize>,
    /// The planner's lemmas. Each is stated when a planned step first needs it.
    pub(super) reserve: Vec<Rc<Lemma>>,
}

impl Work {
    pub(super) fn new(statement: Term) -> Work {
        let (theorems, focus) = (Vec::new(), Address::of_theorem(0));
        let mut work = Work { theorems, focus, proof: None, proved: vec![], reserve: vec![] };
        work.introduce("Theorem".into(), statement, None);
        work
    }

    /// Adds a theorem that is needed at the focus, and turns to it.
    pub(super) fn introduce(
        &mut self,
        name: Name,
        statement: Term,
        origin: Option<Critique>,
    ) -> Address {
        let goal = Goal::new(Derivation::new(statement), None, false);
        let address = Address::of_theorem(self.theorems.len());
        let needed_at = std::mem::replace(&mut self.focus, address.clone());
        self.theorems.push(Theorem { name, goal, needed_at, origin, alias: None });
        address
    }

    pub(super) fn next_lemma_name(&self) -> Name {
        let numbered = self.theorems.iter().filter(|own| own.name.starts_with("Lemma "));
        format!("Lemma {}", numbered.count() + 1).into()
    }

    pub fn find(&self, Address(numbers): &Address) -> Option<&Goal> {
        let (theorem, cases) = numbers.split_first()?;
        cases.iter().try_fold(&self.theorems.get(*theorem)?.goal, |goal, &n| goal.cases.get(n))
    }

    pub fn goal(&self, at: &Address) -> &Goal {
        self.find(at).expect("an address in use names a goal")
    }

    pub(super) fn goal_mut(&mut self, Address(numbers): &Address) -> &mut Goal {
        let root = &mut self.theorems[numbers[0]].goal;
        numbers[1..].iter().fold(root, |goal, &number| &mut goal.cases[number])
    }

    pub fn current(&self) -> &Goal {
        self.goal(&self.focus)
    }

    pub(super) fn current_mut(&mut self) -> &mut Goal {
        self.goal_mut(&self.focus.clone())
    }

    /// Whether a move can be made on the current goal.
    pub fn is_workable(&self) -> bool {
        self.current().split.is_none() && !self.current().is_closed()
    }

    pub fn is_proved(&self, theorem: usize) -> bool {
        self.proved.contains(&theorem) || theorem == 0 && self.proof.is_some()
    }

    pub fn proved_lemmas(&self) -> impl Iterator<Item = &Theorem> {
        self.proved.iter().map(|&number| &self.theorems[number])
    }

    /// The goal for whose sake a lemma was stated, or the nearest above it that is still there.
    pub fn needed_at(&self, lemma: usize) -> Address {
        let needed_at = &self.theorems[lemma].needed_at;
        needed_at.upward().find(|at| self.find(at).is_some()).unwrap_or_else(|| needed_at.root())
    }

    /// The goals at or below `at` on which there is work to do, in order.
    pub fn open_within(&self, at: &Address) -> Vec<Address> {
        match self.goal(at) {
            goal if goal.is_closed() => Vec::new(),
            Goal { split: None, .. } => vec![at.clone()],
            goal => (0..goal.cases.len()).flat_map(|n| self.open_within(&at.case(n))).collect(),
        }
    }

    /// The nearest open goal in the same theorem, or else where that theorem was needed.
    pub(super) fn next_open(&self, at: &Address) -> Address {
        match at.upward().find_map(|above| self.open_within(&above).into_iter().next()) {
            Some(open) => open,
            None if at.theorem() == 0 => at.root(),
            None => self.next_open(&self.needed_at(at.theorem())),
        }
    }
}
