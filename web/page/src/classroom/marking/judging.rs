//! Has the engine read the worksheets and judge every cell.

use crate::classroom::engine::ask;
use crate::classroom::{course, library};
use crate::services::App;
use rippler_teacher::collect::Found;
use rippler_teacher::register::Register;
use rippler_teacher::versions::{Sheets, Version, versions};
use rippler_view::classroom::{Call, Exercise, Mark, Reply};
use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::{Rc, Weak};
use wasm_bindgen_futures::spawn_local;
use yew::Callback;

/// All that has been handed in so far.
#[derive(Clone, Default)]
pub struct Pile {
    found: Rc<Vec<Found>>,
    /// The code of the worksheet that the teacher says was set.
    code: Option<String>,
    /// A late hand-in, or two students with the same moves, cost no second judging.
    marks: Rc<RefCell<Vec<(Exercise, MarksByMoves)>>>,
}

type MarksByMoves = BTreeMap<Vec<String>, Mark>;

impl PartialEq for Pile {
    fn eq(&self, other: &Pile) -> bool {
        Rc::ptr_eq(&self.found, &other.found) && self.code == other.code
    }
}

impl Pile {
    pub fn is_empty(&self) -> bool {
        self.found.is_empty()
    }

    pub fn add(&mut self, found: &[Found]) {
        self.found = Rc::new([&self.found[..], found].concat());
    }

    pub fn choose(&mut self, code: &str) {
        self.code = Some(code.into());
    }

    fn with_marks<T>(&self, exercise: &Exercise, work: impl FnOnce(&mut MarksByMoves) -> T) -> T {
        let mut marks = self.marks.borrow_mut();
        let index = marks.iter().position(|(other, _)| other == exercise).unwrap_or_else(|| {
            marks.push((exercise.clone(), BTreeMap::new()));
            marks.len() - 1
        });
        work(&mut marks[index].1)
    }

    /// `None` if the engine stopped on it.
    async fn mark(&self, app: &App, exercise: &Exercise, moves: &[String]) -> Option<Mark> {
        if let Some(known) = self.with_marks(exercise, |marks| marks.get(moves).cloned()) {
            return Some(known);
        }
        let Ok(Reply::Mark(mark)) = ask(app, Call::Mark(exercise.clone(), moves.to_vec())).await
        else {
            return None;
        };
        self.with_marks(exercise, |marks| marks.insert(moves.to_vec(), mark.clone()));
        Some(mark)
    }
}

pub enum Stage {
    Judging { done: usize, all: usize },
    Marked(Rc<Marked>),
    Stopped(String),
}

#[derive(PartialEq)]
pub struct Marked {
    pub register: Register,
    pub versions: Vec<Version>,
}

/// The work goes on until what is returned is dropped.
pub fn start(app: App, pile: Pile, report: Callback<Stage>) -> Rc<Callback<Stage>> {
    let job = Rc::new(report);
    let listener = Rc::downgrade(&job);
    if !pile.is_empty() {
        spawn_local(async move { _ = mark(&app, &pile, &listener).await });
    }
    job
}

async fn mark(app: &App, pile: &Pile, listener: &Weak<Callback<Stage>>) -> Option<()> {
    let report = |stage| listener.upgrade().map(|listener| listener.emit(stage));
    let hand_ins = pile.found.iter().filter_map(|found| found.hand_in.as_ref().ok());
    let texts: BTreeSet<&String> = hand_ins.map(|hand_in| &hand_in.worksheet).collect();
    let titles: BTreeSet<&str> = texts.iter().map(|text| library::title_of(text)).collect();
    let mut own = course::texts().await;
    own.extend(library::all().into_iter().map(|worksheet| worksheet.text));
    own.retain(|text| titles.contains(library::title_of(text)));
    let mut sheets = Sheets::new();
    for text in texts.iter().copied().chain(&own) {
        match ask(app, Call::Read(text.clone())).await {
            Ok(Reply::Sheet(sheet)) => _ = sheets.insert(text.clone(), sheet),
            Ok(_) => {}
            Err(why) => return report(Stage::Stopped(why)),
        }
    }
    let versions = versions(&pile.found, &own, &sheets);
    let chosen = versions.iter().find(|version| Some(&version.sheet.code) == pile.code.as_ref());
    let sheet = chosen.or(versions.first()).map(|it| it.sheet.clone()).unwrap_or_default();
    let mut register = Register::new(sheet, &pile.found, &sheets);
    let all = register.rows.len();
    for (done, row) in register.rows.iter_mut().enumerate() {
        report(Stage::Judging { done, all })?;
        for cell in row.cells.iter_mut().filter(|cell| !cell.is_altered && !cell.moves.is_empty()) {
            cell.mark = pile.mark(app, cell.exercise.as_ref()?, &cell.moves).await;
        }
    }
    report(Stage::Marked(Rc::new(Marked { register, versions })))
}
