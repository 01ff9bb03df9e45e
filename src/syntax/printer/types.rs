//! Prints types.

use pretty::DocAllocator;

use super::job::{Doc, Job, share};
use super::output::Annotation;
use crate::paper::calculus::{Connective, Side, Spelling, Symbol, Type, deep, interned};
use crate::syntax::printed::Lexeme;

pub fn word(ty: Type) -> Option<(&'static str, Lexeme)> {
    match ty.spelling() {
        Spelling::Unit => Some(("Unit", Lexeme::Constant)),
        Spelling::Bool => Some(("Bool", Lexeme::Constant)),
        _ => None,
    }
}

impl<'a> Job<'a> {
    pub(super) fn ty(&mut self, ty: Type, budget: u32) -> Doc<'a> {
        self.operand(ty, 0, budget, None).group()
    }

    /// `tightness` is that of the loosest connective that needs no brackets here.
    pub(super) fn operand(
        &mut self,
        mut ty: Type,
        tightness: u8,
        mut budget: u32,
        marked: Option<&[Side]>,
    ) -> Doc<'a> {
        match (marked, marked.and_then(|_| ty.structure().parts())) {
            (Some([]), _) => {
                return self.operand(ty, tightness, budget.max(3), None).annotate(Annotation::Underline);
            }
            // A name on the way to the mark is opened.
            (Some(_), Some(parts)) => return self.binary(parts, tightness, budget.max(8), marked),
            _ if !self.afford(ty.size(), budget) => return self.ellipsis(),
            _ => {}
        }
        while let Spelling::Alias(name, meaning) = ty.spelling() {
            let current = self.printer.environment.aliases.get(&name);
            // `_` and `EmulDV[…]` are spelled as aliases, by names that no user can define.
            let is_special = name.is_wildcard() || name.as_str().ends_with(']');
            if is_special
                || current.is_some_and(|(current, _)| *current == ty) && !self.type_scope.contains(&name)
            {
                return self.alias(name);
            }
            (ty, budget) = (meaning, self.nodes_left);
        }
        match ty.spelling() {
            Spelling::Binary(connective, a, b) => self.binary((connective, a, b), tightness, budget, None),
            Spelling::UVal(n) => self.at_level("UVal", n),
            Spelling::Mu(name, body) if tightness > 0 => self.brackets(|job| job.mu(name, body, budget)),
            Spelling::Mu(name, body) => self.mu(name, body, budget),
            Spelling::Bound(index) => {
                self.name(Lexeme::Variable, self.type_scope[self.type_scope.len() - 1 - index as usize])
            }
            Spelling::Variable(name) => self.name(Lexeme::Variable, name),
            _ => word(ty).map_or(self.arena.nil(), |(word, lexeme)| self.lexeme(lexeme, word)),
        }
    }

    /// `UVal[exact]` and `EmulDV[…]` have their parameters in their names.
    fn alias(&mut self, name: Symbol) -> Doc<'a> {
        let Some((family, parameters)) = name.as_str().strip_suffix(']').and_then(|it| it.split_once('['))
        else {
            return self.name(Lexeme::Name, name);
        };
        let parameters = [Lexeme::Level, Lexeme::Name].into_iter().zip(parameters.split(','));
        self.member(interned(family), parameters.map(|(lexeme, text)| self.lexeme(lexeme, text.to_owned())))
    }

    /// The variable is renamed if the body uses an outer one of its name.
    fn mu(&mut self, mut name: Symbol, body: Type, budget: u32) -> Doc<'a> {
        let used = body.reach().saturating_sub(1) as usize;
        while self.type_scope.iter().rev().take(used).any(|outer| *outer == name) {
            name = Symbol::new(&format!("{}{}", name.as_str(), self.type_scope.len()));
        }
        // `μa` would read as one name if the user had a type so called.
        let is_ambiguous =
            self.printer.environment.aliases.contains_key(&Symbol::new(&format!("μ{}", name.as_str())));
        let head = self.glyph(if is_ambiguous { "μ " } else { "μ" }, "mu ")
            + self.name(Lexeme::Variable, name)
            + ". ";
        self.type_scope.push(name);
        let body = deep(|| self.nest(2, |job| job.ty(body, budget.saturating_sub(1))));
        self.type_scope.pop();
        head + body
    }

    fn binary(
        &mut self,
        (connective, a, b): (Connective, Type, Type),
        tightness: u8,
        budget: u32,
        marked: Option<&[Side]>,
    ) -> Doc<'a> {
        let operator = match connective {
            Connective::Function => self.glyph(" →", " ->"),
            Connective::Sum => self.glyph(" ⊎", " +"),
            Connective::Product => self.glyph(" ×", " *"),
        };
        let (own, [left, right, _]) = (connective as u8, share(budget, [a.size(), b.size(), 0], None));
        let towards = |side| marked.and_then(|path| path.strip_prefix(&[side]));
        let both = |job: &mut Self| {
            let a = job.operand(a, own + 1, left, towards(Side::Left)).group();
            let rest = job.operand(b, own, right, towards(Side::Right));
            // A long chain fills its lines; a short rest is kept together.
            a + operator
                + if right > 16 { job.arena.softline() + rest } else { (job.arena.line() + rest).group() }
        };
        deep(|| if own < tightness { self.brackets(both) } else { both(self) })
    }
}
