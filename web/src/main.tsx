import "./styles/base.css";
import "./styles/controls.css";
import "./styles/content.css";
import "./styles/shell.css";
import { render } from "preact";
import { get, refreshSession } from "@/api/client";
import { language, learn } from "@/i18n";
import { App } from "@/shell/App";
import { Problem } from "@/ui/Notices";

async function loadTexts(): Promise<void> {
  if (language === "en") return;
  learn((await get<{ messages: Record<string, string> }>("translations")).messages);
}

document.documentElement.lang = language;
Promise.all([loadTexts(), refreshSession()]).then(
  () => render(<App />, document.body),
  (error) => render(<Problem error={error} />, document.body),
);
