"""Vector figures that read well in black and white, for pages and PDFs alike."""

import base64
import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

from stations.printing.renderer import STATIC_ROOT

if TYPE_CHECKING:
    from matplotlib.axes import Axes

TEXT_WIDTH_IN = 7.0
_STYLE: dict[Any, Any] = {
    "font.family": ["Source Sans 3", "sans-serif"],
    "font.size": 9.5,
    "axes.edgecolor": "0.3",
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "grid.color": "0.88",
    "grid.linewidth": 0.5,
    "hatch.linewidth": 0.5,
    "legend.frameon": False,
    "lines.color": "black",
    "svg.hashsalt": "boresight",
    # A dollar sign in a user's label is text, not a formula.
    "text.parse_math": False,
}
# Matplotlib's settings are global, and the web server has threads.
_one_at_a_time = threading.Lock()


@dataclass
class Drawing:
    axes: "Axes"
    uri: str = ""


@contextmanager
def drawing(height_in: float, width_in: float = TEXT_WIDTH_IN) -> Iterator[Drawing]:
    """Draw on `.axes` within the block; after it, `.uri` is the figure, ready for an `img`."""
    # Matplotlib is slow to import, and most pages never need it.
    import matplotlib
    from matplotlib.figure import Figure

    with _one_at_a_time, matplotlib.rc_context(_STYLE):
        _register_font()
        figure = Figure(figsize=(width_in, height_in), layout="constrained")
        result = Drawing(figure.add_subplot())
        yield result
        svg = io.BytesIO()
        figure.savefig(
            svg, format="svg", metadata=dict.fromkeys(("Creator", "Date", "Format", "Type"))
        )
    result.uri = "data:image/svg+xml;base64," + base64.b64encode(svg.getvalue()).decode()


@cache
def _register_font() -> None:
    from matplotlib.font_manager import fontManager

    fontManager.addfont(STATIC_ROOT / "vendor/source-sans/SourceSans3-Regular.ttf")
