//! What is known beyond the definitions: the other rules, the assumptions, and the lemmas proved.

use super::definitions::Definitions;
use rippler_kernel::derivation::proof::{ASSUMPTION, Lemma, equation, implication, sequent, truth};
use rippler_logic::problem::Theory;
use rippler_logic::term::{Name, Rule, Substitution, Term};
use rippler_rippling::ripple::WaveRules;
use rustc_hash::FxHashMap;

pub struct Library {
    pub lemmas: Vec<Lemma>,
    pub wave_rules: WaveRules,
    /// By top symbol. Evaluation uses one wherever it makes the term smaller.
    simplifiers: FxHashMap<Name, Vec<Rule>>,
}

impl Library {
    pub fn new(definitions: &Definitions, theory: &Theory) -> Library {
        // Only these laws move a front.
        let moves = |law: &&Rule| {
            law.name == "cancel" || law.left.name() == "not" && law.right.arguments().len() == 2
        };
        let laws = definitions.laws.values().flatten().filter(moves);
        let cases = definitions
            .functions
            .values()
            .flat_map(|function| &function.rules)
            .filter(|rule| !has_binders(rule));
        let wave_rules = WaveRules::new(cases.chain(laws).cloned()).with_detours();
        let mut library =
            Library { lemmas: Vec::new(), wave_rules, simplifiers: FxHashMap::default() };
        for rule in definitions.others.iter().filter(|rule| !has_binders(rule)) {
            let rule = Rule { both_ways: false, ..rule.clone() };
            if rule.backward_only {
                library.wave_rules.push(rule);
            } else {
                library.learn([turned(&rule), rule]);
            }
        }
        for assumption in theory.assumptions.iter().filter(|assumption| !assumption.is_ground()) {
            library.learn(rules_of(ASSUMPTION, assumption));
        }
        library
    }

    pub fn add(&mut self, lemma: Lemma) {
        self.learn(rules_of(&lemma.name, &lemma.derivation.start));
        self.lemmas.push(lemma);
    }

    pub fn simplifiers(&self, term: &Term) -> &[Rule] {
        self.simplifiers.get(term.name()).map_or(&[], Vec::as_slice)
    }

    /// A lemma of which `formula` is an instance.
    pub fn covering(&self, formula: &Term) -> Option<&Lemma> {
        self.lemmas.iter().find(|lemma| covers(&lemma.derivation.start, formula).is_some())
    }

    fn learn(&mut self, rules: impl IntoIterator<Item = Rule>) {
        for rule in rules.into_iter().filter(|rule| !rule.left.is_variable() && !has_binders(rule))
        {
            let bound = rule.left.variables();
            let is_bound = |term: &Term| term.variables().iter().all(|name| bound.contains(name));
            if is_bound(&rule.right) {
                if rule.conditions.iter().all(is_bound) && !rule.right.is_ground() {
                    self.wave_rules.push(rule.clone());
                }
                self.simplifiers.entry(rule.left.name().clone()).or_default().push(rule);
            }
        }
    }
}

/// The rule that makes a formula's conclusion `true`, or what it denies `false`.
pub fn deciding(name: &str, formula: &Term) -> Rule {
    let (conditions, conclusion) = sequent(formula);
    let (left, value) = match conclusion.parts() {
        ("not", [denied]) => (denied, false),
        _ => (conclusion, true),
    };
    Rule { conditions, ..Rule::equation(name, left.clone(), truth(value)) }
}

/// The rule that rewrites the left side of a formula's conclusion, if that is an equation.
pub fn rewriting(name: &str, formula: &Term) -> Option<Rule> {
    let (conditions, conclusion) = sequent(formula);
    let ("=", [left, right]) = conclusion.parts() else { return None };
    Some(Rule { conditions, ..Rule::equation(name, left.clone(), right.clone()) })
}

/// Every rule that `formula` states.
pub fn rules_of(name: &str, formula: &Term) -> Vec<Rule> {
    let mut rules: Vec<Rule> = rewriting(name, formula).into_iter().collect();
    rules.extend(rules.first().map(turned));
    rules.push(deciding(name, formula));
    rules.extend(mirrored(formula).map(|mirrored| deciding(name, &mirrored)));
    rules
}

/// The kernel lets no rewrite touch a binder.
pub fn has_binders(rule: &Rule) -> bool {
    rule.conditions.iter().chain([&rule.left, &rule.right]).any(Term::has_binders)
}

pub fn turned(rule: &Rule) -> Rule {
    Rule { left: rule.right.clone(), right: rule.left.clone(), ..rule.clone() }
}

/// `formula` with the sides of the equation that it asserts or denies exchanged.
pub fn mirrored(formula: &Term) -> Option<Term> {
    let (premises, conclusion) = sequent(formula);
    let conclusion = match conclusion.parts() {
        ("=", [left, right]) => equation(right.clone(), left.clone()),
        ("not", [denied]) if denied.name() == "=" => conclusion.with_arguments([mirrored(denied)?]),
        _ => return None,
    };
    Some(implication(&premises, conclusion))
}

/// `general`, perhaps mirrored, and the substitution that makes it `instance`.
pub fn covers(general: &Term, instance: &Term) -> Option<(Term, Substitution)> {
    let matched = |general: Term| Substitution::matching(&general, instance).map(|s| (general, s));
    matched(general.clone()).or_else(|| matched(mirrored(general)?))
}
