//! Names, types, derivations and compilations.

use unicode_width::UnicodeWidthStr;

use super::runs::write_open_type_note;
use super::sheet::Sheet;
use crate::paper::calculus::typing::Typing;
use crate::paper::calculus::{Binder, Kind, Lang, Language, Role, Source, Spelling, Symbol, Term, Type};
use crate::paper::compiler::Component;
use crate::render::markup::{Block, Inference, Line, MARGIN, Style, counted, message};
use crate::session::EXPANSION_LIMIT;
use crate::session::report::{Compilation, Listed};
use crate::syntax::elaboration::Judgement;
use crate::syntax::environment::{Definition, Meaning};
use crate::syntax::printer::{Notation, Printer};

pub fn write_listing(out: &mut Sheet, listing: &[Listed]) {
    let hidden = listing.len().saturating_sub(2 * out.rows_allowed());
    out.label_width(4);
    if hidden > 0 {
        out.aside(&format!("… {} before these; `:set rows N` shows more", counted(hidden as u64, "name")));
    }
    for (number, listed) in listing[hidden..].iter().enumerate() {
        if out.goes_on(number) {
            write_listed(out, listed, false);
        }
    }
    if listing.is_empty() {
        out.gutter = MARGIN;
        out.say("", "nothing is defined here; `:env prelude` lists the built-in names, and `:env` yours");
    }
}

pub fn write_listed(out: &mut Sheet, listed: &Listed, with_body: bool) {
    out.label_width(4);
    match listed {
        Listed::Source(name, definition) => write_definition(out, *name, definition, with_body),
        Listed::Target(name, definition) => write_definition(out, *name, definition, with_body),
        Listed::Alias(name, alias) => {
            let Spelling::Alias(_, meaning) = alias.spelling() else { return };
            let text = Line::name(*name) + Line::signs(" = ") + listed_type(out, meaning);
            out.row("type", out.prose(text, Style::Code(Lang::Source)));
        }
    }
}

fn write_definition<L: Language>(out: &mut Sheet, name: Symbol, definition: &Definition<L>, with_body: bool) {
    let (ty, remark, body, scope) = match &definition.meaning {
        Meaning::Term(term) => {
            (definition.typing.map(|it| it.ty), None, term.named().map_or(term, |it| it.unfold()), Vec::new())
        }
        Meaning::Context(context) => {
            let is_known = |ty: &Type| ty.address() != Type::blank().address();
            let hole = definition.typing.and_then(|it| it.hole).filter(is_known);
            let hole =
                hole.map_or(Line::default(), |hole| message(" for ") + out.inline_type(hole, 40).in_words());
            let result = definition.typing.map(|it| it.sketch).filter(is_known);
            (result, Some(message("a context") + hole), context, Vec::new())
        }
        Meaning::Component(component) => (
            component.ty,
            Some(Line::new(imports(component), Style::Plain)),
            &component.term,
            binders(component),
        ),
    };
    let text = match ty {
        Some(ty) => Line::name(name) + Line::signs(" : ") + listed_type(out, ty),
        None if remark.is_some() || with_body => Line::name(name),
        None => {
            Line::name(name)
                + Line::signs(" = ")
                + out.inline_term(body, out.room().saturating_sub(name.as_str().len() + 3).max(8))
        }
    };
    let block = out.prose(text, Style::Code(L::LANG));
    out.row(&L::LANG.to_string(), remark.map_or(block.clone(), |remark| out.remark(block, remark)));
    if let (Some(typing), Meaning::Term(_), false) =
        (definition.typing, &definition.meaning, name.as_str() == "it")
    {
        write_open_type_note(out, typing.defaulted, typing.sketch);
    }
    if with_body {
        let body = out.block(out.printer(out.room()).open_term(body, &scope, out.nodes_allowed(), false));
        out.row("   =", body);
    }
}

fn listed_type(out: &Sheet, ty: Type) -> Line {
    out.inline_type(ty, if ty.size() <= 64 { 3 * out.room() } else { out.room() * 3 / 4 })
}

pub fn write_typing(out: &mut Sheet, typing: &Typing, derivation: &[Judgement]) {
    out.label_width(4);
    let ty = out.ty(if typing.hole.is_some() { typing.sketch } else { typing.ty });
    out.row("type", ty);
    match typing.hole {
        Some(hole) => {
            let hole = out.ty(hole);
            out.row("hole", hole);
        }
        None => write_open_type_note(out, typing.defaulted, typing.sketch),
    }
    let allowed = out.rows_allowed();
    if !derivation.is_empty() {
        let shown = derivation.iter().take(allowed).enumerate();
        let inferences =
            shown.map_while(|(number, it)| out.goes_on(number).then(|| inference_of(out, it))).collect();
        out.blocks.push(Block::Derivation { gutter: out.gutter, inferences });
    }
    if derivation.len() > allowed {
        out.aside("… `:set rows N` shows more of the derivation");
    }
}

fn inference_of(out: &Sheet, Judgement { depth, scope, term, ty }: &Judgement) -> Inference {
    // An export or a picture gives a derivation more room.
    let is_typeset = out.layout.notation == Notation::Paper;
    let indent = if is_typeset { 0 } else { (2 * depth).min(out.room() / 3) };
    let room = out.room() - indent;
    // The binders between a match's `case`s are not in the term as it is shown.
    let is_shown = |(x, _): &&(Binder, Type)| !matches!(x.role, Role::Rest(_));
    let shown: Vec<_> = scope.iter().filter(is_shown).collect();
    let assumptions = shown
        .iter()
        .rev()
        .take(8)
        .rev()
        .map(|(x, ty)| Line::name(x.name) + Line::signs(": ") + out.inline_type(*ty, room / 3));
    let mut assumptions: Vec<Line> = assumptions.collect();
    let listed = |all: &[Line]| Line::joined(all.to_vec(), &Line::signs(", "));
    // Typeset, long assumptions are given a name, so they take little of a judgement's room.
    let most = if is_typeset { room } else { room / 3 };
    while assumptions.len() > 1 && listed(&assumptions).text().len() > most {
        assumptions.remove(0);
    }
    let elided = if assumptions.len() < shown.len() { "…, " } else { "" };
    let assumptions = Line::signs(elided) + listed(&assumptions);
    let left = out.spell(format!("{} ⊢ ", assumptions.text()).trim_start()).width();
    let left = if is_typeset { left.min(8) } else { left };
    let binders: Vec<Binder> = scope.iter().map(|(binder, _)| *binder).collect();
    let print = |printer: Printer, budget| printer.open_term(term, &binders, budget, false);
    let spare = room.saturating_sub(left + 3 + out.inline(room / 3, print).length());
    let right = Line::signs(" : ").styled(Style::Faint) + out.inline_type(*ty, spare.max(8)).of(Lang::Source);
    let width = room.saturating_sub(left + right.width()).max(8);
    let subject = out.inline(width, print);
    let claim = subject.of(Lang::Source) + right;
    Inference { depth: *depth, rule: rule(term), arity: term.children().count(), indent, assumptions, claim }
}

pub fn write_compilation(out: &mut Sheet, Compilation { ty, erased, wrapper, compiled }: &Compilation) {
    out.label_width(10);
    let ty = out.ty(*ty);
    out.row("λτ type", ty);
    for (label, term) in [("λu erasure", erased), ("λu wrapper", wrapper.head()), ("λu both", &compiled.term)]
    {
        let block = out.block(out.printer(out.room()).open_term(
            term,
            &binders(compiled),
            out.nodes_allowed(),
            false,
        ));
        out.row(label, block);
    }
}

pub fn write_expansion<L: Language>(out: &mut Sheet, term: &Term<L>) {
    out.label_width(2);
    let block =
        out.block(out.printer(out.room()).term(term, out.nodes_allowed().max(EXPANSION_LIMIT as u32)));
    out.row(&L::LANG.to_string(), block);
}

fn imports<L: Language>(component: &Component<L>) -> String {
    let names: Vec<String> = component.imports.iter().take(8).map(|import| import.name.to_string()).collect();
    match component.imports.len() {
        0 => "a component".to_owned(),
        1..=8 => format!("a component that imports {}", names.join(", ")),
        count => format!("a component with {count} imports"),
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
        Kind::Wrong(untyped) | Kind::Operation(untyped, ..) => match *untyped {},
        Kind::Hole => "hole",
        Kind::Name(_) => "name",
    }
}
