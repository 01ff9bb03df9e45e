//! The terminal's colour for each style.

use colored::Colorize;

use crate::paper::calculus::Lang;
use crate::render::Style;

/// The paper's navy is too dark for many terminals, so these are the terminal's own colours.
pub fn paint(style: Style, text: &str) -> String {
    match style {
        Style::Plain => text.normal(),
        Style::Faint => text.dimmed(),
        Style::Strong => text.bold(),
        Style::Code(Lang::Source) => text.bright_blue(),
        Style::Code(Lang::Target) => text.bright_magenta(),
        Style::Marked(Lang::Source) => text.bright_blue().bold().underline(),
        Style::Marked(Lang::Target) => text.bright_magenta().bold().underline(),
        Style::Good => text.green().bold(),
        Style::Bad => text.red().bold(),
        Style::Doubtful => text.yellow().bold(),
    }
    .to_string()
}
