//! The table of students by exercises.

use crate::collect::{Fault, Found, Place};
use crate::hand_in::HandIn;
use crate::versions::Sheets;
use rippler_view::classroom::{Exercise, Mark, Sheet, WrongMove};
use rippler_view::link::Link;
use std::cmp::Reverse;
use std::fmt;

/// Right answers are alike by nature, and so are the commonest slips.
const WRONG_MOVES_THAT_TELL: usize = 3;

#[derive(Clone, Debug, PartialEq)]
pub struct Register {
    /// The worksheet that was set. Moves are judged against its exercises, never a student's copy.
    pub sheet: Sheet,
    /// In the order of the names.
    pub rows: Vec<Row>,
    pub unmarked: Vec<Unmarked>,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Unmarked {
    /// Empty if it could not be read.
    pub name: String,
    pub place: Place,
    pub fault: Fault,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Row {
    pub name: String,
    pub place: Place,
    pub link: Link,
    pub cells: Vec<Cell>,
    /// How many hand-ins it stands for.
    times: usize,
    is_altered: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Cell {
    /// What the moves are made in: the teacher's exercise, or whatever took its place.
    pub exercise: Option<Exercise>,
    pub is_altered: bool,
    pub moves: Vec<String>,
    /// The engine's, once it has judged the moves.
    pub mark: Option<Mark>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Standing {
    Solved,
    Unsolved,
    NotBegun,
    Altered,
    Unjudged,
}

/// What the teacher should know about a row.
#[derive(Clone, Debug, PartialEq)]
pub enum Flag {
    Altered,
    Repeated(usize),
    Namesake,
    Nameless,
    SameMovesAs(String),
    Unjudged,
}

impl fmt::Display for Flag {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Flag::Altered => write!(out, "Altered: this copy of the worksheet is not yours."),
            Flag::Repeated(times) => write!(out, "Repeated: the fullest of {times} counts."),
            Flag::Namesake => write!(out, "Repeated name: other work was handed in under it."),
            Flag::Nameless => write!(out, "No name was given."),
            Flag::SameMovesAs(name) => write!(out, "Same moves as {name}, wrong ones too."),
            Flag::Unjudged => write!(out, "The engine stopped on an exercise. Open it to see."),
        }
    }
}

impl Register {
    /// The table, with no marks in it yet.
    pub fn new(sheet: Sheet, found: &[Found], sheets: &Sheets) -> Register {
        let mut register = Register { sheet, rows: Vec::new(), unmarked: Vec::new() };
        for Found { place, hand_in } in found {
            let name = hand_in.as_ref().map(|it| it.name.clone()).unwrap_or_default();
            let hand_in = hand_in.as_ref().map_err(|fault| *fault);
            match hand_in.and_then(|hand_in| register.row(hand_in, place, sheets)) {
                Ok(row) => register.enter(row),
                Err(fault) => {
                    register.unmarked.push(Unmarked { name, place: place.clone(), fault })
                }
            }
        }
        register.rows.sort_by_cached_key(|row| sort_key(&row.name));
        register
    }

    fn row(&self, hand_in: &HandIn, place: &Place, sheets: &Sheets) -> Result<Row, Fault> {
        let copy = sheets.get(&hand_in.worksheet).ok_or(Fault::UnreadableWorksheet)?;
        let cell = |(index, set): (usize, &Exercise)| {
            let kept = counterpart(set, copy);
            let is_new = |one: &&Exercise| counterpart(one, &self.sheet).is_none();
            let theirs = kept.or_else(|| copy.exercises().nth(index).filter(is_new));
            Cell {
                exercise: kept.and(Some(set)).or(theirs).cloned(),
                is_altered: kept.is_none(),
                moves: theirs.map(|one| hand_in.work.moves(&one.key).to_vec()).unwrap_or_default(),
                mark: None,
            }
        };
        let cells: Vec<Cell> = self.sheet.exercises().enumerate().map(cell).collect();
        if copy.title != self.sheet.title && cells.iter().all(|cell| cell.is_altered) {
            return Err(Fault::OtherWorksheet);
        }
        Ok(Row {
            name: hand_in.name.clone(),
            place: place.clone(),
            link: hand_in.link(copy.exercises().map(|one| one.key.as_str())),
            cells,
            times: 1,
            is_altered: copy.code != self.sheet.code,
        })
    }

    /// Moves are only ever added, so a student's later hand-in continues the earlier. Work that
    /// does not may be a namesake's, and keeps its own row.
    fn enter(&mut self, row: Row) {
        let is_same_work = |other: &&mut Row| {
            row.has_name_of(other) && (row.continues(other) || other.continues(&row))
        };
        match self.rows.iter_mut().find(is_same_work) {
            Some(other) if other.continues(&row) => other.times += 1,
            Some(other) => *other = Row { times: other.times + 1, ..row },
            None => self.rows.push(row),
        }
    }

    pub fn flags(&self, row: &Row) -> Vec<Flag> {
        let others = || self.rows.iter().filter(|other| !std::ptr::eq(*other, row));
        let is_twin = |other: &&Row| {
            row.wrong_moves() >= WRONG_MOVES_THAT_TELL
                && row.continues(other)
                && other.continues(row)
        };
        let flags = [
            row.is_altered.then_some(Flag::Altered),
            (row.times > 1).then_some(Flag::Repeated(row.times)),
            others().any(|other| row.has_name_of(other)).then_some(Flag::Namesake),
            row.name.is_empty().then_some(Flag::Nameless),
            others().find(is_twin).map(|twin| Flag::SameMovesAs(twin.label().into())),
            (row.count(Standing::Unjudged) > 0).then_some(Flag::Unjudged),
        ];
        flags.into_iter().flatten().collect()
    }

    /// How many students stand so in an exercise.
    pub fn count(&self, exercise: usize, standing: Standing) -> usize {
        self.rows.iter().filter(|row| row.cells[exercise].standing() == standing).count()
    }

    /// The wrong move that the most students made in an exercise, and how many they are.
    pub fn commonest_wrong_move(&self, exercise: usize) -> Option<(&WrongMove, usize)> {
        let mut tallies: Vec<(&WrongMove, usize)> = Vec::new();
        for Mark { wrong_moves, .. } in self.rows.iter().flat_map(|row| &row.cells[exercise].mark) {
            for (index, made) in wrong_moves.iter().enumerate() {
                let is_alike = |other: &WrongMove| other.deed == made.deed;
                match tallies.iter_mut().find(|(other, _)| is_alike(other)) {
                    Some(_) if wrong_moves[..index].iter().any(is_alike) => {}
                    Some((_, students)) => *students += 1,
                    None => tallies.push((made, 1)),
                }
            }
        }
        tallies.into_iter().min_by_key(|&(_, students)| Reverse(students))
    }
}

impl Row {
    pub fn label(&self) -> &str {
        if self.name.is_empty() { "(no name)" } else { &self.name }
    }

    pub fn count(&self, standing: Standing) -> usize {
        self.cells.iter().filter(|cell| cell.standing() == standing).count()
    }

    pub fn hints(&self) -> usize {
        self.cells.iter().flat_map(|cell| &cell.mark).map(|mark| mark.hints).sum()
    }

    pub fn wrong_moves(&self) -> usize {
        self.cells.iter().flat_map(|cell| &cell.mark).map(|mark| mark.wrong_moves.len()).sum()
    }

    fn has_name_of(&self, other: &Row) -> bool {
        fn letters(name: &str) -> impl Iterator<Item = char> {
            name.chars().filter(|it| !it.is_whitespace()).flat_map(char::to_lowercase)
        }
        !self.name.is_empty() && letters(&self.name).eq(letters(&other.name))
    }

    fn continues(&self, earlier: &Row) -> bool {
        let continues = |(cell, earlier): (&Cell, &Cell)| {
            cell.moves.starts_with(&earlier.moves) && cell.exercise == earlier.exercise
        };
        self.is_altered == earlier.is_altered
            && self.cells.iter().zip(&earlier.cells).all(continues)
    }
}

impl Cell {
    pub fn standing(&self) -> Standing {
        match &self.mark {
            _ if self.is_altered => Standing::Altered,
            _ if self.moves.is_empty() => Standing::NotBegun,
            Some(Mark { solved: true, .. }) => Standing::Solved,
            Some(_) => Standing::Unsolved,
            None => Standing::Unjudged,
        }
    }
}

/// The same exercise on the same terms in another copy, whose title, and so whose keys, may differ.
fn counterpart<'a>(exercise: &Exercise, sheet: &'a Sheet) -> Option<&'a Exercise> {
    let terms =
        |it: &Exercise| Exercise { key: String::new(), problem: String::new(), ..it.clone() };
    let candidates = || sheet.exercises().filter(|other| terms(other) == terms(exercise));
    let is_rekeyed = |other: &&Exercise| other.problem == exercise.problem;
    candidates().find(|other| other.key == exercise.key).or_else(|| candidates().find(is_rekeyed))
}

/// Puts "Student 9" before "Student 10".
fn sort_key(name: &str) -> Vec<(usize, Vec<char>)> {
    let letters: Vec<char> = name.to_lowercase().chars().collect();
    let runs = letters.chunk_by(|one, next| one.is_ascii_digit() == next.is_ascii_digit());
    runs.map(|run| (if run[0].is_ascii_digit() { run.len() } else { 0 }, run.to_vec())).collect()
}
