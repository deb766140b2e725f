import { Button, Group, Text } from "@mantine/core";
import { CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { t } from "./messages";

/** What a step already holds. */
export function Done({ children, onDone }: { children: ReactNode; onDone: () => void }) {
  return (
    <Group gap="xs">
      <CircleCheck size={18} color="var(--mantine-color-green-filled)" />
      <Text size="sm" flex={1}>
        {children}
      </Text>
      <Button onClick={onDone}>{t("carryOn")}</Button>
    </Group>
  );
}
