mod annotating;
mod answers;
mod course;
mod gallery_answers;
mod proving;
mod rippling;
mod roots;
mod sheets;
mod unblocking;

use super::respond;
use rippler_view::classroom::{Call, Exercise, Judgement, Reply, Sheet};
use rippler_view::{Action, Block, Card, Control, Inline, Mistake, RULES_OFF, Request};

fn read(text: &str) -> Result<Sheet, Mistake> {
    match respond(Call::Read(text.into())) {
        Reply::Sheet(sheet) => Ok(sheet),
        Reply::Mistake(mistake) => Err(mistake),
        other => panic!("{other:?}"),
    }
}

fn request(problem: &str, off: &str) -> Request {
    Request { problem: problem.into(), choices: [(RULES_OFF.into(), off.into())].into() }
}

fn judge(exercise: &Exercise, moves: &[String]) -> Judgement {
    match respond(Call::Judge(exercise.clone(), moves.to_vec())) {
        Reply::Judgement(judgement) => judgement,
        other => panic!("{other:?}"),
    }
}

/// `block` is an exercise without its fences, and `moves` have semicolons between.
fn play(block: &str, moves: &str) -> Judgement {
    let sheet = read(&format!("```{block}\n```")).unwrap();
    let moves: Vec<String> = moves.split_terminator(';').map(|made| made.trim().into()).collect();
    judge(sheet.exercises().next().unwrap(), &moves)
}

/// Checks what is said of the last move, and whether the exercise is solved.
#[track_caller]
fn expect(block: &str, moves: &str, solved: bool, said: &str) {
    let judgement = play(block, moves);
    let feedback = text(&judgement.feedback);
    assert!(feedback.contains(said), "after `{moves}`: {feedback}");
    assert_eq!(judgement.solved, solved, "after `{moves}`: {feedback}");
}

fn words(prose: &[Inline]) -> String {
    let word = |inline: &Inline| match inline {
        Inline::Text(text) => text.clone(),
        Inline::Math(formula) => formula.text.clone(),
    };
    prose.iter().map(word).collect()
}

fn text(blocks: &[Block]) -> String {
    let lines = |block: &Block| match block {
        Block::Paragraph(prose) | Block::Notice(_, prose) => vec![words(prose)],
        Block::Display(formula) => vec![formula.text.clone()],
        Block::Picker(picker) => vec![picker.formula.text.clone()],
        Block::Facts(facts) => {
            facts.iter().map(|f| format!("{}: {}", f.label, words(&f.value))).collect()
        }
        Block::Board(board) => vec![text(&board.blocks())],
        Block::Cards(cards) => {
            cards.iter().flat_map(|card| [words(&card.title), text(&card.blocks)]).collect()
        }
        Block::Section(section) => vec![words(&section.title), text(&section.blocks)],
        Block::Table(table) => {
            let row = |row: &Vec<Vec<Inline>>| {
                row.iter().map(|cell| words(cell)).collect::<Vec<_>>().join(" | ")
            };
            table.rows.iter().map(row).collect()
        }
        _ => Vec::new(),
    };
    blocks.iter().flat_map(lines).collect::<Vec<_>>().join("\n")
}

/// The moves that the buttons and cards among `blocks` make.
fn offered(blocks: &[Block]) -> Vec<String> {
    let of_controls = |controls: &[Control]| -> Vec<String> {
        let made = |control: &Control| match control {
            Control::Button { action, .. } => action.as_move(),
            _ => None,
        };
        controls.iter().filter_map(made).collect()
    };
    let of_card = |card: &Card| {
        card.action
            .iter()
            .filter_map(Action::as_move)
            .chain(offered(&card.blocks))
            .collect::<Vec<_>>()
    };
    let of_block = |block: &Block| match block {
        Block::Controls(controls) => of_controls(controls),
        Block::Picker(picker) => {
            picker.places.iter().flat_map(|it| of_controls(&it.controls)).collect()
        }
        Block::Cards(cards) => cards.iter().flat_map(of_card).collect(),
        Block::Board(board) => offered(&board.blocks()),
        _ => Vec::new(),
    };
    blocks.iter().flat_map(of_block).collect()
}
