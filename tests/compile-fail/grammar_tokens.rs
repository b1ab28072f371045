esoforge_macros::grammar!(mod no_capture {
    a = b;
    ? = b;
    . a
});

esoforge_macros::grammar!(mod bytes { a = b"x"; . a });

fn main() {}
