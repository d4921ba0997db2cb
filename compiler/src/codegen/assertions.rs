//! Checking a claim at run time. The runtime sorts the words, so that this shares no code with the
//! tests that the claim stands in for.

use cranelift_codegen::ir::Value;
use cranelift_codegen::ir::condcodes::IntCC;
use plc_engine::image::class;
use plc_engine::native::Routine;
use plc_engine::native::layout::Field;
use plc_term::tag;

use super::Reference;
use super::emitter::Area;
use super::function::Translator;
use super::object::key_word;
use crate::ir::{Claim, Kinds, Reg};
use crate::program::Term;

const CLASSES: [(Kinds, u64); 8] = [
    (Kinds::VAR, class::PLAIN_VARIABLE | class::ATTRIBUTED_VARIABLE),
    (Kinds::SMALL, class::SMALL),
    (Kinds::BIG, class::BIG),
    (Kinds::FLOAT, class::FLOAT),
    (Kinds::STRING, class::STRING),
    (Kinds::ATOM, class::ATOM),
    (Kinds::LIST, class::LIST),
    (Kinds::STRUCTURE, class::STRUCTURE),
];

fn classes(kinds: Kinds) -> u64 {
    CLASSES.iter().filter(|(kind, _)| kind.meets(kinds)).map(|(_, class)| class).sum()
}

impl Translator<'_, '_> {
    pub fn assert(&mut self, claim: Claim) {
        let holds = match claim {
            Claim::Kinds(reg, kinds) => self.is_of_class(reg, classes(kinds)),
            Claim::Plain(reg) => self.is_of_class(reg, class::PLAIN_VARIABLE),
            Claim::Key(reg, key) => {
                let is_compound = self.is_of_class(reg, classes(key.kind()));
                let Some(word) = key_word(key, &self.job.analysis.atoms) else {
                    return self.refute_unless(is_compound, claim);
                };
                self.refute_unless(is_compound, claim);
                let structure = self.read(reg);
                let functor = self.load(Area::Heap, structure, -(tag::STRUCT as i64));
                self.equals(functor, word)
            }
            Claim::Determinate(barrier) => {
                let (newest, barrier) = (self.newest_choice(), self.read(barrier));
                self.compare(IntCC::Equal, newest, barrier)
            }
            Claim::Unguarded(barrier) => {
                let (guard, barrier) = (self.get(Field::Guard), self.read(barrier));
                self.compare(IntCC::UnsignedGreaterThanOrEqual, guard, barrier)
            }
            Claim::Awake => {
                let pending = self.get(Field::PendingWakes);
                self.equals(pending, 0)
            }
            Claim::Unreachable => self.word(0),
        };
        self.refute_unless(holds, claim);
    }

    fn is_of_class(&mut self, reg: Reg, classes: u64) -> Value {
        let word = self.read(reg);
        let class = self.routine(Routine::Classify, &[word]);
        self.mask(class, classes)
    }

    fn refute_unless(&mut self, holds: Value, claim: Claim) {
        let (refuted, done) = (self.cold_block(), self.block());
        self.branch(holds, done, refuted);
        self.enter(refuted);
        let text = format!("{claim} in {} of {}", self.place.block, self.job.procedure.version);
        let text = self.constant(&Term::Str(text.as_str().into()));
        let site = Reference::Site(self.culprits());
        let site = self.address(site);
        self.throwing_routine(Routine::Refute, &[text, site]);
        self.fall_into(done);
    }
}
