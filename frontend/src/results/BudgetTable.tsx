import { Box, Group, Progress, Table, Text, UnstyledButton } from "@mantine/core";
import { ChevronDown, ChevronRight } from "lucide-react";
import { useState } from "react";
import type { Schema } from "@/api";
import { degrees, figure } from "@/i18n";
import { Scrolling } from "@/kit";
import { distributionName, nameOf } from "@/vocabulary";
import { t } from "./messages";
import { Figure, StatedDof, type PointResult } from "./notation";

type BudgetRow = Schema<"BudgetRow">;

function ShareBar({ row, part }: { row: BudgetRow; part?: boolean }) {
  return (
    <Group gap={8} wrap="nowrap">
      <Progress.Root flex={1} miw={32} size={10} radius={2} bg="var(--track)" aria-hidden>
        <Progress.Section
          value={Math.max(0, 100 * row.share)}
          color={part ? "var(--accent-soft)" : "var(--accent)"}
          withAria={false}
        />
      </Progress.Root>
      <Box w="4em" pr={6} className="figure">
        {figure(row.reported.share, "%")}
      </Box>
    </Group>
  );
}

function Rows({ row, depth }: { row: BudgetRow; depth: number }) {
  const [open, setOpen] = useState(false);
  const { reported, parts = [] } = row;
  const Chevron = open ? ChevronDown : ChevronRight;
  return (
    <>
      <Table.Tr bg={depth ? "var(--shade)" : undefined}>
        <Table.Td pl={12 + 16 * depth} miw={150}>
          {parts.length ? (
            <UnstyledButton
              fz="inherit"
              display="flex"
              aria-expanded={open}
              onClick={() => setOpen(!open)}
            >
              <Chevron size={16} style={{ flex: "none", marginTop: 2 }} />
              {row.label}
            </UnstyledButton>
          ) : (
            <Box pl={16}>{row.label}</Box>
          )}
        </Table.Td>
        <Table.Td className="figure">
          <Figure value={reported.estimate} />
        </Table.Td>
        <Table.Td className="figure">
          <Figure value={reported.u} />
        </Table.Td>
        <Table.Td className="nowrap">{row.unit}</Table.Td>
        <Table.Td className="nowrap">{nameOf(distributionName, row.distribution)}</Table.Td>
        <Table.Td className="figure">
          <Figure value={reported.sensitivity} />
        </Table.Td>
        <Table.Td className="figure">
          <Figure value={reported.contribution} />
        </Table.Td>
        <Table.Td className="figure">{degrees(reported.dof)}</Table.Td>
        <Table.Td w="20%">
          <ShareBar row={row} part={depth > 0} />
        </Table.Td>
      </Table.Tr>
      {open && parts.map((part, index) => <Rows key={index} row={part} depth={depth + 1} />)}
    </>
  );
}

/** The uncertainty budget, with a bar for each share. A row opens into its parts. */
export function BudgetTable({ point }: { point: PointResult }) {
  const { reported, unit } = point;
  return (
    <Scrolling>
      <Table horizontalSpacing={6} verticalSpacing={4} fz={{ base: "xs", lg: "sm" }}>
        <Table.Thead>
          <Table.Tr>
            <Table.Th pl={28}>{t("source")}</Table.Th>
            <Table.Th className="figure">{t("estimate")}</Table.Th>
            <Table.Th className="figure">
              <i>u</i>
            </Table.Th>
            <Table.Td />
            <Table.Th>{t("distribution")}</Table.Th>
            <Table.Th className="figure">{t("sensitivity")}</Table.Th>
            <Table.Th ta="right">
              {t("contribution")} {unit && `(${unit})`}
            </Table.Th>
            <Table.Th className="figure">
              <i>ν</i>
            </Table.Th>
            <Table.Th>{t("share")}</Table.Th>
          </Table.Tr>
        </Table.Thead>
        <Table.Tbody>
          {point.budget.map((row, index) => (
            <Rows key={index} row={row} depth={0} />
          ))}
          <Table.Tr fw={600}>
            <Table.Td colSpan={6} pl={28}>
              {t("combined")}
            </Table.Td>
            <Table.Td className="figure">
              <Figure value={reported.u} />
            </Table.Td>
            <Table.Td colSpan={2} className="nowrap">
              <StatedDof dof={reported.dof} />
            </Table.Td>
          </Table.Tr>
          <Table.Tr fw={600}>
            <Table.Td colSpan={6} pl={28}>
              {t("expanded")}{" "}
              <Text span size="xs" c="dimmed">
                {point.raised_to_cmc && t("raised", { U: figure(reported.U_calculated, unit) })}{" "}
                {point.interval === "monte-carlo" && t("fromMonteCarlo")}
              </Text>
            </Table.Td>
            <Table.Td className="figure">{figure(reported.U)}</Table.Td>
            <Table.Td colSpan={2} className="nowrap">
              <i>k</i> = {figure(reported.k)} ({figure(reported.coverage_pct, "%")})
            </Table.Td>
          </Table.Tr>
        </Table.Tbody>
      </Table>
    </Scrolling>
  );
}

/** The shares alone, largest first: for where the table does not fit. */
export function ShareChart({ budget, most }: { budget: BudgetRow[]; most?: number }) {
  const rows = budget.toSorted((a, b) => b.share - a.share).slice(0, most);
  return rows.map((row, index) => (
    <Box key={index} fz="xs">
      {row.label}
      <ShareBar row={row} />
    </Box>
  ));
}
