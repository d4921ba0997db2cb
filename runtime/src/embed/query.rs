//! Queries in Prolog syntax, which a machine and a version of its store take alike.

use serde_core::de::DeserializeOwned;

use super::{Machine, Result, Solutions, Store, ToTerm};

/// As methods of `Context` these would need an import wherever they are called.
macro_rules! queries {
    () => {
        /// The solutions of a goal in Prolog syntax. Each gives the variables whose names do not
        /// start with `_`, in order: `()` for none, the value for one, and a tuple for several.
        ///
        /// ```
        /// # use plc_runtime::embed::{Error, Machine};
        /// let mut machine = Machine::new()?;
        /// let mut squares = machine.query::<(u32, u32)>("between(1, inf, N), Square is N * N");
        /// assert_eq!(squares.nth(11), Some(Ok((12, 144))));
        /// # Ok::<(), Error>(())
        /// ```
        pub fn query<T: DeserializeOwned>(&mut self, goal: &str) -> Solutions<'_, T> {
            self.query_with(goal, &[])
        }

        /// Like [`query`](Self::query), with values for some variables, which on a store may
        /// be its terms. The solutions give the rest.
        ///
        /// ```
        /// # use plc_runtime::embed::{Error, Machine};
        /// let mut machine = Machine::new()?;
        /// let sorted: Vec<i32> = machine.query_with("msort(In, Out)", &[("In", &[3, 1, 2])]).one()?;
        /// assert_eq!(sorted, [1, 2, 3]);
        /// # Ok::<(), Error>(())
        /// ```
        pub fn query_with<T: DeserializeOwned>(
            &mut self,
            goal: &str,
            values: &[(&str, &dyn ToTerm)],
        ) -> Solutions<'_, T> {
            Solutions::of_text(self, goal, values)
        }

        /// Adds a fact, or any clause, as `assertz/1` does. Backtracking does not remove it.
        pub fn assert(&mut self, clause: impl ToTerm) -> Result<()> {
            Solutions::of_assertion(self, &clause).one()
        }
    };
}

impl Machine {
    queries!();
}

impl Store<'_> {
    queries!();
}
