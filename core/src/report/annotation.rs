//! What a stepper adds to annotated lines: skeleton, measure, tree, and partners in the givens.

use super::blocks::{decorated, fact};
use super::colours::{self, coloured, named_like};
use rippler_kernel::derivation::{Derivation, Inference, Prose, prose};
use rippler_logic::syntax::print::{Decoration, tint_of_given};
use rippler_logic::term::{Annotated, Direction, Position, Symbol, Term};
use rippler_rippling::ripple::Measure;
use rippler_view::{Block, Fact, Formula, Inline, Role, Stepper, Tree};
use rustc_hash::FxHashMap;

/// A larger term gets neither tree nor partners, which nobody could follow.
const LARGEST_DRAWN: usize = 120;
const MOST_SKELETONS: usize = 4;
const LONGEST_MEASURE: usize = 10;

pub fn explain(derivation: &Derivation, stepper: &mut Stepper) {
    // A ripple may leave no front at all, and its line still belongs with the others.
    let rippled = derivation.steps.iter().map(|step| {
        let is_ripple = matches!(&step.inference, Inference::Rewrite(r) if r.wave_rule.is_some());
        (&step.after, is_ripple)
    });
    let lines: Vec<Option<Annotated>> = std::iter::once((&derivation.start, false))
        .chain(rippled)
        .map(|(term, is_ripple)| {
            (is_ripple || term.has_marks()).then(|| Annotated::read(term).ok())?
        })
        .collect();
    let measures = lines.iter().flatten().map(Measure::of);
    let Some(depths) = measures.map(|m| m.outward.len().max(m.inward.len())).max() else { return };
    stepper.givens = givens(&derivation.givens);
    for (number, line) in stepper.lines.iter_mut().enumerate() {
        let Some(term) = &lines[number] else { continue };
        line.formula = partnered(term, &derivation.givens);
        line.tree = tree(term);
        let before = number.checked_sub(1).and_then(|earlier| lines[earlier].as_ref());
        let facts =
            [skeleton_fact(before, term, &derivation.givens), measure_fact(before, term, depths)];
        match line.details.first_mut() {
            Some(Block::Facts(earlier)) => earlier.extend(facts),
            _ => line.details.insert(0, Block::Facts(facts.into())),
        }
    }
}

/// The givens beside a ripple. Several are numbered and coloured, as their holes are.
pub fn givens(givens: &[Term]) -> Vec<Fact> {
    let shown = |(number, given): (usize, &Term)| {
        let mut keys = partners(&Annotated::plain(given), &[given.erase()]);
        let mut label = "Given".to_owned();
        if givens.len() > 1 {
            label += &format!(" {}", number + 1);
            keys.entry(Vec::new()).or_default().insert(0, Decoration::Tint(tint_of_given(number)));
        }
        let formula = decorated(given, &|at, _| keys.get(at).cloned().unwrap_or_default());
        Fact { label, value: vec![Inline::Math(formula)] }
    };
    givens.iter().enumerate().map(shown).collect()
}

/// `term` set so that each part of its skeleton lights up with its partner in a given.
pub fn partnered(term: &Annotated, givens: &[Term]) -> Formula {
    let keys = partners(term, givens);
    coloured(term, givens, &|at, _| keys.get(at).cloned().unwrap_or_default())
}

fn partners(term: &Annotated, givens: &[Term]) -> Keys {
    let mut keys = FxHashMap::default();
    if term.erase().size() <= LARGEST_DRAWN {
        for given in givens.iter().filter(|given| term.has_skeleton(given)) {
            pair(term, Position::root(), given, format!("g{}", fingerprint(given)), &mut keys);
        }
    }
    keys
}

type Keys = FxHashMap<Vec<usize>, Vec<Decoration>>;

fn pair(term: &Annotated, at: Position, given: &Term, key: String, keys: &mut Keys) {
    if term.direction().is_some() {
        let holes = term.visible().filter(|(_, inside)| inside.has_skeleton(given));
        return holes.for_each(|(n, inside)| pair(&inside, at.child(n), given, key.clone(), keys));
    }
    let given = named_like(given, term);
    for ((n, part), theirs) in term.visible().zip(given.arguments()) {
        pair(&part, at.child(n), theirs, format!("{key}.{n}"), keys);
    }
    keys.entry(at.0).or_default().push(Decoration::Partner(key));
}

/// A short name for a term that is the same on every machine and in every release: FNV-1a of its
/// plain notation.
pub fn fingerprint(term: &Term) -> String {
    let mix = |hash: u32, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193);
    format!("{:08x}", term.to_string().bytes().fold(0x811c_9dc5, mix))
}

pub fn tree(term: &Annotated) -> Option<Tree> {
    (term.erase().size() <= LARGEST_DRAWN).then(|| branch(term))
}

fn branch(term: &Annotated) -> Tree {
    let role = match term.direction() {
        Some(Direction::Outward) => Role::Outward,
        Some(Direction::Inward) => Role::Inward,
        None if term.is_sink() => Role::Sink,
        None => Role::Skeleton,
    };
    let arguments = term.erase().arguments().iter().enumerate();
    let children =
        arguments.map(|(n, part)| term.argument(n).map_or_else(|| all(part, role), |a| branch(&a)));
    Tree { label: label(term.erase()), role, children: children.collect() }
}

fn all(term: &Term, role: Role) -> Tree {
    let children = term.arguments().iter().map(|part| all(part, role)).collect();
    Tree { label: label(term), role, children }
}

fn label(term: &Term) -> String {
    let label = match term.name().as_str() {
        "cons" => "::",
        "nil" => "[]",
        name => Symbol::called(name).and_then(|symbol| symbol.sign).unwrap_or(name),
    };
    label.into()
}

fn skeleton_fact(before: Option<&Annotated>, term: &Annotated, givens: &[Term]) -> Fact {
    // Holes of different colours combine into skeletons that are no given.
    let skeletons_of = |term: &Annotated| {
        let toward =
            (givens.len() > 1).then(|| colours::skeletons(term, givens, MOST_SKELETONS + 1));
        toward.filter(|all| !all.is_empty()).unwrap_or_else(|| term.skeletons(MOST_SKELETONS + 1))
    };
    let (skeletons, earlier) = (skeletons_of(term), before.map(skeletons_of));
    let is_sunk = || before.is_some_and(|before| skeletons.iter().all(|s| fits(before, s)));
    let remark = match earlier {
        _ if skeletons.len() > MOST_SKELETONS => ", and others",
        Some(earlier) if earlier == skeletons => ", unchanged",
        Some(earlier) if skeletons.iter().all(|s| earlier.contains(s)) => ", as before",
        Some(_) if is_sunk() => ", unchanged outside the sinks",
        _ => "",
    };
    fact("Skeleton", prose![Prose::joined(skeletons.iter().take(MOST_SKELETONS), " and "), remark])
}

/// Whether `skeleton` is one of those of `term`, whatever its sinks hold.
fn fits(term: &Annotated, skeleton: &Term) -> bool {
    match term.direction() {
        Some(_) => term.visible().any(|(_, inside)| fits(&inside, skeleton)),
        None if term.is_sink() => true,
        None => {
            term.erase().same_head(skeleton)
                && term.visible().all(|(n, part)| fits(&part, &skeleton.arguments()[n]))
        }
    }
}

fn measure_fact(before: Option<&Annotated>, term: &Annotated, depths: usize) -> Fact {
    let has_inward = before.into_iter().chain([term]).any(|t| !Measure::of(t).inward.is_empty());
    let written = |term: &Annotated| {
        let mut measures: Vec<_> =
            term.weakenings(MOST_SKELETONS + 1).iter().map(Measure::of).collect();
        measures.sort_by(|a, b| b.cmp(a));
        let one = |measure: &Measure| match (widths(&measure.outward, depths, true), has_inward) {
            (outward, false) => outward,
            (outward, true) => format!("{outward}↑ {}↓", widths(&measure.inward, depths, false)),
        };
        let all: Vec<String> = measures.iter().take(MOST_SKELETONS).map(one).collect();
        match measures.len() {
            1 => all.concat(),
            ..=MOST_SKELETONS => format!("{{{}}}", all.join(", ")),
            _ => format!("{{{}, …}}", all.join(", ")),
        }
    };
    let key = match has_inward {
        _ if depths > LONGEST_MEASURE => "",
        true => " (widths of fronts by depth: outward deepest first, inward root first)",
        false => " (widths of fronts by depth, deepest first)",
    };
    match before {
        Some(before) => {
            fact("Measure", format!("{} before, {} after{key}", written(before), written(term)))
        }
        None => fact("Measure", format!("{}{key}", written(term))),
    }
}

/// In the order in which they are compared; of a long list, only the widths that are not zero.
fn widths(widths: &[usize], depths: usize, deepest_first: bool) -> String {
    let padded = (0..depths.max(1)).map(|depth| (depth, widths.get(depth).copied().unwrap_or(0)));
    let mut entries: Vec<String> = if depths > LONGEST_MEASURE {
        let wide = padded.filter(|&(_, width)| width > 0);
        wide.map(|(depth, width)| format!("{width} at depth {depth}")).collect()
    } else {
        padded.map(|(_, width)| width.to_string()).collect()
    };
    if deepest_first {
        entries.reverse();
    }
    if entries.len() > LONGEST_MEASURE {
        entries.splice(LONGEST_MEASURE.., ["…".into()]);
    }
    format!("[{}]", entries.join(", "))
}
