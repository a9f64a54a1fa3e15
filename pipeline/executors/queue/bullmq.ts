// BullMQ's packer would look for a native add-on, for which Deno would ask the user's leave. Its messages are tiny here.
Deno.env.set("MSGPACKR_NATIVE_ACCELERATION_DISABLED", "true");

export const { Queue, WaitingError, Worker } = await import("bullmq");
