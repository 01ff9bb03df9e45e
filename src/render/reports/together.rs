//! `:step :back`: one step of a target and its back-translation, with the values of both.

use super::back::write_back;
use super::sheet::Sheet;
use super::side_by_side::code_of;
use crate::eval::Rule;
use crate::paper::calculus::{Lang, Piece, Shape};
use crate::render::markup::{Content, Line, MARGIN, Style, counted, message};
use crate::session::report::BackRun;
use crate::tools::levels::alignment::Moment;
use crate::tools::levels::together::Scene;

const MOST_LOSSES: usize = 3;

pub fn write_scene(out: &mut Sheet, back: &BackRun, scene: &Scene, is_start: bool) {
    out.label_width(5);
    if !scene.lost.is_empty() {
        let shapes = scene.lost.iter().take(MOST_LOSSES).map(|shape| out.inline_shape(shape, 24).quoted());
        let mut lost = Line::joined(shapes, &message(", "));
        if scene.lost.len() > MOST_LOSSES {
            lost = lost + &format!(" and {}", counted((scene.lost.len() - MOST_LOSSES) as u64, "more value"));
        }
        let text = message(", which downgrade[0,1] turned into unk on the way here");
        out.row("lost", Content::Prose { lead: lost.styled(Style::Bad), text, width: out.room() });
    }
    let Some([target, source]) = &scene.moments else {
        out.aside(match &scene.ahead {
            _ if scene.is_cut => message("… the runs are too long to follow further"),
            _ if back.target.ends() == back.source.run.ends() => {
                message("The runs have no more steps in common.")
            }
            Some(Moment { rule, value, .. }) => {
                message(&format!("Here the runs part: only λu takes the next step, {} with ", rule.name()))
                    + out.inline_shape(value, 24).quoted()
                    + "."
            }
            None => message("Here the runs part."),
        });
        return write_back(out, back);
    };
    let owner = if target.of == Lang::Target { "in the context" } else { "in the program" };
    let lead = Line::new(target.rule.name(), Style::Strong).with(format!(" {owner}  "), Style::Plain);
    let code = code_of(out, target, out.room().saturating_sub(lead.width()).max(8));
    out.row(&scene.number.to_string(), vec![lead.then(code)]);

    let width = (out.layout.width.saturating_sub(out.gutter + 16) / 2).max(8);
    let value = |shape: &Shape, language| {
        let line = out.inline_shape(shape, width);
        if shape.pieces().contains(&Piece::Unknown) {
            line.in_words().styled(Style::Doubtful)
        } else {
            line.of(language)
        }
    };
    let name = |name: &str, style| Line::new(out.shortened(name, 12), style).indented(out.gutter - MARGIN);
    let row = |name, [u, v]: [&Shape; 2]| vec![name, value(u, Lang::Target), value(v, Lang::Source)];
    let mut rows = vec![vec![
        name("", Style::Plain),
        out.line(&format!("λu, step {}", target.number), Style::Faint),
        out.line(&format!("λτ at level {}, step {}", back.source.level, source.number), Style::Faint),
    ]];
    rows.extend(
        scene.variables.iter().map(|(x, shapes)| row(name(x.as_str(), Style::Plain), shapes.each_ref())),
    );
    let operand = if target.rule == Rule::Beta { "argument" } else { "inspected" };
    rows.push(row(name(operand, Style::Faint), [&target.value, &source.value]));
    out.table(rows);
    if is_start {
        out.aside("A lost value shows as `?`. Move with :next, :prev, :goto k, :finish.");
    }
}
