import { Alert, Button, Center, Group, Loader, Stack, Text } from "@mantine/core";
import { CircleAlert } from "lucide-react";
import type { ReactNode } from "react";
import { messageOf } from "@/api";
import { common } from "@/i18n";

export function Loading() {
  return (
    <Center p="xl" role="status" aria-label={common("loading")}>
      <Loader size="sm" />
    </Center>
  );
}

export function Empty({ children, action }: { children: ReactNode; action?: ReactNode }) {
  return (
    <Stack align="center" gap="sm" p="lg">
      <Text c="dimmed" size="sm" ta="center" maw={480}>
        {children}
      </Text>
      {action}
    </Stack>
  );
}

export function ErrorAlert({ error, onRetry }: { error: unknown; onRetry?: () => void }) {
  if (!error) return null;
  return (
    <Alert color="red" icon={<CircleAlert size={18} />}>
      <Group justify="space-between" gap="xs">
        {messageOf(error)}
        {onRetry && (
          <Button variant="default" size="compact-sm" onClick={onRetry}>
            {common("retry")}
          </Button>
        )}
      </Group>
    </Alert>
  );
}

interface LoadedProps<Data> {
  query: { data: Data | undefined; error: unknown; refetch: () => unknown };
  children: (data: Data) => ReactNode;
}

/** A query's loading and error states. Data already on screen stays if a refresh fails. */
export function Loaded<Data>({ query, children }: LoadedProps<Data>) {
  if (query.data !== undefined) return children(query.data);
  if (query.error) return <ErrorAlert error={query.error} onRetry={() => query.refetch()} />;
  return <Loading />;
}
