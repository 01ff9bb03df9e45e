//! A lesson's Markdown as elements. Its HTML stays text, and nothing in it is fetched.

use pulldown_cmark::{Event, HeadingLevel, Parser, Tag, TagEnd};

use crate::front::lessons::Exercise;
use crate::front::lessons::mathematics::mathematics;
use crate::front::lessons::prose::MARKDOWN;
use crate::front::lessons::showing::restriction;
use crate::paper::calculus::Lang;
use crate::render::{Child, Element, Line, Style, class, element, highlight, live_sentence, message};
use crate::syntax::entries::encoding::normalise;

/// Deeper lists and quotations are set flat.
const DEEPEST: usize = 24;

pub fn prose(markdown: &str) -> Vec<Child> {
    let mut writer =
        ProseTree { open: vec![element("div")], flattened: 0, is_head: false, in_comment: false };
    Parser::new_ext(&normalise(markdown), MARKDOWN).for_each(|event| writer.take_in(event));
    writer.open.swap_remove(0).children
}

/// An exercise's entries, with their blank.
pub fn card(exercise: &Exercise) -> Element {
    let entry = |(language, entry): &(Lang, String)| {
        let lines = Line::new(format!("{language}> "), Style::Code(*language))
            .leading(4, highlight(entry, None, *language));
        let piece =
            |text: &str, style| class(style).into_iter().fold(element("span").with(text), Element::class);
        let line =
            move |line: Line| element("div").with_all(line.into_iter().map(|it| piece(&it.text, it.style)));
        lines.into_iter().map(line)
    };
    element("div")
        .class("exercise")
        .with(
            element("p")
                .with(element("strong").with("Exercise. "))
                .with("Fill the blank, so that each expectation is met."),
        )
        .with(element("pre").class("lines wrapped").with_all(exercise.entries.iter().flat_map(entry)))
        .with_all(restriction(exercise).map(|it| live_sentence(&message(&it))))
}

struct ProseTree {
    /// The outermost is never closed.
    open: Vec<Element>,
    flattened: usize,
    is_head: bool,
    in_comment: bool,
}

impl ProseTree {
    fn take_in(&mut self, event: Event) {
        match event {
            Event::Start(_) if self.open.len() == DEEPEST => self.flattened += 1,
            Event::End(_) if self.flattened > 0 => self.flattened -= 1,
            Event::Start(tag) => {
                self.is_head |= tag == Tag::TableHead;
                self.open.push(opened(tag, self.is_head));
            }
            Event::End(tag) => {
                self.is_head &= tag != TagEnd::TableHead;
                match self.open.pop().filter(|it| !it.children.is_empty() || tag == TagEnd::TableCell) {
                    Some(table) if tag == TagEnd::Table => self.add(element("div").class("wide").with(table)),
                    closed => closed.into_iter().for_each(|it| self.add(it)),
                }
            }
            Event::InlineHtml(tag) if matches!(&*tag, "<br>" | "<br/>" | "<br />") => self.add(element("br")),
            Event::InlineHtml(html) | Event::Html(html) if self.in_comment || html.starts_with("<!--") => {
                self.in_comment = !html.contains("-->");
            }
            Event::Text(text) if self.open.last().is_some_and(|it| it.tag == "pre") => {
                text.lines()
                    .for_each(|line| self.add(element("div").with(if line.is_empty() { " " } else { line })));
            }
            // What looks like a tag is more often a pair, or `UVal<n>`.
            Event::Text(text) | Event::InlineHtml(text) | Event::Html(text) => self.add(&*text),
            Event::Code(code) => self.add(element("code").with(&*code)),
            Event::InlineMath(tex) => {
                self.add(element("span").class("mathematics").with(&*mathematics(&tex)))
            }
            Event::DisplayMath(tex) => {
                self.add(element("span").class("mathematics display").with(&*mathematics(&tex)))
            }
            Event::SoftBreak => self.add(" "),
            Event::HardBreak => self.add(element("br")),
            Event::Rule => self.add(element("hr")),
            _ => {}
        }
    }

    fn add(&mut self, child: impl Into<Child>) {
        let parent = self.open.pop().map(|it| it.with(child));
        self.open.extend(parent);
    }
}

fn opened(tag: Tag, is_head: bool) -> Element {
    match tag {
        Tag::Heading { level: HeadingLevel::H1, .. } => element("h2"),
        Tag::Heading { .. } => element("h2").class("minor"),
        Tag::BlockQuote(_) => element("blockquote"),
        Tag::CodeBlock(_) => element("pre"),
        Tag::List(Some(first)) => element("ol").set("start", first),
        Tag::List(None) => element("ul"),
        Tag::Item => element("li"),
        Tag::Table(_) => element("table"),
        Tag::TableHead | Tag::TableRow => element("tr"),
        Tag::TableCell => element(if is_head { "th" } else { "td" }),
        Tag::Emphasis => element("em"),
        Tag::Strong => element("strong"),
        Tag::Link { dest_url, .. } | Tag::Image { dest_url, .. } if dest_url.starts_with("https://") => {
            element("a").set("href", dest_url)
        }
        Tag::Paragraph | Tag::HtmlBlock => element("p"),
        _ => element("span"),
    }
}
