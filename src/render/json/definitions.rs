//! What is known of a term without running it: its name, its type and its compilation.

use std::borrow::Cow;

use serde::Serialize;

use super::encoder::{Encoder, TERM_NODES, language_name};
use crate::paper::calculus::typing::Typing;
use crate::paper::calculus::{Lang, Language};
use crate::render::reports::definitions::{binders, rule};
use crate::session::report::{Compilation, Listed};
use crate::syntax::elaboration::Judgement;
use crate::syntax::environment::Meaning;

#[derive(Serialize)]
pub struct NameFields {
    name: String,
    language: &'static str,
    kind: &'static str,
    r#type: Option<String>,
}

#[derive(Serialize)]
pub struct TypingFields {
    r#type: Cow<'static, str>,
    hole: Option<Cow<'static, str>>,
    derivation: Vec<JudgementFields>,
}

#[derive(Serialize)]
struct JudgementFields {
    depth: usize,
    rule: &'static str,
    term: String,
    r#type: String,
}

#[derive(Serialize)]
pub struct CompilationFields {
    r#type: Cow<'static, str>,
    erasure: String,
    wrapper: String,
    term: String,
}

fn kind<L: Language>(meaning: &Meaning<L>) -> &'static str {
    match meaning {
        Meaning::Term(_) => "term",
        Meaning::Context(_) => "context",
        Meaning::Component(_) => "component",
    }
}

impl Encoder<'_> {
    pub fn name(&self, listed: &Listed) -> NameFields {
        let (name, language, kind, ty) = match listed {
            Listed::Source(name, it) => (name, Lang::Source, kind(&it.meaning), it.ty()),
            Listed::Target(name, it) => (name, Lang::Target, kind(&it.meaning), None),
            Listed::Alias(name, _) => (name, Lang::Source, "type", None),
        };
        let (name, language) = (name.as_str().to_owned(), language_name(language));
        NameFields { name, language, kind, r#type: ty.map(|ty| self.listed_type(ty)) }
    }

    pub fn typing(&self, typing: &Typing, derivation: &[Judgement]) -> TypingFields {
        let judgement = |it: &Judgement| JudgementFields {
            depth: it.depth,
            rule: rule(&it.term),
            term: self.listed_term(&it.term, &Vec::from_iter(it.scope.iter().map(|(binder, _)| *binder))),
            r#type: self.listed_type(it.ty),
        };
        TypingFields {
            r#type: self.ty(typing.ty),
            hole: typing.hole.map(|hole| self.ty(hole)),
            derivation: derivation.iter().map(judgement).collect(),
        }
    }

    pub fn compilation(
        &self,
        Compilation { ty, erased, wrapper, compiled }: &Compilation,
    ) -> CompilationFields {
        let [erasure, wrapper, term] = [erased, wrapper, &compiled.term]
            .map(|term| self.printer.open_term(term, &binders(compiled), TERM_NODES, false).text());
        CompilationFields { r#type: self.ty(*ty), erasure, wrapper, term }
    }
}
