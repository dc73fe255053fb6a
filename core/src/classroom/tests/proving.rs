use super::{expect, judge, offered, play, read, text, words};
use crate::Options;
use crate::display::explore;
use rippler_logic::syntax;
use rippler_view::classroom::{Exercise, Judgement};
use rippler_view::{BY_HAND, Block, Request, Tone, View};

const REVERSE: &str = "prove\nuse list\nprove rev(rev(L)) = L";
const QREV: &str = "prove\nuse list\nprove qrev(L, []) = rev(L)";
const BLOCKED: &str = "induct L; evaluate; ripple r.0.0 rev-cons;";

fn exercise(block: &str) -> Exercise {
    read(&format!("```{block}\n```")).unwrap().exercises().next().unwrap().clone()
}

/// Plays `moves`, each of which must be a button on the board or in what the last move brought.
#[track_caller]
fn clicked(block: &str, moves: &str) -> Judgement {
    let (exercise, mut made) = (exercise(block), Vec::new());
    for next in moves.split_terminator(';').map(str::trim) {
        let Judgement { board, feedback, .. } = judge(&exercise, &made);
        let buttons = [offered(&board), offered(&feedback)].concat();
        assert!(buttons.contains(&next.into()), "{next}: {buttons:?}\n{}", text(&board));
        made.push(next.into());
    }
    judge(&exercise, &made)
}

fn explored(problem: &str, moves: &str) -> View {
    let choices = [(BY_HAND.into(), moves.replace("; ", "\n"))].into_iter();
    let choices = choices.filter(|_| !moves.is_empty()).collect();
    explore(&Request { problem: problem.into(), choices }, &Options::default(), None).unwrap()
}

#[test]
fn reversing_twice_is_proved_by_clicks() {
    let moves = "fertilize right; generalize r.0.0.0; induct K; evaluate;
        ripple r.0.0 append-cons; ripple r.0 rev-cons; ripple r.1.1 rev-cons; fertilize left; evaluate;
        rewrite r.0 Lemma 1; evaluate";
    let judgement = clicked(REVERSE, &format!("{BLOCKED} {moves}"));
    assert!(judgement.solved && judgement.refusals + judgement.hints == 0);
    assert!(text(&judgement.board).contains("Lemma 1: rev(K ++ [H]) = H :: rev(K)"));
}

#[test]
fn a_proved_lemma_is_a_wave_rule_where_it_was_needed() {
    let moves = format!("{BLOCKED} lemma rev(l ++ [h]) => h :: rev(l); finish;");
    expect(REVERSE, &moves, false, "Lemma 1 is proved");
    let rippled = play(REVERSE, &format!("{moves} ripple r.0 Lemma 1"));
    assert!(text(&rippled.board).contains("front(h :: hole(rev(rev(l)))) = front(h :: hole(l))"));
    let unproved =
        format!("{BLOCKED} lemma rev(L ++ [H]) = H :: rev(L); goal 0.1; ripple r.0 Lemma 1");
    expect(REVERSE, &unproved, false, "no move here");
}

#[test]
fn ripple_analysis_marks_each_occurrence_and_names_the_rule() {
    let board = text(&play("prove\nuse nat\nprove X + (X + Y) = (X + X) + Y", "").board);
    assert!(board.contains("Unflawed: X + (X + Y): plus-s moves its front"), "{board}");
    assert!(board.contains("Flawed: X + X: no rule looks into this argument"), "{board}");
    let board = text(&play("prove\nuse nat\nprove even(X) or odd(X)", "").board);
    assert!(board.contains("Flawed: even(X): no rule matches even(s(x))"), "{board}");
}

#[test]
fn a_click_on_a_front_offers_the_ripple_that_moves_it() {
    let Block::Board(board) = &play(REVERSE, "induct L; evaluate").board[0] else { panic!() };
    let Block::Picker(picker) = &board.work[0] else { panic!() };
    for front in ["r.0.0.0", "r.0.0.0.0", "r.0.0.0.1"] {
        let place = picker.places.iter().find(|place| place.position == front).unwrap();
        assert_eq!(offered(&[Block::Controls(place.controls.clone())])[0], "ripple r.0.0 rev-cons");
    }
}

#[test]
fn a_refused_move_says_why() {
    for (made, said) in [
        ("ripple r.0 rev-cons", "No match. rev(rev(l) ++ [h]) is not an instance of rev(H :: T)"),
        ("lemma rev(K ++ L) = rev(K) ++ rev(L)", "is false: with K := "),
        ("lemma rev(rev(M)) = M", "That is the theorem itself"),
        ("lemma rev(L) + 0 = L", "mixes sorts"),
        ("lemma rev(L)", "a lemma must be a claim"),
        ("lemma flip(L) = L", "no such function"),
        ("lemma rev(L", "cannot be read"),
        ("generalize r.0.0", "is false"),
        ("cases h", "not of a sort that has constructors"),
        ("whether l", "no formula"),
        ("evaluate", "Evaluation goes no further"),
    ] {
        expect(REVERSE, &format!("{BLOCKED} {made}"), false, said);
        assert_eq!(play(REVERSE, &format!("{BLOCKED} {made}")).board, play(REVERSE, BLOCKED).board);
    }
    expect("prove\nuse nat\nprove even(X + X)", "induct X; evaluate; fertilize", false, "Not yet");
}

#[test]
fn the_critics_generalize_a_conjecture_whose_induction_is_blocked() {
    let moves =
        "induct L; evaluate; critics; instead qrev(L, K) = rev(L) ++ K; finish; evaluate; finish";
    assert!(clicked(QREV, moves).solved);
    expect(QREV, "induct L; critics", false, "Nothing is blocked");
}

#[test]
fn hints_say_where_then_what() {
    expect(REVERSE, "hint; hint", false, "Use induction on L");
    expect(REVERSE, "induct L; evaluate; hint; hint", false, "Use rev-cons");
    expect(QREV, "hint; hint; hint", false, "qrev(L, K) = rev(L) ++ K");
    expect("prove\nuse nat\nprove X + X = X", "hint", false, "The conjecture is false");
}

#[test]
fn a_teacher_may_withhold_the_automation() {
    let withheld = REVERSE.replacen("prove", "prove no-planner no-hints no-critics", 1);
    for made in ["finish", "step", "from true", "critics", "hint"] {
        expect(&withheld, made, false, "no move here");
        assert!(!offered(&play(&withheld, "").board).contains(&made.into()));
    }
    let helped = play(REVERSE, "critics; step; goal 0; finish");
    assert!(helped.solved && helped.hints == 3);
    assert!(read("```prove no-luck\nprove 0 = 0\n```").is_err());
}

#[test]
fn the_problems_own_lemmas_are_proved_first_and_false_ones_left_out() {
    let lemmas = "lemma snoc: rev(L ++ [X]) = X :: rev(L)\nlemma wrong: rev(L) = L";
    let block = format!("prove no-planner\nuse list\n{lemmas}\nprove rev(rev(L)) = L");
    let moves = format!("{BLOCKED} ripple r.0 snoc; ripple r cancel; fertilize");
    assert!(clicked(&block, &moves).solved);
    assert!(!text(&play(&block, "").board).contains("wrong"));
}

fn gallery() -> impl Iterator<Item = String> {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/../static/examples/3-induction");
    let mut files: Vec<_> =
        std::fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    files.sort();
    files.into_iter().map(|file| std::fs::read_to_string(file).unwrap())
}

#[test]
fn the_planner_closes_on_the_board_what_it_proves_alone() {
    let mut proved = 0;
    let is_beyond = |problem: &String| {
        ["sum(", "exists y", "6 | ", "n!"].iter().any(|mark| problem.contains(mark))
    };
    let problems = gallery().filter(|problem| !is_beyond(problem));
    for problem in problems.filter(|problem| explored(problem, "").tone == Tone::Success) {
        for moves in ["finish", "step; step; step; step; step; finish; goal 0; finish"] {
            let view = explored(&problem, moves);
            assert_eq!(view.tone, Tone::Success, "{problem}\n{}", text(&view.blocks));
        }
        proved += 1;
    }
    assert!(proved >= 18);
}

/// The move of every "Take over here" among `blocks`.
fn take_overs(blocks: &[Block]) -> Vec<String> {
    let within = |block: &Block| match block {
        Block::Section(section) => take_overs(&section.blocks),
        Block::Stepper(stepper) => {
            stepper.lines.iter().flat_map(|it| offered(&it.details)).collect()
        }
        _ => Vec::new(),
    };
    blocks.iter().flat_map(within).collect()
}

#[test]
fn the_planners_proof_can_be_taken_over_at_any_line() {
    for conjecture in
        ["rev(rev(L)) = L", "qrev(L, []) = rev(L)", "count(X, K ++ L) = count(X, K) + count(X, L)"]
    {
        let problem = format!("use list\nprove {conjecture}");
        let moves = take_overs(&explored(&problem, "").blocks);
        assert!(moves.len() > 8, "{conjecture}");
        for made in moves.iter().filter_map(|made| made.strip_prefix("hand ")) {
            let view = explored(&problem, made);
            let Block::Board(board) = &view.blocks[0] else { panic!("{made}") };
            let Block::Picker(picker) = &board.work[0] else { panic!("{made}") };
            let plain = |line: &str| syntax::term(line).unwrap().erase().to_string();
            assert!(
                plain(&picker.formula.text).ends_with(&plain(&made["from ".len()..])),
                "{made}"
            );
            let finished = explored(&problem, &format!("{made}; goal 0; finish"));
            assert_eq!(finished.tone, Tone::Success, "{made}: {}", text(&finished.blocks));
        }
    }
    let counted = explored("use nat\nprove X + 2 = s(s(X))", "from 0 + 2 = 2");
    assert!(format!("{counted:?}").contains("0 + s(s(0)) = s(s(0))"));
    let early = explored("use list\nprove rev(rev(L)) = L", "from rev(rev([])) = []");
    assert!(!text(&early.blocks).contains("Lemma"));
    assert!(
        text(&explored("use list\nprove rev(rev(L)) = L", "from 1 = 2").blocks)
            .contains("no such line")
    );
}

#[test]
fn a_link_keeps_only_the_moves_that_matter() {
    let view = explored(
        "use list\nprove rev(rev(L)) = L",
        "start; hint; induct L; é; critics; evaluate; undo; hint",
    );
    let Block::Board(board) = &view.blocks[0] else { panic!() };
    let log = board.log.as_ref().unwrap();
    assert_eq!(log.with("redo"), "start\ninduct L\nevaluate\nundo\nhint\nredo");
    assert_eq!(words(&view.headline), "Proving by hand: 2 open goals.");
}

#[test]
fn a_ripple_is_worked_on_the_same_board() {
    let view = explored(
        "use nat\nripple s(x) + y toward x + y",
        "start; ripple r plus-s; fertilize in-full",
    );
    assert!(matches!(view.blocks[0], Block::Board(_)) && view.tone == Tone::Success);
}
