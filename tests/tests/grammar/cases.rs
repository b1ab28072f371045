#[test]
fn cases() {
    esoforge_tests::check_cases(esoforge::Language::Grammar);
}
