//! The facts that an assertion can check at run time.

use std::fmt;

use super::{Key, Kinds, Reg};

#[derive(Clone, Copy, Debug)]
pub enum Claim {
    /// The register is dereferenced, and of one of those kinds.
    Kinds(Reg, Kinds),
    /// It is an unbound variable without attributes.
    Plain(Reg),
    /// It is a compound with that key.
    Key(Reg, Key),
    /// No choice point is newer than the barrier.
    Determinate(Reg),
    /// No choice point that is newer than the barrier has a clean-up handler.
    Unguarded(Reg),
    /// No wake-up is pending.
    Awake,
    Unreachable,
}

impl Claim {
    pub fn barrier(self) -> Option<Reg> {
        match self {
            Claim::Determinate(barrier) | Claim::Unguarded(barrier) => Some(barrier),
            _ => None,
        }
    }

    pub fn reg(self) -> Option<Reg> {
        match self {
            Claim::Kinds(reg, _) | Claim::Plain(reg) | Claim::Key(reg, _) => Some(reg),
            _ => self.barrier(),
        }
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Claim::Kinds(reg, Kinds::ANY) => write!(out, "{reg} is dereferenced"),
            Claim::Kinds(reg, kinds) => write!(out, "{reg} is {kinds}"),
            Claim::Plain(reg) => write!(out, "{reg} is unbound and plain"),
            Claim::Key(reg, key) => write!(out, "{reg} is {key}"),
            Claim::Determinate(barrier) => write!(out, "no choice point is above {barrier}"),
            Claim::Unguarded(barrier) => write!(out, "no cleanup is above {barrier}"),
            Claim::Awake => out.write_str("no wake-up is pending"),
            Claim::Unreachable => out.write_str("this point is never reached"),
        }
    }
}
