//! Unblock: the student supplies the rule or lemma that a ripple lacks. It must be true, and the
//! engine must get further with it.

mod readings;
mod speculate;
mod truth;

use super::places::pointing;
use super::replay::{Hint, Practice, Verdict, entry};
use super::setting::{Setting, yield_of};
use super::{TOO_LONG, rules};
use crate::report::blocks::{
    arrow, display, fact, notice, paragraph, rule_formula, section, stepper,
};
use crate::report::refusal::{blocked_fronts, reason};
use crate::report::ripple::conclusion::{Conclusion, what_remains};
use crate::report::ripple::fertilized_stepper;
use rippler_kernel::derivation::ripple::Strength;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::{Budget, Exhausted};
use rippler_logic::syntax;
use rippler_logic::term::{Position, Rule, Term};
use rippler_rippling::ripple::{BlockedFront, Ripple};
use rippler_view::{Block, Fact, Inline, Tone};
use std::rc::Rc;
use truth::Truth;

const MOST_RULES: usize = 8;
const LARGEST_RULE: usize = 100;
const ARITHMETIC: &str = "arithmetic";

pub struct Unblock<'a> {
    pub text: &'a str,
    pub setting: Setting<'a>,
}

#[derive(Clone)]
pub struct State {
    supplied: Vec<Rule>,
    /// How far the engine gets with them; `None` if it finds no match.
    ripple: Option<Rc<Ripple>>,
    /// What the kernel made of that ripple, if it gets through.
    through: Option<Rc<Conclusion>>,
}

/// Whether the givens can be used, and not just because a side of an equation is bare.
pub fn gets_through(ripple: &Ripple, conclusion: &Conclusion) -> bool {
    let (whole, sides) = yield_of(&ripple.fertilization);
    conclusion
        .strength()
        .is_some_and(|strength| strength == Strength::Strong || (whole == 0 && sides >= 2))
}

impl Unblock<'_> {
    /// The reading with which the ripple gets through, or else the first.
    fn read(&self, state: &State, typed: &str, budget: &Budget) -> Result<Rule, Prose> {
        let name = format!("yours-{}", state.supplied.len() + 1);
        let mut rules = readings::rules(typed, &name, self.text, &self.setting.theory.signature)?;
        for rule in &rules {
            self.check_words(rule)?;
        }
        let helps = |rule: &Rule| {
            let supplied = [&state.supplied[..], std::slice::from_ref(rule)].concat();
            self.with(supplied, &budget.share(budget.remaining() / 8))
                .is_ok_and(|next| self.is_solved(&next))
        };
        let best = if rules.len() > 1 { rules.iter().position(helps) } else { None };
        Ok(rules.swap_remove(best.unwrap_or(0)))
    }

    fn check_words(&self, rule: &Rule) -> Result<(), Prose> {
        let whole = Term::new(
            "and",
            [&[rule.left.clone(), rule.right.clone()], &rule.conditions[..]].concat(),
        );
        if whole.size() > LARGEST_RULE {
            return Err(prose![format!("A rule may have {LARGEST_RULE} symbols at most.")]);
        }
        match whole.subterms().find(|part| !self.is_in_vocabulary(part)) {
            Some(new) if new.is_leaf() => {
                Err(prose![new, " is not in the problem. A variable begins with a capital."])
            }
            Some(new) => Err(prose!["The problem has no such function as that in ", new, "."]),
            None => Ok(()),
        }
    }

    fn is_in_vocabulary(&self, term: &Term) -> bool {
        const ALWAYS: &str = "true false not and or -> = != < <= > >= if free_of sum";
        let signature = &self.setting.theory.signature;
        term.is_variable()
            || term.is_numeral()
            || signature.operator(term).is_some()
            || ALWAYS.split(' ').any(|name| name == term.name())
            // Without datatypes, arithmetic has its usual meaning.
            || (signature.datatypes.is_empty() && "+ - * / ^ s".split(' ').any(|name| name == term.name()))
    }

    fn with(&self, supplied: Vec<Rule>, budget: &Budget) -> Result<State, Exhausted> {
        let setting = self.setting.with(&supplied);
        let best = |setting: &Setting| -> Result<State, Exhausted> {
            let checked =
                setting.best(budget)?.and_then(|best| Some((setting.conclude(&best).ok()?, best)));
            let through = checked.as_ref().filter(|(end, best)| gets_through(best, end));
            let through = through.map(|(end, _)| Rc::new(end.clone()));
            Ok(State {
                ripple: checked.map(|(_, best)| Rc::new(best)),
                through,
                supplied: supplied.clone(),
            })
        };
        let plain = best(&setting)?;
        if plain.through.is_some() || supplied.is_empty() {
            return Ok(plain);
        }
        // A rule is as good if it needs some unblocking around it, so long as it plays a part.
        let plays_a_part = |state: &State| {
            let mut moves = state.ripple.iter().flat_map(|ripple| &ripple.moves);
            moves.any(|made| supplied.iter().any(|rule| rule.name == made.by()))
        };
        let helped = |setting: &Setting| {
            best(&setting.with_detours()).ok().filter(|state| state.through.is_some())
        };
        if let Some(state) = helped(&setting).filter(plays_a_part) {
            return Ok(state);
        }
        // So is one that leaves a sum to be tidied, unless that tidying is the whole exercise.
        let laws = if plays_a_part(&plain) { self.laws_of_addition(budget) } else { Vec::new() };
        if laws.is_empty() || helped(&self.setting.with(&laws)).is_some() {
            return Ok(plain);
        }
        Ok(helped(&setting.with(&laws)).filter(plays_a_part).unwrap_or(plain))
    }

    /// Those that turn a front such as `X + 1` into `s(X)`, if they are true in this theory.
    fn laws_of_addition(&self, budget: &Budget) -> Vec<Rule> {
        let (theory, read) = (&self.setting.problem.theory, |text| syntax::term(text).ok());
        let law = |(left, right)| Some(Rule::equation(ARITHMETIC, read(left)?, read(right)?));
        let laws = [("X + s(Y)", "s(X + Y)"), ("X + 0", "X")].into_iter().filter_map(law);
        laws.filter(|law| matches!(truth::of(law, theory, budget), Truth::Proved)).collect()
    }

    fn blocked(&self, state: &State) -> Vec<BlockedFront> {
        let Some(ripple) = &state.ripple else { return Vec::new() };
        let setting = self.setting.with(&state.supplied);
        setting
            .rippling(&Budget::new(Budget::USUAL / 10), |rippling| rippling.blocked(ripple.last()))
    }

    fn supply(&self, state: &State, typed: &str, budget: &Budget) -> Verdict<State> {
        let rule = match self.read(state, typed, budget) {
            Ok(_) if state.supplied.len() == MOST_RULES => {
                return Verdict::undecided(
                    prose!["Supply ", typed],
                    prose!["Undo some of your rules first."],
                );
            }
            Ok(rule) => rule,
            Err(reason) => return Verdict::refused(prose!["Supply ", typed], reason),
        };
        let deed = prose!["Supply ", arrow(&rule.left, &rule.right)];
        let standing = match truth::of(
            &rule,
            &self.setting.problem.theory,
            &budget.share(budget.remaining() / 2),
        ) {
            Truth::False(claim, values) => {
                let values_shown = if values.is_empty() {
                    Prose::default()
                } else {
                    prose![" With ", &values, ","]
                };
                let instance = values.apply(&claim);
                return Verdict::refused(
                    deed,
                    prose![
                        "Counterexample.",
                        values_shown,
                        " the rule claims ",
                        instance,
                        ", which is false."
                    ],
                );
            }
            Truth::Known => "The rule is true. ",
            Truth::Proved => "The rule is true: Rippler proves it. ",
            Truth::Unrefuted => {
                "Rippler finds no counterexample, though it has not proved the rule. "
            }
            Truth::Untestable => {
                "Nothing here defines these symbols, so the rule is taken on trust. "
            }
        };
        let Ok(next) =
            self.with([&state.supplied[..], std::slice::from_ref(&rule)].concat(), budget)
        else {
            return Verdict::undecided(deed, TOO_LONG.into());
        };
        let is_used =
            next.ripple.iter().flat_map(|ripple| &ripple.moves).any(|made| made.by() == rule.name);
        let (tone, effect) = if self.is_solved(&next) {
            let mut moves = next.ripple.iter().flat_map(|ripple| &ripple.moves);
            let aid =
                moves.any(|made| made.by() == ARITHMETIC).then_some(", and a little arithmetic,");
            (Tone::Success, prose!["With it", aid.unwrap_or(""), " the ripple reaches the given."])
        } else if is_used {
            (Tone::Warning, prose!["It moves a front, but the ripple is blocked again."])
        } else {
            let attempts = self.blocked(&next).into_iter().flat_map(|front| front.attempts);
            let refusal = attempts
                .filter(|tried| tried.rule.name == rule.name)
                .find_map(|tried| tried.refusal);
            let why =
                refusal.as_ref().map_or(prose!["its left side fits no blocked front"], reason);
            (Tone::Warning, prose!["But it does not help: ", why, "."])
        };
        Verdict::accepted(deed, tone, prose![standing, effect], next)
    }

    /// A rule that moves one of the blocked fronts: one that was withheld, or else a guess. Gives
    /// its place, its annotated left side and, if one was found, its right side.
    fn remedy(
        &self,
        state: &State,
        ripple: &Ripple,
        budget: &Budget,
    ) -> Option<(Position, Term, Option<Term>)> {
        let (goal, fronts) = (ripple.last(), self.blocked(state));
        let whole = Setting::new(self.setting.problem, &[]).with(&state.supplied);
        let onward = whole.rippling(budget, |rippling| rippling.search(goal));
        if let Some((made, rewrite)) =
            onward.moves.iter().find_map(|made| Some((made, made.rewrite.as_ref()?)))
            && self
                .setting
                .with(&state.supplied)
                .theory
                .rules
                .iter()
                .all(|rule| rule.name != made.by())
            && goal.erase().at(&made.place).is_some()
        {
            let wave_rule = &rewrite.wave_rule;
            return Some((
                made.place.clone(),
                wave_rule.left.to_term(),
                Some(wave_rule.right.erase().clone()),
            ));
        }
        let guesses = fronts.iter().filter_map(|front| {
            let left = speculate::left_side(goal, front, &self.setting)?;
            let right = speculate::rule(&left, &self.setting, budget).map(|rule| rule.right);
            Some((speculate::parent(front), left.to_term(), right))
        });
        guesses.take(MOST_RULES).min_by_key(|(_, _, right)| right.is_none())
    }
}

impl Practice for Unblock<'_> {
    type State = State;

    fn start(&self) -> State {
        let start = self.with(Vec::new(), &Budget::new(Budget::USUAL / 5));
        start.unwrap_or(State { supplied: Vec::new(), ripple: None, through: None })
    }

    fn task(&self) -> Vec<Block> {
        let task =
            paragraph("Supply a true rule or lemma with which the ripple reaches the given.");
        [vec![task], rules::listed(&self.setting.theory, &self.setting.problem.question.terms())]
            .concat()
    }

    fn play(
        &self,
        state: &State,
        verb: &str,
        argument: &str,
        budget: &Budget,
    ) -> Option<Verdict<State>> {
        (verb == "rule").then(|| self.supply(state, argument, budget))
    }

    fn is_solved(&self, state: &State) -> bool {
        state.through.is_some()
    }

    fn hints(&self, state: &State, budget: &Budget) -> Vec<Hint> {
        let remedy = state
            .ripple
            .as_ref()
            .and_then(|ripple| Some((ripple, self.remedy(state, ripple, budget)?)));
        let Some((ripple, (place, left, right))) = remedy else {
            return vec![Hint::words(
                "This is a dead end: there is no blocked front for a rule to move.",
            )];
        };
        let goal = ripple.last();
        let redex = goal.erase().at(&place).unwrap_or(goal.erase());
        let whole =
            right.map(|right| Hint::words(prose!["Try ", arrow(&left.erase(), &right), "."]));
        let hints = [
            Hint(prose!["A rule is needed for ", redex, "."], pointing(&goal.to_term(), &place)),
            Hint::words(prose!["Its left side can be ", left, ". Keep the skeleton on the right."]),
        ];
        hints.into_iter().chain(whole).collect()
    }

    fn board(&self, state: &State) -> Vec<Block> {
        let Some(ripple) = &state.ripple else {
            let unfit = "Rippler finds no match of this goal to ripple, so no rule can help.";
            return vec![display(self.setting.goal), notice(Tone::Warning, unfit)];
        };
        let givens = self.setting.givens.iter().map(|given| fact("Given", given));
        let supplied = state.supplied.iter().map(|rule| Fact {
            label: rule.name.to_string(),
            value: vec![Inline::Math(rule_formula(rule))],
        });
        let facts = givens.chain([fact("Goal", ripple.start.to_term())]).chain(supplied).collect();
        let (last, fronts) = (ripple.last().to_term(), self.blocked(state));
        let steps = vec![stepper(&ripple.derivation(&self.setting.givens))];
        let mut blocks = vec![Block::Facts(facts)];
        if let Some(conclusion) = &state.through {
            blocks.extend([paragraph("It ripples to:"), display(&last)]);
            blocks.extend(conclusion.fertilized().into_iter().flat_map(what_remains));
            let steps = vec![fertilized_stepper(conclusion)];
            blocks.push(section("Step through it", Tone::Neutral, false, steps));
            return blocks;
        }
        blocks.extend([paragraph("It is blocked here:"), display(&last)]);
        blocks.extend(
            (!ripple.moves.is_empty())
                .then(|| section("The ripple so far", Tone::Neutral, false, steps)),
        );
        blocks.extend(blocked_fronts(ripple.last().erase(), &fronts, false));
        blocks.push(Block::Controls(vec![entry("A rule, LEFT => RIGHT, or a lemma", "rule")]));
        blocks
    }
}
