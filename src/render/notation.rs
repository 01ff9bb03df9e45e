//! Printed code in the paper's notation, for HTML, LaTeX and SVG alike. The lexer reads what the printer wrote.

use unicode_normalization::UnicodeNormalization;

use super::page::{Line, Style};
use crate::paper::calculus::Lang;
use crate::syntax::grammar::token::{Bracket, Keyword};
use crate::syntax::grammar::{CONSTRUCTIONS, Token, TokenKind, tokenize};

#[derive(Clone)]
pub struct Atom {
    pub text: String,
    pub class: Class,
    pub style: Style,
    /// How many subscripts it is inside.
    pub depth: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Class {
    Prose,
    /// To be typed, or quoted from what was typed.
    Verbatim,
    /// `λτ`, `λτμ` or `λu`.
    Language,
    Variable,
    /// A keyword, or one of the paper's names.
    Word,
    Constant,
    Symbol,
    /// The digits that end a name.
    Number,
    Space,
}

/// Where the digits that end a name are set.
#[derive(Clone, Copy, PartialEq)]
pub enum Digits {
    Lowered,
    AsTyped,
}

impl Digits {
    /// `x1` and `x₁` are two names, so a text that has subscript digits of its own gets no more.
    pub fn in_text(text: &str) -> Digits {
        if text.contains(|c| matches!(c, '₀'..='₉')) { Digits::AsTyped } else { Digits::Lowered }
    }

    pub fn placed(self, atoms: &[Atom]) -> Vec<Atom> {
        let place = |atom: &Atom| match (self, atom.class) {
            (Digits::AsTyped, Class::Number) => {
                Atom { class: Class::Variable, depth: atom.depth - 1, ..atom.clone() }
            }
            _ => atom.clone(),
        };
        atoms.iter().map(place).collect()
    }
}

/// A subscript cannot break across lines, so longer parameters keep their brackets.
const LONGEST_SUBSCRIPT: usize = 48;
const DEEPEST: usize = 3;
/// Longer words are cut into atoms, between which a line may break.
const LONGEST_ATOM: usize = 24;
const TAGS: [(&str, &str); 3] = [("prod", "×"), ("sum", "⊎"), ("fun", "→")];

/// Code as mathematics, and the rest as prose.
pub fn atoms(line: &Line) -> Vec<Atom> {
    read(line, |atoms, text, style| match style {
        Style::Code(_) | Style::Marked(_) => atoms.code(text, style),
        _ => atoms.prose(text, style),
    })
}

/// For a label or a title, where a language's colour does not mean code.
pub fn words(line: &Line) -> Vec<Atom> {
    read(line, Atoms::prose)
}

/// A typing judgement, which is all λτ.
pub fn judgement(line: &Line) -> Vec<Atom> {
    read(line, |atoms, text, _| atoms.code(text, Style::Code(Lang::Source)))
}

pub fn verbatim(line: &Line) -> Vec<Atom> {
    read(line, |atoms, text, style| atoms.add(text, Class::Verbatim, style, 0))
}

fn read(line: &Line, add: impl Fn(&mut Atoms, &str, Style)) -> Vec<Atom> {
    let mut atoms = Atoms(Vec::new());
    line.0.iter().for_each(|piece| add(&mut atoms, &piece.text.nfc().collect::<String>(), piece.style));
    atoms.0
}

fn takes_subscript(name: &str) -> bool {
    ["UVal", "EmulDV", "fix", "fold", "unfold"].contains(&name) || CONSTRUCTIONS.iter().any(|it| it.0 == name)
}

/// Each word with the space after it. `confine[A → B]` is one word.
fn split_words(text: &str) -> impl Iterator<Item = &str> {
    let mut open = 0_u32;
    text.split_inclusive(move |c| {
        open = (open + u32::from(c == '[')).saturating_sub(u32::from(c == ']'));
        c == ' ' && open == 0
    })
}

/// How many tokens there are up to the bracket that closes the one that `tokens` start with.
fn group(tokens: &[Token], bracket: Bracket) -> Option<usize> {
    tokens.first().filter(|first| first.kind == TokenKind::Open(bracket))?;
    let mut open = 0;
    let closes = |token: &Token| {
        open += i32::from(token.kind == TokenKind::Open(bracket));
        open -= i32::from(token.kind == TokenKind::Close(bracket));
        open == 0
    };
    tokens.iter().take(200).position(closes).map(|last| last + 1)
}

struct Atoms(Vec<Atom>);

impl Atoms {
    fn add(&mut self, text: &str, class: Class, style: Style, depth: usize) {
        let characters: Vec<char> = text.chars().collect();
        for run in characters.chunk_by(|a, b| (*a == ' ') == (*b == ' ')) {
            let is_same_gap =
                |last: &&mut Atom| run[0] == ' ' && last.class == Class::Space && last.style == style;
            if let Some(last) = self.0.last_mut().filter(is_same_gap) {
                last.text.extend(run);
                continue;
            }
            let (class, most) = if run[0] == ' ' { (Class::Space, run.len()) } else { (class, LONGEST_ATOM) };
            self.0.extend(run.chunks(most).map(|it| Atom {
                text: String::from_iter(it),
                class,
                style,
                depth,
            }));
        }
    }

    fn prose(&mut self, text: &str, style: Style) {
        for (position, part) in text.split('`').enumerate() {
            match position % 2 {
                0 => split_words(part).for_each(|word| self.word(word, style)),
                _ if part.starts_with(':') || part.starts_with("from ") => {
                    self.add(part, Class::Verbatim, style, 0)
                }
                _ => self.code(part, style),
            }
        }
    }

    fn word(&mut self, word: &str, style: Style) {
        if let Some(rest) = ["λτμ", "λτ", "λu"].iter().find_map(|name| word.strip_prefix(name)) {
            self.add(&word[..word.len() - rest.len()], Class::Language, style, 0);
            return self.add(rest, Class::Prose, style, 0);
        }
        let is_named = word.split_once('[').is_some_and(|(name, _)| takes_subscript(name));
        let (code, rest) = word.split_at(word.rfind(']').filter(|_| is_named).map_or(0, |last| last + 1));
        self.code(code, style);
        self.add(rest, Class::Prose, style, 0);
    }

    fn code(&mut self, text: &str, style: Style) {
        let tokens = tokenize(text);
        self.add(&text[..tokens[0].range().start], Class::Verbatim, style, 0);
        self.tokens(text, &tokens, style, 0, 0);
    }

    /// All but the last of `tokens`, each with the gap after it.
    fn tokens(&mut self, text: &str, tokens: &[Token], style: Style, depth: usize, nesting: usize) {
        let mut at = 0;
        while at + 1 < tokens.len() {
            let rest = &tokens[at..];
            let special =
                if nesting < DEEPEST { self.construction(text, rest, style, depth, nesting) } else { None };
            at += special.unwrap_or_else(|| {
                self.token(&text[rest[0].range()], rest, style, depth);
                1
            });
            let gap = tokens.get(at).map_or("", |next| &text[tokens[at - 1].range().end..next.range().start]);
            self.add(if depth == 0 { gap } else { "" }, Class::Verbatim, style, depth);
        }
    }

    /// Writes `name[…]`, `compile(…)` or `backtranslate[…](…)`, and says how many tokens that took.
    fn construction(
        &mut self,
        text: &str,
        tokens: &[Token],
        style: Style,
        depth: usize,
        nesting: usize,
    ) -> Option<usize> {
        let name = &text[tokens[0].range()];
        let between = |atoms: &mut Self, inner: &[Token], [open, close]: [&str; 2], language| {
            let inside = if matches!(style, Style::Code(_)) { Style::Code(language) } else { style };
            atoms.add(open, Class::Symbol, style, depth);
            atoms.tokens(text, inner, inside, depth, nesting + 1);
            atoms.add(close, Class::Symbol, style, depth);
        };
        if tokens[0].kind == TokenKind::Keyword(Keyword::Compile) {
            let length = group(&tokens[1..], Bracket::Round)?;
            between(self, &tokens[2..=length], ["⟦", "⟧"], Lang::Source);
            return Some(length + 1);
        }
        let close = group(&tokens[1..], Bracket::Square).filter(|close| {
            let length = tokens[*close].range().end - tokens[0].range().end;
            tokens[0].end == tokens[1].start && length <= LONGEST_SUBSCRIPT && takes_subscript(name)
        })?;
        let context = group(&tokens[close + 1..], Bracket::Round).filter(|_| name == "backtranslate");
        match (context, name.split_once('_')) {
            (Some(length), _) => between(self, &tokens[close + 2..=close + length], ["⟪", "⟫"], Lang::Target),
            (_, Some((family, tag))) => {
                self.add(family, Class::Constant, style, depth);
                match TAGS.iter().find(|it| it.0 == tag) {
                    Some((_, symbol)) => self.add(symbol, Class::Symbol, style, depth + 1),
                    None => self.add(tag, Class::Constant, style, depth + 1),
                }
                self.add(";", Class::Symbol, style, depth + 1);
            }
            _ => self.token(name, tokens, style, depth),
        }
        // The type that indexes a wrapper is λτ's.
        let inside = if style == Style::Code(Lang::Target) { Style::Code(Lang::Source) } else { style };
        self.tokens(text, &tokens[2..=close], inside, depth + 1, nesting + 1);
        Some(close + 1 + context.unwrap_or(0))
    }

    /// `text` is that of the first of `tokens`.
    fn token(&mut self, text: &str, tokens: &[Token], style: Style, depth: usize) {
        let (text, class) = match (tokens[0].kind, text) {
            (
                _,
                "unit" | "true" | "false" | "Unit" | "Bool" | "erase" | "protect" | "confine" | "inject"
                | "extract",
            ) => (text, Class::Constant),
            (TokenKind::Keyword(_), _) | (_, "exact") => (text, Class::Word),
            (TokenKind::Name, _) if takes_subscript(text) => (text, Class::Word),
            (TokenKind::Name, _) => {
                let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
                let is_numbered = stem.ends_with(char::is_alphabetic) && text.len() - stem.len() <= 3;
                let (stem, number) = text.split_at(if is_numbered { stem.len() } else { text.len() });
                self.add(stem, Class::Variable, style, depth);
                return self.add(number, Class::Number, style, depth + 1);
            }
            (TokenKind::Command, _) => (text, Class::Verbatim),
            (TokenKind::Lambda, _) => ("λ", Class::Symbol),
            (TokenKind::Hole, _) => ("[·]", Class::Symbol),
            (TokenKind::Arrow, _) => ("→", Class::Symbol),
            (TokenKind::MapsTo, _) => ("↦", Class::Symbol),
            (TokenKind::Times, _) => ("×", Class::Symbol),
            (TokenKind::Plus, _) if tokens[1].kind != TokenKind::Number => ("⊎", Class::Symbol),
            (TokenKind::Comma, _) if depth > 0 => (";", Class::Symbol),
            (TokenKind::Open(Bracket::Angle), _) => ("⟨", Class::Symbol),
            (TokenKind::Close(Bracket::Angle), _) => ("⟩", Class::Symbol),
            _ => (text, Class::Symbol),
        };
        self.add(text, class, style, depth);
    }
}
