"""The Python half of python.ts: reads a request from two files and overwrites it with the result.

wire.ts describes the format.
"""

import importlib.util
import json
import linecache
import sys
import textwrap
import traceback
from pathlib import Path

import numpy as np

MAX_SAFE_INTEGER = 2**53 - 1
DTYPE_NAMES = {np.dtype(code): np.dtype(code).name for code in "?bhiqBHIQfdFD"}


def decode(node, data):
    match node:
        case ["array", [start, end], dtype, shape]:
            return np.frombuffer(data[start:end], dtype).reshape(shape).copy()
        case ["float", text]:
            return float(text)
        case ["bigint", text]:
            return int(text)
        case ["complex", real, imaginary]:
            return complex(decode(real, data), decode(imaginary, data))
        case ["bytes", [start, end]]:
            return bytes(data[start:end])
        case ["list", items]:
            return [decode(item, data) for item in items]
        case ["dict", fields]:
            return {key: decode(item, data) for key, item in fields.items()}
    return node


def append(data, chunk):
    start = len(data)
    data += chunk
    return [start, len(data)]


def encode(value, data):
    match value:
        case None | bool() | str():
            return value
        case np.ndarray():
            dtype = value.dtype.newbyteorder("=")
            if dtype not in DTYPE_NAMES:
                raise TypeError(f"Cannot send an array of {value.dtype} to JavaScript")
            span = append(data, value.astype(dtype, copy=False).tobytes())
            return ["array", span, DTYPE_NAMES[dtype], value.shape]
        case float() | np.floating():
            return ["float", json.dumps(float(value))]  # Spells NaN and Infinity as JavaScript does.
        case int() if abs(value) <= MAX_SAFE_INTEGER:
            return value
        case np.bool() | np.integer() if value.itemsize < 8:
            return value.item()
        case int() | np.integer():
            return ["bigint", str(value)]
        case complex() | np.complexfloating():
            return ["complex", encode(value.real, data), encode(value.imag, data)]
        case bytes() | bytearray():
            return ["bytes", append(data, value)]
        case list() | tuple():
            return ["list", [encode(item, data) for item in value]]
        case dict():
            return ["dict", {key: encode(item, data) for key, item in value.items()}]
    raise TypeError(f"Cannot send a {type(value).__name__} to JavaScript")


def import_lazily(name):
    spec = importlib.util.find_spec(name)
    spec.loader = importlib.util.LazyLoader(spec.loader)
    module = sys.modules[name] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module


def run(code, inputs):
    source = textwrap.dedent(code)
    # Lets a traceback quote the lines of the snippet.
    linecache.cache["<snippet>"] = (len(source), None, source.splitlines(True), "<snippet>")
    variables = {"np": np, "scipy": import_lazily("scipy"), **inputs}
    exec(compile(source, "<snippet>", "exec"), variables)
    if "result" not in variables:
        raise NameError("The snippet did not assign to `result`")
    return variables["result"]


def main(tree_file, bytes_file):
    request = decode(json.loads(tree_file.read_bytes()), memoryview(bytes_file.read_bytes()))
    data = bytearray()
    tree_file.write_text(json.dumps(encode(run(**request), data)))
    bytes_file.write_bytes(data)


if __name__ == "__main__":
    sys.set_int_max_str_digits(0)
    sys.excepthook = traceback.print_exception  # The built-in hook ignores linecache before 3.13.
    main(*map(Path, sys.argv[1:]))
