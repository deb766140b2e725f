from menisco.api import routing

router = routing.router("", "mail")
