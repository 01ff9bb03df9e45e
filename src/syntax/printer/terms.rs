//! Prints terms, and chooses names for binders that capture nothing.

use std::rc::Rc;

use pretty::DocAllocator;

use super::job::{Doc, Job, share};
use super::output::Annotation;
use crate::eval::active_child;
use crate::paper::calculus::build::untagged;
use crate::paper::calculus::matching::TagMatch;
use crate::paper::calculus::{
    Binder, Helper, Index, Kind, Label, Lang, Language, Named, Operation, Precision, Symbol, Tag, Term, deep,
};
use crate::syntax::printed::Lexeme;

/// Where a term stands, which decides whether it needs brackets. `is_last`: nothing follows it.
#[derive(Clone, Copy, PartialEq)]
pub enum Surroundings {
    Any,
    /// Before an argument or a `;`.
    Head,
    Injected {
        is_last: bool,
    },
    Argument {
        is_last: bool,
    },
}

const ATOM: Surroundings = Surroundings::Argument { is_last: false };

#[derive(Clone, Copy)]
pub struct TermSlot {
    place: Surroundings,
    budget: u32,
    holds_redex: bool,
}

impl TermSlot {
    pub fn new(place: Surroundings, budget: u32, holds_redex: bool) -> Self {
        TermSlot { place, budget, holds_redex }
    }

    /// The slots of `term`'s children, each at `Surroundings::Any` until [`TermSlot::at`] says otherwise.
    fn children<L: Language>(self, term: &Term<L>) -> [TermSlot; 3] {
        let mut sizes = [0; 3];
        sizes.iter_mut().zip(term.children()).for_each(|(size, (child, _))| *size = child.size());
        let active = active_child(term).filter(|_| self.holds_redex);
        let budgets = if term.size() <= self.budget { sizes } else { share(self.budget, sizes, active) };
        [0, 1, 2].map(|child| TermSlot::new(Surroundings::Any, budgets[child], active == Some(child)))
    }

    fn at(self, place: Surroundings) -> TermSlot {
        TermSlot { place, ..self }
    }
}

impl<'a> Job<'a> {
    pub(super) fn term<L: Language>(&mut self, term: &Term<L>, slot: TermSlot) -> Doc<'a> {
        let is_redex = slot.holds_redex && active_child(term).is_none();
        let doc = deep(|| match term.kind() {
            _ if !self.afford(term.size(), slot.budget) => self.ellipsis(),
            Kind::Name(named) if !self.can_be_written(named) => {
                self.term(named.unfold(), TermSlot { budget: self.nodes_left, ..slot })
            }
            _ if needs_brackets(term, slot.place) || self.is_before_arm && TagMatch::of(term).is_some() => {
                self.brackets(|job| job.bare(term, slot.at(Surroundings::Any)))
            }
            _ => self.bare(term, slot),
        });
        if is_redex { doc.annotate(Annotation::Underline) } else { doc }
    }

    fn bare<L: Language>(&mut self, term: &Term<L>, slot: TermSlot) -> Doc<'a> {
        if let Some(tag_match) = TagMatch::of(term) {
            return self.tag_match(&tag_match, slot);
        }
        let [first, second, third] = slot.children(term);
        let is_last = matches!(slot.place, Surroundings::Any | Surroundings::Injected { is_last: true });
        let line = self.arena.line();
        match term.kind() {
            Kind::Unit | Kind::Bool(_) | Kind::Wrong(_) | Kind::Hole => {
                word(term).map_or(self.arena.nil(), |(word, lexeme)| self.lexeme(lexeme, word))
            }
            Kind::Var(Index(index)) => match self.scope.iter().rev().nth(*index as usize) {
                Some(name) => self.name(Lexeme::Variable, *name),
                None => self.ellipsis(),
            },
            Kind::Name(named) => self.label(&named.label, slot.budget),
            Kind::Lam(binder, body) => self.binding(*binder, body, |job, x| {
                let annotation = binder
                    .annotation()
                    .map(|ty| job.text(": ") + job.nest(2, |job| job.ty(ty, slot.budget.max(8))));
                let head = job.glyph("λ", "\\") + x + annotation + ".";
                match body.kind() {
                    Kind::Lam(..) => head + job.arena.softline() + job.term(body, first),
                    _ => (head + job.hang(|job| job.term(body, first))).group(),
                }
            }),
            Kind::App(function, bound) if term.is_let() => {
                let Kind::Lam(x, body) = function.kind() else { unreachable!("a let is a lambda") };
                let bound = self.hang(|job| job.term(bound, second)) + self.keyword(" in");
                self.binding(*x, body, |job, x| {
                    (job.keyword("let ") + x + " =" + bound).group() + line + job.term(body, first)
                })
                .group()
            }
            // So short a head is not worth a line of its own.
            Kind::App(function, argument)
                if matches!((function.kind(), argument.kind()), (Kind::Hole, Kind::Lam(..))) =>
            {
                self.lexeme(Lexeme::HOLE, "[]")
                    + " "
                    + self.term(argument, second.at(Surroundings::Argument { is_last }))
            }
            Kind::App(function, argument) => {
                let function = self.term(function, first.at(Surroundings::Head));
                function
                    + self
                        .hang(|job| job.term(argument, second.at(Surroundings::Argument { is_last })))
                        .group()
            }
            Kind::Fix(_, ty, functional) => {
                let annotation = ty.map(|ty| self.nest(4, |job| job.ty(ty, slot.budget.max(8))));
                self.member("fix", annotation)
                    + self
                        .hang(|job| job.term(functional, first.at(Surroundings::Argument { is_last })))
                        .group()
            }
            Kind::Pair(..) => {
                self.glyph("⟨", "<") + self.nest(1, |job| job.items(term, slot)) + self.glyph("⟩", ">")
            }
            Kind::Proj(side, pair) => self.term(pair, first.at(ATOM)) + side.pick(".1", ".2"),
            Kind::Inj(_, _, content) | Kind::Fold(_, _, content) | Kind::Unfold(_, content) => {
                let (prefix, content) = match (as_tagged(term), term.kind()) {
                    (Some((Tag::Unk, n, _)), _) => return self.at_level(Tag::Unk.constructor(), n),
                    (Some((tag, n, content)), _) => (self.at_level(tag.constructor(), n), content),
                    (_, Kind::Inj(side, ..)) => (self.keyword(side.pick("inl", "inr")), content),
                    (_, Kind::Fold(_, ty, _)) => {
                        let annotation = ty.map(|ty| self.nest(5, |job| job.ty(ty, slot.budget.max(8))));
                        (self.member("fold", annotation), content)
                    }
                    _ => (self.member("unfold", None), content),
                };
                let slot = first.at(Surroundings::Injected { is_last });
                match content.kind() {
                    Kind::Inj(..) | Kind::Fold(..) => {
                        prefix + self.arena.softline().nest(2) + self.term(content, slot)
                    }
                    _ => prefix + self.hang(|job| job.term(content, slot)).group(),
                }
            }
            Kind::Case(sum, arms) => {
                let [(x, left), (y, right)] = &**arms;
                let head = self.case_head(sum, first);
                let arms =
                    [("inl ", x, left, second), ("inr ", y, right, third)].map(|(side, x, body, slot)| {
                        self.binding(*x, body, |job, x| job.arm(job.keyword(side) + x, body, slot))
                    });
                self.case(head, arms)
            }
            Kind::If(condition, then, otherwise) => {
                let condition = self.keyword("if ") + self.nest(3, |job| job.term(condition, first));
                let then = self.keyword("then ") + self.nest(5, |job| job.term(then, second));
                let otherwise = self.keyword("else ") + self.nest(5, |job| job.term(otherwise, third));
                (condition + line.clone() + then + line + otherwise).group()
            }
            Kind::Seq(a, b) => {
                self.term(a, first.at(Surroundings::Head)) + ";" + (line + self.term(b, second)).group()
            }
            Kind::Operation(_, Operation::Try, operands) => {
                let guarded = self.keyword("try ") + self.nest(4, |job| job.term(&operands[0], first));
                (guarded + line + self.keyword("else ") + self.nest(5, |job| job.term(&operands[1], second)))
                    .group()
            }
            Kind::Operation(_, Operation::Cell(number), held) => {
                let name = self.lexeme(Lexeme::Constant, "cell") + self.text("#") + number.to_string();
                name + held.first().map(|it| self.text("{") + self.nest(1, |job| job.term(it, first)) + "}")
            }
            Kind::Operation(_, operation, operands) => {
                let name = self.lexeme(Lexeme::Constant, operation.name());
                operands.iter().zip([first, second]).zip(1..).fold(name, |head, ((operand, slot), count)| {
                    let place = Surroundings::Argument { is_last: is_last && count == operands.len() };
                    head + self.hang(|job| job.term(operand, slot.at(place))).group()
                })
            }
            Kind::Ascribe(_, inner, ty) => {
                self.brackets(|job| job.term(inner, first) + " : " + job.ty(*ty, slot.budget.max(8)))
            }
        }
    }

    fn case_head<L: Language>(&mut self, scrutinee: &Term<L>, slot: TermSlot) -> Doc<'a> {
        self.keyword("case ") + self.nest(5, |job| job.term(scrutinee, slot)) + self.keyword(" of")
    }

    fn arm<L: Language>(&mut self, pattern: Doc<'a>, body: &Term<L>, slot: TermSlot) -> Doc<'a> {
        (pattern + self.glyph(" ↦", " =>") + self.nest(4, |job| job.arena.line() + job.term(body, slot)))
            .group()
    }

    fn case(&self, head: Doc<'a>, arms: impl IntoIterator<Item = Doc<'a>>) -> Doc<'a> {
        let first_bar = self.text("| ").flat_alt(self.arena.nil());
        (head + self.arena.line() + first_bar + self.arena.intersperse(arms, self.arena.line() + "| "))
            .group()
    }

    /// The arms under their tags, and last one `_` for those that are alike.
    fn tag_match<L: Language>(&mut self, tag_match: &TagMatch<L>, slot: TermSlot) -> Doc<'a> {
        let (TagMatch { scrutinee, level, arms }, alike) = (tag_match, tag_match.alike_arms());
        let named = (0..arms.len()).filter(|arm| !alike.contains(arm)).map(|arm| (&arms[arm], true));
        let shown: Vec<_> = named.chain(alike.first().map(|arm| (&arms[*arm], false))).collect();
        let mut sizes = [0; Tag::ALL.len() + 1];
        let parts = std::iter::once(*scrutinee).chain(shown.iter().map(|(arm, _)| arm.body));
        sizes.iter_mut().zip(parts).for_each(|(size, part)| *size = part.size());
        let holds_redex = slot.holds_redex && !scrutinee.is_value();
        let fits = sizes.into_iter().fold(1, u32::saturating_add) <= slot.budget;
        let budgets = if fits { sizes } else { share(slot.budget, sizes, holds_redex.then_some(0)) };
        let head = self.case_head(scrutinee, TermSlot::new(Surroundings::Any, budgets[0], holds_redex));
        // Patterns with nothing after them would only fill the line.
        if !fits && slot.budget < 2 * shown.len() as u32 {
            return head + " " + self.ellipsis();
        }
        let (is_before_outer_arm, outer_scope) = (self.is_before_arm, self.scope.len());
        let mut docs = Vec::new();
        for (position, (arm, is_named)) in shown.iter().enumerate() {
            self.is_before_arm = is_before_outer_arm || position + 1 < shown.len();
            self.scope.resize(outer_scope + arm.depth, Symbol::new("_"));
            docs.push(self.binding(arm.binder, arm.body, |job, variable| {
                let tag = job.at_level(arm.tag.constructor(), *level);
                let pattern = match arm.tag {
                    _ if !is_named => job.lexeme(Lexeme::Variable, "_"),
                    Tag::Unk => tag,
                    _ => tag + " " + variable,
                };
                job.arm(pattern, arm.body, TermSlot::new(Surroundings::Any, budgets[position + 1], false))
            }));
        }
        self.scope.truncate(outer_scope);
        self.case(head, docs)
    }

    /// The inside of a pair; one in second place needs no brackets of its own.
    fn items<L: Language>(&mut self, term: &Term<L>, slot: TermSlot) -> Doc<'a> {
        let [first, second, _] = slot.children(term);
        let Kind::Pair(a, b) = term.kind() else { return self.term(term, slot) };
        let a = self.term(a, first) + ",";
        let is_tuple = matches!(b.kind(), Kind::Pair(..)) && self.afford(b.size(), second.budget);
        match is_tuple {
            true => a + self.arena.softline() + deep(|| self.items(b, second)),
            false => a + (self.arena.line() + self.term(b, second)).group(),
        }
    }

    fn label(&mut self, label: &Label, budget: u32) -> Doc<'a> {
        let inner = TermSlot::new(Surroundings::Any, budget, false);
        let outer = (std::mem::take(&mut self.scope), std::mem::take(&mut self.in_scope));
        let doc = match label {
            Label::Def(name) => self.name(Lexeme::Name, *name),
            Label::Part(part) => self.name(Lexeme::Name, part.name),
            Label::Helper(helper) => {
                let (ty, levels) = helper.parameters();
                let ty = ty.map(|ty| self.nest(2, |job| job.ty(ty, budget.max(8))));
                let name = self.member(
                    helper.family(),
                    ty.into_iter().chain(levels.iter().flatten().map(|n| self.level(*n))),
                );
                let is_plumbing = matches!(helper, Helper::Upgrade(..) | Helper::Downgrade(..));
                if is_plumbing { name.annotate(Annotation::Plumbing) } else { name }
            }
            Label::Erase(term) => {
                self.lexeme(Lexeme::Constant, "erase")
                    + self.brackets(|job| job.term(term, inner).annotate(Annotation::Language(Lang::Source)))
            }
            Label::Emulate(n, term, _) => {
                self.at_level("emulate", *n)
                    + self.brackets(|job| job.term(term, inner).annotate(Annotation::Language(Lang::Target)))
            }
        };
        (self.scope, self.in_scope) = outer;
        doc
    }

    /// A name that has been redefined, or made under another `:set broken`, would read back wrong.
    fn can_be_written<L: Language>(&self, named: &Rc<Named<L>>) -> bool {
        let environment = self.printer.environment;
        match &named.label {
            Label::Def(name) => environment.is_current(*name, Rc::as_ptr(named).addr()),
            label @ (Label::Helper(_) | Label::Emulate(..)) => environment.dialect.variant.has_named(label),
            Label::Erase(_) | Label::Part(_) => true,
        }
    }

    pub(super) fn push(&mut self, name: Symbol) {
        self.scope.push(name);
        *self.in_scope.entry(name).or_default() += 1;
    }

    /// Prints under `binder`, whose name is changed only if it would capture something in `body`.
    fn binding<L: Language>(
        &mut self,
        binder: Binder,
        body: &Term<L>,
        inner: impl FnOnce(&mut Self, Doc<'a>) -> Doc<'a>,
    ) -> Doc<'a> {
        let is_taken = |name| {
            self.in_scope.get(&name).is_some_and(|uses| *uses > 0) || self.printer.environment.defines(name)
        };
        let mut name = binder.name;
        if !name.is_wildcard()
            && (is_taken(name) || name.as_str() == "unfold")
            && self.would_capture(name, body, 1, &mut 2000)
        {
            let numbered = (self.scope.len().saturating_sub(8).max(1)..)
                .map(|n| Symbol::new(&format!("{}{n}", binder.name.as_str())));
            name =
                numbered.into_iter().find(|name| !is_taken(*name)).expect("there is always another number");
        }
        self.push(name);
        let written = self.name(Lexeme::Variable, name);
        let doc = inner(self, written);
        self.scope.pop();
        self.in_scope.entry(name).and_modify(|uses| *uses -= 1);
        doc
    }

    /// Whether `term`, under `bound` new binders, uses an outer `name`. Past `visits`, assumes so.
    fn would_capture<L: Language>(&self, name: Symbol, term: &Term<L>, bound: u32, visits: &mut u32) -> bool {
        *visits = visits.saturating_sub(1);
        deep(|| match term.kind() {
            _ if *visits == 0 => true,
            Kind::Var(Index(index)) => index
                .checked_sub(bound)
                .is_some_and(|outer| self.scope.iter().rev().nth(outer as usize) == Some(&name)),
            Kind::Name(named) if !self.can_be_written(named) => {
                self.would_capture(name, named.unfold(), bound, visits)
            }
            Kind::Unfold(..) if name.as_str() == "unfold" => true,
            Kind::Name(named) => matches!(named.label, Label::Def(defined) if defined == name),
            _ => term.children().any(|(child, binder)| {
                self.would_capture(name, child, bound + u32::from(binder.is_some()), visits)
            }),
        })
    }
}

pub fn word<L: Language>(term: &Term<L>) -> Option<(&'static str, Lexeme)> {
    Some(match term.kind() {
        Kind::Unit => ("unit", Lexeme::Constant),
        Kind::Bool(true) => ("true", Lexeme::Constant),
        Kind::Bool(false) => ("false", Lexeme::Constant),
        Kind::Wrong(_) => ("wrong", Lexeme::Keyword),
        Kind::Hole => ("[]", Lexeme::HOLE),
        _ => return None,
    })
}

fn as_tagged<L: Language>(term: &Term<L>) -> Option<(Tag, Precision, &Term<L>)> {
    let n = match term.kind() {
        Kind::Inj(_, injection, _) => injection.tag_level?,
        Kind::Fold(_, Some(ty), _) => ty.uval_level().filter(|_| ty.size() == 1)?,
        _ => return None,
    };
    let (tag, content) = untagged(term, |term| term)?;
    (tag != Tag::Unk || matches!(content.kind(), Kind::Unit)).then_some((tag, n, content))
}

fn needs_brackets<L: Language>(term: &Term<L>, place: Surroundings) -> bool {
    match term.kind() {
        _ if place == Surroundings::Any => false,
        Kind::Lam(..) => !matches!(
            place,
            Surroundings::Argument { is_last: true } | Surroundings::Injected { is_last: true }
        ),
        Kind::If(..) | Kind::Case(..) | Kind::Seq(..) | Kind::Operation(_, Operation::Try, _) => true,
        Kind::Operation(_, Operation::Cell(_), _) => false,
        Kind::Operation(..) => place != Surroundings::Head,
        Kind::App(..) | Kind::Fix(..) => place != Surroundings::Head || term.is_let(),
        Kind::Inj(..) | Kind::Fold(..) | Kind::Unfold(..) => {
            matches!(place, Surroundings::Argument { .. }) && !matches!(as_tagged(term), Some((Tag::Unk, ..)))
        }
        Kind::Unit | Kind::Bool(_) | Kind::Wrong(_) | Kind::Hole | Kind::Var(_) | Kind::Name(_) => false,
        Kind::Pair(..) | Kind::Proj(..) | Kind::Ascribe(..) => false,
    }
}
