//! Running a goal from Rust.

use crate::machine::{Exception, Machine, Outcome, Step, call_goal};
use plc_term::{Atom, Choice, ChoiceKind, Frame, HeapPosition, Term, Wake};

/// Each query that runs inside another takes native stack.
const MAX_DEPTH: usize = 200;

/// A goal being solved. Queries nest, and must be closed in the reverse order of their opening.
///
/// While one is open the collector moves nothing that is older than it, so the terms that Rust held
/// when it opened stay valid. Terms reached through them are valid until the next solution.
#[must_use]
pub struct Query {
    bottom: Choice,
    /// The first step, until it is taken.
    start: Option<Step>,
    outer_frame: Frame,
    outer_pinned: HeapPosition,
    outer_wakes: Vec<Wake>,
}

impl Machine {
    /// How many queries are open, one inside another.
    #[inline(always)]
    pub fn query_depth(&self) -> usize {
        self.queries.depth
    }

    /// Opens a query on a goal, as `call/1` in that module would run it.
    pub fn open_query(&mut self, module: Atom, goal: Term) -> Result<Query, Exception> {
        self.load_arguments(&[goal, module.term()]);
        let call =
            |m: &mut Machine| call_goal(m, Atom(m.args[1].to_index() as u32), m.args[0], &[]);
        self.open_query_at(Step::Run(call, 2))
    }

    /// Opens a query that starts with any step. Leave `args` alone until its first solution.
    pub fn open_query_at(&mut self, start: Step) -> Result<Query, Exception> {
        if self.queries.running == MAX_DEPTH {
            return Err(self.resource_error(atom!("nested_queries")));
        }
        if !self.stack.has_room(16) {
            return Err(Exception::Overflow);
        }
        let outer_frame = self.stack.frame;
        self.push_choice(ChoiceKind::Query, |_| Step::Fail, &[Term::index(self.bags.depth())]);
        self.push_continuation(|_| Step::Stop(true), &[]);
        self.queries.depth += 1;
        Ok(Query {
            bottom: self.barrier(),
            start: Some(start),
            outer_frame,
            outer_pinned: self.collector.pin(self.heap.top()),
            outer_wakes: self.replace_wakes(Vec::new()),
        })
    }

    /// Opens a query that only runs the pending wake-ups.
    pub fn open_query_with_wakes(&mut self) -> Result<Query, Exception> {
        let mut query = self.open_query_at(Step::Proceed)?;
        self.replace_wakes(std::mem::take(&mut query.outer_wakes));
        Ok(query)
    }

    /// Finds the first or the next solution. After `false` or an exception its bindings are undone,
    /// and the ball, if any, is on the heap.
    pub fn next_solution(&mut self, query: &mut Query) -> Outcome {
        self.queries.running += 1;
        let found = self.drive(query.start.take().unwrap_or(Step::Fail));
        self.queries.running -= 1;
        found
    }

    /// Whether the query has left no alternatives.
    pub fn is_exhausted(&self, query: &Query) -> bool {
        query.start.is_none() && self.barrier() == query.bottom
    }

    /// Cuts the query, and keeps the bindings of its last solution. Clean-up handlers may throw.
    pub fn close_query(&mut self, query: Query) -> Result<(), Exception> {
        let cut = self.cut_to(query.bottom);
        self.leave_query(query);
        cut
    }

    /// Cuts the query and undoes its bindings. What clean-up handlers throw is dropped.
    pub fn discard_query(&mut self, query: Query) {
        let _ = self.cut_to(query.bottom);
        self.restore_choice();
        self.leave_query(query);
    }

    fn leave_query(&mut self, query: Query) {
        self.stack.frame = query.outer_frame;
        self.set_choice(query.bottom.previous());
        self.collector.pin(query.outer_pinned);
        self.replace_wakes(query.outer_wakes);
        self.queries.depth -= 1;
    }

    /// `once(user:Goal)`. It overwrites `args`.
    pub fn solve_once(&mut self, goal: Term) -> Outcome {
        self.solve_in(atom!("user"), goal)
    }

    /// The same in any module.
    pub fn solve_in(&mut self, module: Atom, goal: Term) -> Outcome {
        let mut query = self.open_query(module, goal)?;
        let found = self.next_solution(&mut query);
        let closed = self.close_query(query);
        found.and_then(|found| closed.map(|()| found))
    }
}
