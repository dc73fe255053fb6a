//! Makes the proof that is shown out of all that the search has proved.

use crate::recursion::is_measured_by;
use rippler_kernel::check::proof::states;
use rippler_kernel::derivation::proof::{ALGEBRA, ARITHMETIC, Inference, Lemma, Proof, within};
use rippler_kernel::derivation::{self, Derivation};
use rippler_logic::problem::Theory;
use rippler_logic::term::{Name, Rule, Term};
use rustc_hash::FxHashSet;

/// `theorem` with the lemmas that it rests on and those that were offered. They are numbered in
/// the order in which they are called for, and listed in that in which they are proved.
pub fn assemble(mut theorem: Derivation, lemmas: &[Lemma]) -> Proof {
    let mut kept: Vec<Lemma> = Vec::new();
    for lemma in lemmas.iter().rev() {
        let is_used = rests_on(&theorem, lemma)
            || kept.iter().any(|later| rests_on(&later.derivation, lemma));
        if lemma.origin.is_none() || is_used {
            kept.push(lemma.clone());
        }
    }
    kept.reverse();
    let mut order = Vec::new();
    for derivation in [&theorem].into_iter().chain(kept.iter().map(|lemma| &lemma.derivation)) {
        called_for(derivation, &kept, &mut order);
    }
    order.retain(|&index| kept[index].origin.is_some());
    let renaming: Vec<(Name, Name)> = (order.into_iter().zip(1..))
        .map(|(index, number)| {
            let new = Name::from(format!("Lemma {number}"));
            (std::mem::replace(&mut kept[index].name, new.clone()), new)
        })
        .collect();
    let statements: Vec<_> = kept.iter().map(|lemma| lemma.derivation.start.clone()).collect();
    for derivation in kept.iter_mut().map(|lemma| &mut lemma.derivation).chain([&mut theorem]) {
        tidy(derivation, &renaming, &statements);
    }
    Proof { lemmas: kept, theorem }
}

/// Adds to `order` each of `lemmas` that `derivation` asks for or uses, and then those of its proof.
fn called_for(derivation: &Derivation, lemmas: &[Lemma], order: &mut Vec<usize>) {
    for step in &derivation.steps {
        let is_meant = |lemma: &Lemma| match Inference::of(step) {
            Some(Inference::Critic(own)) => own.lemma.as_ref() == Some(&lemma.derivation.start),
            _ => lemma.name == step.by || is_measured_by(step, &lemma.derivation.start),
        };
        if let Some(index) = lemmas.iter().position(is_meant).filter(|new| !order.contains(new)) {
            order.push(index);
            called_for(&lemmas[index].derivation, lemmas, order);
        }
        step.subderivations.iter().for_each(|below| called_for(below, lemmas, order));
    }
}

fn rests_on(derivation: &Derivation, lemma: &Lemma) -> bool {
    let measures = |step| is_measured_by(step, &lemma.derivation.start);
    uses(derivation, &lemma.name) || derivation.steps.iter().any(measures)
}

pub fn uses(derivation: &Derivation, lemma: &str) -> bool {
    within(derivation).flat_map(|part| &part.steps).any(|step| step.by == lemma)
}

/// Some of a problem's statements.
pub struct Grounds {
    /// By name.
    pub rules: Vec<Name>,
    pub assumptions: Vec<Term>,
}

impl Grounds {
    /// What `derivations` use. The ground assumptions are premises of them all.
    pub fn of<'a>(
        theory: &Theory,
        derivations: impl IntoIterator<Item = &'a Derivation>,
    ) -> Grounds {
        let derivations: Vec<&Derivation> = derivations.into_iter().flat_map(within).collect();
        let steps = derivations.iter().flat_map(|part| &part.steps);
        let used: Vec<&Rule> = steps
            .filter_map(|step| match &step.inference {
                derivation::Inference::Rewrite(rewrite) => Some(&rewrite.rule),
                _ => None,
            })
            .collect();
        let mut names: FxHashSet<&Name> = used.iter().map(|rule| &rule.name).collect();
        // The algebra knows a function by its rules, without naming them.
        let mut unseen: Vec<&Term> = (derivations.iter())
            .filter(|part| {
                part.steps.iter().any(|step| step.by == ALGEBRA || step.by == ARITHMETIC)
            })
            .map(|part| &part.start)
            .collect();
        let mut seen = FxHashSet::default();
        while let Some(term) = unseen.pop() {
            for call in term.subterms().filter(|call| seen.insert(call.name())) {
                for rule in theory.rules.iter().filter(|rule| rule.left.same_head(call)) {
                    names.insert(&rule.name);
                    unseen.extend(rule.conditions.iter().chain([&rule.right]));
                }
            }
        }
        let rules = theory.rules.iter().map(|rule| &rule.name).filter(|name| names.contains(name));
        let is_used = |fact: &&Term| fact.is_ground() || used.iter().any(|rule| states(fact, rule));
        // An assumption that was read as a rule is listed as it was written.
        let rules = rules.filter(|name| theory.defining.iter().all(|(own, _)| own != *name));
        let defining = theory.defining.iter().filter(|(name, _)| names.contains(name));
        let assumptions =
            defining.map(|(_, it)| it).chain(theory.assumptions.iter().filter(is_used));
        Grounds { rules: rules.cloned().collect(), assumptions: assumptions.cloned().collect() }
    }

    pub fn of_proof(theory: &Theory, Proof { lemmas, theorem }: &Proof) -> Grounds {
        Grounds::of(theory, lemmas.iter().map(|lemma| &lemma.derivation).chain([theorem]))
    }

    pub(crate) fn meets(&self, other: &Grounds) -> bool {
        self.rules.iter().any(|rule| other.rules.contains(rule))
            || self.assumptions.iter().any(|assumption| other.assumptions.contains(assumption))
    }
}

/// Renames the lemmas, and drops the critics whose lemmas turned out not to be needed.
fn tidy(derivation: &mut Derivation, renaming: &[(Name, Name)], kept: &[Term]) {
    derivation.steps.retain(|step| match Inference::of(step) {
        Some(Inference::Critic(critique)) => critique.lemma.iter().all(|own| kept.contains(own)),
        _ => true,
    });
    for step in &mut derivation.steps {
        if let Some((_, new)) = renaming.iter().find(|(old, _)| *old == step.by) {
            step.by = new.clone();
            if let derivation::Inference::Rewrite(rewrite) = &mut step.inference {
                rewrite.rule.name = new.clone();
            }
        }
        step.subderivations.iter_mut().for_each(|below| tidy(below, renaming, kept));
    }
}
