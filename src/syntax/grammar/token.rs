//! The lexer. It never fails: a character that it does not know is a token for the grammar to refuse.

use std::borrow::Cow;
use std::ops::Range;

use nom::branch::alt;
use nom::bytes::complete::{tag, take_till, take_while, take_while1};
use nom::character::complete::{anychar, char, one_of, satisfy};
use nom::combinator::{map_opt, opt, recognize, value};
use nom::multi::many0_count;
use nom::{IResult, Parser};
use unicode_normalization::UnicodeNormalization;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Name,
    Number,
    /// `:word`, at the start of a line after another command, or after the word of an `:expect`.
    Command,
    Keyword(Keyword),
    Lambda,
    Dot,
    Comma,
    Colon,
    Semicolon,
    Equals,
    Bar,
    Arrow,
    MapsTo,
    Times,
    Plus,
    Hole,
    Open(Bracket),
    Close(Bracket),
    Unknown,
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    Round,
    Square,
    Angle,
    Semantic,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Unit,
    True,
    False,
    If,
    Then,
    Else,
    Let,
    In,
    Case,
    Of,
    Inl,
    Inr,
    Fix,
    Wrong,
    Def,
    Type,
    Component,
    Compile,
    Erase,
    Link,
}

pub const KEYWORDS: [(&str, Keyword); 20] = [
    ("unit", Keyword::Unit),
    ("true", Keyword::True),
    ("false", Keyword::False),
    ("if", Keyword::If),
    ("then", Keyword::Then),
    ("else", Keyword::Else),
    ("let", Keyword::Let),
    ("in", Keyword::In),
    ("case", Keyword::Case),
    ("of", Keyword::Of),
    ("inl", Keyword::Inl),
    ("inr", Keyword::Inr),
    ("fix", Keyword::Fix),
    ("wrong", Keyword::Wrong),
    ("def", Keyword::Def),
    ("type", Keyword::Type),
    ("component", Keyword::Component),
    ("compile", Keyword::Compile),
    ("erase", Keyword::Erase),
    ("link", Keyword::Link),
];

#[derive(Clone, Copy)]
pub struct Token {
    pub kind: TokenKind,
    pub start: u32,
    pub end: u32,
    /// For the first token on a line, how far it is indented.
    pub indent: Option<u16>,
    /// If not 0, it is one of the paper's spellings, and this says of which word.
    pub meant: u8,
}

impl Token {
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

impl TokenKind {
    /// How a message spells the token.
    pub fn spelling(self) -> &'static str {
        match self {
            TokenKind::Keyword(keyword) => KEYWORDS[keyword as usize].0,
            TokenKind::Open(bracket) => ["(", "[", "<", "⟦"][bracket as usize],
            TokenKind::Close(bracket) => [")", "]", ">", "⟧"][bracket as usize],
            TokenKind::Dot => ".",
            TokenKind::Comma => ",",
            TokenKind::Colon => ":",
            TokenKind::Equals => "=",
            TokenKind::Bar => "|",
            TokenKind::MapsTo => "=>",
            _ => "",
        }
    }
}

/// All of `text`, ending in one `End`.
pub fn tokenize(text: &str) -> Vec<Token> {
    let mut tokens: Vec<Token> = Vec::new();
    let mut rest = text;
    loop {
        let (after, gap) = blank(rest).unwrap_or((rest, ""));
        let last_break = gap.bytes().rposition(|byte| byte == b'\n');
        let margin = last_break.map(|at| &gap[at + 1..]).or(tokens.is_empty().then_some(gap));
        let indent = margin.map(indentation);
        let may_be_command = indent.is_some()
            || match tokens[..] {
                [.., Token { kind: TokenKind::Command, .. }] => true,
                [.., command, _] => command.kind == TokenKind::Command && &text[command.range()] == ":expect",
                _ => false,
            };
        let start = (text.len() - after.len()) as u32;
        let Ok((after, kind)) =
            may_be_command.then(|| command(after).ok()).flatten().map_or_else(|| token(after), Ok)
        else {
            tokens.push(Token { kind: TokenKind::End, start, end: start, indent: Some(0), meant: 0 });
            return tokens;
        };
        tokens.push(Token { kind, start, end: (text.len() - after.len()) as u32, indent, meant: 0 });
        rest = after;
    }
}

/// A name as it is meant: the italic letters, ligatures and primes of a PDF become plain ones.
pub fn plain(name: &str) -> Cow<'_, str> {
    let is_typeset = |c| matches!(c, '\u{1D400}'..='\u{1D7FF}' | '\u{FB00}'..='\u{FB06}' | 'ℎ' | '′' | '’');
    if name.is_ascii() || !name.contains(is_typeset) {
        return name.into();
    }
    let letters = name.chars().flat_map(|c| match c {
        '′' | '’' => vec!['\''],
        c if is_typeset(c) => c.nfkc().collect(),
        c => vec![c],
    });
    letters.collect::<String>().into()
}

fn indentation(margin: &str) -> u16 {
    let advance = |column: u16, c| match c {
        '\t' => column.saturating_add(8) / 8 * 8,
        c if is_invisible(c) => column,
        _ => column.saturating_add(1),
    };
    margin.chars().fold(0, advance)
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{FEFF}' | '\u{200B}' | '\u{2060}')
}

fn is_lambda(c: char) -> bool {
    matches!(c, '\\' | 'λ' | '𝜆' | '𝛌' | '𝝀' | '𝝺' | '𝞴')
}

type Lexed<'a, T> = IResult<&'a str, T, ()>;

fn blank(text: &str) -> Lexed<'_, &str> {
    // Most gaps hold no comment, and nothing beyond ASCII.
    let rest = text.trim_ascii_start();
    if rest.starts_with(|c: char| c.is_ascii_graphic() && c != '-' && c != '#') {
        return Ok((rest, &text[..text.len() - rest.len()]));
    }
    let comment = recognize((alt((tag("--"), tag("#"))), take_till(|c| c == '\n')));
    recognize(many0_count(alt((take_while1(|c: char| c.is_whitespace() || is_invisible(c)), comment))))
        .parse(text)
}

fn command(text: &str) -> Lexed<'_, TokenKind> {
    let word =
        (satisfy(|c| c.is_ascii_lowercase() || c == '?'), take_while(char::is_alphanumeric), opt(char('!')));
    value(TokenKind::Command, (char(':'), word)).parse(text)
}

fn token(text: &str) -> Lexed<'_, TokenKind> {
    let spaces = || take_while(|c: char| c.is_whitespace() && c != '\n');
    let hole = (char('['), spaces(), opt(one_of("·.⋅∙")), spaces(), char(']'));
    alt((
        word,
        // These start nothing longer.
        map_opt(satisfy(|c| !matches!(c, '[' | '=')), symbol),
        value(TokenKind::Hole, hole),
        value(TokenKind::Arrow, (one_of("-−–"), one_of(">→"))),
        // A PDF often gives `↦` as a 7 and an arrow.
        value(TokenKind::MapsTo, alt((tag("=>"), tag("7→"), tag("7−→"), tag("7->")))),
        value(
            TokenKind::Number,
            (satisfy(|c| c.is_ascii_digit()), take_while(|c: char| c.is_ascii_digit() || c == '_')),
        ),
        map_opt(one_of("[="), symbol),
        value(TokenKind::Unknown, anychar),
    ))
    .parse(text)
}

fn word(text: &str) -> Lexed<'_, TokenKind> {
    let first = satisfy(|c| (c.is_alphabetic() || c == '_') && !is_lambda(c));
    let is_inner = |c: char| {
        c.is_alphanumeric()
            || matches!(c, '_' | '\'' | '′' | '’')
            || !c.is_ascii() && unicode_normalization::char::is_combining_mark(c)
    };
    let classify = |word: &str| {
        let word = plain(word);
        KEYWORDS
            .iter()
            .find(|(text, _)| *text == word)
            .map_or(TokenKind::Name, |(_, keyword)| TokenKind::Keyword(*keyword))
    };
    recognize((first, take_while(is_inner))).map(classify).parse(text)
}

fn symbol(c: char) -> Option<TokenKind> {
    Some(match c {
        c if is_lambda(c) => TokenKind::Lambda,
        '.' => TokenKind::Dot,
        ',' => TokenKind::Comma,
        ':' | '∶' => TokenKind::Colon,
        ';' => TokenKind::Semicolon,
        '=' | '≝' => TokenKind::Equals,
        '|' | '∣' => TokenKind::Bar,
        '→' | '⟶' => TokenKind::Arrow,
        '↦' | '⇒' | '⟼' | '⟹' => TokenKind::MapsTo,
        '*' | '×' | '∗' => TokenKind::Times,
        '+' | '⊎' => TokenKind::Plus,
        '(' => TokenKind::Open(Bracket::Round),
        ')' => TokenKind::Close(Bracket::Round),
        '[' => TokenKind::Open(Bracket::Square),
        ']' => TokenKind::Close(Bracket::Square),
        '<' | '⟨' | '\u{2329}' | '\u{3008}' | '‹' => TokenKind::Open(Bracket::Angle),
        '>' | '⟩' | '\u{232A}' | '\u{3009}' | '›' => TokenKind::Close(Bracket::Angle),
        '⟦' | '〚' => TokenKind::Open(Bracket::Semantic),
        '⟧' | '〛' => TokenKind::Close(Bracket::Semantic),
        _ => return None,
    })
}
