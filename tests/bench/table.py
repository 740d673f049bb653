"""Markdown tables that print each row as soon as it is measured."""

from types import TracebackType


class Table:
    """Prints nothing if it gets no row."""

    def __init__(self, title: str, *columns: str, note: str = "") -> None:
        self.title = title
        self.columns = columns
        self.note = note
        self.started = False

    def __enter__(self) -> "Table":
        return self

    def __exit__(self, kind: type[BaseException] | None, error: BaseException | None,
                 trace: TracebackType | None) -> None:
        if self.started:
            print(f"\n{self.note}\n" if self.note else "", flush=True)

    def row(self, *cells: str) -> None:
        if not self.started:
            self.started = True
            print(f"## {self.title}\n\n{line(self.columns)}\n|{'---|' * len(self.columns)}")
        print(line(cells), flush=True)


def line(cells: tuple[str, ...]) -> str:
    return "| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |"


def number(value: float | None) -> str:
    return "" if value is None else f"{value:.2f}".rstrip("0").rstrip(".")


def duration(seconds: float) -> str:
    return f"{1000 * seconds:.1f} ms" if seconds < 1 else f"{seconds:.2f} s"


def excess(cost: float, reference: float) -> float:
    """The percentage by which a cost is above a reference."""
    return 100 * (cost - reference) / reference


def gap(cost: float, reference: float | None) -> str:
    return f"{excess(cost, reference):+.2f}%" if reference else ""


def verdict(met: bool) -> str:
    return "met" if met else "**missed**"
