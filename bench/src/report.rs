//! Markdown tables of times, and of their ratios to plc's.

#[derive(Clone, Copy)]
pub enum Outcome {
    Seconds(f64),
    NoVersion,
    Failed,
}

/// The outcomes of one benchmark, plc's first.
pub struct Row {
    pub name: String,
    pub outcomes: Vec<Outcome>,
}

impl Row {
    /// How many times as long as plc the system in `column` took.
    fn ratio(&self, column: usize) -> Option<f64> {
        match (self.outcomes[0], self.outcomes[column]) {
            (Outcome::Seconds(ours), Outcome::Seconds(theirs)) if column > 0 => Some(theirs / ours),
            _ => None,
        }
    }

    fn cell(&self, column: usize) -> String {
        match (self.outcomes[column], self.ratio(column)) {
            (Outcome::Seconds(time), Some(ratio)) => {
                format!("{} ms ({}×)", figure(time * 1e3), figure(ratio))
            }
            (Outcome::Seconds(time), None) => format!("{} ms", figure(time * 1e3)),
            (Outcome::NoVersion, _) => String::new(),
            (Outcome::Failed, _) => "failed".to_owned(),
        }
    }
}

pub fn table(systems: &[&str], rows: &[Row]) -> String {
    let line = |first: &str, cell: &dyn Fn(usize) -> String| {
        let cells: Vec<_> = (0..systems.len()).map(cell).collect();
        format!("| {first} | {} |\n", cells.join(" | "))
    };
    let mut text = line("Program", &|column| systems[column].to_owned());
    text += &line("---", &|_| "---:".to_owned());
    for row in rows {
        text += &line(&row.name, &|column| row.cell(column));
    }
    if systems.len() > 1 {
        text += &line("Geometric mean", &|column| mean_cell(rows, column));
    }
    text
}

/// The mean of a column's ratios. It says so if some programs are missing from it.
fn mean_cell(rows: &[Row], column: usize) -> String {
    let ratios: Vec<f64> = rows.iter().filter_map(|row| row.ratio(column)).collect();
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    match ratios.len() {
        0 => String::new(),
        count if count == rows.len() => format!("**{}×**", figure(mean)),
        count => format!("**{}×** ({count} of {})", figure(mean), rows.len()),
    }
}

/// About three significant digits.
pub fn figure(value: f64) -> String {
    let decimals = usize::from(value < 100.0) + usize::from(value < 10.0);
    format!("{value:.decimals$}")
}

#[cfg(test)]
mod tests {
    use super::Outcome::*;
    use super::*;

    #[test]
    fn means_cover_only_the_programs_that_ran() {
        let row = |name: &str, outcomes: [Outcome; 3]| Row {
            name: name.to_owned(),
            outcomes: outcomes.to_vec(),
        };
        let rows = [
            row("a", [Seconds(0.01), Seconds(0.02), Failed]),
            row("b", [Seconds(0.1), Seconds(0.8), Seconds(0.05)]),
        ];
        let expected = "\
| Program | plc | x | y |
| --- | ---: | ---: | ---: |
| a | 10.0 ms | 20.0 ms (2.00×) | failed |
| b | 100 ms | 800 ms (8.00×) | 50.0 ms (0.50×) |
| Geometric mean |  | **4.00×** | **0.50×** (1 of 2) |
";
        assert_eq!(table(&["plc", "x", "y"], &rows), expected);
    }
}
