"""Every method, table, listener, router and background job of the program.

Nothing is found by its file name, so a part that has been moved or renamed stops the start.
"""

import importlib
from collections.abc import Callable
from types import ModuleType

from sqlalchemy import event

from menisco.assurance.nonconformities.rules import work_halted
from menisco.calibrations import registry
from menisco.calibrations.due_dates.listeners import follow_changes
from menisco.calibrations.findings import rules
from menisco.calibrations.sessions import ordering
from menisco.calibrations.signing import locks
from menisco.core.database import Db
from menisco.core.listeners import narrow_search
from menisco.exchange.imports.storing.listeners import keep_customers
from menisco.methods.comparison import method as comparison
from menisco.methods.gravimetric_volume import method as gravimetric_volume
from menisco.methods.hydrometer_cuckow import method as hydrometer_cuckow
from menisco.methods.hydrostatic_density import method as hydrostatic_density
from menisco.methods.pycnometer_density import method as pycnometer_density
from menisco.methods.sinker_calibration import method as sinker_calibration
from menisco.methods.volume_transfer import method as volume_transfer
from menisco.methods.weighing_instrument import method as weighing_instrument
from menisco.orders.terms import ORDERS
from menisco.portal.listeners import note_arrivals, note_changes
from menisco.portal.mail.listeners import follow_mail, queue_mail
from menisco.portal.webhooks.listeners import announce
from menisco.records.accounts import events as account_events
from menisco.records.accounts.listeners import end_archived_customers_access, keep_to_customer
from menisco.records.audit.listeners import audit_changes
from menisco.records.customers.listeners import follow_renames

METHODS: tuple[registry.AnyMethod, ...] = (
    gravimetric_volume.METHOD,
    pycnometer_density.METHOD,
    hydrostatic_density.METHOD,
    sinker_calibration.METHOD,
    hydrometer_cuckow.METHOD,
    volume_transfer.METHOD,
    weighing_instrument.METHOD,
    comparison.METHOD,
)

# Those of one event run in this order.
LISTENERS: tuple[tuple[str, Callable[..., None]], ...] = (
    ("before_flush", end_archived_customers_access),
    ("before_flush", follow_mail),
    ("before_flush", audit_changes),
    ("before_flush", note_changes),
    ("before_flush", note_arrivals),
    ("before_flush", announce),
    ("before_flush", queue_mail),
    ("before_flush", keep_customers),
    ("after_flush", follow_changes),
    ("after_flush", follow_renames),
    ("do_orm_execute", keep_to_customer),
    ("do_orm_execute", narrow_search),
)

MODELS = (
    "assurance.nonconformities.models",
    "assurance.operator_studies.models",
    "assurance.proficiency.models",
    "calibrations.authorisations.models",
    "calibrations.budgets.models",
    "calibrations.certificates.models",
    "calibrations.checks.models",
    "calibrations.due_dates.models",
    "calibrations.limits.models",
    "calibrations.scope.models",
    "calibrations.sessions.models",
    "calibrations.signing.models",
    "calibrations.water.models",
    "core.models",
    "exchange.imports.saved.models",
    "operations.models",
    "exchange.imports.storing.models",
    "orders.models",
    "portal.mail.models",
    "portal.models",
    "portal.webhooks.models",
    "records.accounts.models",
    "records.audit.models",
    "records.customers.models",
    "records.instruments.models",
    "records.laboratory.models",
    "records.procedures.models",
    "records.standards.models",
)

# Each gives `router`, served under the API's prefix, and may give `pages`, served at the root.
# They are named and not imported, because only the server needs them.
ROUTES = (
    "api.routes",
    "assurance.assessment.routes",
    "assurance.nonconformities.routes.parts",
    "assurance.nonconformities.routes.records",
    "assurance.operator_studies.routes",
    "assurance.proficiency.routes",
    "assurance.software_validation.routes",
    "assurance.traceability.routes",
    "calibrations.authenticity.routes",
    "calibrations.authorisations.routes",
    "calibrations.budgets.routes.glassware",
    "calibrations.budgets.routes.preview",
    "calibrations.budgets.routes.saved",
    "calibrations.calculations.routes",
    "calibrations.certificates.routes",
    "calibrations.checks.routes.checks",
    "calibrations.checks.routes.standards",
    "calibrations.descriptions.routes",
    "calibrations.due_dates.routes",
    "calibrations.limits.routes",
    "calibrations.scope.routes.entries",
    "calibrations.scope.routes.standards",
    "calibrations.sessions.routes",
    "calibrations.signing.routes",
    "calibrations.water.routes",
    "exchange.exports.routes",
    "exchange.imports.order_files.routes",
    "exchange.imports.routes",
    "exchange.imports.saved.routes",
    "exchange.progress.routes",
    "exchange.search.routes",
    "methods.comparison.routes",
    "methods.liquid_density.routes",
    "operations.backups.routes",
    "operations.numbering.routes",
    "orders.routes.items",
    "orders.routes.orders",
    "portal.mail.routes",
    "portal.password_reset.routes",
    "portal.routes",
    "portal.share_links.routes",
    "portal.webhooks.routes",
    "records.accounts.routes.accounts",
    "records.accounts.routes.provider",
    "records.accounts.routes.second_factor",
    "records.accounts.routes.sign_in",
    "records.audit.routes",
    "records.customers.routes",
    "records.instruments.routes",
    "records.laboratory.routes",
    "records.procedures.routes",
    "records.standards.routes",
)

# Each gives `running(database)`, a context that lasts as long as the server does.
BACKGROUND = (
    "calibrations.certificates.background",
    "operations.leftovers.background",
    "operations.backups.background",
    "portal.mail.background",
    "portal.webhooks.background",
    "records.accounts.background",
)

# The routes, by name, that the server passes to other processes: see `api/lanes.py`.
# The first two groups work with the write lock held, so they share a process with no long work.
ISSUING = ("submit_session", "approve_session", "preview_certificate")
MANY_AT_ONCE = (
    *("edit_instruments", "copy_instrument", "create_work_order", "add_work_order_items"),
    *("receive_calibration_request", "deliver_work_order"),
)
LONG_WORK = (
    *("export_*", "import_*", "preview_*_import", "parse_*", "read_file_columns", "get_progress"),
    "find_fitting_layouts",
    "download_assessment",
    *("assess_impact", "start_impact_amendments", "download_dossier", "*_validation"),
    *("create_calculation", "run_session_monte_carlo", "download_scope_pdf", "download_budget*"),
    *("create_budget", "revise_budget", "refresh_budget", "review_budget", "*_certificate_text"),
    *("download_*_certificates", "download_certificate_bundle", "add_item_photo"),
    *("download_work_order_receipt", "download_delivery_note"),
    *("open_nonconformity", "*_nonconformity_reach", "list_*_again", "download_nonconformity"),
)


def modules(part: str) -> list[ModuleType]:
    """The modules of "models", "listeners", "routes" or "background"."""
    listeners = [listener.__module__.removeprefix("menisco.") for _, listener in LISTENERS]
    names = {"models": MODELS, "listeners": listeners, "routes": ROUTES, "background": BACKGROUND}
    return [importlib.import_module(f"menisco.{name}") for name in names[part]]


def connect() -> None:
    """`core.assembly` calls it, before the first database is opened or method is looked up."""
    modules("models")
    ordering.join(ORDERS)
    rules.add(work_halted)
    account_events.subscribe(locks.follow_account)
    for method in METHODS:
        registry.register(method)
    for name, listener in LISTENERS:
        if not event.contains(Db, name, listener):
            event.listen(Db, name, listener)
