"""Result files of each kind give the same stresses, or a cause."""

import os
import random
import re

import numpy as np
import pytest

from fatigue_cli import FatigueError
from tests.cli.test_nothing_is_lost import damaged
from tests.mesh.models import CROSS_BORE, CYLINDER, FILES, ORDER, abaqus, ansys, read, table, vtu

MODEL = read(CROSS_BORE)
MESH, ONE, TWO = MODEL.mesh, MODEL.steps[1].tensors, MODEL.steps[2].tensors
NUMBERS, AS_ABAQUS = MESH.numbers, ONE[:, [0, 1, 2, 3, 5, 4]]
ROWS = np.column_stack((NUMBERS, ONE))


def same(step, tensors):
    np.testing.assert_allclose(step.tensors, tensors, rtol=1e-4, atol=1e-9)


@pytest.mark.parametrize("name", ["kinds.frd", "kinds-binary.frd"])
def test_each_kind_of_element_and_step_that_calculix_writes(name):
    model = read(FILES / name)
    assert [cells.element.size for cells in model.mesh.cells] == [4, 10, 6, 15, 8, 20]
    for cells in model.mesh.cells:
        positions = model.mesh.positions[cells.nodes[0]]
        assert positions - positions[0] == pytest.approx(10 * cells.element.nodes)
    # The tetrahedron's whole weight of the last increment, on its one free node.
    assert model.steps[1].tensors[0, [2, 5]] == pytest.approx([2, 1.5], rel=1e-3)
    assert "no stresses" in model.steps[2]
    assert "modes" in model.steps[3]


def test_a_text_frd_from_windows(write):
    text = CYLINDER.read_text()
    wide = re.sub(r"([ -])(\d\.\d{5}E[-+])(\d\d)", lambda m: f"{m[1].strip()}{m[2]}0{m[3]}", text)
    for number, content in enumerate((text, wide)):
        model = read(write(f"{number}.frd", content.replace("\n", "\r\n")))
        same(model.steps[1], read(CYLINDER).steps[1].tensors)


@pytest.mark.parametrize("listing", [ansys, abaqus])
def test_a_solver_s_listing(write, listing):
    model = read(write("listed.txt", listing(NUMBERS, ONE, TWO)))
    assert model.mesh.numbers.tolist() == NUMBERS.tolist()
    same(model.steps[1], ONE)
    same(model.steps[2], TWO)


@pytest.mark.parametrize(
    ("text", "components"),
    [
        (table("node,sxx,syy,szz,sxy,syz,szx", ROWS), ()),
        (table("id,xx,yy,zz,xy,yz,xz", ROWS[::-1]), ORDER),
        (table("# Node SX SY SZ SXY SYZ SXZ", ROWS, " "), ()),
        (table("Node Label,S-S11,S-S22,S-S33,S-S12,S-S13,S-S23", np.c_[NUMBERS, AS_ABAQUS]), ()),
        (table("Node;SX;SY;SZ;SXY;SYZ;SXZ", ROWS, ";").replace(".", ","), ()),
        (table("Node\tσxx\tσyy\tσzz\tτxy\tτyz\tτxz", ROWS, "\t"), ()),
        (
            table("", np.c_[NUMBERS + 7, NUMBERS, AS_ABAQUS], "  "),
            ["xx", "yy", "zz", "xy", "xz", "yz"],
        ),
        (table("n,a,b,c,d,e,f", ROWS), ORDER),
        (table("", np.c_[NUMBERS, NUMBERS / 3, ONE]), ("node", "skip", *ORDER)),
    ],
    ids=range(9),
)
def test_a_table_of_nodes(write, text, components):
    model = read(write("nodes.csv", text), components)
    assert model.mesh.numbers.tolist() == NUMBERS.tolist()
    same(model.steps[1], ONE)


def test_a_table_gives_its_positions_and_units(write):
    head = "Node,X (m),Y (m),Z (m)," + ",".join(f"S{name} [Pa]" for name in ORDER)
    model = read(write("nodes.csv", table(head, np.c_[NUMBERS, MESH.positions, ONE])))
    assert model.mesh.positions == pytest.approx(MESH.positions)
    assert (model.stated_stress_unit, model.stated_length_unit) == ("Pa", "m")


def test_other_tables_of_a_listing_are_passed_over(write):
    moved = " 20 bar, hot\n  NODE   UX   UY   UZ   USUM\n   1  0.1  0.2  0.3  0.4\n"
    listed = ansys(NUMBERS, ONE)
    same(read(write("listed.txt", listed + moved)).steps[1], ONE)
    same(read(write("first.txt", moved + listed)).steps[1], ONE)


def test_both_faces_of_a_shell_are_kept(write):
    report = """
         Element    Node   S.S11    S.S11    S.S22    S.S22   S.S33   S.S33        S.S12   S.S12
           Label   Label  @Loc 1   @Loc 2   @Loc 1   @Loc 2  @Loc 1  @Loc 2       @Loc 1  @Loc 2
    ---------------------------------------------------------------------------------------------
             233      46      1.      -2.       3.      -4.      0.      0.  500.000E-03     -6.
             238      46      7.      -8.       9.     -10.      0.      0.          11.    -12.
    """
    step = read(write("shell.rpt", report)).steps[1]
    assert step.nodes.tolist() == [0] * 4
    assert step.tensors[:2].tolist() == [[1, 3, 0, 0.5, 0, 0], [-2, -4, 0, -6, 0, 0]]


def test_a_vtu_in_each_way_that_it_holds_stresses():
    named = {"Strain": ONE, "node_id": NUMBERS, "S_2": AS_ABAQUS * 2, "S_1": AS_ABAQUS}
    model = read(vtu("named.vtu", MESH, named, ("S11", "S22", "S33", "S12", "S13", "S23")))
    assert model.mesh.numbers.tolist() == NUMBERS.tolist()
    assert np.array_equal(model.mesh.cells[0].nodes, MESH.cells[0].nodes)
    same(model.steps[1], ONE)
    same(model.steps[2], 2 * ONE)
    same(read(vtu("bare.vtu", MESH, {"S": ONE}), ORDER).steps[1], ONE)
    same(read(vtu("nine.vtu", MESH, {"sigma": ONE[:, [0, 3, 5, 3, 1, 4, 5, 4, 2]]})).steps[1], ONE)
    singles = {f"Stress {name} component": ONE[:, at] for at, name in enumerate(ORDER)}
    same(read(vtu("singles.vtu", MESH, dict(sorted(singles.items())))).steps[1], ONE)


def test_a_vtu_with_every_kind_of_element():
    kinds = read(FILES / "kinds.frd")
    read(vtu("first.vtu", MESH, {"S": ONE}), ORDER)
    model = read(vtu("kinds.vtu", kinds.mesh, {"S": kinds.steps[1].tensors}), ORDER)
    for cells, written in zip(model.mesh.cells, kinds.mesh.cells, strict=True):
        assert np.array_equal(cells.nodes, written.nodes)


def changed(text, old, new):
    assert old in text
    return text.replace(old, new, 1)


FRD, PRNSOL = CYLINDER.read_text(), ansys(NUMBERS[:50], ONE[:50])
LAST_ROW = FRD.splitlines(keepends=True)[-3]
HEAD = "node,sx,sy,sz,sxy,syz,sxz\n"


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("", "is empty"),
        (FRD[:40000], "cut short"),
        (FRD.removesuffix(" 9999\n"), "cut short"),
        (CROSS_BORE.read_bytes()[:-3000], "cut short"),
        (changed(FRD, LAST_ROW, ""), "line 930: the block ends after 380 of its 381 rows"),
        (changed(FRD, LAST_ROW, LAST_ROW[:-13] + "         NaN\n"), "node 381 is nan"),
        (changed(FRD, LAST_ROW, LAST_ROW[:-13] + "*" * 12 + "\n"), "line 930: .* not a number"),
        (changed(FRD, LAST_ROW, LAST_ROW.replace(" 381", " 380")), "node 380 comes twice"),
        (changed(FRD, LAST_ROW, LAST_ROW.replace(" 381", " 999")), "999, which the mesh lacks"),
        (changed(FRD, " -1         1    4", " -1         1   44"), "not a type of element"),
        (PRNSOL[: PRNSOL.index("MINIMUM")], "cut short"),
        (PRNSOL[: PRNSOL.index("MINIMUM") - 30], "line 67: has 5 columns, not 7"),
        (HEAD + "1,1,2,3,4,5,6\n2,1,2,#N/A,4,5,6\n", "line 3: '#N/A' is not a number"),
        (HEAD + "1,1,2,3,4,5,6\n2,1,2,,4,5,6\n", "line 3: '' is not a number"),
        (HEAD + "1,1,2,3,4,5,6\nx,1,2,3,4,5,6\n", "line 3: 'x' is not a number"),
        (HEAD + "1,1,2,3,4,5,inf\n", "node 1 is inf"),
        (abaqus(NUMBERS, ONE, TWO).rpartition(f"{NUMBERS[-9]:16d}")[0], "fewer nodes"),
        (HEAD + '1,"1,200",2.5,3,4,5,6\n', "line 2: has numbers with a point and"),
        (HEAD, "no table of stresses"),
        ("node,sx,sy,sz,sxy,syz\n1,1,2,3,4,5\n", "not a whole tensor"),
        ("element,sx,sy,sz,sxy,syz,sxz\n1,1,2,3,4,5,6\n", "no column of nodes"),
        ("1 1 2 3 4 5 6\n", "does not name its columns.*geometry.components"),
        (bytes(range(256)), "not a kind of result file"),
        ('<VTKFile type="UnstructuredGrid">', "cut short"),
        ('<VTKFile type="PolyData"></VTKFile>', "cannot be read as a VTU"),
    ],
    ids=lambda value: value[:30] if len(value) < 60 and isinstance(value, str) else "",
)
def test_a_faulty_file_gives_its_cause(write, content, cause):
    with pytest.raises(FatigueError, match=f"^result.*{cause}"):
        read(write("result", content))


def test_the_order_of_components_is_never_guessed_or_overruled():
    with pytest.raises(FatigueError, match=r"does not name the 6 components of 'S'.*Abaqus"):
        read(vtu("bare.vtu", MESH, {"S": ONE}))
    with pytest.raises(FatigueError, match="differs"):
        read(CYLINDER, ("xx", "yy", "zz", "xy", "xz", "yz"))
    with pytest.raises(FatigueError, match="no stress tensor at its points, which hold 'Strain'"):
        read(vtu("strain.vtu", MESH, {"Strain": ONE}), ORDER)


def test_a_file_is_read_again_only_if_it_has_changed(write):
    path = write("nodes.csv", HEAD + "1,1,2,3,4,5,6\n")
    assert read(path) is read(path)
    assert read(write(path, HEAD + "1,11,2,3,4,5,6\n")).steps[1].tensors[0, 0] == 11


@pytest.mark.parametrize("kind", ["text", "binary", "ansys", "abaqus", "table", "vtu", "ascii"])
def test_a_damaged_copy_gives_sound_numbers_or_a_cause(write, kind):
    small = read(FILES / "cylinder-axisymmetric.frd")
    numbers, tensors = small.mesh.numbers, small.steps[1].tensors
    content = {
        "text": lambda: (FILES / "cylinder-axisymmetric.frd").read_bytes(),
        "binary": lambda: (FILES / "kinds-binary.frd").read_bytes(),
        "ansys": lambda: ansys(numbers, tensors).encode(),
        "abaqus": lambda: abaqus(numbers, tensors).encode(),
        "table": lambda: table(HEAD.strip(), np.c_[numbers, tensors]).encode(),
        "vtu": lambda: vtu("a.vtu", small.mesh, {"S": tensors}, ORDER).read_bytes(),
        "ascii": lambda: vtu("a.vtu", small.mesh, {"S": tensors}, ORDER, binary=False).read_bytes(),
    }[kind]()
    for seed in range(int(os.environ.get("DAMAGED_COPIES", 40))):
        try:
            model = read(write(f"{seed}", damaged(content, random.Random(seed))))
        except FatigueError as error:
            assert str(error).startswith(f"{seed}")
            continue
        steps = [step for step in model.steps.values() if not isinstance(step, str)]
        assert all(np.isfinite(step.tensors).all() for step in steps)
        if kind not in ("table", "abaqus", "ansys"):  # these do not say how many rows they have
            assert all(len(step.nodes) == len(model.mesh.numbers) for step in steps)
