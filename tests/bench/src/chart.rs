//! The ratios as a bar chart.

use crate::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};
use std::path::Path;

pub struct Bar {
    pub label: String,
    pub ratio: f64,
    pub target: Option<f64>,
}

const LOWEST: f64 = 0.01;
const HIGHEST: f64 = 50.0;

pub fn draw(path: &Path, bars: &[Bar]) -> Result<()> {
    let area = SVGBackend::new(path, (760, 100 + 22 * bars.len() as u32)).into_drawing_area();
    area.fill(&WHITE)?;
    let mut chart = ChartBuilder::on(&area)
        .caption(
            "esoforge's time over the peer's (left of 1 is faster; a black mark is the target)",
            ("sans-serif", 18),
        )
        .margin(16)
        .x_label_area_size(24)
        .y_label_area_size(250)
        .build_cartesian_2d((LOWEST..HIGHEST).log_scale(), -(bars.len() as f64) + 0.4..0.6)?;
    chart
        .configure_mesh()
        .disable_y_mesh()
        .x_max_light_lines(0)
        .disable_y_axis()
        .x_label_formatter(&f64::to_string)
        .draw()?;
    let font = |side| TextStyle::from(("sans-serif", 15)).pos(Pos::new(side, VPos::Center));
    for (index, Bar { label, ratio, target }) in bars.iter().enumerate() {
        let y = -(index as f64);
        let end = ratio.clamp(LOWEST, HIGHEST);
        let colour = if *ratio <= 1.0 { RGBColor(46, 125, 160) } else { RGBColor(214, 132, 48) };
        chart.draw_series([Rectangle::new([(1.0, y - 0.35), (end, y + 0.35)], colour.filled())])?;
        chart.draw_series(
            target.map(|x| PathElement::new([(x, y - 0.45), (x, y + 0.45)], BLACK.stroke_width(2))),
        )?;
        let (left, height) = chart.backend_coord(&(LOWEST, y));
        area.draw_text(label, &font(HPos::Right), (left - 8, height))?;
        let (right, _) = chart.backend_coord(&(HIGHEST, y));
        area.draw_text(&format!("{ratio:.3}"), &font(HPos::Right), (right, height))?;
    }
    Ok(area.present()?)
}
