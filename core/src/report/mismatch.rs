//! Shows the place at which a difference match fails.

use super::blocks::{brief, button, decorated, paragraph};
use rippler_kernel::derivation::{Prose, prose};
use rippler_logic::budget::Budget;
use rippler_logic::syntax::print::Decoration;
use rippler_logic::term::{Position, Term};
use rippler_rippling::matching::difference::{Cause, Mismatch, Query};
use rippler_view::{Action, Block, Fact, Inline};

/// The work allowed for an explanation, which is left out if it takes more.
const EXPLAINING: u64 = 5_000_000;

pub struct Explanation {
    /// What follows "No difference match: ".
    pub reason: Prose,
    pub blocks: Vec<Block>,
}

/// Why `query` has no match. `names` are what the reader calls its pattern and its instance.
pub fn explain(query: Query, names: [&str; 2], budget: &Budget) -> Explanation {
    let [pattern_name, instance_name] = names;
    let Ok(Mismatch { in_pattern, in_instance, cause }) = query.mismatch(&budget.share(EXPLAINING))
    else {
        let reason =
            format!("no way of hiding parts of the {pattern_name} leaves the {instance_name}.");
        return Explanation { reason: reason.into(), blocks: Vec::new() };
    };
    let part = |term: &Term, at: &Position| term.at(at).unwrap_or(term).clone();
    let (has, wanted) = (part(query.pattern, &in_pattern), part(query.instance, &in_instance));
    let lack = match cause {
        Cause::MissingSymbol if has.is_leaf() => prose!["."],
        Cause::MissingSymbol if wanted.is_leaf() => prose![", which does not hold it."],
        Cause::MissingSymbol => prose![", which holds nothing of the form ", outline(&wanted), "."],
        Cause::Incompatible => prose![", and so a repeated variable would need two values."],
        Cause::WrongSort => prose![", which is of another sort, or holds a bound name."],
    };
    let reason = prose![
        format!("where the {instance_name} has "),
        brief(&wanted),
        format!(", the {pattern_name} has "),
        brief(&has),
        lack
    ];
    let marked = |name: &str, term, place: &Position| {
        let focus = |at: &[usize], _: &Term| {
            Vec::from_iter((at == &place[..]).then_some(Decoration::Focus))
        };
        let label = name[..1].to_uppercase() + &name[1..];
        Fact { label, value: vec![Inline::Math(decorated(term, &focus))] }
    };
    let lead = format!(
        "Wave-fronts can hide parts of the {pattern_name}, but they cannot add to it. This is \
         where the nearest attempt fails:"
    );
    let both = vec![
        marked(pattern_name, query.pattern, &in_pattern),
        marked(instance_name, query.instance, &in_instance),
    ];
    Explanation { reason, blocks: vec![paragraph(lead), Block::Facts(both)] }
}

/// The top symbol of `term`, with dots for its arguments.
fn outline(term: &Term) -> Term {
    term.map_arguments(|_| Term::leaf("…"))
}

/// Offers to exchange the two terms, if they would then match.
pub fn swap_offer(query: Query, names: [&str; 2], budget: &Budget) -> Vec<Block> {
    let swapped = Query { pattern: query.instance, instance: query.pattern, filters: &[], ..query };
    if !swapped.matches(&budget.share(EXPLAINING)).is_ok_and(|matches| !matches.is_empty()) {
        return Vec::new();
    }
    let [pattern_name, instance_name] = names;
    let label = format!("Swap the {pattern_name} and the {instance_name}");
    let lead = paragraph("The other way round, they do match.");
    vec![lead, Block::Controls(vec![button(label, Action::Swap, false)])]
}
