import { Alert, Button } from "@mantine/core";
import { Send } from "lucide-react";
import { api, call, can, useGet, type Schema } from "@/api";
import { common } from "@/i18n";
import {
  AddButton,
  confirmAction,
  EditButton,
  Facts,
  Loaded,
  Page,
  Section,
  To,
  type Fact,
} from "@/kit";
import { RecordHistory } from "../audit/RecordHistory";
import { MailLog } from "./MailLog";
import { mailKindName, t } from "./messages";
import { AUDIENCES, openServerForm, openTest, type Server } from "./ServerForm";

const remove = () =>
  confirmAction({
    title: t("removeTitle"),
    message: t("removeHelp"),
    confirm: common("remove"),
    danger: true,
    action: () => call(api.DELETE("/mail/server")),
  });

function ServerFacts({ server }: { server: Server }) {
  const sent = AUDIENCES.map(([audience, kinds]): Fact => {
    const names = kinds
      .filter((kind) => server.mail_kinds.includes(kind))
      .map((kind) => mailKindName(kind));
    return [t(audience), names.join("\n") || t("nothing")];
  });
  return (
    <Section
      title={t("server")}
      actions={
        can("administer") && (
          <Button size="compact-sm" variant="subtle" color="red" onClick={remove}>
            {common("remove")}
          </Button>
        )
      }
    >
      <Facts
        columns={3}
        items={[
          [t("host"), `${server.host}:${server.port}`],
          [t("security"), t(server.security)],
          [t("account"), server.username],
          [t("sender"), server.sender],
          ...sent,
        ]}
      />
    </Section>
  );
}

function Warnings({ settings }: { settings: Schema<"MailSettings"> }) {
  const { server, example, local_address: url, staff_without_address: names } = settings;
  if (example || !server)
    return (
      <Alert color="gray" role="note">
        {example ? t("example") : `${t("noServer")} ${t("fromNowOn")}`}
      </Alert>
    );
  return (
    <>
      {url && (
        <Alert color="yellow" role="note">
          {t("localAddress", { url })} <To to="/settings">{t("setAddress")}</To>
        </Alert>
      )}
      {names.length > 0 && (
        <Alert color="gray" role="note">
          {t("staffWithout", { names: names.join(", ") })} <To to="/users">{t("seeAccounts")}</To>
        </Alert>
      )}
    </>
  );
}

function Actions({ server }: { server: Server | null }) {
  if (!server) return <AddButton onClick={() => openServerForm(null)}>{t("setUp")}</AddButton>;
  return (
    <>
      <EditButton onClick={() => openServerForm(server)} />
      <Button leftSection={<Send size={15} />} onClick={() => openTest(server)}>
        {t("test")}
      </Button>
    </>
  );
}

export default function MailPage() {
  return (
    <Loaded query={useGet("/mail")}>
      {(settings) => (
        <Page
          title={t("title")}
          subtitle={t("help")}
          actions={can("administer") && !settings.example && <Actions server={settings.server} />}
        >
          <Warnings settings={settings} />
          {settings.server && <ServerFacts server={settings.server} />}
          <MailLog sending={settings.server?.mail_kinds ?? []} />
          {settings.server && <RecordHistory id={settings.server.id} />}
        </Page>
      )}
    </Loaded>
  );
}
