//! What a stepper adds to its lines: the marks of each step and, where there is annotation, skeleton,
//! measure, tree, and partners in the givens.

use super::blocks::{decorated, fact, formula};
use super::colours::{self, Colours, coloured, named_like};
use rippler_kernel::derivation::{Derivation, Inference, Prose, Step, prose};
use rippler_logic::syntax::print::{Decoration, EveryDot, sign, tint_of_given};
use rippler_logic::term::{Annotated, Direction, Position, Term};
use rippler_rippling::ripple::Measure;
use rippler_view::{Block, Colour, Fact, Formula, Inline, REDEX, RESULT, Role, Stepper, Tree};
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
    let marks = StepMarks::of(derivation);
    for ((line, term), marks) in stepper.lines.iter_mut().zip(terms(derivation)).zip(&marks) {
        // A line that the caller has set in its own way is left so.
        if !term.has_marks() && !marks.is_empty() && line.formula == formula(term) {
            line.formula = decorated(term, &|at, _| marks.at(at));
        }
    }
    let measures = lines.iter().flatten().map(Measure::of);
    let Some(depths) = measures.map(|m| m.outward.len().max(m.inward.len())).max() else { return };
    let _dots = EveryDot::begin();
    stepper.givens = givens(&derivation.givens);
    for (number, line) in stepper.lines.iter_mut().enumerate() {
        let Some(term) = &lines[number] else { continue };
        let (keys, marks) = (partners(term, &derivation.givens), &marks[number]);
        line.formula = coloured(term, &derivation.givens, &|at, _| {
            [marks.at(at), keys.get(at).cloned().unwrap_or_default()].concat()
        });
        line.tree = tree(term, &derivation.givens, marks.result);
        let before = number.checked_sub(1).and_then(|earlier| lines[earlier].as_ref());
        let facts =
            [skeleton_fact(before, term, &derivation.givens), measure_fact(before, term, depths)];
        match line.details.first_mut() {
            Some(Block::Facts(earlier)) => earlier.extend(facts),
            _ => line.details.insert(0, Block::Facts(facts.into())),
        }
    }
}

/// Sets each line as `written` has it, with the marks of its steps.
pub fn mark_steps(derivation: &Derivation, stepper: &mut Stepper, written: &dyn Fn(&Term) -> Term) {
    let lines = stepper.lines.iter_mut().zip(terms(derivation));
    for ((line, term), marks) in lines.zip(StepMarks::of(derivation)) {
        let term = written(term);
        // A numeral may stand for a tower of successors, within which the step was made.
        let shown = |place: &[usize]| (0..=place.len()).rfind(|&n| term.at(&place[..n]).is_some());
        let [result, redex] =
            [marks.result, marks.redex].map(|place| place.and_then(|it| Some(&it[..shown(it)?])));
        line.formula = decorated(&term, &|at, _| StepMarks { result, redex }.at(at));
    }
}

fn terms(derivation: &Derivation) -> impl Iterator<Item = &Term> {
    std::iter::once(&derivation.start).chain(derivation.steps.iter().map(|step| &step.after))
}

/// Where a line was changed by the step before it, and will be by the step after.
struct StepMarks<'a> {
    result: Option<&'a [usize]>,
    redex: Option<&'a [usize]>,
}

impl<'a> StepMarks<'a> {
    /// One for each line.
    fn of(derivation: &'a Derivation) -> Vec<StepMarks<'a>> {
        let places = derivation.transitions().map(rewritten_place);
        let places: Vec<_> = [None].into_iter().chain(places).chain([None]).collect();
        places.windows(2).map(|pair| StepMarks { result: pair[0], redex: pair[1] }).collect()
    }

    fn is_empty(&self) -> bool {
        self.result.or(self.redex).is_none()
    }

    fn at(&self, place: &[usize]) -> Vec<Decoration> {
        let marks = [(self.redex, REDEX), (self.result, RESULT)].into_iter();
        marks.filter(|(at, _)| *at == Some(place)).map(|(_, key)| Decoration::Step(key)).collect()
    }
}

/// The place at which a rule is used, if the two lines are alike elsewhere.
fn rewritten_place<'a>((before, step): (&Term, &'a Step)) -> Option<&'a [usize]> {
    let (before, after) = (before.erase(), step.after.erase());
    let new = before.at(&step.place).and(after.at(&step.place))?;
    let is_rewrite = matches!(step.inference, Inference::Rewrite(_));
    (is_rewrite && before.replace_at(&step.place, new.clone()) == after).then_some(&step.place[..])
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

/// `result` is the place of what the last step put in.
pub fn tree(term: &Annotated, givens: &[Term], result: Option<&[usize]>) -> Option<Tree> {
    (term.erase().size() <= LARGEST_DRAWN).then(|| {
        let mut tree =
            branch(term, Role::Skeleton, Position::root(), &colours::colours(term, givens));
        if let Some(place) = result {
            place.iter().fold(&mut tree, |above, &number| &mut above.children[number]).is_result =
                true;
        }
        tree
    })
}

/// `plain` is the role of a symbol that has no mark of its own.
fn branch(term: &Annotated, plain: Role, at: Position, colours: &Colours) -> Tree {
    let role = match term.direction() {
        Some(Direction::Outward) => Role::Outward,
        Some(Direction::Inward) => Role::Inward,
        None if term.is_sink() => Role::Sink,
        None => plain,
    };
    let child = |(number, part): (usize, &Term)| match term.argument(number) {
        Some(visible) => branch(&visible, plain, at.child(number), colours),
        None => branch(&Annotated::plain(part), role, at.child(number), colours),
    };
    let colour = |&given: &usize| Colour { number: given + 1, tint: tint_of_given(given) };
    Tree {
        label: sign(term.erase()).into(),
        role,
        givens: colours.get(&at.0).into_iter().flatten().map(colour).collect(),
        is_result: false,
        children: term.erase().arguments().iter().enumerate().map(child).collect(),
    }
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
        true => {
            " (the layers of front at each depth: outward ones deepest first, inward ones top first)"
        }
        false => " (the layers of front at each depth, deepest first)",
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
