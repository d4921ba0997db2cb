//! Reads the arguments of the global constraints.
//!
//! The library has checked the shape of the arguments of `cumulative/2` and
//! `global_cardinality/2,3`, and spells those out itself if they hold big integers.

use std::rc::Rc;

use plc_engine::machine::{Exception, Machine};
use plc_solver::constraints::cumulative::{self, Task};
use plc_solver::constraints::element::{self, Items};
use plc_solver::constraints::{cardinality, circuit, disjunctive, distinct, table, trigger};
use plc_solver::kernel::{Var, require};
use plc_solver::number::{Int, Number};
use plc_term::{Atom, Heap, ListEnd, Term, skip_list};

use super::{domains, formula, operands};
use crate::fd::store::{Attempt, FD, Stop, int_of_term};

/// `None` if the goal is not a global constraint.
pub fn post(m: &mut Machine, goal: Term) -> Option<Attempt> {
    let goal = goal.as_compound()?;
    let arg = |index| goal.arg(index);
    Some(match (goal.name(), goal.arity()) {
        (atom!("ins"), 2) => post_ins(m, arg(0), arg(1)),
        (name @ (atom!("all_different") | atom!("all_distinct") | atom!("circuit")), 1) => {
            post_permutation(m, name, arg(0))
        }
        (atom!("element"), 3) => post_element(m, arg(0), arg(1), arg(2)),
        (atom!("tuples_in"), 2) => post_tuples(m, arg(0), arg(1)),
        (atom!("serialized"), 2) => post_serialized(m, arg(0), arg(1)),
        (atom!("cumulative"), 2) => post_cumulative(m, arg(0), arg(1)),
        (atom!("global_cardinality"), arity @ (2 | 3)) => {
            post_cardinality(m, arg(0), arg(1), arity == 2)
        }
        (atom!("when_narrowed"), 2) => post_trigger(m, arg(0), arg(1)),
        _ => return None,
    })
}

fn post_ins(m: &mut Machine, list: Term, domain: Term) -> Attempt {
    let values = domains::parse(m, domain)?;
    let items = m.list_items(list)?;
    items.iter().try_for_each(|&item| operands::check(m, item))?;
    items.into_iter().try_for_each(|item| operands::restrict(m, item, &values))
}

fn post_permutation(m: &mut Machine, name: Atom, list: Term) -> Attempt {
    let vars = operands::vars(m, list)?;
    let space = &mut m.services[&FD].space;
    match name {
        atom!("all_different") => distinct::post_different(space, &vars),
        atom!("all_distinct") => distinct::post_distinct(space, &vars, Some("all_distinct")),
        _ => circuit::post(space, &vars)?,
    }
    Ok(())
}

fn narrow(term: Term) -> Option<i64> {
    int_of_term(term)?.as_narrow()
}

fn post_element(m: &mut Machine, index: Term, list: Term, value: Term) -> Attempt {
    let terms = m.list_items(list)?;
    if let Some(place) = index.as_int() {
        terms.iter().chain([&value]).try_for_each(|&term| operands::check(m, term))?;
        let item = terms.get((place - 1) as usize).ok_or(Stop::Failure)?;
        return Ok(require(m.unify(*item, value))?);
    }
    let items = match terms.into_iter().map(narrow).collect() {
        Some(constants) => Items::Constants(constants),
        None => Items::Vars(operands::vars(m, list)?),
    };
    let (index, value) = (operands::counted_var(m, index)?, operands::counted_var(m, value)?);
    Ok(element::post(&mut m.services[&FD].space, index, items, value)?)
}

/// The items of each list in a list.
fn rows(m: &mut Machine, lists: Term) -> Result<Vec<Vec<Term>>, Exception> {
    if !matches!(skip_list(lists).1, ListEnd::Nil | ListEnd::Var(_)) {
        let expected = m.heap.compound(atom!("list"), &[atom!("list").term()]);
        return Err(m.error_of(atom!("type_error"), &[expected, lists]));
    }
    m.list_items(lists)?.into_iter().map(|list| m.list_items(list)).collect()
}

/// The tuples and the rows of the relation, checked.
fn tuples_and_rows(
    m: &mut Machine,
    tuples: Term,
    relation: Term,
) -> Result<[Vec<Vec<Term>>; 2], Exception> {
    let (tuples, relation) = (rows(m, tuples)?, rows(m, relation)?);
    tuples.iter().flatten().try_for_each(|&item| operands::check(m, item))?;
    relation.iter().flatten().try_for_each(|&item| operands::integer(m, item).map(drop))?;
    Ok([tuples, relation])
}

fn post_tuples(m: &mut Machine, tuple_list: Term, row_list: Term) -> Attempt {
    let [tuples, relation] = tuples_and_rows(m, tuple_list, row_list)?;
    if relation.iter().flatten().any(|&item| narrow(item).is_none()) {
        let spelled_out = tuples_as_formula(m, tuple_list, row_list)?;
        return formula::post(m, spelled_out);
    }
    let mut shared: Option<(usize, Rc<[i64]>)> = None;
    for tuple in tuples {
        let fitting = || relation.iter().filter(|row| row.len() == tuple.len());
        require(fitting().next().is_some())?;
        shared.take_if(|(width, _)| *width != tuple.len());
        let (_, cells) = shared.get_or_insert_with(|| {
            (tuple.len(), fitting().flatten().filter_map(|item| item.as_int()).collect())
        });
        let vars = tuple.iter().map(|&item| operands::counted_var(m, item));
        let vars: Vec<Var> = vars.collect::<Result<_, _>>()?;
        if !vars.is_empty() {
            table::post(&mut m.services[&FD].space, vars, Rc::clone(cells))?;
        }
    }
    Ok(())
}

/// `tuples_in/2` in terms of the connectives, which can be reified and can take big integers.
pub fn tuples_as_formula(m: &mut Machine, tuples: Term, relation: Term) -> Result<Term, Exception> {
    let [tuples, relation] = tuples_and_rows(m, tuples, relation)?;
    let join = |heap: &mut Heap, name, left, right| heap.compound(name, &[left, right]);
    let heap = &mut m.heap;
    Ok(tuples.iter().fold(Term::int(1), |all, tuple| {
        let fitting = relation.iter().filter(|row| row.len() == tuple.len());
        // That each item is in its column follows from the rest, but prunes sooner.
        let all = tuple.iter().enumerate().fold(all, |all, (column, &x)| {
            let values = fitting.clone().filter_map(|row| int_of_term(row[column]));
            let domain =
                domains::to_term(heap, &values.map(|value| (value.clone(), value)).collect());
            let member = join(heap, atom!("in"), x, domain);
            join(heap, atom!("#/\\"), all, member)
        });
        let some_row = fitting.fold(Term::int(0), |any, row| {
            let matches = tuple.iter().zip(row).fold(Term::int(1), |all, (&x, &value)| {
                let equal = join(heap, atom!("#="), x, value);
                join(heap, atom!("#/\\"), all, equal)
            });
            join(heap, atom!("#\\/"), any, matches)
        });
        join(heap, atom!("#/\\"), all, some_row)
    }))
}

fn post_serialized(m: &mut Machine, starts: Term, lengths: Term) -> Attempt {
    let lengths = m.list_items(lengths)?.into_iter().map(|length| operands::integer(m, length));
    let lengths: Vec<Int> = lengths.collect::<Result<_, _>>()?;
    let starts = operands::vars(m, starts)?;
    require(starts.len() == lengths.len() && !lengths.iter().any(Int::is_negative))?;
    for second in 0..starts.len() {
        for pair in (0..second).map(|first| [first, second]) {
            let lengths = pair.map(|task| lengths[task].clone());
            disjunctive::post(&mut m.services[&FD].space, pair.map(|task| starts[task]), lengths);
        }
    }
    Ok(())
}

fn post_cumulative(m: &mut Machine, list: Term, options: Term) -> Attempt {
    let limit = options.as_cons().and_then(|(option, _)| option.as_structure(atom!("limit")));
    let limit = limit.and_then(|[limit]| narrow(limit)).ok_or(Stop::Failure)?;
    let mut tasks = Vec::new();
    for task in m.list_items(list)? {
        let [parts @ .., _] = task.as_structure::<5>(atom!("task")).ok_or(Stop::Failure)?;
        let [start, length, end, usage] = parts.map(|part| operands::counted_var(m, part));
        tasks.push(Task { start: start?, length: length?, end: end?, usage: usage? });
    }
    Ok(cumulative::post(&mut m.services[&FD].space, tasks, limit)?)
}

fn post_cardinality(m: &mut Machine, list: Term, pair_list: Term, by_flow: bool) -> Attempt {
    let (vars, mut pairs) = (operands::vars(m, list)?, Vec::new());
    for pair in m.list_items(pair_list)? {
        let [key, count] = pair.as_structure(atom!("-")).ok_or(Stop::Failure)?;
        pairs.push((narrow(key).ok_or(Stop::Failure)?, operands::counted_var(m, count)?));
    }
    Ok(cardinality::post(&mut m.services[&FD].space, vars, pairs, by_flow)?)
}

fn post_trigger(m: &mut Machine, x: Term, token: Term) -> Attempt {
    let (x, token) = (operands::var(m, x)?, operands::var(m, token)?);
    trigger::post(&mut m.services[&FD].space, x, token);
    Ok(())
}
