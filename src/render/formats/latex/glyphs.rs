//! Each character as pdfLaTeX can set it, with no package for Unicode.

use unicode_normalization::UnicodeNormalization;

use crate::syntax::grammar::token::plain;

const MATH: &str = r"α\alpha β\beta γ\gamma δ\delta ε\varepsilon ζ\zeta η\eta θ\theta ι\iota κ\kappa λ\lambda μ\mu ν\nu
ξ\xi π\pi ρ\rho σ\sigma ς\varsigma τ\tau υ\upsilon φ\varphi χ\chi ψ\psi ω\omega ϑ\vartheta ϕ\phi ϖ\varpi ϱ\varrho
ϵ\epsilon ϰ\varkappa ϝ\digamma Γ\Gamma Δ\Delta Θ\Theta Λ\Lambda Ξ\Xi Π\Pi Σ\Sigma Υ\Upsilon Φ\Phi Ψ\Psi Ω\Omega
⟨\langle ⟩\rangle ⊢\vdash ⇓\Downarrow ▷\triangleright ·\cdot →\to ⟶\hookrightarrow ↪\hookrightarrow ←\gets ↦\mapsto
⇒\Rightarrow ×\times ⊎\uplus …\ldots ⋮\vdots ≲\lesssim ≳\gtrsim ≤\leq ≥\geq ≠\neq ≈\approx ≃\simeq ∞\infty ′\prime ’\prime
⟦[\![ ⟧]\!] ⟪\langle\!\langle ⟫\rangle\!\rangle \\backslash {\{ }\} $\$ << >> |\vert ~\sim ^\wedge
ℕ\mathbb{N} ℤ\mathbb{Z} ℚ\mathbb{Q} ℝ\mathbb{R} ℂ\mathbb{C} ℓ\ell";
/// The Greek letters that TeX has no command for, since they look like Latin ones. Italics keep them apart.
const LOOKALIKES: &str = "ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo";
const TEXT: &str = r#"&\& #\# %\% _\_ "\texttt{\symbol{34}} “\textnormal{``} ”\textnormal{''} `{`}
ß\ss{} æ\ae{} Æ\AE{} œ\oe{} Œ\OE{} ø\o{} Ø\O{} ı\i{}"#;
const ACCENTS: &str = "\u{300}\\` \u{301}\\' \u{302}\\^ \u{303}\\~ \u{304}\\= \u{306}\\u \u{307}\\. \u{308}\\\" \
    \u{30A}\\r \u{30B}\\H \u{30C}\\v \u{327}\\c";
const MATH_ACCENTS: &str = "\u{300}\\grave \u{301}\\acute \u{304}\\bar \u{306}\\breve \u{308}\\ddot \u{342}\\tilde \
    \u{313}\\overset{\\text{'}} \u{314}\\overset{\\text{`}} \u{345}\\underset{\\iota}";

#[derive(Clone, Copy, PartialEq)]
pub enum TexMode {
    Text,
    Typewriter,
    Math,
}

fn find(table: &'static str, c: char) -> Option<&'static str> {
    table.split_ascii_whitespace().find_map(|entry| entry.strip_prefix(c))
}

pub fn glyph(c: char, mode: TexMode) -> String {
    let math =
        |command: &str| if mode == TexMode::Math { format!("{{{command}}}") } else { format!("${command}$") };
    let text = |command: &str| {
        if mode == TexMode::Math { format!("\\text{{{command}}}") } else { command.to_owned() }
    };
    match (c, mode) {
        _ if c.is_ascii_alphanumeric() => return c.into(),
        ('\\' | '{' | '}' | '$' | '&' | '#' | '^' | '_' | '%' | '~' | '`' | '"', TexMode::Typewriter) => {
            return format!("\\symbol{{{}}}", c as u32);
        }
        (_, TexMode::Typewriter) if c.is_ascii() => return c.into(),
        ('_', _) => return r"\_".to_owned(),
        // Braces keep TeX from making ligatures of them, or spacing them as operators.
        ('-', _) | (':' | ',' | ';' | '=' | '+' | '*' | '?' | '!', TexMode::Math) => {
            return format!("{{{c}}}");
        }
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
    // A letter from a PDF is the plain one in a name. Any other variant of a letter makes another name.
    let parts: Vec<char> = plain(&c.to_string()).nfd().collect();
    let accented = |table, letter: &str| {
        let accent = |inner, mark: &char| Some(format!("{}{{{inner}}}", find(table, *mark)?));
        parts[1..].iter().try_fold(letter.to_owned(), accent)
    };
    let script = |sign| {
        let base = c.nfkd().next().filter(char::is_ascii_alphanumeric)?;
        Some(math(&format!("{{}}{sign}{{{base}}}")))
    };
    let found = match (find(LOOKALIKES, parts[0]), find(MATH, parts[0]), &parts[..]) {
        (Some(letter), ..) => {
            accented(MATH_ACCENTS, &format!("\\mathnormal{{{letter}}}")).map(|it| math(&it))
        }
        (_, Some(letter), _) => accented(MATH_ACCENTS, letter).map(|it| math(&it)),
        _ if parts.iter().all(char::is_ascii_alphanumeric) => Some(String::from_iter(&parts)),
        (.., ['₀'..='ₜ' | 'ᵢ'..='ᵥ' | 'ⱼ']) => script('_'),
        (.., ['¹' | '²' | '³' | '⁰'..='ⁿ']) => script('^'),
        // The typewriter font has `_` and `}` where the others have these two accents.
        (.., [letter, '\u{307}' | '\u{30B}'])
            if letter.is_ascii_alphabetic() && mode == TexMode::Typewriter =>
        {
            accented(ACCENTS, &letter.to_string()).map(|it| format!("\\textnormal{{{it}}}"))
        }
        (.., [letter, _]) if letter.is_ascii_alphabetic() => {
            accented(ACCENTS, &letter.to_string()).map(|it| text(&it))
        }
        _ => None,
    };
    // pdfLaTeX has no glyph for it, and would stop.
    found.unwrap_or_else(|| text(&format!("{{[U+{:04X}]}}", c as u32)))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_letters_of_a_name_are_set_alike() {
        let is_as_meant = |c: &char| plain(&c.to_string()).nfc().eq([*c]);
        for mode in [TexMode::Text, TexMode::Typewriter, TexMode::Math] {
            let mut seen = std::collections::HashMap::new();
            for c in ('0'..=char::MAX).filter(|c| c.is_alphanumeric()).filter(is_as_meant) {
                let set = glyph(c, mode).replace(['{', '}', '$'], "");
                assert_eq!(seen.insert(set, c), None, "{c}");
            }
        }
    }
}
