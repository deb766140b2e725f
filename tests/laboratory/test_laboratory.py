import io
from datetime import UTC, datetime

from PIL import Image

from menisco.core import clock
from menisco.records.laboratory.service import today
from tests.support.lab import ok, refused


def picture(size, kind="JPEG", mode="RGB"):
    file = io.BytesIO()
    Image.new(mode, size).save(file, kind)
    return file.getvalue()


def test_a_number_format_or_time_zone_that_would_not_work_is_refused(lab):
    for pattern in ("VOL-{year}", "{n}{n}", "{n.__class__}", "{n:999999}", "{month}-{n}"):
        response = lab.admin.try_edit("/laboratory", {"number_format": pattern})
        refused(response, 422, "number-format-invalid", "number_format")
    refused(lab.admin.try_edit("/laboratory", {"time_zone": "Brasil"}), 422, "time-zone-unknown")


def test_calendar_dates_belong_to_the_laboratorys_time_zone(lab, monkeypatch):
    lab.admin.edit("/laboratory", {"time_zone": "America/Sao_Paulo"})
    monkeypatch.setattr(clock, "now", lambda: datetime(2031, 1, 1, 1, 30, tzinfo=UTC))
    with lab.database.reading() as db:
        assert today(db).isoformat() == "2030-12-31"
    assert lab.admin.read("/laboratory")["next_number"] == "VOL-2030-0001"


def test_a_logo_is_kept_as_a_png_of_letterhead_size(lab):
    path = "/laboratory/images/logo"
    assert ok(lab.admin.put(path, content=picture((1800, 600))))["logo"]
    stored = Image.open(io.BytesIO(lab.customer_a.get(path).content))
    assert (stored.format, stored.size) == ("PNG", (900, 300))
    refused(lab.admin.put(path, content=b"<svg onload='x'/>"), 422, "image-unreadable")
    refused(lab.admin.put(path, content=picture((6000, 5000), "PNG", "1")), 413, "image-too-large")
    assert ok(lab.admin.delete(path))["logo"] is None
