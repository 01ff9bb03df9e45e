//! Elaborates the forms that belong to one language: above all, the paper's constructions.

use super::elaborate::{Elaborate, Elaborated, Elaborator, Typed, require_hole};
use super::inference::{Inferred, TypeError, infer};
use crate::paper::backtranslation::{
    backtranslate, case_tag, downgrade, emulate, extract, inject, omega, unk, upgrade,
};
use crate::paper::calculus::build::{ascribe, fold, hole, lam, tagged, unfold, unit, wrong};
use crate::paper::calculus::{
    Binder, Cause, Guard, Lang, Origin, Precision, Source, Tag, Target, Term, Type,
};
use crate::paper::compiler::{Component, compile, confine, erase, protect, z};
use crate::syntax::grammar::Diagnostic;
use crate::syntax::grammar::surface::{Expr, Syntax};

impl Elaborate for Source {
    #[inline(never)]
    fn construction(elaborator: &mut Elaborator, expr: &Expr) -> Elaborated<Term<Source>> {
        let variant = elaborator.environment.dialect.variant;
        let term = match &*expr.syntax {
            Syntax::Ascribe(term, ty) => ascribe(elaborator.term(term)?, elaborator.ty(ty)?),
            Syntax::Fold(ty, content) => fold(elaborator.ty(ty)?, elaborator.term(content)?),
            Syntax::Unfold(ty, folded) => {
                let ty = elaborator.ty(ty)?;
                unfold(ascribe(elaborator.term(folded)?, ty))
            }
            Syntax::Omega(ty) => omega(elaborator.ty(ty)?, Cause::Written),
            Syntax::Unk(n) => unk(*n),
            Syntax::Tagged(Tag::Unk, n, None) => tagged(Tag::Unk, *n, unit()),
            Syntax::Tagged(tag, n, None) => lam("x", tag.content(*n), |x| tagged(*tag, *n, x())),
            Syntax::Tagged(tag, n, Some(content)) => tagged(*tag, *n, elaborator.term(content)?),
            Syntax::Match(written) => elaborator.tag_match(written, &expr.span)?,
            Syntax::CaseTag(tag, n) => case_tag(*tag, *n, variant),
            Syntax::Upgrade(n, d) => upgrade(*n, *d, variant),
            Syntax::Downgrade(n, d) => downgrade(*n, *d, variant),
            Syntax::Inject(ty, n) => inject(elaborator.ty(ty)?, *n, variant),
            Syntax::Extract(ty, n) => extract(elaborator.ty(ty)?, *n, variant),
            Syntax::Emulate(n, term) => {
                let term = elaborator.term::<Target>(term)?;
                elaborator.require_emulable(&term, &expr.span)?;
                let emulated = emulate(*n, &term, variant).plug(&ascribe(hole(), Type::uval(*n)));
                of_type_uval(elaborator, emulated, *n, expr)?
            }
            Syntax::Backtranslate(ty, n, context) => {
                let (ty, target) = (elaborator.ty(ty)?, elaborator.term::<Target>(context)?);
                require_hole(&target, context)?;
                elaborator.require_emulable(&target, &expr.span)?;
                of_type_uval(elaborator, backtranslate(ty, *n, &target, variant), *n, expr)?
            }
            Syntax::Fix(_) => {
                let error = Diagnostic::new("in λτ, `fix` needs its argument", &expr.span);
                return Err(error
                    .help("write `(fix[A -> B] \\f: A -> B. \\x: A. t)`, in brackets if it is an argument"));
            }
            Syntax::Wrong => {
                let error = Diagnostic::new("`wrong` belongs to λu", &expr.span);
                return Err(error.help(
                    "λτ can only diverge, with `omega[τ]`; put `:target` before the entry to read it as λu",
                ));
            }
            _ => {
                let error = Diagnostic::new("this is a λu term, and λτ is expected here", &expr.span);
                return Err(error.help("put `:target` before the entry to read it as λu"));
            }
        };
        Ok(term.at(&Origin::Written(expr.span.clone(), Lang::Source)))
    }

    #[inline(never)]
    fn translated_component(_: &mut Elaborator, _: &Expr) -> Option<Component<Source>> {
        None
    }

    fn inferred(
        elaborator: &mut Elaborator,
        term: &Term<Source>,
        scope: &[Binder],
    ) -> Result<Typed<Source>, Box<TypeError>> {
        let Inferred { typing, term, draft, needs_any_unit } =
            infer(term, scope, elaborator.environment.dialect)?;
        elaborator.reliance.needs_any_unit |= needs_any_unit;
        Ok(Typed { term, draft, typing: Some(typing) })
    }
}

/// The ascription also takes the entry's origin, which leaves the emulated node its own.
fn of_type_uval(
    elaborator: &mut Elaborator,
    term: Term<Source>,
    n: Precision,
    expr: &Expr,
) -> Elaborated<Term<Source>> {
    if !term.is_closed() {
        elaborator.copying(&term, &expr.span)?;
    }
    Ok(ascribe(term, Type::uval(n)))
}

impl Elaborate for Target {
    #[inline(never)]
    fn construction(elaborator: &mut Elaborator, expr: &Expr) -> Elaborated<Term<Target>> {
        let variant = elaborator.environment.dialect.variant;
        let term = match &*expr.syntax {
            Syntax::Wrong => wrong(),
            Syntax::Fix(None) => z(false),
            Syntax::Wrapper(Guard::Protect, ty) => protect(elaborator.ty(ty)?, variant),
            Syntax::Wrapper(Guard::Confine, ty) => confine(elaborator.ty(ty)?, variant),
            Syntax::Erase(_) | Syntax::Compile(_) if !elaborator.parts.is_empty() => {
                let parts = std::mem::take(&mut elaborator.parts);
                let translated = Target::construction(elaborator, expr);
                elaborator.parts = parts;
                return translated;
            }
            Syntax::Erase(term) => return Ok(erase(&elaborator.translation_argument(term)?.term)),
            Syntax::Compile(term) => {
                let typed: Typed<Source> = elaborator.translation_argument(term)?;
                return Ok(compile(&typed.term, typed.ty(), variant));
            }
            Syntax::Fix(Some(ty)) | Syntax::Ascribe(_, ty) => {
                let error = Diagnostic::new("λu has no type annotations", &ty.span);
                return Err(
                    error.help("leave the type out, or put `:source` before the entry to read it as λτ")
                );
            }
            Syntax::Match(_) => {
                return Err(Diagnostic::new("a match on UVal's tags belongs to λτ", &expr.span)
                    .help("put the whole λτ term in `erase(…)`, or `:source` before the entry")
                    .help("λu has only `case t of inl x => a | inr y => b`"));
            }
            _ => {
                let error = Diagnostic::new("this is a λτ term, and λu is expected here", &expr.span);
                return Err(
                    error.help("put it in `erase(…)`, or put `:source` before the entry to read it as λτ")
                );
            }
        };
        Ok(term.at(&Origin::Written(expr.span.clone(), Lang::Target)))
    }

    #[inline(never)]
    fn translated_component(elaborator: &mut Elaborator, expr: &Expr) -> Option<Component<Target>> {
        match &*expr.syntax {
            Syntax::Compile(inner) => Some(
                elaborator.component_named::<Source>(inner)?.compile(elaborator.environment.dialect.variant),
            ),
            Syntax::Erase(inner) => Some(elaborator.component_named::<Source>(inner)?.erase()),
            _ => None,
        }
    }

    fn inferred(
        _: &mut Elaborator,
        term: &Term<Target>,
        _: &[Binder],
    ) -> Result<Typed<Target>, Box<TypeError>> {
        Ok(Typed { term: term.clone(), draft: term.clone(), typing: None })
    }
}
