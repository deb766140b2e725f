import { Anchor, Group, Stack, Text } from "@mantine/core";
import { CircleX, TriangleAlert } from "lucide-react";
import type { Schema } from "@/api";
import { t } from "./messages";

export type Finding = Pick<Schema<"Finding">, "severity" | "message" | "clause" | "field">;

interface FindingsProps {
  findings: Finding[];
  size?: "xs" | "sm";
  /** What takes the user to a finding's field, if anything does. */
  reveal?: (field: string) => (() => void) | undefined;
}

/** Errors first, each with its clause. A clause that names no document is of the Cgcre guidance. */
export function Findings({ findings, reveal, size = "sm" }: FindingsProps) {
  const sorted = findings.toSorted((a, b) => a.severity.localeCompare(b.severity));
  return (
    <Stack component="ul" gap={8} p={0} m={0}>
      {sorted.map(({ severity, message, clause, field }, index) => {
        const [Icon, tone] = severity === "error" ? [CircleX, "red"] : [TriangleAlert, "yellow"];
        const show = field && reveal?.(field);
        return (
          <Group component="li" key={index} gap={8} wrap="nowrap" align="flex-start">
            <Icon
              size={16}
              role="img"
              aria-label={t(severity)}
              color={`var(--mantine-color-${tone}-filled)`}
              style={{ flex: "none", marginTop: 2 }}
            />
            <Text size={size}>
              {message}{" "}
              {clause && (
                <Text span size="xs" c="dimmed">
                  {/^[A-Z]{3}/.test(clause) ? clause : t("clause", { clause })}{" "}
                </Text>
              )}
              {show && (
                <Anchor component="button" type="button" fz="xs" onClick={show}>
                  {t("show")}
                </Anchor>
              )}
            </Text>
          </Group>
        );
      })}
    </Stack>
  );
}
