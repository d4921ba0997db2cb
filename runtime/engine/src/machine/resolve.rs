//! Which definition a name has in a module.
//!
//! A module sees, in this order: its own predicates, its imports, what its parent sees, the
//! built-ins, and what the libraries export.

use smallvec::SmallVec;

use super::{Exception, MAX_ARITY, Machine};
use crate::database::{
    Definition, Library, ModuleKind, Predicate, PredicateId, SYSTEM, USER, is_control, is_hook,
    is_standard, strip_module,
};
use plc_term::{Atom, Functor, Term};

/// Libraries that export what they do not define can lead round in a circle.
const MAX_HOPS: usize = 64;

impl Machine {
    /// What a call in `module` refers to, loading a library if need be. It preserves `args`.
    #[inline]
    pub fn resolve(&mut self, module: Atom, functor: Functor) -> Option<Definition> {
        self.database
            .resolved
            .get(&(module, functor))
            .copied()
            .or_else(|| self.resolve_anew(module, functor))
    }

    #[inline(never)]
    fn resolve_anew(&mut self, module: Atom, functor: Functor) -> Option<Definition> {
        let definition = self.look_up(module, functor, ModuleKind::Library)?;
        self.database.resolved.insert((module, functor), definition);
        Some(definition)
    }

    /// Like [`Machine::resolve`], but blind to libraries that the module has not imported.
    pub fn resolve_without_libraries(
        &mut self,
        module: Atom,
        functor: Functor,
    ) -> Option<Definition> {
        self.look_up(module, functor, ModuleKind::System)
    }

    /// Beside system modules, only those of the kind `autoloaded` are searched unasked.
    fn look_up(
        &mut self,
        mut module: Atom,
        mut functor: Functor,
        autoloaded: ModuleKind,
    ) -> Option<Definition> {
        if is_control(functor) {
            return Some(Definition::Control);
        }
        // A module may export what it only inherits, which leads back to the importer.
        let mut followed = SmallVec::<[_; 4]>::new();
        for _ in 0..MAX_HOPS {
            self.load_library_module(module);
            if let Some(id) = self.database.find_defined(module, functor) {
                return Some(Definition::Predicate(id));
            } else if let Some(import) = self.database.import(module, functor)
                && !followed.contains(&(module, functor))
            {
                followed.push((module, functor));
                (module, functor) = import;
            } else if let Some(parent) = self.database.parent(module) {
                module = parent;
            } else if let Some(builtin) = self.builtins.find(functor) {
                return Some(Definition::Builtin(builtin));
            } else if let Some(id) = self.database.find_defined(SYSTEM, functor) {
                return Some(Definition::Predicate(id));
            } else {
                let library =
                    self.library_exporting(functor).filter(|library| library.module != module)?;
                if !library.is_autoloaded
                    || (library.kind != ModuleKind::System && library.kind != autoloaded)
                {
                    return None;
                }
                module = library.module;
            }
        }
        None
    }

    /// Loads the library that defines `module`, if there is one and no module has that name yet.
    #[inline]
    pub fn load_library_module(&mut self, module: Atom) {
        if module != USER && module != SYSTEM && self.database.module(module).is_none() {
            self.upcalls.libraries.load(self, module);
        }
    }

    /// The library that exports a predicate, preferring one that is autoloaded.
    pub fn library_exporting(&mut self, functor: Functor) -> Option<Library> {
        self.upcalls.libraries.exporter(self, functor)
    }

    /// Whether the file being loaded is one of plc's own.
    pub fn is_loading_library(&self) -> bool {
        self.upcalls.libraries.is_loading(self)
    }

    /// A clause's direct call imports a dynamic predicate that its module inherits, as in
    /// SWI-Prolog. From then on `assertz/1` there changes that one, and makes none of its own.
    #[inline(never)]
    pub fn adopt(&mut self, module: Atom, functor: Functor) {
        if let Some(Definition::Predicate(id)) = self.resolve(module, functor)
            && self.database[id].is_dynamic
            && self.database.inherits(module, functor, id)
        {
            let original = (self.database[id].module, self.database[id].functor);
            self.database.module_mut(module).imports.insert(functor, original);
        }
    }

    /// The defined predicate that `module` has under this name, of its own or by import.
    pub fn own_or_imported(&mut self, module: Atom, functor: Functor) -> Option<PredicateId> {
        self.load_library_module(module);
        self.database.find_defined(module, functor).or_else(|| {
            let (exporter, original) = self.database.import(module, functor)?;
            match self.resolve(exporter, original)? {
                Definition::Predicate(id) => Some(id),
                _ => None,
            }
        })
    }

    /// The predicate that holds the clauses written for `id`: its worker if it is tabled.
    pub fn clause_holder(&mut self, id: PredicateId) -> PredicateId {
        let Predicate { module, functor, worker, .. } = self.database[id];
        worker
            .and_then(|name| self.database.find(module, Functor::new(name, functor.arity())))
            .unwrap_or(id)
    }

    /// The predicate of that very module, made if need be, to declare or to define it.
    pub fn own_predicate(
        &mut self,
        module: Atom,
        functor: Functor,
    ) -> Result<PredicateId, Exception> {
        self.load_library_module(module);
        if let Some(id) = self.database.find(module, functor) {
            return Ok(id);
        }
        let is_system =
            self.database.module(module).is_some_and(|module| module.kind == ModuleKind::System);
        if !is_system && is_standard(functor, self.flags.iso) {
            return Err(self.static_procedure_error(USER, functor));
        }
        if functor.arity() > MAX_ARITY {
            return Err(self.representation_error(atom!("max_procedure_arity")));
        }
        self.database.modules.entry(module).or_default();
        let is_hook = (module == USER || module == SYSTEM) && is_hook(functor);
        let is_library = self.is_loading_library();
        Ok(self.database.insert(Predicate {
            is_library,
            is_dynamic: is_hook,
            is_multifile: is_hook,
            ..Predicate::new(module, functor)
        }))
    }

    /// `Name/Arity`, with the module in front unless that goes without saying.
    pub fn qualified_indicator(&mut self, module: Atom, functor: Functor) -> Term {
        let indicator = self.indicator(functor);
        let is_system =
            self.database.module(module).is_some_and(|module| module.kind == ModuleKind::System);
        if module == USER || module == SYSTEM || is_system {
            return indicator;
        }
        self.heap.compound(atom!(":"), &[module.term(), indicator])
    }

    pub fn static_procedure_error(&mut self, module: Atom, functor: Functor) -> Exception {
        let indicator = self.qualified_indicator(module, functor);
        self.permission_error(atom!("modify"), atom!("static_procedure"), indicator)
    }

    /// The module, the term and the functor of a possibly qualified head.
    #[inline]
    pub fn expect_head(
        &mut self,
        module: Atom,
        head: Term,
    ) -> Result<(Atom, Term, Functor), Exception> {
        let (module, head) = strip_module(module, head);
        match head.as_functor() {
            Some(functor) if functor != Functor::new(atom!(":"), 2) => Ok((module, head, functor)),
            Some(_) => Err(self
                .wrong_type(atom!("module"), head.as_compound().map_or(head, |pair| pair.arg(0)))),
            None => Err(self.wrong_type(atom!("callable"), head)),
        }
    }

    /// Makes a predicate that the compiler invented known by name, as one with no source clauses.
    pub fn declare_compiled(&mut self, module: Atom, functor: Functor) {
        if let Ok(id) = self.own_predicate(module, functor) {
            self.database[id].is_library = self.database.is_library(module);
            self.database[id].is_defined = true;
        }
    }
}
