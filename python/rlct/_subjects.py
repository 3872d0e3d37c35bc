"""Ideals, models and networks, and the input text that states any of them."""

import operator
import os
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import Any, NamedTuple

from ._command import InputError
from ._writer import Writer, is_sage, natural_order


@dataclass(frozen=True, repr=False)
class Subject:
    """An ideal, a model or a network, to pass to `prove`, `expand` or `check`."""

    _write: Callable[[Writer], str]
    _inputs: tuple[object, ...] = ()
    _parameters: tuple[object, ...] | None = None

    def __repr__(self) -> str:
        return self._write(Writer())


class Statement(NamedTuple):
    text: bytes
    variables: list[str] | None


def entries_of(values: Any) -> tuple[Any, ...]:
    """The entries of a list, tuple, generator, array or vector; anything else is one entry."""
    is_sage_scalar = is_sage(values) and not type(values).__module__.startswith("sage.modules.")
    is_one = isinstance(values, str) or is_sage_scalar or getattr(values, "is_Poly", False)
    try:
        return (values,) if is_one else tuple(values)
    except TypeError:
        if isinstance(values, Iterable):
            raise
        return (values,)


def symbols_of(values: Any) -> tuple[Any, ...]:
    if isinstance(values, (set, frozenset)):
        return tuple(sorted(values, key=lambda symbol: natural_order(str(symbol))))
    return (
        tuple(name.strip() for name in values.split(",")) if isinstance(values, str) else entries_of(values)
    )


def _formulas(writer: Writer, values: Iterable[Any]) -> str:
    return ", ".join(map(writer.formula, values))


def ideal(*generators: Any) -> Subject:
    """An ideal. Its threshold is that of H, the sum of the squares of the generators."""
    entries = [entry for generator in generators for entry in entries_of(generator)]
    return Subject(lambda writer: f"ideal({_formulas(writer, entries)})")


def model(*outputs: Any, inputs: Any, parameters: Any = None) -> Subject:
    """A regression model with a formula for each output. Its true parameter is `prove`'s `at`."""
    entries = [entry for output in outputs for entry in entries_of(output)]
    symbols = symbols_of(inputs)

    def write(writer: Writer) -> str:
        formulas = _formulas(writer, entries)
        return f"inputs {', '.join(map(writer.name, symbols))}\nmodel({formulas})"

    return Subject(write, symbols, None if parameters is None else symbols_of(parameters))


def network(*layers: Any, degree: int, depth: int | None = None) -> Subject:
    """A polynomial network: one matrix and a depth, or a matrix for each layer, first layer first."""
    matrices = [
        [entries_of(row) for row in (layer.tolist() if hasattr(layer, "tolist") else layer)]
        for layer in layers
    ]
    sizes = [
        f"{name} = {operator.index(size)}"
        for name, size in [("depth", depth), ("degree", degree)]
        if size is not None
    ]

    def write(writer: Writer) -> str:
        written = [", ".join(f"[{_formulas(writer, row)}]" for row in rows) for rows in matrices]
        return f"pnn({', '.join([*(f'[{rows}]' for rows in written), *sizes])})"

    return Subject(write)


def read_file(path: str | os.PathLike[str]) -> bytes:
    try:
        return Path(path).read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error


def state(function: Any, variables: Any = None) -> Statement:
    """The command's input for a function, and the variables to declare with it."""
    writer = Writer()
    inputs: tuple[object, ...] = ()
    if is_sage(function) and "ideal" in type(function).__module__:
        function = ideal(*function.gens())
    if isinstance(function, os.PathLike):
        text = read_file(function)
    elif isinstance(function, str):
        text = function.encode()
    elif isinstance(function, Subject):
        text, inputs = function._write(writer).encode(), function._inputs
        variables = function._parameters if variables is None else variables
    else:
        text = writer.formula(function).encode()

    # Declared, a symbol such as `xy` or `x2` cannot be taken for a product or a power.
    input_names = set(map(writer.name, inputs))
    if variables is None:
        found = [name for name in writer.symbols() if name not in input_names]
        if found and writer.has_text:
            raise InputError("these formulas mix text with symbols, so name the variables with vars=")
        return Statement(text, found or None)
    declared = [writer.name(symbol) for symbol in symbols_of(variables)]
    if missing := writer.used() - input_names - set(declared):
        raise InputError(f"the symbol {min(missing)} is not among the variables {', '.join(declared)}")
    return Statement(text, declared)
