#!/usr/bin/env python3
"""An epoch of the redundancy goal, differentiated and compiled whole by JAX: the baseline of the benchmark.

    micromamba create -y -p DIR -c conda-forge python=3.12 jax "jaxlib=*=cpu*"
    taskset -c 0 DIR/bin/python compiled.py [--neurons 100] [--patterns 160] [--binning soft]

prints one JSON line with the milliseconds of an epoch, compilation left out. XLA uses every core that it may, hence taskset.
With `--device gpu` it needs a JAX for that GPU, and goes by the clock. NVIDIA's then multiply in TF32, which keeps 11 bits.
"""
import argparse
import functools
import json
import time

import jax
import jax.numpy as jnp

BINS, TARGET_WEIGHT, RATE = 60, 2.3, 0.05
hold = jax.lax.stop_gradient


def joint_distribution(weights, patterns, binning):
    """P[neuron, field bin, target, output]."""
    targets = patterns.T
    fields = weights @ targets
    drive = fields + TARGET_WEIGHT * targets
    output = jnp.stack([jax.nn.sigmoid(-drive), jax.nn.sigmoid(drive)], -1)
    neurons, count = fields.shape
    if binning == "hard":
        scaled = hold(fields / jnp.abs(fields).max(1, keepdims=True).clip(1e-30))
        cell = 2 * (jnp.ceil((scaled + 1) * BINS / 2).astype(int) - 1).clip(0, BINS - 1) + (targets > 0)
        mass = jax.vmap(lambda at, add: jnp.zeros((2 * BINS, 2)).at[at].add(add))(cell, output)
    else:
        low, high = hold(fields.min()) - 1, hold(fields.max()) + 1
        width = (high - low) / BINS
        kernel = jax.nn.sigmoid((width / 2 - jnp.abs(fields[..., None] - low - width * (jnp.arange(BINS) + 0.5))) / 0.5)
        outcome = (jnp.stack([targets < 0, targets > 0], -1)[..., None] * output[..., None, :]).reshape(neurons, count, 4)
        mass = jnp.einsum("npb,npo->nbo", kernel, outcome / kernel.sum(-1, keepdims=True))
    return mass.reshape(neurons, BINS, 2, 2) / count


def redundancy(weights, patterns, binning):
    joint = joint_distribution(weights, patterns, binning)
    either = joint.sum(2, keepdims=True) + joint.sum(1, keepdims=True) - joint
    ratio = either / (hold(either.sum(3, keepdims=True)) * joint.sum((1, 2), keepdims=True) + 1e-10)
    return (joint * jnp.log2(jnp.where(ratio < 1e-7, 1, ratio))).sum()


@functools.partial(jax.jit, static_argnames=("binning", "epochs"))
def train(weights, patterns, binning, epochs):
    def epoch(state, step):
        w, mean, variance = state
        slope = jax.grad(redundancy)(w, patterns, binning) * (1 - jnp.eye(len(w)))
        mean, variance = 0.9 * mean + 0.1 * slope, 0.999 * variance + 0.001 * slope**2
        w += RATE * mean / (1 - 0.9**step) / (jnp.sqrt(variance / (1 - 0.999**step)) + 1e-8)
        return (w, mean, variance), None

    return jax.lax.scan(epoch, (weights, 0 * weights, 0 * weights), jnp.arange(1, epochs + 1))[0][0]


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--neurons", type=int, default=100)
    parser.add_argument("--patterns", type=int, default=160)
    parser.add_argument("--binning", choices=("soft", "hard"), default="soft")
    parser.add_argument("--device", choices=("cpu", "gpu"), default="cpu")
    args = parser.parse_args()
    jax.config.update("jax_platform_name", args.device)
    clock, work = (time.process_time, 10**6) if args.device == "cpu" else (time.perf_counter, 10**9)

    first, second = jax.random.split(jax.random.key(0))
    patterns = jax.random.rademacher(first, (args.patterns, args.neurons), float)
    start = jax.random.normal(second, (args.neurons,) * 2) * 1e-3 * (2 / args.neurons) ** 0.5 * (1 - jnp.eye(args.neurons))
    epochs = min(5000, max(3, (3 if args.binning == "soft" else 30) * work // (args.neurons * args.patterns)))
    train(start, patterns, args.binning, epochs).block_until_ready()
    began = clock()
    weights = train(start, patterns, args.binning, epochs).block_until_ready()
    milliseconds = 1e3 * (clock() - began) / epochs
    reached = float(redundancy(weights, patterns, args.binning)) / args.neurons
    print(json.dumps({**vars(args), "epoch_ms": round(milliseconds, 4), "epochs": epochs, "red": round(reached, 4)}))


if __name__ == "__main__":
    main()
