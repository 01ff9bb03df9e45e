//! A lesson's TeX as plain text. Common symbols are shown, and anything else stays as it was written.

/// The LaTeX names of the symbols that entries may hold.
pub const ENTRY_SYMBOLS: [(&str, &str); 22] = [
    ("lambda", "λ"),
    ("mu", "μ"),
    ("tau", "τ"),
    ("to", "→"),
    ("rightarrow", "→"),
    ("longrightarrow", "⟶"),
    ("mapsto", "↦"),
    ("longmapsto", "⟼"),
    ("Rightarrow", "⇒"),
    ("Longrightarrow", "⟹"),
    ("times", "×"),
    ("ast", "∗"),
    ("uplus", "⊎"),
    ("langle", "⟨"),
    ("rangle", "⟩"),
    ("llbracket", "⟦"),
    ("rrbracket", "⟧"),
    ("cdot", "·"),
    ("vdash", "⊢"),
    ("mid", "∣"),
    ("prime", "′"),
    ("eqdef", "≝"),
];

/// Each name, and then its symbol.
const OTHER_SYMBOLS: &str = "alpha α beta β gamma γ delta δ epsilon ε varepsilon ε eta η theta θ iota ι kappa κ \
    nu ν pi π rho ρ sigma σ phi φ varphi φ psi ψ omega ω Gamma Γ Delta Δ \
    Lambda Λ Sigma Σ Pi Π Omega Ω leftarrow ← Leftarrow ⇐ leftrightarrow ↔ Leftrightarrow ⇔ iff ⟺ implies ⟹ \
    hookrightarrow ↪ Downarrow ⇓ Uparrow ⇑ downarrow ↓ uparrow ↑ le ≤ leq ≤ ge ≥ geq ≥ ne ≠ \
    neq ≠ lesssim ≲ gtrsim ≳ simeq ≃ approx ≈ sim ∼ cong ≅ equiv ≡ triangleq ≜ sqsubseteq ⊑ \
    sqsupseteq ⊒ subseteq ⊆ subset ⊂ in ∈ notin ∉ cup ∪ cap ∩ emptyset ∅ forall ∀ exists ∃ \
    neg ¬ lnot ¬ land ∧ wedge ∧ lor ∨ vee ∨ top ⊤ bot ⊥ circ ∘ models ⊨ \
    vDash ⊨ triangleright ▷ rhd ▷ square □ infty ∞ ldots … dots … cdots ⋯";

/// Longest first.
const SPELLINGS: [(&str, &str); 14] = [
    (r"\langle\!\langle", "⟪"),
    (r"\rangle\!\rangle", "⟫"),
    (r"\mathbb{N}", "ℕ"),
    (r"\mathbb{B}", "𝔹"),
    (r"[\![", "⟦"),
    (r"]\!]", "⟧"),
    (r"\{", "{"),
    (r"\}", "}"),
    (r"\_", "_"),
    (r"\,", " "),
    (r"\;", " "),
    (r"\ ", " "),
    (r"\!", ""),
    ("~", " "),
];

/// Commands that only choose a font or a size.
const FONTS: [&str; 12] = [
    "mathit",
    "mathrm",
    "mathtt",
    "mathsf",
    "mathbf",
    "text",
    "textit",
    "texttt",
    "textsf",
    "textbf",
    "operatorname",
    "mathcal",
];

const SUBSCRIPTS: [&str; 2] = ["0123456789+-=()aehijklmnoprstuvx", "₀₁₂₃₄₅₆₇₈₉₊₋₌₍₎ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ"];
const SUPERSCRIPTS: [&str; 2] = ["0123456789+-=()ikmnu", "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻⁼⁽⁾ⁱᵏᵐⁿᵘ"];

pub fn mathematics(tex: &str) -> String {
    let (mut shown, mut rest) = (String::new(), tex.trim());
    // For each open brace, whether it is dropped.
    let mut braces = Vec::new();
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let name = &after[..after.len() - after.trim_start_matches(|c: char| c.is_ascii_alphabetic()).len()];
        let (text, length) = match first {
            _ if let Some((from, to)) = SPELLINGS.iter().find(|it| rest.starts_with(it.0)) => {
                (to.to_string(), from.len())
            }
            '\\' if FONTS.contains(&name) && after[name.len()..].starts_with('{') => {
                braces.push(true);
                (String::new(), name.len() + 2)
            }
            '\\' if let Some(symbol) = symbol(name) => {
                // TeX drops the space after a name. After a relation it reads better kept.
                let is_tight = symbol.starts_with(|c: char| c.is_alphabetic() || "⟨⟦∀∃¬".contains(c))
                    && after[name.len()..]
                        .strip_prefix(' ')
                        .is_some_and(|it| it.starts_with(char::is_alphanumeric));
                (symbol.to_owned(), 1 + name.len() + usize::from(is_tight))
            }
            '\\' => (rest[..1 + name.len()].to_owned(), 1 + name.len()),
            '_' if let Some((text, length)) = script(after, SUBSCRIPTS) => (text, 1 + length),
            '^' if let Some((text, length)) = script(after, SUPERSCRIPTS) => (text, 1 + length),
            '{' => {
                braces.push(false);
                (first.into(), 1)
            }
            '}' if braces.pop() == Some(true) => (String::new(), 1),
            _ => (if first == '\n' { ' ' } else { first }.into(), first.len_utf8()),
        };
        shown += &text;
        rest = &rest[length..];
    }
    shown
}

fn symbol(name: &str) -> Option<&'static str> {
    let mut words = OTHER_SYMBOLS.split(' ');
    let others = std::iter::from_fn(|| words.next().zip(words.next()));
    ENTRY_SYMBOLS.into_iter().chain(others).find(|it| it.0 == name).map(|it| it.1)
}

/// The character or the group that `text` starts with, in small letters if each has one, and its length.
fn script(text: &str, [plain, small]: [&str; 2]) -> Option<(String, usize)> {
    let (inner, length) = match text.strip_prefix('{') {
        Some(rest) => rest.bytes().take(24).position(|it| it == b'}').map(|end| (&rest[..end], end + 2))?,
        None => (text.get(..1)?, 1),
    };
    let letters = inner.chars().filter(|c| *c != ' ').map(|c| small.chars().nth(plain.find(c)?));
    Some((letters.collect::<Option<_>>()?, length))
}

#[cfg(test)]
mod tests {
    #[test]
    fn common_symbols_are_shown_and_the_rest_is_kept() {
        for (tex, shown) in [
            (r"[\![t]\!] \lesssim \lambda x. u_1", "⟦t⟧ ≲ λx. u₁"),
            (r"\mathit{UVal}_{n+1} \to \tau^*", "UValₙ₊₁ → τ^*"),
            (r"\frac{a_b}{\inner} * x_é * \{y\}", r"\frac{a_b}{\inner} * x_é * {y}"),
            (r"\text{a}} \", r"a} \"),
        ] {
            assert_eq!(super::mathematics(tex), shown);
        }
    }
}
