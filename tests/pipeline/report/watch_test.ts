import { deepEqual, equal, match, ok } from "node:assert/strict";
import { get } from "node:http";
import { grid, sweep } from "hopflow";
import { concatMap, firstValueFrom, map, ReplaySubject, skip } from "rxjs";
import { browserTest } from "../../support/browser.ts";
import { command, succeed } from "../../support/commands.ts";
import { resultsIn, scratch } from "../../support/files.ts";
import { until, watching } from "../../support/processes.ts";
import { longTest } from "../../support/programs.ts";
import { collect } from "../../support/trials.ts";

const statusOf = (url, options) =>
  new Promise((resolve, reject) =>
    get(url, options, (response) => resolve(response.resume().statusCode)).on("error", reject)
  );

longTest("a watched page is served to this machine alone, gives no file, and writes nothing", async () => {
  using folder = scratch();
  await succeed("capacity --rule hebbian --seeds 2 --no-figure --out run", folder);
  const before = resultsIn(folder.at("run"));
  await using server = await watching("report run --watch", folder);
  const { url } = server, { hostname, port } = new URL(url);
  equal(hostname, "127.0.0.1");
  const page = await (await fetch(url)).text();
  deepEqual([/2 of 2 scans finished/.test(page), page.match(/<svg/g).length], [true, 2]);

  const requests = [
    [{ headers: { host: "localhost:9000" } }, 200],
    [{ headers: { host: `example.org:${port}` } }, 403],
    [{ headers: { host: "localhost.example.org" } }, 403],
    [{ method: "POST" }, 405],
    [{ path: "/run.json" }, 404],
    [{ path: "/../run/journal.ndjson" }, 404],
  ];
  for (const [options, status] of requests) {
    equal(await statusOf(url, { ...options, agent: false }), status, JSON.stringify(options));
  }
  deepEqual(resultsIn(folder.at("run")), before);

  const refusals = {
    [`run --watch --port ${port}`]: /Cannot use --port/,
    "run --port 1": /applies to --watch/,
    ". --watch": /no run.json/,
  };
  for (const [line, cause] of Object.entries(refusals)) {
    const { code, stderr } = await command(`report ${line}`, folder.path);
    deepEqual([code, cause.test(stderr)], [2, true], stderr);
  }
});

browserTest("a watched page follows a run trial by trial, and shows a point's values on hover", async (open) => {
  using folder = scratch();
  const rule = "<img src=x onerror=alert(1)>", turns$ = new ReplaySubject();
  const inTurn = concatMap((trial) =>
    firstValueFrom(turns$.pipe(skip(trial.load - 1), map(() => ({ ...trial, score: 0.1234 * trial.load }))))
  );
  let hasBegun = false;
  const running = collect(
    sweep(grid({ rule, load: [1, 2, 3] }), inTurn, { out: folder.at("run"), onProgress: () => hasBegun = true }),
  );
  await until(() => hasBegun);

  await using server = await watching("report run --watch", folder);
  const { page, incidents } = await open(server.url, 1280);
  const shows = (text) => page.getByText(text).waitFor({ timeout: 120_000 });
  await shows("0 of 3 trials finished");
  for (const done of [1, 2, 3]) {
    turns$.next();
    await shows(`${done} of 3 trials finished`);
    equal(await page.locator("svg circle[data-values]").count(), done);
  }
  await shows("complete");
  equal((await running).length, 3);

  // The pointer goes to where the point is drawn, and not to the circle that answers for it.
  const { x, y, width, height } = await page.locator("svg .mark-symbol.role-mark path").nth(1).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  equal(await page.getByRole("tooltip").innerText(), `${rule}\nLoad α (patterns per neuron): 2\nscore: 0.2468`);
  await page.mouse.move(0, 0);
  ok(await page.locator("#tip").isHidden());
  deepEqual([incidents, await page.locator("img").count()], [[], 0]);

  const { code, stderr } = await server.kill("SIGINT");
  match(`${code} ${stderr}`, /^130 Watching .*\n$/);
  await shows("no longer follows");
});

browserTest("on a phone, a watched page keeps what the reader is doing while its numbers change", async (open) => {
  using folder = scratch();
  const sweep = (seeds) =>
    succeed(
      `sweep --rule hebbian --neurons 20 --loads 0.5,1 --seeds ${seeds} --workers 1 --no-figure --out run`,
      folder,
    );
  await sweep(1);
  await using server = await watching("report run --watch", folder);
  const { page, incidents } = await open(server.url, 390);
  const shows = (text) => page.getByText(text).waitFor({ timeout: 120_000 }), table = page.locator("#summary .table");
  await page.getByText("at their defaults").tap();
  await table.evaluate((table) => (table.focus(), table.scrollLeft = 150));
  await page.locator("#summary h2").evaluate((heading) => getSelection().selectAllChildren(heading));
  await sweep(2);
  await shows("4 of 4 trials finished");
  const kept = (
    table,
  ) => [
    document.activeElement === table,
    table.scrollLeft,
    `${getSelection()}`,
    document.getElementById("defaults").open,
  ];
  deepEqual(await table.evaluate(kept), [true, 150, "Table", true]);

  const point = page.locator("circle[data-values]").first(), tip = page.getByRole("tooltip");
  await point.tap();
  const before = await point.getAttribute("data-values");
  await tip.waitFor();
  equal(await tip.textContent(), before);
  await sweep(3);
  await shows("6 of 6 trials finished");
  ok(await point.getAttribute("data-values") !== before && await tip.textContent() !== before);

  Deno.removeSync(folder.at("run"), { recursive: true });
  await shows("there is no such folder");
  deepEqual([await page.title(), await page.locator("h1").textContent()], Array(2).fill("run: no run to show"));
  await sweep(1);
  await shows("2 of 2 trials finished");
  await page.locator("#settings").scrollIntoViewIfNeeded();
  deepEqual(incidents, []);
  await server.kill("SIGINT");
  await shows("no longer follows");
  const { y } = await page.getByRole("alert").boundingBox();
  ok(await page.evaluate(() => scrollY) > 800 && y >= 0 && y < 800, "the notice is on the screen");
});
