#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| esoforge_fuzz::check(
    bytes,
    esoforge::Language::Redivider
));
