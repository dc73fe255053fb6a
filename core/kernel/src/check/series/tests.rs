use super::*;
use rippler_logic::term::Substitution;

fn trial(series: &str, closed_form: &str) -> Trial {
    let series = Term::from(series);
    against_direct_summation(&series, &closed_form.into(), &samples(&series, &[]))
}

#[test]
fn direct_summation_finds_the_special_values() {
    let geometric = "(a^(n + 1) - 1) / (a - 1)";
    assert_eq!(trial("sum(a^i, i, 0, n)", geometric).failures.len(), 8);
    assert!(
        trial("sum(a^i, i, 0, n)", &format!("if(a = 1, n + 1, {geometric})")).failures.is_empty()
    );
    assert!(
        !trial(
            "sum(cos(2 * i * t), i, 0, n)",
            "if(t = 0, n + 1, sin((2 * n + 1) * t) / (2 * sin(t)) + 1/2)"
        )
        .failures
        .is_empty()
    );
    assert!(
        !trial("sum(binom(20, i), i, 0, n) ", "if(n < 20, sum(binom(20, i), i, 0, n), 0)")
            .failures
            .is_empty()
    );
}

#[test]
fn a_small_error_is_not_taken_for_rounding() {
    assert_eq!(trial("sum(1 / 2^i, i, 0, n)", "2 - 1 / 2^n + 1 / 10^11").failures.len(), 8);
    assert_eq!(trial("sum(1 / 2^i, i, 0, n)", "2 - 1 / 2^n").agreed, 8);
}

fn replay(
    start: &str,
    inference: series::Inference,
    after: &str,
    inner: &[Derivation],
) -> Result<usize, Flaw> {
    let step = Step::new("step", Inference::Series(inference), after.into());
    let steps = vec![Step { subderivations: inner.to_vec(), ..step }];
    let forms = &["sum(C, I, 0, N) = (N + 1) * C".into()];
    let points = samples(&start.into(), &[]);
    Grounds { rules: &[], forms }.replay(
        &Derivation { steps, ..Derivation::new(start.into()) },
        &points,
        1,
    )
}

fn fertilize(form: &str, constant: &str) -> series::Inference {
    let values = [("C", constant), ("I", "i"), ("N", "n")];
    let substitution: Substitution =
        values.into_iter().map(|(name, value)| (name.into(), value.into())).collect();
    series::Inference::Fertilize { form: form.into(), substitution }
}

#[test]
fn rejects_forged_steps() {
    use series::Inference::{Cases, Identity, Subproblem, Telescope};
    let form = "sum(C, I, 0, N) = (N + 1) * C";
    assert_eq!(replay("sum(a, i, 0, n)", fertilize(form, "a"), "(n + 1) * a", &[]), Ok(1));
    assert_eq!(replay("sum(delta(i^2, i), i, 0, n)", Telescope, "s(n)^2 - 0^2", &[]), Ok(1));
    let other = [Derivation::new("sum(i, i, 1, n)".into())];
    let forgeries = [
        replay("sum(i, i, 0, n)", fertilize(form, "i"), "(n + 1) * i", &[]),
        replay("sum(a, i, 1, n)", fertilize(form, "a"), "(n + 1) * a", &[]),
        replay("sum(a, i, 0, n)", fertilize("sum(C, I, 0, N) = N * C + C", "a"), "n * a + a", &[]),
        replay("sum(delta(i^2, i), i, 0, n)", Telescope, "n^2 - 0^2", &[]),
        replay("sum(i, i, 0, n)", Identity, "n * (n - 1) / 2", &[]),
        replay("sum(i, i, 0, n)", Subproblem(Vec::new()), "sum(i, i, 1, n)", &other),
        replay("sum(i, i, 0, n)", Cases, "if(n = 100, 0, sum(i, i, 0, n))", &other),
    ];
    assert_eq!(forgeries.map(|outcome| outcome.is_err()), [true; 7]);
}
