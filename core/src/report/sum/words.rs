//! The reason beside each line, in words. The JSON keeps the names of the rules.

use crate::report::blocks;
use rippler_kernel::derivation::{Derivation, Inference, Step, series};
use rippler_view::Block;

/// Each reason, and the built-in rules for which it stands.
const REASONS: [(&str, &[&str]); 17] = [
    ("split the sum", &["sum_plus", "sum_minus", "sum_successor"]),
    ("take out the constant", &["sum_times", "sum_times_right", "sum_over"]),
    ("take out the sign", &["sum_negate", "product_negate"]),
    ("differentiate after summing", &["sum_derivative"]),
    ("integrate after summing", &["sum_integral"]),
    ("take the real part after summing", &["sum_real"]),
    ("take the imaginary part after summing", &["sum_imaginary"]),
    ("split the product", &["product_times", "product_over"]),
    ("take out the power", &["product_power", "product_root"]),
    ("add the exponents", &["product_exponents", "product_exp"]),
    (
        "laws of powers",
        &[
            "power_successor",
            "power_plus_one",
            "power_plus",
            "power_minus_one",
            "power_times",
            "exp_plus",
        ],
    ),
    (
        "multiply out",
        &[
            "successor_times",
            "times_successor",
            "successor_over",
            "successor_squared",
            "successor_cubed",
            "left_plus",
            "right_plus",
            "plus_above",
        ],
    ),
    (
        "reorder the terms",
        &[
            "successor_plus",
            "plus_successor",
            "successor_minus",
            "minus_successor",
            "plus_plus",
            "plus_within",
            "plus_minus",
        ],
    ),
    (
        "reorder the factors",
        &[
            "left_factor",
            "right_factor",
            "left_divisor",
            "right_divisor",
            "factor_above",
            "factor_below",
        ],
    ),
    ("Pascal’s rule", &["pascal"]),
    ("the Fibonacci recurrence", &["fibonacci"]),
    ("addition formula", &["sine_plus", "cosine_plus"]),
];

pub fn stepper(derivation: &Derivation) -> Block {
    blocks::stepper(&in_words(derivation))
}

fn in_words(derivation: &Derivation) -> Derivation {
    let reworded = |step: &Step| Step {
        by: reason(step).into(),
        subderivations: step.subderivations.iter().map(in_words).collect(),
        ..step.clone()
    };
    Derivation { steps: derivation.steps.iter().map(reworded).collect(), ..derivation.clone() }
}

fn reason(step: &Step) -> &str {
    use series::Inference::{Fertilize, Subproblem};
    match (&step.inference, step.by.as_str()) {
        (Inference::Rewrite(_), rule) => {
            REASONS.iter().find(|(_, rules)| rules.contains(&rule)).map_or(rule, |(words, _)| words)
        }
        (Inference::Series(Fertilize { .. }), _) => "use the standard form",
        (Inference::Series(Subproblem(_)), method) => match method {
            "standard-form" => "by a standard form",
            "conjugate" => "by its conjugate",
            "telescope" => "by telescoping",
            "perturbate" => "by perturbation",
            "recurrence" => "by a recurrence",
            "split" => "by splitting the range",
            _ => "written out",
        },
        (_, "fertilize") => "name the unknown",
        (_, "closed form") => "simplify",
        (_, "telescope") => "cancel",
        (_, "split bounds") => "adjust the range",
        (_, "shift index") => "shift the index",
        (_, by) => by,
    }
}
