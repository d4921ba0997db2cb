//! Loads a file: reads it a term at a time, and hands each term on as a clause or a directive.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use plc_engine::database::{ModuleKind, Origin, PredicateId, USER};
use plc_engine::machine::{Exception, Machine, Outcome, Step};
use plc_syntax::{Cursor, ReadOptions, SyntaxError};
use plc_term::{Atom, Functor, Term};
use rustc_hash::FxHashSet;

use super::conditions::Conditions;
use super::diagnostic::{emit, report, show};
use super::locate::{Located, expect_source, read_source, with_extension};
use super::suggest::syntax_hint;
use super::{
    Diagnostic, Kind, LOADER, LoadedFile, Location, Source, StartupGoal, define, directive, expand,
    imports, modules, rewrite, sections,
};
use crate::syntax::read_clause;

/// The state of one file being loaded, which the files that it includes share.
pub struct Context {
    pub name: Atom,
    pub kind: ModuleKind,
    /// Where its clauses go.
    pub module: Atom,
    /// Where its module header is, if it has one.
    pub header: Option<Location>,
    /// The file being read: this one, or one that it includes.
    pub source: Arc<Source>,
    /// Of the term being loaded.
    pub origin: Origin,
    pub term: Term,
    pub variables: Vec<plc_syntax::Variable>,
    /// Whether anything has come that a module header cannot follow.
    pub has_content: bool,
    /// The predicates that it has given clauses, and the last of them.
    pub defined: FxHashSet<PredicateId>,
    pub previous: Option<PredicateId>,
    /// The predicates that it has been warned about, once being enough.
    pub warned: FxHashSet<(Atom, Functor)>,
    pub warns_of_singletons: bool,
    pub warns_of_clauses_apart: bool,
    pub initialization: Vec<StartupGoal>,
    pub searches: Vec<rewrite::TorPredicate>,
    /// Those that are still open, outermost first.
    pub sections: Vec<sections::Section>,
    /// The files being included, outermost first.
    included: Vec<PathBuf>,
}

impl Context {
    pub fn location(&self) -> Location {
        Location::of(&self.source, self.origin)
    }
}

/// Whether a file that has been loaded before is loaded again.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reload {
    Always,
    Never,
}

/// Loads a source for `module`, and gives the module that it defines, if any.
pub fn load(
    m: &mut Machine,
    located: Located,
    module: Atom,
    reload: Reload,
) -> Result<Option<Atom>, Exception> {
    match located {
        Located::Library(library) => {
            m.load_library_module(library.module);
            if !m.database.is_library(library.module) {
                return Err(m.permission_error(
                    atom!("load"),
                    atom!("module"),
                    library.module.term(),
                ));
            }
            Ok(Some(library.module))
        }
        Located::LibraryPart(source) => load_source(m, source, module, ModuleKind::Library),
        Located::File(path) => load_path(m, &path, module, reload),
    }
}

fn load_path(
    m: &mut Machine,
    path: &Path,
    module: Atom,
    reload: Reload,
) -> Result<Option<Atom>, Exception> {
    let (name, identity) = (m.atoms.intern(&path.to_string_lossy()), path.canonicalize().ok());
    let is_same =
        |file: &LoadedFile| file.name == name || (identity.is_some() && file.identity == identity);
    let before = m.services[&LOADER].loaded.iter().position(is_same);
    if let Some(file) = before.map(|at| &m.services[&LOADER].loaded[at])
        && (reload == Reload::Never
            || m.services[&LOADER].active.iter().any(|context| context.name == file.name))
    {
        return Ok(file.module);
    }
    let source = read_source(m, path)?;
    if let Some(old) = before.map(|at| m.services[&LOADER].loaded.remove(at)) {
        define::forget_file(m, old.name, name);
    }
    m.services[&LOADER].loaded.push(LoadedFile { name: m.atoms.pin(name), identity, module: None });
    load_source(m, source, module, ModuleKind::User)
}

pub fn load_source(
    m: &mut Machine,
    source: Arc<Source>,
    module: Atom,
    kind: ModuleKind,
) -> Result<Option<Atom>, Exception> {
    let origin = start_of(m, &source);
    m.services[&LOADER].active.push(Context {
        name: origin.file,
        kind,
        module,
        header: None,
        source,
        origin,
        term: Term::NIL,
        variables: Vec::new(),
        has_content: false,
        defined: FxHashSet::default(),
        previous: None,
        warned: FxHashSet::default(),
        warns_of_singletons: true,
        warns_of_clauses_apart: true,
        initialization: Vec::new(),
        searches: Vec::new(),
        sections: Vec::new(),
        included: Vec::new(),
    });
    let (outer_module, outer_quotes) = (m.operators.source_module, m.flags.double_quotes);
    m.operators.source_module = module;
    let mut outcome = m.shielded(|m| read_terms(m).and_then(|()| finish(m)));
    let defined = m.services[&LOADER]
        .context()
        .header
        .is_some()
        .then_some(m.services[&LOADER].context().module);
    m.operators.source_module = outer_module;
    if defined.is_some() {
        m.flags.double_quotes = outer_quotes;
    }
    let goals =
        m.services[&LOADER].active.pop().map(|context| context.initialization).unwrap_or_default();
    if outcome.is_ok() {
        outcome = goals.into_iter().try_for_each(|goal| directive::initialize(m, goal));
    }
    outcome.map(|()| defined)
}

fn start_of(m: &mut Machine, source: &Arc<Source>) -> Origin {
    let file = m.atoms.intern(&source.name);
    if let Some(compilation) = &mut m.services[&LOADER].compilation {
        compilation.sources.insert(file, source.clone());
    }
    Origin { file: m.atoms.pin(file), line: 1, start: 0, end: 0 }
}

/// Reads another file as if its text stood here.
pub fn include(m: &mut Machine, spec: Term) -> Result<(), Exception> {
    let source = match expect_source(m, spec)? {
        Located::File(path) => read_source(m, &path)?,
        Located::LibraryPart(source) => source,
        Located::Library(_) => {
            return Err(m.permission_error(atom!("include"), atom!("module"), spec));
        }
    };
    let identity = Path::new(&source.name).canonicalize().unwrap_or_else(|_| (&source.name).into());
    if m.services[&LOADER].context().included.contains(&identity) {
        report(m, Kind::BadDeclaration, format!("`{}` includes itself", show(m, spec)), None);
        return Ok(());
    }
    let origin = start_of(m, &source);
    let context = m.services[&LOADER].context();
    let outer = (
        std::mem::replace(&mut context.source, source),
        std::mem::replace(&mut context.origin, origin),
    );
    context.included.push(identity);
    let outcome = m.shielded(read_terms);
    let context = m.services[&LOADER].context();
    (context.source, context.origin) = outer;
    context.included.pop();
    outcome
}

fn read_terms(m: &mut Machine) -> Result<(), Exception> {
    let source = m.services[&LOADER].context().source.clone();
    let (mut cursor, mut conditions) = (Cursor::default(), Conditions::default());
    while undoing(m, |m| read_term(m, &source, &mut cursor, &mut conditions))? {
        m.poll()?;
    }
    conditions.finish(m);
    Ok(())
}

/// Does some work and then backtracks over it, which gives its heap back. It must not throw a ball.
fn undoing(m: &mut Machine, work: impl FnOnce(&mut Machine) -> Outcome) -> Outcome {
    m.push_alternative(|_| Step::Fail, &[]);
    let choice = m.barrier();
    let outcome = m.shielded(work);
    m.set_choice(choice);
    if !matches!(outcome, Err(Exception::Ball(_))) {
        m.restore_choice();
    }
    m.set_choice(choice.previous());
    let context = m.services[&LOADER].context();
    (context.term, context.variables) = (Term::NIL, Vec::new());
    outcome
}

/// Loads the next term, and says whether there was one.
fn read_term(
    m: &mut Machine,
    source: &Arc<Source>,
    cursor: &mut Cursor,
    conditions: &mut Conditions,
) -> Outcome {
    let (module, start) = (m.services[&LOADER].context().module, cursor.offset);
    let options = if m.services[&LOADER].is_in_library() {
        ReadOptions::for_library(module)
    } else {
        m.flags.read_options(module)
    };
    let clause = match read_clause(m, &source.text, cursor, options) {
        Ok(Some(clause)) if clause.term != atom!("end_of_file").term() => clause,
        Ok(_) => return Ok(false),
        Err(_) if !conditions.is_taken() => return Ok(true),
        Err(error) => {
            let text = &source.text[start..cursor.offset];
            report_syntax_error(m, source, error, text);
            // A file that is not text would give hundreds more errors, and none of use.
            return Ok(!text.contains('\0'));
        }
    };
    let origin = &mut m.services[&LOADER].context().origin;
    (origin.line, origin.start, origin.end) =
        (clause.line, clause.span.start as u32, clause.span.end as u32);
    if conditions.admits(m, clause.term)? {
        report_singletons(m, &clause);
        if let Some(warning) = clause.warning {
            emit(m, syntax_diagnostic(Kind::Layout, source, *warning));
        }
        let context = m.services[&LOADER].context();
        (context.term, context.variables) = (clause.term, clause.variables);
        load_term(m, clause.term)?;
    }
    Ok(true)
}

fn load_term(m: &mut Machine, term: Term) -> Result<(), Exception> {
    for term in expand::expand_source_term(m, term)? {
        match term.as_structure(atom!(":-")).or(term.as_structure(atom!("?-"))) {
            Some([goal]) => directive::obey(m, goal)?,
            None if term == atom!("end_of_file").term() => {}
            None => define::define(m, term)?,
        }
    }
    Ok(())
}

fn finish(m: &mut Machine) -> Result<(), Exception> {
    undoing(m, |m| {
        sections::close_all(m);
        load_term(m, atom!("end_of_file").term())?;
        rewrite::finish_searches(m)?;
        modules::check_exports(m);
        super::clashes::check_file(m);
        Ok(true)
    })
    .map(drop)
}

fn report_syntax_error(m: &mut Machine, source: &Arc<Source>, error: SyntaxError, text: &str) {
    let module = m.services[&LOADER].context().module;
    let hint = syntax_hint(m, module, text, &error);
    emit(m, Diagnostic { hint, ..syntax_diagnostic(Kind::Syntax, source, error) });
}

fn syntax_diagnostic(kind: Kind, source: &Arc<Source>, error: SyntaxError) -> Diagnostic {
    let (message, location) =
        (error.message(), Location { source: source.clone(), span: error.span, line: error.line });
    Diagnostic { kind, message, hint: error.hint, location: Some(location) }
}

fn report_singletons(m: &mut Machine, clause: &plc_syntax::Clause) {
    if clause.variables.is_empty() || !m.services[&LOADER].context().warns_of_singletons {
        return;
    }
    for variable in clause.singletons(&m.atoms) {
        let name = m.atoms.text(variable.name);
        let message = format!("the variable `{name}` appears only once");
        let hint = Some(format!("if that is meant, call it `_{name}`"));
        let location =
            Some(m.services[&LOADER].context().location().narrowed(variable.span.clone()));
        emit(m, Diagnostic { kind: Kind::Singleton, message, hint, location });
    }
}

/// Consults a file into `user`, as `consult/1` does. The extension may be left out.
pub fn consult(m: &mut Machine, path: &Path) -> Result<(), Exception> {
    let exact = path.metadata().is_ok_and(|it| !it.is_dir()).then(|| path.to_owned());
    let path = exact.or_else(|| with_extension(m, path)).unwrap_or_else(|| path.to_owned());
    let defined = load_path(m, &path, USER, Reload::Always)?;
    imports::import_all(m, defined, USER);
    Ok(())
}

/// The file being loaded, for an `action` that makes sense only then.
pub(super) fn expect_load(m: &mut Machine, action: Atom) -> Result<&mut Context, Exception> {
    if m.services[&LOADER].active.is_empty() {
        let formal = [atom!("nodirective").term(), action.term()];
        return Err(m.error_of(atom!("context_error"), &formal));
    }
    Ok(m.services[&LOADER].context())
}
