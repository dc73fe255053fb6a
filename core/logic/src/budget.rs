//! Budgets count work, not time, so a problem has the same answer on every machine.

use std::cell::Cell;
use std::rc::Rc;

/// Told what a long search is doing.
pub type Progress = Rc<dyn Fn(&str)>;

/// The work that a search may still do. A unit is roughly one symbol visited or built.
pub struct Budget<'a> {
    remaining: Cell<u64>,
    whole: Option<&'a Budget<'a>>,
    progress: Option<Progress>,
}

/// The budget ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

impl<'a> Budget<'a> {
    /// A few seconds of search.
    pub const USUAL: u64 = 100_000_000;

    pub fn new(units: u64) -> Budget<'a> {
        Budget { remaining: Cell::new(units), whole: None, progress: None }
    }

    pub fn reporting_to(self, progress: Option<Progress>) -> Budget<'a> {
        Budget { progress, ..self }
    }

    /// At most `units` of this budget, for one attempt. What it spends is spent here too.
    pub fn share(&'a self, units: u64) -> Budget<'a> {
        let remaining = Cell::new(units.min(self.remaining()));
        Budget { remaining, whole: Some(self), progress: self.progress.clone() }
    }

    pub fn remaining(&self) -> u64 {
        self.remaining.get()
    }

    #[inline]
    pub fn spend(&self, units: usize) -> Result<(), Exhausted> {
        let (units, remaining) = (units as u64, self.remaining());
        self.remaining.set(remaining.saturating_sub(units));
        let (mut spent, mut is_short, mut above) =
            (units.min(remaining), units > remaining, self.whole);
        while let Some(whole) = above {
            is_short |= spent > whole.remaining();
            spent = spent.min(whole.remaining());
            whole.remaining.set(whole.remaining() - spent);
            above = whole.whole;
        }
        if is_short { Err(Exhausted) } else { Ok(()) }
    }

    pub fn report(&self, activity: impl FnOnce() -> String) {
        if let Some(progress) = &self.progress {
            progress(&activity());
        }
    }
}
