//! One JSON object a line.

use galilei_core::{Axis, Boundary, Named, Problem, Quantity, Solution};
use serde::de::IgnoredAny;
use serde::{Deserialize, Deserializer, Serialize};

use super::{Heard, Reply, VERSION};

/// The longest line of a reply that is searched for the start of one.
const MOST_PREFIX: usize = 4096;

#[derive(Serialize, Deserialize)]
struct Request<Text, Nodes, Parameters, Fields> {
    protocol: u64,
    id: u64,
    equation: Text,
    t0: f64,
    t1: f64,
    steps: usize,
    shape: Vec<usize>,
    origin: Vec<f64>,
    length: Vec<f64>,
    x: Nodes,
    parameters: Parameters,
    fields: Fields,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    tolerance: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    boundaries: Option<Vec<[Boundary; 2]>>,
    #[serde(default, skip_serializing_if = "Named::is_empty")]
    staggered: Named<Vec<usize>>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    faces: Option<Vec<Vec<f64>>>,
}

type OwnedRequest = Request<String, Vec<Vec<f64>>, Named<f64>, Named<Vec<Value>>>;

/// A value in which `null` stands for NaN.
struct Value(f64);

impl<'de> Deserialize<'de> for Value {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Ok(Self(Option::deserialize(deserializer)?.unwrap_or(f64::NAN)))
    }
}

fn plain(values: Vec<Value>) -> Vec<f64> {
    values.into_iter().map(|value| value.0).collect()
}

#[derive(Deserialize)]
struct Answer {
    id: Option<f64>,
    fields: Option<Named<Vec<Value>>>,
    x: Option<Vec<Vec<Value>>>,
    error: Option<serde_json::Value>,
    scheme_parameters: Option<Vec<Quantity>>,
    /// Only a request has this.
    steps: Option<IgnoredAny>,
}

fn line(message: &impl Serialize) -> Vec<u8> {
    let mut line = serde_json::to_vec(message).expect("every key is a string");
    line.push(b'\n');
    line
}

pub(crate) fn request(id: u64, problem: &Problem) -> Vec<u8> {
    let Problem { equation, t0, t1, steps, axes, parameters, fields, .. } = problem;
    let (origin, length) = axes.iter().map(|axis| (axis.origin, axis.length)).unzip();
    let x: Vec<&[f64]> = axes.iter().map(|axis| &axis.nodes[..]).collect();
    line(&Request {
        protocol: VERSION,
        id,
        equation,
        t0: *t0,
        t1: *t1,
        steps: *steps,
        shape: problem.shape(),
        origin,
        length,
        x,
        parameters,
        fields,
        tolerance: problem.tolerance,
        boundaries: axes.iter().map(|axis| axis.ends.clone()).collect(),
        staggered: problem.staggered.clone(),
        faces: axes.iter().map(|axis| axis.faces.clone()).collect(),
    })
}

/// The id of a request, if it has one, and its problem.
pub fn read_request(text: &[u8]) -> (Option<u64>, Result<Problem, String>) {
    #[derive(Deserialize)]
    struct Id {
        id: u64,
    }
    match parse::<OwnedRequest>(text) {
        Ok(request) => (Some(request.id), problem_of(request)),
        Err(error) => {
            let id = parse::<Id>(text).ok().map(|found| found.id);
            (id, Err(format!("cannot read the request: {error}")))
        }
    }
}

fn problem_of(request: OwnedRequest) -> Result<Problem, String> {
    let Request { protocol, shape, origin, length, x, steps, .. } = &request;
    if *protocol != VERSION {
        return Err(format!("the request has protocol {protocol}; this solver speaks {VERSION}"));
    }
    if origin.len() != shape.len()
        || length.len() != shape.len()
        || request.boundaries.as_ref().is_some_and(|ends| ends.len() != shape.len())
        || request.faces.as_ref().is_some_and(|faces| faces.len() != shape.len())
        || !x.iter().map(Vec::len).eq(shape.iter().copied())
    {
        return Err("`shape`, `origin`, `length`, `x` and any `boundaries` or `faces` do not describe the same grid".into());
    }
    let (most_nodes, most_steps) = (Problem::MOST_NODES, Problem::MOST_STEPS);
    if *steps > most_steps || shape.iter().copied().fold(1, usize::saturating_mul) > most_nodes {
        return Err(format!(
            "a request may have at most {most_nodes} nodes and {most_steps} steps"
        ));
    }
    let mut problem = Problem::new(&request.equation, Vec::new(), [request.t0, request.t1], *steps);
    for (axis, nodes) in request.x.into_iter().enumerate() {
        problem.axes.push(Axis::with_nodes(nodes, request.origin[axis], request.length[axis]));
    }
    for (axis, ends) in problem.axes.iter_mut().zip(request.boundaries.into_iter().flatten()) {
        axis.ends = Some(ends);
    }
    for (axis, faces) in problem.axes.iter_mut().zip(request.faces.into_iter().flatten()) {
        axis.faces = Some(faces);
    }
    problem.staggered = request.staggered;
    (problem.parameters, problem.tolerance) = (request.parameters, request.tolerance);
    problem.fields = request.fields.into_iter().map(|(name, v)| (name, plain(v))).collect();
    Ok(problem)
}

/// The reply to a request, as one line.
pub fn reply(
    id: Option<u64>,
    result: &Result<Solution, String>,
    scheme_parameters: &[Quantity],
) -> Vec<u8> {
    #[derive(Serialize)]
    struct Written<'a> {
        id: Option<u64>,
        #[serde(skip_serializing_if = "Option::is_none")]
        fields: Option<&'a Named<Vec<f64>>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        x: Option<&'a Vec<Vec<f64>>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        error: Option<&'a String>,
        #[serde(skip_serializing_if = "<[_]>::is_empty")]
        scheme_parameters: &'a [Quantity],
    }
    let solution = result.as_ref().ok();
    let (fields, x) =
        (solution.map(|found| &found.fields), solution.and_then(|found| found.nodes.as_ref()));
    line(&Written { id, fields, x, error: result.as_ref().err(), scheme_parameters })
}

/// Reads JSON in which a number may be NaN or infinite, as Python and C print those.
fn parse<T: for<'de> Deserialize<'de>>(text: &[u8]) -> serde_json::Result<T> {
    serde_json::from_slice(text)
        .or_else(|_| serde_json::from_str(&non_finite_as_null(&String::from_utf8_lossy(text))))
}

fn non_finite_as_null(text: &str) -> String {
    let (mut cleaned, mut in_string, mut escaped, mut word_start) =
        (String::with_capacity(text.len()), false, false, 0);
    for c in text.chars() {
        if in_string {
            (in_string, escaped) = (escaped || c != '"', !escaped && c == '\\');
        } else if c.is_ascii_alphanumeric() || "+-.()".contains(c) {
            cleaned.push(c);
            continue;
        } else {
            if crate::number::parse(&cleaned[word_start..]).is_some_and(|value| !value.is_finite())
            {
                cleaned.replace_range(word_start.., "null");
            }
            in_string = c == '"';
        }
        cleaned.push(c);
        word_start = cleaned.len();
    }
    cleaned
}

/// Makes sense of a line of the solver's output, while request `id` is open.
pub(crate) fn hear(text: &[u8], id: u64, problem: &Problem) -> Heard {
    let text = text.trim_ascii();
    let head = &text[..text.len().min(MOST_PREFIX)];
    let find = |wanted: &[u8]| head.windows(wanted.len()).position(|window| window == wanted);
    let doubtful = |message: String| Heard::Doubtful(Reply::failure(message));
    if !text.starts_with(b"{") {
        // A log line with no line break of its own runs into the reply.
        return match find(b"{\"id\"").map(|start| hear(&text[start..], id, problem)) {
            Some(Heard::Reply(reply)) => Heard::Doubtful(reply),
            _ => Heard::Log,
        };
    }
    let answer: Answer = match parse(text) {
        Ok(answer) => answer,
        Err(error) if find(b"fields").is_some() => {
            return doubtful(format!(
                "the reply cannot be read: {error}. It must be one line of JSON, with each field a flat list of numbers"
            ));
        }
        Err(_) => return Heard::Log,
    };
    // Languages without null say that nothing went wrong with an empty string or `false`.
    let is_empty = |error: &serde_json::Value| error == "" || error == false;
    let error = answer.error.filter(|error| !(is_empty(error) && answer.fields.is_some()));
    let result = match (error, answer.fields) {
        _ if answer.id.is_none() && find(b"\"fields\"").is_some() => {
            return doubtful("the reply has no `id`".into());
        }
        (_, None) if answer.id != Some(id as f64) => return Heard::Log,
        _ if answer.id != Some(id as f64) => {
            return doubtful(format!(
                "the reply has the id {}; the request had {id}",
                answer.id.unwrap_or(f64::NAN)
            ));
        }
        (Some(error), _) => Err(format!(
            "the solver reports: {}",
            error.as_str().map_or_else(|| error.to_string(), String::from)
        )),
        (None, None) => return doubtful("the reply has neither `fields` nor `error`".into()),
        (None, Some(fields)) => {
            let mut solution =
                Solution::new(fields.into_iter().map(|(name, values)| (name, plain(values))));
            solution.nodes = answer.x.map(|axes| axes.into_iter().map(plain).collect());
            Ok(solution)
        }
    };
    let echoes_request = answer.steps.is_some()
        && result.as_ref().is_ok_and(|solution| solution.fields == problem.fields);
    let reply = Reply { result, scheme_parameters: answer.scheme_parameters };
    if echoes_request { Heard::Doubtful(reply) } else { Heard::Reply(reply) }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::wire::samples::{finite_values, problem_with, seeded};

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn numbers_survive_both_ways_bit_for_bit(values in finite_values()) {
            let problem = problem_with(values.clone());
            let (id, read) = read_request(&request(7, &problem));
            let Heard::Reply(Reply { result: Ok(back), .. }) = hear(&reply(id, &Ok(Solution::new(read.unwrap().fields)), &[]), 7, &problem) else {
                panic!("no reply");
            };
            prop_assert!(back.fields["u"].iter().map(|v| v.to_bits()).eq(values.iter().map(|v| v.to_bits())));
        }

        #[test]
        fn a_damaged_line_never_panics(at in 0..200usize, junk in prop::collection::vec(any::<u8>(), 0..6)) {
            let problem = problem_with(vec![0.5; 4]);
            let mut line = request(7, &problem);
            let at = at % line.len();
            line.splice(at..=at, junk);
            let is_json = parse::<IgnoredAny>(&line).is_ok();
            prop_assert!(is_json || read_request(&line).1.is_err());
            prop_assert!(is_json || !matches!(hear(&line, 7, &problem), Heard::Reply(_)));
        }
    }

    #[test]
    fn every_spelling_of_a_blow_up_is_read() {
        let line = br#"{"id": 7, "note": "a \" NaN", "fields": {"u": [NaN, null, -Infinity, -nan, 1e999, 2.5]}}"#;
        let Heard::Reply(Reply { result: Ok(found), .. }) =
            hear(line, 7, &problem_with(vec![0.0; 6]))
        else {
            panic!("no reply")
        };
        assert_eq!(
            found.fields["u"].iter().map(|v| v.is_finite()).collect::<Vec<_>>(),
            [false, false, false, false, false, true]
        );
    }

    #[test]
    fn an_empty_error_beside_fields_is_no_error() {
        let result = |error: &str| {
            let line = format!(r#"{{"id": 7, "error": {error}, "fields": {{"u": [1, 2, 3]}}}}"#);
            match hear(line.as_bytes(), 7, &problem_with(vec![0.0; 3])) {
                Heard::Reply(reply) => reply.result,
                other => panic!("{other:?}"),
            }
        };
        assert!([r#""""#, "null", "false"].map(result).iter().all(Result::is_ok));
        assert!(result(r#""diverged""#).is_err());
    }

    #[test]
    fn other_lines_are_log() {
        for line in [
            "step 3",
            "{}",
            r#"{"level": "info", "error": "none"}"#,
            "[1, 2]",
            "{ not json",
            r#"{"id": "run-1"}"#,
        ] {
            assert_eq!(hear(line.as_bytes(), 7, &problem_with(vec![0.0; 4])), Heard::Log, "{line}");
        }
    }
}
