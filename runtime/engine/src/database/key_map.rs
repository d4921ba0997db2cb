//! A map from index keys that turns into an array for keys that are small, dense integers.
//!
//! Numbered things are what large predicates mostly hold, and the array is several times smaller
//! than a hash table, so far more of it stays in the cache.

use rustc_hash::FxHashMap;

use super::key::Key;

/// The array may have up to this many places for each key in the map.
const SPARSENESS: usize = 8;

/// A key that is absent has the default value, or none.
pub struct KeyMap<Value> {
    /// The values of the integers below its length.
    dense: Vec<Value>,
    sparse: FxHashMap<Key, Value>,
}

impl<Value: Copy + Default> KeyMap<Value> {
    pub fn new() -> Self {
        KeyMap { dense: Vec::new(), sparse: FxHashMap::default() }
    }

    #[inline]
    pub fn get_mut(&mut self, key: Key) -> Option<&mut Value> {
        self.dense.get_mut(key.position()).or_else(|| self.sparse.get_mut(&key))
    }

    /// The value of `key`, made if need be. `count` is roughly how many keys there are.
    #[inline]
    pub fn entry(&mut self, key: Key, count: usize) -> &mut Value {
        if key.position() >= self.dense.len() && self.sparse.len() == self.sparse.capacity() {
            self.make_room(count);
        }
        match self.dense.get_mut(key.position()) {
            Some(value) => value,
            None => self.sparse.entry(key).or_default(),
        }
    }

    #[inline]
    pub fn remove(&mut self, key: Key) {
        match self.dense.get_mut(key.position()) {
            Some(value) => *value = Value::default(),
            None => _ = self.sparse.remove(&key),
        }
    }

    /// Moves most of a full hash table to the array if it can, and otherwise enlarges it.
    #[cold]
    fn make_room(&mut self, count: usize) {
        let small =
            || self.sparse.keys().map(|key| key.position()).filter(|&at| at < count * SPARSENESS);
        match small().max().filter(|_| small().count() * 2 > self.sparse.len()) {
            Some(largest) => {
                let length = (largest + 1).next_power_of_two();
                self.dense.resize(length, Value::default());
                for (key, value) in std::mem::take(&mut self.sparse) {
                    match self.dense.get_mut(key.position()) {
                        Some(place) => *place = value,
                        None => _ = self.sparse.insert(key, value),
                    }
                }
            }
            None => self.sparse.reserve(self.sparse.len().max(1)),
        }
    }
}
