"""Draws rows of a summary with Matplotlib."""

from __future__ import annotations

import textwrap
from typing import Any

import numpy as np
from matplotlib import pyplot
from matplotlib.axes import Axes
from matplotlib.figure import Figure

MARKERS = "osD^vP*X"


def plot(rows: list[dict[str, Any]], keys: list[str], legend: dict[str, Any], ax: Axes | None) -> Figure:
    """The first of the swept keys is on the horizontal axis, and the others go into the curves' names."""
    axes = ax or pyplot.subplots(constrained_layout=True)[1]
    metric = rows[0]["metric"]
    logarithmic = metric in legend["error_rates"]
    curves: dict[str, list[dict[str, Any]]] = {}
    for row in rows:
        name = ", ".join([legend["labels"][row["estimator"]], *(f"{key} = {row[key]}" for key in keys[1:])])
        curves.setdefault(_literal(name), []).append(row)
    numeric = bool(keys) and all(type(row[keys[0]]) in (int, float) for row in rows)
    handles = []
    for number, (name, points) in enumerate(curves.items()):
        if numeric:
            points.sort(key=lambda row: float(row[keys[0]]))
        places = [(row[keys[0]] if numeric else _literal(str(row[keys[0]]))) if keys else name for row in points]
        value, low, high = (np.array([row[column] for row in points]) for column in ("value", "ci_low", "ci_high"))
        # An error rate of 0, or an error of minus infinity, has no place on the axis.
        value[~np.isfinite(value) | (logarithmic & (value <= 0))] = np.nan
        (line,) = axes.plot(places, value, MARKERS[number % len(MARKERS)] + ("-" if numeric else ""), label=name)
        handles.append(line)
        for place, middle, ends in zip(places, value, zip(low, high)):
            if np.isfinite([middle, *ends]).all():
                axes.plot([place, place], ends, "_-", color=line.get_color(), linewidth=1)
    if logarithmic and any(row["value"] > 0 for row in rows):
        axes.set_yscale("log")
    if keys:
        # Matplotlib hides a name that starts with an underscore.
        axes.legend(handles, [f" {name}" if name.startswith("_") else name for name in curves])
    notes = [line for note in legend["footnotes"] for line in textwrap.wrap(_literal(note), 110)]
    axes.set_xlabel(("SNR (dB)" if keys[0] == "snr_db" else keys[0]) if keys else "")
    axes.set_ylabel(_literal(legend["titles"][metric]))
    if notes:
        axes.set_title("\n".join(notes), loc="left", fontsize="x-small")
    axes.grid(alpha=0.3)
    figure: Figure = axes.figure
    return figure


def _literal(text: str) -> str:
    return text.replace("$", r"\$")
