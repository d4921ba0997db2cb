//! One walk over a predicate's clauses, which finds what each call does with the terms it is given.

use super::Effects;
use super::summary::{GlobalUse, Role, Scope, Summaries, Summary};
use crate::program::{
    Clause, Environment, Goal, Kind, MetaArgument, PredKey, Predicate, Program, Symbol, Term, Var,
    is_control,
};

/// A closure that gains arguments each time round a loop would have no last role.
const MOST_EXTRA_ARGUMENTS: usize = 32;
const UNKNOWN: Term = Term::Var(Var::ANONYMOUS);

pub(super) struct Scan<'a> {
    summaries: &'a mut Summaries,
    program: &'a Program,
    environment: &'a mut dyn Environment,
    owner: PredKey,
    clause: &'a Clause,
    found: &'a mut Summary,
}

impl Scan<'_> {
    /// `known`, and all that the clauses add to it.
    pub fn predicate(
        predicate: &Predicate,
        known: &Summary,
        summaries: &mut Summaries,
        program: &Program,
        environment: &mut dyn Environment,
    ) -> Summary {
        let (owner, mut summary) = (predicate.key, known.clone());
        for clause in &predicate.clauses {
            let found = &mut summary;
            let mut scan = Scan { summaries, program, environment, owner, clause, found };
            clause.body.subgoals().for_each(|goal| scan.goal(goal));
        }
        summary
    }

    fn goal(&mut self, goal: &Goal) {
        match goal {
            Goal::Call(key, arguments, _) => {
                self.found.calls.insert(*key);
                // Meta-arguments have their module by now, unless that is `user`.
                self.arguments(*key, arguments, Scope::Module("user".into()));
            }
            Goal::Meta { module, closure, extra, .. } => {
                self.closure(Scope::Module(*module), closure, extra);
            }
            _ => {}
        }
    }

    fn arguments(&mut self, key: PredKey, arguments: &[Term], caller: Scope) {
        let callee = self.summaries.so_far(key, Some(self.owner), self.program, self.environment);
        if callee.roles.is_empty() {
            return;
        }
        let declared = self.environment.meta_arguments(key).unwrap_or_default();
        for &(position, role) in &callee.roles {
            let is_qualified = declared.get(position).is_some_and(|&it| it != MetaArgument::Plain);
            let scope = |own: Scope| match own {
                Scope::Caller => caller,
                Scope::Module(_) if is_qualified => caller,
                own => own,
            };
            let argument = &arguments[position];
            match role {
                Role::Closure(own, extra) => {
                    self.closure(scope(own), argument, &vec![UNKNOWN; extra])
                }
                Role::Grammar(own) => self.grammar(scope(own), argument),
                Role::Clause(own) => self.asserted(scope(own), argument),
                Role::Head(own) => self.inspected(scope(own), argument),
                Role::Attribute => self.attribute(argument),
                Role::GlobalName { for_good } => self.global(key, argument, for_good),
                Role::Template => self.template(argument),
                Role::Result if argument.is_ground() => {}
                Role::Result => self.found.effects |= Effects::MAKES_ATOMS,
                Role::Mutated { for_good } => self.mutated(argument, for_good),
            }
        }
    }

    /// Leaves a parameter to the callers. Any other variable may be anything.
    fn variable(&mut self, variable: &Term, role: Role) {
        match self.clause.head.iter().position(|pattern| pattern == variable) {
            Some(position) => _ = self.found.roles.insert((position, role)),
            None => self.found.effects |= role.effects(),
        }
    }

    /// The same for a role in a scope, which is lost if the head has taken the module off.
    fn scoped(&mut self, variable: &Term, scope: Scope, role: impl Fn(Scope) -> Role) {
        let is_stripped =
            |pattern: &Term| pattern.arguments_of(":").is_some_and(|[_, inner]| inner == variable);
        match self.clause.head.iter().position(is_stripped) {
            Some(position) => _ = self.found.roles.insert((position, role(Scope::Unknown))),
            None => self.variable(variable, role(scope)),
        }
    }

    fn closure(&mut self, scope: Scope, term: &Term, extra: &[Term]) {
        let (scope, term) = unqualified(scope, term);
        if extra.len() > MOST_EXTRA_ARGUMENTS {
            return self.found.effects |= Effects::CALLS_DATA;
        }
        if term.is_var() {
            let role = |scope| Role::Closure(scope, extra.len());
            return self.scoped(term, scope, role);
        }
        let Some((name, given)) = term.as_callable() else { return };
        let arguments = [given, extra].concat();
        match (name.as_str(), &arguments[..], scope) {
            _ if is_control(name, arguments.len()) => {
                arguments.iter().for_each(|goal| self.closure(scope, goal, &[]));
            }
            ("call", [closure, extra @ ..], _) => self.closure(scope, closure, extra),
            (":", [_, _], _) => self.closure(scope, &Term::apply(name, arguments), &[]),
            (_, _, Scope::Module(module)) => {
                let written = PredKey { module, name, arity: arguments.len() };
                if let Some(key) = self.environment.resolve(written) {
                    self.found.closures.insert(key);
                    self.arguments(key, &arguments, scope);
                }
            }
            _ => _ = self.found.names.insert(name),
        }
    }

    fn grammar(&mut self, scope: Scope, body: &Term) {
        let (scope, body) = unqualified(scope, body);
        if body.is_var() {
            return self.scoped(body, scope, Role::Grammar);
        }
        match body.as_callable().map(|(name, parts)| (name, name.as_str(), parts)) {
            Some((name, _, parts)) if is_control(name, parts.len()) => {
                parts.iter().for_each(|part| self.grammar(scope, part));
            }
            Some((_, "{}", [goal])) => self.closure(scope, goal, &[]),
            None | Some((_, ".", [_, _]) | (_, "[]" | "!" | "{}", [])) => {}
            Some(_) => self.closure(scope, body, &[UNKNOWN, UNKNOWN]),
        }
    }

    fn asserted(&mut self, scope: Scope, clause: &Term) {
        let (scope, clause) = unqualified(scope, clause);
        if clause.is_var() {
            self.scoped(clause, scope, Role::Clause);
        } else if let Some([_, body]) = clause.arguments_of(":-") {
            self.found.effects |= Effects::ADDS_RULES;
            self.closure(scope, body, &[]);
        } else if clause.as_callable().is_some_and(|(name, _)| is_neck(name)) {
            self.found.effects |= Effects::ADDS_RULES | Effects::CALLS_DATA;
        }
    }

    /// A dynamic predicate has its clauses in any case.
    fn inspected(&mut self, scope: Scope, head: &Term) {
        let (scope, head) = unqualified(scope, head);
        if head.is_var() {
            return self.scoped(head, scope, Role::Head);
        }
        let key = match (scope, head.as_callable()) {
            (Scope::Module(module), Some((name, arguments))) => {
                self.environment.resolve(PredKey { module, name, arity: arguments.len() })
            }
            _ => None,
        };
        if key.is_none_or(|key| self.environment.kind(key) != Kind::Dynamic) {
            self.found.effects |= Effects::READS_CLAUSES;
        }
    }

    /// A module with no hook of its own is served by the library's dispatcher, as `freeze` is.
    fn attribute(&mut self, module: &Term) {
        let hook = match *module {
            Term::Atom(module) => self.environment.resolve(PredKey {
                module,
                name: "attr_unify_hook".into(),
                arity: 2,
            }),
            _ => None,
        };
        let hook = hook.filter(|&hook| self.environment.kind(hook) != Kind::Undefined);
        let dispatcher = PredKey::new("$attributes", "$wake", 2);
        self.found.wake_hooks.insert(hook.unwrap_or(dispatcher));
    }

    fn global(&mut self, callee: PredKey, name: &Term, for_good: bool) {
        match *name {
            Term::Atom(name) => {
                let is_passed = !matches!(self.environment.kind(callee), Kind::Builtin(_));
                self.found.globals.insert(GlobalUse { name, for_good, is_passed });
            }
            Term::Var(_) => self.variable(name, Role::GlobalName { for_good }),
            _ => {}
        }
    }

    fn template(&mut self, template: &Term) {
        if template.is_var() {
            self.variable(template, Role::Template);
        } else {
            self.found.effects |= template_effects(template);
        }
    }

    /// Changing a term that the library has made, and keeps to itself, is no effect on the program.
    fn mutated(&mut self, term: &Term, for_good: bool) {
        let role = Role::Mutated { for_good };
        if self.program.predicates.contains_key(&self.owner) {
            self.found.effects |= role.effects();
        } else if term.is_var() && !self.is_made_here(term) {
            self.variable(term, role);
        }
    }

    /// Whether the variable is not in the head, and each branch starts it as a new compound.
    fn is_made_here(&self, variable: &Term) -> bool {
        let mentions = |term: &Term| term.subterms().any(|part| part == variable);
        !self.clause.head.iter().any(mentions)
            && is_defined_first(&self.clause.body, &mentions) == Some(true)
    }
}

/// Whether the first mention of a variable, on every path, is `Variable = Compound`. Nothing if
/// there is no mention.
fn is_defined_first(goal: &Goal, mentions: &dyn Fn(&Term) -> bool) -> Option<bool> {
    let first = |goal: &Goal| is_defined_first(goal, mentions);
    let each = |paths: Vec<Option<bool>>| paths.into_iter().flatten().reduce(|a, b| a && b);
    match goal {
        Goal::Unify(left @ Term::Var(_), right @ Term::Compound(..)) if mentions(left) => {
            Some(!mentions(right))
        }
        Goal::And(goals) => goals.iter().find_map(first),
        Goal::Or(goals) => each(goals.iter().map(first).collect()),
        Goal::If { condition, then, otherwise, .. } => {
            each(vec![first(condition).or_else(|| first(then)), first(otherwise)])
        }
        _ => {
            let mut is_mentioned = false;
            goal.for_each_term(&mut |term| is_mentioned |= mentions(term));
            is_mentioned.then_some(false)
        }
    }
}

/// The term under its qualifiers, and where it is looked up. An unknown scope stays so, since the
/// code that it comes from may have replaced the qualifiers.
fn unqualified(mut scope: Scope, mut term: &Term) -> (Scope, &Term) {
    while let Some([module, inner]) = term.arguments_of(":") {
        scope = match module {
            Term::Atom(module) if scope != Scope::Unknown => Scope::Module(*module),
            _ => Scope::Unknown,
        };
        term = inner;
    }
    (scope, term)
}

/// Whether a clause with this name is a rule.
pub fn is_neck(name: Symbol) -> bool {
    matches!(name.as_str(), ":-" | "=>" | "?=>")
}

/// What `format/2` may run, going by the letters that follow a tilde anywhere in its template.
pub fn template_effects(template: &Term) -> Effects {
    let text: Option<String> = match template {
        Term::Atom(text) | Term::Str(text) => Some(text.as_str().into()),
        _ if template.is_ground() => template.split_list().0.into_iter().map(character).collect(),
        _ => None,
    };
    let Some(text) = text else { return Role::Template.effects() };
    let mut effects = Effects::empty();
    for directive in text.split('~').skip(1) {
        let numeric = |c: char| c.is_ascii_digit() || c == '*' || c == ':';
        let rest = directive
            .strip_prefix('`')
            .map_or(directive, |rest| rest.char_indices().nth(1).map_or("", |(at, _)| &rest[at..]));
        match rest.trim_start_matches(numeric).chars().next() {
            Some('@') => effects |= Effects::CALLS_DATA,
            Some('p' | 'W') => effects |= Effects::RUNS_HOOKS,
            _ => {}
        }
    }
    effects
}

fn character(item: &Term) -> Option<char> {
    match item {
        Term::Int(code) => char::from_u32(u32::try_from(*code).ok()?),
        Term::Atom(text) => text.as_str().chars().next(),
        _ => None,
    }
}
