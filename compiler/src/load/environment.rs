//! The machine that a program was loaded into, as later passes see it.

use std::ops::{Deref, DerefMut};
use std::sync::Arc;

use plc_engine::database::{Definition, Origin, PredicateId, SYSTEM, USER};
use plc_services::arith::Function;
use plc_services::database::meta_specifiers;
use plc_services::load::{self, libraries, library_exports};
use plc_services::{builtin_table, runtime_atoms};
use plc_term::{Atom, Functor, Term as HeapTerm};
use rustc_hash::{FxHashMap, FxHashSet};

use super::goal_data::GoalData;
use super::terms::Converter;
use crate::program::{
    Environment, Fixity, Goal, Inlining, Kind, Location, MetaArgument, Operator, PredKey,
    Predicate, Symbol, Term,
};

pub struct MachineEnvironment {
    source: load::Program,
    symbols: Vec<Option<Symbol>>,
    library: FxHashMap<PredKey, Arc<Predicate>>,
    /// The predicates of each library module that has been asked about.
    members: FxHashMap<Symbol, Vec<PredKey>>,
    /// Filled in when it is first needed, which is after loading.
    operators: FxHashMap<(Symbol, Fixity), Operator>,
    /// Where each clause that was lifted out, and each start-up goal, is written.
    pub(super) origins: FxHashMap<PredKey, Vec<Origin>>,
    /// Whether the goal being converted is the argument of a meta-call, and not a clause's own.
    pub(super) is_in_meta_call: bool,
    /// The inherited static predicates that an assertion may come to hide. They are called by name.
    pub(super) hideable: FxHashSet<PredKey>,
}

impl Deref for MachineEnvironment {
    type Target = load::Program;

    fn deref(&self) -> &load::Program {
        &self.source
    }
}

impl DerefMut for MachineEnvironment {
    fn deref_mut(&mut self) -> &mut load::Program {
        &mut self.source
    }
}

impl MachineEnvironment {
    pub(super) fn new(source: load::Program) -> MachineEnvironment {
        MachineEnvironment {
            source,
            symbols: Vec::new(),
            library: FxHashMap::default(),
            members: FxHashMap::default(),
            operators: FxHashMap::default(),
            origins: FxHashMap::default(),
            is_in_meta_call: false,
            hideable: FxHashSet::default(),
        }
    }

    pub fn symbol(&mut self, atom: Atom) -> Symbol {
        let index = atom.0 as usize;
        if index >= self.symbols.len() {
            self.symbols.resize(index + 1, None);
        }
        *self.symbols[index]
            .get_or_insert_with(|| Symbol::new(self.source.machine.atoms.text(atom)))
    }

    pub fn atom(&mut self, symbol: Symbol) -> Atom {
        self.machine.atoms.intern(symbol.as_str())
    }

    pub(super) fn location(&mut self, predicate: PredKey, origin: Option<Origin>) -> Location {
        origin.map_or(Location::nowhere(predicate), |origin| Location {
            file: self.symbol(origin.file),
            line: origin.line,
            predicate,
        })
    }

    pub fn key_of(&mut self, id: PredicateId) -> PredKey {
        let (module, functor) =
            (self.machine.database[id].module, self.machine.database[id].functor);
        self.key_in(module, functor)
    }

    pub(super) fn functor(&mut self, key: PredKey) -> Functor {
        Functor::new(self.atom(key.name), key.arity)
    }

    /// What a call with this name and arity means in the key's module.
    pub(super) fn definition(&mut self, key: PredKey) -> Option<Definition> {
        let (module, functor) = (self.atom(key.module), self.functor(key));
        self.machine.resolve(module, functor)
    }

    /// The kind of the program's predicate that the key's module only inherits, if it does.
    pub(super) fn inherited_kind(&mut self, key: PredKey) -> Option<Kind> {
        let Definition::Predicate(id) = self.definition(key)? else { return None };
        let (module, functor) = (self.atom(key.module), self.functor(key));
        self.machine.database.inherits(module, functor, id).then(|| self.kind(key))
    }

    fn static_library_predicate(&mut self, key: PredKey) -> Option<PredicateId> {
        let Definition::Predicate(id) = self.definition(key)? else { return None };
        let predicate = &self.machine.database[id];
        (predicate.is_library && !predicate.is_dynamic).then_some(id)
    }

    /// Whether the standard library has native code for the predicate.
    pub fn is_precompiled(&mut self, key: PredKey) -> bool {
        self.static_library_predicate(key).is_some()
    }

    fn operators_of_user(&mut self) -> FxHashMap<(Symbol, Fixity), Operator> {
        let [current_op, findall] = ["current_op", "findall"].map(|name| self.atom(name.into()));
        let heap = &mut self.machine.heap;
        let [priority, specifier, name, all] = [(); 4].map(|()| heap.var());
        let one = heap.compound(current_op, &[priority, specifier, name]);
        let goal = heap.compound(findall, &[one, one, all]);
        let solved = matches!(self.machine.solve_in(USER, goal), Ok(true));
        let all =
            if solved { Converter::default().convert(self, all.deref()) } else { Term::nil() };
        let entry = |found: &Term| match found.arguments() {
            [Term::Int(priority), Term::Atom(specifier), Term::Atom(name)] => {
                let specifier = specifier.as_str();
                Some(((*name, Fixity::of(specifier)), Operator::new(*priority as u16, specifier)))
            }
            _ => None,
        };
        all.split_list().0.into_iter().filter_map(entry).collect()
    }

    fn key_in(&mut self, module: Atom, functor: Functor) -> PredKey {
        let (module, name) = (self.symbol(module), self.symbol(functor.name()));
        PredKey { module, name, arity: functor.arity() }
    }
}

impl Environment for MachineEnvironment {
    fn goal(&mut self, module: Symbol, term: &Term) -> Goal {
        self.called(module, term)
    }

    fn is_iso(&self) -> bool {
        self.machine.flags.iso
    }

    fn stored_rules(&mut self) -> Vec<(PredKey, Term)> {
        let mut rules = Vec::new();
        for id in self.machine.database.defined() {
            let (key, predicate) = (self.key_of(id), &self.machine.database[id]);
            if !predicate.is_library && predicate.counts().1 > 0 && !self.origins.contains_key(&key)
            {
                let bodies = self.machine.clauses_of(id).into_iter().map(|clause| clause.body);
                let bodies = bodies.map(|body| Converter::default().convert(self, body));
                rules.extend(bodies.filter(|body| !body.is_atom("true")).map(|body| (key, body)));
            }
        }
        rules
    }

    fn inlining(&mut self, key: PredKey) -> Inlining {
        let [module, wish, always] =
            ["$inlining", "wish", "always"].map(|name| self.atom(name.into()));
        // Only a directive loads that module.
        if self.machine.database.module(module).is_none() {
            return Inlining::Automatic;
        }
        let [owner, name] = [key.module, key.name].map(|symbol| self.atom(symbol).term());
        let answer = self.machine.heap.var();
        let goal = self
            .machine
            .heap
            .compound(wish, &[owner, name, HeapTerm::int(key.arity as i64), answer]);
        match self.machine.solve_in(module, goal) {
            Ok(true) if answer.deref() == always.term() => Inlining::Always,
            Ok(true) => Inlining::Never,
            _ => Inlining::Automatic,
        }
    }

    fn operator(&mut self, name: Symbol, fixity: Fixity) -> Option<Operator> {
        if self.operators.is_empty() {
            self.operators = self.operators_of_user();
        }
        self.operators.get(&(name, fixity)).copied()
    }

    fn library_predicate(&mut self, key: PredKey) -> Option<Arc<Predicate>> {
        if !self.library.contains_key(&key) {
            let id = self.static_library_predicate(key)?;
            let predicate = Arc::new(self.predicate(id, GoalData::AsWritten));
            self.library.insert(key, predicate);
        }
        self.library.get(&key).cloned()
    }

    fn kind(&mut self, key: PredKey) -> Kind {
        match self.definition(key) {
            Some(Definition::Predicate(id)) if self.machine.database[id].is_dynamic => {
                Kind::Dynamic
            }
            Some(Definition::Predicate(_)) if self.hideable.contains(&key) => Kind::Dynamic,
            Some(Definition::Predicate(_)) => Kind::Static,
            Some(Definition::Builtin(id)) => Kind::Builtin(self.machine.builtins.get(id).effects),
            Some(Definition::Control) => Kind::Builtin(&[]),
            None => Kind::Undefined,
        }
    }

    fn resolve(&mut self, written: PredKey) -> Option<PredKey> {
        match self.definition(written) {
            Some(Definition::Control) => None,
            Some(Definition::Predicate(id)) => Some(self.key_of(id)),
            Some(Definition::Builtin(_)) => Some(PredKey { module: "system".into(), ..written }),
            None => Some(written),
        }
    }

    fn is_provided(&mut self, key: PredKey) -> bool {
        matches!(self.kind(key), Kind::Builtin(_)) || self.is_precompiled(key)
    }

    fn is_hook(&mut self, key: PredKey) -> bool {
        plc_engine::database::is_hook(self.functor(key))
    }

    fn has_rules(&mut self, key: PredKey) -> bool {
        matches!(self.definition(key),
            Some(Definition::Predicate(id)) if self.machine.database[id].counts().1 > 0)
    }

    fn exported_predicates(&mut self) -> Vec<PredKey> {
        let mut exports: Vec<_> = library_exports(&mut self.machine).collect();
        exports.retain(|(library, _)| {
            library.is_autoloaded || self.machine.database.is_library(library.module)
        });
        let exports = exports.into_iter().map(|(library, functor)| (library.module, functor));
        let builtins = builtin_table().all().map(|builtin| (SYSTEM, builtin.functor));
        builtins.chain(exports).map(|(module, functor)| self.key_in(module, functor)).collect()
    }

    fn library_modules(&mut self) -> Vec<Symbol> {
        let modules: Vec<Atom> =
            libraries(&mut self.machine).map(|library| library.module).collect();
        modules.into_iter().map(|module| self.symbol(module)).collect()
    }

    fn has_library(&mut self, module: Symbol) -> bool {
        let module = self.atom(module);
        self.machine.database.is_library(module)
    }

    fn predicates_of(&mut self, module: Symbol) -> Vec<PredKey> {
        if !self.members.contains_key(&module) {
            let name = self.atom(module);
            self.machine.load_library_module(name);
            let mut ids = self.machine.database.defined();
            ids.retain(|&id| self.machine.database[id].module == name);
            let keys = ids.into_iter().map(|id| self.key_of(id)).collect();
            self.members.insert(module, keys);
        }
        self.members[&module].clone()
    }

    fn source_atoms(&mut self) -> Vec<Symbol> {
        let mut ids = self.programs_own_predicates();
        ids.retain(|&id| !self.machine.database[id].is_dynamic);
        self.atoms_of(&ids, Vec::new()).into_iter().collect()
    }

    fn is_runtime_atom(&mut self, name: Symbol) -> bool {
        (self.atom(name).0 as usize) < runtime_atoms().count()
    }

    fn is_impure_function(&mut self, name: Symbol) -> bool {
        let name = self.atom(name);
        (0..=1).filter_map(|arity| Function::lookup(name, arity)).any(|it| !it.is_pure())
    }

    fn meta_arguments(&mut self, key: PredKey) -> Option<Vec<MetaArgument>> {
        let (definition, functor) = (self.definition(key)?, self.functor(key));
        let argument = |specifier: &HeapTerm| match specifier
            .as_atom()
            .map(|atom| self.machine.atoms.text(atom))
        {
            None => MetaArgument::Closure(specifier.as_int().unwrap_or(0) as usize),
            Some("^") => MetaArgument::Existential,
            Some("//") => MetaArgument::Grammar,
            Some(":") => MetaArgument::Module,
            Some(_) => MetaArgument::Plain,
        };
        Some(meta_specifiers(&self.machine, definition, functor)?.iter().map(argument).collect())
    }
}
