//! A wave-rule for a sum whose terms change with its length. If each new term is a combination of
//! two neighbouring old ones, as by Pascal's rule, the new sum is a multiple of the old and its ends.

use super::working::Working;
use super::{Counting, by_cases};
use rippler_algebra::simplify;
use rippler_kernel::derivation::proof::{Case, Critique, equation, implication};
use rippler_kernel::derivation::prose;
use rippler_logic::term::{Rule, SUM, Substitution, Term};

fn times(factor: &Term, term: &Term) -> Term {
    if factor.name() == "1" { term.clone() } else { factor * term }
}

impl<'a> Counting<'a> {
    /// Proves the rule as a lemma for `working`.
    pub(super) fn pascal(
        &mut self,
        working: &mut Working<'a>,
        new: &Term,
        old: &Term,
    ) -> Option<Rule> {
        let (facts, (SUM, [body, index, from, to])) = (working.facts.clone(), old.parts()) else {
            return None;
        };
        let [new_body, _, new_from, new_to] = new.arguments() else { return None };
        (new_from == from && facts.offset(new_to, to) == Some(1)).then_some(())?;
        let sum = |body: &Term, from: &Term, to: &Term| {
            old.with_arguments([body, index, from, to].map(Term::clone))
        };
        let (second, term) =
            (&facts.shifted(from, 1), |body: &Term, at: &Term| body.substitute_free(index, at));
        let [middle, level, before] =
            [new_body, body, &term(body, &facts.shifted(index, -1))].map(|it| sum(it, second, to));
        let bases = body
            .subterms()
            .filter(|part| part.name() == "^")
            .map(|power| power.arguments()[0].clone());
        let factors: Vec<Term> =
            [Term::integer(1)].into_iter().chain(bases.filter(|it| !it.has_free(index))).collect();
        let mut pairs = factors.iter().flat_map(|a| factors.iter().map(move |b| (a, b)));
        let combined = |(a, b): (&Term, &Term)| times(a, &level) + times(b, &before);
        let (a, b) = pairs.find(|pair| facts.allows(&middle, &combined(*pair), &[]))?;

        let ends = term(new_body, from) + term(new_body, new_to)
            - a * term(body, from)
            - b * term(body, to);
        let [factor, ends] = [a + b, ends].map(|it| simplify(&it, &facts.assumptions()));
        let right =
            if ends.name() == "0" { times(&factor, old) } else { times(&factor, old) + ends };
        let statement = implication(&facts.premises, equation(new.clone(), right.clone()));
        let (mut proof, shifted) = (
            Working::new(self.facts(), &statement, Vec::new()),
            sum(body, from, &facts.shifted(to, -1)),
        );
        let is_proved = proof.rewrite(
            "first and last terms",
            new,
            &(term(new_body, from) + &middle + term(new_body, new_to)),
        ) && proof.rewrite("split each term", &middle, &combined((a, b)))
            && proof.rewrite("shift the index", &before, &shifted)
            && proof.rewrite("first term", &level, &(old - term(body, from)))
            && proof.rewrite("last term", &shifted, &(old - term(body, to)))
            && proof.close();
        is_proved.then_some(())?;
        let critique = Critique {
            critic: "lemma speculation",
            blocked: working.conclusion(),
            reading: prose![
                "Every term of ",
                new,
                " has changed, so it is not enough to take off the last."
            ],
            patch: prose![
                "Each is made of two neighbours in the old sum, which gives this wave-rule:"
            ],
            lemma: None,
        };
        let cases = vec![Case { values: Substitution::new(), hypotheses: Vec::new() }];
        let derivation =
            by_cases(&statement, "no induction", Vec::new(), cases, vec![proof.ended()]);
        Some(Rule::equation(self.adopt(derivation, critique, working), new.clone(), right))
    }
}
