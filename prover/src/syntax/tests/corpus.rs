use super::{assert_names, assert_reads, equation};

#[test]
fn every_row_is_read_or_refused_as_listed() {
    for row in include_str!("inputs.tsv").lines().skip(1) {
        let [typed, list, means] = row.split('\t').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let Some(cause) = means.strip_prefix("refused: ") else {
            assert_reads(typed, list, means);
            continue;
        };
        let cause = cause.trim_end_matches(", with its position").trim_end_matches(", at once");
        assert_names(equation(typed, list), cause, typed);
    }
}
