//! The fuzzer's properties, on seeded mutations of its samples.

use fastrand::Rng;
use walkdir::WalkDir;

/// The entries of the fuzzer's dictionary.
fn words() -> Vec<Vec<u8>> {
    let quoted = include_str!("../words.dict").lines().filter_map(|line| line.strip_prefix('"'));
    quoted.filter_map(|rest| rest.strip_suffix('"')).map(unescaped).collect()
}

fn unescaped(word: &str) -> Vec<u8> {
    assert!(word.is_ascii(), "libFuzzer refuses {word}");
    match word.strip_prefix(r"\x") {
        Some(bytes) => bytes.split(r"\x").map(|hex| u8::from_str_radix(hex, 16).unwrap()).collect(),
        None => word.replace(r"\\", r"\").into_bytes(),
    }
}

fn mutate(input: &mut Vec<u8>, other: &[u8], words: &[Vec<u8>], random: &mut Rng) {
    let mut range = |length: usize| {
        let start = random.usize(..=length);
        start..length.min(start + random.usize(..8))
    };
    let (place, borrowed) = (range(input.len()), &other[range(other.len())]);
    match random.u8(..8) {
        0 => input.truncate(place.start),
        1 => input.insert(place.start, random.u8(..)),
        2 => drop(input.drain(place)),
        3 | 4 => drop(input.splice(place, borrowed.iter().copied())),
        _ => drop(input.splice(place, words[random.usize(..words.len())].iter().copied())),
    }
}

fn holds(property: fn(&[u8]), folder: &str, trials: usize) {
    let files = WalkDir::new(folder).sort_by_file_name().into_iter().map(Result::unwrap);
    let files = files.filter(|entry| entry.file_type().is_file());
    let samples: Vec<Vec<u8>> = files.map(|file| std::fs::read(file.path()).unwrap()).collect();
    let (words, random) = (words(), &mut Rng::with_seed(1));
    for _ in 0..trials {
        let [mut input, other] = [(); 2].map(|()| samples[random.usize(..samples.len())].clone());
        (0..random.u8(1..4)).for_each(|_| mutate(&mut input, &other, &words, random));
        let outcome = std::panic::catch_unwind(|| property(&input));
        assert!(outcome.is_ok(), "on this input:\n{}", String::from_utf8_lossy(&input));
    }
}

#[test]
fn notation() {
    holds(rippler_fuzz::notation, "../static/examples", 1500);
}

#[test]
fn tip() {
    holds(rippler_fuzz::tip, "samples/tip", 2000);
}

#[test]
fn link() {
    holds(rippler_fuzz::link, "samples/link", 1000);
}

#[test]
fn lesson() {
    holds(rippler_fuzz::lesson, "../static/lessons", 300);
}
