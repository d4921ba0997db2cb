//! Follows the calls from where a program starts, and adds up the effects.

use std::collections::BTreeSet;
use std::fmt;

use rustc_hash::FxHashSet;

use super::Effects;
use super::scan::is_neck;
use super::summary::{Role, Summaries, Summary};
use crate::program::{Environment, PredKey, Predicate, Program, Symbol, Term};

/// How control and data get into a program, other than through its compiled clauses.
#[derive(Clone, Default)]
pub struct Roots {
    /// What the runtime calls by name: the start-up goals and the hooks.
    pub goals: Vec<PredKey>,
    /// The atoms of the clauses that stay data, and of the global variables and the flags.
    pub data: FxHashSet<Symbol>,
    /// Those of the rules among them, or of a host.
    pub effects: Effects,
}

#[derive(Default)]
pub struct Reachable {
    pub effects: Effects,
    /// The program's predicates that can be called by name.
    pub entries: BTreeSet<PredKey>,
    /// The library modules whose own code can run.
    pub libraries: BTreeSet<Symbol>,
    /// The names of the globals that are written out.
    pub globals: BTreeSet<Symbol>,
}

impl fmt::Display for Reachable {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let mut line = |title: &str, mut items: Vec<String>| {
            items.sort();
            if items.is_empty() { Ok(()) } else { writeln!(out, "{title}: {}", items.join(", ")) }
        };
        line("effects", self.effects.iter_names().map(|(name, _)| name.to_lowercase()).collect())?;
        line("entries", self.entries.iter().map(PredKey::to_string).collect())?;
        line("libraries", self.libraries.iter().map(Symbol::to_string).collect())?;
        line("globals", self.globals.iter().map(Symbol::to_string).collect())
    }
}

impl Reachable {
    pub fn of(program: &Program, environment: &mut dyn Environment, roots: &Roots) -> Reachable {
        let mut search = Search {
            program,
            environment,
            summaries: Summaries::default(),
            found: Reachable { effects: roots.effects, ..Reachable::default() },
            pending: roots.goals.iter().map(|&key| (key, Call::Blind)).collect(),
            seen: FxHashSet::default(),
            data: Names::default(),
            called: Names::default(),
            catalogue: None,
            has_open_closures: false,
            has_read_sources: false,
        };
        roots.data.iter().for_each(|&name| search.note_name(None, name));
        loop {
            while let Some((key, call)) = search.pending.pop() {
                search.visit(key, call);
            }
            search.draw_conclusions();
            search.reach_named();
            if search.pending.is_empty() {
                return search.found;
            }
        }
    }

    /// Whether a predicate needs its clauses at run time. One that has no entry is interpreted from
    /// them, should a goal come by its name in a way that was not foreseen.
    pub fn needs_clauses(&self, key: PredKey) -> bool {
        let calls_by_name = self.effects.intersects(Effects::CALLS_DATA | Effects::FORMATS_DATA);
        self.effects.contains(Effects::READS_CLAUSES)
            || calls_by_name && !self.entries.contains(&key)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Call {
    /// From the program's compiled code.
    Direct,
    /// By name, or from the library, with arguments that have been looked at.
    Indirect,
    /// By name, with any arguments.
    Blind,
}

/// Names that may be called, and the modules that they may be called in.
#[derive(Default)]
struct Names {
    all: FxHashSet<Symbol>,
    /// With the library module that holds it, or none for the program.
    by_owner: FxHashSet<(Option<Symbol>, Symbol)>,
}

impl Names {
    fn insert(&mut self, owner: Option<Symbol>, name: Symbol) {
        self.all.insert(name);
        self.by_owner.insert((owner, name));
    }
}

struct Search<'a> {
    program: &'a Program,
    environment: &'a mut dyn Environment,
    summaries: Summaries,
    found: Reachable,
    pending: Vec<(PredKey, Call)>,
    seen: FxHashSet<(PredKey, Call)>,
    data: Names,
    /// Those that are called in an unknown module.
    called: Names,
    /// The built-ins, and what the libraries export.
    catalogue: Option<Vec<PredKey>>,
    /// Whether one of the program's predicates holds a closure, and so could change it.
    has_open_closures: bool,
    has_read_sources: bool,
}

impl Search<'_> {
    fn visit(&mut self, key: PredKey, call: Call) {
        let is_new = [Call::Direct, Call::Indirect, Call::Blind]
            .iter()
            .all(|&it| !self.seen.contains(&(key, it)));
        if !self.seen.insert((key, call)) {
            return;
        }
        let summary = self.summaries.get(key, self.program, self.environment);
        let (own, library) =
            (self.program.predicates.get(&key), self.environment.library_predicate(key));
        if library.is_some() && (own.is_none() || call != Call::Direct) {
            self.found.libraries.insert(key.module);
        } else if own.is_some() && call != Call::Direct {
            self.found.entries.insert(key);
        }
        if call == Call::Blind {
            summary.roles.iter().for_each(|&(_, role)| self.pass_unknown(role));
        }
        if is_new {
            let owner = own.is_none().then_some(key.module);
            self.follow(&summary, owner);
            own.or(library.as_deref()).inspect(|predicate| self.note_data(predicate, owner));
            // A call by name may find what its module only inherits.
            let meant =
                self.environment.resolve(key).filter(|&meant| meant != key && own.is_none());
            self.pending.extend(meant.map(|meant| (meant, Call::Blind)));
        }
    }

    fn follow(&mut self, summary: &Summary, owner: Option<Symbol>) {
        self.found.effects |= summary.effects;
        self.found.globals.extend(summary.globals.iter().map(|it| it.name));
        let call = if owner.is_none() { Call::Direct } else { Call::Indirect };
        self.pending.extend(summary.calls.iter().map(|&callee| (callee, call)));
        self.pending.extend(summary.closures.iter().map(|&callee| (callee, Call::Indirect)));
        self.pending.extend(summary.wake_hooks.iter().map(|&hook| (hook, Call::Blind)));
        summary.names.iter().for_each(|&name| self.called.insert(owner, name));
        let is_closure =
            |(_, role): &(usize, Role)| matches!(role, Role::Closure(..) | Role::Grammar(_));
        self.has_open_closures |= owner.is_none() && summary.roles.iter().any(is_closure);
    }

    fn pass_unknown(&mut self, role: Role) {
        self.found.effects |= role.effects();
        if role == Role::Attribute {
            self.called.insert(None, "attr_unify_hook".into());
        }
    }

    fn note_data(&mut self, predicate: &Predicate, owner: Option<Symbol>) {
        for clause in &predicate.clauses {
            clause.for_each_term(&mut |term| {
                for part in term.subterms() {
                    match part {
                        Term::Atom(name) | Term::Compound(name, _) => self.note_name(owner, *name),
                        Term::Str(text) => self.note_text(*text),
                        Term::Int(code) if *code == '@' as i64 => self.note_text("@".into()),
                        _ => {}
                    }
                }
            });
        }
    }

    fn note_name(&mut self, owner: Option<Symbol>, name: Symbol) {
        if !self.data.all.contains(&name) {
            self.note_text(name);
            if self.environment.is_impure_function(name) {
                self.found.effects |= Effects::HAS_IMPURE_FUNCTION;
            }
        }
        self.data.insert(owner, name);
    }

    fn note_text(&mut self, text: Symbol) {
        if text == "@" || text.as_str().contains('@') && text.as_str().contains('~') {
            self.found.effects |= Effects::HAS_GOAL_DIRECTIVE;
        }
    }

    /// Adds the effects that follow from others.
    fn draw_conclusions(&mut self) {
        loop {
            let before = self.found.effects;
            let has = |effects| before.contains(effects);
            if has(Effects::READS_CLAUSES) && !std::mem::replace(&mut self.has_read_sources, true) {
                self.environment.source_atoms().into_iter().for_each(|it| self.note_name(None, it));
            }
            let has_neck = has(Effects::MAKES_ATOMS) || self.data.all.iter().any(|&it| is_neck(it));
            let effects = &mut self.found.effects;
            if has(Effects::ADDS_UNKNOWN_CLAUSES) && has_neck {
                *effects |= Effects::ADDS_RULES | Effects::CALLS_DATA;
            }
            let formats_goals = has(Effects::FORMATS_DATA | Effects::HAS_GOAL_DIRECTIVE);
            if formats_goals || self.has_open_closures && has(Effects::MUTATES) {
                *effects |= Effects::CALLS_DATA;
            }
            if has(Effects::CALLS_DATA | Effects::MAKES_ATOMS) {
                *effects |= Effects::ANYTHING;
            }
            if *effects == before {
                return;
            }
        }
    }

    /// Reaches the predicates that the names found so far stand for.
    fn reach_named(&mut self) {
        let calls_data = self.found.effects.contains(Effects::CALLS_DATA);
        if !calls_data && self.called.all.is_empty() {
            return;
        }
        let (data, called) = (&self.data, &self.called);
        let is_named = |name| called.all.contains(&name) || calls_data && data.all.contains(&name);
        let mut named = Vec::new();

        // An error term, for one, holds the runtime's atoms. The compiler's own names start with `$`.
        let calls_anything = self.found.effects.contains(Effects::CALLS_ANYTHING);
        named.extend(self.program.predicates.keys().filter(|key| {
            let is_unforeseen =
                calls_anything || calls_data && self.environment.is_runtime_atom(key.name);
            is_named(key.name) || is_unforeseen && !key.name.as_str().starts_with('$')
        }));

        // Every list cell has the name of the goal that consults a list of files.
        let catalogue =
            self.catalogue.get_or_insert_with(|| self.environment.exported_predicates());
        let is_callable = |name| called.all.contains(&name) || is_named(name) && name != ".";
        named.extend(catalogue.iter().filter(|key| is_callable(key.name)));

        // The rest of a library is reached from within, or by a program that names the module.
        for module in self.environment.library_modules() {
            let is_opened = data.by_owner.contains(&(None, module));
            if is_opened || self.found.libraries.contains(&module) {
                let is_inside = |name| calls_data && data.by_owner.contains(&(Some(module), name));
                named.extend(self.environment.predicates_of(module).into_iter().filter(|key| {
                    is_opened && is_named(key.name)
                        || called.all.contains(&key.name)
                        || is_inside(key.name)
                }));
            }
        }
        let calls = named.into_iter().map(|key| (key, Call::Blind));
        self.pending.extend(calls.filter(|call| !self.seen.contains(call)));
    }
}
