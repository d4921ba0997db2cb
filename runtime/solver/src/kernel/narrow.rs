//! Removing values that fit machine integers from domains.

use super::domain::{HUGE, Shape, bit_range};
use super::{Domain, Events, Failure, Fallible, Space, Var, require, shifted};
use crate::number::Int;
use crate::set::Set;

impl Space {
    #[inline(always)]
    pub fn at_least(&mut self, x: Var, min: i64) -> Fallible {
        if min <= self.min(x) { Ok(()) } else { self.cut(x, min, HUGE) }
    }

    #[inline(always)]
    pub fn at_most(&mut self, x: Var, max: i64) -> Fallible {
        if max >= self.max(x) { Ok(()) } else { self.cut(x, -HUGE, max) }
    }

    #[inline(always)]
    pub fn clamp(&mut self, x: Var, min: i64, max: i64) -> Fallible {
        let domain = self.domain(x);
        if (min <= domain.min) & (max >= domain.max) { Ok(()) } else { self.cut(x, min, max) }
    }

    #[inline]
    pub fn assign(&mut self, x: Var, value: i64) -> Fallible {
        self.clamp(x, value, value)
    }

    #[inline]
    pub fn remove(&mut self, x: Var, value: i64) -> Fallible {
        self.remove_window(x, value, 1)
    }

    /// Removes `base + i` for every bit `i` of `mask`.
    #[inline(always)]
    pub fn remove_window(&mut self, x: Var, base: i64, mask: u64) -> Fallible {
        let domain = self.domain(x);
        match domain.bits() {
            Some(bits) => self.keep_bits(x, bits, !shifted(mask, domain.min - base)),
            None if base > domain.max || base + 63 < domain.min => Ok(()),
            None => self.remove_from_large(x, base, mask),
        }
    }

    /// [`remove_window`](Space::remove_window) for each item, given its variable, base and mask.
    /// Which of them lose a value is hard to predict, so a first pass finds out without branching.
    #[inline(always)]
    pub fn remove_windows<T>(
        &mut self,
        items: &[T],
        window: impl Fn(&T) -> (Var, i64, u64),
    ) -> Fallible {
        for chunk in items.chunks(64) {
            let mut affected = 0u64;
            for item in chunk.iter().rev() {
                let (x, base, mask) = window(item);
                let domain = self.domain(x);
                let hit = match domain.bits() {
                    Some(bits) => bits & shifted(mask, domain.min - base) != 0,
                    None => (base <= domain.max) & (base + 63 >= domain.min),
                };
                affected = affected << 1 | u64::from(hit);
            }
            while affected != 0 {
                let (x, base, mask) = window(&chunk[affected.trailing_zeros() as usize]);
                self.remove_window(x, base, mask)?;
                affected &= affected - 1;
            }
        }
        Ok(())
    }

    /// Keeps those values of a dense domain that `allowed` gives for each window, by its base.
    #[inline(always)]
    pub fn keep_windows(&mut self, x: Var, allowed: impl Fn(&Space, i64) -> u64) -> Fallible {
        let domain = *self.domain(x);
        if let Some(bits) = domain.bits() {
            return self.keep_bits(x, bits, allowed(self, domain.min));
        }
        let mut base = domain.min;
        while base <= domain.max {
            self.remove_window(x, base, !allowed(self, base))?;
            base += 64;
        }
        Ok(())
    }

    #[inline(always)]
    fn keep_bits(&mut self, x: Var, bits: u64, mask: u64) -> Fallible {
        if bits & !mask == 0 { Ok(()) } else { self.replace_bits(x, bits & mask) }
    }

    /// Gives a domain of the shape `Bits` a proper subset of its bits.
    fn replace_bits(&mut self, x: Var, bits: u64) -> Fallible {
        require(bits != 0)?;
        let domain = &mut self.domains[x.index()];
        // Such a domain changes 63 times at most, so logging each change beats checking first.
        self.log.domains.push(*domain);
        let min = domain.min + i64::from(bits.trailing_zeros());
        let max = domain.min + i64::from(bits.ilog2());
        let events = Events::between(domain, min, max);
        (domain.min, domain.max, domain.data) = (min, max, bits >> bits.trailing_zeros());
        let watched = domain.watched;
        self.wake(x, events & watched);
        Ok(())
    }

    /// Moves at least one bound inwards.
    fn cut(&mut self, x: Var, min: i64, max: i64) -> Fallible {
        let domain = self.domain(x);
        let (low, high) = (min.max(domain.min), max.min(domain.max));
        match domain.shape {
            Shape::Wide => {
                let min = if min <= -HUGE { Int::Inf } else { min.into() };
                let max = if max >= HUGE { Int::Sup } else { max.into() };
                self.restrict(x, &Set::range(min, max))
            }
            _ if low > high => Err(Failure),
            Shape::Bits => {
                let mask = (!0 << (low - domain.min)) & (!0 >> (63 - (high - domain.min)));
                self.replace_bits(x, domain.data & mask)
            }
            Shape::Interval => {
                self.replace(Domain::interval(x, low, high));
                Ok(())
            }
            Shape::Words | Shape::Ranges => self.settle_bounds(x, low, high),
        }
    }

    /// Moves the bounds of a large narrow domain to its outermost values in `min..=max`. A bound
    /// that stays must still be a value.
    fn settle_bounds(&mut self, x: Var, min: i64, max: i64) -> Fallible {
        let old = *self.domain(x);
        let min = if min == old.min { min } else { self.next(x, min).ok_or(Failure)? };
        let max = if max == old.max { max } else { self.previous(x, max).ok_or(Failure)? };
        require(min <= max)?;
        let mut domain = Domain { min, max, ..old };
        if max - min < 64 {
            domain.data = self.large_window(&domain, min);
            domain.shape = Shape::Bits;
        }
        self.replace(domain);
        Ok(())
    }

    #[inline(never)]
    fn remove_from_large(&mut self, x: Var, base: i64, mask: u64) -> Fallible {
        let domain = *self.domain(x);
        let present = self.large_window(&domain, base);
        let mask = mask & present;
        if mask == 0 {
            return Ok(());
        }
        let first = base + i64::from(mask.trailing_zeros());
        let last = base + i64::from(mask.ilog2());
        let is_run = mask == present & bit_range(first - base, last - base);
        if is_run && domain.is_narrow() && first == domain.min {
            return self.cut(x, last + 1, domain.max);
        }
        if is_run && domain.is_narrow() && last == domain.max {
            return self.cut(x, domain.min, first - 1);
        }
        if domain.shape == Shape::Interval && domain.is_dense() {
            let data = self.new_words(domain.min, domain.max, !0);
            self.log_large(x);
            self.domains[x.index()] = Domain { data, shape: Shape::Words, ..domain };
        } else if domain.shape != Shape::Words {
            let values = (first..=last).filter(|value| mask >> (value - base) & 1 != 0);
            let removed: Set = values.map(|value| (value.into(), value.into())).collect();
            return self.restrict(x, &removed.complement());
        }
        for value in [first, last] {
            let word = self.domain(x).cell_of(value);
            self.write_word(word, self.words[word] & !shifted(mask, (value & !63) - base));
        }
        let (min, max) = (domain.min, domain.max);
        self.settle_bounds(x, min + i64::from(first == min), max - i64::from(last == max))
    }

    /// Allocates the words for `min..=max`, and returns the `data` of a domain that uses them.
    pub(super) fn new_words(&mut self, min: i64, max: i64, fill: u64) -> u64 {
        let start = self.words.len();
        self.words.resize(start + ((max >> 6) - (min >> 6)) as usize + 1, fill);
        (start as u64).wrapping_sub((min >> 6) as u64)
    }

    /// Puts a smaller narrow domain in place of a large one.
    #[inline]
    pub(super) fn replace(&mut self, new: Domain) {
        self.log_large(new.var);
        let domain = &mut self.domains[new.var.index()];
        let (events, watched) = (Events::between(domain, new.min, new.max), domain.watched);
        *domain = Domain { watched, ..new };
        self.wake(new.var, events & watched);
    }
}
