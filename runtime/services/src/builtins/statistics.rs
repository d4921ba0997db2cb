//! The time, memory and atoms used so far, and collecting garbage on request.

use std::time::SystemTime;

use plc_engine::machine::{Exception, Machine, Outcome, Step};
use plc_os::clock::{cpu_time, system_time};
use plc_term::{Atom, Subterms, Term, tag};
use rustc_hash::FxHashSet;

use super::STATE;

builtins! {
    "statistics"/2 => det(statistics), World, [];
    "term_size"/2 => det(term_size), State, [ComparesAddresses];
    "current_atom"/1 => control(current_atom), State, [MakesAtomsIn(1)];
    "garbage_collect"/0 => control(garbage_collect), State, [];
    "garbage_collect_atoms"/0 => control(garbage_collect), State, [];
    "trim_stacks"/0 => control(garbage_collect), State, [];
}

pub(super) struct Clocks {
    start: SystemTime,
    /// The last readings of `runtime`, `system_time`, `walltime` and `real_time`.
    last: [i64; 4],
}

impl Default for Clocks {
    fn default() -> Clocks {
        Clocks { start: SystemTime::now(), last: [0; 4] }
    }
}

fn statistics(m: &mut Machine, [key, value]: [Term; 2]) -> Outcome {
    let name = m.expect_atom(key)?;
    let found = time(m, name)
        .or_else(|| size(m, name))
        .ok_or_else(|| m.domain_error(atom!("statistics_key"), key))?;
    Ok(m.unify(value, found))
}

fn time(m: &mut Machine, key: Atom) -> Option<Term> {
    let start = m.services[&STATE].clocks.start;
    let since = |moment: SystemTime| moment.elapsed().unwrap_or_default();
    let (clock, reading) = match key {
        atom!("cputime") | atom!("process_cputime") => {
            return Some(m.heap.float(cpu_time().as_secs_f64()));
        }
        atom!("epoch") | atom!("process_epoch") => {
            return Some(m.heap.float(
                start.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default().as_secs_f64(),
            ));
        }
        atom!("runtime") => (0, cpu_time().as_millis() as i64),
        atom!("system_time") => (1, system_time().as_millis() as i64),
        atom!("walltime") => (2, since(start).as_millis() as i64),
        atom!("real_time") => (3, since(SystemTime::UNIX_EPOCH).as_secs() as i64),
        _ => return None,
    };
    let last = std::mem::replace(&mut m.services[&STATE].clocks.last[clock], reading);
    Some(m.heap.list([reading, reading - last].map(Term::int)))
}

fn size(m: &mut Machine, key: Atom) -> Option<Term> {
    let usage = m.memory_usage();
    let free = m.stack_limit().saturating_sub(usage.total());
    let counts: &[usize] = match key {
        atom!("global") | atom!("globalused") | atom!("heapused") => &[usage.heap],
        atom!("local") | atom!("localused") => &[usage.stack],
        atom!("trail") | atom!("trailused") => &[usage.trail],
        atom!("stack") => &[usage.total()],
        atom!("stack_limit") => &[m.stack_limit()],
        atom!("global_stack") => &[usage.heap, free],
        atom!("local_stack") => &[usage.stack, free],
        atom!("stacks") => &[usage.heap, usage.stack],
        atom!("memory") | atom!("core") | atom!("program") => &[usage.total(), free],
        atom!("collections") => &[m.collections() as usize],
        atom!("garbage_collection") => &[m.collections() as usize, 0, 0, free],
        atom!("atoms") => &[m.atoms.iter().count()],
        atom!("threads") => &[1],
        // Native code does not count its calls.
        atom!("inferences") => &[0],
        _ => return None,
    };
    Some(match *counts {
        [count] => Term::index(count),
        _ => m.heap.list(counts.iter().copied().map(Term::index)),
    })
}

/// The words that a term takes on the heap, counting what it shares once.
fn term_size(m: &mut Machine, [term, size]: [Term; 2]) -> Outcome {
    let words = |subterm: Term| match subterm.as_compound() {
        Some(compound) => compound.arity() + usize::from(subterm.tag() == tag::STRUCT),
        None if subterm.tag() == tag::BOX => subterm.box_words().len(),
        None => 0,
    };
    let distinct: FxHashSet<_> =
        Subterms::of(term).filter(|subterm| subterm.is_pointer()).collect();
    Ok(m.unify(size, Term::index(distinct.into_iter().map(words).sum())))
}

fn current_atom(m: &mut Machine, [atom]: [Term; 1]) -> Result<Step, Exception> {
    if !atom.is_var() {
        return Ok(atom.is_atom().into());
    }
    let atoms: Vec<_> = m.atoms.iter().map(Atom::term).collect();
    m.any_of(atom, atoms)
}

/// Being a step of the driver, it is followed at once by the collection.
fn garbage_collect(m: &mut Machine, []: [Term; 0]) -> Result<Step, Exception> {
    m.request_collection();
    Ok(Step::Proceed)
}
