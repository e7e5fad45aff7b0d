"""The models that tests use, and the same stresses as other programs would write them."""

from pathlib import Path

import meshio
import numpy as np

from fatigue_cli.mesh.elements import ELEMENTS
from fatigue_cli.mesh.files.opening import open_model
from tests.support import REFERENCE, ROOT

FILES = ROOT / "tests" / "mesh" / "files"
CYLINDER, CROSS_BORE = REFERENCE / "cylinder.frd", ROOT / "sample_data" / "cross-bore.frd"
ORDER = ("xx", "yy", "zz", "xy", "yz", "xz")


def read(path, components=()):
    return open_model(Path(path), Path(path).name, tuple(components))


def ansys(numbers, *steps):
    """PRNSOL's pages: a minus sign touches the number before it."""

    def value(number):
        digits, exponent = f"{abs(number):.4e}".split("e")
        return f"{'-' if number < 0 else ' '}0.{digits.replace('.', '')}E{int(exponent) + 1:+04d}"

    lines = [" PRINT S    NODAL SOLUTION PER NODE"]
    for step, tensors in enumerate(steps, 1):
        for index, (number, tensor) in enumerate(zip(numbers, tensors, strict=True)):
            if index % 37 == 0:
                lines += [
                    "1",
                    " 00000000  VERSION=LINUX x64  10:11:12  JAN 05, 2021 CP=  0.512",
                    "  ***** POST1 NODAL STRESS LISTING *****",
                    f"  LOAD STEP=     {step}  SUBSTEP=     1",
                    "   TIME=    1.0000      LOAD CASE=   0",
                    "  THE FOLLOWING X,Y,Z VALUES ARE IN GLOBAL COORDINATES",
                    "",
                    "    NODE     SX       SY       SZ       SXY      SYZ      SXZ     ",
                ]
            lines.append(f"{number:8d} " + "".join(map(value, tensor)))
        for word in ("MINIMUM", "MAXIMUM"):
            lines += [
                "",
                f" {word} VALUES",
                " NODE" + "         1" * 6,
                " VALUE " + value(-9e9) * 6,
            ]
    return "\n".join(lines) + "\n"


def abaqus(numbers, *steps):
    """A field output report, with its shears as 12, 13, 23."""
    heads = (
        "Node Label",
        "S.Mises",
        "S.Max. Prin",
        *(f"S.S{ij}" for ij in (11, 22, 33, 12, 13, 23)),
    )
    lines = []
    for step, tensors in enumerate(steps, 1):
        lines += ["*" * 80, "Field Output Report, written Sat Oct 03 22:30:18 2015", "Source 1"]
        lines += [f"   Step: Step-{step}", "   Frame: Increment      1: Step Time =    1.000"]
        lines += ["Loc 1 : Nodal values from source 1", 'Output sorted by column "Node Label".']
        lines += ["".join(f"{head:>16}" for head in heads), " " * 16 + f"{'@Loc 1':>16}" * 8]
        lines.append("-" * 140)
        for number, tensor in zip(numbers, tensors[:, [0, 1, 2, 3, 5, 4]], strict=True):
            lines.append(f"{number:16d}" + "".join(f"{v:16.5E}" for v in (9e9, 9e9, *tensor)))
        lines += ["", "  Minimum" + "   -9.E+09" * 8, "      At Node" + "    1" * 8]
        lines += ["", "     Total" + "   9.E+09" * 8, ""]
    return "\n".join(lines) + "\n"


def table(head, rows, delimiter=","):
    lines = [head] if head else []
    lines += [delimiter.join(f"{value:.9g}" for value in row) for row in rows]
    return "\n".join(lines) + "\n"


def vtu(path, mesh, arrays, names=(), **options):
    """`names` are those of the components of every array that has six."""
    kinds = {element: kind for kind, element in ELEMENTS.items()}
    cells = [(kinds[each.element], each.nodes) for each in mesh.cells]
    data = {name: np.asarray(values) for name, values in arrays.items()}
    meshio.vtu.write(path, meshio.Mesh(mesh.positions, cells, data), **options)
    named = "".join(f' ComponentName{index}="{name}"' for index, name in enumerate(names))
    six = 'NumberOfComponents="6"'
    Path(path).write_text(Path(path).read_text().replace(six, six + named))
    return Path(path)
