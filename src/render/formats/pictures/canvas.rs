//! A drawing as shapes and text, in no format yet.

use unicode_width::UnicodeWidthChar;

use super::description::description;
use crate::render::formats::notation::{Atom, Class, Digits, atoms};
use crate::render::markup::{Block, Line, RowRole, Style, sentences};

pub const EDGE: f32 = 12.0;
pub const LINE: f32 = 19.0;
pub const FONT: f32 = 14.0;
/// Above a sentence.
pub const PARTING: f32 = 6.0;

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

pub type Point = (f32, f32);

/// Where a picture is to stand.
#[derive(Clone, Copy)]
pub struct Room {
    /// A picture that cannot be made to fit takes more.
    pub width: f32,
    /// A picture leaves out what it can to stay within this.
    pub height: f32,
    /// Whether it stands without its report, and so must quote the sentences that explain it.
    pub is_alone: bool,
}

pub enum Figure {
    /// One line, whose middle is at this height.
    Text(Point, Anchor, Vec<Atom>),
    Stroke {
        points: Vec<Point>,
        style: Style,
        is_dashed: bool,
    },
    Frame {
        corner: Point,
        size: Point,
        style: Style,
    },
    Shade {
        corner: Point,
        size: Point,
        style: Style,
        opacity: f32,
    },
}

/// Drawn from the top down.
pub struct Canvas {
    pub width: f32,
    /// How far down the drawing has come.
    pub y: f32,
    most_height: f32,
    pub is_alone: bool,
    /// Whether it is alone, and has had room for every sentence so far.
    pub is_quoting: bool,
    pub title: String,
    /// The report's text, if the picture is alone.
    pub description: String,
    /// Which blocks of the report need not be shown beside it.
    #[cfg_attr(
        not(feature = "web"),
        allow(dead_code, reason = "only the page sets a picture in its report")
    )]
    pub shows: fn(&Block) -> bool,
    pub figures: Vec<Figure>,
    digits: Digits,
}

pub fn is_code(atom: &Atom) -> bool {
    match atom.class {
        Class::Prose | Class::Language => false,
        Class::Space => matches!(atom.style, Style::Code(_)),
        _ => true,
    }
}

pub fn font_size(depth: usize) -> f32 {
    if depth == 0 { FONT } else { 11.0 }
}

/// The engine has no fonts, so this is an estimate, on the wide side.
pub fn measure(atoms: &[Atom]) -> f32 {
    let width = |atom: &Atom| {
        let em = |c: char| match c {
            _ if !c.is_ascii() => 0.66 * c.width().unwrap_or(1) as f32,
            _ if is_code(atom) => 0.61,
            ' ' | 'i' | 'j' | 'l' | 'f' | 't' | 'r' | '.' | ',' | ':' | ';' | '\'' | '(' | ')' => 0.35,
            'm' | 'w' => 0.9,
            _ => 0.62,
        };
        let weight =
            if matches!(atom.style, Style::Strong | Style::Bad) && !is_code(atom) { 1.12 } else { 1.0 };
        atom.text.chars().map(em).sum::<f32>() * font_size(atom.depth) * weight
    };
    atoms.iter().map(width).sum()
}

/// Breaks at spaces. A word that is wider than a line breaks before its brackets, or else anywhere.
pub fn broken(atoms: &[Atom], width: f32) -> Vec<Vec<Atom>> {
    let words = atoms.split_inclusive(|atom| atom.class == Class::Space);
    let phrases = words.flat_map(|word| {
        let fits = measure(word) <= width;
        word.chunk_by(move |_, next| fits || next.depth > 0 || !next.text.starts_with(['[', '(']))
    });
    let parts = phrases.flat_map(|it| it.chunks(if measure(it) > width { 1 } else { it.len() }));
    let mut lines: Vec<Vec<Atom>> = Vec::new();
    for part in parts {
        match lines.last_mut().filter(|line| measure(line) + measure(part) <= width) {
            Some(line) => line.extend_from_slice(part),
            None => lines.push(part.to_vec()),
        }
    }
    lines.iter_mut().for_each(|line| drop(line.pop_if(|last| last.class == Class::Space)));
    lines
}

pub fn set(text: impl Into<Line>, style: Style) -> Vec<Atom> {
    atoms(&text.into().styled(style))
}

/// The first row of prose that has this role, or nothing.
pub fn sentence(blocks: &[Block], role: RowRole) -> Vec<Atom> {
    atoms(&sentences(blocks, role).next().unwrap_or_default())
}

impl Canvas {
    /// The title is drawn too.
    pub fn new(
        Room { width, height, is_alone }: Room,
        title: &str,
        blocks: &[Block],
        shows: fn(&Block) -> bool,
    ) -> Self {
        let mut canvas = Canvas {
            width,
            y: 8.0,
            most_height: height,
            is_alone,
            is_quoting: is_alone,
            title: title.to_owned(),
            description: if is_alone { description(blocks) } else { String::new() },
            shows,
            figures: Vec::new(),
            digits: Digits::of("", blocks),
        };
        canvas.caption(&set(title, Style::Strong));
        canvas.y += 8.0;
        canvas
    }

    pub fn size(&self) -> Point {
        (self.width.ceil(), (self.y + EDGE).ceil())
    }

    pub fn height_left(&self) -> f32 {
        self.most_height - self.y - EDGE
    }

    pub fn text(&mut self, at: Point, anchor: Anchor, atoms: &[Atom]) {
        if !atoms.is_empty() {
            self.figures.push(Figure::Text(at, anchor, self.digits.placed(atoms)));
        }
    }

    /// A sentence of the report, under a label that takes `indent`. Only a picture that is alone needs it.
    pub fn quote(&mut self, label: &[Atom], indent: f32, sentence: &[Atom]) {
        self.is_quoting &= self.height_of_quote(indent, sentence) <= self.height_left();
        if self.is_quoting {
            self.y += PARTING;
            self.text((EDGE, self.y + LINE / 2.0), Anchor::Start, label);
            self.paragraph(EDGE + indent, sentence);
        }
    }

    pub fn height_of_quote(&self, indent: f32, sentence: &[Atom]) -> f32 {
        PARTING + broken(sentence, self.width - 2.0 * EDGE - indent).len() as f32 * LINE
    }

    /// Wrapped text from `x` to the right edge, below all that has been drawn.
    pub fn paragraph(&mut self, x: f32, atoms: &[Atom]) {
        for line in broken(atoms, self.width - EDGE - x) {
            self.text((x, self.y + LINE / 2.0), Anchor::Start, &line);
            self.y += LINE;
        }
    }

    pub fn caption(&mut self, atoms: &[Atom]) {
        self.paragraph(EDGE, atoms);
    }

    pub fn line(&mut self, points: &[Point], style: Style) {
        self.figures.push(Figure::Stroke { points: points.to_vec(), style, is_dashed: false });
    }

    pub fn dashed(&mut self, points: &[Point], style: Style) {
        self.figures.push(Figure::Stroke { points: points.to_vec(), style, is_dashed: true });
    }

    /// The head of an arrow that comes from `from`.
    pub fn head(&mut self, from: Point, (x, y): Point, style: Style) {
        let length = (x - from.0).hypot(y - from.1).max(1.0) / 5.0;
        let (dx, dy) = ((x - from.0) / length, (y - from.1) / length);
        self.line(
            &[(x - 1.4 * dx - dy, y - 1.4 * dy + dx), (x, y), (x - 1.4 * dx + dy, y - 1.4 * dy - dx)],
            style,
        );
    }

    pub fn frame(&mut self, corner: Point, size: Point, style: Style) {
        self.figures.push(Figure::Frame { corner, size, style });
    }

    pub fn shade(&mut self, corner: Point, size: Point, style: Style, opacity: f32) {
        self.figures.push(Figure::Shade { corner, size, style, opacity });
    }
}
