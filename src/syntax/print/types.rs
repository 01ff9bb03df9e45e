//! Prints types.

use pretty::DocAllocator;

use super::{Doc, Job, share};
use crate::calculus::{Connective, Spelling, Type, deep};

impl<'a> Job<'a> {
    pub(super) fn ty(&mut self, ty: Type, budget: u32) -> Doc<'a> {
        self.operand(ty, 0, budget).group()
    }

    /// `tightness` is that of the loosest connective that needs no brackets here.
    fn operand(&mut self, mut ty: Type, tightness: u8, mut budget: u32) -> Doc<'a> {
        if !self.afford(ty.size(), budget) {
            return self.ellipsis();
        }
        while let Spelling::Alias(name, meaning) = ty.spelling() {
            let current = self.printer.environment.aliases.get(&name);
            // `_` and `EmulDV[…]` are spelled as aliases, by names that no user can define.
            if name.is_wildcard()
                || name.as_str().ends_with(']')
                || current.is_some_and(|(current, _)| *current == ty)
            {
                return self.name(name);
            }
            (ty, budget) = (meaning, self.nodes_left);
        }
        let (connective, a, b) = match ty.spelling() {
            Spelling::Binary(connective, a, b) => (connective, a, b),
            Spelling::UVal(n) => return self.text(format!("UVal[{n}]")),
            Spelling::Bool => return self.text("Bool"),
            _ => return self.text("Unit"),
        };
        let operator = match connective {
            Connective::Function => self.glyph(" →", " ->"),
            Connective::Sum => self.glyph(" ⊎", " +"),
            Connective::Product => self.glyph(" ×", " *"),
        };
        let (own, [left, right, _]) = (connective as u8, share(budget, [a.size(), b.size(), 0], None));
        let both = |job: &mut Self| {
            let a = job.operand(a, own + 1, left).group();
            a + operator + (job.arena.line() + job.operand(b, own, right)).group()
        };
        deep(|| if own < tightness { self.brackets(both) } else { both(self) })
    }
}
