//! Sort inference: an undeclared symbol takes the sort that its use requires, and `term` where
//! nothing requires one.

use crate::term::{
    ABSTRACTION, Binding, FUNCTION_SORT, Name, Operator, Signature, Sort, Sorting, Symbol, Term,
    VariableSorts,
};
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

/// The sorts of the variables in `terms`, which share them, and the sort of each term.
pub fn infer(
    signature: &Signature,
    known: &VariableSorts,
    terms: &[&Term],
) -> Result<(VariableSorts, Vec<Sort>), Clash> {
    let (mut inference, mut scope) = (Inference::new(signature), Scope::default());
    for (variable, sort) in known {
        scope.0.insert(variable.clone(), inference.instance(sort, &mut Vec::new()));
    }
    let slots: Vec<usize> =
        terms.iter().map(|term| inference.infer(term, &mut scope)).collect::<Result<_, _>>()?;
    Ok((
        inference.variable_sorts(&scope),
        slots.into_iter().map(|slot| inference.sort(slot)).collect(),
    ))
}

/// An ill-sorted subterm.
#[derive(Debug)]
pub struct Clash {
    pub term: Term,
    pub message: String,
}

/// The slots of one statement's variables.
#[derive(Default)]
pub struct Scope(FxHashMap<Name, usize>);

/// A union-find over sorts that are partly known. A sort is the number of its slot.
pub struct Inference<'a> {
    declared: &'a Signature,
    slots: Vec<Slot>,
    /// The first of each undeclared symbol's slots: its arguments', then its result's.
    undeclared: IndexMap<(Name, usize), usize, FxBuildHasher>,
    /// The names bound around the term at hand, innermost last.
    bound: Vec<(Name, usize)>,
}

#[derive(Clone)]
enum Slot {
    Open,
    Same(usize),
    Known(Name, Vec<usize>),
}

const FORMULA: usize = 0;

/// Polymorphic constructors can double a sort at each level of a term.
const LARGEST_SORT: usize = 256;

impl<'a> Inference<'a> {
    pub fn new(declared: &'a Signature) -> Inference<'a> {
        let slots = vec![Slot::Known("formula".into(), Vec::new())];
        Inference { declared, slots, undeclared: IndexMap::default(), bound: Vec::new() }
    }

    pub fn has_declarations(&self) -> bool {
        self.declared.operators().next().is_some()
    }

    pub fn formula(&mut self, term: &Term, scope: &mut Scope) -> Result<(), Clash> {
        self.require(term, FORMULA, scope)
    }

    pub fn require(&mut self, term: &Term, wanted: usize, scope: &mut Scope) -> Result<(), Clash> {
        let found = match self.arity_of(wanted) {
            Some(arity) if self.may_name_function(term) => self.function_named(term, arity)?,
            _ => self.infer(term, scope)?,
        };
        if self.unify(found, wanted, &mut { LARGEST_SORT }) {
            Ok(())
        } else {
            Err(self.clash(term, found, wanted))
        }
    }

    pub fn infer(&mut self, term: &Term, scope: &mut Scope) -> Result<usize, Clash> {
        if let Some(slot) = self.bound_slot(term) {
            return Ok(slot);
        }
        if term.is_variable() {
            return Ok(*scope.0.entry(term.name().clone()).or_insert_with(|| self.add(Slot::Open)));
        }
        let (sorts, binding) = (self.type_of(term)?, self.local_binding(term));
        for (number, (argument, &wanted)) in term.arguments().iter().zip(&sorts).enumerate() {
            let outer = self.bound.len();
            if let Some(Binding { binder, name, .. }) =
                binding.filter(|it| it.binder.covers(number))
            {
                self.bound.push((name.name().clone(), sorts[binder.name]));
                if name.is_variable() {
                    scope.0.entry(name.name().clone()).or_insert(sorts[binder.name]);
                }
            }
            let fits = self.require(argument, wanted, scope);
            self.bound.truncate(outer);
            fits?;
        }
        Ok(sorts[term.arguments().len()])
    }

    /// The index of a sum has one sort throughout a problem; any other bound name, only its scope.
    fn local_binding<'t>(&self, term: &'t Term) -> Option<Binding<'t>> {
        term.binding().filter(|_| term.index().is_none() && self.declared.operator(term).is_none())
    }

    fn bound_slot(&self, term: &Term) -> Option<usize> {
        let innermost = self.bound.iter().rev().find(|(name, _)| name == term.name());
        innermost.filter(|_| term.is_leaf()).map(|(_, slot)| *slot)
    }

    /// How many arguments a function of this sort takes, if it is known to be a function's.
    fn arity_of(&self, slot: usize) -> Option<usize> {
        match &self.slots[self.root(slot)] {
            Slot::Known(name, parts) if name == FUNCTION_SORT => parts.len().checked_sub(1),
            _ => None,
        }
    }

    fn may_name_function(&self, term: &Term) -> bool {
        term.is_name()
            && !term.is_variable()
            && self.bound_slot(term).is_none()
            && self.declared.operator(term).is_none()
            && Symbol::of(term).is_none()
    }

    /// The sort of `name` as a function of `arity` arguments, as `len` in `map(len, l)`.
    #[inline(never)]
    fn function_named(&mut self, name: &Term, arity: usize) -> Result<usize, Clash> {
        let mut arities = self.undeclared.keys().filter(|(used, _)| used == name.name());
        let used = arities.clone().find(|(_, used)| *used == arity).or(arities.next());
        let declared = self.declared.function_named(name.name());
        let arity = declared.map(|it| it.arguments.len()).or(used.map(|it| it.1)).unwrap_or(arity);
        let sorts = self.type_of(&name.with_arguments(vec![name.clone(); arity]))?;
        Ok(if arity == 0 { sorts[0] } else { self.function(sorts) })
    }

    /// The sort of a function, from those of its arguments and then its result.
    fn function(&mut self, sorts: Vec<usize>) -> usize {
        self.add(Slot::Known(FUNCTION_SORT.into(), sorts))
    }

    pub fn sort(&self, slot: usize) -> Sort {
        self.sort_within(slot, &mut { LARGEST_SORT })
    }

    pub fn variable_sorts(&self, scope: &Scope) -> VariableSorts {
        scope.0.iter().map(|(name, &slot)| (name.clone(), self.sort(slot))).collect()
    }

    /// The types found for the undeclared symbols.
    pub fn operators(&self) -> impl Iterator<Item = Operator> {
        self.undeclared.iter().map(|((name, arity), &first)| Operator {
            name: name.clone(),
            arguments: (first..first + arity).map(|slot| self.sort(slot)).collect(),
            result: self.sort(first + arity),
        })
    }

    /// The slots of the top symbol's arguments, then that of its result.
    #[inline(never)]
    fn type_of(&mut self, term: &Term) -> Result<Vec<usize>, Clash> {
        if let Some(operator) = self.declared.operator(term) {
            let mut parameters = Vec::new();
            let sorts = operator.arguments.iter().chain([&operator.result]);
            return Ok(sorts.map(|sort| self.instance(sort, &mut parameters)).collect());
        }
        let arity = term.arguments().len();
        if let Some(symbol) = Symbol::of(term).filter(|symbol| !symbol.sorts.is_empty()) {
            let (a, b) = (self.add(Slot::Open), self.add(Slot::Open));
            let slot = |sorting: &Sorting| match sorting {
                Sorting::Formula => FORMULA,
                Sorting::A => a,
                Sorting::B => b,
            };
            return Ok(symbol.sorts.iter().map(slot).collect());
        }
        if term.as_application().is_some() || term.name() == ABSTRACTION {
            let sorts: Vec<usize> = (0..arity).map(|_| self.add(Slot::Open)).collect();
            let function = vec![self.function(sorts.clone())];
            let is_made = term.name() == ABSTRACTION;
            return Ok(if is_made { [sorts, function] } else { [function, sorts] }.concat());
        }
        if term.mark().is_some() {
            return Ok(vec![self.add(Slot::Open); 2]);
        }
        if let Some(sorts) = self.constant_function(term) {
            return Ok(sorts);
        }
        let first = self.undeclared_slots(term)?;
        Ok((first..=first + arity).collect())
    }

    /// The slots for `f(x)`, where `f` is a constant whose sort is a function's.
    fn constant_function(&mut self, term: &Term) -> Option<Vec<usize>> {
        let (name, arity) = (term.name(), term.arguments().len());
        let slot = match self.declared.named(name, 0).filter(|_| arity > 0) {
            Some(constant) => self.instance(&constant.result, &mut Vec::new()),
            None => *self.undeclared.get(&(name.clone(), 0)).filter(|_| arity > 0)?,
        };
        match &self.slots[self.root(slot)] {
            Slot::Known(_, sorts) if self.arity_of(slot) == Some(arity) => Some(sorts.clone()),
            _ => None,
        }
    }

    fn undeclared_slots(&mut self, term: &Term) -> Result<usize, Clash> {
        let name = if term.is_numeral() { Name::new_static("0") } else { term.name().clone() };
        let key = (name, term.arguments().len());
        if let Some(&first) = self.undeclared.get(&key) {
            return Ok(first);
        }
        if let Some(other) =
            self.declared.operators().find(|other| other.name == key.0 && key.0 != "-")
        {
            let (name, wanted, found) = (&other.name, other.arguments.len(), key.1);
            let plural = if wanted == 1 { "" } else { "s" };
            let message = format!("`{name}` takes {wanted} argument{plural}, but has {found} here");
            return Err(Clash { term: term.clone(), message });
        }
        let first = self.slots.len();
        self.slots.resize(first + key.1 + 1, Slot::Open);
        self.undeclared.insert(key, first);
        Ok(first)
    }

    fn add(&mut self, slot: Slot) -> usize {
        self.slots.push(slot);
        self.slots.len() - 1
    }

    fn instance(&mut self, sort: &Sort, parameters: &mut Vec<(Name, usize)>) -> usize {
        if !sort.is_variable() {
            let arguments = sort.arguments().iter().map(|s| self.instance(s, parameters)).collect();
            return self.add(Slot::Known(sort.name().clone(), arguments));
        }
        if let Some((_, slot)) = parameters.iter().find(|(name, _)| name == sort.name()) {
            return *slot;
        }
        let slot = self.add(Slot::Open);
        parameters.push((sort.name().clone(), slot));
        slot
    }

    fn root(&self, mut slot: usize) -> usize {
        while let Slot::Same(other) = self.slots[slot] {
            slot = other;
        }
        slot
    }

    fn unify(&mut self, a: usize, b: usize, allowance: &mut usize) -> bool {
        let (a, b) = (self.root(a), self.root(b));
        // Newer slots point at older ones, which keeps the chains short.
        let (older, newer) = (a.min(b), a.max(b));
        let (open, other) = match (self.slots[older].clone(), self.slots[newer].clone()) {
            _ if a == b => return true,
            (Slot::Known(name, these), Slot::Known(other, those)) => {
                *allowance = allowance.saturating_sub(1);
                return *allowance > 0
                    && (name, these.len()) == (other, those.len())
                    && these.into_iter().zip(those).all(|(a, b)| self.unify(a, b, allowance));
            }
            (_, Slot::Open) => (newer, older),
            _ => (older, newer),
        };
        let fits = self.is_free_of(other, open, allowance);
        if fits {
            self.slots[open] = Slot::Same(other);
        }
        fits
    }

    fn is_free_of(&self, slot: usize, open: usize, allowance: &mut usize) -> bool {
        *allowance = allowance.saturating_sub(1);
        match &self.slots[self.root(slot)] {
            Slot::Known(_, parts) => {
                *allowance > 0 && parts.iter().all(|&part| self.is_free_of(part, open, allowance))
            }
            _ => self.root(slot) != open,
        }
    }

    fn sort_within(&self, slot: usize, allowance: &mut usize) -> Sort {
        *allowance = allowance.saturating_sub(1);
        match &self.slots[self.root(slot)] {
            Slot::Known(name, parts) if *allowance > 0 => Term::new(
                name.clone(),
                parts.iter().map(|&part| self.sort_within(part, allowance)).collect::<Vec<_>>(),
            ),
            _ => Term::leaf("term"),
        }
    }

    #[inline(never)]
    fn clash(&self, term: &Term, found: usize, wanted: usize) -> Clash {
        let shown = super::print::abridged(term, 12);
        let (found, wanted) = (self.sort(found), self.sort(wanted));
        let message = format!("`{shown}` has the sort {found}, but this place needs {wanted}");
        Clash { term: term.clone(), message }
    }
}
