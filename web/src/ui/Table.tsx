import type { ComponentChildren } from "preact";
import { classes } from "./classes";

interface Props {
  titles: string[];
  /** Adds a last column for the rows' buttons, with whatever is given here at its head. */
  buttons?: ComponentChildren;
  class?: string;
  /** The rows. */
  children: ComponentChildren;
}

/** A table whose rows hold controls. */
export function Table({ titles, buttons, class: look, children }: Props) {
  return (
    <table class={classes("table controls", Boolean(buttons) && "with-buttons", look)}>
      <thead>
        <tr>
          {titles.map((title) => (
            <th key={title}>{title}</th>
          ))}
          {buttons && <td>{buttons}</td>}
        </tr>
      </thead>
      <tbody>{children}</tbody>
    </table>
  );
}
