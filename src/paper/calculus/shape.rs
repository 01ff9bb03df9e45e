//! The outline of a value: its pairs, sums and constants, with each function as `fun`.

use std::fmt;

use super::build::untagged;
use super::{Kind, Language, Level, Operation, Precision, Side, Tag, Term};

/// The pieces in preorder, so that depth costs no stack.
#[derive(Clone, PartialEq, Eq)]
pub struct Shape(Vec<Piece>);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Piece {
    Unit,
    Bool(bool),
    Function,
    Pair,
    Inj(Side),
    Cell,
    /// An `unk`.
    Unknown,
    /// A part left out of a very large value.
    Cut,
}

impl Piece {
    pub fn arity(self) -> usize {
        match self {
            Piece::Pair => 2,
            Piece::Inj(_) => 1,
            Piece::Unit | Piece::Bool(_) | Piece::Function | Piece::Cell | Piece::Unknown | Piece::Cut => 0,
        }
    }

    /// Which of the five forms it has, if any.
    pub fn tag(self) -> Option<Tag> {
        Some(match self {
            Piece::Unit => Tag::Unit,
            Piece::Bool(_) => Tag::Bool,
            Piece::Pair => Tag::Prod,
            Piece::Inj(_) => Tag::Sum,
            Piece::Function => Tag::Fun,
            Piece::Cell | Piece::Unknown | Piece::Cut => return None,
        })
    }

    pub fn of<L: Language>(value: &Term<L>) -> Piece {
        outermost(value, &mut |_| {})
    }
}

impl Shape {
    /// The most pieces that a shape spells out.
    pub const LIMIT: usize = 10_000;

    /// Grows a shape from `seed`; `expand` gives a piece, and pushes the seeds of its parts.
    pub fn grow<S>(seed: S, limit: usize, mut expand: impl FnMut(S, &mut Vec<S>) -> Piece) -> Shape {
        let (mut pieces, mut pending) = (Vec::new(), vec![seed]);
        while let Some(seed) = pending.pop() {
            let first_part = pending.len();
            pieces.push(if pieces.len() + first_part < limit {
                expand(seed, &mut pending)
            } else {
                Piece::Cut
            });
            pending[first_part..].reverse();
        }
        Shape(pieces)
    }

    pub fn of<L: Language>(value: &Term<L>, limit: usize) -> Shape {
        Shape::grow(value, limit, |value, parts| outermost(value, &mut |part| parts.push(part)))
    }

    /// The λu value that a value of type `UVal[n]` stands for.
    pub fn decode<L: Language>(value: &Term<L>, n: impl Into<Precision>, limit: usize) -> Shape {
        Shape::grow((value, n.into().depth()), limit, |(value, n), parts| match untagged(value, Term::head) {
            _ if n == 0 || matches!(value.head().kind(), Kind::Unit) => Piece::Unknown,
            Some((Tag::Unk, _)) => Piece::Unknown,
            Some((_, content)) => outermost(content, &mut |part| parts.push((part, n - 1))),
            None => Piece::Cut,
        })
    }

    pub fn pieces(&self) -> &[Piece] {
        &self.0
    }

    /// How deep each piece lies. The whole is at depth 0, and `UVal[n]` holds depths below n.
    pub fn depths(&self) -> Vec<Level> {
        let mut pending = vec![0];
        let depth_of = |piece: &Piece| {
            let depth = pending.pop().unwrap_or(0);
            pending.extend(std::iter::repeat_n(depth + 1, piece.arity()));
            depth
        };
        self.0.iter().map(depth_of).collect()
    }

    /// Whether this is `whole` with some parts unknown.
    pub fn approximates(&self, whole: &Shape) -> bool {
        let mut theirs = whole.0.iter();
        self.0.iter().all(|piece| {
            let mut owed = usize::from(*piece == Piece::Unknown);
            if owed == 0 {
                return theirs.next() == Some(piece);
            }
            while let Some(skipped) = theirs.by_ref().take(owed).next() {
                owed = owed + skipped.arity() - 1;
            }
            true
        })
    }

    /// The shape with `?` for each part, by its position, that `is_lost`.
    pub fn without(&self, is_lost: impl Fn(usize) -> bool) -> Shape {
        let (mut pieces, mut skipped) = (Vec::new(), 0);
        for (position, piece) in self.0.iter().enumerate() {
            if skipped > 0 {
                skipped = skipped + piece.arity() - 1;
            } else if is_lost(position) {
                pieces.push(Piece::Unknown);
                skipped = piece.arity();
            } else {
                pieces.push(*piece);
            }
        }
        Shape(pieces)
    }
}

fn outermost<'a, L: Language>(value: &'a Term<L>, part: &mut dyn FnMut(&'a Term<L>)) -> Piece {
    let value = value.bare();
    let piece = match value.kind() {
        Kind::Unit => Piece::Unit,
        Kind::Bool(b) => Piece::Bool(*b),
        Kind::Lam(..) => Piece::Function,
        Kind::Pair(..) => Piece::Pair,
        Kind::Inj(side, ..) => Piece::Inj(*side),
        Kind::Operation(_, Operation::Cell(_), _) => Piece::Cell,
        // None of these is a value.
        Kind::Operation(..) => Piece::Cut,
        Kind::Var(_) | Kind::App(..) | Kind::Proj(..) | Kind::Case(..) | Kind::If(..) | Kind::Seq(..) => {
            Piece::Cut
        }
        Kind::Fix(..) | Kind::Unfold(..) | Kind::Ascribe(..) | Kind::Wrong(_) | Kind::Hole => Piece::Cut,
        Kind::Fold(..) | Kind::Name(_) => unreachable!("it is bare"),
    };
    value.children().take(piece.arity()).for_each(|(child, _)| part(child));
    piece
}

/// In ASCII: `<true, inl fun>`.
impl fmt::Display for Shape {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut pairs_past_comma = Vec::new();
        for piece in &self.0 {
            f.write_str(match piece {
                Piece::Unit => "unit",
                Piece::Bool(true) => "true",
                Piece::Bool(false) => "false",
                Piece::Function => "fun",
                Piece::Cell => "cell",
                Piece::Pair => "<",
                Piece::Inj(side) => side.pick("inl ", "inr "),
                Piece::Unknown => "?",
                Piece::Cut => "...",
            })?;
            if *piece == Piece::Pair {
                pairs_past_comma.push(false);
            } else if piece.arity() == 0 {
                while pairs_past_comma.pop_if(|past| *past).is_some() {
                    f.write_str(">")?;
                }
                if let Some(past) = pairs_past_comma.last_mut() {
                    *past = true;
                    f.write_str(", ")?;
                }
            }
        }
        Ok(())
    }
}
