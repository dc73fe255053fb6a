//! What each kind of inference needs before anything follows from it.

use super::algebraic;
use super::known::Known;
use super::monotonic::rises_or_falls;
use super::replay::Replay;
use super::rewritten::follow;
use super::rules::RuleSet;
use crate::check::{Flaw, require};
use crate::derivation::equation::{
    Inference, Instance, NEW_UNKNOWN, RESOLVENT_ROOT, Solution, Solved, gap, instantiated,
    parameters,
};
use rippler_algebra::{domain, relation};
use rippler_logic::term::{Substitution, Term};
use std::rc::Rc;

impl Replay<'_> {
    pub fn premises(
        &mut self,
        before: &Term,
        inference: &Inference,
        after: &Term,
        known: &Known,
    ) -> Result<(), Flaw> {
        require(is_equation(before), "the line is no equation")?;
        inference.found().map_or(Ok(()), |found| algebraic::check(found, &known.constant))?;
        match inference {
            Inference::Rearrangement { factor } => scaled(before, after, factor, known),
            Inference::Identities { arranged, identities, .. } => {
                rearranged(before, arranged, known)?;
                let mut line = arranged.clone();
                for identity in identities {
                    require(identity.rule.left.name() != "=", "the rule is no identity")?;
                    self.instance(identity, known)?;
                    line = line.replace_all(&identity.left(), &identity.right());
                }
                rearranged(&line, after, known)
            }
            Inference::Equivalence(instance) => {
                self.instance(instance, known)?;
                let is_one_way =
                    instance.rule.backward_only || RuleSet::Substitution.has(&instance.rule);
                require(!is_one_way, "the rule is no equivalence")?;
                require(instance.left() == *before, "the rule does not match")
            }
            Inference::Resolvent { instance, resolvent } => {
                rearranged(before, &instance.left(), known)?;
                self.resolvent(instance, resolvent, known)
            }
            Inference::ZeroProduct => {
                require(before.arguments()[1].name() == "0", "the product is not equated to zero")
            }
            Inference::Split(formula) => {
                require(follow(domain(formula), before, known), "the test may be undefined")
            }
            Inference::Decision => Ok(()),
            Inference::Monotonic(root) => only_root(before, root, known),
            Inference::ChangeOfUnknown { meaning, inner, .. } => {
                require(!known.varies(inner.equation()), "the old unknown remains")?;
                rearranged(before, &inner.equation().replace_all(&inner.unknown, meaning), known)?;
                self.inner(inner, known)
            }
            Inference::Substitution { form, inner, .. } => {
                rearranged(before, &form.left(), known)?;
                self.substitution(before, form, inner, known)
            }
            Inference::Compiled { general, instance } => {
                rearranged(before, &instantiated(general.equation(), instance), known)?;
                self.compiled(general, instance, known)
            }
        }
    }

    /// The rule is known, each of its variables has a value, and its conditions hold.
    fn instance(&mut self, instance: &Instance, known: &Known) -> Result<(), Flaw> {
        let Instance { rule, substitution } = instance;
        let is_built_in = RuleSet::ALL.iter().any(|set| set.has(rule));
        require(is_built_in || self.theory.rules.contains(rule), "the rule is unknown")?;
        let on_left = rule.left.variables();
        for variable in rule.right.variables().iter().filter(|name| !on_left.contains(name)) {
            let is_defined = |value| domain(value).iter().all(|needed| known.shows(needed));
            require(substitution.get(variable).is_some_and(is_defined), "a variable has no value")?;
        }
        let conditions_hold = instance.conditions().iter().all(|formula| known.shows(formula));
        require(conditions_hold, "a condition of the rule is not shown")?;
        if is_built_in { Ok(()) } else { self.given(instance, known) }
    }

    /// Ferrari's rule, whose last condition holds because its variable is a root of the resolvent.
    fn resolvent(
        &mut self,
        instance: &Instance,
        solved: &Solved,
        known: &Known,
    ) -> Result<(), Flaw> {
        let Instance { rule, substitution } = instance;
        require(RuleSet::Removal.rule("ferrari").as_ref() == Some(rule), "the rule is unknown")?;
        self.inner(solved, known)?;
        let is_chosen = |root: &Solution| {
            root.when.is_empty()
                && root.integers.is_empty()
                && substitution.get(RESOLVENT_ROOT) == Some(&root.value)
        };
        require(solved.solutions.iter().any(is_chosen), "the value is no root of the resolvent")?;
        let (last, others) =
            rule.conditions.split_last().ok_or(Flaw("there is no resolvent".into()))?;
        let wanted =
            substitution.apply(&last.replace_all(&Term::leaf(RESOLVENT_ROOT), &solved.unknown));
        require(
            known.is_zero(&(gap(&wanted) + gap(solved.equation()))),
            "another cubic is solved",
        )?;
        let others_hold = others.iter().all(|formula| known.shows(&substitution.apply(formula)));
        require(others_hold, "a condition of the rule is not shown")
    }

    fn substitution(
        &mut self,
        before: &Term,
        form: &Instance,
        inner: &Solved,
        known: &Known,
    ) -> Result<(), Flaw> {
        require(RuleSet::Substitution.has(&form.rule), "no such form")?;
        self.instance(form, known)?;
        let definition = form.right();
        let (old, put_in) = (&definition.arguments()[0], &definition.arguments()[1]);
        let is_in_new_unknown = form.substitution.get(NEW_UNKNOWN) == Some(&inner.unknown)
            && !known.varies(put_in)
            && !known.varies(inner.equation());
        require(*old == known.unknown && is_in_new_unknown, "the form is not the unknown's")?;
        let expected = before.replace_all(old, put_in);
        rearranged(&expected, inner.equation(), known)
            .map_err(|_| Flaw("the form is not what is put in".into()))?;
        let is_everything = |root: &Solution| root.value == inner.unknown;
        require(!inner.solutions.iter().any(is_everything), "the new unknown has no value")?;
        self.inner(inner, known)
    }

    fn compiled(
        &mut self,
        general: &Rc<Solved>,
        instance: &Substitution,
        known: &Known,
    ) -> Result<(), Flaw> {
        let names = [parameters(general.equation()), general.integers()].concat();
        for (name, _) in instance.iter() {
            require(names.contains(&Term::leaf(name.clone())), "what is replaced is no parameter")?;
        }
        for name in names.iter().filter(|name| **name != general.unknown) {
            require(!known.varies(&instantiated(name, instance)), "a parameter varies")?;
        }
        let is_renamed = |integer: &Term| instance.get(integer.name()).is_some();
        require(general.integers().iter().all(is_renamed), "an integer is not new")?;
        self.general(general)
    }
}

/// The value is a root that passes the guards, and the sides cannot meet again.
fn only_root(equation: &Term, root: &Term, known: &Known) -> Result<(), Flaw> {
    let difference = gap(equation);
    require(rises_or_falls(&difference, known), "the sides may meet twice")?;
    let at_root = |term: &Term| term.replace_all(&known.unknown, root);
    let constants = Known::new(&known.unknown, &known.constant);
    require(
        !known.varies(root) && constants.is_zero(&at_root(&difference)),
        "the value is no root",
    )?;
    let mut needs = domain(root).into_iter().chain(known.guards.iter().map(at_root));
    require(needs.all(|needed| constants.shows(&needed)), "the value fails a guard")
}

fn rearranged(before: &Term, after: &Term, known: &Known) -> Result<(), Flaw> {
    scaled(before, after, &Term::integer(1), known)
}

/// `after` is `before` times a factor that is never zero, and is defined wherever `before` is: so
/// no root is gained or lost.
fn scaled(before: &Term, after: &Term, factor: &Term, known: &Known) -> Result<(), Flaw> {
    if before == after {
        return Ok(());
    }
    require(is_equation(after), "the line is no equation")?;
    require(known.is_zero(&(gap(after) - factor * gap(before))), "the sides are changed")?;
    require(follow(domain(after), before, known), "the domain may shrink")?;
    let mut needs = domain(factor);
    needs.push(relation("!=", factor, &Term::integer(0)));
    require(follow(needs, before, known), "the factor may be zero")
}

fn is_equation(line: &Term) -> bool {
    matches!(line.parts(), ("=", [_, _]))
}
