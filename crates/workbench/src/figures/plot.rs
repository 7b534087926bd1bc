//! Plots the comparisons of exercise 2.72, with a panel for each tree on one scale.

use super::svg::{BLUE, Canvas, GREY, INK, text_width};

/// The largest n that is plotted. Larger ones only tell the orders of growth apart.
pub const LARGEST_N: u32 = 40;

/// The comparisons needed to encode three symbols with two trees, as the alphabet grows.
pub struct Counts {
    /// Each alphabet size n with its counts, indexed by tree and then by symbol.
    pub rows: Vec<(u32, [[u64; 3]; 2])>,
    /// The orders of growth for the legend, indexed by tree and then by symbol.
    pub orders: [[String; 3]; 2],
    /// The titles of the panels: the book's tree and its mirror image.
    pub trees: [&'static str; 2],
    /// The symbols' descriptions for the legend, such as the most frequent one.
    pub symbols: [&'static str; 3],
}

/// Draws the plot as text for a terminal.
pub fn text(measured: &Counts) -> String {
    const HEIGHT: usize = 12;
    const WIDTH: usize = 32;
    const MARKS: [char; 3] = ['m', 'l', 'w'];
    let (last_n, highest) = axis_ends(measured);
    let panel = |tree: usize| {
        let mut cells = [[' '; WIDTH]; HEIGHT];
        for (n, counts) in plotted(measured) {
            let column = (*n as usize * (WIDTH - 1) + last_n as usize / 2) / last_n as usize;
            let rows = counts[tree]
                .map(|count| ((count * (HEIGHT as u64 - 1) + highest / 2) / highest) as usize);
            for (row, mark) in rows.into_iter().zip(MARKS) {
                let is_shared = rows.iter().filter(|&&other| other == row).count() > 1;
                cells[row][column] = if is_shared { '*' } else { mark };
            }
        }
        cells.map(String::from_iter)
    };

    let [book, mirrored] = [0, 1].map(panel);
    let [book_title, mirrored_title] = measured.trees;
    let mut lines = vec![format!("{:8}{book_title:WIDTH$}    {mirrored_title}", "")];
    for row in (0..HEIGHT).rev() {
        let label = match row {
            0 => "0".to_owned(),
            top if top == HEIGHT - 1 => highest.to_string(),
            _ => String::new(),
        };
        lines.push(
            format!("{label:>6} │{}   │{}", book[row], mirrored[row])
                .trim_end()
                .to_owned(),
        );
    }
    let (axis, end) = ("─".repeat(WIDTH), format!("n = {last_n}"));
    lines.push(format!("{:7}└{axis}   └{axis}", ""));
    lines.push(format!("{:8}{end:>WIDTH$}    {end:>WIDTH$}", ""));
    let legend = MARKS
        .iter()
        .zip(measured.symbols)
        .map(|(mark, name)| format!("{mark} {name}   "));
    lines.push(format!("{:8}{}* several", "", legend.collect::<String>()));
    lines.join("\n")
}

/// Draws the plot as an SVG document.
pub fn svg(measured: &Counts) -> String {
    const PANEL: (f64, f64) = (320.0, 260.0);
    // One line is dashed, so that it shows on top of another.
    const STYLES: [(&str, &str); 3] = [
        (BLUE, r#"stroke-width="2""#),
        ("#c2410c", r#"stroke-width="3" stroke-dasharray="6 5""#),
        (INK, r#"stroke-width="1""#),
    ];
    let (last_n, highest) = axis_ends(measured);
    let step = grid_step(highest);
    let top = highest.next_multiple_of(step);

    let mut canvas = Canvas::default();
    for (tree, orders) in measured.orders.iter().enumerate() {
        let origin = (70.0 + tree as f64 * (PANEL.0 + 90.0), 80.0 + PANEL.1);
        let at = |n: u32, count: u64| {
            (
                origin.0 + PANEL.0 * f64::from(n) / f64::from(last_n),
                origin.1 - PANEL.1 * count as f64 / top as f64,
            )
        };
        let middle = origin.0 + PANEL.0 / 2.0;
        canvas.draw_text((middle, 58.0), INK, measured.trees[tree]);
        for count in (0..=top).step_by(step as usize) {
            let label = count.to_string();
            canvas.draw_line(
                &[at(0, count), at(last_n, count)],
                if count == 0 { GREY } else { "#e2e2e2" },
                "",
            );
            canvas.draw_text(
                (origin.0 - 8.0 - text_width(&label) / 2.0, at(0, count).1),
                GREY,
                &label,
            );
        }
        for n in (0..=last_n).step_by(10) {
            canvas.draw_text((at(n, 0).0, origin.1 + 14.0), GREY, &n.to_string());
        }
        canvas.draw_text(
            (middle, origin.1 + 34.0),
            GREY,
            "symbols in the alphabet, n",
        );

        for (symbol, (colour, attributes)) in STYLES.into_iter().enumerate() {
            let points: Vec<_> = plotted(measured)
                .map(|(n, counts)| at(*n, counts[tree][symbol]))
                .collect();
            canvas.draw_line(&points, colour, attributes);
            let y = origin.1 + 62.0 + 20.0 * symbol as f64;
            let label = format!("{}: {}", measured.symbols[symbol], orders[symbol]);
            canvas.draw_line(
                &[(origin.0 + 20.0, y), (origin.0 + 60.0, y)],
                colour,
                attributes,
            );
            canvas.draw_text(
                (origin.0 + 70.0 + text_width(&label) / 2.0, y),
                colour,
                &label,
            );
        }
    }
    let (title, width) = ("Comparisons to encode one symbol", 2.0 * PANEL.0 + 190.0);
    canvas.draw_text((width / 2.0, 24.0), INK, title);
    canvas.into_svg((width, PANEL.1 + 205.0), title)
}

fn plotted(measured: &Counts) -> impl Iterator<Item = &(u32, [[u64; 3]; 2])> {
    measured.rows.iter().filter(|(n, _)| *n <= LARGEST_N)
}

/// The largest n and the largest count that are plotted.
fn axis_ends(measured: &Counts) -> (u32, u64) {
    let counts = plotted(measured).flat_map(|(_, counts)| counts.as_flattened());
    let sizes = plotted(measured).map(|(n, _)| *n);
    (sizes.fold(1, u32::max), counts.copied().fold(1, u64::max))
}

/// The smallest of 1, 2, 5, 10, 20… that reaches `highest` in six steps.
fn grid_step(highest: u64) -> u64 {
    let mut steps = (0..18).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
    steps.find(|step| 6 * step >= highest).unwrap_or(highest)
}
