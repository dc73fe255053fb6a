//! Writes a proof with the names and numerals that its conjecture was typed with.
//!
//! The prover reads `xs` as the variable `Xs`, and `2` as `s(s(0))`.

use rippler_induction::Suggestion;
use rippler_kernel::derivation::proof::{Critique, Inference, Lemma, Proof, Refutation};
use rippler_kernel::derivation::{self, Derivation, Ending, Piece, Prose, Step};
use rippler_logic::problem::Theory;
use rippler_logic::syntax::MAX_DEPTH;
use rippler_logic::term::{Name, Substitution, Term};

/// A larger term is abridged before it is shown.
const LARGEST_RESPELLED: usize = 5_000;

pub struct Spelling<'a> {
    successor: Option<&'a Name>,
    /// The name that was typed for each of the theorem's variables, where that differs.
    names: Substitution,
}

fn in_prose(text: &Prose, change: impl Fn(&Term) -> Term) -> Prose {
    let piece = |piece: &Piece| match piece {
        Piece::Term(term) => Piece::Term(change(term)),
        text => text.clone(),
    };
    Prose(text.0.iter().map(piece).collect())
}

/// A formula, and what follows each of its premises and quantifiers.
fn conclusions(formula: &Term) -> impl Iterator<Item = &Term> {
    std::iter::successors(Some(formula), |formula| match formula.parts() {
        ("->", [_, rest]) => Some(rest),
        _ => formula.binding().map(|binding| binding.scope),
    })
}

impl<'a> Spelling<'a> {
    pub fn of(theory: &'a Theory) -> Spelling<'a> {
        Spelling { successor: theory.numerals.as_ref(), names: Substitution::new() }
    }

    /// With the names of `conjecture`, which the prover has made into `statement`.
    pub fn naming(self, conjecture: &Term, statement: &Term) -> Spelling<'a> {
        let renaming = |(general, typed): (&Term, &Term)| {
            let found = Substitution::matching(general, typed)?;
            let is_renaming = found.iter().all(|(_, name)| name.is_leaf());
            is_renaming.then_some(found)
        };
        let mut pairs = conclusions(statement)
            .flat_map(|general| conclusions(conjecture).map(move |typed| (general, typed)));
        let found = pairs.find_map(renaming).unwrap_or_default();
        let differing = found.iter().filter(|(variable, name)| *variable != name.name());
        Spelling { names: differing.map(|(a, b)| (a.clone(), b.clone())).collect(), ..self }
    }

    /// With numerals, if any were typed.
    pub fn term(&self, term: &Term) -> Term {
        fn counted(term: &Term, successor: &Name) -> Term {
            let term = term.map_arguments(|argument| counted(argument, successor));
            let below = match term.arguments() {
                [below] if term.name() == successor => below.name().parse::<u64>().ok(),
                _ => None,
            };
            below.map_or(term, |below| Term::integer(below + 1))
        }
        let is_shown = term.size() <= LARGEST_RESPELLED && term.depth() <= MAX_DEPTH;
        self.successor.filter(|_| is_shown).map_or_else(|| term.clone(), |s| counted(term, s))
    }

    /// As [`Self::term`], for a term that speaks of the theorem's variables.
    fn named(&self, term: &Term) -> Term {
        self.term(&self.names.apply(term))
    }

    fn name(&self, variable: &Name) -> Name {
        self.names.get(variable).map_or(variable, Term::name).clone()
    }

    fn prose(&self, text: &Prose) -> Prose {
        in_prose(text, |term| self.term(term))
    }

    fn terms(&self, terms: &[Term]) -> Vec<Term> {
        terms.iter().map(|term| self.term(term)).collect()
    }

    fn values(&self, values: &Substitution) -> Substitution {
        values.iter().map(|(name, value)| (name.clone(), self.term(value))).collect()
    }

    pub fn suggestion(&self, suggestion: &Suggestion) -> Suggestion {
        let mut own = suggestion.clone();
        own.scheme.variables.iter_mut().for_each(|variable| *variable = self.name(variable));
        for call in own.unflawed.iter_mut().chain(&mut own.flawed).chain(&mut own.half_flawed) {
            *call = self.named(call);
        }
        own
    }

    pub fn proof(&self, proof: &Proof) -> Proof {
        let mut proof = proof.clone();
        for Lemma { derivation, origin, .. } in &mut proof.lemmas {
            self.derivation(derivation);
            origin.iter_mut().for_each(|origin| self.critique(origin));
        }
        self.theorem(&mut proof.theorem);
        proof
    }

    pub fn refutation(&self, refutation: &Refutation) -> Refutation {
        let mut own = refutation.clone();
        own.values = self.values(&own.values);
        for (call, value) in &mut own.interpretation {
            (*call, *value) = (self.term(call), self.term(value));
        }
        self.derivation(&mut own.evaluation);
        own
    }

    /// Within its cases a capital is a hypothesis's variable or a lemma's, and stays.
    pub fn theorem(&self, theorem: &mut Derivation) {
        self.derivation(theorem);
        theorem.start = self.named(&theorem.start);
        // `l = h :: l` would be false, where the case has a new `l`.
        let value_of = |term: &Term| match term.parts() {
            ("=", [variable, value]) if self.names.get(variable.name()).is_some() => {
                Term::new(":=", [self.named(variable), value.clone()])
            }
            _ => term.clone(),
        };
        for step in &mut theorem.steps {
            match &mut step.inference {
                derivation::Inference::Proof(Inference::Induction { variables, .. }) => {
                    variables.iter_mut().for_each(|variable| *variable = self.name(variable));
                    for case in &mut step.subderivations {
                        case.title = in_prose(&case.title, value_of);
                    }
                }
                derivation::Inference::Proof(Inference::Critic(critique)) => {
                    critique.reading = in_prose(&critique.reading, |term| self.named(term));
                    critique.patch = in_prose(&critique.patch, |term| self.named(term));
                }
                _ => {}
            }
        }
    }

    pub fn derivation(&self, derivation: &mut Derivation) {
        if self.successor.is_none() {
            return;
        }
        let Derivation { title, givens, start, steps, ending } = derivation;
        (*title, *givens, *start) = (self.prose(title), self.terms(givens), self.term(start));
        steps.iter_mut().for_each(|step| self.step(step));
        if let Ending::Reached(text) | Ending::Stopped(text) = ending {
            *text = self.prose(text);
        }
    }

    fn step(&self, step: &mut Step) {
        (step.after, step.conditions) = (self.term(&step.after), self.terms(&step.conditions));
        step.remarks.iter_mut().for_each(|(_, text)| *text = self.prose(text));
        step.subderivations.iter_mut().for_each(|below| self.derivation(below));
        match &mut step.inference {
            derivation::Inference::Rewrite(rewrite) => {
                rewrite.substitution = self.values(&rewrite.substitution);
                let rule = &mut rewrite.rule;
                (rule.left, rule.right) = (self.term(&rule.left), self.term(&rule.right));
            }
            derivation::Inference::Proof(Inference::Match(givens)) => *givens = self.terms(givens),
            derivation::Inference::Proof(Inference::Critic(critique)) => self.critique(critique),
            _ => {}
        }
    }

    fn critique(&self, Critique { blocked, reading, patch, lemma, .. }: &mut Critique) {
        (*blocked, *reading, *patch) = (self.term(blocked), self.prose(reading), self.prose(patch));
        *lemma = lemma.as_ref().map(|lemma| self.term(lemma));
    }
}
