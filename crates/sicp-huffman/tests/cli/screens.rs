//! What `watch` looks like.

use std::fs;

use rstest::rstest;
use vt100::{Color, Screen};

use crate::support::{Folder, checkout, sample};
use crate::terminal::{Terminal, wait_until};

/// Once `text` is there, no exercise is being graded, and the last row is drawn.
fn settled(terminal: &Terminal, text: &str) -> Screen {
    let mut screen = terminal.cells();
    wait_until(&format!("the screen settles on {text:?}"), || {
        let before = std::mem::replace(&mut screen, terminal.cells()).contents();
        let (_, progress) = before.rsplit_once("[2.").unwrap_or_default();
        before == screen.contents()
            && before.contains(text)
            && !progress.contains('…')
            && !before.contains("Grading")
    });
    screen
}

fn rows(screen: &Screen) -> String {
    screen
        .rows(0, 200)
        .map(|row| row.trim_end().to_owned() + "\n")
        .collect()
}

#[rstest]
fn a_task_its_hints_and_errors(#[values((80, 24), (120, 40), (40, 12))] size: (u16, u16)) {
    let study = Folder::study();
    study.run("list");
    let mut terminal = Terminal::sized(&study, "watch", size);
    let mut screens = vec![settled(&terminal, "Decode a message")];
    terminal.types("hhhh");
    screens.push(settled(&terminal, "There are no more"));
    study.answer("2.67", "compile_error!(\"the first of three, on a line that is too long for a narrow screen\");\ncompile_error!(\"second\");\ncompile_error!(\"third\");\n");
    screens.push(settled(&terminal, "error: the first"));
    terminal.types("\x1b[F");
    screens.push(settled(&terminal, "follow from it"));

    let name = format!("watch_{}x{}", size.0, size.1);
    insta::assert_snapshot!(
        name,
        screens.iter().map(rows).collect::<Vec<_>>().join("\n\n")
    );
}

/// To draw it again: `UPDATE_PICTURE=1 cargo test the_picture`.
#[test]
fn the_picture_in_the_readme_is_real_output() {
    let study = Folder::study();
    ["2.67", "2.68"].iter().for_each(|id| study.solve(id));
    study.answer("2.69", &sample("ex2_69/wrong/chain"));
    study.run("list");
    let mut terminal = Terminal::sized(&study, "watch 2.69", (80, 32));
    terminal.shows("[2.69 fail]");
    terminal.press('v');
    let (path, picture) = (
        checkout().join("docs/watch.svg"),
        svg(&settled(&terminal, "a chain")),
    );
    if std::env::var_os("UPDATE_PICTURE").is_some() {
        fs::write(&path, &picture).unwrap();
    }
    pretty_assertions::assert_eq!(fs::read_to_string(path).unwrap(), picture);
}

fn svg(screen: &Screen) -> String {
    let (rows, columns) = screen.size();
    let (rows, columns) = (rows.get(), columns.get());
    let mut text = String::new();
    for row in 0..rows {
        let cells: Vec<_> = (0..columns)
            .filter_map(|column| screen.cell(row, column))
            .collect();
        let style = |cell: &vt100::Cell| {
            let fill = match cell.fgcolor() {
                Color::Idx(1 | 9) => "#ff7b72",
                Color::Idx(2 | 10) => "#7ee787",
                Color::Idx(3 | 11) => "#e3b341",
                Color::Idx(_) => "#79c0ff",
                _ if cell.dim() => "#8b949e",
                _ => "#e6edf3",
            };
            (fill, if cell.bold() { "bold" } else { "normal" })
        };
        text += &format!(
            r#"<text x="10" y="{}" textLength="{}">"#,
            24 + 17 * row,
            9 * columns
        );
        for run in cells.chunk_by(|one, next| style(one) == style(next)) {
            let letters = run.iter().map(|cell| match cell.contents() {
                "" => " ",
                "&" => "&amp;",
                "<" => "&lt;",
                letter => letter,
            });
            let ((fill, weight), letters) = (style(run[0]), letters.collect::<String>());
            text += &format!(r#"<tspan fill="{fill}" font-weight="{weight}">{letters}</tspan>"#);
        }
        text += "</text>\n";
    }
    let (width, height) = (20 + 9 * columns, 20 + 17 * rows);
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" font-family="monospace" font-size="15" xml:space="preserve">
<rect width="100%" height="100%" rx="6" fill="#0d1117"/>
{text}</svg>
"##
    )
}

#[test]
#[cfg_attr(not(feature = "exhaustive"), ignore = "exhaustive")]
fn no_comment_of_a_solution_is_cut_off() {
    let study = Folder::solved();
    for (id, end_of_a_comment) in [("2.71", "whatever n is."), ("2.72", "searched first.")] {
        let mut terminal = Terminal::sized(&study, &format!("watch {id}"), (80, 24));
        terminal.shows(&format!("[{id} pass]"));
        terminal.press('s');
        let screen = rows(&settled(&terminal, end_of_a_comment));
        assert_eq!(
            screen
                .lines()
                .find(|row| row.contains("//") && row.ends_with('›')),
            None
        );
    }
}
