//! Marks a list of roots: each must satisfy the equation, and each of the solver's must be listed.
//! What cannot be proved for all values of the parameters is compared at samples.

use super::family::Family;
use super::inclusion::Inclusion;
use super::membership::all_hold;
use super::parameters::{Member, Parameters};
use crate::check::{Flaw, require};
use crate::derivation::equation::{Solution, Solved, conjuncts};
use crate::{Assurance, Checked};
use rippler_algebra::{Decision, Point, domain};
use rippler_logic::budget::Budget;
use rippler_logic::problem::{Problem, Question};
use rippler_logic::term::Term;

pub use super::parameters::names_in;

/// The members of a family that are compared, if it cannot be done for all at once.
const FEWEST_SAMPLES: usize = 6;
const MOST_SAMPLES: usize = 32;
/// Within those limits, the families share this many.
const ALL_SAMPLES: usize = 72;

/// A root as it was given. A name that the problem does not hold stands for any integer.
#[derive(Clone, Debug)]
pub struct Root {
    /// The unknown itself, for every number that satisfies `when`.
    pub value: Term,
    pub when: Vec<Term>,
}

#[derive(Clone, Debug)]
pub enum Finding {
    /// The roots given are the equation's, but perhaps at special values of its parameters.
    AllRoots,
    /// The root with this number has no real value anywhere.
    NoValue(usize),
    /// At the point, the root with this number stands for a value that fails the equation, or what
    /// is assumed of the unknown.
    NotARoot { number: usize, value: Term, point: Point },
    /// At the point, the equation has a root that is not given.
    Missing { point: Point, are_others_roots: bool },
}

/// What comparing one family came to.
enum Comparison<'a> {
    Passes(Assurance),
    Fails(Member<'a>),
    GaveUp,
}

/// `solved` is the solver's answer to the same problem, if it has one.
pub fn mark(
    problem: &Problem,
    solved: Option<&Checked<Solved>>,
    roots: &[Root],
    budget: &Budget,
) -> Result<Checked<Finding>, Flaw> {
    let Question::Solve { equation, unknown } = &problem.question else {
        return Err(Flaw("the question asks for no roots".into()));
    };
    let assumptions = problem.theory.assumptions.iter().flat_map(conjuncts);
    let (restrictions, facts): (Vec<_>, Vec<_>) =
        assumptions.partition(|fact| fact.contains(unknown));
    let is_same = |solved: &Checked<Solved>| {
        (solved.equation(), &solved.unknown, &solved.restrictions)
            == (equation, unknown, &restrictions)
    };
    require(solved.is_none_or(is_same), "another equation was solved")?;
    let demands = [std::slice::from_ref(equation), &restrictions].concat();
    let mut names = names_in(&Term::new("and", [&demands[..], &facts].concat()));
    names.retain(|name| name != unknown);
    let mut parameters = Parameters::new(unknown, names, &facts, budget);

    let exactly = |finding| Ok(Checked::new(finding, Assurance::Algebra));
    let mut given = Vec::new();
    for (number, root) in roots.iter().enumerate() {
        require(
            root.value == *unknown || !root.value.has_free(unknown),
            "a root holds the unknown",
        )?;
        if parameters.has_no_value(&root.value) {
            return exactly(Finding::NoValue(number));
        }
        given.extend(parameters.given(root).into_iter().map(|family| (number, family)));
    }
    let (numbers, given): (Vec<usize>, Vec<Family>) = given.into_iter().unzip();
    let solutions = solved.iter().flat_map(|solved| &solved.solutions);
    let found: Vec<Family> = solutions.flat_map(|solution| parameters.found(solution)).collect();
    given.iter().chain(&found).for_each(|family| parameters.watch(family));

    let mut assurance = Some(Assurance::Algebra);
    for (number, family) in numbers.into_iter().zip(&given) {
        match parameters.are_roots(family, &demands, &found) {
            Comparison::Fails(Member { site, value, .. }) => {
                return exactly(Finding::NotARoot { number, value, point: site.point });
            }
            Comparison::Passes(how) => assurance = assurance.min(Some(how)),
            Comparison::GaveUp => assurance = None,
        }
    }
    let are_others_roots = assurance.is_some();
    let solved = solved.ok_or(Flaw("it could not solve the equation itself".into()))?;
    for family in &found {
        match parameters.are_given(family, &given) {
            Comparison::Fails(member) => {
                let finding = Finding::Missing { point: member.site.point, are_others_roots };
                return Ok(Checked::new(finding, solved.assurance().min(Assurance::Algebra)));
            }
            Comparison::Passes(how) => assurance = assurance.min(Some(how)),
            Comparison::GaveUp => assurance = None,
        }
    }
    require(solved.obstacle.is_none(), "it could not find all the roots itself")?;
    require(budget.remaining() > 0, "comparing the roots with its own took too long")?;
    let assurance = assurance.ok_or(Flaw("it could not compare the roots with its own".into()))?;
    Ok(Checked::new(Finding::AllRoots, assurance.min(solved.assurance())))
}

impl Parameters<'_> {
    fn has_no_value(&self, value: &Term) -> bool {
        self.usual_point().is_some_and(|point| point.is_defined(value) != Decision::Yes)
            && Family { value: value.clone(), when: domain(value), integers: Vec::new() }
                .is_empty(&self.facts)
    }

    fn given(&self, Root { value, when }: &Root) -> Vec<Family> {
        // A condition on the unknown is one on its value.
        let when: Vec<Term> =
            when.iter().map(|part| part.substitute_free(self.unknown, value)).collect();
        let mut integers =
            names_in(&Term::new("and", [std::slice::from_ref(value), &when].concat()));
        integers.retain(|name| name != self.unknown && !self.names.contains(name));
        Family::new(value, &when, &integers).parts(&self.facts)
    }

    /// Its integers get names that nobody can type.
    fn found(&self, Solution { value, when, integers }: &Solution) -> Vec<Family> {
        let apart: Vec<Term> = integers.iter().map(|name| Term::leaf(format!("{name}#"))).collect();
        let renamed = |family: Family, (old, new)| family.with(old, new);
        let family = integers.iter().zip(&apart).fold(Family::new(value, when, &[]), renamed);
        Family { integers: apart, ..family }.parts(&self.facts)
    }

    fn are_roots(&self, family: &Family, demands: &[Term], found: &[Family]) -> Comparison<'_> {
        let is_root = |Member { site, value, .. }: &Member| {
            let (there, [equation, restrictions @ ..]) =
                (site.point.with(self.unknown, value), demands)
            else {
                return Decision::GaveUp;
            };
            let [left, right] = equation.arguments() else { return Decision::GaveUp };
            match (
                site.are_equal(&there.put(left), &there.put(right)),
                all_hold(restrictions, &there),
            ) {
                (Decision::No, _) | (_, Decision::No) => Decision::No,
                (Decision::Yes, Decision::Yes) => Decision::Yes,
                _ if site.is_in_any(value, found) == Decision::Yes => Decision::Yes,
                _ => Decision::GaveUp,
            }
        };
        // A special case that the student chose to give is held to be right too.
        self.compare(family, found, is_root, true)
    }

    fn are_given(&self, family: &Family, given: &[Family]) -> Comparison<'_> {
        // But to say that there is no root is wrong if there is one anywhere.
        if !given.is_empty() && self.is_special_case(family) {
            return Comparison::Passes(Assurance::Algebra);
        }
        self.compare(
            family,
            given,
            |member| member.site.is_in_any(&member.value, given),
            given.is_empty(),
        )
    }

    /// Proves that a family lies within the others, or else puts members of it to the test. If all
    /// of those are special they are excused, unless `is_strict`.
    fn compare(
        &self,
        family: &Family,
        others: &[Family],
        test: impl Fn(&Member) -> Decision,
        is_strict: bool,
    ) -> Comparison<'_> {
        let (suspect, mut is_decided) = match self.inclusion(family, others) {
            Inclusion::Proved => return Comparison::Passes(Assurance::Algebra),
            Inclusion::Escapes(member) => (Some(member), true),
            Inclusion::Unproved => (None, true),
            Inclusion::GaveUp => (None, false),
        };
        let count = (ALL_SAMPLES / others.len().max(1)).clamp(FEWEST_SAMPLES, MOST_SAMPLES);
        let sampled = std::iter::once_with(|| self.members(family, count)).flatten();
        let (mut special, mut passed) = (Vec::new(), 0);
        for mut member in suspect.into_iter().chain(sampled) {
            member.site.is_exact = false;
            if self.is_special(&member.site.point) {
                special.push(member);
                continue;
            }
            match test(&member) {
                Decision::No => return Comparison::Fails(member),
                Decision::Yes => passed += 1,
                Decision::GaveUp => is_decided = false,
            }
        }
        if passed == 0 {
            is_decided &= !special.is_empty();
            for member in special.into_iter().filter(|_| is_strict) {
                match test(&member) {
                    Decision::No => return Comparison::Fails(member),
                    decision => is_decided &= decision == Decision::Yes,
                }
            }
        }
        if is_decided { Comparison::Passes(Assurance::Tested) } else { Comparison::GaveUp }
    }
}
