//! `:help` and `:set`, from the tables of commands, topics, statements and settings.

use unicode_width::UnicodeWidthStr;

use super::sheet::Sheet;
use crate::render::markup::{Content, Line, MARGIN, Sort, Style};
use crate::session::{Help, NAMED_ONLY, SETTINGS, Statement, TOPICS, Testing};
use crate::syntax::commands::COMMANDS;
use crate::tools::lemmas::Lemma;

pub fn write_help(out: &mut Sheet, help: &Help) {
    match help {
        Help::Overview => {
            let described = COMMANDS
                .iter()
                .filter(|command| NAMED_ONLY.iter().all(|(_, names)| !names.contains(&command.name)));
            // The options of `:check` and `:audit` would each take another line.
            let usage = |usage: String| usage.split(" [seed").next().unwrap_or_default().to_owned();
            let described = described.map(|command| (usage(command.usage()), command.summary.to_owned()));
            let named = NAMED_ONLY.iter().map(|(purpose, names)| (purpose.to_string(), names.join(" ")));
            write_glossary(out, described.chain(named).collect());
            out.blank();
            let topics: Vec<&str> = TOPICS.iter().map(|topic| topic.name).collect();
            out.say("", "Type a term to run it, or `def name = t` to name it. New here? Try `:tour`.");
            out.say("", &format!("`:help` also knows: {}.", topics.join(", ")));
        }
        Help::Command(command, word) => {
            out.announce("", &command.usage(), Style::Strong, &format!("  {}", command.summary));
            out.blank();
            out.say("", command.details);
            if let Some(word) = word {
                out.blank();
                out.say("", word.introduction);
            }
            write_example(out, command.example);
        }
        Help::Topic(topic) => {
            out.say("", topic.introduction);
            out.blank();
            write_glossary(out, (topic.rows)());
            write_example(out, topic.example);
        }
        Help::Statement(statement) => write_statement(out, statement),
    }
}

fn write_statement(out: &mut Sheet, statement: &Statement) {
    out.announce("", &statement.name(), Style::Strong, &format!("  {}", statement.title));
    out.blank();
    out.say("", statement.explanation);
    out.blank();
    match statement.testing {
        Testing::By(names) => {
            let checks = names.iter().filter_map(|name| Lemma::named(name));
            write_glossary(
                out,
                checks.map(|it| (format!(":check {}", it.name), it.claim.to_owned())).collect(),
            );
        }
        Testing::Nearest(nearest) => {
            out.say("", &format!("No check tests this. `:check {nearest}` comes nearest."))
        }
    }
    write_example(out, statement.example);
}

pub fn write_settings(out: &mut Sheet) {
    out.label_width(20);
    for setting in SETTINGS {
        out.say(&format!("{:<8}{}", setting.name, setting.value(out.session)), setting.summary);
    }
}

fn write_glossary(out: &mut Sheet, rows: Vec<(String, String)>) {
    let widest = rows
        .iter()
        .map(|(form, _)| out.spell(form).width())
        .filter(|width| *width <= out.layout.width * 3 / 10)
        .max();
    out.label_width(widest.unwrap_or(0));
    for (form, meaning) in rows {
        out.styled_row((&form).into(), Style::Strong, out.prose(&meaning, Style::Plain));
    }
    out.gutter = MARGIN;
}

fn write_example(out: &mut Sheet, example: &str) {
    out.blank();
    out.label_width(7);
    let lines = example.split_inclusive('\n').scan(0, |end, line| {
        *end += line.len();
        let shown =
            out.prose(Line::default().with_sort(line.trim_end(), Style::Plain, Sort::Entry), Style::Plain);
        Some(Content::Offer(example[..*end].trim_end().to_owned(), Box::new(shown)))
    });
    out.row("example", Content::Stack(lines.collect()));
}
