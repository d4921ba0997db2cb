//! What the loader has to say about a program. The compiler collects it; `consult/1` prints it.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use plc_engine::database::Origin;
use plc_engine::machine::{Exception, Machine};
use plc_syntax::WriteOptions;
use plc_term::{Atom, Functor, Term};

use super::LOADER;
use super::suggest::library_hint;
use crate::syntax::term_to_string;

/// A source file, decoded.
#[derive(Debug)]
pub struct Source {
    /// Its path, as the user or the file that loads it gave it.
    pub name: String,
    pub text: String,
}

/// A stretch of a source file.
#[derive(Clone, Debug)]
pub struct Location {
    pub source: Arc<Source>,
    /// Bytes of the source's text.
    pub span: Range<usize>,
    /// Counted from 1.
    pub line: u32,
}

impl Location {
    /// Where it starts in its line, in characters from 1.
    pub fn column(&self) -> usize {
        self.source.text[..self.span.start].chars().rev().take_while(|&it| it != '\n').count() + 1
    }

    pub(super) fn of(source: &Arc<Source>, origin: Origin) -> Location {
        Location {
            source: source.clone(),
            span: origin.start as usize..origin.end as usize,
            line: origin.line,
        }
    }

    /// A later part of the same source.
    pub(super) fn narrowed(self, span: Range<usize>) -> Location {
        let line =
            self.line + self.source.text[self.span.start..span.start].matches('\n').count() as u32;
        Location { span, line, ..self }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Severity {
    Warning,
    /// The compiler writes no output.
    Error,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Kind {
    Syntax,
    MissingFile,
    MissingLibrary,
    /// A term that cannot be a clause.
    BadClause,
    /// A declaration that cannot be obeyed.
    BadDeclaration,
    /// An expansion hook or an `if/1` condition threw, or needs the world.
    Expansion,
    /// A call to a name that two libraries give.
    Ambiguous,
    /// A character that looks like a space, and is taken for one.
    Layout,
    Singleton,
    ClausesApart,
    RedefinedBuiltin,
    /// A second definition of a predicate, in another file or by import.
    Redefined,
    UnknownDirective,
    FailedDirective,
    /// A module exports what it does not define, or a file imports what is not exported.
    BadExport,
    CutUnderTor,
}

impl Kind {
    /// A name for machines to read.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Syntax => "syntax",
            Kind::MissingFile => "missing-file",
            Kind::MissingLibrary => "missing-library",
            Kind::BadClause => "bad-clause",
            Kind::BadDeclaration => "bad-declaration",
            Kind::Expansion => "expansion",
            Kind::Ambiguous => "ambiguous",
            Kind::Layout => "layout",
            Kind::Singleton => "singleton",
            Kind::ClausesApart => "clauses-apart",
            Kind::RedefinedBuiltin => "redefined-builtin",
            Kind::Redefined => "redefined",
            Kind::UnknownDirective => "unknown-directive",
            Kind::FailedDirective => "failed-directive",
            Kind::BadExport => "bad-export",
            Kind::CutUnderTor => "cut-under-tor",
        }
    }

    pub fn severity(self) -> Severity {
        use Kind::*;
        match self {
            Syntax | MissingFile | MissingLibrary | BadClause | BadDeclaration | Expansion
            | Ambiguous => Severity::Error,
            _ => Severity::Warning,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Diagnostic {
    pub kind: Kind,
    pub message: String,
    pub hint: Option<String>,
    /// Absent only for a file named on the command line.
    pub location: Option<Location>,
}

impl Diagnostic {
    pub fn severity(&self) -> Severity {
        self.kind.severity()
    }
}

/// One line in the manner of C compilers, and one more for a hint.
impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        if let Some(location) = &self.location {
            write!(out, "{}:{}:{}: ", location.source.name, location.line, location.column())?;
        }
        let severity = if self.severity() == Severity::Error { "error" } else { "warning" };
        write!(out, "{severity}: {}", self.message)?;
        self.hint.iter().try_for_each(|hint| write!(out, "\n  hint: {hint}"))
    }
}

pub(super) fn emit(m: &mut Machine, diagnostic: Diagnostic) {
    match &mut m.services[&LOADER].compilation {
        Some(compilation) => compilation.diagnostics.push(diagnostic),
        // There is nowhere left to report that standard error cannot be written.
        None => drop(m.write_error(&format!("{diagnostic}\n"))),
    }
}

/// Reports on the term being loaded.
pub(super) fn report(m: &mut Machine, kind: Kind, message: String, hint: Option<String>) {
    let location = m.services[&LOADER].active.last().map(|context| context.location());
    emit(m, Diagnostic { kind, message, hint, location });
}

/// Reports an exception, or passes on one that nothing may catch.
pub(super) fn report_exception(
    m: &mut Machine,
    kind: Kind,
    exception: Exception,
) -> Result<(), Exception> {
    let ball = match exception {
        Exception::Ball(ball) => ball,
        Exception::Overflow => {
            report(m, kind, "this needs more memory than the stack limit allows".into(), None);
            return Ok(());
        }
        _ => return Err(exception),
    };
    let formal = ball.as_structure(atom!("error")).map(|[formal, _]| formal);
    match formal.and_then(|formal| formal.as_structure(atom!("existence_error"))) {
        Some([what, spec]) if what == atom!("source_sink").term() => report_missing(m, spec),
        _ => {
            let message = describe(m, ball);
            report(m, kind, message, None);
        }
    }
    Ok(())
}

fn report_missing(m: &mut Machine, spec: Term) {
    if let Some([name]) = spec.as_structure(atom!("library")) {
        let elsewhere = "`-I FOLDER` names another place to look for libraries";
        let hint = library_hint(m, &show(m, name)).or_else(|| Some(elsewhere.into()));
        report(m, Kind::MissingLibrary, format!("there is no `{}`", show(m, spec)), hint);
    } else {
        report(m, Kind::MissingFile, format!("cannot find the file `{}`", show(m, spec)), None);
    }
}

/// The sentence that `print_message/2` has for a ball.
pub(super) fn describe(m: &mut Machine, ball: Term) -> String {
    let Some([formal, _]) = ball.as_structure(atom!("error")) else {
        return format!("unhandled exception: {}", show(m, ball));
    };
    // The context would name one of the loader's own built-ins as often as not.
    let (context, text) = (m.heap.var(), m.heap.var());
    let error = m.heap.compound(atom!("error"), &[formal, context]);
    let goal = m.heap.compound(atom!("message_to_string"), &[error, text]);
    let sandbox = m.sandbox.take();
    let is_described =
        !m.services[&LOADER].is_in_library() && m.solve_in(atom!("system"), goal) == Ok(true);
    m.sandbox = sandbox;
    text.as_str()
        .filter(|_| is_described)
        .map_or_else(|| show(m, formal), |text| text.trim_end().into())
}

pub(super) fn show(m: &Machine, term: Term) -> String {
    term_to_string(m, term, &WriteOptions::QUOTED)
}

pub(super) fn show_predicate(m: &mut Machine, module: Atom, functor: Functor) -> String {
    let indicator = m.qualified_indicator(module, functor);
    show(m, indicator)
}
