//! `write/1` and its family.

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_syntax::writer::{Pause, Writer, decimal};
use plc_syntax::{Attributes, WriteOptions};
use plc_term::{Atom, Functor, Term, View};

use super::access::{CURRENT_OUTPUT, Unit, on_stream, output_stream, write_to};
use super::options::{Setting, settings};
use super::{STREAMS, StreamId, sink};

builtins! {
    "write"/1 => det(|m, [term]| write(m, [CURRENT_OUTPUT, term])), State, [];
    "write"/2 => det(write), State, [];
    "writeln"/1 => det(|m, [term]| writeln(m, [CURRENT_OUTPUT, term])), State, [];
    "writeln"/2 => det(writeln), State, [];
    "writeq"/1 => det(|m, [term]| styled(m, [CURRENT_OUTPUT, term], WriteOptions::QUOTED)), State, [];
    "writeq"/2 => det(|m, arguments| styled(m, arguments, WriteOptions::QUOTED)), State, [];
    "print"/1 => det(|m, [term]| styled(m, [CURRENT_OUTPUT, term], WriteOptions::PORTRAYED)), State, [RunsHooks];
    "print"/2 => det(|m, arguments| styled(m, arguments, WriteOptions::PORTRAYED)), State, [RunsHooks];
    "write_canonical"/1 => det(|m, [term]| canonical(m, [CURRENT_OUTPUT, term])), State, [];
    "write_canonical"/2 => det(canonical), State, [];
    "write_term"/2 => det(|m, [term, options]| write_term(m, [CURRENT_OUTPUT, term, options])), State, [RunsHooks];
    "write_term"/3 => det(write_term), State, [RunsHooks];
}

const PORTRAY: Functor = Functor::new(atom!("portray"), 1);

/// Everything that a list of write options can ask for.
pub(super) struct Style {
    options: WriteOptions,
    names: Vec<(Term, Atom)>,
    ends_line: bool,
    /// Whether to keep the term apart from what was written before it.
    is_partial: bool,
}

impl From<WriteOptions> for Style {
    fn from(options: WriteOptions) -> Self {
        Self { options, names: Vec::new(), ends_line: false, is_partial: false }
    }
}

impl Style {
    /// `base`, changed by the options in `list`.
    pub fn parse(m: &mut Machine, base: WriteOptions, list: Term) -> Result<Self, Exception> {
        const SPACINGS: [(Atom, bool); 2] =
            [(atom!("standard"), false), (atom!("next_argument"), true)];
        const ATTRIBUTES: [(Atom, Attributes); 4] = [
            (atom!("ignore"), Attributes::Ignore),
            (atom!("dots"), Attributes::Dots),
            (atom!("write"), Attributes::Write),
            (atom!("portray"), Attributes::Write),
        ];
        let mut style = Self::from(base);
        let options = &mut style.options;
        for option in settings(m, list, atom!("write_option"))? {
            match option.name {
                atom!("quoted") => options.quoted = option.boolean(m)?,
                atom!("ignore_ops") => options.ignore_ops = option.boolean(m)?,
                atom!("numbervars") => options.numbervars = option.boolean(m)?,
                atom!("dotlists") | atom!("no_lists") => options.dot_lists = option.boolean(m)?,
                atom!("character_escapes") => options.character_escapes = option.boolean(m)?,
                atom!("portray") | atom!("portrayed") => options.portray = option.boolean(m)?,
                atom!("fullstop") => options.full_stop = option.boolean(m)?,
                atom!("spacing") => options.spaced = option.one_of(m, &SPACINGS)?,
                atom!("attributes") => options.attributes = option.one_of(m, &ATTRIBUTES)?,
                atom!("module") => options.module = m.expect_atom(option.value)?,
                atom!("max_depth") => {
                    options.max_depth = Some(option.natural(m)?).filter(|&it| it > 0)
                }
                atom!("priority") => match option.value.as_int() {
                    Some(priority @ 0..=1200) => options.priority = priority as u16,
                    _ => return Err(option.invalid(m)),
                },
                atom!("variable_names") => style.names = variable_names(m, option)?,
                atom!("nl") => style.ends_line = option.boolean(m)?,
                atom!("partial") => style.is_partial = option.boolean(m)?,
                // Cycles are always written in a form that ends.
                atom!("cycles") => _ = option.boolean(m)?,
                _ => option.unknown(m)?,
            }
        }
        Ok(style)
    }

    /// Appends `term` to `text`.
    pub fn append(&self, m: &mut Machine, term: Term, text: &mut String) -> Result<(), Exception> {
        let (last, limit) = (text.chars().next_back().unwrap_or(' '), m.stack_limit());
        self.emit(m, term, last, |_, piece| {
            text.push_str(piece);
            if text.len() > limit { Err(Exception::Overflow) } else { Ok(()) }
        })
    }

    fn write(&self, m: &mut Machine, id: StreamId, term: Term) -> Outcome {
        let last = m.services[&STREAMS].open[&id].last;
        self.emit(m, term, last, |m, piece| write_to(m, id, piece)).map(|()| true)
    }

    /// Hands `term`, which follows the character `last`, to `put` a piece at a time.
    fn emit(
        &self,
        m: &mut Machine,
        term: Term,
        last: char,
        mut put: impl FnMut(&mut Machine, &str) -> Result<(), Exception>,
    ) -> Result<(), Exception> {
        let portray = self.options.portray && m.resolve(atom!("user"), PORTRAY).is_some();
        let mut writer =
            Writer::new(&m.write_context(), term, WriteOptions { portray, ..self.options });
        for &(variable, name) in &self.names {
            writer.name_variable(variable, m.atoms.text(name));
        }
        if self.is_partial {
            writer.follow(last);
        }
        loop {
            match writer.resume(&m.write_context()) {
                Pause::Finished => break,
                Pause::Full => {
                    put(m, &writer.take_text())?;
                    m.poll()?;
                }
                Pause::Portray(subterm) => {
                    if let Some(text) = portrayal(m, subterm)? {
                        writer.replace(&text);
                    }
                }
            }
        }
        let mut text = writer.take_text();
        if self.ends_line || self.options.full_stop {
            text.push(if self.ends_line { '\n' } else { ' ' });
        }
        put(m, &text)
    }
}

fn variable_names(m: &mut Machine, option: Setting) -> Result<Vec<(Term, Atom)>, Exception> {
    let mut names = Vec::new();
    for pair in m.list_items(option.value)? {
        let [name, value] = pair.as_structure(atom!("=")).unwrap_or([pair, Term::NIL]);
        match name.as_atom() {
            _ if name.is_var() => return Err(m.instantiation_error()),
            Some(atom) if name != pair => {
                if !m.flags.iso && !plc_syntax::is_variable_name(m.atoms.text(atom)) {
                    return Err(m.domain_error(atom!("variable_name"), name));
                }
                names.extend(value.is_var().then_some((value, atom)));
            }
            _ => return Err(option.invalid(m)),
        }
    }
    Ok(names)
}

/// What `portray/1` writes for `term`, if it succeeds.
fn portrayal(m: &mut Machine, term: Term) -> Result<Option<String>, Exception> {
    let goal = m.heap.compound(PORTRAY.name(), &[term]);
    sink::output_of(m, goal, 0)
}

fn styled(m: &mut Machine, [stream, term]: [Term; 2], options: WriteOptions) -> Outcome {
    let id = output_stream(m, stream, Unit::Text)?;
    Style::from(options).write(m, id, term)
}

fn canonical(m: &mut Machine, arguments: [Term; 2]) -> Outcome {
    styled(m, arguments, WriteOptions::CANONICAL)
}

fn write_term(m: &mut Machine, [stream, term, options]: [Term; 3]) -> Outcome {
    let id = output_stream(m, stream, Unit::Text)?;
    Style::parse(m, WriteOptions::BARE, options)?.write(m, id, term)
}

fn write(m: &mut Machine, [stream, term]: [Term; 2]) -> Outcome {
    let id = output_stream(m, stream, Unit::Text)?;
    write_plainly(m, id, term)
}

fn writeln(m: &mut Machine, [stream, term]: [Term; 2]) -> Outcome {
    let id = output_stream(m, stream, Unit::Text)?;
    write_plainly(m, id, term)?;
    write_to(m, id, "\n").map(|()| true)
}

fn write_plainly(m: &mut Machine, id: StreamId, term: Term) -> Outcome {
    match term.view() {
        View::Atom(name) => on_stream(m, id, |stream, atoms| stream.write(atoms.text(name)))?,
        View::Int(value) => write_to(m, id, decimal(value, &mut [0; 20]))?,
        _ => return Style::from(WriteOptions::PLAIN).write(m, id, term),
    }
    Ok(true)
}
