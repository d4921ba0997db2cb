//! The Prolog flags that change how the runtime behaves.

use plc_syntax::{DoubleQuotes, ReadOptions};

use plc_term::Atom;

/// What calling an undefined predicate does.
#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
pub enum Unknown {
    #[default]
    Error,
    Warning,
    Fail,
}

#[derive(Default)]
pub struct Flags {
    pub iso: bool,
    pub double_quotes: DoubleQuotes,
    pub char_conversion: bool,
    pub unknown: Unknown,
    pub overflow_is_infinity: bool,
    pub zero_division_is_infinity: bool,
    pub undefined_is_nan: bool,
    /// The program's arguments, without its name. Those of the process, unless the host sets them.
    pub argv: Option<Vec<String>>,
}

impl Flags {
    /// A new module does not inherit its loader's syntax, except in ISO, where flags are global.
    pub fn enter_new_module(&mut self) {
        if !self.iso {
            self.double_quotes = DoubleQuotes::default();
        }
    }

    /// How text is read in `module` at present.
    pub fn read_options(&self, module: Atom) -> ReadOptions {
        ReadOptions {
            module,
            parent: atom!("user"),
            iso: self.iso,
            double_quotes: self.double_quotes,
        }
    }
}
