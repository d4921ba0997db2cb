//! Reading and writing the part of Prolog's syntax that the grammar uses.

mod operators;
mod read;
mod write;

pub use read::read_clauses;
pub use write::clause_text;

const SYMBOL_CHARACTERS: &str = "+-*/\\^<>=~:.?@#&$";

fn is_word_character(character: char) -> bool {
    character.is_ascii_alphanumeric() || character == '_'
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_is_read_is_written_back() {
        for text in [
            "p([A, b|_], -1, 2.5, \"s\", {A}, 'B c').",
            "p(A) :-\n    (A > 1 -> true ; \\+(q)),\n    A is (1 - (2 - 3)) * -(4).",
            "p((a, b), (+), [A]>>q(A), m:r).",
        ] {
            assert_eq!(clause_text(&read_clauses(text)[0]), text);
        }
    }
}
