//! The names that are special: those a program cannot define, and the hooks that it may.

use super::is_control;
use plc_term::{Atom, Functor};

/// The built-ins of the ISO standard and its corrigenda, by their arities.
#[rustfmt::skip]
static ISO: &[(&[usize], &[Atom])] = &[
    (&[0], &[
        atom!("true"), atom!("fail"), atom!("false"), atom!("repeat"),
    ]),
    (&[0, 1], &[
        atom!("halt"), atom!("flush_output"), atom!("at_end_of_stream"), atom!("nl"),
    ]),
    (&[1], &[
        atom!("\\+"), atom!("once"), atom!("throw"), atom!("var"), atom!("nonvar"), atom!("atom"),
        atom!("number"), atom!("integer"), atom!("float"), atom!("atomic"), atom!("compound"),
        atom!("callable"), atom!("ground"), atom!("acyclic_term"), atom!("current_predicate"),
        atom!("asserta"), atom!("assertz"), atom!("retract"), atom!("retractall"), atom!("abolish"),
        atom!("current_input"), atom!("current_output"), atom!("set_input"), atom!("set_output"),
    ]),
    (&[1, 2], &[
        atom!("close"), atom!("get_char"), atom!("peek_char"), atom!("put_char"), atom!("get_code"),
        atom!("peek_code"), atom!("put_code"), atom!("get_byte"), atom!("peek_byte"),
        atom!("put_byte"), atom!("read"), atom!("write"), atom!("writeq"), atom!("write_canonical"),
    ]),
    (&[2], &[
        atom!("="), atom!("\\="), atom!("=="), atom!("\\=="), atom!("@<"), atom!("@>"),
        atom!("@=<"), atom!("@>="), atom!("=.."), atom!("is"), atom!("=:="), atom!("=\\="),
        atom!("<"), atom!(">"), atom!("=<"), atom!(">="), atom!("sort"), atom!("keysort"),
        atom!("copy_term"), atom!("term_variables"), atom!("subsumes_term"),
        atom!("unify_with_occurs_check"), atom!("clause"), atom!("stream_property"),
        atom!("set_stream_position"), atom!("char_conversion"), atom!("current_char_conversion"),
        atom!("atom_length"), atom!("atom_chars"), atom!("atom_codes"), atom!("char_code"),
        atom!("number_chars"), atom!("number_codes"), atom!("set_prolog_flag"),
        atom!("current_prolog_flag"),
    ]),
    (&[2, 3], &[
        atom!("read_term"), atom!("write_term"),
    ]),
    (&[3], &[
        atom!("catch"), atom!("compare"), atom!("functor"), atom!("arg"), atom!("findall"),
        atom!("bagof"), atom!("setof"), atom!("op"), atom!("current_op"), atom!("atom_concat"),
    ]),
    (&[3, 4], &[
        atom!("open"),
    ]),
    (&[5], &[
        atom!("sub_atom"),
    ]),
];

/// Whether the predicate is a control construct or a built-in that no program may redefine.
/// SWI-Prolog protects a few more than the `strict` standard does.
pub fn is_standard(functor: Functor, strict: bool) -> bool {
    let (name, arity) = (functor.name(), functor.arity());
    let is_extension = matches!(
        (name, arity),
        (atom!("length") | atom!("predicate_property"), 2)
            | (atom!("numbervars"), 3)
            | (atom!("phrase"), 2 | 3)
            | (
                atom!("dynamic")
                    | atom!("discontiguous")
                    | atom!("multifile")
                    | atom!("initialization"),
                1
            )
    );
    is_control(functor)
        || (is_extension && !strict)
        || ISO.iter().any(|(arities, names)| arities.contains(&arity) && names.contains(&name))
}

/// Whether the predicate, in `user`, is dynamic and multifile without being declared so. With no
/// clauses, it fails.
pub fn is_hook(functor: Functor) -> bool {
    matches!(
        (functor.name(), functor.arity()),
        (atom!("term_expansion") | atom!("goal_expansion"), 2 | 4)
            | (atom!("file_search_path"), 2)
            | (atom!("portray") | atom!("library_directory"), 1)
            | (atom!("message_hook"), 3)
    )
}
