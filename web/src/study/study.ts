/** A study while it is open in this page: its version, its saves and the ways around it. */

import { computed, type Signal, signal } from "@preact/signals";
import { apiUrl, download, get, type Query, send } from "@/api/client";
import type { Delta, Edit, Kind, SetEdit, Single, Summary } from "@/api/types";
import { go, href } from "@/shell/router";
import { Saves } from "./saves";
import { Worksheet } from "./worksheet";
import { Written } from "./written";

/** Where a link into the worksheet leads: to some lines, or to one cell. */
type Destination = { lines: string[]; label: string } | { line: string; key: string | null };

const RECONNECT_MS = 3000;

export class OpenStudy {
  readonly id: string;
  readonly summary: Signal<Summary>;
  /** Rises with every change, whoever made it. */
  readonly version: Signal<number>;
  /** Whether others' changes are arriving. */
  readonly live = signal(true);
  readonly saves = new Saves();
  readonly written = new Written();
  readonly worksheet: Worksheet;
  readonly destination = signal<Destination | null>(null);
  private stream?: EventSource;
  private reconnection?: number;

  /** With a `revision`, this is the study as it was then. */
  constructor(
    summary: Summary,
    readonly revision: string | null,
  ) {
    this.id = summary.id;
    this.summary = signal(summary);
    this.version = signal(summary.version);
    this.worksheet = new Worksheet(this);
    if (revision) return;
    document.addEventListener("visibilitychange", this.listen);
    this.listen();
  }

  private readonly locked = computed(() => {
    const { role, deleted } = this.summary.value;
    return this.revision !== null || role === "viewer" || deleted;
  });

  get readOnly(): boolean {
    return this.locked.value;
  }

  /** The API path of something in this study. */
  path(part: string): string {
    return `studies/${this.id}/${part}`;
  }

  get<T>(part: string, query?: Query): Promise<T> {
    return get(this.path(part), { revision: this.revision, ...query });
  }

  /** Downloads an export with every edit in it, short of any that cannot be saved for now. */
  async export(suffix: string, query?: Query): Promise<void> {
    if (!this.saves.obstacle.value) await this.saves.drained();
    await download(this.url(`export/${suffix}`, query));
  }

  /** The address of one of its views. */
  href(view: string, query?: Query): string {
    return href(`studies/${this.id}/${view}`, { revision: this.revision, ...query });
  }

  /** Saves edits as one transaction and one step to undo. */
  edit(...edits: Edit[]): Promise<void> {
    return this.saves.add(edits, (key, remaining) =>
      this.exchange("edits", { key, edits: this.worksheet.rebased(remaining) }),
    );
  }

  /** Sets one field. With the value that the user `expected` there, a clash is noticed. */
  set(record: Kind | Single, id: string, path: string[], value: unknown, expected?: unknown) {
    const edit: SetEdit = { op: "set", record, id, path, value, expected };
    return this.written.note(
      edit,
      this.edit(edit).then(() => this.version.peek()),
    );
  }

  undo(): Promise<Delta> {
    return this.saves.add([], (key) => this.exchange("undo", { key }));
  }

  redo(): Promise<Delta> {
    return this.saves.add([], (key) => this.exchange("redo", { key }));
  }

  /** POSTs to a route that edits the study, in turn with other saves. The body gains a `key`. */
  post(part: string, body: object = {}): Promise<void> {
    return this.step((key) => send("POST", this.path(part), { key, ...body }));
  }

  /** Likewise for a route that takes a file. The query gains its `name` and a `key`. */
  upload(part: string, file: File, query: Query): Promise<void> {
    return this.step((key) =>
      send("POST", this.path(part), file, { ...query, name: file.name, key }),
    );
  }

  /** POSTs what is no edit, such as a revision or a comment, once the edits before it are in. */
  async record(part: string, body: object): Promise<void> {
    await this.saves.drained();
    await send("POST", this.path(part), body);
  }

  showLines(lines: string[], label: string): void {
    this.destination.value = { lines, label };
    go(this.href("worksheet"));
  }

  showCell(line: string, key: string | null = null): void {
    this.destination.value = { line, key };
    go(this.href("worksheet"));
  }

  close(): void {
    document.removeEventListener("visibilitychange", this.listen);
    this.hangUp();
  }

  private url(part: string, query?: Query): string {
    return apiUrl(this.path(part), { revision: this.revision, ...query });
  }

  private hangUp(): void {
    this.stream?.close();
    clearTimeout(this.reconnection);
  }

  private step(request: (key: string) => Promise<{ version: number }>): Promise<void> {
    return this.saves.add([], async (key) => {
      this.reach((await request(key)).version);
      this.worksheet.noteSteps({ can_undo: true, can_redo: false });
    });
  }

  private async exchange(part: string, body: object): Promise<Delta> {
    const delta = await this.worksheet.follow((query) =>
      send<Delta>("POST", this.path(part), body, query),
    );
    this.reach(delta.version);
    return delta;
  }

  private reach(version: number): void {
    if (version > this.version.peek()) this.version.value = version;
  }

  /**
   * Reconnects by hand, since a browser gives up for good when a proxy answers with an error. A
   * hidden tab does not listen: six open streams would use up all connections to the server.
   */
  private readonly listen = (): void => {
    this.hangUp();
    if (document.hidden) return;
    this.stream = new EventSource(this.url("events", { after: this.version.peek() }));
    this.stream.onopen = () => {
      this.live.value = true;
      this.saves.retry();
    };
    this.stream.onmessage = ({ data }) => this.reach(JSON.parse(data).version);
    this.stream.onerror = () => {
      this.hangUp();
      this.live.value = false;
      this.reconnection = setTimeout(this.listen, RECONNECT_MS);
    };
  };
}
