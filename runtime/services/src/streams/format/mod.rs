//! `format/1,2,3`: reads the template, and carries out its directives.

mod columns;
mod numbers;

use std::str::Chars;

use dashu_int::IBig;
use plc_engine::database::{USER, strip_module};
use plc_engine::machine::{Exception, Machine, Outcome};
use plc_syntax::writer::decimal;
use plc_syntax::{WriteOptions, float};
use plc_term::{Atom, ListEnd, Term, View, skip_list};

use self::columns::Columns;
use super::access::CURRENT_OUTPUT;
use super::characters::repeated;
use super::sink::{self, Sink};
use super::write::Style;
use crate::arith::{self, Number};
use crate::plc_engine::database::qualify;
use crate::streams::access::write_to;
use crate::text::any_text;

builtins! {
    "format"/1 => det(|m, [template]| format(m, [CURRENT_OUTPUT, template, Term::NIL])), State, [Formats(1)];
    "format"/2 => det(|m, [template, values]| format(m, [CURRENT_OUTPUT, template, values])), State, [Formats(1)], "+:";
    "format"/3 => det(format), State, [MakesAtomsIn(1), Formats(2)], "++:";
}

/// The largest numeric argument, since each asks for about as many characters.
const MAX_COUNT: usize = 1 << 26;
const DEFAULT_DECIMALS: usize = 6;
const DEFAULT_COLUMN_WIDTH: usize = 8;

/// The text that `format/2` would write at the start of a line.
pub fn format_to_string(
    m: &mut Machine,
    template: Term,
    values: Term,
) -> Result<String, Exception> {
    let mut out = Columns::starting_at(0);
    run(m, template.deref(), values.deref(), &mut out)?;
    Ok(out.text)
}

fn format(m: &mut Machine, [sink, template, values]: [Term; 3]) -> Outcome {
    let sink = Sink::of(m, sink)?;
    let mut out = Columns::starting_at(sink.column(m));
    match (run(m, template, values, &mut out), sink) {
        (Ok(true), _) => sink.deliver(m, &out.text),
        // A stream gets the text that came before the trouble.
        (trouble, Sink::Stream(id)) => write_to(m, id, &out.text).and(trouble),
        (trouble, Sink::Term { .. }) => trouble,
    }
}

fn run(m: &mut Machine, template: Term, values: Term, out: &mut Columns) -> Outcome {
    if template.is_number() {
        return Err(m.type_error(atom!("text"), template));
    }
    let template = any_text(m, template)?.as_str(&m.atoms).to_owned();
    let (module, values) = strip_module(USER, values);
    let values = match skip_list(values) {
        (_, ListEnd::Nil) => values,
        _ => m.heap.list([values]),
    };
    Formatter { m, template: template.chars(), values, module, out }.run()
}

struct Formatter<'a> {
    m: &'a mut Machine,
    template: Chars<'a>,
    /// The list of values not used yet.
    values: Term,
    /// Where the goals among them run.
    module: Atom,
    out: &'a mut Columns,
}

impl Formatter<'_> {
    fn run(&mut self) -> Outcome {
        while let Some((literal, rest)) = self.template.as_str().split_once('~') {
            self.out.push_literal(literal);
            self.template = rest.chars();
            let count = self.count()?;
            // A colon asks for the locale's digit groups, and the C locale has none.
            self.eat(':');
            let directive = self.template.next().unwrap_or('\0');
            if !self.directive(directive, count)? {
                return Ok(false);
            }
            if self.out.text.len() > self.m.stack_limit() {
                return Err(Exception::Overflow);
            }
        }
        self.out.text.push_str(self.template.as_str());
        if self.values != Term::NIL {
            return Err(self.complaint("too many arguments"));
        }
        Ok(true)
    }

    fn eat(&mut self, c: char) -> bool {
        self.template.as_str().starts_with(c) && self.template.next().is_some()
    }

    /// The numeric argument of a directive: digits, a character after a back quote, or `*`.
    fn count(&mut self) -> Result<Option<usize>, Exception> {
        let count = if self.eat('*') {
            let count = self.value()?.as_int().and_then(|count| count.try_into().ok());
            Some(count.ok_or_else(|| self.complaint("no or negative integer for `*' argument"))?)
        } else if self.eat('`') {
            self.template.next().map(|c| c as usize)
        } else {
            let text = self.template.as_str();
            let (digits, rest) = text.split_at(text.bytes().take_while(u8::is_ascii_digit).count());
            self.template = rest.chars();
            (!digits.is_empty()).then(|| digits.parse().unwrap_or(usize::MAX))
        };
        match count {
            Some(count) if count > MAX_COUNT => Err(self.complaint("numeric argument too large")),
            _ => Ok(count),
        }
    }

    fn directive(&mut self, directive: char, count: Option<usize>) -> Outcome {
        match directive {
            'w' => self.plain()?,
            'q' => self.term(WriteOptions::QUOTED)?,
            'p' => self.term(WriteOptions::PORTRAYED)?,
            'k' => self.term(WriteOptions::CANONICAL)?,
            'W' => {
                let (term, options) = (self.value()?, self.value()?);
                let style = Style::parse(self.m, WriteOptions::BARE, options)?;
                style.append(self.m, term, &mut self.out.text)?;
            }
            'a' => self.atomic()?,
            's' => self.text()?,
            'c' => self.character(count.unwrap_or(1))?,
            'd' => self.decimal('d', count.unwrap_or(0), None)?,
            'D' => self.decimal('D', count.unwrap_or(0), Some((',', 3)))?,
            'I' => self.decimal('I', 0, Some(('_', count.unwrap_or(3))))?,
            'e' | 'f' | 'g' => self.float(directive, count.unwrap_or(DEFAULT_DECIMALS))?,
            'r' | 'R' => self.radix(directive, count.unwrap_or(8))?,
            '~' => self.out.text.push('~'),
            'n' => self.out.text.extend(std::iter::repeat_n('\n', count.unwrap_or(1))),
            'N' if self.out.column() == 0 => {}
            'N' => self.out.text.push('\n'),
            'i' => _ = self.value()?,
            't' => {
                let fill = count.and_then(|code| char::from_u32(code.try_into().ok()?));
                self.out.allow_fill(fill.unwrap_or(' '));
            }
            '|' => {
                let column = count.map_or_else(|| self.out.column(), |column| column as u64);
                self.out.stop_at(self.m, column)?;
            }
            '+' => {
                let width = count.unwrap_or(DEFAULT_COLUMN_WIDTH) as u64;
                self.out.stop_at(self.m, self.out.last_stop() + width)?;
            }
            '@' => return self.goal(),
            _ => {
                let directive = self.m.atoms.of_char(directive).term();
                return Err(self.m.existence_error(atom!("format_character"), directive));
            }
        }
        Ok(true)
    }

    fn value(&mut self) -> Result<Term, Exception> {
        let (value, rest) =
            self.values.as_cons().ok_or_else(|| self.complaint("not enough arguments"))?;
        self.values = rest;
        Ok(value)
    }

    fn plain(&mut self) -> Result<(), Exception> {
        let value = self.value()?;
        self.append_plainly(value)
    }

    fn append_plainly(&mut self, value: Term) -> Result<(), Exception> {
        match value.view() {
            View::Atom(name) => self.out.text.push_str(self.m.atoms.text(name)),
            View::Int(value) => self.out.text.push_str(decimal(value, &mut [0; 20])),
            _ => Style::from(WriteOptions::PLAIN).append(self.m, value, &mut self.out.text)?,
        }
        Ok(())
    }

    fn term(&mut self, options: WriteOptions) -> Result<(), Exception> {
        let value = self.value()?;
        Style::from(options).append(self.m, value, &mut self.out.text)
    }

    fn atomic(&mut self) -> Result<(), Exception> {
        let value = self.value()?;
        if value.is_atomic() {
            self.append_plainly(value)
        } else {
            Err(self.unsuitable('a', value))
        }
    }

    fn text(&mut self) -> Result<(), Exception> {
        let value = self.value()?;
        let text = any_text(self.m, value).ok().filter(|_| !value.is_number());
        let text = text.ok_or_else(|| self.unsuitable('s', value))?;
        self.out.text.push_str(text.as_str(&self.m.atoms));
        Ok(())
    }

    fn character(&mut self, count: usize) -> Result<(), Exception> {
        let value = self.value()?;
        let c = value.as_int().and_then(|code| char::from_u32(code.try_into().ok()?));
        let c = c.ok_or_else(|| self.unsuitable('c', value))?;
        self.out.text.push_str(&repeated(self.m, c, count)?);
        Ok(())
    }

    fn integer(&mut self, directive: char, value: Term) -> Result<IBig, Exception> {
        match arith::evaluate_number(self.m, value)? {
            Number::Int(value) => Ok(value.into()),
            Number::Big(value) => Ok(value),
            Number::Float(_) => Err(self.unsuitable(directive, value)),
        }
    }

    fn decimal(
        &mut self,
        directive: char,
        decimals: usize,
        groups: Option<(char, usize)>,
    ) -> Result<(), Exception> {
        let value = self.value()?;
        if value.is_integer() && decimals == 0 && groups.is_none() {
            return self.append_plainly(value);
        }
        let digits = self.integer(directive, value)?.to_string();
        self.out.text.push_str(&numbers::punctuated(&digits, decimals, groups));
        Ok(())
    }

    fn radix(&mut self, directive: char, radix: usize) -> Result<(), Exception> {
        let value = self.value()?;
        let value = self.integer(directive, value)?;
        let Ok(radix @ 2..=36) = u8::try_from(radix) else {
            return Err(self.m.domain_error(atom!("radix"), Term::index(radix)));
        };
        let mut digits = value.in_radix(radix).to_string();
        if directive == 'R' {
            digits.make_ascii_uppercase();
        }
        self.out.text.push_str(&digits);
        Ok(())
    }

    fn float(&mut self, directive: char, digits: usize) -> Result<(), Exception> {
        let value = self.value()?;
        let number = arith::evaluate_number(self.m, value)?;
        self.out.text.push_str(&match directive {
            'e' => float::scientific(number.to_f64(), digits),
            'g' => float::general(number.to_f64(), digits),
            _ => numbers::fixed(&number, digits),
        });
        Ok(())
    }

    fn goal(&mut self) -> Outcome {
        let goal = self.value()?;
        let goal = qualify(&mut self.m.heap, self.module, goal);
        let output = sink::output_of(self.m, goal, self.out.column())?;
        Ok(output.map(|text| self.out.text.push_str(&text)).is_some())
    }

    fn complaint(&mut self, message: &str) -> Exception {
        let message = self.m.atoms.intern(message);
        self.m.error_of(atom!("format"), &[message.term()])
    }

    fn unsuitable(&mut self, directive: char, value: Term) -> Exception {
        let directive = self.m.atoms.of_char(directive).term();
        self.m.error_of(atom!("format_argument_type"), &[directive, value])
    }
}
