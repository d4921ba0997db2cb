//! A loaded program as Prolog text that loads to the same program.
//!
//! The text is one file: what the modules import and declare, the compiled predicates, the clauses
//! that stay data, the state that directives built, and what to run.

use plc_engine::database::{PredicateId, SourceClause, USER};
use plc_engine::image::StartupKind;
use plc_services::builtins::state_goals;
use plc_services::load::libraries;
use plc_syntax::Operator;
use plc_term::{self as term, Atom, Functor, Term as HeapTerm};

use super::terms::Converter;
use super::{MachineEnvironment, Startup};
use crate::program::{Clause, Environment, Goal, PredKey, Predicate, Program, Symbol, Term, Var};

pub fn to_prolog(
    program: &Program,
    environment: &mut MachineEnvironment,
    startup: &[Startup],
) -> String {
    let mut program = program.clone();
    // These would expand whatever came after them for a second time.
    let is_expansion = |key: &PredKey, _: &mut Predicate| {
        key.name == "term_expansion" || key.name == "goal_expansion"
    };
    let expansions =
        Program { predicates: program.predicates.extract_if(.., is_expansion).collect() };

    let mut declarations = imports(environment);
    let mut state = Vec::new();
    let mut data = String::new();
    for id in environment.machine.database.defined() {
        let (key, predicate) = (environment.key_of(id), &environment.machine.database[id]);
        if predicate.is_library {
            state.extend(library_state(environment, id));
            continue;
        }
        declarations.extend(declarations_of(environment, id));
        if ![&program, &expansions].iter().any(|part| part.predicates.contains_key(&key)) {
            for clause in stored_clauses(environment, id) {
                data += &within(key.module, clause).to_sentence(environment);
            }
        }
    }
    state.extend(globals_and_flags(environment));
    for goal in startup.iter().map(|goal| goal.predicate) {
        program
            .predicates
            .entry(goal)
            .and_modify(|it| assert_withheld(&mut it.clauses[0], environment));
    }
    let to_run = initializations(&mut program, startup);

    let sections = [
        directives(declarations, environment),
        program.to_prolog(environment),
        data,
        directives(state, environment),
        directives(to_run, environment),
        expansions.to_prolog(environment),
    ];
    sections.into_iter().filter(|section| !section.is_empty()).collect::<Vec<_>>().join("\n")
}

fn directives(goals: Vec<Term>, environment: &mut MachineEnvironment) -> String {
    goals.into_iter().map(|goal| format!(":- {}", goal.to_sentence(environment))).collect()
}

fn within(module: Symbol, term: Term) -> Term {
    if module == "user" { term } else { term.qualified(module) }
}

fn indicator(environment: &mut MachineEnvironment, functor: Functor) -> Term {
    Term::apply(
        "/",
        [Term::Atom(environment.symbol(functor.name())), Term::Int(functor.arity() as i64)],
    )
}

/// Spells out a start-up goal that adds the dynamic clauses written after a waiting directive.
fn assert_withheld(startup: &mut Clause, environment: &mut MachineEnvironment) {
    let Goal::Call(release, arguments, _) = &startup.body else { return };
    let ("$release_clauses", &[Term::Int(batch)]) = (release.name.as_str(), &arguments[..]) else {
        return;
    };
    let ids = environment.machine.database.defined();
    let counts: Vec<usize> =
        ids.iter().map(|&id| environment.machine.database[id].counts().0).collect();
    let name = environment.atom(release.name);
    let goal = environment.machine.heap.compound(name, &[HeapTerm::int(batch)]);
    if !matches!(environment.machine.solve_in(USER, goal), Ok(true)) {
        return;
    }
    let mut goals = Vec::new();
    for (id, before) in ids.into_iter().zip(counts) {
        if environment.machine.database[id].counts().0 > before {
            let module = environment.key_of(id).module;
            for clause in stored_clauses(environment, id).split_off(before) {
                // An assertion binds nothing, so the clauses can share the names of variables.
                goals.push(environment.goal(module, &Term::apply("assertz", [clause])));
            }
        }
    }
    *startup = Clause::renumbered(&[], &Goal::and(goals), startup.location);
}

/// The directives that run the start-up goals. Their predicates get names that loading leaves free.
fn initializations(program: &mut Program, startup: &[Startup]) -> Vec<Term> {
    let (mut directives, mut goals) = (Vec::new(), Vec::new());
    for Startup { predicate, kind, .. } in startup {
        let Some(mut wrapper) = program.predicates.remove(predicate) else { continue };
        let goal = match &wrapper.clauses[0].body {
            Goal::Call(key, ..) if key.arity == 0 => within(key.module, Term::Atom(key.name)),
            _ => {
                let mut keys =
                    (1..).map(|number| PredKey::new("user", &format!("$run_{number}"), 0));
                wrapper.key =
                    keys.find(|key| !program.predicates.contains_key(key)).unwrap_or(*predicate);
                let name = wrapper.key.name;
                program.insert(wrapper);
                Term::Atom(name)
            }
        };
        match kind {
            StartupKind::Directive => directives.push(Term::apply("initialization", [goal])),
            StartupKind::Goal => goals.push(goal),
        }
    }
    let in_turn = |rest, first| Term::apply(",", [Term::apply("once", [first]), rest]);
    let main = goals.into_iter().rev().reduce(in_turn);
    directives.extend(main.map(|goal| Term::apply("initialization", [goal, Term::atom("main")])));
    directives
}

/// The directives that give each module its imports and its operators.
fn imports(environment: &mut MachineEnvironment) -> Vec<Term> {
    let mut modules = environment.machine.database.module_names();
    modules.retain(|&module| !environment.machine.database.is_library(module));
    modules.sort_by_cached_key(|&module| environment.symbol(module));
    let mut operators: Vec<_> =
        environment.machine.operators.definitions().filter(|it| modules.contains(&it.0)).collect();
    let mut goals = Vec::new();
    for module in modules {
        let name = environment.symbol(module);
        let interface = environment.machine.database.module(module);
        let exports: Vec<_> = interface.into_iter().flat_map(|it| it.exports.clone()).collect();
        let imports = interface.into_iter().flat_map(|it| &it.imports);
        let imports: Vec<_> =
            imports.map(|(&local, &from)| (local, origin(environment, from))).collect();
        for export in exports {
            goals.push(within(name, Term::apply("export", [indicator(environment, export)])));
        }
        let mut sources: Vec<Atom> = imports.iter().map(|&(_, (source, _))| source).collect();
        sources.sort_by_cached_key(|&source| environment.symbol(source));
        sources.dedup();
        for source in sources {
            let mut names: Vec<_> = (imports.iter().filter(|(_, (from, _))| *from == source))
                .map(|&(local, (_, original))| (local, original))
                .collect();
            names.sort_by_cached_key(|&(local, _)| {
                (environment.symbol(local.name()), local.arity())
            });
            let (imported, given) = import(environment, source, &names);
            goals.extend(imported.into_iter().map(|goal| within(name, goal)));
            operators.retain(|(owner, operator)| *owner != module || !given.contains(operator));
        }
    }
    operators.sort_by_cached_key(|&(module, it)| {
        (environment.symbol(module), environment.symbol(it.name), it.kind)
    });
    goals.extend(operators.into_iter().map(|(module, Operator { name, priority, kind })| {
        let [name, kind] = [name, kind.name()].map(|atom| Term::Atom(environment.symbol(atom)));
        Term::apply(
            "op",
            [Term::Int(priority.into()), kind, within(environment.symbol(module), name)],
        )
    }));
    goals
}

/// Follows an import through the program's modules that only pass it on.
fn origin(environment: &MachineEnvironment, import: (Atom, Functor)) -> (Atom, Functor) {
    let database = &environment.machine.database;
    let further = |(module, functor): &(Atom, Functor)| {
        let interface = database.module(*module).filter(|_| !database.is_library(*module))?;
        interface.imports.get(functor).copied()
    };
    let most = database.module_names().len();
    std::iter::successors(Some(import), further).take(most + 1).last().unwrap_or(import)
}

/// The goals that import `names`, each with its name in `source`, and the operators they bring.
fn import(
    environment: &mut MachineEnvironment,
    source: Atom,
    names: &[(Functor, Functor)],
) -> (Vec<Term>, Vec<Operator>) {
    let library = libraries(&mut environment.machine).find(|library| library.module == source);
    let path = library
        .and_then(|library| environment.symbol(library.path).as_str().strip_prefix("library/"));
    let file = path.map(|path| Term::apply("library", [Term::atom(path.trim_end_matches(".pl"))]));
    let from = environment.symbol(source);
    let mut item = |&(local, original): &(Functor, Functor)| match indicator(environment, original)
    {
        same if local == original => same,
        renamed => Term::apply("as", [renamed, Term::Atom(environment.symbol(local.name()))]),
    };
    let items: Vec<Term> = names.iter().map(&mut item).collect();
    let Some(file) = file else {
        let import_one = |(item, &(local, original)): (Term, &(Functor, Functor))| {
            if local == original {
                return Term::apply("import", [item.qualified(from)]);
            }
            let [head, body] = [local, original].map(|functor| {
                Term::apply(
                    environment.symbol(functor.name()),
                    (0..functor.arity() as u32).map(|n| Var(n).into()),
                )
            });
            Term::apply("assertz", [Term::apply(":-", [head, body.qualified(from)])])
        };
        return (items.into_iter().zip(names).map(import_one).collect(), Vec::new());
    };
    let interface = environment.machine.database.module(source);
    match interface.filter(|it| it.exports.iter().all(|&export| names.contains(&(export, export))))
    {
        Some(whole) => (vec![Term::apply("use_module", [file])], whole.exported_operators.clone()),
        None => (vec![Term::apply("use_module", [file, Term::list(items)])], Vec::new()),
    }
}

fn declarations_of(environment: &mut MachineEnvironment, id: PredicateId) -> Vec<Term> {
    let key = environment.key_of(id);
    let predicate = &environment.machine.database[id];
    let (functor, specifiers) = (predicate.functor, predicate.meta.clone());
    let properties = [
        ("dynamic", predicate.is_dynamic),
        ("multifile", predicate.is_multifile),
        ("discontiguous", !predicate.is_dynamic && predicate.counts().0 == 0),
    ];
    let subject = within(key.module, indicator(environment, functor));
    let held = properties.into_iter().filter(|(_, holds)| *holds);
    let mut goals: Vec<Term> = held.map(|(name, _)| Term::apply(name, [subject.clone()])).collect();
    if let Some(specifiers) = specifiers {
        let head = Term::apply(
            key.name,
            specifiers.iter().map(|&specifier| convert(environment, specifier)),
        );
        goals.push(Term::apply("meta_predicate", [within(key.module, head)]));
    }
    goals
}

fn convert(environment: &mut MachineEnvironment, term: HeapTerm) -> Term {
    Converter::default().convert(environment, term)
}

fn stored_clauses(environment: &mut MachineEnvironment, id: PredicateId) -> Vec<Term> {
    let clauses = environment.machine.clauses_of(id).into_iter().map(|clause| {
        let mut converter = Converter::default();
        let [head, body] =
            [clause.head, clause.body].map(|part| converter.convert(environment, part));
        if body.is_atom("true") { head } else { Term::apply(":-", [head, body]) }
    });
    clauses.collect()
}

/// The goals that add what the program has put in a library, such as `gensym/2`'s counters.
fn library_state(environment: &mut MachineEnvironment, id: PredicateId) -> Vec<Term> {
    let PredKey { module, name, .. } = environment.key_of(id);
    if !environment.machine.database[id].is_dynamic || name == "$initial_global" {
        return Vec::new();
    }
    let database = &environment.machine.database;
    let own_file = database.module(database[id].module).and_then(|it| it.file);
    let is_added = |it: &SourceClause| it.origin.is_none_or(|origin| Some(origin.file) != own_file);
    let added: Vec<bool> = environment.machine.clauses_of(id).iter().map(is_added).collect();
    let clauses =
        stored_clauses(environment, id).into_iter().zip(added).filter(|(_, added)| *added);
    clauses.map(|(clause, _)| Term::apply("assertz", [clause.qualified(module)])).collect()
}

fn globals_and_flags(environment: &mut MachineEnvironment) -> Vec<Term> {
    let mut goals = Vec::new();
    for (name, value) in environment.machine.globals.entries() {
        let name = environment.symbol(name);
        let goal = if term::is_cyclic(value) {
            // A cyclic term has no text of its own: a goal must tie it.
            let (skeleton, knots) =
                (environment.machine.heap.var(), environment.machine.heap.var());
            let factorized = environment.atom("term_factorized".into());
            let factorize =
                environment.machine.heap.compound(factorized, &[value, skeleton, knots]);
            if !matches!(environment.machine.solve_in(USER, factorize), Ok(true)) {
                continue;
            }
            let mut converter = Converter::default();
            let [skeleton, knots] =
                [skeleton, knots].map(|part| converter.convert(environment, part));
            let set = Term::apply("nb_setval", [Term::Atom(name), skeleton]);
            knots
                .split_list()
                .0
                .into_iter()
                .rfold(set, |rest, knot| Term::apply(",", [knot.clone(), rest]))
        } else {
            Term::apply("nb_setval", [Term::Atom(name), convert(environment, value)])
        };
        let is_empty_hook = environment.has_library("tor".into())
            && (name == "left" || name == "right")
            && goal.arguments()[1].is_atom("call");
        goals.extend((!is_empty_hook).then_some(goal));
    }
    let flags = state_goals(&mut environment.machine);
    goals.extend(flags.into_iter().map(|goal| convert(environment, goal)));
    goals
}
