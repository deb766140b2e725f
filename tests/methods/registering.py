"""Registers a method for one test, and forgets it afterwards."""

from contextlib import ExitStack, contextmanager
from unittest.mock import patch

from menisco.calibrations import registry
from menisco.calibrations.certificates.document.presentation import PRESENTATIONS
from menisco.core import i18n
from menisco.metrology.methods.registry import METHODS as MODELS
from menisco.records.instruments.kinds import SERVICES, TRAITS
from menisco.records.procedures.offers import OFFERS
from menisco.records.standards.kinds import ROLES, STANDARD_TRAITS
from menisco.records.standards.units import SIZES
from menisco.records.units import UNITS

TABLES = (PRESENTATIONS, MODELS, OFFERS, SERVICES, TRAITS, ROLES, STANDARD_TRAITS, SIZES, UNITS)


@contextmanager
def registered(method):
    with ExitStack() as stack:
        stack.callback(i18n.catalogue.cache_clear)
        stack.enter_context(patch.object(i18n, "_folders", list(i18n._folders)))
        for table in (registry.registered(), *TABLES):
            stack.enter_context(patch.dict(table))
        registry.register(method)
        yield method
