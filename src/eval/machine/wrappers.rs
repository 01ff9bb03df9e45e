//! The lambdas that a stack of conversions stands for, when a function inside it is read back.

use std::any::Any;

use rustc_hash::FxHashMap;

use super::conversions::{Amount, Conversions};
use super::core::Core;
use crate::paper::backtranslation::{downgrade, upgrade};
use crate::paper::calculus::{Kind, Lang, Language, Level, Source, Term, Variant};
use crate::paper::compiler::erase;

/// Of a stack that is too long to keep, this many are read. No setting prints more.
const MOST_PRINTED: usize = 20_000;
/// The nodes of one.
pub const WRAPPER_SIZE: u64 = 8;

/// Each `λz. forth (y (back z))`, with y free, by the levels that `forth` goes from and to.
pub struct Wrappers<L: Language>(FxHashMap<(Level, Level), Term<L>>);

impl<L: Language> Wrappers<L> {
    pub fn new() -> Self {
        Wrappers(FxHashMap::default())
    }

    /// Outermost first, and whether that is all of them. There is room for `room` nodes.
    pub fn of(&mut self, stack: Conversions, room: u64, core: &Core) -> (Vec<Term<L>>, bool) {
        let fitting = room / WRAPPER_SIZE;
        let (most, is_all) = match stack.length(core) {
            Amount::Small(length) if length <= fitting => (usize::MAX, true),
            Amount::Small(_) | Amount::Large(_) => (MOST_PRINTED.min(fitting as usize), false),
        };
        let (mut pending, mut wrappers) = (vec![stack], Vec::new());
        while let Some(next) = pending.pop().filter(|_| wrappers.len() < most) {
            match next.halves(&core.heap) {
                Some(halves) => pending.extend(halves),
                None => {
                    let levels = (next.from, next.to(&core.heap));
                    wrappers.push(self.0.entry(levels).or_insert_with(|| wrapper(levels)).clone());
                }
            }
        }
        (wrappers, is_all)
    }
}

/// It is made by the same conversion, one level up.
fn wrapper<L: Language>((from, to): (Level, Level)) -> Term<L> {
    let maker = if from < to { upgrade(to, 1, Variant::PAPER) } else { downgrade(from, 1, Variant::PAPER) };
    let lambda = inner_lambda(maker.head()).expect("a conversion wraps a function");
    let either: Box<dyn Any> = match L::LANG {
        Lang::Source => Box::new(lambda.clone()),
        Lang::Target => Box::new(erase(lambda)),
    };
    *either.downcast().expect("it is of the language that was asked for")
}

fn inner_lambda(term: &Term<Source>) -> Option<&Term<Source>> {
    term.children().find_map(
        |(child, _)| if let Kind::Lam(..) = child.kind() { Some(child) } else { inner_lambda(child) },
    )
}
