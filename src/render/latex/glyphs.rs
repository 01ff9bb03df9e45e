//! Each character as pdfLaTeX can set it, with no package for Unicode.

use unicode_normalization::UnicodeNormalization;

const MATH: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu
ξ\xi οo π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega ϑ\vartheta ϕ\phi ϖ\varpi ϱ\varrho
ϵ\epsilon ϰ\varkappa ϝ\digamma Ϝ\digamma Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
⟨\langle ⟩\rangle ⊢\vdash ⇓\Downarrow ▷\triangleright ·\cdot →\to ⟶\hookrightarrow ↪\hookrightarrow ←\gets ↦\mapsto
⇒\Rightarrow ×\times ⊎\uplus …\ldots ≲\lesssim ≳\gtrsim ≤\leq ≥\geq ≠\neq ≈\approx ≃\simeq ∞\infty ′\prime ’\prime
⟦[\![ ⟧]\!] ⟪\langle\!\langle ⟫\rangle\!\rangle \\backslash {\{ }\} $\$ << >> |\vert ~\sim ^\wedge";
/// The Greek capitals that TeX has no command for, since they look like Latin ones.
const LOOKALIKES: &str = "ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX";
const TEXT: &str = r#"&\& #\# %\% _\_ "'' `{`} ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ı\i{}"#;
const ACCENTS: &str = "\u{300}\\` \u{301}\\' \u{302}\\^ \u{303}\\~ \u{304}\\= \u{306}\\u \u{307}\\. \u{308}\\\" \
    \u{30A}\\r \u{30B}\\H \u{30C}\\v \u{327}\\c";
const MATH_ACCENTS: &str = "\u{300}\\grave \u{301}\\acute \u{304}\\bar \u{306}\\breve \u{308}\\ddot \u{342}\\tilde \
    \u{313}\\overset{\\text{'}} \u{314}\\overset{\\text{`}} \u{345}\\underset{\\iota}";

#[derive(Clone, Copy, PartialEq)]
pub enum Mode {
    Text,
    Typewriter,
    Math,
}

fn find(table: &'static str, c: char) -> Option<&'static str> {
    table.split_ascii_whitespace().find_map(|entry| entry.strip_prefix(c))
}

pub fn glyph(c: char, mode: Mode) -> String {
    let math =
        |command: &str| if mode == Mode::Math { format!("{{{command}}}") } else { format!("${command}$") };
    let text =
        |command: &str| if mode == Mode::Math { format!("\\text{{{command}}}") } else { command.to_owned() };
    match (c, mode) {
        _ if c.is_ascii_alphanumeric() => return c.into(),
        ('\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '`' | '"', Mode::Typewriter) => {
            return format!("\\symbol{{{}}}", c as u32);
        }
        (_, Mode::Typewriter) if c.is_ascii() => return c.into(),
        ('_', _) => return r"\_".to_owned(),
        // Braces keep TeX from making ligatures of them, or spacing them as operators.
        ('-', _) | (':' | ',' | ';' | '=' | '+' | '*' | '?' | '!', Mode::Math) => return format!("{{{c}}}"),
        _ => {}
    }
    if let Some(command) = find(MATH, c) {
        return math(command);
    }
    if let Some(command) = find(TEXT, c) {
        return text(command);
    }
    if c.is_ascii() {
        return c.into();
    }
    let parts: Vec<char> = c.nfkd().collect();
    let accented = |table, letter: &str| {
        let accent = |inner, mark: &char| Some(format!("{}{{{inner}}}", find(table, *mark)?));
        parts[1..].iter().try_fold(letter.to_owned(), accent)
    };
    let found = match (find(LOOKALIKES, parts[0]), find(MATH, parts[0]), &parts[..]) {
        (Some(letter), _, [_]) => Some(letter.to_owned()),
        (Some(letter), ..) => accented(MATH_ACCENTS, &format!("\\mathrm{{{letter}}}")).map(|it| math(&it)),
        (_, Some(letter), _) => accented(MATH_ACCENTS, letter).map(|it| math(&it)),
        _ if parts.iter().all(char::is_ascii_alphanumeric) => Some(String::from_iter(&parts)),
        (.., [letter, _]) if letter.is_ascii_alphabetic() => {
            accented(ACCENTS, &letter.to_string()).map(|it| text(&it))
        }
        _ => None,
    };
    // pdfLaTeX has no glyph for it, and would stop.
    found.unwrap_or_else(|| text(&format!("{{[U+{:04X}]}}", c as u32)))
}
