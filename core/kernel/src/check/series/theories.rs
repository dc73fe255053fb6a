//! The built-in knowledge of sums. It is trusted, so it lies here and not with the search.

use rippler_logic::problem::Fact;
use rippler_logic::syntax;
use rippler_logic::term::Rule;
use std::rc::Rc;

pub struct BuiltIn {
    /// The rules that take a sum or a product apart.
    pub linear: Vec<Rule>,
    /// The wave-rules that carry a step of the index out of a summand.
    pub perturbing: Vec<Rule>,
    /// Finite sums and products.
    pub standard_forms: Vec<Fact>,
    /// Infinite sums, each of which converges where its conditions hold.
    pub standard_series: Vec<Fact>,
}

thread_local! {
    static BUILT_IN: Rc<BuiltIn> = {
        let read = |text| syntax::theory(text).expect("the built-in theories are well formed");
        Rc::new(BuiltIn {
            linear: read(include_str!("../../../theories/series.rip")).rules,
            perturbing: read(include_str!("../../../theories/perturbation.rip")).rules,
            standard_forms: read(include_str!("../../../theories/standard-forms.rip")).standard_forms,
            standard_series: read(include_str!("../../../theories/standard-series.rip")).standard_forms,
        })
    };
}

pub fn built_in() -> Rc<BuiltIn> {
    BUILT_IN.with(Rc::clone)
}
