//! From Rust values to terms, through serde.

use std::borrow::Cow;

use dashu_int::IBig;
use serde_core::ser::{self, Serialize};

use super::pattern::{Builder, Words, atom_named};
use super::raw::{Engine, Word};
use super::value::{TEXT, VALUE};
use super::{Error, Result};

/// `GridPoint` is `grid_point`, and `HTTPError` is `http_error`.
pub(super) fn snake_case(name: &str) -> Cow<'_, str> {
    if !name.contains(char::is_uppercase) {
        return name.into();
    }
    let (mut snake, mut previous) = (String::with_capacity(name.len() + 4), '_');
    let mut characters = name.chars().peekable();
    while let Some(character) = characters.next() {
        let starts_word =
            !previous.is_uppercase() || characters.peek().is_some_and(|next| next.is_lowercase());
        if character.is_uppercase() && previous.is_alphanumeric() && starts_word {
            snake.push('_');
        }
        snake.extend(character.to_lowercase());
        previous = character;
    }
    snake.into()
}

#[derive(Clone, Copy)]
pub(super) struct Encoder<'b>(pub &'b Builder<'b>);

impl<'b> Encoder<'b> {
    #[inline]
    fn make(self, make: impl FnOnce(&mut Engine) -> Word) -> Result<Word> {
        Ok(self.0.store.change(make))
    }

    fn named(self, name: &str, arguments: &[Word]) -> Result<Word> {
        self.make(|m| {
            let name = atom_named(m, &snake_case(name));
            m.heap.callable(name, arguments)
        })
    }

    #[cold]
    fn serialize_big(self, value: IBig) -> Result<Word> {
        self.make(|m| m.heap.big(&value))
    }

    fn parts(self, name: Option<&'static str>) -> Result<Parts<'b>> {
        Ok(Parts { encoder: self, name, items: Words::new() })
    }

    /// Turns the content of a variant of `Value` into the term that it stands for.
    fn value(self, kind: &str, content: Word) -> Result<Word> {
        let text =
            || self.0.store.read(|m| content.as_atom().map(|it| m.atoms.text(it).to_owned()));
        let malformed = || Error::Conversion(format!("a malformed Value::{kind}"));
        match kind {
            "Var" => Ok(self.0.variable(content)),
            "String" => {
                text().ok_or_else(malformed).and_then(|it| self.make(|m| m.heap.string(&it)))
            }
            "BigInteger" => {
                let value: IBig = text().and_then(|it| it.parse().ok()).ok_or_else(malformed)?;
                self.serialize_big(value)
            }
            "Compound" => {
                let (name, rest) = content.as_cons().ok_or_else(malformed)?;
                let name = name.as_atom().ok_or_else(malformed)?;
                let cells = std::iter::successors(rest.as_cons(), |(_, tail)| tail.as_cons());
                let arguments: Words = cells.map(|(head, _)| head).collect();
                self.make(|m| m.heap.compound(name, &arguments))
            }
            _ => Ok(content),
        }
    }
}

macro_rules! widen {
    ($($method:ident($type:ty) => $wider:ident,)*) => {$(
        #[inline]
        fn $method(self, value: $type) -> Result<Word> {
            self.$wider(value.into())
        }
    )*};
}

/// A variant is a compound like a struct: the name of its enum and its number are left out.
macro_rules! compounds {
    ($($method:ident($($unused:ty),*),)*) => {$(
        fn $method(self, $(_: $unused,)* name: &'static str, _: usize) -> Result<Parts<'b>> {
            self.parts(Some(name))
        }
    )*};
}

impl<'b> ser::Serializer for Encoder<'b> {
    type Ok = Word;
    type Error = Error;
    type SerializeSeq = Parts<'b>;
    type SerializeTuple = Parts<'b>;
    type SerializeTupleStruct = Parts<'b>;
    type SerializeTupleVariant = Parts<'b>;
    type SerializeMap = Parts<'b>;
    type SerializeStruct = Parts<'b>;
    type SerializeStructVariant = Parts<'b>;

    widen! {
        serialize_i8(i8) => serialize_i64,
        serialize_i16(i16) => serialize_i64,
        serialize_i32(i32) => serialize_i64,
        serialize_u8(u8) => serialize_i64,
        serialize_u16(u16) => serialize_i64,
        serialize_u32(u32) => serialize_i64,
        serialize_u64(u64) => serialize_i128,
        serialize_f32(f32) => serialize_f64,
    }

    #[inline]
    fn serialize_i64(self, value: i64) -> Result<Word> {
        Word::try_int(value).map_or_else(|| self.serialize_big(value.into()), Ok)
    }

    #[inline]
    fn serialize_i128(self, value: i128) -> Result<Word> {
        match i64::try_from(value) {
            Ok(small) => self.serialize_i64(small),
            Err(_) => self.serialize_big(value.into()),
        }
    }

    fn serialize_u128(self, value: u128) -> Result<Word> {
        self.serialize_big(value.into())
    }

    fn serialize_f64(self, value: f64) -> Result<Word> {
        self.make(|m| m.heap.float(value))
    }

    fn serialize_bool(self, value: bool) -> Result<Word> {
        Ok(if value { atom!("true") } else { atom!("false") }.term())
    }

    fn serialize_char(self, value: char) -> Result<Word> {
        Ok(self.0.store.engine(|m| m.atoms.of_char(value)).term())
    }

    #[inline]
    fn serialize_str(self, text: &str) -> Result<Word> {
        Ok(self.0.store.engine(|m| atom_named(m, text)).term())
    }

    fn serialize_bytes(self, bytes: &[u8]) -> Result<Word> {
        self.make(|m| m.heap.list(bytes.iter().map(|&byte| Word::int(byte.into()))))
    }

    fn serialize_none(self) -> Result<Word> {
        Ok(atom!("none").term())
    }

    fn serialize_some<T: Serialize + ?Sized>(self, value: &T) -> Result<Word> {
        self.named("some", &[value.serialize(self)?])
    }

    #[inline]
    fn serialize_unit(self) -> Result<Word> {
        Ok(Word::NIL)
    }

    fn serialize_unit_struct(self, name: &'static str) -> Result<Word> {
        self.named(name, &[])
    }

    fn serialize_unit_variant(self, _: &'static str, _: u32, name: &'static str) -> Result<Word> {
        self.named(name, &[])
    }

    fn serialize_newtype_struct<T>(self, name: &'static str, value: &T) -> Result<Word>
    where
        T: Serialize + ?Sized,
    {
        let content = value.serialize(self)?;
        if name == TEXT { self.value("String", content) } else { self.named(name, &[content]) }
    }

    fn serialize_newtype_variant<T: Serialize + ?Sized>(
        self,
        of: &'static str,
        _: u32,
        name: &'static str,
        value: &T,
    ) -> Result<Word> {
        let content = value.serialize(self)?;
        if of == VALUE { self.value(name, content) } else { self.named(name, &[content]) }
    }

    fn serialize_seq(self, _: Option<usize>) -> Result<Parts<'b>> {
        self.parts(None)
    }

    fn serialize_tuple(self, _: usize) -> Result<Parts<'b>> {
        self.parts(None)
    }

    fn serialize_map(self, _: Option<usize>) -> Result<Parts<'b>> {
        self.parts(None)
    }

    compounds! {
        serialize_tuple_struct(),
        serialize_struct(),
        serialize_tuple_variant(&'static str, u32),
        serialize_struct_variant(&'static str, u32),
    }
}

/// A compound in the making, or with no name, a list.
pub(super) struct Parts<'b> {
    encoder: Encoder<'b>,
    name: Option<&'static str>,
    items: Words,
}

impl Parts<'_> {
    #[inline]
    fn push<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        value.serialize(self.encoder).map(|word| self.items.push(word))
    }

    fn finish(self) -> Result<Word> {
        match self.name {
            Some(name) => self.encoder.named(name, &self.items),
            None => self.encoder.make(|m| m.heap.list(self.items)),
        }
    }
}

macro_rules! collect_parts {
    ($($trait:ident::$method:ident($($key:ty)?),)*) => {$(
        impl ser::$trait for Parts<'_> {
            type Ok = Word;
            type Error = Error;

            fn $method<T: Serialize + ?Sized>(&mut self, $(_: $key,)? value: &T) -> Result<()> {
                self.push(value)
            }

            $(
                /// Arguments go by position, so one that is left out is a variable.
                fn skip_field(&mut self, _: $key) -> Result<()> {
                    self.encoder.make(|m| m.heap.var()).map(|word| self.items.push(word))
                }
            )?

            fn end(self) -> Result<Word> {
                self.finish()
            }
        }
    )*};
}

collect_parts! {
    SerializeSeq::serialize_element(),
    SerializeTuple::serialize_element(),
    SerializeTupleStruct::serialize_field(),
    SerializeTupleVariant::serialize_field(),
    SerializeStruct::serialize_field(&'static str),
    SerializeStructVariant::serialize_field(&'static str),
}

impl ser::SerializeMap for Parts<'_> {
    type Ok = Word;
    type Error = Error;

    fn serialize_key<T: Serialize + ?Sized>(&mut self, key: &T) -> Result<()> {
        self.push(key)
    }

    fn serialize_value<T: Serialize + ?Sized>(&mut self, value: &T) -> Result<()> {
        let key = self.items.pop().ok_or_else(|| Error::Conversion("a value has no key".into()))?;
        let pair = self.encoder.named("-", &[key, value.serialize(self.encoder)?])?;
        self.items.push(pair);
        Ok(())
    }

    fn end(self) -> Result<Word> {
        self.finish()
    }
}
