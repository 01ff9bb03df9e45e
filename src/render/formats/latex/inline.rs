//! A line of prose and mathematics in LaTeX. As in the paper, λτ is bold and blue, and λu is sans-serif and pink.

use super::glyphs::{TexMode, glyph};
use crate::paper::calculus::Lang;
use crate::render::formats::notation::{Atom, Class};
use crate::render::markup::Style;

/// What a line needs around it, and `\fit`, which scales a box down to `\room`.
pub const DEFINITIONS: &str = r"\definecolor{source}{cmyk}{.94,.54,0,0}\definecolor{target}{cmyk}{0,.96,.39,0}\definecolor{faint}{gray}{.4}%
\definecolor{good}{HTML}{1A7F37}\definecolor{bad}{HTML}{B3261E}\definecolor{doubtful}{HTML}{9A6700}%
\frenchspacing\def~{\penalty100\hskip.33em\relax}%
\def\room{\linewidth}\def\fit{\resizebox{\ifdim\width>\room\room\else\width\fi}{!}}%
";

pub fn inline(atoms: &[Atom]) -> String {
    let mut latex = String::new();
    let mut last: Option<&Atom> = None;
    // A subscript stays with its base, whatever its colour.
    for cluster in
        atoms.chunk_by(|a, b| b.depth > 0 || a.style == b.style && is_math(a) == is_math(b) && !is_marked(a))
    {
        let first = &cluster[0];
        let body = if is_math(first) { math(cluster) } else { text(cluster) };
        // An underline cannot break, so each atom has its own, and lines break after spaces.
        if is_marked(first) && last.is_some_and(|last| last.class == Class::Space || is_long(last)) {
            latex += "\\allowbreak%\n";
        }
        latex += &styled(first.style, &body);
        last = cluster.last();
    }
    latex
}

fn is_marked(atom: &Atom) -> bool {
    matches!(atom.style, Style::Marked(_))
}

/// Whether this may be the first part of a word that was cut.
fn is_long(atom: &Atom) -> bool {
    atom.text.chars().count() >= 20
}

fn is_math(atom: &Atom) -> bool {
    match atom.class {
        Class::Prose | Class::Verbatim | Class::Language => false,
        Class::Space => matches!(atom.style, Style::Code(_) | Style::Marked(_)),
        _ => true,
    }
}

fn styled(style: Style, body: &str) -> String {
    let body = match style {
        Style::Strong => format!("\\textbf{{{body}}}"),
        Style::Marked(_) => underlined(body),
        _ => body.to_owned(),
    };
    style.colour().into_iter().fold(body, |body, colour| format!("\\textcolor{{{colour}}}{{{body}}}"))
}

/// At one depth whatever it holds, so that neighbours join.
pub fn underlined(body: &str) -> String {
    format!("\\underline{{\\vphantom{{(}}\\smash[b]{{{body}}}}}")
}

fn escaped(text: &str, mode: TexMode) -> String {
    text.chars().map(|c| glyph(c, mode)).collect()
}

fn text(atoms: &[Atom]) -> String {
    let atom = |atom: &Atom| {
        let latex = match atom.class {
            Class::Space => if atom.text.len() > 1 { "\\quad{}" } else { " " }.to_owned(),
            Class::Language if atom.text == "λτ" => r"$\lambda^{\tau}$".to_owned(),
            Class::Language if atom.text == "λτμ" => r"$\lambda^{\tau;\mu}$".to_owned(),
            Class::Language => r"$\lambda^{\mathsf{u}}$".to_owned(),
            Class::Verbatim => format!("\\texttt{{{}}}", escaped(&atom.text, TexMode::Typewriter)),
            _ => escaped(&atom.text, TexMode::Text),
        };
        if is_long(atom) { latex + "\\allowbreak{}" } else { latex }
    };
    let latex: String = atoms.iter().map(atom).collect();
    // A change of colour swallows the space after it.
    if latex.starts_with(' ') { format!("{{}}{latex}") } else { latex }
}

fn math(atoms: &[Atom]) -> String {
    let (mut latex, mut depth, mut line_start) = (String::from("$"), 0, 0);
    for atom in atoms {
        latex += &"}".repeat(depth - atom.depth.min(depth));
        latex += &"_{".repeat(atom.depth.saturating_sub(depth));
        if let (Style::Code(_), Some(colour), true) =
            (atom.style, atom.style.colour(), atom.depth > depth && atom.style != atoms[0].style)
        {
            latex += &format!("\\color{{{colour}}}");
        }
        depth = atom.depth;
        let font = match (atom.class, atom.style) {
            (Class::Word, _) => "mathrm",
            (Class::Variable, Style::Code(Lang::Source) | Style::Marked(Lang::Source)) => "mathbf",
            (Class::Variable, Style::Code(_) | Style::Marked(_)) => "mathsf",
            (Class::Variable, _) => "mathit",
            _ => "mathtt",
        };
        latex += &match atom.class {
            Class::Space => if atom.text.len() > 1 { "\\quad " } else { "~" }.to_owned(),
            Class::Symbol | Class::Number => escaped(&atom.text, TexMode::Math),
            _ => format!("\\{font}{{{}}}", escaped(&atom.text, TexMode::Math)),
        };
        // TeX reads a line at a time into a fixed buffer.
        if is_long(atom) || atom.class == Class::Space && latex.len() > line_start + 80 {
            latex += if is_long(atom) { "\\allowbreak\n" } else { "\n" };
            line_start = latex.len();
        }
    }
    latex + &"}".repeat(depth) + "$"
}
