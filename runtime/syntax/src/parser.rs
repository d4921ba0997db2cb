//! Builds a term from tokens, resolving operators.
//!
//! This is Dijkstra's shunting-yard algorithm, with a stack of open brackets beside those of
//! operators and operands, so that nesting costs no native stack. The parser alternates between
//! expecting an operand and expecting what follows one. In `1 + 2 * 3 - 4`, the operators `+` and
//! `*` wait for their right operands; `-` fits in neither, so both are applied before it waits.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::error::{ErrorKind, Fault};
use super::lexer::{Kind, Token};
use super::operators::{self, ARGUMENT_PRIORITY, Fixity, MAX_PRIORITY, OpKind, Operator, Roles};
use super::reader::{DoubleQuotes, ReadContext, ReadOptions, Variable};
use super::{chars, literals, source};
use plc_term::{Atom, Term};

/// The standard gives this priority to an operator that stands alone, so it cannot be an operand.
const BARE_OPERATOR: u16 = MAX_PRIORITY + 1;
const COMMA: Operator = Operator { name: atom!(","), priority: 1000, kind: OpKind::Xfy };

/// The term that `tokens` spell, and its named variables.
pub(super) fn parse(
    context: ReadContext,
    text: &str,
    tokens: &[Token],
    options: ReadOptions,
) -> Result<(Term, Vec<Variable>), Fault> {
    let mut parser = Parser {
        context,
        text,
        tokens,
        options,
        next: 0,
        group: Group { bracket: Bracket::None, opener: 0, terms: 0, waiting: 0 },
        outer_groups: SmallVec::new(),
        waiting: SmallVec::new(),
        terms: SmallVec::new(),
        variables: Vec::new(),
        variable_index: FxHashMap::default(),
    };
    let mut state = State::BeforeOperand;
    loop {
        state = match state {
            State::BeforeOperand => parser.before_operand()?,
            State::AfterOperand(operand) => parser.after_operand(operand)?,
            State::Finished(term) => return Ok((term, parser.variables)),
        };
    }
}

enum State {
    BeforeOperand,
    AfterOperand(Operand),
    Finished(Term),
}

#[derive(Clone, Copy)]
struct Operand {
    term: Term,
    priority: u16,
}

fn primary(term: impl Into<Term>) -> State {
    State::AfterOperand(Operand { term: term.into(), priority: 0 })
}

#[derive(Clone, Copy, PartialEq)]
enum Bracket {
    None,
    Round,
    Curly,
    Arguments(Atom),
    List,
    ListTail,
}

/// An open bracket: its token, and the heights of the stacks when it was opened.
#[derive(Clone, Copy)]
struct Group {
    bracket: Bracket,
    opener: usize,
    terms: usize,
    waiting: usize,
}

struct Parser<'a> {
    context: ReadContext<'a>,
    text: &'a str,
    tokens: &'a [Token],
    options: ReadOptions,
    next: usize,
    group: Group,
    outer_groups: SmallVec<[Group; 8]>,
    /// Prefix and infix operators whose right operand is being read.
    waiting: SmallVec<[Operator; 16]>,
    /// Finished arguments and elements, and the left operands of waiting operators.
    terms: SmallVec<[Term; 32]>,
    variables: Vec<Variable>,
    variable_index: FxHashMap<Atom, usize>,
}

impl Parser<'_> {
    fn before_operand(&mut self) -> Result<State, Fault> {
        let token = self.advance();
        Ok(match token.kind {
            Kind::Variable => primary(self.variable(token)),
            Kind::Number => primary(self.number(token, false)?),
            Kind::String => primary(self.quoted_text(token, self.options.double_quotes)?),
            Kind::BackQuoted => primary(self.quoted_text(token, DoubleQuotes::Codes)?),
            Kind::Name | Kind::QuotedName => {
                let name = self.name(token)?;
                self.name_before_operand(name, token)?
            }
            Kind::Punctuation(b'(') => self.open(Bracket::Round),
            Kind::Punctuation(b'[') if self.eat(b']') => self.atom_or_functor(atom!("[]")),
            Kind::Punctuation(b'{') if self.eat(b'}') => self.atom_or_functor(atom!("{}")),
            Kind::Punctuation(b'[') => self.open(Bracket::List),
            Kind::Punctuation(b'{') => self.open(Bracket::Curly),
            _ if self.waiting.len() > self.group.waiting => {
                return Err(self.unexpected(token, ErrorKind::OperandExpected));
            }
            _ => return Err(self.unexpected(token, ErrorKind::TermExpected)),
        })
    }

    fn name_before_operand(&mut self, name: Atom, token: Token) -> Result<State, Fault> {
        if self.opens_arguments(self.next) {
            return Ok(self.atom_or_functor(name));
        }
        if self.is_sign(self.next - 1) {
            let digits = self.advance();
            return Ok(primary(self.number(digits, true)?));
        }
        let roles = self.roles(name, token);
        if let Some(operator) = roles.prefix
            && self.operand_follows()
        {
            return self.wait(operator, token);
        }
        let bare = self.options.iso && roles.any() && !operators::is_extension(name);
        let priority = if bare { BARE_OPERATOR } else { 0 };
        Ok(State::AfterOperand(Operand { term: name.into(), priority }))
    }

    fn atom_or_functor(&mut self, name: Atom) -> State {
        if !self.opens_arguments(self.next) {
            return primary(name);
        }
        self.next += 1;
        if !self.options.iso && self.eat(b')') {
            return primary(self.context.heap.compound(name, &[]));
        }
        self.open(Bracket::Arguments(name))
    }

    /// Whether the operator just read has an operand after it, as in `- a` and not in `- = a`.
    fn operand_follows(&mut self) -> bool {
        if self.is_operator_only(self.next) {
            // It may be an atom, as in `dynamic mod/2`: then no operand comes after it.
            return !self.starts_operand(self.next + 1)
                && self.roles_at(self.next).postfix.is_none()
                || self.is_operator_only(self.next + 1) && self.starts_operand(self.next + 2);
        }
        self.starts_operand(self.next)
    }

    /// Whether the token at `index` is an operator that needs an operand before it.
    fn is_operator_only(&mut self, index: usize) -> bool {
        let roles = self.roles_at(index);
        roles.any()
            && roles.prefix.is_none()
            && !self.opens_arguments(index + 1)
            && !self.is_sign(index)
    }

    fn starts_operand(&self, index: usize) -> bool {
        self.tokens.get(index).is_some_and(|token| match token.kind {
            Kind::Punctuation(mark) => matches!(mark, b'(' | b'[' | b'{'),
            Kind::FullStop | Kind::EndOfText => false,
            _ => true,
        })
    }

    fn after_operand(&mut self, operand: Operand) -> Result<State, Fault> {
        let token = self.advance();
        match (token.kind, self.group.bracket) {
            (Kind::Punctuation(b','), Bracket::Arguments(_) | Bracket::List) => {
                self.finish_element(operand, token)?;
                Ok(State::BeforeOperand)
            }
            (Kind::Punctuation(b'|'), Bracket::List) => {
                self.finish_element(operand, token)?;
                self.group.bracket = Bracket::ListTail;
                Ok(State::BeforeOperand)
            }
            (Kind::Punctuation(b',' | b'|'), Bracket::ListTail) => {
                Err(Fault::new(ErrorKind::ListTail, token.span()))
            }
            (Kind::Punctuation(b','), _) => self.infix(operand, COMMA, token),
            (Kind::Punctuation(b'|'), _) => match self.roles(atom!("|"), token).infix {
                Some(bar) => self.infix(operand, bar, token),
                None => Err(Fault::new(ErrorKind::OperatorExpected, token.span())),
            },
            (Kind::Punctuation(b')'), Bracket::Round | Bracket::Arguments(_))
            | (Kind::Punctuation(b']'), Bracket::List | Bracket::ListTail)
            | (Kind::Punctuation(b'}'), Bracket::Curly) => self.close(operand, token),
            (Kind::FullStop | Kind::EndOfText, Bracket::None) => self.close(operand, token),
            (Kind::Punctuation(b')' | b']' | b'}'), Bracket::None) => {
                Err(Fault::new(ErrorKind::UnopenedBracket, token.span()))
            }
            (Kind::Punctuation(b')' | b']' | b'}') | Kind::FullStop | Kind::EndOfText, _) => {
                let opener = self.tokens[self.group.opener];
                Err(Fault::new(ErrorKind::UnclosedBracket(opener.start), token.span()))
            }
            (Kind::Name | Kind::QuotedName, _) => {
                let name = self.name(token)?;
                match self.roles(name, token) {
                    Roles { infix: Some(operator), postfix, .. }
                        if postfix.is_none() || self.operand_follows() =>
                    {
                        self.infix(operand, operator, token)
                    }
                    Roles { postfix: Some(operator), .. } => self.postfix(operand, operator, token),
                    _ => Err(Fault::new(ErrorKind::OperatorExpected, token.span())),
                }
            }
            _ => Err(self.unexpected(token, ErrorKind::OperatorExpected)),
        }
    }

    fn infix(&mut self, left: Operand, operator: Operator, token: Token) -> Result<State, Fault> {
        let left = self.left_operand(left, operator, token)?;
        self.terms.push(left);
        self.wait(operator, token)
    }

    fn postfix(&mut self, left: Operand, operator: Operator, token: Token) -> Result<State, Fault> {
        let left = self.left_operand(left, operator, token)?;
        let term = self.context.heap.compound(operator.name, &[left]);
        Ok(State::AfterOperand(Operand { term, priority: operator.priority }))
    }

    fn left_operand(&mut self, left: Operand, of: Operator, token: Token) -> Result<Term, Fault> {
        let left = self.reduce(left, of.priority, token)?;
        fits(left.priority, of.left_priority(), token).map(|()| left.term)
    }

    /// Leaves `operator` waiting for its right operand.
    fn wait(&mut self, operator: Operator, token: Token) -> Result<State, Fault> {
        if let Some(outer) = self.waiting[self.group.waiting..].last() {
            fits(operator.priority, outer.right_priority(), token)?;
        }
        self.waiting.push(operator);
        Ok(State::BeforeOperand)
    }

    /// Applies the waiting operators whose right operand cannot have `priority`.
    fn reduce(&mut self, mut right: Operand, priority: u16, at: Token) -> Result<Operand, Fault> {
        while let Some(&operator) = self.waiting[self.group.waiting..].last()
            && operator.right_priority() < priority
        {
            fits(right.priority, operator.right_priority(), at)?;
            self.waiting.pop();
            let left_operands = usize::from(operator.kind.fixity() == Fixity::Infix);
            let first = self.terms.len() - left_operands;
            self.terms.push(right.term);
            let term = self.context.heap.compound(operator.name, &self.terms[first..]);
            self.terms.truncate(first);
            right = Operand { term, priority: operator.priority };
        }
        Ok(right)
    }

    /// Ends the term that was being read in the innermost bracket, and leaves it in `terms`.
    fn finish_element(&mut self, last: Operand, at: Token) -> Result<(), Fault> {
        let element = self.reduce(last, BARE_OPERATOR, at)?;
        let is_argument =
            matches!(self.group.bracket, Bracket::Arguments(_) | Bracket::List | Bracket::ListTail);
        if self.options.iso && is_argument && element.priority != BARE_OPERATOR {
            fits(element.priority, ARGUMENT_PRIORITY, at)?;
        }
        self.terms.push(element.term);
        Ok(())
    }

    fn open(&mut self, bracket: Bracket) -> State {
        self.outer_groups.push(self.group);
        let (terms, waiting) = (self.terms.len(), self.waiting.len());
        self.group = Group { bracket, opener: self.next - 1, terms, waiting };
        State::BeforeOperand
    }

    fn close(&mut self, last: Operand, closer: Token) -> Result<State, Fault> {
        self.finish_element(last, closer)?;
        let (heap, terms) = (&mut *self.context.heap, &self.terms[self.group.terms..]);
        let last = terms.len() - 1;
        let term = match self.group.bracket {
            Bracket::None | Bracket::Round => terms[0],
            Bracket::Curly => heap.compound(atom!("{}"), terms),
            Bracket::Arguments(name) => heap.compound(name, terms),
            Bracket::List => heap.list(terms.iter().copied()),
            Bracket::ListTail => heap.list_with_tail(terms[..last].iter().copied(), terms[last]),
        };
        self.terms.truncate(self.group.terms);
        let Some(outer) = self.outer_groups.pop() else { return Ok(State::Finished(term)) };
        self.group = outer;
        Ok(primary(term))
    }

    /// The error for a token that cannot stand here: its own fault, if it has one.
    fn unexpected(&self, token: Token, otherwise: ErrorKind) -> Fault {
        let first = self.text[token.start..].chars().next().unwrap_or_default();
        let opening = |length: usize| token.start..token.start + length;
        match token.kind {
            Kind::UnclosedQuote => Fault::new(ErrorKind::UnclosedQuote(first), opening(1)),
            Kind::UnclosedComment => Fault::new(ErrorKind::UnclosedComment, opening(2)),
            Kind::Illegal => match source::bad_byte(first) {
                Some(byte) => Fault::new(ErrorKind::InvalidEncoding(byte), token.span()),
                None => Fault::new(ErrorKind::IllegalCharacter(first), token.span()),
            },
            _ => Fault::new(otherwise, token.span()),
        }
    }

    // Tokens

    fn peek(&self) -> Token {
        self.tokens[self.next.min(self.tokens.len() - 1)]
    }

    fn advance(&mut self) -> Token {
        let token = self.peek();
        self.next += 1;
        token
    }

    fn eat(&mut self, mark: u8) -> bool {
        let found = self.peek().kind == Kind::Punctuation(mark);
        self.next += usize::from(found);
        found
    }

    /// Whether the token at `index` is a `(` that touches the token before it.
    fn opens_arguments(&self, index: usize) -> bool {
        self.tokens.get(index).is_some_and(|token| {
            token.kind == Kind::Punctuation(b'(') && token.start == self.tokens[index - 1].end
        })
    }

    /// Whether the token at `index` is the sign of a negative number, where an operand starts.
    fn is_sign(&self, index: usize) -> bool {
        let Some(&[sign, digits]) = self.tokens.get(index..index + 2) else { return false };
        digits.kind == Kind::Number
            && match &self.text[sign.span()] {
                "-" => self.options.iso || sign.end == digits.start,
                spelling => self.options.iso && spelling == "'-'",
            }
    }

    fn roles(&self, name: Atom, token: Token) -> Roles {
        let roles =
            self.context.operators.roles_through(self.options.module, self.options.parent, name);
        // SWI-Prolog reads `'-'` as a plain atom: quotes that are not needed turn an operator off.
        let turned_off = token.kind == Kind::QuotedName
            && !self.options.iso
            && roles.any()
            && !chars::needs_quotes(self.context.atoms.text(name));
        if turned_off { Roles::default() } else { roles }
    }

    fn roles_at(&mut self, index: usize) -> Roles {
        match self.tokens.get(index) {
            Some(&token @ Token { kind: Kind::Name | Kind::QuotedName, .. }) => {
                self.name(token).map(|name| self.roles(name, token)).unwrap_or_default()
            }
            _ => Roles::default(),
        }
    }

    // The terms of single tokens

    fn name(&mut self, token: Token) -> Result<Atom, Fault> {
        let text = &self.text[token.span()];
        if token.kind == Kind::Name {
            return Ok(self.context.atoms.intern(text));
        }
        let text = literals::unquote(text, self.options.iso);
        Ok(self.context.atoms.intern(&text.map_err(|kind| Fault::new(kind, token.span()))?))
    }

    fn number(&mut self, token: Token, negative: bool) -> Result<Term, Fault> {
        literals::number(self.context.heap, &self.text[token.span()], negative, self.options.iso)
            .map_err(|kind| Fault::new(kind, token.span()))
    }

    fn quoted_text(&mut self, token: Token, form: DoubleQuotes) -> Result<Term, Fault> {
        let text = literals::unquote(&self.text[token.span()], self.options.iso);
        Ok(form.term(&mut self.context, &text.map_err(|kind| Fault::new(kind, token.span()))?))
    }

    fn variable(&mut self, token: Token) -> Term {
        let text = &self.text[token.span()];
        if text == "_" {
            return self.context.heap.var();
        }
        let name = self.context.atoms.intern(text);
        let index = *self.variable_index.entry(name).or_insert_with(|| {
            let term = self.context.heap.var();
            self.variables.push(Variable { name, term, occurrences: 0, span: token.span() });
            self.variables.len() - 1
        });
        self.variables[index].occurrences += 1;
        self.variables[index].term
    }
}

fn fits(priority: u16, limit: u16, at: Token) -> Result<(), Fault> {
    if priority <= limit { Ok(()) } else { Err(Fault::new(ErrorKind::PriorityClash, at.span())) }
}
