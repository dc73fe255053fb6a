#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| rippler_fuzz::link(input));
