import "./cells.css";
import { useMemo } from "preact/hooks";
import { _, ngettext } from "@/i18n";
import { classes } from "@/ui/classes";
import { Chip } from "@/ui/Notices";
import { withMeaning, withRow } from "./answers";
import { type Band, bandsOf, type DrawnCell, firstTable, widthsOf } from "./arrangement";
import { colourOf, MeaningList } from "./MeaningList";
import { useGridKeys } from "./navigation";
import type {
  FileSheet,
  FileView,
  LineScore,
  Place,
  SheetColumn,
  SheetRow,
  SheetTable,
} from "./types";
import { type Corrections, sentence } from "./useCorrections";

interface Props {
  view: FileView;
  sheet: FileSheet;
  /** The places of the doubts on this sheet. */
  doubted: Place[];
  corrections: Corrections;
}

const [NUMBER_WIDTH, RESULT_WIDTH, CARD_RESULT_WIDTH] = [4.8, 11.5, 21];
const SHOWN_AT_ONCE = 100;

/** The user's own cells, coloured by meaning, with what became of each row. */
export function Sheet(props: Props) {
  const { sheet } = props;
  const bands = useMemo(() => bandsOf(sheet), [sheet]);
  // The columns keep their places while the user corrects them.
  const widths = useMemo(() => widthsOf(sheet), [sheet.letters.length, sheet.lines > 0]);
  const keys = useGridKeys();
  const first = firstTable(sheet);
  const hasCards = sheet.tables.some(({ labelled }) => labelled);
  const resultWidth = hasCards ? CARD_RESULT_WIDTH : RESULT_WIDTH;
  const fixed = [NUMBER_WIDTH, resultWidth, ...widths];
  const width = fixed.reduce((sum, next) => sum + next);

  function draw(band: Band) {
    if (band.kind === "row") return <Row key={band.row.number} {...props} {...band} />;
    if (band.kind === "gap") return <Gap key={`gap ${band.after}`} {...props} {...band} />;
    return <Meanings key={`meanings ${band.before}`} {...props} table={band.table} />;
  }

  return (
    <table
      class="import-sheet"
      // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: merged cells need a table
      role="grid"
      aria-label={sheet.name ?? _("Cells of the file")}
      style={{ width: `${width}rem`, "--fixed": `${NUMBER_WIDTH + resultWidth}rem` }}
      {...keys}
    >
      <colgroup>
        {fixed.map((size, at) => (
          <col key={at} style={{ width: `${size}rem` }} />
        ))}
        <col />
      </colgroup>
      <thead>
        <tr class="letters">
          <th class="number">
            <span class="unseen">{_("Row")}</span>
          </th>
          <th class="result">
            <span class="unseen">{_("Result")}</span>
          </th>
          {sheet.letters.map((letter) => (
            <th key={letter}>{letter}</th>
          ))}
        </tr>
        {first && <Meanings {...props} table={first} />}
      </thead>
      <tbody>{bands.map(draw)}</tbody>
    </table>
  );
}

function List(props: Props & { table: SheetTable; column: SheetColumn; label: string }) {
  const { view, table, column, corrections } = props;
  return (
    <MeaningList
      meanings={view.meanings}
      column={column}
      keys={corrections.keysOf(column)}
      label={props.label}
      onChange={(key) => corrections.correct((old) => withMeaning(old, view, table, column, key))}
    />
  );
}

/** Over the columns stand their meanings or, where each line has a column, its score. */
function Meanings(props: Props & { table: SheetTable }) {
  const { sheet, table, doubted } = props;
  const rows = sheet.rows.filter((row) => sheet.tables[row.table] === table);
  const scores = rows.flatMap((row) => row.scores);
  return (
    <tr class="meanings">
      <th class="number">{_("Line")}</th>
      <th class="result">{table.labelled ? _("Read as") : _("Score")}</th>
      {sheet.letters.map((letter, at) => {
        const column = table.labelled ? undefined : table.columns[at];
        const isUsed = column?.is_read || rows.some(({ cells }) => cells[at]);
        const isDoubted = doubted.some((place) => place.column === letter && !place.row);
        return (
          <td key={letter} class={classes(isDoubted && "doubted")}>
            {column && isUsed && (
              <List {...props} column={column} label={_("Meaning of column {0}", letter)} />
            )}
            <Scores scores={scores.filter((score) => score.column === at)} />
          </td>
        );
      })}
    </tr>
  );
}

function Row(props: Props & { row: SheetRow; cells: DrawnCell[] }) {
  const { view, sheet, row, cells, corrections } = props;
  const table = sheet.tables[row.table];
  const field = row.field === null ? undefined : table?.columns[row.field];
  const doubts = props.doubted.filter((place) => place.row === row.number);

  function cell({ column, text, rows, columns, bottom }: DrawnCell) {
    const letters = sheet.letters.slice(column, column + columns);
    const meant = table?.labelled ? field : table?.columns[column];
    // A heading over several columns has no meaning of its own.
    const isColoured = meant && (field || columns === 1 || row.kind === "line");
    const isDoubted = props.doubted.some(
      ({ row: at, column: letter }) =>
        at && row.number <= at && at <= bottom && letters.includes(letter ?? ""),
    );
    return (
      <td
        key={column}
        tabIndex={-1}
        rowSpan={rows}
        colSpan={columns}
        title={text.length > 12 ? text : undefined}
        class={classes(
          isColoured && colourOf(view.meanings, corrections.keysOf(meant)),
          isDoubted && "doubted",
          /^[-+]?[\d.,]+( ?%|e[-+]?\d+)?$/i.test(text) && "figure",
        )}
      >
        {text && <div>{text}</div>}
      </td>
    );
  }

  return (
    <tr data-row={row.number} class={`is-${row.kind}`}>
      <th scope="row" class={classes("number", doubts.some(({ column }) => !column) && "doubted")}>
        {/* biome-ignore lint/a11y/noLabelWithoutControl: not every row has a box */}
        <label>
          {row.name && (
            <input
              type="checkbox"
              tabIndex={-1}
              aria-label={_("Read row {0} as a line", row.label)}
              checked={corrections.isLine(row)}
              onChange={({ currentTarget: { checked } }) =>
                corrections.correct((old) => withRow(old, row.name, checked))
              }
            />
          )}
          <span
            title={
              row.label === `${row.number}`
                ? undefined
                : _("Row {0} of the whole document", `${row.number}`)
            }
          >
            {row.label}
          </span>
        </label>
      </th>
      <td class="result" tabIndex={-1} title={row.reason || undefined}>
        <div class="outcome">
          {row.starts && <strong class="starts">{sentence(row.starts)}</strong>}
          {table && field && (
            <List
              {...props}
              table={table}
              column={field}
              label={_("Meaning of row {0}", row.label)}
            />
          )}
          <Scores scores={row.scores.filter(({ column }) => column === null)} />
          {(row.reason || row.kind === "header") && (
            <span class="reason">{row.reason || _("header")}</span>
          )}
        </div>
      </td>
      {cells.map(cell)}
    </tr>
  );
}

function Scores({ scores }: { scores: LineScore[] }) {
  return scores.map(({ score, risk_class, ratings, tone, revised, frequency }, at) => (
    <span key={at} class="score">
      {score || risk_class ? (
        <span title={tone === "none" || risk_class ? undefined : _("Needs action")}>
          <Chip tone={tone}>{[score, risk_class].filter(Boolean).join(" ")}</Chip>
        </span>
      ) : (
        !frequency && <i>{_("no score")}</i>
      )}
      {frequency && <span title={_("Mode frequency")}>λ {frequency}</span>}
      {ratings.length > 0 && <span title={_("Ratings")}>{ratings.join(" · ")}</span>}
      {revised && <span title={_("New score")}>→ {revised}</span>}
    </span>
  ));
}

function Gap({ sheet, corrections, after, before, count }: Props & Band & { kind: "gap" }) {
  // Rows between those that are filled may be blank, so a short gap is asked for as a whole.
  const last = count > SHOWN_AT_ONCE ? after + SHOWN_AT_ONCE : (before ?? 1e9) - 1;
  const rows = `${sheet.name ? `${sheet.name}!` : ""}${after + 1}-${last}`;
  return (
    <tr class="gap">
      <td colSpan={sheet.letters.length + 2}>
        <span>
          {ngettext("{0} row is not shown.", "{0} rows are not shown.", count)}{" "}
          <button type="button" class="link" tabIndex={-1} onClick={() => corrections.show(rows)}>
            {_("Show more")}
          </button>
        </span>
      </td>
    </tr>
  );
}
