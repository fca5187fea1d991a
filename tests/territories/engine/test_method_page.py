"""The table of equations in docs/territory-method.md stays true."""

import ast
import re
from functools import cache
from pathlib import Path

from territories import engine

TESTS, ENGINE = Path(__file__).parent, Path(engine.__file__).parent
PAGE = TESTS.parents[2] / "docs" / "territory-method.md"
ROW = re.compile(r"\| ([\d, ]+) \| .+ \| `(\w+)\.(\w+)` \| `(test_\w+)\.(test_\w+)` \|")


def rows():
    section = PAGE.read_text(encoding="utf-8").partition("## Equations")[2].partition("\n## ")[0]
    _header, _rule, *lines = (line for line in section.splitlines() if line.startswith("|"))
    assert [line for line in lines if not ROW.fullmatch(line)] == []
    return [ROW.fullmatch(line).groups() for line in lines]


@cache
def functions(folder, module):
    [path] = folder.rglob(f"{module}.py")
    body = ast.parse(path.read_text(encoding="utf-8")).body
    return {node.name for node in body if isinstance(node, ast.FunctionDef)}


def test_every_equation_is_listed_once():
    listed = sorted(int(number) for numbers, *_ in rows() for number in numbers.split(","))
    assert listed == list(engine.EQUATIONS) == list(range(1, 71))


def test_every_function_and_test_exists():
    for _, module, function, test_module, test in rows():
        assert function in functions(ENGINE, module)
        assert test in functions(TESTS, test_module)
