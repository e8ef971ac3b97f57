"""One plain spelling for what typesetting, Markdown, HTML and LaTeX write in many ways."""

import html
import re
import unicodedata

SYMBOL_FONT = dict(zip("ahlmpqe´£»", "αηλμπθε×≤≈", strict=True))
_CHARACTERS = str.maketrans(
    dict.fromkeys("−‐‑‒–—―", "-")
    | dict.fromkeys("“”″", '"')
    | dict.fromkeys("‘’′", "'")
    | dict.fromkeys("º˚", "°")
    | dict.fromkeys("\u00ad\u200b\u200e\u200f\u2060\u2061\u2062\ufeff$", "")
    | {"Р": "P", "⁄": "/", "∕": "/"}
    # Word keeps the Symbol font's letters in the private use area.
    | {chr(0xF000 + code): SYMBOL_FONT.get(chr(code), chr(code) if code < 0x40 else " ") for code in range(0x20, 0x100)}
)
_COMMANDS = {"lambda": "λ", "eta": "η", "pi": "π", "alpha": "α", "theta": "θ", "mu": "μ", "times": "×", "le": "≤"}
_COMMANDS |= {"leq": "≤", "approx": "≈", "cdot": "×", "circ": "°", "log": "log", "sqrt": "√"}


def plain(text: str) -> str:
    """Returns the text without markup, and with one spelling for its dashes, quotation marks, symbols and exponents."""
    # A raised digit must not fold into the number before it: 52.6¹ is not 52.61.
    text = re.sub("[⁻⁰¹²³⁴-⁹]+", r"^\g<0>", html.unescape(text))
    text = unicodedata.normalize("NFKC", text.translate(_CHARACTERS)).translate(_CHARACTERS)
    text = re.sub(r"</?(?:sub|sup|u|b|i|em|strong)>", lambda tag: "^" if tag[0] == "<sup>" else "", text)
    if "\\" in text or "{" in text:
        text = _without_latex(text)
    text = re.sub(r"(?![0-9])\d", lambda digit: str(int(digit[0])), text)  # those of other scripts
    text = " ".join("".join(each if each.isprintable() else " " for each in text).split())
    if "°" not in text and "deg" not in text:  # where the same marks are minutes and seconds
        text = re.sub(r"""(?<![\w.'])(\d\d?) ?'[ -]{0,3}(\d\d?(?:\.\d+)?) ?(?:"|'')""", r"\1 ft \2 in", text)
    text = re.sub(r"(?<=[mt]) ?(?:\^|\*\*) ?2(?!\d)|(?<=meters) ?\^2", "2", text)
    text = re.sub(r"(?<![\w*)])(\*{1,2})(?=\w)([^*]{1,200})(?<=\S)\1(?![\w*])", r"\2", text)
    return re.sub(r"^#+ |(?<=\w) ?_(?=\w)|(?<=\w)~(?=[a-z])|(?<=[a-z])~", "", text).strip()


def _without_latex(text: str) -> str:
    text = re.sub(r"\\tag\*?\{([^{}]*)\}", r" (\1)", text).replace("}{", "}/{")
    text = re.sub(r"\\([a-zA-Z]+) ?|\\[ ,;]", lambda found: _COMMANDS.get(found[1], "") if found[1] else " ", text)
    return re.sub(r" ?_\{ *", "", text).translate(dict.fromkeys(map(ord, "{}\\")))
