import { Alert } from "@mantine/core";
import { can, useGet } from "@/api";
import { common } from "@/i18n";
import {
  Facts,
  Loaded,
  Page,
  Section,
  To,
  UrlTabs,
  useRouteId,
  ArchivedBadge,
  EditButton,
} from "@/kit";
import { label } from "@/vocabulary";
import { historyTab, Trail } from "../audit/History";
import { t } from "./messages";
import { Tokens } from "./Tokens";
import { openUser, type User } from "./UserForm";
import { UserMenu } from "./UserMenu";
import { Roles } from "./UserList";

function Details({ user }: { user: User }) {
  const owner = user.customer_id ?? "";
  const customer = useGet("/customers/{id}", { path: { id: owner } }, { enabled: !!owner }).data;
  return (
    <Page
      title={user.name}
      back={{ to: "/users", label: t("users") }}
      badge={<ArchivedBadge record={user} />}
      actions={
        can("administer") && (
          <>
            <EditButton onClick={() => openUser({ user })} />
            <UserMenu user={user} />
          </>
        )
      }
    >
      {user.archived && <Alert color="gray">{t("archiveHelp")}</Alert>}
      {customer?.archived && <Alert color="gray">{t("customerArchived")}</Alert>}
      <Section>
        <Facts
          items={[
            [label("username"), user.username],
            [label("job_title"), user.job_title],
            [label("email"), user.email],
            [label("roles"), <Roles key="" user={user} />],
            [t("secondFactor"), common(user.has_second_factor ? "yes" : "no")],
            user.identity_linked && [t("identity"), common("yes")],
            customer && [
              label("customer_id"),
              <To key="" to={`/customers/${owner}`}>
                {customer.name}
              </To>,
            ],
          ]}
        />
      </Section>
      <UrlTabs
        tabs={[
          { value: "tokens", label: t("tokens"), content: <Tokens user={user} /> },
          {
            value: "activity",
            label: t("activity"),
            content: <Trail query={{ actor_id: user.id }} />,
          },
          historyTab(user.id),
        ]}
      />
    </Page>
  );
}

export default function UserPage() {
  const user = useGet("/users/{id}", { path: { id: useRouteId() } });
  return <Loaded query={user}>{(data) => <Details user={data} />}</Loaded>;
}
