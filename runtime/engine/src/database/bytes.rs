//! The encoding of frozen state: numbers of variable length, and things made of them.
//!
//! Only what a [`Writer`] of the same build wrote is ever read, so a [`Reader`] checks nothing.

use super::Origin;
use plc_syntax::{OpKind, Operator};
use plc_term::{Atom, Functor, Record, Term};

#[derive(Default)]
pub struct Writer(Vec<u8>);

impl Writer {
    pub(super) fn len(&self) -> usize {
        self.0.len()
    }

    pub fn finish(self) -> Vec<u8> {
        self.0
    }

    pub fn fixed32(&mut self, value: u32) {
        self.0.extend(value.to_le_bytes());
    }

    pub fn fixed64(&mut self, value: u64) {
        self.0.extend(value.to_le_bytes());
    }

    fn number(&mut self, mut value: u64) {
        while value >= 0x80 {
            self.0.push(value as u8 | 0x80);
            value >>= 7;
        }
        self.0.push(value as u8);
    }

    pub fn count(&mut self, value: usize) {
        self.number(value as u64);
    }

    pub fn signed(&mut self, value: i64) {
        self.number((value << 1 ^ value >> 63) as u64);
    }

    pub fn atom(&mut self, atom: Atom) {
        self.number(atom.0.into());
    }

    pub fn functor(&mut self, functor: Functor) {
        self.atom(functor.name());
        self.count(functor.arity());
    }

    pub fn words(&mut self, words: &[Term]) {
        self.each(words, |out, word| out.number(word.bits()));
    }

    pub fn record(&mut self, record: &Record) {
        self.words(&record.to_words());
    }

    pub fn origin(&mut self, Origin { file, line, start, end }: Origin) {
        [file.0, line, start, end - start].into_iter().for_each(|value| self.number(value.into()));
    }

    pub fn operator(&mut self, operator: Operator) {
        self.atom(operator.name);
        self.count(operator.priority.into());
        self.atom(operator.kind.name());
    }

    pub fn optional<T>(&mut self, value: Option<T>, write: impl FnOnce(&mut Writer, T)) {
        self.count(value.is_some().into());
        if let Some(value) = value {
            write(self, value);
        }
    }

    pub fn each<T>(
        &mut self,
        items: impl IntoIterator<Item = T, IntoIter: ExactSizeIterator>,
        mut write: impl FnMut(&mut Writer, T),
    ) {
        let items = items.into_iter();
        self.count(items.len());
        items.for_each(|item| write(self, item));
    }

    /// Bytes that a reader can step over without decoding them.
    pub fn block(&mut self, block: Writer) {
        self.count(block.len());
        self.0.extend(block.0);
    }
}

/// Each method is the inverse of the [`Writer`]'s.
pub struct Reader<'a>(&'a [u8]);

impl<'a> Reader<'a> {
    pub fn new(bytes: &'a [u8]) -> Reader<'a> {
        Reader(bytes)
    }

    #[inline]
    fn take<const N: usize>(&mut self) -> [u8; N] {
        let (first, rest) = self.0.split_first_chunk().expect("frozen state is complete");
        self.0 = rest;
        *first
    }

    #[inline]
    pub fn fixed32(&mut self) -> u32 {
        u32::from_le_bytes(self.take())
    }

    #[inline]
    pub fn fixed64(&mut self) -> u64 {
        u64::from_le_bytes(self.take())
    }

    #[inline]
    fn number(&mut self) -> u64 {
        let (mut value, mut shift) = (0, 0);
        loop {
            let [byte] = self.take();
            value |= u64::from(byte & 0x7f) << shift;
            if byte < 0x80 {
                return value;
            }
            shift += 7;
        }
    }

    pub fn count(&mut self) -> usize {
        self.number() as usize
    }

    pub fn signed(&mut self) -> i64 {
        let folded = self.number();
        (folded >> 1) as i64 ^ -((folded & 1) as i64)
    }

    pub fn atom(&mut self) -> Atom {
        Atom(self.number() as u32)
    }

    pub fn functor(&mut self) -> Functor {
        Functor::new(self.atom(), self.count())
    }

    pub fn words<Words: FromIterator<Term>>(&mut self) -> Words {
        // SAFETY: they are the words of a template or a record, and become one again.
        self.each(|input| unsafe { Term::from_raw(input.number()) })
    }

    pub fn record(&mut self) -> Record {
        Record::from_words(&self.words::<Vec<_>>()).expect("a record was written")
    }

    pub fn origin(&mut self) -> Origin {
        let [file, line, start, length] = std::array::from_fn(|_| self.number() as u32);
        Origin { file: Atom(file), line, start, end: start + length }
    }

    pub fn operator(&mut self) -> Operator {
        let (name, priority) = (self.atom(), self.count() as u16);
        Operator {
            name,
            priority,
            kind: OpKind::from_name(self.atom()).expect("a kind was written"),
        }
    }

    pub fn optional<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> Option<T> {
        (self.count() != 0).then(|| read(self))
    }

    pub fn each<T, Items: FromIterator<T>>(
        &mut self,
        mut read: impl FnMut(&mut Self) -> T,
    ) -> Items {
        (0..self.count()).map(|_| read(self)).collect()
    }

    pub fn block(&mut self) -> &'a [u8] {
        let length = self.count();
        let (block, rest) = self.0.split_at(length);
        self.0 = rest;
        block
    }
}
