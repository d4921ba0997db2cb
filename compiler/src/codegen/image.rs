//! The static data that describes a program to the runtime: its `Image`, and each `Unit`.

use cranelift_object::object::elf;
use plc_engine::image::{Assumptions, StartupGoal};
use plc_term::{Atom, Functor};

use super::object::{Address, Datum, ObjectFile};
use crate::ir::Version;
use crate::program::PredKey;

pub struct UnitDescription<'d> {
    pub name: Atom,
    pub state: &'d [u8],
    /// The predicates that can be called by name.
    pub predicates: Vec<PredKey>,
}

pub struct ImageDescription<'d> {
    pub symbol: &'d str,
    pub atoms: &'d [u8],
    pub index: &'d [u8],
    pub startup: &'d [StartupGoal],
    pub assumptions: Assumptions,
    pub program: UnitDescription<'d>,
    /// The library modules to link in.
    pub libraries: Vec<Atom>,
    /// Further ones to carry as clauses, each with its state.
    pub interpreted: Vec<(Atom, &'d [u8])>,
}

fn unit_symbol(name: Atom) -> String {
    format!("plc_unit_{}", name.0)
}

impl ObjectFile<'_> {
    pub fn add_library_unit(&mut self, unit: &UnitDescription) {
        let data = self.unit(unit);
        let place = self.add_data(&data);
        self.define(&unit_symbol(unit.name), place, data.len() * 8, true);
    }

    pub fn add_image(&mut self, image: ImageDescription) {
        let mut libraries: Vec<_> = image
            .libraries
            .iter()
            .map(|&name| Datum::Pointer(self.symbol(&unit_symbol(name))))
            .collect();
        for &(name, state) in &image.interpreted {
            let unit = self.unit(&UnitDescription { name, state, predicates: Vec::new() });
            libraries.push(Datum::Pointer(self.data_address(&unit)));
        }
        let count = libraries.len();
        let program = self.unit(&image.program);

        let mut data = self.byte_slice(image.atoms).to_vec();
        data.extend(self.byte_slice(image.index));
        data.extend([program, libraries].map(|data| Datum::Pointer(self.data_address(&data))));
        data.push(Datum::Word(count as u64));
        let fields = image
            .startup
            .iter()
            .flat_map(|goal| [goal.predicate.0, goal.description.0, goal.kind as u32]);
        let [startup, _] = self.byte_slice(&fields.flat_map(u32::to_le_bytes).collect::<Vec<_>>());
        data.extend([startup, Datum::Word(image.startup.len() as u64)]);
        let Assumptions { no_attributes, no_mutation } = image.assumptions;
        data.push(Datum::Word(u64::from(no_attributes) | u64::from(no_mutation) << 8));
        let place = self.add_data(&data);
        self.define(image.symbol, place, data.len() * 8, true);
    }

    fn unit(&mut self, unit: &UnitDescription) -> Vec<Datum> {
        let numbered = |&key: &PredKey| {
            (self.atoms.get(key.module), Functor::new(self.atoms.get(key.name), key.arity), key)
        };
        let mut predicates: Vec<_> = unit.predicates.iter().map(numbered).collect();
        predicates.sort_unstable();
        let entry =
            |(module, functor, _): &(Atom, Functor, PredKey)| [functor.bits(), module.0.into()];
        let table: Vec<u8> = predicates.iter().flat_map(entry).flat_map(u64::to_le_bytes).collect();
        let (section, start) = self.add_bytes(&table);
        // Each entry ends in the 32-bit distance to its code.
        for (&(_, _, key), position) in predicates.iter().zip((start + 12..).step_by(16)) {
            let code = self.symbol(&Version::general(key).to_string());
            self.relocate(section, position, code, elf::R_X86_64_PC32);
        }
        let mut data = vec![Datum::Word(unit.name.0.into())];
        data.extend(self.byte_slice(unit.state));
        data.extend([
            Datum::Pointer(self.locate((section, start))),
            Datum::Word(predicates.len() as u64),
        ]);
        data
    }

    fn byte_slice(&mut self, bytes: &[u8]) -> [Datum; 2] {
        let place = self.add_bytes(bytes);
        [Datum::Pointer(self.locate(place)), Datum::Word(bytes.len() as u64)]
    }

    fn data_address(&mut self, data: &[Datum]) -> Address {
        let place = self.add_data(data);
        self.locate(place)
    }
}
