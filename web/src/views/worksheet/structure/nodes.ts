/** The items and functions of a study as a tree, and the edits that move them about in it. */

import type { Edit } from "@/api/types";
import { _ } from "@/i18n";
import type { Branch } from "../model/lens";

/** An item or a function, as the server sends it. */
export interface Part {
  id: string;
  name?: string;
  ref?: string;
  kind?: string;
  parent?: string | null;
  text?: string;
  standard?: string;
  item?: string | null;
}

export interface Node {
  kind: "item" | "function";
  id: string;
  /** Unique in the tree, where an item and a function may have the same id. */
  key: string;
  label: string;
  record: Part;
  parent?: Node;
  children: Node[];
  depth: number;
}

export type Position = "before" | "inside" | "after";

/** The field in which each kind names the item that it belongs to. */
export const PARENT_FIELD = { item: "parent", function: "item" } as const;

export function growTree(items: Part[], functions: Part[]): Node[] {
  const parts = [
    ...functions.map((record) => ({ kind: "function", record }) as const),
    ...items.map((record) => ({ kind: "item", record }) as const),
  ];
  const byParent = Map.groupBy(parts, ({ kind, record }) => record[PARENT_FIELD[kind]] ?? null);
  const grow = (parent?: Node): Node[] =>
    (byParent.get(parent?.id ?? null) ?? []).map(({ kind, record }) => {
      const label =
        [record.ref, record.name, record.text].filter(Boolean).join(" ") || _("(no name)");
      const { id } = record;
      const node: Node = {
        kind,
        id,
        key: `${kind} ${id}`,
        label,
        record,
        parent,
        children: [],
        depth: (parent?.depth ?? 0) + 1,
      };
      if (kind === "item") node.children = grow(node);
      return node;
    });
  return grow();
}

/** Nodes in reading order, with the children of those that are `open`. */
export function flatten(nodes: Node[], open: (node: Node) => boolean = () => true): Node[] {
  return nodes.flatMap((node) => [node, ...(open(node) ? flatten(node.children, open) : [])]);
}

export function branchOf(node: Node): Branch {
  const members = flatten([node]).filter(({ kind }) => kind === node.kind);
  return {
    kind: node.kind,
    id: node.id,
    ids: new Set(members.map(({ id }) => id)),
    label: node.label,
  };
}

export function isWithin(node: Node | undefined, ancestor: Node): boolean {
  return node !== undefined && (node.key === ancestor.key || isWithin(node.parent, ancestor));
}

/** The nodes of the same kind under the same parent, itself included. */
function siblingsOf(node: Node, roots: Node[]): Node[] {
  return (node.parent?.children ?? roots).filter(({ kind }) => kind === node.kind);
}

/** The edits that put a node before, inside or after another; none where it cannot go. */
export function moving(node: Node, position: Position, target: Node, roots: Node[]): Edit[] {
  const inside = position === "inside";
  if (isWithin(target, node) || target.kind !== (inside ? "item" : node.kind)) return [];
  const others = siblingsOf(target, roots).filter(({ key }) => key !== node.key);
  const follower = inside
    ? undefined
    : others[others.indexOf(target) + (position === "after" ? 1 : 0)];
  const parent = inside ? target : target.parent;
  const { kind: record, id } = node;
  return [
    { op: "set", record, id, path: [PARENT_FIELD[record]], value: parent?.id ?? null },
    { op: "move", record, id, before: follower?.id ?? null },
  ];
}

/** The edits for Alt and an arrow: up or down among its siblings, or a level in or out. */
export function nudging(node: Node, arrow: string, roots: Node[]): Edit[] {
  const siblings = siblingsOf(node, roots);
  const at = siblings.indexOf(node);
  const ways: Record<string, [Position, Node | undefined]> = {
    ArrowUp: ["before", siblings[at - 1]],
    ArrowDown: ["after", siblings[at + 1]],
    ArrowRight: ["inside", siblings[at - 1]],
    ArrowLeft: ["after", node.parent],
  };
  const [position, target] = ways[arrow] ?? [];
  return position && target ? moving(node, position, target, roots) : [];
}
