//! `:replay`: the four terms of a proof, and the three implications between them.

use super::blame::write_blame;
use super::excerpts::on_one_line;
use super::replay_moral::write_moral;
use super::runs::{opened, style_of, summary};
use super::sheet::Sheet;
use crate::eval::Run;
use crate::paper::backtranslation::with_tag_names;
use crate::paper::calculus::{Lang, Language, Precision, Shape, Symbol, Target, Type};
use crate::render::markup::{Content, HANG, Line, RowRole, RunLine, Style, counted, message, written};
use crate::syntax::grammar::tokenize;
use crate::syntax::printer::{Enclosure, Lexeme};
use crate::tools::levels::AtLevel;
use crate::tools::levels::replay::{Replay, Theorem, Wording};

/// The most columns of the user's text that stand for one term.
const NAME_WIDTH: usize = 28;
const MOST_COMPONENTS: usize = 3;

/// A part of a term, in pieces. It is broken between them only if it is too long for a line of its own.
type Unbroken = Vec<Line>;

fn between(start: Line, mut phrase: Unbroken, end: Line) -> Unbroken {
    if let Some(first) = phrase.first_mut() {
        *first = start + std::mem::take(first);
    }
    if let Some(last) = phrase.last_mut() {
        *last = std::mem::take(last) + end;
    }
    phrase
}

fn enclosed(enclosure: Enclosure, [open, close]: [&str; 2], phrase: Unbroken) -> Unbroken {
    between(Line::code(Lexeme::Open(enclosure), open), phrase, Line::code(Lexeme::Close, close))
}

fn compiled(term: Unbroken) -> Unbroken {
    between(written("compile"), enclosed(Enclosure::Compiled, ["(", ")"], term), Line::default())
}

/// The user's own words for C, a, b and τ, each short enough for a line.
struct Mentions {
    context: Line,
    is_context_named: bool,
    programs: Vec<Line>,
    ty: Line,
}

impl Mentions {
    /// The first two programs, for a sentence.
    fn both(&self) -> Line {
        Line::joined(self.programs.iter().take(2).cloned().map(Line::quoted), &message(" and "))
    }

    fn target_context(&self) -> Vec<Unbroken> {
        let context = vec![self.context.clone()];
        vec![if self.is_context_named {
            context
        } else {
            between(Line::signs("("), context, Line::signs(")"))
        }]
    }

    fn source_context(&self, n: Precision) -> Vec<Unbroken> {
        let parameters =
            vec![Line::default(), self.ty.clone() + Line::code(Lexeme::Comma, ",") + Line::level(n)];
        let parameters = enclosed(Enclosure::Subscript, ["[", "]"], parameters);
        vec![
            between(Line::member("backtranslate", None), parameters, Line::default()),
            enclosed(Enclosure::BackTranslated, ["(", ")"], vec![self.context.clone()]),
        ]
    }
}

/// How a proof is told.
struct Telling {
    /// What fills the hole in each of the four terms.
    fillings: [Unbroken; 4],
    /// What each implication rests on, beyond the back-translation's own lemma.
    up: &'static str,
    across: Line,
    down: &'static str,
    moral: &'static str,
}

fn script(theorem: &Theorem, names: &Mentions, ellipsis: &str) -> Telling {
    let programs = &names.programs;
    let program = |number: usize| vec![programs[number].clone()];
    match *theorem {
        Theorem::Preservation { has_imports, .. } => Telling {
            fillings: [compiled(program(0)), program(0), program(1), compiled(program(1))],
            up: if has_imports { ", and extracts each import that the compiler confines" } else { "" },
            across: message("the proof assumes that no λτ context tells ") + names.both() + " apart",
            down: "",
            moral: "this context does not tell the compiled terms apart",
        },
        Theorem::Modularity { is_converse } => {
            let link = |part: fn(Unbroken) -> Unbroken| {
                let more = (programs.len() > MOST_COMPONENTS).then(|| Line::signs(ellipsis));
                let parts = (0..programs.len().min(MOST_COMPONENTS)).flat_map(|it| part(program(it)));
                let mut phrase = vec![written("link(")];
                for part in parts.chain(more) {
                    phrase = match phrase.len() {
                        1 => [phrase, vec![part]].concat(),
                        _ => [
                            between(Line::default(), phrase, Line::signs(",")),
                            vec![Line::signs(" ") + part],
                        ]
                        .concat(),
                    };
                }
                between(Line::default(), phrase, Line::signs(")"))
            };
            let linked = link(|it| it);
            let mut fillings = [compiled(linked.clone()), linked.clone(), linked, link(compiled)];
            let mut lemmas = [
                ", and the link is related to its compilation (lemma 4.7)",
                ", and the link is related to the link of the compiled components (lemma 7.9)",
            ];
            if is_converse {
                fillings.reverse();
                lemmas.reverse();
            }
            Telling {
                fillings,
                up: lemmas[0],
                across: message("a term is equivalent to itself"),
                down: lemmas[1],
                moral: "this context cannot tell whether the components were linked before or after they were compiled",
            }
        }
    }
}

pub fn write_replay(out: &mut Sheet, replay: &Replay) {
    out.label_width(2);
    let names = mentions(out, &replay.wording);
    write_chain(out, replay, &script(&replay.theorem, &names, &out.spell("…")), &names);
    if let Theorem::Preservation { unprovided, .. } = &replay.theorem {
        write_unprovided(out, unprovided, &names);
    }
    if let Some((at, analysis)) = replay.culprit() {
        out.label_width(if replay.story.is_some() { 5 } else { 3 });
        at.blame().inspect(|blame| write_blame(out, blame, analysis, replay.story.as_ref()));
    }
}

fn mentions(out: &Sheet, wording: &Wording) -> Mentions {
    let width = out.room().saturating_sub(HANG + "[compile()])".len()).clamp(6, NAME_WIDTH);
    let texts: Vec<String> =
        wording.programs.iter().take(MOST_COMPONENTS + 1).map(|it| on_one_line(out, it)).collect();
    let mut programs: Vec<String> = texts.iter().map(|text| out.shortened(text, width)).collect();
    // Two programs that start alike are shown from the word at which they part.
    if let [a, b] = &texts[..]
        && a != b
        && programs[0] == programs[1]
    {
        let common = a.split_inclusive(' ').zip(b.split_inclusive(' ')).take_while(|(a, b)| a == b);
        let start: usize = common.map(|(word, _)| word.len()).sum();
        if start > 0 {
            programs =
                [a, b].map(|it| out.shortened(&out.spell(&format!("… {}", &it[start..])), width)).into();
        }
    }
    let context = on_one_line(out, &wording.context);
    let type_width = out.room().saturating_sub(HANG + ",100]".len()).clamp(6, 2 * NAME_WIDTH);
    Mentions {
        is_context_named: tokenize(&context).len() == 2,
        context: written(&out.shortened(&context, width)),
        programs: programs.iter().map(|it| written(it)).collect(),
        ty: out.inline_type(wording.ty, type_width),
    }
}

fn write_chain(out: &mut Sheet, replay: &Replay, script: &Telling, names: &Mentions) {
    let (context, [first, .., last]) = (names.target_context(), &script.fillings);
    write_target_line(out, &context, first, &replay.targets[0]);
    let Some(sources) = &replay.sources else {
        write_target_line(out, &context, last, &replay.targets[1]);
        return write_moral(out, replay, names.both(), script.moral);
    };
    let (n, broken) = (sources[0].0.level, replay.broken_implication());
    let implications = [
        message(&choice_of_level(replay, n, script.up)),
        script.across.clone(),
        message("at any n, if the λτ run ends, so does λu (lemma 5.12, ≲)") + script.down,
    ];
    for (number, implication) in (1..).zip(implications) {
        match broken == Some(number) {
            true => {
                out.announce(RowRole::Implication, "breaks here:", Style::Bad, message(" ") + implication)
            }
            false if number == 3 && broken == Some(1) && replay.is_level_given => {
                out.announce(RowRole::Implication, "still holds:", Style::Good, message(" ") + implication)
            }
            false => out.row(RowRole::Implication, out.prose(implication, Style::Faint)),
        }
        match sources.get(number - 1) {
            Some((at, _)) => write_source_line(out, &names.source_context(n), &script.fillings[number], at),
            None => write_target_line(out, &context, last, &replay.targets[1]),
        }
    }
    write_moral(out, replay, names.both(), script.moral);
}

/// What the first implication rests on.
fn choice_of_level(replay: &Replay, n: Precision, more: &str) -> String {
    let steps = counted(replay.targets[0].steps, "step");
    let precise = format!("at that level the back-translation is precise (lemma 5.12, ≳){more}");
    match n {
        _ if !replay.is_level_given => format!("pick n = {n}, above the {steps}; {precise}"),
        _ if replay.targets[0].value().is_none() => "nothing is asked unless the run above ends".to_owned(),
        Precision::Exact => format!("the exact back-translation loses nothing, whatever the steps{more}"),
        _ if replay.is_level_promised() => format!("n = {n} is above the {steps}; {precise}"),
        _ => format!("lemma 5.12 (≳) promises this only for n above the {steps}, and n is {n}"),
    }
}

fn write_unprovided(out: &mut Sheet, imports: &[Symbol], names: &Mentions) {
    let Some(first) = imports.first() else { return };
    let others = match imports.len() as u64 - 1 {
        0 => String::new(),
        more => format!(" and {}", counted(more, "more import")),
    };
    let binding = written("let ") + Line::name(*first) + written(" = u in []");
    out.aside(
        names.context.clone().quoted()
            + " does not provide "
            + Line::name(*first).quoted()
            + &others
            + ", so a function that goes wrong stands in. To provide one, write "
            + binding.quoted()
            + " or `link([], evil).1` in place of its hole.",
    );
}

fn write_target_line(out: &mut Sheet, context: &[Unbroken], filling: &Unbroken, run: &Run<Target>) {
    let value = run.value().map(|value| out.inline_term(opened(value), value_width(out)));
    let value = value.map(|value| message(" with ") + value.of(Lang::Target));
    write_proof_line(out, context, filling, run, None, value.into_iter().collect());
}

fn write_source_line(out: &mut Sheet, context: &[Unbroken], filling: &Unbroken, at: &AtLevel) {
    let value = at.run.value().map(|value| {
        let tagged = with_tag_names(opened(value), Type::uval(at.level), &mut (out.nodes_allowed() as usize));
        let shape = Shape::decode(value, at.level, Shape::LIMIT);
        vec![
            message(" with ") + out.inline_term(&tagged, value_width(out)).of(Lang::Source),
            message(" meaning ") + out.inline_shape(&shape, value_width(out)).of(Lang::Target),
        ]
    });
    write_proof_line(out, context, filling, &at.run, at.ends(), value.unwrap_or_default());
}

fn value_width(out: &Sheet) -> usize {
    out.room().saturating_sub(HANG + "meaning ".len()).max(4)
}

/// `known` is whether the term ends, and whether that is only a prediction.
fn write_proof_line<L: Language>(
    out: &mut Sheet,
    context: &[Unbroken],
    filling: &Unbroken,
    run: &Run<L>,
    known: Option<(bool, bool)>,
    value: Vec<Line>,
) {
    let (fate, style) = match known {
        Some((ends, true)) => (
            format!("~ predicted to {} (the run is out of fuel)", if ends { "end" } else { "diverge" }),
            Style::Doubtful,
        ),
        _ => (summary(run), style_of(&run.outcome)),
    };
    let fitted = |phrase: &Unbroken| {
        let whole = Line::joined(phrase.clone(), &Line::default());
        let parts = if HANG + whole.width() <= out.room() { vec![whole] } else { phrase.clone() };
        parts.into_iter().map(|part| part.of(L::LANG))
    };
    let context = context.iter().flat_map(fitted).collect();
    let filling = fitted(&between(Line::signs("["), filling.clone(), Line::signs("]"))).collect();
    out.row(&L::LANG.to_string(), Content::Run(RunLine { context, filling, fate, style, value }));
}
