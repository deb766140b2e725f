"""Runs a `menisco` command in this process, as its entry point would."""

import io
import os
import sys
from contextlib import redirect_stderr, redirect_stdout
from typing import NamedTuple
from unittest.mock import patch

import pytest

from menisco import cli
from tests.support.installations import environment


class Run(NamedTuple):
    status: int
    output: str
    errors: str


def menisco(settings, *arguments, **variables):
    with (
        patch.dict(os.environ, environment(settings) | variables, clear=True),
        patch.object(sys, "argv", ["menisco", *map(str, arguments)]),
        redirect_stdout(io.StringIO()) as output,
        redirect_stderr(io.StringIO()) as errors,
        pytest.raises(SystemExit) as ended,
    ):
        cli.main()
    return Run(ended.value.code, output.getvalue(), errors.getvalue())
