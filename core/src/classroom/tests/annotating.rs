use super::{expect, offered, play, text};
use crate::{Options, answer};
use std::collections::BTreeSet;

const LESS: &str = "annotate\nmatch s(x) < s(s(y)) against x < s(y)";

#[test]
fn any_valid_match_is_accepted() {
    expect(LESS, "front r.0 r.0.0; front r.1 r.1.0; check", true, "That is a match");
    expect(LESS, "front r.0 r.0.0; front r.1.0 r.1.0.0; check", true, "That is a match");
    expect(LESS, "type front(s(hole(x))) < s(front(s(hole(y)))); check", true, "That is a match");
    expect("annotate\nmatch f(s(A)) against f(b)", "front r.0 r.0.0; check", true, "A := b");
    expect(
        "annotate\nripple q(h :: t, l) toward q(t, L)",
        "front r.0 r.0.1; check",
        true,
        "L := l",
    );
    let renamed = "annotate\nmatch sum(2 * i, i, 0, n) against sum(j, j, 0, n)";
    expect(renamed, "front r.0 r.0.1; check", true, "That is a match");
}

#[test]
fn a_wrong_one_is_shown_where_it_leaves_the_given() {
    expect(LESS, "front r.0 r.0.0; check", false, "it has s(y) where the given has y");
    expect(
        "annotate\nmatch f(A, A) against f(b, c)",
        "check",
        false,
        "A cannot stand for both b and c",
    );
    expect(
        "annotate\nmatch A + 1 < b against c < d",
        "front r r.0.0; check",
        false,
        "another sort",
    );
    let shown = format!("{:?}", play(LESS, "check").feedback);
    assert_eq!(shown.matches(r"\\focus").count(), 2);
}

#[test]
fn the_skeleton_follows_the_marks() {
    let skeleton = |moves| text(&play(LESS, moves).board);
    assert!(skeleton("front r.1 r.1.0.0").contains("Skeleton: s(x) < y"));
    assert!(skeleton("front r.1 r.1.0.0; remove r.1").contains("Skeleton: s(x) < s(s(y))"));
    assert!(skeleton("front r.0 r.0.0; front r r.1").contains("front(s(x) < hole(s(s(y))))"));
}

#[test]
fn what_is_typed_must_be_an_annotation_of_the_goal() {
    expect(LESS, "type front(s(hole(x))) < s(y)", false, "Without its marks");
    expect(LESS, "type front(s(x)) < s(s(y))", false, "needs a hole");
    expect(LESS, "type front_in(s(hole(x))) < s(s(y))", false, "points outward");
    expect(LESS, "type s(x", false, "cannot be read");
}

#[test]
fn all_must_be_found_and_none_twice() {
    let all = "find-all\nmatch a + (b + a) against a";
    let (one, other) = ("front r r.0; check;", "front r r.1.1; check;");
    expect(all, "no-more", false, "There is a match");
    expect(all, &format!("{one} no-more"), false, "There is another");
    expect(all, &format!("{one} {one}"), false, "already");
    expect(all, &format!("{one} {other} no-more"), true, "all 2 matches");
    expect("annotate\nmatch f(a) against b", "no-more", true, "Right");
}

#[test]
fn hints_come_in_stages_and_tell_of_dead_ends() {
    assert!(!text(&play(LESS, "hint").feedback).contains("Hint 2"));
    expect(LESS, "hint", false, "A front begins at s(x)");
    expect(LESS, "hint; hint", false, "Its hole is x");
    expect(LESS, "hint; hint; hint", false, "front(s(hole(x))) < s(s(y))");
    expect(LESS, "front r.1 r.1.0.0; hint", false, "dead end");
    expect(&LESS.replace("annotate", "annotate no-hints"), "hint", false, "no move here");
}

/// Walks every annotation that the buttons can make.
#[test]
fn the_accepted_annotations_are_the_matchers() {
    for question in
        ["match f(s(A), s(A)) against f(s(b), s(b))", "match g(a, g(A, a)) against g(a, a)"]
    {
        let block = format!("annotate\n{question}");
        let (mut pending, mut seen, mut accepted) =
            (vec![String::new()], BTreeSet::new(), BTreeSet::new());
        while let Some(moves) = pending.pop() {
            let board = play(&block, &moves).board;
            let marked = text(&board[1..2]);
            if seen.insert(marked.clone()) {
                accepted.extend(play(&block, &format!("{moves}check")).solved.then_some(marked));
                let fronts = offered(&board).into_iter().filter(|made| made.starts_with("front"));
                pending.extend(fronts.map(|made| format!("{moves}{made};")));
            }
        }
        let matches = answer(question, &Options::default()).json()["matches"].clone();
        let terms =
            matches.as_array().unwrap().iter().map(|one| one["term"].as_str().unwrap().into());
        assert!(accepted.len() > 1);
        assert_eq!(accepted, terms.collect());
    }
}
