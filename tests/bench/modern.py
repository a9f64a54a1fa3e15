"""The recall of `modern` in NumPy, as its peer: synchronous steps in float32, until each cue is at rest.

It takes the number of neurons, the number of patterns and beta, and reads the patterns and then as many cues from
standard input, a byte for each element. It writes the milliseconds of its fastest try on a line, and then the states.
"""

import os
import sys
import time

os.environ["OPENBLAS_NUM_THREADS"] = os.environ["OMP_NUM_THREADS"] = "1"
import numpy as np

neurons, count, beta = int(sys.argv[1]), int(sys.argv[2]), np.float32(sys.argv[3])
patterns, cues = np.frombuffer(sys.stdin.buffer.read(), np.int8).reshape(2, count, neurons).astype(np.float32)


def recall():
    states, moving = cues.copy(), np.arange(count)
    for _ in range(100):
        before = states[moving]
        gaps = before @ patterns.T
        gaps -= gaps.max(axis=1, keepdims=True)
        gaps *= beta
        # Without this floor, denormal weights would slow down the product.
        fields = np.exp(np.maximum(gaps, -50, out=gaps), out=gaps) @ patterns
        wrong = fields * before < 0
        states[moving] = before - 2 * before * wrong
        moving = moving[wrong.any(axis=1)]
        if len(moving) == 0:
            break
    return states


times = []
for _ in range(3):
    start = time.perf_counter()
    states = recall()
    times.append(1000 * (time.perf_counter() - start))
sys.stdout.buffer.write(f"{min(times)}\n".encode() + states.astype(np.int8).tobytes())
