//! Random pieces of a corpus, and random damage to them.

pub struct Mutator {
    state: u64,
    corpus: Vec<String>,
}

impl Mutator {
    pub fn new(seed: u64, corpus: Vec<String>) -> Mutator {
        Mutator { state: seed, corpus }
    }

    /// A number below `bound`, by SplitMix64.
    pub fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94D0_49BB_1331_11EB);
        (mixed ^ mixed >> 31) as usize % bound.max(1)
    }

    pub fn one_of<'a>(&mut self, choices: &[&'a str]) -> &'a str {
        choices[self.below(choices.len())]
    }

    /// Up to `most` lines in a row from one file; often its first, which hold the declarations.
    pub fn lines(&mut self, most: usize) -> Vec<u8> {
        let file = self.below(self.corpus.len());
        let length = self.corpus[file].lines().count();
        let skipped = if self.below(3) == 0 { 0 } else { self.below(length) };
        let taken = 1 + self.below(most);
        self.corpus[file].split_inclusive('\n').skip(skipped).take(taken).collect::<String>().into()
    }

    /// Makes a few changes, some with `words` that mean something to the target.
    pub fn damage(&mut self, mut bytes: Vec<u8>, words: &[&str]) -> Vec<u8> {
        for _ in 0..=self.below(6) {
            let start = self.below(bytes.len() + 1);
            let end = bytes.len().min(start + self.below(12));
            let is_in_word = |byte: &&u8| byte.is_ascii_alphanumeric() || **byte == b'_';
            let word = start - bytes[..start].iter().rev().take_while(is_in_word).count()
                ..start + bytes[start..].iter().take_while(is_in_word).count();
            let (range, new) = match self.below(10) {
                0 => (start..end, Vec::new()),
                1 => (start..start, vec![self.below(256) as u8]),
                2 => (start..start, bytes[start..end].repeat(1 << self.below(9))),
                3 => (start..start, self.lines(2)),
                4 | 5 => (start..start, self.one_of(words).into()),
                _ => (word, self.one_of(words).into()),
            };
            bytes.splice(range, new);
        }
        bytes
    }
}
