//! The proving commands: read the input, prove, write the certificate, and report.

use super::arguments::{Basis, Common, Question, ResidueMethod};
use super::console::{self, Status};
use super::files::{self, Inputs, Subject};
use super::supervisor::{self, supervise};
use crate::api::{
    Certificate, Equation, Error, Form, Integral, Method, OperatorSoFar, Order, Prover,
    RationalFunction, Space, parameter_advice,
};
use crate::output::{json, operator, text};
use crate::syntax::likely_parameters;
use gysin_check::format;
use serde_json::json;

pub type Task = Box<dyn FnOnce(&Prover) -> Result<Certificate, Error> + Send>;

pub fn space(complement: bool) -> Space {
    if complement { Space::Complement } else { Space::Hypersurface }
}

/// Reads all the input, and gives the work to do.
pub fn prepare(question: &Question, inputs: &mut Inputs) -> Result<(Subject, Task), Error> {
    let common = question.common();
    let settings = &common.settings;
    if let Some((kind, operator, terms)) = question.integral() {
        let text = inputs.text(&common.polynomial)?;
        let function = RationalFunction::parse_with(
            &text,
            settings.vars.as_deref(),
            operator.param.as_deref(),
        )?;
        let subject = Subject::rational(function.clone(), terms);
        let order = if operator.minimal { Order::Least } else { Order::Any };
        let prove = match kind {
            Integral::Period => Prover::period,
            Integral::ConstantTerm => Prover::constant_term,
            Integral::Diagonal => Prover::diagonal,
        };
        return Ok((
            subject,
            Box::new(move |prover| Ok(prove(prover, &function, order)?.certificate)),
        ));
    }
    let (stored, parameter) = match question {
        Question::Cohomology { basis, .. } | Question::Reduce { basis, .. } => {
            (basis.from.as_ref().map(|path| inputs.certificate(path)).transpose()?, None)
        }
        Question::Connection { family, .. } | Question::PicardFuchs { family, .. } => {
            (None, Some(family.param.as_str()))
        }
        _ => (None, None),
    };
    let stored_variables = stored
        .as_ref()
        .map(|stored| stored.equation().variables().join(","))
        .filter(|list| !list.is_empty());
    let variables = settings.vars.as_deref().or(stored_variables.as_deref());
    let typed = Equation::parse_system(&inputs.text(&common.polynomial)?, variables, parameter)?;
    let subject =
        Subject::new(if question.is_on_torus() { typed.on_torus()? } else { typed }, settings);
    let task = task(question, subject.equation().clone(), stored, inputs)?;
    Ok((subject, task))
}

/// Points out what is likely a slip in a family's parameter.
fn remark_on_parameter(subject: &Subject, question: &Question) {
    let (family, settings) = (&subject.typed, &question.common().settings);
    let is_series = question.integral().is_some_and(|(kind, ..)| kind != Integral::Period);
    let Some(name) = family.parameter().filter(|_| !settings.quiet && !is_series) else { return };
    let mut polys =
        subject.function.iter().flat_map(RationalFunction::polys).chain([&family.hypersurface().f]);
    if polys.all(|poly| poly.derivative(family.variables().len()).is_zero()) {
        let input = if subject.function.is_some() { "R" } else { "F" };
        console::note(format_args!("note: the parameter {name} does not occur in {input}"));
    } else if settings.vars.is_none()
        && let Some(other) = likely_parameters(family.variables()).first()
    {
        console::note(format_args!("note: {}", parameter_advice(family, other)));
    }
}

pub fn run(question: &Question) -> Result<Status, Error> {
    let (common, mut inputs) = (question.common(), Inputs::default());
    let settings = &common.settings;
    let (subject, task) = prepare(question, &mut inputs)?;
    common.output.as_deref().map_or(Ok(()), |path| inputs.ensure_writable(path))?;
    remark_on_parameter(&subject, question);
    supervisor::start(settings);
    let bar = supervisor::progress_bar("{spinner} {elapsed} {wide_msg}", settings.quiet);
    let finished = supervise(subject.equation(), settings.time_limit, &bar, task);
    bar.finish_and_clear();
    if common.timings {
        let (proving, checking) = (finished.proving.as_secs_f64(), finished.checking.as_secs_f64());
        console::note(format_args!("seconds: {proving:.6} proving, {checking:.6} checking"));
    }
    match finished.outcome {
        Ok(certificate) => report(&subject, &certificate, common),
        Err(error @ Error::Input(_)) => Err(error),
        Err(error) => report_failure(&subject, &error, finished.operator.as_ref(), question),
    }
}

/// Reads the rest of the input, and gives the work to do.
fn task(
    question: &Question,
    equation: Equation,
    stored: Option<Certificate>,
    inputs: &mut Inputs,
) -> Result<Task, Error> {
    let locus = question.locus(&equation)?;
    Ok(match question.clone() {
        Question::Bounds { .. } => {
            Box::new(move |prover| Ok(prover.bounds(&equation)?.certificate))
        }
        Question::Smooth { .. } => {
            Box::new(move |prover| Ok(prover.smoothness(&equation)?.certificate))
        }
        Question::Lift { order, .. } => {
            Box::new(move |prover| Ok(prover.lift(&equation, order)?.certificate))
        }
        Question::Expand { function, order, .. } => {
            let function = equation.parse_polynomial(&inputs.text(&function)?)?;
            Box::new(move |prover| Ok(prover.expand(&equation, &function, order)?.certificate))
        }
        Question::Residue { form, method, .. } => {
            let form = equation.parse_form(&inputs.text(&form.form)?)?;
            let method =
                if matches!(method, ResidueMethod::Lift) { Method::Lift } else { Method::Reduce };
            Box::new(move |prover| Ok(prover.residue(&equation, &form, method)?.certificate))
        }
        Question::Cohomology { basis, .. } => match locus {
            None => in_basis(equation, &basis, stored, None, inputs)?,
            Some(_) if stored.is_some() || !basis.forms.is_empty() => {
                return Err(Error::input(
                    "--basis and --from are not supported with --projective, --compact or several \
                     equations",
                ));
            }
            Some(locus) => Box::new(move |prover| Ok(prover.betti(&equation, locus)?.certificate)),
        },
        Question::Reduce { form, basis, .. } => {
            let form = read_form(&equation, &inputs.text(&form.form)?, basis.complement)?;
            in_basis(equation, &basis, stored, Some(form), inputs)?
        }
        Question::Connection { family, basis, .. } => {
            let basis = read_forms(&equation, &basis, family.complement, inputs)?;
            let space = space(family.complement);
            Box::new(move |prover| Ok(prover.connection_in(&equation, space, &basis)?.certificate))
        }
        Question::PicardFuchs { form, family, .. } => {
            let form = read_form(&equation, &inputs.text(&form.form)?, family.complement)?;
            let space = space(family.complement || form.pole() > 0);
            Box::new(move |prover| Ok(prover.picard_fuchs(&equation, &form, space)?.certificate))
        }
        Question::ConstantTerm { .. } | Question::Diagonal { .. } | Question::Period { .. } => {
            return Err(Error::input("this command takes a rational function"));
        }
    })
}

/// On the hypersurface, any denominator may turn out to cancel.
fn read_form(equation: &Equation, text: &str, complement: bool) -> Result<Form, Error> {
    if complement { equation.parse_form(text) } else { equation.parse_rational_form(text) }
}

fn read_forms(
    equation: &Equation,
    arguments: &[String],
    complement: bool,
    inputs: &mut Inputs,
) -> Result<Vec<Form>, Error> {
    let mut forms = Vec::new();
    for argument in arguments {
        for text in inputs.list(argument)? {
            forms.push(read_form(equation, &text, complement)?);
        }
    }
    Ok(forms)
}

fn in_basis(
    equation: Equation,
    basis: &Basis,
    stored: Option<Certificate>,
    target: Option<Form>,
    inputs: &mut Inputs,
) -> Result<Task, Error> {
    let space = space(basis.complement);
    if let Some(stored) = &stored {
        if *stored.equation() != equation {
            let other = text::header(stored.equation()).replace('\n', "; ");
            return Err(Error::input(format!(
                "the certificate given with --from is about another equation: {other}"
            )));
        }
        if stored.space()? != space {
            let fix = if basis.complement { "hypersurface; leave out" } else { "complement; add" };
            return Err(Error::input(format!(
                "the certificate given with --from is about the {fix} --complement"
            )));
        }
    }
    let given = read_forms(&equation, &basis.forms, basis.complement, inputs)?;
    Ok(Box::new(move |prover| {
        prover.solve(&equation, space, stored.as_ref(), &given, target.as_ref())
    }))
}

pub fn text_header(subject: &Subject) -> String {
    if let Some(function) = &subject.function {
        return text::function_header(function);
    }
    let note = subject.reduced.as_ref().map(|reduced| {
        format!(
            "\nA factor is repeated; going on with the squarefree part, {} = {reduced}",
            reduced.fresh("f"),
        )
    });
    text::header(&subject.typed) + &note.unwrap_or_default()
}

pub fn json_header(subject: &Subject) -> serde_json::Value {
    if let Some(function) = &subject.function {
        return json::function(function);
    }
    let note = subject
        .reduced
        .as_ref()
        .map(|_| json!({ "squarefree_part_of": subject.typed.to_string() }));
    json::merge([json::header(subject.equation())].into_iter().chain(note))
}

pub fn json_result(
    subject: &Subject,
    certificate: &Certificate,
    budget: Option<u32>,
) -> serde_json::Value {
    let budget = budget.map(|points| json!({ "budget": points }));
    json::merge(
        [json_header(subject), json::result(certificate, &subject.claim(certificate))]
            .into_iter()
            .chain(budget),
    )
}

/// A proof that the hypersurface is singular answers the question of smoothness with no.
pub fn status(certificate: &Certificate) -> Status {
    if matches!(certificate.data.statement.claim, format::Claim::Singular { .. }) {
        Status::No
    } else {
        Status::Proved
    }
}

fn report(subject: &Subject, certificate: &Certificate, common: &Common) -> Result<Status, Error> {
    // The result is printed even if the file cannot be written.
    let written = common.output.as_ref().map(|path| files::write(path, certificate.as_bytes()));
    let budget = certificate.budget();
    if common.settings.json {
        console::print(json_result(subject, certificate, budget))?;
    } else {
        let (header, result, digest) = (
            text_header(subject),
            text::result(certificate, &subject.claim(certificate)),
            certificate.digest(),
        );
        console::print(format_args!(
            "{header}\n{result}\nProved and checked. Statement digest: {digest}"
        ))?;
    }
    written.transpose()?;
    if let Some(points) = budget.filter(|_| !common.settings.quiet) {
        console::note(format_args!(
            "note: to check this certificate, give gysin-check --budget {points}"
        ));
    }
    Ok(status(certificate))
}

/// Says what still works.
fn advise_on_singular(equation: &Equation) {
    if equation.squarefree_part().is_some() {
        console::note("--squarefree goes on with the squarefree part.");
    }
    if !equation.others().is_empty() {
        return console::note("With --complement or --compact, cohomology takes any equations.");
    }
    console::note(
        "With --complement, cohomology, reduce, connection and picard-fuchs take any polynomial.",
    );
    if equation.parameter().is_none() {
        console::note("cohomology --compact gives the cohomology with compact supports of Z(F).");
        let f = &equation.hypersurface().f;
        if equation.inverted().is_empty() && f.monomials().all(|m| m.degree() == f.degree()) {
            console::note(
                "F is homogeneous: cohomology --projective takes it in projective space.",
            );
        }
    }
}

/// The keys that a question about an operator adds to those of a failure.
pub fn json_so_far(question: &Question, so_far: Option<&OperatorSoFar>) -> serde_json::Value {
    let is_operator =
        matches!(question, Question::PicardFuchs { .. }) || question.integral().is_some();
    json::merge(
        is_operator
            .then(|| json!({ "minimal": false }))
            .into_iter()
            .chain(so_far.map(operator::keys_so_far)),
    )
}

fn report_failure(
    subject: &Subject,
    error: &Error,
    so_far: Option<&OperatorSoFar>,
    question: &Question,
) -> Result<Status, Error> {
    if question.common().settings.json {
        console::print(json::merge([
            json_header(subject),
            json::failure(error),
            json_so_far(question, so_far),
        ]))?;
    } else {
        console::print(text_header(subject))?;
        so_far.into_iter().flat_map(operator::lines_so_far).try_for_each(console::print)?;
        if let Error::Limit { betti, .. } = error
            && !betti.is_empty()
        {
            console::print(text::betti_bounds(betti))?;
        }
    }
    let status = console::complain(error);
    match (error, question) {
        (Error::Singular(_), _) => advise_on_singular(subject.equation()),
        (Error::NotClosed { .. }, Question::Residue { .. }) => {
            console::note(
                "--method lift takes such a form, though its result may then depend on the lift.",
            );
        }
        _ => {}
    }
    Ok(status)
}
