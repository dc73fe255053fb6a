//! The student's moves. They are kept in storage, and for the visit if storage fails.

use crate::services::storage;
use rippler_view::classroom::Work;
use std::cell::RefCell;

const KEY: &str = "rippler.1.progress";
/// The name under which work was last handed in.
pub const NAME: &str = "rippler.1.name";

thread_local!(static UNSTORED: RefCell<Option<Work>> = const { RefCell::new(None) });

/// All work so far. It is read afresh, since another tab may have added to it.
pub fn load() -> Work {
    UNSTORED.with_borrow(Clone::clone).unwrap_or_else(|| stored().unwrap_or_default())
}

/// Changes the work, and says whether it will outlast the visit.
pub fn update(change: impl FnOnce(&mut Work)) -> bool {
    let mut work = load();
    if UNSTORED.with_borrow(Option::is_some) {
        work.merge(stored().unwrap_or_default());
    }
    change(&mut work);
    // What cannot be read may be a newer version's, and is not ours to overwrite.
    let is_kept = stored().is_ok() && storage::save(KEY, &work.to_string());
    storage::ask_to_keep();
    UNSTORED.set((!is_kept).then_some(work));
    is_kept
}

/// Forgets every move, and the student's name.
pub fn clear() {
    UNSTORED.take();
    storage::save(KEY, &Work::default().to_string());
    storage::save(NAME, "");
}

fn stored() -> Result<Work, &'static str> {
    storage::load(KEY).map_or(Ok(Work::default()), |file| Work::parse(&file))
}
