//! Forgeries of closed forms, of their certificates, and of each kind of step.

use super::*;
use crate::derivation::series::{self, Recurrence};
use crate::derivation::{Inference, Step};
use rippler_logic::syntax;
use rippler_logic::term::{Position, Substitution};

/// Offers the same certificates for every case.
impl Certifier for Vec<Certificate> {
    fn certificates<'a>(
        &'a self,
        _: &'a Series,
        _: &'a Assumptions,
    ) -> Box<dyn Iterator<Item = Certificate> + 'a> {
        Box::new(self.iter().cloned())
    }
}

fn recurrence(coefficients: &[&str], antidifference: &str, range: [&str; 2]) -> Recurrence {
    Recurrence {
        counter: Some(("n".into(), "n - 1".into())),
        coefficients: coefficients.iter().map(|&coefficient| coefficient.into()).collect(),
        antidifference: antidifference.into(),
        from: range[0].into(),
        to: range[1].into(),
    }
}

fn induction(from: &str) -> Certificate {
    Certificate::Recurrence(recurrence(&["1", "-1"], "0", [from, "n - 1"]))
}

fn checked(
    series: &str,
    assumptions: &[&str],
    value: &str,
    certificates: Vec<Certificate>,
) -> Result<Checked<ClosedForm>, Rejection> {
    let assumptions = assumptions.iter().map(|&fact| fact.into()).collect();
    let answer = ClosedForm { series: series.into(), assumptions, value: value.into() };
    closed_form(answer, &certificates, &Budget::new(Budget::USUAL / 10))
}

/// The assurance; or the special cases in which it is wrong, which may be none.
fn verdict(series: &str, assumptions: &[&str], value: &str, certificate: Certificate) -> String {
    match checked(series, assumptions, value, vec![certificate]) {
        Ok(checked) => checked.assurance().name().into(),
        Err(Rejection::Untested(_)) => "untested".into(),
        Err(Rejection::Wrong(found)) => {
            let values = found.iter().flat_map(|found| &found.case);
            let mut values: Vec<_> = values.map(|(name, at)| format!(" {name} = {at}")).collect();
            values.sort();
            values.dedup();
            format!("wrong{}", values.concat())
        }
    }
}

#[test]
fn names_the_case_that_a_closed_form_lacks() {
    let geometric = "((a - 900)^(n + 1) - 1) / (a - 901)";
    let rows: [(&str, &[&str], &str, &str); 12] = [
        ("(a - 900)^i", &[], geometric, "wrong a = 901"),
        ("(a - 900)^i", &["a > 901"], geometric, "algebra"),
        ("(a - 900)^i", &[], &format!("if(a = 901, n + 1, {geometric})"), "algebra"),
        ("(a - 900)^i", &[], &format!("if(a = 901, n, {geometric})"), "wrong a = 901 n = 0"),
        ("(2^m - 1023)^i", &[], "((2^m - 1023)^(n + 1) - 1) / (2^m - 1024)", "wrong m = 10"),
        ("(2^m - 999)^i", &[], "((2^m - 999)^(n + 1) - 1) / (2^m - 1000)", "algebra"),
        (
            "(i + a + 99) / (i + a + 100)!",
            &[],
            "1 / (a + 99)! - 1 / (n + a + 100)!",
            "wrong a = -100",
        ),
        ("1", &[], "(n + 1) * (n - 77) / (n - 77)", "wrong n = 77"),
        ("1", &[], "if(n = 77, 0, n + 1)", "wrong n = 77"),
        ("1", &[], "n + 1 + 0 * ln(a^2)", "wrong"),
        ("1 / 2^i", &[], "2 - 1 / 2^n + 1 / 10^11", "wrong n = 0"),
        (
            "cos(2 * i * t)",
            &[],
            "if(t = 0, n + 1, sin((2 * n + 1) * t) / (2 * sin(t)) + 1/2)",
            "wrong",
        ),
    ];
    let verdicts = rows.map(|(body, assumptions, value, _)| {
        verdict(&format!("sum({body}, i, 0, n)"), assumptions, value, induction("0"))
    });
    assert_eq!(verdicts, rows.map(|row| row.3));
}

#[test]
fn a_claim_about_no_values_fails() {
    assert_eq!(verdict("sum(i, i, 0, n)", &["n > 3", "n < 2"], "7", induction("0")), "untested");
    assert_eq!(verdict("sum(1 / i, i, 0, n)", &[], "7", induction("0")), "untested");
}

#[test]
fn induction_starts_where_the_assumptions_do() {
    // Each step is right, and so is the value at 0, which the assumption leaves out.
    let value = "if(n < 30, n + 1, n + 2)";
    assert_eq!(verdict("sum(1, i, 0, n)", &["n >= 31"], value, induction("0")), "wrong n = 31");
    assert_eq!(verdict("sum(1, i, 0, n)", &["n < 30"], value, induction("0")), "algebra");
    assert_eq!(verdict("sum(1, i, 0, n)", &["n != 30"], value, induction("0")), "wrong n = 31");
}

#[test]
fn a_forged_recurrence_gives_no_more_than_a_test() {
    let (row, pascal) = ("sum(binom(n, i), i, 0, n)", "-binom(n - 1, i - 1)");
    let by = |found| verdict(row, &[], "2^n", Certificate::Recurrence(found));
    assert_eq!(by(recurrence(&["1", "-2"], "binom(n - 1, i - 1)", ["0", "n - 1"])), "tested");
    let true_one = recurrence(&["1", "-2"], pascal, ["0", "n - 1"]);
    assert_eq!(by(true_one.clone()), "algebra");
    let forgeries = [
        recurrence(&["1", "-2"], "0", ["0", "n - 1"]),
        recurrence(&["0", "0"], "0", ["0", "n - 1"]),
        recurrence(&[], "0", ["0", "n"]),
        recurrence(&["1", "-2"], pascal, ["0", "n"]),
        recurrence(&["1", "-2"], &format!("{pascal} + 0 / (2 * i - n)"), ["0", "n - 1"]),
        Recurrence {
            counter: Some(("n".into(), "n".into())),
            ..recurrence(&["1", "-1"], "0", ["0", "n"])
        },
        Recurrence { counter: None, ..true_one },
    ];
    assert_eq!(forgeries.map(by), ["tested"; 7]);
}

#[test]
fn a_divisor_of_the_certificate_is_a_case() {
    // The closed form divides by nothing, and is wrong at one value.
    let series = "sum((-1)^i * binom(n - 50, i), i, 0, n - 50)";
    let telescoping = |to| {
        let antidifference = "-(-1)^i * binom(n - 50, i) * i / (n - 50)";
        Certificate::Recurrence(recurrence(&["1"], antidifference, ["0", to]))
    };
    assert_eq!(verdict(series, &[], "0", telescoping("n - 50")), "wrong n = 50");
    assert_eq!(verdict(series, &[], "if(n = 50, 1, 0)", telescoping("n - 50")), "algebra");
}

#[test]
fn forged_parts_and_inner_sums_give_no_more_than_a_test() {
    let assurance = |series, value, first: Certificate| {
        checked(series, &[], value, vec![first, induction("1")]).map(|sum| sum.assurance()).ok()
    };
    let (nested, value) = ("sum(sum(1, j, 1, n), i, 1, m)", "m * n");
    let inner =
        |place: &[usize], value: &str| Certificate::Inner(Position(place.into()), value.into());
    for forged in [inner(&[], "n + 1"), inner(&[0], "n"), inner(&[], "n * n / n")] {
        assert_eq!(assurance(nested, value, forged), Some(Assurance::Tested));
    }
    let parts = |parts: &[[&str; 3]]| {
        let part = |[factor, body, total]: [Term; 3]| series::Part { factor, body, total };
        Certificate::Parts(parts.iter().map(|terms| part(terms.map(Term::from))).collect())
    };
    let true_parts = parts(&[["n", "1", "n"]]);
    assert_eq!(assurance("sum(n, i, 1, n)", "n^2", true_parts), Some(Assurance::Algebra));
    for forged in [
        parts(&[["1", "1", "n"]]),
        parts(&[["1", "n", "n^2 - n"], ["1", "0", "n"]]),
        parts(&[["n + i - i", "1", "n"]]),
    ] {
        assert_eq!(assurance("sum(n, i, 1, n)", "n^2", forged), Some(Assurance::Tested));
    }
}

/// Replays the lines of one step, whatever its closed form may be.
fn replayed(theory: &str, start: &str, step: Step) -> Result<(), Flaw> {
    let (theory, budget) = (syntax::theory(theory).unwrap(), Budget::new(Budget::USUAL / 10));
    let claim = Claim { series: Series::of(&start.into()).unwrap(), value: step.after.clone() };
    let derivation = Derivation { steps: vec![step], ..Derivation::new(start.into()) };
    Replay::new(&theory, &budget).derivation(&derivation, &cases_of(&claim, &[], &budget))
}

fn step(inference: series::Inference, after: &str, inner: &[(&str, &str)]) -> Step {
    let derivation = |&(start, end): &(&str, &str)| Derivation {
        steps: vec![Step::new("step", Inference::Series(series::Inference::Identity), end.into())],
        ..Derivation::new(start.into())
    };
    let step = Step::new("step", Inference::Series(inference), after.into());
    Step { subderivations: inner.iter().map(derivation).collect(), ..step }
}

fn fertilize(form: &str, constant: &str) -> series::Inference {
    let values = [("C", constant), ("I", "i"), ("N", "n")];
    let substitution: Substitution =
        values.into_iter().map(|(name, value)| (name.into(), value.into())).collect();
    series::Inference::Fertilize { form: form.into(), substitution }
}

#[test]
fn rejects_a_forgery_of_each_kind_of_step() {
    use series::Inference::{Cases, Identity, Perturbate, Subproblem, Telescope};
    let (form, own) = ("sum(C, I, 0, N) = (N + 1) * C", "sum(C, I, 0, N) = N * C");
    let (integers, gauss) = ("sum(i, i, 0, n)", "n * (n + 1) / 2");
    let unknown = || Perturbate(vec![("S".into(), integers.into())]);
    let special = "if(n = 100, 5050, sum(i, i, 0, n))";
    let sound = [
        ("sum(a, i, 0, n)", step(fertilize(form, "a"), "(n + 1) * a", &[])),
        ("sum(delta(i^2, i), i, 0, n)", step(Telescope, "s(n)^2 - 0^2", &[])),
        (integers, step(Identity, gauss, &[])),
        (integers, step(Subproblem(Vec::new()), gauss, &[(integers, gauss)])),
        (integers, step(unknown(), gauss, &[("2 * S = n^2 + n", "S = (n^2 + n) / 2")])),
        (integers, step(Cases, special, &[("sum(i, i, 0, 100)", "5050")])),
    ];
    for (start, step) in sound {
        assert_eq!(replayed("", start, step), Ok(()));
    }
    let forgeries = [
        (integers, step(fertilize(form, "i"), "(n + 1) * i", &[])),
        ("sum(a, i, 1, n)", step(fertilize(form, "a"), "(n + 1) * a", &[])),
        ("sum(a, i, 0, n)", step(fertilize("sum(C, I, 0, N) = N * C + C", "a"), "n * a + a", &[])),
        ("sum(a, i, 0, n)", step(fertilize(own, "a"), "n * a", &[])),
        ("sum(delta(i^2, i), i, 0, n)", step(Telescope, "n^2 - 0^2", &[])),
        (integers, step(Identity, "n * (n - 1) / 2", &[])),
        (integers, step(Identity, "n * (n + 1) / 2 + n - 4", &[])),
        (integers, step(Identity, "1 / (n - n)", &[])),
        (integers, step(Subproblem(Vec::new()), gauss, &[("sum(i, i, 1, n)", gauss)])),
        (integers, step(Subproblem(Vec::new()), "n", &[(integers, "n")])),
        (integers, step(unknown(), gauss, &[("2 * S = n^2", "S = (n^2 + n) / 2")])),
        (integers, step(unknown(), gauss, &[("2 * S = n^2 + n", "S = n^2")])),
        (integers, step(Cases, special, &[("sum(i, i, 0, 100)", "0")])),
        (integers, step(Cases, special, &[("sum(50, i, 0, 99)", "5050")])),
        (
            integers,
            step(Cases, "if(n = 100, 5000, sum(i, i, 0, n))", &[("sum(50, i, 0, 99)", "5000")]),
        ),
        (integers, step(Cases, "if(n = 100, 5050, 0)", &[("sum(i, i, 0, 100)", "5050")])),
    ];
    for (start, step) in forgeries {
        let after = step.after.clone();
        assert!(replayed(&format!("standard {own}"), start, step).is_err(), "{after}");
    }
}

#[test]
fn a_derivation_must_join_the_problem_to_the_checked_answer() {
    let (series, value) = ("sum(1, i, 1, n)", "n");
    let answer = checked(series, &[], value, vec![induction("1")]).unwrap();
    let accepts = |problem: &str, theory: &str, start: &str, end: &str| {
        let steps = vec![step(series::Inference::Identity, end, &[])];
        let lines = Derivation { steps, ..Derivation::new(start.into()) };
        let (theory, budget) = (syntax::theory(theory).unwrap(), Budget::new(Budget::USUAL));
        derivation(&problem.into(), &theory, &answer, &lines, &budget).is_ok()
    };
    let other = "sum(1, i, 0, n - 1)";
    assert!(accepts(series, "", series, value));
    assert!(!accepts(other, "", other, value));
    assert!(!accepts(series, "", other, value));
    assert!(!accepts(series, "", series, "n + 0"));
    assert!(!accepts(series, "assume n > 1", series, value));
}
