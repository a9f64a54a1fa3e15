import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { onPath, slowTest } from "./programs.ts";

const CHROMIUM = ["chromium", "chromium-browser", "google-chrome"].map(onPath).find(Boolean);

/** Playwright looks into /proc as it loads, which Deno allows only with every permission. It is told that nothing is there. */
async function importPlaywright() {
  const { existsSync } = fs;
  fs.existsSync = (path) => !`${path}`.startsWith("/proc/") && existsSync(path);
  return await import("playwright-core").finally(() => fs.existsSync = existsSync);
}

/**
 * A test that is given `open(path, width, hash)`, which shows a file offline, or a page of this machine, and notes all
 * that the page tries to do.
 */
export function browserTest(name, test) {
  slowTest({ chromium: CHROMIUM }, name, async () => {
    const { chromium } = await importPlaywright();
    const browser = await chromium.launch({ executablePath: CHROMIUM });
    try {
      await test(async (path, width, hash = "") => {
        const isFile = !path.startsWith("http:");
        const page = await browser.newPage({
          viewport: { width, height: 800 },
          isMobile: width < 600,
          hasTouch: width < 600,
          permissions: ["clipboard-read", "clipboard-write"],
          offline: isFile,
        });
        const url = isFile ? pathToFileURL(path).href : path, incidents = [];
        const isOwn = (asked) => isFile ? asked === url || asked.startsWith("blob:") : asked.startsWith(url);
        page.on("request", (request) => isOwn(request.url()) || incidents.push(request.url()));
        page.on("console", (message) => incidents.push(message.text()));
        page.on("dialog", (dialog) => incidents.push(dialog.message()) && dialog.dismiss());
        page.on("pageerror", (error) => incidents.push(error.message));
        await page.goto(url + hash);
        return { page, incidents };
      });
    } finally {
      await browser.close();
    }
  });
}
