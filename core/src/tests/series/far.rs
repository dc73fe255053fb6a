//! Random sums whose special values lie far from zero, against exact direct summation.

use fastrand::Rng;
use rippler_algebra::{NoValue, Point};
use rippler_logic::term::Term;

const MEMBERS: usize = 2;

/// In each family `@` is a far number. The named parameter takes every value within 6 of `centre`.
#[track_caller]
fn are_right_near(families: &[(&str, &str, &str)]) {
    let mut random = Rng::with_seed(11);
    for (family, name, centre) in families.iter().flat_map(|family| [family; MEMBERS]) {
        let far = random.i64(13..400).to_string();
        let [text, centre] = [family, centre].map(|text| text.replace('@', &far));
        let answer = super::json(&text);
        assert_eq!(answer["assurance"], "algebra", "{text}: {}", answer["message"]);
        let [series, result] = [&text, answer["result"].as_str().unwrap()].map(Term::from);
        let mut compared = 0;
        for (step, n, x) in (-6..=6).flat_map(|step| (0..8).map(move |n| (step, n / 2, n % 3 - 1)))
        {
            let point = Point::default().with_integer(&"n".into(), n).with_integer(&"x".into(), x);
            let value = Term::from(centre.as_str()) + Term::integer(step);
            let point = point.with(&(*name).into(), &value);
            let has_range = Term::new(">=", [3, 2].map(|end| series.arguments()[end].clone()));
            match point.rational(&series) {
                _ if point.holds(&has_range) == Ok(false) => {}
                Err(NoValue::Undefined) => {}
                total => {
                    assert!(matches!(total, Ok(Some(_))), "{text}");
                    let at = point.bindings();
                    assert_eq!(point.rational(&result), total, "{text} = {result} at {at:?}");
                    compared += 1;
                }
            }
        }
        assert!(compared >= 40, "{text}");
    }
}

#[test]
fn ratios_that_are_one_or_zero() {
    are_right_near(&[
        ("sum(i * (a - @)^i, i, 0, n)", "a", "@"),
        ("sum((a + @)^(2 * i) * x^(n - i), i, 0, n)", "a", "-@"),
        ("sum(binom(n, i) * (a - @)^i / (i + 1), i, 0, n)", "a", "@"),
        ("sum((2^m - 4095)^i * @, i, 0, n)", "m", "12"),
    ]);
}

#[test]
fn rows_that_are_short() {
    are_right_near(&[
        ("sum((-1)^i * binom(N - @, i) * (i^3 + @ * i), i, 0, N - @)", "N", "@"),
        ("sum(i * binom(a + @, i) * x^i, i, 0, a + @)", "a", "-@"),
        ("sum(i^2 * binom(p - @, i)^2, i, 0, p - @)", "p", "@"),
    ]);
}

#[test]
fn factorials_and_poles_at_the_edge_of_their_domain() {
    are_right_near(&[
        ("sum((i + a + @ - 1) / (i + a + @)!, i, 0, n)", "a", "-@"),
        ("sum(i! / (i + a - @)!, i, 0, n)", "a", "@"),
        ("sum(1 / ((i + a + @) * (i + a + @ + 2)), i, 0, n)", "a", "-@"),
        ("sum(x / (i * (i + @)), i, 1, n)", "n", "6"),
    ]);
}
