//! Explores a tree of choices by playing it again and again, so that no state is ever copied.

use fastrand::Rng;

/// Like an odometer: each play repeats the last one up to its final choice, and changes that.
#[derive(Default)]
pub struct Choices {
    /// Each choice so far, with the number of options it had.
    script: Vec<(usize, usize)>,
    next: usize,
    dice: Option<Rng>,
    /// In some random plays, a context calls whenever it may.
    pub is_eager: bool,
}

impl Choices {
    /// Choices that are drawn at random, and never run out.
    pub fn random(seed: u64) -> Self {
        Choices { dice: Some(Rng::with_seed(seed)), ..Choices::default() }
    }

    pub fn is_random(&self) -> bool {
        self.dice.is_some()
    }

    pub fn choose(&mut self, options: usize) -> usize {
        if let Some(dice) = &mut self.dice {
            return dice.u64(..options as u64) as usize;
        }
        if self.next == self.script.len() {
            self.script.push((0, options));
        }
        self.next += 1;
        self.script[self.next - 1].0
    }

    /// Prepares the next play, unless all have been played.
    pub fn advance(&mut self) -> bool {
        self.script.truncate(std::mem::take(&mut self.next));
        while self.script.pop_if(|(chosen, options)| *chosen + 1 == *options).is_some() {}
        self.script.last_mut().map(|(chosen, _)| *chosen += 1).is_some()
    }
}
