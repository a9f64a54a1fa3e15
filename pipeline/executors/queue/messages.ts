// All that passes between a coordinator and its workers. Both check whatever they receive against these schemas.
//
// Each second a coordinator publishes an offer, and each worker answers with its status. Either may be lost. Trials go
// out as BullMQ jobs, and replies come back through a list, where they wait for a coordinator that is away.

import { Buffer } from "node:buffer";
import { z } from "zod";
import { FOREIGN_TEXT as TEXT } from "../../../datasets/base/schemas.ts";
import { ROW } from "../../../stages/trial/row.ts";
import { EVIDENCE } from "../../plan/evidence.ts";
import { LISTED_TRIAL } from "../../plan/listed_trial.ts";

/** The time between two offers. */
export const TICK_MS = 1000;

/** The channel of all offers. The statuses for a run are on a channel named by its id. */
export const OFFERS = "offers";

/** The schema of a run's or a job's id. Ids become parts of Redis keys, and of patterns for keys. */
const ID = z.string().regex(/^[0-9a-z]{1,80}$/);

/** The part of an offer that is the same in every version, so that a worker of any other can say why it declines. */
export const ENVELOPE = z.object({ run: ID, version: TEXT, ended: z.boolean() });

/** What a run needs of a worker. Files are matched by their hashes; the names are only for messages. */
const NEEDS = z.object({
  version: TEXT,
  arithmetic: z.object({ deno: TEXT, fingerprint: TEXT }),
  needsGpu: z.boolean(),
  pipeline: z.object({ id: TEXT, name: TEXT }),
  datasets: z.array(z.object({ id: TEXT, form: TEXT, name: TEXT })),
});
export type Needs = z.output<typeof NEEDS>;

/** What a coordinator publishes each second. `dropped` lists the jobs that are no longer wanted. */
export const OFFER = z.object({ ...ENVELOPE.shape, ...NEEDS.shape, dropped: z.array(ID) });
export type Offer = z.output<typeof OFFER>;

const EPOCHS = z.array(z.number());

/** The jobs that a worker holds, each with the epochs reached since the last status, and any refusal by Redis since. */
const PROGRESS = z.object({ jobs: z.record(ID, EPOCHS), refusal: TEXT.optional() });
export type WorkerProgress = z.output<typeof PROGRESS>;

/** A worker's answer to an offer. */
export const STATUS = z.intersection(
  z.object({ worker: TEXT }),
  z.discriminatedUnion("state", [
    z.object({ state: z.literal("serving"), cores: z.int().min(1).max(1024), ...PROGRESS.shape }),
    z.object({ state: z.literal("declined"), reason: TEXT }),
    z.object({ state: z.literal("left") }),
  ]),
);
export type WorkerStatus = z.output<typeof STATUS>;

/** The data of a BullMQ job: one trial, and what is wanted back from it. */
export const TASK = z.strictObject({
  trial: LISTED_TRIAL.strict(),
  wanted: z.strictObject({ networks: z.boolean(), training: z.boolean() }),
});

const REPLY = z.object({
  job: ID,
  epochs: EPOCHS,
  training: z.array(ROW),
  rows: z.array(ROW),
  evidence: EVIDENCE.optional(),
  failure: z.object({ message: TEXT, stack: z.string().optional() }).optional(),
});

/**
 * A worker's reply to a job, with all that its trial gave. It travels in one piece, so it counts whole or not at all.
 */
export type JobReply = z.output<typeof REPLY> & { network?: Uint8Array };

/** Parses a message's JSON. Undefined if it does not fit the schema. */
export function parseMessage<T>(schema: z.ZodType<T>, text: string): T | undefined {
  try {
    return schema.parse(JSON.parse(text));
  } catch {
    return undefined;
  }
}

/** A line of JSON, and then the network's file as it is. */
export function replyBytes({ network, ...reply }: JobReply): Buffer {
  return Buffer.concat([Buffer.from(JSON.stringify(reply) + "\n"), network ?? new Uint8Array()]);
}

/** Reads a reply from the bytes that `replyBytes` made. Undefined if they are damaged. */
export function parseReply(bytes: Buffer): JobReply | undefined {
  const end = bytes.indexOf("\n"), reply = parseMessage(REPLY, bytes.toString("utf8", 0, end));
  return reply && end + 1 < bytes.length ? { ...reply, network: new Uint8Array(bytes.subarray(end + 1)) } : reply;
}
