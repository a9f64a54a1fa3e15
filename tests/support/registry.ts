// A registry on loopback, with as much of JSR's interface as `deno publish` and an import of `jsr:` use.

import { createHash } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { runBash } from "./docs.ts";
import { readJson, scratch } from "./files.ts";

const TYPES = { ts: "text/typescript", tsx: "text/tsx", js: "text/javascript", json: "application/json" };

/** It holds one version of one package. Deno uses it if `JSR_URL` is its `url`. */
export function startRegistry() {
  const folder = scratch(), served = new Map();

  async function publish({ scope, name, version }, tarball) {
    Deno.writeFileSync(folder.at("package.tgz"), tarball);
    await runBash("mkdir files && tar xzf package.tgz -C files", folder);
    const root = `/@${scope}/${name}`, manifest = {};
    for (const path of readdirSync(folder.at("files"), { recursive: true })) {
      if (!statSync(folder.at("files", path)).isFile()) continue;
      const bytes = Deno.readFileSync(folder.at("files", path));
      const checksum = `sha256-${createHash("sha256").update(bytes).digest("hex")}`;
      manifest[`/${path}`] = { size: bytes.length, checksum };
      served.set(`${root}/${version}/${path}`, bytes);
    }
    const { exports } = readJson(folder.at("files/deno.json"));
    served.set(`${root}/meta.json`, JSON.stringify({ scope, name, latest: version, versions: { [version]: {} } }));
    served.set(`${root}/${version}_meta.json`, JSON.stringify({ manifest, exports }));
  }

  const VERSION = new URLPattern({ pathname: "/api/scopes/:scope/packages/:name/versions/:version" });
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    const { pathname } = new URL(request.url), version = VERSION.exec(request.url)?.pathname.groups;
    if (version && request.method === "POST") {
      await publish(version, await request.bytes());
      return Response.json({ id: "1", status: "success", error: null });
    }
    // The scope and the package exist, and the version does not.
    if (pathname.startsWith("/api/") && !version) return Response.json({});
    if (!served.has(pathname)) return Response.json({ code: "notFound", message: pathname }, { status: 404 });
    const type = TYPES[pathname.split(".").pop()] ?? "application/octet-stream";
    return new Response(served.get(pathname), { headers: { "Content-Type": type } });
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}/`,
    async [Symbol.asyncDispose]() {
      await server.shutdown();
      folder[Symbol.dispose]();
    },
  };
}
