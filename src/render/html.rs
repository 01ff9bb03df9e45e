//! A page as one self-contained HTML document.

use super::{EXPORT_MARK, Page, Style};
use crate::calculus::Lang;

/// The paper's NavyBlue and WildStrawberry.
const STYLE: &str = "body { margin: 2rem; background: #fff; color: #1a1a1a }
pre { font: 1.05rem/1.35 'DejaVu Sans Mono', Menlo, Consolas, monospace }
.source { color: #006eb8 } .target { color: #ee2967 } .marked { background: #fff3b0 }
.faint { color: #6b6b6b } .good { color: #1a7f37 } .bad { color: #b3261e } .doubtful { color: #9a6700 }
.strong, .marked, .good, .bad, .doubtful { font-weight: bold }";

pub fn html(page: &Page) -> String {
    let mut body = String::new();
    for line in &page.0 {
        for piece in &line.0 {
            let text = piece.text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
            body += &class(piece.style)
                .map_or(text.clone(), |class| format!("<span class=\"{class}\">{text}</span>"));
        }
        body.push('\n');
    }
    format!(
        "<!DOCTYPE html>\n<!-- {EXPORT_MARK} -->\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<title>uval</title>\n\
         <style>\n{STYLE}\n</style>\n</head>\n<body>\n<pre>\n{body}</pre>\n</body>\n</html>\n"
    )
}

fn class(style: Style) -> Option<&'static str> {
    Some(match style {
        Style::Plain => return None,
        Style::Faint => "faint",
        Style::Strong => "strong",
        Style::Code(Lang::Source) => "source",
        Style::Code(Lang::Target) => "target",
        Style::Marked(Lang::Source) => "source marked",
        Style::Marked(Lang::Target) => "target marked",
        Style::Good => "good",
        Style::Bad => "bad",
        Style::Doubtful => "doubtful",
    })
}
