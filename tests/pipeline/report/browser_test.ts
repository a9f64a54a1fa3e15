import { deepEqual, equal, ok } from "node:assert/strict";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { browserTest } from "../../support/browser.ts";
import { command } from "../../support/commands.ts";
import { readCsv, ROOT, scratch } from "../../support/files.ts";

const WIDTHS = { desktop: 1280, phone: 360 };

/** Every image shows, and nothing makes the page itself scroll sideways. */
async function checkLayout(page, width) {
  const { pageWidth, images } = await page.evaluate(() => ({
    pageWidth: document.documentElement.scrollWidth,
    images: [...document.images].map(({ naturalWidth, width, alt }) => ({ naturalWidth, width, alt })),
  }));
  equal(pageWidth, width);
  ok(
    images.length > 0 &&
      images.every(({ naturalWidth, width, alt }) => naturalWidth > 0 && width >= 0.6 * naturalWidth && alt),
  );
}

browserTest("the paper's report works alone and offline, on a desktop and on a phone", async (open) => {
  using folder = scratch();
  cpSync(join(ROOT, "outputs/paper/report.html"), folder.at("report.html"));
  const scores = readCsv(join(ROOT, "outputs/paper/scorecard.csv"));
  for (const width of Object.values(WIDTHS)) {
    const { page, incidents } = await open(folder.at("report.html"), width);
    deepEqual((await page.locator("h2").allTextContents()).slice(0, 3), [
      "The main result",
      "What differs, and why",
      "The experiments",
    ]);
    const differing = await page.locator("li").allTextContents();
    deepEqual(
      scores.filter(({ verdict }) => verdict === "differs").map(({ cause }, k) => differing[k].endsWith(cause)),
      differing.map(() => true),
    );
    ok(
      (await page.locator("nav").boundingBox()).y < 800 &&
        await page.evaluate(() => document.body.scrollHeight) < 8 * 800,
    );
    await page.getByText("The whole scorecard").click();
    deepEqual(await page.locator(".scores td:last-child").allTextContents(), scores.map(({ verdict }) => verdict));
    const { x, width: cell } = await page.locator(".scores td:last-child").first().boundingBox();
    ok(x + cell <= width, "a verdict can be seen without scrolling");
    await page.locator("li").getByText("all ablated").click();
    ok(await page.locator("#ablation img").isVisible(), "a link unfolds its experiment");
    ok(Math.abs((await page.locator("#ablation").boundingBox()).y) < 400);
    equal(await page.locator("#ablation code").textContent(), "deno task reproduce ablation --scale long");
    await page.locator("details").evaluateAll((all) => all.forEach((details) => details.open = true));
    await checkLayout(page, width);
    deepEqual(incidents, []);
  }
});

browserTest("what a user has named stays text in a run's report and in its figure", async (open) => {
  using folder = scratch();
  const [rule, metric, cause] = [
    "<img src=x onerror=alert(1)>",
    '"></td><script>alert(2)</script>',
    "<b>bold</b> &amp;",
  ];
  folder.write("<i>.csv", "1,0,1,0\n1,1,0,0\n");
  folder.write("flags.json", JSON.stringify({ rule, patterns: "<i>.csv", loads: [0.25, 0.5], seeds: 2 }));
  folder.write(
    "named.ts",
    `import { map } from "rxjs";
     export const rules = [{ name: ${JSON.stringify(rule)}, solve() {} }];
     export default map((trial) => {
       if (trial.seed === 1) throw new Error(${JSON.stringify(cause)});
       return { ...trial, ${JSON.stringify(metric)}: trial.load };
     });`,
  );
  equal((await command("sweep --config flags.json --pipeline named.ts --out run", folder.path)).code, 1);
  equal((await command("report run", folder.path)).code, 0);
  for (const width of Object.values(WIDTHS)) {
    const { page, incidents } = await open(folder.at("run/report.html"), width);
    await checkLayout(page, width);
    const cells = await page.locator("td, th").allTextContents();
    deepEqual([rule, metric, cause].filter((text) => !cells.includes(text)), []);
    ok((await page.locator("#command code").textContent()).includes("--patterns '<i>.csv'"));
    deepEqual([await page.locator("script, b, i").count(), await page.locator("img").count(), incidents], [0, 1, []]);
  }
  const { page, incidents } = await open(folder.at("run/summary.svg"), WIDTHS.desktop);
  const texts = await page.locator("text").allTextContents();
  deepEqual([texts.includes(rule), texts.includes(metric), await page.locator("script").count(), incidents], [
    true,
    true,
    0,
    [],
  ]);
});

browserTest("no column of a run's report is clipped on a desktop", async (open) => {
  using folder = scratch();
  const goals = "--goal red=0.68,unq_r=-0.36,unq_t=0.18,syn=-0.51,res=-0.17,0";
  const axes = "--neurons 10,20 --loads 0.5,1 --learning-rate 0.01,0.05 --pattern-persistence 0.5,0.6";
  await command(`sweep ${goals} ${axes} --epochs 2 --workers 1 --no-figure --out run`, folder.path);
  await command("report run", folder.path);
  const { page } = await open(folder.at("run/report.html"), WIDTHS.desktop);
  await checkLayout(page, WIDTHS.desktop);
  deepEqual(
    await page.locator(".table").evaluateAll((all) => all.map((table) => table.scrollWidth - table.clientWidth)),
    [0, 0, 0],
  );
});
