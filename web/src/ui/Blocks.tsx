/** Draws the server's format-neutral document. In a study, a click leads to the lines behind it. */

import { useContext } from "preact/hooks";
import type { Block, BlockCell, BlockRow, KeyFigure, TableBlock } from "@/api/blocks";
import { _ } from "@/i18n";
import { StudyContext } from "@/study/context";
import { classes } from "./classes";
import { useFirst } from "./ShowMore";

const ROWS_AT_FIRST = 100;
const BULLETS_AT_FIRST = 10;
const SPAN_TAGS = { same: "span", deleted: "del", inserted: "ins" } as const;

/** `level` is that of the outermost headings. */
export function Blocks({ blocks, level = 2 }: { blocks: Block[]; level?: number }) {
  return (
    <>
      {blocks.map((block, at) => (
        <OneBlock key={at} block={block} level={level} />
      ))}
    </>
  );
}

function OneBlock({ block, level }: { block: Block; level: number }) {
  switch (block.block) {
    case "section": {
      const Heading = `h${Math.min(level, 6)}` as "h2";
      if (block.folded) {
        return (
          <details>
            <summary>{block.title}</summary>
            <Blocks blocks={block.blocks} level={level} />
          </details>
        );
      }
      return (
        <section>
          <Heading>{block.title}</Heading>
          <Blocks blocks={block.blocks} level={level + 1} />
        </section>
      );
    }
    case "paragraph":
      return <p class={block.style}>{block.text}</p>;
    case "bullets":
      return <Bullets items={block.items} />;
    case "facts":
      return (
        <dl class="facts">
          {block.pairs.map(([label, value]) => [
            <dt key="label">{label}</dt>,
            <dd key="value">{value}</dd>,
          ])}
        </dl>
      );
    case "key_figures":
      return (
        <div class="key-figures">
          {block.figures.map((figure) => (
            <Tile key={figure.label} figure={figure} />
          ))}
        </div>
      );
    case "table":
      return <Table table={block} />;
    case "figure":
      // As an image, an SVG can run no script, whoever made it.
      return (
        <figure>
          <img
            src={`data:${block.media_type ?? "image/svg+xml"};base64,${block.data}`}
            alt={_("Figure: {0}", block.caption)}
          />
          <figcaption>{block.caption}</figcaption>
        </figure>
      );
  }
}

/** What shows the lines in the worksheet, or nothing where there is no way there. */
function useLead(lines: string[] | undefined, label: string) {
  const study = useContext(StudyContext);
  return study && lines?.length ? () => study.showLines(lines, label) : undefined;
}

function Tile({ figure }: { figure: KeyFigure }) {
  const lead = useLead(figure.lines, figure.label);
  const Tag = lead ? "button" : "div";
  return (
    <Tag class={`tone-${figure.tone ?? "none"}`} onClick={lead}>
      <strong>{figure.value}</strong> <span>{figure.label}</span>
    </Tag>
  );
}

function Bullets({ items }: { items: string[] }) {
  const [shown, more] = useFirst(items, BULLETS_AT_FIRST);
  return (
    <>
      <ul>
        {shown.map((text, at) => (
          <li key={at}>{text}</li>
        ))}
      </ul>
      {more}
    </>
  );
}

function Table({ table }: { table: TableBlock }) {
  const [rows, more] = useFirst(table.rows, ROWS_AT_FIRST);
  return (
    <div
      class={classes("scrolls", table.style)}
      tabIndex={table.headings.length > 8 ? 0 : undefined}
    >
      <table class="table">
        {table.caption && <caption>{table.caption}</caption>}
        <thead>
          <tr>
            {table.headings.map(({ text, align }, at) => {
              const Tag = text ? "th" : "td";
              return (
                <Tag key={at} class={align}>
                  {text}
                </Tag>
              );
            })}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => (
            <Row key={at} row={row} table={table} />
          ))}
        </tbody>
      </table>
      {more}
    </div>
  );
}

function Row({ row, table }: { row: BlockRow; table: TableBlock }) {
  const cells = row.cells.map((cell) => (typeof cell === "string" ? { text: cell } : cell));
  const worded = cells.findIndex(
    ({ text }, at) => !table.headings[at]?.align && /\p{L}{2}/u.test(text),
  );
  const named = worded < 0 ? cells.findIndex(({ text }) => text) : worded;
  const name = cells[named]?.text ?? "";
  const lead = useLead(row.lines, name);
  return (
    <tr class={lead ? "leads" : ""} onClick={lead}>
      {cells.map((cell, at) => {
        const heading = table.headings[at];
        const label = [table.caption, cells[0]?.text, heading?.text].filter(Boolean).join(" / ");
        const linked = Boolean(lead) && at === named;
        return <Cell key={at} cell={cell} align={heading?.align} label={label} linked={linked} />;
      })}
    </tr>
  );
}

/** A `linked` cell holds the button by which the keyboard follows its row. */
function Cell(props: { cell: BlockCell; align?: string; label: string; linked: boolean }) {
  const { text, spans, tone = "none", strong, indent, bar, lines } = props.cell;
  const lead = useLead(lines, props.label);
  const content =
    spans?.map((span, at) => {
      const Tag = SPAN_TAGS[span.change ?? "same"];
      return <Tag key={at}>{span.text}</Tag>;
    }) ?? text;
  function follow(event: Event) {
    event.stopPropagation();
    lead?.();
  }
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents: the button inside takes the keys
    <td
      class={classes(props.align, `tone-${tone}`, strong && "strong", lead && "leads")}
      style={{ paddingLeft: indent ? `${0.5 + indent}rem` : undefined }}
      onClick={lead && follow}
    >
      {text && (lead || props.linked) ? (
        <button type="button" class="link" title={_("Show in the worksheet")}>
          {content}
        </button>
      ) : (
        content
      )}
      {bar != null && <span class="bar" style={{ width: `${bar * 100}%` }} />}
    </td>
  );
}
