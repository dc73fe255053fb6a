//! The steps of a fertilization, as lines of a stepper and as JSON.

use crate::report::blocks::{arrow, decorated, fact};
use rippler_kernel::derivation::ripple::{Fertilized, GivenUse, Ground, Reduction, Role};
use rippler_kernel::derivation::{Inference, Prose, prose};
use rippler_logic::syntax::print::Decoration;
use rippler_logic::term::{Position, Term};
use rippler_view::{Block, Fact, Line, WAVE_RULE};
use serde_json::{Value, json};

/// Those that change the goal.
fn shown(fertilized: &Fertilized) -> impl Iterator<Item = &Reduction> {
    let all = fertilized.steps.iter().chain(&fertilized.inward);
    all.filter(|step| step.given_use().is_none_or(|used| used.role != Role::Held))
}

fn name(step: &Reduction) -> String {
    match &step.ground {
        Ground::Given(used) => match used.role {
            Role::Held | Role::Whole => "strong fertilization".into(),
            Role::Conclusion => "piecewise fertilization".into(),
            Role::Side(_) | Role::Bound(_) => "weak fertilization".into(),
        },
        Ground::Simplify => "simplify".into(),
        Ground::Rule(rewrite) => format!("ripple in by {}", rewrite.by),
        Ground::Cancel(_) => "cancel".into(),
    }
}

pub fn json(fertilized: &Fertilized) -> Value {
    let step = |step: &Reduction| {
        let given = step.given_use().map(|used| used.given + 1);
        json!({ "by": name(step), "given": given, "term": step.after.to_string() })
    };
    shown(fertilized).map(step).collect()
}

pub fn lines(fertilized: &Fertilized, givens: &[Term]) -> Vec<Line> {
    let line = |step: &Reduction| {
        let changed = step.given_use().and_then(|used| changed_place(step, used));
        let decorate = |at: &[usize], _: &Term| {
            // With a partner, products are set as in the lines above.
            let whole = at.is_empty().then(|| Decoration::Partner("fertilized".into()));
            let new = (changed.as_deref() == Some(at)).then_some(Decoration::Focus);
            whole.into_iter().chain(new).collect()
        };
        let details = vec![Block::Facts(facts(step, givens))];
        Line { formula: decorated(&step.after, &decorate), by: name(step), details, tree: None }
    };
    shown(fertilized).map(line).collect()
}

/// Where the given has put something, unless that is the whole goal.
fn changed_place(step: &Reduction, used: &GivenUse) -> Option<Position> {
    let place = match &used.role {
        Role::Side(within) | Role::Bound(within) => {
            step.place.join(&vec![1; used.owed.len()]).join(within)
        }
        _ => step.place.clone(),
    };
    Some(place).filter(|place| !place.is_empty())
}

fn facts(step: &Reduction, givens: &[Term]) -> Vec<Fact> {
    match &step.ground {
        Ground::Given(used) => given_facts(used, givens),
        Ground::Simplify => {
            vec![fact("Why", "What is plainly true needs no proof, and is dropped.")]
        }
        Ground::Rule(rewrite) => {
            let sides = match &rewrite.inference {
                Inference::Rewrite(used) => used.wave_rule.as_ref(),
                _ => None,
            };
            let rule = sides.map(|(left, right)| fact(WAVE_RULE, arrow(left, right)));
            let why = "The front moves in, toward the one that is blocked on the other side.";
            rule.into_iter().chain([fact("Why", why)]).collect()
        }
        Ground::Cancel(_) => {
            vec![fact("Why", "The sides are equal if the parts in which they differ are.")]
        }
    }
}

fn given_facts(GivenUse { given, instance, owed, role }: &GivenUse, givens: &[Term]) -> Vec<Fact> {
    let label = if givens.len() > 1 { format!("Uses given {}", given + 1) } else { "Uses".into() };
    let side = |within: &Position| if within[0] == 0 { "left" } else { "right" };
    let why = match role {
        Role::Held | Role::Whole => "The goal holds the given, which is true.".into(),
        Role::Conclusion => "The goal holds a part of the given.".into(),
        Role::Side(within) => {
            format!("The {} side is fully rippled, so the given can rewrite it.", side(within))
        }
        Role::Bound(within) => format!(
            "The {} side is fully rippled. The relation is transitive{}, so the given can put a \
             bound in its place. That may ask for more than the goal needs.",
            side(within),
            if within.len() > 1 { " and the front around it monotone" } else { "" },
        ),
    };
    let mut facts = vec![fact(&label, instance.formula()), fact("Why", why)];
    let values =
        instance.formula().instance_of(&givens[*given]).filter(|values| !values.is_empty());
    facts.extend(values.map(|values| fact("Instantiation", &values)));
    let known = instance.premises.iter().filter(|premise| !owed.contains(premise));
    let known = Prose::joined(known, " and ");
    facts.extend((!known.is_empty()).then(|| fact("Known here", known)));
    let owed = Prose::joined(owed, " and ");
    facts.extend((!owed.is_empty()).then(|| fact("Needs", prose![owed, ", which joins the goal"])));
    facts
}
