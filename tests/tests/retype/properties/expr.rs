//! Expressions as source, each with a closure that evaluates it on plain `String`s.

use std::collections::HashMap;
use std::rc::Rc;

/// Results are cut to this many characters where they could otherwise grow without bound.
const LONGEST: usize = 40;

pub type Function = Rc<dyn Fn(String) -> String>;

#[derive(Clone, Default)]
pub struct Scope {
    pub texts: HashMap<char, String>,
    pub functions: HashMap<char, Function>,
}

impl Scope {
    pub fn with(&self, name: char, text: &str) -> Scope {
        let mut inner = self.clone();
        inner.texts.insert(name, text.into());
        inner
    }
}

#[derive(Clone)]
pub struct Expr {
    pub source: String,
    meaning: Rc<dyn Fn(&Scope) -> String>,
}

/// What expressions may use: `$c` cuts a string short, and `$t f x` applies `f` twice.
pub fn prelude() -> String {
    let cut = format!("<.* .*> c: ^x (.{{0,{LONGEST}}} .*) p: $x $p: ^l ^r $l");
    format!("{cut}\n<<.* .*> .* .*> t: ^f ^x $f $f $x")
}

impl Expr {
    pub fn new(source: String, meaning: impl Fn(&Scope) -> String + 'static) -> Self {
        Expr { source, meaning: Rc::new(meaning) }
    }

    pub fn value(&self, scope: &Scope) -> String {
        (self.meaning)(scope)
    }

    pub fn literal(text: &'static str) -> Self {
        Expr::new(format!("`{text}'"), move |_| text.into())
    }

    pub fn variable(name: char) -> Self {
        Expr::new(format!("${name}"), move |scope| scope.texts[&name].clone())
    }

    pub fn concatenation(parts: Vec<Expr>) -> Self {
        let sources: Vec<&str> = parts.iter().map(|part| part.source.as_str()).collect();
        let source = format!("`{}'", sources.join(" "));
        Expr::new(source, move |scope| parts.iter().map(|part| part.value(scope)).collect())
    }

    pub fn shortened(self) -> Self {
        let source = format!("$c {}", self.source);
        Expr::new(source, move |scope| self.value(scope).chars().take(LONGEST).collect())
    }
}
