import ast
import re
from pathlib import Path

import problemgen

PACKAGE = Path(problemgen.__file__).parent
ARCHITECTURE = Path(__file__).parent.parent / "docs" / "architecture.md"


def test_imports_run_one_way_in_the_order_that_the_manual_gives():
    layers = re.findall(r"(?m)^\| `(\w+)` \|", ARCHITECTURE.read_text(encoding="utf-8"))
    assert set(layers) == {path.parent.name for path in PACKAGE.glob("*/__init__.py")}
    upward = [
        (path.relative_to(PACKAGE), node.module)
        for index, layer in enumerate(layers)
        for path in (PACKAGE / layer).rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.ImportFrom)
        and f"{node.module}.".removeprefix("problemgen.").split(".")[0] in layers[index + 1 :]
    ]
    assert upward == []
