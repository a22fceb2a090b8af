//! Plain text, which `scanf` and Fortran's `read(*,*)` can read.

use std::fmt::Write;

use galilei_core::text::plain_name;
use galilei_core::vectors::padded;
use galilei_core::{Named, Problem, Solution};

use super::options::options;
use super::{Heard, Reply, VERSION, particle_id};
use galilei_formats::number;

/// The words under which a moving mesh gives the nodes of each axis.
const NODES: [&str; 3] = ["nodes-x", "nodes-y", "nodes-z"];

/// Those under which particles say where they are, and in what order.
const POSITIONS: &str = "positions";
const IDS: &str = "ids";

const VERSION_WITH_OPTIONS: u64 = 2;

pub(crate) fn request(id: u64, problem: &Problem) -> Vec<u8> {
    let Problem { equation, t0, t1, steps, axes, parameters, fields, .. } = problem;
    let options = options(problem);
    let version = if options.is_empty() { VERSION } else { VERSION_WITH_OPTIONS };
    let mut lines = vec![
        format!("request {version} {id} {}", plain_name(equation)),
        format!("{} {} {}", axes.len(), parameters.iter().len(), fields.iter().len()),
        format!("{t0:e} {t1:e} {steps}"),
    ];
    if version == VERSION_WITH_OPTIONS {
        lines.push(options.len().to_string());
        for (name, words) in options {
            lines.push(format!("{name} {}", words.len()));
            lines.extend(words);
        }
    }
    for axis in axes {
        let heading = format!("{} {:e} {:e}", axis.cells(), axis.origin, axis.length);
        lines.push(section(heading, &axis.nodes));
    }
    for (name, value) in parameters.iter() {
        lines.push(format!("{name} {value:e}"));
    }
    for (name, values) in fields.iter() {
        let heading =
            if version == VERSION { name.into() } else { format!("{name} {}", values.len()) };
        lines.push(section(heading, values));
    }
    (lines.join("\n") + "\n").into_bytes()
}

/// One value a line, since some Fortran runtimes limit the length of a record.
fn section(mut text: String, values: &[f64]) -> String {
    for value in values {
        write!(text, "\n{value:e}").expect("writing to a string cannot fail");
    }
    text
}

/// Gathers a reply from its lines.
#[derive(Default)]
pub(crate) struct Sections {
    /// The sections so far, once the reply has begun.
    sections: Option<Named<Vec<f64>>>,
    current: Option<String>,
}

/// A value and how often it stands: Fortran writes `3*0.5` for a run, and stars for an overflow.
fn repeated(word: &str) -> Option<(usize, f64)> {
    match word.split_once('*') {
        None => Some((1, number::parse(word)?)),
        Some(("", rest)) if rest.len() > 3 && rest.bytes().all(|byte| byte == b'*') => {
            Some((1, f64::NAN))
        }
        Some((count, value)) => Some((count.parse().ok()?, number::parse(value)?)),
    }
}

impl Sections {
    pub(crate) fn hear(&mut self, line: &[u8], id: u64, problem: &Problem) -> Heard {
        let line = String::from_utf8_lossy(line);
        let words: Vec<&str> = line
            .split(|c: char| c.is_whitespace() || c == ',')
            .filter(|word| !word.is_empty())
            .collect();
        let is = |word: &str, keyword: &str| word.eq_ignore_ascii_case(keyword);
        match words[..] {
            [keyword, said, ref text @ ..] if is(keyword, "error") && said.parse() == Ok(id) => {
                return Heard::Reply(Reply::failure(format!(
                    "the solver reports: {}",
                    text.join(" ")
                )));
            }
            [keyword, said] if is(keyword, "reply") && said.parse::<u64>().is_ok() => {
                if said.parse() != Ok(id) {
                    return Heard::Doubtful(Reply::failure(format!(
                        "the reply has the id {said}; the request had {id}"
                    )));
                }
                *self = Self { sections: Some(Named::default()), current: None };
                return Heard::More;
            }
            [keyword] if is(keyword, "end") => {
                return self
                    .sections
                    .take()
                    .map_or(Heard::Log, |sections| finished(sections, problem));
            }
            _ => {}
        }
        let (Some(sections), Some(&first)) = (&mut self.sections, words.first()) else {
            return Heard::Log;
        };
        let names_section = problem.fields.get(first).is_some()
            || NODES.contains(&first)
            || (problem.particles.is_some() && [POSITIONS, IDS].contains(&first));
        let Some(values) = words[usize::from(names_section)..]
            .iter()
            .map(|word| repeated(word))
            .collect::<Option<Vec<_>>>()
        else {
            return Heard::Log;
        };
        if names_section {
            sections.set(first, Vec::new());
            self.current = Some(first.into());
        }
        let Some(name) = &self.current else { return Heard::Log };
        let most =
            problem.length_of(name) * if name == POSITIONS { problem.dimensions() } else { 1 };
        for (count, value) in values {
            if count > most - sections[name].len() {
                return Heard::Reply(Reply::failure(format!(
                    "in the result, `{name}` has more values than the grid's {most} nodes"
                )));
            }
            sections[name].extend(std::iter::repeat_n(value, count));
        }
        Heard::More
    }
}

fn finished(mut sections: Named<Vec<f64>>, problem: &Problem) -> Heard {
    let nodes: Vec<Vec<f64>> =
        NODES.iter().filter_map(|name| sections.get_mut(name).map(std::mem::take)).collect();
    let positions = sections
        .get(POSITIONS)
        .map(|values| values.chunks_exact(problem.dimensions()).map(padded).collect());
    let ids = sections.get(IDS).map(|ids| ids.iter().copied().map(particle_id).collect());
    let mut solution = Solution::new(sections);
    (solution.positions, solution.ids) = (positions, ids);
    solution.nodes = Some(nodes).filter(|nodes| !nodes.is_empty());
    Heard::Reply(Reply {
        result: Ok(solution),
        scheme_parameters: None,
        traced: Default::default(),
    })
}

#[cfg(test)]
mod tests {
    use galilei_core::{Axis, Boundary, BoundaryKind};
    use proptest::prelude::*;

    use super::*;
    use crate::wire::json;
    use crate::wire::samples::{finite_values, problem_with, seeded};

    fn heard(text: &str, cells: usize) -> Option<Result<Solution, String>> {
        let (mut sections, problem) = (Sections::default(), problem_with(vec![0.0; cells]));
        text.lines().find_map(|line| match sections.hear(line.as_bytes(), 7, &problem) {
            Heard::Reply(reply) => Some(reply.result),
            _ => None,
        })
    }

    #[test]
    fn the_request_is_as_documented() {
        let text = String::from_utf8(request(7, &problem_with(vec![0.7, -0.7]))).unwrap();
        assert_eq!(
            text,
            "request 1 7 burgers\n1 1 1\n0e0 5e-1 52\n2 0e0 8e0\n2e0\n6e0\nnu 1e-1\nu\n7e-1\n-7e-1\n"
        );
    }

    #[test]
    fn options_make_it_version_2() {
        let ends = [
            Boundary::new(BoundaryKind::Slip, []),
            Boundary::new(BoundaryKind::Fixed, [("u", 2.0)]),
        ];
        let mut problem = problem_with(vec![0.0, 0.5, 2.0]);
        problem.axes = vec![Axis::with_faces(vec![0.0, 2.0, 8.0]).between(ends)];
        problem.staggered.set("u", vec![0]);
        problem.tolerance = Some(1e-8);
        let text = String::from_utf8(request(7, &problem)).unwrap();
        assert_eq!(
            text.replace('\n', "|"),
            "request 2 7 burgers|1 1 1|0e0 5e-1 52|4|tolerance 1|1e-8|boundaries 6|slip|0|fixed|1|u|2e0|\
             staggered 3|u|1|0|faces 3|0e0|2e0|8e0|2 0e0 8e0|1e0|5e0|nu 1e-1|u 3|0e0|5e-1|2e0|"
        );
        assert_eq!(
            json::read_request(&json::request(7, &problem)),
            (Some(7), Ok(json::Asked::Solve(problem.into())))
        );
    }

    #[test]
    fn a_fortran_reply_is_read_among_log_lines() {
        let text = " 12 steps\n 3.5\n reply     7\n u\n 2*0.5, 1.0D+00\n done with u\n 0.25-100\n nodes-x 1 2 3 4\n END\n";
        let solution = heard(text, 4).unwrap().unwrap();
        assert_eq!(
            (&solution.fields["u"], solution.nodes),
            (&vec![0.5, 0.5, 1.0, 0.25e-100], Some(vec![vec![1.0, 2.0, 3.0, 4.0]]))
        );
        assert!(
            heard("reply 7\nu 99999999999*1\n", 4).unwrap().unwrap_err().contains("more values")
        );
        assert_eq!(
            heard("error 7 no such size", 4),
            Some(Err("the solver reports: no such size".into()))
        );
    }

    proptest! {
        #![proptest_config(seeded())]

        #[test]
        fn seventeen_digits_survive_in_any_layout(values in finite_values(), each in 1..5usize, letter in "[eEdD]") {
            let lines = values.chunks(each).map(|row| row.iter().map(|v| format!(" {v:.16e}").replace('e', &letter)).collect::<String>() + "\n");
            let found = heard(&format!("reply 7\nu\n{}end\n", lines.collect::<String>()), values.len()).unwrap().unwrap();
            prop_assert_eq!(&found.fields["u"], &values);
        }

        #[test]
        fn no_text_gives_more_values_than_nodes(body in "([0-9*.,eDu +-]{0,12}\n){0,8}") {
            let found = heard(&format!("reply 7\nu\n{body}end\n"), 4).unwrap();
            prop_assert!(found.is_err() || found.unwrap().fields["u"].len() <= 4);
        }
    }
}
