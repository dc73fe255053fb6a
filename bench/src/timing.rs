//! Times a piece of work.

use std::hint::black_box;
use std::time::{Duration, Instant};

/// The median seconds of one run, after one that warms up. Each of three rounds lasts long enough
/// for the clock. `xtask/scripts/bench/engine.ts` times WebAssembly in the same way.
pub fn seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    black_box(work());
    let round = |_| {
        let (start, mut runs) = (Instant::now(), 0);
        while runs == 0 || start.elapsed() < Duration::from_millis(20) {
            black_box(work());
            runs += 1;
        }
        start.elapsed().as_secs_f64() / f64::from(runs)
    };
    median((0..3).map(round))
}

pub fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    match values.len() {
        0 => f64::NAN,
        count => (values[(count - 1) / 2] + values[count / 2]) / 2.0,
    }
}

#[test]
fn the_median_is_the_middle() {
    assert_eq!((median([9.0, 1.0, 2.0]), median([4.0, 1.0, 9.0, 2.0])), (2.0, 3.0));
}
