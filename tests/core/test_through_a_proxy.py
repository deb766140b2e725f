import pytest

from tests.support.lab import ok, refused

pytestmark = pytest.mark.only("sqlite")


def test_head_gets_the_headers_of_get_and_no_body(lab):
    for caller, path, status in (
        (lab.anonymous, "/health", 200),
        (lab.anonymous, "/customers", 401),
        (lab.admin, f"/customers/{lab.customers['a']}", 200),
        (lab.customer_b, f"/customers/{lab.customers['a']}", 404),
    ):
        head, whole = caller.request("HEAD", path), caller.get(path)
        assert (head.status_code, head.content, head.headers) == (status, b"", whole.headers)


def test_an_etag_that_a_compressing_proxy_has_changed_still_names_its_version(lab):
    path = f"/customers/{lab.customers['a']}"
    forms = ('"{}-gzip"', 'W/"{}"', 'W/"{}-br"', '"{}--gzip"', '"{}-zstd"', '"0", "{};gzip"')
    for form in forms:
        version = lab.admin.read(path)["version"]
        for stale in (form.format(version - 1), form.format(f"{version}0"), f'"{version}-1"'):
            refused(lab.admin.patch(path, {}, headers={"If-Match": stale}), 412, "stale-edit")
        ok(lab.admin.patch(path, {"notes": form}, headers={"If-Match": form.format(version)}))
