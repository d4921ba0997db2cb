//! Errors and warnings as text, for people or for programs, on standard error.

use std::fmt::{Display, Write as _};
use std::io::{self, IsTerminal, Write};
use std::process::ExitCode;

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use clap::ValueEnum;
use plc_compiler::diagnostic::{Diagnostic, Location, Severity};
use plc_os::in_words;

#[derive(Clone, Copy, Debug, ValueEnum)]
pub enum Format {
    Human,
    Json,
}

/// Why the command did not succeed.
pub enum Failure {
    /// The program has errors, which have been shown.
    Program,
    /// Something outside the program went wrong.
    System(String),
    /// The call makes no sense.
    Usage(String),
}

impl Failure {
    /// For `map_err`: what could not be done, and then the system's reason.
    pub fn cannot(action: impl Display) -> impl FnOnce(io::Error) -> Failure {
        move |cause| Failure::System(format!("cannot {action}: {}", in_words(&cause)))
    }

    pub fn report(self, format: Format) -> ExitCode {
        let (status, code, message) = match self {
            Failure::Program => return ExitCode::FAILURE,
            Failure::System(message) => (1, "system", message),
            Failure::Usage(message) => (2, "usage", message),
        };
        show(&format.render(&Diagnostic::error(code, message)));
        ExitCode::from(status)
    }
}

/// Has a panic, which is always a fault of plc's own, shown like any other error.
pub fn report_panics(format: Format) {
    // Whoever asks for a backtrace wants Rust's own report.
    if std::env::var_os("RUST_BACKTRACE").is_none_or(|value| value == "0") {
        std::panic::set_hook(Box::new(move |panic| {
            let what = panic.payload_as_str().unwrap_or("a panic");
            let mut error = Diagnostic::error("internal", format!("internal error: {what}"));
            error.hint = panic.location().map(|place| format!("this is a bug in plc, at {place}"));
            show(&format.render(&error));
        }));
    }
}

pub fn show(text: &str) {
    // There is nowhere left to report that standard error cannot be written.
    let _ = io::stderr().write_all(text.as_bytes());
}

pub fn is_coloured() -> bool {
    let is_set = |name, test: fn(&str) -> bool| std::env::var(name).is_ok_and(|value| test(&value));
    io::stderr().is_terminal()
        && !is_set("NO_COLOR", |value| !value.is_empty())
        && !is_set("TERM", |value| value == "dumb")
}

impl Format {
    pub fn render(self, diagnostic: &Diagnostic) -> String {
        match self {
            Format::Human => {
                let renderer = if is_coloured() { Renderer::styled() } else { Renderer::plain() };
                snippet(diagnostic, &renderer) + "\n\n"
            }
            Format::Json => json(diagnostic) + "\n",
        }
    }
}

fn snippet(diagnostic: &Diagnostic, renderer: &Renderer) -> String {
    let level = if diagnostic.severity == Severity::Error { Level::ERROR } else { Level::WARNING };
    let mut group = Group::with_title(level.primary_title(&diagnostic.message));
    if let Some(Location { source, span, line }) = &diagnostic.location {
        // The renderer reads all that it is given, so it is given only the lines that it shows.
        let start = source.text[..span.start].rfind('\n').map_or(0, |end| end + 1);
        let end = source.text[span.end..].find('\n').map_or(source.text.len(), |it| span.end + it);
        let lines = Snippet::source(&source.text[start..end]).line_start(*line as usize);
        let mark = AnnotationKind::Primary.span(span.start - start..span.end - start);
        group = group.element(lines.path(&source.name).annotation(mark));
    }
    if let Some(hint) = &diagnostic.hint {
        group = group.element(Level::HELP.message(hint));
    }
    renderer.render(&[group])
}

fn json(diagnostic: &Diagnostic) -> String {
    let severity = if diagnostic.severity == Severity::Error { "error" } else { "warning" };
    let mut fields = vec![
        ("severity", quoted(severity)),
        ("code", quoted(diagnostic.code)),
        ("message", quoted(&diagnostic.message)),
    ];
    fields.extend(diagnostic.hint.as_deref().map(|hint| ("hint", quoted(hint))));
    if let Some(start @ Location { source, span, line }) = &diagnostic.location {
        let line = line + source.text[span.clone()].matches('\n').count() as u32;
        let end = Location { source: source.clone(), span: span.end..span.end, line };
        fields.extend([
            ("file", quoted(&source.name)),
            ("line", start.line.to_string()),
            ("column", start.column().to_string()),
            ("end_line", end.line.to_string()),
            ("end_column", end.column().to_string()),
        ]);
    }
    fields.push(("rendered", quoted(&snippet(diagnostic, &Renderer::plain()))));
    let fields: Vec<_> = fields.iter().map(|(name, value)| format!("\"{name}\":{value}")).collect();
    format!("{{{}}}", fields.join(","))
}

fn quoted(text: &str) -> String {
    let mut out = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => out.extend(['\\', character]),
            '\n' => out.push_str("\\n"),
            ..' ' => _ = write!(out, "\\u{:04x}", u32::from(character)),
            _ => out.push(character),
        }
    }
    out + "\""
}
