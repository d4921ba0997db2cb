//! Fills the holes of the grammar's templates.

use std::collections::HashMap;
use std::rc::Rc;

use super::Generator;
use super::grammar::Template;
use super::routes::Route;
use super::scope::Variable;
use crate::term::Term;

type Holes = HashMap<String, Term>;

/// Goals that have a few answers. They count towards the size of a search.
const GENERATORS: &[&str] = &[";", "tor", "member", "between", "select", "append", "tor_member"];

fn symbol_of(hole: &str) -> &str {
    hole.trim_end_matches(|it: char| it.is_ascii_digit())
}

impl Generator {
    pub(super) fn expand(&mut self, symbol: &str) -> Term {
        if symbol.len() == 1 {
            return self.fresh_variable();
        }
        if let Some(sort) = symbol.strip_prefix("New") {
            let variable = Variable { term: self.fresh_variable(), sort: sort.to_owned() };
            self.scope.pending.push(variable.clone());
            return variable.term;
        }
        if let Some(sort) = symbol.strip_prefix("Param") {
            let variable = Variable { term: self.fresh_variable(), sort: sort.to_owned() };
            self.scope.parameters.push(variable.clone());
            return variable.term;
        }
        match symbol {
            "Call" => self.call(),
            "Self" => self.dice.pick(&self.scope.self_calls),
            "Unique" => Term::atom(&self.fresh_name("key")),
            "Smaller" => {
                let part = self.fresh_variable();
                self.scope.smaller.push(part.clone());
                part
            }
            "Goal" | "Use" => {
                let mark = self.scope.pending.len();
                let goal = self.produce(symbol);
                self.scope.settle(mark);
                goal
            }
            _ => self.variable_of(symbol).unwrap_or_else(|| self.produce(symbol)),
        }
    }

    /// Most of the time, a variable that is in scope.
    fn variable_of(&mut self, sort: &str) -> Option<Term> {
        let visible = self.scope.variables.iter().chain(&self.scope.parameters);
        let fitting: Vec<_> = visible.filter(|it| self.grammar.is_within(&it.sort, sort)).collect();
        let chance = if matches!(sort, "Item" | "Num" | "List") { 60 } else { 85 };
        (!fitting.is_empty() && self.dice.percent(chance))
            .then(|| self.dice.pick_recent(&fitting).term.clone())
    }

    pub(super) fn produce(&mut self, symbol: &str) -> Term {
        self.scope.expanding.push(symbol.to_owned());
        let template = self.choose_production(symbol);
        let term = self.instantiate(&template);
        self.scope.expanding.pop();
        term
    }

    /// Avoids those that would nest a symbol three deep, which keeps programs small.
    fn choose_production(&mut self, symbol: &str) -> Rc<Template> {
        let all = self.grammar.productions(symbol);
        assert!(!all.is_empty(), "the grammar has no production for {symbol}");
        let nests = |term: &Term| matches!(term, Term::Var(hole) if self.scope.is_nested_in(symbol_of(hole)));
        let shallow: Vec<_> = all.iter().filter(|it| !it.term.subterms().any(nests)).collect();
        if shallow.iter().any(|it| it.weight > 0) {
            self.dice.pick_weighted(&shallow, |it| it.weight).clone()
        } else if all.iter().any(|it| it.weight > 0) {
            self.dice.pick_weighted(all, |it| it.weight)
        } else {
            self.dice.pick(all)
        }
    }

    pub(super) fn instantiate(&mut self, template: &Template) -> Term {
        let outer_parameters = self.scope.parameters.len();
        let term = self.fill(&template.term, template.route, &mut Holes::new());
        self.scope.parameters.truncate(outer_parameters);
        term
    }

    fn fill(&mut self, template: &Term, route: Route, holes: &mut Holes) -> Term {
        let (name, arguments) = match template {
            Term::Literal(_) => return template.clone(),
            Term::Var(hole) => {
                let filling = holes.entry(hole.clone());
                return filling.or_insert_with(|| self.expand(symbol_of(hole))).clone();
            }
            Term::App(name, arguments) => (name.as_str(), arguments.as_slice()),
        };
        self.mentioned.insert(name.to_owned());
        match (name, arguments) {
            ("@", [goal]) => {
                let goal = self.fill(goal, route, holes);
                self.reach(goal, route)
            }
            ("helper" | "tabled", [goal]) => {
                let goal = self.fill(goal, route, holes);
                self.extract(goal, name == "tabled")
            }
            ("," | "->" | "*->" | ":-", [first, second]) => {
                let mark = self.scope.pending.len();
                let first = self.fill(first, route, holes);
                self.scope.settle(mark);
                let parts = [first, self.fill(second, route, holes)];
                if name == "," { Term::and(parts) } else { Term::app(name, parts) }
            }
            _ => {
                let is_conditional = arguments.first().is_some_and(|it| it.is("->", 2));
                if GENERATORS.contains(&name) && !is_conditional {
                    self.scope.multiply_answers(2);
                }
                let fill_argument = |argument| {
                    let mark = self.scope.variables.len();
                    let filled = self.fill(argument, route, holes);
                    self.scope.doubt(mark);
                    filled
                };
                Term::app(name, arguments.iter().map(fill_argument))
            }
        }
    }
}
