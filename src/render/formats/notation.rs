//! Typed segments in the paper's notation, for HTML, LaTeX and SVG alike.

use unicode_normalization::UnicodeNormalization;

use crate::paper::calculus::{Lang, Symbol};
use crate::render::markup::{Block, Line, Segment, Sort, Style};
use crate::syntax::printer::{Enclosure, Lexeme};

#[derive(Clone)]
pub struct Atom {
    pub text: String,
    pub class: Class,
    pub style: Style,
    /// How many subscripts it is inside.
    pub depth: usize,
    /// The defined name that it is a part of.
    pub name: Option<Symbol>,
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
    pub fn of(entry: &str, blocks: &[Block]) -> Digits {
        let has_own = |text: &str| text.contains(|c| matches!(c, '₀'..='₉'));
        if has_own(entry) || blocks.iter().any(|it| it.has_text(has_own)) {
            Digits::AsTyped
        } else {
            Digits::Lowered
        }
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

/// The families that the paper sets in the typewriter font.
const WRAPPERS: [&str; 4] = ["protect", "confine", "inject", "extract"];

/// Code as mathematics, and the rest as prose.
pub fn atoms(line: &Line) -> Vec<Atom> {
    let mut atoms = Atoms(Vec::new());
    for run in line.0.chunk_by(|a, b| a.style == b.style) {
        atoms.segments(run, run[0].style, 0, 0);
    }
    atoms.0
}

/// A typing judgement, which is all λτ.
pub fn judgement(line: &Line) -> Vec<Atom> {
    atoms(&line.clone().styled(Style::Code(Lang::Source)))
}

pub fn verbatim(text: &str, style: Style) -> Vec<Atom> {
    atoms(&Line::default().with_sort(text, style, Sort::Entry))
}

/// What is inside the enclosure that `segments` start with, unless its end was cut or is on another line.
fn inside(segments: &[Segment], enclosure: Enclosure) -> Option<&[Segment]> {
    segments.first().filter(|first| first.sort == Sort::Code(Lexeme::Open(enclosure)))?;
    let mut open = 0;
    let closes = |segment: &Segment| {
        open += i32::from(matches!(segment.sort, Sort::Code(Lexeme::Open(_))));
        open -= i32::from(segment.sort == Sort::Code(Lexeme::Close));
        open == 0
    };
    segments.iter().take(400).position(closes).map(|close| &segments[1..close])
}

struct Atoms(Vec<Atom>);

impl Atoms {
    fn add(&mut self, text: &str, class: Class, style: Style, depth: usize) {
        // A subscript has no room for spaces.
        let characters: Vec<char> = text.nfc().filter(|c| depth == 0 || *c != ' ').collect();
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
                name: None,
            }));
        }
    }

    fn segments(&mut self, mut segments: &[Segment], style: Style, depth: usize, nesting: usize) {
        while let Some(first) = segments.first() {
            let special =
                if nesting < DEEPEST { self.construction(segments, style, depth, nesting) } else { None };
            let taken = special.unwrap_or_else(|| {
                self.segment(first, style, depth);
                1
            });
            segments = &segments[taken..];
        }
    }

    /// Writes `family[…]`, `compile(…)` or `backtranslate[…](…)`, and says how many segments that took.
    fn construction(
        &mut self,
        segments: &[Segment],
        style: Style,
        depth: usize,
        nesting: usize,
    ) -> Option<usize> {
        let (head, rest) = segments.split_first()?;
        let between = |atoms: &mut Self, inner: &[Segment], [open, close]: [&str; 2], language| {
            let inside = if matches!(style, Style::Code(_)) { Style::Code(language) } else { style };
            atoms.add(open, Class::Symbol, style, depth);
            atoms.segments(inner, inside, depth, nesting + 1);
            atoms.add(close, Class::Symbol, style, depth);
        };
        if let Some(term) = inside(rest, Enclosure::Compiled) {
            between(self, term, ["⟦", "⟧"], Lang::Source);
            return Some(term.len() + 3);
        }
        let parameters = inside(rest, Enclosure::Subscript)
            .filter(|inner| inner.iter().map(|it| it.text.len()).sum::<usize>() + 2 <= LONGEST_SUBSCRIPT)?;
        let context = inside(&rest[parameters.len() + 2..], Enclosure::BackTranslated);
        match (context, head.text.split_once('_')) {
            (Some(context), _) => between(self, context, ["⟪", "⟫"], Lang::Target),
            (_, Some((family, tag))) => {
                self.add(family, Class::Constant, style, depth);
                match TAGS.iter().find(|it| it.0 == tag) {
                    Some((_, symbol)) => self.add(symbol, Class::Symbol, style, depth + 1),
                    None => self.add(tag, Class::Constant, style, depth + 1),
                }
                self.add(";", Class::Symbol, style, depth + 1);
            }
            _ => self.segment(head, style, depth),
        }
        // The type that indexes a wrapper is λτ's.
        let inside = if style == Style::Code(Lang::Target) { Style::Code(Lang::Source) } else { style };
        self.segments(parameters, inside, depth + 1, nesting + 1);
        Some(parameters.len() + 3 + context.map_or(0, |it| it.len() + 2))
    }

    fn segment(&mut self, Segment { text, sort, .. }: &Segment, style: Style, depth: usize) {
        let start = self.0.len();
        let mut add = |text: &str, class| self.add(text, class, style, depth);
        match *sort {
            Sort::Quote => {}
            Sort::Words => add(text, Class::Prose),
            Sort::Language => add(text, Class::Language),
            Sort::Entry => add(text, Class::Verbatim),
            Sort::Code(Lexeme::Constant) => add(text, Class::Constant),
            Sort::Code(Lexeme::Family) if WRAPPERS.contains(&text.as_str()) => add(text, Class::Constant),
            Sort::Code(Lexeme::Level) if text == "exact" => add(text, Class::Word),
            Sort::Code(Lexeme::Keyword | Lexeme::Family) => add(text, Class::Word),
            Sort::Code(Lexeme::Glyph(glyph)) => add(glyph, Class::Symbol),
            Sort::Code(Lexeme::Comma) if depth > 0 => add(";", Class::Symbol),
            // A line may break between two signs, but not within a number.
            Sort::Code(
                lexeme @ (Lexeme::Signs | Lexeme::Level | Lexeme::Comma | Lexeme::Open(_) | Lexeme::Close),
            ) => {
                let characters: Vec<char> = text.chars().collect();
                for sign in characters.chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()) {
                    let is_unknown = lexeme == Lexeme::Level && sign[0].is_alphabetic();
                    add(&String::from_iter(sign), if is_unknown { Class::Variable } else { Class::Symbol });
                }
            }
            Sort::Code(Lexeme::Variable | Lexeme::Name) => {
                let stem = text.trim_end_matches(|c: char| c.is_ascii_digit());
                let is_numbered = stem.ends_with(char::is_alphabetic) && text.len() - stem.len() <= 3;
                let (stem, number) = text.split_at(if is_numbered { stem.len() } else { text.len() });
                add(stem, Class::Variable);
                self.add(number, Class::Number, style, depth + 1);
                let name = (*sort == Sort::Code(Lexeme::Name)).then(|| Symbol::new(text));
                self.0[start..].iter_mut().for_each(|atom| atom.name = name);
            }
        }
    }
}
