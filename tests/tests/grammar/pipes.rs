use esoforge::Language;
use esoforge_tests::Batch;
use std::io::{Read, Write};
use std::process::Stdio;

#[test]
fn programs_converse_over_pipes() {
    let mut batch = Batch::new("grammar_pipes");
    batch.add(Language::Grammar, "stdout stdin '? = char+\n. \"name?\"");
    batch.add(Language::Grammar, "stdout 'y = 'y\n. 'y");
    let built = batch.build();
    let spawn = |index| {
        let mut command = built.command(index);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
    };

    let mut asker = spawn(0);
    let mut input = asker.stdin.take().unwrap();
    let mut output = asker.stdout.take().unwrap();
    for prompt in ["name?", "a?", "a?"] {
        let mut heard = vec![0; prompt.len()];
        output.read_exact(&mut heard).unwrap();
        assert_eq!(heard, prompt.as_bytes());
        input.write_all(b"a").unwrap();
    }
    drop(input);
    assert!(asker.wait().unwrap().success());

    let mut writer = spawn(1);
    writer.stdout.take().unwrap().read_exact(&mut [0; 10]).unwrap();
    let ended = writer.wait_with_output().unwrap();
    assert!(ended.status.success() && ended.stderr.is_empty(), "{ended:?}");
}
