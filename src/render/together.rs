//! `:step :back`: one step of a target and its back-translation, with the values of both.

use super::page::{Line, Style};
use super::writer::{MARGIN, PageWriter, counted};
use crate::eval::Rule;
use crate::paper::calculus::{Lang, Piece, Shape};
use crate::session::report::BackRun;
use crate::tools::levels::alignment::Moment;
use crate::tools::levels::together::Scene;

const MOST_LOSSES: usize = 3;

impl PageWriter<'_> {
    pub fn scene(&mut self, back: &BackRun, scene: &Scene, is_start: bool) {
        self.label_width(5);
        if !scene.lost.is_empty() {
            let shapes = scene
                .lost
                .iter()
                .take(MOST_LOSSES)
                .map(|shape| format!("`{}`", self.inline_shape(shape, 24)));
            let mut lost = shapes.collect::<Vec<_>>().join(", ");
            if scene.lost.len() > MOST_LOSSES {
                lost += &format!(" and {}", counted((scene.lost.len() - MOST_LOSSES) as u64, "more value"));
            }
            self.announce(
                "lost",
                &lost,
                Style::Bad,
                ", which downgrade[0,1] turned into unk on the way here",
            );
        }
        let Some([target, source]) = &scene.moments else {
            self.aside(&match &scene.ahead {
                _ if scene.is_cut => "… the runs are too long to follow further".to_owned(),
                _ if back.target.ends() == back.source.run.ends() => {
                    "The runs have no more steps in common.".to_owned()
                }
                Some(Moment { rule, value, .. }) => format!(
                    "Here the runs part: only λu takes the next step, {} with `{}`.",
                    rule.name(),
                    self.inline_shape(value, 24)
                ),
                None => "Here the runs part.".to_owned(),
            });
            return self.back(back);
        };
        let owner = if target.of == Lang::Target { "in the context" } else { "in the program" };
        let lead = Line::new(target.rule.name(), Style::Strong).with(format!(" {owner}  "), Style::Plain);
        let code = self.code_of(target, self.room().saturating_sub(lead.width()).max(8));
        self.row(&scene.number.to_string(), vec![lead.then(code)]);

        let width = (self.layout.width.saturating_sub(self.gutter + 16) / 2).max(8);
        let value = |shape: &Shape, language| {
            let style = if shape.pieces().contains(&Piece::Unknown) {
                Style::Doubtful
            } else {
                Style::Code(language)
            };
            Line::new(self.inline_shape(shape, width), style)
        };
        let name =
            |name: &str, style| Line::new(self.shortened(name, 12), style).indented(self.gutter - MARGIN);
        let row = |name, [u, v]: [&Shape; 2]| vec![name, value(u, Lang::Target), value(v, Lang::Source)];
        let mut rows = vec![vec![
            name("", Style::Plain),
            self.line(&format!("λu, step {}", target.number), Style::Faint),
            self.line(&format!("λτ at level {}, step {}", back.source.level, source.number), Style::Faint),
        ]];
        rows.extend(
            scene.variables.iter().map(|(x, shapes)| row(name(x.as_str(), Style::Plain), shapes.each_ref())),
        );
        let operand = if target.rule == Rule::Beta { "argument" } else { "inspected" };
        rows.push(row(name(operand, Style::Faint), [&target.value, &source.value]));
        self.table(rows);
        if is_start {
            self.aside("A lost value shows as `?`. Move with :next, :prev, :goto k, :finish.");
        }
    }
}
