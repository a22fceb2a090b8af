//! A Burgers solver that refuses any request that differs in form from those of release 0.1.
//!
//! Usage: `solver-0-1 json|text`

use std::io::BufRead;

use serde_json::{Value, json};

const KEYS: [&str; 12] = [
    "protocol",
    "id",
    "equation",
    "t0",
    "t1",
    "steps",
    "shape",
    "origin",
    "length",
    "x",
    "parameters",
    "fields",
];

fn advance(mut u: Vec<f64>, nu: f64, length: f64, duration: f64, steps: usize) -> Vec<f64> {
    let (n, h, dt) = (u.len(), length / u.len() as f64, duration / steps as f64);
    for _ in 0..steps {
        let cell = |i: usize| {
            let (w, c, e) = (u[(i + n - 1) % n], u[i], u[(i + 1) % n]);
            c + dt * (nu * (w + e - 2.0 * c) / (h * h) - c * (e - w) / (2.0 * h))
        };
        u = (0..n).map(cell).collect();
    }
    u
}

fn require_centres(x: &[f64], cells: usize, origin: f64, length: f64) {
    let centres = (0..cells).map(|i| origin + (i as f64 + 0.5) * length / cells as f64);
    assert!(centres.eq(x.iter().copied()), "the nodes are not the centres of equal cells");
}

fn answer_json(line: &str) {
    let request: Value = serde_json::from_str(line).unwrap();
    let keys = request.as_object().unwrap();
    assert!(keys.len() == KEYS.len() && KEYS.iter().all(|key| keys.contains_key(*key)), "{line}");
    assert!(request["protocol"] == 1 && request["equation"] == "burgers" && request["id"].is_u64());
    assert_eq!(request["parameters"].as_object().unwrap().len(), 1);
    assert_eq!(request["fields"].as_object().unwrap().len(), 1);

    let number = |value: &Value| value.as_f64().unwrap();
    let list = |value: &Value| value.as_array().unwrap().iter().map(number).collect::<Vec<_>>();
    let (cells, length) = (request["shape"][0].as_u64().unwrap(), number(&request["length"][0]));
    require_centres(&list(&request["x"][0]), cells as usize, number(&request["origin"][0]), length);
    let u = advance(
        list(&request["fields"]["u"]),
        number(&request["parameters"]["nu"]),
        length,
        number(&request["t1"]) - number(&request["t0"]),
        request["steps"].as_u64().unwrap() as usize,
    );
    println!("{}", json!({"id": request["id"], "fields": {"u": u}}));
}

fn answer_text(first: &str, rest: &mut impl Iterator<Item = String>) {
    let id = first.strip_prefix("request 1 ").and_then(|words| words.strip_suffix(" burgers"));
    let mut line = || rest.next().unwrap();
    let three = |line: String| -> [f64; 3] {
        let numbers: Vec<f64> = line.split(' ').map(|word| word.parse().unwrap()).collect();
        numbers.try_into().unwrap()
    };
    assert_eq!(line(), "1 1 1");
    let [t0, t1, steps] = three(line());
    let [cells, origin, length] = three(line());
    let x: Vec<f64> = (0..cells as usize).map(|_| line().parse().unwrap()).collect();
    require_centres(&x, cells as usize, origin, length);
    let nu = line().strip_prefix("nu ").unwrap().parse().unwrap();
    assert_eq!(line(), "u");
    let u = (0..cells as usize).map(|_| line().parse().unwrap()).collect();

    println!("reply {}\nu", id.unwrap());
    for value in advance(u, nu, length, t1 - t0, steps as usize) {
        println!("{value:e}");
    }
    println!("end");
}

fn main() {
    let is_json = std::env::args().nth(1).unwrap() == "json";
    let mut lines = std::io::stdin().lock().lines().map_while(Result::ok);
    while let Some(line) = lines.next() {
        if is_json { answer_json(&line) } else { answer_text(&line, &mut lines) }
    }
}
