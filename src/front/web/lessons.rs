//! The lessons that the page lists, and the file of a visitor's answers.

use super::protocol::{LessonChoice, LessonSummary, PageEvent};
use crate::front::lessons::Transcript;
use crate::front::lessons::answers::Answers;
use crate::front::lessons::catalogue::{self, BuiltIn, LESSONS};
use crate::front::lessons::outline::{Outline, Task};

impl LessonChoice {
    pub fn of(lesson: &BuiltIn) -> Self {
        LessonChoice { name: lesson.name.to_owned(), text: None }
    }

    pub fn built_in(&self) -> Option<&'static BuiltIn> {
        catalogue::find(&self.name).first().copied().filter(|_| self.text.is_none())
    }

    /// The error says why it cannot be played.
    pub fn transcript(&self) -> Result<Transcript<'_>, String> {
        let text = self.text.as_deref().or(self.built_in().map(|it| it.text));
        match Transcript::parse(text.ok_or("this version has no such lesson")?) {
            Ok(transcript) if transcript.is_empty() => {
                Err("it has no uval block that holds a prompt".to_owned())
            }
            Ok(transcript) => Ok(transcript),
            Err(problem) => Err(format!("line {}: {}", problem.line, problem.message.replace('`', ""))),
        }
    }

    fn summary(&self) -> LessonSummary {
        let blank =
            LessonSummary { name: self.name.clone(), title: self.name.clone(), ..LessonSummary::default() };
        let outline = match self.transcript() {
            Ok(transcript) => Outline::of(&transcript),
            Err(problem) => return LessonSummary { problem: Some(problem), ..blank },
        };
        let exercises = outline.steps.iter().enumerate().filter_map(|(step, it)| {
            let Some(Task::Exercise(exercise)) = &it.task else { return None };
            let section = outline.section_at(step).map(|at| outline.sections[at].number.clone());
            Some((exercise.name.clone(), section.unwrap_or_default()))
        });
        LessonSummary {
            title: outline.title().unwrap_or(&self.name).to_owned(),
            sections: outline
                .sections
                .iter()
                .skip(1)
                .map(|it| (it.number.clone(), it.title.clone()))
                .collect(),
            exercises: exercises.collect(),
            ..blank
        }
    }
}

pub fn list(own: Vec<LessonChoice>) -> PageEvent {
    let lessons = own.into_iter().chain(LESSONS.iter().map(LessonChoice::of));
    PageEvent::Lessons { lessons: lessons.map(|it| it.summary()).collect() }
}

pub fn answers_file(given: &[(String, String)]) -> PageEvent {
    let mut answers = Answers::default();
    given.iter().for_each(|(name, answer)| answers.set(name, answer));
    PageEvent::Download { name: "answers.txt".to_owned(), text: answers.text() }
}
