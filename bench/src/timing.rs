//! Times a piece of work.

use cpu_time::ProcessTime;
use std::hint::black_box;

/// The processor's seconds for one run: the median of three rounds that each last at least 20 ms.
/// `xtask/scripts/bench/engine.ts` times WebAssembly in the same way.
pub fn seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    let mut round = |runs: u32| {
        let start = ProcessTime::now();
        (0..runs).for_each(|_| drop(black_box(work())));
        start.elapsed().as_secs_f64()
    };
    // Finding how many runs make a round also warms the caches.
    let mut runs = 1;
    while round(runs) < 0.02 {
        runs *= 2;
    }
    median([(); 3].map(|()| round(runs) / f64::from(runs)))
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
