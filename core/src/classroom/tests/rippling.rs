use super::{expect, offered, play, request, text};
use crate::classroom::respond;
use rippler_view::classroom::{Call, Reply};

const RULES: &str = "rule W1: Z + X < Z + Y => X < Y
rule W2: X < Y + Z => X < Y
rule W3: s(X) * Z => X * Z + Z
rule W4: Z * s(X) => Z + Z * X";

fn paper() -> String {
    format!("ripple\n{RULES}\nripple s(y) + x < s(y) * s(y) toward x < y * y")
}

const PROOF: &str = "ripple r.1 W4; ripple r W1; ripple r.1 W3; ripple r W2;";

#[test]
fn the_papers_ripple_can_be_played() {
    expect(&paper(), &format!("{PROOF} fertilize"), true, "Strong fertilization");
    expect(&paper(), "ripple r.1 W4; fertilize", false, "Not yet");
    expect(&paper(), "blocked", false, "still a legal move");
}

#[test]
fn a_refusal_names_the_condition_that_fails() {
    let refused =
        |statements: &str, made, said| expect(&format!("ripple\n{statements}"), made, false, said);
    expect(&paper(), "ripple r W1", false, "No match");
    refused(
        "rule r: A + B => B + A\nripple s(a + b) toward a + b",
        "ripple r.0 r",
        "fronts do not correspond",
    );
    refused(
        "rule r: f(s(X)) => g(X)\nripple f(s(a)) toward f(a)",
        "ripple r r",
        "skeleton changes",
    );
    refused(
        "rule r: A + B => B + A\nripple f(a + b) toward f(a)",
        "ripple r.0 r",
        "measure does not fall",
    );
    let cancel = "rule r: C * X < C * Y => X < Y when 0 < C\nripple c * a < c * b toward a < b";
    refused(
        cancel,
        "ripple r r",
        "side condition fails. r cannot be used here: its condition 0 < c",
    );
    expect(&format!("ripple\nassume 0 < c\n{cancel}"), "ripple r r; fertilize", true, "Strong");
    refused(
        "rule r: X < s(Y) => X < Y\nripple not a < s(b) toward not a < b",
        "ripple r.0 r",
        "Polarity",
    );
}

#[test]
fn undo_and_redo_retrace_the_moves_that_were_made() {
    let board = |moves| play(&paper(), moves).board;
    assert_eq!(board("ripple r.1 W4; ripple r W2; undo; ripple r.0 W1; undo"), board(""));
    assert_eq!(board("ripple r.1 W4; undo; redo"), board("ripple r.1 W4"));
    assert_eq!(board("ripple r.1 W4; restart; undo"), board("ripple r.1 W4"));
    assert!(!play(&paper(), "ripple r.1 W4; undo; ripple r.1 W3").can_redo);
    let counted = play(&paper(), "ripple r W1; hint; ripple r.1 W4; hint");
    assert_eq!((counted.refusals, counted.hints), (1, 2));
}

#[test]
fn hints_say_where_then_which_rule_then_the_move() {
    expect(&paper(), "hint", false, "Work on s(y) * s(y)");
    expect(&paper(), "hint; hint", false, "Use W4");
    expect(&paper(), "hint; hint; hint", false, "front(s(y) + hole(front(s(hole(y))) * y))");
    expect(&paper(), &format!("{PROOF} hint"), false, "fertilize");
    expect(&paper(), "ripple r.1 W3; hint", false, "dead end");
    expect(&paper(), "ripple r.1 W3; ripple r W2; hint; hint", false, "Undo your last 2 moves");
}

#[test]
fn the_match_is_the_students_to_choose() {
    let block = "ripple\nrule r: f(A + B) => f(B)\nripple f(a + a) toward f(a)";
    let starts = offered(&play(block, "").board);
    assert_eq!(starts, ["match f(front(hole(a) + a))", "match f(front(a + hole(a)))"]);
    expect(block, &format!("{}; ripple r r; fertilize", starts[1]), true, "Strong");
    expect(block, "match f(front(b + hole(a)))", false, "no move here");
}

#[test]
fn a_weaker_ending_is_accepted_only_where_nothing_is_better() {
    let zero = "ripple\nuse nat\nripple s(x) + 0 = s(x) toward x + 0 = x";
    expect(zero, "fertilize", false, "can do better");
    let double = "ripple\nuse nat\nripple double(s(x)) = s(x) + s(x) toward double(x) = x + x";
    expect(double, "ripple r.0 double-s; fertilize", true, "Weak fertilization");
    let stuck = "ripple\nrule r: g(s(X)) => s(g(X))\nripple f(g(s(a))) toward f(g(a))";
    expect(stuck, "ripple r.0 r; blocked", true, "no move is left");
}

#[test]
fn a_theory_shows_only_the_rules_that_could_match() {
    let task = text(&play("ripple\nuse list\nripple s(x) + y toward x + y", "").task);
    assert!(task.contains("plus-s") && !task.contains("times-s") && !task.contains("rev-cons"));
}

#[test]
fn nonsense_changes_nothing() {
    let start = play(&paper(), "").board;
    for made in
        ["ripple", "ripple r.9 W1", "ripple r W9", "reverse r W1", "lift r", "match (", "redo", "é"]
    {
        assert_eq!(play(&paper(), made).board, start, "{made}");
        expect(&paper(), made, false, "no move here");
    }
}

#[test]
fn a_goal_that_doubles_at_each_step_is_stopped() {
    let tower = format!("{}a{}", "s(".repeat(40), ")".repeat(40));
    let block =
        format!("ripple\nrule r: f(s(X), Y) => f(X, g(Y, Y))\nripple f({tower}, b) toward f(a, B)");
    expect(&block, &"ripple r r;".repeat(40), false, "too large to work on");
}

#[test]
fn plain_rewriting_meets_more_terms() {
    let problem = "rule swap: A + B => B + A\nrule cancel: A + B = A + C => B = C
ripple a + (x + y) = a + z toward x + y = z";
    let Reply::Blocks(blocks) = respond(Call::Searches(request(problem, ""))) else { panic!() };
    let shown = text(&blocks);
    // Three sums to swap, and `cancel`. Eight orders before cancelling, and two after.
    assert!(shown.contains("Moves from the goal | 1 | 4"), "{shown}");
    assert!(shown.contains("Terms in the whole search | 2 | 10"), "{shown}");
    let Reply::Blocks(blocks) = respond(Call::Searches(request(problem, "swap"))) else { panic!() };
    assert!(text(&blocks).contains("Terms in the whole search | 2 | 2"));
    let endless = "rule grow: f(X) => f(s(X))\nripple f(s(a)) toward f(a)";
    let Reply::Blocks(blocks) = respond(Call::Searches(request(endless, ""))) else { panic!() };
    assert!(text(&blocks).contains("unreachable | not found"));
    assert!(text(&blocks).contains("or more"));
}

#[test]
fn weak_fertilization_shows_what_is_left() {
    let double = "ripple\nuse nat\nripple double(s(x)) = s(x) + s(x) toward double(x) = x + x";
    let board = text(&play(double, "ripple r.0 double-s; fertilize").board);
    assert!(board.contains("it remains to prove this"), "{board}");
    assert!(board.contains("s(s(x + x)) = s(x) + s(x)"), "{board}");
    let zero = "ripple\nuse nat\nripple s(x) + 0 = s(x) toward x + 0 = x";
    expect(zero, "ripple r.0 plus-s; fertilize", true, "Weak fertilization");
}

#[test]
fn no_exercise_is_solved_by_fertilizing_to_false_or_with_nothing_moved() {
    let denied = "ripple\nripple not (x < y) toward x < y";
    expect(denied, "fertilize", false, "turns this goal into false");
    expect(denied, "blocked", true, "turns this goal into false");
    let stuck = "ripple\nripple f(s(x)) = s(x) toward f(x) = x";
    expect(stuck, "fertilize", false, "no front has moved");
    expect(stuck, "blocked", true, "no move is left");
}

#[test]
fn a_stored_ending_is_held_to_plain_rippling_and_a_new_one_to_the_full_aim() {
    let order = "ripple\nuse nat\nripple s(n) <= double(s(n)) toward n <= double(n)";
    let rippled = "ripple r.1 double-s; ripple r at-most-s-s;";
    assert!(offered(&play(order, "").board).contains(&"blocked in-full".into()));
    expect(order, &format!("{rippled} blocked"), true, "no move is left");
    expect(order, &format!("{rippled} blocked in-full"), false, "can be used now");
    expect(order, &format!("{rippled} fertilize in-full"), true, "n <= s(n) remains");
}

#[test]
fn rules_are_shown_with_their_fronts() {
    assert!(
        text(&play(&paper(), "").task)
            .contains("W3 | front(s(hole(X))) * Z => front(hole(X * Z) + Z)")
    );
}

#[test]
fn a_rule_chosen_at_a_front_is_used_where_it_covers_that_front() {
    let block = "ripple\nrule W3: s(X) * Z => X * Z + Z\nripple x < s(y) * z toward x < y * z";
    assert_eq!(
        offered(&play(block, "").board)[..3],
        ["ripple r W3", "ripple r.1 W3", "ripple r.1 W3"]
    );
    expect(block, "ripple r.1.0 W3", false, "It matches further out, at s(y) * z");
}

#[test]
fn a_lemma_line_is_a_rule_unless_it_is_false() {
    let block =
        |lemma| format!("ripple\nuse nat\nlemma mine: {lemma}\nripple x + s(y) toward x + y");
    let (right, wrong) = (block("X + s(Y) = s(X + Y)"), block("X + s(Y) = X + Y"));
    expect(&right, "ripple r mine; fertilize in-full", true, "Strong");
    expect(&right, "blocked in-full", false, "still a legal move");
    expect(&right, "blocked", true, "no move is left");
    expect(&wrong, "ripple r mine", false, "no move here");
}

#[test]
fn a_goal_that_lacks_part_of_the_given_is_unfolded_first() {
    let block = "ripple\nrule open: f(X) => g(h(X))\nripple f(a) toward h(a)";
    assert!(offered(&play(block, "").board).contains(&"unfold r open".into()));
    expect(block, "unfold r open; fertilize in-full", true, "Strong");
    expect(block, "hint; hint", false, "Use open");
    expect(block, "blocked in-full", false, "can unfold");
    expect(block, "blocked", true, "no match to ripple");
}
