//! Room for recursion over the deepest term that the reader allows.

/// Runs `work` on a stack that holds the deepest term allowed, whatever the caller's thread has.
/// Only the pages that are touched cost memory.
pub fn with_deep_stack<T>(work: impl FnOnce() -> T) -> T {
    #[cfg(not(target_arch = "wasm32"))]
    return stacker::maybe_grow(128 << 20, 256 << 20, work);
    #[cfg(target_arch = "wasm32")]
    work()
}
