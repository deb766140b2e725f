"""Gives the help of the index to a search that is not read by pages, such as an export."""

from sqlalchemy import Select
from sqlalchemy.orm import ORMExecuteState


def narrow_search(state: ORMExecuteState) -> None:
    if isinstance(query := state.statement, Select) and (
        search := query.get_execution_options().get("menisco_search")
    ):
        state.statement = query.where(search.narrowing(state.session.connection(), query))
