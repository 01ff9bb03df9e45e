//! Replies and paragraphs, laid out for a screen.

use super::blocks::block;
use crate::eval::{Interrupt, Interrupted};
use crate::render::markup::{Block, Layout, Line, Paint, Style, UNPAINTED, message};
use crate::render::reports::{Answer, Sheet, help, markup};
use crate::session::{Help, Session};

#[derive(Clone, Default)]
pub struct Page(pub Vec<Line>);

impl Page {
    pub fn of(blocks: Vec<Block>, layout: Layout) -> Self {
        Page(blocks.into_iter().flat_map(|it| block(it, layout)).map(Line::flattened).collect())
    }

    pub fn text(&self) -> String {
        self.painted(UNPAINTED)
    }

    pub fn painted(&self, paint: Paint) -> String {
        self.0.iter().fold(String::new(), |text, line| text + line.painted(paint).trim_end() + "\n")
    }
}

pub fn page(reply: &Answer, session: &Session, layout: Layout) -> Page {
    watched_page(reply, session, layout, &()).unwrap_or_default()
}

/// A long reply tells `interrupt` how far it is, and stops when asked.
pub fn watched_page(
    reply: &Answer,
    session: &Session,
    layout: Layout,
    interrupt: &dyn Interrupt,
) -> Result<Page, Interrupted> {
    Ok(Page::of(markup(reply, session, layout, interrupt)?, layout))
}

pub fn help_text(help: &Help, session: &Session) -> String {
    let mut out = Sheet::new(session, Layout::default(), &());
    help::write_help(&mut out, help);
    Page::of(out.blocks, out.layout).text()
}

/// A message, wrapped like a report's.
pub fn paragraph(text: &str, style: Style, layout: Layout) -> Page {
    Page(layout.wrap(Line::default(), &message(text).styled(style), layout.width))
}
