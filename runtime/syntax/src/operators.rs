//! The operator table.
//!
//! A module sees its own operators, then those of `user`, then those of `system`. A definition of
//! priority 0 hides the ones behind it.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use plc_term::Atom;
use plc_term::CompactSort;

/// The highest priority that an operator or a term can have.
pub const MAX_PRIORITY: u16 = 1200;
/// The highest priority of an argument or a list element.
pub(crate) const ARGUMENT_PRIORITY: u16 = 999;

/// The position and associativity of an operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[allow(missing_docs)]
pub enum OpKind {
    Fx,
    Fy,
    Xfx,
    Xfy,
    Yfx,
    Xf,
    Yf,
}

/// Where an operator stands among its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fixity {
    Prefix,
    Infix,
    Postfix,
}

impl OpKind {
    /// Every kind.
    pub const ALL: [Self; 7] =
        [Self::Fx, Self::Fy, Self::Xfx, Self::Xfy, Self::Yfx, Self::Xf, Self::Yf];

    /// The specifier that `op/3` takes for this kind.
    pub fn name(self) -> Atom {
        match self {
            Self::Fx => atom!("fx"),
            Self::Fy => atom!("fy"),
            Self::Xfx => atom!("xfx"),
            Self::Xfy => atom!("xfy"),
            Self::Yfx => atom!("yfx"),
            Self::Xf => atom!("xf"),
            Self::Yf => atom!("yf"),
        }
    }

    /// The kind that a specifier names.
    pub fn from_name(name: Atom) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.name() == name)
    }

    pub fn fixity(self) -> Fixity {
        match self {
            Self::Fx | Self::Fy => Fixity::Prefix,
            Self::Xfx | Self::Xfy | Self::Yfx => Fixity::Infix,
            Self::Xf | Self::Yf => Fixity::Postfix,
        }
    }
}

/// One operator definition.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Operator {
    /// The atom that is an operator.
    pub name: Atom,
    /// From 1, which binds tightest, to 1200. Defining 0 removes an operator.
    pub priority: u16,
    /// Its position and associativity.
    pub kind: OpKind,
}

impl Operator {
    /// The highest priority of the operand on the left.
    pub(super) fn left_priority(self) -> u16 {
        self.priority - u16::from(!matches!(self.kind, OpKind::Yfx | OpKind::Yf))
    }

    /// The highest priority of the operand on the right.
    pub(super) fn right_priority(self) -> u16 {
        self.priority - u16::from(!matches!(self.kind, OpKind::Xfy | OpKind::Fy))
    }
}

/// The ways in which one atom is an operator.
#[derive(Clone, Copy, Default)]
pub struct Roles {
    pub prefix: Option<Operator>,
    pub infix: Option<Operator>,
    pub postfix: Option<Operator>,
}

impl Roles {
    pub fn all(self) -> impl Iterator<Item = Operator> {
        [self.prefix, self.infix, self.postfix].into_iter().flatten()
    }

    pub fn any(self) -> bool {
        self.all().next().is_some()
    }
}

/// The operators that the standard defines.
const STANDARD: &[(u16, OpKind, &[Atom])] = &[
    (1200, OpKind::Xfx, &[atom!(":-"), atom!("-->")]),
    (1200, OpKind::Fx, &[atom!(":-"), atom!("?-")]),
    (1100, OpKind::Xfy, &[atom!(";")]),
    (1050, OpKind::Xfy, &[atom!("->")]),
    (1000, OpKind::Xfy, &[atom!(",")]),
    (900, OpKind::Fy, &[atom!("\\+")]),
    (700, OpKind::Xfx, &[atom!("="), atom!("\\="), atom!("=="), atom!("\\=="), atom!("=..")]),
    (700, OpKind::Xfx, &[atom!("@<"), atom!("@=<"), atom!("@>"), atom!("@>="), atom!("is")]),
    (700, OpKind::Xfx, &[atom!("<"), atom!("=<"), atom!(">"), atom!(">=")]),
    (700, OpKind::Xfx, &[atom!("=:="), atom!("=\\=")]),
    (500, OpKind::Yfx, &[atom!("+"), atom!("-"), atom!("/\\"), atom!("\\/")]),
    (400, OpKind::Yfx, &[atom!("*"), atom!("/"), atom!("//"), atom!("<<"), atom!(">>")]),
    (400, OpKind::Yfx, &[atom!("div"), atom!("mod"), atom!("rem")]),
    (200, OpKind::Xfx, &[atom!("**")]),
    (200, OpKind::Xfy, &[atom!("^")]),
    (200, OpKind::Fy, &[atom!("-"), atom!("+"), atom!("\\")]),
];

/// The operators that SWI-Prolog adds.
const EXTENSIONS: &[(u16, OpKind, &[Atom])] = &[
    (1200, OpKind::Xfx, &[atom!("=>")]),
    (1150, OpKind::Fx, &[atom!("dynamic"), atom!("discontiguous"), atom!("initialization")]),
    (1150, OpKind::Fx, &[atom!("meta_predicate"), atom!("module_transparent"), atom!("table")]),
    (1150, OpKind::Fx, &[atom!("multifile"), atom!("public"), atom!("volatile")]),
    (1150, OpKind::Fx, &[atom!("thread_local"), atom!("thread_initialization")]),
    (1105, OpKind::Xfy, &[atom!("|")]),
    (1050, OpKind::Xfy, &[atom!("*->")]),
    (800, OpKind::Xfx, &[atom!(":=")]),
    (700, OpKind::Xfx, &[atom!("=@="), atom!("\\=@="), atom!(":<"), atom!(">:<"), atom!("as")]),
    (600, OpKind::Xfy, &[atom!(":")]),
    (400, OpKind::Yfx, &[atom!("rdiv"), atom!("xor")]),
    (1, OpKind::Fx, &[atom!("$")]),
];

fn defaults() -> impl Iterator<Item = Operator> {
    STANDARD.iter().chain(EXTENSIONS).flat_map(|&(priority, kind, names)| {
        names.iter().map(move |&name| Operator { name, priority, kind })
    })
}

/// Whether `name` is an operator that a standard program would not expect to be one.
pub(super) fn is_extension(name: Atom) -> bool {
    EXTENSIONS.iter().any(|(_, _, names)| names.contains(&name))
}

/// The operators of every module.
pub struct Operators {
    /// The definitions of each atom and their modules: `system`, then `user`, then the others.
    table: FxHashMap<Atom, SmallVec<[(Atom, Operator); 2]>>,
    /// The module being loaded, whose operators `op/3`, `current_op/3` and `read/1` work on.
    pub source_module: Atom,
}

impl Default for Operators {
    fn default() -> Self {
        let mut operators = Self { table: FxHashMap::default(), source_module: atom!("user") };
        defaults().for_each(|operator| operators.define(atom!("system"), operator));
        operators
    }
}

impl Operators {
    /// Defines an operator in `module`, in place of any of the same name and position.
    pub fn define(&mut self, module: Atom, operator: Operator) {
        let definitions = self.table.entry(operator.name).or_default();
        definitions
            .retain(|(owner, old)| *owner != module || old.kind.fixity() != operator.kind.fixity());
        definitions.push((module, operator));
        definitions
            .compact_sort_by_key(|&(owner, _)| (owner != atom!("system"), owner != atom!("user")));
    }

    /// The definitions that were made since the start, with their modules.
    pub fn definitions(&self) -> impl Iterator<Item = (Atom, Operator)> + '_ {
        self.table.values().flatten().copied().filter(|&(module, operator)| {
            module != atom!("system") || defaults().all(|default| default != operator)
        })
    }

    /// What `name` is in `module`.
    pub fn roles(&self, module: Atom, name: Atom) -> Roles {
        self.roles_through(module, atom!("user"), name)
    }

    /// What `name` is in `module`, when that inherits from `parent`: `user` or `system`.
    pub(super) fn roles_through(&self, module: Atom, parent: Atom, name: Atom) -> Roles {
        let mut roles = Roles::default();
        for &(owner, operator) in self.table.get(&name).into_iter().flatten() {
            if owner == atom!("system") || owner == parent || owner == module {
                let role = match operator.kind.fixity() {
                    Fixity::Prefix => &mut roles.prefix,
                    Fixity::Infix => &mut roles.infix,
                    Fixity::Postfix => &mut roles.postfix,
                };
                *role = (operator.priority > 0).then_some(operator);
            }
        }
        roles
    }

    /// Every operator that `module` sees.
    pub fn visible(&self, module: Atom) -> impl Iterator<Item = Operator> + '_ {
        self.table.keys().flat_map(move |&name| self.roles(module, name).all())
    }
}
