//! A drawing as SVG. Nothing has an id or a class, so it can stand in any page, beside any other.

use super::canvas::{Anchor, Canvas, FONT, Figure, Point, font_size, is_code};
use crate::paper::calculus::Lang;
use crate::render::formats::document::EXPORT_MARK;
use crate::render::formats::element::{Element, element};
use crate::render::formats::notation::Atom;
use crate::render::markup::Style;

/// A file has no page around it to give it colours.
const COLOURS: &str = "svg:root{color:#1a1a1a;background:#fff;--source:#006eb8;--target:#d81b5a;--faint:#666} \
    @media (prefers-color-scheme:dark){svg:root{color:#e6e6e6;background:#16181c;\
    --source:#6cb6ff;--target:#ff7ba5;--good:#56d364;--bad:#ff8a80;--faint:#a0a0a0}}";

pub fn svg_file(canvas: &Canvas) -> String {
    let picture = svg(canvas).set("xmlns", "http://www.w3.org/2000/svg").with(element("style").with(COLOURS));
    format!("<!-- {EXPORT_MARK} -->\n{picture}\n")
}

/// It takes its colours from `currentColor`, and from `--source`, `--target`, `--good`, `--bad` and `--faint`.
pub fn svg(canvas: &Canvas) -> Element {
    let (width, height) = canvas.size();
    element("svg")
        .set("role", "img")
        .set("viewBox", format!("0 0 {width} {height}"))
        .set("width", width)
        .set("height", height)
        .set("font-family", "Helvetica,Arial,sans-serif")
        .set("font-size", FONT)
        .set("stroke-width", 1.3)
        .with(element("title").with(canvas.title.as_str()))
        .with_all(canvas.is_alone.then(|| element("desc").with(canvas.description.as_str())))
        .with_all(canvas.figures.iter().map(figure))
}

fn figure(figure: &Figure) -> Element {
    match figure {
        Figure::Text(at, anchor, atoms) => text(*at, *anchor, atoms),
        Figure::Stroke { points, style, is_dashed } => {
            let points: Vec<String> = points.iter().map(|(x, y)| format!("{x:.1},{y:.1}")).collect();
            let line = outlined(element("polyline").set("points", points.join(" ")), *style);
            if *is_dashed { line.set("stroke-dasharray", "5 4") } else { line }
        }
        Figure::Frame { corner, size, style } => outlined(rectangle(*corner, *size).set("rx", 6), *style),
        Figure::Shade { corner, size, style, opacity } => {
            painted(rectangle(*corner, *size).set("opacity", opacity), "fill", *style)
        }
    }
}

fn text((x, y): Point, anchor: Anchor, atoms: &[Atom]) -> Element {
    let mut depth = 0;
    let span = |run: &[Atom]| {
        let first = &run[0];
        let mut span = painted(element("tspan"), "fill", first.style);
        if first.depth != depth {
            span = span.set("dy", 3 * (first.depth as i32 - depth as i32));
        }
        depth = first.depth;
        if depth > 0 {
            span = span.set("font-size", font_size(depth));
        }
        if is_code(first) {
            span = span.set("font-family", "Menlo,'DejaVu Sans Mono',Consolas,monospace");
        }
        // As in the paper, λτ is bold as well as blue.
        if matches!(first.style, Style::Strong | Style::Bad | Style::Code(Lang::Source)) {
            span = span.set("font-weight", "bold");
        }
        span.with_all(run.iter().map(|atom| atom.text.as_str()))
    };
    let runs = atoms.chunk_by(|a, b| (a.style, a.depth, is_code(a)) == (b.style, b.depth, is_code(b)));
    placed(element("text"), (x, y + 5.0))
        .set("text-anchor", ["start", "middle", "end"][anchor as usize])
        .set("xml:space", "preserve")
        .with_all(runs.map(span))
}

fn placed(shape: Element, (x, y): Point) -> Element {
    shape.set("x", format!("{x:.1}")).set("y", format!("{y:.1}"))
}

fn rectangle(corner: Point, (width, height): Point) -> Element {
    placed(element("rect"), corner).set("width", format!("{width:.1}")).set("height", format!("{height:.1}"))
}

fn outlined(shape: Element, style: Style) -> Element {
    painted(shape.set("fill", "none"), "stroke", style)
}

/// The attribute serves programs that do not know CSS variables.
fn painted(shape: Element, property: &'static str, style: Style) -> Element {
    let (name, colour) = match style {
        Style::Plain | Style::Strong => return shape.set(property, "currentColor"),
        Style::Code(Lang::Source) | Style::Marked(Lang::Source) => ("source", "#1479c9"),
        Style::Code(Lang::Target) | Style::Marked(Lang::Target) => ("target", "#e0245e"),
        Style::Good => ("good", "#238636"),
        Style::Bad => ("bad", "#d1342b"),
        Style::Faint | Style::Doubtful => ("faint", "#757575"),
    };
    shape.set(property, colour).set("style", format!("{property}:var(--{name},{colour})"))
}
