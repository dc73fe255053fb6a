//! How a ripple ends, in words.

use crate::report::blocks::{brief, display, notice, paragraph};
use crate::report::refusal::blocked_fronts;
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::term::Term;
use rippler_rippling::ripple::{BlockedFront, Ripple, Rippling, Use};
use rippler_view::{Block, Tone};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Outcome {
    Strong,
    Weak,
    Blocked,
}

impl Outcome {
    pub fn of(ripple: &Ripple) -> Outcome {
        match &ripple.fertilization {
            found if found.is_strong => Outcome::Strong,
            found if !found.weak.is_empty() => Outcome::Weak,
            _ => Outcome::Blocked,
        }
    }

    pub fn tone(self) -> Tone {
        if self == Outcome::Blocked { Tone::Warning } else { Tone::Success }
    }
}

fn after(steps: usize) -> String {
    match steps {
        0 => "from the start".into(),
        1 => "after 1 ripple".into(),
        _ => format!("after {steps} ripples"),
    }
}

/// A few words, for a card.
pub fn summary(ripple: &Ripple) -> String {
    let when = after(ripple.moves.len());
    match Outcome::of(ripple) {
        Outcome::Strong => format!("Fertilizes {when}"),
        Outcome::Weak => format!("Fertilizes weakly {when}"),
        Outcome::Blocked if ripple.was_cut_short => format!("Search stopped {when}"),
        Outcome::Blocked => format!("Blocked {when}"),
    }
}

pub fn headline(ripple: &Ripple) -> Prose {
    let (outcome, when) = (Outcome::of(ripple), after(ripple.moves.len()));
    let is_open = ripple.was_cut_short && outcome != Outcome::Strong;
    let what = match outcome {
        Outcome::Strong => "Strong fertilization",
        Outcome::Weak => "Weak fertilization",
        Outcome::Blocked if is_open => "No fertilization",
        Outcome::Blocked => "Rippling is blocked",
    };
    let caveat = if is_open { "; the search stopped before it had tried every way" } else { "" };
    format!("{what} {when}{caveat}.").into()
}

/// The blocked fronts, less those that stand around what is fertilized.
pub fn in_the_way(rippling: Rippling, ripple: &Ripple) -> Vec<BlockedFront> {
    let found = &ripple.fertilization;
    let mut fronts = if found.is_strong { Vec::new() } else { rippling.blocked(ripple.last()) };
    fronts.retain(|front| {
        !found.weak.iter().take(1).any(|used| used.place.starts_with(&front.place))
    });
    fronts
}

/// What follows the last line.
pub fn ending(rippling: Rippling, ripple: &Ripple) -> Vec<Block> {
    let (goal, found) = (ripple.last(), &ripple.fertilization);
    let with = |used: &Use| match &used.substitution {
        substitution if substitution.is_empty() => Prose::default(),
        substitution => prose![" with ", substitution],
    };
    let held =
        found.instances.iter().map(|used| prose![brief(&rippling.givens[used.given]), with(used)]);
    let held = Prose::joined(held, ", and ");
    let blocked = |open| blocked_fronts(goal.erase(), &in_the_way(rippling, ripple), open);
    if found.is_strong {
        let is_all = matches!(&found.instances[..], [only] if only.place.is_empty());
        let lead = if is_all {
            "the goal is now the given "
        } else {
            "the fronts are out of the way, and the goal holds "
        };
        return vec![notice(Tone::Success, prose!["Strong fertilization: ", lead, held, "."])];
    }
    if let Some(used) = found.weak.first() {
        let side = if used.side == Some(0) { "left" } else { "right" };
        let text = format!("Weak fertilization: the {side} side is fully rippled, so the given");
        let text = prose![text, with(used), " can rewrite it. That leaves:"];
        let left = display(&weakly_fertilized(goal.erase(), &rippling.givens[used.given], used));
        return [vec![notice(Tone::Success, text), left], blocked(false)].concat();
    }
    let mut blocks = blocked(true);
    if !found.instances.is_empty() {
        blocks.insert(0, paragraph(prose!["The goal holds ", held, ", but not every given."]));
    } else if blocks.is_empty() {
        blocks.push(notice(
            Tone::Warning,
            "No front is left in the way, yet the goal holds no instance of the given: the sinks of \
             one variable differ, or a constant of the given is bound here.",
        ));
    }
    blocks
}

/// `goal` with the side of `given` that is `used` replaced by the other.
fn weakly_fertilized(goal: &Term, given: &Term, used: &Use) -> Term {
    let other = &given.arguments()[usize::from(used.side == Some(0))];
    // All at once, and renaming any index that would capture part of a value.
    let values = used.substitution.iter().map(|(_, value)| value);
    let taken = Term::new("and", values.cloned().collect::<Vec<_>>());
    goal.replace_at(&used.place, used.substitution.apply(&other.with_indices_apart_from(&taken)))
}
