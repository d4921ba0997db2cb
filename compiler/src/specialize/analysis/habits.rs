//! Things that a program does anywhere, and that limit what may be assumed everywhere.

use super::scan::Scan;
use super::{Analysis, Interest, Reach};
use crate::program::{Goal, PredKey, Symbol, Term};
use crate::specialize::source::Hook;

#[derive(Clone, Copy, Debug, Default)]
pub struct Habits {
    /// Unseen code may leave the hooks changed. The library always puts them back.
    pub sets_hooks: bool,
    /// Even backtracking may not put them back.
    pub sets_hooks_for_good: bool,
    /// A unification may run the program's own code.
    pub suspends_goals: bool,
    /// What that code may reach.
    pub on_waking: Reach,
}

impl Habits {
    pub fn wakes_hook_users(self) -> bool {
        self.on_waking.hooks || self.on_waking.unknown
    }
}

impl Analysis<'_> {
    pub fn habits(&mut self) -> Habits {
        let habits = self.habits.unwrap_or_else(|| self.find_habits());
        *self.habits.insert(habits)
    }

    /// Looks at every term, since any of them may come to be called.
    fn find_habits(&mut self) -> Habits {
        let mut habits = Habits::default();
        for (key, predicate) in &self.source.program.predicates {
            if key.name == "attr_unify_hook" {
                let reach = self.summary(*key).reach;
                habits.suspends_goals = true;
                habits.on_waking |= reach;
            }
            for clause in &predicate.clauses {
                for goal in clause.body.subgoals() {
                    if let Goal::Call(PredKey { name, .. }, arguments, _) = goal {
                        self.note_mention(&mut habits, key.module, *name, arguments);
                    }
                }
                clause.for_each_term(&mut |term| self.note_mentions(&mut habits, key.module, term));
            }
        }
        for (key, body) in self.source.stored_rules.clone().iter() {
            self.note_mentions(&mut habits, key.module, body);
        }
        habits
    }

    fn note_mentions(&mut self, habits: &mut Habits, module: Symbol, term: &Term) {
        for (name, arguments) in term.subterms().filter_map(Term::as_callable) {
            self.note_mention(habits, module, name, arguments);
        }
    }

    fn note_mention(
        &mut self,
        habits: &mut Habits,
        module: Symbol,
        name: Symbol,
        arguments: &[Term],
    ) {
        let names_hook = || arguments.first().and_then(Hook::named).is_some();
        match (name.as_str(), arguments) {
            ("b_setval", _) => habits.sets_hooks |= names_hook(),
            ("nb_setval" | "nb_linkval" | "nb_delete", _) => {
                habits.sets_hooks_for_good |= names_hook()
            }
            ("freeze" | "when", [_, goal]) => {
                let reach = self.settled(|analysis| {
                    let mut scan = Scan::of_loose_goal(analysis);
                    scan.term(module, goal, Interest::closure(0));
                    scan.reach
                });
                habits.suspends_goals = true;
                habits.on_waking |= reach;
            }
            _ => {}
        }
    }
}
