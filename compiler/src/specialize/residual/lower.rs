//! Names the versions, and puts residual code into the program as ordinary clauses.

use rustc_hash::FxHashMap;

use super::code::{self, Block, Code, Op};
use super::{Residual, ResidualClause};
use crate::program::{Clause, Goal, Location, PredKey, Predicate, Program, Symbol, Term, Var};

pub(super) fn lower(residual: Residual, program: &mut Program) {
    let mut lowering = Lowering { program, numbers: FxHashMap::default(), versions: Vec::new() };
    for version in &residual.versions {
        let arity = version.inputs + version.outputs;
        let key = lowering.new_key(version.module, version.original.name, arity);
        lowering.versions.push(key);
    }
    for (number, version) in residual.versions.into_iter().enumerate() {
        let key = lowering.versions[number];
        let mut clauses: Vec<_> = version.clauses.iter().map(|c| lowering.clause(key, c)).collect();
        if clauses.is_empty() {
            let head: Vec<Term> = (0..key.arity as u32).map(|place| Var(place).into()).collect();
            clauses.push(Clause::renumbered(&head, &Goal::Fail, version.location));
        }
        lowering.program.insert(Predicate { key, clauses });
    }
    for rewrite in residual.rewrites {
        let clause = lowering.clause(rewrite.key, &rewrite.clause);
        if let Some(predicate) = lowering.program.predicates.get_mut(&rewrite.key) {
            predicate.clauses[rewrite.index] = clause;
        }
    }
}

struct Lowering<'a> {
    program: &'a mut Program,
    /// The last number given to a predicate named after each original.
    numbers: FxHashMap<&'static str, usize>,
    versions: Vec<PredKey>,
}

/// The clause being lowered.
struct Context {
    key: PredKey,
    location: Location,
    occurrences: FxHashMap<Var, usize>,
}

impl Lowering<'_> {
    fn new_key(&mut self, module: Symbol, original: Symbol, arity: usize) -> PredKey {
        let stem = original.as_str().trim_start_matches('$');
        loop {
            let number = self.numbers.entry(stem).or_default();
            *number += 1;
            let key = PredKey { module, name: Symbol::new(&format!("${stem}_{number}")), arity };
            if !self.program.predicates.contains_key(&key) {
                return key;
            }
        }
    }

    fn clause(&mut self, key: PredKey, clause: &ResidualClause) -> Clause {
        let context = Context { key, location: clause.location, occurrences: clause.occurrences() };
        Clause::renumbered(&clause.head, &self.block(&context, &clause.body), clause.location)
    }

    fn block(&mut self, context: &Context, block: &Block) -> Goal {
        Goal::and(block.iter().map(|step| self.step(context, step)))
    }

    fn step(&mut self, context: &Context, Code { op, terms, blocks }: &Code) -> Goal {
        match op {
            Op::Fail => Goal::Fail,
            Op::Cut => Goal::Cut,
            Op::Unify | Op::Define => Goal::Unify(terms[0].clone(), terms[1].clone()),
            Op::ReadHook(key) | Op::Compute(key) | Op::Call(key) => Goal::call(*key, terms.clone()),
            Op::Meta(module) => Goal::meta(*module, terms[0].clone(), &terms[1..]),
            Op::Version(number) => Goal::call(self.versions[*number], terms.clone()),
            Op::Enclose(key, places) => {
                let mut arguments = terms.clone();
                for (place, block) in places.iter().zip(blocks) {
                    arguments[*place] = self.goal_term(context, block);
                }
                Goal::call(*key, arguments)
            }
            Op::Or => Goal::Or(blocks.iter().map(|block| self.block(context, block)).collect()),
            Op::If { soft } => {
                let [condition, then, otherwise] =
                    [0, 1, 2].map(|place| Box::new(self.block(context, &blocks[place])));
                Goal::If { condition, then, otherwise, soft: *soft }
            }
            Op::Opaque => Goal::Opaque(Box::new(self.block(context, &blocks[0]))),
        }
    }

    /// A term that runs the block: its one call, or else the call of a new predicate.
    fn goal_term(&mut self, context: &Context, block: &Block) -> Term {
        let (key, arguments) = match self.block(context, block) {
            Goal::True => return Term::atom("true").qualified(context.key.module),
            // A built-in takes goals without a module to be in `user`, but not if it has one itself.
            Goal::Call(key, arguments, _) if key.module != "system" => (key, arguments),
            body => {
                let mut inside = code::count(code::variables(block));
                let is_shared =
                    |var: &Var| inside.remove(var).is_some_and(|n| n < context.occurrences[var]);
                let head: Vec<Term> =
                    code::variables(block).filter(is_shared).map(Term::Var).collect();
                let key = self.new_key(context.key.module, Symbol::new("goal"), head.len());
                let clauses = vec![Clause::renumbered(&head, &body, context.location)];
                self.program.insert(Predicate { key, clauses });
                (key, head)
            }
        };
        Term::apply(key.name, arguments).qualified(key.module)
    }
}
