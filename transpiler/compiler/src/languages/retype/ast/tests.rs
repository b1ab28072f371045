//! Slices the source by each span.

use super::*;
use crate::context::Context;
use crate::languages::retype::parse::parse;
use crate::source::Sources;

/// The text at the spans of a program, by what they are the spans of.
#[derive(Default)]
struct Slices {
    links: Vec<String>,
    calls: Vec<String>,
    types: Vec<String>,
    brackets: Vec<String>,
    signs: Vec<String>,
    /// Each as its name, and where that is defined.
    uses: Vec<String>,
}

struct Slicer<'a> {
    program: &'a Program,
    sources: &'a Sources,
    slices: Slices,
}

fn slices(source: &str) -> Slices {
    let mut context = Context::for_text(source);
    let program = parse(&mut context).expect("the program parses");
    let sources = &context.sources;
    let mut slicer = Slicer { program: &program, sources, slices: Slices::default() };
    slicer.expression(&program.root);
    for &quote in &program.quotes {
        slicer.brackets(quote);
    }
    assert_eq!(sources.text(program.root.span()), source);
    slicer.slices
}

impl Slicer<'_> {
    fn text(&self, span: Span) -> String {
        self.sources.text(span).to_owned()
    }

    fn sign(&mut self, span: Span) {
        self.slices.signs.push(self.text(span));
    }

    fn name(&mut self, binding: BindingId) {
        self.sign(self.program.bindings[binding].name.span);
    }

    fn brackets(&mut self, Brackets { open, close }: Brackets) {
        self.slices.brackets.push(self.text(open) + &self.text(close));
    }

    fn reference(&mut self, reference: Reference) {
        self.sign(reference.dollar);
        let defined_at = self.program.bindings[reference.binding].name.span.range().start;
        self.slices.uses.push(format!("{} at {defined_at}", self.text(reference.name.span)));
    }

    fn expression(&mut self, expr: &Expr) {
        for link in &expr.links {
            self.link(link);
        }
        self.call(&expr.call);
    }

    fn link(&mut self, link: &Link) {
        self.slices.links.push(self.text(link.span()));
        match link {
            Link::Typedef { keyword, binding, colon, ty } => {
                self.sign(*keyword);
                self.name(*binding);
                self.sign(*colon);
                self.ty(ty);
            }
            Link::Log { keyword, mark } => {
                self.sign(*keyword);
                self.sign(mark.span);
            }
            Link::Let { declaration, colon, value } => {
                self.declaration(declaration);
                self.sign(*colon);
                self.expression(value);
            }
            Link::Parameter(declaration) => self.declaration(declaration),
        }
    }

    fn declaration(&mut self, declaration: &Declaration) {
        match &declaration.annotation {
            Annotation::Inferred(caret) => self.sign(*caret),
            Annotation::Written(ty) => self.ty(ty),
        }
        self.name(declaration.binding);
    }

    fn call(&mut self, call: &Call) {
        let ty = self.program.types.show(call.ty());
        self.slices.calls.push(format!("{} is {ty}", self.text(call.span)));
        match &call.head {
            Head::Character(_) => {}
            Head::Variable(reference) => self.reference(*reference),
            Head::Concatenation(concatenation) => {
                self.brackets(concatenation.brackets);
                for part in &concatenation.parts {
                    self.expression(part);
                }
            }
            Head::TypeColon { ty, colon } => {
                self.ty(ty);
                self.sign(*colon);
            }
        }
        for operator in &call.operators {
            match operator.postfix {
                Postfix::Repeat { braces, .. } => self.brackets(braces),
                Postfix::Colon(colon) => self.sign(colon),
            }
        }
        for argument in &call.arguments {
            if let ArgumentValue::Written(value) = &argument.value {
                self.expression(value);
            }
        }
    }

    fn ty(&mut self, ty: &TypeExpr) {
        self.slices.types.push(self.text(ty.span()));
        match &ty.kind {
            TypeKind::Characters(_) => {}
            TypeKind::NegatedClass(brackets, listed) => {
                self.brackets(*brackets);
                for characters in listed {
                    self.slices.types.push(self.text(characters.span()));
                }
            }
            TypeKind::Sequence(brackets, items)
            | TypeKind::Choice(brackets, items)
            | TypeKind::Function(brackets, items) => {
                self.brackets(*brackets);
                for item in items {
                    self.ty(item);
                }
            }
            TypeKind::Named(reference) => self.reference(*reference),
            TypeKind::Repeated(body, quantifier) => {
                self.ty(body);
                match *quantifier {
                    Quantifier::Counted { braces, .. } => self.brackets(braces),
                    sign => self.sign(sign.span()),
                }
            }
        }
    }
}

#[test]
fn a_type_covers_its_brackets_and_operators() {
    let slices = slices(r"\T t: <([^a 0-9] b{1, 2})? [. \n+]> ^i $i");
    let expected = [
        r"<([^a 0-9] b{1, 2})? [. \n+]>",
        "([^a 0-9] b{1, 2})?",
        "([^a 0-9] b{1, 2})",
        "[^a 0-9]",
        "a",
        "0-9",
        "b{1, 2}",
        "b",
        r"[. \n+]",
        ".",
        r"\n+",
        r"\n",
    ];
    assert_eq!(slices.types, expected);
    assert_eq!(slices.brackets, ["<>", "()", "[^]", "{}", "[]"]);
}

#[test]
fn a_use_knows_its_definition() {
    let slices = slices(r"\T x: .* $x x \Lq ^\$ : $x `$x $ \$'");
    assert_eq!(slices.links, [r"\T x: .*", "$x x", r"\Lq", r"^\$ : $x"]);
    assert_eq!(slices.uses, ["x at 3", "x at 12", "x at 12", r"\$ at 19"]);
    assert_eq!(slices.signs.join(" "), r"\T x : * $ x \L q ^ \$ : $ $ $");
}

#[test]
fn a_call_covers_the_arguments_that_it_takes() {
    let slices = slices(r#"<.* .*> f: a-c: ^i `$f{2} $f $i "b\{3}" $i: x .*y ^z $z'"#);
    assert_eq!(slices.calls[0], "a-c: is a-c");
    assert_eq!(
        slices.calls[2..6],
        ["$f{2} $f $i is .*{2}", "$f $i is .*", "$i is .*", r"b\{3} is b{3}"]
    );
    assert_eq!(slices.brackets, ["<>", "`'", "{}", r"\{}", "\"\""]);
}
