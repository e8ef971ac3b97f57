"""A sheet's decimal marks. Only the rest of the sheet can tell whether `1,250` is thousands or decimals."""

import re
from collections.abc import Iterable
from enum import Enum, auto

_NUMERAL = re.compile(r"\d+(?:[.,]\d+)+")
_EITHER = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")


class DecimalMarks(Enum):
    """The decimal mark that a sheet uses."""

    POINT = auto()
    COMMA = auto()
    UNCLEAR = auto()


def decimal_marks_of(texts: Iterable[str], delimiter: str) -> DecimalMarks:
    """Returns the sheet's decimal mark, judged from its delimiter and the quantities that were typed as text."""
    clear = [numeral for text in texts for numeral in _NUMERAL.findall(text) if not _EITHER.fullmatch(numeral)]
    last_marks = ((re.sub(r"\d", "", numeral)) for numeral in clear)
    decimal_marks = {marks[-1] for marks in last_marks if marks.count(marks[-1]) == 1}
    if decimal_marks == {","} and delimiter not in ("", ","):
        return DecimalMarks.COMMA
    # Semicolons come from a locale with decimal commas.
    return (
        DecimalMarks.UNCLEAR if "," in decimal_marks or (delimiter == ";" and not decimal_marks) else DecimalMarks.POINT
    )


def with_decimal_points(text: str, marks: DecimalMarks) -> str:
    """Returns the text with its decimal commas as points. Raises ValueError for a number that is ambiguous."""

    def rewrite(match: re.Match[str]) -> str:
        numeral = match[0]
        if not _EITHER.fullmatch(numeral):
            return numeral.replace(",", ".") if re.fullmatch(r"\d+,\d+", numeral) else numeral
        if marks is DecimalMarks.POINT:
            return numeral
        if marks is DecimalMarks.COMMA and "," in numeral:
            return numeral.replace(",", ".")
        whole, decimals = re.split("[.,]", numeral)
        decimal = f"{whole},{decimals[:2] if decimals[2] == '0' else decimals + '0'}"
        raise ValueError(
            f"`{numeral}` could be thousands or decimals, in a sheet that has semicolons or decimal commas. "
            f"Write `{whole}{decimals}` or `{decimal}`."
        )

    return _NUMERAL.sub(rewrite, text)


def could_be_thousands(text: str) -> bool:
    return any(_EITHER.fullmatch(numeral) for numeral in _NUMERAL.findall(text))
