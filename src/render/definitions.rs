//! Names, types, derivations and compilations.

use super::markup::{Block, Inference};
use super::page::{Line, Style};
use super::writer::{PageWriter, counted};
use crate::paper::calculus::typing::Typing;
use crate::paper::calculus::{Binder, Kind, Lang, Language, Role, Source, Spelling, Symbol, Term, Type};
use crate::paper::compiler::Component;
use crate::session::EXPANSION_LIMIT;
use crate::session::report::{Compilation, Listed};
use crate::syntax::elaboration::Judgement;
use crate::syntax::environment::{Definition, Meaning};
use crate::syntax::printer::Printer;

impl PageWriter<'_> {
    pub fn listing(&mut self, listing: &[Listed]) {
        let hidden = listing.len().saturating_sub(2 * self.rows_allowed());
        self.label_width(4);
        if hidden > 0 {
            self.aside(&format!(
                "… {} before these; `:set rows N` shows more",
                counted(hidden as u64, "name")
            ));
        }
        listing[hidden..].iter().for_each(|listed| self.listed(listed, false));
        if listing.is_empty() {
            self.gutter = super::writer::MARGIN;
            self.say(
                "",
                "nothing is defined here; `:env prelude` lists the built-in names, and `:env` yours",
            );
        }
    }

    pub fn listed(&mut self, listed: &Listed, with_body: bool) {
        self.label_width(4);
        match listed {
            Listed::Source(name, definition) => self.definition(*name, definition, with_body),
            Listed::Target(name, definition) => self.definition(*name, definition, with_body),
            Listed::Alias(name, alias) => {
                let Spelling::Alias(_, meaning) = alias.spelling() else { return };
                let text = format!("{name} = {}", self.listed_type(meaning));
                self.row("type", self.wrap(Line::default(), &text, Style::Code(Lang::Source), self.room()));
            }
        }
    }

    fn definition<L: Language>(&mut self, name: Symbol, definition: &Definition<L>, with_body: bool) {
        let (ty, remark, body, scope) = match &definition.meaning {
            Meaning::Term(term) => (
                definition.typing.map(|it| it.ty),
                None,
                term.named().map_or(term, |it| it.unfold()),
                Vec::new(),
            ),
            Meaning::Context(context) => {
                let is_known = |ty: &Type| self.inline_type(*ty, 40) != "_";
                let hole = definition.typing.and_then(|it| it.hole).filter(is_known);
                let hole = hole.map_or(String::new(), |hole| format!(" for {}", self.inline_type(hole, 40)));
                let result = definition.typing.map(|it| it.sketch).filter(is_known);
                (result, Some(format!("a context{hole}")), context, Vec::new())
            }
            Meaning::Component(component) => {
                (component.ty, Some(self.imports(component)), &component.term, binders(component))
            }
        };
        let text = match ty {
            Some(ty) => format!("{name} : {}", self.listed_type(ty)),
            None if remark.is_some() || with_body => name.to_string(),
            None => format!(
                "{name} = {}",
                self.inline_term(body, self.room().saturating_sub(name.as_str().len() + 3).max(8))
            ),
        };
        let block = self.wrap(Line::default(), &text, Style::Code(L::LANG), self.room());
        self.row(&L::LANG.to_string(), remark.map_or(block.clone(), |remark| self.remark(block, &remark)));
        if let (Some(typing), Meaning::Term(_), false) =
            (definition.typing, &definition.meaning, name.as_str() == "it")
        {
            self.open_type_note(typing.defaulted, typing.sketch);
        }
        if with_body {
            let body =
                self.block(self.printer(self.room()).open_term(body, &scope, self.nodes_allowed(), false));
            self.row("   =", body);
        }
    }

    fn listed_type(&self, ty: Type) -> String {
        self.inline_type(ty, if ty.size() <= 64 { 3 * self.room() } else { self.room() * 3 / 4 })
    }

    fn imports<L: Language>(&self, component: &Component<L>) -> String {
        let names: Vec<String> =
            component.imports.iter().take(8).map(|import| import.name.to_string()).collect();
        match component.imports.len() {
            0 => "a component".to_owned(),
            1..=8 => format!("a component that imports {}", names.join(", ")),
            count => format!("a component with {count} imports"),
        }
    }

    pub fn typing(&mut self, typing: &Typing, derivation: &[Judgement]) {
        self.label_width(4);
        let ty = self.ty(if typing.hole.is_some() { typing.sketch } else { typing.ty });
        self.row("type", ty);
        match typing.hole {
            Some(hole) => {
                let hole = self.ty(hole);
                self.row("hole", hole);
            }
            None => self.open_type_note(typing.defaulted, typing.sketch),
        }
        self.recursion_note(typing.has_recursion);
        let allowed = self.rows_allowed();
        if !derivation.is_empty() {
            let inferences = derivation.iter().take(allowed).map(|it| self.inference(it)).collect();
            self.blocks.push(Block::Derivation { gutter: self.gutter, inferences });
        }
        if derivation.len() > allowed {
            self.aside("… `:set rows N` shows more of the derivation");
        }
    }

    fn inference(&self, Judgement { depth, scope, term, ty }: &Judgement) -> Inference {
        let indent = if self.is_typeset { 0 } else { (2 * depth).min(self.room() / 3) };
        let room = self.room() - indent;
        // The binders between a match's `case`s are not in the term as it is shown.
        let is_shown = |(x, _): &&(Binder, Type)| !matches!(x.role, Role::Rest(_));
        let shown: Vec<_> = scope.iter().filter(is_shown).collect();
        let assumptions = shown
            .iter()
            .rev()
            .take(8)
            .rev()
            .map(|(x, ty)| format!("{}: {}", x.name, self.inline_type(*ty, room / 3)));
        let mut assumptions: Vec<String> = assumptions.collect();
        // Typeset, long assumptions are given a name, so they take little of a judgement's room.
        let most = if self.is_typeset { room } else { room / 3 };
        while assumptions.len() > 1 && assumptions.join(", ").len() > most {
            assumptions.remove(0);
        }
        let elided = if assumptions.len() < shown.len() { "…, " } else { "" };
        let assumptions = format!("{elided}{}", assumptions.join(", "));
        let left = self.line(format!("{assumptions} ⊢ ").trim_start(), Style::Faint).width();
        let left = if self.is_typeset { left.min(8) } else { left };
        let binders: Vec<Binder> = scope.iter().map(|(binder, _)| *binder).collect();
        let print = |printer: Printer, budget| printer.open_term(term, &binders, budget, false);
        let spare = room.saturating_sub(left + 3 + self.inline(room / 3, print).chars().count());
        let right = Line::new(" : ", Style::Faint)
            .with(self.inline_type(*ty, spare.max(8)), Style::Code(Lang::Source));
        let width = room.saturating_sub(left + right.width()).max(8);
        let subject = self.inline(width, print);
        let claim = Line::new(subject, Style::Code(Lang::Source)).then(right);
        Inference {
            depth: *depth,
            rule: rule(term),
            arity: term.children().count(),
            indent,
            assumptions,
            claim,
        }
    }

    pub fn compilation(&mut self, Compilation { ty, erased, wrapper, compiled }: &Compilation) {
        self.label_width(10);
        let ty = self.ty(*ty);
        self.row("λτ type", ty);
        for (label, term) in
            [("λu erasure", erased), ("λu wrapper", wrapper.head()), ("λu both", &compiled.term)]
        {
            let block = self.block(self.printer(self.room()).open_term(
                term,
                &binders(compiled),
                self.nodes_allowed(),
                false,
            ));
            self.row(label, block);
        }
    }

    pub fn expansion<L: Language>(&mut self, term: &Term<L>) {
        self.label_width(2);
        let block = self
            .block(self.printer(self.room()).term(term, self.nodes_allowed().max(EXPANSION_LIMIT as u32)));
        self.row(&L::LANG.to_string(), block);
    }
}

pub fn binders<L: Language>(component: &Component<L>) -> Vec<Binder> {
    component.imports.iter().map(|import| import.binder()).collect()
}

/// The typing rule that concludes with `term`.
pub fn rule(term: &Term<Source>) -> &'static str {
    match term.kind() {
        Kind::Unit => "unit",
        Kind::Bool(_) => "bool",
        Kind::Var(_) => "var",
        Kind::Lam(..) => "lam",
        Kind::App(..) if term.is_let() => "let",
        Kind::App(..) => "app",
        Kind::Pair(..) => "pair",
        Kind::Proj(..) => "proj",
        Kind::Inj(_, injection, _) if injection.tag_level.is_some() => "in",
        Kind::Inj(side, ..) => side.pick("inl", "inr"),
        Kind::Case(..) => "case",
        Kind::If(..) => "if",
        Kind::Seq(..) => "seq",
        Kind::Fix(..) => "fix",
        Kind::Fold(..) => "fold",
        Kind::Unfold(..) => "unf",
        Kind::Ascribe(..) => "as",
        Kind::Wrong(untyped) => match *untyped {},
        Kind::Hole => "hole",
        Kind::Name(_) => "name",
    }
}
