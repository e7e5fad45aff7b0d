"""The words by which loggers and spreadsheets label their columns and rows."""

import re
import unicodedata

# A spreadsheet's errors in any language: #N/A, #¡VALOR!, #Н/Д, #NV. They have no small letters.
_ERROR = r"#(?-i:[^\s\d#,;|a-z][^\s,;|a-z]*)(?=[,;\t|]|\s*$)|#[Nn]/[Aa]\b|Err:\d{3}\b"
SHEET_ERROR = re.compile(_ERROR)
STATE = re.compile(
    rf"[-+]?(nan|inf(inity)?|1\.#[a-z]+0*)|n[/.]?a\.?|null|none|nil|[-–—?*#.]+"
    rf"|{_ERROR}|#[a-z/0]+[!?]"
    r"|[\[(]-?\d+[\])] *[^\W\d].*"
    r"|(bad|no|calc|comm|scan|pt|intf|sensor|not|out of|over|under|i/o) ?"
    r"(input|data|value|sample|result|fail\w*|off|created|shut|connect\w*|serv\w*|range|timeout"
    r"|quality|fault|error|available)"
    r"|bad|error|err|fail(ed)?|fault|timeout|shutdown|offline|invalid|missing|configure|uncertain",
    re.IGNORECASE,
)
COMMENT = re.compile(rf"[ \t]*(?://|(?!{_ERROR}|#+(?:[,;\t|]|\s*$))#)")
SUMMARY = re.compile(
    r"\W*(grand |sub)?(max|min|maxim\w+|minim\w+|mean|average|avg|median|sum|total|count|std\w*"
    r"|standard dev\w*|range|rms|summe|mittel\w*|media|moyenne|somme|soma|suma|anzahl)\b"
)
BARE_SUMMARY = re.compile(rf"({SUMMARY.pattern})+( values?| dev\w*)?")
TIME = re.compile(
    r"^ts?$|^dt$|\b(\w*time\w*|\w*stamp|date(time)?|elapsed|epoch|unix\w*|utc|x value|seconds|secs?"
    r"|minutes|hours?|days?|\w*zeit\w*|datum\w*|dato|tempo|tiempo|temps|tijd\w*|data|hora\w*|heure"
    r"|horodat\w+|fecha\w*|ora(rio)?|czas|cas|tid|aika|ido|zaman|tarih|время|дата)\b"
    r"|时间|時間|時刻|日時|日期|시간|일시"
)
CALENDAR = re.compile(r"year|month|week|day|hour|minute|second")
INDEX = re.compile(
    r"|(unnamed 0|index|idx|i|index level 0|n|no|nr|num|number|id|row|line|record|rec|sample|scan"
    r"|point|step|cycle|reading|item|seq|sequence)( (no|nr|num|number|id|index))?"
)
LOAD = re.compile(
    r"\b(p|pt|press\w*|presion|\w*druc?k|tlak|tryc?k|cisnienie|paine|давление|stress|strain|tensao"
    r"|spannung)\b|压力|圧力|압력"
)
UNIT_LABEL = re.compile(r"\b(units?|einheit|unidades?|unidad|unite|uom)\b")
TAG = re.compile(
    r"(tag|var|variable|sensor|channel|kanal|signal|parameter|metric|node|messstelle|тег)"
    r" ?(name|id|path|index|no|nr|number)?|(point|display) ?name|item ?(name|id|path)"
)
PHASE = re.compile(
    r"phase|fase|faza|step|stage|stat[eu]|estado|etat|zustand|mode|batch|lot|shift|note|comment"
)
VALUE = re.compile(
    r"(var|float|num\w*|mess|ist)? ?(value|val|wert|valor|valeur|valore|waarde|значение|pv)"
)
QUALITY = re.compile(
    r"qualit\w{0,3}|\bqual\b|\bq$|calidad|qualidade|kwaliteit|kvalit\w{1,2}|jakosc|gute\b|качество"
    r"|质量|品質|(?<!in)valid\w{0,4}|(?<!un)gultig(keit)?|^(is ?)?good$|confidence|kalite|laatu"
    r"|minoseg|calitate|якість|品质|質量|품질"
)
# A column that says yes where a sample is bad.
DOUBT = re.compile(
    r"(\bbad|is ?bad|bad flag|invalid|questionable|uncertain|suspect|stale|ungultig)$"
)
STATUS = re.compile(r"status|\bflags?\b")
# A header that speaks of a sample's quality and of nothing else.
_OF_DATA = (
    r"(dat[aoi]s?|daten|dados?|donnees?|value|messwert|signal|sensor|sample|tag|opc|ua|is|code|flag"
    r"|id|status|string|text|detail|\b(of|d[aeou][ils]?)\b| )*"
)
GRADE = re.compile(rf"{_OF_DATA}({QUALITY.pattern}|{DOUBT.pattern}|{STATUS.pattern}|opc){_OF_DATA}")
# A real load sets an alarm off, so its row is the last one to lose.
ALARM = re.compile(
    r"al+arm|alert|(over|under|out of) ?range"
    r"|^((h|l|hi|lo|high|low) ?){1,2}(limit)?$"
)
FAULT = re.compile(r"fail|fault|error|timeout|^false$|^last (known|usable)")
GOOD = re.compile(
    r"(good|ok|valid\w*|true|gut|gultig|bon(ne)?|buen[oa]|bo[ma]|buon[oa]|goed|dobr\w+|god|bra"
    r"|iyi|hyva|jo|buna?|хорош\w+|добр\w+|норм\w*|良好?|好|正常|양호|정상)\b|good"
)
BAD = re.compile(
    r"bad|uncertain|invalid|questionable|doubtful|suspect|stale|schlecht|ungultig|unsicher|mauvais"
    r"|incertain|mal[oa]\b|inciert|ruim|incert|cattiv|slecht|z[lł][ya]\b|spatn|dalig|kotu|huono|rossz"
    r"|rau\b|плох|поган|недостовер|不良|異常|坏|불량"
)


def plain(name: str) -> str:
    """A name without its case, accents or punctuation."""
    letters = unicodedata.normalize("NFKD", name.casefold())
    bare = "".join(c for c in letters if not unicodedata.combining(c))
    joined = unicodedata.normalize("NFC", bare)  # Hangul came apart with the accents
    return " ".join(re.findall(r"[^\W_]+", joined))


def squeezed(name: str) -> str:
    return plain(name).replace(" ", "")


def is_comment(line: str) -> bool:
    return COMMENT.match(line) is not None
