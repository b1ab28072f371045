//! What every target checks: any bytes give diagnostics that can be shown, or Rust that parses.

use esoforge::{Language, Source, Transpiler};

pub fn check(bytes: &[u8], language: Language) {
    // An include finds nothing in a folder that does not exist.
    let source = Source::new("program", bytes).include_from("absent");
    let mut transpiler = Transpiler::new(language).trace(bytes.len().is_multiple_of(4));
    if bytes.len().is_multiple_of(5) {
        transpiler = transpiler.skip_pass("all");
    }
    if bytes.len() % 4 == 1 {
        let _ = transpiler.tree(source.clone());
    }
    match transpiler.transpile(source) {
        Ok(module) => {
            assert!(
                module.warnings().iter().all(|warning| warning.to_string().starts_with("warning"))
            );
            syn::parse_file(&module.text()).expect("the module is Rust");
        }
        Err(error) => {
            assert!(!error.diagnostics().is_empty() && error.to_string().starts_with("error"))
        }
    }
}
