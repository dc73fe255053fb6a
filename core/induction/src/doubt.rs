//! What keeps a checked proof or counterexample from being the answer: it follows from the problem
//! as written, but the problem is at fault.

use crate::disagreement::Examination;
use crate::record::Grounds;
use crate::slips::Slips;
use crate::testing::{Thoroughness, Trial, refute};
use rippler_kernel::derivation::proof::{Proof, Refutation};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{EXISTS, FORALL, PRODUCT, SUM, Term};

pub struct Doubts<'a> {
    pub slips: Slips<'a>,
    pub examination: Examination,
}

impl Doubts<'_> {
    pub fn about_proof(&self, proof: &Proof) -> Option<Prose> {
        self.contradiction(&Grounds::of_proof(self.slips.theory, proof))
    }

    pub fn about_refutation(&self, conjecture: &Term, refutation: &Refutation) -> Option<Prose> {
        let grounds = Grounds::of(self.slips.theory, [&refutation.evaluation]);
        (self.slips.behind(conjecture, refutation))
            .or_else(|| self.contradiction(&grounds))
            .or_else(|| self.unsafe_supposition(refutation))
            .or_else(|| self.unconfirmed_assumption(refutation))
    }

    /// Assumptions that were read as rules must hold too, even those that `refutation` does not use.
    pub fn about_definitions(&self, refutation: &Refutation, budget: &Budget) -> Option<Prose> {
        let Slips { theory, definitions } = self.slips;
        let general = theory.assumptions.iter().filter(|it| !it.is_ground()).cloned();
        let theory = &Theory { assumptions: general.collect(), ..theory.clone() };
        let (_, assumption) = theory.defining.iter().find(|(_, assumption)| {
            let budget = &budget.share(budget.remaining() / 20);
            !matches!(
                refute(theory, definitions, assumption, Thoroughness::QUICK, budget),
                Trial::Survived(_)
            )
        })?;
        Some(unconfirmed(refutation, assumption))
    }

    /// What in the rules that `conjecture` leads to may be why it has no verdict.
    pub fn obstacle(&self, conjecture: &Term) -> Option<Prose> {
        let reached = self.slips.definitions.reached([conjecture]);
        let rules = self.slips.theory.rules.iter();
        let mut rules = rules.filter(|rule| reached.contains(rule.left.name()));
        let names = rules.clone().map(|rule| rule.name.clone()).collect();
        self.contradiction(&Grounds { rules: names, assumptions: Vec::new() }).or_else(|| {
            rules.find_map(|rule| {
                let why = rule.conditions.iter().chain([&rule.right]).find_map(unhandled_binder)?;
                Some(prose!["The rule ", &rule.name, " cannot be used. ", why])
            })
        })
    }

    fn contradiction(&self, grounds: &Grounds) -> Option<Prose> {
        let mut disagreements = self.examination.disagreements.iter();
        let found = disagreements.find(|disagreement| disagreement.parties.meets(grounds))?;
        Some(prose![found.account.clone(), " A verdict would rest on this, so none is given."])
    }

    fn unsafe_supposition(&self, refutation: &Refutation) -> Option<Prose> {
        let ((call, _), [first, second]) =
            refutation.interpretation.first().zip(self.examination.binding_open_calls.as_ref())?;
        Some(prose![
            prose!["The conjecture fails for some value of ", call, ", which no rule gives. "],
            prose!["But the rules ", first, " and ", second, " overlap, and may rule it out."]
        ])
    }

    /// A counterexample must meet the assumptions at all values, and its evaluation does not show it.
    fn unconfirmed_assumption(&self, refutation: &Refutation) -> Option<Prose> {
        Some(unconfirmed(refutation, self.examination.unconfirmed.as_ref()?))
    }
}

fn unconfirmed(refutation: &Refutation, assumption: &Term) -> Prose {
    prose![
        prose!["By the definitions, ", &refutation.evaluation.start, " is false. "],
        prose!["That is a counterexample only if the assumption ", assumption, " can hold, "],
        "which Rippler could not confirm."
    ]
}

pub fn unhandled_binder(formula: &Term) -> Option<&'static str> {
    formula.subterms().find_map(|part| match part.parts() {
        (EXISTS | FORALL, [_, _]) => Some(
            "The prover handles `exists` and `forall` only in a conjecture, outside any equivalence, \
             and with no `forall` inside an `exists`.",
        ),
        (SUM | PRODUCT, [_, _, _, _]) => Some(
            "The prover handles sums and products only in a conjecture about numbers: one with \
             `use nat`, or with no datatype.",
        ),
        _ => None,
    })
}
