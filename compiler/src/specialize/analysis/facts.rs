//! What the analysis finds out about arguments and about calls.

use std::ops::BitOrAssign;

/// How a variable's value is used, and so whether it is worth knowing when compiling.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Interest {
    /// Called, with that many more arguments.
    pub closure: Option<usize>,
    /// Passed to a closure, which may call it.
    pub passed_on: bool,
    /// Describes what to do, as an option does.
    pub description: bool,
    /// Names a global.
    pub global: bool,
    /// Changed by `setarg/3`, or names a global that `b_setval/2` changes.
    pub updated: bool,
    /// Must exist at run time and keep its identity, as what `nb_setarg/3` changes must.
    pub pinned: bool,
    /// Used as data by the program, which may then bind or change what is inside. The library does
    /// neither to a closure.
    pub inspected: bool,
}

impl Interest {
    pub const NONE: Interest = Interest {
        closure: None,
        passed_on: false,
        description: false,
        global: false,
        updated: false,
        pinned: false,
        inspected: false,
    };
    pub const PASSED_ON: Interest = Interest { passed_on: true, ..Interest::NONE };
    pub const DESCRIPTION: Interest = Interest { description: true, ..Interest::NONE };
    pub const GLOBAL: Interest = Interest { global: true, ..Interest::NONE };
    pub const UPDATED: Interest = Interest { updated: true, ..Interest::NONE };
    pub const PINNED: Interest = Interest { pinned: true, ..Interest::NONE };

    pub const fn closure(extra: usize) -> Interest {
        Interest { closure: Some(extra), ..Interest::NONE }
    }

    /// A mutable term must not be built twice, so it is never carried around as knowledge.
    pub fn is_mutable(self) -> bool {
        self.updated || self.pinned
    }

    /// Whether code that is not known may do more with it than call it.
    pub fn is_data_too(self) -> bool {
        self.inspected || self.passed_on && self.closure.is_none()
    }

    /// The interest in a part of a term, in which there is the interest `whole`.
    pub fn within(self, whole: Interest) -> Interest {
        Interest { inspected: self.inspected || whole.is_data_too(), ..self }
    }
}

impl BitOrAssign for Interest {
    fn bitor_assign(&mut self, other: Interest) {
        self.closure = self.closure.max(other.closure);
        self.passed_on |= other.passed_on;
        self.description |= other.description;
        self.global |= other.global;
        self.updated |= other.updated;
        self.pinned |= other.pinned;
        self.inspected |= other.inspected;
    }
}

/// What running a goal may come to.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Reach {
    /// Reads or sets a hook.
    pub hooks: bool,
    /// Reads a hook that its caller set: outside any `search/1` of its own.
    pub inherited_hooks: bool,
    /// Reads or sets another global.
    pub globals: bool,
    /// The name of that global may not be written out, and so could be a hook's after all.
    pub unnamed_globals: bool,
    /// Runs code that the analysis cannot name.
    pub unknown: bool,
}

impl BitOrAssign for Reach {
    fn bitor_assign(&mut self, other: Reach) {
        self.hooks |= other.hooks;
        self.inherited_hooks |= other.inherited_hooks;
        self.globals |= other.globals;
        self.unnamed_globals |= other.unnamed_globals;
        self.unknown |= other.unknown;
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    pub parameters: Vec<Interest>,
    /// Apart from what the closures among its arguments reach.
    pub reach: Reach,
}

impl Summary {
    pub fn takes_closures(&self) -> bool {
        self.parameters.iter().any(|interest| interest.closure.is_some())
    }
}
