//! From surface trees to core terms: resolves names, plugs contexts, and checks the result.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::inference::{TypeError, infer};
use super::type_errors::explain;
use crate::paper::backtranslation::is_too_large_to_emulate;
use crate::paper::calculus::build::{ascribe, tagged};
use crate::paper::calculus::typing::Typing;
use crate::paper::calculus::{
    Binder, Index, Injection, Kind, Lang, Language, Origin, Part, Power, Precision, Role, Source, Span,
    Symbol, Tag, Target, Term, Type, deep,
};
use crate::paper::compiler::{Component, Fixpoint};
use crate::syntax::environment::{BackTranslation, Environment, Meaning, Namespaced};
use crate::syntax::grammar::surface::{Expr, Name, Syntax, TypeExpr};
use crate::syntax::grammar::{Diagnostic, Phrase};
use crate::syntax::printer::{Notation, Printer};

pub type Elaborated<T> = Result<T, Diagnostic>;

/// A language's own forms.
pub trait Elaborate: Namespaced + Fixpoint {
    /// The forms that only one language has, and the errors for the other's.
    fn construction(elaborator: &mut Elaborator, expr: &Expr) -> Elaborated<Term<Self>>;

    /// The component that `expr` makes of one from the other language, if it is of that form.
    fn translated_component(elaborator: &mut Elaborator, expr: &Expr) -> Option<Component<Self>>;

    /// Infers the types that a term leaves out, if the language has any.
    fn inferred(
        elaborator: &mut Elaborator,
        term: &Term<Self>,
        scope: &[Binder],
    ) -> Result<Typed<Self>, Box<TypeError>>;
}

/// A checked term or context.
#[derive(Clone)]
pub struct Typed<L: Language> {
    pub term: Term<L>,
    /// The same without the types that nothing has decided yet, to be checked again inside a larger term.
    pub draft: Term<L>,
    /// Present in λτ.
    pub typing: Option<Typing>,
}

impl Typed<Source> {
    pub fn ty(&self) -> Type {
        self.typing.expect("a λτ term has a type").ty
    }
}

pub struct Elaborator<'a> {
    pub(super) environment: &'a Environment,
    pub(super) scope: Vec<(Binder, Lang)>,
    /// For each name, its positions in `scope`.
    pub(super) positions: FxHashMap<(Symbol, Lang), Vec<usize>>,
    /// The variables below this position are out of reach, because the term must be closed.
    barrier: usize,
    /// How many more nodes plugging and translating contexts may copy.
    allowance: u32,
    /// The pseudo-context of a `:relate`, with the λτ type of each variable.
    pub(super) assumed: Vec<Binder>,
    /// The variables of the clause being read.
    pub(super) type_variables: Vec<Symbol>,
    /// The names in its pattern, if it is for `emulate`.
    pub(super) parts: Vec<Part>,
    pub reliance: Reliance,
}

/// What a term or a definition relies on, besides the definitions before it.
#[derive(Default)]
pub struct Reliance {
    /// The languages whose `it` it uses.
    pub used_it: Vec<Lang>,
    pub needs_any_unit: bool,
}

impl<'a> Elaborator<'a> {
    pub fn new(environment: &'a Environment) -> Self {
        let (scope, positions, assumed) = (Vec::new(), FxHashMap::default(), Vec::new());
        Elaborator {
            environment,
            scope,
            positions,
            barrier: 0,
            allowance: 2_000_000,
            assumed,
            type_variables: Vec::new(),
            parts: Vec::new(),
            reliance: Reliance::default(),
        }
    }

    /// A closed term, ready to run.
    pub fn program<L: Elaborate>(&mut self, expr: &Expr) -> Elaborated<Typed<L>> {
        let checked = self.checked::<L>(expr)?;
        Ok(Typed { term: runnable(&checked.term, expr)?, ..checked })
    }

    /// A closed λτ term of type `ty`, ready to run.
    pub fn program_of_type(&mut self, expr: &Expr, ty: Type) -> Elaborated<Term<Source>> {
        let draft = self.checked(expr)?.draft;
        runnable(&self.check(&ascribe(draft, ty), &[], &expr.span)?.term, expr)
    }

    /// A closed term with exactly one hole.
    pub fn context<L: Elaborate>(&mut self, expr: &Expr) -> Elaborated<Term<L>> {
        let context = self.checked::<L>(expr)?.term;
        require_hole(&context, expr)?;
        Ok(context)
    }

    /// Two closed terms, which in λτ must have one type.
    pub fn comparable<L: Elaborate>(
        &mut self,
        a: &Expr,
        b: &Expr,
    ) -> Elaborated<([Term<L>; 2], Option<Type>)> {
        let (first, second) = (self.checked::<L>(a)?, self.checked::<L>(b)?);
        runnable(&first.term, a).and(runnable(&second.term, b))?;
        let either = Term::new(Kind::If(Term::new(Kind::Bool(true)), first.draft, second.draft));
        let both = self.check(&either, &[], &b.span).map_err(|_| {
            let show = |lead, typing: Option<Typing>| {
                typing.map_or(Phrase::new(lead), |typing| self.show(lead, typing.sketch))
            };
            Diagnostic::new("the two terms have different types", &b.span)
                .label(show("this has type ", second.typing))
                .help(show("the first has type ", first.typing) + "; only terms of one type can be compared")
        })?;
        let Kind::If(_, a, b) = both.term.kind() else { unreachable!("inference keeps a term's form") };
        Ok(([a, b].map(Term::without_ascriptions), both.typing.map(|typing| typing.ty)))
    }

    /// The type that `name` would have in `fix \name. body`.
    pub fn recursive_type(&mut self, name: &Name, body: &Expr) -> Option<Type> {
        let (binder, body) = self.bind::<Source>(name, Role::Plain, body).ok()?;
        let functional = Term::new(Kind::Lam(binder, body));
        Some(
            infer(&Term::new(Kind::Fix((), None, functional)), &[], self.environment.dialect).ok()?.typing.ty,
        )
    }

    /// A closed term or context, with its ascriptions.
    pub fn checked<L: Elaborate>(&mut self, expr: &Expr) -> Elaborated<Typed<L>> {
        self.checked_under(expr, &[])
    }

    /// The same, with `scope` for its only free variables.
    pub(super) fn checked_under<L: Elaborate>(
        &mut self,
        expr: &Expr,
        scope: &[Binder],
    ) -> Elaborated<Typed<L>> {
        let term = self.closed(|this| this.under(scope, L::LANG, |this| this.term::<L>(expr)))?;
        if term.holes() > 1 {
            let error = Diagnostic::new("this has more than one hole", &expr.span);
            return Err(
                error.help("a context has exactly one; to use it twice, write `let h = [] in <h, h>`")
            );
        }
        self.check(&term, scope, &expr.span)
    }

    pub fn check<L: Elaborate>(
        &mut self,
        term: &Term<L>,
        scope: &[Binder],
        span: &Span,
    ) -> Elaborated<Typed<L>> {
        self.require_powers(term.powers(), "a name in this", span)?;
        L::inferred(self, term, scope).map_err(|error| explain(*error, span, &|lead, ty| self.show(lead, ty)))
    }

    /// `lead`, and then the type.
    pub(super) fn show(&self, lead: &str, ty: Type) -> Phrase {
        Phrase::new(lead)
            + Printer { notation: Notation::Paper, ..Printer::plain(self.environment) }.ty(ty, 40)
    }

    pub(super) fn closed<T>(&mut self, elaborate: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.barrier, self.scope.len());
        let result = elaborate(self);
        self.barrier = outer;
        result
    }

    pub(super) fn under<T>(
        &mut self,
        binders: &[Binder],
        language: Lang,
        elaborate: impl FnOnce(&mut Self) -> T,
    ) -> T {
        for binder in binders {
            if binder.is_visible() {
                self.positions.entry((binder.name, language)).or_default().push(self.scope.len());
            }
            self.scope.push((*binder, language));
        }
        let result = elaborate(self);
        self.scope.truncate(self.scope.len() - binders.len());
        for binder in binders.iter().filter(|it| it.is_visible()) {
            self.positions.get_mut(&(binder.name, language)).and_then(Vec::pop);
        }
        result
    }

    pub(super) fn variable(&self, name: Symbol, language: Lang) -> Option<Index> {
        let position = *self.positions.get(&(name, language))?.last()?;
        (position >= self.barrier).then(|| Index((self.scope.len() - 1 - position) as u32))
    }

    /// The other component, when the innermost binder is that of a two-part `link`'s hole.
    pub(super) fn partner(&self) -> Option<Index> {
        self.scope[self.barrier..].last().filter(|(binder, _)| binder.role == Role::Partner).map(|_| Index(0))
    }

    /// Charges for a copy of `term`, since contexts are not shared the way closed terms are.
    pub(super) fn copying<L: Language>(&mut self, term: &Term<L>, span: &Span) -> Elaborated<()> {
        self.allowance = self.allowance.checked_sub(term.size()).ok_or_else(|| {
            Diagnostic::new("the contexts in this entry come to more than 2,000,000 nodes", span).help(
                "contexts are copied when they are used, but terms are shared: define a function instead",
            )
        })?;
        Ok(())
    }

    /// Refuses a term that has no emulation, or one that the changed clauses would blow up.
    pub(super) fn require_emulable(&self, u: &Term<Target>, span: &Span) -> Elaborated<()> {
        self.require_powers(u.powers(), "a name in this", span)?;
        if let Some(power) = u.powers().beyond(Power::Tests.into()) {
            let why = match power {
                Power::Exceptions => {
                    "a λτ context cannot go on after a call that fails: there, failing is diverging"
                }
                Power::Tests | Power::State => {
                    "a λτ function gives the same result at each call, so it cannot remember one"
                }
            };
            let error =
                Diagnostic::new(format!("this uses {}, so it has no back-translation", power.name()), span);
            return Err(error
                .help(why)
                .help("`:equiv a, b under C` runs such a context, and `:audit` finds what it can learn"));
        }
        if is_too_large_to_emulate(u, self.environment.dialect.variant) {
            return Err(Diagnostic::new(
                "with your clauses, emulating this copies more than 5,000,000 nodes",
                span,
            )
            .help("use a smaller term, or let each clause emulate each part once"));
        }
        Ok(())
    }

    pub(super) fn term<L: Elaborate>(&mut self, expr: &Expr) -> Elaborated<Term<L>> {
        deep(|| self.form(expr))
    }

    /// Each level of nesting holds a frame of this, so what it calls for the rarer forms is not inlined.
    fn form<L: Elaborate>(&mut self, expr: &Expr) -> Elaborated<Term<L>> {
        if let Some(operation) = self.operation(expr) {
            return operation;
        }
        let origin = Origin::Written(expr.span.clone(), L::LANG);
        let kind = match &*expr.syntax {
            Syntax::Unit => Kind::Unit,
            Syntax::Bool(b) => Kind::Bool(*b),
            Syntax::Hole => Kind::Hole,
            Syntax::Name(name) => return self.name(*name, expr),
            Syntax::Lam(x, ty, body) => {
                let ty = self.annotation::<L>(x, ty.as_ref(), "\\{}: Bool. …")?;
                let (x, body) = self.bind(x, Role::Plain, body)?;
                Kind::Lam(x.of_type(ty), body)
            }
            Syntax::Let(x, ty, bound, body) => {
                let mut bound = self.term(bound)?;
                if let (Some(ty), Some(typed)) = (
                    ty.as_ref().map(|ty| self.annotation::<L>(x, Some(ty), "")).transpose()?.flatten(),
                    L::TYPED,
                ) {
                    bound = Term::new(Kind::Ascribe(typed, bound, ty));
                }
                let (x, body) = self.bind(x, Role::Let, body)?;
                Kind::App(Term::from(Kind::Lam(x, body), origin.clone()), bound)
            }
            Syntax::App(function, argument) => match (&*function.syntax, L::TYPED) {
                (Syntax::Fix(ty), Some(typed)) => {
                    Kind::Fix(typed, ty.as_ref().map(|ty| self.ty(ty)).transpose()?, self.term(argument)?)
                }
                (Syntax::Tagged(tag, n, None), Some(_)) if *tag != Tag::Unk => {
                    return Ok(tagged(*tag, *n, self.term(argument)?).at(&origin));
                }
                (Syntax::Name(word), Some(typed)) if self.is_free::<L>(*word, "fold") => {
                    Kind::Fold(typed, None, self.term(argument)?)
                }
                (Syntax::Name(word), Some(typed)) if self.is_free::<L>(*word, "unfold") => {
                    Kind::Unfold(typed, self.term(argument)?)
                }
                _ => Kind::App(self.term(function)?, self.term(argument)?),
            },
            Syntax::Pair(a, b) => Kind::Pair(self.term(a)?, self.term(b)?),
            Syntax::Proj(side, pair) => Kind::Proj(*side, self.term(pair)?),
            Syntax::Inj(side, content) => Kind::Inj(*side, Injection::default(), self.term(content)?),
            Syntax::Case(sum, arms) => {
                let (sum, [(x, a), (y, b)]) = (self.term(sum)?, &**arms);
                Kind::Case(sum, Box::new([self.bind(x, Role::Plain, a)?, self.bind(y, Role::Plain, b)?]))
            }
            Syntax::If(c, a, b) => Kind::If(self.term(c)?, self.term(a)?, self.term(b)?),
            Syntax::Seq(a, b) => Kind::Seq(self.term(a)?, self.term(b)?),
            Syntax::Plug(context, filling) => return self.plugged(context, filling),
            Syntax::Link(parts) => return Ok(self.link(parts)?.at(&origin)),
            _ => match L::translated_component(self, expr) {
                Some(component) => return self.open_term(&component, expr),
                None => return L::construction(self, expr),
            },
        };
        Ok(Term::from(kind, origin))
    }

    #[inline(never)]
    pub(super) fn plugged<L: Elaborate>(&mut self, context: &Expr, filling: &Expr) -> Elaborated<Term<L>> {
        let outer = self.term::<L>(context)?;
        // A changed clause may have dropped the hole, or repeated it.
        let binders = match &*context.syntax {
            Syntax::Emulate(_, u) | Syntax::Backtranslate(_, _, u) if outer.holes() != 1 => {
                let u = self.term::<Target>(u)?;
                require_hole(&u, context).map(|()| u.hole().1)
            }
            _ => require_hole(&outer, context).map(|()| outer.hole().1),
        }?;
        self.copying(&outer, &context.span)?;
        let inner = self.under(&binders, L::LANG, |this| this.term(filling))?;
        Ok(outer.plug(&inner))
    }

    /// Whether `name` is `word`, to which the user has given no meaning.
    pub(super) fn is_free<L: Elaborate>(&self, name: Symbol, word: &str) -> bool {
        name == Symbol::new(word)
            && self.variable(name, L::LANG).is_none()
            && !L::namespace(self.environment).contains_key(&name)
    }

    pub(super) fn bind<L: Elaborate>(
        &mut self,
        name: &Name,
        role: Role,
        body: &Expr,
    ) -> Elaborated<(Binder, Term<L>)> {
        let binder = Binder::new(name.symbol, role);
        Ok((binder, self.under(&[binder], L::LANG, |this| this.term(body))?))
    }

    /// The type of a binder, which λτ needs and λu refuses. In `example`, `{}` is the binder.
    #[inline(never)]
    pub(super) fn annotation<L: Language>(
        &self,
        x: &Name,
        ty: Option<&TypeExpr>,
        example: &str,
    ) -> Elaborated<Option<Type>> {
        match (L::LANG, ty) {
            (Lang::Source, Some(ty)) => self.ty(ty).map(Some),
            (Lang::Target, None) => Ok(None),
            (Lang::Source, None) => {
                Err(Diagnostic::new(format!("λτ needs a type for `{}`", x.symbol), &x.span).help(format!(
                    "write `{}`, or put `:target` before the entry to read it as λu",
                    example.replace("{}", &x.symbol.to_string())
                )))
            }
            (Lang::Target, Some(ty)) => Err(Diagnostic::new("λu has no type annotations", &ty.span).help(
                "leave the type out, or put the λτ term in `compile(…)`; `:source` changes the language",
            )),
        }
    }

    #[inline(never)]
    fn name<L: Elaborate>(&mut self, name: Symbol, expr: &Expr) -> Elaborated<Term<L>> {
        let origin = Origin::Written(expr.span.clone(), L::LANG);
        let bound = self.variable(name, L::LANG);
        if let Some(part) = self.parts.iter().find(|part| bound.is_none() && part.name == name) {
            return match (L::LANG, part.position) {
                (Lang::Target, _) => Ok(Term::placeholder(*part, None)),
                (Lang::Source, None) => Ok(Term::placeholder(*part, Some(Type::uval(Precision::N)))),
                (Lang::Source, Some(_)) => Err(Diagnostic::new(
                    format!("`{name}` is a λu term, and λτ is expected here"),
                    &expr.span,
                )
                .help(format!("write `emulate[n]({name})`"))),
            };
        }
        let meaning = L::namespace(self.environment).get(&name).map(|definition| &definition.meaning);
        // Inside `emulate[n](…)`, a λτ variable stands for itself, and so must be a UVal[n].
        match (bound.or(self.variable(name, Lang::Source).filter(|_| meaning.is_none())), meaning) {
            (Some(index), _) => Ok(Term::from(Kind::Var(index), origin)),
            (_, Some(Meaning::Term(term))) => {
                if name.as_str() == "it" {
                    self.reliance.used_it.push(L::LANG);
                }
                Ok(term.clone().at(&origin))
            }
            (_, Some(Meaning::Context(context))) => {
                self.copying(context, &expr.span).map(|()| with_own_gaps(context))
            }
            (_, Some(Meaning::Component(component))) => self.open_term(component, expr),
            (None, None) => Err(self.unbound::<L>(name, &expr.span)),
        }
    }

    /// What `expr` is made from, if it is an `emulate` or a `backtranslate`, plugged or not.
    pub fn back_translation(&mut self, expr: &Expr) -> Option<Rc<BackTranslation>> {
        let of = |this: &mut Self, level, ty, context: &Expr| {
            let context = this.checked(context).ok()?.term;
            Some(Rc::new(BackTranslation { context, level, ty, program: None }))
        };
        deep(|| match &*expr.syntax {
            Syntax::Name(name) => self.environment.source.get(name)?.back_translation.clone(),
            Syntax::Ascribe(inner, _) => self.back_translation(inner),
            Syntax::Emulate(n, term) => of(self, *n, None, term),
            Syntax::Backtranslate(ty, n, context) => of(self, *n, Some(self.ty(ty).ok()?), context),
            Syntax::Plug(context, filling) => {
                let unplugged = self
                    .back_translation(context)
                    .filter(|back| back.ty.is_some() && back.program.is_none())?;
                let program = Some(self.program(filling).ok()?.term);
                Some(Rc::new(BackTranslation { program, ..(*unplugged).clone() }))
            }
            _ => None,
        })
    }
}

/// A copy of a context that shares no gap with another, since each use may fill them differently.
fn with_own_gaps<L: Language>(term: &Term<L>) -> Term<L> {
    if term.has_gap() { deep(|| term.map(|child, _| with_own_gaps(child))) } else { term.clone() }
}

fn runnable<L: Language>(term: &Term<L>, expr: &Expr) -> Elaborated<Term<L>> {
    if term.holes() == 0 {
        return Ok(term.without_ascriptions());
    }
    let hole = term.hole().0.origin().span().filter(|hole| expr.span.contains(hole)).unwrap_or(&expr.span);
    Err(Diagnostic::new("this is a context, and only a term can be run", hole)
        .help("plug the hole, as in `([] true)[t]`, or name the context with `def`"))
}

pub(super) fn require_hole<L: Language>(context: &Term<L>, expr: &Expr) -> Elaborated<()> {
    let message = match context.holes() {
        1 => return Ok(()),
        0 => "expected a context, but this has no hole",
        _ => "this has more than one hole",
    };
    Err(Diagnostic::new(message, &expr.span).help("a context has exactly one `[]`, as in `[] true`"))
}
