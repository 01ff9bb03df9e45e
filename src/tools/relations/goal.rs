//! What the relations are asked.

use super::pseudo::Pseudo;
use crate::paper::calculus::{Binder, Source, Target, Term};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Direction {
    /// ≲: if the λτ term ends within the world's steps, the λu term ends.
    Below,
    /// ≳: if the λu term ends within the world's steps, the λτ term ends.
    Above,
}

impl Direction {
    pub const BOTH: [Direction; 2] = [Direction::Below, Direction::Above];
}

/// One question: are `source` and `target` related at `ty` in `world`?
#[derive(Clone)]
pub struct Goal {
    pub source: Term<Source>,
    pub target: Term<Target>,
    pub ty: Pseudo,
    pub world: u64,
}

/// One entry of a pseudo-context.
#[derive(Clone)]
pub struct Assumption {
    pub binder: Binder,
    pub ty: Pseudo,
}
