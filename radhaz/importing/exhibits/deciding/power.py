"""The power into the antenna, as far as words settle it. Exhibits state it at several points on its way to the feed."""

import re
from collections.abc import Sequence

from radhaz.importing.exhibits.deciding.arithmetic import Option
from radhaz.importing.exhibits.deciding.choice import only
from radhaz.importing.exhibits.deciding.options import EACH
from radhaz.importing.exhibits.reading.sections import POWERS
from radhaz.importing.exhibits.reading.statements import Statement, best_supported, distinct, of_key


def power_by_words(options: Sequence[Option], statements: list[Statement]) -> Option | None:
    """Returns the power at the flange, or the way to it from the amplifier; or else the EIRP."""
    at_flange, upstream, radiated = (
        [each for each in options if each.statements[0].key in keys]
        for keys in (("flange_power",), ("amplifier_power", "power"), ("erp", "eirp"))
    )
    if at_flange or upstream:
        found = only(at_flange) if at_flange else _from_amplifier(upstream, statements)
    else:
        stated = {each.statements for each in radiated if each.statements[0].key == radiated[0].statements[0].key}
        found = radiated[0] if len(stated) == 1 else None
    lacks_count = found and EACH.search(found.statements[0].remarks) and not of_key(found.statements, "carriers")
    is_one_carrier = [each.value for each in of_key(statements, "carriers")][:1] == [1]
    return None if lacks_count and not is_one_carrier else found


def _from_amplifier(options: list[Option], statements: list[Statement]) -> Option | None:
    """Returns the one labeled way from the amplifier, unless the words leave room for another power at the feed."""
    found = only([each for each in options if each.is_labeled])
    if (
        not found
        or of_key(statements, "back_off")
        or any(each.value > 1 for each in of_key(statements, "amplifiers"))
        or len({each.remarks for each in of_key(statements, "line_loss") if each.labeled}) > 1  # they may add up
        or len(distinct(best_supported(of_key(statements, *POWERS)))) > 1 + bool(of_key(found.statements, "carriers"))
    ):
        return None
    output = found.statements[0]
    if of_key(found.statements, "line_loss"):
        return None if re.search("rat(?:ed|ing)|saturat|size", output.remarks) else found
    speaks_of_loss = any(each.amount.kind == "decibels" and each.labeled and each.key != "gain" for each in statements)
    may_be_rating = output.key != "power" or re.search("max|peak|rat(?:ed|ing)|saturat", output.remarks)
    return None if speaks_of_loss or may_be_rating else found
