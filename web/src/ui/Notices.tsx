/** Things that tell rather than ask: errors, empty states, risk chips and legends. */

import type { ComponentChildren } from "preact";
import type { Tone } from "@/api/types";

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** An error with its cause and cure; nothing while there is none. */
export function Problem({ error }: { error: unknown }) {
  if (!error) return null;
  return (
    <p class="problem" role="alert">
      {messageOf(error)}
    </p>
  );
}

/** Stands where there is nothing to show yet: `hint` says what to do next, and buttons do it. */
export function Empty(props: { title: string; hint: string; children?: ComponentChildren }) {
  return (
    <div class="empty">
      <strong>{props.title}</strong>
      <p>{props.hint}</p>
      {props.children && <div class="row">{props.children}</div>}
    </div>
  );
}

/** A letter, number or word on the colour of its risk. */
export function Chip({ tone = "none", children }: { tone?: Tone; children: ComponentChildren }) {
  return <span class={`chip tone-${tone}`}>{children}</span>;
}

export interface LegendEntry {
  sign: ComponentChildren;
  meaning: string;
}

export function Legend({ entries }: { entries: LegendEntry[] }) {
  return (
    <ul class="legend">
      {entries.map(({ sign, meaning }) => (
        <li key={meaning}>
          {sign} {meaning}
        </li>
      ))}
    </ul>
  );
}
