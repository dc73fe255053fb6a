//! The student's moves. They are kept in storage, and for the visit if storage fails.

use crate::services::storage;
use rippler_view::classroom::Work;
use std::cell::RefCell;

const KEY: &str = "rippler.1.progress";

thread_local!(static WORK: RefCell<Work> = RefCell::default());

/// All work so far, with whatever another tab has added.
pub fn load() -> Work {
    WORK.with_borrow_mut(|work| {
        work.merge(stored().unwrap_or_default());
        work.clone()
    })
}

/// Changes the work, and says whether it will outlast the visit.
pub fn update(change: impl FnOnce(&mut Work)) -> bool {
    let mut work = load();
    change(&mut work);
    // What cannot be read may be a newer version's, and is not ours to overwrite.
    let kept = stored().is_ok() && storage::save(KEY, &work.to_string());
    WORK.set(work);
    kept
}

fn stored() -> Result<Work, &'static str> {
    storage::load(KEY).map_or(Ok(Work::default()), |file| Work::parse(&file))
}
