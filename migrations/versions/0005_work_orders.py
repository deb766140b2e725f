"""Work orders, the instruments that requests still await, and each certificate's verdict."""

import uuid
from collections.abc import Iterable
from typing import Any

import sqlalchemy as sa
from alembic import op

from menisco.migrations.guards import changed, columns_but, guard

revision = "0005"
down_revision = "0004"

BEST_TO_WORST = ("pass", "conditional-pass", "conditional-fail", "fail")
AT_ONCE = 200


def upgrade() -> None:
    _create_tables()
    _add_columns()
    _fill_verdicts()
    _fill_awaited()
    _guard()


def _record() -> list[sa.Column[Any]]:
    return [
        sa.Column("id", sa.Uuid(), nullable=False),
        sa.Column("version", sa.Integer(), nullable=False),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("updated_at", sa.DateTime(timezone=True), nullable=False),
    ]


def _create_tables() -> None:
    op.create_table(
        "awaited_instruments",
        sa.Column("request_id", sa.Uuid(), nullable=False),
        sa.Column("instrument_id", sa.Uuid(), nullable=False),
        sa.ForeignKeyConstraint(
            ["request_id"],
            ["calibration_requests.id"],
            name=op.f("fk_awaited_instruments_request_id"),
        ),
        sa.PrimaryKeyConstraint("request_id", "instrument_id", name=op.f("pk_awaited_instruments")),
    )
    op.create_index(
        op.f("ix_awaited_instruments_instrument_id"),
        "awaited_instruments",
        ["instrument_id"],
        unique=False,
    )
    op.create_table(
        "work_orders",
        *_record(),
        sa.Column("number", sa.String(), nullable=False),
        sa.Column("year", sa.Integer(), nullable=False),
        sa.Column("sequence", sa.Integer(), nullable=False),
        sa.Column("customer_id", sa.Uuid(), nullable=False),
        sa.Column("request_id", sa.Uuid(), nullable=True),
        sa.Column("contact", sa.String(), nullable=True),
        sa.Column("contact_email", sa.String(), nullable=True),
        sa.Column("customer_reference", sa.String(), nullable=True),
        sa.Column("received_on", sa.Date(), nullable=False),
        sa.Column("taken_by", sa.String(), nullable=False),
        sa.Column("promised_on", sa.Date(), nullable=True),
        sa.Column("queued_for", sa.Date(), nullable=False),
        sa.Column("conformity", sa.Boolean(), nullable=True),
        sa.Column("decision_rule", sa.String(), nullable=True),
        sa.Column("guard_band", sa.String(), nullable=True),
        sa.Column("points_pct", sa.JSON(none_as_null=True), nullable=True),
        sa.Column("adjust", sa.Boolean(), nullable=True),
        sa.Column("language", sa.String(), nullable=True),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("status", sa.String(), nullable=False),
        sa.Column("status_reason", sa.String(), nullable=True),
        sa.Column("last_position", sa.Integer(), nullable=False),
        sa.Column("search_text", sa.String(), nullable=False),
        sa.CheckConstraint(
            "status IN ('open', 'delivered', 'cancelled')", name=op.f("ck_work_orders_status")
        ),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customers.id"], name=op.f("fk_work_orders_customer_id")
        ),
        sa.ForeignKeyConstraint(
            ["request_id"], ["calibration_requests.id"], name=op.f("fk_work_orders_request_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_work_orders")),
        sa.UniqueConstraint("number", name=op.f("uq_work_orders_number")),
        sa.UniqueConstraint("year", "sequence", name=op.f("uq_work_orders_year_sequence")),
    )
    op.create_index(
        op.f("ix_work_orders_created_at_id"), "work_orders", ["created_at", "id"], unique=False
    )
    op.create_index(
        op.f("ix_work_orders_customer_id_created_at_id"),
        "work_orders",
        ["customer_id", "created_at", "id"],
        unique=False,
    )
    op.create_index(op.f("ix_work_orders_request_id"), "work_orders", ["request_id"], unique=False)
    op.create_index(
        op.f("ix_work_orders_status_queued_for_created_at_id"),
        "work_orders",
        ["status", "queued_for", "created_at", "id"],
        unique=False,
    )
    op.create_table(
        "deliveries",
        *_record(),
        sa.Column("order_id", sa.Uuid(), nullable=False),
        sa.Column("customer_id", sa.Uuid(), nullable=False),
        sa.Column("sequence", sa.Integer(), nullable=False),
        sa.Column("number", sa.String(), nullable=False),
        sa.Column("delivered_on", sa.Date(), nullable=False),
        sa.Column("delivered_by", sa.String(), nullable=False),
        sa.Column("received_by", sa.String(), nullable=False),
        sa.Column("note", sa.String(), nullable=True),
        sa.Column("items", sa.JSON(none_as_null=True), nullable=False),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customers.id"], name=op.f("fk_deliveries_customer_id")
        ),
        sa.ForeignKeyConstraint(
            ["order_id"], ["work_orders.id"], name=op.f("fk_deliveries_order_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_deliveries")),
        sa.UniqueConstraint("order_id", "sequence", name=op.f("uq_deliveries_order_id_sequence")),
    )
    op.create_table(
        "work_order_items",
        *_record(),
        sa.Column("order_id", sa.Uuid(), nullable=False),
        sa.Column("customer_id", sa.Uuid(), nullable=False),
        sa.Column("position", sa.Integer(), nullable=False),
        sa.Column("instrument_id", sa.Uuid(), nullable=False),
        sa.Column("name", sa.String(), nullable=False),
        sa.Column("condition", sa.String(), nullable=True),
        sa.Column("photos", sa.JSON(none_as_null=True), nullable=False),
        sa.Column("adjustment", sa.String(), nullable=True),
        sa.Column("repair", sa.String(), nullable=True),
        sa.Column("parts", sa.String(), nullable=True),
        sa.Column("not_calibrated_reason", sa.String(), nullable=True),
        sa.Column("not_calibrated_at", sa.DateTime(timezone=True), nullable=True),
        sa.Column("delivery_id", sa.Uuid(), nullable=True),
        sa.ForeignKeyConstraint(
            ["customer_id"], ["customers.id"], name=op.f("fk_work_order_items_customer_id")
        ),
        sa.ForeignKeyConstraint(
            ["delivery_id"], ["deliveries.id"], name=op.f("fk_work_order_items_delivery_id")
        ),
        sa.ForeignKeyConstraint(
            ["instrument_id"], ["instruments.id"], name=op.f("fk_work_order_items_instrument_id")
        ),
        sa.ForeignKeyConstraint(
            ["order_id"], ["work_orders.id"], name=op.f("fk_work_order_items_order_id")
        ),
        sa.PrimaryKeyConstraint("id", name=op.f("pk_work_order_items")),
        sa.UniqueConstraint(
            "order_id", "position", name=op.f("uq_work_order_items_order_id_position")
        ),
    )
    op.create_index(
        op.f("ix_work_order_items_instrument_id_created_at"),
        "work_order_items",
        ["instrument_id", "created_at"],
        unique=False,
    )


def _add_columns() -> None:
    op.add_column("calibration_sessions", sa.Column("decision_rule", sa.String(), nullable=True))
    op.add_column("calibration_sessions", sa.Column("guard_band", sa.String(), nullable=True))
    op.add_column("calibration_sessions", sa.Column("work_order_item_id", sa.Uuid(), nullable=True))
    op.add_column("calibration_sessions", sa.Column("verdict", sa.String(), nullable=True))
    op.create_index(
        op.f("ix_calibration_sessions_work_order_item_id"),
        "calibration_sessions",
        ["work_order_item_id"],
        unique=False,
    )
    op.add_column("certificates", sa.Column("verdict", sa.String(), nullable=True))
    op.add_column("instrument_due_dates", sa.Column("verdict", sa.String(), nullable=True))
    op.add_column("instruments", sa.Column("lot", sa.String(), nullable=True))
    op.add_column("instruments", sa.Column("sampled_on", sa.Date(), nullable=True))
    op.add_column("certificates", sa.Column("verdict_as_found", sa.String(), nullable=True))


def _table(name: str, **columns: Any) -> sa.TableClause:
    return sa.table(name, *(sa.column(column, kind) for column, kind in columns.items()))


def _fill_verdicts() -> None:
    """The guards in force do not know the new columns yet, and so let this through."""
    kinds = {"verdict": sa.String, "verdict_as_found": sa.String}
    table = _table("certificates", id=sa.Uuid, content=sa.JSON, **kinds)
    connection = op.get_bind()
    ids = connection.scalars(sa.select(table.c.id)).all()
    for start in range(0, len(ids), AT_ONCE):
        some = table.c.id.in_(ids[start : start + AT_ONCE])
        for key, content in connection.execute(
            sa.select(table.c.id, table.c.content).where(some)
        ).all():
            verdicts = _verdicts(content["result"]["results"])
            if any(verdicts.values()):
                connection.execute(table.update().where(table.c.id == key).values(verdicts))
    op.execute(
        "UPDATE instrument_due_dates SET verdict = "
        "(SELECT verdict FROM certificates WHERE id = instrument_due_dates.certificate_id)"
    )


def _verdicts(points: list[dict[str, Any]]) -> dict[str, str | None]:
    before = [point for point in points if point.get("stage") != "as-left"]
    after = [point for point in points if point.get("stage") == "as-left"]
    again = set(map(_place, after))
    final = after + [point for point in before if _place(point) not in again]
    return {"verdict": _worst(final), "verdict_as_found": _worst(before) if after else None}


def _place(point: dict[str, Any]) -> tuple[Any, ...]:
    mark = point["reported"].get("from_mark")
    return point["quantity"], point.get("nominal"), mark, point.get("channel") or 1


def _worst(points: Iterable[dict[str, Any]]) -> str | None:
    stated = (
        statement["verdict"]
        for point in points
        for statement in (point.get("conformity"), *point.get("further_conformity", ()))
        if statement
    )
    return max(stated, key=BEST_TO_WORST.index, default=None)


def _fill_awaited() -> None:
    instant = sa.DateTime(timezone=True)
    requests = _table(
        "calibration_requests",
        id=sa.Uuid,
        created_at=instant,
        instrument_ids=sa.JSON,
        status=sa.String,
    )
    sessions = _table("calibration_sessions", instrument_id=sa.Uuid, created_at=instant)
    awaited = _table("awaited_instruments", request_id=sa.Uuid, instrument_id=sa.Uuid)
    connection = op.get_bind()
    live = sa.select(requests).where(requests.c.status.in_(["open", "accepted"]))
    for request in connection.execute(live).all():
        asked = set(map(uuid.UUID, request.instrument_ids))
        started = sa.select(sessions.c.instrument_id).where(
            sessions.c.instrument_id.in_(asked), sessions.c.created_at >= request.created_at
        )
        if left := asked - set(connection.scalars(started)):
            rows = [{"request_id": request.id, "instrument_id": each} for each in left]
            connection.execute(awaited.insert(), rows)


def _guard() -> None:
    guard("deliveries")
    standing, files = ("status", "status_reason", "status_changed_at"), ("sha256", "xml_sha256")
    frozen = columns_but("certificates", *standing, *files, "version", "updated_at", "search_text")
    guard(
        "certificates",
        update=f"{changed(frozen)}"
        f" OR (OLD.sha256 IS NOT NULL AND ({changed(files)}))"
        f" OR ((OLD.status <> 'valid' OR NEW.status = 'valid') AND ({changed(standing)}))",
    )
