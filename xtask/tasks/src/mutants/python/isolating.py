"""Runs a solver in a child process, since a mutant may crash or hang on only some inputs."""

import multiprocessing
import signal
from collections.abc import Iterator
from multiprocessing.connection import Connection

import numpy as np
from problems import Fields, Problem, Solve

# Of processor time, so that a busy machine changes no outcome.
MOST_SECONDS = 60
MOST_GROWTH = 1e6


def unless_it_fails(solve: Solve, problem: Problem) -> Fields | None:
    bound = MOST_GROWTH * max(1.0, *(np.abs(values).max() for values in problem.fields.values()))
    try:
        result = {name: np.array(values) for name, values in solve(problem).items()}
    except Exception:  # noqa: BLE001 (a mutant may raise anything)
        return None
    return result if all(np.all(np.abs(values) < bound) for values in result.values()) else None


def send_results(solve: Solve, problems: list[Problem], pipe: Connection) -> None:
    np.seterr(all="ignore")
    for problem in problems:
        signal.setitimer(signal.ITIMER_PROF, MOST_SECONDS)
        pipe.send(unless_it_fails(solve, problem))


def results(solve: Solve, problems: list[Problem]) -> Iterator[Fields | None]:
    """For each problem its result, or `None` if the solver crashes, hangs or blows up on it."""
    context, done = multiprocessing.get_context("fork"), 0
    while done < len(problems):
        receiver, sender = context.Pipe(duplex=False)
        child = context.Process(target=send_results, args=(solve, problems[done:], sender))
        child.start()
        sender.close()
        try:
            while done < len(problems):
                done += 1
                yield receiver.recv()
        except EOFError:
            yield None
        finally:
            child.kill()
            child.join()
