//! Local storage, which may be blocked or full. The page works without it.

use super::browser::window;

/// The last problem typed. These keys, and what they hold, keep their meaning for good.
pub const DRAFT: &str = "rippler.1.draft";
/// `light` or `dark`; `boot.ts` reads it too.
pub const THEME: &str = "rippler.1.theme";
/// Present once the introduction has been dismissed.
pub const INTRODUCED: &str = "rippler.1.introduced";

pub fn load(key: &str) -> Option<String> {
    window().local_storage().ok()??.get_item(key).ok()?
}

/// Says whether the value was stored.
pub fn save(key: &str, value: &str) -> bool {
    window().local_storage().ok().flatten().is_some_and(|it| it.set_item(key, value).is_ok())
}
