// These open the kept copy, which `.ci/run` holds against the source.

import { deepEqual, equal, match, ok } from "node:assert/strict";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import { browserTest } from "../../support/browser.ts";
import { command } from "../../support/commands.ts";
import { runBash } from "../../support/docs.ts";
import { ROOT, scratch } from "../../support/files.ts";
import { until } from "../../support/processes.ts";
import { longTest } from "../../support/programs.ts";

const FILE = join(ROOT, "outputs/playground.html"), [DESKTOP, PHONE] = [1440, 390];

const button = (page, name) => page.getByRole("button", { name, exact: true });
const slider = (page, name) => page.getByRole("slider", { name });
const scores = (page) => page.locator(".score strong").allTextContents();
const shows = (page, text) => page.getByText(text).first().waitFor({ timeout: 120_000 });
const trained = (page) => shows(page, "5000 of 5000");

/** Copies one of the page's commands, and runs that in a shell. */
async function outputOfCopied(page, name, folder) {
  await button(page, `Copy the ${name}`).click();
  await page.locator(".copyable", { has: button(page, `Copy the ${name}`) }).getByText("Copied.").waitFor();
  const copied = await page.evaluate(() => navigator.clipboard.readText());
  return await runBash(`deno() { "$DENO" task -q --config "$CONFIG" "\${@:2}"; }\n${copied}`, folder);
}

/** Downloads the infomorphic network, and gives what `recall` makes of the page's cue with it, as ones and zeros. */
async function recalledByCommand(page, folder) {
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByText("Download infomorphic").click()]);
  await download.saveAs(folder.at(download.suggestedFilename()));
  return (await outputOfCopied(page, "second command", folder)).replaceAll("-1", "0").replace(/[^01]/g, "");
}

async function checkAgainstCommand(page, folder) {
  const rows = parse(await outputOfCopied(page, "command", folder), { columns: true, cast: true });
  const numbers = async (locator) => (await locator.textContent()).replace("−", "-").match(/-?[\d.]+/g).map(Number);
  const rounded = (value) => Number(value.toFixed(3)) + 0;
  equal(rows.length, 2);
  for (const row of rows) {
    const network = row.rule === "hebbian" ? ".hebbian" : ".infomorphic";
    deepEqual(await numbers(page.locator(`.scoreboard ${network}`)), [
      Math.round(row.accuracy_threshold * row.patterns),
      row.patterns,
      rounded(row.accuracy_cos),
    ]);
    for (const atom of ["red", "unq_r", "unq_t", "syn", "res"]) {
      deepEqual(await numbers(page.locator(`${network} [data-atom=${atom}] tspan`)), [rounded(row[atom])], atom);
    }
  }
}

Deno.test("the playground's file is under 1.5 MB", () => ok(Deno.statSync(FILE).size < 1.5e6));

longTest("play writes one file and prints its path, but replaces none of someone else's", async () => {
  using folder = scratch();
  const [example] = (await command("play --help", folder.path)).stdout.match(/(?<=^ {2}deno task ).*$/m);
  for (const _ of ["new", "again"]) {
    const { code, stdout } = await command(example, folder.path);
    deepEqual([code, stdout], [0, `${Deno.realPathSync(folder.at("lecture/hopfield.html"))}\n`]);
  }
  match(Deno.readTextFileSync(folder.at("lecture/hopfield.html")), /<title>hopflow&#39;s playground/);
  folder.write("mine.html", "<p>Mine");
  for (const [out, cause] of [["mine.html", /not hopflow's/], ["lecture", /ends in \.html/]]) {
    const { code, stderr } = await command(`play --out ${out}`, folder.path);
    equal(code, 2);
    match(stderr, cause);
  }
});

browserTest(
  "the guide ends with 140 patterns that Hebb's rule loses, and the numbers of the copied command",
  async (open) => {
    using folder = scratch();
    const { page, incidents } = await open(FILE, DESKTOP);
    for (let step = 1; step < 5; step++) await button(page, "Next").click();
    await shows(page, "The paper's main result");
    await shows(page, "140 of 140 recalled");
    await trained(page);
    deepEqual(await scores(page), ["140 of 140 recalled", "0 of 140 recalled"]);
    await checkAgainstCommand(page, folder);

    // A cue that goes astray ends in a state that depends on every weight, and on the order of the updates.
    await page.getByRole("radio", { name: "Recall from a cue" }).check();
    const drawn = await page.locator(".recall .infomorphic path.on").getAttribute("d");
    const state = Array.from({ length: 100 }, (_, k) => +drawn.includes(`M${k % 10} ${Math.floor(k / 10)}h`)).join("");
    equal(await recalledByCommand(page, folder), state);
    await page.getByText("Watch it learn").click();

    await button(page, "Reset").click();
    await shows(page, /^1 of 5000$/);
    deepEqual(await scores(page), ["0 of 140 recalled", "0 of 140 recalled"]);
    // It is paused from within the page, since a busy test might come too late.
    await page.locator(".clock").evaluate((clock) =>
      new Promise((paused) => {
        const toggle = clock.querySelector(".primary");
        const watcher = new MutationObserver(() => {
          if (clock.querySelector("input").valueAsNumber < 3) return;
          watcher.disconnect();
          paused(toggle.click());
        });
        watcher.observe(clock, { subtree: true, characterData: true });
        toggle.click();
      })
    );
    await button(page, "Train").waitFor();
    await page.waitForTimeout(400);
    equal(await slider(page, "Epoch").inputValue(), "3");
    await slider(page, "Synergy").fill("-0.5");
    await shows(page, /--rule red=1,syn=-0.5 .* --epochs 1 /);
    await slider(page, "Epoch").fill("22");
    await shows(page, /--epochs \d\d /);
    await until(async () => await slider(page, "Epoch").inputValue() === "22");
    await checkAgainstCommand(page, folder);
    deepEqual(incidents, []);
  },
);

browserTest("a drawing comes back from damage, in the page and from the downloaded network", async (open) => {
  using folder = scratch();
  const { page, incidents } = await open(FILE, DESKTOP, "#patterns=drawn&view=recall&flips=0");
  const pixel = (editor, row, column) =>
    page.getByRole("group", { name: editor }).getByRole("button", {
      name: `Row ${row}, column ${column}`,
      exact: true,
    });
  async function stroke(...ends) {
    for (const [k, [row, column]] of ends.entries()) {
      const { x, y } = await pixel("Your drawing", row, column).boundingBox();
      await page.mouse.move(x + 10, y + 10, { steps: k === 0 ? 1 : 20 });
      if (k === 0) await page.mouse.down();
    }
    await page.mouse.up();
    await button(page, "Add it").click();
  }
  await shows(page, "There are no patterns yet");
  await stroke([10, 1], [10, 10], [1, 10]);
  await shows(page, "With a single pattern");
  await stroke([5, 1], [5, 10]);
  await stroke([1, 1], [1, 10], [3, 10], [3, 1]);
  await shows(page, "3 of 3 recalled");
  await trained(page);

  // By the keyboard: the corner, which two patterns lack, and the pixel beside it.
  await pixel("The cue", 1, 1).focus();
  for (const key of ["Space", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await shows(page, "It has 2 wrong pixels.");
  await page.locator(".recall .infomorphic").getByText("After 1 step it rests on the pattern.").waitFor();
  await button(page, "Back to the cue").click();
  await shows(page, "On its way, with 2 wrong pixels.");
  await button(page, "One step on").click();
  await shows(page, "rests on the pattern.");
  await slider(page, "Noise").fill("0.05");
  await shows(page, "It has 5 wrong pixels.");

  const drawing = "1".repeat(10) + "0".repeat(9) + "1" + "1".repeat(10) + "0".repeat(70);
  equal(await recalledByCommand(page, folder), drawing);

  await until(() => page.url().includes("flips=0.05"));
  const { page: handedOut } = await open(FILE, DESKTOP, new URL(page.url()).hash);
  await shows(handedOut, "It has 5 wrong pixels.");
  ok((await handedOut.locator("pre").first().textContent()).includes(` ${drawing} |`));
  await handedOut.getByText("Watch it learn").click();
  await trained(handedOut);
  await checkAgainstCommand(handedOut, folder);
  deepEqual(incidents, []);
});

browserTest("on a phone, no patterns, one pattern, no goal and a wrong address each get a sentence", async (open) => {
  const { page, incidents } = await open(FILE, PHONE, "#count=0");
  const SENTENCES = {
    "#count=0": "There are no patterns, and so nothing to learn.",
    "#count=1": "With a single pattern, no neuron's target ever varies",
    "#count=20&red=0": "Every γ is 0, so the goal asks for nothing",
    "#patterns=digits&<img>=1&view=recall": "The address's <img> is left out",
  };
  for (const [address, sentence] of Object.entries(SENTENCES)) {
    await page.evaluate((address) => location.hash = address, address);
    await page.locator(".remark", { hasText: sentence }).waitFor();
    equal(await page.evaluate(() => document.documentElement.scrollWidth), PHONE);
    ok(!/NaN|undefined|Infinity/.test(await page.locator("main").innerHTML()), address);
  }
  await shows(page, "It has 6 wrong pixels.");
  await button(page, "Remove all damage").tap();
  await shows(page, "It has 0 wrong pixels.");
  await button(page, "Row 4, column 4").tap();
  await shows(page, "It has 1 wrong pixel.");
  deepEqual(incidents, []);
});
