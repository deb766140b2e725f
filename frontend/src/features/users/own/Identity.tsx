import { Badge, Button } from "@mantine/core";
import { api, call, loadMe, me, useAction, useGet } from "@/api";
import { openDialog, Section } from "@/kit";
import { t } from "./messages";
import { Proof } from "./Proof";

const link = (name: string) =>
  openDialog(
    t("link"),
    (close) => (
      <Proof
        note={t("linkHelp", { name })}
        submit={(body) => call(api.POST("/auth/identity/link", { body }))}
        onDone={({ url }) => window.location.assign(url)}
        onCancel={close}
      />
    ),
    "sm",
  );

/** One's identity at the laboratory's provider, if it has one. */
export function Identity() {
  const name = useGet("/auth/options").data?.provider;
  const unlink = useAction(() => call(api.DELETE("/auth/identity")).then(loadMe));
  if (!name) return null;
  const linked = me().user.identity_linked;
  return (
    <Section
      title={t("provider", { name })}
      actions={
        <Button size="xs" variant="default" onClick={() => (linked ? unlink.mutate() : link(name))}>
          {t(linked ? "unlink" : "link")}
        </Button>
      }
    >
      <Badge color={linked ? "green" : "gray"}>{t(linked ? "isLinked" : "notLinked")}</Badge>
    </Section>
  );
}
