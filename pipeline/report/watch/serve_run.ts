import morphdom from "morphdom/dist/morphdom-umd.min.js" with { type: "text" };
import { causeOf } from "../../../datasets/base/input_error.ts";
import { ParameterError } from "../../../datasets/base/parameter_error.ts";
import { html } from "../../../stages/results/display/html.ts";
import { pageOf } from "../page.ts";
import type { View } from "./live_view.ts";
import pageScript from "./page_script.js" with { type: "text" };

const LOOPBACK = "127.0.0.1";

/**
 * The `Host` headers that are served. Another site can make its own name lead here, but its requests then carry that
 * name. Any port is fine, since a tunnel may have another.
 */
const THIS_MACHINE = /^(127\.0\.0\.1|localhost|\[::1\])(:\d+)?$/i;

const HEADERS = {
  "Cache-Control": "no-store",
  "Content-Security-Policy": "frame-ancestors 'none'",
  "Cross-Origin-Resource-Policy": "same-origin",
  "X-Content-Type-Options": "nosniff",
};

/** The scripts of the page, by the paths at which they are served. */
const SCRIPTS = new Map([["/script.js", pageScript], ["/morphdom.js", morphdom]]);

const HEAD = html`
  <style>
    svg { display: block; max-width: 100%; height: auto; }
    circle[data-values]:hover { stroke: #1a1a1a; }
    #lost { position: sticky; top: 0; z-index: 1; padding-block: 0.5rem; background: #fdf0e8; }
    #tip { position: fixed; width: max-content; max-width: 90vw; padding: 0.3rem 0.5rem; font-size: 0.8rem;
    white-space: pre-wrap; background: white; border: 1px solid #888; pointer-events: none; }
  </style>
  <script src="morphdom.js"></script>
  <script type="module" src="script.js"></script>
`;

function answer(body: string | null, type: string, status = 200): Response {
  return new Response(body, { status, headers: { ...HEADERS, "Content-Type": `${type}; charset=utf-8` } });
}

function watchedPage({ version, title, body }: View): string {
  const lost =
    html`<p id="lost" class="doubt" role="alert" hidden>This page no longer follows the run: its server has stopped.</p>`;
  const run = html`<div id="run" data-version="${version}">${body}</div>`;
  return pageOf(title, html`${lost}${run}<div id="tip" role="tooltip" hidden></div>`, { head: HEAD }).markup;
}

/** Serves a page that follows a view, to this machine alone. No request names a file. Port 0 is any that is free. */
export function serveRun(view: () => Promise<View>, port: number): Deno.HttpServer<Deno.NetAddr> {
  async function respond({ method, url, headers }: Request): Promise<Response> {
    if (!THIS_MACHINE.test(headers.get("Host") ?? "")) return answer("Ask for localhost.", "text/plain", 403);
    if (method !== "GET" && method !== "HEAD") return answer("This page can only be read.", "text/plain", 405);
    const { pathname, searchParams } = URL.parse(url) ?? {};
    if (pathname === "/") return answer(watchedPage(await view()), "text/html");
    const script = SCRIPTS.get(`${pathname}`);
    if (script) return answer(script, "text/javascript");
    if (pathname !== "/view") return answer("There is no such page.", "text/plain", 404);
    const { version, title, body: { markup } } = await view();
    if (searchParams?.get("after") === version) return answer(null, "text/plain", 204);
    return answer(JSON.stringify({ version, title, markup }), "application/json");
  }

  try {
    return Deno.serve({ hostname: LOOPBACK, port, onListen() {} }, respond);
  } catch (error) {
    throw new ParameterError("port", port, causeOf(error));
  }
}
