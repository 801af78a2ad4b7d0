/** What the server has worked out for the open study, fetched anew after every change. */

import type { ComponentChildren } from "preact";
import type { Block } from "@/api/blocks";
import type { Query } from "@/api/client";
import { _ } from "@/i18n";
import { useStudyData } from "@/study/context";
import { Blocks } from "./Blocks";
import { Problem } from "./Notices";

interface Props {
  part: string;
  query?: Query;
  /** That of the outermost headings. */
  level?: number;
  /** Chooses the blocks to show. */
  pick?: (blocks: Block[]) => Block[];
  class?: string;
  /** What shows while there is nothing else. */
  children?: ComponentChildren;
}

export function Results({ part, query, level, pick, class: look = "results", children }: Props) {
  const { data, error } = useStudyData<Block[]>(part, query);
  if (error) return <Problem error={error} />;
  if (!data) return <p class="note">{_("Loading…")}</p>;
  const blocks = pick?.(data) ?? data;
  if (!blocks.length) return children;
  return (
    <div class={look}>
      <Blocks blocks={blocks} level={level} />
    </div>
  );
}

/** The content of the outermost sections, for a page whose own heading stands for theirs. */
export function unwrapped(blocks: Block[]): Block[] {
  return blocks.flatMap((each) => (each.block === "section" ? each.blocks : [each]));
}
