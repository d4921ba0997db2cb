//! The list predicates that are built in.

use plc_engine::machine::{Exception, Machine, Outcome, Step};
use plc_term::{ListEnd, Term, skip_list};

use super::call;
use crate::arguments::check_natural;

builtins! {
    "length"/2 => control(length), Pure, [];
    "memberchk"/2 => control(memberchk), Pure, [];
    "$skip_list"/3 => det(skip), Pure, [];
}

fn length(m: &mut Machine, [list, length]: [Term; 2]) -> Result<Step, Exception> {
    Ok(match (check_natural(m, length)?, skip_list(list)) {
        (_, (count, ListEnd::Nil)) => m.unify(length, Term::index(count)).into(),
        (Some(wanted), (count, ListEnd::Var(tail))) if wanted >= count => {
            let missing = m.heap.variable_list(wanted - count);
            m.unify(tail, missing).into()
        }
        (None, (count, ListEnd::Var(tail))) if tail != length => {
            grow(m, [tail, length, Term::index(count)])
        }
        (_, (_, ListEnd::Var(_))) => Step::Fail,
        _ => return Err(m.type_error(atom!("list"), list)),
    })
}

/// Ends an open list where it is; on backtracking, makes it one longer.
fn grow(m: &mut Machine, [tail, length, count]: [Term; 3]) -> Step {
    m.push_alternative(|m| m.with_arguments(lengthen), &[tail, length, count]);
    (m.unify(tail, Term::NIL) && m.unify(length, count)).into()
}

fn lengthen(m: &mut Machine, [tail, length, count]: [Term; 3]) -> Step {
    let (element, rest) = (m.heap.var(), m.heap.var());
    let cell = m.heap.cons(element, rest);
    m.unify(tail, cell);
    // As a step of its own, so that a goal frozen on the tail runs before the next choice point.
    m.load_arguments(&[rest, length, Term::index(count.to_index() + 1)]);
    Step::Run(|m| m.with_arguments(grow), 3)
}

fn memberchk(m: &mut Machine, [item, list]: [Term; 2]) -> Result<Step, Exception> {
    let is_immediate = !item.is_pointer();
    let (mut rest, mut landmark, mut steps) = (list, list, 0usize);
    while let Some((element, tail)) = rest.as_cons() {
        if element == item {
            return Ok(Step::Proceed);
        }
        if element.is_var() || (!is_immediate && may_unify(item, element)) {
            let trial = m.begin_trial();
            let unified = m.unify(item, element);
            if unified && !m.has_wakes() {
                m.trail.end_trial(trial);
                return Ok(Step::Proceed);
            }
            m.undo_trial(trial);
            if unified {
                return Ok(try_with_hooks(m, item, element, tail));
            }
        }
        rest = tail;
        if rest == landmark {
            break;
        }
        steps += 1;
        if steps & (steps - 1) == 0 {
            landmark = rest;
        }
    }
    match rest {
        Term::NIL => Ok(Step::Fail),
        _ if rest.is_attributed() => Ok(open_with_hooks(m, item, rest)),
        _ if rest.is_var() => {
            let open = m.heap.var();
            let extension = m.heap.cons(item, open);
            Ok(m.unify(rest, extension).into())
        }
        _ => Err(m.type_error(atom!("list"), if rest.as_cons().is_some() { list } else { rest })),
    }
}

/// A quick look at the first arguments, which tells most keys of a list of pairs apart.
#[inline]
fn may_unify(item: Term, element: Term) -> bool {
    let first =
        |term: Term| term.as_compound()?.args().next().filter(|argument| !argument.is_pointer());
    first(item).is_none_or(|key| first(element).is_none_or(|other| other == key))
}

/// Calls `( Item = Element -> true ; memberchk(Item, Rest) )`.
fn try_with_hooks(m: &mut Machine, item: Term, element: Term, rest: Term) -> Step {
    let test = m.heap.compound(atom!("="), &[item, element]);
    let found = m.heap.compound(atom!("->"), &[test, atom!("true").term()]);
    let others = m.heap.compound(atom!("memberchk"), &[item, rest]);
    let goal = m.heap.compound(atom!(";"), &[found, others]);
    call(m, goal)
}

/// Calls `Rest = [H|T], memberchk(Item, [H|T])`, so that a lazy list is filled before it is searched.
fn open_with_hooks(m: &mut Machine, item: Term, rest: Term) -> Step {
    let (element, tail) = (m.heap.var(), m.heap.var());
    let cell = m.heap.cons(element, tail);
    let open = m.heap.compound(atom!("="), &[rest, cell]);
    let search = m.heap.compound(atom!("memberchk"), &[item, cell]);
    let goal = m.heap.compound(atom!(","), &[open, search]);
    call(m, goal)
}

/// `'$skip_list'(-Length, +List, -Tail)`: counts the list cells, and gives what follows them.
fn skip(m: &mut Machine, [length, list, tail]: [Term; 3]) -> Outcome {
    let (count, end) = skip_list(list);
    let end = match end {
        ListEnd::Nil => Term::NIL,
        ListEnd::Var(end) | ListEnd::Other(end) | ListEnd::Cycle(end) => end,
    };
    Ok(m.unify(length, Term::index(count)) && m.unify(tail, end))
}
