"""What `menisco verify` would say."""

from menisco.operations import integrity as verify


def problems(database, checkpoint=None):
    with database.reading() as db:
        return [problem.message("en") for problem in verify.problems(db, checkpoint)]


def everything(caller, path, **params):
    """Every item of a list, page after page."""
    page = caller.read(path, **{"limit": 200} | params)
    later = everything(caller, path, **params | {"cursor": page["next"]}) if page["next"] else []
    return page["items"] + later
