//! The choices that `write_term/2` offers.

use crate::operators::MAX_PRIORITY;
use plc_term::Atom;

/// What follows a variable that has attributes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attributes {
    /// Nothing.
    Ignore,
    /// `{...}`.
    Dots,
    /// The attributes, in braces.
    Write,
}

/// How to write a term.
#[derive(Clone, Copy, Debug)]
pub struct WriteOptions {
    /// Quote atoms and strings, so that they read back.
    pub quoted: bool,
    /// Write control characters between quotes as escapes.
    pub character_escapes: bool,
    /// Write operators like any other compound.
    pub ignore_ops: bool,
    /// Write lists as `'.'(Head, Tail)`.
    pub dot_lists: bool,
    /// Write `'$VAR'(0)` as `A`.
    pub numbervars: bool,
    /// Name variables `A`, `B` and `_`, and rely on neither braces nor letters beyond Latin-1.
    pub canonical: bool,
    /// Offer each subterm to `portray/1`.
    pub portray: bool,
    /// Put a space after each comma.
    pub spaced: bool,
    /// End with a full stop.
    pub full_stop: bool,
    /// What follows a variable that has attributes.
    pub attributes: Attributes,
    /// Write `...` for anything nested deeper than this.
    pub max_depth: Option<usize>,
    /// Bracket the term if its priority is higher than this.
    pub priority: u16,
    /// The module whose operators apply.
    pub module: Atom,
}

impl WriteOptions {
    /// As `write_term/2` with no options.
    pub const BARE: Self = Self {
        quoted: false,
        character_escapes: true,
        ignore_ops: false,
        dot_lists: false,
        numbervars: false,
        canonical: false,
        portray: false,
        spaced: false,
        full_stop: false,
        attributes: Attributes::Ignore,
        max_depth: None,
        priority: MAX_PRIORITY,
        module: atom!("user"),
    };
    /// As `write/1`.
    pub const PLAIN: Self = Self { numbervars: true, ..Self::BARE };
    /// As `writeq/1`.
    pub const QUOTED: Self = Self { quoted: true, ..Self::PLAIN };
    /// As `print/1`.
    pub const PORTRAYED: Self = Self { portray: true, ..Self::QUOTED };
    /// As `write_canonical/1`.
    pub const CANONICAL: Self =
        Self { quoted: true, ignore_ops: true, canonical: true, ..Self::BARE };
}
