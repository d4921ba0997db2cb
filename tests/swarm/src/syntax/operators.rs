//! The operators: Prolog's, those of CLP(FD) and Tor, and the grammar's `::=` and `@`.

/// The priority of an operator, and the highest that each of its operands may have.
pub struct Infix {
    pub priority: u32,
    pub left: u32,
    pub right: u32,
}

pub const ARGUMENT: u32 = 999;
pub const CLAUSE: u32 = 1200;

pub fn infix(name: &str) -> Option<Infix> {
    let xfx = |priority| Infix { priority, left: priority - 1, right: priority - 1 };
    let xfy = |priority| Infix { right: priority, ..xfx(priority) };
    let yfx = |priority| Infix { left: priority, ..xfx(priority) };
    Some(match name {
        ":-" | "::=" | "-->" => xfx(CLAUSE),
        ";" | "tor" => xfy(1100),
        "->" | "*->" => xfy(1050),
        "," => xfy(1000),
        "#<==>" => yfx(760),
        "=" | "\\=" | "==" | "\\==" | "@<" | "@>" | "@=<" | "@>=" | "=.." | "=@=" | "is" | "<"
        | ">" | "=<" | ">=" | "=:=" | "=\\=" | "in" | "ins" | "#=" | "#\\=" | "#<" | "#>"
        | "#=<" | "#>=" => xfx(700),
        "+" | "-" | "/\\" | "\\/" => yfx(500),
        ".." => xfx(450),
        "*" | "/" | "//" | "mod" | "rem" | "div" | "<<" | ">>" => yfx(400),
        "**" => xfx(200),
        "^" | ":" => xfy(200),
        _ => return None,
    })
}

/// The highest priority that the operand may have.
pub fn prefix(name: &str) -> Option<u32> {
    match name {
        ":-" | "?-" => Some(CLAUSE - 1),
        "\\+" => Some(900),
        "@" => Some(760),
        _ => None,
    }
}
