import { Box } from "@mantine/core";
import type { ReactNode } from "react";
import { DataTable } from "@/kit";
import { label } from "@/vocabulary";
import { t } from "./messages";

export interface Change {
  name: string;
  before?: ReactNode;
  after?: ReactNode;
}

/** Fields with their values before and after. A new or deleted record has only one of the two. */
export function ChangeTable({ changes }: { changes: Change[] }) {
  const sides = (["before", "after"] as const).filter((side) => changes.some((one) => one[side]));
  return (
    <Box style={{ whiteSpace: "pre-line", overflowWrap: "anywhere" }}>
      <DataTable
        rows={changes}
        columns={[
          { header: t("field"), cell: (one) => one.name, width: sides.length > 1 ? "40%" : "55%" },
          ...sides.map((side) => ({
            header: sides.length > 1 ? t(side) : side === "after" ? label("value") : t("before"),
            cell: (one: Change) => one[side],
            width: sides.length > 1 ? "30%" : "45%",
          })),
        ]}
      />
    </Box>
  );
}
