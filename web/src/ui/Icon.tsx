const PATHS = {
  menu: "M2.5 4h11M2.5 8h11M2.5 12h11",
  more: "M3 8h.5M7.75 8h.5M12.5 8h.5",
  add: "M8 3v10M3 8h10",
  close: "M4 4l8 8M12 4l-8 8",
  check: "M3 8.5l3.5 3.5L13 4.5",
  undo: "M5.5 3L2.5 6l3 3M2.5 6H10a3.5 3.5 0 010 7H7",
  redo: "M10.5 3l3 3-3 3M13.5 6H6a3.5 3.5 0 000 7h3",
  down: "M4 6l4 4 4-4",
  right: "M6 4l4 4-4 4",
  ascending: "M8 13V3M4 7l4-4 4 4",
  descending: "M8 3v10M4 9l4 4 4-4",
  filter: "M2.5 3.5h11L9.5 8.5v4l-3-1.5V8.5z",
  tree: "M2.5 3h7M4.5 3v10h2M4.5 8h2M9 8h4.5M9 13h4.5",
  download: "M8 2.5v8M4.5 7L8 10.5 11.5 7M3 13.5h10",
  help: "M5.5 5.5a2.5 2.5 0 114 2c-1 .7-1.5 1.2-1.5 2.5M8 13v.1",
};

/** A decoration: whatever holds it must have a text or a label of its own. */
export function Icon({ name }: { name: keyof typeof PATHS }) {
  return (
    <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}
