/** How components reach the open study and its data. */

import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Query } from "@/api/client";
import type { Kind, Single } from "@/api/types";
import { type Loaded, useData } from "@/api/useData";
import type { OpenStudy } from "./study";

export const StudyContext = createContext<OpenStudy | null>(null);

export function useStudy(): OpenStudy {
  const study = useContext(StudyContext);
  if (!study) throw new Error("No study is open.");
  return study;
}

/** GETs a path under the study (nothing while it is null), and again after every change. */
export function useStudyData<T>(part: string | null, query?: Query, patience?: number): Loaded<T> {
  const study = useStudy();
  const path = part === null ? null : study.path(part);
  return useData(path, { revision: study.revision, ...query }, study.version.value, patience);
}

/** One table of the study; the plan and the profile come as a list of one. */
export function useRecords<T>(kind: Kind | Single): Loaded<T[]> {
  const { written } = useStudy();
  const { data, ...rest } = useStudyData<{ version: number; records: T[] }>(`records/${kind}`);
  return { ...rest, data: data && written.over(kind, data.records, data.version) };
}
