/** Lays the cell editor over the active cell, and its lists beside it, within the window. */

const GAP = 4;

export function placeEditor(
  scroller: HTMLElement,
  box: HTMLElement,
  list: HTMLElement | null,
): void {
  const frame = scroller.getBoundingClientRect();
  const cell =
    scroller.querySelector(".grid .active")?.getBoundingClientRect() ??
    new DOMRect(frame.x, frame.y, 1, 1);
  const { style } = box;
  style.width = `${cell.width}px`;
  style.height = `${cell.height}px`;
  if (box.classList.contains("typing")) {
    style.height = `${Math.min(Math.max(cell.height, box.scrollHeight + 4), scroller.clientHeight)}px`;
  }
  style.left = `${within(cell.left - frame.left, scroller.clientWidth - box.offsetWidth)}px`;
  style.top = `${within(cell.top - frame.top, scroller.clientHeight - box.offsetHeight)}px`;
  if (list && !list.hidden) placeList(box.getBoundingClientRect(), list);
}

/** Beneath the box if there is room, else above it, else to one side. */
function placeList(box: DOMRect, list: HTMLElement): void {
  const [width, height] = [list.offsetWidth, list.offsetHeight];
  let [left, top] = [box.left, box.bottom + GAP];
  if (top + height > innerHeight) top = box.top - GAP - height;
  if (top < 0) {
    top = within(box.top, innerHeight - height - GAP);
    left = box.right + width + GAP > innerWidth ? box.left - width - GAP : box.right + GAP;
  }
  list.style.left = `${within(left, innerWidth - width - GAP)}px`;
  list.style.top = `${top}px`;
  list.querySelector("[aria-selected=true]")?.scrollIntoView({ block: "nearest" });
}

function within(position: number, most: number): number {
  return Math.max(0, Math.min(position, most));
}
