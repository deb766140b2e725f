import { Anchor, Box, Group, Paper, SimpleGrid, Stack, Tabs, Text, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { ChevronLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "react-router";
import { MISSING } from "@/i18n";
import { confirmLeave, InRegion, useRegion } from "./unsaved";
import { useUrlState } from "./url";

export interface PageProps {
  title: string;
  subtitle?: ReactNode;
  badge?: ReactNode;
  back?: { to: string; label: string };
  actions?: ReactNode;
  children?: ReactNode;
}

export function Page({ title, subtitle, badge, back, actions, children }: PageProps) {
  useDocumentTitle(`${title} · Menisco`);
  return (
    <Stack gap="md">
      <Group justify="space-between" align="flex-end" gap="xs">
        <Box flex="1 1 18rem" miw={0}>
          {back && (
            <Anchor component={Link} to={back.to} fz="xs" display="flex" w="fit-content" mb={2}>
              <ChevronLeft size={16} style={{ marginLeft: -4, alignSelf: "center" }} />
              {back.label}
            </Anchor>
          )}
          <Group gap="xs">
            <Title order={1} style={{ overflowWrap: "anywhere" }}>
              {title}
            </Title>
            {badge}
          </Group>
          {subtitle && (
            <Text component="div" c="dimmed" size="sm">
              {subtitle}
            </Text>
          )}
        </Box>
        <Group gap="xs">{actions}</Group>
      </Group>
      {children}
    </Stack>
  );
}

interface SectionProps {
  title?: string;
  description?: ReactNode;
  actions?: ReactNode;
  /** No padding around the content: for a table. */
  flush?: boolean;
  children: ReactNode;
}

export function Section({ title, description, actions, flush, children }: SectionProps) {
  return (
    <Paper withBorder component="section" miw={0} style={{ overflow: "clip" }}>
      {(title || actions) && (
        <Group justify="space-between" gap="xs" px={flush ? "sm" : "md"} pt="sm" pb={4}>
          <Box flex="1 1 12rem">
            {title && <Title order={2}>{title}</Title>}
            {description && (
              <Text component="div" c="dimmed" size="xs">
                {description}
              </Text>
            )}
          </Box>
          <Group gap="xs">{actions}</Group>
        </Group>
      )}
      <Stack gap="sm" p={flush ? 0 : "md"} pt={flush ? 0 : title ? "xs" : "md"}>
        {children}
      </Stack>
    </Paper>
  );
}

export type Fact = [label: string, value: ReactNode] | false | null | undefined | "";

/** Labelled values. Write `condition && [label, value]` to leave one out. */
export function Facts({ items, columns = 4 }: { items: Fact[]; columns?: number }) {
  const cols = { base: Math.min(columns, 2), sm: Math.min(columns, 3), lg: columns };
  return (
    <SimpleGrid component="dl" cols={cols} verticalSpacing="sm" m={0}>
      {items.map(
        (item) =>
          item && (
            <div key={item[0]}>
              <Text component="dt" size="xs" c="dimmed">
                {item[0]}
              </Text>
              <Text
                component="dd"
                size="sm"
                style={{ overflowWrap: "anywhere", whiteSpace: "pre-line" }}
              >
                {item[1] == null || item[1] === "" ? MISSING : item[1]}
              </Text>
            </div>
          ),
      )}
    </SimpleGrid>
  );
}

export interface Tab {
  value: string;
  label: ReactNode;
  content: ReactNode;
}

/** Tabs whose place is kept in the URL. */
export function UrlTabs({ tabs, name = "tab" }: { tabs: (Tab | false)[]; name?: string }) {
  const shown = tabs.filter((tab) => tab !== false);
  const [chosen, choose] = useUrlState(name);
  const value = (shown.find((tab) => tab.value === chosen) ?? shown[0])?.value;
  const region = useRegion();
  const change = (next: string | null) => {
    if (next !== value) confirmLeave(() => choose(next), region);
  };
  return (
    <Tabs value={value} onChange={change} keepMounted={false}>
      <Tabs.List>
        {shown.map((tab) => (
          <Tabs.Tab key={tab.value} value={tab.value}>
            {tab.label}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {shown.map((tab) => (
        <Tabs.Panel key={tab.value} value={tab.value} pt="md">
          <InRegion region={region}>
            <Stack gap="md">{tab.content}</Stack>
          </InRegion>
        </Tabs.Panel>
      ))}
    </Tabs>
  );
}

/** A link within the app. */
export function To({ to, children }: { to: string; children: ReactNode }) {
  return (
    <Anchor component={Link} to={to}>
      {children}
    </Anchor>
  );
}
