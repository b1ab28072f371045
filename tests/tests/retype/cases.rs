#[test]
fn every_case_holds() {
    esoforge_tests::check_cases(esoforge::Language::ReType);
}
