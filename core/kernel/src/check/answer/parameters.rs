//! The parameters of an equation. An answer is not asked to treat their *special* values, at which
//! the two sides of some condition are equal, as `a = 0` is for `a*x = b`.

use super::family::Family;
use super::membership::Site;
use rippler_algebra::{Assumptions, Decision, NumberSet, Point, Sampler, relation};
use rippler_logic::budget::Budget;
use rippler_logic::term::Term;

/// The points that show which conditions the assumptions leave free to fail.
const USUAL_POINTS: usize = 3;

pub struct Parameters<'a> {
    pub unknown: &'a Term,
    pub names: Vec<Term>,
    pub facts: Assumptions,
    pub budget: &'a Budget<'a>,
    usual: Vec<Point>,
    /// The conditions of all the families that are compared.
    conditions: Vec<Term>,
}

/// One of a family's numbers.
pub struct Member<'a> {
    pub site: Site<'a>,
    /// The site's point, with values for the family's integers too.
    pub place: Point,
    pub value: Term,
}

/// The names in a term that may take a value, in order of appearance.
pub fn names_in(term: &Term) -> Vec<Term> {
    let is_fixed = |leaf: &Term| matches!(leaf.name().as_str(), "pi" | "e" | "true" | "false");
    let mut names: Vec<Term> = Vec::new();
    for leaf in term.subterms().filter(|part| part.is_leaf() && !part.is_numeral()) {
        if !is_fixed(leaf) && !names.contains(leaf) && term.has_free(leaf) {
            names.push(leaf.clone());
        }
    }
    names
}

fn gap_of(formula: &Term) -> Option<Term> {
    match formula.parts() {
        ("=" | "!=" | "<" | "<=" | ">" | ">=", [left, right]) => Some(left - right),
        _ => None,
    }
}

fn is_rational_function(term: &Term) -> bool {
    match term.parts() {
        ("^", [base, exponent]) => {
            is_rational_function(base)
                && exponent.as_rational().is_some_and(|times| times.is_integer())
        }
        ("+" | "-" | "*" | "/", parts) => parts.iter().all(is_rational_function),
        _ => term.is_leaf() || names_in(term).is_empty(),
    }
}

impl<'a> Parameters<'a> {
    pub fn new(unknown: &'a Term, names: Vec<Term>, facts: &[Term], budget: &'a Budget) -> Self {
        let reals: Vec<_> = names.iter().map(|name| (name.clone(), NumberSet::Reals)).collect();
        let sampler = Sampler::new(&reals, facts).unremarkable().spending(budget);
        let usual = sampler.points(USUAL_POINTS).unwrap_or_default();
        let facts = Assumptions::new(facts).spending(budget);
        Parameters { unknown, names, facts, budget, usual, conditions: Vec::new() }
    }

    pub fn usual_point(&self) -> Option<&Point> {
        self.usual.first()
    }

    /// Samples will visit both sides of this family's conditions.
    pub fn watch(&mut self, family: &Family) {
        for part in family.when.iter().chain([&family.value]) {
            if !self.conditions.contains(part) {
                self.conditions.push(part.clone());
            }
        }
    }

    /// Whether it depends on the parameters alone, and the assumptions do not make it zero.
    fn can_be_nonzero(&self, gap: &Term) -> bool {
        self.usual.iter().any(|point| point.sign(gap).is_ok_and(|sign| sign.is_ne()))
    }

    /// Whether the two sides of a relation are shown to be equal only at special values.
    fn is_rarely_tight(&self, formula: &Term) -> bool {
        let is_free = !self.facts.facts().iter().any(|fact| fact.any(&|part| part.name() == "="));
        is_free
            && gap_of(formula)
                .is_some_and(|gap| is_rational_function(&gap) && self.can_be_nonzero(&gap))
    }

    pub fn is_special_case(&self, family: &Family) -> bool {
        family
            .when
            .iter()
            .any(|condition| condition.name() == "=" && self.is_rarely_tight(condition))
    }

    /// Whether a formula is shown to follow from what is known, but for special values.
    pub fn usually_holds(&self, formula: &Term, known: &Assumptions) -> bool {
        let follows = |formula: &Term| known.test(formula) == Decision::Yes;
        follows(formula)
            || match formula.parts() {
                ("!=", _) => self.is_rarely_tight(formula),
                (strict @ ("<" | ">"), [left, right]) => {
                    self.is_rarely_tight(formula)
                        && follows(&relation(&format!("{strict}="), left, right))
                }
                _ => false,
            }
    }

    /// Whether some condition is tight at the point, and not so all around it.
    pub fn is_special(&self, point: &Point) -> bool {
        let step =
            |number: usize| Term::integer(1) / Term::integer(1_000_003 + 1009 * number as i64);
        let nudge = |moved: Point, (number, name): (usize, &Term)| {
            moved.with(name, &(name + &step(number)))
        };
        let nearby = self.names.iter().enumerate().fold(point.clone(), nudge);
        let is_zero = |gap: &Term, point: &Point| point.sign(gap).is_ok_and(|sign| sign.is_eq());
        let mut gaps = self.conditions.iter().flat_map(Term::subterms).filter_map(gap_of);
        !self.names.is_empty()
            && gaps.any(|gap| {
                is_zero(&gap, point) && !is_zero(&gap, &nearby) && self.can_be_nonzero(&gap)
            })
    }

    /// Up to `count` members of a family. The first are unremarkable.
    pub fn members(&self, family: &Family, count: usize) -> Vec<Member<'_>> {
        let is_region = family.value == *self.unknown;
        let reals = self.names.iter().chain(is_region.then_some(self.unknown));
        let reals = reals.map(|name| (name.clone(), NumberSet::Reals));
        let integers = family.integers.iter().map(|name| (name.clone(), NumberSet::Integers));
        let names: Vec<_> = reals.chain(integers).collect();
        let facts = [self.facts.facts(), &family.when].concat();
        // Another family's integer is taken for this one's, which suggests where to look.
        let is_foreign =
            |name: &Term| name != self.unknown && names.iter().all(|(known, _)| known != name);
        let translated = |condition: &Term| {
            let stand_in = family.integers.first().cloned().unwrap_or(Term::leaf("1"));
            let foreign = names_in(condition).into_iter().filter(is_foreign);
            let condition = foreign
                .fold(condition.clone(), |term, name| term.substitute_free(&name, &stand_in));
            condition.substitute_free(self.unknown, &family.value)
        };
        let landmarks: Vec<Term> = self.conditions.iter().map(translated).collect();
        let sampler = Sampler::new(&names, &facts).near(&landmarks).spending(self.budget);
        let points = sampler.points(count).unwrap_or_default();
        points.into_iter().map(|place| self.member(family, place)).collect()
    }

    pub fn member(&self, family: &Family, place: Point) -> Member<'_> {
        let origin = Point::default().spending(self.budget);
        let point =
            self.names.iter().fold(origin, |point, name| point.with(name, &place.put(name)));
        let site = Site {
            point,
            unknown: self.unknown,
            facts: &self.facts,
            is_exact: self.names.is_empty(),
        };
        Member { site, value: place.put(&family.value), place }
    }
}
