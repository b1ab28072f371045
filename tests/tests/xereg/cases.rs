use esoforge::Language;
use esoforge_tests::{Batch, Setting, check_cases, root};

#[test]
fn cases_hold() {
    check_cases(Language::XeReg, Setting::Usual);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn cases_hold_in_edition_2021() {
    check_cases(Language::XeReg, Setting::Edition2021);
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn cases_hold_without_the_optimizing_passes() {
    check_cases(Language::XeReg, Setting::Unoptimized);
}

#[test]
fn the_manual_is_right_about_each_token() {
    let manual = std::fs::read_to_string(root().join("docs/xereg.md")).unwrap();
    let rows = manual.lines().filter_map(|line| {
        let cells =
            line.split(" | ").map(|cell| cell.trim_matches(['`', '|', ' ']).replace(r"\|", "|"));
        <[String; 5]>::try_from(Vec::from_iter(cells)).ok().filter(|_| line.starts_with("| `"))
    });
    let (rows, mut batch) = (Vec::from_iter(rows), Batch::new("xereg_tokens"));
    assert!(rows.len() > 25);
    for [_, _, example, ..] in &rows {
        batch.add(Language::XeReg, example);
    }
    let built = batch.build();
    for (index, [_, _, example, input, output]) in rows.iter().enumerate() {
        assert_eq!(built.run(index, &[], input).success(), *output, "{example}");
    }
}
