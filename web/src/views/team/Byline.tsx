import { formatTime } from "@/i18n";

export function Byline({ author, at }: { author: string; at: string }) {
  return (
    <span class="team-byline">
      <strong>{author}</strong>
      <time class="note" dateTime={at}>
        {formatTime(at)}
      </time>
    </span>
  );
}
