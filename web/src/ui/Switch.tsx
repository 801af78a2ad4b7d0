interface Props {
  titles: string[];
  /** The position of the pressed one. */
  chosen: number;
  onChange: (chosen: number) => void;
  class?: string;
}

/** A row of buttons, one of which is pressed. */
export function Switch({ titles, chosen, onChange, class: look = "row switch" }: Props) {
  return (
    <div class={look}>
      {titles.map((title, at) => (
        <button key={title} type="button" aria-pressed={at === chosen} onClick={() => onChange(at)}>
          {title}
        </button>
      ))}
    </div>
  );
}
