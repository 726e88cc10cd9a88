//! The commands in the docs print what the docs show.
//!
//! The `console` blocks of one page run in order, in a folder with a copy of `certificates/`. A
//! line `...` stands for any lines, and `$ cat FILE` writes the lines after it to that file.

use gysin_tests::{repository, shell};
use std::fs;
use std::path::PathBuf;

fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected {
        [] => actual.is_empty(),
        ["...", rest @ ..] => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        [line, rest @ ..] => actual.first() == Some(line) && matches(rest, &actual[1..]),
    }
}

fn files(folder: &str) -> impl Iterator<Item = PathBuf> {
    fs::read_dir(repository(folder)).unwrap().map(|entry| entry.unwrap().path())
}

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let paths = ["", "docs", "spec", "certificates"].into_iter().flat_map(files);
    paths
        .filter(|path| path.extension().is_some_and(|e| e == "md"))
        .map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

#[test]
fn commands_print_what_is_shown() {
    let (mut commands, mut failures) = (0, String::new());
    for (page, text) in pages() {
        let shell = shell!();
        fs::create_dir(shell.path("certificates")).unwrap();
        for file in files("certificates") {
            fs::copy(&file, shell.path("certificates").join(file.file_name().unwrap())).unwrap();
        }
        let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
        for session in blocks.flat_map(|block| block.split("\n$ ").skip(1)) {
            let lines: Vec<_> = session.trim_end().lines().collect();
            if let Some(name) = lines[0].strip_prefix("cat ") {
                shell.write(name, lines[1..].join("\n"));
                continue;
            }
            let run = shell.run(lines[0]);
            let output = run.stdout + &run.stderr;
            if !matches(&lines[1..], &output.lines().collect::<Vec<_>>()) {
                failures += &format!("{}:\n$ {}\n{output}\n", page.display(), lines[0]);
            }
            commands += 1;
        }
    }
    assert!(
        failures.is_empty() && commands > 30,
        "of {commands} commands, these print something else:\n{failures}"
    );
}

#[test]
fn links_lead_to_files() {
    for (page, text) in pages() {
        let prose: String =
            text.split("```").step_by(2).flat_map(|part| part.split('`').step_by(2)).collect();
        for target in prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next()) {
            assert!(
                page.with_file_name(target).exists()
                    || target.is_empty()
                    || target.starts_with("https:"),
                "{}: {target}",
                page.display()
            );
        }
    }
}
