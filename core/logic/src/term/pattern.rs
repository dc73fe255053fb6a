//! Matching under binders and with function variables.
//!
//! `F(I)`, whose arguments are distinct bound names, is a pattern in Miller's sense: it matches any
//! term in which no other bound name is free, and in one way only. Any other `F(T)` may match in many
//! ways, and gets the one that a reader expects. It waits for the rest of the pattern to give `F` a
//! value. If none comes, and `T` holds a bound name, it takes the outermost part that is like `T`
//! and holds every use of that name: `F(I + 1)` matches `(i + 1)^2` with `F := i |-> i^2`. Otherwise
//! it takes `f(a)` apart as `F := f`, `T := a`.

use super::{ABSTRACTION, Binding, Substitution, Term};

/// What a variable means when a pattern binds it, as `I` in `product(U, I, A, B)`.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reading {
    /// In a rule it stands for the instance's bound name, which `U` may then hold.
    Schema,
    /// In a formula it is just a bound name, unless it is the index of a sum.
    Formula,
}

/// A name that both sides bind at the place being matched.
#[derive(Clone)]
struct Bound {
    name: Term,
    /// Whether a plain variable's value may hold it.
    is_schematic: bool,
}

/// An application whose function has no value yet.
struct Waiting {
    pattern: Term,
    instance: Term,
    bound: Vec<Bound>,
}

pub(super) struct PatternMatcher<'a> {
    found: &'a mut Substitution,
    reading: Reading,
    wholes: [&'a Term; 2],
    bound: Vec<Bound>,
    waiting: Vec<Waiting>,
}

impl Term {
    /// How this term is an instance of the formula `general`, up to the names that they bind,
    /// none of which is captured.
    pub fn instance_of(&self, general: &Term) -> Option<Substitution> {
        let mut found = Substitution::new();
        let matches = match general.has_binders() || general.has_applications() {
            true => PatternMatcher::extend(&mut found, Reading::Formula, general, self),
            false => found.extend_to_match(general, self),
        };
        matches.then_some(found)
    }
}

impl PatternMatcher<'_> {
    pub fn extend(
        found: &mut Substitution,
        reading: Reading,
        pattern: &Term,
        instance: &Term,
    ) -> bool {
        let (wholes, bound, waiting) = ([pattern, instance], Vec::new(), Vec::new());
        let mut matcher = PatternMatcher { found, reading, wholes, bound, waiting };
        matcher.matches(pattern, instance) && matcher.finish()
    }

    fn matches(&mut self, pattern: &Term, instance: &Term) -> bool {
        if self.is_open(pattern) {
            let escapes = |bound: &Bound| !bound.is_schematic && instance.has_free(&bound.name);
            return !self.bound.iter().any(escapes) && self.found.bind(pattern.name(), instance);
        }
        if let Some((function, arguments)) = pattern.as_application()
            && self.is_open(function)
        {
            if self.found.get(function.name()).is_none()
                && let Some(names) = self.distinct_bound_names(arguments)
            {
                return self.give(function, &Term::abstraction(&names, instance));
            }
            let (pattern, instance) = (pattern.clone(), instance.clone());
            self.waiting.push(Waiting { pattern, instance, bound: self.bound.clone() });
            return true;
        }
        pattern.same_head(instance)
            && match (pattern.binding(), instance.binding()) {
                (None, None) => self.all_match(pattern.arguments(), instance.arguments()),
                (Some(ours), Some(theirs)) => self.binders_match(pattern, ours, instance, theirs),
                _ => false,
            }
    }

    fn all_match(&mut self, patterns: &[Term], instances: &[Term]) -> bool {
        patterns.len() == instances.len()
            && patterns.iter().zip(instances).all(|(part, other)| self.matches(part, other))
    }

    /// Whether this is a variable that matching may give a value.
    fn is_open(&self, term: &Term) -> bool {
        term.is_variable() && !self.bound.iter().any(|it| !it.is_schematic && it.name == *term)
    }

    /// Gives both binders one name, and matches their arguments.
    fn binders_match(
        &mut self,
        pattern: &Term,
        ours: Binding,
        instance: &Term,
        theirs: Binding,
    ) -> bool {
        let is_schematic = ours.name.is_variable()
            && (self.reading == Reading::Schema || pattern.index().is_some());
        let name = match self.found.get(ours.name.name()).filter(|_| is_schematic) {
            Some(name) => name.clone(),
            // The whole instance's own name can recur only in its ends, which are outside its scope.
            None if is_schematic
                && instance.is(self.wholes[1])
                && self.found.is_empty()
                && !pattern.has_free(theirs.name) =>
            {
                theirs.name.clone()
            }
            None if !is_schematic && ours.name.is_variable() => self.unused(ours.name),
            None => self.unused(theirs.name),
        };
        if !name.is_name() || (name != *theirs.name && theirs.scope.has_free(&name)) {
            return false;
        }
        let scope = if is_schematic { ours.scope.clone() } else { ours.at(&name) };
        if is_schematic {
            self.found.bind(ours.name.name(), &name);
        }
        let their_scope = theirs.at(&name);
        self.bound.push(Bound { name, is_schematic });
        let scopes_match = self.matches(&scope, &their_scope);
        self.bound.pop();
        let mut others = pattern.arguments().iter().zip(instance.arguments()).enumerate();
        scopes_match && others.all(|(n, (a, b))| ours.binder.covers(n) || self.matches(a, b))
    }

    /// `wanted`, or a name like it if that already means something.
    fn unused(&self, wanted: &Term) -> Term {
        let values = self.found.iter().map(|(_, value)| value);
        let bound = self.bound.iter().map(|bound| &bound.name);
        let taken: Vec<&Term> = self.wholes.into_iter().chain(values).chain(bound).collect();
        let is_used = taken.iter().any(|term| term.has_free(wanted))
            || (wanted.is_variable() && self.wholes[0].contains(wanted));
        if is_used { Term::fresh(wanted.name(), &taken) } else { wanted.clone() }
    }

    fn distinct_bound_names(&self, arguments: &[Term]) -> Option<Vec<Term>> {
        let mut names = Vec::new();
        for argument in arguments {
            let name = match self.is_open(argument) {
                true => self.found.get(argument.name())?,
                false => argument,
            };
            if names.contains(name) || !self.bound.iter().any(|bound| bound.name == *name) {
                return None;
            }
            names.push(name.clone());
        }
        Some(names)
    }

    /// A function's value holds no bound name: it sees only those that it is applied to.
    fn give(&mut self, function: &Term, value: &Term) -> bool {
        !self.bound.iter().any(|bound| value.has_free(&bound.name))
            && self.found.bind(function.name(), value)
    }

    /// Matches the applications that waited, those about which most is known first.
    fn finish(&mut self) -> bool {
        while !self.waiting.is_empty() {
            let unknowns = |waiting: &Waiting| {
                let is_unknown = |name: &str| self.found.get(name).is_none();
                let function = &waiting.pattern.arguments()[0];
                let variables = waiting.pattern.free_variables();
                (is_unknown(function.name()), variables.iter().any(|name| is_unknown(name)))
            };
            let next = (0..self.waiting.len()).min_by_key(|&n| unknowns(&self.waiting[n]));
            let Waiting { pattern, instance, bound } = self.waiting.remove(next.unwrap_or(0));
            self.bound = bound;
            if !self.application_matches(&pattern, &instance) {
                return false;
            }
        }
        true
    }

    fn application_matches(&mut self, pattern: &Term, instance: &Term) -> bool {
        let Some((function, arguments)) = pattern.as_application() else { return false };
        let Some(value) = self.found.get(function.name()).cloned() else {
            if let [argument] = arguments
                && let Some(name) = self.innermost_name_in(argument)
            {
                return self.context_matches(function, argument, instance, &name);
            }
            return taken_apart(instance).is_some_and(|(value, given)| {
                self.give(function, &value) && self.all_match(arguments, given)
            });
        };
        if !self.give(function, &value) {
            return false;
        }
        let is_known = |name| self.found.get(name).is_some() || !self.is_open(&Term::leaf(name));
        if pattern.free_variables().iter().all(|name| is_known(name.as_str())) {
            return self.found.apply(pattern).is_alpha_equivalent(instance);
        }
        let given = match value.name() == ABSTRACTION {
            true => arguments_giving(&value, arguments.len(), instance),
            false => taken_apart(instance)
                .filter(|(head, _)| head.is_alpha_equivalent(&value))
                .map(|(_, given)| given.to_vec()),
        };
        given.is_some_and(|given| self.all_match(arguments, &given))
    }

    fn innermost_name_in(&self, pattern: &Term) -> Option<Term> {
        let names = pattern.subterms().filter(|part| part.is_name());
        let names: Vec<&Term> = names
            .filter_map(
                |name| if self.is_open(name) { self.found.get(name.name()) } else { Some(name) },
            )
            .collect();
        self.bound.iter().rev().map(|bound| &bound.name).find(|name| names.contains(name)).cloned()
    }

    /// Matches `argument` with a part of `instance`, and `function` with what is around it. The
    /// whole comes last, since then nothing is around it.
    fn context_matches(
        &mut self,
        function: &Term,
        argument: &Term,
        instance: &Term,
        name: &Term,
    ) -> bool {
        let mut taken: Vec<&Term> = self.bound.iter().map(|bound| &bound.name).collect();
        taken.push(instance);
        let hole = Term::fresh(name.name(), &taken);
        let parts = around_first(instance, name);
        parts.iter().skip(1).chain(parts.first()).any(|part| {
            let (found, waiting) = (self.found.clone(), self.waiting.len());
            let value =
                Term::abstraction(std::slice::from_ref(&hole), &instance.replace_all(part, &hole));
            // Under a binder of the instance, the part may mean something else.
            let fits = value.applied_to(std::slice::from_ref(part)).is_alpha_equivalent(instance)
                && self.give(function, &value)
                && self.matches(argument, part);
            if !fits {
                *self.found = found;
                self.waiting.truncate(waiting);
            }
            fits
        })
    }
}

/// The subterms that hold the first free occurrence of `name`, outermost first.
fn around_first(term: &Term, name: &Term) -> Vec<Term> {
    let whole = Some(term).filter(|term| term.has_free(name));
    let below = |part: &&Term| part.arguments().iter().position(|it| it.has_free(name));
    std::iter::successors(whole, |part| below(part).map(|n| &part.arguments()[n]))
        .cloned()
        .collect()
}

/// The function at the top of `term`, and its arguments.
fn taken_apart(term: &Term) -> Option<(Term, &[Term])> {
    if let Some((function, arguments)) = term.as_application() {
        return Some((function.clone(), arguments));
    }
    if term.is_leaf() || term.binding().is_some() || term.mark().is_some() {
        return None;
    }
    let mut names = vec![Term::leaf(term.name().clone())];
    for _ in term.arguments() {
        names.push(Term::fresh("x", &names.iter().collect::<Vec<_>>()));
    }
    Some((Term::abstraction(&names[1..], &term.with_arguments(&names[1..])), term.arguments()))
}

/// The `count` arguments at which the abstraction `function` is `result`, if that settles them all.
fn arguments_giving(function: &Term, count: usize, result: &Term) -> Option<Vec<Term>> {
    let mut unknowns: Vec<Term> = Vec::new();
    for _ in 0..count {
        let taken: Vec<&Term> = [function, result].into_iter().chain(&unknowns).collect();
        unknowns.push(Term::fresh("X", &taken));
    }
    let fixed = function.free_variables().into_iter();
    let mut found: Substitution = fixed.map(|name| (name.clone(), Term::leaf(name))).collect();
    PatternMatcher::extend(&mut found, Reading::Formula, &function.applied_to(&unknowns), result)
        .then(|| unknowns.iter().map(|unknown| found.get(unknown.name()).cloned()).collect())?
}
