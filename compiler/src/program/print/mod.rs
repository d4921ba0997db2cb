//! Prints a program as Prolog text that loads again to the same behaviour.
//!
//! The text depends only on the program: variables are named in order of appearance, and a goal
//! is qualified only where the clause's module would otherwise find a different predicate.

mod terms;

use rustc_hash::FxHashMap;

use terms::{ARGUMENT, Notation, is_symbol_char, variable_name, write_operand, write_term};

use super::{
    Clause, Environment, Fixity, Goal, MetaArgument, Operator, PredKey, Predicate, Program, Symbol,
    Term, Var,
};

const INDENT: usize = 4;

impl Program {
    /// The clauses of every predicate, in the order of the source; generated ones come last.
    pub fn to_prolog(&self, environment: &mut dyn Environment) -> String {
        let mut predicates: Vec<&Predicate> = self.predicates.values().collect();
        predicates.sort_by_key(|predicate| {
            let generated = predicate.key.name.as_str().starts_with('$');
            (generated, predicate.clauses.first().map(|clause| clause.location))
        });
        let texts: Vec<_> = predicates
            .iter()
            .filter(|p| !p.clauses.is_empty())
            .map(|p| p.to_prolog(environment))
            .collect();
        texts.join("\n")
    }
}

impl Predicate {
    pub fn to_prolog(&self, environment: &mut dyn Environment) -> String {
        let print = |clause: &Clause| {
            let mut terms = Vec::new();
            clause.for_each_term(&mut |term| terms.push(term));
            ClausePrinter::new(environment, self.key.module, terms).clause(self.key, clause)
        };
        self.clauses.iter().map(print).collect()
    }
}

impl Term {
    /// The term as a clause or the goal of a directive, with its full stop and a new line.
    pub fn to_sentence(&self, environment: &mut dyn Environment) -> String {
        let mut printer = ClausePrinter::new(environment, Symbol::new("user"), [self]);
        full_stop(write_term(self, 1200, &mut printer))
    }
}

fn full_stop(text: String) -> String {
    let glued = text.ends_with(is_symbol_char);
    text + if glued { " .\n" } else { ".\n" }
}

struct ClausePrinter<'a> {
    environment: &'a mut dyn Environment,
    module: Symbol,
    occurrences: FxHashMap<Var, usize>,
    numbers: FxHashMap<Var, u32>,
}

impl Notation for ClausePrinter<'_> {
    fn operator(&mut self, name: Symbol, fixity: Fixity) -> Option<Operator> {
        self.environment.operator(name, fixity)
    }

    fn variable(&mut self, var: Var) -> String {
        if self.occurrences.get(&var) == Some(&1) {
            return "_".into();
        }
        let next = self.numbers.len() as u32;
        variable_name(*self.numbers.entry(var).or_insert(next))
    }
}

impl<'a> ClausePrinter<'a> {
    /// `terms` are all that will be printed, so that a lone variable can be `_`.
    fn new<'t>(
        environment: &'a mut dyn Environment,
        module: Symbol,
        terms: impl IntoIterator<Item = &'t Term>,
    ) -> Self {
        let mut occurrences = FxHashMap::default();
        for var in terms.into_iter().flat_map(Term::variables) {
            *occurrences.entry(var).or_default() += 1;
        }
        ClausePrinter { environment, module, occurrences, numbers: FxHashMap::default() }
    }

    fn clause(&mut self, key: PredKey, clause: &Clause) -> String {
        let head = Term::apply(key.name, clause.head.iter().cloned());
        let mut text = self.term(&head);
        if clause.body != Goal::True {
            text += &format!(" :-\n{:INDENT$}{}", "", self.goal(&clause.body, INDENT));
        }
        if self.module != "user" {
            text = format!("{}:({text})", write_operand(&Term::Atom(self.module), self));
        }
        full_stop(text)
    }

    fn term(&mut self, term: &Term) -> String {
        write_term(term, ARGUMENT, self)
    }

    /// The text of a goal that starts at `column`.
    fn goal(&mut self, goal: &Goal, column: usize) -> String {
        match goal {
            Goal::True => "true".into(),
            Goal::Fail => "fail".into(),
            Goal::Cut => "!".into(),
            Goal::Unify(left, right) => self.term(&Term::apply("=", [left.clone(), right.clone()])),
            Goal::Call(key, arguments, _) => {
                let call = self.call(*key, arguments);
                self.term(&call)
            }
            Goal::Meta { module, closure, extra, .. } => {
                let foreign = *module != self.module;
                let closure =
                    if foreign { closure.clone().qualified(*module) } else { closure.clone() };
                self.term(&Term::apply(
                    "call",
                    std::iter::once(closure).chain(extra.iter().cloned()),
                ))
            }
            Goal::And(goals) if goals.is_empty() => "true".into(),
            Goal::Or(goals) if goals.is_empty() => "fail".into(),
            Goal::And(goals) => {
                let texts: Vec<_> = goals.iter().map(|goal| self.goal(goal, column)).collect();
                texts.join(&format!(",\n{:column$}", ""))
            }
            Goal::If { condition, then, otherwise, soft: false }
                if **then == Goal::Fail && **otherwise == Goal::True =>
            {
                match **condition {
                    Goal::And(_) => format!("\\+ ( {} )", self.goal(condition, column + 5)),
                    _ => format!("\\+ {}", self.goal(condition, column + 3)),
                }
            }
            Goal::Or(_) | Goal::If { .. } => {
                format!("(   {}\n{:column$})", self.alternatives(goal, column), "")
            }
            Goal::Opaque(goal) => format!("call(( {} ))", self.goal(goal, column + 7)),
        }
    }

    /// What stands between the brackets of a disjunction or an if-then-else.
    fn alternatives(&mut self, goal: &Goal, column: usize) -> String {
        let inner = column + INDENT;
        let or = format!("\n{:column$};   ", "");
        match goal {
            Goal::Or(goals) if let Some((last, others)) = goals.split_last() => {
                let others: String = others.iter().map(|g| self.goal(g, inner) + &or).collect();
                others + &self.alternatives(last, column)
            }
            Goal::If { condition, then, otherwise, soft } => {
                let arrow = if *soft { "*-> " } else { "->  " };
                let (condition, then) = (self.goal(condition, inner), self.goal(then, inner));
                let otherwise = self.alternatives(otherwise, column);
                format!("{condition}\n{:column$}{arrow}{then}{or}{otherwise}", "")
            }
            _ => self.goal(goal, inner),
        }
    }

    fn call(&mut self, key: PredKey, arguments: &[Term]) -> Term {
        let general = Term::apply(key.name, (0..key.arity as u32).map(|n| Var(n).into()));
        let found = self.environment.goal(self.module, &general);
        if key.module != self.module && !matches!(found, Goal::Call(found, ..) if found == key) {
            return Term::apply(key.name, arguments.iter().cloned()).qualified(key.module);
        }
        // Loading the text qualifies meta-arguments again, but for those of a built-in in `user`.
        if key.module == "system" && self.module == "user" {
            return Term::apply(key.name, arguments.iter().cloned());
        }
        let declared = self.environment.meta_arguments(key).unwrap_or_default();
        let plain = arguments.iter().enumerate().map(|(place, argument)| {
            let wrapped = declared.get(place).is_some_and(|kind| *kind != MetaArgument::Plain);
            match argument.arguments_of(":") {
                Some([Term::Atom(module), inner]) if wrapped && *module == self.module => inner,
                _ => argument,
            }
        });
        Term::apply(key.name, plain.cloned())
    }
}
