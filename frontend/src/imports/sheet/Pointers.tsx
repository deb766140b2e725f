import { Button } from "@mantine/core";
import { parseArea, type Area } from "./areas";
import { t } from "./messages";

const MOST = 4;

/** Buttons that select the cells that a question or a note is about. */
export function Pointers({ cells, onPoint }: { cells: string[]; onPoint: (area: Area) => void }) {
  return cells.slice(0, MOST).map((name) => {
    const area = parseArea(name);
    if (!area) return null;
    const rows = area.top === area.bottom ? area.top : `${area.top}–${area.bottom}`;
    const said = Number.isFinite(area.right) ? name : t("rows", { rows });
    return (
      <Button
        key={name}
        variant="default"
        size="compact-xs"
        ml={6}
        aria-label={t("show", { cells: said })}
        onClick={() => onPoint(area)}
      >
        {said}
      </Button>
    );
  });
}
