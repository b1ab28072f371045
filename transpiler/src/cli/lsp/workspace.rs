//! The open files, and the programs that they are parts of.

use super::lines::Encoding;
use super::program::{Program, View};
use super::{Answer, includers, refusal, uri};
use esoforge::Language;
use esoforge_compiler::editor::{self, Unsaved};
use lsp_server::ErrorCode;
use lsp_types::{TextDocumentItem, Uri};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

/// The same for all ways to name a file.
#[derive(Clone, Eq, Ord, PartialEq, PartialOrd)]
pub enum FileKey {
    Path(PathBuf),
    /// The URI of a text that is no file.
    Other(String),
}

pub struct Document {
    pub uri: Uri,
    pub text: Rc<str>,
    pub version: i32,
    /// One of no known language can still be included.
    language: Option<Language>,
}

pub type Documents = BTreeMap<FileKey, Document>;

#[derive(Default)]
pub struct Workspace {
    pub encoding: Encoding,
    pub documents: Documents,
    /// The files on disk that include one of interest.
    includers: BTreeMap<FileKey, Language>,
    /// By their main file. One that is missing is out of date, and an error is a bug in the compiler.
    programs: BTreeMap<FileKey, Result<Rc<Program>, String>>,
}

impl FileKey {
    pub fn of(uri: &Uri) -> Self {
        match uri::to_path(uri) {
            Some(path) => FileKey::Path(editor::identity(&path)),
            None => FileKey::Other(uri.as_str().to_owned()),
        }
    }

    pub fn path(&self) -> Option<&Path> {
        if let FileKey::Path(path) = self { Some(path) } else { None }
    }
}

impl Workspace {
    /// The extension decides the language, and else the editor's word for it.
    pub fn open(
        &mut self,
        TextDocumentItem { uri, language_id, version, text }: TextDocumentItem,
    ) -> FileKey {
        let key = FileKey::of(&uri);
        let language =
            Language::from_path(uri.path().as_str()).or_else(|| language_id.parse().ok());
        self.documents.insert(key.clone(), Document { uri, text: text.into(), version, language });
        self.forget_disk();
        key
    }

    pub fn change(&mut self, uri: &Uri, version: i32, text: String) -> Answer<FileKey> {
        let key = self.key(uri);
        let document = self.documents.get_mut(&key).ok_or_else(|| not_open(uri))?;
        document.text = text.into();
        document.version = version;
        self.programs.retain(|_, program| {
            program.as_ref().is_ok_and(|program| program.index_of(&key).is_none())
        });
        Ok(key)
    }

    pub fn close(&mut self, uri: &Uri) {
        self.documents.remove(&self.key(uri));
        self.forget_disk();
    }

    /// For when any file may have changed.
    pub fn forget_disk(&mut self) {
        self.programs.clear();
        self.includers.clear();
        let open: Vec<_> = self
            .documents
            .iter()
            .filter_map(|(key, open)| Some((key.clone(), open.language?)))
            .collect();
        for (key, language) in open {
            self.look_for_includers(key, language);
        }
    }

    /// Adds the files on disk that include `file`, and those that include them.
    pub fn look_for_includers(&mut self, file: FileKey, language: Language) {
        let mut waiting = vec![file];
        while let Some(file) = waiting.pop() {
            let candidates = file.path().map(|path| includers::candidates(path, language));
            for candidate in candidates.into_iter().flatten().map(FileKey::Path) {
                if self.documents.contains_key(&candidate)
                    || self.includers.contains_key(&candidate)
                {
                    continue;
                }
                if let Some(Ok(program)) = self.analyze(&candidate, language)
                    && program.index_of(&file).is_some()
                {
                    self.programs.insert(candidate.clone(), Ok(program));
                    self.includers.insert(candidate.clone(), language);
                    waiting.push(candidate);
                }
            }
        }
    }

    /// That of an open file stays what it was, whatever has happened on disk.
    fn key(&self, uri: &Uri) -> FileKey {
        let open = self.documents.iter().find(|(_, document)| document.uri == *uri);
        open.map_or_else(|| FileKey::of(uri), |(key, _)| key.clone())
    }

    pub fn unsaved(&self) -> Unsaved {
        let files = self
            .documents
            .iter()
            .filter_map(|(key, open)| Some((key.path()?.to_owned(), open.text.clone())));
        files.collect()
    }

    /// `None` if `main` is not open and cannot be read.
    fn analyze(&self, main: &FileKey, language: Language) -> Option<Result<Rc<Program>, String>> {
        let text = match self.documents.get(main) {
            Some(document) => document.text.clone(),
            None => includers::read(main.path()?)?.into(),
        };
        Some(match editor::analyze(language, main.path(), &text, self.unsaved()) {
            Ok(analysis) => {
                Ok(Rc::new(Program::new(main, language, analysis, &self.documents, self.encoding)))
            }
            Err(bug) => Err(bug.to_string()),
        })
    }

    /// Those that are no part of another, each with its main file.
    pub fn programs(&mut self) -> Vec<(FileKey, Rc<Program>)> {
        let open = self.documents.iter().filter_map(|(key, open)| Some((key, open.language?)));
        for (main, language) in
            open.chain(self.includers.iter().map(|(key, &language)| (key, language)))
        {
            if !self.programs.contains_key(main)
                && let Some(program) = self.analyze(main, language)
            {
                self.programs.insert(main.clone(), program);
            }
        }
        let all = || {
            self.programs.iter().filter_map(|(main, program)| Some((main, program.as_ref().ok()?)))
        };
        let mut outermost = Vec::new();
        for (main, program) in all() {
            // Of two that include each other, the first counts.
            let is_part_of = |(other_main, other): (&FileKey, &Rc<Program>)| {
                other.index_of(main).is_some()
                    && (program.index_of(other_main).is_none() || other_main < main)
            };
            if !all().any(is_part_of) {
                outermost.push((main.clone(), program.clone()));
            }
        }
        outermost
    }

    /// Why the compiler has failed on `file`, if it has.
    pub fn bug(&self, file: &FileKey) -> Option<&str> {
        self.programs.get(file)?.as_ref().err().map(String::as_str)
    }

    /// The file at `uri`, in a program that has it. `None` if it is of no known language.
    pub fn view(&mut self, uri: &Uri) -> Answer<Option<View>> {
        let key = self.key(uri);
        for (_, program) in self.programs() {
            if let Some(file) = program.index_of(&key) {
                return Ok(Some(View { program, file }));
            }
        }
        match self.bug(&key) {
            Some(bug) => Err(refusal(ErrorCode::InternalError, bug)),
            None if self.documents.contains_key(&key) => Ok(None),
            None => Err(not_open(uri)),
        }
    }
}

fn not_open(uri: &Uri) -> lsp_server::ResponseError {
    refusal(ErrorCode::InvalidParams, format!("{} is not open", uri.as_str()))
}
