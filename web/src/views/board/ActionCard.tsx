import type { Choices } from "@/api/types";
import { LinesButton } from "@/forms/Browser";
import { useFound } from "@/forms/data";
import { RecordForm } from "@/forms/Form";
import { _, formatDate, formatNumber } from "@/i18n";
import { useStudy } from "@/study/context";
import { Dialog } from "@/ui/Dialog";
import { Chip } from "@/ui/Notices";
import { actionFields } from "@/views/records/fields";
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
  const { id, owner, due } = card.action;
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

export function ActionDialog(props: {
  id: string;
  labels: Choices["labels"];
  onClose: () => void;
}) {
  const found = useFound("action", { id: props.id, limit: 0 }).data;
  const entry = found?.chosen[0];
  if (!found || !entry) return null;
  return (
    <Dialog title={_("Action")} onClose={props.onClose} wide>
      <RecordForm
        kind="action"
        record={entry.record}
        version={found.version}
        fields={actionFields(props)}
      />
      <div>
        <LinesButton entry={entry} />
      </div>
    </Dialog>
  );
}
