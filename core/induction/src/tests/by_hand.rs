//! Random play on the board. It must close true conjectures, and never a false one.

use super::{problem, read};
use crate::hand::{Address, Board, Move, Objection, Work};
use fastrand::Rng;
use rippler_logic::budget::Budget;
use rippler_logic::syntax;

/// Some fail only at large values, or in one case, or are true of the induction's step alone.
const FALSE: [&str; 8] = [
    "rev(L) = L",
    "X + X = X",
    "s(X) = X",
    "rev(K ++ L) = rev(K) ++ rev(L)",
    "half(X) + half(X) = X",
    "len(L) < 30",
    "member(X, K ++ L) -> member(X, K)",
    "count(X, H :: L) = count(X, L)",
];
const TRUE: [&str; 4] = ["X + 0 = X", "L ++ [] = L", "len(K ++ L) = len(K) + len(L)", "X <= X + Y"];
const LEMMAS: [&str; 4] = ["X + 0 = X", "L ++ [] = L", "X = Y", "len(L) = 0 -> rev(L) = L"];

/// Mostly a move that is offered, and now and then one that only a link could hold.
fn random_move(board: &Board, work: &Work, rng: &mut Rng) -> Option<Move> {
    let (offers, line) = (board.offers(work), work.current().line().erase());
    let (place, part) = rng.choice(line.places().collect::<Vec<_>>())?;
    match rng.u8(..24) {
        0 => Some(Move::Visit(Address::of_theorem(rng.usize(..work.theorems.len())))),
        1 => Some(Move::Lemma(syntax::term(rng.choice(LEMMAS)?).ok()?)),
        2 => rng.choice([Move::Lemma(line.clone()), Move::Instead(line.clone()), Move::Clear]),
        3 => rng.choice([Move::Cases(part.clone()), Move::Whether(part.clone())]),
        4 => rng.choice([Move::Generalize(place.clone()), Move::Apart(place)]),
        5 => rng.choice([Move::Step, Move::Finish]),
        6..12 => rng.choice(offers.places).and_then(|(_, here)| rng.choice(here)).map(|it| it.made),
        _ => {
            let inductions = board.analysis(work).into_iter().map(|analysis| analysis.made);
            rng.choice(
                inductions.chain(offers.whole.into_iter().map(|it| it.made)).collect::<Vec<_>>(),
            )
        }
    }
}

/// How many moves were made, and whether they closed the conjecture.
fn play(conjecture: &str, seed: u64) -> (usize, bool) {
    let (theory, conjecture) = read(&problem(conjecture));
    let (board, mut rng) = (Board::new(&theory, &conjecture).unwrap(), Rng::with_seed(seed));
    let (mut work, mut made) = (board.start(&Budget::new(0)), 0);
    for _ in 0..30 {
        let Some(next) = random_move(&board, &work, &mut rng) else { continue };
        match board.play(&work, &next, None, &Budget::new(200_000)) {
            Some((_, Ok((after, _)))) => (work, made) = (after, made + 1),
            // The kernel is the last guard, but no move may need it.
            Some((_, Err(Objection::Unable(why)))) => {
                assert!(!why.to_string().contains("checker"), "{conjecture}, seed {seed}: {why}");
            }
            _ => {}
        }
        assert_eq!(work.theorems[0].goal.is_closed(), work.proof.is_some());
        if work.proof.is_some() {
            break;
        }
    }
    (made, work.proof.is_some())
}

#[test]
fn no_sequence_of_moves_closes_a_false_conjecture() {
    let mut moves = 0;
    for (conjecture, seed) in FALSE.iter().flat_map(|it| (0..8).map(move |seed| (it, seed))) {
        let (made, is_closed) = play(conjecture, seed);
        assert!(!is_closed, "{conjecture}, seed {seed}");
        moves += made;
    }
    assert!(moves > 500, "only {moves} moves were made");
}

#[test]
fn the_same_random_play_closes_true_conjectures() {
    for conjecture in TRUE {
        assert!((0..8).any(|seed| play(conjecture, seed).1), "{conjecture}");
    }
}
