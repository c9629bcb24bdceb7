//! The files that SQLite keeps beside a database.

use std::fs;
use std::path::{Path, PathBuf};

/// The file beside a database, such as a GeoPackage, that holds edits which the database itself does not have yet.
///
/// QGIS saves its edits into `NAME-wal`, and moves them into the database only when it closes the layer.
pub fn journal_of(database: &Path) -> Option<PathBuf> {
    let database = fs::canonicalize(database).unwrap_or_else(|_| database.into());
    let journals = ["-wal", "-journal"].map(|suffix| {
        let mut name = database.clone().into_os_string();
        name.push(suffix);
        PathBuf::from(name)
    });
    journals.into_iter().find(|journal| fs::metadata(journal).is_ok_and(|file| file.len() > 0))
}
