use super::assert_names;
use crate::syntax::{batch_lines, decode, read_argument};

#[test]
fn every_unicode_encoding_gives_the_same_text() {
    for text in ["x", "x\n", "𝑥y² − 1\n+ α\n", "−x"] {
        for (mark, ending) in [("", "\n"), ("\u{feff}", "\n"), ("", "\r\n"), ("\u{feff}", "\r")] {
            let saved = format!("{mark}{}", text.replace('\n', ending));
            let encodings: [Vec<u8>; 5] = [
                saved.bytes().collect(),
                saved.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                saved.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                saved.chars().flat_map(|c| u32::from(c).to_le_bytes()).collect(),
                saved.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            ];
            for bytes in encodings {
                assert_eq!(decode(&bytes).unwrap(), text, "{bytes:?}");
            }
        }
    }
    assert_eq!(decode(b"").unwrap(), "");
}

#[test]
fn damaged_bytes_are_refused_at_their_place() {
    assert_names(
        decode(b"x\r\n+ y\xb2"),
        "code page; save it as UTF-8\n  at line 2, column 4",
        "Latin-1",
    );
    assert_names(decode(b"\xff\xfex\0+"), "UTF-16", "half a unit");
    assert_names(decode(b"\xff\xfex\0\0\xd8"), "UTF-16", "half a pair");
}

#[test]
fn an_argument_is_an_expression_or_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let argument = format!("@{}", folder.path().join("f.txt").display());
    assert_names(read_argument(&argument), "cannot read", &argument);
    std::fs::write(&argument[1..], b"\xff\xfex\0\r\0\n\0").unwrap();
    assert_eq!(read_argument(&argument).unwrap(), "x\n");
    assert_eq!(read_argument("-x").unwrap(), "-x");
    assert_names(read_argument("@"), "path", "@");
}

#[test]
fn a_batch_skips_blanks_and_comments() {
    let text = "# curves \\\nx + y # first\n\u{a0}\n-- y\n--x\n% z\nx + \\\n y\n/* a\nb */\n// c \
         /*\nx ? y";
    let entries = [(2, "x + y # first"), (5, "--x"), (7, "x + \\\n y"), (12, "x ? y")];
    assert_eq!(batch_lines(text), entries.map(|(line, entry)| (line, entry.to_owned())));
}

#[test]
fn a_batch_keeps_a_wrapped_entry_together() {
    let entries = [(1, "y^2\n  - x\n+ 1"), (4, "-x*\ny"), (6, "- y")];
    assert_eq!(
        batch_lines("y^2\n  - x\n+ 1\n-x*\ny\n- y"),
        entries.map(|(line, entry)| (line, entry.to_owned()))
    );
}

#[test]
fn a_batch_keeps_a_display_together() {
    let display = "      2\no1 = x  + x\n      1    2";
    let entries = [(1, "5"), (2, "y"), (4, display), (8, "z")];
    let text = format!("5\ny\n\n{display}\n\nz");
    assert_eq!(batch_lines(&text), entries.map(|(line, entry)| (line, entry.to_owned())));
}
