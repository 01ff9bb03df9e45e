//! One self-contained HTML document.

use super::inline::Html;
use crate::render::formats::document::{Document, EXPORT_MARK};
use crate::render::formats::element::element;
use crate::render::markup::Line;

const STYLE: &str = concat!(include_str!("export.css"), include_str!("results.css"));

pub fn html(document: &Document) -> String {
    let writer = Html::plain(document.digits);
    let entry = |(prompt, text): &(Line, String)| {
        element("div").with_all(writer.set(prompt)).with(element("kbd").with(text.as_str()))
    };
    format!(
        "<!DOCTYPE html>\n<!-- {EXPORT_MARK} -->\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width\">\n<title>uval</title>\n<style>\n{STYLE}</style>\n\
         </head>\n<body>\n{}\n{}\n</body>\n</html>\n",
        element("header").with_all(document.entry.iter().map(entry)),
        element("main").class("result").with_all(writer.blocks(&document.blocks))
    )
}
