"""A table's every row is read, under its own step and unit, or the table is refused."""

import numpy as np
import pytest

from fatigue_cli import FatigueError, run
from tests.mesh.models import ORDER, abaqus, ansys, read
from tests.mesh.test_model_cases import case

NUMBERS = np.array([1, 2, 3])
ONE = np.arange(18.0).reshape(3, 6) + 0.5
HEAD = "node,sx,sy,sz,sxy,syz,sxz\n"
ROW = "1,1.5,2,3,4,5,6\n"
INCREMENT = "Increment      1: Step Time =    1.000"


def in_frames(*frames):
    """One step of an Abaqus report, whose frames have 1, 2, ... times the same stresses."""
    reports = (abaqus(NUMBERS, size * ONE) for size in range(1, len(frames) + 1))
    return "".join(text.replace(INCREMENT, f) for text, f in zip(reports, frames, strict=True))


def with_column(head, *values):
    rows = [f"{value},1,{size}.5,0,0\n" for size, value in enumerate(values, 1)]
    return f"{head},node,sx,sy,sxy\n" + "".join(rows)


def test_each_load_case_is_a_step(write):
    path = write("cases.rpt", in_frames("Load Case: PRESSURE", "Load Case: PULL"))
    steps = read(path).steps
    assert [(n, step.name, step.tensors[0, 0]) for n, step in steps.items()] == [
        (1, "PRESSURE", 0.5),
        (2, "PULL", 1),
    ]
    with pytest.raises(FatigueError, match=r"1 \('PRESSURE'\), 2 \('PULL'\)"):
        run(case(path, step=None))


@pytest.mark.parametrize(
    ("text", "first"),
    [
        (with_column("Load Case", 2, 1), 2.5),
        (with_column("step", "2.0", "1.0"), 2.5),
        (with_column("step,load case", "7,A", "7,B"), 1.5),
        (with_column("step,frame", "2,9", "1,4"), 2.5),
        (with_column("Step,Frame", "Step-1,Load Case: P", "Step-1,Load Case: M"), 1.5),
        (with_column("step", "Maximum pressure", "Total thrust"), 1.5),
        (f"Load case 2\n{HEAD}{ROW}\nLoad case 1\n{HEAD}1,2.5,0,0,0,0,0\n", 2.5),
    ],
    ids=range(7),
)
def test_the_steps_of_a_table(write, text, first):
    steps = read(write("steps.csv", text)).steps
    assert (steps[1].tensors[:, 0], steps[2].tensors[:, 0]) == ([first], [4 - first])


SUBSTEPS = ansys(NUMBERS, ONE) + ansys(NUMBERS, ONE).replace("SUBSTEP=     1", "SUBSTEP=     2")
MIDDLE = " SHELL NODAL RESULTS ARE AT MIDDLE\n  THE FOLLOWING"


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (in_frames(INCREMENT, "Increment 2: Step Time = 2."), "second frame of one step"),
        (SUBSTEPS, "second frame.*substep 2"),
        *(
            (with_column(head, 1, 2), "line 3: .*second frame")
            for head in ("frame", "Substep", "Set", "time")
        ),
        (with_column("step,case", "1,A", "1,B", "2,A"), "several load cases"),
        (with_column("step", "Pull", "Step-1"), "'Step-1' would be 2"),
        (with_column("step", 1, ""), "does not name its step"),
        (in_frames("Mode 1: Value = 3.2"), "a mode of vibration"),
        (ansys(NUMBERS, ONE).replace("TIME=", "FREQ="), "a mode of vibration"),
        (ansys(NUMBERS, ONE).replace("  THE FOLLOWING", MIDDLE), "mid-surface only"),
        (abaqus(NUMBERS, ONE).replace("from source 1", "from source 2"), "second source"),
    ],
    ids=range(13),
)
def test_frames_are_never_mixed_or_dropped(write, text, cause):
    with pytest.raises(FatigueError, match=cause):
        read(write("frames.txt", text))


@pytest.mark.parametrize(
    "line",
    [
        "#N/A,1,2,3,4,5,6",
        "# 2,1,2,3,4,5,6",
        "N2,n/a,n/a,n/a,n/a,5,6",
        "N2,n/a,n/a,n/a,n/a,-,-",
        "2.0,nan,nan,nan,nan,nan,nan",
        ",900,,,,,1",
        "2 1 2 3 4 5 6",
        "2;1,5;2,5;3;4;5;6",
        "Node 2,1,2,3,4,5,6",
        "2",
        "node,UX,UY,UZ\n2,1,2,3,4,5,6",
    ],
)
def test_no_row_of_a_table_is_lost(write, line):
    with pytest.raises(FatigueError, match=r"line [45]"):
        read(write("lost.csv", f"{HEAD}{ROW}\n{line}\n3,1,2,3,4,5,6\n"))


@pytest.mark.parametrize("listing", [ansys, abaqus])
@pytest.mark.parametrize("line", ["   7" + "  NoValue" * 6, "   7 ******", " ****" + " 1.5" * 6])
def test_no_row_of_a_solver_s_listing_is_lost(write, listing, line):
    lines = listing(NUMBERS, ONE).splitlines()
    lines.insert(next(at for at, each in enumerate(lines) if each.split()[:1] == ["2"]), line)
    with pytest.raises(FatigueError, match="line"):
        read(write("lost.txt", "\n".join(lines) + "\n"))


@pytest.mark.parametrize("first", ["1 1,200.5 2,100.5 3 4 5 6", "1 n/a n/a n/a n/a 5 6"])
def test_nor_the_first_of_a_table_without_heads(write, first):
    with pytest.raises(FatigueError, match="line 1"):
        read(write("bare.txt", f"{first}\n2 1 2 3 4 5 6\n"), ORDER)


def test_rows_go_on_after_blank_lines_and_page_heads(write):
    text = f"{HEAD}{ROW}\n\fPage 2 of 3\n2,1,2,3,4,5,6\n# checked\n{HEAD}3,1,2,3,4,5,6\n"
    assert read(write("pages.csv", text + "Maximum,1.5,2,3,4,5,6\n")).mesh.numbers.tolist() == [
        1,
        2,
        3,
    ]


def two_loads(path):
    load = {"name": "Pull", "values": [0, 10, 0], "unit": "kN", "step": 2, "size": 1}
    return case(path) | {"loads": [load]}


@pytest.mark.parametrize(
    ("head", "one", "other"),
    [("element", 7, 8), ("Section Point", "SPOS", "SNEG"), ("Part Instance Name", "A", "B")],
)
def test_a_node_s_stresses_are_paired_by_their_labels(write, head, one, other):
    """Rightly paired, the first has 10 × (5 + 4) MPa. Wrongly, none has more than 80."""
    rows = f"1,1,{one},5,0,0\n1,1,{other},-4,0,0\n2,1,{other},-4,0,0\n2,1,{one},4,0,0\n"
    assert run(two_loads(write("a.csv", f"step,node,{head},sx,sy,sxy\n{rows}"))).max_range == 90
    path = write("b.csv", f"step,node,remark,sx,sy,sxy\n{rows}")
    assert run(case(path)).max_range == 50
    with pytest.raises(FatigueError, match=r"loads\.0\.step: a node has several stresses"):
        run(two_loads(path))


def test_the_faces_of_a_solver_s_shells_are_paired(write):
    def report(step, *faces):
        places = [
            f"Loc {n} : Nodal values from source 1 : {f}" for n, (f, _) in enumerate(faces, 1)
        ]
        heads = "Node Label S.S11 S.S11 S.S22 S.S22 S.S12 S.S12\n" + " @Loc 1 @Loc 2" * 3
        row = f" 1 {faces[0][1]} {faces[1][1]} 0. 0. 0. 0.\n"
        return "\n".join((f" Step: Step-{step}", *places, heads, row))

    text = report(1, ("SNEG", 5), ("SPOS", -4)) + report(2, ("SPOS", -4), ("SNEG", 4))
    assert run(two_loads(write("shell.rpt", text))).max_range == 90
    steps = (np.outer(faces, np.eye(6)[0]) for faces in ([5, -4], [4, -4]))
    assert run(two_loads(write("shell.txt", ansys([1, 1], *steps)))).max_range == 90


def test_an_ansys_listing_by_elements(write):
    def page(step, *elements):
        lines = [
            " ***** POST1 ELEMENT NODAL STRESS LISTING *****",
            f" LOAD STEP= {step} SUBSTEP= 1",
        ]
        for element, stress in elements:
            lines += ["", f"  ELEMENT=  {element}  SOLID187", " NODE SX SY SZ SXY SYZ SXZ"]
            lines.append(f"  1 {stress}. 0. 0. 0. 0. 0.")
        return "\n".join(lines) + "\n"

    text = page(1, (7, 5), (8, -4)) + page(2, (8, -4), (7, 4))
    assert run(two_loads(write("presol.txt", text))).max_range == 90


@pytest.mark.parametrize(
    ("top", "components", "units"),
    [
        ("node,x,y,sx,sy,sxy\n-,m,m,Pa,Pa,Pa", (), ("Pa", "m")),
        ("node,x,y,sx,sy,sxy\n,[in],[in],[psi],[psi],[psi]", (), ("psi", "in")),
        ("node,x_m,y_m,sx_Pa,sy_Pa,txy_Pa", (), ("Pa", "m")),
        ("node,x / m,y / m,sx in N/m²,sy in N/m²,sxy in N/m²", (), ("N/m²", "m")),
        ("# Units: m, kg, Pa\nnode,x,y,sx,sy,sxy", (), ("Pa", "m")),
        ("Stresses in ksi under 1 MPa; pressure in bar\nnode,x,y,sx,sy,sxy", (), ("ksi", "")),
        ("n,a (m),b (m),c (Pa),d (Pa),e (Pa)", ("node", "x", "y", "xx", "yy", "xy"), ("Pa", "m")),
        ("Stress in bar 3 at 20 psi, 12 mm wall\nnode,x,y,sx (avg),sy (avg),sxy", (), ("", "")),
    ],
)
def test_the_units_that_a_table_states(write, top, components, units):
    path = write("units.csv", "")
    path.write_text(f"{top}\n1,0,0,1,2,3\n", encoding="utf-8")
    model = read(path, components)
    assert (model.stated_stress_unit, model.stated_length_unit) == units


def test_a_unit_with_a_factor_agrees_with_none(write):
    path = write("scaled.csv", "node,sx (1000 psi),sy (1000 psi),sxy (1000 psi)\n1,1,2,3\n")
    with pytest.raises(FatigueError, match="is psi, but the file says 1000 psi"):
        run(case(path, stress_unit="psi"))


@pytest.mark.parametrize(
    "text",
    [
        'node,sx,sy,sxy\n1,"1,200","-13,400",850\n',
        "node sx sy sxy\n1 1,200 13,400 2,850\n",
        "node;sx;sy;sxy\n1;1.200;13.400;850\n",
        "node;sx;sy;sxy\n1;1 200;13;850\n",
        "node\tsx\tsy\tsxy\n1\t1,200,000\t13\t850\n",
    ],
)
def test_thousands_are_not_taken_for_decimals(write, text):
    with pytest.raises(FatigueError, match="thousands"):
        read(write("grouped.txt", text))


def test_but_decimals_are_read(write):
    for number, row in enumerate(("1;1,200;0,400;850", "1;1.200;13.400;2.850", "1;1,200;3,5;0")):
        model = read(write(f"{number}.csv", f"node;sx;sy;sxy\n{row}\n"))
        assert model.steps[1].tensors[0, 0] == 1.2


def test_one_step_is_one_load():
    twice = two_loads(case()["geometry"]["file"])
    with pytest.raises(FatigueError, match=r"loads\.0\.step: step 2 is the pressure already"):
        run(twice | {"geometry": twice["geometry"] | {"step": 2}})
    twice["loads"].append(twice["loads"][0] | {"name": "Wind"})
    with pytest.raises(FatigueError, match=r"loads\.1\.step: step 2 is 1 kN of Pull already"):
        run(twice)
