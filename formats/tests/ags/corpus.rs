//! Published files. `ACHSBAND_CORPUS` names the directory that holds `geology/ags`.

use std::path::PathBuf;

use achsband_formats::Ags;

use crate::try_read;

#[test]
#[ignore = "needs the corpus"]
fn every_data_line_is_a_row_unless_the_file_is_ags3() {
    let corpus = PathBuf::from(std::env::var_os("ACHSBAND_CORPUS").expect("ACHSBAND_CORPUS is not set"));
    let paths: Vec<_> = corpus.join("geology/ags").read_dir().unwrap().map(|entry| entry.unwrap().path()).collect();
    assert!(!paths.is_empty());
    for path in paths {
        let bytes = std::fs::read(&path).unwrap();
        assert!(Ags::is_ags(&bytes), "{path:?}");
        if bytes.starts_with(b"\"**") {
            assert_eq!(try_read(bytes).unwrap_err().code(), "unsupported_ags");
            continue;
        }
        let lines = bytes.split(|&byte| byte == b'\n').filter(|line| line.starts_with(b"\"DATA\"")).count();
        let (ags, findings) = try_read(bytes).unwrap();
        assert!(!findings.has_errors(), "{findings}");
        assert_eq!(ags.groups().iter().map(|group| group.table().len()).sum::<usize>(), lines, "{path:?}");
    }
}
