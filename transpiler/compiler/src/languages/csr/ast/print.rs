//! The notation of the language's description: `1 + n` is `` F(`+,I1,Vn) ``.

use super::program::{ESCAPES, Kind, NodeId, Program};
use crate::bug::bug;
use crate::source::Sources;

/// What is still to be written.
enum Piece {
    Operand(Option<NodeId>),
    Sign(char),
}

struct Printer<'a> {
    program: &'a Program,
    text: String,
    /// The next one is the last.
    waiting: Vec<Piece>,
}

pub(crate) fn print(program: &Program, _: &Sources) -> String {
    let waiting = vec![Piece::Sign('\n'), Piece::Operand(program.root)];
    let mut printer = Printer { program, text: String::new(), waiting };
    while let Some(piece) = printer.waiting.pop() {
        match piece {
            Piece::Sign(sign) => printer.text.push(sign),
            Piece::Operand(None) => printer.tagged("V", "nil"),
            Piece::Operand(Some(node)) => printer.node(&program[node].kind),
        }
    }
    printer.text
}

impl Printer<'_> {
    fn node(&mut self, kind: &Kind) {
        let program = self.program;
        match kind {
            Kind::Int(value) => self.tagged("I", &value.to_string()),
            Kind::Text(text) => self.string(text),
            Kind::Name(name) => self.tagged("V", name),
            Kind::Backtick(roles) => self.tagged("V", &program[roles.preferred()].name),
            Kind::Unary { operator, .. }
            | Kind::Binary { operator, .. }
            | Kind::Grouping { operator, .. } => {
                self.application(&program[*operator].name, kind.operands());
            }
            Kind::Parentheses { .. } => self.application("`(`)", kind.operands()),
            Kind::Unread(_) => bug("a program with a syntax error is not printed"),
        }
    }

    fn tagged(&mut self, tag: &str, text: &str) {
        self.text += tag;
        self.text += text;
    }

    fn string(&mut self, text: &str) {
        self.text += "S\"";
        for character in text.chars() {
            match ESCAPES.iter().find(|&&(_, meant)| meant == character) {
                Some(&(letter, _)) => self.text.extend(['\\', letter]),
                None => self.text.push(character),
            }
        }
        self.text.push('"');
    }

    /// Absent operands at the end are left out, but the first is always written.
    fn application(&mut self, name: &str, mut operands: Vec<Option<NodeId>>) {
        while let [_, .., None] = operands[..] {
            operands.pop();
        }
        self.tagged("F(", name);
        self.waiting.push(Piece::Sign(')'));
        for operand in operands.into_iter().rev() {
            self.waiting.push(Piece::Operand(operand));
            self.waiting.push(Piece::Sign(','));
        }
    }
}
