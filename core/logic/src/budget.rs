//! Budgets count work, not time, so a problem has the same answer on every machine.

use std::cell::Cell;
use std::marker::PhantomData;
use std::rc::Rc;

/// Told what a long search is doing.
pub type Progress = Rc<dyn Fn(&str)>;

/// The work that a search may still do. A unit is roughly one symbol visited or built.
pub struct Budget<'a> {
    balance: Rc<Balance>,
    progress: Option<Progress>,
    /// A share lasts no longer than the budget from which it is taken.
    whole: PhantomData<&'a ()>,
}

#[derive(Debug)]
struct Balance {
    remaining: Cell<u64>,
    whole: Option<Rc<Balance>>,
}

/// The right to spend a budget, for a value that cannot borrow it, such as the algebra's
/// assumptions. By default it draws on no budget, and only each loan is limited.
#[derive(Clone, Debug, Default)]
pub struct Account(Option<Rc<Balance>>);

/// The budget ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Exhausted;

impl<'a> Budget<'a> {
    /// A few seconds of search.
    pub const USUAL: u64 = 100_000_000;

    pub fn new(units: u64) -> Budget<'a> {
        let balance = Rc::new(Balance { remaining: Cell::new(units), whole: None });
        Budget { balance, progress: None, whole: PhantomData }
    }

    pub fn reporting_to(self, progress: Option<Progress>) -> Budget<'a> {
        Budget { progress, ..self }
    }

    /// At most `units` of this budget, for one attempt. What it spends is spent here too.
    pub fn share(&'a self, units: u64) -> Budget<'a> {
        let remaining = Cell::new(units.min(self.remaining()));
        let balance = Rc::new(Balance { remaining, whole: Some(self.balance.clone()) });
        Budget { balance, progress: self.progress.clone(), whole: PhantomData }
    }

    pub fn account(&self) -> Account {
        Account(Some(self.balance.clone()))
    }

    #[inline]
    pub fn remaining(&self) -> u64 {
        self.balance.remaining.get()
    }

    #[inline]
    pub fn spend(&self, units: usize) -> Result<(), Exhausted> {
        self.balance.spend(units as u64)
    }

    pub fn report(&self, activity: impl FnOnce() -> String) {
        if let Some(progress) = &self.progress {
            progress(&activity());
        }
    }
}

impl Balance {
    #[inline]
    fn spend(&self, units: u64) -> Result<(), Exhausted> {
        let (mut spent, mut next) = (units, Some(self));
        while let Some(balance) = next {
            spent = spent.min(balance.remaining.get());
            balance.remaining.set(balance.remaining.get() - spent);
            next = balance.whole.as_deref();
        }
        if spent < units { Err(Exhausted) } else { Ok(()) }
    }
}

impl Account {
    pub const UNLIMITED: Account = Account(None);

    /// This one, unless it draws on no budget.
    pub fn or<'a>(&'a self, other: &'a Account) -> &'a Account {
        if self.0.is_some() { self } else { other }
    }

    /// Runs a task on at most `units`. Unlike a share, a loan is charged once, when the task ends,
    /// so an inner loop pays the same however deeply the shares above it are nested.
    pub fn lend<T>(&self, units: u64, task: impl FnOnce(&Budget) -> T) -> T {
        let above = std::iter::successors(self.0.as_deref(), |balance| balance.whole.as_deref());
        let lent = above.map(|balance| balance.remaining.get()).fold(units, u64::min);
        let loan = Budget::new(lent);
        let result = task(&loan);
        if let Some(balance) = &self.0 {
            // The task has ended, so there is nothing left to stop.
            let _ = balance.spend(lent - loan.remaining());
        }
        result
    }
}
