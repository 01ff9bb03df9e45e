//! What a name stands for, on one line.

use super::definitions::binders;
use super::sheet::Sheet;
use crate::paper::calculus::{Lang, Language, Spelling, Symbol};
use crate::render::markup::Layout;
use crate::session::Session;
use crate::syntax::environment::{Definition, Meaning};

const WIDTH: usize = 160;

/// Each meaning that `name` has in `language`, or in either.
pub fn gloss(name: Symbol, language: Option<Lang>, session: &Session) -> Option<String> {
    let (out, names) = (Sheet::new(session, Layout::default(), &()), &session.environment);
    let source = names.source.get(&name).map(|it| (Lang::Source, defined(&out, name, it)));
    let target = names.target.get(&name).map(|it| (Lang::Target, defined(&out, name, it)));
    let alias = names.aliases.get(&name).and_then(|(alias, _)| match alias.spelling() {
        Spelling::Alias(_, ty) => {
            Some((Lang::Source, format!("type {name} = {}", out.inline_type(ty, WIDTH).text())))
        }
        _ => None,
    });
    let meanings = [source, alias, target].into_iter().flatten();
    let meanings: Vec<String> = match language {
        Some(wanted) => meanings.filter(|(own, _)| *own == wanted).map(|(_, text)| text).collect(),
        None => meanings.map(|(own, text)| format!("in {own}, {text}")).collect(),
    };
    (!meanings.is_empty()).then(|| meanings.join("\n"))
}

fn defined<L: Language>(out: &Sheet, name: Symbol, definition: &Definition<L>) -> String {
    let (body, scope) = match &definition.meaning {
        Meaning::Term(term) => (term.named().map_or(term, |it| it.unfold()), Vec::new()),
        Meaning::Context(context) => (context, Vec::new()),
        Meaning::Component(component) => (&component.term, binders(component)),
    };
    let body = out.inline(WIDTH, |printer, budget| printer.open_term(body, &scope, budget, false));
    format!("{name} = {}", body.text())
}
