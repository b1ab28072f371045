//! The language server, as an editor sees it.

mod client;
mod colours;
mod completion;
mod damaged;
mod diagnostics;
mod fixes;
mod hover;
mod includes;
mod navigation;
mod protocol;
mod rename;
mod settings;
mod text;
