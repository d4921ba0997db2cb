//! Compiles a stored rule to a short row of instructions, the first time that it runs.

use crate::database::bytecode::{Body, CLAUSE_MARK, Comparison, Instruction, Shortcut};
use crate::database::{Clause, Control, is_standard};
use crate::machine::{BuiltinTable, Implementation, Purity};
use plc_term::template::{self, Template, extent};
use plc_term::{Atom, Term, tag};

enum Task {
    /// `cut` is the mark for a cut, and `free` the first mark that is not in use.
    Goal {
        goal: Term,
        module: Atom,
        cut: usize,
        free: usize,
    },
    Emit(Instruction),
    Place(u32),
}

struct Compiler<'a> {
    builtins: BuiltinTable,
    template: Template<'a>,
    /// What is left to do, next last.
    tasks: Vec<Task>,
    code: Vec<Instruction>,
    /// Until the end, targets are indexes into this.
    labels: Vec<u32>,
    first_variable: usize,
}

pub fn compile(
    clause: &Clause,
    module: Atom,
    arity: usize,
    handle: Term,
    builtins: BuiltinTable,
) -> Body {
    let words = renumbered(clause);
    let template = Template(&words);
    let body = Task::Goal { goal: words[arity], module, cut: CLAUSE_MARK, free: CLAUSE_MARK + 1 };
    let tasks = vec![Task::Emit(Instruction::Proceed), body];
    let mut compiler = Compiler {
        builtins,
        template,
        tasks,
        code: Vec::new(),
        labels: Vec::new(),
        first_variable: CLAUSE_MARK + 1,
    };
    while let Some(task) = compiler.tasks.pop() {
        match task {
            Task::Goal { goal, module, cut, free } => compiler.goal(goal, module, cut, free),
            Task::Emit(instruction) => compiler.code.push(instruction),
            Task::Place(label) => compiler.labels[label as usize] = compiler.code.len() as u32,
        }
    }
    let (first_variable, instructions) = (compiler.first_variable, compiler.finish());
    Body {
        handle,
        words,
        instructions,
        first_variable,
        registers: first_variable + clause.variables as usize,
    }
}

/// With the variables that are used last numbered first, those still needed are always a prefix.
fn renumbered(clause: &Clause) -> Box<[Term]> {
    let template = clause.template();
    let mut words: Box<[Term]> = template.0.into();
    let mut numbers = vec![None; clause.variables as usize];
    let mut unused = 0..;
    let occurrences: Vec<usize> = template.variables_in(0..words.len()).collect();
    for at in occurrences.into_iter().rev() {
        let number = &mut numbers[words[at].to_index()];
        *number = number.or_else(|| unused.next());
        words[at] = template::variable(number.unwrap_or_default());
    }
    words
}

impl Compiler<'_> {
    fn control(&self, goal: Term) -> Option<Control> {
        self.template.functor(goal).and_then(Control::of)
    }

    fn label(&mut self) -> u32 {
        self.labels.push(0);
        self.labels.len() as u32 - 1
    }

    fn schedule(&mut self, tasks: impl IntoIterator<Item = Task, IntoIter: DoubleEndedIterator>) {
        self.tasks.extend(tasks.into_iter().rev());
    }

    fn goal(&mut self, goal: Term, module: Atom, cut: usize, free: usize) {
        let arguments = self.template.arguments(goal);
        let part = |goal| Task::Goal { goal, module, cut, free };
        let (fail, succeed) = (atom!("fail").term(), atom!("true").term());
        let (kind, condition, then, otherwise) = match self.control(goal) {
            None => return self.code.extend(self.simple_goal(goal, module)),
            Some(Control::Cut) => return self.code.push(Instruction::Cut(cut)),
            Some(Control::And) => return self.schedule([part(arguments[0]), part(arguments[1])]),
            Some(Control::Qualified) if arguments[0].is_atom() => {
                let module = Atom(arguments[0].to_index() as u32);
                return self.tasks.push(Task::Goal { goal: arguments[1], module, cut, free });
            }
            Some(Control::Qualified) => {
                return self.code.push(Instruction::CallTerm { module, goal });
            }
            Some(Control::Not) => (Control::IfThen, arguments[0], fail, succeed),
            Some(Control::Or) => match self.control(arguments[0]) {
                Some(kind @ (Control::IfThen | Control::SoftIfThen)) => {
                    let test = self.template.arguments(arguments[0]);
                    (kind, test[0], test[1], arguments[1])
                }
                _ => (Control::Or, succeed, arguments[0], arguments[1]),
            },
            Some(kind) => (kind, arguments[0], arguments[1], fail),
        };
        let (second, end) = (self.label(), self.label());
        let jump = Task::Emit(Instruction::Jump(end));
        self.schedule([part(then), jump, Task::Place(second), part(otherwise), Task::Place(end)]);
        if let Some(test) = self.test(condition, module, second) {
            return self.code.push(test);
        }
        self.first_variable = self.first_variable.max(free + 1);
        self.code.push(Instruction::Try { otherwise: second, mark: free });
        let commit = match kind {
            Control::IfThen => Instruction::Commit(free),
            Control::SoftIfThen => Instruction::SoftCommit(free),
            _ => return,
        };
        self.schedule([
            Task::Goal { goal: condition, module, cut: free, free: free + 1 },
            Task::Emit(commit),
        ]);
    }

    /// A condition that binds nothing needs no choice point.
    fn test(&self, condition: Term, module: Atom, otherwise: u32) -> Option<Instruction> {
        let Instruction::Builtin { builtin, goal, shortcut, .. } =
            self.simple_goal(condition, module)?
        else {
            return None;
        };
        let tests = [
            atom!("=="),
            atom!("\\=="),
            atom!("var"),
            atom!("nonvar"),
            atom!("atom"),
            atom!("integer"),
        ];
        let binds_nothing = matches!(shortcut, Shortcut::Compare(_))
            || tests.contains(&self.builtins.get(builtin).functor.name());
        binds_nothing.then_some(Instruction::Builtin {
            builtin,
            goal,
            shortcut,
            otherwise: Some(otherwise),
        })
    }

    /// The instruction for a goal that is no control construct. `true` needs none.
    fn simple_goal(&self, goal: Term, module: Atom) -> Option<Instruction> {
        let functor =
            self.template.functor(goal).filter(|it| it.arity() <= crate::machine::MAX_ARITY);
        let Some(functor) = functor else { return Some(Instruction::CallTerm { module, goal }) };
        let shortcut = match (functor.name(), self.template.arguments(goal)) {
            (atom!("true"), []) => return None,
            (atom!("fail") | atom!("false"), []) => return Some(Instruction::Fail),
            (atom!("call"), &[goal]) => return Some(Instruction::CallTerm { module, goal }),
            (atom!("="), &[left, right]) if left.tag() == tag::VAR => {
                return Some(Instruction::Unify(right, left));
            }
            (atom!("="), &[left, right]) => return Some(Instruction::Unify(left, right)),
            (atom!("is"), [_, _]) => Shortcut::Is,
            (name, [_, _]) => Comparison::named(name).map_or(Shortcut::None, Shortcut::Compare),
            _ => Shortcut::None,
        };
        let builtin = self.builtins.find(functor).filter(|&id| {
            let builtin = self.builtins.get(id);
            let is_plain = builtin.purity == Purity::Pure && builtin.meta.is_empty();
            is_plain
                && matches!(builtin.implementation, Implementation::Det(_))
                && is_standard(functor, true)
        });
        Some(match builtin {
            Some(builtin) => Instruction::Builtin { builtin, goal, shortcut, otherwise: None },
            None => Instruction::Call { module, functor, goal },
        })
    }

    /// One more than the highest number of a variable in the term.
    fn variables_needed(&self, word: Term) -> usize {
        match word.tag() {
            tag::VAR => word.to_index() + 1,
            tag::LIST | tag::STRUCT => {
                let occurrences = self.template.variables_in(extent(word));
                occurrences.map(|at| self.template.0[at].to_index() + 1).max().unwrap_or(0)
            }
            _ => 0,
        }
    }

    /// Goes backwards: resolves labels, exposes last calls, and counts the registers to save.
    fn finish(mut self) -> Box<[(Instruction, u32)]> {
        let mut finished = vec![(Instruction::Proceed, 0); self.code.len()];
        let mut needed = 0;
        for (at, mut instruction) in std::mem::take(&mut self.code).into_iter().enumerate().rev() {
            match &mut instruction {
                Instruction::Builtin { otherwise: Some(target), .. }
                | Instruction::Try { otherwise: target, .. }
                | Instruction::Jump(target) => *target = self.labels[*target as usize],
                _ => {}
            }
            let used = match instruction {
                Instruction::Call { goal, .. } | Instruction::CallTerm { goal, .. } => {
                    self.variables_needed(goal)
                }
                Instruction::Builtin { goal, .. } => self.variables_needed(goal),
                Instruction::Unify(left, right) => {
                    self.variables_needed(left).max(self.variables_needed(right))
                }
                _ => 0,
            };
            needed = needed.max(used);
            if matches!(instruction, Instruction::Jump(to) if matches!(finished[to as usize].0, Instruction::Proceed))
            {
                instruction = Instruction::Proceed;
            }
            finished[at] = (instruction, (self.first_variable + needed) as u32);
        }
        finished.into()
    }
}
