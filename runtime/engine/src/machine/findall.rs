//! `findall/3,4`.

use super::{Exception, Machine, Outcome, Step, call_goal};
use plc_term::{Attributes, Term};

builtins! {
    "findall"/3 => control(|m, [template, goal, list]| findall(m, [template, goal, list, Term::NIL])), Pure, [], "?0-";
    "findall"/4 => control(findall), Pure, [], "?0-?";
    "$bag_open"/1 => det(open), State, [];
    "$bag_add"/1 => det(add), State, [];
    "$bag_close"/2 => det(close), State, [];
}

impl Machine {
    /// How many calls of `findall/3` are collecting answers.
    pub fn findall_depth(&self) -> usize {
        self.bags.depth()
    }
}

fn open(m: &mut Machine, [list]: [Term; 1]) -> Outcome {
    if m.flags.iso {
        m.expect_list_or_partial(list)?;
    }
    m.bags.open();
    Ok(true)
}

fn add(m: &mut Machine, [answer]: [Term; 1]) -> Outcome {
    if m.bags.bytes() > m.stack_limit() {
        return Err(Exception::Overflow);
    }
    let copy = answer.is_pointer().then(|| m.copy_block(answer, Attributes::Keep));
    Ok(m.bags.add(&mut m.heap, answer, copy))
}

fn close(m: &mut Machine, [list, tail]: [Term; 2]) -> Outcome {
    let Some((answers, constrained)) = m.bags.close(&mut m.heap, tail) else { return Ok(false) };
    for element in constrained {
        let answer = m.import_constraints(element.value());
        m.heap.overwrite(element, answer);
    }
    Ok(m.unify(list, answers))
}

/// For a goal known only at run time; the compiler writes the same loop inline.
fn findall(m: &mut Machine, [template, goal, list, tail]: [Term; 4]) -> Result<Step, Exception> {
    open(m, [list])?;
    m.push_alternative(|m| m.with_arguments(close).into(), &[list, tail]);
    m.push_continuation(|m| m.with_arguments(add).map(|_| false).into(), &[template]);
    Ok(call_goal(m, atom!("user"), goal, &[]))
}
