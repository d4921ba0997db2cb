//! Translates grammar rules to clauses.
//!
//! `greeting --> [hello], name` becomes `greeting(S0, S) :- S0 = [hello|S1], name(S1, S)`.

use plc_engine::interpreter::WalkLimit;
use plc_engine::machine::{Exception, Machine};
use plc_term::{ListEnd, Term, View, skip_list};

/// Translates the rule `head --> body`.
pub fn translate_rule(m: &mut Machine, head: Term, body: Term) -> Result<Term, Exception> {
    let (start, end) = (m.heap.var(), m.heap.var());
    let (head, body) = match head.as_compound() {
        Some(pair) if pair.name() == atom!(",") && pair.arity() == 2 => {
            let middle = m.heap.var();
            let parse = translate_body(m, body, start, middle)?;
            let push_back = translate_body(m, pair.arg(1), end, middle)?;
            (pair.arg(0), both(m, parse, push_back))
        }
        _ => (head, translate_body(m, body, start, end)?),
    };
    let head = translate_head(m, head, start, end)?;
    Ok(m.heap.compound(atom!(":-"), &[head, body]))
}

fn translate_head(m: &mut Machine, head: Term, start: Term, end: Term) -> Result<Term, Exception> {
    if let Some([module, head]) = head.as_structure(atom!(":")) {
        let head = non_terminal(m, head, start, end)?;
        return Ok(m.heap.compound(atom!(":"), &[module, head]));
    }
    if head.as_cons().is_some() {
        return Err(m.permission_error(atom!("define"), atom!("dcg_nonterminal"), head));
    }
    non_terminal(m, head, start, end)
}

/// A part of a body that awaits translation, and the variable that stands for the result.
struct Part {
    body: Term,
    start: Term,
    end: Term,
    result: Term,
}

/// The goal that parses `body` from the list `start`, leaving `end`.
pub fn translate_body(
    m: &mut Machine,
    body: Term,
    start: Term,
    end: Term,
) -> Result<Term, Exception> {
    let mut parts = Vec::new();
    let mut limit = WalkLimit::new(body);
    let goal = translate_part(m, body, start, end, &mut parts)?;
    while let Some(Part { body, start, end, result }) = parts.pop() {
        limit.step(m)?;
        let goal = translate_part(m, body, start, end, &mut parts)?;
        m.unify(result, goal);
    }
    Ok(goal)
}

fn translate_part(
    m: &mut Machine,
    body: Term,
    start: Term,
    end: Term,
    parts: &mut Vec<Part>,
) -> Result<Term, Exception> {
    let mut later = |m: &mut Machine, body, start, end| {
        let result = m.heap.var();
        parts.push(Part { body, start, end, result });
        result
    };
    let then_stay = |m: &mut Machine, goal| {
        let stay = equal(m, end, start);
        both(m, goal, stay)
    };
    let compound = match body.view() {
        View::Var(_) => return Ok(m.heap.compound(atom!("phrase"), &[body, start, end])),
        View::Atom(atom!("[]") | atom!("{}")) => return Ok(equal(m, start, end)),
        View::Atom(atom!("!")) => return Ok(then_stay(m, body)),
        View::Str(text) => {
            let text = text.as_str().unwrap_or_default();
            let codes: Vec<Term> = text.chars().map(|c| Term::int(c as i64)).collect();
            return Ok(terminals(m, codes, start, end));
        }
        View::Compound(compound) => compound,
        _ => return non_terminal(m, body, start, end),
    };
    Ok(match (compound.name(), compound.arity()) {
        (name @ (atom!(",") | atom!("->") | atom!("*->")), 2) => {
            let middle = m.heap.var();
            let first = later(m, compound.arg(0), start, middle);
            let second = later(m, compound.arg(1), middle, end);
            m.heap.compound(name, &[first, second])
        }
        (atom!(";") | atom!("|"), 2) => {
            let left = later(m, compound.arg(0), start, end);
            let right = later(m, compound.arg(1), start, end);
            m.heap.compound(atom!(";"), &[left, right])
        }
        (atom!("\\+"), 1) => {
            let ignored = m.heap.var();
            let inner = later(m, compound.arg(0), start, ignored);
            let negation = m.heap.compound(atom!("\\+"), &[inner]);
            then_stay(m, negation)
        }
        (atom!("{}"), 1) => then_stay(m, compound.arg(0)),
        (atom!(":"), 2) => {
            let inner = later(m, compound.arg(1), start, end);
            m.heap.compound(atom!(":"), &[compound.arg(0), inner])
        }
        (atom!("."), 2) => match m.list_items(body) {
            Ok(items) => terminals(m, items, start, end),
            Err(_) if matches!(skip_list(body).1, ListEnd::Var(_)) => {
                let append = m.heap.compound(atom!("append"), &[body, end, start]);
                m.heap.compound(atom!(":"), &[atom!("lists").into(), append])
            }
            Err(_) => return Err(m.type_error(atom!("list_or_partial_list"), body)),
        },
        _ => non_terminal(m, body, start, end)?,
    })
}

fn terminals(m: &mut Machine, items: Vec<Term>, start: Term, end: Term) -> Term {
    let list = m.heap.list_with_tail(items, end);
    equal(m, start, list)
}

fn non_terminal(m: &mut Machine, goal: Term, start: Term, end: Term) -> Result<Term, Exception> {
    match goal.view() {
        View::Var(_) => Err(m.instantiation_error()),
        View::Atom(name) => Ok(m.heap.compound(name, &[start, end])),
        View::Compound(goal) => {
            let arguments: Vec<Term> = goal.args().chain([start, end]).collect();
            Ok(m.heap.compound(goal.name(), &arguments))
        }
        _ => Err(m.type_error(atom!("callable"), goal)),
    }
}

fn equal(m: &mut Machine, left: Term, right: Term) -> Term {
    m.heap.compound(atom!("="), &[left, right])
}

fn both(m: &mut Machine, first: Term, second: Term) -> Term {
    m.heap.compound(atom!(","), &[first, second])
}
