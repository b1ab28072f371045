use esoforge::Language;
use esoforge_tests::Batch;

#[test]
fn a_host_gets_the_final_sequence() {
    let mut batch = Batch::new("grammar_host");
    batch.add(Language::Grammar, "stdin more = more\nstdout ? = {'!} eof\n. got more");
    batch.host(
        r#"
fn host() {
    use esoforge_runtime::grammar::Symbol::{Literal, Name};
    use esoforge_runtime::{ErrorKind, Options};
    let rewrite = |input: &[u8], options: Options| program_0::rewrite(&mut &input[..], &mut Vec::new(), &options);
    let sequence = rewrite(b"a\xff", Options::new()).unwrap();
    assert!(sequence.iter().eq([Name("got"), Literal(b'a'), Literal(0xff), Name("eof")]));
    assert_eq!(sequence.len(), 4);
    assert_eq!(sequence.get(3), Some(Name("eof")));
    assert_eq!(sequence.get(4), None);
    assert_eq!(sequence.literals(), b"a\xff");
    assert_eq!(sequence.to_string(), r"got 'a\xff' eof".replace('\'', "\""));
    assert_eq!(rewrite(b"abc", Options::new().max_steps(2)).unwrap_err().kind(), ErrorKind::StepLimit);
    assert_eq!(rewrite(b"", Options::new().max_memory(10)).unwrap_err().kind(), ErrorKind::MemoryLimit);
    let elsewhere = std::thread::spawn(move || rewrite(b"a\xff", Options::new()));
    assert_eq!(elsewhere.join().unwrap().unwrap(), sequence);
    print!("{}", program_0::run("hi!").unwrap());
}
"#,
    );
    assert_eq!(batch.build().run_host().success(), "!");
}
