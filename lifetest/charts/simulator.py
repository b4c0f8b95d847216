"""The simulator's charts."""

from collections.abc import Mapping

import altair as alt
import numpy as np
import pandas as pd

from lifetest.arrays import Floats
from lifetest.charts.marks import DASH, layered, name_tip, tip
from lifetest.charts.style import BLUE, GREEN, ORANGE, RED, Chart, legend
from lifetest.simulation.model import WearModel
from lifetest.simulation.views import Comparison
from lifetest.wording import with_unit

_COLOURS = {"Simulated": BLUE, "Exact": ORANGE, "Published": GREEN}


def paths_chart(model: WearModel, paths: list[tuple[Floats, Floats]]) -> Chart:
    rows = pd.concat(
        pd.DataFrame({"part": part, "time": times, "wear": wear, "source": "Simulated part"})
        for part, (times, wear) in enumerate(paths, start=1)
    )
    time, wear = with_unit("Time", model.time_unit), with_unit("Wear", model.wear_unit)
    colour = legend("source", {"Simulated part": BLUE, "Wear limit": RED})
    shared = {"y": alt.Y("wear:Q", title=wear), "color": colour}
    lines = alt.Chart(rows).mark_line(strokeWidth=1.2, opacity=0.7)
    lines = lines.encode(
        x=alt.X("time:Q", title=time),
        detail="part:N",
        tooltip=[tip("part", "Part"), tip("time", time), tip("wear", wear)],
        **shared,
    )
    limit = alt.Chart(pd.DataFrame({"wear": [model.limit], "source": "Wear limit"}))
    rule = limit.mark_rule(strokeDash=DASH, strokeWidth=2)
    return layered(lines, rule.encode(tooltip=[tip("wear", wear)], **shared))


def histogram_chart(model: WearModel, bins: Comparison) -> Chart:
    edges, life = bins.positions, with_unit("Life", model.time_unit)
    base = _compared(
        bins, "Share of parts", start=edges[:-1], end=edges[1:], middle=(edges[:-1] + edges[1:]) / 2
    )
    tips = [tip("start", f"{life} from"), tip("end", "to"), *_share_tips()]
    scale = alt.Scale(zero=False, nice=False)
    bars = _only(base, "Simulated").mark_bar(opacity=0.85, binSpacing=1)
    bars = bars.encode(
        x=alt.X("start:Q", title=life, scale=scale), x2="end:Q", y2=alt.datum(0), tooltip=tips
    )
    line = _only(base, "Exact").mark_line(strokeWidth=2.5).encode(x="middle:Q", tooltip=tips)
    return layered(bars, line)


def survival_chart(model: WearModel, curve: Comparison, published: Mapping[float, float]) -> Chart:
    time = with_unit("Time", model.time_unit)
    paper = pd.DataFrame({"time": published.keys(), "share": published.values()})
    base = _compared(curve, "Surviving", paper.assign(source="Published"), time=curve.positions)
    base = base.encode(x=alt.X("time:Q", title=time), tooltip=[tip("time", time), *_share_tips()])
    return layered(
        _only(base, "Simulated").mark_line(strokeWidth=4),
        _only(base, "Exact").mark_line(strokeWidth=2, strokeDash=DASH),
        _only(base, "Published").mark_point(filled=True, size=80, opacity=1),
    )


def states_chart(states: Comparison) -> Chart:
    base = _compared(states, "Share of parts", lost=states.positions).encode(
        x=alt.X("lost:O", title="Layers lost", axis=alt.Axis(labelAngle=0, labelOverlap=True)),
        tooltip=[tip("lost", "Layers lost"), *_share_tips()],
    )
    return layered(
        _only(base, "Simulated").mark_bar(opacity=0.85),
        _only(base, "Exact").mark_point(filled=True, size=80, opacity=1),
    )


def _compared(
    shares: Comparison, title: str, more: pd.DataFrame | None = None, **columns: Floats
) -> Chart:
    """A chart of shares, whose legend names only the sources that have any."""
    wide = pd.DataFrame({**columns, "Simulated": shares.simulated, "Exact": shares.exact})
    rows = wide.melt(list(columns), var_name="source", value_name="share")
    if more is not None and len(more):
        rows = pd.concat([rows, more])
    rows = rows[np.isfinite(rows["share"])]
    colours = {source: _COLOURS[source] for source in rows["source"].unique()}
    share = alt.Y("share:Q", title=title, axis=alt.Axis(format="~%"))
    return alt.Chart(rows).encode(y=share, color=legend("source", colours))


def _only(chart: Chart, source: str) -> Chart:
    return chart.transform_filter(alt.datum.source == source)


def _share_tips() -> list[alt.Tooltip]:
    return [name_tip("source", "Source"), tip("share", "Share", ".2%")]
