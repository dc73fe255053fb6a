use super::*;
use fastrand::Rng;
use rippler_logic::term::Substitution;

fn lgg(terms: &[&str], reading: Reading) -> String {
    let terms: Vec<Term> = terms.iter().map(|&text| reading.read(&text.into())).collect();
    let generalization = generalize(&terms, reading);
    assert!(restores(&generalization, &terms));
    generalization.written().to_string()
}

/// Plotkin's algorithm, step for step.
fn plotkin(first: &Term, second: &Term, new_names: &mut usize) -> Term {
    fn disagreement<'t>(a: &'t Term, b: &'t Term) -> Option<(&'t Term, &'t Term)> {
        if !a.same_head(b) {
            return Some((a, b));
        }
        a.arguments().iter().zip(b.arguments()).find_map(|(a, b)| disagreement(a, b))
    }
    let (mut first, mut second) = (first.clone(), second.clone());
    while let Some((t1, t2)) = disagreement(&first, &second) {
        *new_names += 1;
        let variable = Term::leaf(format!("V{new_names}"));
        let places = first.places().filter(|(at, part)| *part == t1 && second.at(at) == Some(t2));
        for place in places.map(|(at, _)| at).collect::<Vec<_>>() {
            first = first.replace_at(&place, variable.clone());
            second = second.replace_at(&place, variable.clone());
        }
    }
    first
}

fn are_variants(first: &Term, second: &Term) -> bool {
    Substitution::matching(first, second).is_some()
        && Substitution::matching(second, first).is_some()
}

/// Instances of one random pattern, so that they have much in common.
fn relatives(random: &mut Rng, count: usize, symbols: &[(&str, usize)]) -> Vec<Term> {
    let open = [symbols, symbols, &[("X", 0), ("Y", 0), ("Z", 0)]].concat();
    let pattern = Term::random(random, &open, 5);
    let instance = |_| {
        let values = ["X", "Y", "Z"].map(|name| (name.into(), Term::random(random, symbols, 3)));
        values.into_iter().collect::<Substitution>().apply(&pattern)
    };
    (0..count).map(instance).collect()
}

const SYMBOLS: [(&str, usize); 7] =
    [("a", 0), ("A", 0), ("g", 1), ("k", 1), ("f", 2), ("+", 2), ("h", 3)];

#[test]
fn agrees_with_plotkin() {
    let mut random = Rng::with_seed(4);
    for round in 0..400 {
        let terms = relatives(&mut random, 1 + round % 4, &SYMBOLS);
        let found = generalize(&terms, Reading::FirstOrder);
        let mut new_names = 0;
        let expected =
            terms[1..].iter().fold(terms[0].clone(), |a, b| plotkin(&a, b, &mut new_names));
        assert!(are_variants(&found.pattern, &expected), "{terms:?}");
        for (number, term) in terms.iter().enumerate() {
            assert_eq!(found.claim(number + 1).substitutions[number].apply(&found.pattern), *term);
        }
    }
}

#[test]
fn as_algebra_agrees_with_plotkin_once_names_are_arguments() {
    fn curried(term: &Term) -> Term {
        if !algebra::is_application(term) {
            return term.map_arguments(curried);
        }
        let name = Term::leaf(term.name().clone());
        Term::new(
            "apply",
            [name].into_iter().chain(term.arguments().iter().map(curried)).collect::<Vec<_>>(),
        )
    }
    let symbols =
        [("x", 0), ("2", 0), ("sin", 1), ("cos", 1), ("+", 2), ("-", 2), ("*", 2), ("^", 2)];
    let mut random = Rng::with_seed(5);
    for _ in 0..300 {
        let terms: Vec<Term> =
            relatives(&mut random, 2, &symbols).iter().map(algebra::flatten).collect();
        let found = generalize(&terms, Reading::Algebra);
        let expected = plotkin(&curried(&terms[0]), &curried(&terms[1]), &mut 0);
        assert!(are_variants(&curried(&found.pattern), &expected), "{terms:?}");
    }
}

#[test]
fn gives_the_examples_of_the_paper() {
    let squares = ["(x + 1)^2 + (y + 1)^2", "sin(x)^2 + cos(y)^2"];
    assert_eq!(lgg(&squares, Reading::FirstOrder), "A^2 + B^2");
    for (terms, expected) in [
        (["a*x^2 + b*x + c", "u*y^2 + v*y + w"], "A * B^2 + C * B + D"),
        (["sin(3*x)", "cos(4*y)"], "?f(A * B)"),
        (["sin(3*x)", "exp(y)"], "?f(A)"),
        (["x^2 + y^2", "u^n - 1"], "A^B + C"),
        (["sin(3*x)", "u + v"], "A"),
    ] {
        assert_eq!(lgg(&terms, Reading::Algebra), expected);
    }
}

#[test]
fn as_algebra_ignores_brackets_but_counts_operands() {
    assert_eq!(lgg(&["a + (b + c)", "(a + b) + d"], Reading::Algebra), "a + b + A");
    assert_eq!(lgg(&["a + b + c", "a + c"], Reading::Algebra), "A");
    assert_eq!(lgg(&["a + b + c", "a + c"], Reading::FirstOrder), "A + c");
}

#[test]
fn new_variables_avoid_those_of_the_terms() {
    assert_eq!(lgg(&["f(A, a)", "f(A, b)"], Reading::FirstOrder), "f(A, B)");
}

#[test]
fn a_forged_pattern_does_not_restore_the_terms() {
    let terms = ["f(a, b)".into(), "f(c, d)".into()];
    let forged =
        Generalization { pattern: "f(A, A)".into(), ..generalize(&terms, Reading::FirstOrder) };
    assert!(!restores(&forged, &terms));
}

#[test]
fn the_best_pattern_covers_much_and_says_much() {
    let terms = ["1 + sqrt(x^2 + y^2)", "sqrt(a^2 + b^2) / 2", "ln(sqrt(u^2 + v^2))", "p^2 + 1"];
    let survey = survey(&terms.map(Term::from), Reading::FirstOrder, 10);
    let best = &survey.patterns[0];
    assert_eq!((best.term.to_string(), best.covers, best.says), ("sqrt(A^2 + B^2)".into(), 3, 6));
    assert!(survey.exhaustive);
}

#[test]
fn a_survey_finds_the_generalization_of_every_pair_with_just_its_instances() {
    let mut random = Rng::with_seed(6);
    let symbols = [("a", 0), ("b", 0), ("g", 1), ("f", 2), ("f", 2)];
    for _ in 0..40 {
        let terms: Vec<Term> = (0..4).map(|_| Term::random(&mut random, &symbols, 4)).collect();
        let parts: Vec<&Term> =
            terms.iter().flat_map(Term::subterms).filter(|t| !t.is_leaf()).collect();
        let survey = survey(&terms, Reading::FirstOrder, usize::MAX);
        assert!(
            survey.exhaustive && survey.patterns.is_sorted_by_key(|p| std::cmp::Reverse(p.score()))
        );
        for pattern in &survey.patterns {
            let matched =
                parts.iter().filter(|part| Substitution::matching(&pattern.term, part).is_some());
            assert_eq!(pattern.covers, matched.count(), "{}", pattern.term);
        }
        for (number, first) in parts.iter().enumerate() {
            for second in parts[..number].iter().filter(|second| second.same_head(first)) {
                let common = plotkin(first, second, &mut 0);
                assert!(survey.patterns.iter().any(|p| are_variants(&p.term, &common)), "{common}");
            }
        }
    }
}

fn restores(generalization: &Generalization, terms: &[Term]) -> bool {
    rippler_kernel::check::matching::generalization(terms, generalization.claim(terms.len()))
        .is_ok()
}
