// The thread that keeps a `Lease` alive. It is sent the path of its file.

const RENEWAL_MS = 1000;

declare const self: { onmessage(event: MessageEvent<string>): void };

self.onmessage = ({ data: path }) => {
  // If the file is gone, the run finds out before it next writes. Any other failure may pass.
  setInterval(() => Deno.writeTextFile(path, ".", { append: true, create: false }).catch(() => {}), RENEWAL_MS);
};
