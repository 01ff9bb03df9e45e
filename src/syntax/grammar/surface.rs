//! Entries as they were written, before names are resolved. Both languages share these trees.

use std::path::PathBuf;

use super::Finding;
use crate::paper::calculus::{Connective, Guard, Lang, Level, Precision, Side, Span, Symbol, Tag, deep};
use crate::paper::clauses::Head;

pub struct Entry {
    /// From a `:source` or `:target` in front.
    pub language: Option<Lang>,
    /// From an `:expect` in front.
    pub expected: Option<Finding>,
    pub body: Body,
    /// The body's text, without those prefixes.
    pub span: Span,
    /// A `;` that was probably meant to end it.
    pub runs_on: Option<Span>,
}

pub enum Body {
    Term(Expr),
    Def(Name, Expr),
    Alias(Name, TypeExpr),
    Clause(ClauseExpr),
    Clauses,
    /// The paper's own clauses of these families.
    PaperClauses(Vec<Head>),
    Restore,
    Audit(Vec<Argument>),
    Component(Name, Vec<(Name, Option<TypeExpr>)>, Expr),
    Switch(Lang),
    Type {
        term: Expr,
        depth: Option<u64>,
    },
    Compile(Expr),
    Expand {
        term: Expr,
        depth: u64,
    },
    ExpandBack(Back),
    Back(Back),
    Levels(Back),
    UVal(Precision, Option<Expr>),
    Replay(ReplayExpr),
    Trace {
        term: Expr,
        from: u64,
    },
    TraceBack {
        back: Back,
        from: u64,
    },
    Step(Expr),
    StepBack(Back),
    Normal(Expr),
    Move(Motion),
    Relate {
        relate: Box<Relate>,
        world: u64,
        depth: u64,
    },
    Worlds {
        relate: Box<Relate>,
        last: Option<u64>,
    },
    Equiv {
        a: Expr,
        b: Expr,
        under: Option<Expr>,
    },
    Check(Vec<Argument>),
    Env(Vec<Argument>),
    Set(Vec<Argument>),
    Help(Vec<Argument>),
    Reset,
    Request(Request),
}

impl Body {
    /// What can be expected of it.
    pub fn findings(&self) -> &'static [Finding] {
        match self {
            Body::Term(_) | Body::Back(_) => &[Finding::Value, Finding::Wrong, Finding::Diverges],
            Body::Equiv { .. } => &[Finding::Equivalent, Finding::Different],
            Body::Relate { .. } => &[Finding::Holds, Finding::Fails],
            Body::Check(_) | Body::Audit(_) => &[Finding::Refuted, Finding::Unrefuted],
            _ => &[],
        }
    }
}

/// `def head[pattern, level] = body`.
pub struct ClauseExpr {
    pub head: Head,
    pub pattern: PatternExpr,
    pub level: Option<Precision>,
    pub body: Expr,
    /// All that stands between `def` and `=`.
    pub span: Span,
}

pub enum PatternExpr {
    None,
    Type(TypeExpr),
    Term(Expr),
}

pub struct Back {
    pub context: Expr,
    pub program: Expr,
    pub level: Option<Precision>,
}

/// `C, a, b at n`, or `C, link(…) at n`.
pub struct ReplayExpr {
    pub context: Expr,
    pub first: Expr,
    pub second: Option<Expr>,
    pub level: Option<Precision>,
}

pub struct Relate {
    /// The pseudo-context, if there is a `|-`.
    pub scope: Option<Vec<(Name, TypeExpr)>>,
    pub source: Expr,
    pub target: Expr,
    /// For contexts: the variables that a term in the hole may use.
    pub hole_scope: Vec<(Name, TypeExpr)>,
    pub ty: TypeExpr,
    pub advice: &'static RelateAdvice,
}

/// How to write each form of the command, for the help of an error.
pub struct RelateAdvice {
    pub open: &'static str,
    pub contexts: &'static str,
    pub hole_scope: &'static str,
}

/// A move of the `:step` stepper.
#[derive(Clone, Copy)]
pub enum Motion {
    Next(u64),
    Previous(u64),
    Goto(u64),
    Over,
    Finish,
}

/// What a session cannot do itself, because it does no I/O.
#[derive(Clone)]
pub enum Request {
    Load(PathBuf),
    Reload,
    Save { path: PathBuf, overwrite: bool },
    Export { path: PathBuf, overwrite: bool },
    Tour,
    Quit,
}

#[derive(Clone)]
pub struct Name {
    pub symbol: Symbol,
    pub span: Span,
}

/// A run of characters between spaces, in a command that takes no term.
pub type Argument = Span;

pub struct Expr {
    pub syntax: Box<Syntax>,
    pub span: Span,
}

pub enum Syntax {
    Unit,
    Bool(bool),
    Wrong,
    Hole,
    Name(Symbol),
    Lam(Name, Option<TypeExpr>, Expr),
    Let(Name, Option<TypeExpr>, Expr, Expr),
    App(Expr, Expr),
    Pair(Expr, Expr),
    Proj(Side, Expr),
    Inj(Side, Expr),
    Case(Expr, Box<[(Name, Expr); 2]>),
    Match(Match),
    If(Expr, Expr, Expr),
    Seq(Expr, Expr),
    /// Without its argument, since in λu it needs none.
    Fix(Option<TypeExpr>),
    /// With its type. A bare `fold` or `unfold` is a name, until it turns out that the user has none such.
    Fold(TypeExpr, Expr),
    /// With the type of what it opens.
    Unfold(TypeExpr, Expr),
    Ascribe(Expr, TypeExpr),
    Plug(Expr, Expr),
    Link(Vec<(Option<Name>, Expr)>),

    Omega(TypeExpr),
    Unk(Precision),
    Tagged(Tag, Precision, Option<Expr>),
    CaseTag(Tag, Precision),
    Upgrade(Precision, Precision),
    Downgrade(Precision, Precision),
    Inject(TypeExpr, Precision),
    Extract(TypeExpr, Precision),
    Emulate(Precision, Expr),
    Backtranslate(TypeExpr, Precision, Expr),

    Try(Expr, Expr),
    Compile(Expr),
    Erase(Expr),
    Wrapper(Guard, TypeExpr),
}

/// A match on UVal's tags, whose arms cover each tag once.
pub struct Match {
    pub scrutinee: Expr,
    pub level: Precision,
    pub arms: Vec<MatchArm>,
}

pub struct MatchArm {
    /// Absent for `_`.
    pub tag: Option<Tag>,
    pub variable: Name,
    pub body: Expr,
}

pub struct TypeExpr {
    pub syntax: Box<TypeSyntax>,
    pub span: Span,
}

pub enum TypeSyntax {
    Name(Symbol),
    UVal(Precision),
    Mu(Name, TypeExpr),
    EmulDV { level: Level, is_precise: bool },
    Binary(Connective, TypeExpr, TypeExpr),
}

impl Drop for Expr {
    fn drop(&mut self) {
        let syntax = std::mem::replace(&mut *self.syntax, Syntax::Unit);
        deep(|| drop(syntax));
    }
}

impl Drop for TypeExpr {
    fn drop(&mut self) {
        let syntax = std::mem::replace(&mut *self.syntax, TypeSyntax::UVal(Precision::Exact));
        deep(|| drop(syntax));
    }
}
