//! Shapes and text in SVG. Nothing has an id or a class, so a picture can stand in any page, beside any other.

use unicode_width::UnicodeWidthChar;

use crate::paper::calculus::Lang;
use crate::render::formats::document::TYPESET;
use crate::render::formats::escaping::escaped;
use crate::render::formats::notation::{Atom, Class, Digits, atoms};
use crate::render::formats::terminal::Page;
use crate::render::markup::{Block, Line, RowRole, Style, sentences};

/// Most pictures are this wide, so that their text can be read on a phone.
pub const WIDTH: f32 = 420.0;
pub const EDGE: f32 = 12.0;
pub const LINE: f32 = 19.0;
const FONT: f32 = 14.0;
/// How much of the report's text a screen reader is given, in columns.
const DESCRIPTION: usize = 1500;

#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

/// Drawn from the top down.
pub struct Canvas {
    pub width: f32,
    /// How far down the drawing has come.
    pub y: f32,
    title: String,
    description: String,
    digits: Digits,
    body: String,
}

/// The attribute serves programs that do not know CSS variables.
fn paint(property: &str, style: Style) -> String {
    let (name, colour) = match style {
        Style::Plain | Style::Strong => return format!("{property}=\"currentColor\""),
        Style::Code(Lang::Source) | Style::Marked(Lang::Source) => ("source", "#1479c9"),
        Style::Code(Lang::Target) | Style::Marked(Lang::Target) => ("target", "#e0245e"),
        Style::Good => ("good", "#238636"),
        Style::Bad => ("bad", "#d1342b"),
        Style::Faint | Style::Doubtful => ("faint", "#757575"),
    };
    format!("{property}=\"{colour}\" style=\"{property}:var(--{name},{colour})\"")
}

fn is_code(atom: &Atom) -> bool {
    match atom.class {
        Class::Prose | Class::Language => false,
        Class::Space => matches!(atom.style, Style::Code(_)),
        _ => true,
    }
}

fn font_size(depth: usize) -> f32 {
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
    /// The title is drawn too. A screen reader is given the text of `blocks`.
    pub fn new(width: f32, title: &str, blocks: &[Block]) -> Self {
        let (digits, description) = (Digits::of("", blocks), Page::of(blocks.to_vec(), TYPESET).text());
        let words =
            description.split_whitespace().filter(|word| !word.chars().all(|c| matches!(c, '^' | '|')));
        let description = TYPESET.shortened(&words.collect::<Vec<_>>().join(" "), DESCRIPTION);
        let mut canvas =
            Canvas { width, y: 8.0, title: title.to_owned(), description, digits, body: String::new() };
        canvas.caption(&set(title, Style::Strong));
        canvas.y += 8.0;
        canvas
    }

    /// One line, whose middle is at the height `y`.
    pub fn text(&mut self, (x, y): (f32, f32), anchor: Anchor, atoms: &[Atom]) {
        let anchor = ["start", "middle", "end"][anchor as usize];
        self.body += &format!(
            "<text x=\"{x:.1}\" y=\"{:.1}\" text-anchor=\"{anchor}\" xml:space=\"preserve\">",
            y + 5.0
        );
        let (atoms, mut depth) = (self.digits.placed(atoms), 0);
        for run in atoms.chunk_by(|a, b| (a.style, a.depth, is_code(a)) == (b.style, b.depth, is_code(b))) {
            let (first, mut attributes) = (&run[0], paint("fill", run[0].style));
            if first.depth != depth {
                attributes += &format!(" dy=\"{}\"", 3 * (first.depth as i32 - depth as i32));
            }
            depth = first.depth;
            if depth > 0 {
                attributes += &format!(" font-size=\"{}\"", font_size(depth));
            }
            if is_code(first) {
                attributes += " font-family=\"Menlo,'DejaVu Sans Mono',Consolas,monospace\"";
            }
            // As in the paper, λτ is bold as well as blue.
            if matches!(first.style, Style::Strong | Style::Bad | Style::Code(Lang::Source)) {
                attributes += " font-weight=\"bold\"";
            }
            let text: String = run.iter().map(|atom| escaped(&atom.text)).collect();
            self.body += &format!("<tspan {attributes}>{text}</tspan>");
        }
        self.body += "</text>\n";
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

    fn stroke(&mut self, points: &[(f32, f32)], style: Style, more: &str) {
        let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
        self.body += &format!(
            "<polyline points=\"{}\" fill=\"none\" {}{more}/>\n",
            points.join(" "),
            paint("stroke", style)
        );
    }

    pub fn line(&mut self, points: &[(f32, f32)], style: Style) {
        self.stroke(points, style, "");
    }

    pub fn dashed(&mut self, points: &[(f32, f32)], style: Style) {
        self.stroke(points, style, " stroke-dasharray=\"5 4\"");
    }

    /// The head of an arrow that comes from `from`.
    pub fn head(&mut self, from: (f32, f32), (x, y): (f32, f32), style: Style) {
        let length = (x - from.0).hypot(y - from.1).max(1.0) / 5.0;
        let (dx, dy) = ((x - from.0) / length, (y - from.1) / length);
        self.line(
            &[(x - 1.4 * dx - dy, y - 1.4 * dy + dx), (x, y), (x - 1.4 * dx + dy, y - 1.4 * dy - dx)],
            style,
        );
    }

    fn rectangle(&mut self, (x, y): (f32, f32), (width, height): (f32, f32), attributes: &str) {
        self.body += &format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{width:.1}\" height=\"{height:.1}\" {attributes}/>\n"
        );
    }

    pub fn frame(&mut self, corner: (f32, f32), size: (f32, f32), style: Style) {
        self.rectangle(corner, size, &format!("rx=\"6\" fill=\"none\" {}", paint("stroke", style)));
    }

    pub fn shade(&mut self, corner: (f32, f32), size: (f32, f32), style: Style, opacity: f32) {
        self.rectangle(corner, size, &format!("opacity=\"{opacity}\" {}", paint("fill", style)));
    }

    pub fn finish(self) -> String {
        let (width, height) = (self.width.ceil(), (self.y + EDGE).ceil());
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" \
             height=\"{height}\" font-family=\"Helvetica,Arial,sans-serif\" font-size=\"{FONT}\" stroke-width=\"1.3\">\n\
             <title>{}</title>\n<desc>{}</desc>\n{}</svg>",
            escaped(&self.title),
            escaped(&self.description),
            self.body
        )
    }
}
