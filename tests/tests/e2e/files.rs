//! What writing a file or a result does to whatever is there already.
#![cfg(target_os = "linux")]

use gysin_tests::{Shell, shell};
use std::fs::{self, Permissions};
use std::os::unix::fs::{PermissionsExt, symlink};

/// Each command writes the file named after it. The shell has the certificate that one needs.
fn writers() -> (Shell, [&'static str; 2]) {
    let shell = shell!();
    shell.run("gysin lift y^2-x^3+x-1 --order 6 -o lift.cert").exits(0);
    (shell, ["gysin lift y^2-x^3+x-1 --order 6 -o", "gysin export lift.cert --to singular -o"])
}

#[test]
fn a_descriptor_is_added_to() {
    let (shell, commands) = writers();
    for command in commands {
        let printed = shell.run(&format!("{command} plain")).exits(0).stdout.into_bytes();
        let written = shell.read("plain");
        for (target, expected) in [
            ("/dev/stdout >> log", [b"older", &written[..], &printed].concat()),
            ("/dev/stdout > log", [&written[..], &printed].concat()),
            ("/dev/stderr 2>> log", [b"older", &written[..]].concat()),
            ("/dev/fd/3 3>> log", [b"older", &written[..]].concat()),
        ] {
            shell.write("log", "older");
            shell.script(&format!("{command} {target}")).exits(0);
            assert!(shell.read("log") == expected, "{command} {target}");
        }
        shell.write("log", "older");
        shell.script(&format!("{command} log >> log")).exits(2).says("redirected");
        assert_eq!(shell.read("log"), b"older");
        shell
            .script(&format!("mkfifo pipe; cat pipe > log & {command} pipe; wait; rm pipe"))
            .exits(0);
        assert!(shell.read("log") == written);
    }
    shell.write("f.txt", "x*y - 1");
    shell.script("gysin smooth - -o f.txt < f.txt").exits(2).says("an input");
}

#[test]
fn a_file_keeps_its_mode_and_its_links() {
    let (shell, commands) = writers();
    fs::create_dir(shell.path("folder")).unwrap();
    symlink("../target", shell.path("folder/link")).unwrap();
    symlink("loop", shell.path("loop")).unwrap();
    for command in commands {
        shell.run(&format!("{command} folder/link")).exits(0);
        let written = shell.read("target");
        for mode in [0o600, 0o666, 0o750] {
            shell.write("target", "older");
            fs::set_permissions(shell.path("target"), Permissions::from_mode(mode)).unwrap();
            shell.run(&format!("{command} folder/link")).exits(0);
            let kept = fs::metadata(shell.path("target")).unwrap().permissions().mode() & 0o777;
            assert!(kept == mode && shell.read("target") == written, "{command}: {kept:o}");
        }
        assert!(shell.path("folder/link").is_symlink());
        fs::remove_file(shell.path("target")).unwrap();
        shell.run(&format!("{command} loop")).exits(2).says("form a loop");
        shell.run(&format!("{command} missing/")).exits(2).says("folder");
    }
}

#[test]
fn a_failed_write_leaves_no_half_file() {
    let (shell, commands) = writers();
    shell.write("old", "older");
    for command in commands {
        for name in ["old", "new"] {
            shell.script(&format!("ulimit -f 1; {command} {name}")).exits(2).says("cannot write");
            assert_eq!(
                (shell.list("."), shell.read("old")),
                (vec!["lift.cert".into(), "old".into()], b"older".to_vec())
            );
        }
        shell.run(&format!("{command} /dev/full")).exits(2).says("cannot write");
    }
}

#[test]
fn lost_output_is_never_a_success() {
    let (shell, _) = writers();
    shell.write("list.txt", "x*y - 1");
    for command in [
        "gysin-check lift.cert",
        "gysin-check --json lift.cert",
        "gysin-check --help",
        "gysin check lift.cert",
        "gysin --help",
        "gysin --version",
        "gysin completions bash",
        "gysin smooth x --json",
        "gysin show lift.cert",
        "gysin export lift.cert --to sympy",
        "gysin batch list.txt -o out",
    ] {
        shell.script(&format!("{command} > /dev/full")).exits(2).says("cannot print");
    }
    shell.script("gysin-check list.txt > /dev/full").exits(1);
}
