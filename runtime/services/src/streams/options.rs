//! Lists of options, which the standard checks more strictly than SWI-Prolog.

use plc_engine::machine::{Exception, Machine};
use plc_term::{Atom, Term};

/// One option: `name(value)`.
#[derive(Clone, Copy)]
pub(super) struct Setting {
    pub name: Atom,
    pub value: Term,
    whole: Term,
    /// The domain that an error names, such as `write_option`.
    domain: Atom,
}

/// The options in `list`.
pub(super) fn settings(
    m: &mut Machine,
    list: Term,
    domain: Atom,
) -> Result<Vec<Setting>, Exception> {
    let setting = |m: &mut Machine, whole: Term| {
        let (name, value) = match (whole.as_compound(), whole.as_structure(atom!("="))) {
            (Some(option), _) if option.arity() == 1 => (option.name(), option.arg(0)),
            _ if m.flags.iso && !whole.is_var() => return Err(m.domain_error(domain, whole)),
            (_, Some([name, value])) => (m.expect_atom(name)?, value),
            _ => return Err(m.wrong_type(atom!("option"), whole)),
        };
        Ok(Setting { name, value, whole, domain })
    };
    m.list_items(list)?.into_iter().map(|whole| setting(m, whole)).collect()
}

impl Setting {
    /// Deals with an option whose name is not known, which only the standard objects to.
    pub fn unknown(self, m: &mut Machine) -> Result<(), Exception> {
        if m.flags.iso { Err(m.domain_error(self.domain, self.whole)) } else { Ok(()) }
    }

    /// The error for a value that this option cannot have.
    pub fn invalid(self, m: &mut Machine) -> Exception {
        match self.value.is_var() {
            true => m.instantiation_error(),
            false => m.domain_error(self.domain, self.whole),
        }
    }

    pub fn boolean(self, m: &mut Machine) -> Result<bool, Exception> {
        match self.value.as_atom() {
            Some(atom!("true")) => Ok(true),
            Some(atom!("false")) => Ok(false),
            _ if m.flags.iso => Err(self.invalid(m)),
            Some(atom!("on")) => Ok(true),
            Some(atom!("off")) => Ok(false),
            _ => Err(m.wrong_type(atom!("bool"), self.value)),
        }
    }

    pub fn natural(self, m: &mut Machine) -> Result<usize, Exception> {
        usize::try_from(m.expect_int(self.value)?).map_err(|_| self.invalid(m))
    }

    /// The choice that the value names.
    pub fn one_of<T: Copy>(self, m: &mut Machine, choices: &[(Atom, T)]) -> Result<T, Exception> {
        let chosen = choices.iter().find(|(name, _)| name.term() == self.value);
        chosen.map(|&(_, choice)| choice).ok_or_else(|| self.invalid(m))
    }
}
