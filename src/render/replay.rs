//! `:replay`: the four terms of a proof, and the three implications between them.

use unicode_width::UnicodeWidthStr;

use super::layout::HANG;
use super::markup::{Content, RunLine};
use super::page::{Line, Style};
use super::runs::{opened, style_of, summary};
use super::writer::{PageWriter, counted};
use crate::eval::Run;
use crate::paper::backtranslation::with_tag_names;
use crate::paper::calculus::{Lang, Language, Shape, Span, Symbol, Target, Type};
use crate::syntax::grammar::{TokenKind, tokenize};
use crate::syntax::printer::Notation;
use crate::tools::levels::AtLevel;
use crate::tools::levels::replay::{Replay, Theorem, Wording};

/// Marks where a term may be broken. No name holds one, since each is put on one line.
const BREAK: char = '\n';
/// The same inside a link or before a type: such a part is broken only if it is too long for a line of its own.
const INNER_BREAK: char = '\t';
/// The most columns of the user's text that stand for one term.
const NAME_WIDTH: usize = 28;
const MOST_COMPONENTS: usize = 3;

/// The user's own words for C, a, b and τ, each short enough for a line.
struct Names {
    context: String,
    is_context_named: bool,
    programs: Vec<String>,
    ty: String,
}

impl Names {
    /// The first two programs, for a sentence.
    fn both(&self) -> String {
        let quoted: Vec<String> = self.programs.iter().take(2).map(|name| format!("`{name}`")).collect();
        quoted.join(" and ")
    }

    fn plugged(&self, filling: &str) -> String {
        match self.is_context_named {
            true => format!("{}{BREAK}[{filling}]", self.context),
            false => format!("({}){BREAK}[{filling}]", self.context),
        }
    }
}

/// How a proof is told.
struct Script {
    /// What fills the hole in each of the four terms.
    fillings: [String; 4],
    /// What each implication rests on, beyond the back-translation's own lemma.
    up: &'static str,
    across: String,
    down: &'static str,
    moral: &'static str,
}

fn script(theorem: &Theorem, names: &Names) -> Script {
    let compiled = |name: &String| format!("compile({name})");
    let programs = &names.programs;
    match *theorem {
        Theorem::Preservation { has_imports, .. } => Script {
            fillings: [
                compiled(&programs[0]),
                programs[0].clone(),
                programs[1].clone(),
                compiled(&programs[1]),
            ],
            up: if has_imports { ", and extracts each import that the compiler confines" } else { "" },
            across: format!(
                "if {} are equivalent in λτ, this typed context cannot tell them apart",
                names.both()
            ),
            down: "",
            moral: "this context does not tell the compiled terms apart",
        },
        Theorem::Modularity { is_converse } => {
            let link = |part: &dyn Fn(&String) -> String| {
                let more = (programs.len() > MOST_COMPONENTS).then(|| "…".to_owned());
                let parts: Vec<String> =
                    programs.iter().take(MOST_COMPONENTS).map(part).chain(more).collect();
                format!("link({INNER_BREAK}{})", parts.join(&format!(",{INNER_BREAK} ")))
            };
            let linked = link(&String::clone);
            let mut fillings = [compiled(&linked), linked.clone(), linked, link(&compiled)];
            let mut lemmas = [
                ", and the link is related to its compilation (lemma 4.7)",
                ", and the link is related to the link of the compiled components (lemma 7.9)",
            ];
            if is_converse {
                fillings.reverse();
                lemmas.reverse();
            }
            Script {
                fillings,
                up: lemmas[0],
                across: "a term is equivalent to itself".to_owned(),
                down: lemmas[1],
                moral: "this context cannot tell whether the components were linked before or after they were compiled",
            }
        }
    }
}

impl PageWriter<'_> {
    pub fn replay(&mut self, replay: &Replay) {
        self.label_width(2);
        let names = self.names(&replay.wording);
        self.chain(replay, &script(&replay.theorem, &names), &names);
        if let Theorem::Preservation { unprovided, .. } = &replay.theorem {
            self.unprovided(unprovided, &names);
        }
        self.recursion_note(replay.wording.ty.has_recursion());
        let broken = replay.broken_implication().zip(replay.sources.as_ref());
        if let Some((at, analysis)) = broken.and_then(|(number, sources)| sources.get(number - 1)) {
            self.label_width(3);
            at.blame().inspect(|blame| self.blame(blame, analysis, None));
        }
    }

    fn names(&self, wording: &Wording) -> Names {
        let width = self.room().saturating_sub(HANG + "[compile()])".len()).clamp(6, NAME_WIDTH);
        let texts: Vec<String> =
            wording.programs.iter().take(MOST_COMPONENTS + 1).map(|it| self.on_one_line(it)).collect();
        let mut programs: Vec<String> = texts.iter().map(|text| self.shortened(text, width)).collect();
        // Two programs that start alike are shown from the word at which they part.
        if let [a, b] = &texts[..]
            && a != b
            && programs[0] == programs[1]
        {
            let common = a.split_inclusive(' ').zip(b.split_inclusive(' ')).take_while(|(a, b)| a == b);
            let start: usize = common.map(|(word, _)| word.len()).sum();
            if start > 0 {
                programs = [a, b]
                    .map(|it| self.shortened(&self.spell(&format!("… {}", &it[start..])), width))
                    .into();
            }
        }
        let context = self.on_one_line(&wording.context);
        let type_width = self.room().saturating_sub(HANG + ",100]".len()).clamp(6, 2 * NAME_WIDTH);
        Names {
            is_context_named: tokenize(&context).len() == 2,
            context: self.shortened(&context, width),
            programs,
            ty: self.inline_type(wording.ty, type_width),
        }
    }

    /// The user's text, without its comments and line breaks.
    fn on_one_line(&self, place: &Span) -> String {
        let (text, mut line, mut end) = (place.as_str(), String::new(), 0);
        for token in tokenize(text).into_iter().filter(|token| token.kind != TokenKind::End) {
            line.extend((token.range().start > end).then_some(' '));
            let is_respelled = token.kind == TokenKind::Lambda && self.layout.notation == Notation::Ascii;
            line += if is_respelled { "\\" } else { &text[token.range()] };
            end = token.range().end;
        }
        self.spell(&line)
    }

    fn chain(&mut self, replay: &Replay, script: &Script, names: &Names) {
        let [first, last] = [0, 3].map(|position| names.plugged(&script.fillings[position]));
        self.target_line(&first, &replay.targets[0]);
        let Some(sources) = &replay.sources else {
            self.target_line(&last, &replay.targets[1]);
            self.blank();
            let swap = format!("The proof starts from a run that ends, so swap {}.", names.both());
            return self.say(
                "",
                match replay.targets.each_ref().map(Run::ends) {
                    [None, _] => "The proof needs the first run to end. `:set fuel N` allows more steps.",
                    [_, Some(true)] => &swap,
                    _ => "The proof starts from a run that ends, so it has nothing to say of this context.",
                },
            );
        };
        let (n, broken) = (sources[0].0.level, replay.broken_implication());
        let implications = [
            format!(
                "pick n = {n}, above the {}; at that level the back-translation is precise (lemma 5.12, ≳){}",
                counted(replay.targets[0].steps, "step"),
                script.up
            ),
            script.across.clone(),
            format!("at any level the back-translation is conservative (lemma 5.12, ≲){}", script.down),
        ];
        for (number, implication) in (1..).zip(implications) {
            match broken == Some(number) {
                true => self.announce("⇓", "breaks here:", Style::Bad, &format!(" {implication}")),
                false => self.row("⇓", self.wrap(Line::default(), &implication, Style::Faint, self.room())),
            }
            match sources.get(number - 1) {
                Some((at, _)) => {
                    let (Names { ty, context, .. }, filling) = (names, &script.fillings[number]);
                    self.source_line(
                        &format!("backtranslate[{INNER_BREAK}{ty},{n}]{BREAK}({context}){BREAK}[{filling}]"),
                        at,
                    )
                }
                None => self.target_line(&last, &replay.targets[1]),
            }
        }
        self.blank();
        let is_modularity = matches!(replay.theorem, Theorem::Modularity { .. });
        let cited = if is_modularity && !replay.wording.ty.has_recursion() { " (theorem 7.8)" } else { "" };
        let held = format!("Each implication held: {}{cited}.", script.moral);
        let are_comparable = !matches!(replay.theorem, Theorem::Preservation { are_comparable: false, .. });
        let both = names.both();
        let incomparable = format!(
            "{both} take an import at different types, so no λτ context fits both, and the theorem does not compare them."
        );
        let different = format!(
            "So {both} are not equivalent: the back-translation is a λτ context that tells them apart."
        );
        self.say(
            "",
            match broken {
                Some(2) if !are_comparable => &incomparable,
                Some(2) => &different,
                Some(_) => "This step of the proof rests on the definition that is broken.",
                None if replay.chain().contains(&None) => {
                    "A run is out of fuel, so the chain is not complete. `:set fuel N` allows more steps."
                }
                None => &held,
            },
        );
    }

    fn unprovided(&mut self, imports: &[Symbol], names: &Names) {
        let Some(first) = imports.first() else { return };
        let others = match imports.len() as u64 - 1 {
            0 => String::new(),
            more => format!(" and {}", counted(more, "more import")),
        };
        self.aside(&format!(
            "`{}` does not provide `{first}`{others}, so a function that goes wrong stands in. To provide one, write \
             `let {first} = u in []` or `link([], evil).1` in place of its hole.",
            names.context
        ));
    }

    fn target_line(&mut self, term: &str, run: &Run<Target>) {
        let value = run.value().map(|value| self.inline_term(opened(value), self.value_width()));
        let value = value.map(|value| self.labelled(" with ", &value, Lang::Target));
        self.proof_line(term, run, None, value.into_iter().collect());
    }

    fn source_line(&mut self, term: &str, at: &AtLevel) {
        let value = at.run.value().map(|value| {
            let tagged =
                with_tag_names(opened(value), Type::uval(at.level), &mut (self.nodes_allowed() as usize));
            let shape = Shape::decode(value, at.level, Shape::LIMIT);
            vec![
                self.labelled(" with ", &self.inline_term(&tagged, self.value_width()), Lang::Source),
                self.labelled(" meaning ", &self.inline_shape(&shape, self.value_width()), Lang::Target),
            ]
        });
        self.proof_line(term, &at.run, at.ends(), value.unwrap_or_default());
    }

    fn value_width(&self) -> usize {
        self.room().saturating_sub(HANG + "meaning ".len()).max(4)
    }

    fn labelled(&self, word: &str, value: &str, language: Lang) -> Line {
        Line::new(word, Style::Plain).with(value, Style::Code(language))
    }

    /// `known` is whether the term ends, and whether that is only a prediction.
    fn proof_line<L: Language>(
        &mut self,
        term: &str,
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
        let parts = term.split(BREAK).flat_map(|part| match part.replace(INNER_BREAK, "") {
            whole if HANG + whole.width() <= self.room() => vec![whole],
            _ => part.split(INNER_BREAK).map(String::from).collect(),
        });
        let term = parts.map(|part| self.line(&part, Style::Code(L::LANG))).collect();
        self.row(&L::LANG.to_string(), Content::Run(RunLine { term, fate, style, value }));
    }
}
