//! Elaborates types.

use rustc_hash::FxHashMap;

use super::elaborate::{Elaborated, Elaborator};
use crate::paper::calculus::{Precision, Span, Symbol, Type, deep};
use crate::syntax::grammar::subscripts::{Short, short};
use crate::syntax::grammar::surface::{TypeExpr, TypeSyntax};
use crate::syntax::grammar::{Diagnostic, Stage};
use crate::tools::relations::Pseudo;

/// The `mu`s around the part of a type that is being read.
#[derive(Default)]
struct Binders {
    count: u32,
    /// For each name, how many binders lie outside each of its own.
    depths: FxHashMap<Symbol, Vec<u32>>,
    uses: u32,
    /// The most nodes that unrolling the whole type can copy.
    copies: u32,
}

const MOST_COPIES: u32 = 4_000_000;

impl Elaborator<'_> {
    pub fn ty(&self, ty: &TypeExpr) -> Elaborated<Type> {
        self.open_type(ty, &mut Binders::default(), 0)
    }

    /// The innermost `unguarded` binders have no `*`, `+` or `->` between them and `ty`.
    fn open_type(&self, ty: &TypeExpr, binders: &mut Binders, unguarded: u32) -> Elaborated<Type> {
        let uses = binders.uses;
        let elaborated = deep(|| match &*ty.syntax {
            TypeSyntax::Name(name) => match binders.depths.get(name).and_then(|depths| depths.last()) {
                Some(depth) if binders.count - depth <= unguarded => Err(Diagnostic::new(
                    "this recursive type is only ever itself, so it has no values",
                    &ty.span,
                )
                .help(format!("put `{name}` under a `*`, `+` or `->`, as in `mu {name}. Unit + {name}`"))),
                Some(depth) => {
                    binders.uses += 1;
                    Ok(Type::bound(binders.count - 1 - depth))
                }
                None => self.named_type(*name, &ty.span),
            },
            TypeSyntax::UVal(n) => Ok(Type::uval(*n)),
            TypeSyntax::Binary(connective, a, b) => {
                Ok(Type::binary(*connective, self.open_type(a, binders, 0)?, self.open_type(b, binders, 0)?))
            }
            TypeSyntax::Mu(name, _)
                if matches!(name.symbol.as_str(), "Unit" | "Bool" | "UVal" | "EmulDV") =>
            {
                Err(Diagnostic::new(format!("`{}` is built in", name.symbol), &name.span)
                    .help("choose another name"))
            }
            TypeSyntax::Mu(name, body) => {
                binders.depths.entry(name.symbol).or_default().push(binders.count);
                binders.count += 1;
                let body = self.open_type(body, binders, unguarded + 1)?;
                binders.count -= 1;
                binders.depths.get_mut(&name.symbol).and_then(Vec::pop);
                Ok(Type::mu(name.symbol, body))
            }
            TypeSyntax::EmulDV { level, .. } => {
                let error = Diagnostic::new(
                    "`EmulDV` is a pseudo-type, which only `:relate` and `:worlds` take, outside any `mu`",
                    &ty.span,
                );
                Err(error.help(format!("the λτ type is `UVal[{level}]`")))
            }
        })?;
        binders.copies += elaborated.reach().min(binders.uses - uses);
        if binders.copies > MOST_COPIES {
            return Err(Diagnostic::new(
                "unrolling this type would take more than 4,000,000 nodes",
                &ty.span,
            )
            .help("use fewer variables of outer `mu`s inside the inner ones"));
        }
        Ok(elaborated)
    }

    fn named_type(&self, name: Symbol, span: &Span) -> Elaborated<Type> {
        let error = || Diagnostic::new(format!("there is no type `{name}`"), span).at_stage(Stage::Naming);
        match (name.as_str(), self.environment.aliases.get(&name)) {
            ("Unit", _) => Ok(Type::unit()),
            ("Bool", _) => Ok(Type::bool()),
            _ if self.type_variables.contains(&name) => Ok(Type::variable(name)),
            (_, Some((alias, _))) => Ok(*alias),
            (word, None) if let Some(Short::Level("UVal", n)) = short(word) => Ok(Type::uval(n)),
            ("UVal_exact", None) => Ok(Type::uval(Precision::Exact)),
            (word, None) if word.starts_with("UVal") => {
                Err(error().help("the level goes in square brackets: `UVal[2]`"))
            }
            ("mu" | "μ", None) => Err(error().help("a recursive type is written `mu a. Unit + a`")),
            (word, None) => {
                let aliases = self.environment.aliases.keys().map(|name| name.as_str());
                let otherwise =
                    format!("the base types are `Unit` and `Bool`; `type {name} = …` names another");
                Err(error().suggesting(word, ["Unit", "Bool", "UVal"].into_iter().chain(aliases), &otherwise))
            }
        }
    }

    pub fn pseudo_type(&self, ty: &TypeExpr) -> Elaborated<Pseudo> {
        let part = |ty| deep(|| self.pseudo_type(ty));
        Ok(match &*ty.syntax {
            TypeSyntax::EmulDV { level, is_precise } => Pseudo::emul_dv(*level, *is_precise),
            TypeSyntax::Binary(connective, a, b) => Pseudo::binary(*connective, part(a)?, part(b)?),
            _ => self.ty(ty)?.into(),
        })
    }
}
