//! Any set of integers, as a list of ranges: the general and slow form of a domain.

use smallvec::SmallVec;

use super::number::{Int, Number};

/// Inclusive ranges in ascending order, none empty and no two touching.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Set(SmallVec<[(Int, Int); 1]>);

impl Set {
    #[inline]
    pub fn range(min: Int, max: Int) -> Set {
        let is_empty = min > max || min == Int::Sup || max == Int::Inf;
        if is_empty { Set::default() } else { Set(SmallVec::from_buf([(min, max)])) }
    }

    pub fn everything() -> Set {
        Set::range(Int::Inf, Int::Sup)
    }

    pub fn single(value: Int) -> Set {
        Set::range(value.clone(), value)
    }

    /// Adds a range that starts no lower than any other.
    pub fn push(&mut self, min: Int, max: Int) {
        if min > max || min == Int::Sup || max == Int::Inf {
            return;
        }
        match self.0.last_mut() {
            Some((_, end)) if min <= end.offset(1) => *end = max.max(end.clone()),
            _ => self.0.push((min, max)),
        }
    }

    pub fn ranges(&self) -> &[(Int, Int)] {
        &self.0
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The least value of a set that is not empty.
    pub fn min(&self) -> &Int {
        &self.0[0].0
    }

    /// The greatest value of a set that is not empty.
    pub fn max(&self) -> &Int {
        &self.0[self.0.len() - 1].1
    }

    pub fn size(&self) -> Int {
        self.0.iter().fold(Int::ZERO, |size, (min, max)| size.plus(&max.minus(min)).offset(1))
    }

    /// The ranges that reach `value` or beyond.
    pub fn ranges_from(&self, value: &Int) -> &[(Int, Int)] {
        &self.0[self.0.partition_point(|(_, max)| max < value)..]
    }

    /// The least member that is at least `value`.
    pub fn next(&self, value: &Int) -> Option<Int> {
        self.ranges_from(value).first().map(|(min, _)| min.max(value).clone())
    }

    /// The greatest member that is at most `value`.
    pub fn previous(&self, value: &Int) -> Option<Int> {
        let below = &self.0[..self.0.partition_point(|(min, _)| min <= value)];
        below.last().map(|(_, max)| max.min(value).clone())
    }

    pub fn contains(&self, value: &Int) -> bool {
        self.ranges_from(value).first().is_some_and(|(min, _)| min <= value)
    }

    pub fn intersection(&self, other: &Set) -> Set {
        let mut common = Set::default();
        let (mut left, mut right) = (self.ranges(), other.ranges());
        while let (Some(a), Some(b)) = (left.first(), right.first()) {
            common.push((&a.0).max(&b.0).clone(), (&a.1).min(&b.1).clone());
            if a.1 < b.1 { left = &left[1..] } else { right = &right[1..] }
        }
        common
    }

    pub fn union(&self, other: &Set) -> Set {
        self.0.iter().chain(&other.0).cloned().collect()
    }

    pub fn complement(&self) -> Set {
        let mut gaps = Set::default();
        let mut start = Int::Inf;
        for (min, max) in &self.0 {
            gaps.push(start, min.offset(-1));
            start = max.offset(1);
        }
        gaps.push(start, Int::Sup);
        gaps
    }

    pub fn shifted(&self, by: &Int) -> Set {
        Set(self.0.iter().map(|(min, max)| (min.plus(by), max.plus(by))).collect())
    }

    pub fn negated(&self) -> Set {
        Set(self.0.iter().rev().map(|(min, max)| (max.negated(), min.negated())).collect())
    }
}

/// The union of ranges in any order.
impl FromIterator<(Int, Int)> for Set {
    fn from_iter<I: IntoIterator<Item = (Int, Int)>>(ranges: I) -> Set {
        let mut ranges: SmallVec<[(Int, Int); 4]> = ranges.into_iter().collect();
        ranges.sort_unstable();
        let mut set = Set::default();
        for (min, max) in ranges {
            set.push(min, max);
        }
        set
    }
}
