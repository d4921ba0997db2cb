//! The steps of a tabled call: generating, adding answers, scheduling and reading.

use std::sync::Arc;

use plc_engine::machine::{Continuation, Exception, Machine, Step};
use plc_term::variant::decode;
use plc_term::{Atom, Choice, Term};
use smallvec::SmallVec;

use super::TABLES;
use super::answers::Insertion;
use super::encoding::encode_variant;
use super::runs::{self, Run};
use super::store::{Consumer, TableId};
use crate::plc_engine::machine::call_goal;

builtins! {
    "$tabled"/1 => control(|m, [goal]| call(m, [goal, goal, Term::NIL, Term::NIL])), State, [], "0";
    "$tabled"/4 => control(call), State, [], "?0?3";
}

type Next = Result<Step, Exception>;

/// The first saved term of a choice point that reads a table. The second is the table.
const READER: Atom = atom!("$table_reader");

/// The table that a choice point reads, if it reads one.
pub fn table_read_by(choice: Choice) -> Option<TableId> {
    match *choice.slots() {
        [_, mark, table, ..] if mark == READER.term() => Some(table.to_index()),
        _ => None,
    }
}

/// `'$tabled'(Variant, Goal, Value, Update)`. For a mode-directed table, `Variant` is `Goal` without
/// the aggregated arguments, `Value` holds those, and `call(Update, Old, New, Best)` merges two.
fn call(m: &mut Machine, [variant, goal, value, update]: [Term; 4]) -> Next {
    m.services[&TABLES].recover();
    encode_variant(m, &[variant], goal)?;
    let bindings = m.heap.compound(atom!("ret"), &m.services[&TABLES].encoder.variables);
    let tables = &mut m.services[&TABLES];
    if let Some(table) = tables.store.find(&tables.encoder.words) {
        return consume(m, table, bindings, value);
    }
    check_space(m)?;
    let tables = &mut m.services[&TABLES];
    let table = tables.components.open(&mut tables.store, &tables.encoder.words);
    runs::begin(m, table, table, after_run, &[bindings, value]);
    m.push_continuation(
        |m| m.with_arguments(add_answer).into(),
        &[Term::index(table), bindings, value, update],
    );
    Ok(call_goal(m, atom!("user"), goal, &[]))
}

fn after_run(m: &mut Machine) -> Step {
    m.with_arguments(schedule).into()
}

/// Follows each run. A leader resumes the next consumer, or completes its component.
fn schedule(m: &mut Machine, [bindings, value]: [Term; 2]) -> Next {
    let generator = runs::end(m);
    if m.services[&TABLES].components.is_leader(generator) {
        if let Some((table, consumer)) = m.services[&TABLES].components.next_consumer() {
            return resume(m, generator, [bindings, value], table, consumer);
        }
        let tables = &mut m.services[&TABLES];
        tables.components.complete(&mut tables.store);
    }
    consume(m, generator, bindings, value)
}

fn resume(m: &mut Machine, leader: TableId, own: [Term; 2], table: TableId, number: usize) -> Next {
    let consumer = &m.services[&TABLES].store.progress(table).consumers[number];
    let (owner, cursor) = (consumer.owner, consumer.cursor);
    let continuation = Arc::clone(&consumer.continuation);
    runs::begin(m, leader, owner, after_run, &own);
    let [bindings, value] = continuation.reinstate(m);
    read(
        m,
        [
            READER.term(),
            Term::index(table),
            Term::index(cursor),
            bindings,
            value,
            Term::index(number),
        ],
    )
}

fn add_answer(m: &mut Machine, [table, bindings, value, update]: [Term; 4]) -> Next {
    m.services[&TABLES].recover();
    let (id, roots) = (table.to_index(), arguments(bindings));
    if update != Term::NIL {
        // An answer must not be entered and then found to have an unfit value.
        encode_variant(m, &[value], value)?;
    }
    encode_variant(m, roots, bindings)?;
    let tables = &mut m.services[&TABLES];
    match tables.store[id].answers.insert(&tables.encoder.words) {
        Insertion::New(answer) if update != Term::NIL => {
            tables.store.charge(id, tables.encoder.words.len());
            set_value(m, [table, Term::index(answer), value])
        }
        Insertion::New(_) => {
            announce(m, id)?;
            if roots.is_empty() {
                // A ground call has no other answer to find.
                m.cut_to(m.services[&TABLES].runs.innermost().delimiter.barrier())?;
            }
            Ok(Step::Fail)
        }
        Insertion::Known(answer) => {
            let Some(words) = m.services[&TABLES].store[id].answers.value(answer) else {
                return Ok(Step::Fail);
            };
            let (old, best) = (decode(&mut m.heap, words, 1)[0], m.heap.var());
            let saved = [table, Term::index(answer), best];
            m.push_continuation(|m| m.with_arguments(set_value).into(), &saved);
            Ok(call_goal(m, atom!("user"), update, &[old, value, best]))
        }
    }
}

fn set_value(m: &mut Machine, [table, answer, value]: [Term; 3]) -> Next {
    m.services[&TABLES].recover();
    encode_variant(m, &[value], value)?;
    let table = table.to_index();
    let tables = &mut m.services[&TABLES];
    if tables.store[table].answers.set_value(answer.to_index(), &tables.encoder.words) {
        announce(m, table)?;
    }
    Ok(Step::Fail)
}

/// Accounts for what was just encoded and added to `table`, and tells those who wait for it.
#[inline]
fn announce(m: &mut Machine, table: TableId) -> Result<(), Exception> {
    const OVERHEAD_WORDS: usize = 2;
    let tables = &mut m.services[&TABLES];
    tables.store.charge(table, tables.encoder.words.len() + OVERHEAD_WORDS);
    tables.components.notify(&mut tables.store, table);
    check_space(m)
}

/// The tables together may take as much memory as the stacks.
#[inline]
fn check_space(m: &mut Machine) -> Result<(), Exception> {
    // Answers are found by 32-bit offsets.
    const MOST_BYTES: usize = 16 << 30;
    if m.services[&TABLES].store.bytes() > m.stack_limit().min(MOST_BYTES) {
        return Err(m.resource_error(atom!("private_table_space")));
    }
    Ok(())
}

/// Returns the answers of a table to its caller.
fn consume(m: &mut Machine, id: TableId, bindings: Term, value: Term) -> Next {
    let tables = &mut m.services[&TABLES];
    let table = &tables.store[id];
    if value == Term::NIL && arguments(bindings).is_empty() && table.answers.len() == 1 {
        return Ok(Step::Proceed);
    }
    if let Some(progress) = &table.progress {
        tables.components.depend_on(progress.position);
        if !m.services[&TABLES].runs.innermost().can_be_captured(m) {
            let call = decode(&mut m.heap, &m.services[&TABLES].store[id].call, 1)[0];
            return Err(m.permission_error(atom!("aggregate"), atom!("incomplete_table"), call));
        }
    }
    read(m, [READER.term(), Term::index(id), Term::index(0), bindings, value, Term::NIL])
}

/// Returns the next answer. `consumer` is `[]` until the continuation has been captured.
fn read(m: &mut Machine, [mark, id, cursor, bindings, value, consumer]: [Term; 6]) -> Next {
    let table = &m.services[&TABLES].store[id.to_index()];
    let is_complete = table.progress.is_none();
    let Some((answer, after)) = table.answers.read(cursor.to_index()) else {
        if !is_complete {
            suspend(m, id.to_index(), cursor.to_index(), [bindings, value], consumer);
        }
        return Ok(Step::Fail);
    };
    if !is_complete || after < table.answers.len() {
        let saved = [mark, id, Term::index(after), bindings, value, consumer];
        m.push_alternative(|m| m.with_arguments(read).into(), &saved);
    }

    let answers = &m.services[&TABLES].store[id.to_index()].answers;
    let best = answers.value(answer).map(|words| decode(&mut m.heap, words, 1)[0]);
    let variables = arguments(bindings);
    let found = decode(&mut m.heap, answers.bindings(answer), variables.len());
    let found: SmallVec<[Term; 4]> = found.iter().copied().collect();
    // The variables are distinct, and as unbound as they were at the call.
    for (&variable, &term) in variables.iter().zip(&found) {
        m.bind(variable.deref(), term);
    }
    Ok(best.is_none_or(|best| m.unify(value, best)).into())
}

/// Makes a reader that has run out of answers wait for more.
fn suspend(m: &mut Machine, table: TableId, cursor: usize, shared: [Term; 2], consumer: Term) {
    m.services[&TABLES].recover();
    let number = if consumer == Term::NIL {
        let Run { owner, delimiter, .. } = m.services[&TABLES].runs.innermost();
        let continuation = Arc::new(Continuation::capture(m, delimiter, &shared));
        let consumers = &mut m.services[&TABLES].store.progress(table).consumers;
        consumers.push(Consumer { owner, cursor, continuation });
        consumers.len() - 1
    } else {
        consumer.to_index()
    };
    let progress = m.services[&TABLES].store.progress(table);
    progress.consumers[number].cursor = cursor;
    progress.waiting.push(number);
}

#[inline]
fn arguments<'a>(structure: Term) -> &'a [Term] {
    structure.as_compound().map_or(&[], |it| it.stored_args())
}
