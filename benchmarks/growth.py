"""Lists, search and submission with 100,000 calibration sessions, against 10,000.

    python -m benchmarks.growth [--database postgresql]

Two servers answer in turn, so that both meet the same noise. It needs 2 GB of temporary space.
"""

from collections import defaultdict
from contextlib import ExitStack, closing
from urllib.parse import urlencode

from benchmarks import decade, harness
from menisco.core.migrate import open_database
from tests.support.lab import Lab

SESSIONS, CERTIFICATES = "/calibration-sessions", "/certificates"


def requests(lab, certificate, instrument, owner, largest):
    serial, name = instrument["serial_number"][2:], owner["name"].split()[1]
    year, former = certificate["issued_on"].year, decade.FORMER
    page = lab.admin.read(SESSIONS, limit=200)
    return {
        "List sessions": (SESSIONS, {}),
        "List sessions: a later page": (SESSIONS, {"cursor": page["next"]}),
        "List sessions: awaiting approval": (SESSIONS, {"status": "submitted"}),
        "List sessions: a customer's, issued": (
            SESSIONS,
            {"customer_id": owner["id"], "status": "issued"},
        ),
        "List sessions: someone with none": (SESSIONS, {"technician_id": owner["id"]}),
        "List sessions: a rare method": (SESSIONS, {"method": "sinker-calibration"}),
        "List certificates": (CERTIFICATES, {}),
        "List certificates: withdrawn": (CERTIFICATES, {"status": "withdrawn"}),
        "List certificates: up to a past day": (
            CERTIFICATES,
            {"issued_to": certificate["issued_on"]},
        ),
        "List instruments": ("/instruments", {}),
        "List instruments: the largest customer's": (
            "/instruments",
            {"customer_id": largest["id"]},
        ),
        "List customers": ("/customers", {}),
        "List due dates": ("/due-dates", {}),
        "List the audit trail": ("/audit", {}),
        "List the audit trail: one record": ("/audit", {"record_id": certificate["session_id"]}),
        "Search sessions: part of a serial number": (SESSIONS, {"q": serial}),
        "Search sessions: a customer": (SESSIONS, {"q": name}),
        "Search sessions: the largest customer": (SESSIONS, {"q": largest["name"]}),
        "Search sessions: a maker": (SESSIONS, {"q": decade.MAKERS[0]}),
        "Search sessions: a maker and a customer": (SESSIONS, {"q": f"aurora {largest['name']}"}),
        "Search sessions: a former customer": (SESSIONS, {"q": former["customer"]}),
        "Search sessions: a maker long out of use": (SESSIONS, {"q": former["maker"]}),
        "Search sessions: a maker, awaiting approval": (
            SESSIONS,
            {"q": decade.MAKERS[0], "status": "submitted"},
        ),
        "Search sessions: no match": (SESSIONS, {"q": "xyzzy", "status": "issued"}),
        "Search sessions: two absent letters": (SESSIONS, {"q": "qz"}),
        "Search certificates: a number": (CERTIFICATES, {"q": certificate["number"]}),
        "Search certificates: a customer": (CERTIFICATES, {"q": name}),
        "Search certificates: a long-past year": (CERTIFICATES, {"q": certificate["number"][:8]}),
        "Search certificates: that year's digits alone": (CERTIFICATES, {"q": year}),
        "Search certificates: that year, one customer's": (
            CERTIFICATES,
            {"q": year, "customer_id": largest["id"]},
        ),
        "Search certificates: one letter": (CERTIFICATES, {"q": "c"}),
        "Search certificates: an absent letter": (CERTIFICATES, {"q": "q"}),
        "Search instruments: part of a serial number": ("/instruments", {"q": serial}),
        "Search instruments: a maker": ("/instruments", {"q": decade.MAKERS[0]}),
        "Search instruments: the last by name": ("/instruments", {"q": "PIP-"}),
        "Search instruments: a former customer": ("/instruments", {"q": former["customer"]}),
        "Search instruments: one digit": ("/instruments", {"q": "7"}),
        "Search instruments: two absent letters": ("/instruments", {"q": "qz"}),
        "Search customers: no match": ("/customers", {"q": "qz"}),
        "Search due dates: part of a serial number": ("/due-dates", {"q": serial}),
        "Search due dates: a maker": ("/due-dates", {"q": decade.MAKERS[0]}),
        "Search everything: part of a serial number": ("/search", {"q": serial}),
        "Search everything: a maker": ("/search", {"q": decade.MAKERS[0]}),
        "Search everything: a former customer": ("/search", {"q": former["customer"]}),
        "Search everything: two absent letters": ("/search", {"q": "qz"}),
        "Search the audit trail: an item": ("/audit", {"q": instrument["identification"]}),
        "Search the audit trail: someone who has left": ("/audit", {"q": former["technician"]}),
        "Search the audit trail: two absent letters": ("/audit", {"q": "qz"}),
    }


def main():
    options = harness.options(__doc__, few=10_000, many=100_000, rounds=15)
    times = defaultdict(lambda: ([], []))
    with harness.installations(options.database) as installations, ExitStack() as stack:
        template, known = installations.equipped
        with Lab(template, known) as lab:
            original = lab.issued()
        sides = []
        for size in (options.few, options.many):
            settings = installations.new(template)
            with closing(open_database(settings)) as database:
                samples = decade.fill(database, original, size)
            server = stack.enter_context(harness.serving(settings))
            lab = server.lab(known)
            lab.made = 1
            sides.append((lab, harness.Stopwatch(server), requests(lab, *samples)))
        for _ in range(1 + options.rounds):
            for what in sides[0][2]:
                for side, (lab, timed, asked) in enumerate(sides):
                    path, query = asked[what]
                    times[what][side].append(timed(lab.admin, "GET", f"{path}?{urlencode(query)}"))
            for side, (lab, timed, _) in enumerate(sides):
                times["Submit"][side].append(timed.submit(lab, harness.pipette_draft(lab)))
    table = harness.Table(f"{options.many} sessions / {options.few}, {options.database}")
    for what, (few, many) in times.items():
        table.add(what, harness.median_ms(many[1:]), harness.median_ms(few[1:]), "ms", most=1.5)
    table.finish()


if __name__ == "__main__":
    main()
