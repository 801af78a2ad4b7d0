import { _ } from "@/i18n";
import { useStudy } from "@/study/context";
import type { Around } from "./types";

const POINTS_PER_REM = 10.5;

/** The server's drawing, with a link laid over each failure in it. */
export function Picture({ around }: { around: Around }) {
  const study = useStudy();
  const across = (points: number) => `${(100 * points) / around.width}%`;
  const down = (points: number) => `${(100 * points) / around.height}%`;
  return (
    <div class="net-picture" style={{ maxWidth: `${around.width / POINTS_PER_REM}rem` }}>
      <img
        src={`data:image/svg+xml;base64,${around.picture}`}
        alt={_("The failure net around {0}", around.name)}
      />
      {around.spots.map(({ id, name, area }) => (
        <a
          key={id}
          href={study.href("net", { failure: id })}
          title={name}
          style={{
            left: across(area.x),
            top: down(area.y),
            width: across(area.width),
            height: down(area.height),
          }}
        >
          <span class="unseen">{name}</span>
        </a>
      ))}
    </div>
  );
}
