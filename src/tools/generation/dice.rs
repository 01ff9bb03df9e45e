//! Where a generator's choices come from.

use std::ops::RangeTo;

use fastrand::Rng;

/// A seed, after any bytes with which a fuzzer steers the first choices.
pub struct Dice {
    script: std::vec::IntoIter<u8>,
    rng: Rng,
}

impl Dice {
    pub fn new(script: &[u8], seed: u64) -> Dice {
        Dice { script: Vec::from(script).into_iter(), rng: Rng::with_seed(seed) }
    }

    pub fn u64(&mut self, range: RangeTo<u64>) -> u64 {
        self.script.next().map_or_else(|| self.rng.u64(range), |byte| u64::from(byte) % range.end)
    }

    pub fn u32(&mut self, range: RangeTo<u32>) -> u32 {
        self.script.next().map_or_else(|| self.rng.u32(range), |byte| u32::from(byte) % range.end)
    }

    pub fn bool(&mut self) -> bool {
        self.script.next().map_or_else(|| self.rng.bool(), |byte| byte % 2 == 0)
    }
}
