//! The certificates of release 0.1.0 are the test vectors of format version 1.

use gysin_check::format::Certificate;
use gysin_check::{Budget, check};
use sha2::{Digest, Sha256};
use std::path::Path;

#[test]
fn released_certificates_are_untouched_and_valid() {
    let repository = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let rows: Vec<_> = include_str!("../fixtures/version-1.tsv").lines().skip(1).collect();
    assert_eq!(rows.len(), 50);
    for row in rows {
        let [file, sha256, digest] = row.split('\t').collect::<Vec<_>>()[..] else {
            panic!("{row}")
        };
        let bytes = std::fs::read(repository.join(file)).unwrap();
        assert_eq!(format!("{:x}", Sha256::digest(&bytes)), sha256, "{file} has changed");
        assert_eq!(check(&bytes, &Budget::new(1)).unwrap().digest, digest, "{file}");
        let Certificate { version, statement, witness, .. } = Certificate::decode(&bytes).unwrap();
        assert_eq!(version, 1, "{file}");
        assert_eq!(Certificate::new(statement, witness).encode(), bytes, "{file}");
    }
}
