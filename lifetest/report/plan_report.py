"""The content of a test plan."""

from functools import partial

from lifetest.analysis.result import Caveat
from lifetest.charts.comparison import plan_chart
from lifetest.planning.plan import Plan
from lifetest.report.document import Cover, Document, Figure, Section
from lifetest.report.facts import PLAN_SCOPE, plan_facts
from lifetest.report.record import record
from lifetest.report.tables import chances_table
from lifetest.study import Origin


def plan_figure(plan: Plan) -> Figure:
    caption = "The dashed line is the wanted chance."
    caption += " The ring marks the recommended test." * bool(plan.recommended)
    return Figure("Chance of showing the assigned life", partial(plan_chart, plan), caption)


def plan_document(plan: Plan, cover: Cover) -> Document:
    return Document(
        title=cover.title or "Wear-life test plan",
        cover=cover,
        simulated=False,
        facts=plan_facts(plan),
        verdict=None,
        statement=plan.statement,
        scope=PLAN_SCOPE,
        caveats=[Caveat("short", warning) for warning in plan.warnings],
        figure=plan_figure(plan),
        sections=[
            Section("Every test that was tried", [chances_table(plan)]),
            Section("To repeat this plan", list(record(Origin(), plan.settings.model_dump()))),
        ],
    )
