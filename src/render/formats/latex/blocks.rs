//! The document, and each of its blocks.

use super::inline::{DEFINITIONS, inline, underlined};
use crate::render::formats::document::{Document, EXPORT_MARK};
use crate::render::formats::grid::{GridCell, grid};
use crate::render::formats::inference::{Forest, Tree, derivation};
use crate::render::formats::notation::{self, Atom, Class, Digits};
use crate::render::markup::{
    Block, Content, Excerpt, Line, Rung, Style, TableCell, arrow, message, sections,
};

/// `\begin{document}` makes `\@nodocument` do nothing, which tells the file that it is inside another.
const OPENING: &str = r"% Compile this alone, or \input it into a Beamer frame, or into a document that loads the four packages below.
\expandafter\ifx\csname @nodocument\endcsname\relax\def\uvalend{}\else
\documentclass{article}
\usepackage{amsmath,amssymb,graphicx,xcolor}
\addtolength{\textwidth}{80pt}\addtolength{\oddsidemargin}{-40pt}
\pagestyle{empty}
\def\uvalend{\end{document}}
\begin{document}
\fi
\begingroup
\par\ifdim\linewidth<400pt\footnotesize\else\small\fi\raggedright\parskip=0pt
";

/// A longer table is cut into several, between which a page may break.
const TABLE_ROWS: usize = 14;
/// In characters. On a slide, so wide a tree is scaled to about three quarters.
const DERIVATION_WIDTH: usize = 84;

pub fn latex(document: &Document) -> String {
    let writer = Latex(document.digits);
    let mut body = String::new();
    for (prompt, text) in &document.entry {
        let indent = if prompt.0.is_empty() { 2 + text.len() - text.trim_start().len() } else { 0 };
        let text = writer.inline(&notation::verbatim(text.trim_start(), Style::Plain));
        body += &paragraph(indent, &(writer.inline(&notation::atoms(prompt)) + &text));
    }
    body += "\\medskip\n";
    body.extend(sections(&document.blocks).map(|it| writer.section(it)));
    format!("% {EXPORT_MARK}\n{OPENING}{DEFINITIONS}{body}\\endgroup\n\\uvalend\n")
}

#[derive(Clone, Copy)]
struct Latex(Digits);

impl Latex {
    fn section(self, blocks: &[Block]) -> String {
        match &blocks[0] {
            Block::Row { .. } | Block::Step { .. } => self.list(blocks),
            Block::Table(rows) => self.table(rows),
            Block::Derivation { inferences, .. } => {
                let part = |(number, tree)| {
                    let name =
                        if number == 0 { String::new() } else { format!("\\mathcal{{D}}_{{{number}}}={{}}") };
                    format!("\\medskip\\centerline{{\\fit{{${name}{}$}}}}\\medskip\n", self.rule(&tree))
                };
                let Forest { trees, contexts } = derivation(inferences, DERIVATION_WIDTH);
                let contexts = contexts
                    .iter()
                    .map(|it| paragraph(0, &format!("where {}", self.inline(&notation::judgement(it)))));
                trees.into_iter().enumerate().map(part).chain(contexts).collect()
            }
            Block::Cases { sum, cases, .. } => {
                let case = |(name, content): &(&str, Line)| format!("{name} & {}\\\\\n", self.set(content));
                let cases: String = cases.iter().map(case).collect();
                let cases = format!(
                    "$=\\left\\{{\\mbox{{\\begin{{tabular}}{{ll}}\n{cases}\\end{{tabular}}}}\\right.$"
                );
                paragraph(0, &format!("{} {cases}", self.set(sum))) + "\\smallskip\n"
            }
            Block::Paragraph { word, text } => self.line(&(word.clone() + text.clone()), ""),
            Block::Line(it) => self.line(it, ""),
            Block::Blank => "\\smallskip\n".to_owned(),
        }
    }

    /// Labels stand in a column. A step's arrow ends its label, so the arrows are aligned.
    fn list(self, blocks: &[Block]) -> String {
        let (mut items, mut widest, mut last) = (String::new(), 0, None);
        for block in blocks {
            let (label, width, it) = match block {
                Block::Row { label, content, .. } => {
                    (self.inline(&notation::atoms(label)) + "\\hfill", label.width(), content)
                }
                Block::Step { number, content, .. } => {
                    let arrow = arrow(last.replace(*number), *number)
                        .replace('↪', "\\hookrightarrow")
                        .replace('*', "^*");
                    let label = format!(
                        "\\hfill\\textcolor{{faint}}{{{number}}}~\\makebox[1.8em][l]{{${{}}{arrow}$}}"
                    );
                    (label, number.to_string().len() + 5, content)
                }
                _ => continue,
            };
            widest = widest.max(width);
            let body = match (block, it) {
                (Block::Step { .. }, Content::Underlined(lines, rule)) => {
                    let rule = format!(
                        "\\hspace*{{1em plus 1fill}}\\mbox{{\\itshape {}}}",
                        self.prose(rule, Style::Faint)
                    );
                    self.content(&lines.clone().into(), &rule)
                }
                _ => self.content(it, ""),
            };
            items += &format!("\\item[{{{label}}}]{body}");
        }
        let width = widest.min(16) as f32 * 0.52 + 0.3;
        format!(
            "\\begin{{list}}{{}}{{\\labelwidth={width:.1}em\\labelsep=.7em\\leftmargin={:.1}em\\topsep=0pt\\partopsep=0pt\
         \\parsep=0pt\\itemsep=.4ex\\def\\makelabel{{\\makebox[\\labelwidth][s]}}}}\n{items}\\end{{list}}\n",
            width + 0.7
        )
    }

    /// Paragraphs, with `after` at the end of the last.
    fn content(self, it: &Content, after: &str) -> String {
        let ending = |count: usize, at: usize| if at + 1 == count { after } else { "" };
        match it {
            Content::Lines(lines) => {
                lines.iter().enumerate().map(|(at, it)| self.line(it, ending(lines.len(), at))).collect()
            }
            Content::Prose { lead, text, .. } => self.line(&(lead.clone() + text.clone()), after),
            Content::Remarked(it, remark) => self.content(it, &format!("\\quad{}{after}", self.set(remark))),
            Content::Underlined(lines, note) => {
                self.content(&lines.clone().into(), &(self.pointer(note, Style::Plain) + after))
            }
            Content::Excerpt(excerpt) => self.quotation(excerpt, after),
            Content::Run(run) => self.line(&run.unbroken(), after),
            Content::Descent(rungs) => {
                let rung = |Rung { at, reason }: &Rung| match at {
                    Some((level, value)) => {
                        format!("\\textbf{{{level}}} & {} & {}\\\\\n", self.set(value), self.set(reason))
                    }
                    None => format!("\\dots & \\multicolumn{{2}}{{l}}{{{}}}\\\\\n", self.set(reason)),
                };
                paragraph(0, &(tabular(3, &rungs.iter().map(rung).collect::<String>()) + after))
            }
            Content::Indented(by, it) => {
                format!("{{\\leftskip={:.1}em\n{}}}", *by as f32 / 2.0, self.content(it, after))
            }
            Content::Offer(_, shown) => self.content(shown, after),
            Content::Stack(all) => {
                all.iter().enumerate().map(|(at, it)| self.content(it, ending(all.len(), at))).collect()
            }
        }
    }

    fn set(self, line: &Line) -> String {
        self.inline(&notation::atoms(line))
    }

    fn prose(self, text: &Line, style: Style) -> String {
        self.set(&text.clone().styled(style))
    }

    fn line(self, line: &Line, after: &str) -> String {
        let atoms = notation::atoms(line);
        let (indent, rest) =
            atoms.split_at(atoms.iter().take_while(|atom| atom.class == Class::Space).count());
        paragraph(indent.iter().map(|atom| atom.text.len()).sum(), &(self.inline(rest) + after))
    }

    /// A note about what is underlined.
    fn pointer(self, note: &Line, style: Style) -> String {
        let arrow = self.prose(&message("←"), style);
        if note.0.is_empty() {
            String::new()
        } else {
            format!("\\quad{arrow}\\nobreak\\ {}", self.prose(note, style))
        }
    }

    fn quotation(self, Excerpt { before, place, after, label, style, .. }: &Excerpt, end: &str) -> String {
        let typed = |text: &str, style| self.inline(&notation::verbatim(text, style));
        let label = self.pointer(label, *style);
        let place = underlined(&typed(place, *style));
        paragraph(
            0,
            &format!("{}{place}{}{label}{end}", typed(before, Style::Plain), typed(after, Style::Plain)),
        )
    }

    fn table(self, rows: &[Vec<TableCell>]) -> String {
        let grid = grid(rows);
        let row = |cells: &Vec<GridCell>| {
            let cell = |(at, cell): (usize, &GridCell)| match cell.span {
                1 => format!("{{{}}}", self.inline(&cell.atoms)),
                span => format!(
                    "\\multicolumn{{{span}}}{{{}l}}{{{}}}",
                    if at == 0 { "@{}" } else { "" },
                    self.inline(&cell.atoms)
                ),
            };
            cells.iter().enumerate().map(cell).collect::<Vec<_>>().join(" & ") + "\\\\\n"
        };
        let head = row(&grid.head) + "\\hline\\noalign{\\smallskip}\n";
        let part = |rows: &[Vec<GridCell>]| {
            let rows = head.clone() + &rows.iter().map(row).collect::<String>();
            format!("\\smallskip{}\\medskip\n", paragraph(0, &tabular(grid.columns, &rows)))
        };
        grid.body.chunks(TABLE_ROWS).map(part).collect()
    }

    /// A premise stands on the line of its conclusion, and its rule's name takes room beside it.
    fn rule(self, tree: &Tree) -> String {
        match tree {
            Tree::Part(number) => format!("\\mathcal{{D}}_{{{number}}}"),
            Tree::Omitted => "\\vdots".to_owned(),
            Tree::Rule(name, conclusion, premises) => {
                let premises: Vec<String> = premises.iter().map(|it| self.rule(it)).collect();
                format!(
                    "\\begin{{array}}[b]{{@{{}}c@{{}}}}{}\\\\\\hline\n\\rule{{0pt}}{{2.5ex}}\\mbox{{{}}}\\end{{array}}\
                 \\raisebox{{2.1ex}}{{\\,\\scriptsize {}}}",
                    premises.join("\\quad\n"),
                    self.inline(&notation::judgement(conclusion)),
                    name,
                )
            }
        }
    }

    fn inline(self, atoms: &[Atom]) -> String {
        inline(&self.0.placed(atoms))
    }
}

fn paragraph(indent: usize, body: &str) -> String {
    match indent.min(40) {
        0 => format!("\\noindent\\strut {body}\\par\n"),
        // What TeX has to break goes on a little further in.
        indent => format!(
            "{{\\advance\\leftskip {:.1}em\\noindent\\strut\\hspace*{{-1em}}{body}\\par}}\n",
            indent as f32 / 2.0 + 1.0
        ),
    }
}

fn tabular(columns: usize, rows: &str) -> String {
    format!(
        "\\fit{{\\begin{{tabular}}[b]{{@{{}}{}@{{}}}}\n{rows}\\end{{tabular}}}}",
        "l".repeat(columns.max(1))
    )
}
