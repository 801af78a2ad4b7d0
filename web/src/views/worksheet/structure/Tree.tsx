import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { _ } from "@/i18n";
import { chord, spelt } from "@/ui/chords";
import { classes } from "@/ui/classes";
import { Icon } from "@/ui/Icon";
import { atPointer, beneath, type Command, Menu, type Point } from "@/ui/Menu";
import type { Grid } from "../model/grid";
import { useDragging } from "./dragging";
import { branchOf, flatten, type Node } from "./nodes";

interface Props {
  grid: Grid;
  roots: Node[];
  /** The key of the node that the keyboard is on. */
  focused: string;
  onFocus: (key: string) => void;
  /** None where the study is read only. */
  commands?: (node: Node) => Command[];
}

/** A larger tree starts folded. */
const UNFOLDED_UP_TO = 150;

export function Tree({ grid, roots, focused, onFocus, commands }: Props) {
  const tree = useRef<HTMLDivElement>(null);
  const [small] = useState(() => flatten(roots).length <= UNFOLDED_UP_TO);
  const [toggled, setToggled] = useState<Record<string, boolean>>({});
  const [menu, setMenu] = useState<Point>();
  const { dropping, dragHandlers } = useDragging(grid, roots);
  const isOpen = (node: Node) => toggled[node.key] ?? small;
  const toggle = (node: Node) => setToggled({ ...toggled, [node.key]: !isOpen(node) });
  const nodes = flatten(roots, isOpen);
  const at = Math.max(
    0,
    nodes.findIndex(({ key }) => key === focused),
  );
  const current = nodes[at];
  const { branch } = grid.lens.criteria.value;
  const isChosen = ({ kind, id }: Node) => branch?.kind === kind && branch.id === id;
  const choose = (node: Node) => grid.sift({ branch: isChosen(node) ? undefined : branchOf(node) });
  const element = () => tree.current?.children[at];

  useLayoutEffect(() => element()?.scrollIntoView({ block: "nearest" }), [focused]);

  function onKeyDown(event: KeyboardEvent) {
    if (!current) return;
    const keys = chord(event);
    const foldable = current.children.length > 0;
    const goals: Record<string, Node | undefined> = {
      ArrowUp: nodes[at - 1],
      ArrowDown: nodes[at + 1],
      ArrowLeft: current.parent,
      ArrowRight: current.children[0],
      Home: nodes[0],
      End: nodes.at(-1),
    };
    const command = commands?.(current).find((each) => each.keys === spelt(keys));
    if (foldable && keys === (isOpen(current) ? "ArrowLeft" : "ArrowRight")) toggle(current);
    else if (keys in goals) onFocus((goals[keys] ?? current).key);
    else if (keys === "Enter" || keys === "Space") choose(current);
    else if (keys === "Shift+F10" || keys === "ContextMenu")
      setMenu(beneath(element() ?? document.body));
    else if (!command) return;
    else if (!command.disabled) command.run();
    event.preventDefault();
  }

  return (
    <>
      <div
        ref={tree}
        class="tree"
        role="tree"
        tabIndex={0}
        aria-label={_("Items and functions")}
        aria-activedescendant={`node-${at}`}
        onKeyDown={onKeyDown}
        onFocus={() => focused || onFocus(current?.key ?? "")}
        onContextMenu={(event) => commands && atPointer(event, setMenu)}
      >
        {nodes.map((node, place) => (
          // biome-ignore lint/a11y/useKeyWithClickEvents: the tree takes the keys
          // biome-ignore lint/a11y/useFocusableInteractive: the tree keeps the focus
          <div
            key={node.key}
            id={`node-${place}`}
            role="treeitem"
            aria-level={node.depth}
            aria-selected={isChosen(node)}
            aria-expanded={node.children.length ? isOpen(node) : undefined}
            class={classes(
              node.kind,
              place === at && "focused",
              dropping?.key === node.key && dropping.position,
            )}
            style={{ "--depth": node.depth }}
            onPointerDown={() => onFocus(node.key)}
            onClick={(event) =>
              (event.target as Element).closest(".twist") ? toggle(node) : choose(node)
            }
            {...(commands && dragHandlers(node))}
          >
            <span class="twist">
              {node.children.length > 0 && <Icon name={isOpen(node) ? "down" : "right"} />}
            </span>
            <span>
              <span class="label" title={node.label}>
                {node.label}
              </span>
              {node.record.standard && <small>{node.record.standard}</small>}
            </span>
          </div>
        ))}
      </div>
      {menu && current && commands && (
        <Menu at={menu} commands={commands(current)} onClose={() => setMenu(undefined)} />
      )}
    </>
  );
}
