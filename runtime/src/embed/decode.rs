//! From terms to Rust values, through serde.

use std::cell::{Cell, RefCell};

use plc_term::{Atom, ListEnd, View, skip_list};
use rustc_hash::FxHashMap;
use serde_core::de::value::{MapDeserializer, SeqDeserializer};
use serde_core::de::{
    self, DeserializeOwned, DeserializeSeed, Deserializer, Expected, IntoDeserializer, Visitor,
};

use super::encode::snake_case;
use super::raw::Word;
use super::value::VALUE;
use super::{Error, Result, Store};

/// Rust values are read, compared and dropped by recursion. Lists do not add to the depth.
const MAX_DEPTH: usize = 2000;
/// How many levels are entered between two looks at the native stack.
const UNCHECKED_LEVELS: usize = 32;
/// The bytes of the memory limit that each part of a value is charged. A term that shares its
/// subterms can stand for a value of any size.
const PART_SIZE: usize = 16;

/// The store must be in its own version, as just after reading it.
#[inline]
pub(super) fn decode<T: DeserializeOwned>(store: &Store, word: Word) -> Result<T> {
    let parts_left = Cell::new(store.engine(|m| m.stack_limit()) / PART_SIZE);
    let reading = Reading { store, parts_left, variables: RefCell::new(None) };
    T::deserialize(Decoder { reading: &reading, word, depth: 0 })
}

struct Reading<'r> {
    store: &'r Store<'r>,
    parts_left: Cell<usize>,
    /// The number of each variable met so far.
    variables: RefCell<Option<Box<FxHashMap<Word, u32>>>>,
}

#[derive(Clone, Copy)]
struct Decoder<'r> {
    reading: &'r Reading<'r>,
    /// Dereferenced.
    word: Word,
    depth: usize,
}

impl<'r> Decoder<'r> {
    #[inline]
    fn inner(self, word: Word) -> Decoder<'r> {
        Decoder { word, depth: self.depth + 1, ..self }
    }

    /// Runs the reading of this term's `count` parts.
    fn descend<T>(self, count: usize, read: impl FnOnce() -> Result<T>) -> Result<T> {
        let left = &self.reading.parts_left;
        left.set(left.get().checked_sub(count).ok_or(Error::MemoryLimit)?);
        match self.depth + 1 {
            MAX_DEPTH.. => Err(Error::Conversion("it is cyclic, or nested too deeply".into())),
            depth if depth % UNCHECKED_LEVELS == 0 => {
                self.reading.store.native_stack().grow(read)?
            }
            _ => read(),
        }
    }

    fn text(self, atom: Atom) -> String {
        self.reading.store.engine(|m| m.atoms.text(atom).to_owned())
    }

    #[cold]
    fn mismatch(self, expected: &dyn Expected) -> Error {
        let found = match self.word.view() {
            View::Var(_) => "an unbound variable".into(),
            View::Int(value) => value.to_string(),
            View::Big(_) => "a very large integer".into(),
            View::Float(value) => format!("{value:?}"),
            View::Str(_) => "a string".into(),
            View::Atom(atom) => format!("`{}`", self.text(atom)),
            View::Compound(_) if self.length().is_some() => "a list".into(),
            View::Compound(it) => format!("`{}/{}`", self.text(it.name()), it.arity()),
        };
        Error::Conversion(format!("expected {expected}, found {found}"))
    }

    fn length(self) -> Option<usize> {
        let (length, end) = skip_list(self.word);
        (end == ListEnd::Nil).then_some(length)
    }

    fn items(self) -> impl Iterator<Item = Word> + use<> {
        std::iter::successors(self.word.as_cons(), |(_, tail)| tail.as_cons()).map(|cell| cell.0)
    }

    fn arguments(self) -> impl Iterator<Item = Word> + use<> {
        self.word.as_compound().into_iter().flat_map(|compound| compound.args())
    }

    fn arity(self) -> Option<usize> {
        self.word.as_functor().map(|functor| functor.arity())
    }

    /// Whether the term has the Prolog name for this Rust one.
    fn is_named(self, name: &str) -> bool {
        let has_text = |atom| self.reading.store.engine(|m| m.atoms.text(atom) == snake_case(name));
        self.word.as_functor().is_some_and(|functor| has_text(functor.name()))
    }

    fn expect(self, name: &str, arity: usize) -> Result<()> {
        if self.arity() == Some(arity) && self.is_named(name) {
            return Ok(());
        }
        Err(self.mismatch(&format!("`{}/{arity}`", snake_case(name)).as_str()))
    }

    fn sequence<'de, V: Visitor<'de>>(
        self,
        count: usize,
        words: impl Iterator<Item = Word>,
        visitor: V,
    ) -> Result<V::Value> {
        let parts = SeqDeserializer::new(words.map(|word| self.inner(word)));
        self.descend(count, || parts.deserialize_any(visitor))
    }

    fn only_argument<T>(self, read: impl FnOnce(Decoder<'r>) -> Result<T>) -> Result<T> {
        let argument = self.arguments().next().filter(|_| self.arity() == Some(1));
        let argument = argument.ok_or_else(|| self.mismatch(&"one argument"))?;
        self.descend(1, || read(self.inner(argument)))
    }

    /// The variant of `Value` that the term is.
    fn kind(self) -> &'static str {
        match self.word.view() {
            _ if self.length().is_some() => "List",
            View::Var(_) => "Var",
            View::Big(big) if big.to_big().is_some_and(|it| i64::try_from(it).is_err()) => {
                "BigInteger"
            }
            View::Int(_) | View::Big(_) => "Integer",
            View::Float(_) => "Float",
            View::Atom(_) => "Atom",
            View::Str(_) => "String",
            View::Compound(_) => "Compound",
        }
    }
}

macro_rules! forward {
    ($target:ident: $($method:ident)*) => {$(
        #[inline]
        fn $method<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
            self.$target(visitor)
        }
    )*};
}

impl<'de> Deserializer<'de> for Decoder<'_> {
    type Error = Error;

    forward!(deserialize_i64: deserialize_i8 deserialize_i16 deserialize_i32 deserialize_i128);
    forward!(deserialize_i64: deserialize_u8 deserialize_u16 deserialize_u32 deserialize_u64);
    forward!(deserialize_i64: deserialize_u128);
    forward!(deserialize_f64: deserialize_f32);
    forward!(deserialize_string: deserialize_char deserialize_str deserialize_identifier);
    forward!(deserialize_seq: deserialize_bytes deserialize_byte_buf);

    /// For types that take whatever is there, a compound is a map from its name to its arguments.
    fn deserialize_any<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.word.view() {
            _ if self.length().is_some() => self.deserialize_seq(visitor),
            View::Var(_) => Err(self.mismatch(&visitor)),
            View::Int(_) | View::Big(_) => self.deserialize_i64(visitor),
            View::Float(value) => visitor.visit_f64(value),
            View::Atom(atom!("true") | atom!("false")) => self.deserialize_bool(visitor),
            View::Atom(_) | View::Str(_) => self.deserialize_string(visitor),
            View::Compound(it) => self.descend(it.arity(), || {
                let arguments: Vec<_> = it.args().map(|word| self.inner(word)).collect();
                let entry = (self.text(it.name()), arguments);
                MapDeserializer::new([entry].into_iter()).deserialize_any(visitor)
            }),
        }
    }

    #[inline]
    fn deserialize_i64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        if let Some(value) = self.word.as_int() {
            return visitor.visit_i64(value);
        }
        match self.word.to_big() {
            Some(big) if let Ok(value) = i64::try_from(&big) => visitor.visit_i64(value),
            Some(big) if let Ok(value) = u64::try_from(&big) => visitor.visit_u64(value),
            Some(big) if let Ok(value) = i128::try_from(&big) => visitor.visit_i128(value),
            Some(big) if let Ok(value) = u128::try_from(&big) => visitor.visit_u128(value),
            _ => Err(self.mismatch(&visitor)),
        }
    }

    fn deserialize_f64<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.word.as_float().or_else(|| Some(self.word.to_big()?.to_f64().value())) {
            Some(value) => visitor.visit_f64(value),
            None => Err(self.mismatch(&visitor)),
        }
    }

    fn deserialize_bool<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.word.as_atom() {
            Some(atom @ (atom!("true") | atom!("false"))) => {
                visitor.visit_bool(atom == atom!("true"))
            }
            _ => Err(self.mismatch(&visitor)),
        }
    }

    fn deserialize_string<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.word.view() {
            View::Atom(atom) => visitor.visit_string(self.text(atom)),
            View::Str(string) => visitor.visit_str(string.as_str().unwrap_or_default()),
            _ => Err(self.mismatch(&visitor)),
        }
    }

    fn deserialize_option<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        match self.arity() {
            Some(0) if self.is_named("none") => visitor.visit_none(),
            Some(1) if self.is_named("some") => self.only_argument(|it| visitor.visit_some(it)),
            _ => Err(self.mismatch(&"`none` or `some/1`")),
        }
    }

    /// Whoever asks for `()` wants to know nothing of the term.
    #[inline]
    fn deserialize_unit<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        visitor.visit_unit()
    }

    forward!(deserialize_unit: deserialize_ignored_any);

    fn deserialize_seq<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let length = self.length().ok_or_else(|| self.mismatch(&"a list"))?;
        self.sequence(length, self.items(), visitor)
    }

    fn deserialize_tuple<V: Visitor<'de>>(self, count: usize, visitor: V) -> Result<V::Value> {
        match self.length() {
            Some(length) => self.sequence(length, self.items(), visitor),
            None if self.arity() == Some(count) => self.sequence(count, self.arguments(), visitor),
            None => Err(self.mismatch(&visitor)),
        }
    }

    fn deserialize_map<V: Visitor<'de>>(self, visitor: V) -> Result<V::Value> {
        let pair = |item: Word| item.as_structure(atom!("-")).or(item.as_structure(atom!("=")));
        let length = self.length().filter(|_| self.items().all(|item| pair(item).is_some()));
        let length = length.ok_or_else(|| self.mismatch(&"a list of pairs"))?;
        let entries = self.items().filter_map(pair).map(|[k, v]| (self.inner(k), self.inner(v)));
        self.descend(length, || MapDeserializer::new(entries).deserialize_any(visitor))
    }

    fn deserialize_unit_struct<V>(self, name: &'static str, visitor: V) -> Result<V::Value>
    where
        V: Visitor<'de>,
    {
        self.expect(name, 0).and_then(|()| visitor.visit_unit())
    }

    fn deserialize_newtype_struct<V>(self, name: &'static str, visitor: V) -> Result<V::Value>
    where
        V: Visitor<'de>,
    {
        self.expect(name, 1)?;
        self.only_argument(|argument| visitor.visit_newtype_struct(argument))
    }

    fn deserialize_tuple_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        count: usize,
        visitor: V,
    ) -> Result<V::Value> {
        self.expect(name, count)?;
        self.sequence(count, self.arguments(), visitor)
    }

    /// A list will do too, which is what a solution with several outputs is.
    fn deserialize_struct<V: Visitor<'de>>(
        self,
        name: &'static str,
        fields: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if self.length() == Some(fields.len()) {
            return self.deserialize_seq(visitor);
        }
        self.deserialize_tuple_struct(name, fields.len(), visitor)
    }

    fn deserialize_enum<V: Visitor<'de>>(
        self,
        name: &'static str,
        variants: &'static [&'static str],
        visitor: V,
    ) -> Result<V::Value> {
        if name == VALUE {
            return visitor.visit_enum(Variant { term: self, name: self.kind(), is_value: true });
        }
        match variants.iter().find(|variant| self.is_named(variant)) {
            Some(name) => visitor.visit_enum(Variant { term: self, name, is_value: false }),
            None => Err(self.mismatch(&visitor)),
        }
    }
}

impl IntoDeserializer<'_, Error> for Decoder<'_> {
    type Deserializer = Self;

    #[inline]
    fn into_deserializer(self) -> Self {
        self
    }
}

struct Variant<'r> {
    term: Decoder<'r>,
    name: &'static str,
    /// Whether it is a variant of `Value`, whose content is the term itself.
    is_value: bool,
}

impl<'de> de::EnumAccess<'de> for Variant<'_> {
    type Error = Error;
    type Variant = Self;

    fn variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<(S::Value, Self)> {
        Ok((seed.deserialize(IntoDeserializer::<Error>::into_deserializer(self.name))?, self))
    }
}

impl<'de> de::VariantAccess<'de> for Variant<'_> {
    type Error = Error;

    fn unit_variant(self) -> Result<()> {
        self.term.expect(self.name, 0)
    }

    fn newtype_variant_seed<S: DeserializeSeed<'de>>(self, seed: S) -> Result<S::Value> {
        let Variant { term, name, is_value } = self;
        match term.word.view() {
            _ if !is_value => term.only_argument(|argument| seed.deserialize(argument)),
            View::Var(variable) => {
                let mut numbers = term.reading.variables.borrow_mut();
                let numbers = numbers.get_or_insert_default();
                let next = numbers.len() as u32;
                seed.deserialize(numbers.entry(variable).or_insert(next).into_deserializer())
            }
            View::Big(big) if name == "BigInteger" => {
                seed.deserialize(big.to_big().unwrap_or_default().to_string().into_deserializer())
            }
            View::Compound(compound) if name == "Compound" => {
                let parts = [compound.name().term()].into_iter().chain(compound.args());
                let parts = SeqDeserializer::new(parts.map(|word| term.inner(word)));
                term.descend(compound.arity(), || seed.deserialize(parts))
            }
            _ => seed.deserialize(term),
        }
    }

    fn tuple_variant<V: Visitor<'de>>(self, count: usize, visitor: V) -> Result<V::Value> {
        self.term.deserialize_tuple_struct(self.name, count, visitor)
    }

    fn struct_variant<V>(self, fields: &'static [&'static str], visitor: V) -> Result<V::Value>
    where
        V: Visitor<'de>,
    {
        self.tuple_variant(fields.len(), visitor)
    }
}
