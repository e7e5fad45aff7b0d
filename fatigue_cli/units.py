"""Units, with exact factors to MPa, mm, N, seconds and degrees Celsius."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from fatigue_cli.messages import FatigueError, keyed, quoted

DAY = 86_400.0
YEAR = 365.25 * DAY
INCH = 25.4
GRAVITY = 9.80665
POUND = 0.45359237
POUND_FORCE = POUND * GRAVITY
PSI = POUND_FORCE / INCH**2
KSI = 1000 * PSI
BTU_FLUX = 1055.05585262 / 3600 * 1.8  # W/K in one Btu/(h °F)

# The height of a column of water or mercury, and the names of water in several languages.
HEADS = {"m": 1e3, "cm": 10.0, "mm": 1.0, "in": INCH, "ft": 12 * INCH}
WATER = ("H2O", "WC", "WS", "WG", "CE", "CA", "WK", "Aq", "w.c.", "c.a.", "water", "of.water")

# For each kind of quantity, the spellings of each unit. The first is the one that reports use.
SPELLINGS: dict[str, dict[str, float]] = {
    "stress": {
        "MPa N/mm2 MN/m2 МПа 兆帕": 1.0,
        "bar bars бар barü": 0.1,
        "psi lbf/in2 lb/in2": PSI,
        "kPa kN/m2 кПа 千帕": 1e-3,
        "Pa N/m2 pascal Па": 1e-6,
        "ksi kpsi": KSI,
        "GPa kN/mm2": 1e3,
        "mbar millibar": 1e-4,
        "kgf/cm2 kg/cm2 kp/cm2 кгс/см2 atü": GRAVITY / 100,
        "hPa": 1e-4,
        "kbar": 100.0,
        "dbar": 0.01,
        "Msi Mpsi": 1e6 * PSI,
        "kgf/mm2": GRAVITY,
        "psf": PSI / 144,
        "atm": 0.101325,
        "torr": 0.101325 / 760,
        **{f"{name}Hg {name}.Hg": 13.5951e-6 * GRAVITY * size for name, size in HEADS.items()},
        **{
            " ".join(f"{name}{gap}{word}" for word in WATER for gap in ("", ".")): 1e-6
            * GRAVITY
            * size
            for name, size in HEADS.items()
        },
    },
    "strain": {
        "microstrain ustrain ue uε um/m uin/in µε µm/m µstrain": 1e-6,
        "mm/mm m/m in/in strain": 1.0,
        "mm/m millistrain": 1e-3,
        "% percent": 0.01,
    },
    "length": {
        "mm": 1.0,
        "m": 1e3,
        "in inch inches": INCH,
        "cm": 10.0,
        "ft": 12 * INCH,
        "um": 1e-3,
    },
    "time": {
        "s sec secs second seconds": 1.0,
        "min mins minute minutes": 60.0,
        "h hr hrs hour hours": 3600.0,
        "days d day": DAY,
        "weeks week": 7 * DAY,
        "months month": YEAR / 12,
        "years year yr yrs y": YEAR,
        "ms msec millisecond milliseconds": 1e-3,
        "us usec microsecond microseconds": 1e-6,
    },
    "temperature": {"degC C celsius": 1.0, "degF F fahrenheit": 5 / 9, "K kelvin": 1.0},
    "force": {"N": 1.0, "kN": 1e3, "MN": 1e6, "lbf": POUND_FORCE, "kip kips": 1e3 * POUND_FORCE},
    "moment": {
        "N.mm Nmm": 1.0,
        "N.m Nm": 1e3,
        "kN.m kNm": 1e6,
        "lbf.in in.lbf": POUND_FORCE * INCH,
        "lbf.ft ft.lbf": POUND_FORCE * 12 * INCH,
    },
    "frequency": {"rad/s": 1.0, "Hz": math.tau, "kHz": 1e3 * math.tau, "rpm": math.tau / 60},
    "angle": {"deg degree degrees": 1.0, "rad": 180 / math.pi},
    "density": {
        "kg/m3": 1.0,
        "g/cm3": 1e3,
        "t/mm3": 1e12,
        "lb/in3": POUND / (INCH / 1e3) ** 3,
        "lb/ft3": POUND / (12 * INCH / 1e3) ** 3,
    },
    "stress intensity": {
        "MPa.m0.5": 1.0,
        "ksi.in0.5": KSI * math.sqrt(INCH / 1e3),
        "N/mm1.5 MPa.mm0.5": math.sqrt(1e-3),
    },
    "hardness": {"HB HBW BHN": 1.0},
    "expansion": {"1/K /K 1/degC /degC": 1.0, "1/degF /degF": 1.8, "um/mK um/m/K": 1e-6},
    "conductivity": {
        "W/mK W/m.K W/(m.K) W/m/K": 1.0,
        "Btu/h.ft.degF Btu/hr.ft.degF Btu/(h.ft.degF) Btu/h-ft-F": BTU_FLUX / (12 * INCH / 1e3),
    },
    "diffusivity": {
        "mm2/s": 1.0,
        "m2/s": 1e6,
        "in2/s": INCH**2,
        "ft2/h ft2/hr": (12 * INCH) ** 2 / 3600,
    },
    "film coefficient": {
        "W/m2K W/m2.K W/(m2.K) W/(m2K) W/m2/K W/m2degC": 1.0,
        "kW/m2K kW/m2.K": 1e3,
        "Btu/h.ft2.degF Btu/hr.ft2.degF Btu/(h.ft2.degF) Btu/h-ft2-F": BTU_FLUX
        / (12 * INCH / 1e3) ** 2,
    },
    "current": {"mA milliamp milliamps": 1.0, "uA": 1e-3},
    "voltage": {"V volt volts VDC": 1.0, "mV millivolt millivolts": 1e-3},
    "bridge output": {"mV/V": 1.0, "uV/V": 1e-3},
}
ZERO = {"degF": -32 * 5 / 9, "K": -273.15}
NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_GAUGE = re.compile(r"(.+?)[.-]?\(?(g|gauge|gage|rel|d|a|abs|absolute)\)?")


@dataclass(frozen=True)
class Unit:
    name: str
    kind: str
    factor: float
    zero: float = 0.0
    absolute: bool = False

    def to_base(self, value: float) -> float:
        return value * self.factor + self.zero

    def from_base(self, value: float) -> float:
        return (value - self.zero) / self.factor


def _fold(text: str) -> str:
    text = unicodedata.normalize("NFKC", text).casefold().strip()
    text = re.sub(r"(?:√|sqrt)\s*\(?([a-z]+)\)?", r".\g<1>0.5", text)
    text = text.replace("μ", "u").replace("°", "deg").replace("^", "").replace("**", "")
    return re.sub(r"[\s·*.]+", ".", re.sub(r"\s*/\s*", "/", text)).replace("deg.", "deg")


_UNITS = {
    _fold(spelling): Unit(names.split()[0], kind, factor, ZERO.get(names.split()[0], 0.0))
    for kind, units in SPELLINGS.items()
    for names, factor in units.items()
    for spelling in names.split()
}


@lru_cache(maxsize=1024)
def find_unit(text: str) -> Unit | None:
    """The unit that a text names, in any letter case and with or without a gauge suffix."""
    if text.strip() in ("mPa", "mN"):  # milli or a slip for mega: a billion apart
        return None
    folded = _fold(text)
    if folded in _UNITS:
        return _UNITS[folded]
    gauge = _GAUGE.fullmatch(folded)
    plain = _UNITS.get(gauge[1]) if gauge else None
    if gauge and plain and plain.kind == "stress" and folded != "pad":
        return Unit(text.strip(), "stress", plain.factor, absolute=gauge[2].startswith("a"))
    return None


def unit_of(text: str, kind: str) -> Unit:
    unit = find_unit(text)
    if unit is None or unit.kind != kind:
        names = ", ".join(names.split()[0] for names in list(SPELLINGS[kind])[:9])
        wanted = "pressure or stress" if kind == "stress" else kind
        cause = f"a unit of {unit.kind}, not of {wanted}" if unit else f"not a unit of {wanted}"
        raise FatigueError(f"{quoted(text)} is {cause}", f"Use one of: {names}.")
    return unit


def split_quantity(value: object) -> tuple[float, str]:
    """A finite number and the unit after it, which may be empty."""
    if (type(value) is float or type(value) is int) and abs(value) < 1e300:
        return float(value), ""  # without the text's detour, since a study comes here so often
    if isinstance(value, bool) or not (isinstance(value, str) or hasattr(value, "__float__")):
        raise FatigueError(f"{quoted(value)} is not a number", "Write one number here.")
    return _split_text(str(value))


@lru_cache(maxsize=1024)
def _split_text(value: str) -> tuple[float, str]:
    text = unicodedata.normalize("NFKC", value).replace("−", "-").strip()
    if re.match(r"[-+]?\d+,\d", text):
        raise FatigueError(
            f"{quoted(value)} has a comma",
            "Write a decimal point, not a decimal comma, and no thousands separators.",
        )
    match = re.fullmatch(rf"({NUMBER})\s*([^\d\s.].*|(?<=\s)1/\D.*)?", text)
    if not match or not math.isfinite(float(match[1])):
        raise FatigueError(f"{quoted(value)} is not a finite number", "Write one number here.")
    return float(match[1]), match[2] or ""


def to_base(value: object, kind: str) -> float:
    """A quantity in the base unit of its kind; a bare number is in it already."""
    number, unit = split_quantity(value)
    return unit_of(unit, kind).to_base(number) if unit else number


def in_unit(level: float | str, unit: Unit, key: str) -> float:
    """A level of a history in the history's unit, in which a bare number is already."""
    if not isinstance(level, str):
        return level
    number, name = split_quantity(level)
    try:
        return number * (unit_of(name, unit.kind).factor / unit.factor) if name else number
    except FatigueError as error:
        raise keyed(error, key) from None


def same_unit(one: Unit, other: Unit) -> bool:
    return one.kind == other.kind and math.isclose(one.factor, other.factor)


def level_in(level: float | str, unit: Unit | None, key: str) -> float:
    """`in_unit`, for a history whose unit may not be known."""
    if unit is not None:
        return in_unit(level, unit, key)
    number, name = split_quantity(level)
    if name:
        raise FatigueError("has a unit, but the history has none", "Give `unit` too.", key=key)
    return number
