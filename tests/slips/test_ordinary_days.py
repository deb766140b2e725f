"""Ordinary actions in any order. What is issued is true when approved, and is its customer's."""

from collections import Counter

import pytest
from hypothesis import HealthCheck, Phase, seed, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    precondition,
    rule,
    run_state_machine_as_test,
)

from tests.checks.checks_lab import certificate, entries, plan
from tests.quality.test_scope import ENTRY
from tests.slips.slips_lab import SESSIONS, at
from tests.support.lab import Lab, days_from_now, ok

pytestmark = pytest.mark.slow

ANY = st.integers(0, 7)
COPIED = ("instrument_id", "procedure_id", "calibrated_on", "conformity", "standards", "readings")
ITEM_EDITS = [
    {"serial_number": "S-1"}, {"serial_number": None}, {"material": "soda-lime"},
    {"material": "borosilicate"}, {"meniscus_half_width": "0.05"}, {"error_limit": "0.005"},
    {"error_limit": "0.1"}, {"interval_months": 6}, {"expansion_half_width_per_c": "0.0000006"},
]  # fmt: skip


def one_of(items, choice):
    return items[choice % len(items)]


def stated(result):
    """What a certificate prints of a result."""
    unprinted = ("values", "u", "U_calculated", "cmc")
    points = [
        ({k: v for k, v in point["reported"].items() if k not in unprinted}, point["conformity"])
        for point in result["results"]
    ]
    return points, result["conditions"]


class Days(RuleBasedStateMachine):
    def __init__(self, installations, happened):
        super().__init__()
        template, known = installations.equipped
        self.lab, self.happened = Lab(installations.new(template), known).__enter__(), happened
        self.waiting, self.owners, self.entered = [], {}, 0

    def teardown(self):
        try:
            self.only_its_customer_reads_each_certificate()
        finally:
            self.lab.__exit__(None, None, None)

    @initialize()
    def open_the_laboratory(self):
        lab = self.lab
        lab.admin.edit("/laboratory", {"accreditation_number": "CAL 0000"})
        self.scope = f"/scope/{lab.signatory.create('/scope', ENTRY | {'a': '0.02'})['id']}"
        self.balance, self.plan = f"/standards/{lab.standards['balance']}", plan(lab)
        self.items = [lab.instrument(customer, error_limit="0.1") for customer in "ab"]
        self.submit(0, True, 1)
        self.approve(0)
        self.submit(1, False, 1)

    @rule(item=ANY, fields=st.sampled_from(ITEM_EDITS))
    def edit(self, item, fields):
        self.lab.admin.edit(f"/instruments/{one_of(self.items, item)['id']}", fields)

    @rule(item=ANY, customer=st.sampled_from("ab"))
    def move(self, item, customer):
        self.edit(item, {"customer_id": self.lab.customers[customer]})

    @rule(which=st.sampled_from(["scope", "balance"]), archived=st.booleans())
    def archive(self, which, archived):
        self.lab.admin.edit(getattr(self, which), {"archived": archived})

    @rule(correction=st.sampled_from(["0", "0.003"]), replaces=st.booleans())
    def correct(self, correction, replaces):
        self.entered += 1
        given = certificate({"0": "0", "220": correction}, 5, number=f"N-{self.entered}")
        if replaces:
            current = entries(self.lab, self.lab.standards["balance"])[0]
            given |= {"replaces_id": current["id"], "reason": "Mistyped"}
        self.lab.admin.create(f"{self.balance}/certificates", given)

    @rule(reading=st.sampled_from(["100.0000", "100.0001", "100.25"]), ago=st.integers(0, 2))
    def check_the_balance(self, reading, ago):
        given = {
            "plan_id": self.plan["id"],
            "checked_on": days_from_now(-ago),
            "readings": [reading],
        }
        assert self.lab.technician.post("/checks", given).status_code < 500

    @rule(item=ANY, conformity=st.booleans(), ago=st.integers(0, 2))
    def submit(self, item, conformity, ago):
        draft = self.lab.draft(
            one_of(self.items, item), conformity=conformity, calibrated_on=days_from_now(-ago)
        )
        self.send(draft, None)

    @precondition(lambda self: self.owners)
    @rule(choice=ANY)
    def amend(self, choice):
        original = one_of(list(self.owners), choice)
        why = {"reason": "A slip", "changes": "As stated"}
        answer = self.lab.technician.post(f"/certificates/{original}/amend", why)
        if answer.status_code != 409:
            self.send(ok(answer), original)

    def send(self, draft, original):
        answer = self.lab.technician.post(at(draft, "submit"))
        if answer.status_code == 422:
            self.lab.technician.create(at(draft, "cancel"), {"reason": "Not today"})
        else:
            self.waiting.append((ok(answer), original))

    @precondition(lambda self: self.waiting)
    @rule(choice=ANY)
    def approve(self, choice):
        lab = self.lab
        session, original = self.waiting.pop(choice % len(self.waiting))
        if original:
            # An amendment may use an archived standard; the new work beside it may not.
            self.archive("balance", False)
        fresh = self.computed_afresh(session)
        if original and not fresh:
            lab.technician.create(at(session, "cancel"), {"reason": "Nothing to compare with"})
            return
        owner = self.owners[original] if original else fresh and fresh["customer_id"]
        accepted = dict.fromkeys(lab.signatory.read(at(session))["warnings"], "Accepted")
        answer = lab.signatory.post(at(session, "approve"), {"acceptances": accepted})
        same = fresh is not None and (stated(fresh["result"]), fresh["basis"], owner) == (
            stated(session["result"]),
            session["basis"],
            session["customer_id"],
        )
        assert answer.status_code == (200 if same else 409), answer.text
        self.happened["refused" if not same else "amended" if original else "issued"] += 1
        if not same:
            lab.signatory.create(at(session, "return"), {"reason": answer.json()["detail"]})
            self.send(session, original)
            return
        issued = answer.json()["certificate"]["id"]
        content = lab.auditor.read(f"/certificates/{issued}/json")
        assert content["result"]["results"] == fresh["result"]["results"]
        for name in ("item", "standards", "accredited", "method"):
            assert content[name] == fresh["basis"][name]
        assert content["customer"]["name"] == lab.auditor.read(f"/customers/{owner}")["name"]
        assert set(fresh["warnings"]) <= answer.json()["acceptances"].keys()
        self.owners[issued] = owner
        self.only_its_customer_reads_each_certificate()

    def computed_afresh(self, session):
        """The same readings submitted now as new work, or None if that is refused."""
        technician = self.lab.technician
        twin = technician.create(SESSIONS, {name: session[name] for name in COPIED})
        answer = technician.post(at(twin, "submit"))
        technician.create(at(twin, "cancel"), {"reason": "Only a comparison"})
        return None if answer.status_code == 422 else ok(answer)

    def only_its_customer_reads_each_certificate(self):
        for letter, customer_id in self.lab.customers.items():
            reader = getattr(self.lab, f"customer_{letter}")
            own = {each for each, owner in self.owners.items() if owner == customer_id}
            assert {each["id"] for each in reader.read("/certificates")["items"]} == own
            for each in self.owners:
                assert reader.get(f"/certificates/{each}/json").status_code == (
                    200 if each in own else 404
                )


@pytest.mark.only("sqlite")
def test_an_issued_certificate_equals_a_fresh_computation_and_is_its_customers(
    installations, pytestconfig
):
    happened = Counter()
    run_state_machine_as_test(
        seed(8655)(lambda: Days(installations, happened)),
        settings=settings(
            max_examples=300 if pytestconfig.getoption("full") else 20,
            stateful_step_count=25,
            database=None,
            # Shrinking takes minutes, and the steps are printed without it.
            phases=[Phase.generate],
            deadline=None,
            suppress_health_check=list(HealthCheck),
        ),
    )
    assert min(happened[outcome] for outcome in ("issued", "amended", "refused")) > 0, happened
