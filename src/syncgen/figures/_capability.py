"""The capability chart."""

from typing import Any

from matplotlib.axes import Axes

from syncgen.figures._limits import power_plane
from syncgen.figures._style import BLUE, GREY, INK, pen
from syncgen.steady._capability import CapabilityChart

_LIMITS = ("stator", "rotor", "turbine", "stability", "minimum field")
THEORETICAL_PEN: dict[str, Any] = {"color": GREY, "linewidth": 1, "linestyle": (0, (8, 2))}


def capability_chart(ax: Axes, chart: CapabilityChart, plane: bool = True) -> None:
    """Draw a chart's limits, and shade the region that they allow.

    The curves carry labels: call ``ax.legend()`` or ``ax.figure.legend()`` to list them. With
    ``plane = False`` the axes' limits and titles are left as they are.
    """
    curves = chart.curves
    if plane:
        reach = 1.12 * float(abs(curves["stator"][0]))
        left = min(-reach, curves["theoretical stability"][0].imag - 0.1)
        power_plane(ax, (left, reach), (0, reach))
    edge = chart.outline
    ax.fill(edge.imag, edge.real, facecolor=BLUE, alpha=0.1, linewidth=0)
    styles: dict[str, dict[str, Any]] = {name: pen(index) for index, name in enumerate(_LIMITS)}
    if chart.margin:
        styles["theoretical stability"] = dict(THEORETICAL_PEN)
    for name, style in styles.items():
        style.setdefault("linewidth", 1.5)
        label = "practical stability" if name == "stability" and chart.margin else name
        ax.plot(curves[name].imag, curves[name].real, label=label, **style)
    ax.plot(chart.rated.imag, chart.rated.real, "s", color=INK, markersize=4.5, label="rated load")
