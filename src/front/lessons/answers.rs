//! A student's file of answers: a line `## NAME` for each exercise, with the answer under it.

const HEADER: &str = "-- uval answers, format 1. Mark them with `uval mark LESSON FILE`.\n";
const MARK: &str = "## ";

#[derive(Default)]
pub struct Answers {
    /// What stands before the first name.
    pub preamble: String,
    named: Vec<(String, String)>,
}

impl Answers {
    pub fn parse(text: &str) -> Self {
        let mut answers = Answers::default();
        for line in text.split_inclusive('\n') {
            match (line.strip_prefix(MARK), answers.named.last_mut()) {
                (Some(name), _) => answers.named.push((name.trim().to_owned(), String::new())),
                (None, Some((_, answer))) => *answer += line,
                (None, None) => answers.preamble += line,
            }
        }
        answers
    }

    pub fn has_names(&self) -> bool {
        !self.named.is_empty()
    }

    /// The last that has this name.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.named.iter().rfind(|it| it.0 == name).map(|it| it.1.trim())
    }

    pub fn set(&mut self, name: &str, answer: &str) {
        self.named.retain(|it| it.0 != name);
        self.named.push((name.to_owned(), answer.replace(&format!("\n{MARK}"), &format!("\n {MARK}"))));
    }

    pub fn text(&self) -> String {
        let answers = self.named.iter().map(|(name, answer)| format!("\n{MARK}{name}\n{}\n", answer.trim()));
        let preamble = if self.preamble.trim().is_empty() { HEADER } else { &self.preamble };
        format!("{}\n", preamble.trim_end()) + &answers.collect::<String>()
    }
}
