"""The processes that a server has started. Linux only."""

from pathlib import Path


def _living():
    """Each process with its parent."""
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            state, parent = stat.read_text().rpartition(")")[2].split()[:2]
        except OSError:
            continue
        if state != "Z":
            yield int(stat.parent.name), int(parent)


def alive(pid):
    return pid in dict(_living())


def children(pid):
    return [child for child, parent in _living() if parent == pid]


def descendants(pid):
    return [each for child in children(pid) for each in (child, *descendants(child))]
