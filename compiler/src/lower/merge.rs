//! Joining paths that know different things about the same variables.
//!
//! Whatever the paths agree on stays symbolic. Any other variable that is still needed moves to a
//! register, unless it is unset on every path: then only its home does.

use super::state::{Known, Slot, State};
use super::variables::Variables;
use super::{Lowerer, Path};
use crate::ir::{Op, Operand, Reg};
use crate::program::Var;

/// The variables that are needed after a join.
struct Survey {
    /// The homes that every path has, and has yet to bind to the same term.
    homes: Vec<(Reg, Var)>,
    /// Variables that stand for the same term on every path.
    agreed: Vec<Var>,
    /// The others.
    leaves: Vec<Var>,
}

impl Lowerer<'_> {
    /// Goes on from all of `paths` at once. Later goals name only the variables in `live`.
    pub(super) fn merge(&mut self, mut paths: Vec<Path>, live: &Variables) {
        if paths.len() < 2 {
            self.block = None;
            return paths.pop().into_iter().for_each(|path| self.resume(path));
        }
        let survey = self.reconcile(&mut paths, live);
        let mut joined = common_knowledge(&paths);
        joined.homes = survey.homes;
        for var in survey.agreed {
            joined.set(var, paths[0].state.slot(var).clone());
        }
        for var in survey.leaves {
            let unset: Option<Vec<Var>> =
                paths.iter().map(|path| path.state.unset(&var.into())).collect();
            match unset {
                None => {
                    let (reg, known) =
                        self.gather(&mut paths, |lowerer| lowerer.operand(&var.into()));
                    joined.set(var, Slot::Held(reg));
                    joined.known.insert(reg, known);
                }
                Some(unset)
                    if paths
                        .iter()
                        .zip(&unset)
                        .any(|(path, &var)| path.state.home_of(var).is_some()) =>
                {
                    let (home, _) = self.gather(&mut paths, |lowerer| lowerer.operand(&var.into()));
                    joined.homes.push((home, var));
                }
                Some(_) => {}
            }
        }
        let block = self.new_block();
        for path in paths {
            self.resume(path);
            self.jump(block);
        }
        self.resume(Path { block, state: joined });
    }

    /// Builds and binds on each path until every leaf is either held on all, or unset on all.
    fn reconcile(&mut self, paths: &mut [Path], live: &Variables) -> Survey {
        loop {
            let survey = self.survey(paths, live);
            let is_settled = |path: &Path, index: usize, home: &(Reg, Var)| {
                let own = |var: Var| path.state.home_of(var) == Some(index);
                survey.homes.contains(home) || path.state.unset(&home.1.into()).is_some_and(own)
            };
            if !paths.iter().all(|path| {
                path.state.homes.iter().enumerate().all(|(at, it)| is_settled(path, at, it))
            }) {
                let mut visible = live.clone();
                survey.homes.iter().for_each(|&(_, owner)| _ = visible.insert(owner));
                self.on_each(paths, |lowerer| {
                    lowerer.bind_homes(&visible, |home| !survey.homes.contains(home))
                });
                continue;
            }
            let undecided = undecided(paths, &survey.leaves);
            if undecided.is_empty() {
                return survey;
            }
            self.on_each(paths, |lowerer| {
                for &var in &undecided {
                    let operand = lowerer.operand(&var.into());
                    let reg = lowerer.register(operand);
                    lowerer.state.set(var, Slot::Held(reg));
                }
            });
        }
    }

    fn survey(&self, paths: &[Path], live: &Variables) -> Survey {
        let first = &paths[0].state;
        let agrees = |var: Var| paths.iter().all(|path| path.state.slot(var) == first.slot(var));
        let is_kept = |home: &(Reg, Var)| {
            let mut aliases = std::iter::successors(Some(home.1), |&var| match first.slot(var) {
                Slot::Same(term) => term.as_var(),
                _ => None,
            });
            let everywhere = paths.iter().all(|path| path.state.homes.contains(home));
            everywhere && first.unset(&home.1.into()).is_none() && aliases.all(agrees)
        };
        let homes: Vec<_> = first.homes.iter().copied().filter(is_kept).collect();

        let owners = homes.iter().map(|&(_, owner)| owner);
        let mut pending: Vec<Var> =
            live.iter().chain(self.returned.iter().copied()).chain(owners).collect();
        let (mut seen, mut agreed, mut leaves) = (Variables::default(), Vec::new(), Vec::new());
        while let Some(var) = pending.pop() {
            match first.slot(var) {
                _ if !seen.insert(var) => {}
                Slot::Same(term) if agrees(var) => {
                    agreed.push(var);
                    pending.extend(term.variables());
                }
                _ => leaves.push(var),
            }
        }
        leaves.sort_unstable();
        Survey { homes, agreed, leaves }
    }

    fn on_each(&mut self, paths: &mut [Path], mut work: impl FnMut(&mut Self)) {
        for path in paths {
            self.resume(Path { block: path.block, state: std::mem::take(&mut path.state) });
            work(self);
            *path = self.suspend().expect("building and binding cannot fail");
        }
    }

    /// One register for a value that each path has its own way to.
    fn gather(&mut self, paths: &mut [Path], value: impl Fn(&mut Self) -> Operand) -> (Reg, Known) {
        let mut values = Vec::new();
        self.on_each(paths, |lowerer| {
            let operand = value(lowerer);
            values.push((lowerer.state.known_of(&operand), operand));
        });
        let known =
            values.iter().map(|&(known, _)| known).reduce(Known::or).unwrap_or(Known::NOTHING);
        if let Some(reg) =
            values[0].1.reg().filter(|&reg| values.iter().all(|(_, it)| *it == reg.into()))
        {
            return (reg, known);
        }
        let to = self.new_reg();
        for (path, (_, from)) in paths.iter().zip(values) {
            self.blocks[path.block.0].ops.push(Op::Move { to, from });
        }
        (to, known)
    }
}

/// The leaves that must be put in registers next. Doing so may set others, so those wait.
fn undecided(paths: &[Path], leaves: &[Var]) -> Vec<Var> {
    let everywhere = |holds: &dyn Fn(&State) -> bool| paths.iter().all(|path| holds(&path.state));
    let (unset, mut others): (Vec<Var>, Vec<Var>) =
        leaves.iter().partition(|&&var| everywhere(&|state| state.unset(&var.into()).is_some()));
    others.retain(|&var| !everywhere(&|state| matches!(state.slot(var), Slot::Held(_))));
    if !others.is_empty() {
        return others;
    }
    let mut aliased = Vec::new();
    for path in paths {
        let mut taken = Variables::default();
        aliased.extend(
            unset
                .iter()
                .filter(|&&var| path.state.unset(&var.into()).is_some_and(|it| !taken.insert(it))),
        );
    }
    aliased
}

fn common_knowledge(paths: &[Path]) -> State {
    let mut common = State::default();
    common.barriers = paths[0].state.barriers.clone();
    common.known = paths[0].state.known.clone();
    common.history = paths[0].state.history.clone();
    for path in paths {
        common.history.retain(|reg, history| path.state.history.get(reg) == Some(history));
        common.known.retain(|&reg, known| {
            *known = known.or(path.state.known(reg));
            *known != Known::NOTHING
        });
        common.may_wake |= path.state.may_wake;
        common.barriers.retain_mut(|(barrier, above)| {
            let there = path.state.barriers.iter().find(|(other, _)| other == barrier);
            there.inspect(|(_, other)| *above = *other.max(above)).is_some()
        });
    }
    common
}
