"""The wear models. A new one is a `WearModel` in a file of its own, and a line in `_CLASSES`."""

from pkgutil import resolve_name

from lifetest.simulation.model import WearModel

_CLASSES = (
    "fan:Fan",
    "shaft:Shaft",
    "three_stage:ThreeStage",
    "layers:Layers",
)
MODELS: dict[str, type[WearModel]] = {
    model.name: model for model in (resolve_name(f"{__name__}.{home}") for home in _CLASSES)
}
