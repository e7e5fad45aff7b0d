"""What the headers of a table of cycles state: ranges or amplitudes, and counts in thousands."""

import re
import unicodedata
from math import prod

from fatigue_cli.tables.layout.columns import Column, without_name

RANGE = re.compile(
    r"\b(ranges?|\w*schwingbreite|etendue|rango|faixa|размах)\b|^(delta |δ ?|2 ?)(s|σ|sigma) ?a?$"
)
AMPLITUDE = re.compile(
    r"amplitud\w*|\bampl?\b|ampiezza|\w*ausschlag|амплитуд\w*|振幅|应力幅|진폭|alternating"
    r"|^(s|σ|sigma) ?a(lt)?$|(half|semi) ?range|\b(0|zero) (to )?p(ea)?k\b"
)
PLUS_MINUS = re.compile(r"(±|\+/-)(?! ?\d)")  # before a number, it is an accuracy
DOUBLED = re.compile(r"\bp(ea)?k? ?(to|2)? ?p(ea)?k?\b|double|doppel|^2 ")
COUNT = re.compile(
    r"n|(\w+ ){0,2}(counts?|cycles|occurrences|anzahl|\w*zyklen|lastwechsel|ciclos|cicli)( .*)?"
)
MULTIPLES = {
    r"(?i:kilo|thousand|\btsd)|\bk ?[cC]y|[(\[]k[)\]]|(?<![-\d,. ])[ x]?1[,. ]?000(?![,. ]?0)": 1e3,
    r"(?i:mega|million|\bmio)|\bM ?[cC]y|[(\[]M[)\]]|1[,. ]?000[,. ]?000": 1e6,
    **{rf"(10(\^|\*\*)|[x×*/(\[] ?10|1[eE]\+?0?){power}\b": 10.0**power for power in range(3, 8)},
}
PERIOD = re.compile(r"\bper [\d,.^ ]+|\bin [\d,.^]+ \w+")  # as in `Cycles per 1000 h`


def stated_role(column: Column) -> str | None:
    """`range` or `amplitude`, if the header says which. A peak-to-peak amplitude is a range."""
    words = without_name(column, None)
    amplitude = AMPLITUDE.search(words) or PLUS_MINUS.search(column.name)
    if amplitude and DOUBLED.search(words):
        return "range"
    if RANGE.search(AMPLITUDE.sub("", words)):
        return None if amplitude else "range"
    return "amplitude" if amplitude else None


def stated_multiple(column: Column) -> float:
    """The cycles that a 1 in this column stands for."""
    header = re.sub("(?<=10)(?=[³⁴⁵⁶⁷])", "^", " ".join((column.name, *column.aliases)))
    header = PERIOD.sub("", unicodedata.normalize("NFKC", header))
    return prod(size for words, size in MULTIPLES.items() if re.search(words, header))
