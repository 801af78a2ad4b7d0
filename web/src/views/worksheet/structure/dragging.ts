/** Dragging a node onto another puts it inside; onto another's edge, beside it. */

import { useRef, useState } from "preact/hooks";
import type { Grid } from "../model/grid";
import { moving, type Node, type Position } from "./nodes";

export function useDragging({ study }: Grid, roots: Node[]) {
  const dragged = useRef<Node | undefined>(undefined);
  const [dropping, setDropping] = useState<{ key: string; position: Position }>();

  function drop(event: DragEvent, target: Node) {
    const node = dragged.current;
    if (!node) return undefined;
    const { top, height } = (event.currentTarget as Element).getBoundingClientRect();
    const share = (event.clientY - top) / height;
    const beside = share < 0.5 ? "before" : "after";
    const positions: Position[] =
      Math.abs(share - 0.5) < 0.25 ? ["inside", beside] : [beside, "inside"];
    const ways = positions.map((position) => ({
      position,
      edits: moving(node, position, target, roots),
    }));
    return ways.find(({ edits }) => edits.length);
  }

  const dragHandlers = (node: Node) => ({
    draggable: true,
    onDragStart(event: DragEvent) {
      dragged.current = node;
      event.dataTransfer?.setData("application/x-fmeca-node", node.key);
    },
    onDragOver(event: DragEvent) {
      const position = drop(event, node)?.position;
      if (position) event.preventDefault();
      if (dropping?.key === node.key && dropping.position === position) return;
      setDropping(position && { key: node.key, position });
    },
    onDrop(event: DragEvent) {
      event.preventDefault();
      const edits = drop(event, node)?.edits;
      if (edits) void study.edit(...edits);
    },
    onDragEnd() {
      dragged.current = undefined;
      setDropping(undefined);
    },
  });

  return { dropping, dragHandlers };
}
