//! The functions that are not linear: `z = f(x, y)`.

mod division;
mod extremum;
mod function;
mod interval;
mod power;
mod product;

pub use function::{Function, Undefined};

use crate::kernel::{
    Bound, Events, Expr, Failure, Fallible, Priority, Propagation, Propagator, Space, Status, Var,
    require,
};
use crate::number::Int;

/// The product of two numbers below this fits a narrow domain.
const HALF_WORD: i64 = 1 << 30;

/// Posts `z = function(x, y)`. A function of one argument is given it twice.
pub fn post(space: &mut Space, function: Function, [x, y, z]: [Var; 3]) -> Fallible {
    if function == Function::Times && x == y {
        let two = space.new_var(2, 2);
        return post(space, Function::Power, [x, two, z]);
    }
    if function.is_division() {
        space.remove(y, 0)?;
        // Bounds alone would take a step for each value to see this.
        require(y != z || matches!(function, Function::Quotient | Function::Div))?;
        if x == y {
            return space.assign(z, matches!(function, Function::Quotient | Function::Div).into());
        }
    }
    let mut application = Application { function, vars: [x, y, z] };
    // The result is often new: with bounds, the constraints on it can be fast ones.
    if application.propagate(space)? != Status::Entailed {
        let id = space.post(Priority::Linear, application);
        let events = match function {
            Function::Abs | Function::Min | Function::Max => Events::ANY,
            _ => Events::BOUNDS,
        };
        space.watch_all(id, &[x, y][usize::from(x == y)..], events);
        space.watch(id, z, Events::ANY);
    }
    Ok(())
}

struct Application {
    function: Function,
    vars: [Var; 3],
}

impl Application {
    fn evaluate(&self, space: &mut Space, x: &Int, y: &Int) -> Propagation {
        match self.function.apply(x, y) {
            Ok(value) => Int::confine(space, self.vars[2], &value, &value)?,
            Err(reason) => {
                space.exhausted = reason == Undefined::TooLarge;
                return Err(Failure);
            }
        }
        Ok(Status::Entailed)
    }

    /// If `y` is known, removes each bound of `x` whose result is a hole of `z`.
    fn shave(&self, space: &mut Space) -> Fallible {
        let [x, y, z] = self.vars;
        let Some(y) = space.value(y).filter(|_| space.domain(x).is_narrow()) else { return Ok(()) };
        for bound in [space.min(x), space.max(x)] {
            let result = self.function.apply(&bound.into(), &y.into()).ok();
            if result.and_then(|it| it.as_narrow()).is_some_and(|it| !space.contains(z, it)) {
                space.remove(x, bound)?;
            }
        }
        Ok(())
    }

    fn filter<N: Bound>(&self, space: &mut Space) -> Fallible {
        match self.function {
            Function::Times => product::filter::<N>(space, self.vars),
            Function::Quotient => division::filter_quotient::<N>(space, self.vars),
            Function::Div => division::filter_div::<N>(space, self.vars),
            Function::Rem => division::filter_rem::<N>(space, self.vars),
            Function::Mod => division::filter_mod::<N>(space, self.vars),
            Function::Min => extremum::filter_max::<N>(space, self.vars, true),
            Function::Max => extremum::filter_max::<N>(space, self.vars, false),
            Function::Power => power::filter(space, self.vars),
            // The functions on bits wait for their arguments.
            _ => Ok(()),
        }
    }
}

impl Propagator for Application {
    fn propagate(&mut self, space: &mut Space) -> Propagation {
        let [x, y, z] = self.vars;
        if self.function == Function::Abs {
            return extremum::filter_abs(space, x, z);
        }
        if let (Some(x), Some(y)) = (space.exact_value(x), space.exact_value(y)) {
            return self.evaluate(space, &x, &y);
        }
        let within = |x: Var, limit: i64| space.min(x) > -limit && space.max(x) < limit;
        let z_limit = if self.function == Function::Times { HALF_WORD.pow(2) } else { HALF_WORD };
        if within(x, HALF_WORD) && within(y, HALF_WORD) && within(z, z_limit) {
            self.filter::<i64>(space)?;
        } else {
            self.filter::<Int>(space)?;
        }
        if matches!(self.function, Function::Rem | Function::Mod) && !space.domain(z).is_interval()
        {
            self.shave(space)?;
        }
        Ok(Status::Unsure)
    }

    fn describe(&self, _: &Space, goals: &mut Vec<Expr>) {
        let [x, y, z] = self.vars;
        let (name, arity) = self.function.name();
        let applied = Expr::Apply(name, [x.into(), y.into()][..arity].to_vec());
        goals.push(match self.function {
            Function::Times | Function::Power => Expr::binary("#=", applied, z),
            function if function.is_division() => Expr::binary("#=", applied, z),
            _ => Expr::binary("#=", z, applied),
        });
    }

    fn restate(&self, space: &mut Space) -> Propagation {
        let vars = self.vars.map(|x| space.representative(x));
        post(space, self.function, vars).map(|()| Status::Entailed)
    }
}
