"""A laboratory to test against, through the real API. Its readings are synthesised."""

from datetime import timedelta
from functools import cache

from fastapi.testclient import TestClient

from menisco.app import API, create_app
from menisco.core import clock
from menisco.records.accounts import service as accounts
from menisco.records.accounts import tokens
from menisco.records.accounts.schemas import UserIn

PASSWORD = "a long test password"
PUBLIC_URL = "https://lims.example.org"
STAFF = ("admin", "technician", "signatory", "auditor")
AIR = [
    {"temperature_c": "20.1", "pressure_hpa": "1012.0", "humidity_pct": "55"},
    {"temperature_c": "20.3", "pressure_hpa": "1011.8", "humidity_pct": "56"},
]
FLASK = {
    "kind": "flask", "unit": "mL", "range_max": "100", "material": "borosilicate",
    "meniscus_half_width": "0.01", "accuracy_class": "A",
}  # fmt: skip
FLASK_LOADED = ("159.7012", "159.7050", "159.6991", "159.7033", "159.7008")
STANDARDS = {
    "balance": ("balance", "0.00001", ("0", "220"), "0.0001"),
    "liquid_thermometer": ("thermometer", "0.01", ("15", "30"), "0.03"),
    "air_thermometer": ("thermometer", "0.1", ("15", "30"), "0.2"),
    "barometer": ("barometer", "0.1", ("850", "1050"), "0.4"),
    "hygrometer": ("hygrometer", "1", ("20", "90"), "2"),
}


def days_from_now(days):
    return (clock.now() + timedelta(days=days)).date().isoformat()


def ok(response):
    assert response.is_success, f"{response.status_code} {response.text}"
    return response.json() if response.content else None


def refused(response, status, code, field=None):
    """Asserts a problem document with this cause among its errors, and returns that cause."""
    assert response.status_code == status, f"{response.status_code} {response.text}"
    assert response.headers["content-type"] == "application/problem+json"
    causes = [
        e for e in response.json()["errors"] if e["code"] == code and field in (None, e["field"])
    ]
    assert causes, response.text
    return causes[0]


def flask_readings(loaded=FLASK_LOADED, **more):
    weighings = [{"empty_g": "60.0000", "loaded_g": g, "temperature_c": "20.10"} for g in loaded]
    return {"air": AIR, "series": [{"nominal": "100", "weighings": weighings}], **more}


class Api:
    """One caller. `get`, `post` and the other verbs give the response. Paths lack /api/v1."""

    def __init__(self, client, token=None):
        self.client, self.token = client, token

    def request(self, method, path, json=None, headers=None, **options):
        bearer = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        headers = bearer | (headers or {})
        return self.client.request(method, API + path, json=json, headers=headers, **options)

    def __getattr__(self, method):
        if method not in ("get", "post", "put", "patch", "delete"):
            raise AttributeError(method)
        return lambda path, json=None, **options: self.request(method, path, json, **options)

    def read(self, path, **params):
        return ok(self.get(path, params=params or None))

    def create(self, path, json=None):
        return ok(self.post(path, json))

    def try_edit(self, path, json):
        return self.patch(path, json, headers={"If-Match": self.get(path).headers["etag"]})

    def edit(self, path, json):
        return ok(self.try_edit(path, json))


@cache
def _app():
    """Building the routes is slow, so tests share one application and swap its settings."""
    return create_app()


class Service:
    """A running application, with `database`, `settings`, `client` and `anonymous`."""

    def __init__(self, settings, client=None):
        self.settings, self.client = settings, client or TestClient(_app())
        self.anonymous = Api(self.client)

    def __enter__(self):
        state = self.client.app.state
        self._outer = dict(state._state)
        state.settings = self.settings
        self.client.__enter__()
        self.database = self.client.app.state.database
        return self

    def __exit__(self, *error):
        self.client.__exit__(*error)
        # A service opened inside another gives the application back.
        self.client.app.state._state.update(self._outer)

    def account(self, username, *roles, customer_id=None):
        given = UserIn(
            username=username,
            name=username.title(),
            roles=list(roles),
            customer_id=customer_id,
            password=PASSWORD,
        )
        with self.database.writing() as db:
            _, token = tokens.issue(db, accounts.create_user(db, given), "tests")
        return Api(self.client, token)


def equip(service):
    """Accounts, the laboratory, two customers, the standards, and a procedure."""
    callers = {role: service.account(role, role) for role in STAFF}
    admin = callers["admin"]
    admin.edit(
        "/laboratory",
        {
            "name": "Example Laboratory",
            "address": "1 Example Street",
            "language": "en",
            "time_zone": "UTC",
            "public_url": PUBLIC_URL,
        },
    )
    customers = {}
    for letter in "ab":
        customer = {"name": f"Customer {letter.upper()}", "address": f"{letter} Example Road"}
        customers[letter] = admin.create("/customers", customer)["id"]
        callers[f"customer_{letter}"] = service.account(
            f"customer-{letter}", "customer", customer_id=customers[letter]
        )
    standards = {}
    for role, (kind, resolution, span, expanded) in STANDARDS.items():
        standard = {
            "kind": kind,
            "name": role,
            "identification": role.upper(),
            "resolution": resolution,
        }
        standards[role] = admin.create("/standards", standard)["id"]
        certificate = {
            "issuer": "Example Institute",
            "number": f"{role}-1",
            "calibrated_on": days_from_now(-100),
            "valid_until": days_from_now(265),
            "points_are": "correction",
            "points": [{"at": at, "value": "0", "U": expanded, "k": "2"} for at in span],
        }
        admin.create(f"/standards/{standards[role]}/certificates", certificate)
    procedure = {
        "code": "P-1",
        "title": "Volume",
        "identification": "ISO 4787:2021",
        "settings": {"standards": standards, "repeats": 5},
    }
    return {
        "tokens": {name: caller.token for name, caller in callers.items()},
        "customers": customers,
        "standards": standards,
        "procedure_id": admin.create("/procedures", procedure)["id"],
    }


class Lab(Service):
    """Has callers `admin`, `technician`, `signatory`, `auditor`, `customer_a` and `customer_b`,
    and the ids `customers["a"]`, `standards[role]` and `procedure_id`."""

    def __init__(self, settings, known, client=None):
        super().__init__(settings, client)
        self.known = known
        vars(self).update({name: Api(self.client, t) for name, t in known["tokens"].items()})
        self.customers, self.standards = known["customers"], known["standards"]
        self.procedure_id = known["procedure_id"]
        self.made = 0

    def instrument(self, customer="a", **fields):
        """A 100 mL flask, unless `fields` say otherwise."""
        self.made += 1
        own = {"customer_id": self.customers[customer], "identification": f"ITEM-{self.made}"}
        return self.technician.create("/instruments", FLASK | own | fields)

    def revise(self, **settings):
        """Change some of the procedure's settings."""
        path = f"/procedures/{self.procedure_id}"
        return self.admin.edit(path, {"settings": self.admin.read(path)["settings"] | settings})

    def draft(self, instrument=None, customer="a", **fields):
        """A complete draft with no findings."""
        given = {
            "instrument_id": (instrument or self.instrument(customer))["id"],
            "procedure_id": self.procedure_id,
            "readings": flask_readings(),
        }
        return self.technician.create("/calibration-sessions", given | fields)

    def submitted(self, *args, **fields):
        return self.technician.create(
            f"/calibration-sessions/{self.draft(*args, **fields)['id']}/submit"
        )

    def approve(self, session):
        acceptances = dict.fromkeys(session["warnings"], "Accepted for this test.")
        path = f"/calibration-sessions/{session['id']}/approve"
        return self.signatory.create(path, {"acceptances": acceptances})

    def issued(self, *args, **fields):
        """The certificate. Renders its PDF, unless the test uses the `no_pdf` fixture."""
        approved = self.approve(self.submitted(*args, **fields))
        return self.signatory.read(f"/certificates/{approved['certificate']['id']}")
