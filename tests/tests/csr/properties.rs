//! Compiled programs against the plain evaluator.

use crate::evaluator::{self, Stop};
use crate::generator::{self, CHOICES};
use esoforge::Language;
use esoforge_tests::{Batch, rounds, seeded};

#[test]
fn random_programs_agree_with_the_evaluator() {
    let (mut rng, mut batch) = (seeded(), Batch::new("csr_properties"));
    let (mut expectations, mut programs) = (Vec::new(), 0);
    while programs < rounds(24) {
        let program = generator::program(&mut rng);
        let source = format!("#include std\nk := int(readline(stdin));\n{program}");
        let runs = (0..CHOICES).map(|k| (k, evaluator::run(&program, k)));
        let runs: Vec<_> = runs.filter(|(_, (_, end))| !matches!(end, Err(Stop::GaveUp))).collect();
        if runs.iter().any(|(_, (_, end))| end.is_ok()) {
            expectations.push((batch.add(Language::Csr, &source), source, runs));
            programs += 1;
        }
    }
    let executable = batch.build();
    for (index, source, runs) in expectations {
        for (k, (output, end)) in runs {
            let outcome = executable.run(index, &["--max-steps", "1000000"], k.to_string());
            assert_eq!(
                (outcome.exit, outcome.stdout),
                (Some(end.is_err().into()), output),
                "program {index} with k = {k}: {}\n{source}",
                outcome.stderr
            );
        }
    }
}
