//! The text form of the IR, for `--emit=ir` and for tests.

use std::fmt::{self, Display, Formatter};

use super::*;

/// Items with commas between them.
struct Listed<'a, T>(&'a [T]);

impl<T: Display> Display for Listed<'_, T> {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        for (index, item) in self.0.iter().enumerate() {
            write!(out, "{}{item}", if index == 0 { "" } else { ", " })?;
        }
        Ok(())
    }
}

/// `append/3`, or `append/3[??f]` for a version with a fresh third argument; `r` is a returned one.
impl Display for Version {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let letter = |mode: &Mode| match mode {
            Mode::Any => '?',
            Mode::Fresh => 'f',
            Mode::Returned => 'r',
        };
        write!(out, "{}", self.key)?;
        if self.is_general() {
            Ok(())
        } else {
            write!(out, "[{}]", self.modes.iter().map(letter).collect::<String>())
        }
    }
}

impl Display for Procedure {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        writeln!(out, "procedure {}({})", self.version, Listed(&self.parameters))?;
        if !self.floats.is_empty() {
            writeln!(out, "floats {}", Listed(&self.floats))?;
        }
        for id in self.blocks_in_order() {
            let block = self.block(id);
            write!(out, "{id}:{}", if block.compact { " compact" } else { "" })?;
            match &block.entry {
                Entry::Jump => writeln!(out)?,
                Entry::Return { values, determinate, .. } => {
                    let once = if *determinate { " once" } else { "" };
                    writeln!(out, " returned({}){once}", Listed(values))?;
                }
                Entry::Woken => writeln!(out, " woken")?,
                Entry::Retry => writeln!(out, " retried")?,
            }
            for op in &block.ops {
                writeln!(out, "    {op}")?;
            }
            writeln!(out, "    {}", block.exit)?;
        }
        Ok(())
    }
}

impl Display for Reg {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "R{}", self.0)
    }
}

impl Display for BlockId {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "b{}", self.0)
    }
}

impl Display for Operand {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Operand::Reg(reg) => reg.fmt(out),
            Operand::Constant(term) => term.fmt(out),
        }
    }
}

impl Display for Key {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match *self {
            Key::Int(value) => value.fmt(out),
            Key::Atom(name) => Term::Atom(name).fmt(out),
            Key::List => out.write_str("[_|_]"),
            Key::Structure(name, arity) => write!(out, "{}/{arity}", Term::Atom(name)),
        }
    }
}

impl Display for Kinds {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let names = [
            (Kinds::VAR, "var"),
            (Kinds::SMALL, "small"),
            (Kinds::BIG, "big"),
            (Kinds::FLOAT, "float"),
            (Kinds::STRING, "string"),
            (Kinds::ATOM, "atom"),
            (Kinds::LIST, "list"),
            (Kinds::STRUCTURE, "structure"),
        ];
        let present: Vec<_> =
            names.iter().filter(|(kind, _)| self.meets(*kind)).map(|&(_, name)| name).collect();
        if *self == Kinds::NONVAR {
            out.write_str("nonvar")
        } else {
            out.write_str(&present.join("|"))
        }
    }
}

impl Display for Pointer {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Pointer::Variable(index) => write!(out, "var@{index}"),
            Pointer::List(index) => write!(out, "list@{index}"),
            Pointer::Structure(index) => write!(out, "structure@{index}"),
        }
    }
}

impl Display for HeapWord {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            HeapWord::Value(operand) => operand.fmt(out),
            HeapWord::Functor(name, arity) => Key::Structure(*name, *arity).fmt(out),
            HeapWord::Pointer(pointer) => pointer.fmt(out),
        }
    }
}

impl Display for Expression {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Expression::Leaf(operand) => operand.fmt(out),
            Expression::Apply(function, operands) => {
                write!(out, "{function:?}({})", Listed(operands))
            }
        }
    }
}

impl Display for Op {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Op::Move { to, from } => write!(out, "{to} = {from}"),
            Op::Allocate { cells, results } => {
                let results: Vec<_> =
                    results.iter().map(|(reg, pointer)| format!("{reg} = {pointer}")).collect();
                write!(out, "{} of new [{}]", Listed(&results), Listed(cells))
            }
            Op::Copy { to, constant } => write!(out, "{to} = copy {constant}"),
            Op::Field { to, of, index, .. } => write!(out, "{to} = {of}.{}", index + 1),
            Op::Reload(reg) => write!(out, "reload {reg}"),
            Op::Follow(reg) => write!(out, "follow {reg}"),
            Op::Dereference(reg) => write!(out, "dereference {reg}"),
            Op::Bind { variable, value, plain } => {
                write!(out, "bind {}{variable} to {value}", if *plain { "plain " } else { "" })
            }
            Op::Evaluate { to, expression, .. } => write!(out, "{to} is {expression}"),
            Op::Inspect { to, what } => match what {
                Inspection::Name(of) => write!(out, "{to} = name of {of}"),
                Inspection::Arity(of) => write!(out, "{to} = arity of {of}"),
                Inspection::Argument { index, of } => {
                    write!(out, "{to} = argument {index} of {of}")
                }
                Inspection::Skeleton { name, arity } => write!(out, "{to} = new {name}/{arity}"),
                Inspection::Order(left, right) => write!(out, "{to} = order of {left}, {right}"),
            },
            Op::Barrier(to) => write!(out, "{to} = barrier"),
            Op::PushChoice { retry } => write!(out, "choice {retry}"),
            Op::Cut { barrier, guarded } => {
                write!(out, "cut {}{barrier}", if *guarded { "guarded " } else { "" })
            }
            Op::SoftCut { choice } => write!(out, "soft cut {choice}"),
            Op::Assert(claim) => write!(out, "assert {claim}"),
        }
    }
}

impl Display for Test {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        match self {
            Test::Kind { of, kinds, .. } => write!(out, "{kinds} {of}"),
            Test::Arithmetic(outcomes, left, right, _) => {
                write!(out, "{left} {} {right}", outcomes.symbol())
            }
            Test::Order(outcomes, left, right) => {
                write!(out, "{left} @{} {right}", outcomes.symbol())
            }
            Test::Same(left, right) => write!(out, "same {left}, {right}"),
            Test::Clash(left, right) => write!(out, "clash {left}, {right}"),
            Test::HasArgument { index, of } => write!(out, "{of} has argument {index}"),
            Test::Unify(left, right, _) => write!(out, "unify {left}, {right}"),
            Test::Builtin(_, key, arguments) => {
                write!(out, "{}({})", Term::Atom(key.name), Listed(arguments))
            }
        }
    }
}

impl Display for Exit {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        let waking = |wake: &bool| if *wake { "wake, " } else { "" };
        match self {
            Exit::Jump(target) => write!(out, "jump {target}"),
            Exit::Switch { on, cases, otherwise, unbound } => {
                let cases = cases.iter().map(|(key, target)| format!("{key} {target}"));
                let cases: Vec<_> =
                    cases.chain(unbound.map(|target| format!("unbound {target}"))).collect();
                write!(out, "switch {on}: {}, else {otherwise}", Listed(&cases))
            }
            Exit::Branch { test, yes, no } => write!(out, "if {test} then {yes} else {no}"),
            Exit::Call { callee, arguments, then, wake } => {
                let callee = match callee {
                    Callee::Compiled(version) => version.to_string(),
                    Callee::Control(_, key) => key.to_string(),
                    Callee::Named(key) => format!("by name {key}"),
                    Callee::Goal(module) => format!("goal in {module}"),
                };
                let (wake, arguments) = (waking(wake), Listed(arguments));
                match then {
                    Some(then) => write!(out, "{wake}call {callee}({arguments}) then {then}"),
                    None => write!(out, "{wake}tail call {callee}({arguments})"),
                }
            }
            Exit::Return { values, wake } => {
                write!(out, "{}return({})", waking(wake), Listed(values))
            }
            Exit::Wake { woken, otherwise } => write!(out, "wake then {woken} else {otherwise}"),
            Exit::Fail => out.write_str("fail"),
        }
    }
}
