//! The plainest value of a type.

use rustc_hash::FxHashMap;

use crate::paper::calculus::build::{abstraction, binder, boolean, fold, inj, pair, unit};
use crate::paper::calculus::{Language, Side, Term, Type, View, deep};

/// A value whose functions all do what `body` gives for their result type. `choice` picks its booleans, and
/// the sides of its sums. A recursive type may have none.
pub fn inhabitant<L: Language>(
    ty: Type,
    choice: bool,
    body: &mut dyn FnMut(Type) -> Term<L>,
) -> Option<Term<L>> {
    Habitation { choice, body, known: FxHashMap::default(), open: Vec::new(), unrollings: 200 }.value(ty)
}

struct Habitation<'a, L: Language> {
    choice: bool,
    body: &'a mut dyn FnMut(Type) -> Term<L>,
    known: FxHashMap<Type, Option<Term<L>>>,
    /// The `mu`s that are being unrolled. A smallest value has none of them inside itself.
    open: Vec<Type>,
    unrollings: u32,
}

impl<L: Language> Habitation<'_, L> {
    fn value(&mut self, ty: Type) -> Option<Term<L>> {
        if let Some(known) = self.known.get(&ty) {
            return known.clone();
        }
        let value = deep(|| self.construct(ty));
        self.known.insert(ty, value.clone());
        value
    }

    fn construct(&mut self, ty: Type) -> Option<Term<L>> {
        match ty.view() {
            View::Unit => Some(unit()),
            View::Bool => Some(boolean(self.choice)),
            View::Product(a, b) => Some(pair(self.value(a)?, self.value(b)?)),
            View::Sum(a, b) => {
                let sides = if self.choice { Side::BOTH } else { [Side::Right, Side::Left] };
                sides.into_iter().find_map(|side| Some(inj(side, ty, self.value(side.pick(a, b))?)))
            }
            View::Function(a, b) => Some(abstraction(binder("_"), Some(a), (self.body)(b))),
            View::Unknown => None,
            View::Recursive(_) if self.open.contains(&ty) => None,
            View::Recursive(unrolled) => {
                self.unrollings = self.unrollings.checked_sub(1)?;
                self.open.push(ty);
                let content = self.value(unrolled);
                self.open.pop();
                // What had no value only while this type was open may have one now.
                self.known.retain(|_, value| value.is_some());
                Some(fold(ty, content?))
            }
        }
    }
}
