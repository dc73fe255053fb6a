//! A solution's tree of cases, laid out as the lines that a student would write.

use rippler_algebra::all_of;
use rippler_kernel::derivation::equation::{Case, Inference, Solved};
use rippler_kernel::derivation::{self, Derivation, Ending, Prose, Step};
use rippler_logic::term::Term;

/// More cases than this are not worked side by side.
const MOST_ABREAST: usize = 3;

pub struct Row<'a> {
    pub cases: Vec<Case>,
    pub unknown: &'a Term,
    pub by: String,
    pub kind: Kind<'a>,
    /// Why the working goes no further from here.
    pub stopped: Option<&'a Prose>,
    /// The equations of the line before that turn out to have no root.
    pub rootless: Vec<Term>,
}

pub enum Kind<'a> {
    Start,
    /// One step, or the like steps of cases that are worked side by side.
    Steps(Vec<&'a Step>),
    /// A case is taken up.
    Case,
    /// The step's equation in another unknown is taken up.
    Inner(&'a Step),
    /// The roots of that equation are put back.
    Back(&'a Step, &'a Solved),
}

impl Row<'_> {
    pub fn term(&self) -> Term {
        Case::line(&self.cases)
    }
}

pub fn inference(step: &Step) -> Option<&Inference> {
    match &step.inference {
        derivation::Inference::Equation(inference) => Some(inference),
        _ => None,
    }
}

pub fn rows<'a>(derivation: &'a Derivation, unknown: &'a Term) -> Vec<Row<'a>> {
    let mut sheet = Sheet(Vec::new());
    sheet.write(vec![Case::plain(derivation.start.clone())], unknown, "", Kind::Start);
    sheet.follow(derivation, unknown, "");
    sheet.0
}

struct Sheet<'a>(Vec<Row<'a>>);

impl<'a> Sheet<'a> {
    fn write(&mut self, cases: Vec<Case>, unknown: &'a Term, by: &str, kind: Kind<'a>) {
        self.0.push(Row {
            cases,
            unknown,
            by: by.into(),
            kind,
            stopped: None,
            rootless: Vec::new(),
        });
    }

    /// `number` is that of the case, such as `2.1.`.
    fn follow(&mut self, derivation: &'a Derivation, unknown: &'a Term, number: &str) {
        for step in &derivation.steps {
            let cases = Case::all_in(&step.after);
            if let Some(inner) = inference(step).and_then(Inference::inner) {
                let start = vec![Case::plain(inner.equation().clone())];
                self.write(start, &inner.unknown, &step.by, Kind::Inner(step));
                self.follow(&inner.derivation, &inner.unknown, number);
                if inner.obstacle.is_some() {
                    return;
                }
                self.write(cases, unknown, "Substituting back", Kind::Back(step, inner));
            } else {
                self.write(without_repetition(cases), unknown, &step.by, Kind::Steps(vec![step]));
            }
            self.branches(&step.subderivations, unknown, number);
        }
        if let (Ending::Stopped(why), Some(last)) = (&derivation.ending, self.0.last_mut()) {
            last.stopped = Some(why);
        }
    }

    fn branches(&mut self, branches: &'a [Derivation], unknown: &'a Term, number: &str) {
        if let Some(rounds) = abreast(branches) {
            for (round, steps) in rounds.into_iter().enumerate() {
                let cases =
                    branches.iter().flat_map(|branch| cases_after(branch, round + 1)).collect();
                let by = steps[0].by.to_string();
                let ends_here = |branch: &&Derivation| cases_after(branch, round + 1).is_empty();
                let ended = branches.iter().filter(ends_here);
                let rootless = ended.flat_map(|branch| cases_after(branch, round));
                let rootless = rootless.map(|case| case.equation).collect();
                let kind = Kind::Steps(steps);
                self.0.push(Row { cases, unknown, by, kind, stopped: None, rootless });
            }
            return;
        }
        for (place, branch) in (1..).zip(branches) {
            if !branch.steps.is_empty() || matches!(branch.ending, Ending::Stopped(_)) {
                let case =
                    Case { conditions: branch.givens.clone(), equation: branch.start.clone() };
                self.write(vec![case], unknown, &format!("Case {number}{place}"), Kind::Case);
                self.follow(branch, unknown, &format!("{number}{place}."));
            }
        }
    }
}

/// Cases of one equation are named by their conditions alone.
fn without_repetition(cases: Vec<Case>) -> Vec<Case> {
    match &cases[..] {
        [first, second] if first.equation == second.equation && !first.equation.is_leaf() => {
            cases.iter().map(|case| Case::plain(all_of(case.conditions.clone()))).collect()
        }
        _ => cases,
    }
}

/// The steps of the branches in rounds, if each round uses one method and the lines stay short.
fn abreast(branches: &[Derivation]) -> Option<Vec<Vec<&Step>>> {
    let is_plain = |branch: &Derivation| {
        branches.iter().filter(|other| other.start == branch.start).count() == 1
            && !matches!(branch.ending, Ending::Stopped(_))
            && branch.steps.iter().all(|step| {
                inference(step).is_some_and(|inference| inference.inner().is_none())
                    && step
                        .subderivations
                        .iter()
                        .all(|own| own.steps.is_empty() && matches!(own.ending, Ending::Plain))
            })
    };
    let longest = branches.iter().map(|branch| branch.steps.len()).max()?;
    let round = |round: usize| {
        let steps: Vec<_> = branches.iter().filter_map(|branch| branch.steps.get(round)).collect();
        let width: usize = branches.iter().map(|branch| cases_after(branch, round + 1).len()).sum();
        (width <= MOST_ABREAST && steps.iter().all(|step| step.by == steps[0].by)).then_some(steps)
    };
    branches.iter().all(is_plain).then(|| (0..longest).map(round).collect())?
}

/// What has become of a branch after some steps, with all the conditions on the way.
fn cases_after(branch: &Derivation, steps: usize) -> Vec<Case> {
    let start = Case { conditions: branch.givens.clone(), equation: branch.start.clone() };
    branch.steps.iter().take(steps).fold(vec![start], |before, step| {
        let earlier = before.first().map_or(&[][..], |case| &case.conditions);
        let under = |case: Case| Case { conditions: [earlier, &case.conditions].concat(), ..case };
        Case::all_in(&step.after).into_iter().map(under).collect()
    })
}
