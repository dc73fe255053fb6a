//! Forged regions of convergence, and forged steps.

use super::*;
use crate::derivation::series::{self, Certificate};
use crate::derivation::{Inference, Step};
use rippler_logic::term::Substitution;

fn is_region(body: &str, when: &str) -> bool {
    let series = format!("sum({body}, i, 2, infinity)");
    let budget = Budget::new(Budget::USUAL / 10);
    convergence(&series.as_str().into(), &Theory::default(), &when.into(), &budget).is_ok()
}

#[test]
fn only_the_exact_region_passes() {
    let regions =
        ["-1 < x and x < 1", "-1 <= x and x < 1", "abs(x) <= 1", "true", "x = 0", "false"];
    let bodies = ["x^i", "x^i / i", "x^i / i^2", "x^i / i!", "i! * x^i", "x^i * 0 + 1 / i"];
    for (row, body) in bodies.iter().enumerate() {
        let passing: Vec<bool> = regions.iter().map(|when| is_region(body, when)).collect();
        assert_eq!(passing, (0..6).map(|column| column == row).collect::<Vec<_>>(), "{body}");
    }
    assert!(!is_region("c * x^i", "abs(x) < 1"));
    assert!(is_region("c * x^i", "abs(x) < 1 or c = 0"));
}

#[test]
fn no_test_is_stretched_beyond_its_premises() {
    // The first has terms that alternate and tend to 0, and diverges. The others converge.
    assert!(!is_region("(-1)^i / (sqrt(i) + (-1)^i)", "true"));
    for body in ["sin(i) / i", "sin(pi * i)", "1 / i - 1 / (i + 1)", "ln(i + 1) - ln(i) - 1 / i"] {
        assert!(!is_region(body, "false"), "{body}");
    }
}

fn accepts(start: &str, when: &str, steps: Vec<(series::Inference, &str)>) -> bool {
    let step = |(inference, after): (_, &str)| {
        let after = Term::from(after);
        Step::new("step", Inference::Series(inference), after)
    };
    let steps = steps.into_iter().map(step).collect();
    let derivation = Derivation { steps, ..Derivation::new(start.into()) };
    let (budget, certificates) = (Budget::new(Budget::USUAL / 10), Vec::<Certificate>::new());
    value(&start.into(), &Theory::default(), &when.into(), &derivation, &certificates, &budget)
        .is_ok()
}

fn geometric(ratio: &str) -> series::Inference {
    let values = [("X", ratio), ("I", "i")].map(|(name, value)| (name.into(), value.into()));
    let form = "sum(X^I, I, 0, infinity) = 1 / (1 - X)".into();
    series::Inference::Fertilize { form, substitution: Substitution::from_iter(values) }
}

#[test]
fn rejects_a_forgery_of_each_kind_of_step() {
    use series::Inference::{Identity, Reindex};
    let powers = "sum(x^i, i, 0, infinity)";
    let closed = || (geometric("x"), "1 / (1 - x)");
    let shifted = |by: &str| vec![(Reindex(by.into()), powers), closed()];
    assert!(accepts(powers, "abs(x) < 1", vec![closed()]));
    assert!(accepts("sum(x^(i - 1), i, 1, infinity)", "abs(x) < 1", shifted("-1")));

    assert!(!accepts("sum(x^(i - 1), i, 2, infinity)", "abs(x) < 1", shifted("-1")));
    assert!(!accepts("sum(x^i, i, 1, infinity)", "abs(x) < 1", shifted("-1")));
    assert!(!accepts(powers, "abs(x) < 1 / 2", vec![closed()]));
    assert!(!accepts(powers, "-1 <= x and x < 1", vec![closed()]));
    assert!(!accepts(powers, "abs(x) < 1", Vec::new()));
    assert!(!accepts(powers, "abs(x) < 1", vec![(Identity, "1 / (1 - x)")]));
    assert!(!accepts(powers, "abs(x) < 1", vec![closed(), (Identity, "x / (x - x^2)")]));
    assert!(!accepts("sum(2^i, i, 0, infinity)", "true", vec![(geometric("2"), "1 / (1 - 2)")]));
}
