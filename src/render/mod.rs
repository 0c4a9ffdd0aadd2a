//! Steps to terminal text, Markdown, LaTeX and HTML.
//!
//! `line` and `grid` decide what is shown of a text or a table. Each medium is a [`Page`], which
//! decides how it looks.

mod describe;
mod grid;
mod html;
mod latex;
mod line;
mod markdown;
mod terminal;
#[cfg(test)]
mod tests;

use crate::format::number::Radix;
use crate::steps::{Figure, Step, Table, Text, Working};
use describe::Event;

/// What the working is rendered as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Medium {
    /// Aligned text, fitted to `width` columns.
    Terminal { width: usize, colour: bool },
    /// Markdown with pipe tables.
    Markdown,
    /// A document for pdflatex.
    Latex,
    /// One self-contained page.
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
pub fn render(title: impl Into<Text>, working: &Working, medium: Medium, style: Style) -> String {
    let title = &title.into();
    match medium {
        Medium::Terminal { width, colour } => {
            fill(terminal::Terminal::new(width, colour, style), title, working)
        }
        Medium::Markdown => fill(markdown::Markdown::new(style), title, working),
        Medium::Latex => fill(latex::Latex::new(style), title, working),
        Medium::Html => fill(html::Html::new(style), title, working),
    }
}

/// `text` as one line of a message.
pub fn plain(text: &Text, style: Style) -> String {
    style.line(text).plain()
}

/// A document being written in one medium.
trait Page: Sized {
    fn style(&self) -> Style;
    fn title(&mut self, title: &Text);
    fn section(&mut self, heading: &Text);
    fn note(&mut self, note: &Text);
    fn equation(&mut self, equation: &Text);
    fn check(&mut self, passed: bool, claim: &Text);
    fn table(&mut self, table: &Table);
    /// What happens between `parties`, as a numbered list.
    fn events(&mut self, parties: &[String], events: &[Event<'_>]);
    /// A picture, or in a medium without them its content as text.
    fn figure(&mut self, figure: &Figure) {
        describe::figure(self, figure);
    }
    fn finish(self) -> String;
}

fn fill(mut page: impl Page, title: &Text, working: &Working) -> String {
    if page.style().line(title).width() > 0 {
        page.title(title);
    }
    if page.style().radix == Radix::Hex && !working.steps().is_empty() {
        page.note(&"Numbers are in hexadecimal.".into());
    }
    for step in working.steps() {
        match step {
            Step::Section(heading) => page.section(heading),
            Step::Note(note) => page.note(note),
            Step::Equation(equation) => page.equation(equation),
            Step::Check { passed, claim } => page.check(*passed, claim),
            Step::Table(table) if table.headers.is_empty() => {}
            Step::Table(table) => page.table(table),
            Step::Figure(figure) => page.figure(figure),
        }
    }
    page.finish()
}

/// The sign beside a condition that was tested.
fn mark(passed: bool) -> &'static str {
    if passed { "✓" } else { "✗" }
}
