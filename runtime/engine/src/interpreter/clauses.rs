//! Runs stored clauses: unifies a head, then steps through the instructions of the body.
//!
//! A rule's registers live on the native stack. Before a call, those still needed are copied into a
//! frame, as compiled code does.

use std::rc::Rc;

use super::arithmetic::evaluate;
use crate::database::bytecode::{BODY, Body, CLAUSE_MARK, Instruction, RESUME_AT, Shortcut};
use crate::database::{BuiltinId, PredicateId, Slot};
use crate::machine::{Exception, MAX_ARITY, Machine, Outcome, Resume, Step, call_goal};
use plc_term::template::{Template, unset_variables};
use plc_term::{Barrier, Term};

#[inline(never)]
pub fn try_clauses(m: &mut Machine, id: PredicateId) -> Step {
    let barrier = m.barrier();
    m.first_clause(id, 0, retry).map_or(Step::Fail, |slot| enter(m, id, slot, barrier))
}

fn retry(m: &mut Machine) -> Step {
    let barrier = m.barrier();
    let (id, slot) = m.next_clause(retry);
    enter(m, id, slot, barrier)
}

#[inline(always)]
fn enter(m: &mut Machine, id: PredicateId, slot: Slot, barrier: Barrier) -> Step {
    let predicate = &m.database[id];
    let (arity, clause) = (predicate.functor.arity(), predicate.clauses.clause(slot));
    let Some(compiled) = clause.compiled() else {
        let (storage, mut variables) = (clause.storage.clone(), clause.fresh_variables());
        return m.unify_head(storage.template(), arity, &mut variables).into();
    };
    let body = compiled.get().cloned().unwrap_or_else(|| compile(m, id, slot));
    let registers = &mut unset_variables(body.registers)[..];
    if !m.unify_head(Template(&body.words), arity, &mut registers[body.first_variable..]) {
        return Step::Fail;
    }
    (registers[BODY], registers[CLAUSE_MARK]) = (body.handle, barrier.term());
    run(m, &body, 0, registers).into()
}

#[cold]
fn compile(m: &mut Machine, id: PredicateId, slot: Slot) -> Rc<Body> {
    if !m.services.iter().any(|service| service.holds_frames()) {
        m.database.bodies.sweep_if_due(m.stack.words());
    }
    let mut bodies = std::mem::take(&mut m.database.bodies);
    let predicate = &m.database[id];
    let clause = predicate.clauses.clause(slot);
    let compile = |handle| {
        super::compile::compile(
            clause,
            predicate.module,
            predicate.functor.arity(),
            handle,
            m.builtins,
        )
    };
    let body = bodies.add(compile);
    clause.compiled().map(|cell| cell.set(body.clone()));
    m.database.bodies = bodies;
    body
}

/// Saves the registers that the instructions from `at` on need, in a frame or a choice point.
#[inline(always)]
fn save(
    m: &mut Machine,
    push: fn(&mut Machine, Resume, &[Term]),
    body: &Body,
    at: usize,
    registers: &mut [Term],
) {
    registers[RESUME_AT] = Term::index(at);
    let live = &registers[..body.instructions[at].1 as usize];
    if live.len() <= MAX_ARITY {
        push(m, resume, live);
    } else {
        let spilled = m.heap.compound(atom!("$registers"), live);
        push(m, resume, &[live[BODY], live[RESUME_AT], spilled]);
    }
}

fn resume(m: &mut Machine) -> Step {
    if let Err(exception) = m.spend_steps(1) {
        return Step::Throw(exception);
    }
    let (body, at) = (m.database.bodies.get(m.args[BODY]), m.args[RESUME_AT].to_index());
    let live = body.instructions[at].1 as usize;
    let registers = &mut unset_variables(live)[..];
    match m.args[2].as_compound() {
        Some(spilled) => {
            registers.iter_mut().zip(spilled.args()).for_each(|(place, value)| *place = value)
        }
        None => registers.copy_from_slice(&m.args[..live]),
    }
    run(m, &body, at, registers).into()
}

#[inline(always)]
fn run(
    m: &mut Machine,
    body: &Body,
    mut at: usize,
    registers: &mut [Term],
) -> Result<Step, Exception> {
    let template = Template(&body.words);
    loop {
        let instruction = &body.instructions[at].0;
        let (marks, variables) = registers.split_at_mut(body.first_variable);
        let marked = |mark: usize| Barrier::from_term(marks[mark]);
        at += 1;
        let step = match *instruction {
            Instruction::Proceed => return Ok(Step::Proceed),
            Instruction::Call { module, functor, goal } => {
                if module != crate::database::USER {
                    m.adopt(module, functor);
                }
                load_arguments(m, template, goal, variables);
                Step::Call(module, functor)
            }
            _ if m.has_wakes() => {
                at -= 1;
                Step::Proceed
            }
            Instruction::CallTerm { module, goal } => {
                let goal = template.build(&mut m.heap, goal, variables);
                call_goal(m, module, goal, &[])
            }
            Instruction::Builtin { builtin, goal, shortcut, otherwise } => {
                if !run_builtin(m, builtin, template, goal, shortcut, variables)? {
                    let Some(target) = otherwise else { return Ok(Step::Fail) };
                    at = target as usize;
                }
                continue;
            }
            Instruction::Unify(pattern, other) => {
                let other = template.build(&mut m.heap, other, variables);
                if template.unify(&mut m.heap, &mut m.trail, pattern, other, variables) {
                    continue;
                }
                return Ok(Step::Fail);
            }
            Instruction::Try { otherwise, mark } => {
                save(m, Machine::push_alternative, body, otherwise as usize, registers);
                registers[mark] = m.barrier().term();
                continue;
            }
            Instruction::Cut(mark) => {
                m.cut_to(marked(mark))?;
                continue;
            }
            Instruction::Commit(mark) => {
                m.cut_to(marked(mark).previous())?;
                continue;
            }
            Instruction::SoftCommit(mark) => {
                m.remove_choice(marked(mark));
                continue;
            }
            Instruction::Jump(target) => {
                at = target as usize;
                continue;
            }
            Instruction::Fail => return Ok(Step::Fail),
        };
        if !matches!(body.instructions[at].0, Instruction::Proceed) {
            save(m, Machine::push_continuation, body, at, registers);
        }
        return Ok(step);
    }
}

#[inline(always)]
fn load_arguments(m: &mut Machine, template: Template, goal: Term, variables: &mut [Term]) {
    for (place, &word) in m.args.iter_mut().zip(template.arguments(goal)) {
        *place = template.build(&mut m.heap, word, variables);
    }
}

#[inline(always)]
fn run_builtin(
    m: &mut Machine,
    builtin: BuiltinId,
    template: Template,
    goal: Term,
    shortcut: Shortcut,
    variables: &mut [Term],
) -> Outcome {
    let value = |word| evaluate(template, word, variables);
    match (shortcut, template.arguments(goal)) {
        (Shortcut::Is, &[result, expression]) => {
            if let Some(value) = value(expression).and_then(Term::try_int) {
                return Ok(template.unify(&mut m.heap, &mut m.trail, result, value, variables));
            }
        }
        (Shortcut::Compare(comparison), &[left, right]) => {
            if let Some((left, right)) = value(left).zip(value(right)) {
                return Ok(comparison.holds(left, right));
            }
        }
        _ => {}
    }
    load_arguments(m, template, goal, variables);
    match m.run_builtin(m.builtins.get(builtin)) {
        Step::Throw(exception) => Err(exception),
        step => Ok(matches!(step, Step::Proceed)),
    }
}
