//! Extracts code from notes, blog posts and Jupyter notebooks.

use std::borrow::Cow;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::Block;

/// Files that mix text and code, and are searched as well as source files.
pub const EXTENSIONS: [&str; 11] = [
    "", "md", "markdown", "mdx", "org", "ipynb", "scrbl", "txt", "rst", "adoc", "lisp",
];

/// What opens and closes a block of code, in lower case, at the start of a line.
const FENCES: [(&str, &str); 6] = [
    ("```", "```"),
    ("~~~", "~~~"),
    ("#+begin_src", "#+end_src"),
    ("#+begin_example", "#+end_example"),
    ("{% highlight", "{% endhighlight"),
    ("\\begin{lstlisting}", "\\end{lstlisting}"),
];

/// The extensions and name of each language that is not graded.
const OTHER_LANGUAGES: [(&str, &str); 20] = [
    ("c h", "C"),
    ("cc cpp cxx hpp", "C++"),
    ("cs", "C#"),
    ("clj cljs cljc", "Clojure"),
    ("cl", "Common Lisp"),
    ("ex exs", "Elixir"),
    ("el", "Emacs Lisp"),
    ("erl", "Erlang"),
    ("fs fsx", "F#"),
    ("go", "Go"),
    ("hs lhs", "Haskell"),
    ("java", "Java"),
    ("jl", "Julia"),
    ("kt kts", "Kotlin"),
    ("lua", "Lua"),
    ("ml sml", "ML"),
    ("py", "Python"),
    ("rb", "Ruby"),
    ("scala sc", "Scala"),
    ("swift", "Swift"),
];

/// Such a file is not searched as prose, because it may quote the book's code.
pub fn other_language(extension: &str) -> Option<&'static str> {
    let has_it =
        |(extensions, _): &&(&str, &str)| extensions.split(' ').any(|known| known == extension);
    OTHER_LANGUAGES.iter().find(has_it).map(|(_, name)| *name)
}

/// The text as typed, with its line numbers: a notebook stores each line as a JSON string.
pub fn as_typed<'t>(text: &'t str, extension: &str) -> Cow<'t, str> {
    if extension != "ipynb" {
        return text.into();
    }
    let decode = |line: &str| {
        let written: String =
            serde_json::from_str(line.trim_end().trim_end_matches(',')).unwrap_or_default();
        format!("{}\n", written.lines().next().unwrap_or_default())
    };
    text.lines().map(decode).collect()
}

/// Fails only for an `.ipynb` file that is not a valid notebook.
pub fn code_blocks(text: &str, extension: &str) -> Result<Vec<Block>, String> {
    match extension {
        "ipynb" => {
            code_cells(text).map_err(|cause| format!("it is not a Jupyter notebook: {cause}"))
        }
        _ => Ok(split_at_fences(text)),
    }
}

/// Outside the fences, only indented lines are kept. A text without fences is one mixed block.
fn split_at_fences(text: &str) -> Vec<Block> {
    let mixed = || Block {
        is_mixed: true,
        ..Block::default()
    };
    let (mut blocks, mut current, mut closer) = (Vec::new(), mixed(), None);
    for (line, number) in text.lines().zip(1..) {
        let start = line.trim_start().to_lowercase();
        // A fence that opens and closes on the same line is inline code, and starts no block.
        let opens = |(open, close): &&(&str, &str)| {
            start
                .strip_prefix(open)
                .is_some_and(|rest| !rest.trim_start_matches(['`', '~']).contains(close))
        };
        match (closer, FENCES.iter().find(opens)) {
            (Some(close), _) if start.starts_with(close) => {
                blocks.push(std::mem::replace(&mut current, mixed()));
                closer = None;
            }
            (None, Some((open, close))) => {
                blocks.push(std::mem::take(&mut current));
                let mut words = start[open.len()..]
                    .trim_start_matches(['`', '~'])
                    .split_whitespace();
                current.language = words.next().unwrap_or_default().to_owned();
                closer = Some(*close);
            }
            (Some(_), _) => current.push_line(line, number),
            (None, None) if line.starts_with("    ") || line.starts_with('\t') => {
                current.push_line(line, number)
            }
            (None, None) => current.push_line("", number),
        }
    }
    if blocks.is_empty() {
        vec![Block {
            is_mixed: true,
            ..Block::whole_file(text.to_owned())
        }]
    } else {
        blocks.into_iter().chain([current]).collect()
    }
}

/// One block for each code cell of a Jupyter notebook.
fn code_cells(json: &str) -> serde_json::Result<Vec<Block>> {
    #[derive(Deserialize)]
    struct Notebook<'a> {
        #[serde(borrow)]
        cells: Vec<Cell<'a>>,
    }
    #[derive(Deserialize)]
    struct Cell<'a> {
        cell_type: String,
        #[serde(borrow)]
        source: &'a RawValue,
    }
    let line_ends: Vec<usize> = json.match_indices('\n').map(|(offset, _)| offset).collect();
    let line_of = |piece: &RawValue| {
        let offset = piece.get().as_ptr().addr() - json.as_ptr().addr();
        1 + line_ends.partition_point(|&end| end < offset)
    };

    let notebook: Notebook = serde_json::from_str(json)?;
    let mut blocks = Vec::new();
    for cell in notebook
        .cells
        .iter()
        .filter(|cell| cell.cell_type == "code")
    {
        let mut block = Block::default();
        for piece in serde_json::from_str(cell.source.get()).unwrap_or(vec![cell.source]) {
            let text: String = serde_json::from_str(piece.get())?;
            text.lines()
                .for_each(|line| block.push_line(line, line_of(piece)));
        }
        blocks.push(block);
    }
    Ok(blocks)
}
