//! `:replay`: the four terms of a proof, and the three implications between them.

use super::page::{Line, Style};
use super::runs::{style_of, summary};
use super::writer::{PageWriter, counted};
use crate::calculus::{Language, Symbol};
use crate::eval::Run;
use crate::levels::replay::{Replay, Theorem};

/// How a proof is told.
struct Script {
    /// What fills the hole in each of the four terms.
    fillings: [String; 4],
    /// What each implication rests on, beyond the back-translation's own lemma.
    up: &'static str,
    across: &'static str,
    down: &'static str,
    moral: &'static str,
}

fn script(theorem: &Theorem) -> Script {
    match *theorem {
        Theorem::Preservation { has_imports, .. } => Script {
            fillings: ["compile(a)", "a", "b", "compile(b)"].map(String::from),
            up: if has_imports { ", and extracts each import that the compiler confines" } else { "" },
            across: "if a and b are equivalent in λτ, this typed context cannot tell them apart",
            down: "",
            moral: "this context does not tell the compiled terms apart",
        },
        Theorem::Modularity { components, is_converse } => {
            let link = |a: &str, b: &str| match components {
                1 => format!("link({a})"),
                2 => format!("link({a}, {b})"),
                _ => format!("link({a}, {b}, …)"),
            };
            let linked = link("a", "b");
            let mut fillings =
                [format!("compile({linked})"), linked.clone(), linked, link("compile(a)", "compile(b)")];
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
                across: "a term is equivalent to itself",
                down: lemmas[1],
                moral: "this context cannot tell whether the components were linked before or after they were compiled (theorem 7.8)",
            }
        }
    }
}

impl PageWriter<'_> {
    pub fn replay(&mut self, replay: &Replay) {
        self.label_width(2);
        self.chain(replay, &script(&replay.theorem));
        if let Theorem::Preservation { unprovided, .. } = &replay.theorem {
            self.unprovided(unprovided);
        }
        let broken = replay.broken_implication().zip(replay.sources.as_ref());
        if let Some((at, analysis)) = broken.and_then(|(number, sources)| sources.get(number - 1)) {
            self.label_width(3);
            at.blame().inspect(|blame| self.blame(blame, analysis, None));
        }
    }

    fn chain(&mut self, replay: &Replay, script: &Script) {
        let [first, last] = [0, 3].map(|position| format!("C[{}]", script.fillings[position]));
        self.proof_line(&first, &replay.targets[0], None);
        let Some(sources) = &replay.sources else {
            self.proof_line(&last, &replay.targets[1], None);
            self.blank();
            return self.say(
                "",
                match replay.targets.each_ref().map(Run::ends) {
                    [None, _] => "The proof needs the first run to end. `:set fuel N` allows more steps.",
                    [_, Some(true)] => "The proof starts from a run that ends, so swap a and b.",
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
            script.across.to_owned(),
            format!("at any level the back-translation is conservative (lemma 5.12, ≲){}", script.down),
        ];
        for (number, implication) in (1..).zip(implications) {
            match broken == Some(number) {
                true => self.announce("⇓", "breaks here:", Style::Bad, &format!(" {implication}")),
                false => self.row("⇓", self.wrap(Line::default(), &implication, Style::Faint, self.room())),
            }
            match sources.get(number - 1) {
                Some((at, _)) => self.proof_line(
                    &format!("backtranslate[τ,{n}](C)[{}]", script.fillings[number]),
                    &at.run,
                    at.ends(),
                ),
                None => self.proof_line(&last, &replay.targets[1], None),
            }
        }
        self.blank();
        let held = format!("Each implication held: {}.", script.moral);
        let are_comparable = !matches!(replay.theorem, Theorem::Preservation { are_comparable: false, .. });
        self.say("", match broken {
            Some(2) if !are_comparable => "a and b take an import at different types, so no λτ context fits both, and the theorem does not compare them.",
            Some(2) => "So a and b are not equivalent: the back-translation is a λτ context that tells them apart.",
            Some(_) => "This step of the proof rests on the definition that is broken.",
            None if replay.chain().contains(&None) => "A run is out of fuel, so the chain is not complete. `:set fuel N` allows more steps.",
            None => &held,
        });
    }

    fn unprovided(&mut self, imports: &[Symbol]) {
        let Some(first) = imports.first() else { return };
        let others = match imports.len() as u64 - 1 {
            0 => String::new(),
            more => format!(" and {}", counted(more, "more import")),
        };
        self.aside(&format!(
            "C does not provide `{first}`{others}, so a function that goes wrong stands in. To provide one, write \
             `let {first} = u in []` or `link([], evil).1` in place of C's hole."
        ));
    }

    /// `known` is whether the term ends, and whether that is only a prediction.
    fn proof_line<L: Language>(&mut self, term: &str, run: &Run<L>, known: Option<(bool, bool)>) {
        let (fate, style) = match known {
            Some((ends, true)) => (
                format!("~ predicted to {} (the run is out of fuel)", if ends { "end" } else { "diverge" }),
                Style::Doubtful,
            ),
            _ => (summary(run), style_of(&run.outcome)),
        };
        let block = self.wrap(self.line(term, Style::Code(L::LANG)), &format!(" {fate}"), style, self.room());
        self.row(&L::LANG.to_string(), block);
    }
}
