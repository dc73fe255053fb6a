//! Reports on `narrow`: the solutions, the rewriting that confirms each, the search and the rules.

mod graph;
mod notation;
mod rules;
#[cfg(test)]
mod tests;
mod tree;
mod wording;

use super::assurance::rejected;
use super::blocks::{self, choose, counted, inlines, notice, paragraph, section};
use super::compare::Glance;
use super::staging::Staged;
use super::{Inquiry, Report, annotation, first_order, substitution_json};
use notation::Notation;
use rippler_kernel::Checked;
use rippler_kernel::check;
use rippler_kernel::derivation::{Derivation, Ending, Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::term::{Substitution, Term};
use rippler_rippling::matching::semantic::{
    Fate, Narrowing, Obstacle, Reception, Solution, narrow,
};
use rippler_view::{Block, Card, Choices, Tone};
use serde_json::{Value, json};

/// The choice that holds the chosen solution, written out.
const SOLUTION: &str = "solution";
const CARDS_PER_PAGE: usize = 12;
const SOLUTIONS_AT_A_GLANCE: usize = 5;
/// The most steps shown of one rewriting, and the work allowed for recording them.
const LONGEST_REWRITING: usize = 300;
const REWRITING_WORK: u64 = 2_000_000;

pub fn report<'a>(
    inquiry: Inquiry<'a>,
    pattern: &'a Term,
    target: &'a Term,
) -> Box<dyn Report + 'a> {
    match Narrowed::new(inquiry, pattern, target) {
        Ok(narrowed) => Box::new(narrowed),
        Err(obstacle) => obstacle,
    }
}

/// The headline and the first few solutions.
pub fn glance(inquiry: Inquiry, pattern: &Term, target: &Term) -> Glance {
    let narrowed = match Narrowed::new(inquiry, pattern, target) {
        Ok(narrowed) => narrowed,
        Err(obstacle) => return Glance::of(&*obstacle),
    };
    let (solutions, mut glance) = (&narrowed.narrowing.solutions, Glance::of(&narrowed));
    let first = solutions.iter().take(SOLUTIONS_AT_A_GLANCE).map(|found| narrowed.values(found));
    let rest = solutions.get(SOLUTIONS_AT_A_GLANCE).map(|_| "…".into());
    if !solutions.is_empty() {
        glance.tone = Tone::Success;
        glance.evidence.push(blocks::list(first.chain(rest)));
    } else if narrowed.narrowing.system().rules.is_empty() {
        glance.verdict = "No match: with no rules to use, this is syntactic matching.".into();
    }
    glance
}

impl Report for Obstacle {
    fn json(&self) -> Value {
        let message = self.headline().1.to_string();
        json!({ "status": "unknown", "message": message, "solutions": [], "decidable": false })
    }

    fn headline(&self) -> (Tone, Prose) {
        let reason = match self {
            Obstacle::Conditional(rule) => {
                prose![&rule.name, " has a condition, and the method is for rules without any."]
            }
            Obstacle::RewritesEverything(rule) => {
                prose!["the rules loop: ", &rule.name, " rewrites every term, its own result too."]
            }
            Obstacle::Logical(rule, symbol) => {
                prose![&rule.name, " relies on “", symbol, "”, which no rewrite rule defines."]
            }
            Obstacle::HigherOrder(part) => prose![first_order::obstacle(part), "."],
            Obstacle::Loops(rewriting) => {
                let (first, last) = (&rewriting.start, rewriting.last());
                prose!["the rules loop: ", first, " rewrites to ", last, ", and so on for ever."]
            }
            Obstacle::TargetNotReduced => prose![
                "the target did not reach a normal form: the rules may loop, or it is too large."
            ],
        };
        (Tone::Warning, prose!["I could not search, because ", reason])
    }

    fn blocks(&self) -> Vec<Block> {
        match self {
            Obstacle::Conditional(rule)
            | Obstacle::RewritesEverything(rule)
            | Obstacle::Logical(rule, _) => vec![Block::Display(blocks::rule_formula(rule))],
            Obstacle::Loops(rewriting) => {
                let ending = Ending::Stopped(prose![
                    "This holds an instance of the first line, so the same steps apply again. \
                     Semantic matching needs rules that terminate."
                ]);
                vec![blocks::stepper(&Derivation { ending, ..rewriting.clone() })]
            }
            Obstacle::HigherOrder(_) | Obstacle::TargetNotReduced => Vec::new(),
        }
    }
}

struct Narrowed<'a> {
    inquiry: Inquiry<'a>,
    pattern: &'a Term,
    target: &'a Term,
    narrowing: Narrowing,
    /// One for each solution of the narrowing.
    checked: Checked<Vec<Substitution>>,
    notation: Notation,
}

impl Report for Narrowed<'_> {
    fn json(&self) -> Value {
        let narrowing = &self.narrowing;
        let solutions = self.checked.iter().map(substitution_json);
        let criterion = narrowing.analysis.criterion().filter(|_| narrowing.is_decidable());
        let mut answer = json!({
            "status": if narrowing.is_complete() { "solved" } else { "unknown" },
            "solutions": solutions.collect::<Vec<_>>(),
            "decidable": narrowing.is_decidable(),
            "theorem": criterion.map(|verdict| verdict.theorem.number()),
            "convergent": narrowing.convergence.is_shown(),
            "target": narrowing.target.to_string(),
        });
        if !narrowing.is_complete() {
            answer["message"] = self.headline().1.to_string().into();
        }
        answer
    }

    fn headline(&self) -> (Tone, Prose) {
        let narrowing = &self.narrowing;
        let count = narrowing.solutions.len();
        if narrowing.is_complete() {
            return match count {
                0 => (
                    Tone::Failure,
                    "There is no solution: every branch of the search is a dead end.".into(),
                ),
                _ => {
                    (Tone::Success, prose![counted(count, "solution"), ", and there is no other."])
                }
            };
        }
        let doubt = if narrowing.tree.has(Fate::Unexplored) {
            "the budget ran out before the search did"
        } else if !narrowing.is_exhausted() {
            "some goals grew too large to follow"
        } else {
            "the rules were not shown to be convergent"
        };
        let found = match count {
            0 => prose!["No solution was found. There may be some"],
            _ => prose![counted(count, "solution"), " found. There may be others"],
        };
        (Tone::Warning, prose![found, ", because ", doubt, "."])
    }

    fn blocks(&self) -> Vec<Block> {
        let (narrowing, notation) = (&self.narrowing, self.notation);
        let goal = Term::new("->?", [self.pattern.clone(), self.target.clone()]);
        let mut blocks = vec![blocks::display(&notation.term(&goal))];
        if narrowing.target != *self.target {
            let normal = notation.term(&narrowing.target);
            blocks.push(paragraph(prose![
                "Rewritten as far as it goes, the target is ",
                normal,
                "."
            ]));
        }
        blocks.extend(self.cautions());
        blocks.push(rules::summary(narrowing));
        let chosen = self.chosen();
        let explorer = tree::Explorer::new(narrowing, notation, chosen.map(|(_, s)| s.node));
        if let Some((number, solution)) = chosen {
            blocks.extend(self.cards(number));
            let title = |text| prose![text, format!(" solution {}", number + 1)];
            let (rewriting, branch) = (self.rewriting(solution), explorer.branch_to(solution.node));
            blocks.push(section(
                title("The rewriting that confirms"),
                Tone::Neutral,
                true,
                vec![rewriting],
            ));
            blocks.push(
                section(title("The branch that finds"), Tone::Neutral, false, vec![branch])
                    .cued(rippler_view::Cue::First),
            );
        }
        blocks.extend(rules::sections(narrowing));
        blocks.push(explorer.section(self.inquiry));
        blocks
    }

    fn pinned(&self) -> Choices {
        self.chosen().map(|(_, solution)| (SOLUTION.into(), key(solution))).into_iter().collect()
    }
}

/// Names a solution in a link.
fn key(solution: &Solution) -> String {
    let values = solution.substitution.iter().map(|(_, value)| Notation::NUMERALS.term(value));
    values.map(|value| value.to_string()).collect::<Vec<_>>().join("; ")
}

impl<'a> Narrowed<'a> {
    fn new(
        inquiry: Inquiry<'a>,
        pattern: &'a Term,
        target: &'a Term,
    ) -> Result<Self, Box<dyn Report + 'a>> {
        let theory = &inquiry.problem.theory;
        // The search may use up its budget, and the check replays less than the search did.
        let replay = &Budget::new(inquiry.budget.remaining());
        let narrowing = narrow(theory, pattern, target, inquiry.budget)
            .map_err(|obstacle| obstacle as Box<dyn Report>)?;
        let found = narrowing.solutions.iter().map(|found| found.substitution.clone()).collect();
        let rules = &narrowing.system().rules;
        let checked = check::matching::solutions(theory, (pattern, target), rules, found, replay)
            .map_err(|flaw| rejected("solution", flaw))?;
        Ok(Narrowed {
            inquiry,
            pattern,
            target,
            narrowing,
            checked,
            notation: Notation::of(theory),
        })
    }

    fn chosen(&self) -> Option<(usize, &Solution)> {
        let numbered = || self.narrowing.solutions.iter().enumerate();
        let named = |wanted| numbered().find(|(_, solution)| key(solution) == wanted);
        self.inquiry.choice(SOLUTION).and_then(named).or_else(|| numbered().next())
    }

    /// Where the question may not mean what its writer thinks.
    fn cautions(&self) -> Vec<Block> {
        let (narrowing, mut cautions) = (&self.narrowing, Vec::new());
        let system = narrowing.system();
        if !self.target.is_ground() {
            let text =
                "Only the pattern’s variables get values, so the target’s count as constants.";
            cautions.push(notice(Tone::Neutral, text));
        }
        if let Some(symbol) = system.undefined_logic(self.pattern) {
            let text = prose!["No rule defines “", symbol, "”, so here it is only a constructor."];
            let mend = " To solve an equation, narrow one side to the other.";
            let text = prose![text, if symbol == "=" { mend } else { "" }];
            cautions.push(notice(Tone::Warning, text));
        }
        if let Some(rule) = system.rules.iter().find(|rule| rule.both_ways) {
            let text =
                prose![&rule.name, " is used from left to right only, like every rule here."];
            cautions.push(notice(Tone::Neutral, text));
        }
        if narrowing.tree.has(Fate::Solved(Reception::Unconfirmed)) {
            let text = "An answer was left out, because rewriting takes it to another normal form.";
            cautions.push(notice(Tone::Warning, text));
        }
        cautions
    }

    /// The page of solutions that holds the chosen one.
    fn cards(&self, chosen: usize) -> Vec<Block> {
        let solutions = &self.narrowing.solutions;
        let first = chosen - chosen % CARDS_PER_PAGE;
        let pick = |solution| choose(&[(SOLUTION, &key(solution))]);
        let card = |(number, solution): (usize, _)| Card {
            title: inlines(&format!("Solution {}", number + 1).into()),
            blocks: vec![paragraph(self.values(solution))],
            tone: Tone::Neutral,
            selected: number == chosen,
            action: Some(pick(solution)),
        };
        let page = solutions.iter().enumerate().skip(first).take(CARDS_PER_PAGE);
        let turn = |start: usize| pick(&solutions[start]);
        let turns = blocks::pages(first, CARDS_PER_PAGE, solutions.len(), "solutions", &turn);
        std::iter::once(Block::Cards(page.map(card).collect())).chain(turns).collect()
    }

    fn values(&self, Solution { substitution, .. }: &Solution) -> Prose {
        if substitution.is_empty() {
            return "The pattern itself, which has no variables.".into();
        }
        let row: Vec<Term> = substitution.iter().map(|(_, value)| value.clone()).collect();
        let fixed = self.target.variables();
        let mut free = Term::new("", row).variables();
        free.retain(|variable| !fixed.contains(variable));
        let mut values = self.notation.bindings(substitution);
        if !free.is_empty() {
            values =
                prose![values, " for any ", Prose::joined(free.into_iter().map(Term::leaf), ", ")];
        }
        values
    }

    fn rewriting(&self, solution: &Solution) -> Block {
        let (system, notation) = (self.narrowing.system(), self.notation);
        let mut rewriting = Derivation::new(solution.substitution.apply(self.pattern));
        let ended = system.extend_rewriting(&mut rewriting, &Budget::new(REWRITING_WORK)).is_ok();
        rewriting.ending = if ended && rewriting.steps.len() <= LONGEST_REWRITING {
            Ending::Reached("This is the target, and no rule rewrites it further.".into())
        } else {
            rewriting.steps.truncate(LONGEST_REWRITING);
            Ending::Stopped("The rewriting goes on to the target, but is too long to show.".into())
        };
        let mut steps = rewriting.transitions();
        if let Err(flaw) =
            steps.try_for_each(|(from, step)| check::rewriting(from, step, &system.rules))
        {
            return notice(
                Tone::Failure,
                prose!["The checker rejects this rewriting: ", flaw.0, "."],
            );
        }
        let mut stepper =
            blocks::stepper_with(&rewriting, &|term| blocks::formula(&notation.term(term)));
        annotation::mark_steps(&rewriting, &mut stepper, &|term| notation.term(term));
        Block::Stepper(stepper)
    }
}
