//! Every answer of the gallery is given back to its own exercise, respelled, and slightly spoiled.

use super::{judge, read, text};
use crate::api::{Options, answer};
use rippler_algebra::{Assumptions, expand};
use rippler_logic::problem::Question;
use rippler_logic::syntax;
use rippler_logic::term::{Substitution, Term};
use serde_json::Value;
use std::fs;

/// Each is true wherever its left side has a value.
const SPELLINGS: [(&str, &str); 13] = [
    ("U + V", "V + U"),
    ("U - V", "-(V - U)"),
    ("U * V", "V * U"),
    ("U / V", "U * V^(-1)"),
    ("U^2", "U * U"),
    ("sqrt(U)", "(4*U)^(1/2)/2"),
    ("ln(U)", "-ln(1/U)"),
    ("log(U, V)", "ln(V)/ln(U)"),
    ("cos(U)", "sin(pi/2 - U)"),
    ("arcsin(U)", "pi/2 - arccos(U)"),
    ("arccos(U)", "pi - arccos(-U)"),
    ("arctan(U)", "-arctan(-U)"),
    ("pi", "4*arctan(1)"),
];

fn respelled(term: &Term, random: &mut fastrand::Rng) -> Term {
    let term = term.map_arguments(|part| respelled(part, random));
    let spelled = SPELLINGS.iter().find_map(|&(left, right)| {
        Some(Substitution::matching(&left.into(), &term)?.apply(&right.into()))
    });
    spelled.filter(|_| random.bool()).unwrap_or(term)
}

fn term(value: &Value) -> Term {
    syntax::term(value.as_str().unwrap()).unwrap()
}

/// Moves that must solve an exercise, and moves that must not.
#[derive(Default)]
struct Moves {
    right: Vec<String>,
    wrong: Vec<String>,
}

fn typed(answer: impl std::fmt::Display) -> String {
    format!("answer {answer}")
}

fn for_roots(solutions: &[Value], random: &mut fastrand::Rng) -> Moves {
    if solutions.is_empty() {
        return Moves { right: vec!["claim".into()], wrong: vec![typed("1/7")] };
    }
    // Each root under each change, with a new value for its integer.
    let listed = |change: &mut dyn FnMut(usize, Term) -> Option<Term>, indices: &[&str]| {
        let mut roots = Vec::new();
        for (number, solution) in solutions.iter().enumerate() {
            let integer = solution["integers"].get(0).map(term);
            for &index in &indices[..if integer.is_some() { indices.len() } else { 1 }] {
                let put = |part: Term| {
                    integer.iter().fold(part, |part, n| part.substitute_free(n, &index.into()))
                };
                let (value, when) =
                    (change(number, put(term(&solution["value"]))), put(term(&solution["when"])));
                roots.extend(value.map(|value| {
                    if when.is_leaf() { value.to_string() } else { format!("{value} if {when}") }
                }));
            }
        }
        if roots.is_empty() { "claim".into() } else { typed(roots.join(", ")) }
    };
    let error = Term::from(format!("10^(-{})", random.u8(9..60)).as_str());
    let right = vec![
        listed(&mut |_, value| Some(value), &["k"]),
        listed(&mut |_, value| Some(respelled(&value, random)), &["17 - k"]),
        listed(&mut |_, value| Some(expand(&value, &Assumptions::default())), &["2*k", "2*k - 1"]),
    ];
    let wrong = vec![
        listed(
            &mut |number, value| Some(if number == 0 { &value + &error } else { value }),
            &["k"],
        ),
        listed(&mut |number, value| (number > 0).then_some(value), &["k"]),
        format!("{}, 1/7", right[0]),
    ];
    Moves { right, wrong }
}

fn for_closed_form(result: &Term, random: &mut fastrand::Rng) -> Moves {
    let spellings =
        [result.clone(), respelled(result, random), expand(result, &Assumptions::default())];
    let far = random.u8(30..90);
    let wrong = [format!("{result} + 10^(-{far})"), format!("{result} + binom(n, {far})")];
    Moves { right: spellings.map(typed).into(), wrong: wrong.map(typed).into() }
}

fn for_pattern(result: &Term) -> Moves {
    let variables = result.variables();
    let renamed = |term: &dyn Fn(usize) -> Term| {
        let values =
            variables.iter().enumerate().map(|(number, name)| (name.clone(), term(number)));
        typed(values.collect::<Substitution>().apply(result))
    };
    let right = vec![typed(result), renamed(&|number| Term::leaf(format!("Q{number}")))];
    let mut wrong = vec![typed(format!("other({result})"))];
    wrong.extend((!variables.is_empty()).then(|| renamed(&|_| Term::leaf("other"))));
    wrong.extend((variables.len() > 1).then(|| renamed(&|_| Term::leaf("Q"))));
    Moves { right, wrong }
}

fn for_values(values: &Value) -> Moves {
    let values =
        values.as_object().unwrap().iter().map(|(name, value)| (Term::leaf(name), term(value)));
    let values: Vec<_> = values.filter(|(name, _)| name.is_variable()).collect();
    let is_definite = !values.is_empty() && values.iter().all(|(_, value)| value.is_ground());
    let mut bindings: Vec<_> =
        values.iter().map(|(name, value)| format!("{name} = {value}")).collect();
    let forward = typed(bindings.join(", "));
    bindings.reverse();
    let right = if is_definite { vec![forward, typed(bindings.join(","))] } else { Vec::new() };
    Moves { right, wrong: vec!["claim".into()] }
}

fn moves(question: &Question, problem: &str, random: &mut fastrand::Rng) -> Option<Moves> {
    let claim = || Moves { right: vec!["claim".into()], wrong: Vec::new() };
    let json = answer(problem, &Options::default()).json().clone();
    let solutions = json["solutions"].as_array();
    Some(match (question, json["status"].as_str()?) {
        (Question::Solve { .. }, "solved") => for_roots(solutions?, random),
        (Question::Sum { .. }, "solved") => for_closed_form(&term(&json["result"]), random),
        (Question::Prove { .. }, "proved") | (Question::Unify { .. }, "no-match") => claim(),
        (Question::Prove { .. }, "refuted") => for_values(&json["counterexample"]),
        (Question::Narrow { .. }, "solved") => solutions?.first().map_or_else(claim, for_values),
        (Question::Unify { .. } | Question::Generalize { .. }, _) => {
            for_pattern(&syntax::term(json["result"].as_str()?).unwrap())
        }
        _ => return None,
    })
}

/// Plays every example of a folder that can be set as an exercise, and says how many there were.
fn play_all(folders: &[&str]) -> usize {
    let folder =
        |name| fs::read_dir(format!("{}/../static/examples/{name}", env!("CARGO_MANIFEST_DIR")));
    let mut paths: Vec<_> = folders
        .iter()
        .flat_map(|name| folder(name).unwrap())
        .map(|entry| entry.unwrap().path())
        .collect();
    paths.sort();
    let (mut random, mut played, mut faults) = (fastrand::Rng::with_seed(11), 0, String::new());
    let mut undecided = 0;
    for path in paths {
        let problem = fs::read_to_string(&path).unwrap();
        let Ok(sheet) = read(&format!("```answer\n{problem}\n```")) else { continue };
        let question = syntax::problem(&problem).unwrap().question;
        let Some(Moves { right, wrong }) = moves(&question, &problem, &mut random) else {
            continue;
        };
        // One run solves the problem once. A restart undoes each right answer.
        let all = wrong.iter().chain(&right).flat_map(|made| ["restart".into(), made.clone()]);
        let judgement = judge(sheet.exercises().next().unwrap(), &all.collect::<Vec<_>>());
        let transcript = text(&judgement.transcript);
        let replies = transcript.lines().skip(1).step_by(2);
        let accepted: Vec<bool> = replies.map(|line| line.contains("| Right")).collect();
        undecided += wrong.len().saturating_sub(judgement.refusals);
        if accepted != [vec![false; wrong.len()], vec![true; right.len()]].concat() {
            faults += &format!("{}\n{transcript}\n", path.display());
        }
        played += 1;
    }
    assert!(faults.is_empty(), "{faults}");
    // One sum holds a^(2^n), which is too large to work out where its near miss goes wrong.
    assert!(undecided <= 1, "{undecided} near misses were not called wrong");
    played
}

#[test]
fn equations() {
    assert!(play_all(&["5-equations"]) >= 21);
}

#[test]
fn sums() {
    assert!(play_all(&["4-series"]) >= 30);
}

#[test]
fn conjectures_and_matches() {
    assert!(play_all(&["1-matching", "3-induction", "6-semantic", "7-generalization"]) >= 30);
}
