//! What a `:replay` has shown.

use super::excerpts::on_one_line;
use super::pasting::{Offer, write_offers};
use super::sheet::Sheet;
use crate::eval::Run;
use crate::paper::calculus::build::binder;
use crate::paper::calculus::{Lang, Precision};
use crate::render::markup::{Line, RowRole, message, written};
use crate::tools::levels::Blame;
use crate::tools::levels::ending::Discriminator;
use crate::tools::levels::replay::{Replay, Theorem};

/// A longer test of a result is not worth showing.
const TEST_LINES: usize = 4;

/// `both` names the two programs, and `moral` is what follows if each implication holds.
pub fn write_moral(out: &mut Sheet, replay: &Replay, both: Line, moral: &str) {
    out.blank();
    let discriminator = replay.discriminator().filter(|_| replay.chain() == [Some(true); 4]);
    let text = match (replay.broken_implication(), replay.targets.each_ref().map(Run::ends)) {
        (Some(number), _) => why_broken(replay, number, both),
        (None, [None, _]) => {
            message("The proof needs the first run to end. `:set fuel N` allows more steps.")
        }
        (None, [Some(false), Some(true)]) => {
            message("The proof starts from a run that ends, so swap ") + both + "."
        }
        (None, [Some(false), _]) => {
            message("The proof starts from a run that ends, so it has nothing to say of this context.")
        }
        _ if replay.chain().contains(&None) => {
            message("A run is out of fuel, so the chain is not complete. `:set fuel N` allows more steps.")
        }
        _ if discriminator.is_some() => message(
            "Each implication held. The results differ, but only ending counts: a context tells two terms apart if it ends with just one of them.",
        ),
        _ => {
            let is_cited =
                matches!(replay.theorem, Theorem::Modularity { .. }) && !replay.wording.ty.has_recursion();
            let cited = if is_cited { " (theorem 7.8)" } else { "" };
            let luck = if replay.is_level_promised() {
                ""
            } else {
                " The level was enough, though the lemma did not promise it."
            };
            message(&format!("Each implication held: {moral}{cited}.{luck}"))
        }
    };
    out.say(RowRole::Conclusion, text);
    if let Some(offer) = discriminator.and_then(|it| ending_entry(out, replay, &it)) {
        out.say("", "This context turns the difference into one of ending:");
        write_offers(out, [offer]);
    }
}

fn why_broken(replay: &Replay, number: usize, both: Line) -> Line {
    let culprit = replay.culprit().map(|(at, _)| at);
    let is_fault = culprit.and_then(|at| at.blame()).is_some_and(|it| !matches!(it, Blame::Precision { .. }));
    match number {
        1 if !replay.is_level_promised() && !is_fault => message(
            "A low level can lose an ending, but never invents one. So ≳ needs a high level while ≲ holds at any, and the proof needs both.",
        ),
        2 if matches!(replay.theorem, Theorem::Preservation { are_comparable: false, .. }) => {
            both + " take an import at different types, so no λτ context fits both, and the theorem does not compare them."
        }
        2 => {
            let language =
                if culprit.is_some_and(|at| at.level == Precision::Exact) { "λτμ" } else { "λτ" };
            message("So ")
                + both
                + &format!(
                    " are not equivalent: the back-translation is a {language} context that tells them apart."
                )
        }
        _ => message("This step of the proof rests on the definition that is broken."),
    }
}

/// The same `:replay`, with the context's result put to the test. Text that is too long for a line is left as a letter.
fn ending_entry(out: &Sheet, replay: &Replay, it: &Discriminator) -> Option<Offer> {
    let width = out.room().saturating_sub(4);
    let printed =
        out.printer(width.saturating_sub(1)).open_term(&it.test, &[binder("r")], out.nodes_allowed(), false);
    if printed.is_cut || printed.lines.len() > TEST_LINES {
        return None;
    }
    let text = |place, letter, around: usize| {
        let text = written(&on_one_line(out, place));
        if text.width() + around <= width { text } else { written(letter) }
    };
    let start = written("let r = ")
        + text(&replay.wording.context, "C", ":replay let r =  in".len())
        + written(" in");
    let mut phrases: Vec<Line> = std::iter::once(start).chain(Line::printed(printed)).collect();
    if let (Theorem::Preservation { .. }, [a, b]) = (&replay.theorem, &replay.wording.programs[..]) {
        let mut programs = [text(a, "a", 1), text(b, "b", 1)];
        programs.rotate_left(usize::from(!it.passes_first));
        phrases[0] = written(":replay ") + phrases[0].clone();
        for program in programs {
            let last = phrases.pop()?;
            phrases.extend([last + Line::signs(","), program]);
        }
    }
    let mut lines: Vec<Line> = Vec::new();
    for phrase in phrases {
        match lines.pop_if(|last| last.width() + 1 + phrase.width() <= width + 2) {
            Some(last) => lines.push(last + Line::signs(" ") + phrase),
            None => lines.push(phrase.indented(if lines.is_empty() { 0 } else { 2 })),
        }
    }
    Some(Offer::new(Lang::Target, lines))
}
