//! SHA-1, as in FIPS 180-4, for keys that are not expected to collide.

use std::hash::Hasher;

/// Collects the message, and digests it on request.
#[derive(Default)]
pub(super) struct Sha1(Vec<u8>);

impl Sha1 {
    pub(super) fn to_hex(&self) -> String {
        self.digest().map(|word| format!("{word:08x}")).concat()
    }

    fn digest(&self) -> [u32; 5] {
        let (blocks, rest) = self.0.as_chunks();
        let mut padding = [rest, &[0x80]].concat();
        padding.resize((padding.len() + 8).next_multiple_of(64) - 8, 0);
        padding.extend((self.0.len() as u64 * 8).to_be_bytes());
        let start = [0x6745_2301, 0xefcd_ab89, 0x98ba_dcfe, 0x1032_5476, 0xc3d2_e1f0];
        blocks.iter().chain(padding.as_chunks().0).fold(start, compress)
    }
}

impl Hasher for Sha1 {
    fn write(&mut self, bytes: &[u8]) {
        self.0.extend(bytes);
    }

    fn finish(&self) -> u64 {
        self.digest()[0].into()
    }
}

fn compress(state: [u32; 5], block: &[u8; 64]) -> [u32; 5] {
    let mut schedule = [0; 80];
    let [mut a, mut b, mut c, mut d, mut e] = state;
    for round in 0..80 {
        schedule[round] = match block.as_chunks().0.get(round) {
            Some(&bytes) => u32::from_be_bytes(bytes),
            None => [3, 8, 14, 16]
                .iter()
                .fold(0, |word, back| word ^ schedule[round - back])
                .rotate_left(1),
        };
        let (mixed, constant) = match round / 20 {
            0 => ((b & c) | (!b & d), 0x5a82_7999),
            1 => (b ^ c ^ d, 0x6ed9_eba1),
            2 => ((b & c) | (b & d) | (c & d), 0x8f1b_bcdc),
            _ => (b ^ c ^ d, 0xca62_c1d6),
        };
        let sum = [mixed, e, constant, schedule[round]]
            .into_iter()
            .fold(a.rotate_left(5), u32::wrapping_add);
        (a, b, c, d, e) = (sum, a, b.rotate_left(30), c, d);
    }
    std::array::from_fn(|index| state[index].wrapping_add([a, b, c, d, e][index]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digests_the_standard_examples() {
        assert_eq!(Sha1(b"abc".into()).to_hex(), "a9993e364706816aba3e25717850c26c9cd0d89d");
        let two_blocks = b"abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq";
        assert_eq!(Sha1(two_blocks.into()).to_hex(), "84983e441c3bd26ebaae4aa1f95129e5e54670f1");
    }
}
