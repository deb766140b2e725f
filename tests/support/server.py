"""A real `menisco serve` process on a free loopback port."""

import json
import subprocess
import sys
import threading
import time

import httpx

from tests.support import installations
from tests.support.lab import Api, Lab
from tests.support.postgresql import free_port

MENISCO = (sys.executable, "-c", "from menisco.cli import main; main()")
START_LIMIT_S = 180


class Server:
    """`environment` adds to its variables; `prefix` goes before its command."""

    def __init__(self, settings, *arguments, prefix=(), environment=None):
        self.settings, self.port = settings, free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self._command = [*prefix, *MENISCO, "serve", "--port", str(self.port), *arguments]
        self._environment = installations.environment(settings) | (environment or {})
        self._out, self._err, self._readers = [], [], []
        self.process = None
        self.client = httpx.Client(
            base_url=self.url,
            timeout=START_LIMIT_S,
            trust_env=False,
            verify=False,  # plain HTTP: loading the authorities would only cost time
            limits=httpx.Limits(max_connections=None, max_keepalive_connections=None),
        )
        self.anonymous = Api(self.client)

    def __enter__(self):
        try:
            return self.start().wait()
        except BaseException:
            self.__exit__()
            raise

    def __exit__(self, *error):
        self.kill()
        self.client.close()

    def start(self):
        """Without waiting for it to answer. It may be started again once it has ended."""
        self.process = subprocess.Popen(
            self._command,
            env=self._environment,
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.PIPE,
            text=True,
        )
        self._readers = [
            threading.Thread(target=_collect, args=pair, daemon=True)
            for pair in ((self.process.stdout, self._out), (self.process.stderr, self._err))
        ]
        for reader in self._readers:
            reader.start()
        return self

    def wait(self):
        deadline = time.monotonic() + START_LIMIT_S
        while self.process.poll() is None and time.monotonic() < deadline:
            try:
                if self.anonymous.get("/health").is_success:
                    return self
            except httpx.TransportError:
                pass
            time.sleep(0.1)
        raise RuntimeError(f"the server did not start:\n{self.output()}{self.errors()}")

    def kill(self):
        if self.process:
            self.process.kill()
            self.process.wait()

    def stop(self):
        """As a service manager would. All its output has been read when this returns."""
        self.process.terminate()
        self.process.wait(START_LIMIT_S)
        for reader in self._readers:
            reader.join(START_LIMIT_S)

    def output(self):
        return "".join(self._out)

    def errors(self):
        return "".join(self._err)

    def log(self):
        return [json.loads(line) for line in self._err if line.startswith("{")]

    def lab(self, known):
        """The callers and helpers of `Lab`, for an equipped installation, through this server."""
        return Lab(self.settings, known, self.client)


def _collect(pipe, lines):
    with pipe:
        for line in pipe:
            lines.append(line)
