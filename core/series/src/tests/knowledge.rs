//! The built-in standard forms and wave-rules are true.

use crate::library::Library;
use crate::order::knuth_bendix;
use fastrand::Rng;
use rippler_algebra::{Decision, Point};
use rippler_kernel::check::series::theories;
use rippler_logic::problem::Theory;
use rippler_logic::term::{Substitution, Term};

#[test]
fn every_standard_form_holds() {
    let mut random = Rng::with_seed(3);
    let library = Library::with(&Theory::default());
    for form in library.forms.iter().flat_map(|form| form.variants.iter().chain([form])) {
        let (index, mut compared) = (form.parts()[1], 0);
        for _ in 0..48 {
            let value = |name: &str, random: &mut Rng| match name {
                "N" => Term::integer(random.i64(2..9)),
                "A" | "M" => Term::integer(random.i64(0..3)),
                "K" if form.conditions.iter().any(|own| own.name() == "integer") => {
                    Term::integer(2 * random.i64(-1..3) + 1) / Term::integer(2)
                }
                "K" => Term::integer(random.i64(0..3)),
                _ => Term::integer(random.i64(-9..10)) / Term::integer(4),
            };
            let names = form.equation.variables().into_iter().filter(|name| name != index.name());
            let point = names.fold(Point::default(), |point, name| {
                point.with(&Term::leaf(name.clone()), &value(&name, &mut random))
            });
            let [sum, closed] = [0, 1].map(|side| &form.equation.arguments()[side]);
            if point.is_defined(sum) == Decision::Yes
                && form.conditions.iter().all(|condition| point.holds(condition) != Ok(false))
            {
                assert_eq!(point.agree(sum, closed), Ok(true), "{} at {point:?}", form.name);
                compared += 1;
            }
        }
        assert!(compared > 8, "{}", form.name);
    }
}

#[test]
fn every_standard_series_is_near_its_partial_sums() {
    for form in &Library::with(&Theory::default()).series {
        let [body, index, from, _] = form.parts();
        let is_slow = !form.equation.contains(&"X".into()) && !body.any(&|it| it.name() == "!");
        let (count, tolerance) = if is_slow { (1000, 1.1e-3) } else { (40, 1e-9) };
        for x in ["1/7", "-1/8"] {
            let point = Point::default().with(&"X".into(), &x.into());
            let first = point.integer(from).unwrap().unwrap();
            let term = |at| point.with_integer(index, at).float(body).unwrap();
            let total: f64 = (first..count).map(term).sum();
            assert!(
                (total - point.float(form.value()).unwrap()).abs() < tolerance,
                "{}",
                form.name
            );
        }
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
    let point = Point::default().with_integer(&"x".into(), 5);
    let built_in = theories::built_in();
    // The evaluator has no integrals, so the two that arise are worked out here.
    let integrated = |side: Term| match side.any(&|part| part.name() == "integral") {
        true => side
            .replace_all(&"integral(x^2 * i + 1, x)".into(), &"x^3 * i / 3 + x".into())
            .replace_all(
                &"integral(sum(x^2 * i + 1, i, 1, 4), x)".into(),
                &"10 * x^3 / 3 + 4 * x".into(),
            ),
        false => side,
    };
    for rule in built_in.linear.iter().chain(&built_in.perturbing) {
        let [left, right] =
            [&rule.left, &rule.right].map(|side| integrated(substitution.apply(side)));
        assert_eq!(point.agree(&left, &right), Ok(true), "{}", rule.name);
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
