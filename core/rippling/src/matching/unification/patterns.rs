//! Unification under binders and with function variables.
//!
//! Miller's patterns have a most general unifier, and this finds it. Any other `F(X)` waits until
//! the other equations give `F` a value. If none does there may be many unifiers, or none, and no
//! method can always tell: the answer is then [`Action::Undecided`].

use super::{Action, Step, Unification};
use rippler_logic::syntax::MAX_DEPTH;
use rippler_logic::term::{ABSTRACTION, Binding, Substitution, Term};

/// Bindings are applied as they are made, so terms may double at each. This many symbols are
/// visited in all before giving up.
const MOST_SYMBOLS: usize = 4_000_000;

struct Equation {
    left: Term,
    right: Term,
    /// The names that both sides bind around it.
    bound: Vec<Term>,
    origin: Option<(usize, usize)>,
}

impl Unification {
    /// As [`Unification::new`], but up to the names that the terms bind, of which no value may
    /// hold one. The index of a sum is a name like any other, as it is in a rule.
    pub fn of_patterns(left: &Term, right: &Term) -> Unification {
        let whole = Term::new("=", [left.clone(), right.clone()]);
        let (left, right) = (left.clone(), right.clone());
        let mut pending = vec![Equation { left, right, bound: Vec::new(), origin: None }];
        let (mut steps, mut visited) = (Vec::new(), 0usize);
        while let Some(last) = pending.len().checked_sub(1) {
            let fits = |it: &Equation| it.left.depth().max(it.right.depth()) <= MAX_DEPTH;
            let mut candidates = pending.iter().enumerate().rev();
            let next = candidates.find_map(|(number, equation)| {
                visited = visited.saturating_add(equation.size());
                let action = (visited <= MOST_SYMBOLS && fits(equation)).then(|| equation.action());
                Some((number, action.unwrap_or(Some(Action::TooLarge))?))
            });
            let (number, action) = next.unwrap_or((last, Action::Undecided));
            let equation = pending.remove(number);
            match &action {
                Action::Delete => {}
                Action::Decompose => pending.extend(equation.parts(steps.len(), &whole).rev()),
                Action::Eliminate { variable, value } => {
                    let binding = Substitution::from_iter([(variable.clone(), value.clone())]);
                    for other in pending.iter_mut() {
                        visited = visited.saturating_add(other.size());
                        if visited <= MOST_SYMBOLS {
                            other.left = binding.apply(&other.left);
                            other.right = binding.apply(&other.right);
                        }
                    }
                }
                _ => pending.clear(),
            }
            let Equation { left, right, origin, .. } = equation;
            steps.push(Step { left, right, action, origin });
        }
        Unification { steps }
    }
}

fn local_binding(term: &Term) -> Option<Binding<'_>> {
    term.binding().filter(|_| term.index().is_none())
}

impl Equation {
    fn size(&self) -> usize {
        self.left.size().saturating_add(self.right.size())
    }

    /// `None` if it must wait.
    fn action(&self) -> Option<Action> {
        let (left, right) = (&self.left, &self.right);
        if left.is_alpha_equivalent(right) {
            return Some(Action::Delete);
        }
        if self.is_flexible(left) || self.is_flexible(right) {
            return self.solving(right, left).or_else(|| self.solving(left, right));
        }
        if left.same_head(right) && local_binding(left).is_some() == local_binding(right).is_some()
        {
            return Some(Action::Decompose);
        }
        // `x |-> g(F(x))` may yet become `g`.
        let may_shrink = |side: &Term| side.name() == ABSTRACTION && !side.is_ground();
        (!may_shrink(left) && !may_shrink(right)).then_some(Action::Clash)
    }

    fn is_flexible(&self, term: &Term) -> bool {
        let head = term.as_application().map_or(term, |(function, _)| function);
        head.is_variable() && !self.bound.contains(head)
    }

    /// What follows if `side` is a variable, alone or applied to distinct bound names.
    fn solving(&self, side: &Term, other: &Term) -> Option<Action> {
        let (variable, names) = side.as_application().unwrap_or((side, &[]));
        let mut numbered = names.iter().enumerate();
        let is_pattern = self.is_flexible(side)
            && numbered.all(|(n, name)| self.bound.contains(name) && !names[..n].contains(name));
        if !is_pattern {
            return None;
        }
        let value = if names.is_empty() { other.clone() } else { Term::abstraction(names, other) };
        let (occurs, variable) = (value.has_free(variable), variable.name().clone());
        match self.bound.iter().find(|name| value.has_free(name)) {
            None if !occurs => Some(Action::Eliminate { variable, value }),
            // A function may ignore the argument that is in the way.
            _ if other.has_applications() => None,
            Some(name) => Some(Action::Escapes { variable, value, name: name.clone() }),
            None => Some(Action::Occurs { variable, value }),
        }
    }

    /// The equations between the arguments, with one name for what both sides bind.
    fn parts(&self, step: usize, whole: &Term) -> impl DoubleEndedIterator<Item = Equation> {
        let (mut left, mut right) = (self.left.clone(), self.right.clone());
        let binding = local_binding(&self.left).zip(local_binding(&self.right));
        let shared = binding.map(|(ours, theirs)| {
            // A bound function must stay a variable.
            let name = if theirs.name.is_variable() { theirs.name } else { ours.name };
            let taken: Vec<&Term> = [whole, &left, &right].into_iter().chain(&self.bound).collect();
            let is_taken = taken.iter().any(|term| term.has_free(name));
            (ours.binder, if is_taken { Term::fresh(name.name(), &taken) } else { name.clone() })
        });
        if let Some((_, name)) = &shared {
            (left, right) = (left.with_index(name), right.with_index(name));
        }
        let bound = self.bound.clone();
        (0..left.arguments().len()).filter_map(move |number| {
            let mut bound = bound.clone();
            match &shared {
                Some((binder, _)) if number == binder.name => return None,
                Some((binder, name)) if number == binder.scope => bound.push(name.clone()),
                _ => {}
            }
            let [left, right] = [&left, &right].map(|side| side.arguments()[number].clone());
            Some(Equation { left, right, bound, origin: Some((step, number)) })
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use fastrand::Rng;
    use rippler_logic::term::{FORALL, resolve_function_variables};

    fn unifier(left: &Term, right: &Term) -> Result<Substitution, Action> {
        let unification = Unification::of_patterns(left, right);
        if let Some(step) = unification.failure() {
            return Err(step.action.clone());
        }
        let found = unification.resolved(unification.steps.len(), usize::MAX, usize::MAX).unwrap();
        assert!(found.apply(left).is_alpha_equivalent(&found.apply(right)), "{left}, {right}");
        Ok(found)
    }

    #[test]
    fn answers_or_says_that_it_cannot() {
        for (left, right, expected) in [
            ("forall(x, p(x, Y))", "forall(z, p(z, a))", "Y := a"),
            ("forall(x, p(x, Y))", "forall(z, p(z, x))", "Y := x"),
            ("forall(X, p(X, Y))", "forall(Z, p(Z, Z))", "Escapes"),
            ("forall(x, forall(y, p(x)))", "forall(y, forall(x, p(x)))", "Clash"),
            ("g(F(X), F)", "g(f(a), f)", "F := f, X := a"),
            ("g(F(X), F)", "g(f(a), h)", "Clash"),
            (
                "g(F, forall(x, F(x)))",
                "g(G, forall(y, y < a))",
                "G := x |-> x < a, F := x |-> x < a",
            ),
            ("g(F(X), F)", "g(f(a), G)", "Undecided"),
            ("g(X, F)", "g(F(X), F)", "Undecided"),
        ] {
            let (mut left, mut right) = (Term::from(left), Term::from(right));
            resolve_function_variables(&mut [&mut left, &mut right]);
            let answer = match unifier(&left, &right) {
                Ok(found) => {
                    Vec::from_iter(found.iter().map(|(v, it)| format!("{v} := {it}"))).join(", ")
                }
                Err(action) => format!("{action:?}").split(' ').next().unwrap().into(),
            };
            assert_eq!(answer, expected, "{left} with {right}");
        }
    }

    #[test]
    fn fails_only_where_no_small_values_unify() {
        fn quantified(term: &Term) -> Term {
            match term.parts() {
                (name @ ("x" | "y"), [scope]) => {
                    Term::new(FORALL, [name.into(), quantified(scope)])
                }
                _ => term.map_arguments(quantified),
            }
        }
        let symbols = [("U", 0), ("V", 0), ("x", 0), ("y", 0), ("x", 1), ("y", 1), ("f", 2)];
        let values =
            ["x", "y", "f(x, x)", "f(x, y)", "forall(x, x)", "forall(y, x)"].map(Term::from);
        let (mut random, mut unified) = (Rng::with_seed(5), 0);
        for _ in 0..3000 {
            let [left, right] = [0, 1].map(|_| quantified(&Term::random(&mut random, &symbols, 3)));
            let works = |(u, v): (&Term, &Term)| {
                let both =
                    Substitution::from_iter([("U".into(), u.clone()), ("V".into(), v.clone())]);
                both.apply(&left).is_alpha_equivalent(&both.apply(&right))
            };
            match unifier(&left, &right) {
                Ok(_) => unified += usize::from(left.has_binders() && right.has_binders()),
                Err(action) => {
                    let mut pairs = values.iter().flat_map(|u| values.iter().map(move |v| (u, v)));
                    assert!(action != Action::Undecided && !pairs.any(works), "{left}, {right}");
                }
            }
        }
        assert!(unified > 20, "{unified}");
    }
}
