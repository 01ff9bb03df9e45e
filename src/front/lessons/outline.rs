//! A transcript as a lesson: its steps, and the sections that can be jumped to.

use pulldown_cmark::{Event, Parser, Tag, TagEnd};

use super::exercise::Exercise;
use super::fences::with_line_feeds;
use super::mathematics::mathematics;
use super::prose::MARKDOWN;
use super::transcript::{Exchange, LessonPart, Transcript};

pub struct Outline {
    /// The last has no task, and holds the closing prose.
    pub steps: Vec<LessonStep>,
    pub sections: Vec<Section>,
}

#[derive(Default)]
pub struct LessonStep {
    /// What is read before the entry; absent inside a block.
    pub prose: Option<String>,
    pub task: Option<Task>,
}

pub enum Task {
    Entry(Exchange),
    Exercise(Exercise),
}

pub struct Section {
    pub number: String,
    pub title: String,
    pub step: usize,
    /// Where the heading starts in that step's prose.
    pub offset: usize,
}

impl Outline {
    pub fn of(transcript: &Transcript) -> Self {
        let (mut steps, mut step) = (Vec::new(), LessonStep::default());
        for part in transcript.parts() {
            match part {
                LessonPart::Prose(text) => {
                    *step.prose.get_or_insert_default() +=
                        &with_line_feeds(text.trim_start_matches('\u{FEFF}'))
                }
                LessonPart::Entry(exchange) => steps.push(LessonStep {
                    task: Some(Task::Entry(exchange.clone())),
                    ..std::mem::take(&mut step)
                }),
                LessonPart::Exercise(exercise) => steps.push(LessonStep {
                    task: Some(Task::Exercise(exercise.clone())),
                    ..std::mem::take(&mut step)
                }),
            }
        }
        steps.push(step);
        let mut sections: Vec<Section> = steps.iter().enumerate().flat_map(headings).collect();
        number(&mut sections);
        Outline { steps, sections }
    }

    /// Its first heading.
    pub fn title(&self) -> Option<&str> {
        self.sections.first().map(|section| section.title.as_str())
    }

    pub fn entries(&self) -> usize {
        self.steps.len() - 1
    }

    /// The position of the section that holds `step`.
    pub fn section_at(&self, step: usize) -> Option<usize> {
        self.sections.iter().rposition(|section| section.step <= step)
    }

    /// The positions of the sections that `query` may mean: by number, by title, or by words of the title.
    pub fn find(&self, query: &str) -> Vec<usize> {
        let query = query.to_lowercase();
        let matching = |fits: &dyn Fn(&Section) -> bool| -> Vec<usize> {
            (0..self.sections.len()).filter(|position| fits(&self.sections[*position])).collect()
        };
        let numbered = matching(&|it| it.number == query.trim_end_matches('.'));
        let titled = matching(&|it| it.title.to_lowercase() == query);
        let worded =
            matching(&|it| query.split_whitespace().all(|word| it.title.to_lowercase().contains(word)));
        [numbered, titled, worded].into_iter().find(|found| !found.is_empty()).unwrap_or_default()
    }
}

fn headings((position, step): (usize, &LessonStep)) -> Vec<Section> {
    let (mut sections, mut title) = (Vec::new(), String::new());
    for (event, range) in
        Parser::new_ext(step.prose.as_deref().unwrap_or_default(), MARKDOWN).into_offset_iter()
    {
        match event {
            Event::Start(Tag::Heading { .. }) => title.clear(),
            Event::Text(words) | Event::Code(words) => title += &words,
            Event::InlineMath(tex) => title += &mathematics(&tex),
            Event::SoftBreak => title.push(' '),
            Event::End(TagEnd::Heading(_)) => {
                let title = std::mem::take(&mut title);
                sections.push(Section { number: String::new(), title, step: position, offset: range.start });
            }
            _ => {}
        }
    }
    sections
}

/// A page that numbers its headings keeps its numbers, with 0 for its title. Any other is counted from 1.
fn number(sections: &mut [Section]) {
    fn written(section: &Section) -> Option<(String, String)> {
        let (first, title) = section.title.split_once(' ')?;
        let number = first.trim_end_matches('.');
        let is_number = !number.is_empty() && number.chars().all(|c| c.is_ascii_digit() || c == '.');
        is_number.then(|| (number.to_owned(), title.to_owned()))
    }
    let mut numbers: Vec<_> = sections.iter().map(|it| written(it).map(|(number, _)| number)).collect();
    let is_numbered = numbers.len() > 1 && numbers[1..].iter().all(Option::is_some);
    numbers.sort();
    numbers.dedup();
    let keeps_numbers = is_numbered && numbers.len() == sections.len();
    for (position, section) in sections.iter_mut().enumerate() {
        match written(section).filter(|_| keeps_numbers) {
            Some(parts) => (section.number, section.title) = parts,
            None => section.number = (position + usize::from(!keeps_numbers)).to_string(),
        }
    }
}
