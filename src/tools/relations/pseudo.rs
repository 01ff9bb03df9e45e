//! Pseudo-types: the types of λτ, and `EmulDV[n, p]` (figures 7 and 13).

use std::rc::Rc;

use crate::paper::calculus::{Connective, Level, Symbol, Type, View, deep};

#[derive(Clone)]
pub struct Pseudo(Rc<PseudoNode>);

struct PseudoNode {
    /// `None` for a plain type.
    structure: Option<PseudoView>,
    represented: Type,
    /// A type that prints as the pseudo-type is written.
    spelling: Type,
}

#[derive(Clone)]
pub enum PseudoView {
    Unit,
    Bool,
    Binary(Connective, Pseudo, Pseudo),
    /// A `mu`, unrolled.
    Recursive(Pseudo),
    EmulDV {
        level: Level,
        is_precise: bool,
    },
}

impl Pseudo {
    pub fn emul_dv(level: Level, is_precise: bool) -> Pseudo {
        let name =
            Symbol::new(&format!("EmulDV[{level}, {}]", if is_precise { "precise" } else { "imprecise" }));
        let (structure, represented) = (Some(PseudoView::EmulDV { level, is_precise }), Type::uval(level));
        Pseudo(Rc::new(PseudoNode { structure, represented, spelling: Type::alias(name, represented) }))
    }

    pub fn binary(connective: Connective, a: Pseudo, b: Pseudo) -> Pseudo {
        let represented = Type::binary(connective, a.represented(), b.represented());
        let spelling = Type::binary(connective, a.spelling(), b.spelling());
        let structure = (!a.is_plain() || !b.is_plain()).then_some(PseudoView::Binary(connective, a, b));
        Pseudo(Rc::new(PseudoNode { structure, represented, spelling }))
    }

    /// `repEmul`: the λτ type of the values that it relates.
    pub fn represented(&self) -> Type {
        self.0.represented
    }

    pub fn spelling(&self) -> Type {
        self.0.spelling
    }

    pub fn is_plain(&self) -> bool {
        self.0.structure.is_none()
    }

    /// `true` is certain; two spellings of one pseudo-type with `EmulDV` in it may give `false`.
    pub fn same_as(&self, other: &Pseudo) -> bool {
        match (self.is_plain(), other.is_plain()) {
            (true, true) => self.represented() == other.represented(),
            _ => self.spelling().address() == other.spelling().address(),
        }
    }

    pub fn view(&self) -> PseudoView {
        let ty = self.represented();
        self.0.structure.clone().unwrap_or_else(|| match (ty.parts(), ty.view()) {
            (Some((connective, a, b)), _) => PseudoView::Binary(connective, a.into(), b.into()),
            (_, View::Recursive(unrolled)) => PseudoView::Recursive(unrolled.into()),
            (_, View::Bool) => PseudoView::Bool,
            _ => PseudoView::Unit,
        })
    }
}

impl From<Type> for Pseudo {
    fn from(ty: Type) -> Pseudo {
        Pseudo(Rc::new(PseudoNode { structure: None, represented: ty, spelling: ty }))
    }
}

impl Drop for PseudoNode {
    fn drop(&mut self) {
        let structure = self.structure.take();
        deep(|| drop(structure));
    }
}
