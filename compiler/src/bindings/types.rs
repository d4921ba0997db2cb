//! The types that a declaration can give an argument, and the Rust types for them.

/// Where generated code finds the API.
pub const API: &str = "::plc_runtime::embed";

/// Nobody writes a type this deep, and reading one recurses.
const LONGEST_TYPE: usize = 1000;

pub enum Type {
    Any,
    /// The same in Rust whichever way it goes.
    Plain(&'static str),
    Atom,
    String,
    List(Box<Type>),
    Option(Box<Type>),
    Pair(Box<[Type; 2]>),
    /// A path to one of the user's types.
    Rust(String),
}

/// The name, the arguments and the rest of text that starts with `name` or `name(A, B)`.
pub fn split_application(text: &str) -> Option<(&str, Vec<&str>, &str)> {
    let (name, rest) = match text.strip_prefix('\'') {
        Some(quoted) => quoted.split_once('\'')?,
        None => text.split_at(
            text.find(|it: char| !it.is_alphanumeric() && it != '_').unwrap_or(text.len()),
        ),
    };
    let Some(inside) = rest.strip_prefix('(') else { return Some((name, Vec::new(), rest)) };
    let (mut arguments, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (at, character) in inside.char_indices() {
        match character {
            ',' | ')' if depth == 0 => {
                arguments.push(inside[start..at].trim());
                start = at + 1;
                if character == ')' {
                    return Some((name, arguments, &inside[start..]));
                }
            }
            '(' | '[' | '<' => depth += 1,
            ')' | ']' | '>' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}

impl Type {
    pub fn parse(text: &str) -> Option<Type> {
        let text = Some(text.trim()).filter(|text| text.len() < LONGEST_TYPE)?;
        let (name, arguments, rest) = split_application(text)?;
        if rest.starts_with("::") && arguments.is_empty() {
            let is_path = |it: char| it.is_alphanumeric() || "_:<>, ".contains(it);
            return text.chars().all(is_path).then(|| Type::Rust(text.into()));
        }
        let inner = |text: &str| Type::parse(text).map(Box::new);
        Some(match (name, &arguments[..]) {
            _ if !rest.is_empty() => return None,
            ("integer" | "int", []) | ("between", [_, _]) => Type::Plain("i64"),
            ("nonneg" | "positive_integer", []) => Type::Plain("u64"),
            ("float" | "number", []) => Type::Plain("f64"),
            ("boolean" | "bool", []) => Type::Plain("bool"),
            ("char", []) => Type::Plain("char"),
            ("atom", []) => Type::Atom,
            ("string" | "text", []) => Type::String,
            ("list", []) => Type::List(Box::new(Type::Any)),
            ("list", [item]) => Type::List(inner(item)?),
            ("option", [item]) => Type::Option(inner(item)?),
            ("pair", []) => Type::Pair(Box::new([Type::Any, Type::Any])),
            ("pair", [key, value]) => {
                Type::Pair(Box::new([Type::parse(key)?, Type::parse(value)?]))
            }
            (
                "term" | "any" | "var" | "nonvar" | "ground" | "atomic" | "compound" | "callable",
                [],
            )
            | ("oneof", [_]) => Type::Any,
            _ => return None,
        })
    }

    /// The type of a parameter.
    pub fn parameter(&self) -> String {
        match self {
            Type::Any => format!("impl {API}::ToTerm"),
            Type::String => "&str".into(),
            Type::List(item) if matches!(**item, Type::Any) => Type::Any.parameter(),
            Type::List(item) => format!("&[{}]", item.spelled(true)),
            Type::Rust(path) => format!("&{path}"),
            _ => self.spelled(true),
        }
    }

    /// The type of a result.
    pub fn result(&self) -> String {
        self.spelled(false)
    }

    fn spelled(&self, is_input: bool) -> String {
        match self {
            Type::Any => format!("{API}::Value"),
            Type::Plain(name) => (*name).into(),
            Type::Atom if is_input => "&str".into(),
            Type::String if is_input => format!("{API}::Text<&str>"),
            Type::Atom | Type::String => "String".into(),
            Type::List(item) => format!("Vec<{}>", item.spelled(is_input)),
            Type::Option(item) => format!("Option<{}>", item.spelled(is_input)),
            Type::Pair(parts) => {
                let [key, value] = parts.each_ref().map(|part| part.spelled(is_input));
                if is_input {
                    format!("{API}::Pair<{key}, {value}>")
                } else {
                    format!("({key}, {value})")
                }
            }
            Type::Rust(path) => path.clone(),
        }
    }
}
