//! Writes terms as text.
//!
//! The writer keeps what is left to write on a stack of its own, so depth costs no native stack
//! and it can pause: to hand over the text so far, or to let `portray/1` write a subterm.

mod names;
mod options;
mod tokens;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

pub use self::options::{Attributes, WriteOptions};
pub use self::tokens::decimal;
use self::tokens::{After, Tokens};
use super::operators::{ARGUMENT_PRIORITY, Fixity, MAX_PRIORITY, Operator, Roles};
use super::{chars, format_float};
use crate::Operators;
use plc_term::{self as term, Arguments, Compound, CycleGuard, View};
use plc_term::{Atom, Term};
use plc_term::{AtomTable, Heap};

/// The writer pauses when it has this many bytes.
const PIECE: usize = 1 << 16;

/// What the writer needs beside the term.
pub struct WriteContext<'a> {
    pub heap: &'a Heap,
    pub atoms: &'a AtomTable,
    pub operators: &'a Operators,
    pub iso: bool,
}

/// `term` as text. `portray/1` is not called.
pub fn term_to_string(context: &WriteContext, term: Term, options: &WriteOptions) -> String {
    let mut writer = Writer::new(context, term, *options);
    while !matches!(writer.resume(context), Pause::Finished) {}
    writer.take_text()
}

/// Why the writer stopped.
pub enum Pause {
    Finished,
    /// It has a large piece of text, which may be taken.
    Full,
    /// It is about to write this term, unless given other text for it.
    Portray(Term),
}

/// The context of a subterm.
#[derive(Clone, Copy)]
struct Place {
    priority: u16,
    depth: usize,
    /// Whether it belongs to an operator, so that an atom which is an operator needs brackets.
    is_operand: bool,
}

impl Place {
    fn inner(self, priority: u16) -> Self {
        Self { priority, depth: self.depth + 1, is_operand: false }
    }

    fn operand(self, priority: u16) -> Self {
        Self { is_operand: true, ..self.inner(priority) }
    }
}

enum Task {
    Term(Term, Place),
    /// A term that `portray/1` has been offered, or that is written in full despite its name.
    Body(Term, Place),
    /// The arguments after the first, and the closing bracket.
    Arguments(Arguments, Place),
    /// A list after its first element, and the closing bracket.
    Elements(Term, Place),
    Infix(Atom),
    Postfix(Atom),
    Token(&'static str),
}

pub struct Writer {
    options: WriteOptions,
    out: Tokens,
    tasks: SmallVec<[Task; 12]>,
    /// Variables and the knots of cycles, with what to write for them.
    names: FxHashMap<Term, String>,
    shown_attributes: FxHashSet<Term>,
}

impl Writer {
    pub fn new(context: &WriteContext, term: Term, mut options: WriteOptions) -> Self {
        options.dot_lists |= options.ignore_ops && context.iso;
        let mut writer = Self {
            options,
            out: Tokens::default(),
            tasks: SmallVec::new(),
            names: FxHashMap::default(),
            shown_attributes: FxHashSet::default(),
        };
        if options.canonical && !context.iso && !term::is_ground(term) {
            writer.names = names::lettered_variables(term);
        }
        if options.full_stop {
            writer.tasks.push(Task::Token("."));
        }
        let place = Place { priority: options.priority, depth: 1, is_operand: false };
        if options.max_depth.is_none() && term.deref().is_compound() && term::is_cyclic(term) {
            writer.plan_cyclic(context, term, place);
        } else {
            writer.tasks.push(Task::Term(term.deref(), place));
        }
        writer
    }

    /// Writes `variable` as `name`, unless it has been given a name before.
    pub fn name_variable(&mut self, variable: Term, name: &str) {
        self.names.entry(variable).or_insert_with(|| name.into());
    }

    /// Keeps the first token apart from the character `last`, which is already written.
    pub fn follow(&mut self, last: char) {
        self.out = Tokens::following(last);
    }

    /// After [`Pause::Portray`], writes `text` in place of the term.
    pub fn replace(&mut self, text: &str) {
        self.tasks.pop();
        self.out.token(text);
    }

    pub fn take_text(&mut self) -> String {
        std::mem::take(&mut self.out.text)
    }

    pub fn resume(&mut self, context: &WriteContext) -> Pause {
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Term(_, place) if self.is_too_deep(place) => _ = self.out.token("..."),
                Task::Term(term, place) => match self.names.get(&term) {
                    Some(name) => _ = self.out.token(name),
                    None if self.options.portray && !term.is_var() => {
                        self.tasks.push(Task::Body(term, place));
                        return Pause::Portray(term);
                    }
                    None => self.term(context, term, place),
                },
                Task::Body(term, place) => self.term(context, term, place),
                Task::Arguments(rest, place) => self.arguments(rest, place),
                Task::Elements(tail, place) => self.elements(tail, place),
                Task::Infix(name) => self.infix(context, name),
                Task::Postfix(name) => _ = self.atom(context, name),
                Task::Token(",") => self.comma(),
                Task::Token(token) => _ = self.out.token(token),
            }
            if self.out.text.len() >= PIECE {
                return Pause::Full;
            }
        }
        Pause::Finished
    }

    /// Plans `@(Term, [Name=Value, ...])`, in which each name stands for the knot of a cycle.
    fn plan_cyclic(&mut self, context: &WriteContext, term: Term, place: Place) {
        let (open, equals, close, priority) = match self.options.ignore_ops {
            true => ("=(", ",", ")", ARGUMENT_PRIORITY),
            false => ("", "=", "", 699),
        };
        let argument = place.inner(ARGUMENT_PRIORITY);
        let mut plan = vec![Task::Token("@("), Task::Term(term.deref(), argument)];
        for (index, knot) in names::knots(term).into_iter().map(Term::from).enumerate() {
            let name = match self.options.numbervars {
                true => format!("S_{}", index + 1),
                false => address_name(context, knot),
            };
            self.names.insert(knot, name);
            plan.extend([",", if index == 0 { "[" } else { "" }, open].map(Task::Token));
            plan.extend([Task::Term(knot, argument), Task::Token(equals)]);
            plan.extend([Task::Body(knot, place.operand(priority)), Task::Token(close)]);
        }
        plan.push(Task::Token("])"));
        self.tasks.extend(plan.into_iter().rev());
    }

    fn is_too_deep(&self, place: Place) -> bool {
        self.options.max_depth.is_some_and(|limit| place.depth > limit)
    }

    fn term(&mut self, context: &WriteContext, term: Term, place: Place) {
        match term.view() {
            View::Var(variable) => self.variable(context, variable, place),
            View::Int(value) => self.out.integer(value),
            View::Big(big) => _ = self.out.token(&big.to_big().unwrap_or_default().to_string()),
            View::Float(value) => _ = self.out.token(&format_float(value)),
            View::Str(string) => self.string(string.as_str().unwrap_or_default()),
            View::Atom(name) => {
                self.bracket_if(place.is_operand && self.roles(context, name).any());
                self.atom(context, name);
            }
            View::Compound(compound) => self.compound(context, compound, place),
        }
    }

    fn variable(&mut self, context: &WriteContext, variable: Term, place: Place) {
        self.out.token(&address_name(context, variable));
        match self.options.attributes {
            _ if !variable.is_attributed() => {}
            Attributes::Ignore => {}
            Attributes::Write if self.shown_attributes.insert(variable) => {
                let attributes = variable.attributes();
                self.out.raw("{");
                self.tasks.push(Task::Token("}"));
                if term::is_cyclic(attributes) {
                    self.tasks.push(Task::Token("..."));
                } else {
                    self.tasks.push(Task::Term(attributes, place.inner(MAX_PRIORITY)));
                }
            }
            Attributes::Write | Attributes::Dots => self.out.raw("{...}"),
        }
    }

    fn string(&mut self, text: &str) {
        if self.options.quoted {
            self.out.quoted(text, '"', self.options.character_escapes);
        } else {
            self.out.raw(text);
        }
    }

    /// Writes an atom, and returns whether it needed a space before it.
    fn atom(&mut self, context: &WriteContext, name: Atom) -> bool {
        let text = context.atoms.text(name);
        let is_wide = || self.options.canonical && text.chars().any(|c| c > '\u{ff}');
        if self.options.quoted && (chars::needs_quotes(text) || is_wide()) {
            self.out.quoted(text, '\'', self.options.character_escapes)
        } else {
            self.out.token(text)
        }
    }

    fn compound(&mut self, context: &WriteContext, compound: Compound, place: Place) {
        let argument = place.inner(ARGUMENT_PRIORITY);
        let has_braces = !(self.options.canonical || self.options.ignore_ops && context.iso);
        match (compound.name(), compound.arity()) {
            (atom!("."), 2) if !self.options.dot_lists => {
                self.out.token("[");
                self.tasks.push(Task::Elements(compound.arg(1), argument));
                self.tasks.push(Task::Term(compound.arg(0), argument));
            }
            (atom!("{}"), 1) if has_braces => {
                self.out.token("{");
                self.tasks.push(Task::Token("}"));
                self.tasks.push(Task::Term(compound.arg(0), place.inner(MAX_PRIORITY)));
            }
            (atom!("$VAR"), 1)
                if let Some(name) = self.numbered_variable(context, compound.arg(0)) =>
            {
                self.out.token(&name);
            }
            _ if let Some(operator) = self.operator(context, compound) => {
                self.operation(context, operator, compound, place);
            }
            (name, _) => {
                self.atom(context, name);
                self.out.raw("(");
                let mut arguments = compound.args();
                let first = arguments.next();
                self.tasks.push(Task::Arguments(arguments, argument));
                self.tasks.extend(first.map(|first| Task::Term(first, argument)));
            }
        }
    }

    fn numbered_variable(&self, context: &WriteContext, number: Term) -> Option<String> {
        match number.view() {
            _ if !self.options.numbervars => None,
            View::Int(number) if number >= 0 => Some(names::letter_name(number.unsigned_abs())),
            _ if context.iso => None,
            View::Int(number) => Some(format!("S_{}", number.unsigned_abs())),
            View::Atom(name) => Some(context.atoms.text(name))
                .filter(|it| chars::is_variable_name(it))
                .map(Into::into),
            _ => None,
        }
    }

    fn arguments(&mut self, mut rest: Arguments, place: Place) {
        let Some(argument) = rest.next() else { return self.out.raw(")") };
        self.comma();
        self.tasks.push(Task::Arguments(rest, place));
        self.tasks.push(Task::Term(argument, place));
    }

    fn elements(&mut self, tail: Term, previous: Place) {
        let place = previous.inner(ARGUMENT_PRIORITY);
        match tail.as_cons() {
            None if tail == Term::NIL => self.out.raw("]"),
            Some((head, rest)) if !self.is_too_deep(place) && !self.names.contains_key(&tail) => {
                self.comma();
                self.tasks.push(Task::Elements(rest, place));
                self.tasks.push(Task::Term(head, place));
            }
            _ => {
                self.out.raw("|");
                self.tasks.push(Task::Token("]"));
                self.tasks.push(Task::Term(tail, place));
            }
        }
    }

    fn comma(&mut self) {
        self.out.raw(if self.options.spaced { ", " } else { "," });
    }

    fn bracket_if(&mut self, needed: bool) {
        if needed {
            self.out.token("(");
            self.tasks.push(Task::Token(")"));
        }
    }

    // Operators

    fn roles(&self, context: &WriteContext, name: Atom) -> Roles {
        context.operators.roles(self.options.module, name)
    }

    /// The operator with which `compound` is written.
    fn operator(&self, context: &WriteContext, compound: Compound) -> Option<Operator> {
        match compound.arity() {
            _ if self.options.ignore_ops => None,
            _ if matches!(compound.name(), atom!("[]") | atom!("{}")) => None,
            1 => {
                let roles = self.roles(context, compound.name());
                roles.prefix.or(roles.postfix)
            }
            2 if compound.name() != atom!(".") => self.roles(context, compound.name()).infix,
            _ => None,
        }
    }

    fn operation(
        &mut self,
        context: &WriteContext,
        operator: Operator,
        compound: Compound,
        place: Place,
    ) {
        self.bracket_if(operator.priority > place.priority);
        let (name, first) = (operator.name, compound.arg(0));
        let right = place.operand(operator.right_priority());
        match operator.kind.fixity() {
            Fixity::Prefix => {
                let is_minus = name == atom!("-");
                self.atom(context, name);
                self.out.after = if is_minus { After::Minus } else { After::PrefixOperator };
                // The standard reads even `- 1` as a number.
                self.bracket_if(
                    is_minus && context.iso && self.starts_with_digit(context, first, right),
                );
                return self.tasks.push(Task::Term(first, right));
            }
            Fixity::Infix => {
                self.tasks.push(Task::Term(compound.arg(1), right));
                self.tasks.push(Task::Infix(name));
            }
            Fixity::Postfix => self.tasks.push(Task::Postfix(name)),
        }
        // An `fy` or `xfy` operator on the left would take this one into its own operand.
        let captures =
            first.as_compound().and_then(|left| self.operator(context, left)).is_some_and(|left| {
                left.kind.fixity() != Fixity::Postfix && left.right_priority() == operator.priority
            });
        let priority = if captures { 0 } else { operator.left_priority() };
        self.tasks.push(Task::Term(first, place.operand(priority)));
    }

    fn starts_with_digit(&self, context: &WriteContext, mut term: Term, place: Place) -> bool {
        let (mut priority, mut guard) = (place.priority, CycleGuard::default());
        while let Some(compound) = term.as_compound()
            && let Some(operator) = self.operator(context, compound)
            && operator.kind.fixity() != Fixity::Prefix
            && operator.priority <= priority
            && !guard.revisits(compound)
        {
            (term, priority) = (compound.arg(0), operator.left_priority());
        }
        match term.view() {
            View::Float(value) => value.is_sign_positive(),
            _ => term.to_big().is_some_and(|value| value >= 0.into()),
        }
    }

    fn infix(&mut self, context: &WriteContext, name: Atom) {
        match name {
            atom!(",") => self.comma(),
            atom!("|") => self.out.raw(if self.options.spaced { "| " } else { "|" }),
            _ if self.atom(context, name) => self.out.raw(" "),
            _ => {}
        }
    }
}

fn address_name(context: &WriteContext, term: Term) -> String {
    format!("_{}", context.heap.number_of(term))
}
