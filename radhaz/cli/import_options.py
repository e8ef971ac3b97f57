"""The options of `radhaz import`, which its two kinds of input share."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class ImportOptions:
    """The flags of the command, as typed."""

    out: Path
    force: bool
    dry_run: bool
    sync: bool
    skip_bad: bool
    columns: list[str]
    prefer: str | None  # `file` or `sheet`

    @property
    def only_for_sheets(self) -> list[str]:
        """Returns the flags that were given and that an exhibit cannot take."""
        flags = {"--sync": self.sync, "--skip-bad": self.skip_bad, "--column": self.columns}
        return [flag for flag, given in flags.items() if given]
