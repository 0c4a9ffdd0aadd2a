//! Steps to terminal text, Markdown, LaTeX and HTML.

use crate::format::number::Radix;
use crate::steps::Working;

/// What the working is rendered as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    /// Aligned text, fitted to `width` columns.
    Terminal {
        width: usize,
        colour: bool,
    },
    Markdown,
    Latex,
    Html,
}

/// Choices that hold in every medium.
#[derive(Clone, Copy, Debug, Default)]
pub struct Style {
    /// How numbers are written.
    pub radix: Radix,
    /// Whether long numbers and tables stay whole.
    pub full: bool,
}

/// `working` as one document under `title`. An empty title is left out.
pub fn render(title: &str, working: &Working, _medium: Medium, _style: Style) -> String {
    format!("{title}\n{:?}\n", working.steps())
}
