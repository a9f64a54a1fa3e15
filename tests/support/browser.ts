import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";

const CHROMIUM = Deno.env.get("PATH").split(delimiter)
  .flatMap((folder) => ["chromium", "chromium-browser", "google-chrome"].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

/** A test that is given `open(path, width)`, which shows a file offline and notes all that the page tries to do. */
export function browserTest(name, test) {
  Deno.test({
    name: CHROMIUM ? name : `${name} (skipped: there is no chromium on the PATH)`,
    ignore: !CHROMIUM,
    async fn() {
      const { chromium } = await import("playwright-core");
      const browser = await chromium.launch({ executablePath: CHROMIUM });
      try {
        await test(async (path, width) => {
          const page = await browser.newPage({
            viewport: { width, height: 800 },
            isMobile: width < 600,
            offline: true,
          });
          const url = pathToFileURL(path).href, incidents = [];
          page.on("request", (request) => request.url() === url || incidents.push(request.url()));
          page.on("console", (message) => incidents.push(message.text()));
          page.on("dialog", (dialog) => incidents.push(dialog.message()) && dialog.dismiss());
          await page.goto(url);
          return { page, incidents };
        });
      } finally {
        await browser.close();
      }
    },
  });
}
