//! `eval`, as a host uses it.

use esoforge_runtime::csr::{Value, Variables};
use esoforge_runtime::{ErrorKind, Options};
use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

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
