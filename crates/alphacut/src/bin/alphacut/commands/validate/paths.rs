//! Paths: how they are compared, matched and shown.

use std::path::{Component, MAIN_SEPARATOR, Path, PathBuf};
use std::sync::LazyLock;

use glob::{MatchOptions, Pattern};

static HERE: LazyLock<PathBuf> = LazyLock::new(|| real(Path::new(".")));

/// The one name of a file, which need not exist.
pub(super) fn real(path: &Path) -> PathBuf {
    let path = if path.as_os_str().is_empty() { Path::new(".") } else { path };
    path.canonicalize().unwrap_or_else(|_| match (path.parent(), path.file_name()) {
        (Some(folder), Some(name)) => real(folder).join(name),
        _ => path.to_owned(),
    })
}

/// The path from the working directory, if it lies below that: annotations need it so.
pub(super) fn shown(path: impl AsRef<Path>) -> String {
    let (path, real) = (path.as_ref(), real(path.as_ref()));
    match real.strip_prefix(&*HERE).unwrap_or(path).to_string_lossy() {
        name if name.is_empty() => ".".to_owned(),
        name => name.replace(MAIN_SEPARATOR, "/"),
    }
}

pub(super) fn glob(text: &str) -> Result<Pattern, String> {
    let bare = text.trim_start_matches("./").trim_end_matches('/');
    Pattern::new(bare).map_err(|fault| format!("`{text}` is no glob: {}", fault.msg))
}

/// Whether a glob matches this very path. Only `**` crosses folders.
pub(super) fn matches(glob: &Pattern, path: &Path) -> bool {
    let plain: PathBuf = path.components().filter(|part| *part != Component::CurDir).collect();
    let options = MatchOptions { require_literal_separator: true, ..MatchOptions::new() };
    glob.matches_path_with(&plain, options)
}

/// Whether one of the globs matches a path, or a folder that it lies in.
pub(super) fn covers(globs: &[Pattern], path: &Path) -> bool {
    path.ancestors().any(|part| globs.iter().any(|glob| matches(glob, part)))
}
