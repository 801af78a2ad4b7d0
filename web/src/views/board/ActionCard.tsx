import { _, formatDate, formatNumber } from "@/i18n";
import { useStudy } from "@/study/context";
import { Chip } from "@/ui/Notices";
import type { Card } from "./columns";

export function cardTitle({ action }: Card): string {
  return action.text || action.taken || action.justification || _("(unnamed)");
}

interface Props {
  card: Card;
  /** Left out where the column says it. */
  status?: string;
  onOpen: () => void;
  /** Without it, the card cannot be dragged. */
  onDrag?: () => void;
}

export function ActionCard({ card, status, onOpen, onDrag }: Props) {
  const study = useStudy();
  const { id, owner } = card.action;
  const due = card.due_text;
  return (
    <li class="card" draggable={Boolean(onDrag)} onDragStart={onDrag}>
      <button type="button" class="link board-title" data-action={id} onClick={onOpen}>
        {cardTitle(card)}
      </button>
      {card.lines.length > 0 && (
        <div class="note">
          {card.score !== null && <Chip tone={card.tone}>{formatNumber(card.score)}</Chip>}{" "}
          <button
            type="button"
            class="link"
            onClick={() => study.showLines(card.lines, cardTitle(card))}
          >
            {card.label}
            {card.lines.length > 1 && ` +${card.lines.length - 1}`}
          </button>
        </div>
      )}
      <div class="note">
        {[owner || _("No owner"), due && formatDate(due), status].filter(Boolean).join(" · ")}{" "}
        {card.state === "overdue" && <Chip tone="critical">{_("overdue")}</Chip>}
      </div>
    </li>
  );
}
