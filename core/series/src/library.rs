//! What is known beforehand: standard forms and wave-rules, built in and the user's own.

use crate::plan::Series;
use rippler_algebra::multiplicands;
use rippler_kernel::check::series::theories::{self, BuiltIn};
use rippler_logic::problem::{Fact, Theory};
use rippler_logic::term::{Name, Substitution, Term};
use rippler_rippling::ripple::WaveRules;
use std::cmp::Reverse;
use std::rc::Rc;

/// A sum that has been summed already.
#[derive(Clone, Debug)]
pub struct Form {
    pub name: Name,
    /// `sum(…) = value`, with a variable for its index.
    pub equation: Term,
    pub conditions: Vec<Term>,
    /// The factors of its summand that hold the index.
    pub factors: Vec<Term>,
    /// The same summand over other ranges, the one to prefer first.
    pub variants: Vec<Form>,
    /// The symbols that any summand that difference matches it must have.
    symbols: Vec<Name>,
}

impl Form {
    fn new(fact: &Fact) -> Option<Form> {
        let series = fact.formula.arguments().first()?;
        let index = &Series::of(series)?.index;
        let own =
            if index.is_variable() { index.clone() } else { Term::fresh("I", &[&fact.formula]) };
        let series = series.with_index(&own);
        let body = series.arguments()[0].subterms();
        Some(Form {
            name: fact.name.clone(),
            factors: multiplicands(&series.arguments()[0])
                .into_iter()
                .filter(|part| part.contains(&own))
                .collect(),
            symbols: body.filter(|part| !part.is_variable()).map(|p| p.name().clone()).collect(),
            equation: fact.formula.replace_at(&[0], series),
            conditions: fact.conditions.clone(),
            variants: Vec::new(),
        })
    }

    /// Its body, index and bounds.
    pub fn parts(&self) -> [&Term; 4] {
        [0, 1, 2, 3].map(|part| &self.equation.arguments()[0].arguments()[part])
    }

    /// Whether it is a sum if the series is, and a product if that is.
    pub fn is_like(&self, series: &Series) -> bool {
        self.equation.arguments()[0].name() == series.noun()
    }

    pub fn value(&self) -> &Term {
        &self.equation.arguments()[1]
    }

    /// The substitution that gives it this index.
    pub fn indexed_by(&self, index: &Term) -> Substitution {
        Substitution::from_iter([(self.parts()[1].name().clone(), index.clone())])
    }

    /// A quick test that rules out most forms.
    pub fn may_match(&self, body: &Term) -> bool {
        self.parts()[0].size() <= body.size()
            && self.symbols.iter().all(|symbol| body.any(&|part| part.name() == symbol))
    }

    pub fn is_constant(&self) -> bool {
        self.factors.is_empty()
    }
}

#[derive(Clone)]
pub struct Library {
    /// The user's first; then the largest first, as those leave the least to be hidden.
    pub forms: Vec<Form>,
    /// Infinite sums, in the order in which they are tried.
    pub series: Vec<Form>,
    /// For rippling toward a standard form.
    pub linear: WaveRules,
    /// For perturbation. They would lead the other methods into needless search.
    pub perturbing: WaveRules,
}

thread_local! {
    static BUILT_IN: Rc<Library> = Rc::new(Library::built_in());
}

impl Library {
    fn built_in() -> Library {
        let BuiltIn { linear, perturbing, standard_forms, standard_series } =
            &*theories::built_in();
        let mut forms: Vec<Form> = Vec::new();
        for form in standard_forms.iter().filter_map(Form::new) {
            let is_alike = |known: &&mut Form| {
                let [ours, theirs] = [&form, &**known].map(|it| &it.equation.arguments()[0]);
                ours.same_head(theirs) && form.parts()[0] == known.parts()[0]
            };
            match forms.iter_mut().find(is_alike) {
                Some(known) => known.variants.push(form),
                None => forms.push(form),
            }
        }
        forms.sort_by_key(|form| Reverse(form.parts()[0].size()));
        // The paper moves the fronts of a product first, and then those of the sum around it.
        let perturbing = WaveRules::new([&perturbing[..], linear].concat()).with_detours();
        let series = standard_series.iter().filter_map(Form::new).collect();
        Library { forms, series, linear: WaveRules::new(linear.clone()).with_detours(), perturbing }
    }

    pub fn forms_like<'a>(&'a self, series: &Series) -> Vec<&'a Form> {
        self.forms.iter().filter(|form| form.is_like(series)).collect()
    }

    pub fn with(theory: &Theory) -> Rc<Library> {
        let mut shared = BUILT_IN.with(Rc::clone);
        if theory.rules.is_empty() && theory.standard_forms.is_empty() {
            return shared;
        }
        let library = Rc::make_mut(&mut shared);
        for rule in &theory.rules {
            library.linear.push(rule.clone());
            library.perturbing.push(rule.clone());
        }
        let own: Vec<Form> = theory.standard_forms.iter().filter_map(Form::new).collect();
        library.forms.retain(|form| own.iter().all(|own| own.name != form.name));
        library.forms.splice(..0, own);
        shared
    }
}
