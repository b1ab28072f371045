//! A host's reader and writer may do anything.

use corosensei::{Coroutine, CoroutineResult, Yielder};
use esoforge_macros::{csr, grammar, redivider, retype, xereg};
use esoforge_runtime::host::RunWith;
use esoforge_runtime::{Error, ErrorKind, Options};
use std::hint::black_box;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};

redivider!(mod redivider_cat = r"main: /(?s).*/.");
grammar!(mod grammar_cat = "stdout stdin = start | char\n. start");
retype!(mod retype_cat = ".* i $i");
csr!(mod csr_cat = "#include std\nwrite(stdout, read(stdin))");
xereg!(mod xereg_cat = "ab");

const CATS: [RunWith; 5] = [
    redivider_cat::run_with,
    grammar_cat::run_with,
    retype_cat::run_with,
    csr_cat::run_with,
    xereg_cat::run_with,
];

redivider!(mod nested = r#"main: /\(/ + main + "!" | ""."#);
// For each line, it recurses as deep as that says, reads one more line at the bottom, and prints.
csr!(mod diver = r#"
    #include std
    dive(n) = n == 0 ? len(readline(stdin)) : 1 + dive(n - 1);
    each(line) = line ? (print(dive(int(line))); each(readline(stdin))) : nil;
    each(readline(stdin))
"#);

/// A stream that calls a function before all that it does. As a reader it gives a byte at a time.
struct Hooked<'a, S>(S, &'a dyn Fn());

impl<S: Read> Read for Hooked<'_, S> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.1();
        self.0.by_ref().take(1).read(bytes)
    }
}

impl<S: BufRead> BufRead for Hooked<'_, S> {
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.1();
        self.0.fill_buf().map(|bytes| &bytes[..bytes.len().min(1)])
    }

    fn consume(&mut self, count: usize) {
        self.1();
        self.0.consume(count);
    }
}

impl<S: Write> Write for Hooked<'_, S> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.1();
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.1();
        self.0.flush()
    }
}

fn run_hooked(run: RunWith, input: &str, memory: usize, hook: &dyn Fn()) -> Result<String, Error> {
    let mut output = Hooked(Vec::new(), hook);
    run(&mut Hooked(input.as_bytes(), hook), &mut output, &Options::new().max_memory(memory))?;
    Ok(String::from_utf8(output.0).unwrap())
}

fn recurses_too_deep_for_a_mebibyte() -> bool {
    let options = Options::new().max_memory(1 << 20);
    let result = nested::run_with(&mut &[b'('; 100_000][..], &mut io::sink(), &options);
    result.is_err_and(|error| error.kind() == ErrorKind::MemoryLimit)
}

#[test]
fn a_run_from_a_stream_neither_takes_nor_gives_memory() {
    let input = "20000\nx\n".repeat(300);
    let output = run_hooked(diver::run_with, &input, 64 << 20, &|| {
        assert_eq!(nested::run("(").unwrap(), "(!");
    });
    assert_eq!(output.unwrap(), "20001\n".repeat(300));

    let output = run_hooked(diver::run_with, "400000\nx\n1\nx\n", 1 << 30, &|| {
        assert!(recurses_too_deep_for_a_mebibyte());
    });
    assert_eq!(output.unwrap(), "400001\n2\n");
}

#[test]
fn a_run_after_a_panic_keeps_its_limit() {
    let calls = std::cell::Cell::new(0);
    let hook = || assert_ne!(calls.replace(calls.get() + 1), 24, "the host's own bug");
    let input = "400000\nx\n1\nx\n1\nx\n";
    assert!(
        catch_unwind(AssertUnwindSafe(|| run_hooked(diver::run_with, input, 1 << 30, &hook)))
            .is_err()
    );
    assert!(recurses_too_deep_for_a_mebibyte());
}

#[test]
fn a_stream_has_eight_mebibytes_of_stack_at_any_depth() {
    let hook = || {
        black_box(&mut [0u8; 8 << 20]);
    };
    let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(move || {
        for cat in CATS {
            assert_eq!(run_hooked(cat, "ab", 1 << 20, &hook).unwrap(), "ab");
        }
        assert_eq!(run_hooked(diver::run_with, "90000\nx\n", 1 << 30, &hook).unwrap(), "90001\n");
    });
    thread.unwrap().join().unwrap();
}

fn coroutine(
    run: RunWith,
    input: String,
    memory: usize,
) -> Coroutine<(), (), Result<String, ErrorKind>> {
    Coroutine::new(move |yielder: &Yielder<(), ()>, ()| {
        run_hooked(run, &input, memory, &|| yielder.suspend(())).map_err(|error| error.kind())
    })
}

#[test]
fn runs_can_take_turns_on_one_thread() {
    let mut runs = vec![
        (coroutine(diver::run_with, "100000\nx\n".repeat(3), 1 << 30), Ok("100001\n".repeat(3))),
        (coroutine(diver::run_with, "3\nx\n200000\nx\n".into(), 1 << 30), Ok("4\n200001\n".into())),
        (
            coroutine(diver::run_with, "3\nx\n3\nx\n200000\nx\n".into(), 1 << 20),
            Err(ErrorKind::MemoryLimit),
        ),
    ];
    runs.extend(CATS.map(|cat| (coroutine(cat, "ab".into(), 1 << 20), Ok("ab".into()))));
    while !runs.is_empty() {
        let (mut run, expected) = runs.remove(0);
        match run.resume(()) {
            CoroutineResult::Yield(()) => runs.push((run, expected)),
            CoroutineResult::Return(result) => assert_eq!(result, expected),
        }
    }
    assert!(recurses_too_deep_for_a_mebibyte());
}

#[test]
fn another_runs_error_is_only_the_cause_of_this_ones() {
    struct Relay;
    impl Read for Relay {
        fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
            let options = Options::new().max_steps(0);
            nested::run_with(&mut io::empty(), &mut io::sink(), &options)
                .map_err(io::Error::other)?;
            Ok(0)
        }
    }
    for cat in CATS {
        let error = cat(&mut BufReader::new(Relay), &mut io::sink(), &Options::new()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Io);
        assert!(error.to_string().starts_with("cannot read the input: the step limit"), "{error}");
    }
}

#[test]
fn dice_leave_the_hosts_random_numbers_alone() {
    csr!(mod dice = "#include std\nrandom(1000000000000)");
    let roll = || {
        fastrand::seed(7);
        (dice::run("").unwrap(), fastrand::u64(..))
    };
    let [first, second] = [roll(), roll()];
    assert_ne!(first.0, second.0);
    assert_eq!(first.1, fastrand::Rng::with_seed(7).u64(..));
}
