//! A page as a LaTeX document that needs only `xcolor` and `amssymb`. Every glyph fills one cell.

use unicode_normalization::UnicodeNormalization;

use super::{EXPORT_MARK, Page, Style};
use crate::calculus::Lang;

const PREAMBLE: &str = r"\documentclass{article}
\usepackage[dvipsnames]{xcolor}
\usepackage{amssymb}
\addtolength{\textwidth}{80pt}\addtolength{\oddsidemargin}{-40pt}
\pagestyle{empty}
\newcommand{\uvalsym}[1]{\makebox[0.525em]{$#1$}}
\newcommand{\uvalwide}[1]{\uvalsym{\scriptstyle#1}}
\newcommand{\uvalfork}[2]{\kern.24em\smash{\rule[#1]{.4pt}{#2}}\rule[.25em]{.25em}{.4pt}}
\newcommand{\uvalline}[1]{\noindent\mbox{\strut#1}\par}
\begin{document}
\ttfamily\small\frenchspacing
";

const GREEK: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Φ\Phi Ψ\Psi Ω\Omega";
const NARROW: &str = r"⟨\langle ⟩\rangle ⊢\vdash ⇓\Downarrow ▷\triangleright ├\uvalfork{-.4em}{1.25em} └\uvalfork{.25em}{.6em} ─\rule[.25em]{.525em}{.4pt} ·\cdot";
const WIDE: &str =
    r"→\to ⟶\to ←\gets ↦\mapsto ⇒\Rightarrow ×\times ⊎\uplus …... ≲\lesssim ≳\gtrsim ⟦[\![ ⟧]\!]";
const ACCENTS: &str =
    "\u{300}` \u{301}' \u{302}^ \u{303}~ \u{304}= \u{306}u \u{308}\" \u{30A}r \u{30C}v \u{327}c";

pub fn latex(page: &Page) -> String {
    let mut body = String::new();
    for line in &page.0 {
        let pieces = line.0.iter().map(|piece| styled(piece.style, piece.text.chars().map(glyph).collect()));
        // TeX reads a line at a time into a fixed buffer.
        body += &format!("\\uvalline{{{}}}\n", pieces.collect::<Vec<_>>().join("%\n  "));
    }
    format!("% {EXPORT_MARK}\n{PREAMBLE}{body}\\end{{document}}\n")
}

fn styled(style: Style, text: String) -> String {
    let colour = match style {
        Style::Plain | Style::Strong => return format!("{{{text}}}"),
        Style::Faint => "black!55",
        Style::Code(Lang::Source) | Style::Marked(Lang::Source) => "NavyBlue",
        Style::Code(Lang::Target) | Style::Marked(Lang::Target) => "WildStrawberry",
        Style::Good => "OliveGreen",
        Style::Bad => "BrickRed",
        Style::Doubtful => "Brown",
    };
    format!("\\textcolor{{{colour}}}{{{text}}}")
}

fn glyph(c: char) -> String {
    let find = |table: &'static str, c: char| table.split(' ').find_map(|entry| entry.strip_prefix(c));
    let decomposed: Vec<char> = c.nfkd().collect();
    match (c, find(GREEK, c).or(find(NARROW, c)), find(WIDE, c), &decomposed[..]) {
        (' ', ..) => "~".to_owned(),
        ('\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '`' | '"', ..) => {
            format!("\\symbol{{{}}}", c as u32)
        }
        _ if c.is_ascii() => c.into(),
        (_, Some(command), ..) => format!("\\uvalsym{{{command}}}"),
        (_, _, Some(command), _) => format!("\\uvalwide{{{command}}}"),
        ('ß', ..) => "\\ss{}".to_owned(),
        (.., [plain]) if plain.is_ascii() => glyph(*plain),
        (.., [letter, accent]) if letter.is_ascii_alphabetic() && find(ACCENTS, *accent).is_some() => {
            format!("\\{}{{{letter}}}", find(ACCENTS, *accent).unwrap_or_default())
        }
        // pdfLaTeX has no glyph for it, and would stop.
        _ => format!("[U+{:04X}]", c as u32),
    }
}
