//! Random numbers: the Mersenne Twister of Matsumoto and Nishimura. It is seeded and read the way
//! GMP does it, so that a program that sets the seed draws the same numbers as in SWI-Prolog.

use std::hash::{BuildHasher, RandomState};

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::{BitTest, RemEuclid};
use dashu_int::{IBig, UBig};

use super::fault::Fault;
use super::{Number, integers};

const WORDS: usize = 624;
const TWIST_DISTANCE: usize = 397;
const STATE_BITS: usize = 19937;
const WARM_UP: usize = 2000;

pub(super) struct Generator {
    words: [u32; WORDS],
    next: usize,
}

impl Generator {
    pub(super) fn from_entropy() -> Generator {
        let entropy = RandomState::new();
        Generator {
            words: std::array::from_fn(|index| entropy.hash_one(index) as u32),
            next: WORDS,
        }
    }

    /// Spreads the seed over the whole state, by raising it to a power modulo a prime.
    pub(super) fn from_seed(seed: IBig) -> Generator {
        let span = UBig::ONE << STATE_BITS;
        let base = seed.rem_euclid(IBig::from(&span - 20027u32)) + 2u32;
        let prime = ConstDivisor::new(span - 20023u32);
        let spread = prime.reduce(base).pow(&0x4011_8124u32.into()).residue();
        let (low, top) = spread.split_bits(STATE_BITS - 1);
        let mut generator = Generator::from_state(&(low << 32 | top << 31));
        for _ in 0..WARM_UP {
            generator.word();
        }
        generator
    }

    /// The whole state as one integer: the words, lowest first, then the position in them.
    pub(super) fn state(&self) -> UBig {
        let words = self.words.iter().copied().chain([self.next as u32]);
        UBig::from_le_bytes(&words.flat_map(u32::to_le_bytes).collect::<Vec<_>>())
    }

    pub(super) fn from_state(state: &UBig) -> Generator {
        let mut bytes = state.to_le_bytes().into_vec();
        bytes.resize((WORDS + 1) * 4, 0);
        let word = |index: usize| u32::from_le_bytes(bytes.as_chunks().0[index]);
        let mut words = std::array::from_fn(word);
        // A state of zeros would give nothing but zeros.
        if words[0] >> 31 == 0 && words[1..] == [0; WORDS - 1] {
            words[0] = 1 << 31;
        }
        Generator { words, next: WORDS.min(word(WORDS) as usize) }
    }

    /// A float between 0 and 1, both excluded.
    pub(super) fn fraction(&mut self) -> f64 {
        loop {
            let bits = self.bits(64);
            if bits != 0 {
                let excess = (bits.ilog2() + 1).saturating_sub(f64::MANTISSA_DIGITS);
                return (bits >> excess << excess) as f64 / (1u128 << 64) as f64;
            }
        }
    }

    /// An integer from 0 up to `limit`: draws as many bits as that takes, until they are in range.
    pub(super) fn below(&mut self, limit: Number) -> Result<Number, Fault> {
        let limit = match limit {
            Number::Float(x) => IBig::try_from(x)
                .ok()
                .filter(|_| x.fract() == 0.0)
                .ok_or(Fault::NotInteger(x))?
                .into(),
            integer => integer,
        };
        if let Number::Int(limit @ 1..) = limit {
            let count = i64::BITS - (limit - 1).leading_zeros();
            loop {
                let candidate = self.bits(count) as i64;
                if candidate < limit {
                    return Ok(Number::Int(candidate));
                }
            }
        }
        let limit = integers::positive(limit.into_integer()?)?;
        let count = (&limit - 1u8).bit_len();
        loop {
            let bytes: Vec<u8> =
                (0..count.div_ceil(32)).flat_map(|_| self.word().to_le_bytes()).collect();
            let candidate = UBig::from_le_bytes(&bytes).split_bits(count).0;
            if candidate < limit {
                return Ok(IBig::from(candidate).into());
            }
        }
    }

    fn bits(&mut self, count: u32) -> u64 {
        match count {
            0 => 0,
            1..=32 => u64::from(self.word()) & (u64::MAX >> (64 - count)),
            _ => {
                (u64::from(self.word()) | u64::from(self.word()) << 32) & (u64::MAX >> (64 - count))
            }
        }
    }

    fn word(&mut self) -> u32 {
        if self.next == WORDS {
            self.twist();
        }
        let mut word = self.words[self.next];
        self.next += 1;
        word ^= word >> 11;
        word ^= (word << 7) & 0x9d2c_5680;
        word ^= (word << 15) & 0xefc6_0000;
        word ^ (word >> 18)
    }

    fn twist(&mut self) {
        for index in 0..WORDS {
            let joined =
                (self.words[index] & 0x8000_0000) | (self.words[(index + 1) % WORDS] & 0x7fff_ffff);
            let twisted = (joined >> 1) ^ if joined & 1 == 1 { 0x9908_b0df } else { 0 };
            self.words[index] = self.words[(index + TWIST_DISTANCE) % WORDS] ^ twisted;
        }
        self.next = 0;
    }
}
