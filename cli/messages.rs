//! Showing diagnostics on standard error.

use std::fmt::Display;
use std::io::{IsTerminal, Write};

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use plc_compiler::diagnostic::{Diagnostic, Severity};

use crate::Failure;

/// Reports a problem that has no place in the source.
pub fn fail(failure: Failure, message: impl Display) -> Failure {
    show(&Diagnostic::error("command", message.to_string()));
    failure
}

pub fn show(diagnostic: &Diagnostic) {
    let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    let mut group = Group::with_title(level.primary_title(&diagnostic.message));
    if let Some(location) = &diagnostic.location {
        let snippet = Snippet::source(&location.source.text).path(&location.source.name);
        group =
            group.element(snippet.annotation(AnnotationKind::Primary.span(location.span.clone())));
    }
    if let Some(hint) = &diagnostic.hint {
        group = group.element(Level::HELP.message(hint));
    }
    let coloured = std::io::stderr().is_terminal()
        && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
    let renderer = if coloured { Renderer::styled() } else { Renderer::plain() };
    // There is nowhere left to report that standard error cannot be written.
    let _ = writeln!(std::io::stderr(), "{}\n", renderer.render(&[group]));
}
