//! The built-in standard forms and wave-rules are true.

use crate::library::Library;
use crate::order::knuth_bendix;
use fastrand::Rng;
use rippler_algebra::{Value, evaluate, holds};
use rippler_kernel::check::series::Point;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Substitution, Term};

#[test]
fn every_standard_form_holds() {
    let mut random = Rng::with_seed(3);
    for form in &Library::with(&Theory::default()).forms {
        let (index, mut compared) = (form.parts()[1], 0);
        for _ in 0..120 {
            let value = |name: &str, random: &mut Rng| match name {
                "N" => Value::from(random.i64(2..9)),
                "A" | "M" => Value::from(random.i64(0..3)),
                "K" if form.conditions.iter().any(|own| own.name() == "integer") => {
                    Value::ratio(2 * random.i64(-1..3) + 1, 2)
                }
                "K" => Value::from(random.i64(0..3)),
                _ => Value::ratio(random.i64(-9..10), 4),
            };
            let names = form.equation.variables().into_iter().filter(|name| name != index.name());
            let values: Vec<_> =
                names.map(|name| (Term::leaf(name.clone()), value(&name, &mut random))).collect();
            let [sum, closed] =
                [0, 1].map(|side| evaluate(&form.equation.arguments()[side], &values));
            if let Ok(sum) = sum
                && form.conditions.iter().all(|own| holds(own, &values) != Ok(false))
            {
                assert!(closed.is_ok_and(|own| own.is_close(&sum)), "{} at {values:?}", form.name);
                compared += 1;
            }
        }
        assert!(compared > 20, "{}", form.name);
    }
}

#[test]
fn every_wave_rule_is_an_identity() {
    let values = [
        ("U", "x^2 * i + 1"),
        ("V", "2^i"),
        ("I", "i"),
        ("A", "1"),
        ("B", "4"),
        ("C", "7"),
        ("Y", "2"),
        ("Z", "3"),
        ("X", "x"),
    ];
    let substitution: Substitution =
        values.into_iter().map(|(name, value)| (name.into(), value.into())).collect();
    let point = Point::default().at_index(&"x".into(), 5);
    for rule in &Library::with(&Theory::default()).rules {
        let [left, right] =
            [&rule.left, &rule.right].map(|side| point.value(&substitution.apply(side)).unwrap());
        assert!(left.overlaps(right), "{}", rule.name);
    }
}

#[test]
fn the_order_is_total_and_kept_by_contexts() {
    let mut random = Rng::with_seed(5);
    let symbols = [("+", 2), ("^", 2), ("sin", 1), ("s", 1), ("i", 0), ("a", 0)];
    for _ in 0..500 {
        let [a, b] = [(); 2].map(|()| Term::random(&mut random, &symbols, 3));
        let around = |inner: &Term| Term::new("^", [Term::leaf("a"), inner.clone()]);
        assert_eq!(knuth_bendix(&a, &b).is_eq(), a == b);
        assert_eq!(knuth_bendix(&around(&a), &around(&b)), knuth_bendix(&a, &b));
        assert!(knuth_bendix(&a, &around(&a)).is_lt());
    }
}
