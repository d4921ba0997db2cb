//! Assigning variables to values that each take a bounded number of them, and finding the pairs
//! that are in no such assignment (Régin). Variables and values are numbered from 0.

use super::graph::Graph;
use crate::kernel::{Failure, Fallible};

const NONE: usize = usize::MAX;

#[derive(Default)]
pub struct Flow {
    /// From each variable to its values, and back.
    options: Graph,
    holders: Graph,
    /// The fewest and the most variables for each value.
    capacity: Vec<(usize, usize)>,
    load: Vec<usize>,
    /// The value of each variable. The last solution is the first guess for the next.
    assigned: Vec<usize>,
    /// In a search for a path: the variable through which each value was reached, and from where.
    reached: Vec<Option<(usize, usize)>>,
    frontier: Vec<usize>,
    residual: Graph,
    component: Vec<u32>,
}

impl Flow {
    pub fn reset(&mut self, vars: usize, capacity: impl Iterator<Item = (usize, usize)>) {
        self.capacity.clear();
        self.capacity.extend(capacity);
        self.options.reset(vars);
        self.holders.reset(self.capacity.len());
        self.assigned.resize(vars, NONE);
    }

    #[inline]
    pub fn allow(&mut self, var: usize, value: usize) {
        self.options.add_edge(var, value);
        self.holders.add_edge(value, var);
    }

    pub fn solve(&mut self) -> Fallible {
        self.load.clear();
        self.load.resize(self.capacity.len(), 0);
        for var in 0..self.assigned.len() {
            let guess = std::mem::replace(&mut self.assigned[var], NONE);
            let is_allowed = self.options.successors(var).iter().any(|&v| v as usize == guess);
            if is_allowed && self.has_room(guess) {
                self.assign(var, guess);
            }
        }
        for var in 0..self.assigned.len() {
            if self.assigned[var] == NONE {
                self.place(var)?;
            }
        }
        for value in 0..self.capacity.len() {
            while self.load[value] < self.capacity[value].0 {
                self.fill(value)?;
            }
        }
        self.find_components();
        Ok(())
    }

    /// The values of `var` that it has in no assignment.
    pub fn impossible(&self, var: usize) -> impl Iterator<Item = usize> {
        let home = self.component[self.assigned[var]];
        let values = self.options.successors(var).iter().map(|&value| value as usize);
        values.filter(move |&value| self.component[value] != home)
    }

    /// Whether `value`, which needs no variable, is full in every assignment.
    pub fn is_always_full(&self, value: usize) -> bool {
        !self.has_room(value) && self.component[value] != self.component[self.capacity.len()]
    }

    fn has_room(&self, value: usize) -> bool {
        self.load[value] < self.capacity[value].1
    }

    /// Returns the value that the variable had.
    fn assign(&mut self, var: usize, value: usize) -> usize {
        let old = std::mem::replace(&mut self.assigned[var], value);
        if old != NONE {
            self.load[old] -= 1;
        }
        self.load[value] += 1;
        old
    }

    fn begin_search(&mut self, start: usize) {
        self.reached.clear();
        self.reached.resize(self.capacity.len(), None);
        self.frontier.clear();
        self.frontier.push(start);
    }

    /// Finds a value for `start`, moving other variables out of the way.
    fn place(&mut self, start: usize) -> Fallible {
        self.begin_search(start);
        while let Some(var) = self.frontier.pop() {
            for &value in self.options.successors(var) {
                let mut value = value as usize;
                if self.reached[value].is_some() {
                    continue;
                }
                self.reached[value] = Some((var, self.assigned[var]));
                if self.has_room(value) {
                    while let Some(&Some((var, _))) = self.reached.get(value) {
                        value = self.assign(var, value);
                    }
                    return Ok(());
                }
                let holders = self.holders.successors(value).iter().map(|&var| var as usize);
                self.frontier.extend(holders.filter(|&var| self.assigned[var] == value));
            }
        }
        Err(Failure)
    }

    /// Gives `start` one more variable, at the expense of a value that can spare one.
    fn fill(&mut self, start: usize) -> Fallible {
        self.begin_search(start);
        while let Some(value) = self.frontier.pop() {
            for &var in self.holders.successors(value) {
                let mut donor = self.assigned[var as usize];
                if donor == start || self.reached[donor].is_some() {
                    continue;
                }
                self.reached[donor] = Some((var as usize, value));
                if self.load[donor] > self.capacity[donor].0 {
                    while let Some((var, receiver)) = self.reached[donor] {
                        self.assign(var, receiver);
                        donor = receiver;
                    }
                    return Ok(());
                }
                self.frontier.push(donor);
            }
        }
        Err(Failure)
    }

    /// The residual graph has the values and a sink; an edge is a variable that could move.
    fn find_components(&mut self) {
        let sink = self.capacity.len();
        self.residual.reset(sink + 1);
        for (var, &from) in self.assigned.iter().enumerate() {
            for &to in self.options.successors(var) {
                self.residual.add_edge(from, to as usize);
            }
        }
        for (value, (&load, &(fewest, most))) in self.load.iter().zip(&self.capacity).enumerate() {
            if load < most {
                self.residual.add_edge(value, sink);
            }
            if load > fewest {
                self.residual.add_edge(sink, value);
            }
        }
        self.component.clear();
        self.component.extend_from_slice(self.residual.components());
    }
}
