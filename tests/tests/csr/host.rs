//! `eval`, as a host uses it.

use esoforge_runtime::csr::{HostError, Value, Variables};
use esoforge_runtime::{Error, ErrorKind, Options};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::panic::{RefUnwindSafe, UnwindSafe, catch_unwind, resume_unwind};

esoforge_macros::csr!(mod echo = "#include std\nlocal := 1; (value, unset, local)");
esoforge_macros::csr!(mod roll = "#include dice\nprint(readline(stdin)); 100d1000");
esoforge_macros::csr!(mod kinds = "#include std\n(abs, stdout)");
esoforge_macros::csr!(mod cycles = r#"
    #include std
    circle(items) = ((start = items); items);
    counter(n) = let(step, 0, ((step(left) = left ? step(left - 1) : n); step));
    second(second(circle((1, start)))) ? print(counter("a" * 1000)(3)) : 0;
    fail ? error("stop") : nil
"#);

esoforge_macros::csr!(mod calling = r#"#include lists
    k == 0 ? (twice(21), twice(print(1), "b"), now(), sum(map(twice, range(0, 4))))
    : k == 1 ? (print("before"); 1 +
        twice("x"))
    : k == 2 ? twice(1, 2, 3)
    : k == 3 ? same(abs)
    : k == 4 ? first((0, twice(nil)))
    : length(filter(fn(n, first(same((n, "x" * 99)))), range(0, 20000)))
"#);

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
}

/// Counts the bytes that each thread holds.
struct Counting;

// SAFETY: it passes every call on to `System`.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get().wrapping_add(layout.size()));
        // SAFETY: the caller's promises are the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        ALLOCATED.set(ALLOCATED.get().wrapping_sub(layout.size()));
        // SAFETY: the caller's promises are the same.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn variables_go_in_and_a_value_comes_out() {
    assert_eq!(echo::VARIABLES, ["value", "unset"]);
    let variables =
        Variables::new().with("value", ("a", None::<i64>)).with("local", 9).with("other", 1);
    let value = echo::eval(&variables).unwrap();
    assert_eq!(format!("{value} {value:?}"), r#"(((a,nil),0),1) ((("a",nil),0),1)"#);
    let value = echo::eval(&Variables::from_iter([("value", "b")])).unwrap();
    assert_eq!(<((String, u8), bool)>::try_from(value).unwrap(), (("b".into(), 0), true));
    let error = u8::try_from(Value::from(256)).unwrap_err();
    assert_eq!(error.to_string(), "expected an integer that fits `u8`, found 256");
}

#[test]
fn functions_and_streams_end_with_their_run() {
    let value = kinds::eval(&Variables::new()).unwrap();
    assert_eq!(value, Value::from((Value::Function, Value::Stream)));
    let error = echo::eval(&Variables::new().with("value", value)).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Usage);
    assert_eq!(error.to_string(), "the variable `value` holds a <function> of another run");
}

#[test]
fn streams_and_a_seed_can_be_given() {
    let roll = |seed| {
        let mut output = Vec::new();
        let options = Options::new().seed(seed);
        let value = roll::eval_with(&Variables::new(), &mut &b"line\n"[..], &mut output, &options);
        assert_eq!(output, b"line\n");
        value.unwrap()
    };
    assert_eq!(roll(1), roll(1));
    assert_ne!(roll(1), roll(2));
}

#[test]
fn a_deep_value_goes_both_ways() {
    let nest = |inner: Value, item: i32| {
        if item % 2 == 0 { (item, inner).into() } else { (inner, item).into() }
    };
    let deep = (0..200_000).fold(Value::Nil, nest);
    let value = echo::eval(&Variables::new().with("value", deep.clone())).unwrap();
    assert_eq!(value.to_string().len(), deep.to_string().len() + "((,0),1)".len());
    assert!(value == Value::from(((deep, 0), 1)));
}

#[test]
fn a_run_that_makes_cycles_leaves_nothing_behind() {
    let run = |fail: bool| cycles::eval(&Variables::new().with("fail", fail));
    // The first run sets up what the thread keeps for later ones.
    run(false).unwrap();
    let before = ALLOCATED.get();
    run(false).unwrap();
    assert!(run(true).unwrap_err().to_string().ends_with("`error`: stop"));
    assert_eq!(ALLOCATED.get(), before);
}

fn functions() -> Variables {
    Variables::new()
        .with_function("twice", |[number]| Ok(2 * i64::try_from(number)?))
        .with_function("twice", |[first, second]| Ok((second, first)))
        // It runs a program of its own.
        .with_function("now", |[]| {
            Ok(echo::eval(&Variables::new().with("value", "a long string"))?)
        })
        .with_function("same", |[value]| Ok(value))
}

fn call(k: i64) -> (Result<Value, Error>, String) {
    let mut output = Vec::new();
    let options = Options::new().max_memory(200 << 10);
    let variables = functions().with("k", k);
    let result = calling::eval_with(&variables, &mut std::io::empty(), &mut output, &options);
    (result, String::from_utf8(output).unwrap())
}

#[test]
fn a_host_gives_functions_as_it_gives_variables() {
    assert_eq!(calling::VARIABLES, ["twice", "now", "k", "same"]);
    let (value, output) = call(0);
    assert_eq!(value.unwrap().to_string(), "(((42,(b,nil)),((a long string,0),1)),12)");
    assert_eq!(output, "1\n");
    // A half that is never used calls nothing.
    assert_eq!(call(4).0.unwrap(), Value::Int(0));
    // The copies for a call are not charged after it.
    assert_eq!(call(5).0.unwrap(), Value::Int(19999));
}

#[test]
fn the_error_of_a_function_is_the_run_s() {
    let (result, output) = call(1);
    let error = result.unwrap_err();
    let cause = "expected an integer that fits `i64`, found \"x\"";
    assert!(error.to_string().ends_with(&format!(":4: `twice`: {cause}")), "{error}");
    assert_eq!((error.kind(), &*output), (ErrorKind::Failed, "before\n"));
    let source = std::error::Error::source(&error).unwrap();
    assert_eq!(source.downcast_ref::<Error>().unwrap().to_string(), cause);

    let message = |k| call(k).0.unwrap_err().to_string();
    assert!(message(2).ends_with("`twice`: expected 1 or 2 arguments, found 3"));
    assert!(message(3).ends_with("`same`: a host's function cannot give a <function>"));
}

#[test]
fn variables_with_functions_can_do_what_others_can() {
    fn is_plain<T: Clone + Eq + Send + Sync + UnwindSafe + RefUnwindSafe>(_: &T) {}
    let variables = functions();
    is_plain(&variables);
    assert_eq!(variables, variables.clone());
    assert_ne!(variables, functions());
    assert_eq!(variables.get("same"), Some(&Value::Function));
    assert_eq!(variables.with("same", 1).get("same"), Some(&Value::Int(1)));
}

#[test]
fn a_panic_in_a_function_leaves_nothing_behind() {
    // Unlike `panic!`, this keeps no message.
    let fail = |[_]: [Value; 1]| -> Result<Value, HostError> { resume_unwind(Box::new(())) };
    let variables = functions().with_function("same", fail).with("k", 5);
    let run = || catch_unwind(|| calling::eval(&variables)).unwrap_err();
    run();
    let before = ALLOCATED.get();
    run();
    assert_eq!(ALLOCATED.get(), before);
}
