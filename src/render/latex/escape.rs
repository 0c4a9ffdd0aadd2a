//! Any text as input that pdflatex accepts.

use crate::render::line::{Line, Piece};

/// A run without a space may break after this many characters, and then after every few more.
const LONGEST_UNBROKEN: usize = 24;
const BREAK_EVERY: usize = 4;
/// TeX holds a whole paragraph in a memory of fixed size, and a source line in a buffer.
const LONGEST_PARAGRAPH: usize = 20_000;
const LONGEST_SOURCE_LINE: usize = 2_000;
/// A raised or lowered box cannot break, so anything longer is written on the line.
const LONGEST_SCRIPT: usize = 40;

/// Characters, and the commands for them in math mode.
const MATH: &str = r"× \times · \cdot − - ÷ \div ± \pm ≡ \equiv ≢ \not\equiv ≠ \neq ≤ \leq ≥ \geq
    ≈ \approx ∼ \sim → \rightarrow ← \leftarrow ↔ \leftrightarrow ⇒ \Rightarrow ⇔ \Leftrightarrow
    ↑ \uparrow ↓ \downarrow ↦ \mapsto ⌊ \lfloor ⌋ \rfloor ⌈ \lceil ⌉ \rceil ⟨ \langle ⟩ \rangle
    √ \surd ∛ \sqrt[3]{} ∜ \sqrt[4]{} ∞ \infty ∈ \in ∉ \notin ∣ \mid ∤ \nmid ‖ \| ∥ \| ⊕ \oplus
    ∑ \sum ∏ \prod ⋮ \vdots ⋯ \cdots ′ {}' ″ {}'' ℤ \mathbb{Z} ℓ \ell ✓ \checkmark ✗ \times
    ⁰ {}^0 ⁴ {}^4 ⁵ {}^5 ⁶ {}^6 ⁷ {}^7 ⁸ {}^8 ⁹ {}^9 ⁻ {}^- ⁿ {}^n
    ₀ {}_0 ₁ {}_1 ₂ {}_2 ₃ {}_3 ₄ {}_4 ₅ {}_5 ₆ {}_6 ₇ {}_7 ₈ {}_8 ₉ {}_9 ᵢ {}_i
    α \alpha β \beta γ \gamma δ \delta ε \varepsilon ζ \zeta η \eta θ \theta ι \iota κ \kappa
    λ \lambda μ \mu ν \nu ξ \xi ο o π \pi ρ \rho ς \varsigma σ \sigma τ \tau υ \upsilon φ \varphi
    ϕ \phi χ \chi ψ \psi ω \omega Γ \Gamma Δ \Delta Θ \Theta Λ \Lambda Ξ \Xi Π \Pi Σ \Sigma Φ \Phi
    Ψ \Psi Ω \Omega";

/// `line` as LaTeX.
pub fn inline(line: &Line) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Words(words) => escape(words),
        Piece::Number(digits) => escape(&digits.replace('-', "−")),
        Piece::Hex(digits) => format!(r"{{\ttfamily {}}}", escape(digits)),
        Piece::Sup(line) => script(line, '^', "textsuperscript"),
        Piece::Sub(line) => script(line, '_', "textsubscript"),
    };
    let (mut latex, mut paragraph, mut source_line) = (String::new(), 0, 0);
    for part in line.0.iter().map(piece) {
        (paragraph, source_line) = (paragraph + part.len(), source_line + part.len());
        latex.push_str(&part);
        if paragraph > LONGEST_PARAGRAPH && part.ends_with(' ') {
            latex.push_str("\\endgraf\n");
            (paragraph, source_line) = (0, 0);
        } else if source_line > LONGEST_SOURCE_LINE {
            latex.push_str("%\n{}");
            source_line = 0;
        }
    }
    latex
}

fn script(line: &Line, sign: char, command: &str) -> String {
    if line.width() > LONGEST_SCRIPT {
        return escape(&format!("{sign}{}", line.bracketed()));
    }
    format!(r"\{command}{{{}}}", inline(line))
}

/// `text` as LaTeX that shows every character, or else its code point.
pub fn escape(text: &str) -> String {
    let (mut latex, mut line_start) = (String::with_capacity(text.len()), 0);
    let mut written = 0;
    for word in text.split_inclusive(' ') {
        let is_long = word.chars().count() > LONGEST_UNBROKEN;
        for (i, c) in word.chars().enumerate() {
            if is_long && i > 0 && i % BREAK_EVERY == 0 {
                latex.push_str(r"\allowbreak{}");
            }
            push_character(&mut latex, c);
            written += 1;
            if written % LONGEST_PARAGRAPH == 0 {
                latex.push_str("\\endgraf{}");
            }
            if latex.len() - line_start > LONGEST_SOURCE_LINE {
                latex.push_str("%\n{}");
                line_start = latex.len();
            }
        }
    }
    latex
}

fn push_character(latex: &mut String, c: char) {
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => latex.extend(['\\', c]),
        '\\' => latex.push_str(r"\textbackslash{}"),
        '^' => latex.push_str(r"\textasciicircum{}"),
        '~' => latex.push_str(r"\textasciitilde{}"),
        '`' => latex.push_str(r"\textasciigrave{}"),
        '…' => latex.push_str(r"\ldots{}"),
        ' ' if latex.ends_with(' ') => latex.push_str(r"\ "),
        // After `\\` or `\item` these would start an option.
        '[' | '*' => latex.extend(['{', c, '}']),
        // Doubled, these would merge into dashes and quotation marks.
        '-' | '<' | '>' | ',' | '\'' if latex.ends_with(c) => latex.extend(['{', '}', c]),
        ' '..='~' => latex.push(c),
        _ => match math_command(c) {
            Some(command) => latex.push_str(&format!("${command}$")),
            None if is_in_font(c) => latex.push(c),
            None => latex.push_str(&format!(r"{{\scriptsize[U+{:04X}]}}\allowbreak{{}}", c as u32)),
        },
    }
}

fn math_command(c: char) -> Option<&'static str> {
    MATH.split_once(c)?.1.split_whitespace().next()
}

/// Whether LaTeX's T1 encoding has `c`: most European letters, and their punctuation.
fn is_in_font(c: char) -> bool {
    (('\u{a0}'..='ž').contains(&c) && !"ĦħĸĿŀŉŦŧ".contains(c)) || "–—‘’‚“”„†‡•‰‹›€™".contains(c)
}
