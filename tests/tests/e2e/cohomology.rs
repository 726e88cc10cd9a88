//! Betti numbers and bases, against known answers and invariance.

use crate::{cohomology, equation, strings};
use gysin::{Budget, Equation, Prover, Space};
use gysin_check::format::{Certificate, Proof, Witness};
use gysin_tests::{corpus, random};

fn betti(text: &str, variables: &str, space: Space) -> Vec<usize> {
    cohomology(&equation(text, variables), space).result.betti()
}

fn prove_rows(select: impl Fn(&corpus::Row) -> bool, space: Space) -> usize {
    let rows: Vec<_> = corpus::hypersurfaces().into_iter().filter(select).collect();
    for row in &rows {
        let proved = cohomology(&equation(&row["polynomial"], &row["variables"]), space);
        let expected =
            &corpus::betti_of_complement(row)[usize::from(space == Space::Hypersurface)..];
        assert_eq!(proved.result.betti(), expected, "{}", row["name"]);
        assert!(
            row["tier"] != "small" || proved.certificate.as_bytes().len() < 1_000_000,
            "{}",
            row["name"]
        );
    }
    rows.len()
}

#[test]
fn small_smooth_rows() {
    assert_eq!(
        prove_rows(|row| row["kind"] == "smooth" && row["tier"] == "small", Space::Hypersurface),
        34
    );
}

#[test]
fn complements_of_small_smooth_rows() {
    assert_eq!(
        prove_rows(|row| row["kind"] == "smooth" && row["tier"] == "small", Space::Complement),
        34
    );
}

#[test]
fn singular_rows() {
    assert_eq!(prove_rows(|row| row["kind"] == "singular", Space::Complement), 13);
}

#[test]
fn large_rows() {
    assert_eq!(prove_rows(|row| row["tier"] == "large", Space::Hypersurface), 13);
}

#[test]
fn edge_cases() {
    assert_eq!(cohomology(&Equation::parse("7").unwrap(), Space::Complement).result.betti(), [1]);
    for (text, variables, space, expected) in [
        ("-2/3", "x,y", Space::Complement, &[1, 0, 0][..]),
        ("x", "x", Space::Hypersurface, &[1]),
        ("x", "x,y,z", Space::Hypersurface, &[1, 0, 0]),
        ("x/2 - y/3 + 1/7", "x,y", Space::Hypersurface, &[1, 0]),
        ("x^5", "x", Space::Complement, &[1, 1]),
        ("(x^2 + 1)^3*(x - 1)^2", "x", Space::Complement, &[1, 3]),
        ("(x^2 + y^2 - 1)^2", "x,y", Space::Complement, &[1, 1, 1]),
        ("(x*y - 1)^2*(x + y)", "x,y", Space::Complement, &[1, 2, 3]),
        ("(x^3 + y^3 + z^3)^7", "x,y,z", Space::Complement, &[1, 1, 2, 2]),
        ("x^2*y^3*z*(x + y + z - 1)^20", "x,y,z", Space::Complement, &[1, 4, 6, 4]),
        ("x*(1 - x*y)^2 - 1/3", "x,y", Space::Hypersurface, &[1, 1]),
        ("(x^2 + y^2 + z^2 - 1)*(x^2 + y^2 + z^2 - 2)", "x,y,z", Space::Hypersurface, &[2, 0, 2]),
        ("x*y^2/2147483647 - 10^40*x - 1", "x,y", Space::Hypersurface, &[1, 2]),
        ("a*b*c*e*g*h - 1", "a,b,c,e,g,h", Space::Hypersurface, &[1, 5, 10, 10, 5, 1]),
    ] {
        assert_eq!(betti(text, variables, space), expected, "{text}");
    }
}

#[test]
fn a_sphere_in_many_variables() {
    let sum = (1..=20).map(|i| format!("x{i}^2")).collect::<Vec<_>>().join(" + ");
    let betti = cohomology(&Equation::parse(&format!("{sum} - 1")).unwrap(), Space::Hypersurface)
        .result
        .betti();
    assert_eq!(betti, [&[1][..], &[0; 18], &[1]].concat());
}

#[test]
fn betti_numbers_survive_polynomial_automorphisms() {
    let mut rng = fastrand::Rng::with_seed(1);
    let curves =
        ["X*Y - 1", "X*Y^2 - X - 1", "Y^2 - X^3 + X - 1", "X^2*Y + X", "X^2 - 2"].map(|f| (f, 2));
    let surfaces = ["X^2 + Y^2 + Z^2 - 1", "X*Y - 1", "X*Y - Z^2 + Z"].map(|f| (f, 3));
    for (template, n) in curves.into_iter().chain(surfaces).cycle().take(16) {
        let variables = &random::VARIABLES[..n];
        // A triangular map after a shear is an automorphism.
        let mut images: Vec<_> =
            variables.iter().map(|name| format!("({name} + ({}))", rng.i32(-1..2))).collect();
        let (i, j) = (rng.usize(..n), rng.usize(1..n));
        images[i] =
            format!("({} + ({})*{})", images[i], random::nonzero(&mut rng, 2), images[(i + j) % n]);
        let moved = (i + j) % n;
        images[moved] =
            format!("(({})*{} + {}^2)", random::nonzero(&mut rng, 2), images[moved], images[i]);
        let substitute = |images: &[String]| {
            ["X", "Y", "Z"]
                .iter()
                .zip(images)
                .fold(template.to_owned(), |f, (v, image)| f.replace(v, image))
        };
        let (before, after) = (substitute(&strings(variables)), substitute(&images));
        let list = variables.join(",");
        assert_eq!(
            betti(&after, &list, Space::Hypersurface),
            betti(&before, &list, Space::Hypersurface),
            "{after}"
        );
    }
}

fn takes_the_shortcut(certificate: &gysin::Certificate) -> bool {
    let witness = Certificate::decode(certificate.as_bytes()).unwrap().witness;
    let Witness::Cohomology { foundation, .. } = witness else { panic!("{witness:?}") };
    matches!(foundation.complements.last().unwrap().proof, Proof::Shortcut(_))
}

/// The shortcut rests on a theorem. A shear hides the weights, so that the general rule has to
/// prove the same basis.
#[test]
fn weighted_shortcuts_agree_with_the_general_rule() {
    for (f, variables) in [
        ("y^2 - x^3 + x - 1", "x,y"),
        ("y^3 + x^4 + x^2*y - x*y + 2", "x,y"),
        ("x*y^2 + x^4 + x*y - y + 3", "x,y"),
        ("y^3 + x^3*y + x^4 - x + 1", "x,y"),
        ("y^2 + z^3 + x^3 + x*z - 2", "x,y,z"),
        ("y^2 + x*z^2 + x^3 + x*y + z + 1", "x,y,z"),
    ] {
        let shear =
            |text: &str| text.replace("dx", "(dX + dy)").replace('x', "(X + y)").replace('X', "x");
        let (plain, sheared) = (equation(f, variables), equation(&shear(f), variables));
        for space in [Space::Hypersurface, Space::Complement] {
            let (theorem, general) = (cohomology(&plain, space), cohomology(&sheared, space));
            assert!(
                takes_the_shortcut(&theorem.certificate)
                    && !takes_the_shortcut(&general.certificate),
                "{f}"
            );
            let basis = strings(&theorem.result.basis.concat());
            let forms: Vec<_> =
                basis.iter().map(|form| sheared.parse_form(&shear(form)).unwrap()).collect();
            let adopted = Prover::new().with_basis(&general.certificate, &forms).unwrap();
            assert_eq!(adopted.result.basis.concat(), forms, "{f}");
        }
    }
}

/// The rows of a sparse f have a few entries, spread over a hundred thousand columns.
#[test]
fn wide_sparse_matrices_are_cheap_to_check() {
    let proved =
        cohomology(&equation("u*v*z + u*x*y + u*v + x*z + y + 1", "u,v,x,y,z"), Space::Complement);
    assert_eq!(proved.result.betti(), [1, 1, 0, 0, 0, 1]);
    let budget = Budget::exactly(2_000_000_000, 1 << 30);
    assert_eq!(gysin_check::check(proved.certificate.as_bytes(), &budget).err(), None);
}

fn rank(mut rows: Vec<Vec<i64>>) -> usize {
    let Some(pivot) = rows.pop() else { return 0 };
    let Some(column) = pivot.iter().position(|&x| x != 0) else { return rank(rows) };
    let clear = |row: &Vec<i64>| {
        row.iter().zip(&pivot).map(|(x, p)| x * pivot[column] - p * row[column]).collect()
    };
    1 + rank(rows.iter().map(clear).collect())
}

/// Whitney's formula for the Poincaré polynomial of the Orlik-Solomon algebra.
fn orlik_solomon(hyperplanes: &[Vec<i64>], n: usize) -> Vec<usize> {
    let mut betti = vec![0i64; n + 1];
    for bits in 0..1u32 << hyperplanes.len() {
        let subset: Vec<_> = hyperplanes
            .iter()
            .enumerate()
            .filter(|(i, _)| bits >> i & 1 == 1)
            .map(|(_, h)| h.clone())
            .collect();
        let codimension = rank(subset.iter().map(|h| h[..n].to_vec()).collect());
        if codimension == rank(subset.clone()) {
            betti[codimension] +=
                if (subset.len() - codimension).is_multiple_of(2) { 1 } else { -1 };
        }
    }
    betti.into_iter().map(|b| b as usize).collect()
}

#[test]
fn arrangements_agree_with_orlik_solomon() {
    let mut rng = fastrand::Rng::with_seed(2);
    for (n, count) in
        [(2, 3), (2, 4), (2, 5), (2, 6), (3, 3), (3, 4), (3, 5)].into_iter().cycle().take(21)
    {
        // Small coefficients make parallel, concurrent and repeated hyperplanes common.
        let draw = std::iter::repeat_with(|| (0..=n).map(|_| rng.i64(-1..2)).collect::<Vec<_>>());
        let hyperplanes: Vec<_> =
            draw.filter(|h| h[..n].iter().any(|&x| x != 0)).take(count).collect();
        let variables = &random::VARIABLES[..n];
        let factor = |h: &Vec<i64>| {
            h.iter()
                .zip(variables)
                .fold(format!("({}", h[n]), |sum, (c, v)| format!("{sum} + ({c})*{v}"))
                + ")"
        };
        let text = hyperplanes.iter().map(factor).collect::<Vec<_>>().join("*");
        let result = cohomology(&equation(&text, &variables.join(",")), Space::Complement).result;
        assert_eq!(result.betti(), orlik_solomon(&hyperplanes, n), "{text}");
        assert!(result.basis.iter().flatten().all(|form| form.pole() <= 1), "{text}");
    }
}

#[test]
fn bases_are_logarithmic_or_of_low_degree() {
    let basis = |text, space| cohomology(&equation(text, "x,y"), space).result.basis;
    assert_eq!(
        strings(&basis("x^2*(y - 1)*(x + y)", Space::Complement)[1]),
        ["dx/x", "dy/(y - 1)", "(dx + dy)/(x + y)"]
    );
    assert_eq!(strings(&basis("x*y^2 - x - 1", Space::Hypersurface)[1]), ["y*dx", "y^2*dx"]);
    assert_eq!(strings(&basis("x^3 - x", Space::Hypersurface)[0]), ["1", "x", "x^2"]);
}
