"""A run's figures."""

from __future__ import annotations

import base64
import csv
import html
import json
import math
import re
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ._errors import InvalidInputError

if TYPE_CHECKING:
    import pandas
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

Row = dict[str, Any]

FIGURES = ("value", "ci_low", "ci_high", "median")
COUNTS = ("trials", "failed")


class Result:
    """What `run` returns. It prints as the command's table, and in a notebook adds the main figure.

    Attributes:
        summary: The rows of summary.csv as dicts. Numbers are numbers, and a figure that is absent is NaN.
        failed: The number of failed trials, over all points and estimators.
        folder: The run's folder.
        report: The path of report.html.
    """

    def __init__(self, report: Path, table: str, failed: int, legend: dict[str, Any]) -> None:
        self.report = report
        self.folder = report.parent
        self.failed = failed
        self._table = table.rstrip()
        self._legend = legend
        with open(self.folder / "summary.csv", encoding="utf-8", newline="") as file:
            rows = csv.DictReader(file)
            self._columns = list(rows.fieldnames or ())
            self.summary: list[Row] = [{column: _typed(column, text) for column, text in row.items()} for row in rows]
        # The folder may hold another run by the time that this one is shown.
        main = next(iter(legend["titles"]), "")
        figures = [self.folder / "figures" / f"{main}{suffix}.svg" for suffix in ("", "-1")]
        self._picture = next((figure.read_bytes() for figure in figures if figure.is_file()), b"")

    def to_pandas(self) -> pandas.DataFrame:
        """Returns `summary` as a table. It needs pandas."""
        import pandas

        rows = [[tuple(cell) if isinstance(cell, list) else cell for cell in row.values()] for row in self.summary]
        return pandas.DataFrame(rows, columns=self._columns)

    def plot(self, metric: str | None = None, *, x: str | None = None, ax: Axes | None = None) -> Figure:
        """Draws a metric with its 95% intervals, and returns the figure. It needs Matplotlib.

        Args:
            metric: A name in summary.csv; by default the run's leading one, such as the block error rate.
            x: The swept key on the horizontal axis; by default the SNR or the first.
            ax: The axes to draw in; by default those of a new figure.
        """
        from ._plot import plot

        metrics, keys = list(self._legend["titles"]), self._columns[:self._columns.index("estimator")]
        metric = metric or next(iter(metrics), "")
        if metric not in metrics:
            raise InvalidInputError(f"this run has no metric '{metric}'; it has: {', '.join(metrics) or 'none'}")
        if x is not None and x not in keys:
            raise InvalidInputError(f"'{x}' is not swept; these are: {', '.join(keys) or 'none'}")
        keys.sort(key=lambda key: key != (x or "snr_db"))
        return plot([row for row in self.summary if row["metric"] == metric], keys, self._legend, ax)

    def __repr__(self) -> str:
        return f"{self._table}\nReport: {self.report}"

    def _repr_html_(self) -> str:
        picture = base64.b64encode(self._picture).decode()
        image = f'<img alt="The main metric" src="data:image/svg+xml;base64,{picture}">' if picture else ""
        return f'{image}<pre style="white-space: pre; overflow-x: auto">{html.escape(repr(self))}</pre>'


def _typed(column: str, text: str) -> Any:
    if column in FIGURES:
        return float(text) if text else math.nan
    if column in COUNTS:
        return int(text)
    if column not in ("estimator", "metric"):
        try:
            return json.loads(text)
        except ValueError:
            pass
    # The file guards such text against spreadsheets.
    return re.sub(r"^'(?=[=+\-@\t\r])", "", text)
