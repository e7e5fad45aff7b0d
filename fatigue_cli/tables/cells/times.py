"""Dates and times in any usual spelling, as seconds since 1970 or since midnight.

Cells are grouped by their shape, which is their text with every digit made 0. One regular
expression reads each shape, and the digits of all its cells are then gathered at once.
"""

import contextlib
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal

import numpy as np
import pyarrow as pa

from fatigue_cli.arrays import Array, Floats, Integers
from fatigue_cli.tables.cells.arrow import (
    FEW,
    Cells,
    are_few,
    as_bytes,
    as_numpy,
    as_strings,
    distinct,
    from_bytes,
    starts_of,
    take,
)
from fatigue_cli.tables.cells.vocabulary import plain
from fatigue_cli.units import DAY

Leading = Literal["hours", "minutes"]  # the first part of a time such as 12:30
ZEROS = bytes.maketrans(b"123456789", b"000000000")
# `2024-03-15 10:05:59`, with its first sixteen letters as two numbers.
ISO_ROW = np.dtype(
    [("date", "u8"), ("minute", "u8"), ("colon", "u1"), ("tens", "u1"), ("ones", "u1")]
)
PLAIN_ISO = re.compile(r"\d{4}-\d\d-\d\d( \d\d:\d\d:\d\d(\.\d{1,6})?)?", re.ASCII)
ISO_WIDTH = ISO_ROW.itemsize
# English, German, French, Spanish, Portuguese, Italian, Dutch, Swedish, Polish and Russian.
MONTH_NAMES = (
    "jan january januar janv janvier ene enero janeiro gen gennaio januari sty янв",
    "feb february februar fev fevr fevrier febrero fevereiro febbraio februari lut фев февр",
    "mar march marz mrz mars marzo marco mrt maart мар",
    "apr april avr avril abr abril aprile kwi апр",
    "may mai mayo maio mag maggio mei maj маи мая",
    "jun june juni juin junio junho giu giugno cze июн",
    "jul july juli juil juillet julio julho lug luglio lip июл",
    "aug august aou aout ago agosto augustus augusti sie авг",
    "sep sept september septembre septiembre set setembro settembre wrz сен сент",
    "oct october okt oktober octobre octubre out outubro ott ottobre paz окт",
    "nov november novembre noviembre novembro lis ноя нояб",
    "dec december dez dezember decembre dic diciembre dezembro dicembre gru дек",
)
MONTHS = {name: month for month, names in enumerate(MONTH_NAMES, 1) for name in names.split()}

# Shapes are matched as bytes, so that a match's positions are offsets into the cell.
_ = r"(?:\s|\xc2\xa0|\xe2\x80\xaf)"
_MONTH = r"(?P<name>[a-z\x80-\xff]{3,})"
_DAY = r"(?P<day>00?)(?:st|nd|rd|th)?"
_YEAR = r"(?P<year>0000|00)"
_MORNING = rf"a\.?{_}?m\.?|vorm\.?|dop\.|de\.|fm|ap\.|SA|ÖÖ|π\.?μ\.?|上午|午前|오전|ص"
_AFTERNOON = rf"p\.?{_}?m\.?|nachm\.?|odp\.|du\.|em|ip\.|CH|ÖS|μ\.?μ\.?|下午|午後|오후|م"
_EARLY = rf"(?:(?:{_MORNING}|(?P<early_pm>{_AFTERNOON})){_}*)"
_ZONE = r"z|utc|gmt|msk|[a-z]{1,3}t|me(?:s?z)|uhr|h"
_TAIL = (
    rf"{_}*(?P<half>{_MORNING}|(?P<pm>{_AFTERNOON}))?{_}*(?:{_ZONE})?"
    rf"{_}*(?:(?P<sign>[-+])(?P<zone_hour>00?):?(?P<zone_minute>00)?)?"
    rf"{_}*(?:{_ZONE}|[a-z]+/[a-z_/]+|\[[^\]]+\]|\([^)]+\)|(?<=0 )[-+]00)?"
)
_TIME = (
    rf"(?:(?:,?{_}+(?:-{_}+)?|[t_:-]|(?<=[\x80-\xff]))(?P<early>{_EARLY})?(?P<hour>00?)"
    r"(?:(?:[:.h-]|時|时|시 ?)?(?P<minute>00?)(?:(?:[:.-]|分|분 ?)?(?P<second>00?)"
    rf"(?:[.,:](?P<fraction>0+))?)?)?(?:分|秒|분|초)?{_TAIL})?"
)
_DATES = (
    r"(?P<year>0000)(?P<mark>[-/.]) ?(?P<month>00?)(?P=mark) ?(?P<day>00?)\.?",
    rf"(?P<one>00?)(?P<mark>[-/.]) ?(?P<two>00?)(?P=mark) ?{_YEAR}\.?",
    r"(?P<year>0000)(?:年|년) ?(?P<month>00?)(?:月|월) ?(?P<day>00?)(?:日|일)",
    rf"{_DAY}[-/. ]*(?:de )?{_MONTH}[-/., ]*(?:de )?{_YEAR}",
    rf"{_MONTH}[-/. ]+{_DAY}[-/, ]+{_YEAR}",
    rf"(?P<year>0000)[-/. ]{_MONTH}[-/. ]{_DAY}",
    r"(?P<year>0000)(?P<month>00)(?P<day>00)(?=[t_ ]00:?00)",
    r"(?P<year>0000)-(?P<month>00)$",
    rf"{_MONTH}[-/. ]+(?P<year>0000)$",
)
_CLOCKS = (
    r"(?P<minus>-)?(?P<minute>0+):(?P<second>00)[.,](?P<fraction>0+)",
    rf"(?P<minus>-)?(?:(?P<days>0+)(?P<worded> days?,? \+?)?(?(worded)|(?:d ?|\.)))?"
    rf"(?P<early>{_EARLY})?(?P<hour>0+):(?P<minute>00?)"
    rf"(?::(?P<second>00?)(?:[.,:](?P<fraction>0+))?)?{_TAIL}",
    r"[a-z]{3} (?P<name>[a-z]{3}) +(?P<day>00?) (?P<hour>00):(?P<minute>00):(?P<second>00)"
    r"(?: [a-z]{3,4})? (?P<year>0000)",
)
# What has the look of a date or a time of day, in a spelling that may be unknown.
TIME_LIKE = re.compile(
    r"\d:\d\d|(?<!\d)(19|20)\d\d\D{1,3}\d\d?\D{1,3}\d|\d\D{1,12}\d?\d?\D(19|20)\d\d(?!\d)"
    r"|\d/\d\d?/\d\d|\dh\d\d"
)
# Zones of summer time, which is an hour ahead of the same place's winter.
SUMMER = re.compile(rb"(?i)(?<![a-z/])([a-z]{1,2}dt|[cemw]est|[mow]esz|[bi]st)(?![a-z/])")
PATTERNS = (*(rf"(?:[a-z]{{2,9}}\.?,? )??{date}{_TIME}" for date in _DATES), *_CLOCKS)


@lru_cache(maxsize=4096)
def match_shape(shape: bytes) -> re.Match[bytes] | None:
    if len(shape) > 100 or not re.search(rb"0[^0]+0|0000", shape):
        return None
    for pattern in PATTERNS if re.search(rb"[^-+0.,eE]|0[-.]0+[-.]0|0-0", shape) else ():
        match = re.fullmatch(rf"[\s']*(?:{pattern})\s*".encode(), shape, re.IGNORECASE)
        if match and ("name" not in match.re.groupindex or _month(match)):
            return match
    return None


def time_kind(text: str) -> str | None:
    """`date`, `clock` or `stamp` (both); None if the text is not a time."""
    match = match_shape(text.encode().translate(ZEROS))
    if match is None:
        return None
    fields = match.groupdict()
    return "clock" if "year" not in fields else "stamp" if fields.get("hour") else "date"


def shows_hours(text: str) -> bool:
    """A spreadsheet's `59:59.9` shows none."""
    match = match_shape(text.encode().translate(ZEROS))
    return bool(match and "hour" in match.re.groupindex)


def summer_lead(text: str) -> float:
    """The seconds by which a zone such as CEST is ahead of its winter, if no offset says it."""
    match = match_shape(text.encode().translate(ZEROS))
    named = match and not match.groupdict().get("zone_hour") and SUMMER.search(match.string)
    if named and named[0].upper() == b"IDT":  # an hour ahead of IST, which is Ireland's summer too
        return 7200.0
    return 3600.0 if named else 0.0


def read_times(cells: Cells, order: str, leading: Leading | None = None) -> Floats:
    """Seconds, or NaN where a cell is no time. `order` (dmy, mdy or ymd) settles 01/02/03."""
    if cells.type == pa.timestamp("us"):
        return as_numpy(cells, np.int64) / 1e6
    if are_few(cells) and all(map(PLAIN_ISO.fullmatch, texts := as_strings(cells).to_pylist())):
        with contextlib.suppress(ValueError):
            return np.array(texts, "M8[us]").astype(np.int64) / 1e6
    first = as_strings(cells[:1]).to_pylist()
    if first and re.fullmatch(r"\d{4}-\d\d-\d\d[ T][\d:.]+Z?", first[0]):
        with contextlib.suppress(pa.ArrowInvalid):
            long = len(first[0]) == ISO_WIDTH and len(cells) > FEW
            by_minutes = _iso_by_minutes(cells) if long else None
            return _iso(cells, first[0].endswith("Z")) if by_minutes is None else by_minutes
    seconds = np.full(len(cells), np.nan)
    for rows, match, fields in _shapes(cells):
        days, clock, found = _date(match, fields, order), _clock(match, fields), match.groupdict()
        if "year" not in fields and leading == "minutes" and "second" not in fields:
            clock = clock / 60
        elif "year" not in fields and leading == "hours" and "hour" not in fields:
            clock = clock * 60
        clock = clock - summer_lead(match.string.decode())
        # In "-1 days +23:59:58" the sign belongs to the days alone.
        sign = -1 if found.get("minus") else 1
        seconds[rows] = sign * days + (clock if found.get("worded") else sign * clock)
    return seconds


def _iso(cells: Cells, zoned: bool = False) -> Floats:
    return as_numpy(cells.cast(pa.timestamp("us", "UTC" if zoned else None)), np.int64) / 1e6


def _iso_by_minutes(cells: Cells) -> Floats | None:
    """In a log of whole seconds most rows repeat the minute above, so each is parsed only once."""
    starts = starts_of(cells)
    if np.any(np.diff(starts) != ISO_WIDTH):
        return None
    rows = np.frombuffer(cells.buffers()[2], ISO_ROW, len(cells), starts[0])
    date, minute = rows["date"], rows["minute"]
    new = np.flatnonzero(np.append(True, (date[1:] != date[:-1]) | (minute[1:] != minute[:-1])))
    tens, ones = rows["tens"] - np.uint8(48), rows["ones"] - np.uint8(48)
    if 4 * len(new) > len(rows) or tens.max() > 5 or ones.max() > 9 or np.any(rows["colon"] != 58):
        return None
    seconds = 10 * tens + ones
    minutes = _iso(take(cells, new)) - seconds[new]
    return np.asarray(np.repeat(minutes, np.diff(new, append=len(rows))) + seconds)


def unordered_dates(cells: Cells) -> Iterator[tuple[int, int, int, bool]]:
    """The three numbers of each different date such as 01/02/03, and whether dots part them."""
    for _, match, fields in _shapes(cells):
        if "one" in fields:
            packed = (fields["one"] * 100 + fields["two"]) * 10_000 + fields["year"]
            for date in np.unique(packed).tolist():
                yield date // 10**6, date // 10_000 % 100, date % 10_000, match["mark"] == b"."


def _month(match: re.Match[bytes]) -> int | None:
    return MONTHS.get(plain(match["name"].decode(errors="replace")))


def distinct_shapes(starts: Array, data: bytes) -> tuple[list[str], Array]:
    """As `distinct`, for cells as `as_bytes` gives them. Most columns have one shape."""
    shapes, count = data.translate(ZEROS), len(starts) - 1
    first = shapes[: starts[1]] if count else b""
    if first and shapes == first * count and np.all(np.diff(starts) == len(first)):
        return [first.decode(errors="replace")], np.zeros(count, dtype=np.int32)
    return distinct(from_bytes(starts, shapes))


def _shapes(cells: Cells) -> Iterator[tuple[Integers, re.Match[bytes], dict[str, Array]]]:
    """For each shape that is a time: its rows, and the number in each of its fields."""
    starts, data = as_bytes(cells)
    shapes, which = distinct_shapes(starts, data)
    text = np.frombuffer(data, np.uint8)
    for index, shape in enumerate(shapes):
        match = match_shape(shape.encode())
        if match is None:
            continue
        rows = np.flatnonzero(which == index)
        if len(shapes) == 1:
            letters = text[starts[0] :].reshape(len(rows), -1)
        else:
            letters = text[starts[rows, None] + np.arange(len(match.string))]
        fields = {}
        for name, found in match.groupdict().items():
            if found and found.isdigit():
                number = np.zeros(len(rows), dtype=np.int32)
                for place in range(match.start(name), match.end(name))[:9]:
                    number *= 10
                    number += letters[:, place] & 15
                fields[name] = number
        yield rows, match, fields


def _date(match: re.Match[bytes], fields: dict[str, Array], order: str) -> Floats | float:
    if "year" not in fields:
        return fields["days"] * DAY if "days" in fields else 0.0
    year, day = fields["year"], fields.get("day", 1)
    if "one" not in fields:
        month = fields.get("month", _month(match) if "name" in match.re.groupindex else 1)
    elif order == "mdy":
        month, day = fields["one"], fields["two"]
    elif order == "dmy":
        day, month = fields["one"], fields["two"]
    else:
        year, month, day = fields["one"], fields["two"], fields["year"]
    if len(match["year"]) == 2:
        year = year + np.where(year < 69, 2000, 1900)
    months = np.asarray((year - 1970) * 12 + month - 1)
    earliest = months.min()
    firsts = np.arange(earliest, months.max() + 2).astype("M8[M]").astype("M8[D]").astype(float)
    days = firsts[months - earliest] + (day - 1)
    real = (np.asarray(month) >= 1) & (np.asarray(month) <= 12) & (np.asarray(day) >= 1)
    return np.where(real & (days < firsts[months - earliest + 1]), days * DAY, np.nan)


def _clock(match: re.Match[bytes], fields: dict[str, Array]) -> Floats:
    found = match.groupdict()
    hour, minute, second = (np.asarray(fields.get(k, 0)) for k in ("hour", "minute", "second"))
    real = (minute < 60) | ("hour" not in fields)
    real = real & (second <= 60) & ((hour <= 24) | ("year" not in fields))
    if found.get("half") or found.get("early"):
        hour = np.where(hour > 12, hour, hour % 12 + 12 * bool(found["pm"] or found["early_pm"]))
    seconds = hour * 3600.0 + (minute * 60 + second)
    if "fraction" in fields:
        seconds += fields["fraction"] / 10.0 ** min(len(match["fraction"]), 9)
    if "zone_hour" in fields:
        zone = fields["zone_hour"] * 3600 + fields.get("zone_minute", 0) * 60
        seconds -= zone if match["sign"] == b"+" else -zone
    return np.where(real, seconds, np.nan)
