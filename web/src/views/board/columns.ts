/** Sorting the action board's cards into columns. */

import type { Tone } from "@/api/types";
import { _ } from "@/i18n";

export interface Card {
  action: {
    id: string;
    text?: string;
    taken?: string;
    justification?: string;
    owner?: string;
    due?: string;
    status?: string;
  };
  state: "overdue" | "open" | "done" | "justified" | "dropped" | "none";
  lines: string[];
  label: string;
  score: number | null;
  tone: Tone;
  /** The action's own status, or the one that its texts imply. */
  status: string;
  /** The last day that the due date can mean. */
  due: string | null;
  due_text: string;
}

export interface Column {
  title: string;
  cards: Card[];
  /** What a card that is dropped here takes on. */
  sets?: { field: "status" | "owner"; value: string };
}

const SOON_DAYS = 30;
const DAY_MS = 86_400_000;

function isClosed({ state }: Card): boolean {
  return state === "done" || state === "justified" || state === "dropped";
}

/** An action with no status stands where the rest of its record puts it. */
export function statusOf({ status, state }: Card): string {
  return status || (state === "justified" || state === "dropped" ? "not_implemented" : "open");
}

export function byStatus(cards: Card[], labels: Record<string, string>): Column[] {
  return Object.entries(labels).map(([status, title]) => ({
    title,
    cards: cards.filter((card) => statusOf(card) === status),
    sets: { field: "status", value: status },
  }));
}

export function byOwner(cards: Card[]): Column[] {
  const owners = Map.groupBy(cards, ({ action }) => action.owner?.trim() ?? "");
  return [...owners]
    .sort(([a], [b]) => a.localeCompare(b))
    .map(([owner, own]) => ({
      title: owner || _("No owner"),
      cards: own.toSorted((a, b) => Number(isClosed(a)) - Number(isClosed(b))),
      sets: { field: "owner", value: owner },
    }));
}

export function byDate(cards: Card[], today: string): Column[] {
  const titles = [
    _("Overdue"),
    _("Within {0} days", SOON_DAYS),
    _("Later"),
    _("No date"),
    _("Closed"),
  ];

  function position(card: Card): number {
    const { due } = card;
    if (isClosed(card)) return 4;
    if (!due) return 3;
    return due < today ? 0 : Date.parse(due) - Date.parse(today) <= SOON_DAYS * DAY_MS ? 1 : 2;
  }

  const sorted = cards.toSorted((a, b) => (a.due ?? "").localeCompare(b.due ?? ""));
  return titles.map((title, at) => ({
    title,
    cards: sorted.filter((card) => position(card) === at),
  }));
}
