//! Writes clauses so that plc and SWI-Prolog read them alike.

use super::operators::{ARGUMENT, infix, prefix};
use super::{SYMBOL_CHARACTERS, is_word_character};
use crate::term::{CONS, Term};

pub fn clause_text(clause: &Term) -> String {
    let clause = with_short_names(clause);
    if let Some([head, body]) = clause.arguments_of(":-") {
        let goals: Vec<_> = body.conjuncts().iter().map(|goal| text(goal, ARGUMENT)).collect();
        format!("{} :-\n    {}.", text(head, ARGUMENT), goals.join(",\n    "))
    } else if let Some([directive]) = clause.arguments_of(":-") {
        format!(":- {}.", text(directive, ARGUMENT))
    } else {
        format!("{}.", text(&clause, ARGUMENT))
    }
}

fn with_short_names(clause: &Term) -> Term {
    let mut shared = clause.variables();
    shared.retain(|variable| clause.subterms().filter(|term| *term == variable).count() > 1);
    clause.rewrite(&mut |term| {
        let Term::Var(_) = term else { return None };
        Some(Term::Var(match shared.iter().position(|variable| variable == term) {
            None => "_".to_owned(),
            Some(index @ 0..26) => char::from(b'A' + index as u8).to_string(),
            Some(index) => format!("V{index}"),
        }))
    })
}

fn text(term: &Term, most: u32) -> String {
    let (name, arguments) = match term {
        Term::Var(text) | Term::Literal(text) => return text.clone(),
        Term::App(name, arguments) => (name.as_str(), arguments.as_slice()),
    };
    match (name, arguments, infix(name)) {
        (CONS, [_, _], _) => list_text(term),
        ("{}", [inner], _) => format!("{{{}}}", text(inner, ARGUMENT)),
        (_, [], operator) if operator.is_some() || prefix(name).is_some() => {
            format!("({})", quoted(name))
        }
        (_, [], _) => quoted(name),
        (_, [left, right], Some(operator)) => {
            let (left, right) = (text(left, operator.left), text(right, operator.right));
            let is_symbol = |it| SYMBOL_CHARACTERS.contains(it);
            let would_merge = left.ends_with(is_symbol) || right.starts_with(is_symbol);
            let bare = match name {
                "," => format!("{left}, {right}"),
                ":" | ">>" | "/" | ".." if !would_merge => format!("{left}{name}{right}"),
                _ => format!("{left} {name} {right}"),
            };
            if operator.priority > most { format!("({bare})") } else { bare }
        }
        _ => {
            let arguments: Vec<_> = arguments.iter().map(|it| text(it, ARGUMENT)).collect();
            format!("{}({})", quoted(name), arguments.join(", "))
        }
    }
}

fn list_text(mut list: &Term) -> String {
    let mut items = Vec::new();
    while let Some([item, rest]) = list.arguments_of(CONS) {
        items.push(text(item, ARGUMENT));
        list = rest;
    }
    let tail = if list.is("[]", 0) { String::new() } else { format!("|{}", text(list, ARGUMENT)) };
    format!("[{}{tail}]", items.join(", "))
}

fn quoted(name: &str) -> String {
    let is_word = name.starts_with(char::is_lowercase) && name.chars().all(is_word_character);
    if is_word || matches!(name, "[]" | "!" | "\\+") || name != "," && infix(name).is_some() {
        name.to_owned()
    } else {
        format!("'{}'", name.replace('\\', "\\\\"))
    }
}
