//! Laying functions and constants out in an ELF object file.

use cranelift_codegen::binemit::Reloc;
use cranelift_object::object::write::{
    Object, Relocation, SectionId, StandardSection, Symbol, SymbolId, SymbolSection,
};
use cranelift_object::object::{
    Architecture, BinaryFormat, Endianness, RelocationFlags, SectionKind, SymbolFlags, SymbolKind,
    SymbolScope, elf,
};
use dashu_int::{IBig, Sign};
use plc_term::{BoxKind, Functor, Term as Word, tag};
use rustc_hash::FxHashMap;

use super::sites::Sites;
use super::{MachineCode, Reference};
use crate::analyze::AtomNumbers;
use crate::ir::Key;
use crate::program::Term;

const FUNCTION_ALIGNMENT: u64 = 16;

/// Every reference in code is filled in as a 32-bit distance, so no other kind may be asked for.
pub fn check_relocation(kind: Reloc) -> Result<(), String> {
    match kind {
        Reloc::X86PCRel4 | Reloc::X86CallPCRel4 => Ok(()),
        _ => Err(format!("it has a relocation of the kind {kind:?}")),
    }
}

/// The word that a switch compares: a constant or a functor. A list has none.
pub fn key_word(key: Key, atoms: &AtomNumbers) -> Option<u64> {
    match key {
        Key::Int(value) => Some(Word::int(value).bits()),
        Key::Atom(name) => Some(atoms.get(name).term().bits()),
        Key::Structure(name, arity) => Some(Functor::new(atoms.get(name), arity).bits()),
        Key::List => None,
    }
}

/// The word for a constant that needs no memory.
pub fn immediate(term: &Term, atoms: &AtomNumbers) -> Option<u64> {
    key_word(Key::of(term).filter(|_| !term.is_compound())?, atoms)
}

/// The tag of a constant that does.
pub fn pointer_tag(term: &Term) -> u64 {
    match Key::of(term) {
        Some(Key::List) => tag::LIST,
        Some(_) => tag::STRUCT,
        None => tag::BOX,
    }
}

/// An address, as far as it is known before linking.
#[derive(Clone, Copy)]
pub(super) struct Address {
    symbol: SymbolId,
    offset: i64,
}

/// A word of static data.
#[derive(Clone, Copy)]
pub(super) enum Datum {
    Word(u64),
    Pointer(Address),
}

pub struct ObjectFile<'a> {
    object: Object<'static>,
    pub(super) atoms: &'a AtomNumbers,
    functions: FxHashMap<String, u64>,
    imports: FxHashMap<String, SymbolId>,
    data: FxHashMap<Reference, Address>,
}

impl<'a> ObjectFile<'a> {
    /// Other objects can call the functions only if they are `exported`.
    pub fn new(
        functions: &[&MachineCode],
        exported: bool,
        atoms: &'a AtomNumbers,
    ) -> ObjectFile<'a> {
        let mut object = Object::new(BinaryFormat::Elf, Architecture::X86_64, Endianness::Little);
        object.add_section(
            Vec::new(),
            b".note.GNU-stack".to_vec(),
            SectionKind::Elf(elf::SHT_PROGBITS),
        );
        let (imports, data) = Default::default();
        let mut file = ObjectFile { object, atoms, functions: FxHashMap::default(), imports, data };
        file.add_functions(functions, exported);
        file
    }

    pub fn finish(self) -> Vec<u8> {
        self.object.write().expect("the object uses nothing that ELF lacks")
    }

    fn add_functions(&mut self, functions: &[&MachineCode], exported: bool) {
        let (mut text, mut sites, mut known) = (Vec::new(), Sites::default(), FxHashMap::default());
        for function in functions {
            let clauses = function.origin.as_ref().map_or(&[][..], |(_, clauses)| clauses);
            let skew = function.entry % function.alignment.max(1);
            let start = sites.append(&mut text, clauses, FUNCTION_ALIGNMENT as usize, skew);
            known.entry(clauses).or_insert(start);
            text.extend(&function.bytes[function.entry..]);
            self.functions.insert(function.symbol.clone(), start);
        }

        let (section, mut unresolved) = (self.object.section_id(StandardSection::Text), Vec::new());
        for function in functions {
            let start = self.functions[&function.symbol];
            let exported = function.symbol == "main"
                || exported
                    && !function.symbol.rsplit('/').next().is_some_and(|end| end.contains('.'));
            self.define(
                &function.symbol,
                (section, start),
                function.bytes.len() - function.entry,
                exported,
            );
            for relocation in &function.relocations {
                let position = start + u64::from(relocation.position) - function.entry as u64;
                let in_text = match &relocation.target {
                    Reference::Code(symbol) => self.functions.get(symbol).copied(),
                    Reference::Site(clauses) => Some(
                        *known
                            .entry(clauses)
                            .or_insert_with(|| sites.append(&mut text, clauses, 1, 0)),
                    ),
                    _ => None,
                };
                match in_text {
                    Some(target) => {
                        let distance = target as i64 + relocation.addend - position as i64;
                        let distance = i32::try_from(distance).expect("the code is under 2 GB");
                        text[position as usize..][..4].copy_from_slice(&distance.to_le_bytes());
                    }
                    None => {
                        let target = self.address(&relocation.target);
                        unresolved.push((position, target.plus(relocation.addend)));
                    }
                }
            }
        }
        self.object.append_section_data(section, &text, FUNCTION_ALIGNMENT);
        for (position, target) in unresolved {
            self.relocate(section, position, target, elf::R_X86_64_PC32);
        }
    }

    pub(super) fn define(
        &mut self,
        name: &str,
        (section, value): (SectionId, u64),
        size: usize,
        exported: bool,
    ) {
        let is_code = section == self.object.section_id(StandardSection::Text);
        let symbol = Symbol {
            name: name.into(),
            value,
            size: size as u64,
            kind: if is_code { SymbolKind::Text } else { SymbolKind::Data },
            scope: if exported { SymbolScope::Linkage } else { SymbolScope::Compilation },
            weak: false,
            section: SymbolSection::Section(section),
            flags: SymbolFlags::None,
        };
        match self.imports.get(name) {
            Some(&awaited) => *self.object.symbol_mut(awaited) = symbol,
            None => _ = self.object.add_symbol(symbol),
        }
    }

    /// A function of this object, or else anything of another.
    pub(super) fn symbol(&mut self, name: &str) -> Address {
        if let Some(&offset) = self.functions.get(name) {
            let section = self.object.section_id(StandardSection::Text);
            return self.locate((section, offset));
        }
        let symbol = *self.imports.entry(name.into()).or_insert_with(|| {
            self.object.add_symbol(Symbol {
                name: name.into(),
                value: 0,
                size: 0,
                kind: SymbolKind::Unknown,
                scope: SymbolScope::Linkage,
                weak: false,
                section: SymbolSection::Undefined,
                flags: SymbolFlags::None,
            })
        });
        Address { symbol, offset: 0 }
    }

    pub(super) fn locate(&mut self, (section, offset): (SectionId, u64)) -> Address {
        Address { symbol: self.object.section_symbol(section), offset: offset as i64 }
    }

    pub(super) fn relocate(
        &mut self,
        section: SectionId,
        offset: u64,
        target: Address,
        r_type: u32,
    ) {
        let flags = RelocationFlags::Elf { r_type };
        let relocation = Relocation { offset, symbol: target.symbol, addend: target.offset, flags };
        self.object.add_relocation(section, relocation).expect("ELF has this kind of relocation");
    }

    pub(super) fn add_bytes(&mut self, bytes: &[u8]) -> (SectionId, u64) {
        let section = self.object.section_id(StandardSection::ReadOnlyData);
        (section, self.object.append_section_data(section, bytes, 8))
    }

    pub(super) fn add_data(&mut self, data: &[Datum]) -> (SectionId, u64) {
        let word = |datum: &Datum| if let Datum::Word(word) = datum { *word } else { 0 };
        let bytes: Vec<u8> = data.iter().map(word).flat_map(u64::to_le_bytes).collect();
        let section = self.object.section_id(StandardSection::ReadOnlyDataWithRel);
        let start = self.object.append_section_data(section, &bytes, 8);
        for (datum, position) in data.iter().zip((start..).step_by(8)) {
            if let Datum::Pointer(target) = datum {
                self.relocate(section, position, *target, elf::R_X86_64_64);
            }
        }
        (section, start)
    }

    fn address(&mut self, reference: &Reference) -> Address {
        let address = match reference {
            _ if let Some(&known) = self.data.get(reference) => return known,
            Reference::Code(name) => return self.symbol(name),
            Reference::Site(_) => unreachable!("sites are laid out with the code"),
            Reference::Constant(term) => self.add_constant(term),
            Reference::Formula(words) => {
                let counted = std::iter::once(words.len() as u64).chain(words.iter().copied());
                let place = self.add_bytes(&counted.flat_map(u64::to_le_bytes).collect::<Vec<_>>());
                self.locate(place)
            }
        };
        self.data.insert(reference.clone(), address);
        address
    }

    /// Lays a ground term out as the heap would have it.
    fn add_constant(&mut self, term: &Term) -> Address {
        let data = match term {
            Term::Compound(_, arguments) => {
                let functor =
                    Key::of(term).and_then(|key| key_word(key, self.atoms)).map(Datum::Word);
                let arguments =
                    arguments.iter().map(|argument| match immediate(argument, self.atoms) {
                        Some(word) => Datum::Word(word),
                        None => Datum::Pointer(
                            self.add_constant(argument).plus(pointer_tag(argument) as i64),
                        ),
                    });
                functor.into_iter().chain(arguments).collect()
            }
            _ => box_words(term).into_iter().map(Datum::Word).collect::<Vec<_>>(),
        };
        let place = self.add_data(&data);
        self.locate(place)
    }
}

impl Address {
    fn plus(self, bytes: i64) -> Address {
        Address { offset: self.offset + bytes, ..self }
    }
}

fn box_words(term: &Term) -> Vec<u64> {
    let big = |value: &IBig| {
        let (sign, digits) = value.as_sign_words();
        let kind = if sign == Sign::Negative { BoxKind::Negative } else { BoxKind::Positive };
        [&[kind.header(digits.len() * 8).bits()], digits].concat()
    };
    match term {
        Term::Float(value) => vec![BoxKind::Float.header(8).bits(), value.0.to_bits()],
        Term::Int(value) => big(&IBig::from(*value)),
        Term::Big(value) => big(value),
        Term::Str(text) => {
            let word =
                |bytes: &[u8]| bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
            let words = text.as_str().as_bytes().chunks(8).map(word);
            [BoxKind::string_header(text.as_str()).bits()].into_iter().chain(words).collect()
        }
        Term::Var(_) | Term::Atom(_) | Term::Compound(..) => unreachable!("{term} is not boxed"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_near_relocations_are_accepted() {
        assert_eq!(check_relocation(Reloc::X86CallPCRel4), Ok(()));
        assert!(check_relocation(Reloc::Abs8).unwrap_err().contains("Abs8"));
        assert!(check_relocation(Reloc::X86GOTPCRel4).is_err());
    }
}
