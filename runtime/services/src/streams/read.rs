//! `read/1` and its family, which read a term from a stream or from a text.

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_syntax::{
    Clause, ClauseScanner, Cursor, DoubleQuotes, ReadOptions, SyntaxError, WriteOptions,
};
use plc_term::{self as term, Atom, Term};

use super::access::{CURRENT_INPUT, Unit, input_stream, on_stream, read_until};
use super::options::{Setting, settings};
use super::position::Position;
use super::write::Style;
use super::{STREAMS, StreamId};
use crate::syntax;
use crate::text::{Form, any_text};

builtins! {
    "read"/1 => det(|m, [term]| read_term(m, [CURRENT_INPUT, term, Term::NIL])), World, [MakesAtomsIn(1), RunsHooks];
    "read"/2 => det(|m, [stream, term]| read_term(m, [stream, term, Term::NIL])), World, [MakesAtomsIn(2), RunsHooks];
    "read_term"/2 => det(|m, [term, options]| read_term(m, [CURRENT_INPUT, term, options])), World, [MakesAtoms, RunsHooks];
    "read_term"/3 => det(read_term), World, [MakesAtoms, RunsHooks];
    "read_term_from_atom"/3 => det(read_term_from_atom), State, [MakesAtoms, RunsHooks];
    "atom_to_term"/3 => det(atom_to_term), State, [MakesAtoms];
    "term_to_atom"/2 => det(|m, [term, text]| convert(m, [term, text, Term::NIL], Form::Atom)), State, [MakesAtoms];
    "term_string"/2 => det(|m, [term, text]| convert(m, [term, text, Term::NIL], Form::String)), State, [MakesAtoms];
    "term_string"/3 => det(|m, arguments| convert(m, arguments, Form::String)), State, [MakesAtoms, RunsHooks];
}

/// What to do about a syntax error.
#[derive(Clone, Copy, PartialEq)]
enum Recovery {
    Throw,
    ReportAndFail,
    Fail,
    ReportAndGoOn,
}

/// Everything that a list of read options can ask for.
struct Request {
    options: ReadOptions,
    recovery: Recovery,
    /// The options whose values are to be bound.
    questions: Vec<Setting>,
}

impl Request {
    fn parse(m: &mut Machine, list: Term) -> Result<Self, Exception> {
        const RECOVERIES: [(Atom, Recovery); 4] = [
            (atom!("error"), Recovery::Throw),
            (atom!("fail"), Recovery::ReportAndFail),
            (atom!("quiet"), Recovery::Fail),
            (atom!("dec10"), Recovery::ReportAndGoOn),
        ];
        let mut options = m.flags.read_options(m.operators.source_module);
        let (mut recovery, mut questions) = (Recovery::Throw, Vec::new());
        for option in settings(m, list, atom!("read_option"))? {
            match option.name {
                atom!("variables")
                | atom!("variable_names")
                | atom!("singletons")
                | atom!("term_position") => questions.push(option),
                atom!("syntax_errors") => recovery = option.one_of(m, &RECOVERIES)?,
                atom!("module") => options.module = m.expect_atom(option.value)?,
                atom!("double_quotes") => {
                    let form = option.value.as_atom().and_then(DoubleQuotes::from_name);
                    options.double_quotes = form.ok_or_else(|| option.invalid(m))?;
                }
                _ => option.unknown(m)?,
            }
        }
        Ok(Self { options, recovery, questions })
    }

    /// Binds `result` and the options to what was read from `start` on.
    fn answer(&self, m: &mut Machine, clause: &Clause, start: Position, result: Term) -> bool {
        let answer = |m: &mut Machine, question: Atom| match question {
            atom!("variables") => m.heap.list(term::variables(clause.term)),
            atom!("variable_names") => bindings(m, clause, u32::MAX),
            atom!("singletons") => bindings(m, clause, 1),
            _ => start.to_term(m),
        };
        let answers: Vec<Term> = self.questions.iter().map(|it| answer(m, it.name)).collect();
        m.unify(result, clause.term)
            && self.questions.iter().zip(answers).all(|(it, answer)| m.unify(it.value, answer))
    }

    /// Throws or reports `error`, as was asked.
    fn recover(&self, m: &mut Machine, error: &SyntaxError, place: Term) -> Result<(), Exception> {
        let formal = error.formal(&mut m.heap, &mut m.atoms);
        let ball = m.heap.compound(atom!("error"), &[formal, place]);
        match self.recovery {
            Recovery::Throw => Err(Exception::Ball(ball)),
            Recovery::Fail => Ok(()),
            Recovery::ReportAndFail | Recovery::ReportAndGoOn => {
                let report =
                    m.heap.compound(atom!("print_message"), &[atom!("error").term(), ball]);
                m.solve_once(report).map(drop)
            }
        }
    }
}

/// `Name = Variable` for each variable that occurs at most so often.
fn bindings(m: &mut Machine, clause: &Clause, occurrences: u32) -> Term {
    let chosen = clause.variables.iter().filter(|it| it.occurrences <= occurrences);
    let pairs: Vec<Term> =
        chosen.map(|it| m.heap.compound(atom!("="), &[it.name.term(), it.term])).collect();
    m.heap.list(pairs)
}

/// Reads up to and including the full stop of the next clause, or to the end of the stream.
fn clause_text(m: &mut Machine, id: StreamId) -> Result<String, Exception> {
    let (mut text, mut scanner) = (String::new(), ClauseScanner::default());
    while read_until(m, id, &mut text, |c| c == '.')?.is_some() {
        text.push('.');
        match on_stream(m, id, |stream, _| stream.peek_char())? {
            Some(next) if !next.is_whitespace() && next != '%' => {}
            next => {
                text.push(next.unwrap_or('\n'));
                let is_complete = scanner.is_complete(&text, m.flags.iso);
                text.pop();
                if is_complete {
                    break;
                }
            }
        }
    }
    if m.flags.char_conversion {
        let convert = |c| m.services[&STREAMS].conversions.get(&c).copied().unwrap_or(c);
        text = plc_syntax::convert_characters(&text, m.flags.iso, convert);
    }
    Ok(text)
}

fn position_after(mut position: Position, text: &str) -> Position {
    text.chars().for_each(|c| position.pass(c));
    position.bytes += text.len() as u64;
    position
}

/// The context of a syntax error in a stream.
fn stream_place(m: &mut Machine, id: StreamId, at: Position) -> Term {
    let (kind, source) = match &m.services[&STREAMS].open[&id].file_name {
        Some(name) => (atom!("file"), m.atoms.intern(name).term()),
        None => (atom!("stream"), id.to_term(m)),
    };
    let [line, column, chars] =
        [at.line, at.column + 1, at.chars].map(|count| m.heap.integer(count.cast_signed()));
    m.heap.compound(kind, &[source, line, column, chars])
}

fn read_term(m: &mut Machine, [stream, result, options]: [Term; 3]) -> Outcome {
    let id = input_stream(m, stream, Unit::Text)?;
    let request = Request::parse(m, options)?;
    loop {
        let start = on_stream(m, id, |stream, _| Ok(stream.position))?;
        let text = clause_text(m, id)?;
        match syntax::read_clause(m, &text, &mut Cursor::default(), request.options) {
            Ok(clause) => {
                let clause = clause.unwrap_or_else(|| Clause::end_of_file(text.len()));
                let start = position_after(start, &text[..clause.span.start]);
                return Ok(request.answer(m, &clause, start, result));
            }
            Err(error) => {
                let place = stream_place(m, id, position_after(start, &text[..error.span.start]));
                request.recover(m, &error, place)?;
                if request.recovery != Recovery::ReportAndGoOn {
                    return Ok(false);
                }
            }
        }
    }
}

fn read_term_from_atom(m: &mut Machine, [text, result, options]: [Term; 3]) -> Outcome {
    let text = match text.as_atom() {
        Some(name) => m.atoms.text(name).to_owned(),
        None => any_text(m, text)?.as_str(&m.atoms).to_owned(),
    };
    let request = Request::parse(m, options)?;
    match syntax::read_term_from_text(m, &text, request.options) {
        Ok(clause) => {
            let start = position_after(Position::START, &text[..clause.span.start]);
            Ok(request.answer(m, &clause, start, result))
        }
        Err(error) => {
            let offset = Term::index(text[..error.span.start].chars().count());
            let shown = m.heap.string(&format!("{text} . "));
            let place = m.heap.compound(atom!("string"), &[shown, offset]);
            request.recover(m, &error, place).map(|()| false)
        }
    }
}

fn atom_to_term(m: &mut Machine, [text, result, bindings]: [Term; 3]) -> Outcome {
    let option = m.heap.compound(atom!("variable_names"), &[bindings]);
    let options = m.heap.list([option]);
    read_term_from_atom(m, [text, result, options])
}

/// Reads `text` if it is known, and otherwise writes `term`.
fn convert(m: &mut Machine, [term, text, options]: [Term; 3], form: Form) -> Outcome {
    if !text.is_var() {
        return read_term_from_atom(m, [text, term, options]);
    }
    let mut written = String::new();
    let quoted = WriteOptions { quoted: true, ..WriteOptions::BARE };
    Style::parse(m, quoted, options)?.append(m, term, &mut written)?;
    let written = form.term(m, &written);
    Ok(m.unify(text, written))
}
