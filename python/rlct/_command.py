"""Running the `rlct` command, and turning its exit statuses into exceptions."""

import functools
import importlib.metadata
import warnings
from collections.abc import Sequence
from pathlib import Path
from subprocess import PIPE, Popen


class Error(Exception):
    """The command failed. The text is its message."""


class Rejected(Error):
    """The certificate is not a valid proof, or is for another function."""


class InputError(Error, ValueError):
    """The input cannot be read, or is out of scope."""


class LimitError(Error):
    """A limit on time, memory or size was reached, so there is no verdict."""


class InputWarning(UserWarning):
    """The input was read, but may not say what its author meant."""


_ERRORS: dict[int, type[Error]] = {1: Rejected, 2: InputError, 3: LimitError}
_WARNING = "warning: "


@functools.cache
def _binary() -> Path:
    """The command that came with this module, whether or not it is on the PATH."""
    recorded = [Path(file.locate()) for file in importlib.metadata.files("rlct") or [] if file.name == "rlct"]
    after_pip_target = Path(__file__).parent.parent / "bin" / "rlct"
    for path in [after_pip_target, *recorded]:
        if path.is_file():
            return path
    raise Error("the rlct command is missing from this installation; install the package again")


def flags(**values: object) -> list[str]:
    """`--some-name=value` for each value that is not None."""
    return [f"--{name.replace('_', '-')}={value}" for name, value in values.items() if value is not None]


def run(arguments: Sequence[str], stdin: bytes) -> tuple[str, str]:
    """Returns standard output, and standard error without the warnings, which are issued."""
    with Popen([_binary(), *arguments], stdin=PIPE, stdout=PIPE, stderr=PIPE) as command:
        try:
            stdout, stderr = command.communicate(stdin)
        finally:
            # After Ctrl-C the command may still be running. Its worker ends when it does.
            command.kill()
            status = command.wait()
    lines = []
    for line in stderr.decode(errors="replace").splitlines():
        if line.startswith(_WARNING):
            warnings.warn(line.removeprefix(_WARNING), InputWarning, stacklevel=3)
        else:
            lines.append(line)
    said = "\n".join(lines)
    if status != 0:
        raise _ERRORS.get(status, Error)(said or f"rlct ended with status {status}")
    return stdout.decode(), said
