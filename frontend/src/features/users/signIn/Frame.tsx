import { Anchor, Paper } from "@mantine/core";
import type { ReactNode } from "react";
import { Page, PublicPage } from "@/kit";
import { t } from "./messages";

export function Frame({ title, children }: { title: string; children: ReactNode }) {
  return (
    <PublicPage>
      <Paper withBorder p="lg">
        <Page title={title}>
          {children}
          <Anchor href="/" size="sm">
            {t("back")}
          </Anchor>
        </Page>
      </Paper>
    </PublicPage>
  );
}
