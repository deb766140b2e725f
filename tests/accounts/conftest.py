from tests.support.mail import mailbox  # noqa: F401
from tests.support.openid import provider  # noqa: F401
