//! Elements, languages and places in a text, in the page's terms.

use std::ops::Range;

use super::protocol::{PageLanguage, PageNode, PagePlace};
use crate::paper::calculus::Lang;
use crate::render::{Child, Element};

pub fn nodes(children: impl IntoIterator<Item = impl Into<Child>>) -> Vec<PageNode> {
    let node = |child| match child {
        Child::Text(text) => PageNode::Text(text),
        Child::Element(Element { tag, attributes, children }) => {
            PageNode::Element(tag, attributes, nodes(children))
        }
    };
    children.into_iter().map(Into::into).map(node).collect()
}

impl From<Lang> for PageLanguage {
    fn from(language: Lang) -> Self {
        if language == Lang::Source { PageLanguage::Source } else { PageLanguage::Target }
    }
}

impl From<PageLanguage> for Lang {
    fn from(language: PageLanguage) -> Self {
        if matches!(language, PageLanguage::Source) { Lang::Source } else { Lang::Target }
    }
}

/// JavaScript counts UTF-16 units where the engine counts bytes.
pub fn units(text: &str, offset: usize) -> usize {
    text[..text.floor_char_boundary(offset)].encode_utf16().count()
}

pub fn place(text: &str, range: Range<usize>) -> PagePlace {
    PagePlace(units(text, range.start), units(text, range.end))
}

/// The inverse of [`units`].
pub fn bytes(text: &str, units: usize) -> usize {
    let mut seen = 0;
    let is_past = |(_, c): &(usize, char)| {
        seen += c.len_utf16();
        seen > units
    };
    text.char_indices().find(is_past).map_or(text.len(), |(offset, _)| offset)
}

/// Where in `typed` is what stands at `range` of `spelled(typed)`, which may compose accents or add indents.
pub fn place_as_typed(typed: &str, spelled: impl Fn(&str) -> String, range: Range<usize>) -> PagePlace {
    let ends: Vec<usize> = typed.char_indices().map(|(at, _)| at).chain([typed.len()]).collect();
    let typed_offset =
        |offset| ends[ends.partition_point(|end| spelled(&typed[..*end]).len() <= offset).saturating_sub(1)];
    place(typed, typed_offset(range.start)..typed_offset(range.end))
}
