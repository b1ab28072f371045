//! Source in a language like C, for lexers.

use super::Writer;

const TYPES: &[&str] = &["int", "char *", "const char *", "struct node *", "void *"];
const OPERATORS: &[&str] = &["+", "-", "*", "/", "==", "!=", "<", "<=", ">", "&&", "||", "&"];

impl Writer {
    pub(super) fn function(&mut self) -> String {
        let comment = self.phrase(12, &[]);
        let result = self.pick(TYPES);
        let name = self.identifier();
        let parameter = format!("{} {}", self.pick(TYPES), self.identifier());
        format!("/* {comment} */\n{result} {name}({parameter}) {}\n\n", self.block(0))
    }

    fn block(&mut self, depth: usize) -> String {
        let indentation = "    ".repeat(depth);
        let mut block = String::from("{\n");
        for _ in 0..=self.below(5) {
            block += &format!("{indentation}    {}\n", self.statement(depth + 1));
        }
        format!("{block}{indentation}}}")
    }

    fn statement(&mut self, depth: usize) -> String {
        let value = self.formula();
        match self.below(8) {
            0 if depth < 3 => format!("if ({value}) {}", self.block(depth)),
            1 if depth < 3 => format!("while ({value}) {}", self.block(depth)),
            2 => format!("return {value};"),
            3 => format!("{} {} = {value};", self.pick(TYPES), self.identifier()),
            4 => format!("{}({value}, {});", self.identifier(), self.atom()),
            5 => format!("{}++; // {}", self.identifier(), self.phrase(8, &[])),
            _ => format!("{} = {value};", self.identifier()),
        }
    }

    fn formula(&mut self) -> String {
        let mut formula = self.atom();
        for _ in 0..self.below(3) {
            formula += &format!(" {} {}", self.pick(OPERATORS), self.atom());
        }
        formula
    }

    fn atom(&mut self) -> String {
        match self.below(12) {
            0 | 1 => self.below(1000).to_string(),
            2 => format!("{}.{}", self.below(100), self.below(100)),
            3 => format!("\"{}\\n\"", self.phrase(5, &[])),
            4 => self.pick(&["'a'", r"'\0'", "0xff"]).to_owned(),
            5 => format!("{}[{}]", self.identifier(), self.identifier()),
            6 => format!("{}->{}", self.identifier(), self.word()),
            _ => self.identifier(),
        }
    }

    fn identifier(&mut self) -> String {
        match self.below(3) {
            0 => format!("{}_{}", self.word(), self.word()),
            1 => self.word().to_owned(),
            _ => self.name().to_owned(),
        }
    }
}
