import { useFirst } from "@/ui/ShowMore";
import { Switch } from "@/ui/Switch";
import "./style.css";
import type { ComponentChildren } from "preact";
import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { useChoices } from "@/api/useData";
import { _, capitalised, fold, ngettext } from "@/i18n";
import { useStudy, useStudyData } from "@/study/context";
import { SearchField } from "@/ui/fields";
import { Chip, Empty, Legend, Problem } from "@/ui/Notices";
import { ActionCard, cardTitle } from "./ActionCard";
import { ActionDialog } from "./ActionDialog";
import { byDate, byOwner, byStatus, type Card, type Column, statusOf } from "./columns";

interface Answer {
  today: string;
  cards: Card[];
  untreated: string[];
}

const GROUPINGS = ["status", "owner", "date"] as const;
const CARDS_AT_FIRST = 50;

export function Board() {
  const study = useStudy();
  const { data, error } = useStudyData<Answer>("board");
  const labels = useChoices()?.labels;
  const [chosen, setChosen] = useState(0);
  const grouping = GROUPINGS[chosen] ?? "status";
  const [text, setText] = useState("");
  const { opened, open, close } = useOpenedCard();
  const dragged = useRef<Card | undefined>(undefined);
  if (!data || !labels) return <Problem error={error} />;
  const statuses = labels.status ?? {};
  const cards = data.cards.filter((card) =>
    fold(`${cardTitle(card)} ${card.action.owner ?? ""} ${card.label}`).includes(fold(text.trim())),
  );
  const columns = {
    status: () => byStatus(cards, statuses),
    owner: () => byOwner(cards),
    date: () => byDate(cards, data.today),
  }[grouping]();

  function drop({ sets }: Column) {
    const action = dragged.current?.action;
    if (sets && action)
      void study.set("action", action.id, [sets.field], sets.value, action[sets.field] ?? null);
  }

  const draw = (card: Card) => (
    <ActionCard
      key={card.action.id}
      card={card}
      status={grouping === "status" ? undefined : statuses[statusOf(card)]}
      onOpen={() => open(card.action.id)}
      onDrag={study.readOnly || grouping === "date" ? undefined : () => (dragged.current = card)}
    />
  );
  const untreated = <Untreated lines={data.untreated} />;
  if (!data.cards.length) {
    const hint = _("Type an action on a line of the worksheet, and follow it up here.");
    return (
      <Empty title={_("No actions yet")} hint={hint}>
        {untreated}
      </Empty>
    );
  }
  return (
    <div class="stack">
      <div class="row">
        <Switch
          titles={[_("By status"), _("By owner"), _("By date")]}
          chosen={chosen}
          onChange={setChosen}
        />
        <SearchField value={text} onChange={setText} />
        {untreated}
      </div>
      <Legend
        entries={[
          {
            sign: <Chip tone="high">120</Chip>,
            meaning: _("score of the action's worst line, in the colour of its risk"),
          },
          {
            sign: <Chip tone="critical">{_("overdue")}</Chip>,
            meaning: _("still open after its due date"),
          },
        ]}
      />
      {/* biome-ignore lint/a11y/noStaticElementInteractions: it only notes that a drag is over */}
      <div class="board" onDragEnd={() => (dragged.current = undefined)}>
        {columns.map((column) => (
          <Lane key={column.title} column={column} draw={draw} onDrop={() => drop(column)} />
        ))}
      </div>
      {opened && <ActionDialog id={opened} labels={labels} onClose={close} />}
    </div>
  );
}

/** An edit can move a card to another column, so the focus has to find it again by its id. */
function useOpenedCard() {
  const [opened, open] = useState<string>();
  const last = useRef<string | undefined>(undefined);
  useLayoutEffect(() => {
    if (opened) last.current = opened;
    else if (last.current && document.activeElement === document.body) {
      document
        .querySelector<HTMLElement>(`[data-action="${CSS.escape(last.current)}"]`)
        ?.focus({ preventScroll: true });
    }
  });
  return { opened, open, close: () => open(undefined) };
}

function Untreated({ lines }: { lines: string[] }) {
  const study = useStudy();
  const text = ngettext(
    "{0} line needs action and has none",
    "{0} lines need action and have none",
    lines.length,
  );
  if (!lines.length) return null;
  return (
    <button type="button" class="link push" onClick={() => study.showLines(lines, text)}>
      {text}
    </button>
  );
}

interface LaneProps {
  column: Column;
  draw: (card: Card) => ComponentChildren;
  onDrop: () => void;
}

function Lane({ column: { title, cards, sets }, draw, onDrop }: LaneProps) {
  const [shown, more] = useFirst(cards, CARDS_AT_FIRST);
  return (
    <section
      aria-label={title}
      onDragOver={(event) => sets && event.preventDefault()}
      onDrop={onDrop}
    >
      <h2>
        {capitalised(title)} <span class="muted">{cards.length}</span>
      </h2>
      <ul>{shown.map(draw)}</ul>
      {more}
    </section>
  );
}
