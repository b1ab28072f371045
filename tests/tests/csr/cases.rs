use esoforge::Language;

#[test]
fn cases_hold() {
    esoforge_tests::check_cases(Language::Csr);
}
