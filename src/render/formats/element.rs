//! HTML and SVG as a tree. Text is escaped only when the tree is written, so it always stays text.

use std::fmt::{self, Display, Formatter};

use crate::render::markup::printable;

#[derive(Clone)]
pub struct Element {
    pub tag: &'static str,
    pub attributes: Vec<(&'static str, String)>,
    pub children: Vec<Child>,
}

#[derive(Clone)]
pub enum Child {
    Text(String),
    Element(Element),
}

/// A line break after one of these changes nothing, and makes a file easier to read.
const ENDS_LINE: [&str; 11] =
    ["dd", "dl", "tr", "table", "li", "figure", "text", "polyline", "rect", "title", "desc"];

pub fn element(tag: &'static str) -> Element {
    Element { tag, attributes: Vec::new(), children: Vec::new() }
}

impl Element {
    pub fn set(mut self, name: &'static str, value: impl Display) -> Self {
        self.attributes.push((name, value.to_string()));
        self
    }

    pub fn class(self, class: &str) -> Self {
        self.set("class", class)
    }

    pub fn with(self, child: impl Into<Child>) -> Self {
        self.with_all([child])
    }

    pub fn with_all(mut self, children: impl IntoIterator<Item = impl Into<Child>>) -> Self {
        for child in children {
            match (child.into(), self.children.last_mut()) {
                (Child::Text(more), Some(Child::Text(last))) => last.push_str(&more),
                (child, _) => self.children.push(child),
            }
        }
        self
    }
}

impl From<Element> for Child {
    fn from(element: Element) -> Self {
        Child::Element(element)
    }
}

impl From<&str> for Child {
    fn from(text: &str) -> Self {
        Child::Text(printable(text).into_owned())
    }
}

impl Display for Element {
    fn fmt(&self, out: &mut Formatter) -> fmt::Result {
        write!(out, "<{}", self.tag)?;
        for (name, value) in &self.attributes {
            write!(out, " {name}=\"{}\"", escaped(&printable(value)))?;
        }
        out.write_str(">")?;
        for child in &self.children {
            match child {
                Child::Text(text) => out.write_str(&escaped(text))?,
                Child::Element(element) => element.fmt(out)?,
            }
        }
        write!(out, "</{}>{}", self.tag, if ENDS_LINE.contains(&self.tag) { "\n" } else { "" })
    }
}

fn escaped(text: &str) -> String {
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    // XML has no way to write the last two.
    text.replace('"', "&quot;").replace(['\u{FFFE}', '\u{FFFF}'], "\u{FFFD}")
}
