"""A table's every column is read, named as not read, or the table is refused."""

import numpy as np
import pytest

from fatigue_cli import FatigueError, run
from tests.mesh.models import ORDER, abaqus, ansys, read
from tests.mesh.test_model_cases import case

NUMBERS = np.array([1, 2])
ONE = np.array([[60.0, 10, 1, 2, 3, 4], [2, 1, 0, 0, 0, 0]])
SIX, VALUES = "SX,SY,SZ,SXY,SYZ,SXZ", "60,10,1,2,3,4"


def counted(name, count=6):
    return ",".join(f'"{name}:{index}"' for index in range(count))


@pytest.mark.parametrize(
    ("heads", "row", "components"),
    [
        (f"node_id,{counted('S')},{counted('Points', 3)}", f"1,{VALUES},7,8,9", ORDER),
        (
            f"node,{counted('U', 3)},{counted('S')},{counted('E')},x,y,z",
            f"1,0,0,0,{VALUES},5,5,5,5,5,5,7,8,9",
            ORDER,
        ),
        ("node,a,b,c,d,e,f,x,y,z", f"1,{VALUES},7,8,9", ORDER),
        ("id,node,SX,SY,SZ,SXY,Shear YZ,Shear XZ,x,y,z", f"5,1,{VALUES},7,8,9", ()),
        (f"node,{SIX},SYX,SZY,SZX,x,y,z", f"1,{VALUES},2,3,4,7,8,9", ()),
        (f"node,{SIX},S1,S2,S3,LE.LE11,S-Mises,x,y,z", f"1,{VALUES},5,5,5,5,5,7,8,9", ()),
        (f"Knoten,{SIX},SX_old,a,b,c", f"1,{VALUES},5,7,8,9", ("node", *ORDER, "skip", *"xyz")),
    ],
    ids=range(7),
)
def test_heads_that_are_understood_keep_their_meaning(write, heads, row, components):
    model = read(write("nodes.csv", f"{heads}\n{row}\n"), components)
    assert model.steps[1].tensors.tolist() == ONE[:1].tolist()
    assert (model.mesh.numbers.tolist(), model.mesh.positions.tolist()) == ([1], [[7, 8, 9]])


@pytest.mark.parametrize(
    "heads",
    [
        "S.S11,S.S11.1,S.S22,S.S22.1,S.S12,S.S12.1",
        "S11,S11_bot,S22,S22_bot,S12,S12_bot",
        "SXbottom,SXtop,SY (bottom),SY (top),Bottom SXY,Top SXY",
    ],
)
def test_the_columns_of_a_second_face(write, heads):
    step = read(write("shell.csv", f"node,{heads}\n1,2,60,1,10,0,5\n")).steps[1]
    assert step.tensors[:, [0, 1, 3]].tolist() == [[2, 1, 0], [60, 10, 5]]


@pytest.mark.parametrize(
    ("heads", "components", "cause"),
    [
        ("node,SX,SY,SZ,SXY,Schub YZ,Schub XZ", (), "'Schub YZ' may hold a stress"),
        (f"node,{SIX},SX_hot", (), "'SX_hot' may hold"),
        (f"node,{SIX},S11 far side", (), "'S11 far side' may hold"),
        (f"node,{counted('S')},{counted('Stress_2')}", ORDER, "'Stress_2:0' may hold"),
        ("node,SX,SY,SXY,SY.1", (), "repeats some"),
        ("node,SX_top,SY_top,SXY_bot", (), "repeats some"),
        (f"Knoten,{counted('A')},{counted('Ort', 3)}", ORDER, "does not show which 6"),
        (f"node,{counted('E')}".replace("node", "x"), ORDER, "does not show which 6"),
        ("node,a_xx,a_yy,a_zz,a_xy,a_xz,a_yz", ORDER, "'a_xz' where .* has yz"),
        ("node,a,b,c,d,e,f,g", ORDER, "does not show which 6"),
        ("stresses (elem, integ.pnt.,sxx,syy,szz,sxy,sxz,syz) for set", (), r"integration.*\.frd"),
    ],
    ids=range(11),
)
def test_no_column_of_stress_is_lost_or_guessed(write, heads, components, cause):
    with pytest.raises(FatigueError, match=cause):
        read(write("nodes.csv", f"{heads}\n1{',1' * heads.count(',')}\n"), components)


def test_rows_are_not_taken_for_nodes_that_another_column_may_number(write, fatigue):
    rows = "2,2,0,0\n1,60,0,0\n"
    assert run(case(write("a.csv", f"Point ID,SX,SY,SXY\n{rows}"), node=1)).max_range == 600
    path = write("b.csv", f"Knoten,SX,SY,SXY\n{rows}")
    for keys in ({"node": 1}, {"exclude": [2]}):
        with pytest.raises(FatigueError, match="no column `node`, only 'Knoten'"):
            run(case(path, **keys))
    said = " ".join(fatigue("run", write("b.yaml", case(path))).out.split())
    assert "numbered by their rows" in said
    assert "not read: 'Knoten'" in said


@pytest.mark.parametrize("head", ["S.Max. Prin(a)", "S.Third Inv", "S.Max. In-P(a)"])
def test_abaqus_s_heads_of_several_words(write, head):
    text = abaqus(NUMBERS, ONE).replace("S.Max. Prin", head)
    assert read(write("a.rpt", text)).steps[1].tensors.tolist() == ONE.tolist()


def test_abaqus_s_column_of_footnotes_is_empty(write):
    text = "  NODE  FOOT-  S11  S22  S12\n        NOTE\n\n  1   60.  10.  2.\n"
    assert read(write("a.dat", text)).steps[1].tensors.tolist() == [[60, 10, 0, 2, 0, 0]]


@pytest.mark.parametrize(
    ("title", "unit"),
    [("ID 1000 mm, wall 20 mm", ""), ("Stress analysis of tie bar", ""), ("Stress in bar", "bar")],
)
def test_a_title_is_neither_heads_nor_a_unit(write, title, unit):
    text = ansys(NUMBERS, ONE, ONE).replace("  ***** POST1", f" {title}\n  ***** POST1")
    model = read(write("a.lis", text))
    assert (len(model.steps), model.stated_stress_unit) == (2, unit)


def test_but_rows_under_unknown_heads_are_refused(write):
    text = ansys(NUMBERS, ONE) + " NODE A B C D E F\n 1 1. 2. 3. 4. 5. 6.\n"
    with pytest.raises(FatigueError, match="not of stresses"):
        read(write("a.lis", text))
