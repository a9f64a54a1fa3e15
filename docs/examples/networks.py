# Opens saved networks with NumPy alone, and prints the share of each one's patterns that are fixed points.
# `safetensors.numpy.load_file` opens them too.
#
#   deno task sweep --neurons 50 --loads 0.1,0.5 --epochs 300 --seeds 5 --save-networks --out outputs/demo
#   python3 docs/examples/networks.py

import json
from pathlib import Path

import numpy as np


def load(path):
    data = path.read_bytes()
    start = 8 + int.from_bytes(data[:8], "little")
    header = json.loads(data[8:start])
    network = {"trial": json.loads(header.pop("__metadata__")["trial"])}
    for name, tensor in header.items():
        low, high = tensor["data_offsets"]
        dtype = {"F32": "<f4", "I8": "i1"}[tensor["dtype"]]
        network[name] = np.frombuffer(data[start + low : start + high], dtype).reshape(tensor["shape"])
    return network


if __name__ == "__main__":
    for network in map(load, sorted(Path("outputs/demo/networks").glob("*.safetensors"))):
        patterns, trial = network["patterns"], network["trial"]
        fields = patterns @ network["weights"].T + network["bias"]
        print(trial["rule"], trial["load"], trial["seed"], (fields * patterns >= 0).all(axis=1).mean(), sep=",")
