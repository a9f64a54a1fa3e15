import { deepEqual, equal, match, notEqual, ok } from "node:assert/strict";
import { existsSync, rmSync } from "node:fs";
import { readNetwork } from "hopflow";
import { succeed } from "../../support/commands.ts";
import { commandOn, denoOf, LEAST_DENO, NPX } from "../../support/denos.ts";
import { fixturePath, readCsv, readJson, scratch } from "../../support/files.ts";
import { NEEDS_GPU, NEEDS_MESA, onFaultyGpu, OTHER_GPU, WITHOUT_GPU } from "../../support/kernels.ts";
import { CONFIG, finished, launch, start } from "../../support/processes.ts";
import { longTest, onPath, slowTest } from "../../support/programs.ts";
import { startRedis } from "../../support/redis.ts";

const GPU = NEEDS_GPU["WebGPU adapter"];
const SWEEP =
  "sweep --kernel webgpu --rule redundancy --neurons 12 --loads 1 --epochs 20 --workers 1 --no-figure --quiet";
const SLOW = /^Warning: llvmpipe .* is software that acts as a GPU, and is slow\..*\n/;
const MIXED = /Warning: this run takes trials from llvmpipe .*256 bits.* and from llvmpipe .*128 bits.*\n/;
const ran = (line, folder, env) => launch(line, folder.path, env).ending;
const gpusOf = (folder, run) => readJson(folder.at(run, "run.json")).gpus;

slowTest(NEEDS_GPU, "a sweep on the GPU stores its patterns, and records the GPU", async () => {
  using folder = scratch();
  const line =
    "sweep --kernel webgpu --rule redundancy --neurons 24 --loads 1 --epochs 200 --seeds 2 --quiet --out run";
  const { code, stderr } = await ran(line, folder);
  deepEqual([code, stderr.replace(SLOW, ""), SLOW.test(stderr)], [0, "", GPU.isSoftware]);
  for (const { kernel, fixed_points, accuracy_unseen } of readCsv(folder.at("run/trials.csv"))) {
    ok(kernel === "webgpu" && Number(fixed_points) === 1 && accuracy_unseen < 0.5);
  }
  deepEqual(gpusOf(folder, "run"), [GPU]);
  await succeed("report run", folder);
  ok(Deno.readTextFileSync(folder.at("run/report.html")).includes(`(driver ${GPU.driver})`));
});

slowTest(NEEDS_GPU, "store and capacity work on the GPU, and a network from there goes on without one", async () => {
  using folder = scratch();
  const { stderr } = await succeed(
    "store digits --first 10 --kernel webgpu --epochs 100 --out net.safetensors",
    folder,
  );
  match(stderr, /10 of 10 patterns are exact fixed points/);
  equal(stderr.split("is software that acts as a GPU").length, GPU.isSoftware ? 2 : 1);
  const constrained = await succeed(`${SWEEP} --seeds 2 --symmetric`, folder);
  match(constrained.stderr.replace(SLOW, ""), /^Warning: constraints and changes run on the processor, .*\n$/);
  equal((await readNetwork(folder.at("net.safetensors"))).trial.kernel, "webgpu");
  equal((await ran("store digits --first 12 --add net.safetensors --epochs 100", folder, WITHOUT_GPU)).code, 0);

  const scan = "capacity --rule redundancy --neurons 12 --epochs 40 --from 0.25 --step 0.25 --seeds 1 --no-figure";
  for (const kernel of ["wasm", "webgpu"]) await succeed(`${scan} --kernel ${kernel} --out ${kernel}`, folder);
  const [expected, found] = ["wasm", "webgpu"].map((run) =>
    Number(readCsv(folder.at(run, "capacity.csv"))[0].capacity)
  );
  ok(expected > 0.25 && found === expected, `${found} and ${expected}`);
  deepEqual([gpusOf(folder, "wasm"), gpusOf(folder, "webgpu")], [undefined, [GPU]]);
});

longTest("without a GPU, the kernel is refused before any work, unless no trial would use it", async () => {
  using folder = scratch();
  for (const line of [`${SWEEP} --out run`, "store digits --kernel webgpu --out run"]) {
    const { code, stderr } = await ran(line, folder, WITHOUT_GPU);
    match(stderr, /^Cannot use --kernel webgpu: WebGPU finds no GPU on this machine.*\n$/);
    deepEqual([code, existsSync(folder.at("run"))], [2, false]);
  }
  for (const line of [`${SWEEP} --dry-run`, SWEEP.replace("redundancy", "hebbian")]) {
    equal((await ran(line, folder, WITHOUT_GPU)).code, 0);
  }
});

slowTest(NEEDS_MESA, "a network that the GPU has no room for is refused before any work, with the cause", async () => {
  using folder = scratch();
  const env = await onFaultyGpu(folder, { GPU_BYTES: `${2 ** 26}` });
  const causes = {
    "--neurons 20,2000 --loads 1.6": /has too little free memory: 3200 patterns for 2000 neurons need 130 MiB/,
    "--neurons 8000 --loads 1": /8000 patterns for 8000 neurons need a buffer of 244 MiB, and .* allows 128 MiB/,
    "--neurons 70 --loads 1000": /is software that can sort at most 7792 patterns into 60 bins, not 70000/,
  };
  for (const [size, cause] of Object.entries(causes)) {
    const { code, stderr } = await ran(`sweep --kernel webgpu --rule redundancy ${size} --out run`, folder, env);
    match(stderr, new RegExp(`^Cannot use --kernel webgpu: .*${cause.source}.*\n$`));
    deepEqual([code, existsSync(folder.at("run"))], [2, false]);
  }
});

slowTest(
  NEEDS_MESA,
  "a lost GPU fails its trials, and the same command later gives what an unbroken run does",
  async () => {
    using folder = scratch();
    const env = await onFaultyGpu(folder, { GPU_LOST_BY: folder.at("lost"), GATE: folder.at("gate") });
    const line = `${SWEEP} --seeds 4 --pipeline ${fixturePath("pipelines/gated.ts")}`;
    await using run = launch(`${line} --out run`, folder.path, env);
    await run.said(/holding/);
    for (const name of ["lost", "gate"]) folder.write(name, "");
    const { code, stderr } = await run.ending;
    match(stderr.replace(SLOW, ""), /^2 trials failed, .*seed 2\): Cannot use the GPU: llvmpipe .* was lost, .*\n$/);
    equal(code, 1);

    rmSync(folder.at("lost"));
    for (const out of ["run", "unbroken"]) equal((await ran(`${line} --out ${out}`, folder, env)).code, 0);
    deepEqual(readCsv(folder.at("run/trials.csv")), readCsv(folder.at("unbroken/trials.csv")));
    equal(readJson(folder.at("run/run.json")).trials.reused, 2);
  },
);

slowTest(
  NEEDS_MESA,
  "a run that goes on with another GPU warns, and lists that once it has added a trial",
  async () => {
    using folder = scratch();
    await ran(`${SWEEP} --seeds 1 --out run`, folder);
    for (const [seeds, listed] of [[1, 1], [2, 2]]) {
      match((await ran(`${SWEEP} --seeds ${seeds} --out run`, folder, OTHER_GPU)).stderr, MIXED);
      equal(gpusOf(folder, "run").length, listed);
    }
    notEqual(...gpusOf(folder, "run").map(({ adapter }) => adapter));

    for (const [k, env] of [[1, {}], [2, OTHER_GPU]]) {
      await ran(
        `${SWEEP} --seeds 2 --shard ${k}/2 --out ${k}`,
        folder,
        env,
      );
    }
    match((await succeed("merge 1 2 --out merged --no-figure --quiet", folder)).stderr, MIXED);
    deepEqual(gpusOf(folder, "merged"), gpusOf(folder, "run"));
  },
);

slowTest(
  { ...NEEDS_MESA, "redis-server": onPath("redis-server") },
  "a queue's worker without a GPU declines, one with a GPU serves, and the coordinator needs none",
  async () => {
    using folder = scratch();
    await using redis = await startRedis();
    await using bare = launch(`worker --redis ${redis.url}`, folder.path, WITHOUT_GPU);
    await using run = launch(`${SWEEP} --seeds 2 --redis ${redis.url} --out run`, folder.path, WITHOUT_GPU);
    await Promise.all([run, bare].map(({ said }) => said(/the run has the kernel webgpu, and WebGPU finds no GPU/)));
    await using able = launch(`worker --redis ${redis.url} --workers 1`, folder.path);
    await able.said(/is software that acts as a GPU/);
    const { code, stderr } = await run.ending;
    deepEqual([code, gpusOf(folder, "run")], [0, [GPU]]);
    match(stderr, /is software that acts as a GPU/);
  },
);

slowTest(NEEDS_GPU, "Ctrl-C ends a training on the GPU that would go on for days", async () => {
  using folder = scratch();
  folder.write(
    "telling.ts",
    `import { tap } from "rxjs";
    import { generatePatterns, trainEpochs } from "hopflow";
    export default (trial$) => trial$.pipe(generatePatterns(), trainEpochs(), tap(() => console.log("training")));`,
  );
  const line = SWEEP.replace("--epochs 20", "--epochs 1000000").replace("12", "200");
  await using run = launch(`${line} --pipeline telling.ts --out run`, folder.path);
  await run.said(/training/);
  equal((await run.kill("SIGINT")).code, 130);
  equal(readJson(folder.at("run/run.json")).status, "interrupted");
});

slowTest({ ...NPX, ...NEEDS_GPU }, "the oldest Deno that hopflow supports can use the GPU", async () => {
  using folder = scratch();
  const { code, stderr } = await commandOn(await denoOf(LEAST_DENO), `${SWEEP} --seeds 1 --out run`, folder);
  deepEqual([code, stderr.replace(SLOW, ""), gpusOf(folder, "run").length], [0, "", 1]);
});

slowTest(
  NEEDS_GPU,
  "a script that has used the GPU ends by itself, and one that may not start its thread is told",
  async () => {
    using folder = scratch();
    folder.write(
      "script.ts",
      `import { evaluateGoal } from "hopflow";
    evaluateGoal({ weights: [[0, 1], [1, 0]], patterns: [[1, 1], [-1, 1]], goal: { red: 1 }, kernel: "webgpu" });`,
    );
    const withRights = (rights) =>
      finished(start(Deno.execPath(), ["run", rights, "--config", CONFIG, "script.ts"], folder.path));
    deepEqual(await withRights("-RE"), { code: 0, stdout: "", stderr: "" });
    match((await withRights("-E")).stderr, /Cannot use the GPU: its thread cannot start without --allow-read/);
  },
);
