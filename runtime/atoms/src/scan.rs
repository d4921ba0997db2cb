//! Finds the atoms that Rust source names.

/// The value of the string literal that `source` starts with, and the source after it.
fn leading_literal(source: &str) -> Option<(String, &str)> {
    let (mut characters, mut text) = (source.strip_prefix('"')?.chars(), String::new());
    loop {
        text.push(match characters.next()? {
            '"' => return Some((text, characters.as_str())),
            '\\' => characters.next().filter(|escaped| matches!(escaped, '\\' | '"' | '\''))?,
            plain => plain,
        });
    }
}

/// The names in `atom!("name")`, and in the `"name"/2 =>` of a built-in's declaration.
pub fn atoms_in(source: &str) -> impl Iterator<Item = String> {
    let named = source.split("atom!(").skip(1).map(str::trim_start).filter_map(leading_literal);
    let line_starts = source.lines().map(str::trim_start).filter_map(leading_literal);
    let declared = line_starts.filter(|(_, rest)| rest.trim_start().starts_with('/'));
    named.chain(declared).map(|(name, _)| name)
}

#[cfg(test)]
mod tests {
    use super::atoms_in;

    #[test]
    fn finds_named_and_declared_atoms() {
        let source = "f(atom!(\"a\\\\b\"), \"text\");\n    \"is\"/2 => det(is),\n    \"other\",";
        assert_eq!(atoms_in(source).collect::<Vec<_>>(), ["a\\b", "is"]);
    }
}
