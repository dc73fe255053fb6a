//! Algebra reads best as 4ac, but a front cannot be seen to hide a sign that is not written. So an
//! answer about annotated terms gives every product its dot, in its plain terms too.

use std::cell::Cell;

thread_local!(static IS_IN_FORCE: Cell<bool> = const { Cell::new(false) });

/// While one of these lives, LaTeX has a dot in every product.
#[must_use]
pub struct EveryDot {
    was_in_force: bool,
}

impl EveryDot {
    pub fn begin() -> EveryDot {
        EveryDot { was_in_force: IS_IN_FORCE.replace(true) }
    }

    pub(super) fn is_in_force() -> bool {
        IS_IN_FORCE.get()
    }
}

impl Drop for EveryDot {
    fn drop(&mut self) {
        IS_IN_FORCE.set(self.was_in_force);
    }
}
