use esoforge::Language;
use esoforge_tests::{Setting, check_cases, check_recorded_cases};

#[test]
fn cases_hold() {
    check_cases(Language::Csr, Setting::Usual);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn cases_hold_in_edition_2021() {
    check_cases(Language::Csr, Setting::Edition2021);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn cases_hold_without_the_optimizing_passes() {
    check_cases(Language::Csr, Setting::Unoptimized);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn cases_hold_while_they_are_recorded() {
    check_recorded_cases(Language::Csr);
}
