#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| gysin::fuzz_parser(bytes));
