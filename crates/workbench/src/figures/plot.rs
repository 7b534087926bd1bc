//! Plots how many comparisons it takes to encode a symbol in exercise 2.72. There is one panel for
//! each of two trees, and both panels have the same scale.

use super::svg::{BLUE, Canvas, GREY, INK, text_width_in_pixels};

/// The largest alphabet size n in the plot of how many comparisons it takes to encode a symbol.
/// Larger sizes are measured only to tell the orders of growth apart.
pub const LARGEST_N: u32 = 40;

/// The data for a plot of exercise 2.72: how many comparisons it takes to encode each of three
/// symbols with each of two trees, as the alphabet grows.
pub struct Counts {
    /// The measurements of exercise 2.72: each alphabet size n, with the numbers of comparisons
    /// that it takes to encode a symbol. They are indexed first by which of the two trees is used,
    /// and then by which of the three measured symbols is encoded.
    pub rows: Vec<(u32, [[u64; 3]; 2])>,
    /// How fast the number of comparisons grows with the alphabet's size, as text for the plot's
    /// legend. It is indexed first by the tree that is used, and then by the symbol that is
    /// encoded.
    pub orders: [[String; 3]; 2],
    /// The names of the two trees that exercise 2.72 is measured with: the book's tree and its
    /// mirror image. They are the titles of the plot's two panels.
    pub trees: [&'static str; 2],
    /// The descriptions of the three symbols whose encoding is measured, such as the most frequent
    /// one. They label the plot's lines in the legend.
    pub symbols: [&'static str; 3],
}

/// Plots the number of comparisons that it takes to encode a symbol against the alphabet's size, in
/// plain text for a terminal. The two measured trees each get a panel, side by side.
pub fn text(measured: &Counts) -> String {
    const HEIGHT: usize = 12;
    const WIDTH: usize = 32;
    const MARKS: [char; 3] = ['m', 'l', 'w'];
    let (last_n, highest) = plot_axis_maximums(measured);
    let panel = |tree: usize| {
        let mut cells = [[' '; WIDTH]; HEIGHT];
        for (n, counts) in measurements_to_plot(measured) {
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

/// Plots the number of comparisons that it takes to encode a symbol against the alphabet's size,
/// and returns an SVG document. The two measured trees each get a panel, side by side.
pub fn svg(measured: &Counts) -> String {
    const PANEL: (f64, f64) = (320.0, 260.0);
    // One line is dashed, so that it can be seen even where it lies on top of another line.
    const STYLES: [(&str, &str); 3] = [
        (BLUE, r#"stroke-width="2""#),
        ("#c2410c", r#"stroke-width="3" stroke-dasharray="6 5""#),
        (INK, r#"stroke-width="1""#),
    ];
    let (last_n, highest) = plot_axis_maximums(measured);
    let step = grid_line_spacing(highest);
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
                (
                    origin.0 - 8.0 - text_width_in_pixels(&label) / 2.0,
                    at(0, count).1,
                ),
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
            let points: Vec<_> = measurements_to_plot(measured)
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
                (origin.0 + 70.0 + text_width_in_pixels(&label) / 2.0, y),
                colour,
                &label,
            );
        }
    }
    let (title, width) = ("Comparisons to encode one symbol", 2.0 * PANEL.0 + 190.0);
    canvas.draw_text((width / 2.0, 24.0), INK, title);
    canvas.into_svg((width, PANEL.1 + 205.0), title)
}

/// Returns each alphabet size up to [`LARGEST_N`] with its measured numbers of comparisons. Larger
/// sizes are left out of the plot.
fn measurements_to_plot(measured: &Counts) -> impl Iterator<Item = &(u32, [[u64; 3]; 2])> {
    measured.rows.iter().filter(|(n, _)| *n <= LARGEST_N)
}

/// Returns the largest alphabet size and the largest number of comparisons that are plotted, which
/// set the ranges of the axes.
fn plot_axis_maximums(measured: &Counts) -> (u32, u64) {
    let counts = measurements_to_plot(measured).flat_map(|(_, counts)| counts.as_flattened());
    let sizes = measurements_to_plot(measured).map(|(n, _)| *n);
    (sizes.fold(1, u32::max), counts.copied().fold(1, u64::max))
}

/// Returns the distance between the grid lines of an axis that goes up to `highest`. It is the
/// smallest number of the form 1, 2 or 5 times a power of ten that needs at most six steps.
fn grid_line_spacing(highest: u64) -> u64 {
    let mut steps = (0..18).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
    steps.find(|step| 6 * step >= highest).unwrap_or(highest)
}
