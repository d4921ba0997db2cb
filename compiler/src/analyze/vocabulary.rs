//! What a program can come to call, going by the names that it mentions.
//!
//! A goal is made of atoms. Unless a program both makes new atoms and calls goals that it has
//! built, it can call only what it names. That is enough to tell whether variables can have
//! attributes, whether terms can change, which predicates need an entry for meta-calls, and which
//! libraries to link.

use rustc_hash::FxHashSet;

use super::Hazards;
use super::goals::{may_format_goal, naming_arguments, takes_unknown_goal};
use crate::library::Selection;
use crate::load::{Startup, World};
use crate::program::{Goal, PredKey, Program, Symbol, Term};

/// Each can bring in code that is not known now.
const LOADERS: &[&str] = &[
    "consult",
    "ensure_loaded",
    "use_module",
    "load_files",
    "reexport",
    "prolog",
    "break",
    "$release_clauses",
];

/// Each can give an atom that the program does not mention. So can any whose name has one of
/// `ATOM_MAKER_PARTS` in it, apart from the tests in `NOT_ATOM_MAKERS`.
const ATOM_MAKERS: &[&str] = &[
    "name",
    "format",
    "with_output_to",
    "gensym",
    "term_string",
    "normalize_space",
    "text_concat",
    "current_predicate",
    "predicate_property",
    "current_op",
    "current_module",
    "module_property",
    "current_prolog_flag",
    "getenv",
    "main",
    "argv_options",
    "directory_files",
    "expand_file_name",
    "recorded",
    "nb_current",
    "current_functor",
    "unifiable",
    "csv",
];
const ATOM_MAKER_PARTS: &[&str] =
    &["atom", "read", "file_name", "file_base", "csym", "prolog_var_name"];
const NOT_ATOM_MAKERS: &[&str] = &["atom", "atomic", "atom_length"];

const MUTATORS: &[&str] = &["setarg"];
const LASTING_MUTATORS: &[&str] = &["nb_setarg", "nb_linkarg"];
const ATTRIBUTE_MAKERS: &[&str] = &[
    "put_attr",
    "put_attrs",
    "freeze",
    "dif",
    "when",
    "clpfd",
    "phrase_from_file",
    "phrase_from_stream",
    "stream_to_lazy_list",
];
const CLAUSE_READERS: &[&str] =
    &["clause", "listing", "rule", "nth_clause", "copy_predicate_clauses"];
const FLOAT_FUNCTIONS: &[&str] = &[
    "/",
    "**",
    "float",
    "sqrt",
    "sin",
    "cos",
    "tan",
    "atan",
    "atan2",
    "exp",
    "log",
    "pi",
    "e",
    "random_float",
];

#[derive(Default)]
pub struct Vocabulary {
    /// The atoms and functor names in those terms that can become goals.
    data: FxHashSet<Symbol>,
    /// The names and the modules of the predicates that are called directly.
    called: FxHashSet<Symbol>,
    has_floats: bool,
    /// Whether a name may get to be called without standing in a meta-argument.
    passes_names: bool,
    /// Whether it can call a goal whose name is data.
    calls_data: bool,
    /// Whether it can call a goal with any name at all.
    open: bool,
}

impl Vocabulary {
    pub fn of(program: &Program, world: &mut World, startup: &[Startup]) -> Vocabulary {
        let (data, has_rules) = world.stored_atoms(program);
        let mut vocabulary = Vocabulary { data, calls_data: has_rules, ..Vocabulary::default() };
        if world.has_halt_hooks() {
            vocabulary.calls_data = true;
            vocabulary.called.insert("at_halt".into());
        }
        vocabulary.passes_names =
            vocabulary.data.iter().any(|&name| may_format_goal(&Term::Atom(name)));
        let (mut makes_atoms, mut given) = (false, FxHashSet::default());
        for clause in program.predicates.values().flat_map(|predicate| &predicate.clauses) {
            clause.for_each_term(&mut |term| vocabulary.add_term(term));
            for goal in clause.body.subgoals() {
                match goal {
                    Goal::Call(key, ..) if program.predicates.contains_key(key) => {
                        vocabulary
                            .called
                            .extend([key.module].iter().filter(|&&module| module != "user"));
                    }
                    Goal::Call(key, arguments, _) => {
                        vocabulary.called.extend([key.module, key.name]);
                        vocabulary.calls_data |=
                            takes_unknown_goal(*key, arguments, program, world);
                        let naming = naming_arguments(*key, arguments, world);
                        vocabulary.passes_names |= naming.is_none();
                        given.extend(naming.into_iter().flatten().flat_map(names_in));
                        vocabulary.has_floats |=
                            key.name == "is" && uses_float_function(&arguments[1]);
                        makes_atoms |= makes_atom(key.name) && !is_plain_format(*key, arguments);
                    }
                    Goal::Meta { .. } => vocabulary.calls_data = true,
                    _ => {}
                }
            }
        }
        if !vocabulary.builds_goals() {
            vocabulary.data = given;
        }
        vocabulary.data.extend(world.indirect_names());
        vocabulary.data.extend(startup.iter().map(|goal| goal.predicate.name));
        let names_maker =
            |name: &Symbol| makes_atom(*name) && *name != "main" && world.is_predicate_name(*name);
        makes_atoms |= vocabulary.data.iter().copied().collect::<Vec<_>>().iter().any(names_maker);
        vocabulary.open = vocabulary.loads_code() || vocabulary.calls_data && makes_atoms;
        vocabulary
    }

    /// A host can call anything, and load more.
    pub fn with_host(mut self) -> Vocabulary {
        self.called.extend(LOADERS.iter().map(|&name| Symbol::new(name)));
        Vocabulary { open: true, ..self }
    }

    fn add_term(&mut self, term: &Term) {
        for part in term.subterms() {
            self.has_floats |= matches!(part, Term::Float(_));
            self.passes_names |= may_format_goal(part);
        }
        self.data.extend(names_in(term));
    }

    fn mentions_any(&self, names: &[&str]) -> bool {
        names.iter().any(|&name| self.may_call(name.into()))
    }

    pub fn may_call(&self, name: Symbol) -> bool {
        self.open || self.mentions(name)
    }

    pub fn mentions(&self, name: Symbol) -> bool {
        self.data.contains(&name) || self.called.contains(&name)
    }

    pub fn loads_code(&self) -> bool {
        LOADERS.iter().any(|&name| self.mentions(name.into()))
    }

    fn builds_goals(&self) -> bool {
        self.calls_data || self.passes_names
    }

    fn reads_clauses(&self) -> bool {
        self.mentions_any(CLAUSE_READERS)
    }

    /// Whether a predicate needs its clauses at run time. One that has no entry is interpreted from
    /// them, should a goal come by its name in a way that is not foreseen here.
    pub fn needs_clauses(&self, has_entry: bool) -> bool {
        self.reads_clauses() || !has_entry && self.builds_goals()
    }

    /// A goal from a clause that has been read can have any name in the program.
    fn calls_any_predicate(&self) -> bool {
        self.open || self.calls_data && self.reads_clauses()
    }

    pub fn hazards(&self) -> Hazards {
        let lasting_mutation = self.mentions_any(LASTING_MUTATORS);
        let uses_solver = self
            .called
            .iter()
            .chain(&self.data)
            .any(|name| name.as_str().starts_with("$fd") || name.as_str().starts_with('#'));
        Hazards {
            wakes: self.calls_any_predicate() || uses_solver || self.mentions_any(ATTRIBUTE_MAKERS),
            mutation: lasting_mutation || self.mentions_any(MUTATORS),
            lasting_mutation,
            solver: uses_solver || self.mentions("clpfd".into()),
            floats: self.has_floats,
        }
    }

    /// The program's predicates that may be called by name. The runtime and the libraries that
    /// are linked can call the hooks that they name.
    pub fn entry_points(
        &self,
        program: &Program,
        world: &mut World,
        libraries: &Selection,
    ) -> Vec<PredKey> {
        let everything = self.calls_any_predicate();
        let is_entry = |key: &PredKey| {
            if world.is_precompiled(*key) {
                return false;
            }
            let is_named =
                self.data.contains(&key.name) || libraries.mentions(world.atom(key.name));
            is_named || everything && !key.name.as_str().starts_with('$')
        };
        program.predicates.keys().copied().filter(is_entry).collect()
    }
}

fn names_in(term: &Term) -> impl Iterator<Item = Symbol> {
    term.subterms().filter_map(Term::as_callable).map(|(name, _)| name)
}

fn makes_atom(name: Symbol) -> bool {
    let name = name.as_str();
    ATOM_MAKERS.contains(&name)
        || ATOM_MAKER_PARTS.iter().any(|part| name.contains(part))
            && !NOT_ATOM_MAKERS.contains(&name)
}

/// Only `format/3` can write to an atom.
fn is_plain_format(key: PredKey, arguments: &[Term]) -> bool {
    key.name == "format" && (arguments.len() < 3 || matches!(arguments[0], Term::Atom(_)))
}

fn uses_float_function(expression: &Term) -> bool {
    expression
        .subterms()
        .filter_map(Term::as_callable)
        .any(|(name, _)| FLOAT_FUNCTIONS.contains(&name.as_str()))
}
