//! What the targets in `tests/.fuzz` assert of any input. libFuzzer itself watches time and memory.

use std::cell::Cell;
use std::io;

use crate::eval::Interrupt;
use crate::front::engine::output::Recording;
use crate::front::engine::{Engine, Host, Output};
use crate::front::lessons::prose::prose;
use crate::front::lessons::{Exchange, LessonPart, Transcript};
use crate::paper::calculus::{Source, Target, Text};
use crate::paper::compiler::erase;
use crate::render::{self, Answer, Layout};
use crate::session::Session;
use crate::syntax::elaboration::{Elaborate, Elaborator};
use crate::syntax::entries::Entries;
use crate::syntax::entries::encoding::{decode, normalise};
use crate::syntax::environment::Environment;
use crate::syntax::grammar::{Body, Diagnostic, Entry, Expr};
use crate::syntax::printer::{Notation, Printer};
use crate::testing::judging::{RULES, is_proved, pairs, recursive_types, small_types};
use crate::tools::generation::Generator;

/// Entries run and are rendered without a flood, and each term prints so that it reads back.
pub fn entries(script: &str) {
    let mut engine = engine();
    engine.run(script, None, &mut Impatient::default()).ok();
    for entry in parsed(&normalise(script), &engine.session.environment) {
        if let Ok(Entry { body: Body::Term(expr), .. }) = entry {
            assert_reads_back::<Source>(&expr, &engine.session.environment);
            assert_reads_back::<Target>(&expr, &engine.session.environment);
        }
    }
}

/// No proof rule, with the search off, proves a pair that the judge tells apart. The bytes choose the pair.
pub fn proofs(bytes: &[u8]) {
    let generator = &mut Generator::steered_by(bytes);
    let types = if generator.below(3) == 0 { recursive_types() } else { small_types() };
    let (ty, pairs) = pairs(&types, generator);
    let (_, terms) = &pairs[generator.below(pairs.len() as u64) as usize];
    for rule in RULES {
        is_proved(rule, terms, ty, generator);
        is_proved(rule, &terms.each_ref().map(erase), ty, generator);
    }
}

/// A file that is understood is written back byte for byte, as `--update` needs.
pub fn decoding(bytes: &[u8]) {
    let Ok(decoded) = decode(bytes) else { return };
    match decoded.encoding {
        Some(encoding) => assert_eq!(encoding.encode(&decoded.raw), bytes),
        None => assert!(decoded.first_bad_line().is_some()),
    }
    let text = normalise(&decoded.raw);
    assert!(!text.contains(['\r', '\0']));
    parsed(&text, &Environment::default());
}

/// A page can be laid out, and passes once it has been updated.
pub fn transcript(page: &str) {
    let Ok(transcript) = Transcript::parse(page) else { return };
    for part in transcript.parts() {
        if let LessonPart::Prose(text) = part {
            assert!(prose(text, Layout::default()).text().len() <= 1000 * (text.len() + 1));
        }
    }
    let Some((updated, 0)) = replayed(&transcript) else { return };
    let again = Transcript::parse(&updated).ok().expect("an updated page can be read");
    assert!(replayed(&again).is_none_or(|it| it == (updated.clone(), 0)), "{updated}");
}

/// The updated page and its number of problems, unless it takes too long.
fn replayed(transcript: &Transcript) -> Option<(String, usize)> {
    transcript.exchanges().next()?;
    let (mut engine, mut output) = (engine(), Impatient::default());
    let (updated, problems) = transcript.replay(|exchange: &Exchange| {
        (engine.session.language, engine.has_failed) = (exchange.language, false);
        engine.run(&exchange.entry, None, &mut output).ok();
        (std::mem::take(&mut output.recording.text), engine.has_failed)
    });
    (output.polls.get() <= MOST_POLLS).then_some((updated, problems.len()))
}

fn parsed(text: &str, environment: &Environment) -> Vec<Result<Entry, Diagnostic>> {
    let mut entries = Entries::new(Text::new(None, text.to_owned()));
    std::iter::from_fn(|| entries.next(environment)).collect()
}

fn engine() -> Engine {
    let mut engine = Engine::new(true, Host::default());
    engine.run(":set fuel 5000", None, &mut Recording::default()).ok();
    engine
}

fn assert_reads_back<L: Elaborate>(expr: &Expr, environment: &Environment) {
    let Ok(first) = Elaborator::new(environment).checked::<L>(expr) else { return };
    let printed = Printer { environment, notation: Notation::Ascii, width: 40 }.term(&first.term, 10_000);
    if printed.is_cut {
        return;
    }
    let text = printed.text().replace('\n', "\n ");
    let entries = parsed(&text, environment);
    let [Ok(Entry { body: Body::Term(expr), .. })] = &entries[..] else { panic!("not one term: {text}") };
    let second = Elaborator::new(environment).checked::<L>(expr);
    let second = second.unwrap_or_else(|error| panic!("{}: {text}", error.0.message));
    assert!(second.term.without_ascriptions().same_as(&first.term.without_ascriptions()), "{text}");
}

/// An entry may ask for long work, so this presses Ctrl-C. Only work that never asks is a hang.
#[derive(Default)]
struct Impatient {
    recording: Recording,
    polls: Cell<u32>,
}

const MOST_POLLS: u32 = 60;
const LONGEST_REPLY: usize = 4 << 20;

impl Interrupt for Impatient {
    fn requested(&self, _: &'static str, _: u64) -> bool {
        self.polls.set(self.polls.get() + 1);
        self.polls.get() > MOST_POLLS
    }
}

impl Output for Impatient {
    fn receive(&mut self, reply: &Answer, session: &Session, depth: usize) -> io::Result<()> {
        let before = self.recording.text.len();
        self.recording.receive(reply, session, depth)?;
        assert!(self.recording.text.len() - before < LONGEST_REPLY);
        assert!(render::json(reply, session).into_value().is_object());
        Ok(())
    }
}
