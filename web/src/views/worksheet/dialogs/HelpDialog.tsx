import { _, N_ } from "@/i18n";
import { spelt } from "@/ui/chords";
import { Dialog } from "@/ui/Dialog";
import { Legend } from "@/ui/Notices";
import { EDITING } from "../model/commands";
import type { Grid } from "../model/grid";
import { riskLegend } from "../StatusBar";

type Help = [keys: string, meaning: string][];

const TYPING: Help = [
  ["A–Z 0–9", N_("Type over the cell")],
  ["Enter F2", N_("Amend the cell, or pick from its scale")],
  ["Tab", N_("Save and go to the next cell")],
  ["Enter", N_("Save and go to the next line")],
  ["Alt+Enter", N_("New row within the cell")],
  ["Escape", N_("Give up the edit, or leave the grid")],
  ["F4", N_("Change a shared text here only, or everywhere")],
];
const MOVING: Help = [
  ["Shift+ArrowDown", N_("Select a range")],
  ["Ctrl+C Ctrl+X Ctrl+V", N_("Copy, cut and paste")],
  ["Ctrl+ArrowUp Ctrl+ArrowDown", N_("First and last line")],
  ["Ctrl+F", N_("Search the lines")],
  ["F6", N_("To the side panel or the structure, and back")],
  ["F10", N_("Sort, filter or freeze the column")],
  ["Alt+ArrowUp Alt+ArrowRight", N_("Move an entry of the structure")],
];

export function HelpDialog({ grid, onClose }: { grid: Grid; onClose: () => void }) {
  const signs = [
    ...riskLegend(grid),
    { sign: <span class="sample derived">12</span>, meaning: _("calculated") },
    { sign: <span class="sample waiting">abc</span>, meaning: _("being saved") },
    { sign: <span class="sample refused">abc</span>, meaning: _("not saved") },
    { sign: <span class="sample muted">abc</span>, meaning: _("as above") },
  ];
  return (
    <Dialog title={_("Keys and signs")} onClose={onClose} wide>
      <div class="columns">
        <Keys help={[...TYPING, ...MOVING]} />
        <Keys help={EDITING.map(({ keys, label }) => [keys[0] ?? "", label])} />
      </div>
      <Legend entries={signs} />
    </Dialog>
  );
}

function Keys({ help }: { help: Help }) {
  return (
    <dl class="facts keys">
      {help.map(([keys, meaning]) => [
        <dt key="keys">
          {keys.split(" ").map((each) => (
            <kbd key={each}>{spelt(each)}</kbd>
          ))}
        </dt>,
        <dd key="meaning">{_(meaning)}</dd>,
      ])}
    </dl>
  );
}
