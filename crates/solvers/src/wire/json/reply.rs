use galilei_core::coverage::Covered;
use galilei_core::tracing::Located;
use galilei_core::{Named, Problem, Quantity, Solution};
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

use super::scattered::Points;
use super::syntax::{Value, line, parse, plain};
use crate::wire::{Heard, Reply, Traced, particle_id};

/// The longest line of a reply that is searched for the start of one.
const MOST_PREFIX: usize = 4096;

#[derive(Deserialize)]
struct Answer {
    id: Option<f64>,
    fields: Option<Named<Vec<Value>>>,
    x: Option<Vec<Vec<Value>>>,
    positions: Option<Points<'static>>,
    ids: Option<Vec<f64>>,
    error: Option<serde_json::Value>,
    scheme_parameters: Option<Vec<Quantity>>,
    located: Option<Located>,
    covered: Option<Covered>,
    /// Only a request has this.
    steps: Option<IgnoredAny>,
}

/// The reply to a request, as one line.
pub(crate) fn reply(
    id: Option<u64>,
    dimensions: usize,
    result: &Result<Solution, String>,
    scheme_parameters: &[Quantity],
    Traced { located, covered }: Traced,
) -> Vec<u8> {
    #[derive(Serialize)]
    struct Written<'a> {
        id: Option<u64>,
        #[serde(skip_serializing_if = "Option::is_none")]
        fields: Option<&'a Named<Vec<f64>>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        x: Option<&'a Vec<Vec<f64>>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        positions: Option<Points<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        ids: Option<&'a Vec<usize>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        error: Option<&'a String>,
        #[serde(skip_serializing_if = "<[_]>::is_empty")]
        scheme_parameters: &'a [Quantity],
        #[serde(skip_serializing_if = "Option::is_none")]
        located: Option<Located>,
        #[serde(skip_serializing_if = "Option::is_none")]
        covered: Option<Covered>,
    }
    let solution = result.as_ref().ok();
    let (fields, x) =
        (solution.map(|found| &found.fields), solution.and_then(|found| found.nodes.as_ref()));
    let positions = solution
        .and_then(|found| found.positions.as_ref())
        .map(|points| Points { dimensions, points: points.into() });
    let ids = solution.and_then(|found| found.ids.as_ref());
    line(&Written {
        id,
        fields,
        x,
        positions,
        ids,
        error: result.as_ref().err(),
        scheme_parameters,
        located,
        covered,
    })
}

impl Reply {
    /// The lists of numbers that a JSON reply has beside its `fields`, under any keys.
    pub(crate) fn lists_beside_fields(text: &[u8]) -> Named<Vec<f64>> {
        let keys: Named<serde_json::Value> = parse(text).unwrap_or_default();
        let list = |(key, value)| Some((key, plain(serde_json::from_value(value).ok()?)));
        keys.into_iter().filter_map(list).collect()
    }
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
                "the reply cannot be read: {error}. It must be one line of JSON, with each field a flat list of numbers. If other ranks print into it, use `--protocol files`"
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
            solution.ids = answer.ids.map(|ids| ids.into_iter().map(particle_id).collect());
            let dimensions = answer.positions.as_ref().map(|positions| positions.dimensions);
            solution.positions = answer.positions.map(|positions| positions.points.into());
            match dimensions
                .filter(|&found| problem.particles.is_some() && found < problem.dimensions())
            {
                Some(found) => Err(format!(
                    "in the result, each of `positions` needs {} coordinates, and has {found}",
                    problem.dimensions()
                )),
                None => Ok(solution),
            }
        }
    };
    let echoes_request = answer.steps.is_some()
        && result.as_ref().is_ok_and(|solution| solution.fields == problem.fields);
    let traced = Traced { located: answer.located, covered: answer.covered };
    let reply = Reply { result, scheme_parameters: answer.scheme_parameters, traced };
    if echoes_request { Heard::Doubtful(reply) } else { Heard::Reply(reply) }
}
