"""The Python side of the benchmarks: answers the requests of python-peer.mjs, one a line."""

import itertools
import json
import platform
import sys
import time
import traceback
from importlib import metadata
from pathlib import Path

import numpy as np
import scipy.linalg
from threadpoolctl import threadpool_info

SEED = 1

# Mirrors the loop in contenders.mjs. Default arguments make every variable a fast local.
LOOP = """
def loop(_count, {variables}):
    for _ in _repeat(None, _count):
        result = {call}
    return result
"""


def wait_until_idle(interval=0.01):
    """Waits for worker threads to stop spinning, as its namesake in contenders.mjs does."""
    for _ in range(50):
        before = time.process_time()
        time.sleep(interval)
        if time.process_time() - before < interval / 5:
            return


def difference(ours, theirs):
    """The largest difference as a share of their largest magnitude; raises if unlike in form."""
    if isinstance(ours, list):
        return np.max([difference(*pair) for pair in zip(ours, theirs, strict=True)])
    theirs = np.asarray(theirs)
    if np.shape(ours) != theirs.shape:
        raise ValueError(f"Our result has shape {np.shape(ours)}, theirs {theirs.shape}")
    if isinstance(ours, np.ndarray) and ours.dtype != theirs.dtype:
        raise TypeError(f"Our result is {ours.dtype}, theirs {theirs.dtype}")
    if ours is None:
        raise ValueError("Our result is missing or not finite")
    if np.array_equal(ours, theirs, equal_nan=True):
        return 0.0
    theirs = theirs.astype(np.result_type(theirs, float))
    unequal = (ours != theirs) & ~(np.isnan(ours) & np.isnan(theirs))
    scale = np.abs(theirs).max(where=np.isfinite(theirs), initial=np.finfo(float).tiny)
    return np.abs(ours - theirs).max(where=unequal, initial=0) / scale


class Peer:
    def __init__(self, directory):
        self.directory = directory
        self.file_numbers = itertools.count()
        self.variables = {}
        self.contenders = {}

    def describe(self):
        packages = {package.name: package.version for package in metadata.distributions()}
        pinned = Path(__file__).parents[1].joinpath("requirements.txt").read_text().splitlines()
        names = [line.partition("==")[0] for line in pinned]
        versions = {name: packages[name] for name in names if name in packages}
        blas = [
            {
                "owner": Path(library["filepath"]).parent.name.removesuffix(".libs"),
                "name": library["internal_api"],
                "version": library["version"],
                "kernel": library.get("architecture", "unknown"),
                "threads": library["num_threads"],
            }
            for library in threadpool_info()
            if library["user_api"] == "blas"
        ]
        extensions = np.show_config("dicts")["SIMD Extensions"]
        return {
            "versions": {"Python": platform.python_version(), **versions},
            "simd": ["baseline", *extensions.get("found", [])][-1],
            "blas": blas,
        }

    def begin_case(self, setup, inputs):
        """Forgets the last case, and returns the values of the new one's inputs."""
        self.contenders = {}
        rng = np.random.default_rng(SEED)
        self.variables = {"np": np, "scipy": scipy, "rng": rng, "directory": self.directory}
        exec(setup, self.variables)
        for name, expression in inputs.items():
            self.variables[name] = eval(expression, self.variables)
        return {name: self.variables[name] for name in inputs}

    def add_contender(self, name, prepare, call):
        scope = {**self.variables, "_repeat": itertools.repeat}
        exec(prepare, scope)
        variables = ", ".join(f"{key}={key}" for key in scope if not key.startswith("__"))
        exec(LOOP.format(variables=variables, call=call), scope)
        self.contenders[name] = scope

    def time(self, name, count):
        loop = self.contenders[name]["loop"]
        start = time.perf_counter()
        loop(count)
        return time.perf_counter() - start

    def rest(self):
        wait_until_idle()

    def difference_from_contender(self, ours, name, extract):
        scope = self.contenders[name]
        return self.difference(ours, eval(extract, {**scope, "result": scope["loop"](1)}))

    def difference(self, ours, theirs):
        return json.dumps(float(difference(ours, theirs)))  # As text, since it may be NaN.

    def encode(self, value):
        if isinstance(value, Path):
            return str(value)
        if isinstance(value, np.generic):
            return value.item()
        file = self.directory / f"python-{next(self.file_numbers)}"
        value.tofile(file)
        return {"arrayFile": str(file), "dtype": value.dtype.name, "shape": value.shape}


def decode(fields):
    if "arrayFile" not in fields:
        return fields
    file = Path(fields["arrayFile"])
    array = np.fromfile(file, fields["dtype"]).reshape(fields["shape"])
    file.unlink()
    return array


def serve(peer):
    replies, sys.stdout = sys.stdout, sys.stderr  # What a case prints must not pass for a reply.
    for line in sys.stdin:
        try:
            method, *arguments = json.loads(line, object_hook=decode)
            result = getattr(peer, method)(*arguments)
            reply = json.dumps({"result": result}, default=peer.encode, allow_nan=False)
        except Exception:
            reply = json.dumps({"error": traceback.format_exc()})
        print(reply, file=replies, flush=True)


if __name__ == "__main__":
    serve(Peer(Path(sys.argv[1])))
