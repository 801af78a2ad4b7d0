/** The queue through which every change goes: one request at a time, in the order made. */

import { batch, signal } from "@preact/signals";
import { ApiError } from "@/api/client";
import { randomKey } from "@/api/ids";
import type { CellEdit, Edit, SetEdit } from "@/api/types";
import { Misfits } from "./misfits";

/** Makes the request. The server applies a key once, so it is safe to make it again. */
type Sender = (key: string, edits: Edit[]) => Promise<unknown>;

interface Job {
  key: string;
  edits: Edit[];
  send: Sender;
  resolve: (answer: unknown) => void;
  reject: (error: unknown) => void;
  setAside: number;
}

/** Edits that the server turned down, kept until the user settles or retypes them. */
export interface Refusal {
  edits: Edit[];
  /** The edit at fault. */
  culprit: CellEdit | SetEdit;
  error: ApiError;
  /** Tells whoever made the edits that they need no longer show them. */
  release: () => void;
}

const MOST_CELLS_SET_ASIDE = 20;
const RETRY_MS = [500, 1000, 2000, 4000];

export class Saves {
  readonly waiting = signal<Job[]>([]);
  readonly refusals = signal<Refusal[]>([]);
  readonly misfits = new Misfits();
  /** The refusal that the user is looking at. */
  readonly settling = signal<Refusal | null>(null);
  /** Why the first waiting job cannot be saved for now. */
  readonly obstacle = signal<ApiError | null>(null);
  /** Tries again without waiting for the next attempt. */
  retry = () => {};
  private working = Promise.resolve();

  add<T>(edits: Edit[], send: Sender): Promise<T> {
    return new Promise<unknown>((resolve, reject) => {
      const idle = !this.waiting.value.length;
      const job = { key: randomKey(), edits, send, resolve, reject, setAside: 0 };
      const retyped = new Set(edits.map(target));
      batch(() => {
        for (const each of this.refusals.value) {
          if (retyped.has(target(each.culprit))) this.discard(each);
        }
        this.waiting.value = [...this.waiting.value, job];
      });
      if (idle) this.working = this.work();
    }) as Promise<T>;
  }

  /** Resolves once nothing is waiting. */
  drained(): Promise<void> {
    return this.working;
  }

  /** Whether leaving the page now would lose something that was typed. */
  get unsaved(): boolean {
    return [this.waiting, this.refusals, this.misfits.all].some(({ value }) => value.length > 0);
  }

  refusalAt(line: string, key: string): Refusal | undefined {
    const cell = target({ op: "cell", line, key, value: "" });
    return this.refusals.value.find(({ culprit }) => target(culprit) === cell);
  }

  discard(refusal: Refusal): void {
    this.refusals.value = this.refusals.value.filter((each) => each !== refusal);
    if (this.settling.value === refusal) this.settling.value = null;
    refusal.release();
  }

  private async work(): Promise<void> {
    let failures = 0;
    for (let job = this.waiting.value[0]; job; job = this.waiting.value[0]) {
      try {
        job.resolve(await job.send(job.key, job.edits));
        this.finish();
      } catch (error) {
        if (error instanceof ApiError && error.passing) {
          await this.pause(error, failures++);
          continue;
        }
        batch(() => this.refuse(job, error));
      }
      failures = 0;
    }
  }

  private finish(rest?: Job): void {
    batch(() => {
      this.obstacle.value = null;
      this.waiting.value = [...(rest ? [rest] : []), ...this.waiting.value.slice(1)];
    });
  }

  private pause(error: ApiError, failures: number): Promise<void> {
    this.obstacle.value = error;
    return new Promise((resume) => {
      this.retry = resume;
      setTimeout(resume, RETRY_MS[failures] ?? RETRY_MS.at(-1));
    });
  }

  private refuse(job: Job, error: unknown): void {
    const culprit = error instanceof ApiError ? culpritOf(job.edits, error) : undefined;
    if (!culprit || !(error instanceof ApiError)) {
      job.reject(error);
      this.finish();
      return;
    }
    // One bad cell does not hold up the rest of a paste.
    const named = positionOf(error) !== undefined;
    const alone = named && culprit.op === "cell" && job.setAside < MOST_CELLS_SET_ASIDE;
    const rest = alone ? job.edits.filter((each) => each !== culprit) : [];
    const release = () => rest.length || job.resolve(undefined);
    const refusal = { edits: alone ? [culprit] : job.edits, culprit, error, release };
    this.refusals.value = [...this.refusals.value, refusal];
    if (culprit.op === "set" && !error.clash) job.reject(new Shown(refusal));
    this.finish(rest.length ? { ...job, edits: rest, setAside: job.setAside + 1 } : undefined);
  }
}

/** An error that is already on show among the refusals. */
export class Shown extends Error {
  constructor(readonly refusal: Refusal) {
    super(refusal.error.message);
  }
}

/** Where in its batch the edit stands that an error names, if it names one. */
function positionOf({ clash, place }: ApiError): number | undefined {
  const digits = /edits\[(\d+)\]/.exec(place)?.[1];
  return clash?.edit ?? (digits ? Number(digits) : undefined);
}

/** The typed value that an error is about, if it is about one. */
function culpritOf(edits: Edit[], error: ApiError): CellEdit | SetEdit | undefined {
  const at = positionOf(error);
  const named = at === undefined ? edits : [edits[at]];
  return named.find((edit) => edit?.op === "cell" || edit?.op === "set");
}

function target(edit: Edit): string {
  if (edit.op === "cell") return JSON.stringify([edit.line, edit.key]);
  return edit.op === "set" ? JSON.stringify([edit.record, edit.id, edit.path]) : "";
}
