//! Chooses the rows of a long trace that a report shows. A report has room for about a dozen rows.

use std::collections::BTreeSet;

use super::layout::{self, ObservationLength, TraceEntry};
use super::lines::Row;
use super::repeats;
use crate::text;

const MOST_ROWS: usize = 12;
/// The number of executed lines that a shortened trace always shows before the line where the
/// learner's code first seems to go wrong.
const ROWS_BEFORE_THE_FOCUS: usize = 4;

/// Chooses about a dozen of the executed lines in `rows` that best show where the learner's code
/// went wrong, and formats them for a report. `is_cut` says whether the code kept running after the
/// last recorded line.
pub fn format_shortened_trace(rows: &[Row], is_cut: bool) -> Vec<String> {
    let keys: Vec<_> = rows
        .iter()
        .map(|Row { line, .. }| ((line.line, &line.code), &*line.text))
        .collect();
    let marked = rows.iter().position(|row| row.line.wrong);
    let cycle = is_cut
        .then(|| repeats::find_repeating_cycle(&keys, "line"))
        .flatten();
    let cycle = cycle.filter(|(round, _)| marked.is_none_or(|index| index < round.end));
    let kept = &rows[..cycle.as_ref().map_or(rows.len(), |(round, _)| round.end)];
    let round = cycle.iter().flat_map(|(round, _)| round.clone());

    let (mut items, mut next) = (Vec::new(), 0);
    for index in choose_traced_lines_to_show(kept, round.chain(marked).collect()) {
        if index > next {
            let count = text::counted((index - next) as u128, "more line");
            items.push(TraceEntry::Remark(format!("… {count}")));
        }
        items.push(TraceEntry::Line(&kept[index].line));
        next = index + 1;
    }
    items.extend(cycle.map(|(_, remark)| TraceEntry::Remark(remark)));
    items.extend(is_cut.then(|| layout::remark_that_trace_was_cut_off(rows.len())));
    layout::lay_out_in_columns(&items, ObservationLength::Short)
}

/// Chooses which of the executed lines in `rows` a report's shortened trace shows, and returns
/// their indexes, which include those already in `shown`.
///
/// The first row, the last row, and the rows that lead up to where the run goes wrong are always
/// added. Any room that is left goes to one row for each source line that is not shown yet, and
/// then to the rows nearest to where the run goes wrong.
fn choose_traced_lines_to_show(rows: &[Row], mut shown: BTreeSet<usize>) -> BTreeSet<usize> {
    let (last, focus) = (rows.len() - 1, first_line_that_seems_wrong(rows));
    shown.extend([0, last]);
    shown.extend(focus.saturating_sub(ROWS_BEFORE_THE_FOCUS)..=focus);

    let mut by_distance: Vec<usize> = (0..=last).collect();
    by_distance.sort_by_key(|&index| (index.abs_diff(focus), index));
    let place = |index: usize| (&rows[index].line.file, rows[index].line.line);
    for &index in &by_distance {
        if shown.len() < MOST_ROWS && shown.iter().all(|&other| place(other) != place(index)) {
            shown.insert(index);
        }
    }
    for index in by_distance {
        if shown.len() < MOST_ROWS {
            shown.insert(index);
        }
    }
    // A remark that one row is missing would take as much room as the row.
    let single_gaps: Vec<usize> = (1..last)
        .filter(|index| shown.contains(&(index - 1)) && shown.contains(&(index + 1)))
        .collect();
    shown.extend(single_gaps);
    shown
}

/// Returns the index of the executed line in `rows` where the learner's code first seems to go
/// wrong. In order of preference, that is where a list of trees is returned out of order, where a
/// provably wrong call is made, or where the final value first appears. Otherwise it is the last.
fn first_line_that_seems_wrong(rows: &[Row]) -> usize {
    let last = rows.len() - 1;
    let has_final_value = |row: &Row| {
        rows[last]
            .values
            .last()
            .is_some_and(|it| row.values.contains(it))
    };
    (rows.iter().position(|row| row.returns_disorder))
        .or_else(|| rows.iter().position(|row| row.line.wrong))
        .or_else(|| {
            rows.iter()
                .skip(1)
                .position(has_final_value)
                .map(|index| index + 1)
        })
        .unwrap_or(last)
}
