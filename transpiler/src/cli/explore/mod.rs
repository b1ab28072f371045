//! The page of `esoforge explore`: a recording of a run, the program, and the script that shows them.
//!
//! The page's own files are in `transpiler/page/src`. Its `recording.js` has the types of the data.

mod recording;
mod rust;
mod source;

pub use recording::Recording;

use crate::arguments::Program;
use crate::failure::Failure;
use esoforge::{Language, Module, Source};
use esoforge_compiler::Spot;
use esoforge_compiler::editor::{self, Unsaved};
use rust::Sections;
use serde_json::{Value, json};
use source::Files;
use std::fs;
use std::path::PathBuf;

macro_rules! page_files {
    ($($name:literal),+) => { [$(include_str!(concat!("../../../page/src/", $name))),+] };
}

const FRAME: [&str; 2] = page_files!["page.html", "page.css"];

/// Each comes after those that it imports from.
const SCRIPTS: [&str; 15] = page_files![
    "recording.js",
    "dom.js",
    "steps.js",
    "values.js",
    "groups.js",
    "words.js",
    "source.js",
    "rust.js",
    "streams.js",
    "tree.js",
    "subject.js",
    "frames.js",
    "sequence.js",
    "picture.js",
    "main.js"
];

/// How every page says what has made it.
const GENERATOR: &str = r#"<meta name="generator" content="esoforge explore">"#;

/// Where the page of `program` goes if the call does not say. It replaces only an earlier page, since
/// another file of that name may be the user's own, or the input of the run.
pub fn usual_path(program: &Program) -> Result<PathBuf, Failure> {
    let path = program.stem_with(".html");
    match fs::read(&path) {
        Ok(present) if !String::from_utf8_lossy(&present).contains(GENERATOR) => {
            let path = path.display();
            Err(Failure::Message(format!("{path} is no page of esoforge; choose a name with -o")))
        }
        _ => Ok(path),
    }
}

/// `module` was compiled from `source`, and has made the `recording`.
pub fn page(
    source: Source,
    language: Language,
    module: &Module,
    recording: &Recording,
) -> Result<String, Failure> {
    let analysis = editor::analyze_source(language, source, Unsaved::new())
        .map_err(|bug| Failure::Message(bug.to_string()))?;
    let files = Files::new(&analysis);
    let text = module.text();
    let mut sections = Sections::new(&text);
    let spots: Vec<Value> =
        module.spots().iter().map(|each| spot(each, &files, &mut sections)).collect();
    let program = json!({
        "language": language.name(),
        "languageTitle": language.to_string(),
        "files": files.to_json(),
        "spots": spots,
        "rust": sections.used(),
    });
    let mut ending = recording.ending.clone();
    if let Some(mark) = ending.get_mut("mark") {
        *mark = files.marked(mark).unwrap_or_default();
    }
    let events = &recording.events;
    Ok(assemble(&format!(r#"{{"program":{program},"ending":{ending},"events":[{events}]}}"#)))
}

fn spot(spot: &Spot, files: &Files<'_>, sections: &mut Sections<'_>) -> Value {
    let labels = spot.labels.iter().map(|label| json!({ "name": label.name, "type": label.ty }));
    json!({
        "role": spot.role,
        "name": spot.name,
        "type": spot.ty,
        "labels": Vec::from_iter(labels),
        "source": files.stretch(spot.span),
        "rust": sections.find(&spot.rust_path),
    })
}

/// Nothing of a program or a run is in the page but as JSON, which the script shows as text.
fn assemble(data: &str) -> String {
    let [html, style] = FRAME;
    // Only in a string can JSON have a `<`. Without one, nothing can end the element early.
    let data = data.replace('<', r"\u003c");
    // The data come last, so that no later replacement looks into them.
    html.replacen("/* style */", style, 1).replacen("/* script */", &script(), 1).replacen(
        "\"data\"></script>",
        &format!("\"data\">{data}</script>"),
        1,
    )
}

/// The modules as one, so that building esoforge needs no bundler. That leaves nothing to import.
fn script() -> String {
    let mut script = String::new();
    let mut is_in_import = false;
    for line in SCRIPTS.into_iter().flat_map(str::lines) {
        is_in_import |= line.starts_with("import ");
        if !is_in_import {
            script += line;
            script += "\n";
        }
        is_in_import &= !line.ends_with(';');
    }
    script
}
