//! Induction on a number, for sums, products, inequalities and divisibility.
//!
//! The step case is rippled by wave-rules that the algebra confirms, the hypothesis is used, and the
//! algebra closes what remains. If it cannot, that becomes a lemma with an induction of its own.

mod counterexample;
mod pascal;
mod step;
mod waves;
mod working;

use crate::{Outcome, Verdict};
use rippler_algebra::{NumberSet, domain, relation};
use rippler_kernel::check::proof::numbers::{self, Facts, Numbers, start};
use rippler_kernel::derivation::proof::{
    Case, Critique, Inference, Lemma, Proof, equation, implication, truth,
};
use rippler_kernel::derivation::{Derivation, Ending, Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Name, Substitution, Term};
use working::Working;

/// How deep lemmas may call for lemmas. Each takes one from the degree of a polynomial.
const DEEPEST: usize = 6;
const MOST_NAMES: usize = 3;

struct Counting<'a> {
    numbers: &'a Numbers,
    budget: &'a Budget<'a>,
    lemmas: Vec<Lemma>,
}

pub fn prove(theory: &Theory, conjecture: &Term, budget: &Budget) -> Outcome {
    let numbers = match Numbers::read(theory, conjecture) {
        Ok(numbers) => numbers,
        Err(why) => return Outcome::declining(why),
    };
    let verdict =
        Counting { numbers: &numbers, budget, lemmas: Vec::new() }.decide(theory, conjecture);
    let declined = theory.lemmas.iter().map(|lemma| (lemma.clone(), None)).collect();
    Outcome {
        verdict,
        declined,
        conventions: conventions(&numbers),
        ..Outcome::declining(String::new())
    }
}

/// Which numbers the names stand for.
fn conventions(numbers: &Numbers) -> Option<Prose> {
    let kinds = [
        (NumberSet::Naturals, "natural number"),
        (NumberSet::Integers, "integer"),
        (NumberSet::Reals, "real number"),
    ];
    let clause = |(kind, noun): (NumberSet, &str)| {
        let names: Vec<&Term> =
            numbers.names.iter().filter(|it| it.1 == kind).map(|it| &it.0).collect();
        let verb =
            if names.len() > 1 { format!(" are any {noun}s") } else { format!(" is any {noun}") };
        (!names.is_empty()).then(|| prose![Prose::joined(names, ", "), verb])
    };
    let clauses = Prose::joined(kinds.into_iter().filter_map(clause), "; ");
    (!clauses.is_empty()).then(|| prose!["Here ", clauses, "."])
}

fn is_proof(derivation: &Derivation) -> bool {
    !matches!(derivation.ending, Ending::Stopped(_))
}

impl<'a> Counting<'a> {
    fn facts(&self) -> Facts<'a> {
        Facts::new(self.numbers, Vec::new(), self.budget)
    }

    fn decide(&mut self, theory: &Theory, conjecture: &Term) -> Verdict {
        let claim = &self.numbers.claim;
        if let Some(refutation) = self.refutation(theory, conjecture, counterexample::QUICK) {
            return Verdict::Refuted(refutation.into());
        } else if let Some(part) = self.facts().undefined(claim) {
            let doubt = prose![&part, " is not seen to have a value for all the numbers allowed."];
            let need = domain(&part).pop().filter(|_| part.name() == "/");
            let need = need
                .map(|need| prose![" It needs ", need, ", which no premise or assumption gives."]);
            return Verdict::Unknown(prose![doubt, need.unwrap_or_default()], None);
        }
        let budget = &self.budget.share(self.budget.remaining() / 2);
        let mut search = Counting { numbers: self.numbers, budget, lemmas: Vec::new() };
        let theorem = search.theorem(claim, DEEPEST);
        let proof = Proof { lemmas: search.lemmas, theorem };
        if is_proof(&proof.theorem) {
            return match numbers::proof(theory, conjecture, proof) {
                Ok(proof) => Verdict::Proved(proof),
                Err(flaw) => Verdict::Unknown(
                    prose!["The checker rejected the proof that was found: ", flaw.0, "."],
                    None,
                ),
            };
        }
        match self.refutation(theory, conjecture, counterexample::DEEP) {
            Some(refutation) => Verdict::Refuted(refutation.into()),
            None => Verdict::Unknown(
                "No proof was found, and no counterexample among small numbers.".into(),
                Some(proof),
            ),
        }
    }

    /// A proof of `statement`, or else the first attempt.
    fn theorem(&mut self, statement: &Term, depth: usize) -> Derivation {
        let (facts, numbers) = (self.facts(), self.numbers);
        let names = numbers
            .names
            .iter()
            .filter(|(name, set)| *set == NumberSet::Naturals && statement.has_free(name));
        let mut names: Vec<&Term> = names.map(|(name, _)| name).collect();
        names.sort_by_key(|name| waves::parts(&facts, statement, name).is_empty());
        let recurses =
            names.first().is_some_and(|name| !waves::parts(&facts, statement, name).is_empty());
        let directly = |this: &Self| {
            let mut working = Working::new(this.facts(), statement, Vec::new());
            working.close();
            let cases = vec![Case { values: Substitution::new(), hypotheses: Vec::new() }];
            by_cases(statement, "no induction", Vec::new(), cases, vec![working.ended()])
        };
        if let Some(proof) = (!recurses).then(|| directly(self)).filter(is_proof) {
            return proof;
        }
        let mut first = None;
        for steps in 1..=if depth == DEEPEST { 2 } else { 1 } {
            for name in names.iter().take(MOST_NAMES) {
                let known = self.lemmas.len();
                let attempt = self.induction(statement, name, steps, depth);
                if is_proof(&attempt) {
                    return attempt;
                }
                // An attempt that is shown keeps the lemmas that it has used.
                if first.is_some() {
                    self.lemmas.truncate(known);
                }
                first.get_or_insert(attempt);
            }
        }
        let direct = directly(self);
        first.filter(|_| !is_proof(&direct)).unwrap_or(direct)
    }

    fn induction(
        &mut self,
        statement: &Term,
        name: &Term,
        steps: usize,
        depth: usize,
    ) -> Derivation {
        let (first, rest) = start(statement, name);
        let giving = |value: &Term| Substitution::from_iter([(name.name().clone(), value.clone())]);
        let (mut cases, mut proofs) = (Vec::new(), Vec::new());
        for value in (first..first + steps as i64).map(Term::integer) {
            let mut working =
                Working::new(self.facts(), &rest.substitute_free(name, &value), Vec::new());
            working.close();
            proofs.push(Derivation {
                title: prose!["Base case ", equation(name.clone(), value.clone())],
                ..working.ended()
            });
            cases.push(Case { values: giving(&value), hypotheses: Vec::new() });
        }
        let later = |step: usize| if step == 0 { name.clone() } else { name + Term::integer(step) };
        let values: Vec<Term> = (0..=steps).map(later).collect();
        let bound =
            Vec::from_iter((first > 0).then(|| relation(">=", name, &Term::integer(first))));
        let goal = implication(&bound, rest.substitute_free(name, &values[steps]));
        let hypotheses: Vec<Term> =
            values[..steps].iter().map(|it| rest.substitute_free(name, it)).collect();
        let depth = if proofs.iter().all(is_proof) { depth } else { 0 };
        let working = Working::new(self.facts(), &goal, hypotheses.clone());
        let step = self.step(working, &rest, name, &values, depth);
        let title = prose![
            "Step case, from ",
            Prose::joined(&values[..steps], " and "),
            " to ",
            &values[steps]
        ];
        proofs.push(Derivation { title, givens: hypotheses, ..step.ended() });
        cases.push(Case {
            values: giving(&values[steps]),
            hypotheses: values[..steps].iter().map(giving).collect(),
        });
        let by = if steps == 1 { "induction" } else { "two-step induction" };
        by_cases(statement, by, vec![name.name().clone()], cases, proofs)
    }

    /// Keeps a lemma that `working` has called for, and says so there.
    fn adopt(
        &mut self,
        derivation: Derivation,
        mut critique: Critique,
        working: &mut Working,
    ) -> Name {
        let name = Name::from(format!("Lemma {}", self.lemmas.len() + 1));
        critique.lemma = Some(derivation.start.clone());
        working.record.steps.push(critique.clone().step(&working.record.last().erase()));
        working.known.push(derivation.start.clone());
        self.lemmas.push(Lemma { name: name.clone(), derivation, origin: Some(critique) });
        name
    }
}

fn by_cases(
    statement: &Term,
    by: &str,
    variables: Vec<Name>,
    cases: Vec<Case>,
    proofs: Vec<Derivation>,
) -> Derivation {
    let (after, ending) = match proofs.iter().all(is_proof) {
        true => (truth(true), Ending::Plain),
        false => (statement.clone(), Ending::Stopped("A case is left open.".into())),
    };
    let steps = vec![Inference::Induction { variables, cases }.step(by, after, proofs)];
    Derivation { steps, ending, ..Derivation::new(statement.clone()) }
}
