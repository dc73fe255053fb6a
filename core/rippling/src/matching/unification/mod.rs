//! The most general unifier, in nearly linear time.
//!
//! Equations are solved from left to right. Terms that have been equated are merged into one
//! class, so a value that many variables share is decomposed only once, and no substitution is
//! applied until the end.

mod patterns;

use rippler_logic::term::{Name, Position, Substitution, Term};
use rustc_hash::FxHashMap;

/// What is done with one equation.
#[derive(Clone, Debug, PartialEq)]
pub enum Action {
    /// Its sides are the same already.
    Delete,
    /// Its sides have one head, so their arguments are equated.
    Decompose,
    /// The value may hold variables that other steps bind.
    Eliminate { variable: Name, value: Term },
    /// Its sides have different heads.
    Clash,
    /// The value holds the variable, perhaps by way of earlier bindings.
    Occurs { variable: Name, value: Term },
    /// The value holds a name that is bound where it stands.
    Escapes { variable: Name, value: Term, name: Term },
    /// A side applies a function that nothing determines, so the method gives up.
    Undecided,
    /// Its sides have outgrown the method, which gives up.
    TooLarge,
}

impl Action {
    /// Whether the method stops here without knowing if there is a unifier.
    pub fn gives_up(&self) -> bool {
        matches!(self, Action::Undecided | Action::TooLarge)
    }
}

#[derive(Clone, Debug)]
pub struct Step {
    pub left: Term,
    pub right: Term,
    pub action: Action,
    /// The step whose decomposition gave this equation, and the argument's number.
    origin: Option<(usize, usize)>,
}

/// Every step of an attempt to unify two terms. Only the last can be a failure.
#[derive(Clone, Debug)]
pub struct Unification {
    pub steps: Vec<Step>,
}

/// The most general unifier, which is idempotent. Its values share their common parts: their
/// `size` may be exponential although they take little room.
pub fn unify(left: &Term, right: &Term) -> Option<Substitution> {
    if !(left.is_variable() || right.is_variable() || left.same_head(right)) {
        return None;
    }
    let unification = Unification::new(left, right);
    let steps = unification.steps.len();
    unification.failure().is_none().then(|| unification.resolved(steps, usize::MAX, usize::MAX))?
}

impl Unification {
    pub fn new(left: &Term, right: &Term) -> Unification {
        let (mut values, mut equated) = (Classes::default(), Classes::default());
        let mut steps = Vec::new();
        let mut pending = vec![(left.clone(), right.clone(), None)];
        while let Some((left, right, origin)) = pending.pop() {
            let (left, right) = (values.find(left), values.find(right));
            let classes = (equated.find(left.clone()), equated.find(right.clone()));
            let action = if classes.0 == classes.1 {
                Action::Delete
            } else if right.is_variable() {
                values.eliminate(&right, &left)
            } else if left.is_variable() {
                values.eliminate(&left, &right)
            } else if left.same_head(&right) {
                equated.0.insert(classes.1, classes.0);
                let pairs = left.arguments().iter().zip(right.arguments()).enumerate().rev();
                let step = steps.len();
                pending.extend(pairs.map(|(n, (a, b))| (a.clone(), b.clone(), Some((step, n)))));
                Action::Decompose
            } else {
                pending.clear();
                Action::Clash
            };
            steps.push(Step { left, right, action, origin });
        }
        let mut unification = Unification { steps };
        unification.check_occurrences();
        unification
    }

    /// Cuts the steps short at the first binding that closes a cycle. An occurs check at every
    /// binding would find the same step, but in quadratic time.
    fn check_occurrences(&mut self) {
        let (mut acyclic, mut cyclic) = (0, self.steps.len());
        if self.triangular(cyclic).is_some() {
            return;
        }
        while acyclic + 1 < cyclic {
            let middle = acyclic.midpoint(cyclic);
            *(if self.triangular(middle).is_some() { &mut acyclic } else { &mut cyclic }) = middle;
        }
        self.steps.truncate(cyclic);
        let last = &mut self.steps[acyclic].action;
        if let Action::Eliminate { variable, value } = last.clone() {
            *last = Action::Occurs { variable, value };
        }
    }

    /// The step that shows that there is no unifier, or that [`Action::gives_up`].
    pub fn failure(&self) -> Option<&Step> {
        self.steps.last().filter(|step| {
            !matches!(step.action, Action::Delete | Action::Decompose | Action::Eliminate { .. })
        })
    }

    /// Where a step's equation stands in both terms, once the earlier bindings are applied.
    pub fn place(&self, step: &Step) -> Position {
        let origins = std::iter::successors(step.origin, |&(step, _)| self.steps[step].origin);
        let mut place: Vec<usize> = origins.map(|(_, argument)| argument).collect();
        place.reverse();
        Position(place)
    }

    fn bindings(&self, steps: usize) -> impl Iterator<Item = (&Name, &Term)> {
        self.steps[..steps].iter().filter_map(|step| match &step.action {
            Action::Eliminate { variable, value } => Some((variable, value)),
            _ => None,
        })
    }

    /// The bindings of the first `steps` steps, each after those that its value mentions; `None`
    /// if they form a cycle.
    pub fn triangular(&self, steps: usize) -> Option<Vec<(&Name, &Term)>> {
        let values: FxHashMap<&Name, &Term> = self.bindings(steps).collect();
        let value_of = |term: &Term| values.get_key_value(term.name()).filter(|_| term.is_leaf());
        let variables: Vec<Term> =
            self.bindings(steps).map(|(name, _)| Term::leaf(name.clone())).collect();
        let mut order = Vec::new();
        let mut finished: FxHashMap<&Term, bool> = FxHashMap::default();
        let mut pending: Vec<(&Term, bool)> = variables.iter().rev().map(|v| (v, false)).collect();
        while let Some((term, leaving)) = pending.pop() {
            if leaving {
                finished.insert(term, true);
                order.extend(value_of(term).map(|(name, value)| (*name, *value)));
            } else if let Some(&finished) = finished.get(term) {
                finished.then_some(())?;
            } else {
                finished.insert(term, false);
                pending.push((term, true));
                let below = term.arguments().iter().chain(value_of(term).map(|(_, value)| *value));
                pending.extend(below.filter(|part| !part.is_ground()).map(|part| (part, false)));
            }
        }
        Some(order)
    }

    /// The bindings of the first `steps` steps with their values written out; `None` if together
    /// these have more than `size` symbols, or if one is deeper than `depth`.
    pub fn resolved(&self, steps: usize, size: usize, depth: usize) -> Option<Substitution> {
        let mut instances = Instances::default();
        let mut room = size;
        for (variable, value) in self.triangular(steps)? {
            let value = instances.of(value);
            room = room.checked_sub(value.size()).filter(|_| value.depth() <= depth)?;
            instances.0.insert(Term::leaf(variable.clone()), value);
        }
        let binding =
            |(name, _): (&Name, _)| (name.clone(), instances.of(&Term::leaf(name.clone())));
        Some(self.bindings(steps).map(binding).collect())
    }
}

/// Each term that has been merged into another, with that other.
#[derive(Default)]
struct Classes(FxHashMap<Term, Term>);

impl Classes {
    fn find(&mut self, mut term: Term) -> Term {
        let mut passed = Vec::new();
        while let Some(next) = self.0.get(&term) {
            passed.push(std::mem::replace(&mut term, next.clone()));
        }
        passed.pop();
        self.0.extend(passed.into_iter().map(|member| (member, term.clone())));
        term
    }

    fn eliminate(&mut self, variable: &Term, value: &Term) -> Action {
        self.0.insert(variable.clone(), value.clone());
        Action::Eliminate { variable: variable.name().clone(), value: value.clone() }
    }
}

/// A substitution of any size, which remembers the instances that it has built.
#[derive(Default)]
pub struct Instances(FxHashMap<Term, Term>);

impl Instances {
    pub fn new(substitution: &Substitution) -> Instances {
        let entry = |(name, value): (&Name, &Term)| (Term::leaf(name.clone()), value.clone());
        Instances(substitution.iter().map(entry).collect())
    }

    pub fn of(&mut self, term: &Term) -> Term {
        if term.is_ground() {
            return term.clone();
        }
        if let Some(instance) = self.0.get(term) {
            return instance.clone();
        }
        let instance = if term.is_higher_order() {
            let value = |name: Name| Some((name.clone(), self.0.get(&Term::leaf(name))?.clone()));
            term.free_variables()
                .into_iter()
                .filter_map(value)
                .collect::<Substitution>()
                .apply(term)
        } else {
            term.map_arguments(|argument| self.of(argument))
        };
        self.0.insert(term.clone(), instance.clone());
        instance
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use fastrand::Rng;

    /// Robinson's algorithm, giving the common instance.
    fn robinson(mut left: Term, mut right: Term) -> Option<Term> {
        loop {
            let pair = left.subterms().zip(right.subterms()).find(|(a, b)| !a.same_head(b));
            let Some((a, b)) = pair else { return Some(left.clone()) };
            let (variable, value) = if a.is_variable() { (a, b) } else { (b, a) };
            if !variable.is_variable() || value.contains(variable) {
                return None;
            }
            (left, right) = (left.replace_all(variable, value), right.replace_all(variable, value));
        }
    }

    #[test]
    fn agrees_with_robinson() {
        let symbols =
            [("X", 0), ("Y", 0), ("Z", 0), ("W", 0), ("a", 0), ("g", 1), ("f", 2), ("f", 2)];
        let mut random = Rng::with_seed(2);
        for _ in 0..2000 {
            let mut term =
                || Term::new("f", [(); 2].map(|()| Term::random(&mut random, &symbols, 3)));
            let (left, right) = (term(), term());
            match (unify(&left, &right), robinson(left.clone(), right.clone())) {
                (Some(unifier), Some(expected)) => {
                    let found = unifier.apply(&left);
                    assert_eq!((&found, &found), (&unifier.apply(&right), &unifier.apply(&found)));
                    assert!(Substitution::matching(&found, &expected).is_some(), "{left}, {right}");
                }
                (found, expected) => {
                    assert_eq!(found.is_some(), expected.is_some(), "{left}, {right}")
                }
            }
        }
    }

    #[test]
    fn says_where_it_fails() {
        let failure = |left: &str, right: &str| {
            let unification = Unification::new(&left.into(), &right.into());
            let step = unification.failure().unwrap();
            (step.action.clone(), unification.place(step).to_string())
        };
        assert_eq!(failure("f(X, g(X))", "f(a, g(b))"), (Action::Clash, "r.1.0".into()));
        let occurs = Action::Occurs { variable: "X".into(), value: "g(Y)".into() };
        assert_eq!(failure("f(X, X, a)", "f(Y, g(Y), b)"), (occurs, "r.1".into()));
    }

    #[test]
    fn an_exponential_unifier_takes_few_steps() {
        let variable = |number: usize| Term::leaf(format!("X{number}"));
        let left: Vec<Term> = (1..=60).map(variable).collect();
        let right: Vec<Term> =
            (0..60).map(|n| Term::new("g", [variable(n), variable(n)])).collect();
        let unification = Unification::new(&Term::new("f", left), &Term::new("f", right));
        assert_eq!((unification.steps.len(), unification.failure().is_none()), (61, true));
        assert_eq!(unification.resolved(61, 1_000_000, 100), None);
    }
}
