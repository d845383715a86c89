"""Finds the function of each numbered equation, by the first line of its docstring."""

import ast
import re
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

from calculations.methodologies.base import Methodology

_NUMBER = r"\(([^()]+)\)"
_CITATION = re.compile(
    r'"(?P<section>[^"]+)", '
    rf"equations? (?P<numbers>{_NUMBER}(?:(?:, | and ){_NUMBER})*)"
    r"(?:, (?P<option>for .+))?\."
)


@dataclass(frozen=True)
class EquationFunction:
    file: Path
    name: str
    # The heading under which the methodology prints the equation.
    section: str
    numbers: tuple[str, ...]
    # The option that this variant belongs to, such as "for method 2". It may be empty.
    option: str
    # The rest of the docstring.
    explanation: str


def package_folder(methodology: Methodology) -> Path:
    package_name = ".".join(methodology.calculate.__module__.split(".")[:3])
    return Path(import_module(package_name).__path__[0])


def equation_functions(methodology: Methodology) -> list[EquationFunction]:
    """Return every function whose docstring starts with the methodology's code and version."""
    prefix = f"{methodology.key}, "
    functions = []
    for file in sorted(package_folder(methodology).rglob("*.py")):
        for definition in ast.walk(ast.parse(file.read_text("utf-8"))):
            if not isinstance(definition, ast.FunctionDef):
                continue
            docstring = ast.get_docstring(definition) or ""
            if docstring.startswith(prefix):
                functions.append(_parse(file, definition.name, docstring, prefix))
    return functions


def _parse(file: Path, name: str, docstring: str, prefix: str) -> EquationFunction:
    first_line, _, explanation = docstring.partition("\n")
    citation = _CITATION.fullmatch(first_line.removeprefix(prefix))
    if citation is None:
        raise ValueError(
            f"The docstring of {name} in {file} doesn't cite its equation. Start it with a line "
            f'like this: {prefix}"Section name", equation (1), for option A.'
        )
    return EquationFunction(
        file=file,
        name=name,
        section=citation["section"],
        numbers=tuple(re.findall(_NUMBER, citation["numbers"])),
        option=citation["option"] or "",
        explanation=explanation.strip(),
    )
