//! The specializer's view of the program and its libraries: definitions, and what names mean.

use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::program::{Environment, Goal, PredKey, Predicate, Program, Symbol, Term, Var};

/// The one library that uses the hooks. No other reaches the program, but through its closures.
pub const TOR: &str = "tor";

pub struct Source<'a> {
    pub program: &'a Program,
    pub environment: &'a mut dyn Environment,
    pub stored_rules: Rc<[(PredKey, Term)]>,
    /// Without it, `left` and `right` are globals like any other.
    pub has_tor: bool,
    /// Whether the program has code for a built-in or an error report to call.
    pub has_hooks: bool,
    templates: FxHashMap<(Symbol, Symbol, usize), Rc<Goal>>,
    library: FxHashMap<PredKey, Option<Arc<Predicate>>>,
}

#[derive(Clone)]
pub enum Definition<'a> {
    Program(&'a Predicate),
    Library(Arc<Predicate>),
}

impl Deref for Definition<'_> {
    type Target = Predicate;

    fn deref(&self) -> &Predicate {
        match self {
            Definition::Program(predicate) => predicate,
            Definition::Library(predicate) => predicate,
        }
    }
}

/// One of the two globals that hold Tor's handlers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Hook {
    Left,
    Right,
}

impl Hook {
    pub const BOTH: [Hook; 2] = [Hook::Left, Hook::Right];

    pub fn name(self) -> &'static str {
        match self {
            Hook::Left => "left",
            Hook::Right => "right",
        }
    }
}

impl<'a> Source<'a> {
    pub fn new(program: &'a Program, environment: &'a mut dyn Environment) -> Self {
        let stored_rules: Rc<[(PredKey, Term)]> = environment.stored_rules().into();
        Source {
            has_tor: environment.has_library(TOR.into()),
            has_hooks: program
                .predicates
                .keys()
                .chain(stored_rules.iter().map(|(key, _)| key))
                .any(|&key| key.module == "prolog" || environment.is_hook(key)),
            program,
            environment,
            stored_rules,
            templates: <_>::default(),
            library: <_>::default(),
        }
    }

    pub fn in_program(&self, key: PredKey) -> bool {
        self.program.predicates.contains_key(&key)
    }

    pub fn definition(&mut self, key: PredKey) -> Option<Definition<'a>> {
        if let Some(predicate) = self.program.predicates.get(&key) {
            return Some(Definition::Program(predicate));
        }
        let found =
            self.library.entry(key).or_insert_with(|| self.environment.library_predicate(key));
        found.clone().map(Definition::Library)
    }

    /// The hook that a term names.
    pub fn hook(&self, name: &Term) -> Option<Hook> {
        Hook::BOTH.into_iter().find(|hook| self.has_tor && name.is_atom(hook.name()))
    }

    pub fn is_library(&mut self, key: PredKey) -> bool {
        matches!(self.definition(key), Some(Definition::Library(_)))
    }

    /// The module, name and arity of a predicate that plc itself provides, whose meaning is fixed.
    pub fn standard(&mut self, key: PredKey) -> Option<(&'static str, &'static str, usize)> {
        let provided = !self.in_program(key) && self.environment.is_provided(key);
        provided.then_some((key.module.as_str(), key.name.as_str(), key.arity))
    }

    /// Whether this is yall's `>>` or `/`, applied to some arguments.
    pub fn is_lambda(&self, key: PredKey) -> bool {
        key.module == "yall" && (key.name == ">>" || key.name == "/") && !self.in_program(key)
    }

    /// What `name(Var(0), Var(1), ...)` means in `module`.
    pub fn template(&mut self, module: Symbol, name: Symbol, arity: usize) -> Rc<Goal> {
        let template = self.templates.entry((module, name, arity)).or_insert_with(|| {
            let general = Term::apply(name, (0..arity as u32).map(|place| Var(place).into()));
            Rc::new(self.environment.goal(module, &general))
        });
        template.clone()
    }

    pub fn builtin(&mut self, name: &str, arity: usize) -> PredKey {
        let expected = PredKey::new("system", name, arity);
        match *self.template(expected.module, expected.name, arity) {
            Goal::Call(key, ..) => key,
            _ => expected,
        }
    }
}

/// The parts of `Free/Parameters>>Body` or of `Free/Body`.
pub struct Lambda<'t> {
    pub free: Option<&'t Term>,
    pub parameters: Vec<&'t Term>,
    pub body: &'t Term,
}

impl<'t> Lambda<'t> {
    /// From the name and the first two arguments of a call, if they are well formed.
    pub fn parse(name: Symbol, arguments: &'t [Term]) -> Option<Self> {
        let [left, body, ..] = arguments else { return None };
        if name == "/" {
            return Some(Lambda { free: Some(left), parameters: Vec::new(), body });
        }
        let (free, list) = match left.arguments_of("/") {
            Some([free, list]) => (Some(free), list),
            None => (None, left),
        };
        let (parameters, tail) = list.split_list();
        tail.is_atom("[]").then_some(Lambda { free, parameters, body })
    }
}
