//! Domains as terms, such as `1..3 \/ 7`, and the built-ins that report on a variable's domain.

use plc_engine::machine::{Exception, Machine, Outcome};
use plc_solver::kernel::Bound;
use plc_solver::number::Int;
use plc_solver::set::Set;
use plc_term::{Heap, Term, is_ground};

use super::dormant::waking;
use super::operands::{self, Walk};
use crate::fd::store::{FD, int_of_term, int_to_term, known_var};

builtins! {
    "$fd_var"/1 => det(waking(is_constrained)), State, [];
    "$fd_bounds"/3 => det(waking(bounds)), State, [Constrains];
    "$fd_size"/2 => det(waking(size)), State, [Constrains];
    "$fd_domain"/2 => det(waking(domain)), State, [Constrains];
    "$fd_degree"/2 => det(waking(degree)), State, [Constrains];
    "$fd_ranges"/2 => det(ranges), Pure, [];
    "$fd_set_domain"/2 => det(set_domain), Pure, [];
}

enum Task {
    Read(Term),
    /// Complements the ranges from this place on.
    Complement(usize),
}

pub fn parse(m: &mut Machine, domain: Term) -> Result<Set, Exception> {
    if let Some((min, max)) = range(domain) {
        return Ok(Set::range(min, max));
    }
    let mut walk = Walk::new(domain, atom!("clpfd_domain"));
    let (mut tasks, mut ranges) = (vec![Task::Read(domain)], Vec::new());
    while let Some(task) = tasks.pop() {
        walk.step(m)?;
        match task {
            Task::Complement(start) => {
                let inside: Set = ranges.drain(start..).collect();
                ranges.extend_from_slice(inside.complement().ranges());
            }
            Task::Read(term) => {
                if let Some(range) = range(term) {
                    ranges.push(range);
                } else if let Some(parts) = term.as_structure::<2>(atom!("\\/")) {
                    tasks.extend(parts.map(Task::Read));
                } else if let Some([inside]) = term.as_structure(atom!("\\")) {
                    tasks.extend([Task::Complement(ranges.len()), Task::Read(inside)]);
                } else if is_ground(domain) {
                    return Err(m.domain_error(atom!("clpfd_domain"), domain));
                } else {
                    return Err(m.instantiation_error());
                }
            }
        }
    }
    Ok(ranges.into_iter().collect())
}

fn range(term: Term) -> Option<(Int, Int)> {
    let Some([min, max]) = term.as_structure(atom!("..")) else {
        return int_of_term(term).map(|value| (value.clone(), value));
    };
    let min = if min == atom!("inf").term() { Int::Inf } else { int_of_term(min)? };
    let max = if max == atom!("sup").term() { Int::Sup } else { int_of_term(max)? };
    Some((min, max))
}

/// The members of an FD set: `empty`, `from_to(Min, Max)` or `split(Hole, Below, Above)`, with
/// each finite bound inside `n/1`.
pub fn parse_fdset(m: &mut Machine, set: Term) -> Result<Option<Set>, Exception> {
    let mut walk = Walk::new(set, atom!("clpfd_domain"));
    let bound = |term: Term| match term.as_atom() {
        Some(atom!("inf")) => Some(Int::Inf),
        Some(atom!("sup")) => Some(Int::Sup),
        _ => int_of_term(term.as_structure::<1>(atom!("n"))?[0]),
    };
    let (mut parts, mut ranges) = (vec![set.deref()], Vec::new());
    while let Some(part) = parts.pop() {
        walk.step(m)?;
        if let Some([_, below, above]) = part.as_structure(atom!("split")) {
            parts.extend([above, below]);
        } else if let Some([Some(min), Some(max)]) =
            part.as_structure(atom!("from_to")).map(|it| it.map(bound))
        {
            ranges.push((min, max));
        } else if part != atom!("empty").term() {
            return Ok(None);
        }
    }
    Ok(Some(ranges.into_iter().collect()))
}

fn range_term(heap: &mut Heap, (min, max): &(Int, Int)) -> Term {
    let bounds = [int_to_term(min, heap), int_to_term(max, heap)];
    heap.compound(atom!(".."), &bounds)
}

pub fn to_term(heap: &mut Heap, set: &Set) -> Term {
    let mut union = None;
    for range in set.ranges() {
        let part =
            if range.0 == range.1 { int_to_term(&range.0, heap) } else { range_term(heap, range) };
        union = Some(union.map_or(part, |rest| heap.compound(atom!("\\/"), &[rest, part])));
    }
    union.unwrap_or_else(|| range_term(heap, &(Int::ONE, Int::ZERO)))
}

/// The values of a dereferenced variable or integer.
pub fn values_of(m: &mut Machine, term: Term) -> Result<Set, Exception> {
    match known_var(term) {
        Some(x) => Ok(m.services[&FD].space.set(x)),
        None if term.is_var() => Ok(Set::everything()),
        None => operands::integer(m, term).map(Set::single),
    }
}

#[inline]
pub fn bounds_of(m: &mut Machine, term: Term) -> Result<(Int, Int), Exception> {
    match known_var(term) {
        Some(x) => Ok(Int::bounds(&m.services[&FD].space, x)),
        None if term.is_var() => Ok((Int::Inf, Int::Sup)),
        None => operands::integer(m, term).map(|value| (value.clone(), value)),
    }
}

#[inline]
pub fn unify_int(m: &mut Machine, term: Term, value: &Int) -> bool {
    let value = int_to_term(value, &mut m.heap);
    m.unify(term, value)
}

fn is_constrained(_: &mut Machine, [term]: [Term; 1]) -> Outcome {
    Ok(known_var(term).is_some())
}

fn bounds(m: &mut Machine, [x, min, max]: [Term; 3]) -> Outcome {
    let (low, high) = bounds_of(m, x)?;
    Ok(unify_int(m, min, &low) && unify_int(m, max, &high))
}

fn size(m: &mut Machine, [x, size]: [Term; 2]) -> Outcome {
    let count = match known_var(x).filter(|&x| m.services[&FD].space.domain(x).is_narrow()) {
        Some(x) => m.services[&FD].space.size(x).into(),
        None => values_of(m, x)?.size(),
    };
    Ok(unify_int(m, size, &count))
}

fn domain(m: &mut Machine, [x, domain]: [Term; 2]) -> Outcome {
    let values = values_of(m, x)?;
    let term = match x.is_var() {
        true => to_term(&mut m.heap, &values),
        false => range_term(&mut m.heap, &values.ranges()[0]),
    };
    Ok(m.unify(domain, term))
}

fn degree(m: &mut Machine, [x, degree]: [Term; 2]) -> Outcome {
    operands::check(m, x)?;
    let count = known_var(x).map_or(0, |x| m.services[&FD].space.degree(x));
    Ok(m.unify(degree, Term::int(count.into())))
}

/// The maximal ranges of a domain, as an ascending list of `Min..Max`.
fn ranges(m: &mut Machine, [domain, ranges]: [Term; 2]) -> Outcome {
    let set = parse(m, domain)?;
    let items: Vec<_> = set.ranges().iter().map(|range| range_term(&mut m.heap, range)).collect();
    let list = m.heap.list(items);
    Ok(m.unify(ranges, list))
}

/// The domain with the members of an FD set. Fails on any other term.
fn set_domain(m: &mut Machine, [set, domain]: [Term; 2]) -> Outcome {
    let Some(values) = parse_fdset(m, set)? else { return Ok(false) };
    let term = to_term(&mut m.heap, &values);
    Ok(m.unify(domain, term))
}
