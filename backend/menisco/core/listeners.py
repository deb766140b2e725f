"""Gives every search the help of the index, whoever runs its query."""

from sqlalchemy import Select, event
from sqlalchemy.orm import ORMExecuteState

from menisco.core.database import Db


@event.listens_for(Db, "do_orm_execute")
def narrow_search(state: ORMExecuteState) -> None:
    if isinstance(query := state.statement, Select) and (
        search := query.get_execution_options().get("menisco_search")
    ):
        narrowing = search.narrowing(state.session.connection())
        if narrowing is not None:
            state.statement = query.where(narrowing)
