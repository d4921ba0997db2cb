//! One walk over a clause or a call, which gathers interests and reach from the summaries so far.

use plc_engine::machine::Effect;

use super::{Analysis, Interest, Reach};
use crate::effects::{Effects, is_neck, template_effects};
use crate::program::{Clause, Goal, Kind, MetaArgument, PredKey, Symbol, Term, Var, is_control};
use crate::specialize::source::{Lambda, TOR};

/// What the name of a closure stands for.
pub enum Callee {
    Predicate(PredKey),
    Lambda(PredKey),
    /// A control construct, with the interest in each of its arguments.
    Control(Vec<Interest>),
    Undefined,
}

pub(super) struct Scan<'s, 'a> {
    analysis: &'s mut Analysis<'a>,
    /// The predicate and the head of the clause, if the goals come from one.
    owner: Option<(PredKey, &'s [Term])>,
    in_library: bool,
    pub interests: Vec<Interest>,
    pub reach: Reach,
}

impl<'s, 'a> Scan<'s, 'a> {
    pub fn of_loose_goal(analysis: &'s mut Analysis<'a>) -> Self {
        Scan {
            analysis,
            owner: None,
            in_library: false,
            interests: Vec::new(),
            reach: <_>::default(),
        }
    }

    pub fn of_clause(analysis: &'s mut Analysis<'a>, key: PredKey, clause: &'s Clause) -> Self {
        let mut scan = Scan::of_loose_goal(analysis);
        scan.owner = Some((key, &clause.head));
        scan.in_library = !scan.analysis.source.in_program(key);
        scan.interests = vec![Interest::NONE; clause.variables as usize];
        let goals: Vec<&Goal> = clause.body.subgoals().collect();
        scan.note_aliases(&clause.head, &goals);
        if key.module == TOR && scan.in_library {
            scan.note_declared_goals(key, &clause.head);
        }
        // Interest flows from uses back to definitions.
        loop {
            let before = scan.interests.clone();
            goals.iter().rev().for_each(|goal| scan.goal(key.module, goal));
            if scan.interests == before {
                return scan;
            }
        }
    }

    /// A branch is a goal, even where the library only hands it to a handler. A handler of the program
    /// that treats it as data is the business of `hands_over_copy`.
    fn note_declared_goals(&mut self, key: PredKey, head: &[Term]) {
        let declared = self.analysis.source.environment.meta_arguments(key).unwrap_or_default();
        for (parameter, declaration) in head.iter().zip(declared) {
            if declaration == MetaArgument::Closure(0) {
                self.closure(key.module, parameter, 0);
            }
        }
    }

    /// Marks the variables that are matched, or get a second name. Only the one equation that
    /// starts a variable can be a mere definition.
    fn note_aliases(&mut self, head: &[Term], goals: &[&Goal]) {
        let mut is_started = vec![false; self.interests.len()];
        let mut aliased: Vec<Var> = Vec::new();
        let mut start = |var: Var| std::mem::replace(&mut is_started[var.0 as usize], true);
        aliased.extend(head.iter().flat_map(Term::variables).filter(|&var| start(var)));
        for goal in goals {
            let Goal::Unify(left, right) = goal else { continue };
            match (left, right) {
                (Term::Var(var), other) | (other, Term::Var(var)) if !other.is_var() => {
                    aliased.extend(start(*var).then_some(*var));
                }
                _ => aliased.extend(left.variables().chain(right.variables())),
            }
        }
        aliased.into_iter().for_each(|var| self.inspect(&var.into()));
    }

    fn inspect(&mut self, term: &Term) {
        for var in term.variables().filter(|_| !self.in_library) {
            if let Some(interest) = self.interests.get_mut(var.0 as usize) {
                interest.inspected = true;
            }
        }
    }

    /// The interest in an argument, whose parameter in the head is `pattern`.
    pub fn interest_in_parameter(&self, pattern: &Term) -> Interest {
        let is_matched =
            pattern.is_compound() && !matches!(pattern.arguments_of(":"), Some([_, Term::Var(_)]));
        let mut interest = self.interest_in(pattern);
        interest.inspected |= is_matched && !self.in_library;
        interest
    }

    /// The interest in a term that is matched against `pattern`.
    fn interest_in(&self, pattern: &Term) -> Interest {
        if let Some([_, inner @ Term::Var(_)]) = pattern.arguments_of(":") {
            return self.interest_in(inner);
        }
        let mut parts = pattern.variables().filter_map(|var| self.interests.get(var.0 as usize));
        if pattern.is_var() {
            return parts.next().copied().unwrap_or_default();
        }
        parts.fold(Interest::NONE, |whole, part| Interest {
            pinned: whole.pinned || (part.is_mutable() && !part.global),
            description: whole.description || (part.description && self.in_library),
            ..whole
        })
    }

    fn goal(&mut self, module: Symbol, goal: &Goal) {
        match goal {
            Goal::Unify(left, right) => {
                self.equation(module, left, right);
                self.equation(module, right, left);
            }
            Goal::Call(key, arguments, _) => self.call(module, *key, arguments),
            Goal::Meta { module, closure, extra, .. } => {
                self.term(*module, closure, Interest::closure(extra.len()));
                for argument in extra {
                    self.inspect(argument);
                    self.term(*module, argument, Interest::PASSED_ON);
                }
            }
            _ => {}
        }
    }

    /// Passes the interest in one side of an equation to the `other`.
    fn equation(&mut self, module: Symbol, side: &Term, other: &Term) {
        // `Handler = count(State)` makes a closure. It is not a way to get at the state.
        let makes_closure = self.interest_in(other).closure.is_some() && !self.is_parameter(other);
        if side.is_var() || !makes_closure {
            self.term(module, other, self.interest_in(side));
        }
    }

    fn is_parameter(&self, term: &Term) -> bool {
        self.owner.is_some_and(|(_, head)| head.contains(term))
    }

    /// A call whose last arguments are missing if it stands for a closure.
    pub fn call(&mut self, module: Symbol, key: PredKey, arguments: &[Term]) {
        if self.analysis.source.is_lambda(key) {
            return self.lambda(module, key, arguments);
        }
        let summary = self.analysis.current_summary(key, self.owner.map(|(owner, _)| owner));
        let inherited = self.reach.inherited_hooks;
        self.reach |= summary.reach;
        let is_own = self.analysis.source.in_program(key);
        self.arguments(module, arguments, &summary.parameters, is_own);
        if key.is(TOR, "search", 1) {
            self.reach.inherited_hooks = inherited;
        }
        if !self.analysis.is_analysed(key) {
            if summary.parameters.first().is_some_and(|interest| interest.global) {
                self.global(key, arguments);
            }
            self.undeclared_goals(module, key, arguments);
        }
    }

    /// A predicate of the program says what it inspects. Any other may inspect all but its closures.
    fn arguments(
        &mut self,
        module: Symbol,
        arguments: &[Term],
        interests: &[Interest],
        is_own: bool,
    ) {
        for (place, interest) in interests.iter().enumerate() {
            match arguments.get(place) {
                Some(argument) => {
                    if !is_own && interest.closure.is_none() && !interest.description {
                        self.inspect(argument);
                    }
                    self.term(module, argument, *interest);
                }
                None => self.reach.unknown |= interest.closure.is_some(),
            }
        }
    }

    fn global(&mut self, key: PredKey, arguments: &[Term]) {
        if arguments.first().and_then(|name| self.analysis.source.hook(name)).is_none() {
            self.reach.globals = true;
            self.reach.unnamed_globals |= !matches!(arguments.first(), Some(Term::Atom(_)));
            return;
        }
        self.reach.hooks = true;
        self.reach.inherited_hooks |= key.name != "b_setval";
        if let Some(handler) = arguments.get(1) {
            self.term(Symbol::new("user"), handler, Interest::closure(1));
        }
    }

    /// Goals that a standard predicate runs, though not as plain closures.
    fn undeclared_goals(&mut self, module: Symbol, key: PredKey, arguments: &[Term]) {
        if let (true, [_, whole, part]) = (key.is("system", "arg", 3), arguments)
            && self.interest_in(part).is_mutable()
        {
            self.term(module, whole, Interest::PINNED);
        }
        if let Kind::Builtin(effects) = self.analysis.source.environment.kind(key) {
            let effects = effects.iter().map(|&effect| hidden_effects(effect, arguments)).collect();
            self.reach |= self.analysis.reach_of_effects(effects);
        }
        let declared = self.analysis.source.environment.meta_arguments(key).unwrap_or_default();
        for (place, declaration) in declared.into_iter().enumerate() {
            match (declaration, arguments.get(place)) {
                (MetaArgument::Existential, Some(goal)) => self.closure(module, goal, 0),
                (MetaArgument::Grammar, Some(body)) => self.closure(module, body, 2),
                (MetaArgument::Existential | MetaArgument::Grammar, None) => {
                    self.reach.unknown = true
                }
                _ => {}
            }
        }
    }

    fn lambda(&mut self, module: Symbol, key: PredKey, arguments: &[Term]) {
        let Some(lambda) = Lambda::parse(key.name, arguments) else {
            self.reach.unknown = true;
            return;
        };
        lambda
            .free
            .into_iter()
            .chain(lambda.parameters.iter().copied())
            .for_each(|it| self.inspect(it));
        arguments[2..].iter().for_each(|argument| self.inspect(argument));
        self.closure(module, lambda.body, (key.arity - 2).saturating_sub(lambda.parameters.len()));
    }

    pub fn term(&mut self, module: Symbol, term: &Term, interest: Interest) {
        let (module, inner) = term.strip_module(module);
        if interest.inspected {
            self.inspect(inner);
        }
        if let Term::Var(var) = inner {
            if let Some(known) = self.interests.get_mut(var.0 as usize) {
                *known |= interest;
            }
            // What a parameter reaches is counted where the closure is passed.
            self.reach.unknown |= interest.closure.is_some() && !self.is_parameter(inner);
        } else if let Some(extra) = interest.closure {
            self.known_closure(module, inner, extra);
        } else if interest.passed_on
            && let Term::Compound(name, arguments) = inner
            && !matches!(self.callee(module, *name, arguments.len()), Callee::Undefined)
        {
            self.known_closure(module, inner, 0);
        }
    }

    fn closure(&mut self, module: Symbol, term: &Term, extra: usize) {
        self.term(module, term, Interest::closure(extra));
    }

    fn known_closure(&mut self, module: Symbol, closure: &Term, extra: usize) {
        let Some((name, arguments)) = closure.as_callable() else { return };
        match self.callee(module, name, arguments.len() + extra) {
            Callee::Predicate(key) | Callee::Lambda(key) => self.call(module, key, arguments),
            Callee::Control(interests) => self.arguments(module, arguments, &interests, false),
            Callee::Undefined => {
                self.inspect(closure);
                self.reach.unknown = true;
            }
        }
    }

    pub fn callee(&mut self, module: Symbol, name: Symbol, arity: usize) -> Callee {
        // Lists, and closures whose module is unbound, have no meaning of their own.
        if name == "." || name == ":" {
            return Callee::Undefined;
        }
        if is_control(name, arity) {
            return Callee::Control(vec![Interest::closure(0); arity]);
        }
        let source = &mut self.analysis.source;
        let template = source.template(module, name, arity);
        match &*template {
            Goal::Call(key, ..) if source.is_lambda(*key) => Callee::Lambda(*key),
            Goal::Call(key, ..) if source.environment.kind(*key) == Kind::Undefined => {
                Callee::Undefined
            }
            Goal::Call(key, ..) if (key.name, key.arity) == (name, arity) => {
                Callee::Predicate(*key)
            }
            Goal::Meta { closure, .. } if !closure.is_var() => Callee::Undefined,
            control => {
                let mut inner = Scan::of_loose_goal(self.analysis);
                inner.interests = vec![Interest::NONE; arity];
                control.subgoals().for_each(|goal| inner.goal(module, goal));
                Callee::Control(inner.interests)
            }
        }
    }
}

/// The effects by which a built-in can run code that is not among its meta-arguments.
fn hidden_effects(effect: Effect, arguments: &[Term]) -> Effects {
    let unknown = Term::Var(Var::ANONYMOUS);
    let argument = |number: usize| arguments.get(number - 1).unwrap_or(&unknown);
    match effect {
        Effect::Formats(at) => template_effects(argument(at)),
        Effect::AddsClause(at) => match argument(at).strip_module("user".into()).1.as_callable() {
            Some((name, _)) if !is_neck(name) && name != ":" => Effects::empty(),
            _ => Effects::ADDS_UNKNOWN_CLAUSES,
        },
        Effect::RunsHooks => Effects::RUNS_HOOKS,
        Effect::LoadsCode | Effect::Anything => Effects::ANYTHING,
        _ => Effects::empty(),
    }
}
