//! Runs directives and initialization goals, or, in the compiler, sets them aside for start-up.

use plc_engine::database::{Definition, Origin, USER, strip_module};
use plc_engine::machine::{Exception, Machine, Outcome};
use plc_term::{Atom, Functor, Term};

use super::diagnostic::{describe, emit, report, report_exception, show, show_predicate};
use super::suggest::undefined_hint;
use super::{Diagnostic, GoalKind, Kind, LOADER, StartupGoal, file, modules, rewrite};

builtins! {
    "initialization"/1 => det(|m, [goal]| initialization(m, [goal, atom!("after_load").term()])), State, [RunsLater(1)], "0";
    "initialization"/2 => det(initialization), State, [RunsLater(1)], "0+";
}

/// How many calls a directive may make in the compiler before it is left for start-up.
const DIRECTIVE_STEPS: u64 = 2_000_000;

/// The same for what cannot be left, so that only an endless loop meets it.
const HOOK_STEPS: u64 = 200_000_000;

/// Whether the goal says how to read or compile the program, and so must run in the compiler.
/// Declarations may be combined, and guarded by tests of what is there.
fn is_declaration(m: &mut Machine, module: Atom, goal: Term) -> bool {
    const MAX_GOALS: usize = 1024;
    let (mut pending, mut has_declared) = (vec![goal], false);
    for _ in 0..MAX_GOALS {
        let Some(goal) = pending.pop().map(|goal| strip_module(USER, goal).1) else {
            return has_declared;
        };
        let Some(functor) = goal.as_functor() else { return false };
        let parts = goal.as_compound().into_iter().flat_map(|goal| goal.args());
        match (functor.name(), functor.arity()) {
            (atom!(",") | atom!(";") | atom!("->"), 2) | (atom!("\\+") | atom!("ignore"), 1) => {
                pending.extend(parts)
            }
            (atom!("catch"), 3) => pending.extend(parts.step_by(2)),
            (atom!("true") | atom!("fail"), 0)
            | (atom!("exists_source") | atom!("current_predicate"), 1)
            | (atom!("current_op"), 3) => {}
            _ if declares(functor) || is_library_declaration(m, module, functor) => {
                has_declared = true
            }
            _ => return false,
        }
    }
    false
}

#[rustfmt::skip]
fn declares(functor: Functor) -> bool {
    matches!(
        (functor.name(), functor.arity()),
        (atom!("op") | atom!("create_prolog_flag"), 3)
        | (atom!("set_prolog_flag") | atom!("char_conversion") | atom!("."), 2)
        | (atom!("use_module") | atom!("reexport") | atom!("autoload") | atom!("load_files")
            | atom!("dynamic") | atom!("initialization"), 1 | 2)
        | (atom!("ensure_loaded") | atom!("consult") | atom!("discontiguous") | atom!("multifile")
            | atom!("meta_predicate") | atom!("module_transparent") | atom!("table") | atom!("public")
            | atom!("thread_local") | atom!("volatile") | atom!("det") | atom!("non_terminal")
            | atom!("style_check") | atom!("export") | atom!("import") | atom!("foreign")
            | atom!("compile_aux_clauses"), 1)
    )
}

/// A program may well have predicates of its own by these names.
fn is_library_declaration(m: &mut Machine, module: Atom, functor: Functor) -> bool {
    matches!(
        (functor.name(), functor.arity()),
        (atom!("record") | atom!("end_tests"), 1) | (atom!("begin_tests"), 1 | 2)
    ) && matches!(m.resolve(module, functor), Some(Definition::Predicate(id)) if m.database[id].is_library)
}

/// Obeys `:- goal` in the file being loaded.
pub fn obey(m: &mut Machine, goal: Term) -> Result<(), Exception> {
    let module = m.services[&LOADER].context().module;
    let arguments: Vec<Term> =
        goal.as_compound().into_iter().flat_map(|goal| goal.args()).collect();
    let declared = match (goal.as_functor().map(Functor::name), &arguments[..]) {
        // The text was decoded accordingly before it was read.
        (Some(atom!("encoding")), [_]) => return Ok(()),
        (Some(atom!("module")), &[name, exports]) => modules::begin_module(m, name, exports),
        (Some(atom!("include")), &[spec]) => file::include(m, spec),
        (Some(atom!("tor")), &[specs]) => rewrite::declare_searches(m, module, specs),
        (Some(atom!("initialization")), &[goal, when]) if when == atom!("now").term() => {
            run(m, module, goal)
        }
        _ => run(m, module, goal),
    };
    m.services[&LOADER].context().has_content = true;
    declared.or_else(|exception| report_exception(m, Kind::BadDeclaration, exception))
}

fn run(m: &mut Machine, module: Atom, goal: Term) -> Result<(), Exception> {
    // An initialization goal is checked once its file has had the chance to define the name.
    if !m.services[&LOADER].clashes.is_empty() && !is_declaration(m, module, goal) {
        super::clashes::check_body(m, module, goal, None);
    }
    let outcome =
        if m.services[&LOADER].compilation.is_none() || m.services[&LOADER].is_in_library() {
            m.solve_in(module, goal)
        } else {
            run_or_defer(m, module, goal)
        };
    report_outcome(m, module, goal, outcome)
}

/// Tries a directive in the sandbox. If that has to be given up after something has changed, the
/// exception ends the whole load, and the next attempt defers this directive untried.
fn run_or_defer(m: &mut Machine, module: Atom, goal: Term) -> Outcome {
    let is_declaration = is_declaration(m, module, goal);
    let Some(compilation) = &mut m.services[&LOADER].compilation else { return Ok(true) };
    let number = compilation.directives;
    compilation.directives += 1;
    if is_declaration || (compilation.startup.is_empty() && number < compilation.first_deferred) {
        let outer = m.sandbox.replace(if is_declaration { HOOK_STEPS } else { DIRECTIVE_STEPS });
        m.seen.state_change = false;
        let outcome = m.solve_in(module, goal);
        m.sandbox = outer;
        let has_changed = std::mem::replace(&mut m.seen.state_change, true) && !is_declaration;
        let Some(compilation) = m.services[&LOADER]
            .compilation
            .as_mut()
            .filter(|_| outcome == Err(Exception::Deferred))
        else {
            return outcome;
        };
        if has_changed {
            (compilation.first_deferred, compilation.must_restart) = (number, true);
        }
        if compilation.must_restart {
            return outcome;
        }
    }
    let goal = startup_goal(m, module, goal, GoalKind::Directive);
    initialize(m, goal).map(|()| true)
}

fn report_outcome(
    m: &mut Machine,
    module: Atom,
    goal: Term,
    outcome: Outcome,
) -> Result<(), Exception> {
    let (module, goal) = strip_module(module, goal);
    match (outcome, goal.as_functor()) {
        (Ok(true), _) => {}
        (Ok(false), _) => report(
            m,
            Kind::FailedDirective,
            format!("the directive `{}` failed", show(m, goal)),
            None,
        ),
        (Err(Exception::Ball(_)), Some(functor)) if m.resolve(module, functor).is_none() => {
            let message = format!("unknown directive `{}`", show_predicate(m, module, functor));
            let hint = "a directive sees only the clauses above it; `:- initialization(Goal).` runs after them all";
            let hint = undefined_hint(m, module, functor).unwrap_or(hint.into());
            report(m, Kind::UnknownDirective, message, Some(hint));
        }
        (Err(exception), Some(functor)) if functor == Functor::new(atom!("table"), 1) => {
            report_exception(m, Kind::BadDeclaration, exception)?;
        }
        (Err(exception), _) => report_exception(m, Kind::FailedDirective, exception)?,
    }
    Ok(())
}

/// Does work that the rest of the load depends on, and reports what it throws.
pub fn run_now<T>(
    m: &mut Machine,
    kind: Kind,
    work: impl FnOnce(&mut Machine) -> Result<T, Exception>,
) -> Result<Option<T>, Exception> {
    let outer = std::mem::replace(
        &mut m.sandbox,
        m.services[&LOADER].compilation.as_ref().map(|_| HOOK_STEPS),
    );
    let outcome = m.shielded(work);
    m.sandbox = outer;
    match outcome {
        Ok(result) => return Ok(Some(result)),
        Err(Exception::Deferred)
            if m.services[&LOADER].compilation.as_ref().is_some_and(|it| !it.must_restart) =>
        {
            let message =
                "this must run in the compiler, but it touches the outside world or does not end";
            let hint = "expansion hooks and conditions cannot use streams, files, the clock or random numbers";
            report(m, kind, message.into(), Some(hint.into()));
        }
        Err(exception) => report_exception(m, kind, exception)?,
    }
    Ok(None)
}

pub fn startup_goal(m: &mut Machine, module: Atom, goal: Term, kind: GoalKind) -> StartupGoal {
    let nowhere = Origin { file: USER, line: 0, start: 0, end: 0 };
    let context = m.services[&LOADER].active.last();
    let (origin, location) =
        (context.map_or(nowhere, |it| it.origin), context.map(file::Context::location));
    let (module, goal) = strip_module(module, goal);
    // Nothing else keeps the atoms of a goal that waits.
    let names: Vec<_> =
        plc_term::Subterms::of(goal).filter_map(Term::as_functor).map(Functor::name).collect();
    names.into_iter().for_each(|name| _ = m.atoms.pin(name));
    StartupGoal { kind, module: m.atoms.pin(module), goal: m.record(goal), origin, location }
}

/// Runs a goal whose time has come, which in the compiler means at start-up.
pub fn initialize(m: &mut Machine, waiting: StartupGoal) -> Result<(), Exception> {
    if let Some(compilation) = &mut m.services[&LOADER].compilation {
        compilation.startup.push(waiting);
        return Ok(());
    }
    let goal = m.recall(&waiting.goal);
    let message = match m.solve_in(waiting.module, goal) {
        Ok(true) => return Ok(()),
        Ok(false) => format!("the goal `{}` failed", show(m, goal)),
        Err(Exception::Ball(ball)) => describe(m, ball),
        Err(exception) => return Err(exception),
    };
    emit(
        m,
        Diagnostic { kind: Kind::FailedDirective, message, hint: None, location: waiting.location },
    );
    Ok(())
}

fn initialization(m: &mut Machine, [goal, when]: [Term; 2]) -> Outcome {
    let plain = strip_module(USER, goal).1;
    if !plain.is_callable() {
        return Err(m.wrong_type(atom!("callable"), plain));
    }
    match m.expect_atom(when)? {
        atom!("now") => return m.solve_once(goal),
        atom!("main") => {
            m.services[&LOADER].main = Some(startup_goal(m, USER, goal, GoalKind::Main))
        }
        atom!("after_load") | atom!("program") | atom!("restore_state") | atom!("restore") => {
            let goal = startup_goal(m, USER, goal, GoalKind::Initialization);
            match m.services[&LOADER].active.last_mut() {
                Some(context) => context.initialization.push(goal),
                None => initialize(m, goal)?,
            }
        }
        _ => return Err(m.domain_error(atom!("initialization_type"), when)),
    }
    Ok(true)
}

/// The goal of an `initialization(Goal, main)` that has been consulted, for the caller to run.
pub fn take_main_goal(m: &mut Machine) -> Option<StartupGoal> {
    m.services[&LOADER].main.take()
}
