"""A formula's plain text as MathML, which browsers set by themselves, and as a line of text."""

import html
import re
from typing import Any

TOKEN = re.compile(r"//|\d+\.?\d*(?:e[-+]?\d+)?|[^\W\d_]+′?|.")
UPRIGHT = ("MPa", "mm", "ksi", "in", "log", "max", "min")
Node = tuple[str, Any]  # a tag, and its text or its children


def _row(tokens: list[str], closing: str = "}") -> list[Node]:
    """Up to the closing bracket, which it takes."""
    nodes: list[Node] = []
    while tokens and (token := tokens.pop(0)) != closing:
        if token == "//":
            nodes.append(("mfrac", [nodes.pop(), _scripted(tokens)]))
        else:
            tokens.insert(0, token)
            nodes.append(_scripted(tokens))
    return nodes


def _scripted(tokens: list[str]) -> Node:
    base, scripts = _atom(tokens), {}
    while tokens and tokens[0] in ("_", "^"):
        mark = tokens.pop(0)
        scripts[mark] = _atom(tokens)
    tag = {"_": "msub", "^": "msup", "_^": "msubsup"}.get("".join(scripts))
    return (tag, [base, *scripts.values()]) if tag else base


def _atom(tokens: list[str]) -> Node:
    token = tokens.pop(0)
    if token == "{":
        return "mrow", _row(tokens)
    if token == "(":  # in a row of their own, brackets grow only to what they hold
        return "mrow", [("mo", "("), *_row(tokens, ")"), ("mo", ")")]
    if token == "√":
        return "msqrt", [_atom(tokens)]
    if token[0].isalnum():
        return "mn" if token[0].isdigit() else "mi", token
    return "mspace" if token == " " else "mo", token


def as_mathml(math: str) -> str:
    def markup(node: Node) -> str:
        tag, content = node
        if isinstance(content, list):
            return f"<{tag}>{''.join(map(markup, content))}</{tag}>"
        if tag == "mspace":
            return '<mspace width=".16em"></mspace>'
        if found := re.fullmatch(r"([\d.]+)e\+?(-?)0*(\d+)", content):
            power = f"<mn>{found[2].replace('-', '−')}{found[3]}</mn>"
            return f"<mn>{found[1]}</mn><mo>×</mo><msup><mn>10</mn>{power}</msup>"
        if tag == "mi" and 1 < len(content.rstrip("′")) < 3 and content not in UPRIGHT:
            return f"<mrow>{''.join(f'<mi>{letter}</mi>' for letter in content)}</mrow>"
        if content.endswith("′"):
            return f"<mrow><mi>{content[:-1]}</mi><mi>′</mi></mrow>"
        return f"<{tag}>{html.escape(content)}</{tag}>"

    return f'<math displaystyle="true">{markup(("mrow", _row(TOKEN.findall(math))))}</math>'


def as_line(math: str) -> str:
    def grouped(node: Node) -> str:
        text = written(node)
        whole = re.fullmatch(r"[\w.′]+|\([^()]*\)|√\(.*\)", text)
        return text if whole else f"({text})"

    def written(node: Node) -> str:
        tag, content = node
        if isinstance(content, str):
            return content
        if tag == "mrow":
            return "".join(map(written, content))
        if tag == "mfrac":
            return f"({grouped(content[0])}/{grouped(content[1])})"
        if tag == "msqrt":
            return f"√({written(content[0])})"
        lowered = written(content[1]) if tag != "msup" else ""
        return written(content[0]) + lowered + (f"^{grouped(content[-1])}" if tag != "msub" else "")

    return written(("mrow", _row(TOKEN.findall(math))))
