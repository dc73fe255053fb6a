//! The one sampler: seeded points at which some facts are proved to hold.
//!
//! Parameters take their values one at a time. Each is offered ordinary values, and values at and
//! around the *edges* where a fact changes, given those chosen so far. So a far or narrow range is
//! met as readily as a near one.

mod edges;

use crate::number::Number;
use crate::{Assumptions, Point, form, simplify};
use edges::Edges;
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

/// The tries allowed for each point that is wanted, and beyond those.
const TRIES_PER_POINT: usize = 3;
const SPARE_TRIES: usize = 24;
/// So many points come first in which no parameter is given a special value without need.
const UNREMARKABLE_POINTS: usize = 2;

/// Where a parameter's values lie.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NumberSet {
    Naturals,
    Integers,
    Reals,
}

/// No point was found. That does not show that there is none.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NoSample;

#[derive(Clone, Debug)]
pub struct Sampler {
    parameters: Vec<(Term, NumberSet)>,
    facts: Vec<Term>,
    landmarks: Vec<Term>,
    is_unremarkable: bool,
    /// Nothing is assumed; it carries the budget.
    algebra: Assumptions,
}

fn conjuncts(formula: &Term) -> Vec<Term> {
    match formula.parts() {
        ("and", [left, right]) => [conjuncts(left), conjuncts(right)].concat(),
        _ => vec![formula.clone()],
    }
}

impl Sampler {
    /// The facts must mention no name but the parameters.
    pub fn new(parameters: &[(Term, NumberSet)], facts: &[Term]) -> Sampler {
        Sampler {
            parameters: parameters.to_vec(),
            facts: facts.iter().flat_map(conjuncts).collect(),
            landmarks: Vec::new(),
            is_unremarkable: false,
            algebra: Assumptions::default(),
        }
    }

    /// Also visits the values at which a relation, divisor, root or logarithm in these changes.
    pub fn near(mut self, terms: &[Term]) -> Sampler {
        self.landmarks.extend_from_slice(terms);
        self
    }

    /// Keeps off 0, ±1 and the edges, unless the facts leave nothing else.
    pub fn unremarkable(self) -> Sampler {
        Sampler { is_unremarkable: true, ..self }
    }

    pub fn spending(self, budget: &Budget) -> Sampler {
        Sampler { algebra: self.algebra.spending(budget), ..self }
    }

    /// At least one point and at most `count`, all different, and the same on every call.
    pub fn points(&self, count: usize) -> Result<Vec<Point>, NoSample> {
        let (free, facts, solved) = self.with_equations_solved();
        let landmarks = self.landmarks.iter().map(|term| put_all(term, &solved));
        let mut edges = Edges::new(facts.iter().cloned().chain(landmarks), count, &self.algebra);
        let mut random = fastrand::Rng::with_seed(1);
        let (mut points, mut seen) = (Vec::new(), Vec::new());
        let tries = if free.is_empty() { 1 } else { count * TRIES_PER_POINT + SPARE_TRIES };
        for attempt in 0..tries {
            let mut order = free.clone();
            if attempt > 0 {
                shuffle(&mut order, &mut random);
            }
            let is_plain =
                self.is_unremarkable || seen.len().max(attempt / 4) < UNREMARKABLE_POINTS;
            let chosen = self.choose(&order, &facts, is_plain, &mut edges, &mut random);
            let Some(point) = chosen.and_then(|point| self.completed(&point, &solved)) else {
                continue;
            };
            if !seen.contains(&point.bindings()) {
                seen.push(point.bindings());
                points.push(point);
            }
            if points.len() >= count {
                break;
            }
        }
        if points.is_empty() { Err(NoSample) } else { Ok(points) }
    }

    /// No choice meets `a + b = 1` and `a - b = 3` by chance. Gives the parameters that are left,
    /// the facts about those, and the others in terms of them.
    #[allow(clippy::type_complexity)]
    fn with_equations_solved(&self) -> (Vec<(Term, NumberSet)>, Vec<Term>, Vec<(Term, Term)>) {
        let (mut free, mut facts, mut solved) =
            (self.parameters.clone(), self.facts.clone(), Vec::new());
        for place in 0..facts.len() {
            let ("=", [left, right]) = facts[place].parts() else { continue };
            let gap = left - right;
            let solution = |(name, set): &(Term, NumberSet)| {
                let parts = form::coefficients(&gap, name, &self.algebra).ok()?;
                let [constant, slope] = &parts[..] else { return None };
                slope.as_rational()?;
                Some((name.clone(), *set, simplify(&-(constant / slope), &self.algebra)))
            };
            let solutions = free.iter().filter_map(solution);
            let Some((name, set, value)) =
                solutions.min_by_key(|(_, set, _)| *set != NumberSet::Reals)
            else {
                continue;
            };
            free.retain(|(other, _)| *other != name);
            facts[place] = membership(&value, set);
            facts.iter_mut().for_each(|fact| *fact = fact.substitute_free(&name, &value));
            solved.push((name, value));
        }
        (free, facts, solved)
    }

    fn choose(
        &self,
        order: &[(Term, NumberSet)],
        facts: &[Term],
        is_plain: bool,
        edges: &mut Edges,
        random: &mut fastrand::Rng,
    ) -> Option<Point> {
        let mut point = Point::charged_as(&self.algebra);
        for (place, (name, set)) in order.iter().enumerate() {
            let later: Vec<&Term> = order[place + 1..].iter().map(|(name, _)| name).collect();
            let is_due =
                |fact: &&Term| fact.has_free(name) && !later.iter().any(|l| fact.has_free(l));
            let due: Vec<&Term> = facts.iter().filter(is_due).collect();
            let admit = |value: &Term| {
                let next = point.with(name, value);
                let meets = |fact: &Term| next.holds(fact) == Ok(true);
                (meets(&membership(name, *set)) && due.iter().all(|fact| meets(fact)))
                    .then_some(next)
            };
            let ordinary = ordinary_values(*set, random);
            let mut remarkable = |random: &mut fastrand::Rng| {
                let edges = edges.of(name, &point, &later);
                values_near(&edges, *set, is_plain, self.is_angle(name), random)
            };
            point = if is_plain || random.u8(..3) == 0 {
                ordinary
                    .iter()
                    .find_map(admit)
                    .or_else(|| remarkable(random).iter().find_map(admit))?
            } else {
                remarkable(random).iter().chain(&ordinary).find_map(admit)?
            };
        }
        Some(point)
    }

    fn is_angle(&self, name: &Term) -> bool {
        let turns = |part: &Term| {
            matches!(part.name().as_str(), "sin" | "cos" | "tan") && part.has_free(name)
        };
        self.landmarks.iter().any(|term| term.any(&turns))
    }

    /// With values for the solved parameters too, if the facts as they were given hold there.
    fn completed(&self, chosen: &Point, solved: &[(Term, Term)]) -> Option<Point> {
        let mut point = Point::charged_as(&self.algebra);
        for (name, set) in &self.parameters {
            let mut value = chosen.put(&put_all(name, solved));
            if solved.iter().any(|(known, _)| known == name) {
                value = simplify(&value, &self.algebra);
            }
            point = point.with(name, &value);
            (point.holds(&membership(name, *set)) == Ok(true)).then_some(())?;
        }
        self.facts.iter().all(|fact| point.holds(fact) == Ok(true)).then_some(point)
    }
}

fn put_all(term: &Term, values: &[(Term, Term)]) -> Term {
    values.iter().fold(term.clone(), |term, (name, value)| term.substitute_free(name, value))
}

fn membership(value: &Term, set: NumberSet) -> Term {
    let is_whole = crate::call("integer", value);
    match set {
        NumberSet::Reals => Term::leaf("true"),
        NumberSet::Integers => is_whole,
        NumberSet::Naturals => {
            crate::all_of([is_whole, crate::relation(">=", value, &Term::leaf("0"))])
        }
    }
}

/// The library's own shuffle draws a `usize`, and so differs between machines.
fn shuffle<T>(items: &mut [T], random: &mut fastrand::Rng) {
    for last in 1..items.len() {
        items.swap(last, random.u32(..=last as u32) as usize);
    }
}

/// Small values at which nothing is likely to happen by accident.
fn ordinary_values(set: NumberSet, random: &mut fastrand::Rng) -> Vec<Term> {
    let value = |place: i64| {
        let size = match set {
            NumberSet::Reals => {
                let below = [7, 11, 13][random.u8(..3) as usize];
                Number::ratio(
                    random.i64(..).rem_euclid(2 + place) * below + random.i64(1..below),
                    below,
                )
            }
            _ => random.i64(2..8 + place).into(),
        };
        let is_negative = set != NumberSet::Naturals && random.u8(..3) == 0;
        if is_negative { -&size } else { size }.to_term()
    };
    (0..8).map(value).collect()
}

/// Values around and between the edges, and special ones: last if `is_plain`, else among them.
fn values_near(
    edges: &[(f64, Term)],
    set: NumberSet,
    is_plain: bool,
    is_angle: bool,
    random: &mut fastrand::Rng,
) -> Vec<Term> {
    let (mut around, mut special) = (Vec::new(), [0, 1, -1, 2].map(Term::integer).to_vec());
    let origin = Point::default();
    for (place, (size, edge)) in edges.iter().enumerate() {
        let start = Number::from(origin.large_floor(edge).unwrap_or_default());
        let beside = |step: Number| (&start + &step).to_term();
        let far = random.i64(2..9);
        if set == NumberSet::Reals {
            let step = Number::ratio(7 * far + random.i64(1..7), 7);
            around.extend([beside(-&step), beside(step)]);
            special.push(edge.clone());
            if let Some((next_size, next)) = edges.get(place + 1) {
                let part = Number::ratio(random.i64(1..7), 7);
                around.push(between((*size, edge), (*next_size, next), &part));
            }
        } else {
            around.extend([beside(far.into()), beside((-far).into())]);
            special.extend([-1, 0, 1, 2].map(|step| beside(step.into())));
        }
    }
    if set == NumberSet::Reals {
        // The edges may be missing or wrong, so try every scale.
        let scale = |power| Number::from(10).pow(&Number::from(power)).unwrap_or(Number::ONE);
        let scaled = |power: i64| {
            (&scale(power) * &Number::ratio(if random.bool() { 9 } else { -9 }, 7)).to_term()
        };
        around.extend([-2, 2].map(scaled));
    }
    if is_angle && set == NumberSet::Reals {
        let pi = Term::leaf("pi");
        special.extend([&pi / &Term::leaf("2"), &Term::leaf("2") * &pi, pi]);
    }
    shuffle(&mut around, random);
    shuffle(&mut special, random);
    around.extend(special);
    if !is_plain {
        shuffle(&mut around, random);
    }
    around
}

/// A value this part of the way from one edge to the next: a short rational, if there is room.
fn between(low: (f64, &Term), high: (f64, &Term), part: &Number) -> Term {
    let (width, origin) = (high.0 - low.0, Point::default());
    let exact = low.1 + &(&(high.1 - low.1) * &part.to_term());
    if let Ok(Some(value)) = origin.rational(&exact) {
        return Term::rational(&value);
    }
    let below = (100.0 / width).clamp(1.0, 1e15) as i64;
    let above = (low.0 + width * part.to_f64()) * below as f64;
    let has_room = width > 1e-9 * low.0.abs() && above.abs() < 1e18;
    if has_room { Number::ratio(above as i64, below).to_term() } else { exact }
}
