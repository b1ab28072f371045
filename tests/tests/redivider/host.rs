use esoforge::Language;
use esoforge_tests::Batch;

#[test]
fn a_host_calls_parsers_and_survives_their_limits() {
    let mut batch = Batch::new("redivider_host");
    batch.add(
        Language::Redivider,
        r#"main: word. word: /\w+/. tag(name, _x): "<" + name + ">" + word. deep: /x/ | deep + "!"."#,
    );
    batch.host(
        r#"fn host() {
            use esoforge_runtime::{ErrorKind, Options, Parsed};
            let rest = {
                let name = String::from("b");
                let Parsed { result, rest } = program_0::parsers::tag("one two", &name, "").unwrap();
                assert_eq!(result, "<b>one");
                rest
            };
            assert_eq!(rest, " two");
            assert_eq!(program_0::parsers::word("-").unwrap_err().kind(), ErrorKind::SoftFailure);
            let error = program_0::parsers::tag("-", "", "").unwrap_err();
            assert_eq!(error.kind(), ErrorKind::HardFailure);
            assert_eq!(error.position().unwrap().column, 1);

            assert_eq!(program_0::run("\u{feff}one two").unwrap(), "one");

            let options = Options::new().entry("deep").max_memory(8 << 20);
            let error = program_0::run_with(&mut &b""[..], &mut Vec::new(), &options).unwrap_err();
            assert_eq!(error.kind(), ErrorKind::MemoryLimit);

            let word = |input| program_0::parsers::word(input).unwrap().result;
            let threads = ["a", "b"].map(|input| std::thread::spawn(move || word(input)));
            println!("{:?}", threads.map(|thread| thread.join().unwrap()));
        }"#,
    );
    assert_eq!(batch.build().run_host().success(), "[\"a\", \"b\"]\n");
}
