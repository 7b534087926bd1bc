//! Draws code trees as SVG figures, and provides the few shapes that all SVG figures are made of.

use code_tree::*;
use unicode_width::UnicodeWidthStr;

use crate::alphabet::{Alphabet, GAP};
use crate::spelling;
use crate::steps::{self, Forest};

pub(super) const INK: &str = "#222";
pub(super) const BLUE: &str = "#0b5cad";
pub(super) const GREY: &str = "#666";

/// A little more than in a 14 px monospace font, so that no font has to be loaded.
const CHARACTER_WIDTH: f64 = 8.6;
const LEVEL_HEIGHT: f64 = 80.0;
/// The widest label of a branch, in characters.
const WIDEST_SET: f64 = 48.0;
const MARGIN: f64 = 24.0;
/// Each step draws every leaf again, so the figure grows with the square of this.
const MOST_IN_STEPS: usize = 40;

pub(super) type Point = (f64, f64);

/// A drawing in progress. Lines are kept apart, so that they go under the shapes.
#[derive(Default)]
pub(super) struct Canvas {
    lines: String,
    shapes: String,
}

impl Canvas {
    pub fn draw_line(&mut self, points: &[Point], colour: &str, attributes: &str) {
        let points = points
            .iter()
            .map(|(x, y)| format!("{x:.1},{y:.1}"))
            .collect::<Vec<_>>()
            .join(" ");
        self.lines += &format!(
            "<polyline points=\"{points}\" fill=\"none\" stroke=\"{colour}\" {attributes}/>\n"
        );
    }

    /// Draws `text` centred on the point `(x, y)`.
    pub fn draw_text(&mut self, (x, y): Point, colour: &str, text: &str) {
        self.shapes += &format!(
            "<text x=\"{x:.1}\" y=\"{:.1}\" fill=\"{colour}\">{}</text>\n",
            y + 5.0,
            spelling::xml(text)
        );
    }

    /// Draws a box with a name above any weight. `radius` rounds its corners.
    fn draw_box(&mut self, (x, y): Point, [name, weight]: [&str; 2], radius: f64, fill: &str) {
        let width = box_width([name, weight]);
        let (left, top) = (x - width / 2.0, y - 14.0);
        self.shapes += &format!(
            "<rect x=\"{left:.1}\" y=\"{top:.1}\" width=\"{width:.1}\" height=\"42\" \
             rx=\"{radius}\" fill=\"{fill}\" stroke=\"{INK}\"/>\n"
        );
        if weight.is_empty() {
            self.draw_text((x, y + 7.0), INK, name);
        } else {
            self.draw_text((x, y - 2.0), INK, name);
            self.draw_text((x, y + 16.0), GREY, weight);
        }
    }

    pub fn into_svg(self, (width, height): Point, title: &str) -> String {
        let (Canvas { lines, shapes }, title) = (self, spelling::xml(title));
        format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width:.0}\" height=\"{height:.0}\" \
             viewBox=\"0 0 {width:.0} {height:.0}\" font-family=\"'DejaVu Sans Mono', Menlo, \
             Consolas, monospace\" font-size=\"14\" \
             text-anchor=\"middle\">\n<title>{title}</title>\n<rect width=\"100%\" height=\"100%\" \
             fill=\"#fff\"/>\n{lines}{shapes}</svg>"
        )
    }
}

/// In pixels.
pub(super) fn text_width(text: &str) -> f64 {
    text.width() as f64 * CHARACTER_WIDTH
}

fn box_width(lines: [&str; 2]) -> f64 {
    lines
        .map(text_width)
        .into_iter()
        .fold(2.0 * CHARACTER_WIDTH, f64::max)
        + 16.0
}

/// Draws the tree as an SVG document. Each leaf has its own column, so nothing overlaps.
pub fn tree(alphabet: &Alphabet) -> String {
    let root = alphabet.tree_with_gaps();
    let caption = if alphabet.has_weights {
        format!(
            "{}, against {} at a fixed length",
            alphabet.format_cost(alphabet.code.cost()),
            alphabet.scale.unscale(alphabet.code.fixed_cost())
        )
    } else {
        format!(
            "{:.2} bits per symbol, if all are equally common",
            alphabet.average_bits()
        )
    };
    let columns = symbols(&root)
        .iter()
        .map(|&index| LeafBox::new(alphabet, index, true).width());
    let tree_width: f64 = columns.sum();
    let width = tree_width.max(text_width(&caption)) + 2.0 * MARGIN;

    let mut figure = Figure {
        alphabet,
        canvas: Canvas::default(),
        left_edge: (width - tree_width) / 2.0,
        shows_codes: true,
    };
    let top = MARGIN + 20.0;
    figure.draw_tree(&root, top, "#fff");
    let depth = leaves(&root).map(|(_, depth)| depth).max().unwrap_or(0);
    let bottom = top + depth as f64 * LEVEL_HEIGHT + 70.0;
    figure
        .canvas
        .draw_text((width / 2.0, bottom), GREY, &caption);
    figure
        .canvas
        .into_svg((width, bottom + MARGIN), &format!("Code tree: {caption}"))
}

/// Draws the trees at the start and after each merge as SVG. The newest has a blue root.
pub fn merges(alphabet: &Alphabet) -> anyhow::Result<String> {
    alphabet.limit(MOST_IN_STEPS, "a figure of the steps")?;
    let forests = steps::forests(alphabet)?;
    let caption =
        |(number, forest): (usize, &Forest)| match forest.newest.map(|it| &forest.trees[it]) {
            Some(tree @ Tree::Branch(branch)) => {
                let [left, right, sum] = [left_branch(branch), right_branch(branch), tree]
                    .map(|it| alphabet.tree_weight(it));
                format!("Merge {number}: {left} + {right} = {sum}")
            }
            _ => "At the start, each leaf is a tree".to_owned(),
        };
    let captions: Vec<String> = forests.iter().enumerate().map(caption).collect();
    let forest_width: f64 = (0..alphabet.size())
        .map(|it| LeafBox::new(alphabet, it, false).width())
        .sum();
    let width = captions
        .iter()
        .map(|it| text_width(it))
        .fold(forest_width, f64::max)
        + 2.0 * MARGIN;

    let mut figure = Figure {
        alphabet,
        canvas: Canvas::default(),
        left_edge: 0.0,
        shows_codes: false,
    };
    let mut top = 0.0;
    for (forest, caption) in forests.iter().zip(&captions) {
        if forest.newest.is_some() {
            figure
                .canvas
                .draw_line(&[(MARGIN, top), (width - MARGIN, top)], "#ccc", "");
        }
        figure
            .canvas
            .draw_text((width / 2.0, top + MARGIN), GREY, caption);
        figure.left_edge = (width - forest_width) / 2.0;
        for (index, tree) in forest.trees.iter().enumerate() {
            let fill = if forest.newest == Some(index) {
                "#cfe4fb"
            } else {
                "#fff"
            };
            figure.draw_tree(tree, top + MARGIN + 36.0, fill);
        }
        let depths = forest.trees.iter().flat_map(leaves).map(|(_, depth)| depth);
        top += 2.0 * MARGIN + 64.0 + depths.max().unwrap_or(0) as f64 * LEVEL_HEIGHT;
    }
    Ok(figure
        .canvas
        .into_svg((width, top), "The trees after each merge"))
}

/// Trees that are being drawn, leaf by leaf from the left.
struct Figure<'a> {
    alphabet: &'a Alphabet,
    canvas: Canvas,
    /// The x at which the next leaf's column starts.
    left_edge: f64,
    /// False for the merges, where the codewords are not known yet.
    shows_codes: bool,
}

impl Figure<'_> {
    /// Draws `tree` with its root at `y`, and returns the root's x.
    fn draw_tree(&mut self, tree: &Tree<usize>, y: f64, fill_of_root: &str) -> f64 {
        let branch = match tree {
            Tree::Branch(branch) => branch,
            Tree::Leaf(leaf) => {
                return self.draw_leaf(
                    &LeafBox::new(self.alphabet, *symbol_leaf(leaf), self.shows_codes),
                    y,
                );
            }
        };
        let (below, left_edge) = (y + LEVEL_HEIGHT, self.left_edge);
        let [left, right] = [left_branch(branch), right_branch(branch)]
            .map(|side| self.draw_tree(side, below, "#fff"));
        let x = (left + right) / 2.0;
        for (side, bit, outwards) in [(left, "0", -1.0), (right, "1", 1.0)] {
            let end = (side, below - 14.0);
            self.canvas.draw_line(&[(x, y + 28.0), end], INK, "");
            let along = |from: f64, to: f64| from + 0.6 * (to - from);
            self.canvas.draw_text(
                (
                    along(x, end.0) + 8.0 * outwards,
                    along(y + 28.0, end.1) - 8.0,
                ),
                BLUE,
                bit,
            );
        }
        let room = 2.0 * (x - left_edge).min(self.left_edge - x) - 36.0;
        let set =
            (self.alphabet).label_within(tree, WIDEST_SET.min(room / CHARACTER_WIDTH) as usize);
        let weight = self
            .alphabet
            .has_weights
            .then(|| self.alphabet.tree_weight(tree).to_string());
        let weight = weight.unwrap_or_default();
        self.canvas
            .draw_box((x, y), [&set, &weight], 14.0, fill_of_root);
        x
    }

    /// Draws `leaf` in the next column, and returns its x.
    fn draw_leaf(&mut self, leaf: &LeafBox, y: f64) -> f64 {
        let x = self.left_edge + leaf.width() / 2.0;
        self.left_edge += leaf.width();
        if leaf.code.is_empty() && self.shows_codes {
            self.canvas.draw_text((x, y), INK, &leaf.name);
        } else {
            self.canvas
                .draw_box((x, y), [&leaf.name, &leaf.weight], 3.0, "#fdf3d8");
        }
        self.canvas.draw_text((x, y + 40.0), BLUE, &leaf.code);
        x
    }
}

/// The texts of one leaf. A text that is not shown is empty.
struct LeafBox {
    name: String,
    weight: String,
    code: String,
}

impl LeafBox {
    fn new(alphabet: &Alphabet, index: usize, with_code: bool) -> LeafBox {
        let symbol = Some(index).filter(|&index| index != GAP);
        LeafBox {
            name: alphabet.name(index),
            weight: (symbol.filter(|_| alphabet.has_weights)).map_or_else(String::new, |index| {
                alphabet.symbol_weight(index).to_string()
            }),
            code: symbol
                .filter(|_| with_code)
                .map_or_else(String::new, |index| {
                    alphabet.code.codeword(index).to_string()
                }),
        }
    }

    /// The width of the leaf's column in pixels, with margins.
    fn width(&self) -> f64 {
        box_width([&self.name, &self.weight]).max(text_width(&self.code)) + 20.0
    }
}
