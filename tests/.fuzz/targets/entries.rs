#![no_main]

libfuzzer_sys::fuzz_target!(|input: &str| uval::fuzzing::entries(input));
