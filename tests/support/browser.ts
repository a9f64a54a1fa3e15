import { pathToFileURL } from "node:url";
import { onPath, testWith } from "./programs.ts";

const CHROMIUM = ["chromium", "chromium-browser", "google-chrome"].map(onPath).find(Boolean);

/** A test that is given `open(path, width)`, which shows a file offline and notes all that the page tries to do. */
export function browserTest(name, test) {
  testWith({ chromium: CHROMIUM }, name, async () => {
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
  });
}
