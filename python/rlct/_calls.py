"""The subcommands, as functions."""

import json
import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, Literal

from ._command import InputError, flags, run
from ._result import Result, Verdict
from ._subjects import Statement, entries_of, read_file, state, symbols_of
from ._writer import number


def prove(
    f: Any,
    *,
    at: Any = None,
    vars: Any = None,
    global_: bool = False,
    box: Any = None,
    stop: Literal["factor", "discriminant"] = "factor",
    timeout: float | str | None = None,
    max_memory: int | str | None = None,
) -> Result:
    """Computes the threshold of `f`, with a certificate.

    Args:
        f: text, a `Path`, a SymPy or Sage expression, or an `ideal`, `model` or `network`.
        at: the point, which for a model or network is the true parameter: a coordinate for each
            variable, or a dict from variables to coordinates. The default is the origin.
        vars: the variables in order, as symbols or names.
        global_: asks for the least threshold over the real plane.
        box: asks for the least threshold over `[(x0, x1), (y0, y1)]`, or a dict of such ranges.
        stop: the rule that ends the proof.
        timeout: seconds, or text such as "10m" or "none".
        max_memory: bytes, or text such as "16G" or "none".
    """
    vars = _variables(vars, at, box)
    statement, at, box = state(f, vars), _in_order(at, vars), _in_order(box, vars)
    if box is not None and not isinstance(box, str):
        box = ",".join(":".join(map(number, ends)) for ends in box)
    limits = _limits(timeout, max_memory)
    question = [*_coordinates(statement, at), *flags(box=box, stop=stop), *(["--global"] if global_ else [])]
    certificate, summary = run(["prove", "-", *question, *limits], statement.text)
    return Result(certificate.encode(), summary, limits)


def check(
    certificate: Result | Mapping[str, Any] | os.PathLike[str] | str | bytes,
    *,
    against: Any = None,
    timeout: float | str | None = None,
    max_memory: int | str | None = None,
) -> Verdict:
    """Verifies a certificate, or raises `Rejected`.

    Args:
        certificate: a `Result`, parsed JSON, the text or bytes of a certificate, or its path.
        against: a function, in any form that `prove` takes, that the certificate must be about.
        timeout, max_memory: as for `prove`.
    """
    file = _file_of(certificate)
    limits = _limits(timeout, max_memory)
    arguments = ["check", "-", "--json", *limits]
    if against is None:
        return Verdict(file, json.loads(run(arguments, file)[0])["message"], limits)

    text, variables = state(against)
    # `check` has no --vars, so the file itself must say that a symbol such as `xy` is one name.
    declaration = f"parameters {', '.join(variables)}\n" if variables else ""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "against")
        path.write_bytes(declaration.encode() + text)
        answer = json.loads(run([*arguments, *flags(against=path)], file)[0])
    return Verdict(file, answer["message"].replace(str(path), "the formula given"), limits)


def expand(
    f: Any,
    *,
    at: Any = None,
    vars: Any = None,
    timeout: float | str | None = None,
    max_memory: int | str | None = None,
) -> str:
    """The expanded polynomial (H, for an ideal, a model or a network). Arguments are as for `prove`."""
    vars = _variables(vars, at)
    statement, at = state(f, vars), _in_order(at, vars)
    arguments = ["expand", "-", *_coordinates(statement, at), *_limits(timeout, max_memory)]
    return run(arguments, statement.text)[0].rstrip()


def _variables(declared: Any, *values: Any) -> Any:
    """The declared variables, or else the keys of the first dict among the values."""
    keys = (list(value) for value in values if isinstance(value, Mapping))
    return next(keys, None) if declared is None else declared


def _in_order(values: Any, variables: Any) -> Any:
    """A dict's values in the order of the variables. Anything else is in that order already."""
    if isinstance(values, (set, frozenset)):
        raise InputError("a set has no order; give a tuple, a list or a dict")
    if not isinstance(values, Mapping):
        return values
    by_name = {str(symbol): value for symbol, value in values.items()}
    names = [str(symbol) for symbol in symbols_of(variables)]
    if sorted(map(str, values)) != sorted(names):
        raise InputError(f"expected a value for each of {', '.join(names)}, not for {', '.join(by_name)}")
    return [by_name[name] for name in names]


def _coordinates(statement: Statement, at: Any) -> list[str]:
    return flags(
        vars=statement.variables and ",".join(statement.variables),
        at=None if at is None else ",".join(map(number, entries_of(at))),
    )


def _limits(timeout: float | str | None, max_memory: int | str | None) -> list[str]:
    has_unit = max_memory is None or isinstance(max_memory, str)
    return flags(timeout=timeout, max_memory=max_memory if has_unit else f"{max_memory}B")


def _file_of(certificate: Result | Mapping[str, Any] | os.PathLike[str] | str | bytes) -> bytes:
    if isinstance(certificate, Result):
        return certificate._file
    if isinstance(certificate, Mapping):
        return json.dumps(dict(certificate)).encode()
    if isinstance(certificate, bytes):
        return certificate
    if isinstance(certificate, str) and certificate.lstrip("\ufeff \t\r\n").startswith("{"):
        return certificate.encode()
    return read_file(certificate)
