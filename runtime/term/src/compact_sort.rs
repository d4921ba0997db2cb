//! Sorting where speed does not matter. Each use of the standard sorts adds about 8 kB to every
//! executable, while all uses of this one share their code.

use std::cmp::Ordering;

pub trait CompactSort<T: Clone> {
    /// It is stable.
    fn compact_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);

    fn compact_sort(&mut self)
    where
        T: Ord,
    {
        self.compact_sort_by_key(T::clone)
    }
}

impl<T: Clone> CompactSort<T> for [T] {
    fn compact_sort_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        if self.len() > 1 {
            let keys: Vec<K> = self.iter().map(key).collect();
            let order = order_of(keys.len(), &|a, b| keys[a].cmp(&keys[b]));
            let mut sorted: Vec<T> = order.into_iter().map(|at| self[at].clone()).collect();
            self.swap_with_slice(&mut sorted);
        }
    }
}

#[inline(never)]
fn order_of(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}
