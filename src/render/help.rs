//! `:help` and `:set`, from the tables of commands, topics and settings.

use unicode_width::UnicodeWidthStr;

use super::markup::Content;
use super::page::{Line, Style};
use super::writer::{MARGIN, PageWriter};
use crate::session::{Help, NAMED_ONLY, SETTINGS, TOPICS};
use crate::syntax::commands::COMMANDS;

impl PageWriter<'_> {
    pub fn help(&mut self, help: &Help) {
        match help {
            Help::Overview => {
                let described = COMMANDS
                    .iter()
                    .filter(|command| NAMED_ONLY.iter().all(|(_, names)| !names.contains(&command.name)));
                // The options of `:check` and `:audit` would each take another line.
                let usage = |usage: String| usage.split(" [seed").next().unwrap_or_default().to_owned();
                let described = described.map(|command| (usage(command.usage()), command.summary.to_owned()));
                let named = NAMED_ONLY.iter().map(|(purpose, names)| (purpose.to_string(), names.join(" ")));
                self.glossary(described.chain(named).collect());
                self.blank();
                let topics: Vec<&str> = TOPICS.iter().map(|topic| topic.name).collect();
                self.say("", "Type a term to run it, or `def name = t` to name it. New here? Try `:tour`.");
                self.say("", &format!("`:help` also knows: {}.", topics.join(", ")));
            }
            Help::Command(command) => {
                self.announce("", &command.usage(), Style::Strong, &format!("  {}", command.summary));
                self.blank();
                self.say("", command.details);
                self.example(command.example);
            }
            Help::Topic(topic) => {
                self.say("", topic.introduction);
                self.blank();
                self.glossary((topic.rows)());
                self.example(topic.example);
            }
        }
    }

    pub fn settings(&mut self) {
        self.label_width(20);
        for setting in SETTINGS {
            self.say(&format!("{:<8}{}", setting.name, setting.value(self.session)), setting.summary);
        }
    }

    fn glossary(&mut self, rows: Vec<(String, String)>) {
        let widest = rows
            .iter()
            .map(|(form, _)| form.width())
            .filter(|width| *width <= self.layout.width * 3 / 10)
            .max();
        self.label_width(widest.unwrap_or(0));
        for (form, meaning) in rows {
            self.styled_row(
                &form,
                Style::Strong,
                self.wrap(Line::default(), &meaning, Style::Plain, self.room()),
            );
        }
        self.gutter = MARGIN;
    }

    fn example(&mut self, example: &str) {
        self.blank();
        self.label_width(7);
        let lines = example.lines().map(|line| self.wrap(Line::default(), line, Style::Plain, self.room()));
        self.row("example", Content::Stack(lines.collect()));
    }
}
