import type { ComponentChildren } from "preact";
import type { Block } from "@/api/blocks";
import { _ } from "@/i18n";
import { useStudyData } from "@/study/context";
import { Blocks } from "@/ui/Blocks";
import { Problem } from "@/ui/Notices";

/** What the report says on a topic, under the page's own heading; else the `children`. */
export function Topic({ name, children }: { name: string; children?: ComponentChildren }) {
  const { data, error } = useStudyData<Block[]>(`sections/${name}`);
  if (error) return <Problem error={error} />;
  if (!data) return <p class="note">{_("Loading…")}</p>;
  const blocks = data.flatMap((each) => (each.block === "section" ? each.blocks : [each]));
  return <div class="forms-topic">{blocks.length ? <Blocks blocks={blocks} /> : children}</div>;
}
