/** The study's records, as forms fetch them. */

import type { Query } from "@/api/client";
import { newId } from "@/api/ids";
import type { Kind, Single } from "@/api/types";
import { useStudyData } from "@/study/context";
import type { OpenStudy } from "@/study/study";
import type { Data } from "./slot";
import type { Alternative } from "./spec";

export interface Named {
  record: Data & { id: string };
  label: string;
  used: boolean;
  lines: string[];
}

export interface Found {
  version: number;
  total: number;
  matches: Named[];
  chosen: Named[];
}

export function useFound(kind: Kind, query?: Query) {
  return useStudyData<Found>(`find/${kind}`, query);
}

export function useSingle<T extends Data>(kind: Single) {
  const { data, error } = useStudyData<{ version: number; records: T[] }>(`records/${kind}`);
  return { record: data?.records[0], version: data?.version ?? 0, error };
}

export function alternatives(found: Named[] = []): Alternative[] {
  return found.map(({ record, label }) => ({ value: record.id, label }));
}

/** Adds a record and gives its id. */
export async function addRecord(study: OpenStudy, kind: Kind, fields: Data = {}): Promise<string> {
  const id = newId(kind);
  await study.edit({ op: "add", record: kind, value: { ...fields, id } });
  return id;
}
