//! Separated text, formatted on all cores.

use std::io::{self, Write};
use std::ops::Range;

use achsband_fileio::Progress;
use rayon::prelude::*;

use super::Layer;
use super::layer::Sink;
use crate::Cell;
use crate::cell::push_number;

const CHUNK_ROWS: usize = 2048;
const CHUNKS_PER_THREAD: usize = 8;

pub(super) fn write(
    layer: &Layer,
    separator: u8,
    with_header: bool,
    progress: &Progress,
    out: &mut dyn Write,
) -> io::Result<()> {
    let chunks = CHUNKS_PER_THREAD * rayon::current_num_threads();
    let (mut ready, mut next) = (vec![Vec::new(); chunks], vec![Vec::new(); chunks]);
    if with_header && let Some(header) = ready.first_mut() {
        layer.headings().for_each(|heading| push_text(header, heading, separator));
        end_row(header, 0);
    }
    let runs: Vec<_> = layer.kept.chunk_by(|a, b| a + 1 == *b).map(|run| run[0]..run[0] + run.len()).collect();
    for start in (0..layer.len).step_by(chunks * CHUNK_ROWS) {
        progress.go_on_io()?;
        let format = |(index, chunk): (usize, &mut Vec<u8>)| {
            let first = start + index * CHUNK_ROWS;
            let rows = first..layer.len.min(first + CHUNK_ROWS);
            progress.advance(rows.len() as u64);
            // Taken out, because the lengths of neighbouring chunks share a cache line.
            let mut text = std::mem::take(chunk);
            text.clear();
            rows.into_iter().try_for_each(|row| push_row(&mut text, layer, &runs, row, separator))?;
            *chunk = text;
            Ok(())
        };
        let mut formatted: io::Result<()> = Ok(());
        // This thread writes one batch while the pool formats the next.
        rayon::in_place_scope(|scope| {
            scope.spawn(|_| formatted = next.par_iter_mut().enumerate().try_for_each(format));
            ready.iter().try_for_each(|chunk| out.write_all(chunk))
        })?;
        formatted?;
        std::mem::swap(&mut ready, &mut next);
    }
    ready.iter().try_for_each(|chunk| out.write_all(chunk))?;
    out.flush()
}

fn push_row(out: &mut Vec<u8>, layer: &Layer, runs: &[Range<usize>], row: usize, separator: u8) -> io::Result<()> {
    let start = out.len();
    if let Some(table) = layer.table {
        let row = layer.table_row(row);
        for run in runs {
            match table.ready_csv(row, run) {
                Some(cells) if separator == b',' => out.extend_from_slice(cells.as_bytes()),
                _ => run.clone().for_each(|column| push_text(out, table.untouched(row, column), separator)),
            }
        }
    }
    layer.push_results(row, Sink::Text { out, separator })?;
    end_row(out, start);
    Ok(())
}

/// Turns the last separator into the line's end. A row of one empty cell must not look like an empty line.
fn end_row(out: &mut Vec<u8>, start: usize) {
    if out.len() - start <= 1 {
        out.truncate(start);
        out.extend_from_slice(b"\"\"\n");
    } else if let Some(last) = out.last_mut() {
        *last = b'\n';
    }
}

/// Appends a cell and a separator.
#[inline]
pub(super) fn push(out: &mut Vec<u8>, cell: Cell, decimals: Option<u8>, separator: u8) {
    match cell {
        Cell::Empty => {}
        Cell::Text(text) | Cell::Date(text) => return push_text(out, text, separator),
        Cell::Boolean(value) => out.extend_from_slice(if value { b"true" } else { b"false" }),
        Cell::Integer(value) => out.extend_from_slice(itoa::Buffer::new().format(value).as_bytes()),
        Cell::Number(value) => push_number(out, value, decimals),
    }
    out.push(separator);
}

#[inline]
fn push_text(out: &mut Vec<u8>, text: &str, separator: u8) {
    // Without an early way out, the compiler tests many bytes at once.
    let is_special = |byte: u8| (byte == separator) | (byte == b'"') | (byte == b'\n') | (byte == b'\r');
    if text.bytes().fold(false, |found, byte| found | is_special(byte)) {
        out.push(b'"');
        for byte in text.bytes() {
            out.extend(std::iter::repeat_n(byte, if byte == b'"' { 2 } else { 1 }));
        }
        out.push(b'"');
    } else {
        out.extend_from_slice(text.as_bytes());
    }
    out.push(separator);
}
