//! A built-in scheme behind an adapter that reads and writes the protocols of release 0.2 by itself,
//! and refuses a request that departs from their documentation.
//!
//! Usage: `solver-0-2 SCHEME [OPTION=VALUE…]`
//!
//! | option | meaning |
//! | --- | --- |
//! | `reads`, `writes` | the forms of the request and the reply; `json` by default |
//! | `request`, `reply` | their files, in place of the standard streams |
//! | `folder` | a folder that must hold both files |
//! | `needs` | what each request must have, as paths such as `mesh/points`, with commas between |
//! | `omits` | a static field that is not returned |
//! | `threads` | what the request's variant of this name and `THREADS` must both be |
//! | `spoils` | `always`, or the number of threads with which the first value goes wrong |
//! | `log` | a file to which each request is added, as JSON |

mod problem;
mod reply;
mod text;

use std::collections::HashMap;
use std::io::{BufRead, BufReader, Write};
use std::path::Path;

use galilei_checker::Scheme;
use serde_json::Value;

struct Options(HashMap<String, String>);

impl Options {
    fn get(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }
}

fn require_what_was_declared(request: &Value, options: &Options) {
    for path in options.get("needs").into_iter().flat_map(|paths| paths.split(',')) {
        assert!(request.pointer(&format!("/{path}")).is_some(), "the request has no `{path}`");
    }
    if let Some(threads) = options.get("threads") {
        assert_eq!(request["variant"]["threads"].to_string(), threads);
        assert_eq!(std::env::var("THREADS").unwrap(), threads);
    }
    if let Some(folder) = options.get("folder") {
        for file in ["request", "reply"] {
            assert!(Path::new(options.get(file).unwrap()).starts_with(folder));
        }
    }
}

fn answer(request: &Value, scheme: &dyn Scheme, options: &Options) -> String {
    require_what_was_declared(request, options);
    if let Some(log) = options.get("log") {
        let mut log = std::fs::File::options().create(true).append(true).open(log).unwrap();
        log.write_all(format!("{request}\n").as_bytes()).unwrap();
    }
    let problem = problem::read(request);
    let mut solution = scheme.solve(&problem).unwrap();
    let threads = request["variant"]["threads"].to_string();
    if options.get("spoils").is_some_and(|when| when == "always" || when == threads) {
        let first = solution.fields.values_mut().next().unwrap();
        first[0] += 0.01 * first[1];
    }
    let returned = |(name, _): &(String, _)| Some(name.as_str()) != options.get("omits");
    solution.fields = solution.fields.into_iter().filter(returned).collect();
    let id = request["id"].as_u64().unwrap();
    reply::write(options.get("writes").unwrap_or("json"), id, &problem, solution)
}

fn main() {
    let mut words = std::env::args().skip(1);
    let scheme = galilei_schemes::named(&words.next().unwrap()).unwrap();
    let option = |word: String| word.split_once('=').map(|(a, b)| (a.into(), b.into())).unwrap();
    let options = Options(words.map(option).collect());

    let input: Box<dyn BufRead> = match options.get("request") {
        Some(path) => Box::new(BufReader::new(std::fs::File::open(path).unwrap())),
        None => Box::new(std::io::stdin().lock()),
    };
    let mut lines = input.lines().map_while(Result::ok);
    while let Some(line) = lines.next() {
        let request = match options.get("reads") {
            Some("text") => text::read(&line, &mut lines),
            _ => serde_json::from_str(&line).unwrap(),
        };
        let reply = answer(&request, &scheme, &options);
        match options.get("reply") {
            Some(path) => std::fs::write(path, reply).unwrap(),
            None => print!("{reply}"),
        }
    }
}
