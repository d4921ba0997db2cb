//! The part of the grammar that one program draws. `grammar/core.pl` explains the notation.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::dice::Dice;
use super::routes::Route;
use crate::syntax::read_clauses;
use crate::term::Term;

macro_rules! files {
    ($folder:literal: $($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../grammar/", $folder, $name, ".pl")))),*]
    };
}

type Files = &'static [(&'static str, &'static str)];

const ALWAYS: Files = files!("": "core", "data", "recursion");
const WITH_ANY_FEATURE: Files = files!("": "uses");
const FLAVOURS: Files = files!("flavours/": "numbers", "big_integers", "floats", "library");
const FEATURES: Files = files!("features/":
    "control", "coroutines", "clpfd", "exceptions", "cleanups", "closures", "modules", "globals",
    "mutation", "database", "tabling", "tor"
);

pub struct Template {
    pub term: Term,
    /// How the goals marked with `@` are reached. There is one route for a whole feature, since a
    /// single direct call would tell the compiler what the other routes hide.
    pub route: Route,
    pub weight: usize,
}

#[derive(Default)]
pub struct Grammar {
    pub traits: Vec<String>,
    productions: BTreeMap<String, Vec<Rc<Template>>>,
    /// Each is a sort, and a wider one.
    subsorts: Vec<(String, String)>,
    /// Clauses and directives that a program gets if it mentions them.
    pub support: Vec<Rc<Template>>,
}

impl Grammar {
    pub fn draw(dice: &mut Dice) -> Grammar {
        let mut grammar = Grammar::default();
        let mut features = FEATURES.to_vec();
        dice.shuffle(&mut features);
        features.truncate(dice.pick(&[0, 0, 1, 1, 1, 1, 2, 2, 2, 3]));
        let uses = if features.is_empty() { &[] } else { WITH_ANY_FEATURE };
        for (_, text) in ALWAYS.iter().chain(uses) {
            grammar.add(text, Route::Direct, dice);
        }
        for (name, text) in FLAVOURS {
            if dice.percent(25) {
                grammar.traits.push((*name).to_owned());
                grammar.add(text, Route::Direct, dice);
            }
        }
        for (name, text) in features {
            let route = Route::draw(dice);
            grammar.traits.push(format!("{name} ({route:?})"));
            let earlier_uses = grammar.productions("Use").len();
            grammar.add(text, route, dice);
            if dice.percent(40) {
                grammar.keep_one_use(earlier_uses, dice);
            }
        }
        grammar
    }

    /// One use of a feature that the compiler notices would hide another that it misses.
    fn keep_one_use(&mut self, from: usize, dice: &mut Dice) {
        let uses = self.productions.get_mut("Use").expect("a feature has uses");
        let kept = dice.pick(&uses.split_off(from));
        uses.push(Rc::new(Template { term: kept.term.clone(), route: kept.route, weight: 8 }));
    }

    fn add(&mut self, text: &str, route: Route, dice: &mut Dice) {
        for term in read_clauses(text) {
            if let Some([Term::Var(narrow), Term::Var(wide)]) = term.arguments_of("subsort") {
                self.subsorts.push((narrow.clone(), wide.clone()));
            } else if let Some([left, right]) = term.arguments_of("::=") {
                let (symbol, weight) = match (left, left.arguments_of("*")) {
                    (Term::Var(symbol), _) => (symbol, dice.pick(&[0, 0, 1, 1, 4])),
                    (_, Some([Term::Literal(weight), Term::Var(symbol)])) => {
                        (symbol, weight.parse().expect("a weight is an integer"))
                    }
                    _ => panic!("{left:?} cannot start a production"),
                };
                let template = Rc::new(Template { term: right.clone(), route, weight });
                self.productions.entry(symbol.clone()).or_default().push(template);
            } else {
                self.support.push(Rc::new(Template { term, route, weight: 1 }));
            }
        }
    }

    pub fn productions(&self, symbol: &str) -> &[Rc<Template>] {
        self.productions.get(symbol).map_or(&[], Vec::as_slice)
    }

    pub fn is_within(&self, sort: &str, wider: &str) -> bool {
        sort == wider || self.subsorts.iter().any(|(narrow, wide)| narrow == sort && wide == wider)
    }
}
