//! What the reader's choices do to the view.

use crate::Options;
use crate::display::explore;
use rippler_view::{Request, View};

fn view(problem: &str, choices: &[(&str, &str)]) -> View {
    let choices = choices.iter().map(|&(key, value)| (key.into(), value.into())).collect();
    explore(&Request { problem: problem.into(), choices }, &Options::default(), None).unwrap()
}

pub(super) fn text(problem: &str, choices: &[(&str, &str)]) -> String {
    serde_json::to_string(&view(problem, choices)).unwrap()
}

#[test]
fn each_way_to_perturb_can_be_chosen() {
    let chosen = |body, way| {
        text(
            &format!("sum {body} for i from 0 to n"),
            &[("method", "perturbate"), ("perturbation", way)],
        )
    };
    assert!(chosen("a^i", "two-step").contains("Summed by two-step perturbation"));
    assert!(chosen("fib(i)", "mutual").contains("Summed by mutual perturbation"));
    assert!(chosen("sin(i * t)", "one-step").contains("Summed by one-step perturbation"));
    assert!(chosen("a^i", "mutual").contains("needs one sine, cosine or Fibonacci number"));
}

#[test]
fn another_standard_form_gives_another_derivation() {
    let problem = "sum b * i + c for i from 0 to n";
    assert_eq!(view(problem, &[]).pinned["form"], "integers");
    let chosen =
        view(problem, &[("form", "constant"), ("match", "sum(front(b * i + hole(c)), i, 0, n)")]);
    assert_eq!(chosen.pinned["form"], "constant");
}

#[test]
fn pinned_choices_restore_the_view() {
    for problem in [
        "sum a * b^(i + 1) for i from 1 to n",
        "sum 1 / 2^i for i from 0 to n",
        "sum i * a^i for i from 0 to n",
    ] {
        let first = view(problem, &[]);
        let pinned: Vec<_> =
            first.pinned.iter().map(|(key, value)| (key.as_str(), value.as_str())).collect();
        assert_eq!(view(problem, &pinned), first);
    }
}

#[test]
fn damaged_choices_are_ignored() {
    let problem = "sum i * 2^i for i from 0 to n";
    let damaged = ["method", "perturbation", "form", "compare", "at.n"].map(|key| (key, "?"));
    assert_eq!(view(problem, &damaged), view(problem, &[]));
}

#[test]
fn the_table_agrees_at_special_values() {
    for (body, key, value) in
        [("i * a^i", "at.a", "1"), ("cos(i * t)", "at.t", "2*pi"), ("sin(i * t)^2", "at.t", "pi")]
    {
        let shown = text(&format!("sum {body} for i from 0 to n"), &[(key, value)]);
        assert_eq!(shown.matches('✓').count(), 8, "{body}");
    }
}
