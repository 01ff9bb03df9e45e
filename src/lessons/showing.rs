//! A lesson's prose and entries, laid out for the screen.

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::prompt;
use super::transcript::Exchange;
use crate::entries::encoding::normalise;
use crate::render::{self, Layout, Line, Page, Style, highlight};
use crate::session::Session;

/// An entry as if it had been typed.
pub fn echo(exchange: &Exchange, session: &Session, layout: Layout) -> Page {
    let prompt = Line::new(
        layout.spell(&prompt::text(exchange.language, session.environment.flaw)),
        Style::Code(exchange.language),
    );
    let lines = highlight(&exchange.entry, None, exchange.language);
    Page(prompt.leading(4, lines))
}

/// Paragraphs are wrapped, and lose their markup. Code, and tables, stay as they are.
pub fn prose(markdown: &str, session: &Session, layout: Layout) -> Page {
    let markdown = normalise(markdown);
    let (mut page, mut text, mut style) = (Page(vec![Line::default()]), String::new(), Style::Plain);
    for (event, range) in Parser::new_ext(&markdown, Options::ENABLE_TABLES).into_offset_iter() {
        match event {
            Event::Text(words) => text += &words,
            Event::Code(code) => text += &format!("`{code}`"),
            Event::SoftBreak | Event::HardBreak => text.push(' '),
            Event::Start(Tag::Heading { .. }) => style = Style::Strong,
            Event::Start(Tag::Item) => text += "- ",
            Event::End(TagEnd::CodeBlock | TagEnd::Table) => {
                text.clear();
                let lines = markdown[range].lines().filter(|line| !line.starts_with("```"));
                page.0.extend(lines.chain([""]).map(|line| Line::new(line, Style::Plain)));
            }
            Event::End(end @ (TagEnd::Paragraph | TagEnd::Heading(_) | TagEnd::Item | TagEnd::List(_))) => {
                if !text.is_empty() {
                    page.0.extend(render::paragraph(&std::mem::take(&mut text), style, session, layout).0);
                }
                page.0.extend((end != TagEnd::Item).then(Line::default));
                style = Style::Plain;
            }
            _ => {}
        }
    }
    page
}
