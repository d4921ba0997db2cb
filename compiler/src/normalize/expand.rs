//! Replaces calls to built-ins with goals that the compiler can see into.

use plc_engine::machine::MAX_ARITY;

use super::{constraints, map_calls};
use crate::program::{
    CALLS_ONLY, Clause, Environment, Goal, Location, MetaArgument, PredKey, Predicate, Program,
    Symbol, Term, Var,
};

/// Expands a predicate's clauses, and gives the predicates that this has added.
pub fn expand(
    program: &mut Program,
    key: PredKey,
    environment: &mut dyn Environment,
    optimize: bool,
) -> Vec<PredKey> {
    let mut lifted = Vec::new();
    for clause in
        program.predicates.get_mut(&key).into_iter().flat_map(|predicate| &mut predicate.clauses)
    {
        let mut expander = Expander {
            environment,
            owner: key,
            location: clause.location,
            variables: &mut clause.variables,
            lifted: &mut lifted,
            optimize,
        };
        clause.body = expander.goal(&clause.body);
    }
    let keys = lifted.iter().map(|predicate| predicate.key).collect();
    lifted.into_iter().for_each(|predicate| program.insert(predicate));
    keys
}

struct Expander<'a> {
    environment: &'a mut dyn Environment,
    owner: PredKey,
    location: Location,
    /// How many the clause has.
    variables: &'a mut u32,
    lifted: &'a mut Vec<Predicate>,
    optimize: bool,
}

fn builtin(name: &str, arguments: &[Term]) -> Goal {
    Goal::call(PredKey::new("system", name, arguments.len()), arguments.to_vec())
}

impl Expander<'_> {
    fn goal(&mut self, goal: &Goal) -> Goal {
        map_calls(goal, &mut |call| match call {
            Goal::Call(key, arguments, _) => self.call(*key, arguments),
            _ => call.clone(),
        })
    }

    fn call(&mut self, key: PredKey, arguments: &[Term]) -> Goal {
        let has_inline_form = self.optimize && self.owner.module != "$inline";
        match (key.module.as_str(), key.name.as_str(), arguments) {
            _ if !self.environment.is_provided(key) => self.qualified_once(key, arguments.to_vec()),
            ("system", "\\=", [left, right]) => {
                Goal::negation(Goal::Unify(left.clone(), right.clone()))
            }
            ("system", "findall", [template, goal, list]) => {
                self.findall(template, goal, [list.clone(), Term::nil()])
            }
            ("system", "findall", [template, goal, list, tail]) => {
                self.findall(template, goal, [list.clone(), tail.clone()])
            }
            ("system", name @ ("arg" | "functor" | "compare" | "between"), [_, _, _])
            | ("system", name @ "succ", [_, _])
                if has_inline_form =>
            {
                Goal::call(
                    PredKey::new("$inline", &format!("inline_{name}"), key.arity),
                    arguments.to_vec(),
                )
            }
            ("clpfd", _, _)
                if self.optimize
                    && let Some(goal) = constraints::with_plain_arithmetic(key, arguments) =>
            {
                goal
            }
            (module, _, _)
                if CALLS_ONLY.contains(&module)
                    && let Some(specifiers) = self.environment.meta_arguments(key) =>
            {
                let argument = |(argument, specifier): (&Term, MetaArgument)| match specifier {
                    MetaArgument::Closure(0) => self.lift("user".into(), argument),
                    MetaArgument::Existential => self.lift_under_carets("user".into(), argument),
                    _ => argument.clone(),
                };
                let arguments = arguments.iter().zip(specifiers).map(argument).collect();
                self.qualified_once(key, arguments)
            }
            _ => self.qualified_once(key, arguments.to_vec()),
        }
    }

    /// A meta-argument keeps only its innermost module, which a variable may hold.
    fn qualified_once(&mut self, key: PredKey, mut arguments: Vec<Term>) -> Goal {
        let is_open = |argument: &Term| {
            matches!(argument.arguments_of(":"), Some([Term::Atom(_), inner])
                if inner.is_var() || inner.arguments_of::<2>(":").is_some())
        };
        let applies = key.module != "system" && arguments.iter().any(is_open);
        let specifiers =
            applies.then(|| self.environment.meta_arguments(key)).flatten().unwrap_or_default();
        let mut goals = Vec::new();
        for (argument, specifier) in arguments.iter_mut().zip(specifiers) {
            if specifier == MetaArgument::Plain {
                continue;
            }
            while let Some([Term::Atom(_), inner]) = argument.arguments_of(":")
                && inner.arguments_of::<2>(":").is_some()
            {
                *argument = inner.clone();
            }
            if let Some([Term::Atom(module), given @ Term::Var(_)]) = argument.arguments_of(":") {
                let [result, fresh @ ..] =
                    [0, 1, 2, 3, 4].map(|offset| Term::Var(Var(*self.variables + offset)));
                *self.variables += 5;
                goals.push(Goal::qualification(*module, given, &result, fresh));
                *argument = result;
            }
        }
        Goal::and(goals.into_iter().chain([Goal::call(key, arguments)]))
    }

    fn findall(&mut self, template: &Term, goal: &Term, [list, tail]: [Term; 2]) -> Goal {
        let goal = self.environment.goal("user".into(), goal);
        let search = Goal::Opaque(Box::new(self.goal(&goal)));
        let collect =
            Goal::and([search, builtin("$bag_add", std::slice::from_ref(template)), Goal::Fail]);
        // A result that is new here needs no checking, and would be made early by it.
        let checked = if self.environment.is_iso() { list.clone() } else { Term::nil() };
        Goal::and([
            builtin("$bag_open", &[checked]),
            Goal::Or(vec![collect, builtin("$bag_close", &[list, tail])]),
        ])
    }

    fn lift_under_carets(&mut self, module: Symbol, term: &Term) -> Term {
        let (module, plain) = term.strip_module(module);
        match plain.arguments_of("^") {
            Some([bound, goal]) => {
                Term::apply("^", [bound.clone(), self.lift_under_carets(module, goal)])
                    .qualified(module)
            }
            // The free variables of the goal depend on carets deeper inside it.
            None if plain.subterms().any(|term| term.arguments_of::<2>("^").is_some()) => {
                plain.clone().qualified(module)
            }
            None => self.lift(module, plain).qualified(module),
        }
    }

    /// A call to a new predicate that does what the term does, if it is a control construct.
    fn lift(&mut self, module: Symbol, term: &Term) -> Term {
        let body = self.environment.goal(module, term);
        let is_single_call = match &body {
            Goal::Call(key, ..) => self.environment.meta_arguments(*key).is_none(),
            other => matches!(other, Goal::Meta { .. } | Goal::True | Goal::Fail | Goal::Unify(..)),
        };
        let mut variables: Vec<Var> = Vec::new();
        for var in term.variables() {
            if !variables.contains(&var) && variables.len() <= MAX_ARITY {
                variables.push(var);
            }
        }
        if is_single_call || variables.len() > MAX_ARITY {
            return term.clone();
        }
        let PredKey { module, name, arity } = self.owner;
        let name =
            format!("${}/{arity}#{}", name.as_str().trim_start_matches('$'), self.lifted.len() + 1);
        let head: Vec<Term> = variables.into_iter().map(Term::Var).collect();
        let key = PredKey { module, name: Symbol::new(&name), arity: head.len() };
        self.lifted.push(Predicate {
            key,
            clauses: vec![Clause::renumbered(&head, &body, self.location)],
        });
        Term::apply(key.name, head).qualified(module)
    }
}
