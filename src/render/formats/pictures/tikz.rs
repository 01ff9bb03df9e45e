//! A drawing as TikZ, in one box that fits a slide. All that it defines is local to it.

use super::canvas::{Canvas, Figure, Point, measure};
use super::slide::{EM, scale};
use crate::render::formats::document::EXPORT_MARK;
use crate::render::formats::latex::{DEFINITIONS, inline};
use crate::render::markup::Style;

/// In points. It is drawn for a 10-point font, which every TeX has, and then scaled as a whole.
const UNIT: f32 = 10.0 / EM;
/// How much wider than its estimate a text may be, before it is scaled down to keep off its neighbours.
const SLACK: f32 = 8.0;

/// For a document without `amsmath` and `amssymb`.
const STAND_INS: &str = r"\providecommand\text{\mbox}\providecommand\mathbb{\mathcal}%
\providecommand\overset{\stackrel}\providecommand\underset{{}\sb}%
\providecommand\lesssim{\mbox{\usefont{U}{msa}{m}{n}\symbol{46}}}\providecommand\gtrsim{\mbox{\usefont{U}{msa}{m}{n}\symbol{38}}}%
\providecommand\digamma{\mbox{\usefont{U}{msb}{m}{n}\symbol{122}}}\providecommand\varkappa{\mbox{\usefont{U}{msb}{m}{n}\symbol{123}}}%
";

pub fn tikz(canvas: &Canvas) -> String {
    let width = format!("{:.1}pt", canvas.size().0 * scale(canvas));
    let figures: String = canvas.figures.iter().map(figure).collect();
    format!(
        "% {EXPORT_MARK}\n% \\input this into a Beamer frame, or any document, with \\usepackage{{tikz}} in the preamble.\n\
         \\begingroup\n{DEFINITIONS}{STAND_INS}\\normalfont\\fontsize{{10}}{{12}}\\selectfont\n\
         \\noindent\\resizebox{{\\ifdim\\linewidth<{width}\\linewidth\\else{width}\\fi}}{{!}}{{%\n\
         \\begin{{tikzpicture}}[x={UNIT:.4}pt,y=-{UNIT:.4}pt,line width=.7pt,line join=round,inner sep=0pt,outer sep=0pt]\n\
         \\useasboundingbox {};\n{figures}\\end{{tikzpicture}}}}%\n\\endgroup\n",
        rectangle((0.0, 0.0), canvas.size())
    )
}

fn figure(figure: &Figure) -> String {
    match figure {
        Figure::Text((x, y), anchor, atoms) => format!(
            "\\node[anchor={}] at {} {{\\def\\room{{{:.1}pt}}\\fit{{{}}}}};\n",
            ["base west", "base", "base east"][*anchor as usize],
            point((*x, y + 4.5)),
            (measure(atoms) + SLACK) * UNIT,
            inline(atoms)
        ),
        Figure::Stroke { points, style, is_dashed } => {
            let points: Vec<String> = points.iter().copied().map(point).collect();
            path("draw", *style, if *is_dashed { "dashed" } else { "solid" }, &points.join(" -- "))
        }
        Figure::Frame { corner, size, style } => {
            path("draw", *style, "rounded corners=3.5pt", &rectangle(*corner, *size))
        }
        Figure::Shade { corner, size, style, opacity } => {
            path("fill", *style, &format!("opacity={opacity}"), &rectangle(*corner, *size))
        }
    }
}

fn path(action: &str, style: Style, option: &str, shape: &str) -> String {
    let colour = style.colour().map(|name| format!("color={name},")).unwrap_or_default();
    format!("\\{action}[{colour}{option}] {shape};\n")
}

fn point((x, y): Point) -> String {
    format!("({x:.1},{y:.1})")
}

fn rectangle(corner: Point, size: Point) -> String {
    format!("{} rectangle +{}", point(corner), point(size))
}
