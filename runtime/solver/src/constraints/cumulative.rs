//! `cumulative/2` by time-tabling: the parts that tasks must occupy add up to a profile, and no
//! task goes where the profile leaves it no room.

use crate::kernel::{
    Events, Expr, Fallible, Priority, Propagation, Propagator, Space, Status, Var, require,
};

/// Narrow variables. That `start + length = end`, with a positive length, is posted apart.
#[derive(Clone, Copy)]
pub struct Task {
    pub start: Var,
    pub length: Var,
    pub end: Var,
    pub usage: Var,
}

pub fn post(space: &mut Space, tasks: Vec<Task>, limit: i64) -> Fallible {
    tasks.iter().try_for_each(|task| space.clamp(task.usage, 0, limit))?;
    let vars: Vec<_> = tasks.iter().flat_map(|t| [t.start, t.length, t.end, t.usage]).collect();
    let cumulative = Cumulative { tasks, limit, parts: vec![], steps: vec![], profile: vec![] };
    let id = space.post(Priority::Costly, cumulative);
    space.watch_all(id, &vars, Events::BOUNDS);
    Ok(())
}

/// A use of the resource from one time until just before another.
#[derive(Clone, Copy)]
struct Block {
    from: i64,
    until: i64,
    height: i64,
}

struct Cumulative {
    tasks: Vec<Task>,
    limit: i64,
    /// What each task must occupy, which may be nothing.
    parts: Vec<Block>,
    steps: Vec<(i64, i64)>,
    profile: Vec<Block>,
}

impl Cumulative {
    fn build_profile(&mut self, space: &Space) -> Fallible {
        self.parts.clear();
        self.parts.extend(self.tasks.iter().map(|task| Block {
            from: space.max(task.start),
            until: space.min(task.end),
            height: space.min(task.usage),
        }));
        self.steps.clear();
        for part in self.parts.iter().filter(|part| part.from < part.until) {
            self.steps.extend([(part.from, part.height), (part.until, -part.height)]);
        }
        self.steps.sort_unstable();
        self.profile.clear();
        let mut height = 0;
        for pair in self.steps.windows(2) {
            height += pair[0].1;
            require(height <= self.limit)?;
            if height > 0 && pair[0].0 < pair[1].0 {
                self.profile.push(Block { from: pair[0].0, until: pair[1].0, height });
            }
        }
        Ok(())
    }

    fn fit(&self, space: &mut Space, task: &Task, part: &Block) -> Fallible {
        let is_own = |block: &Block| part.from <= block.from && block.until <= part.until;
        let crowded =
            self.profile.iter().filter(|b| !is_own(b) && b.height + part.height > self.limit);
        let length = space.min(task.length);
        let (mut start, mut end) = (space.min(task.start), space.max(task.end));
        for block in crowded.clone() {
            if block.until > start && block.from < part.until.max(start + length) {
                start = block.until;
            }
        }
        for block in crowded.rev() {
            if block.from < end && block.until > part.from.min(end - length) {
                end = block.from;
            }
        }
        space.at_least(task.start, start)?;
        space.at_most(task.end, end)?;
        if !space.domain(task.usage).is_fixed() {
            let peak = self.profile.iter().filter(|b| is_own(b)).map(|block| block.height).max();
            space.at_most(task.usage, self.limit - peak.map_or(0, |peak| peak - part.height))?;
        }
        Ok(())
    }
}

impl Propagator for Cumulative {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        self.build_profile(space)?;
        for (task, part) in self.tasks.iter().zip(&self.parts) {
            if [task.start, task.end, task.usage].iter().any(|&x| !space.domain(x).is_fixed()) {
                self.fit(space, task, part)?;
            }
        }
        Ok(Status::Unsure)
    }

    fn describe(&self, _: &Space, goals: &mut Vec<Expr>) {
        let tasks = self.tasks.iter().zip(1..).map(|(task, number): (_, i64)| {
            let vars = [task.start, task.length, task.end, task.usage].map(Expr::Var);
            Expr::Apply("task", vars.into_iter().chain([number.into()]).collect())
        });
        let options = Expr::list([Expr::unary("limit", self.limit)]);
        goals.push(Expr::binary("cumulative", Expr::list(tasks), options));
    }
}
