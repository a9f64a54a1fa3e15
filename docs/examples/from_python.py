# Drives hopflow from Python, with NumPy arrays in and out. Arrays go in as .npy on standard input, and come back as CSV.
#
#   python3 docs/examples/from_python.py

import io
import subprocess
import tempfile
from pathlib import Path

import numpy as np

from networks import load

CONFIG = Path(__file__).resolve().parents[2] / "deno.json"


def hopflow(*arguments, array=None):
    """The lines that a command prints. It reads `array` in the place of the file `-`, and its messages are shown."""
    given = io.BytesIO()
    if array is not None:
        np.save(given, array)
    command = ["deno", "task", "-q", "--config", CONFIG, *arguments]
    done = subprocess.run(command, input=given.getvalue(), stdout=subprocess.PIPE, check=True)
    return done.stdout.decode().splitlines()


random = np.random.default_rng(0)
patterns = random.choice([-1, 1], size=(30, 100))
# Each cue has about a tenth of its elements flipped, and another tenth unknown, which is 0.
cues = patterns * random.choice([1, -1, 0], p=[0.8, 0.1, 0.1], size=patterns.shape)

with tempfile.TemporaryDirectory() as folder:
    network = Path(folder, "net.safetensors")
    hopflow("store", "-", "--out", network, array=patterns)
    recalled = np.loadtxt(hopflow("recall", network, "-", array=cues), delimiter=",")
    weights = load(network)["weights"]

    lines = hopflow("sweep", "--patterns", "-", "--loads", "0.1,0.3", "--stdout", "csv", "--out", Path(folder, "run"),
                    "--quiet", "--no-figure", array=patterns)
    trials = np.genfromtxt(lines, delimiter=",", names=True, dtype=None, encoding=None)

print(f"Mean cosine: {(cues * patterns).mean():.2f} in the cues, {(recalled * patterns).mean():.2f} after recall")
print(f"Fixed points by the weights: {(np.sign(patterns @ weights.T) == patterns).all(axis=1).sum()}")
for rule in np.unique(trials["rule"]):
    chosen = trials[(trials["rule"] == rule) & (trials["load"] == 0.3)]
    print(f"{rule} at load 0.3: {np.median(chosen['accuracy_cos']):.2f}")
