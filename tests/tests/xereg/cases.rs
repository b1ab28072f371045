use esoforge::Language;
use esoforge_tests::{Batch, Setting, check_cases, check_recorded_cases, root};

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

/// A row of the manual's table of tokens.
struct Row {
    example: String,
    input: String,
    output: String,
}

fn row(line: &str) -> Option<Row> {
    let unquoted = |cell: &str| cell.trim_matches(['`', '|', ' ']).replace(r"\|", "|");
    let cells: Vec<String> = line.strip_prefix("| `")?.split(" | ").map(unquoted).collect();
    let [_token, _meaning, example, input, output] = cells.try_into().ok()?;
    Some(Row { example, input, output })
}

#[test]
fn the_manual_is_right_about_each_token() {
    let manual = std::fs::read_to_string(root().join("docs/xereg.md")).unwrap();
    let rows: Vec<Row> = manual.lines().filter_map(row).collect();
    assert!(rows.len() > 25);
    let mut batch = Batch::new("xereg_tokens");
    for row in &rows {
        batch.add(Language::XeReg, &row.example);
    }
    let built = batch.build();
    for (index, row) in rows.iter().enumerate() {
        assert_eq!(built.run(index, &[], &row.input).success(), row.output, "{}", row.example);
    }
}

#[test]
#[ignore = "slow; .ci/run runs it"]
fn cases_hold_while_they_are_recorded() {
    check_recorded_cases(Language::XeReg);
}
