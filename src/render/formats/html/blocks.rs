//! Markup as one self-contained HTML document.

use super::document::{Document, EXPORT_MARK};
use super::escaping::escaped;
use super::grid::{GridCell, grid};
use super::inference::{Forest, Tree, derivation};
use super::notation::{self, Atom, Class, Digits};
use crate::paper::calculus::Lang;
use crate::render::markup::{Block, Content, Excerpt, Line, Rung, Style, arrow, message, sections};

const STYLE: &str = include_str!("export.css");
/// In characters.
const DERIVATION_WIDTH: usize = 90;

pub fn html(document: &Document) -> String {
    let writer = Html(document.digits);
    let entry = |(prompt, text): &(Line, String)| {
        format!("{}<kbd>{}</kbd>\n", writer.inline(&notation::atoms(prompt)), escaped(text))
    };
    format!(
        "<!DOCTYPE html>\n<!-- {EXPORT_MARK} -->\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n<title>uval</title>\n<style>\n{STYLE}</style>\n\
         </head>\n<body>\n<pre>{}</pre>\n{}</body>\n</html>\n",
        document.entry.iter().map(entry).collect::<String>(),
        sections(&document.blocks).map(|it| writer.section(it)).collect::<String>()
    )
}

#[derive(Clone, Copy)]
struct Html(Digits);

impl Html {
    fn section(self, blocks: &[Block]) -> String {
        match &blocks[0] {
            _ if blocks.iter().any(|block| matches!(block, Block::Step { .. })) => self.reduction(blocks),
            Block::Row { .. } | Block::Step { .. } => {
                let row = |(at, block): (usize, &Block)| match block {
                    Block::Row { label, content: it, .. } if label.0.is_empty() && at > 0 => {
                        format!("<dd>{}</dd>\n", self.content(it, ""))
                    }
                    Block::Row { label, content: it, .. } => {
                        format!(
                            "<dt>{}</dt><dd>{}</dd>\n",
                            self.inline(&notation::atoms(label)),
                            self.content(it, "")
                        )
                    }
                    _ => String::new(),
                };
                format!("<dl>\n{}</dl>\n", blocks.iter().enumerate().map(row).collect::<String>())
            }
            Block::Table(rows) => {
                let grid = grid(rows);
                let row = |tag: &str, cells: &Vec<GridCell>| {
                    let cell = |it: &GridCell| {
                        format!("<{tag} colspan=\"{}\">{}</{tag}>", it.span, self.inline(&it.atoms))
                    };
                    format!(
                        "<tr>{}</tr>\n",
                        cells.iter().map(cell).collect::<String>().replace(" colspan=\"1\"", "")
                    )
                };
                let head = format!("<thead>{}</thead>", row("th", &grid.head));
                let body: String = grid.body.iter().map(|cells| row("td", cells)).collect();
                format!("<div class=\"wide\"><table>{head}\n<tbody>\n{body}</tbody></table></div>\n")
            }
            Block::Derivation { inferences, .. } => {
                let part = |(number, tree)| {
                    let name = if number == 0 {
                        String::new()
                    } else {
                        format!("<var>D</var><sub>{number}</sub> = ")
                    };
                    format!(
                        "<figure class=\"wide\"><span>{name}</span><ul>{}</ul></figure>\n",
                        self.rule(&tree)
                    )
                };
                let Forest { trees, contexts } = derivation(inferences, DERIVATION_WIDTH);
                let contexts = contexts
                    .iter()
                    .map(|it| format!("<p>where {}</p>\n", self.inline(&notation::judgement(it))));
                trees.into_iter().enumerate().map(part).chain(contexts).collect()
            }
            Block::Cases { sum, cases, .. } => {
                let case =
                    |(name, content): &(&str, Line)| format!("<li>{name}: {}</li>\n", self.set(content));
                format!(
                    "<p>{} is one of</p>\n<ul>\n{}</ul>\n",
                    self.set(sum),
                    cases.iter().map(case).collect::<String>()
                )
            }
            Block::Paragraph { word, text } => self.line(&(word.clone() + text.clone()), ""),
            Block::Line(it) => self.line(it, ""),
            Block::Blank => String::new(),
        }
    }

    fn reduction(self, blocks: &[Block]) -> String {
        let mut last = None;
        let row = |block: &Block| {
            let (label, arrow, it) = match block {
                Block::Row { label, content, .. } => (self.inline(&notation::atoms(label)), "", content),
                Block::Step { number, content, .. } => {
                    (number.to_string(), arrow(last.replace(*number), *number), content)
                }
                _ => return String::new(),
            };
            format!(
                "<tr><th scope=\"row\">{label}</th><td>{arrow}</td><td>{}</td></tr>\n",
                self.content(it, "")
            )
        };
        format!("<table class=\"reduction\">\n{}</table>\n", blocks.iter().map(row).collect::<String>())
    }

    /// Paragraphs, with `after` at the end of the last.
    fn content(self, it: &Content, after: &str) -> String {
        let ending = |count: usize, at: usize| if at + 1 == count { after } else { "" };
        let aside = |class, text: &Line| {
            format!(" <span class=\"{class}\">{}</span>{after}", self.prose(text, Style::Faint))
        };
        match it {
            Content::Lines(lines) => {
                lines.iter().enumerate().map(|(at, it)| self.line(it, ending(lines.len(), at))).collect()
            }
            Content::Prose { lead, text, .. } => self.line(&(lead.clone() + text.clone()), after),
            Content::Remarked(it, remark) => self.content(it, &aside("remark", remark)),
            Content::Underlined(lines, note) => self.content(&lines.clone().into(), &aside("note", note)),
            Content::Excerpt(Excerpt { file, number, before, place, after: rest, label, style }) => format!(
                "<blockquote><cite>{}</cite> <code>{}<mark>{}</mark>{}</code> <span class=\"remark\">{}</span>{after}</blockquote>",
                escaped(file.as_ref().unwrap_or(&number.to_string())),
                escaped(before),
                escaped(place),
                escaped(rest),
                if label.0.is_empty() {
                    String::new()
                } else {
                    self.prose(&(message("← ") + label.clone()), *style)
                }
            ),
            Content::Run(run) => self.line(&run.unbroken(), after),
            Content::Descent(rungs) => {
                let rung = |Rung { at, reason }: &Rung| match at {
                    Some((level, value)) => format!(
                        "<tr><th scope=\"row\">{level}</th><td>{}</td><td>{}</td></tr>\n",
                        self.set(value),
                        self.set(reason)
                    ),
                    None => {
                        format!("<tr><td>…</td><td colspan=\"2\">{}</td></tr>\n", self.set(reason))
                    }
                };
                format!("<table>\n{}</table>{after}", rungs.iter().map(rung).collect::<String>())
            }
            Content::Indented(by, it) => {
                format!("<div style=\"margin-left: {by}ch\">{}</div>", self.content(it, after))
            }
            Content::Stack(all) => {
                all.iter().enumerate().map(|(at, it)| self.content(it, ending(all.len(), at))).collect()
            }
        }
    }

    fn rule(self, tree: &Tree) -> String {
        match tree {
            Tree::Part(number) => format!("<li><span><var>D</var><sub>{number}</sub></span></li>"),
            Tree::Omitted => "<li>⋮</li>".to_owned(),
            Tree::Rule(name, conclusion, premises) => format!(
                "<li><ul>{}</ul><p>{}</p><small>{}</small></li>\n",
                premises.iter().map(|it| self.rule(it)).collect::<String>(),
                self.inline(&notation::judgement(conclusion)),
                name
            ),
        }
    }

    fn line(self, line: &Line, after: &str) -> String {
        format!("<p>{}{after}</p>", self.set(line))
    }

    fn set(self, line: &Line) -> String {
        self.inline(&notation::atoms(line))
    }

    fn prose(self, text: &Line, style: Style) -> String {
        self.set(&text.clone().styled(style))
    }

    fn inline(self, atoms: &[Atom]) -> String {
        let atoms = self.0.placed(atoms);
        let runs = atoms.chunk_by(|a, b| a.style == b.style && a.depth == b.depth).map(|run| {
            let (text, depth) = (run.iter().map(atom).collect::<String>(), run[0].depth);
            let text = class(run[0].style)
                .map_or(text.clone(), |class| format!("<span class=\"{class}\">{text}</span>"));
            format!("{}{text}{}", "<sub>".repeat(depth), "</sub>".repeat(depth))
        });
        runs.collect()
    }
}

fn atom(atom: &Atom) -> String {
    let text = escaped(&atom.text);
    match atom.class {
        Class::Variable => format!("<var>{text}</var>"),
        Class::Constant | Class::Verbatim => format!("<code>{text}</code>"),
        Class::Language => format!("λ<sup>{}</sup>", text.trim_start_matches('λ')),
        _ => text,
    }
}

fn class(style: Style) -> Option<&'static str> {
    Some(match style {
        Style::Plain => return None,
        Style::Faint => "faint",
        Style::Strong => "strong",
        Style::Code(Lang::Source) => "source",
        Style::Code(Lang::Target) => "target",
        Style::Marked(Lang::Source) => "source marked",
        Style::Marked(Lang::Target) => "target marked",
        Style::Good => "good",
        Style::Bad => "bad",
        Style::Doubtful => "doubtful",
    })
}
