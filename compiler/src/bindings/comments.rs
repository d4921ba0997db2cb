//! Reading modes, types and documentation from comments in the style that SWI-Prolog's PlDoc has:
//!
//! ```text
//! %!  queens(+N:integer, -Rows:list(integer)) is nondet.
//! %   Places N queens.
//! ```

use std::fs;
use std::path::PathBuf;
use std::sync::Arc;

use plc_services::load::Source;
use plc_syntax::decode_source;

use super::types::{Type, split_application};
use crate::diagnostic::{Diagnostic, Location, Severity};

pub struct Signature {
    pub parameters: Vec<Parameter>,
    pub determinism: Determinism,
    /// As it was written, if it was.
    pub declaration: Option<String>,
    pub documentation: Vec<String>,
}

pub struct Parameter {
    /// Empty if it has none.
    pub name: String,
    pub mode: Mode,
    pub kind: Type,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mode {
    In,
    Out,
    Both,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Determinism {
    Det,
    Semidet,
    Nondet,
}

struct Comment {
    name: String,
    arguments: Vec<String>,
    /// What follows the arguments.
    rest: String,
    declaration: String,
    documentation: Vec<String>,
    location: Location,
}

pub struct Comments(Vec<Comment>);

impl Comments {
    pub fn read(files: &[PathBuf]) -> Comments {
        let source = |path: &PathBuf| {
            let text = decode_source(&fs::read(path).ok()?);
            Some(Arc::new(Source { name: path.display().to_string(), text }))
        };
        Comments(files.iter().filter_map(source).flat_map(|source| comments_in(&source)).collect())
    }

    /// Goes by the first comment on a predicate in its own file, or if that is not known, in any.
    pub fn signature(
        &self,
        name: &str,
        arity: usize,
        file: Option<&str>,
        diagnostics: &mut Vec<Diagnostic>,
    ) -> Signature {
        let on_name = self.0.iter().filter(|comment| comment.name == name);
        let fitting = on_name.filter(|comment| comment.arity() == arity);
        let comment = fitting.min_by_key(|it| Some(it.location.source.name.as_str()) != file);
        let mut signature = comment.map_or_else(
            || Signature {
                parameters: Vec::new(),
                determinism: Determinism::Nondet,
                declaration: None,
                documentation: Vec::new(),
            },
            |comment| comment.signature(diagnostics),
        );
        let unknown = || Parameter { name: String::new(), mode: Mode::Both, kind: Type::Any };
        signature.parameters.resize_with(arity, unknown);
        signature
    }
}

/// Several declarations in a row share the text that follows them.
fn comments_in(source: &Arc<Source>) -> Vec<Comment> {
    let (mut comments, mut described) = (Vec::<Comment>::new(), 0);
    let mut lines = (1..).zip(source.text.lines()).peekable();
    while let Some((line, text)) = lines.next() {
        if let Some(first) = text.strip_prefix("%!") {
            let mut declaration = first.trim().to_owned();
            while declaration.matches('(').count() > declaration.matches(')').count()
                && let Some((_, more)) = lines.next_if(|(_, more)| more.starts_with('%'))
            {
                declaration =
                    format!("{declaration} {}", more.trim_start_matches(['%', '!']).trim());
            }
            if comments.last().is_some_and(|last| !last.documentation.is_empty()) {
                described = comments.len();
            }
            let start = text.as_ptr() as usize - source.text.as_ptr() as usize;
            let location =
                Location { source: source.clone(), span: start..start + text.len(), line };
            comments.extend(Comment::parse(declaration, location));
        } else if let Some(prose) = text.strip_prefix('%') {
            let describe = |comment: &mut Comment| comment.documentation.push(prose.trim().into());
            comments[described..].iter_mut().for_each(describe);
        } else {
            described = comments.len();
        }
    }
    comments
}

impl Comment {
    fn parse(declaration: String, location: Location) -> Option<Comment> {
        let (name, arguments, rest) = split_application(&declaration)?;
        let (name, rest) = (name.into(), rest.trim().trim_end_matches('.').into());
        let arguments = arguments.into_iter().map(String::from).collect();
        Some(Comment { name, arguments, rest, declaration, documentation: Vec::new(), location })
    }

    fn arity(&self) -> usize {
        self.arguments.len() + if self.rest.starts_with("//") { 2 } else { 0 }
    }

    fn signature(&self, diagnostics: &mut Vec<Diagnostic>) -> Signature {
        let mut warn = |message: String, hint: &str| {
            diagnostics.push(Diagnostic {
                severity: Severity::Warning,
                hint: Some(hint.into()),
                location: Some(self.location.clone()),
                ..Diagnostic::error("signature", message)
            });
        };
        let words: Vec<_> = self.rest.trim_start_matches('/').split_whitespace().collect();
        let determinism = match words[..] {
            ["is", "det"] => Determinism::Det,
            ["is", "semidet" | "failure"] => Determinism::Semidet,
            [] | ["is", "nondet" | "multi" | "undefined"] => Determinism::Nondet,
            _ => {
                let hint = "a declaration ends in `is det`, `is semidet` or `is nondet`";
                warn(format!("`{}` is not understood", words.join(" ")), hint);
                Determinism::Nondet
            }
        };
        let parameter = |argument: &String| {
            let bare = argument.trim_start_matches(['+', '-', '?', ':', '@', '!']);
            let mode = match argument.chars().next() {
                Some('+' | ':' | '@' | '!') => Mode::In,
                Some('-') => Mode::Out,
                _ => Mode::Both,
            };
            let (name, written) = bare.split_once(':').unwrap_or((bare, "term"));
            let kind = Type::parse(written).unwrap_or_else(|| {
                let hint =
                    "it is taken as `term`; a Rust type is named by its path, as in `crate::Plan`";
                warn(format!("the type `{}` is not known", written.trim()), hint);
                Type::Any
            });
            Parameter { name: name.trim().into(), mode, kind }
        };
        Signature {
            parameters: self.arguments.iter().map(parameter).collect(),
            determinism,
            declaration: Some(self.declaration.clone()),
            documentation: self.documentation.clone(),
        }
    }
}
