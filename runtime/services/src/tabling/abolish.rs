//! Forgetting tables. Calls already reading one keep their answers, and one that is being filled
//! goes when it is complete.

use plc_engine::machine::{Machine, Outcome};
use plc_term::Term;
use plc_term::variant::decode;
use rustc_hash::FxHashSet;

use super::TABLES;
use super::evaluate::table_read_by;
use super::store::TableId;

builtins! {
    "abolish_all_tables"/0 => det(|m, []| Ok(abolish(m, m.services[&TABLES].store.current()))), State, [];
    "$abolish_tables"/1 => det(abolish_matching), State, [];
}

fn abolish_matching(m: &mut Machine, [pattern]: [Term; 1]) -> Outcome {
    let mut tables = m.services[&TABLES].store.current();
    tables.retain(|&table| {
        let call = decode(&mut m.heap, &m.services[&TABLES].store[table].call, 1)[0];
        let trial = m.begin_trial();
        let matches = m.unify(pattern, call);
        m.undo_trial(trial);
        matches
    });
    Ok(abolish(m, tables))
}

fn abolish(m: &mut Machine, tables: Vec<TableId>) -> bool {
    for table in tables {
        match &mut m.services[&TABLES].store[table].progress {
            Some(progress) => progress.abolished = true,
            None => m.services[&TABLES].store.retire(table),
        }
    }
    m.services[&TABLES].recover();
    let read: FxHashSet<TableId> = m.stack.choices().filter_map(table_read_by).collect();
    m.services[&TABLES].store.sweep(|table| read.contains(&table));
    true
}
