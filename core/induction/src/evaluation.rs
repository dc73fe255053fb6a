//! Symbolic evaluation: innermost rewriting by the premises, the laws, the definitions and the
//! lemmas, with every step written down.

use super::definitions::Definitions;
use super::library::{Library, deciding, has_binders, mirrored, rules_of};
use rippler_kernel::check::proof::computed;
use rippler_kernel::derivation::proof::{
    ARITHMETIC, PREMISE, conclusion_place, premises_at, sequent, truth,
};
use rippler_kernel::derivation::{Derivation, Step};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::term::{Position, Rule, Substitution, Term};
use rustc_hash::FxHashSet;

/// The symbols that one evaluation may build. It stops rules that loop, and bounds the record.
pub const SHORT: usize = 12_000;
pub const LONG: usize = 600_000;

const DEEPEST_TERM: usize = 2_600;
/// How far conditions may lead to more conditions: in all, and through lemmas.
const DEEPEST_CONDITION: usize = 24;
const DEEPEST_LEMMA: usize = 2;

pub struct Evaluator<'a> {
    definitions: &'a Definitions,
    /// `None` to use the definitions alone.
    library: Option<&'a Library>,
    budget: &'a Budget<'a>,
    /// The symbols that the record may still gain.
    room: Budget<'static>,
}

impl<'a> Evaluator<'a> {
    pub fn new(
        definitions: &'a Definitions,
        library: Option<&'a Library>,
        budget: &'a Budget<'a>,
        room: usize,
    ) -> Evaluator<'a> {
        Evaluator { definitions, library, budget, room: Budget::new(room as u64) }
    }

    pub fn assuming(&self, premises: Vec<Term>) -> Scope<'_> {
        let premises: Vec<Term> = premises.into_iter().filter(Term::is_ground).collect();
        // With no budget left, the first step fails in any case.
        let is_paid =
            self.budget.spend(premises.iter().map(|premise| 20 + premise.size()).sum()).is_ok();
        let facts =
            premises.iter().filter(|_| is_paid).flat_map(|premise| self.facts(premise)).collect();
        Scope { evaluator: self, premises, facts, normal: FxHashSet::default(), depth: (0, 0) }
    }

    /// Evaluation by ground `facts`, each used from left to right whatever the path order says.
    pub fn supposing(&self, facts: Vec<Rule>) -> Scope<'_> {
        Scope { facts, ..self.assuming(Vec::new()) }
    }

    /// The ways in which a premise simplifies.
    fn facts(&self, premise: &Term) -> Vec<Rule> {
        let definitions = self.definitions;
        let simplifies = |rule: &Rule| {
            is_truth_value(&rule.right)
                || !definitions.is_constructor(rule.left.name())
                    && definitions.is_greater(&rule.left, &rule.right)
        };
        let rules = rules_of(PREMISE, premise).into_iter();
        let usable = |rule: &Rule| rule.conditions.is_empty() && !is_truth_value(&rule.left);
        rules.filter(|rule| usable(rule) && simplifies(rule)).collect()
    }

    /// Evaluates each premise of the last line by the others and by those `outside` it.
    pub fn premises(&self, record: &mut Derivation, outside: &[Term]) -> Result<(), Exhausted> {
        let (mut number, mut settled) = (0, 0);
        loop {
            let (formula, before) = (record.last().clone(), record.steps.len());
            self.budget.spend(1)?;
            let count = sequent(&formula).0.len();
            if settled >= count {
                return Ok(());
            }
            let implication = conclusion_place(number % count);
            let place = implication.child(0);
            self.assuming([outside, &premises_at(&formula, &place)].concat()).at(record, &place)?;
            self.connect(record, implication)?;
            settled = if record.steps.len() == before { settled + 1 } else { 0 };
            number = number % count + usize::from(settled > 0);
        }
    }

    /// Evaluates the whole of the last line.
    pub fn formula(&self, record: &mut Derivation, outside: &[Term]) -> Result<(), Exhausted> {
        loop {
            self.premises(record, outside)?;
            let (premises, _) = sequent(record.last());
            let place = conclusion_place(premises.len());
            self.assuming([outside, &premises].concat()).at(record, &place)?;
            for count in (0..premises.len()).rev() {
                self.connect(record, conclusion_place(count))?;
            }
            if sequent(record.last()).0.len() <= premises.len() {
                return Ok(());
            }
        }
    }

    /// Applies a law of implication at `place`, if one fits.
    fn connect(&self, record: &mut Derivation, place: Position) -> Result<(), Exhausted> {
        let (whole, laws) = (record.last(), &self.definitions.laws["->"]);
        let matched =
            |law: &'a Rule| Some((law, Substitution::matching(&law.left, whole.at(&place)?)?));
        if let Some((law, substitution)) = laws.iter().find_map(matched) {
            self.build(place.len() + law.right.size())?;
            record.steps.push(Step::rewrite(whole, place, law, substitution));
        }
        Ok(())
    }

    fn build(&self, symbols: usize) -> Result<(), Exhausted> {
        self.room.spend(symbols)?;
        self.budget.spend(12 + 4 * symbols)
    }

    /// One use of `rule` in `goal`, if its conditions can be shown there.
    pub fn rewrite(
        &self,
        goal: &Term,
        place: Position,
        rule: &Rule,
        substitution: Substitution,
        defaults: &Substitution,
    ) -> Result<Option<Step>, Exhausted> {
        let mut scope = self.assuming(premises_at(goal, &place));
        Ok(scope.conditions(rule, substitution, defaults)?.map(|(substitution, proofs)| Step {
            subderivations: proofs,
            ..Step::rewrite(goal, place, rule, substitution)
        }))
    }
}

pub fn is_truth_value(term: &Term) -> bool {
    matches!(term.parts(), ("true" | "false", []))
}

/// Evaluation under some premises.
pub struct Scope<'a> {
    evaluator: &'a Evaluator<'a>,
    premises: Vec<Term>,
    facts: Vec<Rule>,
    normal: FxHashSet<Term>,
    /// How many conditions are being shown, and how many of those are lemmas'.
    depth: (usize, usize),
}

type Justified = (Substitution, Vec<Derivation>);

impl Scope<'_> {
    /// Evaluates the subterm at `place` in the last line.
    pub fn at(&mut self, record: &mut Derivation, place: &Position) -> Result<(), Exhausted> {
        let term = record.last().at(place).expect("the place is in the line").clone();
        self.normalize(record, &mut place.0.clone(), term).map(drop)
    }

    pub fn evaluation(&mut self, term: &Term) -> Result<Derivation, Exhausted> {
        let mut record = Derivation::new(term.clone());
        self.at(&mut record, &Position::root()).map(|()| record)
    }

    /// The evaluation of `condition` to `true`, if it has one.
    pub fn proof(&mut self, condition: &Term) -> Result<Option<Derivation>, Exhausted> {
        let is_it =
            |premise: &Term| premise == condition || mirrored(premise).as_ref() == Some(condition);
        if condition.name() != "->" && condition.name() != "not" && self.premises.iter().any(is_it)
        {
            let rule = deciding(PREMISE, condition);
            let steps =
                vec![Step::rewrite(condition, Position::root(), &rule, Substitution::new())];
            return Ok(Some(Derivation { steps, ..Derivation::new(condition.clone()) }));
        }
        Ok(Some(self.evaluation(condition)?).filter(|record| *record.last() == truth(true)))
    }

    fn normalize(
        &mut self,
        record: &mut Derivation,
        place: &mut Vec<usize>,
        mut term: Term,
    ) -> Result<Term, Exhausted> {
        while !self.normal.contains(&term) {
            self.evaluator.budget.spend(3)?;
            if place.len() + term.depth() > DEEPEST_TERM {
                return Err(Exhausted);
            }
            let mut step = self.known(record.last(), place, &term);
            for number in 0..term.arguments().len() {
                if step.is_some() {
                    break;
                }
                place.push(number);
                let value = self.normalize(record, place, term.arguments()[number].clone());
                place.pop();
                if value? != term.arguments()[number] {
                    term = record.last().at(place).expect("the place is kept").clone();
                }
                // What a test has made needless may not terminate.
                if number == 0 && is_truth_value(&term.arguments()[0]) {
                    step = self.law(record.last(), place, &term);
                }
            }
            if step.is_none() {
                step = self.step(record.last(), place, &term)?;
            }
            let Some(step) = step else { break };
            let new = step.after.at(place).expect("the place is kept").clone();
            // The checker will read the whole line.
            let growth =
                new.size().saturating_sub(term.size()).saturating_add(step.after.size() / 8);
            self.evaluator.build(growth.saturating_add(place.len() + 2))?;
            record.steps.push(step);
            term = new;
        }
        if self.depth.1 == 0 {
            self.normal.insert(term.clone());
        }
        Ok(term)
    }

    fn known(&self, whole: &Term, place: &[usize], term: &Term) -> Option<Step> {
        let fact = self.facts.iter().find(|fact| fact.left == *term)?;
        Some(Step::rewrite(whole, Position(place.to_vec()), fact, Substitution::new()))
    }

    fn law(&self, whole: &Term, place: &[usize], term: &Term) -> Option<Step> {
        if self.evaluator.definitions.has_integers
            && let Some(value) = computed(term)
        {
            let rule = Rule::equation(ARITHMETIC, term.clone(), value);
            return Some(Step::rewrite(
                whole,
                Position(place.to_vec()),
                &rule,
                Substitution::new(),
            ));
        }
        self.evaluator.definitions.laws.get(term.name())?.iter().find_map(|law| {
            let substitution = Substitution::matching(&law.left, term)?;
            Some(Step::rewrite(whole, Position(place.to_vec()), law, substitution))
        })
    }

    /// A step at the top of `term`, whose arguments are evaluated.
    #[inline(never)]
    fn step(
        &mut self,
        whole: &Term,
        place: &[usize],
        term: &Term,
    ) -> Result<Option<Step>, Exhausted> {
        let Evaluator { definitions, library, budget, .. } = *self.evaluator;
        if let Some(step) = self.known(whole, place, term).or_else(|| self.law(whole, place, term))
        {
            return Ok(Some(step));
        }
        let cases = definitions.function(term).map_or(&[][..], |function| &function.rules);
        let lemmas = library.map_or(&[][..], |library| library.simplifiers(term));
        budget.spend(2 * (cases.len() + lemmas.len()))?;
        for (number, rule) in cases.iter().chain(lemmas).enumerate() {
            let is_lemma = number >= cases.len();
            let is_too_deep =
                self.depth.0 >= DEEPEST_CONDITION || is_lemma && self.depth.1 >= DEEPEST_LEMMA;
            if is_too_deep && !rule.conditions.is_empty() || has_binders(rule) {
                continue;
            }
            let Some(substitution) = Substitution::matching(&rule.left, term) else { continue };
            if is_lemma && !is_truth_value(&rule.right) {
                budget.spend(6 * term.size())?;
                if !definitions.is_greater(term, &substitution.apply(&rule.right)) {
                    continue;
                }
            }
            let outer = self.depth;
            self.depth = (outer.0 + 1, outer.1 + usize::from(is_lemma));
            let justified = self.conditions(rule, substitution, &Substitution::new());
            self.depth = outer;
            if let Some((substitution, subderivations)) = justified? {
                let step = Step::rewrite(whole, Position(place.to_vec()), rule, substitution);
                return Ok(Some(Step { subderivations, ..step }));
            }
        }
        Ok(None)
    }

    /// Shows the conditions of `rule`. A variable that has no value yet takes one from a premise,
    /// or else from `defaults`.
    fn conditions(
        &mut self,
        rule: &Rule,
        substitution: Substitution,
        defaults: &Substitution,
    ) -> Result<Option<Justified>, Exhausted> {
        let is_open = |term: &Term, bound: &Substitution| {
            term.any(&|part| part.is_variable() && bound.get(part.name()).is_none())
        };
        let mut options = vec![substitution];
        for condition in &rule.conditions {
            for number in 0..options.len() {
                if is_open(condition, &options[number]) {
                    self.evaluator.budget.spend(4 * self.premises.len())?;
                    for premise in &self.premises {
                        let mut more = options[number].clone();
                        if more.extend_to_match(condition, premise) {
                            options.push(more);
                        }
                    }
                }
            }
        }
        'options: for mut option in options.into_iter().rev() {
            for (name, value) in defaults.iter() {
                option.bind(name, value);
            }
            if rule.conditions.iter().chain([&rule.right]).any(|part| is_open(part, &option)) {
                continue;
            }
            let mut proofs = Vec::new();
            for condition in &rule.conditions {
                let Some(proof) = self.proof(&option.apply(condition))? else { continue 'options };
                proofs.push(proof);
            }
            return Ok(Some((option, proofs)));
        }
        Ok(None)
    }
}
