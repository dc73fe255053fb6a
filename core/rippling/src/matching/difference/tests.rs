use super::*;
use fastrand::Rng;
use rippler_logic::term::{Mark, combinations};

const GROUND: [(&str, usize); 6] = [("f", 2), ("f", 2), ("g", 1), ("g", 1), ("a", 0), ("b", 0)];
const OPEN: [(&str, usize); 8] =
    [("f", 2), ("f", 2), ("f", 2), ("g", 1), ("a", 0), ("X", 0), ("X", 0), ("Y", 0)];

fn matches(pattern: &Term, instance: &Term, variables: Variables) -> Matches {
    Query::new(pattern, instance, variables).matches(&Budget::new(Budget::USUAL)).unwrap()
}

fn listed(pattern: &str, instance: &str, variables: Variables) -> Vec<String> {
    let found = matches(&pattern.into(), &instance.into(), variables);
    found.iter().map(|found| found.term.to_term().to_string()).collect()
}

fn tower(height: usize) -> Term {
    (0..height).fold(Term::leaf("0"), |term, _| Term::new("s", [term]))
}

fn samples() -> impl Iterator<Item = (Term, Term)> {
    let mut random = Rng::with_seed(1992);
    (0..1500).map(move |round| {
        let symbols: &[_] = if round % 3 == 0 { &GROUND } else { &OPEN };
        (Term::random(&mut random, symbols, 5), Term::random(&mut random, &GROUND, 3))
    })
}

/// The four clauses, read literally.
fn dm(s: &Term, t: &Term) -> Vec<(Term, Substitution)> {
    if s.is_variable() {
        return vec![(s.clone(), [(s.name().clone(), t.clone())].into_iter().collect())];
    }
    let mut found = Vec::new();
    if s.same_head(t) {
        let arguments = s.arguments().iter().zip(t.arguments()).map(|(s, t)| dm(s, t));
        for row in combinations(arguments, usize::MAX) {
            let mut union = Substitution::new();
            if row.iter().flat_map(|(_, part)| part.iter()).all(|(v, t)| union.bind(v, t)) {
                let annotated: Vec<Term> = row.into_iter().map(|(r, _)| r).collect();
                found.push((s.with_arguments(annotated), union));
            }
        }
    }
    for (i, argument) in s.arguments().iter().enumerate() {
        for (r, substitution) in dm(argument, t) {
            let hidden = s.replace_at(&[i], Mark::Hole.around(r));
            found.push((Mark::Front(Direction::Outward).around(hidden), substitution));
        }
    }
    found
}

#[test]
fn the_papers_table_comes_in_the_papers_order() {
    let (pattern, instance) = ("x + 1 < (A + 1) * (A + 1)".into(), "x < (y + 1) * (y + 1)".into());
    let admits = &|_: &Term, term: &Term| term.name() != "<";
    let query = Query { admits, ..Query::new(&pattern, &instance, Variables::OfPattern) };
    let found = query.matches(&Budget::new(Budget::USUAL)).unwrap();
    assert_eq!(
        found.iter().map(|found| found.term.to_term().to_string()).collect::<Vec<_>>(),
        [
            "front(hole(x) + 1) < (A + 1) * (A + 1)",
            "front(hole(x) + 1) < front(hole(A) + 1) * front(hole(A) + 1)",
            "front(hole(x) + 1) < front((hole(A) + 1) * (A + 1))",
            "front(hole(x) + 1) < front((A + 1) * (hole(A) + 1))",
        ]
    );
}

#[test]
fn agrees_with_the_four_clauses() {
    let mut total = 0;
    for (pattern, instance) in samples() {
        let (ours, literal) =
            (matches(&pattern, &instance, Variables::OfPattern), dm(&pattern, &instance));
        let listed: Vec<_> = ours.iter().collect();
        assert_eq!(ours.count(), literal.len().into(), "{pattern} against {instance}");
        assert_eq!(listed.len(), literal.len());
        total += listed.len();
        for (term, substitution) in literal {
            let term = Annotated::read(&term).unwrap();
            assert!(listed.contains(&DifferenceMatch { term, substitution }));
        }
    }
    assert!(total > 2_000);
}

#[test]
fn every_match_has_p1_p2_and_p3_and_less_hidden_ranks_first() {
    for (pattern, instance) in samples() {
        let mut kept = usize::MAX;
        for found in matches(&pattern, &instance, Variables::OfPattern).iter() {
            let [skeleton] = &found.term.skeletons(2)[..] else { panic!("one hole to a front") };
            let domain: Vec<_> = found.substitution.iter().map(|(name, _)| name.clone()).collect();
            assert_eq!(found.term.to_term().erase(), pattern);
            assert_eq!(found.substitution.apply(skeleton), instance);
            assert_eq!(domain, skeleton.variables());
            assert!(skeleton.size() <= kept);
            kept = skeleton.size();
        }
    }
}

#[test]
fn a_goals_skeleton_is_an_instance_of_the_given() {
    let mut random = Rng::with_seed(7);
    for _ in 0..1000 {
        let (goal, given) =
            (Term::random(&mut random, &GROUND, 5), Term::random(&mut random, &OPEN, 3));
        let found: Vec<_> = matches(&goal, &given, Variables::OfInstance).iter().collect();
        for found in &found {
            assert_eq!(found.term.skeletons(2), [found.substitution.apply(&given)]);
        }
        if Substitution::matching(&given, &goal).is_some() {
            assert_eq!(found[0].term.skeletons(1), [goal]);
        }
    }
}

#[test]
fn filters_keep_exactly_the_matches_that_obey_them() {
    let mut random = Rng::with_seed(3);
    for (pattern, instance) in samples() {
        let (position, _) = pattern.places().nth(random.usize(..pattern.size())).unwrap();
        let is_kept = |found: &DifferenceMatch| {
            found.term.at(&position).is_some_and(|part| part.direction().is_none())
        };
        let all = matches(&pattern, &instance, Variables::OfPattern);
        for fate in [Fate::Kept, Fate::Hidden] {
            let filters = &[(position.clone(), fate)];
            let query = Query { filters, ..Query::new(&pattern, &instance, Variables::OfPattern) };
            let filtered = query.matches(&Budget::new(Budget::USUAL)).unwrap();
            let wanted = all.iter().filter(|found| is_kept(found) == (fate == Fate::Kept));
            assert_eq!(filtered.count(), wanted.count().into());
            assert!(filtered.iter().all(|found| is_kept(&found) == (fate == Fate::Kept)));
        }
    }
}

#[test]
fn counts_and_reaches_any_of_very_many() {
    let found = matches(&tower(200), &tower(100), Variables::OfPattern);
    let count = found.count();
    assert_eq!(count, num_integer::binomial(BigUint::from(200u8), 100u8.into()));
    let (first, last) = (found.nth(&0u8.into()).unwrap(), found.nth(&(&count - 1u8)).unwrap());
    assert!(first.term.at(&[0; 99]).unwrap().direction().is_none());
    assert!(last.term.at(&[0; 99]).unwrap().direction().is_some());
    assert_eq!(last.term.skeletons(1), [tower(100)]);
    assert_eq!(found.nth(&count), None);
    assert_ne!(found.nth(&u64::MAX.into()), found.nth(&(u64::MAX - 1).into()));
}

#[test]
fn bound_names_are_renamed_and_never_captured() {
    let goal = "sum(a * b^(i + 1), i, 0, n)";
    assert_eq!(
        listed(goal, "sum(C^k, k, 0, N)", Variables::OfInstance),
        ["sum(front(a * hole(sink(b)^front(hole(i) + 1))), i, 0, sink(n))"]
    );
    assert!(listed("sum(i^i, i, 0, n)", "sum(C^i, i, 0, N)", Variables::OfInstance).is_empty());
}

#[test]
fn a_small_budget_stops_the_table() {
    let (pattern, instance) = (tower(200), tower(100));
    let query = Query::new(&pattern, &instance, Variables::OfPattern);
    assert!(query.matches(&Budget::new(1_000)).is_err());
}

/// Every annotation of `term` with one hole to a front, and its skeleton.
fn annotations(term: &Term) -> Vec<(Term, Term)> {
    let rows = combinations(term.arguments().iter().map(annotations), usize::MAX).into_iter();
    let kept = rows.map(|row| {
        let (annotated, skeletons): (Vec<_>, Vec<_>) = row.into_iter().unzip();
        (term.with_arguments(annotated), term.with_arguments(skeletons))
    });
    let hidden = term.arguments().iter().enumerate().flat_map(|(hole, argument)| {
        annotations(argument).into_iter().map(move |(inside, skeleton)| {
            let around = term.replace_at(&[hole], Mark::Hole.around(inside));
            (Mark::Front(Direction::Outward).around(around), skeleton)
        })
    });
    kept.chain(hidden).collect()
}

fn unified(left: &Term, right: &Term) -> Unifiers {
    unifiers(left, right, &|_, _| true, &Budget::new(Budget::USUAL)).unwrap()
}

fn symbols_kept(found: &DifferenceUnifier) -> usize {
    found.left.skeletons(1)[0].size() + found.right.skeletons(1)[0].size()
}

#[test]
fn the_unifiers_are_those_of_brute_force_and_come_fewest_hidden_first() {
    let (mut random, mut total) = (Rng::with_seed(1993), 0);
    for round in 0..1200 {
        let symbols: &[_] = if round % 3 == 0 { &GROUND } else { &OPEN };
        let [left, right] =
            [3 + round % 2, 3].map(|depth| Term::random(&mut random, symbols, depth));
        let mut expected = std::collections::HashSet::new();
        for (a, of_a) in annotations(&left) {
            for (b, of_b) in annotations(&right) {
                if crate::matching::unification::unify(&of_a, &of_b).is_some() {
                    expected.insert([&a, &b].map(|side| Annotated::read(side).unwrap()));
                }
            }
        }
        let ours = unified(&left, &right);
        assert_eq!(*ours.count(), expected.len().into(), "{left} with {right}");
        let listed: Vec<_> = ours.iter().collect();
        assert!(listed.iter().rev().map(symbols_kept).is_sorted(), "{left} with {right}");
        total += listed.len();
        for found in listed {
            assert!(expected.remove(&[found.left.clone(), found.right.clone()]));
            rippler_kernel::check::matching::difference_unifier(&left, &right, found).unwrap();
        }
        assert!(expected.is_empty());
    }
    assert!(total > 5_000, "{total}");
}

#[test]
fn unifiers_beyond_listing_are_counted_exactly_and_the_best_are_ranked() {
    // Both keep k of their symbols, for some k: Vandermonde's sum.
    let ours = unified(&tower(60), &tower(40));
    assert_eq!(*ours.count(), num_integer::binomial(BigUint::from(100u8), 40u8.into()));
    let same = unified(&tower(60), &tower(60));
    let kept = |rank: u64| same.nth(&rank.into()).map(|found| symbols_kept(&found));
    assert_eq!([0, 1, 3600, 3601].map(kept), [122, 120, 120, 118].map(Some));
    assert_eq!([MOST_RANKED - 1, MOST_RANKED].map(kept), [Some(118), None]);
}

#[test]
fn a_failed_match_is_traced_to_its_place() {
    let place = |pattern: &str, instance: &str| {
        let (pattern, instance) = (pattern.into(), instance.into());
        let query = Query::new(&pattern, &instance, Variables::OfPattern);
        let Mismatch { in_pattern, in_instance, cause } =
            query.mismatch(&Budget::new(1 << 20)).unwrap();
        (
            pattern.at(&in_pattern).unwrap().to_string(),
            instance.at(&in_instance).unwrap().to_string(),
            cause,
        )
    };
    let missing =
        |has: &str, wanted: &str| (has.to_owned(), wanted.to_owned(), Cause::MissingSymbol);
    assert_eq!(place("s(x) + y", "x + z"), missing("y", "z"));
    assert_eq!(place("f(s(x + y)) = z", "f(x * y) = z"), missing("s(x + y)", "x * y"));
    assert_eq!(place("g(f(b, b), f(s(a), c))", "f(a, d)"), missing("c", "d"));
    assert_eq!(place("x + y", "s(x) + y"), missing("x", "s(x)"));
}

#[test]
fn the_matches_that_hide_each_symbol_are_counted_exactly() {
    let (budget, mut disputed) = (&Budget::new(u64::MAX), 0);
    for (pattern, instance) in samples().take(500) {
        let found = matches(&pattern, &instance, Variables::OfPattern);
        let listed: Vec<_> = found.iter().map(|it| hidden_symbols(&it.term)).collect();
        let counts = found.hiding_counts(budget).unwrap();
        for (symbol, (at, _)) in pattern.places().enumerate() {
            let hiding = listed.iter().filter(|hidden| hidden[symbol]).count();
            assert_eq!(counts[symbol], hiding.into(), "{pattern} at {at}");
            for (fate, left) in [(Fate::Hidden, hiding), (Fate::Kept, listed.len() - hiding)] {
                let query = Query::new(&pattern, &instance, Variables::OfPattern);
                let filtered = Query { filters: &[(at.clone(), fate)], ..query }.matches(budget);
                assert_eq!(filtered.unwrap().count(), left.into(), "{pattern} at {at}");
            }
            disputed += usize::from((1..listed.len()).contains(&hiding));
        }
    }
    assert!(disputed > 500, "only {disputed} symbols are hidden by some matches and not by all");
    let vast = matches(&tower(200), &tower(100), Variables::OfPattern);
    let counts = vast.hiding_counts(budget).unwrap();
    assert!(counts[..200].iter().all(|hiding| hiding * 2u8 == vast.count()));
    assert_eq!(counts[200], BigUint::ZERO);
}
