//! The programs that the tests start: `test-double galilei ARGS…` is the command line, and
//! `test-double HABIT [FILE]` is a Burgers solver with a bad habit. `test-double files FORM REQUEST
//! REPLY` solves one request from a file.

mod replies;

use std::io::{BufRead, Write};
use std::process::{Command, ExitCode, exit};
use std::time::Duration;

use serde_json::{Value, json};

fn centred(request: &Value) -> Vec<f64> {
    let number = |value: &Value| value.as_f64().unwrap();
    let mut u: Vec<f64> = request["fields"]["u"].as_array().unwrap().iter().map(number).collect();
    let (n, steps) = (u.len(), number(&request["steps"]));
    let (h, dt) = (
        number(&request["length"][0]) / n as f64,
        (number(&request["t1"]) - number(&request["t0"])) / steps,
    );
    let nu = number(&request["parameters"]["nu"]);
    for _ in 0..steps as usize {
        let padded = [&u[n - 1..], &u, &u[..1]].concat();
        u = padded
            .windows(3)
            .map(|s| {
                s[1] + dt
                    * (nu * (s[0] + s[2] - 2.0 * s[1]) / (h * h) - s[1] * (s[2] - s[0]) / (2.0 * h))
            })
            .collect();
    }
    u
}

fn hang() -> ! {
    loop {
        std::thread::park();
    }
}

fn main() -> ExitCode {
    let arguments: Vec<String> = std::env::args().collect();
    let habit = arguments[1].as_str();
    match habit {
        "galilei" => return galilei::run(std::env::args_os().skip(1)),
        "sleep" => hang(),
        "files" => {
            let request = serde_json::from_slice(&std::fs::read(&arguments[3]).unwrap()).unwrap();
            eprintln!("the last line of the log");
            replies::write(&arguments[2], &request, centred(&request), &arguments[4]);
            return ExitCode::SUCCESS;
        }
        _ => {}
    }
    let (mut noise, mut sizes) = (1_u64, std::collections::BTreeSet::new());
    for line in std::io::stdin().lock().lines().map_while(Result::ok) {
        let request: Value = serde_json::from_str(&line).unwrap();
        // A habit that starts with `late-` shows only when the clock has been shifted.
        let habit = habit
            .strip_prefix("late-")
            .map_or(habit, |habit| if request["t0"] == 0.0 { "none" } else { habit });
        if request["variant"]["stall"] == true {
            std::fs::write(&arguments[2], std::process::id().to_string()).unwrap();
            hang();
        }
        let mut u = centred(&request);
        eprintln!("solving <b>request</b> \u{1b}[31m{}\n::error::not a command", request["id"]);
        match habit {
            "exit" => exit(0),
            "crash" => std::process::abort(),
            "hang" => hang(),
            "spawn-and-hang" | "spawn-and-exit" => {
                #[expect(clippy::zombie_processes, reason = "it is the harness that must end it")]
                let child = Command::new(&arguments[0]).arg("sleep").spawn().unwrap();
                std::fs::write(&arguments[2], format!("{} {}", std::process::id(), child.id()))
                    .unwrap();
                if habit == "spawn-and-hang" { hang() } else { exit(0) }
            }
            "flood" => loop {
                println!("{}", "x".repeat(1000));
            },
            "chatty" => {
                let chatter = format!("{{\"step\": 1}}\n{}\n", "x".repeat(100_000));
                std::io::stderr().write_all(chatter.as_bytes()).unwrap();
                println!("{chatter}{line}");
            }
            "short" => u.truncate(3),
            "nan" => u[2] = f64::NAN,
            "constant" => u.fill(0.5),
            "input" => u = serde_json::from_value(request["fields"]["u"].clone()).unwrap(),
            "f32" => u.iter_mut().for_each(|u| *u = f64::from(*u as f32)),
            "noise" => u.iter_mut().for_each(|u| {
                noise = noise.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
                *u += (noise >> 40) as f64 * 1e-9;
            }),
            "compiles" if sizes.insert(u.len()) => std::thread::sleep(Duration::from_millis(1100)),
            "slow-start" if sizes.is_empty() => {
                sizes.insert(0);
                std::fs::write(&arguments[2], "started").unwrap();
                while std::fs::exists(&arguments[2]).unwrap() {
                    std::thread::sleep(Duration::from_millis(10));
                }
            }
            "seam" => u[0] = u[1],
            "flush" => u.iter_mut().filter(|u| u.abs() < 1e-9).for_each(|u| *u = 0.0),
            _ => {}
        }
        let reply = match habit {
            "renamed" => json!({"id": request["id"], "fields": {"v": u}}),
            "no-fields" => json!({"id": request["id"]}),
            "wrong-id" => json!({"id": 0, "fields": {"u": u}}),
            "error" => json!({"id": request["id"], "error": "out of <cheese>"}),
            "powers-of-two" if !u.len().is_power_of_two() => {
                json!({"id": request["id"], "error": "size"})
            }
            _ => json!({"id": request["id"], "fields": {"u": u}, "extra": true}),
        };
        println!("{reply}");
    }
    ExitCode::SUCCESS
}
