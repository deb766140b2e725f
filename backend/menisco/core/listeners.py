"""Gives the help of the index to a search that is not read by pages, such as an export."""

from sqlalchemy import Select, event
from sqlalchemy.orm import ORMExecuteState

from menisco.core.database import Db


@event.listens_for(Db, "do_orm_execute")
def narrow_search(state: ORMExecuteState) -> None:
    if isinstance(query := state.statement, Select) and (
        search := query.get_execution_options().get("menisco_search")
    ):
        state.statement = query.where(search.narrowing(state.session.connection(), query))
