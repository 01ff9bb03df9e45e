//! One seeded slip in each entry of the transcripts, and what uval offers for it. `benches/repairs.rs` uses this too.

use std::path::Path;

use fastrand::Rng;
use uval::Session;

pub struct Slipped {
    pub kind: &'static str,
    /// What makes the session of the entry.
    pub before: String,
    pub original: String,
    pub slipped: String,
    pub offered: Option<String>,
}

const SIGNS: [&str; 8] = [".", ",", ":", ";", "=", "=>", "->", "|"];
const KEYWORDS: [&str; 9] = ["then", "else", "in", "of", "at", "depth", "from", "fold", "unfold"];
const BRACKETS: [&str; 4] = ["(", ")", "<", ">"];

/// These read files, start over, or take long whatever the fuel.
const LEFT_OUT: [&str; 9] =
    [":load", ":reload", ":save", ":export", ":tour", ":quit", ":audit", ":check", ":worlds"];
const LASTING: [&str; 8] =
    [":step", "def ", "type ", "component ", ":set broken", ":set unit", ":reset", ":restore"];
/// Only acceptance matters here.
const FRUGAL: &str = ":set fuel 20\n:set search 1\n";

/// Each slip that makes its entry be refused.
pub fn refused_slips(seed: u64) -> Vec<Slipped> {
    let (mut rng, mut all) = (Rng::with_seed(seed), Vec::new());
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("transcripts");
    let files = [root.join("paper"), root].map(|it| it.read_dir().unwrap().map(|file| file.unwrap().path()));
    let mut pages: Vec<_> = files.into_iter().flatten().filter(|it| it.is_file()).collect();
    pages.sort();
    for page in pages {
        let (mut before, mut session) = (FRUGAL.to_owned(), None);
        for original in entries(&std::fs::read_to_string(page).unwrap()) {
            if let Some((kind, slipped)) = (0..20).find_map(|_| slip(&original, &mut rng)) {
                let reply = session.get_or_insert_with(|| after(&before)).run(&slipped).pop().unwrap();
                if reply.is_error() {
                    let offered = reply.json()["error"]["repair"].as_str().map(String::from);
                    all.push(Slipped {
                        kind,
                        before: before.clone(),
                        original: original.clone(),
                        slipped,
                        offered,
                    });
                } else {
                    session = None;
                }
            }
            let body = original.trim_start_matches(":target ").trim_start_matches(":source ");
            if LASTING.iter().any(|it| body.starts_with(it)) {
                before += &format!("{original}\n");
                session.as_mut().map(|it| it.run(&original));
            }
        }
    }
    all
}

pub fn after(script: &str) -> Session {
    let mut session = Session::new();
    session.run(script);
    session
}

/// Each on one line, as it would be typed at the λτ prompt.
fn entries(page: &str) -> Vec<String> {
    let joined = page.replace("\n..> ", " ");
    let entry = |line: &str| {
        let (prompt, entry) =
            line.split_once("> ").filter(|_| line.starts_with('λ') && !line.contains("--"))?;
        let prefix = if prompt.starts_with("λu") && !entry.starts_with(":source") { ":target " } else { "" };
        Some(format!("{prefix}{}", entry.split_whitespace().collect::<Vec<_>>().join(" ")))
    };
    let is_wanted =
        |entry: &String| !LEFT_OUT.iter().any(|it| entry.contains(it)) && !words(entry).contains(&"it");
    joined.lines().filter_map(entry).filter(is_wanted).collect()
}

/// Names, signs and single spaces, which together are the entry.
fn words(entry: &str) -> Vec<&str> {
    let (mut words, mut rest) = (Vec::new(), entry);
    while let Some(first) = rest.chars().next() {
        let is_inner = |c: char| c.is_alphanumeric() || c == '_';
        let skipped = usize::from(first == ':' && rest[1..].starts_with(char::is_lowercase));
        let name = rest[skipped..].find(|c| !is_inner(c)).map_or(rest.len(), |end| end + skipped);
        let sign =
            if ["=>", "->", "[]", "|-"].iter().any(|it| rest.starts_with(it)) { 2 } else { first.len_utf8() };
        let (word, after) = rest.split_at(name.max(sign));
        words.push(word);
        rest = after;
    }
    words
}

fn slip(entry: &str, rng: &mut Rng) -> Option<(&'static str, String)> {
    let words = words(entry);
    let at = rng.usize(..words.len());
    let word = words[at];
    let with = |new: &str| [&words[..at].concat(), new, &words[at + 1..].concat()].concat();
    let is_name = word.starts_with(char::is_alphabetic);
    Some(match rng.u32(..7) {
        0 => {
            let (command, arguments) =
                entry.split_once(' ').filter(|(it, _)| [":back", ":levels", ":replay"].contains(it))?;
            let (arguments, level) = arguments.split_at(arguments.rfind(" at ").unwrap_or(arguments.len()));
            let (first, last) = arguments.rsplit_once(", ").filter(|(_, last)| !last.contains(['>', ')']))?;
            ("arguments out of order", format!("{command} {last}, {first}{level}"))
        }
        1 if [&SIGNS[..], &KEYWORDS, &BRACKETS].concat().contains(&word) => ("a word left out", with(" ")),
        2 if is_name || SIGNS.contains(&word) => ("a word too many", with(&format!("{word} {word}"))),
        3 if word == "at" => {
            ("a word too many", with(&format!("at {}", rng.choice(["level", "n =", "world"])?)))
        }
        4 if SIGNS.contains(&word) => ("a sign changed", with(rng.choice(SIGNS).filter(|it| *it != word)?)),
        5 if is_name && word.is_ascii() && word.len() > 3 => {
            let mut letters = word.as_bytes().to_vec();
            let first = rng.usize(1..word.len() - 1);
            letters.swap(first, first + 1);
            ("a name misspelt", with(std::str::from_utf8(&letters).ok()?))
        }
        6 if word == ":target" && entry != word => ("the other language", with("").trim().to_owned()),
        6 if matches!(word, "compile" | "erase") && words.get(at + 3) == Some(&")") => {
            ("the other language", [&words[..at], &words[at + 2..at + 3], &words[at + 4..]].concat().concat())
        }
        _ => return None,
    })
}

impl Slipped {
    pub fn is_restored(&self) -> bool {
        let squeezed = |entry: &str| entry.replace(' ', "");
        self.offered.as_deref().map(squeezed) == Some(squeezed(&self.original))
    }
}
