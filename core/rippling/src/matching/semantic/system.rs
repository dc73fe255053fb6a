//! A rewrite system, and innermost rewriting with it.

use super::ordering::{Symbol, symbol};
use crate::matching::unification::unify;
use indexmap::IndexMap;
use rippler_kernel::derivation::{Derivation, Step};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::problem::Theory;
use rippler_logic::syntax::MAX_DEPTH;
use rippler_logic::term::{Name, Position, Role, Rule, Substitution, Term};
use rustc_hash::FxBuildHasher;

/// The units of a budget that building one symbol costs.
pub const SYMBOL_COST: usize = 10;
/// Terms that grow past these are given up, as if the budget had run out.
pub const DEEPEST: usize = MAX_DEPTH + 64;
pub const LARGEST: usize = 1_000_000;

#[derive(Clone, Debug)]
pub struct System {
    pub rules: Vec<Rule>,
    /// The numbers of the rules of each defined function.
    definitions: IndexMap<Symbol, Vec<usize>, FxBuildHasher>,
}

impl System {
    pub fn new(rules: Vec<Rule>) -> System {
        let mut definitions: IndexMap<_, Vec<_>, _> = IndexMap::default();
        for (number, rule) in rules.iter().enumerate() {
            definitions.entry(symbol(&rule.left)).or_default().push(number);
        }
        System { rules, definitions }
    }

    /// The rules that a problem states, each as an equation from left to right, and the built-in
    /// definitions that they or `terms` call on. A built-in theory's lemmas are left out: they
    /// add no ground equality, and some have no direction.
    pub fn of(theory: &Theory, terms: &[&Term]) -> System {
        let (stated, built_in): (Vec<&Rule>, Vec<&Rule>) =
            theory.rules.iter().partition(|rule| rule.theory.is_none());
        let is_data = |term: &Term| {
            term.subterms().all(|t| t.is_variable() || theory.signature.is_constructor(t.name()))
        };
        let mut unused: Vec<&Rule> = Vec::new();
        for rule in built_in {
            let left = primed(&rule.left);
            let overlaps =
                |other: &&Rule| other.conditions.is_empty() && unify(&other.left, &left).is_some();
            let defines = rule.left.arguments().iter().all(is_data) && !rule.backward_only;
            if defines && !unused.iter().any(overlaps) {
                unused.push(rule);
            }
        }
        let mut pending = terms.to_vec();
        pending.extend(stated.iter().flat_map(|rule| [&rule.left, &rule.right]));
        let mut rules = Vec::new();
        while !unused.is_empty()
            && let Some(term) = pending.pop()
        {
            for part in term.subterms() {
                for rule in unused.extract_if(.., |rule| rule.left.same_head(part)) {
                    pending.push(&rule.right);
                    rules.push(rule);
                }
            }
        }
        rules.sort_by_key(|rule| theory.rules.iter().position(|other| other.name == rule.name));
        let equation = |rule: &Rule| Rule { backward_only: false, ..rule.clone() };
        System::new(rules.into_iter().chain(stated).map(equation).collect())
    }

    pub fn functions(&self) -> impl Iterator<Item = &Symbol> {
        self.definitions.keys()
    }

    /// The numbers of the rules that have the top symbol of `term`.
    pub fn rules_for(&self, term: &Term) -> &[usize] {
        self.definitions.get(&symbol(term)).map_or(&[], Vec::as_slice)
    }

    /// Whether the top symbol is a defined function, and not a constructor or variable.
    pub fn defines(&self, term: &Term) -> bool {
        !self.rules_for(term).is_empty()
    }

    pub fn is_constructor_term(&self, term: &Term) -> bool {
        !term.subterms().any(|part| self.defines(part))
    }

    /// A connective or relation in `term` that no rule defines, so that here it is a constructor.
    pub fn undefined_logic<'t>(&self, term: &'t Term) -> Option<&'t Name> {
        let is_operator = |part: &Term| {
            !part.is_leaf() && matches!(part.role(), Some(Role::Logic | Role::Relation))
        };
        let is_logic = |part: &&Term| is_operator(part) && !self.defines(part);
        term.subterms().find(is_logic).map(Term::name)
    }

    /// The first rule that applies at the top of `term`.
    pub fn redex(&self, term: &Term) -> Option<(&Rule, Substitution)> {
        let mut rules = self.rules_for(term).iter().map(|&number| &self.rules[number]);
        rules.find_map(|rule| Some((rule, Substitution::matching(&rule.left, term)?)))
    }

    pub fn normal_form(&self, term: &Term, budget: &Budget) -> Result<Term, Exhausted> {
        let mut rewriter = Rewriter { system: self, budget, place: Vec::new(), record: None };
        rewriter.normalize(term, &Substitution::new())
    }

    /// Rewrites on from the last term. What was done stays if the budget runs out.
    pub fn extend_rewriting(
        &self,
        record: &mut Derivation,
        budget: &Budget,
    ) -> Result<(), Exhausted> {
        let term = record.last().clone();
        let mut rewriter =
            Rewriter { system: self, budget, place: Vec::new(), record: Some(record) };
        rewriter.normalize(&term, &Substitution::new()).map(drop)
    }
}

/// The term with its variables renamed apart from those of any rule.
pub fn primed(term: &Term) -> Term {
    let prime = |name: Name| (name.clone(), Term::leaf(format!("{name} ")));
    term.variables().into_iter().map(prime).collect::<Substitution>().apply(term)
}

struct Rewriter<'a> {
    system: &'a System,
    budget: &'a Budget<'a>,
    place: Vec<usize>,
    record: Option<&'a mut Derivation>,
}

impl Rewriter<'_> {
    /// The normal form of `term` under `values`, which are in normal form and so not visited.
    fn normalize(&mut self, term: &Term, values: &Substitution) -> Result<Term, Exhausted> {
        let (mut term, mut values) = (term, std::borrow::Cow::Borrowed(values));
        loop {
            if term.is_variable() {
                return Ok(values.get(term.name()).unwrap_or(term).clone());
            }
            self.budget.spend(SYMBOL_COST + self.system.rules_for(term).len())?;
            if self.place.len() > DEEPEST {
                return Err(Exhausted);
            }
            let mut arguments = Vec::with_capacity(term.arguments().len());
            for (number, argument) in term.arguments().iter().enumerate() {
                self.place.push(number);
                arguments.push(self.normalize(argument, &values)?);
                self.place.pop();
            }
            let built = term.with_arguments(arguments);
            if built.depth() > DEEPEST || built.size() > LARGEST {
                return Err(Exhausted);
            }
            let Some((rule, substitution)) = self.system.redex(&built) else { return Ok(built) };
            if let Some(record) = &mut self.record {
                self.budget.spend(SYMBOL_COST * (self.place.len() + rule.right.size()))?;
                let place = Position(self.place.clone());
                let step = Step::rewrite(record.last(), place, rule, substitution.clone());
                record.steps.push(step);
            }
            (term, values) = (&rule.right, std::borrow::Cow::Owned(substitution));
        }
    }
}
