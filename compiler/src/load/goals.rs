//! From body terms to goals, with every call resolved to the module that defines it.

use plc_engine::database::Definition;
use plc_engine::machine::MAX_ARITY;

use super::MachineEnvironment;
use crate::program::{Environment, Goal, Kind, MetaArgument, PredKey, Symbol, Term};

/// The goals within the control constructs of a body.
fn leaves(body: &Term) -> impl Iterator<Item = &Term> {
    let mut pending = vec![body];
    std::iter::from_fn(move || {
        loop {
            let term = pending.pop()?;
            match term.as_callable().map(|(name, arguments)| (name.as_str(), arguments)) {
                Some(("," | ";" | "|" | "->" | "*->", [left, right])) => {
                    pending.extend([right, left])
                }
                Some((":", [Term::Atom(_), goal])) => pending.push(goal),
                _ => return Some(term),
            }
        }
    })
}

impl MachineEnvironment {
    /// A term as `call/1` would take it. Cuts in the result are the caller's to confine.
    pub(super) fn called(&mut self, module: Symbol, term: &Term) -> Goal {
        // A variable may be bound to a cut or an if-then, which then act as if they were written.
        // Only at the very start of a conjunction does that change nothing.
        let mut first = term.strip_module(module).1;
        while let Some([left, _]) = first.arguments_of(",") {
            first = left;
        }
        let is_plain = leaves(term).all(|leaf| !leaf.is_var() || std::ptr::eq(leaf, first));
        let outer = std::mem::replace(&mut self.is_in_meta_call, true);
        let goal = if is_plain { self.negated(module, term) } else { meta(module, term, &[]) };
        self.is_in_meta_call = outer;
        goal
    }

    /// The goal under `\+`, where a variable is always called on its own.
    fn negated(&mut self, module: Symbol, term: &Term) -> Goal {
        // The standard looks at what such a variable is bound to before it runs anything.
        let is_known =
            |leaf: &Term| leaf.as_callable().is_some() || leaf.is_var() && !self.machine.flags.iso;
        if leaves(term).all(is_known) { self.body(module, term) } else { meta(module, term, &[]) }
    }

    fn confined(&mut self, module: Symbol, term: &Term) -> Goal {
        let goal = self.called(module, term);
        if goal.cuts() { Goal::Opaque(Box::new(goal)) } else { goal }
    }

    pub(super) fn body(&mut self, module: Symbol, term: &Term) -> Goal {
        let (module, term) = term.strip_module(module);
        let Some((name, arguments)) = term.as_callable() else { return meta(module, term, &[]) };
        match (name.as_str(), arguments) {
            (",", [_, _]) => {
                let (mut conjuncts, mut rest) = (Vec::new(), term);
                while let Some([first, more]) = rest.arguments_of(",") {
                    conjuncts.push(self.body(module, first));
                    rest = more;
                }
                Goal::and(conjuncts.into_iter().chain([self.body(module, rest)]))
            }
            (";" | "|", [left, right]) => {
                let otherwise = self.body(module, right);
                self.conditional(module, left, otherwise).unwrap_or_else(|otherwise| {
                    let later =
                        if let Goal::Or(branches) = otherwise { branches } else { vec![otherwise] };
                    Goal::Or([self.body(module, left)].into_iter().chain(later).collect())
                })
            }
            ("->" | "*->", [_, _]) => {
                self.conditional(module, term, Goal::Fail).unwrap_or(Goal::Fail)
            }
            ("!", []) => Goal::Cut,
            ("\\+", [goal]) => Goal::negation(self.negated(module, goal)),
            (":", [_, _]) => meta(module, term, &[]),
            ("call", [closure, extra @ ..]) => self.applied(module, closure, extra),
            ("context_module", [current]) => Goal::Unify(current.clone(), Term::Atom(module)),
            _ if arguments.len() > MAX_ARITY => meta(module, term, &[]),
            _ => self.call(PredKey { module, name, arity: arguments.len() }, arguments),
        }
    }

    /// Gives `otherwise` back unless the term is an if-then.
    fn conditional(&mut self, module: Symbol, term: &Term, otherwise: Goal) -> Result<Goal, Goal> {
        let soft = term.arguments_of::<2>("*->");
        let Some([condition, then]) = soft.or(term.arguments_of("->")) else {
            return Err(otherwise);
        };
        let [condition, then] = [condition, then].map(|part| Box::new(self.body(module, part)));
        Ok(Goal::If { condition, then, otherwise: Box::new(otherwise), soft: soft.is_some() })
    }

    fn applied(&mut self, caller: Symbol, closure: &Term, extra: &[Term]) -> Goal {
        let (module, plain) = closure.strip_module(caller);
        let Some((name, arguments)) =
            plain.as_callable().filter(|_| plain.arguments_of::<2>(":").is_none())
        else {
            return meta(caller, closure, extra);
        };
        let goal = Term::apply(name, [arguments, extra].concat());
        // What a variable is bound to may be a cut, or half of an if-then-else.
        if leaves(&goal).any(Term::is_var) {
            meta(caller, closure, extra)
        } else {
            self.confined(module, &goal)
        }
    }

    /// An inherited dynamic predicate is found when it is called, since the module may have
    /// asserted one of its own by then.
    fn call(&mut self, written: PredKey, arguments: &[Term]) -> Goal {
        let is_inherited =
            written.module != "user" && self.inherited_kind(written) == Some(Kind::Dynamic);
        let call = self.resolved(written, arguments, is_inherited);
        if !is_inherited || self.is_in_meta_call {
            return call;
        }
        let indicator =
            Term::apply("/", [Term::Atom(written.name), Term::Int(written.arity as i64)]);
        let adopt = PredKey::new("system", "$adopt", 1);
        Goal::and([Goal::call(adopt, vec![indicator.qualified(written.module)]), call])
    }

    fn resolved(&mut self, written: PredKey, arguments: &[Term], is_inherited: bool) -> Goal {
        let (module, definition) = (written.module, self.definition(written));
        let key = match definition {
            Some(Definition::Predicate(_)) if is_inherited => written,
            Some(Definition::Predicate(id)) => self.key_of(id),
            Some(_) => PredKey { module: "system".into(), ..written },
            None => written,
        };
        match (key.module.as_str(), key.name.as_str(), arguments) {
            ("system", "true" | "otherwise", []) => Goal::True,
            ("system", "fail" | "false", []) => Goal::Fail,
            ("system", "=", [left, right]) => Goal::Unify(left.clone(), right.clone()),
            ("$control", "not", [goal]) => Goal::negation(self.called(module, goal)),
            ("$control", "once", [goal]) => {
                Goal::if_then_else(self.called(module, goal), Goal::True, Goal::Fail)
            }
            ("$control", "ignore", [goal]) => {
                Goal::if_then_else(self.called(module, goal), Goal::True, Goal::True)
            }
            ("$control", "forall", [condition, action]) => Goal::negation(Goal::and([
                self.confined(module, condition),
                Goal::negation(self.called(module, action)),
            ])),
            // To a built-in, no module means `user`.
            ("system", _, _) if module == "user" => Goal::call(key, arguments.to_vec()),
            _ => {
                let specifiers = self.meta_arguments(written).unwrap_or_default();
                let qualify = |(index, argument): (usize, &Term)| match specifiers.get(index) {
                    None | Some(MetaArgument::Plain) => argument.clone(),
                    Some(_) => match argument.strip_module(module) {
                        (_, open) if open.arguments_of::<2>(":").is_some() => open.clone(),
                        (innermost, plain) => plain.clone().qualified(innermost),
                    },
                };
                Goal::call(key, arguments.iter().enumerate().map(qualify).collect())
            }
        }
    }
}

fn meta(module: Symbol, closure: &Term, extra: &[Term]) -> Goal {
    Goal::meta(module, closure.clone(), extra)
}
