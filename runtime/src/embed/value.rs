//! Terms as plain Rust data, and the wrappers for what serde has no word for.

use std::fmt;

use serde_core::de::{self, Deserialize, Deserializer, EnumAccess, SeqAccess, VariantAccess};
use serde_core::ser::{Serialize, SerializeSeq, SerializeTupleStruct, Serializer};

/// The name by which the encoder and the decoder know a [`Value`] from any other enum.
pub(super) const VALUE: &str = "$Value";
const KINDS: &[&str] =
    &["Var", "Integer", "BigInteger", "Float", "Atom", "String", "List", "Compound"];

/// Any finite term, owned by Rust. It is displayed in Prolog syntax, without operators.
///
/// ```
/// # use plc_runtime::embed::{Error, Machine, Value};
/// let term: Value = Machine::new()?.query("Term = f(_X, [1.5, \"s\"], _X)").one()?;
/// assert_eq!(term.to_string(), "f(_0,[1.5,\"s\"],_0)");
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// An unbound variable. Within one call or one solution, equal numbers are the same variable.
    Var(u32),
    /// An integer that fits an `i64`.
    Integer(i64),
    /// A larger one, in decimal.
    BigInteger(String),
    /// A float.
    Float(f64),
    /// An atom other than `[]`.
    Atom(String),
    /// A string.
    String(String),
    /// A proper list.
    List(Vec<Value>),
    /// The name and the arguments of any other compound.
    Compound(String, Vec<Value>),
}

impl Value {
    /// The atom with this text.
    pub fn atom(text: impl Into<String>) -> Value {
        Value::Atom(text.into())
    }

    /// The compound `name(arguments...)`.
    pub fn compound(name: impl Into<String>, arguments: impl IntoIterator<Item = Value>) -> Value {
        Value::Compound(name.into(), arguments.into_iter().collect())
    }
}

/// Text that goes to Prolog as a string, where a bare `&str` would be an atom.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Text<S>(
    /// A `&str` or a `String`.
    pub S,
);

/// The term `Key-Value`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Pair<K, V>(
    /// The key.
    pub K,
    /// The value.
    pub V,
);

fn quoted(out: &mut fmt::Formatter, text: &str, quote: char) -> fmt::Result {
    write!(out, "{quote}")?;
    for character in text.chars() {
        match character {
            '\n' => out.write_str("\\n")?,
            _ if character == quote || character == '\\' => write!(out, "\\{character}")?,
            _ if character.is_control() => write!(out, "\\x{:x}\\", u32::from(character))?,
            _ => write!(out, "{character}")?,
        }
    }
    write!(out, "{quote}")
}

impl fmt::Display for Value {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let atom = |out: &mut fmt::Formatter, text: &str| {
            let is_plain = text.starts_with(|first: char| first.is_ascii_lowercase())
                && text.chars().all(|it| it.is_ascii_alphanumeric() || it == '_');
            if is_plain { out.write_str(text) } else { quoted(out, text, '\'') }
        };
        let (open, items, close) = match self {
            Value::Var(number) => return write!(out, "_{number}"),
            Value::Integer(value) => return write!(out, "{value}"),
            Value::BigInteger(digits) => return out.write_str(digits),
            Value::Float(value) => {
                let text = format!("{value:?}");
                let lacks_point = !text.contains('.');
                return out.write_str(&if lacks_point { text.replace('e', ".0e") } else { text });
            }
            Value::Atom(text) => return atom(out, text),
            Value::String(text) => return quoted(out, text, '"'),
            Value::List(items) => ('[', items, ']'),
            Value::Compound(name, items) => atom(out, name).map(|()| ('(', items, ')'))?,
        };
        write!(out, "{open}")?;
        for (index, item) in items.iter().enumerate() {
            write!(out, "{}{item}", if index == 0 { "" } else { "," })?;
        }
        write!(out, "{close}")
    }
}

/// A compound as one sequence: its name, and then its arguments.
struct Flat<Name, Items>(Name, Items);

impl Serialize for Flat<&String, &Vec<Value>> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut sequence = serializer.serialize_seq(Some(1 + self.1.len()))?;
        sequence.serialize_element(self.0)?;
        self.1.iter().try_for_each(|item| sequence.serialize_element(item))?;
        sequence.end()
    }
}

fn variant<S: Serializer>(
    out: S,
    kind: usize,
    content: &impl Serialize,
) -> Result<S::Ok, S::Error> {
    out.serialize_newtype_variant(VALUE, kind as u32, KINDS[kind], content)
}

impl Serialize for Value {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        match self {
            Value::Var(number) => variant(out, 0, number),
            Value::Integer(value) => variant(out, 1, value),
            Value::BigInteger(digits) => variant(out, 2, digits),
            Value::Float(value) => variant(out, 3, value),
            Value::Atom(text) => variant(out, 4, text),
            Value::String(text) => variant(out, 5, text),
            Value::List(items) => variant(out, 6, items),
            Value::Compound(name, arguments) => variant(out, 7, &Flat(name, arguments)),
        }
    }
}

/// The name by which the encoder knows that the text within is to be a string.
pub(super) const TEXT: &str = "$Text";

impl<T: AsRef<str>> Serialize for Text<T> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.serialize_newtype_struct(TEXT, self.0.as_ref())
    }
}

impl<'de> Deserialize<'de> for Text<String> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        String::deserialize(input).map(Text)
    }
}

impl<K: Serialize, V: Serialize> Serialize for Pair<K, V> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        let mut pair = out.serialize_tuple_struct("-", 2)?;
        pair.serialize_field(&self.0)?;
        pair.serialize_field(&self.1)?;
        pair.end()
    }
}

impl<'de, K: Deserialize<'de>, V: Deserialize<'de>> Deserialize<'de> for Pair<K, V> {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        Deserialize::deserialize(input).map(|(key, value)| Pair(key, value))
    }
}

struct ValueVisitor;

impl<'de> de::Visitor<'de> for ValueVisitor {
    type Value = Value;

    fn expecting(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str("a Prolog term")
    }

    fn visit_enum<A: EnumAccess<'de>>(self, access: A) -> Result<Value, A::Error> {
        let (kind, content) = access.variant::<String>()?;
        match kind.as_str() {
            "Var" => content.newtype_variant().map(Value::Var),
            "Integer" => content.newtype_variant().map(Value::Integer),
            "BigInteger" => content.newtype_variant().map(Value::BigInteger),
            "Float" => content.newtype_variant().map(Value::Float),
            "Atom" => content.newtype_variant().map(Value::Atom),
            "String" => content.newtype_variant().map(Value::String),
            "List" => content.newtype_variant().map(Value::List),
            "Compound" => content.newtype_variant_seed(self),
            other => Err(de::Error::unknown_variant(other, KINDS)),
        }
    }

    /// Reads a [`Flat`].
    fn visit_seq<A: SeqAccess<'de>>(self, mut items: A) -> Result<Value, A::Error> {
        let name = items.next_element()?.ok_or_else(|| de::Error::invalid_length(0, &self))?;
        let arguments = std::iter::from_fn(|| items.next_element().transpose());
        Ok(Value::Compound(name, arguments.collect::<Result<_, _>>()?))
    }
}

impl<'de> de::DeserializeSeed<'de> for ValueVisitor {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<Value, D::Error> {
        input.deserialize_seq(self)
    }
}

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Value, D::Error> {
        input.deserialize_enum(VALUE, KINDS, ValueVisitor)
    }
}
