//! Modules and predicates as bytes.
//!
//! A unit is its modules, a sorted directory of its predicates, and their descriptions. Only the
//! modules are decoded when the unit is attached. A predicate is decoded when it is first looked up,
//! and its clauses when they are first needed.

use plc_term::{Atom, Functor, template};

use super::bytes::{Reader, Writer};
use super::{Clause, Database, Module, ModuleKind, Predicate, PredicateId};
use crate::image::Unit;

/// A directory entry: the module, the functor and the offset of the description.
type DirectoryEntry = [u8; 16];

fn entry_key(entry: &DirectoryEntry) -> (Atom, Functor) {
    let mut reader = Reader::new(entry);
    (Atom(reader.fixed32()), Functor::from_bits(reader.fixed64()))
}

/// How much of a predicate's clauses is frozen. A dynamic one has at least its `Clauses`.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Kept {
    /// Its code stands in for them.
    Nothing,
    Clauses,
    /// Also the file of each fact that loading this file again would have to find and remove.
    ClausesForReloading,
}

#[derive(Clone, Copy)]
pub struct FrozenUnit {
    directory: &'static [DirectoryEntry],
    descriptions: &'static [u8],
    code: Option<&'static Unit>,
    /// Whether every predicate in it has been thawed.
    is_spent: bool,
}

impl Database {
    /// Writes the modules and the predicates given, with as much of their clauses as is `kept`.
    pub fn freeze(
        &mut self,
        out: &mut Writer,
        modules: &[Atom],
        mut predicates: Vec<PredicateId>,
        kept: impl Fn(PredicateId) -> Kept,
    ) {
        let modules: Vec<_> =
            modules.iter().filter_map(|&name| Some((name, self.module(name)?))).collect();
        out.each(modules, |out, (name, module)| {
            out.atom(name);
            module.freeze(out);
        });
        predicates.sort_unstable_by_key(|&id| (self[id].module, self[id].functor));
        let (mut directory, mut descriptions) = (Writer::default(), Writer::default());
        for id in predicates {
            directory.fixed32(self[id].module.0);
            directory.fixed64(self[id].functor.bits());
            directory.fixed32(descriptions.len() as u32);
            self[id].freeze(&mut descriptions, kept(id));
        }
        out.block(directory);
        out.block(descriptions);
    }

    /// The inverse of [`Database::freeze`]. The unit attached first has the last word on a predicate.
    pub fn attach(&mut self, input: &mut Reader<'static>, code: Option<&'static Unit>) {
        for _ in 0..input.count() {
            let name = input.atom();
            *self.module_mut(name) = Module::thaw(input);
        }
        let directory = input.block().as_chunks().0;
        self.units.push(FrozenUnit {
            directory,
            descriptions: input.block(),
            code,
            is_spent: false,
        });
    }

    pub(super) fn thaw_predicate(&mut self, module: Atom, functor: Functor) -> Option<PredicateId> {
        let (unit, entry) = self.units.iter().find_map(|unit| {
            let at = unit.directory.binary_search_by_key(&(module, functor), entry_key).ok()?;
            Some((unit, &unit.directory[at]))
        })?;
        let offset = Reader::new(&entry[12..]).fixed32() as usize;
        let mut predicate =
            Predicate::thaw(&mut Reader::new(&unit.descriptions[offset..]), module, functor);
        predicate.code =
            unit.code.and_then(|code| code.find(module, functor)).filter(|_| !predicate.is_dynamic);
        Some(self.insert(predicate))
    }

    pub(super) fn thaw_all_predicates(&mut self) {
        for at in 0..self.units.len() {
            if std::mem::replace(&mut self.units[at].is_spent, true) {
                continue;
            }
            for (module, functor) in self.units[at].directory.iter().map(entry_key) {
                self.find(module, functor);
            }
        }
    }

    pub fn freeze_withheld(&self, out: &mut Writer) {
        out.each(&self.withheld, |out, batch| {
            out.each(batch, |out, (id, clause)| {
                out.atom(self[*id].module);
                out.functor(self[*id].functor);
                clause.freeze(out, true);
            });
        });
    }

    pub fn thaw_withheld(&mut self, input: &mut Reader) {
        self.withheld = input.each(|input| {
            input.each(|input| {
                let id = self.find(input.atom(), input.functor()).expect("it is in the same unit");
                (id, Clause::thaw(input))
            })
        });
    }
}

impl Module {
    fn freeze(&self, out: &mut Writer) {
        out.count(self.kind as usize);
        out.optional(self.file, Writer::atom);
        out.optional(self.outer, Writer::atom);
        out.each(self.exports.iter().copied(), Writer::functor);
        out.each(self.exported_operators.iter().copied(), Writer::operator);
        let mut imports: Vec<_> = self.imports.iter().collect();
        imports.sort_unstable();
        out.each(imports, |out, (&local, &(module, original))| {
            out.functor(local);
            out.atom(module);
            out.functor(original);
        });
    }

    fn thaw(input: &mut Reader) -> Module {
        Module {
            kind: ModuleKind::ALL[input.count()],
            file: input.optional(Reader::atom),
            outer: input.optional(Reader::atom),
            exports: input.each(Reader::functor),
            exported_operators: input.each(Reader::operator),
            imports: input.each(|input| (input.functor(), (input.atom(), input.functor()))),
        }
    }
}

impl Predicate {
    fn flags(&mut self) -> [&mut bool; 5] {
        let Predicate {
            is_defined, is_dynamic, is_multifile, is_discontiguous, is_library, ..
        } = self;
        [is_defined, is_dynamic, is_multifile, is_discontiguous, is_library]
    }

    fn freeze(&mut self, out: &mut Writer, kept: Kept) {
        out.count(self.flags().into_iter().rfold(0, |bits, flag| bits << 1 | usize::from(*flag)));
        out.optional(self.meta.as_deref(), Writer::words);
        out.optional(self.worker, Writer::atom);
        out.optional(self.origin, Writer::origin);
        out.optional(self.no_match_clause, |out, (serial, _)| out.signed(serial));
        let (clauses, rules) = self.counts();
        out.count(clauses);
        out.count(rules);
        let has_clauses = kept != Kept::Nothing || self.is_dynamic;
        let has_places =
            kept == Kept::ClausesForReloading && (self.is_dynamic || self.is_multifile);
        out.optional(has_clauses.then(|| self.table()), |out, table| {
            let mut clauses = Writer::default();
            clauses.each(table.slots(), |out, slot| {
                out.signed(table.serial(slot));
                table.clause(slot).freeze(out, has_places);
            });
            out.block(clauses);
        });
    }

    fn thaw(input: &mut Reader<'static>, module: Atom, functor: Functor) -> Predicate {
        let mut predicate = Predicate::new(module, functor);
        let bits = input.count();
        predicate
            .flags()
            .into_iter()
            .enumerate()
            .for_each(|(at, flag)| *flag = bits >> at & 1 != 0);
        predicate.meta = input.optional(Reader::words);
        predicate.worker = input.optional(Reader::atom);
        predicate.origin = input.optional(Reader::origin);
        predicate.no_match_clause = input.optional(|input| (input.signed(), 0));
        predicate.frozen_counts = Some((input.count(), input.count()));
        predicate.frozen_clauses = input.optional(Reader::block);
        predicate
    }

    #[cold]
    pub(super) fn thaw_clauses(&mut self) {
        let Some(mut input) = self.frozen_clauses.take().map(Reader::new) else { return };
        self.frozen_counts = None;
        for _ in 0..input.count() {
            let serial = input.signed();
            self.clauses.restore(Clause::thaw(&mut input), serial);
        }
    }
}

impl Clause {
    /// Places in the source would be much of the size of a large table of facts.
    fn freeze(&self, out: &mut Writer, places_facts: bool) {
        out.count((self.variables as usize) << 1 | usize::from(self.is_rule()));
        out.optional(self.origin().filter(|_| places_facts || self.is_rule()), Writer::origin);
        out.fixed32(self.signature.0);
        out.words(self.template().0);
    }

    fn thaw(input: &mut Reader) -> Clause {
        let (header, origin) = (input.count(), input.optional(Reader::origin));
        let signature = super::key::Signature(input.fixed32());
        let words: template::Words = input.words();
        Clause::from_words(&words, (header >> 1) as u32, signature, header & 1 != 0, origin)
    }
}
