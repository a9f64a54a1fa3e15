import type { RedisOptions } from "ioredis";
import { InputError } from "../../../../datasets/base/input_error.ts";

/** Where a Redis is. */
export interface Address {
  /** The URL without user and password: the only form that may be shown. */
  readonly shown: string;
  readonly options: Pick<RedisOptions, "host" | "port" | "db" | "username" | "password" | "tls">;
}

/** A part of a URL without its escapes. A `%` that starts no escape stands for itself. */
function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** Reads a URL. Its password may also be in `REDIS_PASSWORD`, where no list of processes shows it. */
export function parseAddress(text: string): Address {
  const url = URL.parse(text);
  if (!url?.hostname || !/^rediss?:$/.test(url.protocol) || !/^(\/\d*)?$/.test(url.pathname + url.search + url.hash)) {
    // What is not understood is not repeated, as any part of it could be the password.
    throw new InputError(
      "Cannot use the URL of Redis: it takes redis://[USER:PASSWORD@]HOST[:PORT][/DATABASE], or rediss:// for TLS; " +
        "in a password, / ? and # are written %2F %3F and %23",
    );
  }
  return {
    shown: `${url.protocol}//${url.host}${url.pathname}`,
    options: {
      host: url.hostname.replace(/^\[(.*)\]$/, "$1"),
      port: Number(url.port || 6379),
      db: Number(url.pathname.slice(1)),
      username: decoded(url.username) || undefined,
      password: decoded(url.password) || Deno.env.get("REDIS_PASSWORD"),
      tls: url.protocol === "rediss:" ? {} : undefined,
    },
  };
}
