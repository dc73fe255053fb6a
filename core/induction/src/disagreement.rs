//! Finds where a problem's rules and assumptions contradict each other. Anything follows from such
//! a pair, so no verdict may rest on one.

use crate::audit::overlap;
use crate::definitions::Definitions;
use crate::record::Grounds;
use crate::testing::{Thoroughness, Trial, refute};
use rippler_kernel::Checked;
use rippler_kernel::derivation::proof::{Refutation, equation, implication};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Name, Rule, Term};

const MOST_FOUND: usize = 20;

/// A place at which some statements cannot all hold.
pub struct Disagreement {
    pub account: Prose,
    pub parties: Grounds,
}

/// What testing makes of a problem's own statements.
#[derive(Default)]
pub struct Examination {
    pub disagreements: Vec<Disagreement>,
    /// A general assumption that the definitions neither bear out nor contradict.
    pub unconfirmed: Option<Term>,
    /// Two overlapping rules that agree only for some values of the calls that seem left open.
    pub binding_open_calls: Option<[Name; 2]>,
    /// The rules between formulas that are clauses: each gives one way for a predicate to hold.
    pub clauses: Vec<Name>,
}

/// `theory` with the `clauses` as backward steps, and no longer as equivalences.
pub fn with_one_way(theory: &Theory, clauses: &[Name]) -> Theory {
    let mut theory = theory.clone();
    theory.rules.iter_mut().for_each(|rule| rule.backward_only |= clauses.contains(&rule.name));
    theory
}

pub fn examine(theory: &Theory, definitions: &Definitions, budget: &Budget) -> Examination {
    // The ground assumptions are premises of the conjecture, and no part of what the rules say.
    let mut theory = theory.clone();
    theory.assumptions.retain(|assumption| !assumption.is_ground());
    let mut examiner = Examiner { theory: &theory, definitions, budget, found: Default::default() };
    theory.assumptions.iter().for_each(|assumption| examiner.assumption(assumption));
    for function in definitions.functions.values() {
        for (number, rule) in function.rules.iter().enumerate() {
            function.rules[..number].iter().for_each(|earlier| examiner.pair(earlier, rule));
        }
    }
    definitions.others.iter().for_each(|rule| examiner.axiom(rule));
    examiner.found
}

struct Examiner<'a> {
    theory: &'a Theory,
    definitions: &'a Definitions,
    budget: &'a Budget<'a>,
    found: Examination,
}

impl Examiner<'_> {
    fn test(&self, formula: &Term) -> Trial {
        if self.found.disagreements.len() >= MOST_FOUND || self.budget.spend(500).is_err() {
            return Trial::GaveUp;
        }
        let budget = &self.budget.share(self.budget.remaining() / 4);
        refute(self.theory, self.definitions, formula, Thoroughness::QUICK, budget)
    }

    /// Two cases of one definition must agree wherever both apply.
    fn pair(&mut self, first: &Rule, second: &Rule) {
        let are_built_in = first.theory.is_some() && second.theory.is_some();
        if are_built_in || first.name == second.name || self.budget.spend(4).is_err() {
            return;
        }
        let Some(both) = overlap(first, second) else { return };
        let [one, other] = &both.results;
        let agreement = implication(&both.conditions, equation(one.clone(), other.clone()));
        let Trial::Refuted(refutation) = self.test(&agreement) else { return };
        let names = [first.name.clone(), second.name.clone()];
        if self.are_clauses(first, second) {
            self.take_as_clauses([first, second]);
        } else if !refutation.interpretation.is_empty() {
            self.found.binding_open_calls = Some(names);
        } else {
            let at = |term: &Term| refutation.values.apply(term);
            let account = prose![
                prose!["The rules disagree at ", at(&both.call), ": "],
                prose![&first.name, " gives ", at(one), ", but "],
                prose![&second.name, " gives ", at(other), "."]
            ];
            let parties = Grounds { rules: names.into(), assumptions: Vec::new() };
            self.found.disagreements.push(Disagreement { account, parties });
        }
    }

    /// A rule that is no case of a definition must be true of what the definitions compute.
    fn axiom(&mut self, rule: &Rule) {
        let (left, right) = (rule.left.clone(), rule.right.clone());
        let says =
            if rule.backward_only { implication(&[right], left) } else { equation(left, right) };
        let Trial::Refuted(refutation) = self.test(&implication(&rule.conditions, says)) else {
            return;
        };
        let cases = self.definitions.function(&rule.left).into_iter().flat_map(|f| &f.rules);
        let is_rival = |case: &&Rule| self.are_clauses(case, rule) && overlap(case, rule).is_some();
        let rivals: Vec<&Rule> = cases.filter(is_rival).collect();
        if rivals.iter().any(|rival| is_proper_clause(rival)) {
            self.take_as_clauses(rivals);
        } else {
            let party = Grounds { rules: vec![rule.name.clone()], assumptions: Vec::new() };
            self.contradicted(prose!["The rule ", &rule.name], party, &refutation);
        }
    }

    fn assumption(&mut self, assumption: &Term) {
        match self.test(assumption) {
            Trial::Survived(_) => {}
            Trial::Refuted(refutation) => {
                let party = Grounds { rules: Vec::new(), assumptions: vec![assumption.clone()] };
                self.contradicted(prose!["The assumption ", assumption], party, &refutation);
                self.found.unconfirmed = Some(assumption.clone());
            }
            Trial::Undetermined(_) | Trial::GaveUp => {
                self.found.unconfirmed.get_or_insert_with(|| assumption.clone());
            }
        }
    }

    fn contradicted(&mut self, who: Prose, mut parties: Grounds, refutation: &Checked<Refutation>) {
        if !refutation.interpretation.is_empty() {
            return;
        }
        parties.rules.extend(Grounds::of(self.theory, [&refutation.evaluation]).rules);
        let instance = &refutation.evaluation.start;
        let account =
            prose![who, " disagrees with the definitions, by which ", instance, " is false."];
        self.found.disagreements.push(Disagreement { account, parties });
    }

    /// Whether both may be read as ways for a predicate to hold, which cannot disagree.
    fn are_clauses(&self, first: &Rule, second: &Rule) -> bool {
        let operator = self.definitions.signature.operator(&first.left);
        let is_one_way = |rule: &Rule| {
            let mut written = self.theory.rules.iter().filter(|written| written.name == rule.name);
            rule.theory.is_none() && rule.right.name() != "false" && written.all(|w| !w.both_ways)
        };
        operator.is_some_and(|operator| operator.result.name() == "formula")
            && is_one_way(first)
            && is_one_way(second)
    }

    fn take_as_clauses<'r>(&mut self, rules: impl IntoIterator<Item = &'r Rule>) {
        let proper = rules.into_iter().filter(|rule| is_proper_clause(rule));
        self.found.clauses.extend(proper.map(|rule| rule.name.clone()));
    }
}

/// A rule that gives `true` says the same whether or not it is an equivalence.
fn is_proper_clause(rule: &Rule) -> bool {
    rule.right.name() != "true"
}
