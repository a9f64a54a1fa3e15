import type { Job } from "bullmq";
import { firstValueFrom } from "rxjs";
import { Worker } from "../redis/bullmq.ts";
import { backOff } from "../redis/refusals.ts";

/** BullMQ's worker asks for a job again at once if Redis refuses, and can so starve even a signal. This one backs off. */
export class PatientWorker extends Worker {
  #refusals = 0;

  protected override async moveToActive(token: string, name?: string): Promise<Job> {
    try {
      const job = await super.moveToActive(token, name);
      this.#refusals = 0;
      return job;
    } catch (error) {
      await this.delay();
      throw error;
    }
  }

  /** BullMQ calls this too, after a blocking command or a connection has failed. */
  override async delay(): Promise<void> {
    if (!this.closing) await firstValueFrom(backOff(++this.#refusals));
  }
}
