//! The step case: ripple, fertilize, and close by the algebra or by a lemma.

use super::waves::{around, parts, wave_rule};
use super::working::Working;
use super::{Counting, is_proof};
use rippler_algebra::relation;
use rippler_kernel::derivation::proof::{
    ALGEBRA, Critique, HYPOTHESIS, Inference, STRONG_FERTILIZATION, WEAK_FERTILIZATION,
    implication, sequent, truth,
};
use rippler_kernel::derivation::{Step, prose};
use rippler_logic::term::{Position, Role, Rule, Term};
use rippler_rippling::ripple::{Move, Rippling, WaveRules};

const WORK_FOR_A_RIPPLE: u64 = 200_000;
const MOST_MATCHES: usize = 3;

impl<'a> Counting<'a> {
    /// `values` are those of `name` in the hypotheses, and last in the conclusion.
    pub(super) fn step(
        &mut self,
        mut working: Working<'a>,
        statement: &Term,
        name: &Term,
        values: &[Term],
        depth: usize,
    ) -> Working<'a> {
        let (general, facts) = (sequent(statement).1, working.facts.clone());
        let at = |term: &Term| {
            Vec::from_iter(values.iter().map(|value| term.substitute_free(name, value)))
        };
        let mut givens = at(general);
        givens.pop();
        // The side with a sum or a defined function is the one that the hypothesis can replace.
        let rank = |side: &Term| {
            let parts = parts(&facts, side, name);
            (
                parts.iter().any(|it| it.binding().is_some()),
                parts.iter().any(|it| it.name() != "^"),
                !parts.is_empty(),
            )
        };
        let side = match general.parts() {
            ("divides", _) => Some(1),
            (_, [left, right]) if general.role() == Some(Role::Relation) => {
                Some(usize::from(rank(right) > rank(left)))
            }
            _ => None,
        };
        let rippled = side
            .filter(|_| general.name() == "=")
            .map_or(general, |side| &general.arguments()[side]);
        let mut rules: Vec<Rule> = Vec::new();
        for mut instances in parts(&facts, rippled, name).iter().map(at) {
            let new = instances.pop().expect("there is the conclusion's");
            let rule = wave_rule(&facts, &new, &instances)
                .or_else(|| self.pascal(&mut working, &new, instances.last()?));
            rules.extend(rule.filter(|it| {
                !rules.contains(it) && facts.allows(&it.left, &it.right, &working.known)
            }));
        }
        let mut rest = None;
        if let (Some(side), [given]) = (side, &givens[..]) {
            let (old, new) =
                (&given.arguments()[side], working.conclusion().arguments()[side].clone());
            let new = rules.iter().fold(new, |new, rule| new.replace_all(&rule.left, &rule.right));
            if !new.contains(old) || general.name() == "divides" {
                let (right, left_over) = around(&facts, &new, old, &parts(&facts, old, name));
                rest = Some(left_over);
                let is_sound = new != right && facts.allows(&new, &right, &[]);
                rules.extend(is_sound.then(|| Rule::equation(ALGEBRA, new, right)));
            }
        }
        self.ripple(&mut working, &givens, &rules);
        let ways = side.map_or(Vec::new(), |side| fertilized(&working, &givens, side, rest));
        let mut closed = ways.iter().cloned().filter_map(|mut way| way.close().then_some(way));
        let mut direct = working.clone();
        (closed.next())
            .or_else(|| {
                direct.rewrite_at(HYPOTHESIS, &Position::root(), &truth(true)).then_some(direct)
            })
            .or_else(|| {
                ways.iter().find_map(|way| self.by_lemma(way.clone(), depth.checked_sub(1)?))
            })
            .or_else(|| ways.into_iter().next_back())
            .unwrap_or(working)
    }

    fn ripple(&self, working: &mut Working, givens: &[Term], rules: &[Rule]) {
        let (wave_rules, budget) =
            (&WaveRules::new(rules.iter().cloned()), &self.budget.share(WORK_FOR_A_RIPPLE));
        let rippling = Rippling {
            givens,
            rules: wave_rules,
            judge: &|_: &Term, _: &Term, _: &[usize]| false,
            budget,
        };
        if let Ok(Some(ripple)) = rippling.ripple(&working.conclusion(), MOST_MATCHES) {
            let first = Inference::Match(givens.to_vec()).step(
                "difference match",
                ripple.start.to_term(),
                Vec::new(),
            );
            let (top, premises) = (working.top(), working.facts.premises.clone());
            let whole = |step: Step| Step {
                after: implication(&premises, step.after.clone()),
                place: top.join(&step.place),
                ..step
            };
            let steps = std::iter::once(first).chain(ripple.moves.iter().flat_map(Move::steps));
            working.record.steps.extend(steps.map(whole));
        }
        // A rule that is no wave-rule for this match may still lead to the hypothesis.
        for rule in rules {
            working.rewrite(&rule.name, &rule.left, &rule.right);
        }
    }

    fn by_lemma(&mut self, mut working: Working<'a>, depth: usize) -> Option<Working<'a>> {
        let conclusion = working.conclusion();
        for (side, term) in conclusion.arguments().iter().enumerate() {
            working.rewrite_at(ALGEBRA, &Position(vec![side]), &working.worked_out(term));
        }
        let (statement, known) = (working.record.last().erase(), self.lemmas.len());
        let is_finite = !statement.has_binders()
            && self.counterexample(&statement, super::counterexample::QUICK).is_none();
        let Some(proof) = is_finite.then(|| self.theorem(&statement, depth)).filter(is_proof)
        else {
            self.lemmas.truncate(known);
            return None;
        };
        let critique = Critique {
            critic: "lemma calculation",
            blocked: statement,
            reading: prose![
                "The hypothesis can do no more, and the algebra does not show what is left."
            ],
            patch: prose!["Prove this by an induction of its own:"],
            lemma: None,
        };
        let name = self.adopt(proof, critique, &mut working);
        working.rewrite_at(&name, &Position::root(), &truth(true)).then_some(working)
    }
}

/// The ways to use the hypotheses on the numbered side. `rest` is what stands beside a multiple of it.
fn fertilized<'a>(
    working: &Working<'a>,
    givens: &[Term],
    side: usize,
    rest: Option<Term>,
) -> Vec<Working<'a>> {
    let conclusion = working.conclusion();
    let replace = |term: Term, given: &Term| {
        term.replace_all(&given.arguments()[side], &given.arguments()[1 - side])
    };
    let replaced = givens.iter().fold(conclusion.arguments()[side].clone(), replace);
    let mut way = working.clone();
    let weaker = match conclusion.name().as_str() {
        _ if givens.contains(&conclusion) => {
            return Vec::from_iter(
                way.rewrite_at(STRONG_FERTILIZATION, &Position::root(), &truth(true))
                    .then_some(way),
            );
        }
        "=" => {
            let places = conclusion.arguments()[side].places().filter_map(|(place, part)| {
                Some((
                    Position(vec![side]).join(&place),
                    givens.iter().find(|it| it.arguments()[side] == *part)?,
                ))
            });
            let uses = places.filter(|(place, given)| {
                way.rewrite_at(WEAK_FERTILIZATION, place, &given.arguments()[1 - side])
            });
            return Vec::from_iter((uses.count() > 0).then_some(way));
        }
        "divides" => {
            Vec::from_iter(rest.map(|rest| relation("divides", &conclusion.arguments()[0], &rest)))
        }
        // After a strict hypothesis, what is left need not be strict.
        name => {
            let same = conclusion.replace_at(&[side], replaced);
            let loose =
                matches!(name, "<" | ">").then(|| Term::new(format!("{name}="), same.arguments()));
            loose.into_iter().chain([same]).collect()
        }
    };
    let step = |weaker: &Term| {
        let mut way = working.clone();
        way.rewrite_at(WEAK_FERTILIZATION, &Position::root(), weaker).then_some(way)
    };
    Vec::from_iter(weaker.iter().find_map(step))
}
