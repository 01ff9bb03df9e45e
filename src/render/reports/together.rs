//! `:step :back`: one stop of a target and its back-translation, with the values of both.

use super::back::write_back;
use super::sheet::Sheet;
use super::side_by_side::code_of;
use crate::eval::Rule;
use crate::paper::calculus::{Lang, Piece, Shape, Symbol};
use crate::render::markup::{Line, MARGIN, Style, message};
use crate::session::report::BackRun;
use crate::tools::levels::alignment::{Border, Incident, Moment};
use crate::tools::levels::together::{Happening, Scene};

pub fn write_scene(out: &mut Sheet, back: &BackRun, scene: &Scene, is_start: bool) {
    out.label_width(5);
    let number = scene.number.to_string();
    match &scene.happening {
        Happening::Step { moments, variables } => write_step(out, back, &number, moments, variables),
        Happening::Crossing(both) => write_crossing(out, back, &number, both),
        Happening::Loss { incident, .. } => {
            let value = out.inline_shape(&incident.value, 24).quoted();
            let step = format!(
                " sinks to level 0, where `downgrade[0,1]` turns it into unk (λτ, step {})",
                incident.number
            );
            out.announce(&number, "lost", Style::Bad, message(": ") + value + &step);
        }
        Happening::End { ahead, is_cut } => return write_end(out, back, ahead.as_ref(), *is_cut),
    }
    if is_start {
        out.aside("A lost value shows as `?`. Move with :next, :prev, :goto k, :finish.");
    }
}

fn write_step(
    out: &mut Sheet,
    back: &BackRun,
    number: &str,
    [target, source]: &[Moment; 2],
    variables: &[(Symbol, [Shape; 2])],
) {
    let owner = if target.of == Lang::Target { "in the context" } else { "in the program" };
    let lead = Line::new(target.rule.name(), Style::Strong).with(format!(" {owner}  "), Style::Plain);
    let code = code_of(out, target, out.room().saturating_sub(lead.width()).max(8));
    out.row(number, vec![lead.then(code)]);
    let mut rows = vec![heading(out, back, [target.number, source.number])];
    rows.extend(variables.iter().map(|(x, shapes)| values(out, x.as_str(), Style::Plain, shapes.each_ref())));
    let operand = if target.rule == Rule::Beta { "argument" } else { "inspected" };
    rows.push(values(out, operand, Style::Faint, [&target.value, &source.value]));
    out.table(rows);
}

fn write_crossing(out: &mut Sheet, back: &BackRun, number: &str, [target, source]: &[Incident; 2]) {
    let Some((wrapper, conversion)) = target.border.zip(source.border) else { return };
    let way = match wrapper.sender() {
        Lang::Source => " from the program to the context",
        Lang::Target => " from the context to the program",
    };
    out.announce(number, "crossing", Style::Strong, way);
    let helper = |Border { head, ty, level }| {
        let ty = out.inline_type(ty, column_width(out).saturating_sub(12).max(4));
        let name = Line::member(head.name(), std::iter::once(ty).chain(level.map(Line::level)));
        out.clipped(name, column_width(out)).of(head.language())
    };
    out.table(vec![
        heading(out, back, [target.number, source.number]),
        values(out, "value", Style::Faint, [&target.value, &source.value]),
        vec![row_name(out, "through", Style::Faint), helper(wrapper), helper(conversion)],
    ]);
}

fn write_end(out: &mut Sheet, back: &BackRun, ahead: Option<&Moment>, is_cut: bool) {
    out.aside(match ahead {
        _ if is_cut => message("… the runs are too long to follow further"),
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
    write_back(out, back);
}

fn column_width(out: &Sheet) -> usize {
    (out.layout.width.saturating_sub(out.gutter + 16) / 2).max(8)
}

fn row_name(out: &Sheet, name: &str, style: Style) -> Line {
    Line::new(out.shortened(name, 12), style).indented(out.gutter - MARGIN)
}

fn heading(out: &Sheet, back: &BackRun, [target, source]: [u64; 2]) -> Vec<Line> {
    vec![
        row_name(out, "", Style::Plain),
        out.line(&format!("λu, step {target}"), Style::Faint),
        out.line(&format!("λτ at level {}, step {source}", back.source.level), Style::Faint),
    ]
}

fn values(out: &Sheet, name: &str, style: Style, [target, source]: [&Shape; 2]) -> Vec<Line> {
    let value = |shape: &Shape, language| {
        let line = out.inline_shape(shape, column_width(out));
        if shape.pieces().contains(&Piece::Unknown) {
            line.in_words().styled(Style::Doubtful)
        } else {
            line.of(language)
        }
    };
    vec![row_name(out, name, style), value(target, Lang::Target), value(source, Lang::Source)]
}
