//! The ways to reach a goal, from a plain call to a name that is made at run time.

use super::Generator;
use super::dice::Dice;
use crate::syntax::read_clauses;
use crate::term::Term;

#[derive(Clone, Copy, Debug)]
pub enum Route {
    Direct,
    /// A predicate whose body is the goal.
    Helper,
    /// A predicate that passes its arguments on.
    Wrapper,
    /// A predicate that calls what it is given.
    Runner,
    /// A variable that is bound to the goal.
    Variable,
    /// `call/2` with the last argument apart.
    Closure,
    Maplist,
    GoalInFact,
    NameInFact,
    Univ,
    /// Which of `NAME_MAKERS` makes the name.
    MadeName(usize),
}

/// Each binds `Name`, given its parts `Front` and `Back`, or its `Text` as a string.
const NAME_MAKERS: &[&str] = &[
    "atom_concat(Front, Back, Name).",
    "concat(Front, Back, Name).",
    "atomic_list_concat([Front, Back], Name).",
    "atom_string(Name, Text).",
    "format(atom(Name), \"~w~w\", [Front, Back]).",
    "string_codes(Text, Codes), name(Name, Codes).",
    "concat_atom([Front, Back], Name).",
    "string_to_atom(Text, Name).",
];

impl Route {
    pub fn draw(dice: &mut Dice) -> Route {
        use Route::*;
        match dice.below(10) {
            0..4 => Direct,
            4..6 => dice.pick(&[Helper, Wrapper, Runner]),
            6..9 => dice.pick(&[Variable, Closure, Maplist, GoalInFact, NameInFact, Univ]),
            _ => MadeName(dice.below(NAME_MAKERS.len())),
        }
    }
}

impl Generator {
    /// A goal that does what `goal` does.
    pub(super) fn reach(&mut self, goal: Term, route: Route) -> Term {
        // `:` is no predicate, so a route that takes goals apart is given a call of this one.
        let goal = match route {
            Route::Direct | Route::Helper | Route::Runner | Route::Variable => goal,
            _ if goal.is(":", 2) => Term::app("call", [goal]),
            _ => goal,
        };
        let Term::App(name, arguments) = &goal else { return goal };
        let Some((last, leading)) = arguments.split_last() else { return goal };
        let held = self.fresh_variable();
        let call_held = Term::app("call", [held.clone()]);
        let call_by_name = Term::app("call", [vec![held.clone()], arguments.clone()].concat());
        let closure = Term::app(name, leading.to_vec());
        let list = |items| Term::list(items, Term::atom("[]"));
        match route {
            Route::Direct => goal,
            Route::Helper => self.extract(goal, false),
            Route::Wrapper => {
                let parameters: Vec<_> = arguments.iter().map(|_| self.fresh_variable()).collect();
                let wrapper = self.define(parameters.clone(), Term::app(name, parameters));
                Term::app(&wrapper, arguments.clone())
            }
            Route::Runner => {
                let runner = Term::clause(Term::app("run_goal", [held]), call_held);
                if !self.helpers.iter().any(|helper| helper.head().is("run_goal", 1)) {
                    self.helpers.push(runner);
                }
                Term::app("run_goal", [goal])
            }
            Route::Variable => Term::and([Term::app("=", [held, goal]), call_held]),
            Route::Closure => Term::app("call", [closure, last.clone()]),
            Route::Maplist => Term::app("maplist", [closure, list(vec![last.clone()])]),
            Route::GoalInFact => {
                let fact = [goal.variables(), vec![goal.clone()]].concat();
                let table = self.define(fact, Term::atom("true"));
                Term::and([Term::app(&table, [goal.variables(), vec![held]].concat()), call_held])
            }
            Route::NameInFact => {
                let table = self.define(vec![Term::atom(name)], Term::atom("true"));
                Term::and([Term::app(&table, [held]), call_by_name])
            }
            Route::Univ => {
                let parts = list([vec![Term::atom(name)], arguments.clone()].concat());
                Term::and([Term::app("=..", [held, parts]), call_held])
            }
            Route::MadeName(maker) => {
                Term::and([self.make_name(NAME_MAKERS[maker], name, &held), call_by_name])
            }
        }
    }

    fn make_name(&mut self, maker: &str, name: &str, result: &Term) -> Term {
        let (front, back) = name.split_at(name.len() / 2);
        let temporary = self.fresh_variable();
        read_clauses(maker)[0].rewrite(&mut |term| {
            let Term::Var(hole) = term else { return None };
            Some(match hole.as_str() {
                "Name" => result.clone(),
                "Front" => Term::atom(front),
                "Back" => Term::atom(back),
                "Text" => Term::Literal(format!("{name:?}")),
                _ => temporary.clone(),
            })
        })
    }

    /// Moves a goal to a predicate of its own, and gives the call.
    pub(super) fn extract(&mut self, goal: Term, is_tabled: bool) -> Term {
        let variables = goal.variables();
        let name = self.define(variables.clone(), goal);
        if is_tabled {
            let arity = Term::Literal(variables.len().to_string());
            let table = Term::app("table", [Term::app("/", [Term::atom(&name), arity])]);
            self.helpers.insert(0, Term::app(":-", [table]));
        }
        Term::app(&name, variables)
    }

    /// Adds a predicate of one clause, and gives its name.
    fn define(&mut self, parameters: Vec<Term>, body: Term) -> String {
        let name = self.fresh_name("h");
        self.helpers.push(Term::clause(Term::app(&name, parameters), body));
        name
    }
}
