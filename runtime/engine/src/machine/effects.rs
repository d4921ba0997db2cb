//! What a built-in declares that it can do. The compiler derives all that it assumes from this.

/// What a built-in can observe or change, beside its arguments.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Purity {
    Pure,
    /// The database, flags, operators, global variables or mutable terms.
    State,
    /// Anything outside the machine, so the compiler must not run it.
    World,
}

/// Something that an optimisation could trip over. A number is that of an argument, from 1.
///
/// The goals that a built-in runs are declared apart, by its `meta_predicate` characters.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Effect {
    /// Gives a variable an attribute of the module that the argument names.
    AddsAttribute(usize),
    /// Hands variables to the constraint solver, whose wake-ups run no goals.
    Constrains,
    /// Changes the term in place, until backtracking.
    Mutates(usize),
    MutatesForGood(usize),
    /// Tells a term from an equal one at another address.
    ComparesAddresses,
    /// Can give an atom that it was not given.
    MakesAtoms,
    /// The same, but only within that argument.
    MakesAtomsIn(usize),
    /// The argument is their head.
    ReadsClauses(usize),
    AddsClause(usize),
    LoadsCode,
    /// The argument is its name.
    ReadsGlobal(usize),
    SetsGlobal(usize),
    SetsGlobalForGood(usize),
    /// Obeys the template of `format/2` in that argument, whose directives can run goals and hooks.
    Formats(usize),
    /// Calls the hooks that a program defines, such as `portray/1`.
    RunsHooks,
    /// May run that goal after the built-in has exited.
    RunsLater(usize),
    Anything,
}

impl Effect {
    pub fn is_mutation(self) -> bool {
        matches!(self, Effect::Mutates(_) | Effect::MutatesForGood(_))
    }
}
