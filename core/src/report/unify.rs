//! Reports on `unify`: the most general unifier, or the place at which there is none.

use super::assurance::rejected;
use super::blocks::{self, bindings, brief, fact, notice, paragraph};
use super::{Inquiry, Report, Unknown, substitution_json};
use rippler_kernel::Checked;
use rippler_kernel::check::matching;
use rippler_kernel::derivation::matching::Unifier;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::syntax::MAX_DEPTH;
use rippler_logic::syntax::print::Decoration;
use rippler_logic::term::{Position, Substitution, Term};
use rippler_rippling::matching::unification::{Action, Instances, Step, Unification};
use rippler_view::{Block, Line, Stepper, Tone};
use serde_json::{Value, json};

/// A unifier can be exponentially larger than its problem. Past this it is not written out.
const LARGEST_UNIFIER: usize = 4_000_000;
const MOST_STEPS: usize = 200;
/// Each line applies the bindings so far, so large problems get fewer lines.
const SYMBOLS_IN_ALL_LINES: usize = 400_000;

pub fn report<'a>(_: Inquiry<'a>, left: &'a Term, right: &'a Term) -> Box<dyn Report + 'a> {
    let unification = match left.is_higher_order() || right.is_higher_order() {
        true => Unification::of_patterns(left, right),
        false => Unification::new(left, right),
    };
    if let Some(step) = unification.failure().filter(|step| step.action.gives_up()) {
        let lead = "I could not tell whether the terms unify, because ";
        return Box::new(Unknown(prose![lead, reason(step, None), "."]));
    }
    let mut unified = Unified { left, right, unification, solution: None };
    if unified.unification.failure().is_none()
        && let Some(Progress { unifier, sides: [instance, _] }) =
            unified.after(unified.unification.steps.len())
    {
        match matching::unifier(left, right, Unifier { substitution: unifier, instance }) {
            Ok(solution) => unified.solution = Some(solution),
            Err(flaw) => return rejected("unifier", flaw),
        }
    }
    Box::new(unified)
}

struct Unified<'a> {
    left: &'a Term,
    right: &'a Term,
    unification: Unification,
    /// `None` if there is no unifier, or if it is too large.
    solution: Option<Checked<Unifier>>,
}

/// The bindings of some steps, and the two terms under them.
struct Progress {
    unifier: Substitution,
    sides: [Term; 2],
}

impl Report for Unified<'_> {
    fn json(&self) -> Value {
        if let Some(Unifier { substitution, instance: result }) = self.solution.as_deref() {
            let substitution = substitution_json(substitution);
            return json!({ "status": "solved", "result": result.to_string(), "substitution": substitution });
        }
        let message = self.headline().1.to_string();
        match self.unification.failure() {
            Some(_) => json!({ "status": "no-match", "message": message }),
            None => {
                let bindings = substitution_json(&self.triangular());
                json!({ "status": "unknown", "message": message, "bindings": bindings })
            }
        }
    }

    fn headline(&self) -> (Tone, Prose) {
        match (self.unification.failure(), self.solution.as_deref()) {
            (Some(step), _) => {
                let progress = self.after(self.unification.steps.len() - 1);
                (
                    Tone::Failure,
                    prose!["There is no unifier: ", reason(step, progress.as_ref()), "."],
                )
            }
            (None, None) => (
                Tone::Warning,
                "The terms unify, but the unifier is too large to write out.".into(),
            ),
            (None, Some(Unifier { substitution: unifier, .. })) if unifier.is_empty() => {
                (Tone::Success, "The terms are the same already.".into())
            }
            (None, Some(Unifier { substitution: unifier, .. })) => {
                (Tone::Success, prose!["The most general unifier is ", bindings(unifier), "."])
            }
        }
    }

    fn blocks(&self) -> Vec<Block> {
        let mut blocks = vec![Block::Stepper(self.stepper())];
        if let Some(Unifier { instance: result, .. }) = self.solution.as_deref() {
            blocks.extend([
                paragraph("With these values, both terms become"),
                blocks::display(result),
            ]);
        } else if self.unification.failure().is_some()
            && let Some(line) = self.line(self.unification.steps.len() - 1)
        {
            let lead = paragraph("With the values found so far, this is where it fails:");
            blocks.extend([lead, Block::Display(line.formula)]);
        }
        if self.solution.is_none() && self.unification.failure().is_none() {
            let lead = "Each of these values is written in terms of those before it: ";
            blocks.push(paragraph(prose![lead, bindings(&self.triangular()), "."]));
        }
        if self.left.subterms().chain(self.right.subterms()).any(|part| part.index().is_some()) {
            let text =
                "Unification is first-order: it treats the index of a sum as any other name.";
            blocks.push(notice(Tone::Neutral, text));
        }
        blocks
    }
}

impl Unified<'_> {
    /// How things stand after this many steps, unless that is too large to write out.
    fn after(&self, steps: usize) -> Option<Progress> {
        let room = LARGEST_UNIFIER + self.left.size() + self.right.size();
        let unifier = self.unification.resolved(steps, room, MAX_DEPTH)?;
        let mut instances = Instances::new(&unifier);
        let sides = [self.left, self.right].map(|side| instances.of(side));
        let fits = |side: &Term| side.size() <= room && side.depth() <= MAX_DEPTH;
        sides.iter().all(fits).then_some(Progress { unifier, sides })
    }

    fn triangular(&self) -> Substitution {
        let bindings =
            self.unification.triangular(self.unification.steps.len()).into_iter().flatten();
        bindings.map(|(name, value)| (name.clone(), value.clone())).collect()
    }

    /// Each line shows the terms under the bindings so far, and the pair that is compared next.
    fn stepper(&self) -> Stepper {
        let steps = &self.unification.steps;
        let failure = self.unification.failure();
        let last = steps.len() - usize::from(failure.is_some());
        let most = (SYMBOLS_IN_ALL_LINES / (self.left.size() + self.right.size())).min(MOST_STEPS);
        let mut lines: Vec<Line> = (0..=last.min(most)).map_while(|done| self.line(done)).collect();
        if lines.len() <= last
            && let Some(mut line) = self.line(last)
        {
            line.by = blocks::counted(last + 1 - lines.len(), "more step");
            lines.push(line);
        }
        let ending = match (failure, self.solution.as_deref()) {
            (Some(Step { action, .. }), _) => {
                let name = match action {
                    Action::Clash => "Clash",
                    Action::Escapes { .. } => "A bound name would escape",
                    _ => "The occurs check fails",
                };
                let progress = self.after(last);
                notice(
                    Tone::Failure,
                    prose![name, ": ", reason(&steps[last], progress.as_ref()), "."],
                )
            }
            (None, Some(_)) => {
                notice(Tone::Success, "Nothing is left to compare: both sides are the same.")
            }
            (None, None) => notice(Tone::Warning, "The remaining lines are too large to show."),
        };
        Stepper { givens: Vec::new(), lines, ending: vec![ending] }
    }

    fn line(&self, done: usize) -> Option<Line> {
        let steps = &self.unification.steps;
        let progress = self.after(done)?;
        let next: Option<Position> = steps.get(done).map(|step| self.unification.place(step));
        let decorate = |at: &[usize], _: &Term| {
            let is_next = next.as_deref().is_some_and(|next| at.get(1..) == Some(next));
            Vec::from_iter(is_next.then_some(Decoration::Focus))
        };
        let relation = if next.is_some() { "=?" } else { "=" };
        let formula = blocks::decorated(&Term::new(relation, progress.sides.clone()), &decorate);
        let Some(step) = done.checked_sub(1).map(|last| &steps[last]) else {
            let details = vec![paragraph(
                "The aim is to give the variables values that make the two sides the same. The marked parts are compared next.",
            )];
            return Some(Line { formula, by: String::new(), details, tree: None });
        };
        let mut facts = vec![fact("Why", prose![reason(step, Some(&progress)), "."])];
        if !progress.unifier.is_empty() {
            facts.push(fact("Unifier so far", bindings(&progress.unifier)));
        }
        let by = match step.action {
            Action::Delete => "Delete",
            Action::Decompose => "Decompose",
            _ => "Eliminate",
        };
        Some(Line { formula, by: by.into(), details: vec![Block::Facts(facts)], tree: None })
    }
}

/// What a step finds, with the bindings of `progress` applied.
fn reason(step: &Step, progress: Option<&Progress>) -> Prose {
    let mut instances =
        progress.map(|progress| Instances::new(&progress.unifier)).unwrap_or_default();
    let mut shown = |term| brief(&instances.of(term));
    match &step.action {
        Action::Delete => prose!["Both sides have ", shown(&step.left), " here already"],
        Action::Decompose => {
            let same = " have the same top symbol, so their arguments are compared in turn";
            prose![shown(&step.left), " and ", shown(&step.right), same]
        }
        Action::Eliminate { variable, value } => {
            prose![Term::leaf(variable.clone()), " is replaced by ", shown(value), " everywhere"]
        }
        Action::Escapes { variable, value, name } => prose![
            Term::leaf(variable.clone()),
            " would have to be ",
            brief(value),
            ", but ",
            name,
            " means nothing outside its binder"
        ],
        Action::Undecided => prose![
            "making ",
            shown(&step.left),
            " and ",
            shown(&step.right),
            " the same needs a function that nothing else determines"
        ],
        Action::TooLarge => "they grow too large".into(),
        Action::Clash => {
            let same_name = step.left.name() == step.right.name();
            let differ = if same_name { "numbers of arguments" } else { "top symbols" };
            prose![shown(&step.left), " and ", shown(&step.right), " have different ", differ]
        }
        Action::Occurs { variable, value } => {
            prose![
                Term::leaf(variable.clone()),
                " would have to be ",
                shown(value),
                ", which contains it"
            ]
        }
    }
}
