"""The words by which loggers and spreadsheets label their columns and rows."""

import re
import unicodedata

STATE = re.compile(
    r"[-+]?(nan|inf(inity)?|1\.#[a-z]+0*)|n[/.]?a\.?|null|none|nil|[-–—?*#.]+|#[a-z/0]+[!?]|#n/?[av]"
    r"|(bad|no|calc|comm|scan|pt|intf|sensor|not|out of|over|under|i/o) ?"
    r"(input|data|value|sample|result|fail\w*|off|created|shut|connect\w*|serv\w*|range|timeout"
    r"|quality|fault|error|available)"
    r"|bad|error|err|fail(ed)?|fault|timeout|shutdown|offline|invalid|missing|configure|uncertain",
    re.IGNORECASE,
)
COMMENT = r"[ \t]*(?://|#(?![Nn]/?[AaVv]\b|[A-Z/0]+[!?]|#+(?:[,;\t|]|\r?$)))"
SUMMARY = re.compile(
    r"\W*(grand |sub)?(max|min|maxim\w+|minim\w+|mean|average|avg|median|sum|total|count|std\w*"
    r"|standard dev\w*|range|rms|summe|mittel\w*|media|moyenne|somme|soma|suma|anzahl)\b"
)
TIME = re.compile(
    r"^ts?$|\b(time\w*|date(time)?|elapsed|epoch|x value|seconds|secs?|minutes|hours?|days?"
    r"|\w*zeit\w*|datum|tempo|tiempo|temps|tijd|data|hora|heure|fecha)\b"
)
CALENDAR = re.compile(r"year|month|week|day|hour|minute|second")
INDEX = re.compile(
    r"|(unnamed 0|index|idx|i|n|no|nr|num|number|id|row|line|record|rec|sample|scan|point|step"
    r"|cycle|reading|item|seq|sequence)( (no|nr|num|number|id|index))?"
)
LOAD = re.compile(r"\b(p|pt|press\w*|presion|\w*druck|stress|strain|tensao|spannung)\b")
UNIT_LABEL = re.compile(r"\b(units?|einheit|unidades?|unidad|unite|uom)\b")
TAG = re.compile(r"tag( ?name)?|sensor|channel|signal|variable|parameter")


def plain(name: str) -> str:
    """A name without its case, accents or punctuation."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    return " ".join(
        re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))
    )


def squeezed(name: str) -> str:
    return plain(name).replace(" ", "")


def is_comment(line: str) -> bool:
    return re.match(COMMENT, line) is not None
