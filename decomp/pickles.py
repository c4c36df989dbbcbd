"""Pickles that outlive the layout of the package.

A pickle names each class by its module. So that modules can move, an object of a `stored` class
is written as the bare name of the class and a call of `restore`, whose address must never change.
Functions, and pickles of 0.1.0, do name modules, and `_MOVED` forwards those that are gone.
"""

import copyreg
import sys
from collections.abc import Callable
from enum import Enum
from importlib import import_module
from types import ModuleType
from typing import Any, TypeVar

Class = TypeVar("Class", bound=type)

_PRIVATE = {
    "Blame": "decomp.pq.repair.blame:Blame",
    "ByName": "decomp.inputs.frozen:ByName",
    "ConservedSets": "decomp.applications.ancestors.sets:ConservedSets",
    "Evidence": "decomp.applications.ancestors.evidence:Evidence",
    "Findings": "decomp.applications.ancestors.evidence:Findings",
    "Forest": "decomp.overlap.engine:Forest",
    "Layout": "decomp.tree.layout:Layout",
    "Living": "decomp.applications.ancestors.living:Living",
    "LongCount": "decomp.pq.counting:_LongCount",
    "Names": "decomp.inputs.names:Names",
    "Regions": "decomp.applications.ancestors.regions:Regions",
    "Rows": "decomp.primitives.rows:_restore",
    "Run": "decomp.applications.ancestors.regions:Run",
    "Species": "decomp.applications.ancestors.living:Species",
    "Witnesses": "decomp.applications.ancestors.species:Witnesses",
}
_MOVED = {
    "decomp.applications.interval_graphs": "IntervalModel IntervalObstruction interval_model",
    "decomp.formats.anges": "AngesMatrix read_anges",
    "decomp.formats.saved_trees": "read_tree",
    "decomp.pq.blame": "Blame",
    "decomp.pq.ordering.correspondence": "correspondence_order",
    "decomp.tree.kinds": "Kind",
}


def restore(name: str, *arguments: Any) -> Any:
    """An object of the class called `name`: made from `arguments`, or blank to await its state."""
    maker = _find(name)
    return maker(*arguments) if arguments else maker.__new__(maker)


def stored(cls: Class) -> Class:
    """Have objects of exactly this class pickled through `restore`."""
    copyreg.pickle(cls, _reduce)
    return cls


def gained(**fields: Any) -> Callable[[Class], Class]:
    """For an attrs class whose older pickles lack these fields."""

    def fill_in(cls: Any) -> Any:
        own = cls.__setstate__
        cls.__setstate__ = lambda self, state: own(self, fields | state)
        return cls

    return fill_in


def _reduce(value: Any) -> tuple[Any, ...]:
    if isinstance(value, Enum):
        return restore, (type(value).__name__, value.value)
    return restore, (type(value).__name__,), value.__getstate__()


def _find(name: str) -> Any:
    module, _, attribute = _PRIVATE.get(name, f"decomp:{name}").partition(":")
    return getattr(import_module(module), attribute)


class _Forwarded(ModuleType):
    def __getattr__(self, name: str) -> Any:
        if name not in _MOVED[self.__name__].split():
            raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")
        return _find(name)


sys.modules.update({address: _Forwarded(address) for address in _MOVED})
