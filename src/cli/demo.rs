//! Plays a transcript a keypress at a time. Its entries really run; the output in it is not read.

use std::io;
use std::path::Path;

use pulldown_cmark::{Event, Options, Parser, Tag, TagEnd};

use super::console::{Console, is_dumb, write_out};
use super::driver::{Audience, Driver, Halt};
use super::editor::{Editor, Typed};
use super::encoding::normalise;
use super::highlight::highlight;
use super::recording::Recording;
use super::transcript::{Exchange, Transcript};
use super::{prompt, repl};
use crate::render::{self, Layout, Line, Page, Style};
use crate::session::Session;

const TOUR: &str = include_str!("../../transcripts/tour.md");

enum Part<'a> {
    Prose(&'a str),
    Entry(&'a Exchange),
}

pub fn tour() -> Transcript<'static> {
    Transcript::parse(TOUR).ok().expect("the tour is a tested transcript")
}

/// For when nobody can press a key.
pub fn tour_as_text(layout: Layout) -> String {
    let (tour, mut driver) = (tour(), Driver::new(true));
    let mut recording = Recording { text: String::new(), layout };
    for part in parts(&tour) {
        match part {
            Part::Prose(text) => recording.text += &prose(text, &driver.session, layout).text(false),
            Part::Entry(exchange) => {
                driver.session.language = exchange.language;
                recording.text += &echo(exchange, &driver.session, layout).text(false);
                driver.run(&exchange.entry, None, &mut recording).ok();
            }
        }
    }
    recording.text
}

/// Without an editor, the transcript is played straight through.
pub fn play(
    transcript: &Transcript,
    path: &Path,
    with_prelude: bool,
    mut editor: Option<&mut Editor>,
    console: &mut Console,
) -> io::Result<()> {
    let mut driver = Driver::beside(path, with_prelude);
    driver.is_interactive = editor.is_some();
    if editor.is_some() {
        let keys = "Enter runs the next entry. Type your own at any time; :quit or Ctrl-D leaves.";
        console.print(&render::paragraph(keys, Style::Faint, &driver.session, console.layout()))?;
    }
    for part in parts(transcript) {
        let exchange = match part {
            Part::Prose(text) => {
                console.print(&prose(text, &driver.session, console.layout()))?;
                continue;
            }
            Part::Entry(exchange) => exchange,
        };
        driver.session.language = exchange.language;
        while let Some(editor) = &mut editor {
            let Typed::Text(text) = editor.read(&driver.session, console, Some(&exchange.entry))? else {
                return Ok(());
            };
            match repl::run(&text, &mut driver, console)? {
                _ if text.trim().is_empty() => break,
                Some(Halt::Quit) => return Ok(()),
                Some(Halt::Tour) => console.tell("", Style::Plain, "  a lesson is playing; :quit leaves it"),
                _ => {}
            }
        }
        if editor.is_some() && !is_dumb() {
            // The entry takes the place of the empty line.
            write_out("\x1b[A\x1b[2K")?;
        }
        driver.session.language = exchange.language;
        console.print(&echo(exchange, &driver.session, console.layout()))?;
        repl::run(&exchange.entry, &mut driver, console)?;
    }
    Ok(())
}

fn parts<'a>(transcript: &'a Transcript) -> Vec<Part<'a>> {
    let (mut parts, mut end) = (Vec::new(), 0);
    for block in &transcript.blocks {
        parts.push(Part::Prose(&transcript.text[end..block.range.start]));
        parts.extend(block.exchanges.iter().map(Part::Entry));
        end = block.range.end;
    }
    parts.push(Part::Prose(&transcript.text[end..]));
    parts
}

fn echo(exchange: &Exchange, session: &Session, layout: Layout) -> Page {
    let prompt = Line::new(
        layout.spell(&prompt::text(exchange.language, session.environment.flaw)),
        Style::Code(exchange.language),
    );
    let lines = highlight(&exchange.entry, None, exchange.language);
    Page(prompt.leading(4, lines))
}

/// Paragraphs are wrapped, and lose their markup. Code, and tables, stay as they are.
fn prose(markdown: &str, session: &Session, layout: Layout) -> Page {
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
