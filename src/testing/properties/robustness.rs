//! No text makes the parser, the session or the transcript reader panic.

use fastrand::Rng;

use super::for_seeds;
use crate::front::engine::{Engine, Host};
use crate::front::lessons::Transcript;
use crate::render::{self, Document, Layout, Line};
use crate::session::{Refusal, Session, TOPICS};
use crate::syntax::commands::COMMANDS;
use crate::syntax::entries::Entries;
use crate::syntax::printer::Notation;

const PIECES: &str = "\\ λ 𝜆 . , : ; = | -> => * + [] [ ] ( ) < > ⟦ ⟧ 0 1 2 99999999999999999999 x f _ it é e\u{301} 字 \u{1b}[31m \u{202e} \u{fffd} \
    \n \n\t \r\n -- # unit true if then else let in case of inl inr fix wrong def type component compile( erase( link( at from depth \
    Bool Unit UVal[1] EmulDV[1,precise] omega[Bool] emulate[2]( backtranslate[Bool,1]( in_fun[0] upgrade[0,0] not id nested Omega \
    :source :target :back :trace :step :over :prev :levels :relate :worlds :replay :uval :expand :type :env :set :help \
    ``` ```uval\n λτ> ..> fails >";

/// `text` with a few stretches dropped, doubled or replaced by pieces of the language.
fn mangled(text: &str, rng: &mut Rng) -> String {
    let pieces: Vec<&str> = PIECES.split(' ').collect();
    let mut characters: Vec<char> = text.chars().collect();
    for _ in 0..rng.usize(1..4) {
        let start = rng.usize(..=characters.len());
        let end = (start + rng.usize(..6)).min(characters.len());
        let replacement: String = match rng.u8(..4) {
            0 => String::new(),
            1 => characters[start..end].iter().chain(&characters[start..end]).collect(),
            2 => pieces[rng.usize(..pieces.len())].to_owned(),
            _ => format!(" {} ", pieces[rng.usize(..pieces.len())]),
        };
        characters.splice(start..end, replacement.chars());
    }
    characters.into_iter().collect()
}

#[test]
fn mangled_entries_get_bounded_printable_replies() {
    let tour = Transcript::tour();
    let examples =
        COMMANDS.iter().map(|command| command.example).chain(TOPICS.iter().map(|topic| topic.example));
    let examples = examples.chain(tour.exchanges().map(|exchange| exchange.entry.as_str()));
    let examples: Vec<&str> =
        examples.filter(|example| !example.contains(":check") && !example.contains(":audit")).collect();
    let accepted = for_seeds(4000, |it| {
        let mut rng = Rng::with_seed(it.below(u64::MAX));
        let mut session = Session::new(true);
        (session.settings.fuel, session.settings.search) = (3000, 0);
        let text = mangled(examples[rng.usize(..examples.len())], &mut rng);
        let layout = Layout {
            width: rng.usize(20..100),
            notation: if rng.bool() { Notation::Ascii } else { Notation::Unicode },
        };
        let mut entries = Entries::new(crate::paper::calculus::Text::new(None, text.clone()));
        let entries: Vec<_> = std::iter::from_fn(|| entries.next(&session.environment)).collect();
        let replies = entries.into_iter().map(|entry| {
            let reply = entry.and_then(|entry| match session.run(&entry, &(), &()) {
                Err(Refusal::Error(diagnostic)) => Err(diagnostic),
                handled => Ok(handled.ok().unwrap()),
            });
            let page = render::page(&reply, &session, layout);
            let document = Document::new(Line::default(), &text, &reply, &session, &()).unwrap();
            let (latex, picture) = (
                render::latex(&document),
                render::picture(&reply, &session, 300.0, &())
                    .unwrap()
                    .map(|it| render::svg_file(&it))
                    .unwrap_or_default(),
            );
            assert!(latex.is_ascii() && picture.len() < 100_000 && !picture.contains("NaN"), "{text:?}");
            let json = render::json(&reply, &session).line();
            let shown = [page.text(), json, latex, render::html(&document), picture].concat();
            assert!(page.0.len() < 400 && !shown.contains(['\u{1b}', '\u{202e}', '\r']), "{text:?}");
            reply.is_ok()
        });
        replies.filter(|is_ok| *is_ok).count() > 0
    });
    assert!(accepted > 300);
}

#[test]
fn updating_a_mangled_transcript_keeps_its_prose_and_settles() {
    const PAGE: &str = "Before.\n\n```uval\nλτ> not\n..>   true\n  stale\n\nλu> x -- fails\n```\n\n> - Inside.\n>   ```uval\n>   λu> unit\n>   ```\n\nAfter.\n";
    let prose = |transcript: &Transcript| {
        let edges = transcript.blocks.iter().flat_map(|block| [block.range.start, block.range.end]);
        let edges: Vec<usize> = [0].into_iter().chain(edges).chain([transcript.text.len()]).collect();
        edges.chunks(2).map(|pair| transcript.text[pair[0]..pair[1]].to_owned()).collect::<Vec<_>>()
    };
    let replayed = |transcript: &Transcript| {
        let mut engine = Engine::new(true, Host::default());
        transcript.replay(|exchange| engine.record(exchange, Layout::default())).0
    };
    let updated = for_seeds(3000, |it| {
        let text = mangled(PAGE, &mut Rng::with_seed(it.below(u64::MAX)));
        let Ok(old) = Transcript::parse(&text) else { return false };
        let new_text = replayed(&old);
        let new =
            Transcript::parse(&new_text).unwrap_or_else(|problem| panic!("{text:?}: {}", problem.message));
        assert_eq!(prose(&old), prose(&new), "{text:?}");
        assert!(old.exchanges().map(|it| &it.entry).eq(new.exchanges().map(|it| &it.entry)), "{text:?}");
        assert_eq!(replayed(&new), new_text, "{text:?}");
        new_text != text
    });
    assert!(updated > 1000);
}
