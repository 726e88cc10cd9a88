//! Valid certificates that are small enough to verify by hand. Their prime is 101.

use crate::case::Case;

/// An entry of `degrees`, with the least V and no torus, primitives or sections.
pub fn degree(k: usize, forms: &str) -> String {
    format!("{{span: {}, sections: []}}", span(k, forms))
}

pub fn span(k: usize, forms: &str) -> String {
    format!("{{pole: {k}, forms: [{forms}], prime: 101, torus: [], excess: {k}, primitives: []}}")
}

/// An entry of `complements`. `forms` has the spanning forms from degree 1.
pub fn general(f: &str, euler: &str, forms: &[&str]) -> String {
    let (n, degrees) = (
        forms.len(),
        (1..).zip(forms).map(|(k, forms)| degree(k, forms)).collect::<Vec<_>>().join(","),
    );
    format!(
        "@{n} {{proof: {{general: {{euler: {euler}, degrees: [{degrees}]}}}}, dimension: {n}, polynomial: ({f})}}"
    )
}

pub fn shortcut(n: usize, f: &str, weights: &str, cofactors: &str, monomials: &str) -> String {
    let proof = format!(
        "{{prime: 101, weights: {weights}, cofactors: {cofactors}, monomials: {monomials}}}"
    );
    format!("@{n} {{proof: {{shortcut: {proof}}}, dimension: {n}, polynomial: ({f})}}")
}

pub fn classes(coordinates: &[&str]) -> String {
    let classes: Vec<_> =
        coordinates.iter().map(|c| format!("{{primitive: [], coordinates: [{c}]}}")).collect();
    format!("[{}]", classes.join(","))
}

pub fn independence(coordinates: &[&str]) -> String {
    format!("{{prime: 101, classes: {}}}", classes(coordinates))
}

pub fn points(modulus: &str, separator: &str, coordinates: &str) -> String {
    format!(
        "{{prime: 101, modulus: {modulus}, separator: {separator}, coordinates: {coordinates}}}"
    )
}

/// A lower bound on μ_i by the points where x^2 = 3.
fn square_roots(i: usize, map: &str, line: &str, coordinates: &str) -> String {
    let points = points("[98, 0, 1]", &format!("[1{}]", ", 0".repeat(i - 1)), coordinates);
    format!("@{i} {{points: {{map: {map}, line: ({line}), points: {points}}}}}")
}

/// The claim that these forms, from degree 0, are a basis.
pub fn cohomology(
    names: &str,
    f: &str,
    space: &str,
    basis: &[&str],
    complements: &[String],
) -> Case {
    let claim = format!("{{cohomology: {{basis: [[{}]], space: {space}}}}}", basis.join("], ["));
    let foundation = format!("{{cofactors: null, complements: [{}]}}", complements.join(","));
    let witness = format!(
        "{{cohomology: {{changes: [{}], foundation: {foundation}}}}}",
        "null,".repeat(basis.len())
    );
    Case::new(names, f, &claim, &witness)
}

/// An entry of a Newton proof's `degrees`, with no sections or primitives.
pub fn layer(forms: &str) -> String {
    format!("{{forms: [{forms}], sections: [], primitives: []}}")
}

/// An entry of `complements`, with no lower bound but that of df/f.
pub fn newton(f: &str, faces: &str, layers: &[String]) -> String {
    let (n, degrees) = (layers.len(), layers.join(","));
    let proof =
        format!("{{euler: null, faces: {faces}, prime: 101, torus: [], degrees: [{degrees}]}}");
    format!("@{n} {{proof: {{newton: {proof}}}, dimension: {n}, polynomial: ({f})}}")
}

/// The cohomology of a complement, with the forms of the layers as its basis.
pub fn on_polytope(
    names: &str,
    f: &str,
    faces: &str,
    layers: &[String],
    nested: &[String],
) -> Case {
    let forms = layers.iter().map(|layer| layer.split(['[', ']']).nth(1).unwrap());
    let basis: Vec<_> = ["<1>"].into_iter().chain(forms).collect();
    cohomology(names, f, "complement", &basis, &[nested, &[newton(f, faces, layers)]].concat())
}

pub fn newton_hyperbola() -> Case {
    let layers = [layer("<y*dx + x*dy /f>"), layer("<dx*dy /f>")];
    on_polytope("x y", "x*y - 1", "[[1, 0], [-1, 0], [-1, 1], [1, -1]]", &layers, &[])
        .with("euler = {torus: {fixed: null, torus: [[1, -1]]}}")
}

pub fn newton_double_point() -> Case {
    on_polytope("x", "x^2 - 2*x + 1", "[[1]]", &[layer("<x*dx - dx /f>")], &[])
        .with("primitives = [[<x - 1 /f>]]")
}

/// Two lines tell dx/x from dy/y.
pub fn newton_axes() -> Case {
    let line = newton("x", "[[1]]", &[layer("<dx /f>")]);
    let layers = [layer("<y*dx /f>, <x*dy /f>"), layer("<dx*dy /f>")];
    let sections = "@1 [{map: [(x), (1)], complement: 0}, {map: [(1), (x)], complement: 0}]";
    on_polytope("x y", "x*y", "[[1, 0], [-1, 0], [0, 1], [0, -1]]", &layers, &[line])
        .with(&format!("complements.1.sections = {sections}"))
        .with("complements.1.euler = {torus: {fixed: null, torus: [[1, 0], [0, 1]]}}")
}

pub fn arrangement(names: &str, f: &str, factors: &str, exponents: &str, basis: &str) -> Case {
    let claim =
        format!("{{arrangement: {{basis: {basis}, factors: {factors}, exponents: {exponents}}}}}");
    Case::new(names, f, &claim, "none")
}

pub fn triangle() -> Case {
    let basis = "[[[]], [[0], [1], [2]], [[0, 1], [0, 2], [1, 2]]]";
    arrangement("x y", "x^2*y + x*y^2 - x*y", "[(x), (y), (x + y - 1)]", "[1, 1, 1]", basis)
}

pub fn expanded_arrangement() -> Case {
    let proof = "{basis: [[[]], [[0], [1]], [[0, 1]]], factors: [(x), (y)], exponents: [1, 1]}";
    let entry = format!("{{proof: {{arrangement: {proof}}}, dimension: 2, polynomial: (x*y)}}");
    cohomology("x y", "x*y", "complement", &["<1>", "<y*dx /f>, <x*dy /f>", "<dx*dy /f>"], &[entry])
}

/// The cohomology of a complement, with the spanning forms as its basis.
pub fn complement(names: &str, f: &str, euler: &str, forms: &[&str], nested: &[String]) -> Case {
    let complements = [nested, &[general(f, euler, forms)]].concat();
    cohomology(names, f, "complement", &[&["<1>"], forms].concat(), &complements)
}

pub fn smooth() -> Case {
    Case::new("x y", "x*y^2 - x - 1", "smooth", "{cofactors: [(x), (0), (-1)]}")
}

/// Two conjugate nodes.
pub fn singular() -> Case {
    Case::new(
        "x y",
        "y^2 - x^4 + 4*x^2 - 4",
        "{singular: @1 {point: [(t), (0)], modulus: (t^2 - 2)}}",
        "none",
    )
}

pub fn bounds() -> Case {
    Case::new("x y", "x*y^2 - x - 1", "bounds", "none")
}

const CURVE_LIFT: &str = "{order: 3, coefficients: [[(-x), (x)], [(0), (0)]]}";

pub fn lift() -> Case {
    smooth().with(&format!("claim = {{lift: {CURVE_LIFT}}}"))
}

pub fn expansion() -> Case {
    let digits = "[(x^2 + y), (2*x^2), (x^2)]";
    smooth().with(&format!(
        "claim = {{expansion: {{lift: {CURVE_LIFT}, digits: {digits}, function: (x^2 + y)}}}}"
    ))
}

/// A double pole along the circle.
pub fn residue() -> Case {
    let witness =
        "{residue: {cofactors: [(1/2*x), (1/2*y), (-1)], primitive: [<1/2*y*dx - 1/2*x*dy /f>]}}";
    let claim = "{residue: {form: <x^2*dx*dy + y^2*dx*dy /f^2>, residue: <-1/2*y*dx + 1/2*x*dy>}}";
    Case::new("x y", "x^2 + y^2 - 1", claim, witness)
}

pub fn lift_residue() -> Case {
    let claim =
        format!("{{form: <x*dx*dy /f^2>, lift: {CURVE_LIFT}, closed: true, residue: <x^2*dy>}}");
    smooth().with(&format!("claim = {{lift-residue: {claim}}}"))
}

pub fn punctured_line_proof() -> String {
    general("x", "null", &["<dx /f>"])
}

pub fn punctured_line() -> Case {
    complement("x", "x", "null", &["<dx /f>"], &[])
}

pub fn two_points_proof() -> String {
    general(
        "x^2 - 1",
        &format!("{{polar: [{}]}}", square_roots(1, "[(x)]", "x", "[[0, 1]]")),
        &["<dx /f>, <x*dx /f>"],
    )
}

/// The complement of x^2 = 1, by `polar`.
pub fn two_points() -> Case {
    cohomology("x", "x^2 - 1", "complement", &["<1>", "<dx /f>, <x*dx /f>"], &[two_points_proof()])
}

/// The same by `strata`: x/f is critical where x^2 = -1.
pub fn two_points_by_strata() -> Case {
    let points = points("[1, 0, 1]", "[1]", "[[0, 1]]");
    two_points().with(&format!(
        "euler = {{strata: {{points: {points}, strata: [null], exponents: [1, 1]}}}}"
    ))
}

const HYPERBOLA_FORMS: [&str; 2] = ["<y*dx + x*dy /f>", "<dx*dy /f>"];

/// The complement of xy = 1, by `torus`.
pub fn hyperbola() -> Case {
    complement("x y", "x*y - 1", "{torus: {fixed: null, torus: [[1, -1]]}}", &HYPERBOLA_FORMS, &[])
}

pub fn hyperbola_by_polar() -> Case {
    hyperbola().with(&format!(
        "euler = {{polar: [degree, {}]}}",
        square_roots(2, "[(x), (y)]", "x + y", "[[0, 1], [0, 1]]")
    ))
}

pub fn sphere_by_polar() -> Case {
    let first = square_roots(1, "[(x), (0), (0)]", "x", "[[0, 1]]");
    let third = square_roots(3, "[(x), (y), (z)]", "x", "[[0, 1], [], []]");
    let forms = ["<x*dx + y*dy + z*dz /f>", "", "<dx*dy*dz /f>"];
    complement(
        "x y z",
        "x^2 + y^2 + z^2 - 1",
        &format!("{{polar: [{first}, degree, {third}]}}"),
        &forms,
        &[],
    )
}

/// yz = x^2 - 1 has a torus that fixes the x-axis.
pub fn hyperboloid() -> Case {
    let forms = ["<2*x*dx - z*dy - y*dz /f>", "", "<dx*dy*dz /f>"];
    complement(
        "x y z",
        "x^2 - y*z - 1",
        "{torus: {fixed: 0, torus: [[0, 1, -1]]}}",
        &forms,
        &[two_points_proof()],
    )
}

/// The complement of x^2 = 0, where dx/f needs a primitive.
pub fn double_point() -> Case {
    complement("x", "x^2", "null", &["<x*dx /f>"], &[]).with("primitives << <x /f>")
}

/// The complement of x^3 = 0, by `radical`.
pub fn triple_point() -> Case {
    let last =
        "{proof: {radical: {cofactor: (x^2), complement: 0}}, dimension: 1, polynomial: (x^3)}";
    cohomology(
        "x",
        "x^3",
        "complement",
        &["<1>", "<x^2*dx /f>"],
        &[punctured_line_proof(), last.into()],
    )
}

/// The complement of x^2 y = 0, by two sections and by `relations`, since `degree` is not sharp.
pub fn double_axis() -> Case {
    let points = points("[99, 1]", "[1, 0]", "[[2], [1]]");
    let lower = format!("{{points: {{map: [(x), (y)], line: (x + y + 1), points: {points}}}}}");
    let euler = format!("{{polar: [{{relations: @6 [(y*v - 2*x*u), (z*w - x*u)]}}, {lower}]}}");
    let nested = [punctured_line_proof(), general("x^2", "null", &["<x*dx /f>"])];
    complement("x y", "x^2*y", &euler, &["<x*y*dx /f>, <x^2*dy /f>", "<x*dx*dy /f>"], &nested).with(
        &format!(
            "complements.1.span.torus = [[1]];
         complements.2.degrees.0.torus = [[1, 0], [0, 1]];
         complements.2.degrees.1.torus = [[1, 0], [0, 1]];
         complements.2.sections << @1 {{map: [(1), (x)], classes: {}, complement: 0}};
         complements.2.sections << @1 {{map: [(x), (1)], classes: {}, complement: 1}}",
            classes(&["(0)", "(1)"]),
            classes(&["(1)", "(0)"]),
        ),
    )
}

pub fn names(n: usize) -> String {
    (0..n).map(|i| format!("x{i} ")).collect()
}

/// f = x in n variables, with a torus that keeps V small.
pub fn hyperplane(n: usize, euler: &str) -> Case {
    let row =
        |i| format!("[{}]", (0..n).map(|j| if i == j { "1," } else { "0," }).collect::<String>());
    let torus: String = (0..n).map(row).collect();
    let mut forms = vec![""; n];
    forms[0] = "<dx /f>";
    let edits: String = (0..n).map(|k| format!("degrees.{k}.torus = [{torus}];")).collect();
    complement(&names(n), "x", euler, &forms, &[]).with(&edits)
}

pub fn hyperbola_shortcut_proof() -> String {
    shortcut(2, "x*y - 1", "[1, 1]", "[(x), (0), (-1)]", "[[0, 0]]")
}

/// y^2 = x^3 + 1, by the shortcut with weights.
pub fn cubic() -> Case {
    let proof =
        shortcut(2, "y^2 - x^3 - 1", "[2, 3]", "[(1/3*x), (1/2*y), (-1)]", "[[0, 0], [1, 0]]");
    cohomology("x y", "y^2 - x^3 - 1", "hypersurface", &["<1>", "<x*dy>, <x^2*dy>"], &[proof])
}

/// xy = 1 itself, from a general proof for its complement.
pub fn hyperbola_itself() -> Case {
    let change = independence(&["(1)"]);
    hyperbola().with(&format!(
        "space = hypersurface; basis = [[<1>], [<x*dy>]]; changes = [{change}, {change}]; cofactors = [(x), (0), (-1)]"
    ))
}

pub fn coordinates(
    space: &str,
    form: &str,
    basis: &str,
    coordinates: &str,
    primitive: &str,
) -> Case {
    let claim = format!(
        "{{coordinates: {{form: {form}, basis: [{basis}], space: {space}, coordinates: [{coordinates}]}}}}"
    );
    let foundation = format!("{{cofactors: null, complements: [{}]}}", hyperbola_shortcut_proof());
    let witness = format!(
        "{{coordinates: {{change: null, primitive: [{primitive}], foundation: {foundation}}}}}"
    );
    Case::new("x y", "x*y - 1", &claim, &witness)
}

pub fn class_on_hyperbola() -> Case {
    coordinates("hypersurface", "<x*y^2*dx + 2*x*dx>", "<x*dy>", "(-1)", "<x^2>")
}

pub fn class_off_hyperbola() -> Case {
    coordinates("complement", "<3*x*y*dx*dy - 2*dx*dy /f^2>", "<dx*dy /f>", "(3)", "<-x*dy /f>")
}

/// The fibre t = 1 of x^2 - t.
fn square_root_family(coordinates: &[&str]) -> String {
    let fibre = format!(
        "{{value: 1, complements: [{}], independence: @1 {}}}",
        two_points_proof(),
        independence(coordinates)
    );
    format!("{{fibre: {fibre}, cofactors: null}}")
}

pub fn picard_fuchs() -> Case {
    let claim =
        "{picard-fuchs: {form: <dx /f>, space: complement, divisor: (1), operator: [(1), (2*t)]}}";
    let (exact, family) = ("{scale: (1), primitive: [<-x /f>]}", square_root_family(&["(1), (0)"]));
    Case::new(
        "x t",
        "x^2 - t",
        claim,
        &format!("{{picard-fuchs: {{exact: {exact}, family: {family}}}}}"),
    )
}

pub fn connection() -> Case {
    let claim = "{basis: [<dx /f>, <x*dx /f>], space: complement, matrix: [[(-1), (0)], [(0), (0)]], denominator: (2*t)}";
    let rows = "[{scale: (1), primitive: [<-x /f>]}, {scale: (1), primitive: [<-t /f>]}]";
    let (span, family) =
        (span(1, "<dx /f>, <x*t*dx /f>"), square_root_family(&["(1), (0)", "(0), (1)"]));
    let witness = format!(
        "{{connection: {{rows: {rows}, span: {{span: {span}, value: 4}}, family: {family}}}}}"
    );
    Case::new("x t", "x^2 - t", &format!("{{connection: {claim}}}"), &witness)
}

pub fn connection_on_fibre() -> Case {
    connection().with(&format!(
        "claim = {{connection: {{basis: [<1>, <x>], space: hypersurface, matrix: [[(0), (0)], [(0), (1/2)]], denominator: (t)}}}};
         rows = [{{scale: (1), primitive: [<-t /f>]}}, {{scale: (1), primitive: [<-x*t /f>]}}];
         family.cofactors = [(x), (-2)];
         independence = @1 {}",
        independence(&["(0), (2)", "(2), (0)"])
    ))
}

pub fn connection_by_shortcut() -> Case {
    let claim =
        "{connection: {basis: [<dx*dy /f>], space: complement, matrix: [[(0)]], denominator: (1)}}";
    let (proof, independence) = (hyperbola_shortcut_proof(), independence(&["(1)"]));
    let family = format!(
        "{{fibre: {{value: 1, complements: [{proof}], independence: @2 {independence}}}, cofactors: null}}"
    );
    let rows = "[{scale: (t), primitive: [<-x*dy /f>]}]";
    Case::new(
        "x y t",
        "x*y - t",
        claim,
        &format!("{{connection: {{rows: {rows}, span: null, family: {family}}}}}"),
    )
}

pub const FIXTURES: [&str; 10] = [
    "newton-connection",
    "cone",
    "curve-class",
    "elliptic",
    "elliptic-expansion",
    "elliptic-residue",
    "elliptic-residue-by-lift",
    "legendre-connection",
    "legendre-operator",
    "strata",
];

/// Every kind of claim, proof and bound, by name.
pub fn all() -> Vec<(&'static str, Case)> {
    macro_rules! named {
        ($($example:ident)*) => { vec![$((stringify!($example), $example())),*] };
    }
    let mut all = named!(
        smooth singular bounds lift expansion residue lift_residue punctured_line two_points two_points_by_strata
        hyperbola hyperbola_by_polar sphere_by_polar hyperboloid double_point double_axis cubic hyperbola_itself
        class_on_hyperbola class_off_hyperbola picard_fuchs connection connection_on_fibre connection_by_shortcut
        triple_point newton_hyperbola newton_double_point newton_axes triangle expanded_arrangement
        period constant_terms diagonal
    );
    all.extend(FIXTURES.map(|name| (name, Case::fixture(name))));
    all
}

/// 1/(x^2 - t), whose periods are multiples of t^(-1/2).
pub fn period() -> Case {
    let claim = "{period: {kind: period, minimal: false, operator: [(1), (2*t)],
                           denominator: [{base: (x^2 - t), exponent: 1}]}}";
    Case::new("x t", "1", claim, &kills("(1)", "<-x /f>"))
}

/// The witness of an operator whose order is not claimed to be the least.
pub fn kills(scale: &str, primitive: &str) -> String {
    format!(
        "{{picard-fuchs: {{exact: {{scale: {scale}, primitive: [{primitive}]}},
                          family: {{fibre: null, cofactors: null}}}}}}"
    )
}

const ALL_ONES: &str = "{terms: [(1)], recurrence: @1 [(x), (-x)]}";

pub fn constant_terms() -> Case {
    let claim = format!(
        "{{period: {{kind: {{constant-term: {ALL_ONES}}}, minimal: false, operator: [(1), (t - 1)],
                    denominator: []}}}}"
    );
    Case::new("x t", "x + 1", &claim, &kills("(t)", "<-x /f>"))
}

/// The diagonal of 1/(1 - x y), whose integrand dx/(x (1 - t)) the operator kills outright.
pub fn diagonal() -> Case {
    let claim = format!(
        "{{period: {{kind: {{diagonal: {ALL_ONES}}}, minimal: false, operator: [(1), (t - 1)],
                    denominator: [{{base: (1 - x*y), exponent: 1}}]}}}}"
    );
    Case::new("x y t", "1", &claim, &kills("@2 (1)", ""))
}
