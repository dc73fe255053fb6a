use super::*;
use fastrand::Rng;
use rippler_logic::problem::Question;
use rippler_logic::stack::with_deep_stack;
use rippler_logic::syntax;
use rippler_logic::term::Substitution;

const PLUS: &str = "rule 0 + X => X\nrule s(X) + Y => s(X + Y)\n";
const TIMES: &str = "rule 0 * X => 0\nrule s(X) * 0 => 0\nrule s(X) * s(Y) => s(Y + X * s(Y))\n";
const POSITIVE: &str = "rule 1 + X => s(X)\nrule s(X) + Y => s(X + Y)\nrule 1 * X => X\n\
    rule s(X) * 1 => s(X)\nrule s(X) * s(Y) => s(Y + X * s(Y))\n";
const FIBONACCI: &str = "rule 1 + X => s(X)\nrule s(X) + Y => s(X + Y)\nrule fib(1) => 1\n\
    rule fib(s(1)) => 1\nrule fib(s(s(X))) => fib(s(X)) + fib(X)\n";
const EXTREMES: &str = "rule min(X, 0) => 0\nrule min(0, X) => 0\n\
    rule min(s(X), s(Y)) => s(min(X, Y))\nrule max(X, 0) => X\nrule max(0, X) => X\n\
    rule max(s(X), s(Y)) => s(max(X, Y))\n";
const SORT: &str = "rule sort([]) => []\nrule sort(X :: Y) => insert(X, sort(Y))\n\
    rule insert(X, []) => [X]\nrule insert(X, Y :: Z) => min(X, Y) :: insert(max(X, Y), Z)\n";

fn attempt(parts: &[&str], units: u64) -> Result<Narrowing, Box<Obstacle>> {
    let problem = syntax::problem(&parts.concat()).unwrap();
    let Question::Narrow { pattern, target } = &problem.question else { panic!("not narrow") };
    with_deep_stack(|| narrow(&problem.theory, pattern, target, &Budget::new(units)))
}

fn solve(parts: &[&str]) -> Narrowing {
    attempt(parts, 10_000_000).unwrap()
}

fn listed(narrowing: &Narrowing) -> Vec<String> {
    let row = |solution: &Solution| {
        let values = solution.substitution.iter().map(|(_, value)| value.to_string());
        values.collect::<Vec<_>>().join(", ")
    };
    narrowing.solutions.iter().map(row).collect()
}

/// The solutions, which must be all that there are.
fn complete(parts: &[&str]) -> Vec<String> {
    let narrowing = solve(parts);
    assert!(narrowing.is_complete(), "{parts:?}");
    listed(&narrowing)
}

fn tower(height: usize, base: &str) -> String {
    format!("{}{base}{}", "s(".repeat(height), ")".repeat(height))
}

#[test]
fn halves_seventeen() {
    let seventeen = tower(17, "0");
    assert_eq!(complete(&[PLUS, "narrow X + X + s(0) to ", &seventeen]), [tower(8, "0")]);
    assert!(complete(&[PLUS, "narrow X + X to ", &seventeen]).is_empty());
}

#[test]
fn dropped_variables_stay_open_and_no_solution_covers_another() {
    assert_eq!(complete(&[PLUS, TIMES, "narrow X * Y to 0"]), ["0, Z", "s(Z), 0"]);
    assert_eq!(complete(&[EXTREMES, "narrow max(X, Y) to 0"]), ["0, 0"]);
    assert_eq!(complete(&[EXTREMES, "narrow min(X, min(X, Y)) to 0"]), ["0, Z", "Z, 0"]);
}

#[test]
fn sorting_backwards_gives_the_permutations() {
    let question = "narrow sort(L) to [0, s(0), s(s(0)), s(s(s(0)))]";
    assert_eq!(complete(&[EXTREMES, SORT, question]).len(), 24);
}

#[test]
fn a_goal_that_keeps_coming_up_is_searched_once() {
    assert_eq!(complete(&[FIBONACCI, "narrow fib(X) to ", &tower(33, "1")]), [tower(8, "1")]);
}

#[test]
fn a_search_may_end_where_no_theorem_says_that_it_must() {
    let narrowing = solve(&["use nat\nnarrow X * Y to 6"]);
    assert!(narrowing.is_complete() && !narrowing.is_decidable());
    assert!(narrowing.tree.has(Fate::Recalled(0)));
    assert_eq!(narrowing.solutions.len(), 4);
}

#[test]
fn a_hopeless_goal_kills_its_branch_while_it_waits() {
    let rules = "rule f(0) => 0\nrule f(1) => 1\nrule f(s(s(X))) => f(s(X)) + f(X)\n";
    assert_eq!(complete(&["use nat\n", rules, "narrow f(X) to 8"]), [tower(6, "0")]);
}

#[test]
fn left_linear_rules_do_not_always_bound_the_search() {
    let rules = "rule h(0) => s(s(0))\nrule h(s(X)) => s(f(h(X)))\nrule f(s(s(X))) => s(s(X))\n";
    let narrowing =
        attempt(&[rules, "rule g(s(s(X))) => 0\nnarrow g(h(X)) to 0"], 200_000).unwrap();
    assert!(narrowing.is_decidable() && !narrowing.is_complete());
    assert_eq!(listed(&narrowing)[..3], [0, 1, 2].map(|height| tower(height, "0")));
}

#[test]
fn a_circular_goal_with_solutions_is_not_cut() {
    let narrowing = attempt(&["use nat\nnarrow even(X) to true"], 500_000).unwrap();
    assert!(!narrowing.is_exhausted());
    assert_eq!(listed(&narrowing)[..3], [0, 2, 4].map(|height| tower(height, "0")));
}

#[test]
fn an_endless_search_is_fair() {
    let narrowing = solve(&[POSITIVE, "rule eq(X, X) => true\nnarrow eq(X * X, Y + Y) to true"]);
    assert!(!narrowing.is_complete() && !narrowing.is_decidable());
    for (x, y) in [(2, 2), (4, 8)] {
        assert!(listed(&narrowing).contains(&format!(
            "{}, {}",
            tower(x - 1, "1"),
            tower(y - 1, "1")
        )));
    }
}

#[test]
fn normal_forms_may_hold_defined_functions() {
    assert_eq!(complete(&[PLUS, "narrow X + Y to a + b"]), ["0, a + b", "a, b"]);
    assert_eq!(complete(&["rule f(f(X)) => X\nnarrow f(Y) to f(a)"]), ["a"]);
    assert_eq!(complete(&["rule f(f(X)) => X\nnarrow f(Y) to a"]), ["f(a)"]);
}

#[test]
fn the_variables_of_the_target_stay_fixed() {
    assert_eq!(complete(&[PLUS, "narrow X + Y to s(X)"]), ["0, s(X)", "s(0), X"]);
}

#[test]
fn names_the_theorem_that_applies() {
    let cases: [(&[&str], _); 8] = [
        (&[POSITIVE], ("3.6", false)),
        (&[FIBONACCI], ("3.6", true)),
        (&[PLUS, TIMES], ("4.3", false)),
        (&[EXTREMES, SORT], ("4.3", true)),
        (&["rule pick(X, X, Y) => c(X)\n"], ("4.6", false)),
        (&["rule eq(X, X) => true\n"], ("5.1", false)),
        (&["rule f(b) => f(a)\nrule f(a) => c\n"], ("5.1", false)),
        (&["rule f(f(X)) => f(X)\nrule g(h(X, Y), Y) => X\n"], ("5.2", false)),
    ];
    for (rules, expected) in cases {
        let narrowing = solve(&[rules, &["narrow f(X) to c"]].concat());
        let verdict = narrowing.analysis.criterion().unwrap();
        assert_eq!((verdict.theorem.number(), verdict.relaxed), expected, "{rules:?}");
        assert!(narrowing.is_decidable() && narrowing.is_complete(), "{rules:?}");
    }
}

#[test]
fn names_the_rule_that_breaks_a_condition() {
    let halving = "rule half(s(1)) => 1\nrule half(s(s(X))) => s(half(X))\nrule f(1, 1) => s(1)\n\
        rule nested: f(s(X), s(Y)) => s(half(f(X, Y)))\n";
    let analysis = solve(&[POSITIVE, halving, "narrow X to 1"]).analysis;
    let [breach] = analysis.verdicts[0].breaches.as_slice() else { panic!("{analysis:?}") };
    assert!(analysis.criterion().is_none());
    assert_eq!((breach.rule.as_str(), &breach.culprit), ("nested", &"half(f(X, Y))".into()));
    let growth = |name: &str, arity| analysis.growth(&(name.into(), arity), Property::Depth);
    assert_eq!(growth("+", 2), Growth::Increasing);
    assert_eq!(growth("half", 1), Growth::PotentiallyDecreasing);
}

#[test]
fn claims_nothing_of_rules_that_may_not_converge() {
    let forked = solve(&["rule f(X) => a\nrule f(b) => c\nnarrow f(X) to c"]);
    assert!(forked.is_exhausted() && !forked.is_complete() && !forked.is_decidable());
    let unoriented = solve(&["rule f(f(X)) => f(g(f(X)))\nnarrow f(X) to a"]);
    assert!(matches!(unoriented.convergence.termination, Termination::Unoriented(_)));
}

#[test]
fn refuses_what_the_method_does_not_cover() {
    let refusal = |problem| *attempt(&[problem], 1_000_000).unwrap_err();
    assert!(matches!(refusal("rule X + Y => Y + X\nnarrow X + a to b"), Obstacle::Loops(_)));
    assert!(matches!(refusal("rule f(X) => f(f(X))\nnarrow f(X) to b"), Obstacle::Loops(_)));
    assert!(matches!(refusal("use list\nnarrow isort(L) to [0]"), Obstacle::Conditional(_)));
    assert!(matches!(refusal("use list\nnarrow member(X, [0]) to true"), Obstacle::Logical(..)));
}

/// Every irreducible ground term up to this depth.
fn normal_forms(system: &System, symbols: &[(&str, usize)], depth: usize) -> Vec<Term> {
    (0..depth).fold(Vec::new(), |smaller, _| {
        let applications = symbols.iter().flat_map(|&(name, arity)| {
            rows(&smaller, arity).into_iter().map(move |arguments| Term::new(name, arguments))
        });
        applications.filter(|term| system.redex(term).is_none()).collect()
    })
}

fn rows(values: &[Term], length: usize) -> Vec<Vec<Term>> {
    (0..length).fold(vec![Vec::new()], |rows, _| {
        let longer = |row: &Vec<Term>| {
            values
                .iter()
                .map(|v| [row.as_slice(), std::slice::from_ref(v)].concat())
                .collect::<Vec<_>>()
        };
        rows.iter().flat_map(longer).collect()
    })
}

/// Checks that the solutions cover just those `values` that solve the problem, as far as is claimed.
fn compare_with_enumeration(narrowing: &Narrowing, pattern: &Term, values: &[Term]) {
    let (system, variables) = (narrowing.system(), pattern.variables());
    let row = |solution: &Solution| {
        Term::new("row", solution.substitution.iter().map(|(_, v)| v.clone()).collect::<Vec<_>>())
    };
    let found: Vec<Term> = narrowing.solutions.iter().map(row).collect();
    let covering =
        |row: &Term| found.iter().filter(|f| Substitution::matching(f, row).is_some()).count();
    for row in &found {
        assert!(row.subterms().all(|part| system.redex(part).is_none()), "{row} is reducible");
        assert_eq!(covering(row), 1, "{row} is a repeat");
    }
    for row in rows(values, variables.len()) {
        let instance =
            variables.iter().cloned().zip(row.clone()).collect::<Substitution>().apply(pattern);
        let solves = system.normal_form(&instance, &Budget::new(1_000_000)).as_ref()
            == Ok(&narrowing.target);
        let is_covered = covering(&Term::new("row", row)) > 0;
        let agrees = is_covered == solves || (solves && !narrowing.is_complete());
        assert!(agrees, "{instance} to {} under {:?}", narrowing.target, system.rules);
    }
}

#[test]
fn agrees_with_enumeration_on_the_systems_of_the_paper() {
    let systems: [(&[&str], _, &[_]); 4] = [
        (&[PLUS, TIMES], "0", &[("+", 2), ("*", 2)]),
        (&[POSITIVE], "1", &[("+", 2), ("*", 2)]),
        (&[FIBONACCI], "1", &[("+", 2), ("fib", 1)]),
        (&[PLUS, EXTREMES], "0", &[("+", 2), ("min", 2), ("max", 2)]),
    ];
    let mut random = Rng::with_seed(3);
    for (rules, zero, functions) in systems {
        let numbers: Vec<Term> = (0..5).map(|height| tower(height, zero).as_str().into()).collect();
        let symbols = [functions, functions, &[("X", 0), ("Y", 0), ("s", 1), (zero, 0)]].concat();
        for _ in 0..25 {
            let pattern = Term::random(&mut random, &symbols, 3);
            let question = format!("narrow {pattern} to {}", numbers[random.usize(..5)]);
            let narrowing = solve(&[rules, &[&question]].concat());
            assert!(narrowing.is_decidable() && narrowing.is_complete(), "{question}");
            compare_with_enumeration(&narrowing, &pattern, &numbers);
        }
    }
}

#[test]
fn agrees_with_enumeration_on_random_convergent_systems() {
    let ground = [("a", 0), ("s", 1), ("g", 1), ("f", 2)];
    let open = [&ground[..], &[("X", 0), ("Y", 0)]].concat();
    let (mut random, mut completed) = (Rng::with_seed(7), 0);
    while completed < 300 {
        let rule = |number: usize| {
            let (name, arity) = ground[random.usize(2..4)];
            let left: Vec<Term> = (0..arity).map(|_| Term::random(&mut random, &open, 2)).collect();
            let (left, right) = (Term::new(name, left), Term::random(&mut random, &open, 3));
            let is_rule = right.subterms().all(|part| !part.is_variable() || left.contains(part));
            is_rule.then(|| Rule::equation(format!("R{number}"), left, right))
        };
        let theory = Theory { rules: (0..4).filter_map(rule).collect(), ..Theory::default() };
        let pattern = Term::new("f", [(); 2].map(|()| Term::random(&mut random, &open, 2)));
        let values = ["X", "Y"].map(|name| (name.into(), Term::random(&mut random, &ground, 2)));
        let target = values.into_iter().collect::<Substitution>().apply(&pattern);
        if let Ok(narrowing) =
            with_deep_stack(|| narrow(&theory, &pattern, &target, &Budget::new(200_000)))
            && narrowing.convergence.is_shown()
            && !theory.rules.is_empty()
        {
            let values = normal_forms(narrowing.system(), &ground, 3);
            compare_with_enumeration(&narrowing, &pattern, &values[..values.len().min(10)]);
            completed += usize::from(narrowing.is_complete());
        }
    }
}
