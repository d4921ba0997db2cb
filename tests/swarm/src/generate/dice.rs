//! Random choices that depend on the seed alone.

use oorandom::Rand64;

pub struct Dice(Rand64);

impl Dice {
    pub fn new(seed: u64) -> Dice {
        Dice(Rand64::new(seed.into()))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        self.0.rand_range(0..limit as u64) as usize
    }

    pub fn percent(&mut self, chance: usize) -> bool {
        self.below(100) < chance
    }

    pub fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len())].clone()
    }

    /// Favours the end, where the newest things are.
    pub fn pick_recent<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.below(choices.len()).max(self.below(choices.len()))].clone()
    }

    pub fn pick_weighted<T: Clone>(&mut self, choices: &[T], weight: impl Fn(&T) -> usize) -> T {
        let ticket = self.below(choices.iter().map(&weight).sum());
        let mut sold = 0;
        let winner = choices.iter().find(|choice| {
            sold += weight(choice);
            sold > ticket
        });
        winner.expect("the ticket is below the total").clone()
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for end in 1..items.len() {
            items.swap(end, self.below(end + 1));
        }
    }
}
