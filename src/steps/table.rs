//! Tables whose memory is bounded however long the loop that fills them.

use super::Text;

/// Past this many bytes a table keeps only its latest rows.
const MEMORY_BUDGET: usize = 16 << 20;
const LATEST_ROWS: usize = 8;

/// Rows under column headers.
#[derive(Clone, Debug, PartialEq)]
pub struct Table {
    /// One header for each column.
    pub headers: Vec<Text>,
    /// The rows that were kept.
    pub rows: Vec<Vec<Text>>,
    /// How many rows were dropped to bound memory. They stood before `rows[gap_at]`.
    pub dropped: usize,
    /// Where the dropped rows stood.
    pub gap_at: usize,
    weight: usize,
}

impl Table {
    /// An empty table.
    pub fn new(headers: impl IntoIterator<Item = impl Into<Text>>) -> Self {
        let headers = headers.into_iter().map(Into::into).collect();
        Self { headers, rows: Vec::new(), dropped: 0, gap_at: 0, weight: 0 }
    }

    /// Adds a row.
    pub fn row(&mut self, cells: impl IntoIterator<Item = Text>) {
        let cells: Vec<Text> = cells.into_iter().collect();
        debug_assert_eq!(cells.len(), self.headers.len());
        if self.weight < MEMORY_BUDGET {
            self.weight += cells.iter().map(Text::weight).sum::<usize>();
            self.gap_at += 1;
        } else if self.rows.len() - self.gap_at == LATEST_ROWS {
            self.rows.remove(self.gap_at);
            self.dropped += 1;
        }
        self.rows.push(cells);
    }
}

/// A table that is filled only if anyone is listening.
#[derive(Debug)]
pub struct TableSink(pub(super) Option<Table>);

impl TableSink {
    /// Adds the row that `cells` builds.
    pub fn row<const N: usize>(&mut self, cells: impl FnOnce() -> [Text; N]) {
        if let Some(table) = &mut self.0 {
            table.row(cells());
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::steps::text;

    #[test]
    fn a_huge_table_keeps_its_first_and_last_rows() {
        let mut table = Table::new(["i", "filler"]);
        let filler = vec![0u8; 1 << 20];
        for i in 0..100 {
            table.row([text![i], text![&filler[..]]]);
        }
        assert_eq!((table.gap_at, table.dropped, table.rows.len()), (16, 76, 24));
        assert_eq!(table.rows[15][0], text![15]);
        assert_eq!(table.rows[16][0], text![92]);
    }
}
